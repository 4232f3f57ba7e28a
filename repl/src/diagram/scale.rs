//! Round numbers: the limits and ticks of an axis, and the levels of a family of lines.

use fluid_units::number::trimmed;

use super::region::{between, between_by_ratio};

/// The relative rounding that does not count as being beyond a limit.
const SLACK: f64 = 1e-9;

/// The numbers along an axis.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    pub(super) limits: [f64; 2],
    pub(super) is_logarithmic: bool,
    numbered: Spacing,
    fine: Spacing,
    /// Of a scale of time.
    clock: Option<Clock>,
}

/// The instant from which ticks count, and what writes an instant, given the step between ticks.
pub(super) type Clock = (f64, fn(f64, f64) -> String);

/// The steps between the ticks of a scale of time, in seconds, each with its finer one.
const TIME_STEPS: [[f64; 2]; 18] = {
    let (minute, hour, day) = (60.0, 3600.0, 86_400.0);
    [
        [1.0, 1.0],
        [5.0, 1.0],
        [15.0, 5.0],
        [minute, 15.0],
        [5.0 * minute, minute],
        [15.0 * minute, 5.0 * minute],
        [30.0 * minute, 10.0 * minute],
        [hour, 15.0 * minute],
        [3.0 * hour, hour],
        [6.0 * hour, hour],
        [12.0 * hour, 3.0 * hour],
        [day, 6.0 * hour],
        [2.0 * day, day],
        [7.0 * day, day],
        [14.0 * day, 7.0 * day],
        [28.0 * day, 7.0 * day],
        [91.0 * day, 7.0 * day],
        [364.0 * day, 91.0 * day],
    ]
};

impl Scale {
    /// A scale with about `ticks` numbered ticks.
    pub(super) fn new(limits: [f64; 2], ticks: f64, is_logarithmic: bool) -> Self {
        let numbered = match is_logarithmic {
            true => Spacing::by_ratio(limits, 1.4 * ticks),
            false => Spacing::even(limits, ticks),
        };
        Self { limits, is_logarithmic, numbered, fine: numbered.divided(), clock: None }
    }

    /// A scale of seconds from the clock's origin, with up to so many numbered ticks.
    pub(super) fn of_time([low, high]: [f64; 2], ticks: f64, clock: Clock) -> Self {
        let ([low, high], [year, _]) =
            ([low, high.max(low + 1.0)], TIME_STEPS[TIME_STEPS.len() - 1]);
        let years = year * round_step((high - low) / year / ticks).max(1.0);
        let steps = TIME_STEPS.into_iter().find(|[step, _]| step * ticks >= high - low);
        let [numbered, fine] = steps.unwrap_or([years; 2]).map(Spacing::Step);
        Self { limits: [low, high], is_logarithmic: false, numbered, fine, clock: Some(clock) }
    }

    /// What stands at a numbered tick.
    pub(super) fn text(&self, number: f64) -> String {
        match (self.clock, self.numbered) {
            (Some((origin, write)), Spacing::Step(step)) => write(origin + number, step),
            _ => round_text(number),
        }
    }

    /// Moves the limits out to round numbers.
    pub(super) fn rounded(self) -> Self {
        let [low, high] = self.limits;
        let limits = match self.fine {
            // A hair below zero, as the entropy of water at 0 °C is, does not earn another square.
            Spacing::Step(fine) => {
                [(low / fine + 0.02).floor() * fine, (high / fine - SLACK).ceil() * fine]
            }
            Spacing::Rungs(..) => {
                let rungs = |limits| Spacing::Rungs(ROUND, 1).within(limits);
                let (below, above) = (rungs([low / 10.0, low]), rungs([high, high * 10.0]));
                [*below.last().unwrap_or(&low), *above.first().unwrap_or(&high)]
            }
        };
        Self { limits, ..self }
    }

