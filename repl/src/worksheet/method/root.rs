//! The root of one equation within a bracket.
//!
//! The method is bisection, with secant steps while they gain. A user's equation has no known slope
//! and may have holes, and only a bracket that is closed all the way tells a root from a jump.

use super::{Bracket, Function};
use crate::error::Result;
use crate::order::Sort;

/// Enough to close a bracket from 1e-20 to 1e20 to the last digit.
const MOST_STEPS: usize = 300;
/// The first steps are bisections, which choose among several roots as earlier releases did.
const BISECTIONS: usize = 6;
/// Over this factor in the bracket's width, the gap across a root shrinks. That across a jump stays.
const NARROWING: f64 = 1e8;
/// The share of the sides' size below which a jump is only the rounding of a model's solver.
const NOISE: f64 = 1e-9;
/// If the ends show no root, the bracket is cut into so many parts.
const PARTS: u32 = 64;
/// The edge of what is refused is found to so many halvings of a part.
const EDGE_STEPS: usize = 44;

pub(in crate::worksheet) enum Root {
    At(f64),
    Several([f64; 2]),
    /// The sides cross at a jump. With it come the gaps on both sides.
    Jump(f64, [f64; 2]),
    /// The sides cross where they have no value.
    Refused(f64),
    /// The sides do not cross. These are the outermost points with a value, and their gaps.
    OneSign([(f64, f64); 2]),
    /// The sides are equal throughout.
    Everywhere,
    /// No point has a value.
    Nowhere,
}

#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    /// The left side less the right, unless the point is refused.
    gap: Option<f64>,
    /// Of the greater side.
    size: f64,
}

struct Finder<'a> {
    function: Function<'a>,
    samples: Vec<Sample>,
    roots: Vec<f64>,
    jump: Option<Root>,
}

/// `function` gives the two sides.
pub(in crate::worksheet) fn root(bracket: Bracket, function: Function<'_>) -> Result<Root> {
    let mut finder = Finder { function, samples: Vec::new(), roots: Vec::new(), jump: None };
    let ends = [finder.sample(bracket.low)?, finder.sample(bracket.high)?];
    let is_level = |sample: &Sample| sample.gap.is_some_and(|gap| gap.abs() <= NOISE * sample.size);
    if ends.iter().all(is_level) && is_level(&finder.sample(bracket.at(0.382))?) {
        return Ok(Root::Everywhere);
    } else if let Some(end) = ends.iter().find(|end| end.gap == Some(0.0)) {
        return Ok(Root::At(end.x));
    } else if ends.iter().all(|end| end.gap.is_some()) {
        finder.between(ends, 0)?;
    }
    if finder.roots.is_empty() {
        let mut last = ends[0];
        for share in bracket.grid(PARTS).into_iter().skip(1) {
            let next = finder.sample(bracket.at(share))?;
            finder.between([std::mem::replace(&mut last, next), next], 0)?;
        }
    }
    Ok(finder.outcome())
}

impl Finder<'_> {
    fn sample(&mut self, x: f64) -> Result<Sample> {
        let sides = (self.function)(&[x])?;
        let size = sides.as_ref().map_or(0.0, |sides| sides[0].abs().max(sides[1].abs()));
        let gap = sides.map(|sides| sides[0] - sides[1]);
        let gap = gap.map(|gap| if gap.abs() <= f64::EPSILON * size { 0.0 } else { gap });
        self.samples.push(Sample { x, gap, size });
        Ok(Sample { x, gap, size })
    }

    /// Looks for a root after one sample, and up to another. Next to a refused point, it looks up
    /// to the edge of what is refused.
    fn between(&mut self, [a, b]: [Sample; 2], depth: usize) -> Result<()> {
        match (a.gap, b.gap) {
            (_, Some(0.0)) => self.roots.push(b.x),
            (Some(0.0), _) | (None, None) => {}
            (Some(first), Some(second)) if first.signum() == second.signum() => {}
            _ if depth == EDGE_STEPS => {}
            (Some(first), Some(second)) => self.close([(a, first), (b, second)], depth)?,
            _ => {
                let middle = self.sample(a.x.midpoint(b.x))?;
                self.between([a, middle], depth + 1)?;
                self.between([middle, b], depth + 1)?;
            }
        }
        Ok(())
    }

    /// Closes in on a change of sign between two samples, each with its gap.
    fn close(&mut self, mut ends: [(Sample, f64); 2], depth: usize) -> Result<()> {
        let (mut latest, mut is_gaining) = (ends.map(|(end, gap)| (end.x, gap)), false);
        // The bracket's width at each step, and the gap across it.
        let mut history: Vec<(f64, f64)> = Vec::new();
        for step in 0..MOST_STEPS {
            let [(Sample { x: a, .. }, first), (Sample { x: b, .. }, second)] = ends;
            history.push((b - a, (first - second).abs()));
            let [(x0, gap0), (x1, gap1)] = latest;
            let secant = x1 - gap1 * (x1 - x0) / (gap1 - gap0);
            let has_fallen =
                history.get(BISECTIONS).is_some_and(|&(_, height)| gap1.abs() < NOISE * height);
            if is_gaining && has_fallen && (secant - x1).abs() <= 2.0 * f64::EPSILON * x1.abs() {
                self.roots.push(x1);
                return Ok(());
            }
            let x = match step {
                // Halving would never reach a root at zero.
                _ if a < 0.0 && b > 0.0 => 0.0,
                BISECTIONS.. if is_gaining && a < secant && secant < b => secant,
                _ => a.midpoint(b),
            };
            if x == a || x == b {
                break;
            }
            let sample = self.sample(x)?;
            let Some(gap) = sample.gap.filter(|&gap| gap != 0.0) else {
                self.between([ends[0].0, sample], depth + 1)?;
                return self.between([sample, ends[1].0], depth + 1);
            };
            is_gaining = gap.abs() < 0.75 * first.abs().min(second.abs());
            latest = [latest[1], (x, gap)];
            ends[usize::from(gap.signum() != first.signum())] = (sample, gap);
        }
        let (best, gap) = ends[usize::from(ends[1].1.abs() < ends[0].1.abs())];
        let (width, height) = history[history.len() - 1];
        let earlier = history.iter().rfind(|(wider, _)| *wider > NARROWING * width);
        let stays = height > earlier.unwrap_or(&history[0]).1 / 2.0;
        if stays && gap.abs() > NOISE * best.size {
            self.jump.get_or_insert(Root::Jump(best.x, ends.map(|(_, gap)| gap)));
        } else {
            self.roots.push(best.x);
        }
        Ok(())
    }

    fn outcome(mut self) -> Root {
        match (&self.roots[..], self.jump) {
            (&[only], _) => return Root::At(only),
            (&[first, .., last], _) => return Root::Several([first, last]),
            (_, Some(jump)) => return jump,
            _ => {}
        }
        self.samples.order_by(|a, b| a.x.total_cmp(&b.x));
        let valued = |(index, sample): (usize, &Sample)| Some((index, sample.x, sample.gap?));
        let valued: Vec<_> = self.samples.iter().enumerate().filter_map(valued).collect();
        let crossing = valued.windows(2).find(|pair| pair[0].2.signum() != pair[1].2.signum());
        match (crossing, valued.first().zip(valued.last())) {
            (Some(pair), _) => Root::Refused(self.samples[pair[0].0.midpoint(pair[1].0)].x),
            (_, Some((first, last))) => Root::OneSign([(first.1, first.2), (last.1, last.2)]),
            _ => Root::Nowhere,
        }
    }
}
