//! One query's answers from every model, each with its deviation from the first.

use fluid_core::property::Form;
use fluid_core::{Property, Variable};

use super::footnotes::Footnotes;
use super::json;
use super::output::Output;
use super::rows::{
    input_cells, input_columns, item_cells, other_columns, row_warnings, units_of, with_error_bars,
};
use super::table::{Cell, Column, Table};
use crate::answer::{Item, Point, Series, Solution, Subject, Wanted};
use crate::error::{Error, Result, Status};
use crate::refusal::in_brief;
use crate::settings::{Format, Settings};
use crate::units::{Unit, Units};

/// Writes a comparison. It fails only if no model answers at some point.
pub(super) fn comparison(
    series: Series<Vec<Solution>>,
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let shown = other_columns(
        &series,
        match series.subject {
            Subject::State => "p T v h s cp",
            Subject::Saturation => "p T dp/dT L",
        },
    );
    let units = units_of(&series.view, settings.format);
    let inputs = input_columns(&series, &units, settings.format);
    let (wanted, has_error_bars) = (&series.view.wanted, series.has_error_bars);
    let comparison = Comparison { inputs: &series.inputs, wanted, shown, units, has_error_bars };
    let mut table = Table::new(comparison.columns(inputs, settings.format), settings);
    let mut footnotes = Footnotes::new(settings.format);
    let mut is_answered = true;
    for rows in series.rows {
        let reference = rows.iter().find_map(|row| row.point.as_ref().ok());
        is_answered &= reference.is_some();
        for row in &rows {
            let outcome = match &row.point {
                Ok(point) => Ok((point, reference.unwrap_or(point))),
                Err(refusal) => Err(in_brief(refusal, &comparison.units)),
            };
            match settings.format {
                Format::Json => json::write(&comparison.json(row, outcome), out)?,
                _ => table.row(out, comparison.cells(row, outcome, &mut footnotes))?,
            }
        }
    }
    table.finish(out)?;
    footnotes.finish(out);
    if is_answered { Ok(()) } else { Err(Error::silent(Status::Refused)) }
}

struct Comparison<'a> {
    inputs: &'a [Variable],
    wanted: &'a [Wanted],
    shown: Vec<Wanted>,
    units: Units,
    has_error_bars: bool,
}

/// A model's point and the one it is compared with, or why it has none.
type Outcome<'a> = Result<(&'a Point, &'a Point), String>;

impl Comparison<'_> {
    fn columns(&self, inputs: Vec<Column>, format: Format) -> Vec<Column> {
        let mut columns = vec![Column::plain("model")];
        columns.extend(inputs);
        for wanted in &self.shown {
            let column = Column::of(wanted, &self.units);
            let unit = match is_relative(wanted.item) {
                true => Unit::percent(),
                false => column.unit.difference(),
            };
            let name = match format {
                Format::Text => "Δ".to_owned(),
                _ => format!("{} deviation", column.name),
            };
            columns.extend(with_error_bars([column].into_iter(), self.has_error_bars, format));
            columns.push(Column::new(name, unit));
        }
        columns.extend(Footnotes::columns(format));
        columns
    }

    fn cells(&self, row: &Solution, outcome: Outcome<'_>, notes: &mut Footnotes) -> Vec<Cell> {
        let mut cells = vec![Cell::text(row.info.model())];
        cells.extend(input_cells(self.inputs, row, self.has_error_bars));
        let point = row.point.as_ref().ok().map(|point| (point, &row.spread));
        for wanted in &self.shown {
            let deviation = outcome.as_ref().ok().and_then(|&pair| deviation(wanted.item, pair));
            cells.extend(item_cells(wanted.item, point, self.has_error_bars));
            cells.push(deviation.map_or(Cell::Missing, Cell::Rough));
        }
        let warnings = point.map_or(Vec::new(), |own| row_warnings(own, &self.shown, &self.units));
        cells.extend(notes.cells(warnings, outcome.err()));
        cells
    }

    fn json(&self, row: &Solution, outcome: Outcome<'_>) -> json::Object {
        let (mut object, key, value) = match outcome {
            Ok(pair) => {
                let deviations = self.shown.iter().map(|w| (&w.name, deviation(w.item, pair)));
                let object = json::uncertain_point(pair.0, self.wanted, &row.spread);
                (object, "deviation", deviations.collect())
            }
            Err(reason) => (json::model(row.info), "error", reason.into()),
        };
        object.insert(key.into(), value);
        object
    }
}

/// A ratio means nothing for what is counted from a datum, or can be zero.
fn is_relative(item: Item) -> bool {
    use Variable::{Density, Pressure, Volume};
    let (Item::Own(property) | Item::Phase(_, property)) = item else { return true };
    match property {
        Property::Variable(variable) => matches!(variable, Pressure | Volume | Density),
        _ if let Form::OfPhase(side, inner) = property.form() => {
            is_relative(Item::Phase(side, inner))
        }
        _ => !matches!(property, Property::GibbsEnergy | Property::Exergy | Property::VoidFraction),
    }
}

fn deviation(item: Item, (point, reference): (&Point, &Point)) -> Option<f64> {
    let (value, reference) = (point.get(item).ok()?, reference.get(item).ok()?);
    let scale = if is_relative(item) { reference } else { 1.0 };
    Some((value - reference) / scale + 0.0).filter(|deviation| deviation.is_finite())
}
