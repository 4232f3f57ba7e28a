//! A solved state, and the properties that follow from it.

mod dead;
mod formulas;
mod one_phase;
mod origin;
mod single;
mod tangent;
mod vector;

use std::ops::Div;

pub(crate) use dead::DeadState;
use formulas::{DerivativeSource, MIXTURE, ONE_PHASE, Undefined, evaluate};
pub(crate) use one_phase::{Meaning, side_of};
pub(crate) use origin::{FindModel, Origin};
pub use origin::{Model, Wider};
pub use single::change_by;
use uom::si::f64::{
    AvailableEnergy, MassDensity, Pressure, SpecificHeatCapacity, SpecificVolume,
    ThermodynamicTemperature,
};
pub(crate) use vector::Vector;

use crate::equation::Point;
use crate::number::Taylor;
use crate::property::Form;
use crate::uncertainty::warnings_of;
use crate::var::{self, Differentiable, Key, Per, Value, VariableKey, typed};
use crate::warning::NEAR_BOILING;
use crate::{Error, Info, Phase, Property, Result, Saturation, Side, Variable, Warning};

/// Within this factor of the critical temperature, 1 mK in water, models scale their phases.
const TOP_OF_DOME: f64 = 1.0 + 1.6e-6;

pub(crate) const SINGULAR: &str = "derivatives are singular at the critical point";
const NO_IDEAL_GAS: &str = "the model does not reach the ideal gas at this temperature";

/// A state of a fluid: an immutable value that holds all first derivatives.
///
/// Properties are worked out when asked for, so those that are not cost nothing.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub(crate) point: Point,
    pub(crate) phase: Phase,
    pub(crate) origin: Origin,
    pub(crate) remarks: Option<Remarks>,
}

/// What is rare about a state, kept apart so that an ordinary one is cheap to make.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Remarks {
    pub(crate) boiling_point: Option<f64>,
    pub(crate) metastable: bool,
    extension: Option<Extension>,
    pub(crate) warnings: &'static [&'static str],
    /// cp, cv and w, from equations of their own. NaN where the model has none.
    stated: Option<[f64; 3]>,
    /// Why the gradients may not be used.
    no_derivatives: Option<&'static str>,
    /// Whether p and T are the critical ones, where no property varies smoothly with both.
    is_critical: bool,
}

/// How `+extend` came by a state that its model does not give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extension {
    Equations,
    Continuation,
}

