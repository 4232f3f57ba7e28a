//! The figure of a state: that of the saturation line, and how it changes off the line.

use fluid_core::Property::{
    self, IsobaricHeatCapacity, SpeedOfSound, ThermalConductivity, Viscosity,
};
use fluid_core::Variable::{Density, Enthalpy};
use fluid_core::model::Figure;
use fluid_core::{Phase, Result, State};

use super::ions;
use super::table::{self, Row};
use crate::correlations::{liquid_density, pressure};
use crate::helmholtz::{HOTTEST, LAST_GOOD_DATA, is_far_from_data};

/// How one property's figure follows from its rows.
pub(super) struct Estimate {
    property: Property,
    liquid: (Row, Unit),
    /// What the liquid gains for each percent by which it is denser than at saturation.
    compressed: (f64, Unit),
    vapor: (Row, Unit),
    /// What is left for the monatomic gas, in the vapor's unit: up to [`LAST_MEASURED_VAPOR`], and at
    /// [`HOTTEST`]. The transport properties have none: their sources disagree in thin vapor too.
    monatomic: Option<[f64; 2]>,
}

#[derive(Clone, Copy)]
enum Unit {
    Percent,
    /// So many of the property's SI unit.
    Times(f64),
}

const KILO: Unit = Unit::Times(1e3);

pub(super) const DENSITY: Estimate = Estimate {
    property: Property::Variable(Density),
    liquid: (table::LIQUID_DENSITY, Unit::Percent),
    compressed: (0.25, Unit::Percent),
    vapor: (table::VAPOR_DENSITY, Unit::Percent),
    monatomic: Some([0.1, 0.6]),
};

pub(super) const ENTHALPY: Estimate = Estimate {
    property: Property::Variable(Enthalpy),
    liquid: (table::LIQUID_ENTHALPY, KILO),
    compressed: (5.0, KILO),
    vapor: (table::VAPOR_ENTHALPY, KILO),
    monatomic: Some([35.0, 45.0]),
};

pub(super) const CP: Estimate = Estimate {
    property: IsobaricHeatCapacity,
    liquid: (table::LIQUID_CP, Unit::Percent),
    compressed: (1.0, Unit::Percent),
    vapor: (table::VAPOR_CP, Unit::Percent),
    monatomic: Some([0.4, 2.0]),
};

pub(super) const SOUND: Estimate = Estimate {
    property: SpeedOfSound,
    liquid: (table::LIQUID_SOUND, Unit::Percent),
    compressed: (1.0, Unit::Percent),
    vapor: (table::VAPOR_SOUND, Unit::Percent),
    monatomic: Some([0.2, 2.0]),
};

pub(super) const VISCOSITY: Estimate = Estimate {
    property: Viscosity,
    liquid: (table::LIQUID_VISCOSITY, Unit::Percent),
    compressed: (4.0, Unit::Percent),
    vapor: (table::VAPOR_VISCOSITY, Unit::Percent),
    monatomic: None,
};

pub(super) const CONDUCTIVITY: Estimate = Estimate {
    property: ThermalConductivity,
    liquid: (table::LIQUID_CONDUCTIVITY, Unit::Times(1.0)),
    compressed: (4.0, Unit::Percent),
    vapor: (table::VAPOR_CONDUCTIVITY, Unit::Percent),
    monatomic: None,
};

/// In K.
const LAST_MEASURED_VAPOR: f64 = 1700.0;

impl Estimate {
    pub(super) fn figure(&self, state: &State) -> Figure {
        let size = match state.phase() {
            Phase::Liquid | Phase::TwoPhase { quality: 0.0 } => self.of_liquid(state),
            _ if ions::share(state) > ions::MOST => return Figure::none(ions::TOO_MANY),
            _ => self.of_vapor(state),
        };
        match size {
            Ok(size) => in_state(state, Figure::absolute(size)),
            Err(_) => Figure::none("our own estimate has no figure for this state"),
        }
    }

    /// In SI units.
    fn of_liquid(&self, state: &State) -> Result<f64> {
        let ((row, unit), (rate, rate_unit)) = (&self.liquid, self.compressed);
        let (t, value) = (state.temperature().value, state.get(self.property)?);
        if is_saturated(state) {
            return Ok(unit.si(row.at(t), value));
        }
        let t = t.min(LAST_GOOD_DATA);
        let saturated = liquid_density(t).value;
        let compression = 100.0 * (1.0 - saturated / state.density().value).abs();
        Ok(unit.si(row.at(t), value) + rate_unit.si(rate * compression, value))
    }

    /// In SI units. It serves the supercritical fluid too.
    fn of_vapor(&self, state: &State) -> Result<f64> {
        let (row, unit) = &self.vapor;
        let (t, value) = (state.temperature().value, state.get(self.property)?);
        let line_t = t.min(LAST_GOOD_DATA);
        let size = match (is_saturated(state), self.monatomic) {
            // At a given T, the density of saturated vapor goes with the vapor pressure.
            (true, _) if self.property == Density.into() => row.at(t) + table::PRESSURE.at(t),
            (true, _) => row.at(t),
            (false, None) => row.at(line_t),
            (false, Some([cool, hot])) => {
                let monatomic = |t: f64| {
                    let past = (t - LAST_MEASURED_VAPOR).max(0.0);
                    cool + (hot - cool) * past / (HOTTEST - LAST_MEASURED_VAPOR)
                };
                // The doubt is in the dimers. Their effect rises with p, and then levels off.
                let share = (state.pressure().value / pressure(line_t).value).sqrt();
                monatomic(t) + share * (row.at(line_t) - monatomic(line_t))
            }
        };
        Ok(unit.si(size, value) + ions::effect(self.property, state)?)
    }
}

impl Unit {
    /// A size in this unit, of a property that has this value, in SI units.
    fn si(self, size: f64, value: f64) -> f64 {
        match self {
            Self::Percent => size / 100.0 * value.abs(),
            Self::Times(factor) => size * factor,
        }
    }
}

fn is_saturated(state: &State) -> bool {
    state.phase().quality().is_some()
}

/// Far from the data, nothing shows that a figure is enough.
pub(super) fn in_state(state: &State, figure: Figure) -> Figure {
    let is_far = is_far_from_data(state.pressure().value, state.temperature().value);
    if is_far { figure.more_than() } else { figure }
}

/// As [`in_state`], for the saturation point at `t` in K.
pub(super) fn on_line(t: f64, figure: Figure) -> Figure {
    if t > LAST_GOOD_DATA { figure.more_than() } else { figure }
}
