//! One edge of the dome, the saturated liquid or vapor, as a function of one input of a pair.

use fearless_simd::Simd;

use super::{axis::Axis, start::Estimate};
use crate::Variable::{self, Entropy, Pressure, Quality, Temperature, Volume};
use crate::equation::{Point, Range};
use crate::number::{Fit, Piecewise};
use crate::solver::{Surface, find_root};
use crate::{At, Error, Result, Side};

/// The columns of the table.
const OTHER_KEY: usize = 0;
const TEMPERATURE: usize = 1;
const LN_P: usize = 2;
const LN_DENSITY: usize = 3;

/// The fit is within about 1e-12, so that it tells a trace of vapor from none.
const NODES: usize = 8;

/// A key nearer to the critical one counts as this far from it.
const NEAREST: f64 = 1.0 / 4096.0;

pub(super) struct Edge {
    side: Side,
    /// Which input the table takes, by its place in the pair. It rises or falls all along the edge.
    index: usize,
    held: Axis,
    other: Axis,
    /// The sign of the held key along the edge, and that of a change in the other key that leads
    /// out of the dome.
    direction: f64,
    outward: f64,
    /// The distance of the held key from zero at the cold end of the edge.
    end: f64,
    line: Range,
    table: Piecewise<[Fit<NODES>; 4], 4>,
}

/// Where a line of the held input meets the edge, or else the edge's cold end.
#[derive(Clone, Copy)]
pub(super) struct Crossing<'a> {
    side: Side,
    piece: &'a [Fit<NODES>; 4],
    distance: f64,
}

impl Crossing<'_> {
    #[inline(always)]
    fn column(&self, column: usize) -> f64 {
        self.piece[column].at(self.distance)
    }

    #[inline]
    pub(super) fn t(&self) -> f64 {
        self.column(TEMPERATURE)
    }

    #[inline]
    pub(super) fn estimate(&self) -> Estimate {
        let (p, ln_density) = (self.column(LN_P).exp(), self.column(LN_DENSITY));
        Estimate { side: Some(self.side), is_metastable: false, t: self.t(), p, ln_density }
    }
}

impl Edge {
    /// None if the model has no saturated phases at the start of its line.
    pub(super) fn new(
        model: &dyn Surface,
        line: Range,
        axes: [Axis; 2],
        side: Side,
    ) -> Option<Self> {
        // The liquid's v turns at a density maximum, and the vapor's h and u turn in most fluids.
        let best: &[Variable] = match side {
            Side::Liquid => &[Temperature, Pressure, Entropy],
            Side::Vapor => &[Temperature, Pressure, Volume, Entropy],
        };
        let place = |&variable: &Variable| axes.iter().position(|axis| axis.variable == variable);
        let index = best.iter().find_map(place).unwrap_or(1);
        let (held, other) = (axes[index], axes[1 - index]);
        let toward_vapor = if side == Side::Vapor { 1.0 } else { -1.0 };
        let direction = if held.variable <= Temperature { -1.0 } else { toward_vapor };
        let outward = match (held.variable, other.variable) {
            (_, Pressure) => -toward_vapor,
            (Entropy, other) if other != Volume => 1.0,
            _ => toward_vapor,
        };
        let (coldest, _) = saturated(model, side, (Temperature, line.min)).ok()?;
        let end = (direction * held.key(coldest.value(held.variable))).max(2.0 * NEAREST);
        let table = Piecewise::new(end);
        Some(Self { side, index, held, other, direction, outward, end, line, table })
    }

    /// How far each state lies outside the edge, in the key of the other input. It is infinite past
    /// the cold end, and minus infinity if the state's line of the held input passes the critical
    /// point on the far side. NaN where the model has no equilibrium, and infinite if the held key
    /// is NaN.
    #[inline(always)]
    pub(super) fn gaps<S: Simd, const N: usize>(
        &self,
        simd: S,
        model: &dyn Surface,
        keys: [&[f64]; 2],
        gaps: &mut [f64; N],
    ) {
        let (held, other) = (keys[self.index % 2], keys[(self.index + 1) % 2]);
        // The lines that meet the edge are listed first. A branch on each would be a coin toss.
        let (mut meeting, mut count) = ([0u8; N], 0);
        for (i, (gap, held)) in (0..).zip(gaps.iter_mut().zip(held)) {
            let distance = held * self.direction;
            *gap = f64::INFINITY.copysign(distance - f64::MIN_POSITIVE);
            meeting[count % N] = i;
            count += usize::from((distance > 0.0) & (distance <= self.end));
        }
        for i in meeting[..count].iter().map(|&i| usize::from(i) % N) {
            let edge = match self.at(model, held[i] * self.direction) {
                Some(at) => at.piece[OTHER_KEY].across(simd, at.distance),
                None => f64::NAN,
            };
            gaps[i] = (other[i] - edge) * self.outward;
        }
    }

    #[inline]
    pub(super) fn crossing(&self, model: &dyn Surface, keys: [f64; 2]) -> Option<Crossing<'_>> {
        // A pressure below zero has no key. From a warm liquid, any other is only a few steps away.
        let distance = keys[self.index % 2] * self.direction;
        self.at(model, if distance.is_nan() { self.end / 4.0 } else { distance.min(self.end) })
    }

    #[inline(always)]
    fn at(&self, model: &dyn Surface, distance: f64) -> Option<Crossing<'_>> {
        let distance = if distance < NEAREST { NEAREST } else { distance };
        let piece = self.table.piece(distance, |ends| self.fit(model, ends))?;
        Some(Crossing { side: self.side, piece, distance })
    }

    #[cold]
    fn fit(&self, model: &dyn Surface, ends: [f64; 2]) -> [Fit<NODES>; 4] {
        let Range { min, max, .. } = self.line;
        let mut t = max - (max - min) * ends[0] / self.end;
        Fit::each(ends, |distance| {
            let Ok(point) = self.point(model, distance, t) else { return [f64::NAN; 4] };
            let estimate = Estimate::at(&point, None);
            t = estimate.t;
            let other = match self.other.variable {
                Quality => f64::from(self.side as u8),
                variable => point.value(variable),
            };
            [self.other.key(other), t, estimate.p.ln(), estimate.ln_density]
        })
    }

    /// The saturated phase whose held key is this far from zero. The search starts at `t`.
    fn point(&self, model: &dyn Surface, distance: f64, t: f64) -> Result<Point> {
        let (axis, variable) = (self.held, self.held.variable);
        if variable <= Temperature {
            let input = (variable, axis.value(distance * self.direction));
            return Ok(saturated(model, self.side, input)?.0);
        }
        let mut found = None;
        find_root([self.line.max, self.line.min], t, 1e-13 * t, |t| {
            let (point, dp_dt) = saturated(model, self.side, (Temperature, t))?;
            let along = found.insert(point).along_line(variable, dp_dt);
            let miss = axis.key(along.value) * self.direction - distance;
            let slope = along.x / axis.slope(along.value) * self.direction;
            Ok((if miss.abs() < 1e-13 { 0.0 } else { miss }, slope))
        })?;
        found.ok_or(Error::NoConvergence)
    }
}

/// The saturated phase at a pressure or a temperature, and the slope of the saturation line.
fn saturated(model: &dyn Surface, side: Side, at: (Variable, f64)) -> Result<(Point, f64)> {
    let saturation = model.saturation(At::new(at.0, at.1)?)?;
    Ok((saturation.phase(side)?.point, saturation.dp_dt))
}
