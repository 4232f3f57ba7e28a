//! The states of one phase over one cell.

use fearless_simd::prelude::*;

use super::patch::{Patch, Sample, terms};
use super::plane::{Inputs, Plane};
use super::promise::{DERIVED, LIQUID_PRESSURE, slopes_agree, tolerance};
use super::survey::{Chart, Survey, extent, halve};
use crate::Property::{self, IsobaricHeatCapacity, ThermalConductivity, Viscosity};
use crate::Variable::{Entropy, Pressure, Temperature, Volume};
use crate::equation::{Jet, Point};
use crate::grid::{Cell, Verdict};
use crate::number::{Span, on_lanes, select};
use crate::state::Model;
use crate::{Fluid, PhaseKind, Query, Result, State};

/// How far a tile reaches, in its own coordinates. Its samples end at 1.
const REACH: f64 = 1.01;
/// A slope that passes through zero is held to this share of the steepest in the tile.
const LEAST_SLOPE: f64 = 0.1;
/// The bounds of a slope's tolerance, in the tile's coordinates, as multiples of the value's. Less
/// would be noise, and more could hide an error of the value between two samples.
const SLOPE_ERRORS: [f64; 2] = [1e-4, 8.0];
/// Where cp varies by more than this factor, its peak may hide between the samples.
const CP_SPREAD: f64 = 2.0;
/// The relative tolerance of μ and k, which have no slopes to be checked by.
const TRANSPORT_ERROR: f64 = 0.4 * DERIVED;
/// A cell is halved this often at most for the sake of μ and k alone.
const TRANSPORT_HALVINGS: u8 = 6;

/// The transport properties that a tile holds, by lane.
const TRANSPORT: [Property; 2] = [Viscosity, ThermalConductivity];

#[repr(C)]
pub(super) struct Tile {
    frame: [Span; 2],
    plane: &'static Plane,
    /// A gas has pv in its second lane, which varies far less than p or v.
    is_gas: bool,
    /// T; p or v, whichever is not an input; and s.
    state: Patch<{ terms(7) }, 4>,
    /// None where the model answers for them.
    transport: Option<Patch<{ terms(5) }, 2>>,
}

impl Tile {
    pub(super) fn build(plane: &'static Plane, cell: Cell<2>, chart: Chart<'_>) -> Verdict<Self> {
        let survey = match Survey::of(plane, cell, chart) {
            Ok(survey) => survey,
            Err(verdict) => return verdict,
        };
        let Survey { frame, ref states } = survey;
        let is_gas = states[0].1.phase().kind() != PhaseKind::Liquid;
        let (state, quality) = Patch::fit(frame, &state_samples(plane, &survey, is_gas));
        let tile = Self { frame, plane, is_gas, state, transport: None };
        let agrees = |(at, models): &([f64; 2], State)| tile.agrees(*at, models);
        let capacities =
            states.iter().filter_map(|(_, state)| state.get(IsobaricHeatCapacity).ok());
        let [least, most] = extent(capacities);
        if quality.miss > 1.0 || most > CP_SPREAD * least || !states.iter().all(agrees) {
            return halve(cell, quality.axis);
        }
        let may_halve = cell.halvings.iter().sum::<u8>() < TRANSPORT_HALVINGS;
        let (transport, axis) = match fit_transport(plane, &survey) {
            Ok((patch, axis)) => (Some(patch), axis),
            Err(Some(axis)) if may_halve => return Verdict::Halve(axis),
            Err(_) => (None, quality.axis),
        };

        let others = survey.others(plane, chart).filter(|others| others.iter().all(agrees));
        let Some(others) = others else { return halve(cell, quality.axis) };
        let tile = Self { transport, ..tile };
        match others.iter().all(|(at, models)| tile.transport_agrees(*at, models)) {
            true => Verdict::Keep(tile),
            false if may_halve => Verdict::Halve(axis),
            false => Verdict::Keep(Self { transport: None, ..tile }),
        }
    }

    /// Whether the tile's state at a point is the model's, within what a check may use of the promise.
    fn agrees(&self, at: [f64; 2], models: &State) -> bool {
        let point = on_lanes!(simd => self.point(simd, self.plane.inputs, at));
        point.is_some_and(|point| {
            let is_close = |variable| {
                (point.value(variable) - models.point.value(variable)).abs()
                    <= tolerance(variable, models)
            };
            [Temperature, Pressure, Volume, Entropy].into_iter().all(is_close)
                && slopes_agree(&State::new(self.plane.origin.info, models.phase(), point), models)
        })
    }

    /// The same for μ and k, if the tile holds them.
    fn transport_agrees(&self, at: [f64; 2], models: &State) -> bool {
        let Some(values) = on_lanes!(simd => self.transport(simd, at)) else { return true };
        TRANSPORT.into_iter().zip(values).all(|(property, ours)| {
            models.value(property).is_ok_and(|value| (ours - value).abs() <= DERIVED * value)
        })
    }

