//! Viscosity, thermal conductivity and surface tension.

use fluid_core::Variable::{Enthalpy, Pressure, Temperature};
use fluid_core::model::{Point, Range, Real, Transport};
use fluid_core::{Error, Phase, Property, Result, Side, State};

use crate::{CRITICAL_TEMPERATURE, MELTING_POINT};

/// For the notes of each model that has these properties.
pub(crate) const LIQUID_NOTE: &str = "The liquid's viscosity, conductivity and surface tension are \
    Fink and Leibowitz's, at saturation: pressure is ignored. They run to the critical point, with a \
    warning above 2500, 1500 and 1600 K.";

/// For the notes of each model that has these properties.
pub(crate) const VAPOR_NOTE: &str = "The vapor's viscosity and conductivity are this project's own \
    constructions: a line through the middle of six sources, and the monatomic gas's conductivity \
    raised by the dimers' share of cp. The sources disagree widely: see uncertainty.mu and \
    uncertainty.k. They carry a warning outside 600 to 1800 K and 700 to 1500 K.";

/// The cp of the monatomic gas, 5R/2, in J/(kg·K).
const MONATOMIC_CP: f64 = 904.15;

/// The equations that [`LIQUID_NOTE`] and [`VAPOR_NOTE`] describe.
pub(crate) struct SodiumTransport {
    /// The least temperature of the surface tension, in K.
    pub(crate) coldest: f64,
    /// The cp of a state of vapor, in J/(kg·K).
    pub(crate) vapor_cp: fn(&State) -> Result<f64>,
}

impl Transport for SodiumTransport {
    fn viscosity(&self, state: &State) -> Result<f64> {
        let t = state.temperature().value;
        Ok(match side(state, Property::Viscosity)? {
            Side::Liquid => liquid_viscosity(t),
            Side::Vapor => vapor_viscosity(t),
        })
    }

    fn conductivity(&self, state: &State) -> Result<f64> {
        let t = state.temperature().value;
        Ok(match side(state, Property::ThermalConductivity)? {
            Side::Liquid => liquid_conductivity(t),
            Side::Vapor => vapor_conductivity(t, (self.vapor_cp)(state)?),
        })
    }

    fn surface_tension(&self, t: f64) -> Result<f64> {
        Range::new(self.coldest, CRITICAL_TEMPERATURE).check(Temperature, t)?;
        Ok(surface_tension(t.min(CRITICAL_TEMPERATURE)))
    }

    fn unwarned_range(&self, property: Property, side: Side) -> Range {
        let (min, max, note) = match (property, side) {
            (Property::Viscosity, Side::Liquid) => (
                MELTING_POINT,
                2500.0,
                "extrapolated: the liquid's viscosity is published up to 2500 K",
            ),
            (Property::Viscosity, Side::Vapor) => (
                600.0,
                1800.0,
                "extrapolated: the vapor's viscosity rests on tables from 600 to 1800 K",
            ),
            (Property::ThermalConductivity, Side::Liquid) => (
                MELTING_POINT,
                1500.0,
                "extrapolated: the liquid's conductivity is fitted up to 1500 K",
            ),
            (Property::ThermalConductivity, Side::Vapor) => (
                700.0,
                1500.0,
                "extrapolated: the vapor's conductivity rests on a table from 700 to 1500 K",
            ),
            _ => (MELTING_POINT, 1600.0, "extrapolated: we found no surface tension above 1600 K"),
        };
        let below =
            if min == MELTING_POINT { "extrapolated: below the melting point" } else { note };
        Range::new(min, max).below(below).above(note)
    }
}

fn side(state: &State, property: Property) -> Result<Side> {
    match state.phase() {
        Phase::Liquid | Phase::TwoPhase { quality: 0.0 } => Ok(Side::Liquid),
        Phase::Vapor | Phase::TwoPhase { quality: 1.0 } => Ok(Side::Vapor),
        _ => Err(Error::undefined(property, "there are no data for supercritical sodium")),
    }
}

/// One of the three properties, at a point of liquid where `is_liquid` holds and else of vapor.
#[inline(always)]
pub(crate) fn at<R: Real>(property: Property, point: &Point<R>, is_liquid: R::Mask) -> R {
    let t = point.value(Temperature);
    match property {
        Property::Viscosity if R::all(!is_liquid) => vapor_viscosity(t),
        Property::Viscosity => R::select(is_liquid, liquid_viscosity(t), vapor_viscosity(t)),
        Property::ThermalConductivity if R::all(is_liquid) => liquid_conductivity(t),
        Property::ThermalConductivity => {
            let vapor = vapor_conductivity(t, point.derivative(Enthalpy, Temperature, Pressure));
            R::select(is_liquid, liquid_conductivity(t), vapor)
        }
        _ => surface_tension(t),
    }
}

/// Fink and Leibowitz, in Pa·s.
#[inline(always)]
fn liquid_viscosity<R: Real>(t: R) -> R {
    (t.ln() * -0.3958 + t.recip() * 556.835 - 6.4406).exp()
}

/// Fink and Leibowitz, in W/(m·K).
#[inline(always)]
fn liquid_conductivity<R: Real>(t: R) -> R {
    ((t * -1.1842e-8 + 5.5226e-5) * t - 0.11381) * t + 124.67
}

/// Fink and Leibowitz, in N/m.
#[inline(always)]
fn surface_tension<R: Real>(t: R) -> R {
    ((-t / CRITICAL_TEMPERATURE + 1.0).ln() * 1.126).exp() * 0.2405
}

/// Ours, in Pa·s: the median of six sources from 800 to 1800 K lies within 1 % of this line.
#[inline(always)]
fn vapor_viscosity<R: Real>(t: R) -> R {
    t * 1.07e-8 + 7.4e-6
}

/// Ours, in W/(m·K): Bouledroua's monatomic gas, and the heat that dimers carry as they split. That
/// goes with the part of cp that they cause.
#[inline(always)]
fn vapor_conductivity<R: Real>(t: R, cp: R) -> R {
    let monatomic = (t.ln() * 0.827).exp() * 8.46e-5;
    monatomic * ((cp * (1.0 / MONATOMIC_CP) - 1.0) * 0.37 + 1.0)
}
