//! A phase that lives on where another is stable: supersaturated vapor, and liquid that is
//! superheated, supercooled or under tension.

use super::checked::Checked;
use super::found::Found;
use super::quality::QualityLine;
use super::single_phase;
use super::tolerance::{Stop, Target, distance, largest_residual};
use crate::Variable::{self, Enthalpy, InternalEnergy, Pressure, Quality, Temperature, Volume};
use crate::equation::{Point, Range};
use crate::{Error, Query, Result, Side, State};

/// Newton's steps and their shortenings, together.
const MAX_STEPS: usize = 60;
/// An isoline is sampled at so many steps, and each end of the phase is narrowed by so many halvings.
const SAMPLES: u32 = 8;
const BISECTIONS: u32 = 10;
/// A metastable equation need not meet the stable one exactly on the saturation line.
const OVERLAP: f64 = 2e-3;

pub(super) struct Metastable<'a> {
    model: Checked<'a>,
    query: &'a Query,
    side: Side,
    /// The limits of T and p of a liquid that goes beyond those of the stable states.
    wider: Option<[Range; 2]>,
}

impl<'a> Metastable<'a> {
    pub(super) fn new(model: Checked<'a>, query: &'a Query, side: Side) -> Self {
        let wider = model.info.metastable_liquid.filter(|_| side == Side::Liquid);
        Self { model, query, side, wider }
    }

    /// Adds the metastable states that have the query's inputs, or says why there is none.
    /// `stable` is a state that has them at equilibrium.
    pub(super) fn find(&self, stable: Option<&State>, found: &mut Found<'_>) -> Result<()> {
        let anchor = match self.query.basic_inputs() {
            [_, (Quality, _)] => return Err(self.query.no_state("")),
            [(Pressure, p), (Temperature, t)] => return self.offer(self.at(p, t)?, found),
            [given @ (Pressure | Temperature, _), _] => Some(given),
            [enthalpy @ (Enthalpy, _), (InternalEnergy, _)] => self.boiling_point(enthalpy)?,
            _ => stable.map(|state| (Temperature, state.temperature().value)),
        };
        let from = |[p, t]: [f64; 2]| self.newton(self.at(p, t)?);
        let outcome = match anchor.map(|anchor| self.model.saturation(anchor)) {
            Some(Ok(line)) => from([line.p, line.t]).and_then(|point| self.offer(point, found)),
            _ => Err(self.query.no_state("")),
        };
        // A liquid that is merely superheated is not listed beside the rarer kinds.
        if !found.states.first().is_some_and(|state| self.is_superheated(&state.point)) {
            for point in self.other_starts().chain(self.ends_of_isoline()).flat_map(from) {
                let is_new =
                    |old: &State| distance(&old.point, &point, &[Temperature, Volume]) > 1e-6;
                if found.states.iter().all(is_new) {
                    self.offer(point, found).ok();
                }
            }
        }
        if found.is_empty() { outcome } else { Ok(()) }
    }

    /// The temperature of the saturated liquid that has this enthalpy. A vapor's h and u follow T
    /// alike, so that Newton's method cannot tell how many vapors have them.
    fn boiling_point(&self, enthalpy: (Variable, f64)) -> Result<Option<(Variable, f64)>> {
        if self.side == Side::Vapor {
            return Err(self.query.no_state("a supersaturated vapor needs another pair"));
        }
        let mut found = Found::new(self.model);
        QualityLine::new(self.model, 0.0)
            .and_then(|line| line.find(Target::new(self.model.info, enthalpy), &mut found))
            .ok();
        Ok(found.states.first().map(|state| (Temperature, state.temperature().value)))
    }

