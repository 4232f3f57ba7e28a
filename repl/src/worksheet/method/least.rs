//! The least value of a function within brackets, where some margins must not be negative.
//!
//! The whole of the brackets is sampled first. With one unknown, each dip is then narrowed by the
//! golden section, which needs no slope and so finds a kink or an edge too. With several, Powell's
//! COBYLA starts from the best samples. It lands exactly on margins, but stops early in a narrow
//! valley or on a kink, so an [evolution strategy](super::evolution) checks it. The result is always the best point that was tried.

use std::cell::RefCell;

use cobyla::{RhoBeg, StopTols};

use super::evolution::{Rank, evolve};
use super::{Bracket, Function, scattered};
use crate::error::{Error, Result};
use crate::order::Sort;

/// One bracket is cut into so many parts.
const PARTS: u32 = 200;
/// So many of its dips are narrowed, the deepest first.
const DIPS: usize = 8;
/// Several brackets get so many samples for each of them.
const SAMPLES: usize = 24;
/// COBYLA starts from so many of the samples, besides the present values.
const STARTS: usize = 3;
/// It and the evolution strategy take turns until they agree, but at most so often.
const ROUNDS: usize = 8;
/// A gain below this share of the value is nothing.
const NO_GAIN: f64 = 1e-7;
/// The share of a bracket within which two points are neighbors.
const NEAR: f64 = 1e-5;

pub(in crate::worksheet) enum Optimum {
    At {
        point: Vec<f64>,
        /// The indices of the margins that are used up.
        binding: Vec<usize>,
        /// Whether a neighbor is refused.
        is_at_edge: bool,
    },
    /// The point that comes nearest to the margins, and the index of the one that it misses most.
    Infeasible(Vec<f64>, usize),
    Unbounded(Vec<f64>),
    Unsettled(Vec<f64>),
    Flat,
    /// No point has a value.
    Nowhere,
}

/// A point as a share of each bracket.
#[derive(Clone)]
struct Sample {
    shares: Vec<f64>,
    /// The value and then each margin, unless the point is refused.
    numbers: Option<Vec<f64>>,
}

struct Explorer<'a> {
    function: Function<'a>,
    brackets: &'a [Bracket],
    /// How much the value and each margin differ among the first samples.
    spreads: Vec<f64>,
    best: Sample,
}

/// `function` gives the value and then each margin. `start` has the unknowns' present values.
pub(in crate::worksheet) fn least<'a>(
    brackets: &'a [Bracket],
    start: Option<&[f64]>,
    function: Function<'a>,
) -> Result<Optimum> {
    let count = brackets.len();
    let start =
        start.map(|point| brackets.iter().zip(point).map(|(b, &x)| b.share_of(x)).collect());
    let first: Vec<Vec<f64>> = match brackets {
        [only] => {
            let mut shares = only.grid(PARTS);
            shares.extend(start.iter().flatten());
            shares.order_by(f64::total_cmp);
            shares.dedup();
            shares.into_iter().map(|share| vec![share]).collect()
        }
        _ => start.into_iter().chain((0..SAMPLES * count).map(|n| scattered(n, count))).collect(),
    };
    let best = Sample { shares: first[0].clone(), numbers: None };
    let mut explorer = Explorer { function, brackets, spreads: Vec::new(), best };
    let samples = first.into_iter().map(|shares| explorer.sample(shares));
    let samples = samples.collect::<Result<Vec<_>>>()?;
    let valued: Vec<_> = samples.iter().filter_map(|sample| sample.numbers.as_ref()).collect();
    let Some(example) = valued.first() else { return Ok(Optimum::Nowhere) };
    explorer.spreads =
        (0..example.len()).map(|i| spread(valued.iter().map(|n| n[i]).collect())).collect();
    samples.iter().for_each(|sample| explorer.consider(sample));

    let is_settled =
        if count == 1 { explorer.along_line(&samples)? } else { explorer.in_box(&samples)? };
    let is_flat = |numbers: &&Vec<f64>| (numbers[0] - example[0]).abs() <= 1e-13 * example[0].abs();
    if valued.len() > 1 && valued.iter().copied().chain(&explorer.best.numbers).all(|n| is_flat(&n))
    {
        return Ok(Optimum::Flat);
    }
    explorer.outcome(is_settled)
}

