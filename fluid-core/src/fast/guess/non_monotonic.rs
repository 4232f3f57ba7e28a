//! The inputs that may fit more than one state.
//!
//! As a rule v rises along an isobar, and h, s and u fall along an isotherm, from end to end and
//! through the dome. A value that is met twice is met once where the line runs the other way, as
//! in water below 4 °C. So a value that lies outside all such stretches has one state at most.

use super::{
    axis::{Axis, Intervals},
    start::Estimate,
};
use crate::Variable::{self, Pressure, Temperature};
use crate::equation::{Point, Range};
use crate::solver::Surface;
use crate::{At, Error, Result, Side};

/// The count of strips, each between two isobars or isotherms. It is odd, so that none of those
/// lines passes through the critical point.
const STRIPS: usize = 1025;
/// Samples along a line in each phase. They crowd at the low end, where the turns are sharpest.
const SAMPLES: usize = 16;

/// All values in it are keys, but for those of the free variable.
pub(super) struct NonMonotonicRanges {
    /// p or T, and the other input.
    axes: [Axis; 2],
    /// Of the first input. An isotherm below the triple point has no dome, and is left out.
    limits: [f64; 2],
    /// T on an isobar and p on an isotherm, with its critical value.
    free: (Variable, f64),
    strips: Intervals<Option<Strip>>,
}

pub(super) struct Strip {
    /// By [`Side`], what the other input spans where it runs the usual way, and the other way.
    usual: [Range; 2],
    reversed: [Range; 2],
    /// The liquid at the far end of a line, and the least that the other input is at such an end.
    far_liquid: (Estimate, f64),
}

const EMPTY: Range = Range::new(f64::INFINITY, f64::NEG_INFINITY);

#[inline]
fn spans(range: &Range, key: f64) -> bool {
    range.min <= key && key <= range.max
}

impl Strip {
    /// Whether at most one state has this key of the other input.
    #[inline]
    pub(super) fn has_one_root(&self, key: f64) -> bool {
        !self.reversed.iter().any(|range| spans(range, key))
    }

    /// For a key that a wet state has: whether at most one other state has it, and that a liquid.
    pub(super) fn has_one_more_root(&self, key: f64) -> bool {
        !spans(&self.usual[Side::Liquid as usize], key)
            && !spans(&self.reversed[Side::Vapor as usize], key)
    }

    /// For a key that a wet state has: whether the liquid surely climbs back to it.
    #[inline]
    pub(super) fn has_more_roots(&self, key: f64) -> bool {
        key < self.far_liquid.1
    }

    /// Where the search for that liquid starts, if the saturated one lies before a turn.
    pub(super) fn past_turn(&self) -> Option<Estimate> {
        (self.usual[Side::Liquid as usize] != EMPTY).then_some(self.far_liquid.0)
    }
}

/// The other input at a point of a line.
#[derive(Clone, Copy)]
struct Sample {
    point: Point,
    free: f64,
    value: f64,
    slope: f64,
}

impl NonMonotonicRanges {
    pub(super) fn new(axes: [Axis; 2], limits: Range, critical: &Point) -> Self {
        let (free, width) =
            if axes[0].variable == Pressure { (Temperature, 0.25) } else { (Pressure, 0.005) };
        let limits = [limits.min, limits.max].map(|limit| axes[0].key(limit));
        let strips = Intervals::new(STRIPS, width);
        Self { axes, limits, free: (free, critical.value(free)), strips }
    }

    /// The strip that holds this key of the first input. None if nothing is known of it.
    #[inline]
    pub(super) fn at(&self, model: &dyn Surface, key: f64) -> Option<&Strip> {
        let make = || self.strip(model, self.strips.ends(key)).ok();
        (key >= self.limits[0]).then(|| self.strips.at(key, make))??.as_ref()
    }

    /// Cuts a strip into quadrilaterals. Each counts for the ways in which the other input runs
    /// at its corners.
    #[cold]
    fn strip(&self, model: &dyn Surface, keys: [f64; 2]) -> Result<Strip> {
        let sign = if self.axes[0].variable == Pressure { 1.0 } else { -1.0 };
        let lines = |side| -> Result<_> {
            Ok([self.line(model, keys[0], side)?, self.line(model, keys[1], side)?])
        };
        let phases = [lines(Side::Liquid)?, lines(Side::Vapor)?];
        let far = phases[0].each_ref().map(|line| line[if sign > 0.0 { 0 } else { SAMPLES - 1 }]);
        let far_liquid =
            (Estimate::at(&far[0].point, Some(Side::Liquid)), far[0].value.min(far[1].value));
        let mut strip = Strip { usual: [EMPTY; 2], reversed: [EMPTY; 2], far_liquid };
        for (side, [first, second]) in phases.iter().enumerate() {
            for (a, b) in first.windows(2).zip(second.windows(2)) {
                let corners = || a.iter().chain(b);
                let is_usual = corners().all(|corner| corner.slope * sign > 0.0);
                let is_reversed = corners().all(|corner| corner.slope * sign < 0.0);
                // A line that turns stays within the reach of its tangents.
                let reach = |ends: &[Sample]| {
                    ends[0].slope.abs().max(ends[1].slope.abs()) * (ends[1].free - ends[0].free)
                };
                let reach = if is_usual || is_reversed { 0.0 } else { reach(a).max(reach(b)) };
                let (usual, reversed) = (&mut strip.usual, &mut strip.reversed);
                for (ranges, is_left_out) in [(usual, is_reversed), (reversed, is_usual)] {
                    let range = &mut ranges[side];
                    for corner in corners().filter(|_| !is_left_out) {
                        range.min = range.min.min(corner.value - reach);
                        range.max = range.max.max(corner.value + reach);
                    }
                }
            }
        }
        Ok(strip)
    }

    /// The samples of a line on one side of the saturation line, or else of the critical value.
    fn line(&self, model: &dyn Surface, key: f64, side: Side) -> Result<Vec<Sample>> {
        let variable = self.axes[0].variable;
        let is_isobar = variable == Pressure;
        let held = self.axes[0].value(key.max(self.limits[0]).min(self.limits[1]));
        let range = if is_isobar { model.temperatures(held) } else { model.pressures(held) };
        let saturation = model.saturation(At::new(variable, held)?).ok();
        let split = saturation.map_or(self.free.1, |line| if is_isobar { line.t } else { line.p });
        let split = split.max(range.min).min(range.max);
        // In a near vacuum the slope is all rounding.
        let low = [range.min.max(1e-6 * split), split];
        let [start, end] =
            if (side == Side::Liquid) == is_isobar { low } else { [split, range.max] };
        let sample = |index: usize| {
            let share = index as f64 / (SAMPLES - 1) as f64;
            let free = start + (end - start) * share * share;
            let (p, t) = if is_isobar { (held, free) } else { (free, held) };
            let side = if saturation.is_some() { side } else { model.side_off_line(p, t) };
            let point = model.point(p, t, side)?;
            let other = self.axes[1];
            let value = point.value(other.variable);
            let slope =
                point.derivative(other.variable, self.free.0, variable) / other.slope(value);
            let sample = Sample { point, free, value: other.key(value), slope };
            (sample.value + slope).is_finite().then_some(sample).ok_or(Error::NoConvergence)
        };
        (0..SAMPLES).map(sample).collect()
    }
}
