//! Wet states, by the lever rule between the two saturated phases.

use fearless_simd::prelude::*;

use super::patch::{Patch, Sample, terms};
use super::plane::{Inputs, Plane};
use super::promise::MECHANICAL;
use super::survey::{Chart, Survey, halve};
use crate::Variable::{Enthalpy, InternalEnergy, Pressure, Quality, Temperature, Volume};
use crate::equation::{Point, Seam};
use crate::fast::mixture;
use crate::grid::{Cell, Verdict};
use crate::line::SaturationLine;
use crate::number::Span;
use crate::{Fluid, State};

/// The relative error that a piece of the line should have, and the most that a narrow one may have.
const ERRORS: [f64; 2] = [3e-11, 1e-7];
/// The relative error that a guess at the pressure should have.
const GUESS_ERROR: f64 = 3e-5;
/// Newton's method ends with a step that is this share of half a piece. The slopes at its start
/// then hold at its end.
const LAST_STEP: f64 = 6e-4;
const MAX_STEPS: usize = 4;

/// The wet states of a model.
pub(super) struct Dome {
    model: &'static dyn Fluid,
    line: SaturationLine,
    /// The temperatures at which the saturated phases may jump.
    seams: Vec<f64>,
}

impl Dome {
    pub(super) fn new(model: &'static dyn Fluid) -> Self {
        let seams = model.info().seams().iter().filter_map(Seam::constant_temperature).collect();
        Self { model, line: SaturationLine::within(ERRORS), seams }
    }

    pub(super) fn fill(&self, part: [usize; 2]) {
        self.line.fill(self.model, part);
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
        let piece = self.line.piece(self.model, (Pressure, p))?;
        let point = mixture(&piece.at(simd, p), (Enthalpy, h));
        // With less vapor, the error in the quality would spoil the volume.
        let v = point.jet(Volume);
        (is_wet(&point) && v.value * MECHANICAL > piece.error * v.y).then_some(point)
    }

    /// Newton's method in the pressure, from `p`.
    #[inline(always)]
    fn at_vu<S: Simd>(&self, simd: S, [v, u]: [f64; 2], mut p: f64) -> Option<Point> {
        for _ in 0..MAX_STEPS {
            let piece = self.line.piece(self.model, (Pressure, p))?;
            let point = mixture(&piece.at(simd, p), (Volume, v));
            let point = point.moved(point.step_to([(Volume, v), (InternalEnergy, u)]));
            let step = point.value(Pressure) - p;
            if step.abs() * piece.span.scale < LAST_STEP {
                // Beside a jump two states may fit, and the model must choose.
                let t = point.value(Temperature);
                let is_clear = self.seams.iter().all(|seam| (t - seam).abs() > Seam::NEAR);
                return (is_wet(&point) && is_clear)
                    .then_some(point.pinned(Volume, v).pinned(InternalEnergy, u));
            }
            p += step;
        }
        None
    }
}

#[inline(always)]
fn is_wet(point: &Point) -> bool {
    let quality = point.value(Quality);
    quality > 0.0 && quality < 1.0
}

/// The pressure of the wet states in one cell of (v,u), for Newton's method to start from.
pub(super) struct Guess {
    frame: [Span; 2],
    ln_p: Patch<{ terms(5) }, 1>,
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
