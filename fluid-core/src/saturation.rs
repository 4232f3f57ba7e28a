//! A point of the saturation line.

use std::ops::Div;

use uom::si::f64::{
    AvailableEnergy, Pressure, SurfaceTension, TemperatureInterval, ThermodynamicTemperature,
};

use crate::equation::Point;
use crate::property::Form;
use crate::query::check_input;
use crate::state::{Origin, SINGULAR};
use crate::transport::NO_TRANSPORT;
use crate::uncertainty::warnings_of;
use crate::var::{Differentiable, Key, Per, Value, VariableKey, typed};
use crate::{Error, Info, Phase, Property, Result, Side, State, Variable, Warning};

/// Where on the saturation line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum At {
    /// At a pressure.
    Pressure(Pressure),
    /// At a temperature.
    Temperature(ThermodynamicTemperature),
}

impl At {
    /// From a pressure in Pa or a temperature in K, named at run time.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for any other variable.
    pub fn new(variable: Variable, value: f64) -> Result<Self> {
        match variable {
            Variable::Pressure => Ok(Self::Pressure(typed(value))),
            Variable::Temperature => Ok(Self::Temperature(typed(value))),
            _ => Err(Error::Unsupported("a saturation point is given by p or by T")),
        }
    }

    /// For a model: the variable, and its value in Pa or K.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] if the value is not positive and finite.
    #[inline]
    pub fn input(self) -> Result<(Variable, f64)> {
        let (variable, value) = match self {
            Self::Pressure(p) => (Variable::Pressure, p.value),
            Self::Temperature(t) => (Variable::Temperature, t.value),
        };
        check_input(variable, value).map(|()| (variable, value))
    }
}

/// A point of the saturation line: p, T, dp/dT and, if the model has them, both phases.
#[derive(Clone, Copy, Debug)]
pub struct Saturation {
    info: &'static Info,
    pub(crate) p: f64,
    pub(crate) t: f64,
    pub(crate) dp_dt: f64,
    pub(crate) phases: Option<[State; 2]>,
}