impl State {
    /// The model that gave the state.
    #[inline]
    pub fn info(&self) -> &'static Info {
        self.origin.info
    }

    /// The phase, with the quality of a two-phase state.
    #[inline]
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The pressure.
    #[inline]
    pub fn pressure(&self) -> Pressure {
        typed(self.point.value(Variable::Pressure))
    }

    /// The temperature.
    #[inline]
    pub fn temperature(&self) -> ThermodynamicTemperature {
        typed(self.point.value(Variable::Temperature))
    }

    /// The specific volume.
    #[inline]
    pub fn volume(&self) -> SpecificVolume {
        typed(self.point.value(Variable::Volume))
    }

    /// The density.
    #[inline]
    pub fn density(&self) -> MassDensity {
        typed(self.point.value(Variable::Density))
    }

    /// The specific enthalpy.
    #[inline]
    pub fn enthalpy(&self) -> AvailableEnergy {
        typed(self.point.value(Variable::Enthalpy))
    }

    /// The specific internal energy.
    #[inline]
    pub fn internal_energy(&self) -> AvailableEnergy {
        typed(self.point.value(Variable::InternalEnergy))
    }

    /// The specific entropy.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the model gives none.
    #[inline]
    pub fn entropy(&self) -> Result<SpecificHeatCapacity> {
        self.get(var::S)
    }

    /// Any property: `get(var::CP)` is a uom quantity, and `get(Property::Viscosity)` is a plain
    /// number in SI units.
    ///
    /// # Errors
    /// [`Error::Undefined`], with the reason, if the state has no such property, and
    /// [`Error::OutOfRange`] if the state is outside the range of a transport equation.
    #[inline(always)]
    pub fn get<K: Key>(&self, key: K) -> Result<K::Value> {
        let property = key.property();
        let value = match (property, &self.remarks) {
            (Property::Variable(Variable::Quality), _) => match self.phase.quality() {
                Some(quality) => quality,
                None => self.as_if_wet(property).unwrap_or(Ok(f64::NAN))?,
            },
            // A table's tile would ask its model again.
            (Property::Extended, _) => f64::from(u8::from(self.extension().is_some())),
            _ if !property.is_of_point() => self.by_model(property)?,
            (Property::Derivative(of, by, at), _)
                if [of, by, at].contains(&Variable::Quality)
                    && (!self.point.is_mixture() || self.is_too_steep(property)) =>
            {
                self.by_formula(property)?
            }
            (_, Some(remarks)) if property.needs_derivatives() => {
                self.remarked(property, remarks)?
            }
            _ => self.point.property(property, self.info().gas_constant),
        };
        if value.is_finite() { Ok(typed(value)) } else { Err(self.why_undefined(property)) }
    }

    /// One phase of a wet state, as a state of its own. With `+extend`, a state of one phase gives
    /// itself, and for the other side the saturated phase at its pressure.
    ///
    /// # Errors
    /// [`Error::Undefined`] if the state has only one phase.
    pub fn saturated(&self, side: Side) -> Result<Self> {
        if let Some(phase) = self.phase_as_if_wet(side) {
            return phase;
        }
        let refuse = |why| self.refusal(Property::from(Variable::Enthalpy).of_phase(side), why);
        DerivativeSource::phase(self, side).map(|(phase, _)| phase).map_err(refuse)
    }

    /// The point of the line that a wet state lies on.
    pub(crate) fn saturation_point(&self) -> Result<Saturation> {
        self.saturation().map_err(|why| self.refusal(Variable::Quality.into(), why))
    }

    /// The derivative of `of` by `by` at constant `at`. In two phases it is the derivative at
    /// equilibrium.
    ///
    /// # Errors
    /// [`Error::Undefined`], with the reason, if there is no such derivative here.
    #[inline]
    pub fn derivative<A: Differentiable, B: VariableKey>(
        &self,
        of: A,
        by: B,
        at: impl VariableKey,
    ) -> Result<Per<A::Change, B::Difference>>
    where
        A::Change: Div<B::Difference, Output: Value>,
    {
        self.get(var::derivative(of, by, at))
    }

    /// The reasons for care with this state. Most states have none.
    #[inline]
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let Remarks { boiling_point, metastable, warnings, .. } = self.remarks.unwrap_or_default();
        let near = boiling_point.map(|temperature| Warning::NearSaturation { temperature });
        let own = warnings.iter().map(|&text| Warning::Model(text));
        let extended = self.extension().map(|extension| Warning::Extended {
            is_continuation: extension == Extension::Continuation,
        });
        extended.into_iter().chain(metastable.then_some(Warning::Metastable)).chain(near).chain(own)
    }

    /// The reasons for care with one property, beyond the state's own [`warnings`](Self::warnings):
    /// a transport equation may be past its data where the equation of state is not, and an
    /// uncertainty may be only a bound or an estimate.
    pub fn warnings_for<K: Key>(&self, key: K) -> impl Iterator<Item = Warning> + use<K> {
        let property = key.property();
        let own = property.is_uncertainty().then(|| warnings_of(self.uncertainty(property)));
        self.transport_warnings(property).chain(own.into_iter().flatten())
    }

    #[inline]
    pub(crate) fn transport_warnings(
        &self,
        property: Property,
    ) -> impl Iterator<Item = Warning> + use<> {
        let is_liquid = matches!(self.phase, Phase::Liquid | Phase::TwoPhase { quality: 0.0 });
        let (t, mut last) = (self.temperature().value, None);
        let notes = self.info().transport_data(property);
        let notes = notes.filter_map(move |data| data.note(t, is_liquid));
        notes.filter(move |&note| last.replace(note) != Some(note)).map(Warning::Model)
    }

    /// [`get`](Self::get) of a property that is known only at run time. Its callers share one compiled
    /// copy, which shortens the first build.
    #[inline(never)]
    pub(crate) fn value(&self, property: Property) -> Result<f64> {
        self.get(property)
    }

    /// A property that takes more than the point.
    #[inline]
    fn by_model(&self, property: Property) -> Result<f64> {
        match self.origin.model {
            Some(model) => model.property(self, property),
            None => self.by_equations(property),
        }
    }

    /// The same, where no table holds it.
    #[inline]
    pub(crate) fn by_equations(&self, property: Property) -> Result<f64> {
        match property {
            Property::Viscosity | Property::ThermalConductivity => self.by_transport(property),
            Property::SurfaceTension => {
                self.as_if_wet(property).unwrap_or_else(|| self.by_transport(property))
            }
            _ => self.by_formula(property),
        }
    }

    #[inline(never)]
    pub(crate) fn by_formula(&self, property: Property) -> Result<f64> {
        if property.is_uncertainty() {
            return Ok(self.uncertainty(property)?.value);
        } else if let Some(found) = self.as_if_wet(property) {
            return found;
        }
        let is_wet = self.phase.quality().is_some();
        let found = match self.in_dome(property) {
            Some(inside) if is_wet && self.is_too_steep(inside) => Err(SINGULAR.into()),
            Some(inside) if !self.point.is_mixture() => {
                self.within_dome().and_then(|state| evaluate(&state, inside))
            }
            _ => evaluate(self, property),
        };
        found.map_err(|why| self.refusal(property, why))
    }

    /// A derivative that names x or a phase exists only in the dome, even on its very edge. This
    /// is what to ask there.
    fn in_dome(&self, property: Property) -> Option<Property> {
        let Form::Derivative(of, by, at) = property.form() else { return None };
        let is_wet = |part| part == Variable::Quality.into() || part == Property::VoidFraction;
        let names_phase = property.sides()[0].is_some();
        if !(names_phase || property.mentions(&is_wet)) {
            return None;
        }
        // Along the edge, cp or w is that of the phase, and not that of a mixture.
        let may_jump = !(names_phase || is_wet(of) || matches!(of, Property::Variable(_)));
        let side = if self.phase.quality() == Some(1.0) { Side::Vapor } else { Side::Liquid };
        let of = if may_jump && at == Variable::Quality { of.of_phase(side) } else { of };
        Some(of.derivative(by, at))
    }

    /// Whether a slope in the dome names what differs between the phases, where they meet.
    pub(crate) fn is_too_steep(&self, slope: Property) -> bool {
        use Variable::{Pressure, Quality, Temperature};
        let is_shared = |part| matches!(part, Property::Variable(Pressure | Temperature | Quality));
        let [_, is_hot] = self.info().is_past_critical(0.0, self.temperature().value * TOP_OF_DOME);
        let differs = |part| !is_shared(part) && part != Property::SurfaceTension;
        is_hot && slope.mentions(&differs)
    }

    /// The change of a saturated phase's property for each kelvin along the line.
    pub(crate) fn change_along_line(&self, side: Side, of: Property) -> Result<f64> {
        let found =
            self.within_dome().and_then(|state| state.change(of.of_phase(side), [1.0, 0.0]));
        found.map_err(|why| self.refusal(of, why))
    }

    #[cold]
    fn refusal(&self, property: Property, why: Undefined) -> Error {
        match why {
            Undefined::Because(reason) => Error::undefined(property, reason),
            Undefined::NotFinite => self.why_undefined(property),
            Undefined::Other(error) => error,
        }
    }

    fn remarked(&self, property: Property, remarks: &Remarks) -> Result<f64> {
        let stated = match (property, remarks.stated) {
            (Property::IsobaricHeatCapacity, Some([cp, _, _])) => Some(cp),
            (Property::IsochoricHeatCapacity, Some([_, cv, _])) => Some(cv),
            (Property::SpeedOfSound, Some([_, _, w])) => Some(w),
            _ => None,
        };
        match (stated, remarks.no_derivatives) {
            (Some(value), _) if value.is_finite() => Ok(value),
            (Some(_), _) => {
                Err(Error::undefined(property, "the model has no equation for it here"))
            }
            (None, Some(reason)) => Err(Error::undefined(property, reason)),
            (None, None) if remarks.is_critical && property.diverges() => {
                Err(Error::undefined(property, "it diverges at the critical point"))
            }
            // A continuation's s is no true entropy, and sound follows the first law.
            (None, None) if self.is_continuation() && property.is_isentropic() => {
                Ok(self.point.adiabatic().property(property, self.info().gas_constant))
            }
            (None, None) => Ok(self.point.property(property, self.info().gas_constant)),
        }
    }

    pub(crate) fn is_mixture(&self) -> bool {
        self.phase.quality().is_some_and(|x| x > 0.0 && x < 1.0)
    }

    #[cold]
    fn why_undefined(&self, property: Property) -> Error {
        use Property::{Exergy, Fugacity, GibbsEnergy, IsentropicExponent, SpeedOfSound};
        let needs_entropy = property.mentions(&|part| {
            matches!(
                part,
                GibbsEnergy
                    | SpeedOfSound
                    | IsentropicExponent
                    | Exergy
                    | Fugacity
                    | Property::Variable(Variable::Entropy)
            )
        });
        let needs_quality =
            property.mentions(&|part| matches!(part, Property::Variable(Variable::Quality)));
        let reason = match property.form() {
            Form::Derivative(_, by, at) if by.basic() == at.basic() => {
                "what is held constant cannot vary"
            }
            _ if needs_entropy && self.point.value(Variable::Entropy).is_nan() => {
                "the model gives no entropy"
            }
            _ if needs_quality && self.phase.quality().is_none() => ONE_PHASE,
            _ if property == Fugacity => NO_IDEAL_GAS,
            Form::Derivative(..) if self.is_mixture() || needs_quality => {
                "in two phases p and T cannot vary apart"
            }
            _ if self.is_mixture() => MIXTURE,
            _ => "it has no finite value in this state",
        };
        Error::undefined(property, reason)
    }
}