    /// Refuses a pressure or a temperature that not even a metastable liquid reaches down to.
    pub(super) fn check_lower_limits(&self) -> Result<()> {
        let Some([temperatures, pressures]) = self.wider else { return Ok(()) };
        for (variable, value) in self.query.inputs() {
            match variable {
                Temperature if value < temperatures.min => temperatures.check(variable, value)?,
                Pressure if value < pressures.min => pressures.check(variable, value)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether the query is for a liquid under tension, and the model has such states.
    pub(super) fn is_under_tension(&self) -> bool {
        self.wider.is_some() && matches!(self.query.inputs()[0], (Pressure, ..=0.0))
    }

    /// More initial guesses, as p and T. They lie on both sides of water's density maximum and of
    /// zero pressure, since on each side a liquid may fit.
    fn other_starts(&self) -> impl Iterator<Item = [f64; 2]> {
        self.wider.into_iter().flat_map(|[t, p]| {
            let warm = 0.8 * t.min + 0.2 * t.max;
            [[p.max / 10.0, warm], [p.min / 2.0, warm], [1.0, t.min], [p.max, t.min]]
        })
    }

    /// If p or T is given: the ends of each stretch of that isoline on which the phase exists. The
    /// other input may turn between them, and from each end Newton's method finds the nearer root.
    fn ends_of_isoline(&self) -> impl Iterator<Item = [f64; 2]> {
        let [temperatures, pressures] = self.limits();
        let (given, value) = self.query.basic_inputs()[0];
        let Range { min, max, .. } = if given == Pressure { temperatures } else { pressures };
        let place = move |share: f64| {
            let free = min + (max - min) * share;
            if given == Pressure { [value, free] } else { [free, value] }
        };
        let exists = move |share: f64| {
            (0.0..=1.0).contains(&share) && self.at(place(share)[0], place(share)[1]).is_ok()
        };
        let step = 1.0 / f64::from(SAMPLES);
        let samples =
            (0..=SAMPLES).filter(move |_| given <= Temperature).map(move |i| f64::from(i) * step);
        let edges = samples
            .filter(move |&share| exists(share))
            .flat_map(move |share| [(share, share - step), (share, share + step)]);
        edges.filter(move |&(_, beside)| !exists(beside)).map(move |(mut inside, mut outside)| {
            for _ in 0..BISECTIONS {
                let middle = inside.midpoint(outside);
                *(if exists(middle) { &mut inside } else { &mut outside }) = middle;
            }
            place(inside)
        })
    }

    fn limits(&self) -> [Range; 2] {
        self.wider.unwrap_or([self.model.info.temperatures, self.model.info.pressures])
    }

    fn at(&self, p: f64, t: f64) -> Result<Point> {
        let [temperatures, pressures] = self.limits();
        if !(temperatures.contains(t) && pressures.contains(p)) {
            return Err(self.query.no_state(""));
        }
        self.model.metastable(p, t, self.side).map_err(|error| match error {
            Error::Unsupported(note) => self.query.no_state(note),
            other => other,
        })
    }

    /// Newton's method in p and T, with each step shortened until the phase exists at its end.
    fn newton(&self, mut point: Point) -> Result<Point> {
        let inputs = self.query.basic_inputs();
        let mut share = 1.0;
        let mut obstacle = self.query.no_state("");
        for _ in 0..MAX_STEPS {
            let step = point.step_to(inputs);
            // A liquid's pressure is lost in rounding, so it is the other changes that must vanish.
            let moved = point.moved(step);
            if distance(&point, &moved, &[Temperature, Volume]) < 1e-11 {
                return Ok(moved);
            }
            if largest_residual(self.model.info, &point, inputs) < 1e-13 {
                return Ok(point);
            }
            let next = point.moved(step.map(|length| length * share));
            let [temperatures, _] = self.limits();
            let t = next.value(Temperature).max(temperatures.min);
            match self.at(next.value(Pressure), t) {
                Ok(next) => (point, share) = (next, (share * 2.0).min(1.0)),
                Err(Error::NoState { note: "", .. } | Error::NoConvergence) => share /= 4.0,
                Err(error) => (obstacle, share) = (error, share / 4.0),
            }
        }
        Err(obstacle)
    }

    /// Adds the state at `point`, if it is on the far side of the saturation line.
    fn offer(&self, point: Point, found: &mut Found<'_>) -> Result<()> {
        let (p, t) = (point.value(Pressure), point.value(Temperature));
        let is_metastable = match (self.model.saturation((Temperature, t)), self.side) {
            (Ok(line), Side::Vapor) => p > line.p * (1.0 - OVERLAP),
            (Ok(line), Side::Liquid) => p < line.p * (1.0 + OVERLAP),
            // No stable liquid fits, so one that is colder than the triple point is supercooled.
            (Err(_), _) => self.wider.is_some(),
        };
        if is_metastable {
            let mut state = single_phase(self.model.surface, point, self.side);
            state.phase = self.side.into();
            state.remark().metastable = true;
            found.offer(state, self.query.basic_inputs(), Stop::Limit)?;
        }
        if found.is_empty() { Err(self.query.no_state("")) } else { Ok(()) }
    }

    fn is_superheated(&self, point: &Point) -> bool {
        point.value(Pressure) > 0.0
            && self.model.saturation((Temperature, point.value(Temperature))).is_ok()
    }
}