impl Saturation {
    /// The model that gave the point.
    pub fn info(&self) -> &'static Info {
        self.info
    }

    /// The saturation pressure.
    pub fn pressure(&self) -> Pressure {
        typed(self.p)
    }

    /// The saturation temperature.
    pub fn temperature(&self) -> ThermodynamicTemperature {
        typed(self.t)
    }

    /// The slope of the line.
    pub fn dp_dt(&self) -> Per<Pressure, TemperatureInterval> {
        typed(self.dp_dt)
    }

    /// The saturated phase on this side.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the model is only a vapor-pressure curve.
    #[inline]
    pub fn phase(&self, side: Side) -> Result<&State> {
        let phases = self.phases.as_ref().map(|phases| &phases[side as usize]);
        phases.ok_or(Error::Unsupported("the model gives only the vapor pressure here"))
    }

    /// The saturated liquid.
    ///
    /// # Errors
    /// As [`phase`](Self::phase).
    pub fn liquid(&self) -> Result<&State> {
        self.phase(Side::Liquid)
    }

    /// The saturated vapor.
    ///
    /// # Errors
    /// As [`phase`](Self::phase).
    pub fn vapor(&self) -> Result<&State> {
        self.phase(Side::Vapor)
    }

    /// The heat of vaporization.
    ///
    /// # Errors
    /// As [`phase`](Self::phase).
    pub fn latent_heat(&self) -> Result<AvailableEnergy> {
        Ok(self.vapor()?.enthalpy() - self.liquid()?.enthalpy())
    }

    /// The surface tension.
    ///
    /// # Errors
    /// If the model has none, or none at this temperature.
    pub fn surface_tension(&self) -> Result<SurfaceTension> {
        let none = Error::undefined(Property::SurfaceTension, NO_TRANSPORT);
        let tension = self.info.transport.ok_or(none)?.surface_tension(self.t)?;
        let unusable = Error::undefined(Property::SurfaceTension, "it has no finite value here");
        if tension.is_finite() { Ok(typed(tension)) } else { Err(unusable) }
    }

    /// Any property of the point: p, T, the surface tension, a property of one phase such as
    /// `liquid(RHO)`, or the [`uncertainty`](crate::var::uncertainty) of one of these or of the
    /// [latent heat](crate::var::UNCERTAINTY_L).
    ///
    /// # Errors
    /// As [`phase`](Self::phase) and [`State::get`], and [`Error::Undefined`] for a property in which
    /// the phases differ, if it names neither.
    pub fn get<K: Key>(&self, key: K) -> Result<K::Value> {
        self.value(key.property()).map(typed)
    }

    fn value(&self, property: Property) -> Result<f64> {
        match (property, property.form()) {
            _ if property.is_uncertainty() => Ok(self.uncertainty(property)?.value),
            (Property::Variable(Variable::Pressure), _) => Ok(self.p),
            (Property::Variable(Variable::Temperature), _) => Ok(self.t),
            (Property::SurfaceTension, _) => Ok(self.surface_tension()?.value),
            (_, Form::OfPhase(side, inner)) => self.phase(side)?.value(inner),
            _ => Err(Error::undefined(property, "each phase has its own")),
        }
    }

    /// The reasons for care with one property, as [`State::warnings_for`] gives them.
    pub fn warnings_for<K: Key>(&self, key: K) -> impl Iterator<Item = Warning> + use<K> {
        let property = key.property();
        let of_transport = self.mixture(0.0).map(|wet| wet.transport_warnings(property));
        let own = property.is_uncertainty().then(|| warnings_of(self.uncertainty(property)));
        of_transport.into_iter().flatten().chain(own.into_iter().flatten())
    }

    /// The derivative of one phase's `of` by its `by`, along the line. `of` is any property: the
    /// surface tension, on either side, gives dσ/dT.
    ///
    /// # Errors
    /// As [`phase`](Self::phase), and [`Error::Undefined`] where the slope is not finite.
    pub fn slope<A: Differentiable, B: VariableKey>(
        &self,
        side: Side,
        of: A,
        by: B,
    ) -> Result<Per<A::Change, B::Difference>>
    where
        A::Change: Div<B::Difference, Output: Value>,
    {
        let (phase @ State { point, .. }, property) = (self.phase(side)?, of.property());
        let along_line = property.derivative(by.variable(), Variable::Quality);
        if property.is_uncertainty() {
            return Err(Error::Unsupported("an uncertainty has no derivative"));
        } else if phase.is_too_steep(along_line) {
            return Err(Error::undefined(along_line, SINGULAR));
        }
        let run = point.along_line(by.variable(), self.dp_dt);
        let rise = match property {
            Property::Variable(of) if !of.is_relative() => point.along_line(of, self.dp_dt).x,
            Property::SurfaceTension => {
                self.mixture(0.0)?.change_along_line(Side::Liquid, property)?
            }
            _ => self.mixture(0.0)?.change_along_line(side, property)?,
        };
        let slope = rise / run.x;
        match (slope.is_finite(), rise.is_nan() || run.value.is_nan()) {
            (true, _) => Ok(typed(slope)),
            (_, true) => Err(Error::undefined(along_line, "the model does not give it")),
            _ => Err(Error::undefined(along_line, "it has no finite value at this point")),
        }
    }

    /// The two-phase state of this quality.
    ///
    /// # Errors
    /// As [`phase`](Self::phase), and [`Error::InvalidInput`] for a quality outside 0 to 1.
    pub fn mixture(&self, quality: f64) -> Result<State> {
        check_input(Variable::Quality, quality)?;
        let (liquid, vapor) = (self.liquid()?, self.vapor()?);
        let mut state = match quality {
            0.0 => *liquid,
            1.0 => *vapor,
            _ => {
                let point = Point::mixture(&liquid.point, &vapor.point, self.dp_dt, quality);
                let warnings = |state: &State| state.remarks.map_or(&[][..], |r| r.warnings);
                let warnings = std::cmp::max_by_key(warnings(liquid), warnings(vapor), |w| w.len());
                let state = vapor.origin.state(liquid.phase, point).with_warnings(warnings);
                vapor.extension().map_or(state, |extension| state.extended(extension))
            }
        };
        // The sum turns −0 into 0.
        state.phase = Phase::TwoPhase { quality: quality + 0.0 };
        Ok(state)
    }

    /// The same with each phase changed.
    #[inline]
    pub(crate) fn map(self, change: impl Fn(State) -> State) -> Self {
        Self { phases: self.phases.map(|both| both.map(change)), ..self }
    }

    /// The point as a model around its own hands it on.
    #[inline]
    pub(crate) fn within(self, outer: Origin) -> Self {
        Self { info: outer.info_around(self.info), ..self.map(|state| state.within(outer)) }
    }

    /// The warnings of both phases, each once.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        self.phases.into_iter().flat_map(|[liquid, vapor]| {
            let is_new = move |warning: &Warning| liquid.warnings().all(|seen| seen != *warning);
            liquid.warnings().chain(vapor.warnings().filter(is_new))
        })
    }
}

/// For the author of a model. Numbers are in Pa and K.
impl Saturation {
    /// A point of a bare vapor-pressure curve.
    pub fn curve(info: &'static Info, p: f64, t: f64, dp_dt: f64) -> Self {
        Self { info, p, t, dp_dt, phases: None }
    }

    /// The point at which these two phases coexist.
    pub fn between(liquid: State, vapor: State, dp_dt: f64) -> Self {
        let (p, t) = (vapor.pressure().value, vapor.temperature().value);
        Self { info: vapor.info(), p, t, dp_dt, phases: Some([liquid, vapor]) }
    }
}