    /// The point at `[x, y]`, with the slopes of the polynomials as its gradients.
    #[inline(always)]
    pub(super) fn point<S: Simd>(
        &self,
        simd: S,
        inputs: Inputs,
        [x, y]: [f64; 2],
    ) -> Option<Point> {
        let local = self.local([x, y]);
        let [values, by_x, by_y] = self.state.at(simd, local);
        let (by_x, by_y) = (by_x * self.frame[0].scale, by_y * self.frame[1].scale);
        let jet = |lane: usize| Jet::new(values[lane], by_x[lane], by_y[lane]);
        let (t, second, s) = (jet(0), jet(1), jet(2));

        let (share, factor) =
            (f64::from(u8::from(self.is_gas)), select(self.is_gas, x, 1.0).recip());
        let value = second.value * factor;
        let other = Jet::new(value, (second.x - share * value) * factor, second.y * factor);
        let first = Jet::new(x, 1.0, 0.0);
        let jets = match inputs {
            Inputs::Ph => [first, t, other, Jet::new(y, 0.0, 1.0), s],
            Inputs::Vu => {
                let h = Jet::new(y + value * x, value + x * other.x, 1.0 + x * other.y);
                [other, t, first, h, s]
            }
        };
        // A liquid's pressure may be less than its tolerance.
        let has_sign = value > 0.0 || (self.plane.imposed.is_some() && value < -LIQUID_PRESSURE);
        let is_right = local[0].abs().max(local[1].abs()) <= REACH && has_sign;
        is_right.then_some(Point::from_jets(jets, f64::NAN))
    }

    /// μ and k, if the tile holds them.
    #[inline(always)]
    pub(super) fn transport<S: Simd>(&self, simd: S, at: [f64; 2]) -> Option<[f64; 2]> {
        let [values, ..] = self.transport.as_ref()?.at(simd, self.local(at));
        Some([values[0], values[1]])
    }

    #[inline(always)]
    fn local(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.frame[0].local(x), self.frame[1].local(y)]
    }
}

/// A state from a tile has the tile's μ and k. All else that its point does not tell is the model's.
impl Model for Tile {
    fn fluid(&'static self) -> &'static dyn Fluid {
        &*self.plane.model
    }

    fn property(&self, state: &State, property: Property) -> Result<f64> {
        use Property::{KinematicViscosity, PrandtlNumber, ThermalDiffusivity};
        let at = self.plane.place(state);
        if let Some(lane) = TRANSPORT.iter().position(|&held| held == property)
            && let Some(values) = on_lanes!(simd => self.transport(simd, at))
            && !state.point.is_mixture()
        {
            return Ok(values[lane]);
        } else if matches!(property, PrandtlNumber | KinematicViscosity | ThermalDiffusivity)
            || property.is_uncertainty()
        {
            return state.by_formula(property);
        }
        self.plane.solve(at)?.within(state.origin).value(property)
    }

    fn is_tile(&self) -> bool {
        true
    }
}

/// The samples of each lane of [`Tile::state`].
fn state_samples(plane: &Plane, survey: &Survey, is_gas: bool) -> [Vec<Sample>; 3] {
    let [x, y] = plane.inputs.variables();
    let other = if x == Pressure { Volume } else { Pressure };
    [Temperature, other, Entropy].map(|variable| {
        let sample = |&(at, ref state): &([f64; 2], State)| {
            let (point, tolerance) = (&state.point, tolerance(variable, state));
            let value = point.value(variable);
            let (by_x, by_y) = (point.derivative(variable, x, y), point.derivative(variable, y, x));
            if is_gas && variable == other {
                let jet = [value * at[0], value + by_x * at[0], by_y * at[0]];
                Sample { at, jet, tolerances: [tolerance * at[0]; 3] }
            } else {
                Sample { at, jet: [value, by_x, by_y], tolerances: [tolerance; 3] }
            }
        };
        let mut samples: Vec<_> = survey.states.iter().map(sample).collect();
        for (part, span) in [1, 2].into_iter().zip(survey.frame) {
            let [_, steepest] = extent(samples.iter().map(|sample| sample.jet[part].abs()));
            for Sample { jet, tolerances, .. } in &mut samples {
                let [least, most] = SLOPE_ERRORS.map(|factor| factor * tolerances[0] * span.scale);
                let size = jet[part].abs().max(LEAST_SLOPE * steepest);
                tolerances[part] = (DERIVED * size).max(least).min(most);
            }
        }
        samples
    })
}

/// The patch of μ and k, and the axis along which it is rougher.
///
/// # Errors
/// The axis along which to halve the cell, if that would help.
fn fit_transport(
    plane: &Plane,
    survey: &Survey,
) -> Result<(Patch<{ terms(5) }, 2>, usize), Option<usize>> {
    let lanes = TRANSPORT.map(|property| {
        let sample = |&(at, ref state): &([f64; 2], State)| {
            state
                .value(property)
                .ok()
                .map(|value| Sample::value(at, value, TRANSPORT_ERROR * value))
        };
        survey.states.iter().filter_map(sample).collect::<Vec<_>>()
    });
    if lanes.iter().any(|samples| samples.len() < survey.states.len()) {
        return Err(lanes.iter().all(|samples| !samples.is_empty()).then_some(1));
    }
    // An equation's range ends at a pressure and a temperature, and that corner may lie between
    // the samples.
    let [p, t] = [Pressure, Temperature].map(|variable| {
        (variable, extent(survey.states.iter().map(|(_, state)| state.point.value(variable)))[1])
    });
    let corner = Query::new(p, t).and_then(|query| plane.model.solve(&query));
    if corner.is_ok_and(|state| TRANSPORT.iter().any(|&property| state.value(property).is_err())) {
        return Err(Some(1));
    }
    let (patch, quality) = Patch::fit(survey.frame, &lanes);
    if quality.miss <= 1.0 { Ok((patch, quality.axis)) } else { Err(Some(quality.axis)) }
}
