//! Models of sodium. Link this crate, and [`fluid_core::registry`] finds them by name.
//!
//! `sodium` and `na` mean `sodium:helmholtz`, which is this project's own fit and not a standard.
//! There are also `sodium:fink-leibowitz` and `sodium:jaeri`.
//!
//! ```
//! use fluid_core::uom::si::{f64::Pressure, pressure::atmosphere};
//! use fluid_core::{At, registry};
//! use fluid_sodium as _;
//!
//! let line = registry::get("sodium")?.saturation(At::Pressure(Pressure::new::<atmosphere>(1.0)))?;
//! assert!((line.temperature().value - 1154.7).abs() < 0.3);
//! # Ok::<(), fluid_core::Error>(())
//! ```

mod correlations;
mod fink_leibowitz;
mod helmholtz;
pub mod jaeri;
mod transport;

use correlations::{CRITICAL_TEMPERATURE, MELTING_POINT};
use fluid_core::model::Range;

fluid_core::register! {
    /// This crate's models, for [`registry::add`](fluid_core::registry::add).
    pub static MODELS = [helmholtz::MODEL, fink_leibowitz::MODEL, jaeri::MODEL]
}

/// In kg/mol.
const MOLAR_MASS: f64 = 0.022_989_769_28;

/// Fink and Leibowitz's saturation line, which the fit shares.
const LINE: Range = Range::new(MELTING_POINT, CRITICAL_TEMPERATURE)
    .below("sodium is solid below its melting point")
    .above("there is no saturation above the critical point");
