//! From a good guess to the exact point, on lanes.
//!
//! There is no safeguard: the caller checks the answer. A lane that has converged stands still, so
//! its result does not depend on its neighbors.

use crate::Side;
use crate::Variable::{self, Quality, Temperature, Volume};
use crate::equation::{Point, Saturated};
use crate::number::Real;

/// After a step that changes v and T by so small a share, the linear move that ends the iteration
/// leaves only rounding in the values. The gradients stay those of a point this near.
const TOLERANCE: f64 = 1e-9;
const MAX_STEPS: usize = 16;
/// A step changes T by at most this share.
const TEMPERATURE_STEP: f64 = 0.2;
/// Nearer than this to a quality of 0 or 1, rounding decides the phase.
const EDGE: f64 = 1e-9;
/// A phase whose volume is given is saturated if that is within this share of the saturated one,
/// as in the general solver. A volume tells a trace of vapor far better than an energy does.
pub const SATURATED_VOLUME: f64 = 1e-11;

/// How far one step of Newton's method may go.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    /// It changes v by at most this share.
    pub(super) volume: f64,
    /// It leaves at least this share of p or ρ.
    pub(super) remainder: f64,
}

impl Stride {
    pub(super) const USUAL: Self = Self { volume: 1.0, remainder: 0.02 };
}

/// Newton's method for the point that has both `inputs`, and the lanes in which it converged.
///
/// `potential` takes p or ρ, and T.
#[cfg_attr(optimized, inline(always))]
pub fn refine<R: Real>(
    start: [R; 2],
    inputs: [(Variable, R); 2],
    potential: impl Fn(R, R) -> Point<R>,
) -> (Point<R>, R::Mask) {
    refine_by(Stride::USUAL, start, inputs, potential)
}

/// As [`refine`], in steps of at most this stride.
#[cfg_attr(optimized, inline(always))]
pub(super) fn refine_by<R: Real>(
    stride: Stride,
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
            return (pinned(point.settled(step), inputs), (in_v + in_t).below(TOLERANCE));
        }
        let excess = in_v * stride.volume.recip() + in_t * TEMPERATURE_STEP.recip();
        let share = excess.limited(1.0, f64::MAX).recip();
        let factor = (step[0] * share + 1.0).limited(stride.remainder, f64::MAX);
        x = R::select(is_moving, x * factor, x);
        t = R::select(is_moving, t - t * step[1] * share, t);
        steps += 1;
    }
}

/// Newton's method in T for the mixture that has both `inputs`, and the lanes in which it converged
/// from `coldest` to `hottest`. The quality may be below 0 or above 1.
///
/// `saturated` gives the point of the saturation line at a pressure or a temperature.
#[cfg_attr(optimized, inline(always))]
pub(super) fn refine_wet<R: Real>(
    mut t: R,
    [coldest, hottest]: [f64; 2],
    inputs: [(Variable, R); 2],
    saturated: impl Fn((Variable, R)) -> Saturated<R>,
) -> (Point<R>, R::Mask) {
    // The quality follows from the volume where there is one, since that is the more exact.
    let lever = if inputs[0].0 == Volume { inputs[0] } else { inputs[1] };
    let is_direct = inputs[0].0 <= Temperature;
    let mut steps = 1;
    loop {
        t = t.limited(coldest, hottest);
        let line = saturated(if is_direct { inputs[0] } else { (Temperature, t) });
        let point = mixture(&line, lever);
        if is_direct {
            return (point, point.value(Temperature).above(0.0));
        }
        let step = point.step_to(inputs);
        let share = step[0] / t;
        let is_moving = share.abs().above(TOLERANCE);
        if R::all(!is_moving) || steps == MAX_STEPS {
            let point = pinned(point.moved(step), inputs);
            let is_on_line = point.value(Temperature).within(coldest, hottest);
            return (point, share.abs().below(TOLERANCE) & is_on_line);
        }
        let share = share.limited(-TEMPERATURE_STEP, TEMPERATURE_STEP);
        t = R::select(is_moving, t.times_plus(share, t), t);
        steps += 1;
    }
}

/// After the last, linear step, the point returns its inputs exactly.
#[cfg_attr(optimized, inline(always))]
fn pinned<R: Real>(point: Point<R>, [(a, first), (b, second)]: [(Variable, R); 2]) -> Point<R> {
    point.pinned(a, first).pinned(b, second)
}

/// The mixture at a point of the line that has this input.
#[cfg_attr(optimized, inline(always))]
pub fn mixture<R: Real>(line: &Saturated<R>, input: (Variable, R)) -> Point<R> {
    // The sum turns −0 into 0.
    let input = (input.0, input.1 + 0.0);
    line.mixture(line.quality(input)).pinned(input.0, input.1)
}

/// The lanes in which a mixture that was found from this pair lies clearly inside the dome.
#[cfg_attr(optimized, inline(always))]
pub fn is_wet<R: Real>(point: &Point<R>, pair: [Variable; 2]) -> R::Mask {
    let quality = point.value(Quality);
    let has_vapor = match pair {
        [_, Quality] => return quality.above(0.0) & quality.below(1.0),
        [Volume, _] => excess(point, Side::Liquid).above(SATURATED_VOLUME),
        [_, Volume] => excess(point, Side::Liquid).above(2.0 * SATURATED_VOLUME),
        _ => quality.above(EDGE),
    };
    has_vapor & quality.below(1.0 - EDGE)
}

/// The share of a mixture's volume by which it exceeds that of a saturated phase.
#[cfg_attr(optimized, inline(always))]
pub(super) fn excess<R: Real>(point: &Point<R>, side: Side) -> R {
    let volume = point.jet(Volume);
    (point.value(Quality) - f64::from(side as u8)) * volume.y / volume.value
}
