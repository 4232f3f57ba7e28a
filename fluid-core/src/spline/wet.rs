//! Wet states, by the lever rule between the two saturated phases.

use fearless_simd::prelude::*;

use super::curve::{Curve, LANES, Span};
use super::grid::{Axis, Cell, Grid, Verdict};
use super::patch::{Patch, Sample, terms};
use super::plane::{Inputs, Plane};
use super::promise::{MECHANICAL, slopes_agree};
use super::survey::{Chart, Survey, halve};
use crate::Variable::{self, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Volume};
use crate::equation::{Jet, Point};
use crate::{At, Phase, State};

/// A piece that holds an end of the line, or a jump, is halved this often.
const MAX_HALVINGS: u8 = 12;
/// The relative error that a piece should have, and the most that a narrow one may have.
const ERRORS: [f64; 2] = [3e-11, 1e-7];
/// The relative error that a guess at the pressure should have.
const GUESS_ERROR: f64 = 3e-5;
/// Newton's method ends with a step that is this share of half a piece. The slopes at its start
/// then hold at its end.
const LAST_STEP: f64 = 3e-4;
const MAX_STEPS: usize = 4;

/// The saturation line, by pressure.
pub(super) struct SaturationLine {
    /// Of (p,h).
    plane: &'static Plane,
    pieces: Grid<Piece, 1>,
}

impl SaturationLine {
    pub(super) fn new(plane: &'static Plane, pressures: [f64; 2]) -> Self {
        Self { plane, pieces: Grid::new([Axis::geometric(pressures, 0.0, 2)]) }
    }

    pub(super) fn fill(&self, part: [usize; 2]) {
        self.pieces.fill(part, |cell| Piece::build(self.plane, cell));
    }

    /// The mixture at a point of a plane, given its pressure or a guess at that.
    #[inline(always)]
    pub(super) fn mixture<S: Simd>(
        &self,
        simd: S,
        inputs: Inputs,
        at: [f64; 2],
        p: f64,
    ) -> Option<Point> {
        match inputs {
            Inputs::Ph => self.at_ph(simd, at),
            Inputs::Vu => self.at_vu(simd, at, p),
        }
    }

    #[inline(always)]
    fn at_ph<S: Simd>(&self, simd: S, [p, h]: [f64; 2]) -> Option<Point> {
        let piece = self.piece(p)?;
        let point = piece.mixture(simd, p, Enthalpy, h);
        let v = point.jet(Volume);
        (is_wet(&point) && v.value > piece.least_volume * v.y).then_some(point)
    }

    /// Newton's method in the pressure, from `p`.
    #[inline(always)]
    fn at_vu<S: Simd>(&self, simd: S, [v, u]: [f64; 2], mut p: f64) -> Option<Point> {
        for _ in 0..MAX_STEPS {
            let piece = self.piece(p)?;
            let point = piece.mixture(simd, p, Volume, v);
            let point = point.moved(point.step_to([(Volume, v), (InternalEnergy, u)]));
            let step = point.value(Pressure) - p;
            if step.abs() * piece.curve.span.scale < LAST_STEP {
                return is_wet(&point).then_some(point.pinned(Volume, v).pinned(InternalEnergy, u));
            }
            p += step;
        }
        None
    }

    #[inline(always)]
    fn piece(&self, p: f64) -> Option<&Piece> {
        self.pieces.find([p], |cell| Piece::build(self.plane, cell))
    }
}

#[inline(always)]
fn is_wet(point: &Point) -> bool {
    let quality = point.value(Quality);
    quality > 0.0 && quality < 1.0
}

struct Piece {
    /// The liquid's v and the vapor's pv; h of each; s of each; and T.
    curve: Curve,
    /// Below this share of v″ − v′, the error in the quality would spoil the volume.
    least_volume: f64,
}

