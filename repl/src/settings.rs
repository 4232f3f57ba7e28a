//! What the configuration and the options decide.

use std::sync::Arc;

use fluid_core::{Config, Fluid, Info};

use crate::error::{Error, Result};
use crate::syntax::tree::{Expression, ExpressionKind};
use crate::units::{Basis, Dimension, System, Units};

/// How answers are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Aligned for reading.
    Text,
    /// An object a line, in base SI units.
    Json,
    /// With the units in the header.
    Csv,
}

impl Format {
    pub(crate) const NAMES: [(&str, Self); 3] =
        [("text", Self::Text), ("json", Self::Json), ("csv", Self::Csv)];
}

/// The settings of a session or, with a line's options applied, of one command.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) config: Arc<Config>,
    pub(crate) format: Format,
    pub(crate) system: System,
    /// Whether the user has chosen that system.
    pub(crate) is_system_chosen: bool,
    /// What gauge and vacuum count from, in Pa, unless it is 1 atm.
    pub(crate) atmosphere: Option<f64>,
    /// Significant digits of a result in text.
    pub(crate) digits: usize,
}

impl Settings {
    pub(crate) fn new(config: Config) -> Self {
        let (system, digits) = config.display();
        Self {
            format: Format::Text,
            system: system.unwrap_or(System::Si),
            is_system_chosen: system.is_some(),
            atmosphere: config.atmosphere().map(|pressure| pressure.value),
            digits: digits.unwrap_or(6),
            config: Arc::new(config),
        }
    }

    /// The model that a name means.
    pub(crate) fn fluid(&self, name: &str) -> Result<Arc<dyn Fluid>> {
        Ok(self.config.fluid(name)?)
    }

    /// The chosen system, for answers of one model.
    pub(crate) fn units(&self, info: &Info) -> Units {
        Units::for_model(self.system, info).under(self.atmosphere)
    }

    /// The chosen system, for answers of no one model.
    pub(crate) fn plain_units(&self) -> Units {
        Units::new(self.system).under(self.atmosphere)
    }

    /// What the site brings to the meaning of a unit.
    pub(crate) fn basis(&self) -> Basis {
        Basis { atmosphere: self.atmosphere, ..Basis::default() }
    }

    pub(crate) fn choose_system(&mut self, system: System) {
        (self.system, self.is_system_chosen) = (system, true);
    }

    /// Takes the site's atmosphere from a number with its unit.
    pub(crate) fn set_atmosphere(&mut self, typed: &Expression) -> Result<()> {
        let pressure = match &typed.kind {
            ExpressionKind::Literal(number, Some(unit))
                if unit.dimension() == Dimension::PRESSURE && !unit.has_offset() =>
            {
                Some(unit.to_si(*number)).filter(|p| Config::ATMOSPHERES.contains(p))
            }
            _ => None,
        };
        let [least, most] =
            [Config::ATMOSPHERES.start(), Config::ATMOSPHERES.end()].map(|p| p / 1e3);
        let fault = format!(
            "the atmosphere is an absolute pressure from {least} to {most} kPa, as in 12.2psia"
        );
        self.atmosphere = Some(pressure.ok_or_else(|| Error::usage(fault))?);
        Ok(())
    }
}
