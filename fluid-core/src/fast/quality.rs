//! The fast path from a quality with v, h, s or u.
//!
//! A line of constant quality may turn, so several states may fit. The saturation line is cut once
//! into stretches, each with bounds on the slopes of both phases. For any quality, the lever rule
//! then tells where the line surely runs one way. A value that it may reach anywhere else is left to
//! the general solver.

use arrayvec::ArrayVec;

use crate::Variable::{self, Quality, Temperature};
use crate::equation::{Point, Saturated};
use crate::solver::find_root;
use crate::{At, Error, Fluid, Query, Result, Side, State};

const STRETCHES: usize = 64;
/// The ends of the stretches, as √(Tc − T) over its greatest value. The phases part as that root,
/// and the ends crowd toward the critical point until they are evenly spaced.
const ENDS: [f64; STRETCHES + 1] = {
    let mut ends = [1.0; STRETCHES + 1];
    let mut i = STRETCHES;
    while i > 1 {
        ends[i - 1] = f64::max(ends[i] - 1.0 / 57.0, 0.75 * ends[i]);
        i -= 1;
    }
    ends[0] = 0.0;
    ends
};
/// The slopes of a stretch are sampled at this many places.
const SAMPLES: usize = 5;
/// Within this share of the value at an end, rounding decides which stretch has the root.
const MARGIN: f64 = 1e-9;
/// With more states than this, the general solver lists them.
const MOST_ROOTS: usize = 3;

/// One variable along the saturation line. Each pair is of the liquid and the vapor.
pub(super) struct QualityLines {
    /// At each end, from the top down: T, and the values.
    ends: [(f64, [f64; 2]); STRETCHES + 1],
    /// The least and the greatest slopes by T in each stretch.
    slopes: [[[f64; 2]; 2]; STRETCHES],
}

impl QualityLines {
    /// None if the model lacks a phase somewhere on its line.
    #[cold]
    pub(super) fn new(model: &dyn Fluid, variable: Variable) -> Option<Box<Self>> {
        let (_, range) = model.info().saturation?;
        let temperature = |z: f64| (range.max - (range.max - range.min) * z * z).max(range.min);
        let sample = |z: f64| {
            let line = model.saturation(At::new(Temperature, temperature(z)).ok()?).ok()?;
            let along = |side| Some(line.phase(side).ok()?.point.along_line(variable, line.dp_dt));
            Some([along(Side::Liquid)?, along(Side::Vapor)?])
        };
        let mut lines =
            Box::new(Self { ends: [Default::default(); _], slopes: [Default::default(); _] });
        for (end, z) in lines.ends.iter_mut().zip(ENDS) {
            *end = (temperature(z), sample(z)?.map(|phase| phase.value));
        }
        for (slopes, z) in lines.slopes.iter_mut().zip(ENDS.windows(2)).skip(1) {
            let mut samples = [[0.0; 2]; SAMPLES];
            for (i, phases) in samples.iter_mut().enumerate() {
                let share = i as f64 / (SAMPLES - 1) as f64;
                *phases = sample(z[0] + (z[1] - z[0]) * share)?.map(|phase| phase.x);
            }
            let [liquid, vapor] = [0, 1].map(|side| bounds(samples.map(|phases| phases[side])));
            *slopes = [[liquid[0], vapor[0]], [liquid[1], vapor[1]]];
        }
        // At the top the slopes are infinite, but each phase moves one way, and so no farther than this.
        let [(top, first), (below, second), ..] = lines.ends;
        let steepest = [0, 1].map(|side| (first[side] - second[side]).abs() / (top - below));
        lines.slopes[0] = [steepest.map(|slope| -slope), steepest];
        Some(lines)
    }

    /// The answer to a query of this variable and a quality, unless there is doubt or no state.
    pub(super) fn solve(
        &self,
        model: &dyn Fluid,
        line: &dyn Fn(f64) -> Saturated,
        query: &Query,
    ) -> Option<Result<State>> {
        let [(variable, value), (_, quality)] = query.basic_inputs();
        let lever = |[liquid, vapor]: [f64; 2]| liquid + quality * (vapor - liquid);
        let mut states = ArrayVec::<State, MOST_ROOTS>::new();
        for (ends, slopes) in self.ends.windows(2).zip(&self.slopes) {
            let [hot, cold] = [ends[0].0, ends[1].0];
            let [above, below] = [lever(ends[0].1) - value, lever(ends[1].1) - value];
            if above.abs().min(below.abs()) <= MARGIN * (value.abs() + (above - below).abs()) {
                return None;
            }
            let [least, most] = slopes.map(lever);
            if least * most <= 0.0 {
                // Where the line may turn, it must be too far away to reach the value and return.
                let [there, back] = if below > 0.0 { [-least, most] } else { [most, -least] };
                let is_far = below.abs() / there + above.abs() / back > hot - cold;
                (is_far && above * below > 0.0).then_some(())?;
            }
            if above * below > 0.0 {
                continue;
            }
            let bracket = if above < 0.0 { [hot, cold] } else { [cold, hot] };
            let guess = hot + (cold - hot) * above / (above - below);
            let t = root(bracket, guess, (variable, value), &|t| line(t).mixture(quality))?;
            let mut state =
                model.solve(&Query::new((Temperature, t), (Quality, quality)).ok()?).ok()?;
            state.point = state.point.pinned(variable, value);
            states.try_push(state).ok()?;
        }
        (!states.is_empty()).then(|| query.choose(&mut states))
    }
}

/// The least and the greatest that a smooth function with these samples may be between them.
fn bounds(samples: [f64; SAMPLES]) -> [f64; 2] {
    let least = samples.into_iter().fold(f64::INFINITY, f64::min);
    let most = samples.into_iter().fold(f64::NEG_INFINITY, f64::max);
    let turns = samples.windows(3).any(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0);
    let room = if turns { most - least } else { 0.0 };
    [least - room, most + room]
}

/// The temperature at which a mixture has this input. None if the bracket closes on a jump.
fn root(
    bracket: [f64; 2],
    guess: f64,
    (variable, value): (Variable, f64),
    mixture: &dyn Fn(f64) -> Point,
) -> Option<f64> {
    let (tolerance, mut step) = (1e-9 * guess, f64::NAN);
    let last = find_root(bracket, guess, tolerance, |t| {
        let jet = mixture(t).jet(variable);
        step = (value - jet.value) / jet.x;
        if step.is_finite() { Ok((jet.value - value, jet.x)) } else { Err(Error::NoConvergence) }
    });
    Some(last.ok()? + step).filter(|_| step.abs() <= tolerance)
}
