//! Whether a row lies on the saturation line, within the rounding of its numbers.

use fluid_core::Variable::{Pressure, Temperature};
use fluid_core::{At, Fluid, Saturation, Side, Variable};

use super::Columns;
use super::phase::StatedPhase;
use crate::order::Sort;
use crate::tabular::sheet::{Row, Spreadsheet};

/// Rounding counts for no more kelvins than these. `1 bar` is not anything from 0.5 to 1.5.
const COARSEST: f64 = 0.5;
/// By so many kelvins the saturation lines of printed steam tables differ among themselves.
const SLACK: f64 = 0.05;
/// Fewer points on the line may be chance.
const FEWEST_POINTS: usize = 3;

/// An input as a file gives it, in SI.
#[derive(Clone, Copy)]
pub(in crate::tabular) struct Rounded {
    pub(in crate::tabular) variable: Variable,
    pub(in crate::tabular) value: f64,
    /// Half a unit of its last digit.
    pub(in crate::tabular) rounding: f64,
}

impl Columns {
    /// A row's value of the input at this place, if it can be read.
    pub(in crate::tabular) fn rounded(
        &mut self,
        row: Row<'_>,
        place: usize,
        variable: Variable,
    ) -> Option<Rounded> {
        let (number, unit) = self.input(row, place)?;
        let rounding =
            self.notation.read(row.cell(self.inputs[place].source.column)).ok()?.rounding();
        Some(Rounded {
            variable,
            value: unit.to_si(number),
            rounding: rounding * unit.size().abs(),
        })
    }
}

/// The saturation point whose phase on this side has both inputs, within their rounding.
/// One of them must be p or T.
pub(in crate::tabular) fn point_of(
    fluid: &dyn Fluid,
    mut inputs: [Rounded; 2],
    side: Side,
) -> Option<Saturation> {
    inputs.order_by_key(|input| input.variable);
    let [first, second] = inputs;
    let at = |input: Rounded| fluid.saturation(At::new(input.variable, input.value).ok()?).ok();
    let point = at(first)?;
    let per_kelvin = if first.variable == Pressure { point.dp_dt().value } else { 1.0 };
    let kelvins = (first.rounding / per_kelvin).min(COARSEST);
    if second.variable == Temperature {
        let tolerance = kelvins + second.rounding.min(COARSEST) + SLACK;
        let is_on_line = (second.value - point.temperature().value).abs() <= tolerance;
        // The finer of the two numbers tells the point better.
        return is_on_line
            .then(|| at(second).filter(|_| second.rounding < kelvins).unwrap_or(point));
    }
    let value = point.phase(side).ok()?.get(second.variable).ok()?;
    let slope = point.slope(side, second.variable, Temperature).ok()?;
    ((second.value - value).abs() <= second.rounding + slope.abs() * (kelvins + SLACK))
        .then_some(point)
}

/// Whether most of the first rows have their p and T on the line, with no phase stated to pick a side.
/// `places` are those of p and T among the inputs.
pub(crate) fn is_table(
    fluid: &dyn Fluid,
    sheet: &Spreadsheet<'_>,
    columns: &mut Columns,
    [p, t]: [usize; 2],
    phase_column: Option<usize>,
) -> bool {
    let (mut points, mut others) = (Vec::new(), 0);
    for row in sheet.first_rows() {
        let [Some(a), Some(b)] =
            [(p, Pressure), (t, Temperature)].map(|(place, own)| columns.rounded(row, place, own))
        else {
            continue;
        };
        let side = phase_column.and_then(|column| StatedPhase::read(row.text(column))?.side());
        match side.is_none() && point_of(fluid, [a, b], Side::Liquid).is_some() {
            true => points.push([a.value, b.value].map(f64::to_bits)),
            false => others += 1,
        }
    }
    let is_most = points.len() > others;
    points.order_by(Ord::cmp);
    points.dedup();
    is_most && points.len() >= FEWEST_POINTS
}
