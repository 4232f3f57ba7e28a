//! Any model's saturation line as polynomials, each piece fitted when it is first needed.
//!
//! A wet state then costs no evaluation of the model. A piece is checked against the model, and
//! halved until it is good enough. What is still not, at a seam or the critical point, is left out.

use fearless_simd::prelude::*;

use crate::Variable::{self, Pressure, Temperature};
use crate::equation::Saturated;
use crate::grid::{Axis, Cell, Grid, Verdict};
use crate::lazy::Lazy;
use crate::number::{Curve, Real, Span, on_lanes};
use crate::{At, Fluid, Side};

/// A piece that holds an end of the line, or a jump, is halved this often.
const MAX_HALVINGS: u8 = 12;
/// A slope may err by this many times as much as a value.
const SLOPE_ERROR: f64 = 1e3;
/// The line is fitted at no pressure beyond these, in Pa.
const PRESSURES: [f64; 2] = [1e-12, 1e12];
/// The place of the vapor's volume in a [`Saturated`]. A piece holds it times p, which varies far less.
const VAPOR_VOLUME: usize = 3;

/// The fit of one model's saturation line.
pub struct SaturationLine {
    /// By pressure, and by temperature.
    pieces: [Lazy<Grid<Piece, 1>>; 2],
    /// The relative error that a piece should have, and the most that a narrow one may have.
    errors: [f64; 2],
}

#[repr(C)]
pub(crate) struct Piece {
    pub(crate) span: Span,
    /// The greatest relative error of a value.
    pub(crate) error: f64,
    /// The values and the slopes of a [`Saturated`].
    curves: [Curve; 2],
}

impl SaturationLine {
    /// A fit that stands in for the model itself. Its error is well below the share by which the
    /// general solver tells a wet state from a saturated phase.
    pub const fn exact() -> Self {
        Self::within([2e-13, 2e-12])
    }

    pub(crate) const fn within(errors: [f64; 2]) -> Self {
        Self { pieces: [Lazy::new(), Lazy::new()], errors }
    }

    /// The point of the line at a pressure or a temperature. NaN where the fit has none.
    #[cfg_attr(optimized, inline(always))]
    pub fn at<R: Real>(&self, model: &dyn Fluid, (by, value): (Variable, R)) -> Saturated<R> {
        let row: [R; 16] = value.each(
            #[inline(always)]
            |inputs, rows| self.look_up(model, by, inputs, rows),
        );
        let (halves, _) = row.as_chunks();
        restored(halves[0], halves[1], (by, value))
    }

    #[inline(never)]
    fn look_up(&self, model: &dyn Fluid, by: Variable, inputs: &[f64], rows: &mut [[f64; 16]]) {
        on_lanes!(simd => for (&input, row) in inputs.iter().zip(rows) {
            let Some(piece) = self.piece(model, (by, input)) else {
                *row = [f64::NAN; 16];
                continue;
            };
            for (curve, half) in piece.curves.iter().zip(row.as_chunks_mut().0) {
                *half = curve.at(simd, piece.span.local(input)).to_array();
            }
        });
    }

    #[inline(always)]
    pub(crate) fn piece(&self, model: &dyn Fluid, (by, value): (Variable, f64)) -> Option<&Piece> {
        self.grid(model, by).find([value], |cell| self.build(model, by, cell))
    }

    /// As [`Grid::fill`], for the pieces by pressure.
    pub(crate) fn fill(&self, model: &dyn Fluid, part: [usize; 2]) {
        self.grid(model, Pressure).fill(part, &|cell| self.build(model, Pressure, cell));
    }

    #[inline(always)]
    fn grid(&self, model: &dyn Fluid, by: Variable) -> &Grid<Piece, 1> {
        self.pieces[usize::from(by == Temperature)].get_or_build(|| {
            Grid::new([match model.info().saturation {
                Some((_, line)) if by == Temperature => Axis::uniform([line.min, line.max], 7),
                _ => Axis::geometric(PRESSURES, 0.0, 3),
            }])
        })
    }

    #[cold]
    fn build(&self, model: &dyn Fluid, by: Variable, cell: Cell<1>) -> Verdict<Piece> {
        let ([ends], [halvings]) = (cell.ends, cell.halvings);
        let retry = if halvings < MAX_HALVINGS { Verdict::Halve(0) } else { Verdict::Defer };
        let first = match ends.map(|end| columns(model, (by, end))) {
            [Some([first, _]), Some(_)] => first,
            [None, None] => return Verdict::Defer,
            // The line ends within the cell.
            _ => return retry,
        };
        // h and s pass through zero, so their size alone is no scale.
        let (t, gas_constant) = (first[1], model.info().gas_constant);
        let floors = [0.0, 0.0, gas_constant * t, gas_constant];
        let size = |i: usize| first[i].abs() + floors[i / 2];
        // A narrower piece may be worse, so that noise ends the halving.
        let allowed = self.errors[1].min(self.errors[0] * 4f64.powi(halvings.into()));

        let span = Span::new(ends);
        let fit = |part: usize| Curve::fit(span, &mut |at| Some(columns(model, (by, at))?[part]));
        let Some((values, errors)) = fit(0) else { return retry };
        let error = (0..8).fold(self.errors[0], |most, i| most.max(errors[i] / size(i)));
        let Some((slopes, errors)) = (error <= allowed).then(|| fit(1)).flatten() else {
            return retry;
        };
        let size = |i: usize| slopes.coefficients[0][i].abs() + size(i) / t;
        match (0..8).all(|i| errors[i] <= SLOPE_ERROR * allowed * size(i)) {
            true => Verdict::Keep(Piece { span, error, curves: [values, slopes] }),
            false => retry,
        }
    }
}

impl Piece {
    /// The point of the line at `p`, for a piece by pressure.
    #[inline(always)]
    pub(crate) fn at<S: Simd>(&self, simd: S, p: f64) -> Saturated {
        let ([values, slopes], x) = (&self.curves, self.span.local(p));
        restored(values.at(simd, x).to_array(), slopes.at(simd, x).to_array(), (Pressure, p))
    }
}

/// What a piece holds at a point of the line. None unless the model has all of it.
fn columns(model: &dyn Fluid, (by, value): (Variable, f64)) -> Option<[[f64; 8]; 2]> {
    let line = model.saturation(At::new(by, value).ok()?).ok()?;
    let [liquid, vapor] = [Side::Liquid, Side::Vapor].map(|side| line.phase(side).ok());
    let Saturated { values, slopes } =
        Saturated::between(&liquid?.point, &vapor?.point, line.dp_dt);
    let mut columns = [values, slopes];
    columns.iter_mut().for_each(|column| column[VAPOR_VOLUME] *= line.p);
    columns.as_flattened().iter().all(|number| number.is_finite()).then_some(columns)
}

/// The inverse of [`columns`]. The input comes back exactly, unless there is no point.
#[cfg_attr(optimized, inline(always))]
fn restored<R: Real>(
    mut values: [R; 8],
    mut slopes: [R; 8],
    (by, input): (Variable, R),
) -> Saturated<R> {
    let input = values[2].times_plus(input.constant(0.0), input);
    (values[0], values[1]) = if by == Pressure { (input, values[1]) } else { (values[0], input) };
    slopes[1] = input.constant(1.0);
    let per_pressure = values[0].recip();
    values[VAPOR_VOLUME] = values[VAPOR_VOLUME] * per_pressure;
    slopes[VAPOR_VOLUME] = slopes[VAPOR_VOLUME] * per_pressure;
    Saturated { values, slopes }
}
