//! The error bar of a result, to first order.

use std::sync::Arc;

use fluid_units::number::rounded;

use super::point::{Item, Point};
use super::spread::{Outcome, SMALL, Spread, Step};
use crate::order::Sort;
use crate::syntax::tree::ErrorBar;

/// A whole step may miss its slope by this share of the result's error bar, and the joint steps by
/// twice that. The error bar is then right to 2 and 4 %.
const BEND: f64 = 0.15;
/// Shares of a value's scale. Below the first, a change is the rounding of arithmetic. Below the
/// second it may be a solver's noise, and below the third an optimum's.
const ROUNDING: f64 = 1e-13;
const NOISE: f64 = 1e-9;
const ROUGH_NOISE: f64 = 1e-4;
/// Below this share of the scale, a whole step is small enough, and the small one drowns in noise.
const FAINT: f64 = 1e-6;
/// Later digits of an error bar are noise, which would make one of 2 K into 1.9999999999982 K.
const DIGITS: usize = 10;

/// What each error bar does to a result.
pub(crate) struct Budget {
    /// The root of the sum of the squared effects, in SI. It is NaN if an effect is not known.
    pub(crate) plus_minus: f64,
    /// The change for a rise by each error bar that has one, the largest first.
    pub(crate) effects: Vec<(Arc<ErrorBar>, f64)>,
    /// The inputs that take a state across the saturation line, and change the result.
    pub(super) crossing: Vec<String>,
    /// Those whose whole steps miss the slope.
    pub(super) bending: Vec<String>,
    /// Whether the joint steps miss the slopes, as they do for x·y at zero.
    pub(super) is_entangled: bool,
}

impl Budget {
    /// `change` gives the result's change from an outcome. Its rounding is a share of `scale`.
    fn new(spread: &Spread, scale: f64, change: &dyn Fn(&Outcome) -> Option<f64>) -> Option<Self> {
        let noise = scale * if spread.steps()?.is_rough { ROUGH_NOISE } else { NOISE };
        let (mut effects, mut misses) = (Vec::new(), Vec::new());
        for along in spread.each() {
            let slope = |index: usize, share| Some(change(along.outcomes.get(index)?)? / share);
            let (whole, small) =
                ([slope(0, -1.0), slope(1, 1.0)], [slope(2, -SMALL), slope(3, SMALL)]);
            let Some(effect) = effect(whole, small, scale, noise) else { continue };
            // A step that is refused has a warning of its own.
            let has_value = |index: &usize| along.outcomes[*index].refusal().is_none();
            let miss =
                |index: usize| whole[index].map_or(f64::INFINITY, |own| (own - effect).abs());
            misses.push(((0..2).filter(has_value).map(miss).fold(0.0, f64::max), along.crosses));
            effects.push((along.bar.clone(), effect));
        }
        let plus_minus = effects.iter().fold(0.0, |sum: f64, (_, effect)| sum.hypot(*effect));
        let plus_minus = rounded(plus_minus, DIGITS);
        let allowed = (BEND * plus_minus).max(noise);
        let inputs = |is_named: &dyn Fn(f64, bool) -> bool| {
            let named = effects.iter().zip(&misses).filter(|(_, own)| is_named(own.0, own.1));
            named.map(|((bar, _), _)| bar.input.clone()).collect()
        };
        let crossing = inputs(&|_, crosses| crosses);
        let bending = inputs(&|miss, crosses| miss > allowed && !crosses);
        let joint_miss = |(index, outcome)| {
            let linear = effects.iter().map(|(bar, effect)| effect * Step::Joint(index).along(bar));
            Some(change(outcome)? - linear.sum::<f64>())
        };
        let joint_misses = spread.joint().iter().enumerate().filter_map(joint_miss);
        let mean_miss = joint_misses.fold(0.0, f64::hypot) / (spread.joint().len() as f64).sqrt();
        let is_entangled = mean_miss > 2.0 * allowed;
        effects.retain(|(_, effect)| *effect != 0.0);
        effects.order_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
        Some(Self { plus_minus, effects, crossing, bending, is_entangled })
    }
}

/// The change for a whole error bar, from the slope of each step down and up that has a value.
/// There is none if the result changes only by its `noise`.
fn effect(whole: [Option<f64>; 2], small: [Option<f64>; 2], scale: f64, noise: f64) -> Option<f64> {
    let mean = |[down, up]: [Option<f64>; 2]| Some(down.or(up)?.midpoint(up.or(down)?));
    let gap = |[down, up]: [Option<f64>; 2]| Some((up? - down?).abs());
    let changes = whole.into_iter().flatten().chain(small.into_iter().flatten().map(|s| s * SMALL));
    let Some(reach) = changes.map(f64::abs).reduce(f64::max) else { return Some(f64::NAN) };
    let sides_agree = |share: f64| gap(whole).is_some_and(|gap| gap <= share * reach);
    if reach <= ROUNDING * scale || reach <= noise && !sides_agree(2.0 * BEND) {
        return None;
    } else if reach <= FAINT * scale && sides_agree(SMALL) {
        return mean(whole);
    }
    let [Some(down), Some(up)] = small else { return mean(small).or(mean(whole)) };
    let miss = |side: usize| gap([whole[side], small[side]]);
    let gap = (up - down).abs();
    Some(match whole {
        // A smooth result's two slopes draw together as the step shrinks.
        [Some(below), Some(above)] if gap <= 0.1 * (above - below).abs() => down.midpoint(up),
        // One small step has met a jump, such as that between two regions of IF97.
        [Some(below), Some(above)] if gap > 3.0 * (above - below).abs() => {
            [down, up][usize::from(miss(0) >= miss(1))]
        }
        _ if gap <= 0.01 * down.abs() => down.midpoint(up),
        // At a kink, the steeper side counts.
        _ if down.abs() > up.abs() => down,
        _ => up,
    })
}

impl Spread {
    /// That of a number whose rounding is a share of `scale`, unless it is exact.
    pub(crate) fn budget(&self, scale: f64) -> Option<Budget> {
        Budget::new(self, scale, &|outcome| match outcome {
            Outcome::Change(change) => Some(*change),
            _ => None,
        })
    }

    pub(super) fn budget_of(&self, point: &Point, item: Item) -> Option<Budget> {
        let value = self.steps().and_then(|_| point.get(item).ok())?;
        Budget::new(self, value.abs(), &|outcome| match outcome {
            Outcome::Point(point) => Some(point.get(item).ok()? - value),
            _ => None,
        })
    }

    /// The error bar of a point's item, unless the point is exact or lacks the item.
    pub(crate) fn plus_minus(&self, point: &Point, item: Item) -> Option<f64> {
        self.budget_of(point, item).map(|budget| budget.plus_minus)
    }
}
