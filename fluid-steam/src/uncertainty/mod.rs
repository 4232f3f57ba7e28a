//! The uncertainties that IAPWS states for IF97 and IAPWS-95.

mod line;
mod map;
mod maps;

use fluid_core::Property::{
    self, IsobaricHeatCapacity, SpeedOfSound, SurfaceTension, ThermalConductivity, Viscosity,
};
use fluid_core::model::{Figure, Uncertainty};
use fluid_core::{State, Variable};

pub(crate) const NOT_STATED: &str = "IAPWS gives no figure for it, but only for v, rho, h, cp, w, mu \
    and k, and on the saturation line for p, T, L and sigma";

const ENTHALPY: Property = Property::Variable(Variable::Enthalpy);
const NOTE_1: &str = "IAPWS Advisory Note 1 (2003)";

const VISCOSITY: Uncertainty =
    Uncertainty::of(Viscosity, "IAPWS R12-08, Fig. 1 (k = 2)", &|state| maps::VISCOSITY.at(state));
const CONDUCTIVITY: Uncertainty =
    Uncertainty::of(ThermalConductivity, "IAPWS R15-11, Fig. 1 (k = 2)", &|state| {
        maps::CONDUCTIVITY.at(state)
    });
const SURFACE_TENSION: Uncertainty =
    Uncertainty::of(SurfaceTension, "IAPWS R1-76, Table 1", &|state| {
        line::surface_tension(state.temperature().value)
    });

#[rustfmt::skip]
pub(crate) const IF97: &[Uncertainty] = &[
    Uncertainty::of(Property::Variable(Variable::Volume), "IAPWS R7-97, Fig. 3", &if97_volume),
    Uncertainty::of(ENTHALPY, NOTE_1, &|state| maps::IF97_ENTHALPY.at(state)),
    Uncertainty::of(IsobaricHeatCapacity, "IAPWS R7-97, Fig. 4",
        &|state| maps::IF97_HEAT_CAPACITY.at(state)),
    Uncertainty::of(SpeedOfSound, "IAPWS R7-97, Fig. 5",
        &|state| maps::IF97_SPEED_OF_SOUND.at(state)),
    VISCOSITY,
    CONDUCTIVITY,
    Uncertainty::of_vapor_pressure("IAPWS R7-97, Fig. 6",
        &|t| line::pressure(line::IF97_PRESSURE, t)),
    Uncertainty::of_latent_heat(NOTE_1, &|t| line::latent_heat(line::IF97_LATENT_HEAT, t)),
    SURFACE_TENSION,
];

#[rustfmt::skip]
pub(crate) const IAPWS95: &[Uncertainty] = &[
    Uncertainty::of(Property::Variable(Variable::Density),
        "IAPWS R6-95, Fig. 1, and at saturation Fig. 4", &iapws95_density),
    Uncertainty::of(ENTHALPY, NOTE_1, &|state| maps::IAPWS95_ENTHALPY.at(state)),
    Uncertainty::of(IsobaricHeatCapacity, "IAPWS R6-95, Fig. 3",
        &|state| maps::IAPWS95_HEAT_CAPACITY.at(state)),
    Uncertainty::of(SpeedOfSound, "IAPWS R6-95, Fig. 2",
        &|state| maps::IAPWS95_SPEED_OF_SOUND.at(state)),
    VISCOSITY,
    CONDUCTIVITY,
    Uncertainty::of_vapor_pressure("IAPWS R6-95, Fig. 4",
        &|t| line::pressure(line::IAPWS95_PRESSURE, t)),
    Uncertainty::of_latent_heat(NOTE_1, &|t| line::latent_heat(line::IAPWS95_LATENT_HEAT, t)),
    SURFACE_TENSION,
];

/// The edge of the map would understate it: IAPWS-95's figures on the line are up to ten times its map's.
fn if97_volume(state: &State) -> Figure {
    match state.phase().quality() {
        Some(_) => Figure::none(
            "IAPWS gives no figure for IF97's saturated phases, but only beside the line; \
             steam:iapws95 has one",
        ),
        None => maps::IF97_VOLUME.at(state),
    }
}

fn iapws95_density(state: &State) -> Figure {
    match state.phase().quality() {
        Some(quality) => line::iapws95_density(state.temperature().value, quality == 1.0),
        None => maps::IAPWS95_DENSITY.at(state),
    }
}

/// A border belongs to what lies below it, also when it was typed in another unit.
fn is_above(value: f64, border: f64) -> bool {
    value > border * (1.0 + 1e-9)
}

/// The straight lines between points. Level before the first, and None after the last.
fn interpolate(points: &[[f64; 2]], x: f64) -> Option<f64> {
    let end = points.iter().position(|&[end, _]| !is_above(x, end))?;
    let ([x0, y0], [x1, y1]) = (points[end.saturating_sub(1)], points[end]);
    Some(if x0 < x1 { y0 + (y1 - y0) * (x.min(x1) - x0) / (x1 - x0) } else { y1 })
}