impl Piece {
    fn build(plane: &Plane, cell: Cell<1>) -> Verdict<Self> {
        let line = |p| At::new(Pressure, p).and_then(|at| plane.model.saturation(at)).ok();
        let columns = |p| {
            let line = line(p)?;
            let phases = [line.liquid().ok()?, line.vapor().ok()?];
            let [v, h, s] = [Volume, Enthalpy, Entropy].map(|x| phases.map(|at| at.point.value(x)));
            Some([v[0], p * v[1], h[0], h[1], s[0], s[1], line.t, 0.0])
        };
        let ([ends], [halvings]) = (cell.ends, cell.halvings);
        let first = match ends.map(columns) {
            [Some(first), Some(_)] => first,
            [None, None] => return Verdict::Defer,
            // The line ends within the cell.
            _ => return retry(halvings),
        };
        let Some((curve, errors)) = Curve::fit(Span::new(ends), columns) else {
            return retry(halvings);
        };

        // h and s count against their jumps across the dome.
        let [v, pv, _, _, _, _, t, _] = first;
        let [h, s] = [2, 4].map(|column| first[column + 1] - first[column]);
        let sizes: [f64; LANES] = [v, pv, h, h, s, s, t, 1.0];
        let error = errors.iter().zip(sizes).fold(ERRORS[0], |most, (e, size)| most.max(e / size));
        // A narrower piece may be worse, so that noise ends the halving.
        if error > ERRORS[1].min(ERRORS[0] * 4f64.powi(halvings.into())) {
            return retry(halvings);
        }
        let piece = Self { curve, least_volume: error / MECHANICAL };
        let agrees = |p| {
            let h = line(p)?.mixture(0.5).ok()?.enthalpy().value;
            let point = on_lanes!(simd => piece.mixture(simd, p, Enthalpy, h));
            let ours = State::new(plane.origin.info, Phase::TwoPhase { quality: 0.5 }, point);
            slopes_agree(&ours, &plane.solve([p, h]).ok()?).then_some(())
        };
        let is_right = Curve::checks(piece.curve.span).into_iter().all(|p| agrees(p).is_some());
        if is_right { Verdict::Keep(piece) } else { Verdict::Defer }
    }

    /// The mixture at `p` in which v or h has this value. Its coordinates are T and the quality.
    #[inline(always)]
    fn mixture<S: Simd>(&self, simd: S, p: f64, variable: Variable, value: f64) -> Point {
        let [values, slopes] = self.curve.at(simd, p);
        let (mut values, mut slopes) = (values.to_array(), slopes.to_array());
        let (per_pressure, dp_dt) = (p.recip(), slopes[6].recip());
        values[1] *= per_pressure;
        slopes[1] = (slopes[1] - values[1]) * per_pressure;

        let given = if variable == Volume { 0 } else { 2 };
        let quality = (value - values[given]) / (values[given + 1] - values[given]);
        let lever = |liquid: usize| {
            let gap = values[liquid + 1] - values[liquid];
            let slope = slopes[liquid] + quality * (slopes[liquid + 1] - slopes[liquid]);
            Jet::new(values[liquid] + quality * gap, slope * dp_dt, gap)
        };
        let jets =
            [Jet::new(p, dp_dt, 0.0), Jet::new(values[6], 1.0, 0.0), lever(0), lever(2), lever(4)];
        Point::from_jets(jets, quality).pinned(variable, value)
    }
}

fn retry(halvings: u8) -> Verdict<Piece> {
    if halvings < MAX_HALVINGS { Verdict::Halve(0) } else { Verdict::Defer }
}

/// The pressure of the wet states in one cell of (v,u), for Newton's method to start from.
pub(super) struct Guess {
    frame: [Span; 2],
    ln_p: Patch<{ terms(5) }>,
}

impl Guess {
    pub(super) fn build(plane: &Plane, cell: Cell<2>, chart: Chart<'_>) -> Verdict<Self> {
        let Survey { frame, states } = match Survey::of(plane, cell, chart) {
            Ok(survey) => survey,
            Err(verdict) => return verdict,
        };
        let sample =
            |(at, state): (_, State)| Sample::value(at, state.pressure().value.ln(), GUESS_ERROR);
        let (ln_p, quality) = Patch::fit(frame, &[states.into_iter().map(sample).collect()]);
        match halve(cell, quality.axis) {
            verdict @ Verdict::Halve(_) if quality.miss > 1.0 => verdict,
            _ => Verdict::Keep(Self { frame, ln_p }),
        }
    }

    #[inline(always)]
    pub(super) fn pressure<S: Simd>(&self, simd: S, [v, u]: [f64; 2]) -> f64 {
        self.ln_p.at(simd, [self.frame[0].local(v), self.frame[1].local(u)])[0][0].exp()
    }
}
