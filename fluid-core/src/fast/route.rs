//! A fast way from one pair of inputs to a state.

use crate::Variable::{Pressure, Quality, Temperature, Volume};
use crate::equation::Point;
use crate::number::{Real, out_of_line};
use crate::solver::{Surface, solve};
use crate::state::Origin;
use crate::{Phase, Query, Result, Side, State};

/// A part of a model's range in which one piece of straight-line code finds the state.
pub trait Zone: Copy + 'static {
    /// The zone that has this [`index`](Self::index).
    fn from_index(index: u8) -> Option<Self>;

    /// The zone's number.
    fn index(self) -> u8;

    /// The side of the saturation line. None inside the dome.
    fn side(self) -> Option<Side>;

    /// Whether its states are metastable.
    #[inline(always)]
    fn is_metastable(self) -> bool {
        false
    }

    /// The zone as a number, for lanes to choose among.
    #[inline(always)]
    fn label<R: Real>(self, like: R) -> R {
        like.constant(self.index().into())
    }
}

/// Where a state is expected to lie, and where the search for it starts.
#[derive(Clone, Copy)]
pub struct Guess<R> {
    /// A [`Zone::label`], [`Guess::ELSEWHERE`] or [`Guess::AMBIGUOUS`].
    pub zone: R,
    /// What the guess has found that the solution needs.
    pub hints: [R; 3],
}

impl Guess<f64> {
    /// The label of a state that is left to the general solver.
    pub const ELSEWHERE: f64 = 255.0;
    /// The label of inputs that surely fit several states. A batch need not find them.
    pub const AMBIGUOUS: f64 = 254.0;
}

/// The most zones in which one state is sought.
const ATTEMPTS: usize = 3;

/// Guesses a state's zone, solves there, and checks the answer. One state and a batch take the
/// same route. Whatever fails a check goes to the general solver, so a route may miss at an edge,
/// but must never pass a wrong answer.
///
/// The inputs are as [`Query::basic_inputs`] gives them. In a batch they may be any numbers.
pub trait Route: Sized {
    /// The route's zones.
    type Zone: Zone;

    /// Whether an input may be a volume. If not, no division is spent on a density.
    const TAKES_VOLUME: bool = false;

    /// Where the state is expected.
    fn guess_region<R: Real>(&self, inputs: [R; 2]) -> Guess<R>;

    /// The part of the guess that cannot run on lanes.
    #[inline(always)]
    fn look_up(&self, guess: Guess<f64>) -> Guess<f64> {
        guess
    }

    /// The same for a block. The columns are each point's three hints, and its label.
    #[inline(always)]
    fn look_up_each(&self, columns: [&mut [f64]; 4]) {
        let _ = columns;
    }

    /// The point in `zone`, and the lanes in which it is right.
    fn solve<R: Real>(
        &self,
        zone: Self::Zone,
        inputs: [R; 2],
        hints: [R; 3],
    ) -> (Point<R>, R::Mask);

    /// The checks that cannot run on lanes: the warnings of the answer at p, T and v, or None if
    /// it is not right after all.
    #[inline(always)]
    fn review(&self, zone: Self::Zone, answer: [f64; 3]) -> Option<&'static [&'static str]> {
        let _ = (zone, answer);
        Some(&[])
    }

    /// Where to look next, after an `answer` that was not right in `zone`. In a batch that is done
    /// for one point at a time.
    #[inline(always)]
    fn guess_again(&self, zone: Self::Zone, answer: &Point) -> Option<Guess<f64>> {
        let _ = (zone, answer);
        None
    }

    /// The answer to a query that the route has missed.
    #[inline(always)]
    fn after_miss(&self, model: &impl Surface, query: &Query) -> Result<State> {
        solve(model, query)
    }

    /// The state that fits a query that names no root.
    #[inline(always)]
    fn state(&self, model: &impl Surface, query: &Query) -> Result<State> {
        self.take(model, query, Ok)
    }

    /// What `pick` makes of that state. The optimizer drops all the work that `pick` has no use for.
    #[inline(always)]
    fn take<T>(
        &self,
        model: &impl Surface,
        query: &Query,
        pick: impl Fn(State) -> Result<T>,
    ) -> Result<T> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(simd) = crate::number::level().as_avx2() {
            use fearless_simd::Simd;
            return simd.vectorize(
                #[inline(always)]
                || take_as::<crate::number::Fused, _, _>(self, model, query, pick),
            );
        }
        out_of_line!(0.0, take_as::<f64, _, _>(self, model, query, pick))
    }
}

#[inline(always)]
fn take_as<R: Real<Mask = bool> + From<f64> + Into<f64>, W: Route, T>(
    route: &W,
    model: &impl Surface,
    query: &Query,
    pick: impl Fn(State) -> Result<T>,
) -> Result<T> {
    let [(_, first), (_, second)] =
        if W::TAKES_VOLUME { query.basic_inputs() } else { query.inputs() };
    let inputs = [R::from(first), R::from(second)];
    let Guess { zone, hints } = route.guess_region(inputs);
    let mut guess = route.look_up(Guess { zone: zone.into(), hints: hints.map(R::into) });
    for _ in 0..ATTEMPTS {
        let Some(zone) = zone_of(guess.zone) else { break };
        let (point, is_right) = route.solve(zone, inputs, guess.hints.map(R::from));
        let point = point.map(R::into);
        let answer = [point.value(Pressure), point.value(Temperature), point.value(Volume)];
        if is_right && let Some(warnings) = route.review(zone, answer) {
            let phase = match zone.side() {
                Some(side) => model.info().phase_at(answer[0], answer[1], side),
                None => Phase::TwoPhase { quality: point.value(Quality) },
            };
            if !query.admits(phase) {
                break;
            }
            let state = Origin::of(model).state(phase, point).with_warnings(warnings);
            return pick(state.with_metastable(zone.is_metastable()));
        }
        let Some(next) = route.guess_again(zone, &point) else { break };
        guess = next;
    }
    route.after_miss(model, query).and_then(pick)
}

#[inline(always)]
pub(super) fn zone_of<Z: Zone>(label: f64) -> Option<Z> {
    // The sum leaves a small whole number in the lowest bits.
    Z::from_index((label + (1u64 << 52) as f64).to_bits() as u8)
}
