//! Which regime lies where.
//!
//! Over a narrow range of x, every line meets the same boundaries in the same order: the limits of
//! the range, the dome, the critical isotherm, the start of a warning. A strip holds each as a
//! curve y(x). A point that is too near one to tell its side is left to the model.

use std::array;

use fearless_simd::{f64x8, prelude::*};

use super::plane::{Plane, Regime, SAFETY};
use crate::PhaseKind;
use crate::grid::{Cell, Verdict};
use crate::number::{Curve, Span};

/// The most boundaries that a strip has.
const LANES: usize = Curve::LANES;
/// A strip in which boundaries meet is halved this often, and then left to the model.
const MAX_HALVINGS: u8 = 13;
/// How wide the margin of the dome should be, and of any other boundary, in units of R T.
const MARGINS: [f64; 2] = [1e-7, 3e-4];
/// The y of a boundary that a strip does not have.
const NOWHERE: f64 = 1e300;

#[repr(C)]
pub(super) struct Strip {
    /// The middle of each boundary, and how far from that its margin goes anywhere in the strip.
    bands: [[f64; LANES]; 2],
    /// The regime above so many boundaries.
    regimes: [Option<Regime>; LANES + 1],
    margins: [f64; LANES],
    span: Span,
    boundaries: Curve,
}

impl Strip {
    pub(super) fn build(plane: &Plane, cell: Cell<1>) -> Verdict<Self> {
        let (mut known, mut first_regimes) = (Vec::new(), None);
        let (mut doubts, mut are_dome) = ([0.0; LANES], [false; LANES]);
        let mut empty_lines = 0;
        let span = Span::new(cell.ends[0]);
        let fit = Curve::fit(span, &mut |x| {
            let mut ys = [NOWHERE; LANES];
            for (i, crossing) in plane.crossings(x, &mut known).iter().take(LANES).enumerate() {
                ys[i] = crossing.y;
                doubts[i] = crossing.margin.max(doubts[i]);
                are_dome[i] = crossing.is_dome;
            }
            let regimes = regimes_between(plane, x, ys);
            empty_lines += usize::from(regimes.iter().all(Option::is_none));
            (empty_lines < 2 && *first_regimes.get_or_insert(regimes) == regimes).then_some(ys)
        });

        let [halvings] = cell.halvings;
        if let Some(((boundaries, errors), regimes)) = fit.zip(first_regimes) {
            let info = plane.origin.info;
            let t = info.critical.map_or(info.temperatures.max, |point| point.temperature.value);
            let [tight, loose] = MARGINS.map(|margin| margin * info.gas_constant * t);
            // A narrower strip may have wider margins, so that a kink or noise ends the halving.
            let allowed =
                are_dome.map(|is| if is { tight } else { loose } * 4f64.powi(halvings.into()));
            if errors.iter().zip(allowed).all(|(error, allowed)| SAFETY * error <= allowed) {
                let margins: [f64; LANES] =
                    array::from_fn(|i| tight + SAFETY * errors[i] + doubts[i]);
                let reaches = boundaries.reaches();
                let bands =
                    [boundaries.coefficients[0], array::from_fn(|i| reaches[i] + margins[i])];
                return Verdict::Keep(Self { bands, regimes, margins, span, boundaries });
            }
        }
        if empty_lines < 2 && halvings < MAX_HALVINGS { Verdict::Halve(0) } else { Verdict::Defer }
    }

    /// None outside the model's range, near a boundary, and where another `phase` is asked for.
    #[inline(always)]
    pub(super) fn regime_at<S: Simd>(
        &self,
        simd: S,
        [x, y]: [f64; 2],
        phase: Option<PhaseKind>,
    ) -> Option<&Regime> {
        let y = f64x8::splat(simd, y);
        // Most points are far enough from every boundary to need no curve.
        let mut heights = y - f64x8::load_array_ref(simd, &self.bands[0]);
        if !are_clear(heights, &self.bands[1]) {
            heights = y - self.boundaries.at(simd, self.span.local(x));
            if !are_clear(heights, &self.margins) {
                return None;
            }
        }
        let below = heights.simd_gt(f64x8::splat(simd, 0.0)).to_bitmask().count_ones();
        let regime = self.regimes.get(below as usize)?.as_ref();
        regime.filter(|regime| phase.is_none_or(|phase| phase == regime.phase))
    }
}

#[inline(always)]
fn are_clear<S: Simd>(heights: f64x8<S>, margins: &[f64; LANES]) -> bool {
    heights.abs().simd_gt(f64x8::load_array_ref(heights.simd, margins)).all_true()
}

/// What the model answers halfway between each two boundaries.
fn regimes_between(plane: &Plane, x: f64, ys: [f64; LANES]) -> [Option<Regime>; LANES + 1] {
    let mut regimes = [None; LANES + 1];
    for (regime, pair) in regimes[1..].iter_mut().zip(ys.windows(2)) {
        if pair[0] < pair[1] && pair[1] < NOWHERE {
            *regime = plane
                .solve([x, pair[0].midpoint(pair[1])])
                .ok()
                .and_then(|state| plane.regime(&state));
        }
    }
    regimes
}