/// The range of the middle half of some values, or else another size that is not zero.
fn spread(mut values: Vec<f64>) -> f64 {
    values.order_by(f64::total_cmp);
    let last = values.len() - 1;
    let sizes =
        [values[last - last / 4] - values[last / 4], values[last] - values[0], values[0].abs()];
    sizes.into_iter().find(|&size| size > 1e-100).unwrap_or(1.0)
}

impl Explorer<'_> {
    fn point(&self, shares: &[f64]) -> Vec<f64> {
        self.brackets.iter().zip(shares).map(|(bracket, &share)| bracket.at(share)).collect()
    }

    fn sample(&mut self, mut shares: Vec<f64>) -> Result<Sample> {
        shares
            .iter_mut()
            .for_each(|share| *share = if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) });
        let point = self.point(&shares);
        let sample = Sample { numbers: (self.function)(&point)?, shares };
        self.consider(&sample);
        Ok(sample)
    }

    fn consider(&mut self, sample: &Sample) {
        if !self.spreads.is_empty() && self.rank(sample) < self.rank(&self.best) {
            self.best = sample.clone();
        }
    }

    fn rank(&self, sample: &Sample) -> Rank {
        let Some(numbers) = &sample.numbers else { return (f64::INFINITY, 0.0) };
        let missed = numbers.iter().zip(&self.spreads).skip(1).filter(|(margin, _)| **margin < 0.0);
        (missed.fold(0.0, |sum, (margin, spread)| sum + 1e-300 - margin / spread), numbers[0])
    }

    fn sorted<'s>(&self, samples: impl Iterator<Item = &'s Sample>) -> Vec<&'s Sample> {
        let mut valued: Vec<_> = samples.filter(|sample| sample.numbers.is_some()).collect();
        valued.order_by(|a, b| {
            self.rank(a).partial_cmp(&self.rank(b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        valued
    }

    fn along_line(&mut self, samples: &[Sample]) -> Result<bool> {
        let around = |index: usize| [index.saturating_sub(1), (index + 1).min(samples.len() - 1)];
        let is_dip = |&(index, sample): &(usize, &Sample)| {
            around(index).iter().all(|&other| self.rank(sample) <= self.rank(&samples[other]))
        };
        let dips = self.sorted(samples.iter().enumerate().filter(is_dip).map(|(_, sample)| sample));
        for dip in dips.into_iter().take(DIPS) {
            let index = samples.partition_point(|sample| sample.shares[0] < dip.shares[0]);
            let [mut low, mut high] = around(index).map(|other| samples[other].shares[0]);
            let mut inner = dip.clone();
            while high - low > 1e-13 {
                let x = inner.shares[0];
                let far = if x - low > high - x { low } else { high };
                let probe = self.sample(vec![x + 0.381_966 * (far - x)])?;
                let is_better = self.rank(&probe) < self.rank(&inner);
                let end = if is_better == (far == low) { &mut high } else { &mut low };
                *end = if is_better { x } else { probe.shares[0] };
                inner = if is_better { probe } else { inner };
            }
        }
        Ok(true)
    }

    /// Gives whether the search has settled.
    fn in_box(&mut self, samples: &[Sample]) -> Result<bool> {
        let others = self.sorted(samples[1..].iter());
        let starts = samples[..1].iter().filter(|first| first.numbers.is_some());
        for start in starts.chain(others.into_iter().take(STARTS)) {
            self.cobyla(start.shares.clone(), 0.1, 3e-3)?;
        }
        let mut idle = 0;
        for round in 0..ROUNDS {
            self.cobyla(self.best.shares.clone(), 1e-2, 1e-7)?;
            let (start, floor) = (self.best.shares.clone(), 1e-15 * self.spreads[0]);
            let beats = |one: Rank, other: Rank| {
                1.01 * one.0 < other.0
                    || one.0 <= other.0
                        && other.1 - one.1 > (NO_GAIN * one.1.abs()).max(1e3 * floor)
            };
            let before = self.rank(&self.best);
            let rank_of = &mut |shares| self.sample(shares).map(|sample| self.rank(&sample));
            let end = evolve(&start, round, floor, &|rank| beats(rank, before), rank_of)?;
            // The point stands if the strategy ends there too, or twice finds nothing better.
            idle = if beats(self.rank(&self.best), before) { 0 } else { idle + 1 };
            if idle == 2 || idle == 1 && end.is_some_and(|end| !beats(before, end)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs COBYLA with steps from `first` down to `last`. It asks for the value and for each margin
    /// apart, and cannot be stopped, so the latest point and any error are kept here.
    fn cobyla(&mut self, start: Vec<f64>, first: f64, last: f64) -> Result<()> {
        let (count, spreads, base) = (start.len(), self.spreads.clone(), self.rank(&self.best).1);
        let latest = RefCell::new((self, None::<(Vec<f64>, Sample)>, None::<Error>));
        let number = |shares: &[f64], index: usize| {
            let (explorer, known, error) = &mut *latest.borrow_mut();
            if error.is_none() && known.as_ref().is_none_or(|(at, _)| at != shares) {
                let sample = explorer.sample(shares.to_vec()).map_err(|fault| *error = Some(fault));
                *known = sample.ok().map(|sample| (shares.to_vec(), sample));
            }
            let numbers = known.as_ref().and_then(|(_, sample)| sample.numbers.as_ref());
            match (index, numbers.map(|numbers| numbers[index])) {
                (0, Some(value)) => ((value - base) / spreads[0]).clamp(-1e9, 1e9),
                // It ends a little outside a margin, so it is told of a narrower one.
                (_, Some(margin)) => (margin / spreads[index]).clamp(-1e9, 1e9) - last / 100.0,
                (0, None) => 2.0,
                (_, None) => -1.0,
            }
        };
        let part = |index| move |shares: &[f64], (): &mut ()| number(shares, index);
        let margins: Vec<_> = (1..spreads.len()).map(part).collect();
        let stop = Some(StopTols { xtol_rel: last / first, ..StopTols::default() });
        let (bounds, most) = (vec![(0.0, 1.0); count], 100 * count);
        // Whatever it says of its end, the best point has been noted.
        let _ = cobyla::minimize(
            part(0),
            &start,
            &bounds,
            &margins,
            (),
            most,
            RhoBeg::All(first),
            stop,
        );
        latest.into_inner().2.map_or(Ok(()), Err)
    }

    /// The numbers of those of two points along an axis that have any.
    fn neighbors(&mut self, center: &Sample, axis: usize, distance: f64) -> Result<Vec<Vec<f64>>> {
        let mut neighbors = Vec::new();
        for step in [-distance, distance] {
            let mut shares = center.shares.clone();
            shares[axis] += step;
            neighbors.extend(self.sample(shares)?.numbers);
        }
        Ok(neighbors)
    }

    fn outcome(mut self, is_settled: bool) -> Result<Optimum> {
        // A point within rounding of a bracket's end is that end.
        let at_ends =
            |&share: &f64| if share.min(1.0 - share) < 1e-7 { share.round() } else { share };
        let mut best = self.best.clone();
        let rounded = self.sample(best.shares.iter().map(at_ends).collect())?;
        let ((missed, value), (least_missed, least)) = (self.rank(&rounded), self.rank(&best));
        if missed <= least_missed
            && value <= least + 1e-10 * least.abs().max(1e-3 * self.spreads[0])
        {
            best = rounded;
        }
        let (point, numbers) = (self.point(&best.shares), best.numbers.clone().unwrap_or_default());
        let relative = |index: &usize| numbers[*index] / self.spreads[*index];
        let tightest = (1..numbers.len()).min_by(|a, b| relative(a).total_cmp(&relative(b)));
        if let Some(index) = tightest.filter(|&index| numbers[index] < 0.0) {
            return Ok(Optimum::Infeasible(point, index - 1));
        }

        let (mut is_at_edge, mut binding) = (false, Vec::new());
        for axis in 0..point.len() {
            let near = self.neighbors(&best, axis, NEAR)?;
            is_at_edge |= near.len() < 2;
            binding.extend(
                (1..numbers.len()).filter(|&i| near.iter().any(|own| own[i] < 0.0)).map(|i| i - 1),
            );
            // The steepest finite peak is level this close to its top.
            let nearest = self.neighbors(&best, axis, 1e-10)?;
            let is_cliff =
                |own: &Vec<f64>| own[0] - numbers[0] > self.spreads[0].max(0.1 * numbers[0].abs());
            if !nearest.is_empty() && nearest.iter().all(is_cliff) {
                return Ok(Optimum::Unbounded(point));
            }
        }
        binding.order_by(Ord::cmp);
        binding.dedup();
        Ok(if is_settled {
            Optimum::At { point, binding, is_at_edge }
        } else {
            Optimum::Unsettled(point)
        })
    }
}