/// For the author of a model.
impl State {
    /// The state at a point of a model's equations.
    #[inline]
    pub fn new(info: &'static Info, phase: Phase, point: Point) -> Self {
        Origin { info, model: None, dead_state: None }.state(phase, point)
    }

    /// A saturated phase that the model knows only along the line. Each of `p`, `t`, `v`, `h` and
    /// `s` is a function of the one [variable](Taylor::variable) `t`.
    pub fn on_line(
        info: &'static Info,
        side: Side,
        [p, t, v, h]: [Taylor; 4],
        s: Option<Taylor>,
    ) -> Self {
        // Any second coordinate serves, as long as it leaves the line.
        let point = Point::new(Taylor { y: 1.0, ..p }, t, v, h, s);
        Self::new(info, side.into(), point)
            .without_derivatives("the model knows this phase only along the saturation line")
    }

    /// Sets the model's own warnings.
    #[must_use]
    #[inline(always)]
    pub fn with_warnings(self, warnings: &'static [&'static str]) -> Self {
        // Changed in place, the whole state would be copied once more on the fast path.
        let warned = Some(Remarks { warnings, ..self.remarks.unwrap_or_default() });
        Self { remarks: if warnings.is_empty() { self.remarks } else { warned }, ..self }
    }

    /// For a state that was given by p and T: warns if it is within 0.1 K of `boiling_point`, in K.
    #[must_use]
    pub fn with_boiling_point(mut self, boiling_point: f64) -> Self {
        if (self.temperature().value - boiling_point).abs() <= NEAR_BOILING {
            self.remark().boiling_point = Some(boiling_point);
        }
        self
    }

    /// Gives cp, cv and w from equations of their own, in place of the point's derivatives.
    #[must_use]
    pub fn with_stated(mut self, cp: Option<f64>, cv: Option<f64>, w: Option<f64>) -> Self {
        self.remark().stated = Some([cp, cv, w].map(|value| value.unwrap_or(f64::NAN)));
        self
    }

    /// Refuses all derivatives, for this reason.
    #[must_use]
    pub fn without_derivatives(mut self, reason: &'static str) -> Self {
        self.remark().no_derivatives = Some(reason);
        self
    }

    /// The values and gradients of the state.
    #[inline]
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// For a single phase: refuses what diverges, if it is at the critical point.
    pub(crate) fn mark_singularities(&mut self) {
        use Variable::{Pressure, Temperature, Volume};
        let [p, t, v] = [Pressure, Temperature, Volume].map(|variable| self.point.value(variable));
        let is_at = |value: f64, critical: f64| (value / critical - 1.0).abs() < 1e-9;
        // An equation's own critical point may be a little off the stated one, where its cp is
        // then huge but finite.
        if self
            .info()
            .critical
            .is_some_and(|c| is_at(p, c.pressure.value) && is_at(t, c.temperature.value))
        {
            self.remark().is_critical = true;
        }
        // Below this stiffness, all that divides by it is rounding noise.
        let is_stiff = -v * self.point.derivative(Pressure, Volume, Temperature) > 1e-8 * p;
        if !is_stiff {
            self.remark().no_derivatives = Some(SINGULAR);
        }
    }

    /// The same, marked as metastable if it is.
    #[inline(always)]
    pub(crate) fn with_metastable(self, metastable: bool) -> Self {
        let marked = Some(Remarks { metastable, ..self.remarks.unwrap_or_default() });
        Self { remarks: if metastable { marked } else { self.remarks }, ..self }
    }

    #[inline]
    pub(crate) fn is_metastable(&self) -> bool {
        self.remarks.is_some_and(|remarks| remarks.metastable)
    }

    /// The same, marked as a state that only `+extend` gives.
    #[inline(always)]
    pub(crate) fn extended(self, extension: Extension) -> Self {
        let remarks = Remarks { extension: Some(extension), ..self.remarks.unwrap_or_default() };
        Self { remarks: Some(remarks), ..self }
    }

    #[inline]
    pub(crate) fn extension(&self) -> Option<Extension> {
        self.remarks.as_ref()?.extension
    }

    fn is_continuation(&self) -> bool {
        self.extension() == Some(Extension::Continuation)
    }

    /// An answer with its state changed, or each of the states that its error lists.
    #[inline]
    pub(crate) fn each(mut answer: Result<Self>, change: impl Fn(Self) -> Self) -> Result<Self> {
        match &mut answer {
            Ok(state) => *state = change(*state),
            Err(Error::Ambiguous { candidates }) => {
                candidates.iter_mut().for_each(|state| *state = change(*state))
            }
            Err(_) => {}
        }
        answer
    }

    /// The state as a model around its own hands it on.
    #[inline]
    pub(crate) fn within(self, outer: Origin) -> Self {
        Self { origin: self.origin.within(outer), ..self }
    }

    /// The model's own warnings, unless the state's point does not tell all its properties.
    pub(crate) fn plain_warnings(&self) -> Option<&'static [&'static str]> {
        let Remarks { warnings, stated, no_derivatives, .. } = self.remarks.unwrap_or_default();
        (stated.is_none() && no_derivatives.is_none()).then_some(warnings)
    }

    pub(crate) fn remark(&mut self) -> &mut Remarks {
        self.remarks.get_or_insert_default()
    }
}
