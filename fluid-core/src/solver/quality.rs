//! The pairs of a quality with v, h, s or u: a search along the line of that quality.
//!
//! The parameter z runs from 0 at the top of the saturation line to 1 at its foot, and T falls as
//! z², since the phases part as the square root of the distance from the critical point.

use arrayvec::ArrayVec;

use super::checked::Checked;
use super::found::Found;
use super::path::{BESIDE, Path, Shape, Span};
use super::tolerance::{Stop, Target};
use crate::Variable::{Quality, Temperature};
use crate::equation::{Point, Range, Seam};
use crate::{Error, Result, Saturation, Side};

/// The line can turn back arbitrarily close to the critical point, so the nodes crowd there: each
/// is 0.6 of the next, until they are evenly spaced.
const NODES: [f64; 36] = {
    let mut nodes = [1.0; 36];
    let mut i = nodes.len() - 1;
    while i > 1 {
        nodes[i - 1] = f64::max(nodes[i] - 1.0 / 24.0, 0.6 * nodes[i]);
        i -= 1;
    }
    nodes[0] = 0.0;
    nodes
};
/// Where the crowded nodes end, 2 % of the way down the line.
const CROWDED: f64 = NODES[14];
/// Nearer to the top, a model may scale its phases, and their own slopes are not the line's.
const SCALED: f64 = 4e-3;

pub(super) struct QualityLine<'a> {
    model: Checked<'a>,
    quality: f64,
    temperatures: Range,
}

impl<'a> QualityLine<'a> {
    pub(super) fn new(model: Checked<'a>, quality: f64) -> Result<Self> {
        let none = Error::Unsupported("the model has no saturation line");
        let (_, temperatures) = model.info.saturation.ok_or(none)?;
        Ok(Self { model, quality, temperatures })
    }

    /// Adds every state that has the target's value, or says which values there are.
    pub(super) fn find(&self, target: Target, found: &mut Found<'_>) -> Result<()> {
        self.find_any(target, found)?;
        if !found.is_empty() {
            return Ok(());
        }
        // A refusal needs the whole line, since it names the range.
        let span = self.search(target, 0.0, Shape::Turning, found)?;
        if found.is_empty() { Err(span.refusal(target, (Quality, self.quality))) } else { Ok(()) }
    }

    /// Adds every state that has the target's value, if there is one.
    pub(super) fn find_any(&self, target: Target, found: &mut Found<'_>) -> Result<()> {
        let start = if self.may_be_near_top(target)? { 0.0 } else { CROWDED };
        self.search(target, start, Shape::TurningRoots, found).map(drop)
    }

    /// Among the crowded nodes each phase moves one way, so its ends bound what can lie there.
    fn may_be_near_top(&self, target: Target) -> Result<bool> {
        let (top, edge) = (self.saturation(0.0)?, self.saturation(CROWDED)?);
        let bound = |pick: fn(f64, f64) -> f64| -> Result<f64> {
            let value =
                |line: &Saturation, side| line.phase(side).map(|s| s.point.value(target.variable));
            let end = |side| Ok::<_, Error>(pick(value(&top, side)?, value(&edge, side)?));
            Ok((1.0 - self.quality) * end(Side::Liquid)? + self.quality * end(Side::Vapor)?)
        };
        Ok(Range::new(bound(f64::min)?, bound(f64::max)?).contains(target.value))
    }

    /// Searches from the node `start` to the foot of the line.
    fn search(
        &self,
        target: Target,
        start: f64,
        shape: Shape,
        found: &mut Found<'_>,
    ) -> Result<Span> {
        let mut span = Span::EMPTY;
        let evaluate = |z| self.value_and_slope(target, z);
        let mut path = Path::new(target, shape, &evaluate, &mut span);
        for z in self.nodes().into_iter().filter(|&z| z >= start) {
            let note = match z {
                0.0 => self.temperatures.above,
                1.0 => self.temperatures.below,
                _ => "",
            };
            for root in path.advance(z, note)? {
                let state = self.saturation(root)?.mixture(self.quality)?;
                found.offer(state, [target.input(); 2], Stop::Bracket)?;
            }
        }
        Ok(span)
    }

    fn nodes(&self) -> ArrayVec<f64, { NODES.len() + 2 * Seam::MAX }> {
        let seams = self.model.info.seams().iter().filter_map(Seam::constant_temperature);
        let cuts = seams
            .flat_map(|t| [t * (1.0 - BESIDE), t * (1.0 + BESIDE)])
            .map(|t| ((self.temperatures.max - t) / self.width()).sqrt())
            .filter(|&z| z < 1.0);
        let mut nodes: ArrayVec<_, _> = NODES.into_iter().chain(cuts).collect();
        nodes.sort_unstable_by(f64::total_cmp);
        nodes
    }

    fn value_and_slope(&self, target: Target, z: f64) -> Result<(f64, f64)> {
        let here = self.point(z)?;
        let value = self.model.value(&here, target.variable)?;
        let slope = if z < SCALED {
            let value = |z| self.model.value(&self.point(z)?, target.variable);
            let (low, high) = ((z - 1e-6).max(0.0), z + 1e-6);
            (value(high)? - value(low)?) / (high - low)
        } else {
            here.derivative(target.variable, Temperature, Quality) * -2.0 * self.width() * z
        };
        Ok((value, slope))
    }

    fn point(&self, z: f64) -> Result<Point> {
        let line = self.saturation(z)?;
        Ok(Point::mixture(&line.liquid()?.point, &line.vapor()?.point, line.dp_dt, self.quality))
    }

    fn saturation(&self, z: f64) -> Result<Saturation> {
        let Range { min, max, .. } = self.temperatures;
        self.model.saturation((Temperature, (max - self.width() * z * z).max(min)))
    }

    fn width(&self) -> f64 {
        self.temperatures.max - self.temperatures.min
    }
}