    /// How far along the scale a number lies, from 0 to 1.
    pub(super) fn share(&self, number: f64) -> f64 {
        let [low, high, number] = [self.limits[0], self.limits[1], number]
            .map(|number| if self.is_logarithmic { number.ln() } else { number });
        (number - low) / (high - low)
    }

    /// The number that lies so far along the scale.
    pub(super) fn number(&self, share: f64) -> f64 {
        if self.is_logarithmic {
            between_by_ratio(self.limits, share)
        } else {
            between(self.limits, share)
        }
    }

    pub(super) fn numbered_ticks(&self) -> Vec<f64> {
        self.numbered.within(self.limits)
    }

    pub(super) fn fine_ticks(&self) -> Vec<f64> {
        self.fine.within(self.limits)
    }
}

/// A way to space round numbers.
#[derive(Clone, Copy, Debug)]
pub(super) enum Spacing {
    /// The multiples of a step.
    Step(f64),
    /// Each of these times every nth power of ten.
    Rungs(&'static [f64], usize),
}

const ROUND: &[f64] = &[1.0, 2.0, 5.0];
const DIGITS: &[f64] = &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0];

/// Ways to divide a decade, the finest first.
const RUNGS: [&[f64]; 5] = [
    &[1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 7.0, 8.0, 9.0],
    &[1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0],
    &[1.0, 2.0, 3.0, 5.0, 7.0],
    ROUND,
    &[1.0, 3.0],
];

impl Spacing {
    /// About `count` numbers within the limits, evenly spaced.
    pub(super) fn even([low, high]: [f64; 2], count: f64) -> Self {
        Self::Step(round_step((high - low) / count))
    }

    /// Up to about `most` numbers within the limits, at like ratios.
    pub(super) fn by_ratio(limits: [f64; 2], most: f64) -> Self {
        let decades = limits[1].log10() - limits[0].log10();
        if decades < 0.5 {
            return Self::even(limits, 0.6 * most);
        }
        match RUNGS.into_iter().find(|rungs| rungs.len() as f64 * decades <= most) {
            Some(rungs) => Self::Rungs(rungs, 1),
            None => Self::Rungs(&[1.0], (decades / most).ceil() as usize),
        }
    }

    /// The finer lines between these.
    fn divided(self) -> Self {
        match self {
            Self::Step(step) => Self::Step(round_step(step / 4.5)),
            Self::Rungs(_, 1) => Self::Rungs(DIGITS, 1),
            Self::Rungs(..) => Self::Rungs(&[1.0], 1),
        }
    }

    /// The numbers within the limits, rising.
    pub(super) fn within(self, [low, high]: [f64; 2]) -> Vec<f64> {
        match self {
            Self::Step(step) if step > 0.0 => {
                let (first, last) = ((low / step - SLACK).ceil(), (high / step + SLACK).floor());
                (first as i64..=last as i64).map(|i| i as f64 * step).collect()
            }
            Self::Step(_) => Vec::new(),
            Self::Rungs(rungs, nth) => {
                let exponent = |limit: f64| limit.log10().clamp(-300.0, 300.0);
                (exponent(low).floor() as i32..=exponent(high).ceil() as i32)
                    .step_by(nth.max(1))
                    .flat_map(|power| rungs.iter().map(move |rung| rung * 10f64.powi(power)))
                    .filter(|value| (low * (1.0 - SLACK)..=high * (1.0 + SLACK)).contains(value))
                    .collect()
            }
        }
    }
}

/// A round number as text, without the noise of the arithmetic that made it.
pub(super) fn round_text(number: f64) -> String {
    trimmed(number, 10)
}

/// The one of 1, 2 and 5 times a power of ten that is nearest to `step`, by ratio.
pub(super) fn round_step(step: f64) -> f64 {
    let miss = |rung: &f64| (rung / step).ln().abs();
    let rungs = Spacing::Rungs(ROUND, 1).within([step / 3.0, step * 3.0]);
    rungs.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(step)
}
