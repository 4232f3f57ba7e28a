//! Models of water and steam. Link this crate, and [`fluid_core::registry`] finds them by name.
//!
//! `steam`, `water`, `H2O` and `R718` mean `steam:if97`. There are also `steam:iapws95`, and the equations of 1905
//! to 1932, such as `steam:sugawara`.
//!
//! ```
//! use fluid_core::uom::si::{f64::Pressure, pressure::atmosphere};
//! use fluid_core::{At, registry};
//! use fluid_steam as _;
//!
//! let line = registry::get("steam:iapws95")?.saturation(At::Pressure(Pressure::new::<atmosphere>(1.0)))?;
//! assert!((line.temperature().value - 373.1243).abs() < 1e-4);
//! # Ok::<(), fluid_core::Error>(())
//! ```
//!
//! The equations of `if97` and `iapws95`, and those for transport, are the work of the International
//! Association for the Properties of Water and Steam (IAPWS).

mod historical;
mod iapws95;
mod if97;
mod series;
mod transport;
mod uncertainty;
mod water;

#[doc(hidden)]
pub use historical::skeleton;

fluid_core::register! {
    /// This crate's models, for [`registry::add`](fluid_core::registry::add).
    pub static MODELS = [
        if97::MODEL,
        iapws95::MODEL,
        historical::curves::OSBORNE_MODEL,
        historical::curves::DIETERICI_MODEL,
        historical::curves::THIESEN_MODEL,
        historical::curves::SCHUELE_MODEL,
        historical::curves::KEYES_SMITH_MODEL,
        historical::sugawara::MODEL,
        historical::vapors::CALLENDAR_MODEL,
        historical::vapors::MOLLIER_MODEL,
        historical::vapors::KNOBLAUCH_MODEL,
        historical::vapors::EICHELBERG_MODEL,
        historical::vapors::KEENAN_MODEL,
    ]
}
