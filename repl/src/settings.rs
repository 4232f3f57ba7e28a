//! What the configuration and the options decide.

use std::sync::Arc;

use fluid_core::{Config, Fluid, Info};

use crate::error::Result;
use crate::units::{System, Units};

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
    /// Significant digits of a result in text.
    pub(crate) digits: usize,
}

impl Settings {
    pub(crate) fn new(config: Config) -> Self {
        let (system, digits) = config.display();
        Self {
            format: Format::Text,
            system: system.unwrap_or(System::Si),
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
        Units::for_model(self.system, info)
    }
}
