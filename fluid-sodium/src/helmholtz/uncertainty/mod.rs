//! Our own estimate of the uncertainty, with each property's sources. docs/sodium.md has the method.

mod estimate;
mod ions;
mod table;

use fluid_core::Property::{
    self, IsobaricHeatCapacity, SpeedOfSound, SurfaceTension, ThermalConductivity, Viscosity,
};
use fluid_core::Variable::{Density, Enthalpy};
use fluid_core::model::{Figure, Uncertainty};

use estimate::{in_state, on_line};

/// For both `sodium:helmholtz` and `sodium:fink-leibowitz`.
pub(crate) const LIST: &[Uncertainty] = &[
    Uncertainty::of_vapor_pressure(
        "the spread of Fink and Leibowitz, JAERI, Golden and Tokar, Alcock, JANAF, and Bowles and \
         Rosenblum's measurements",
        &|t| on_line(t, Figure::percent(table::PRESSURE.at(t))),
    )
    .own_estimate(),
    Uncertainty::of_latent_heat(
        "the spread of Fink and Leibowitz, JAERI, and Golden and Tokar",
        &|t| on_line(t, Figure::absolute(table::LATENT_HEAT.at(t) * 1e3)),
    )
    .own_estimate(),
    Uncertainty::of(
        Property::Variable(Density),
        "the spread of Fink and Leibowitz, JAERI, Golden and Tokar, Gupta and SAS4A",
        &|state| estimate::DENSITY.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        Property::Variable(Enthalpy),
        "the spread of Fink and Leibowitz, JAERI, Golden and Tokar, and JANAF",
        &|state| estimate::ENTHALPY.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        IsobaricHeatCapacity,
        "the spread of Fink and Leibowitz, JAERI, Golden and Tokar, and JANAF",
        &|state| estimate::CP.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        SpeedOfSound,
        "the spread of Fink and Leibowitz, JAERI and Gupta; for the vapor, Golden and Tokar alone",
        &|state| estimate::SOUND.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        Viscosity,
        "the spread of Fink and Leibowitz, Golden and Tokar, and SAS4A; for the vapor, six sources",
        &|state| estimate::VISCOSITY.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        ThermalConductivity,
        "the spread of Fink and Leibowitz, Golden and Tokar, and SAS4A; for the vapor, four sources",
        &|state| estimate::CONDUCTIVITY.figure(state),
    )
    .own_estimate(),
    Uncertainty::of(
        SurfaceTension,
        "the gap between Fink and Leibowitz and Foust's handbook",
        &|state| in_state(state, Figure::absolute(table::SURFACE_TENSION)),
    )
    .own_estimate(),
];

pub(crate) const OTHERWISE: &str = "our own estimate covers only rho, v, h, cp, w, mu, k and \
    sigma, and p, T and L on the saturation line";
