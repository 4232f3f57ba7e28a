//! From a good guess to the exact point, on lanes.
//!
//! There is no safeguard: the caller checks the answer. A lane that has converged stands still, so
//! its result does not depend on its neighbors.

use crate::Variable::{self, Quality, Temperature, Volume};
use crate::equation::Point;
use crate::number::Real;

/// After a step that changes v and T by so small a share, the linear move that ends the iteration
/// leaves only rounding in the values. The gradients stay those of a point this near.
const TOLERANCE: f64 = 1e-9;
const MAX_STEPS: usize = 16;
/// A step changes T by at most this share.
const TEMPERATURE_STEP: f64 = 0.2;
/// A step leaves at least this share of p or ρ.
const LEAST_REMAINDER: f64 = 0.02;
/// Nearer than this to a quality of 0 or 1, rounding decides the phase.
const EDGE: f64 = 1e-9;

/// Newton's method for the point that has both `inputs`, and the lanes in which it converged.
///
/// `potential` takes p or ρ, and T.
#[cfg_attr(optimized, inline(always))]
pub fn refine<R: Real>(
    start: [R; 2],
    inputs: [(Variable, R); 2],
    potential: impl Fn(R, R) -> Point<R>,
) -> (Point<R>, R::Mask) {
    refine_by(1.0, start, inputs, potential)
}

/// As [`refine`], in steps that change v by at most the share `volume_step`.
#[cfg_attr(optimized, inline(always))]
pub(super) fn refine_by<R: Real>(
    volume_step: f64,
    [mut x, mut t]: [R; 2],
    inputs: [(Variable, R); 2],
    potential: impl Fn(R, R) -> Point<R>,
) -> (Point<R>, R::Mask) {
    let mut steps = 1;
    loop {
        let point = potential(x, t);
        // The step is in ln x and −ln T. A liquid's pressure may change much, and yet matter little.
        let step = point.step_to(inputs);
        let volume = point.jet(Volume);
        let (in_v, in_t) = ((step[0] * (volume.x / volume.value)).abs(), step[1].abs());
        let is_moving = (in_v + in_t).above(TOLERANCE);
        if R::all(!is_moving) || steps == MAX_STEPS {
            return (finish(&point, step, inputs), (in_v + in_t).below(TOLERANCE));
        }
        let excess = in_v * volume_step.recip() + in_t * TEMPERATURE_STEP.recip();
        let share = excess.limited(1.0, f64::MAX).recip();
        let factor = (step[0] * share + 1.0).limited(LEAST_REMAINDER, f64::MAX);
        x = R::select(is_moving, x * factor, x);
        t = R::select(is_moving, t - t * step[1] * share, t);
        steps += 1;
    }
}

/// Newton's method in T for the mixture that has both `inputs`, and the lanes in which there is
/// one from `coldest` to `hottest`.
///
/// `saturated` gives both phases at T, and the slope of the saturation line.
#[cfg_attr(optimized, inline(always))]
pub(super) fn refine_wet<R: Real>(
    mut t: R,
    [coldest, hottest]: [f64; 2],
    inputs: [(Variable, R); 2],
    saturated: impl Fn(R) -> ([Point<R>; 2], R),
) -> (Point<R>, R::Mask) {
    // The quality follows from the volume where there is one, since that is the more exact.
    let lever = if inputs[0].0 == Volume { inputs[0] } else { inputs[1] };
    let mut steps = 1;
    loop {
        t = t.limited(coldest, hottest);
        let (phases, dp_dt) = saturated(t);
        let point = Point::mixture(&phases[0], &phases[1], dp_dt, quality(&phases, lever));
        let step = point.step_to(inputs);
        let share = step[0] / t;
        let is_moving = share.abs().above(TOLERANCE);
        if R::all(!is_moving) || steps == MAX_STEPS {
            let point = finish(&point, step, inputs);
            let is_on_line = point.value(Temperature).within(coldest, hottest);
            return (point, share.abs().below(TOLERANCE) & is_on_line & is_wet(&point));
        }
        let share = share.limited(-TEMPERATURE_STEP, TEMPERATURE_STEP);
        t = R::select(is_moving, t.times_plus(share, t), t);
        steps += 1;
    }
}

/// Takes the last, linear step, after which the point returns its inputs exactly.
#[cfg_attr(optimized, inline(always))]
fn finish<R: Real>(point: &Point<R>, step: [R; 2], inputs: [(Variable, R); 2]) -> Point<R> {
    let [(a, first), (b, second)] = inputs;
    point.moved(step).pinned(a, first).pinned(b, second)
}

/// The mixture of two saturated phases that has this input, and the lanes in which that lies
/// clearly inside the dome.
#[cfg_attr(optimized, inline(always))]
pub fn wet<R: Real>(phases: &[Point<R>; 2], dp_dt: R, input: (Variable, R)) -> (Point<R>, R::Mask) {
    let point = Point::mixture(&phases[0], &phases[1], dp_dt, quality(phases, input));
    (point.pinned(input.0, input.1), is_wet(&point))
}

/// The lever rule.
#[cfg_attr(optimized, inline(always))]
fn quality<R: Real>([liquid, vapor]: &[Point<R>; 2], (variable, value): (Variable, R)) -> R {
    if variable == Quality {
        return value;
    }
    (value - liquid.value(variable)) / (vapor.value(variable) - liquid.value(variable))
}

#[cfg_attr(optimized, inline(always))]
fn is_wet<R: Real>(point: &Point<R>) -> R::Mask {
    let quality = point.value(Quality);
    quality.above(EDGE) & quality.below(1.0 - EDGE)
}
