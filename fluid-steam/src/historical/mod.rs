//! The steam equations of 1905 to 1932, in the units of their papers.
//!
//! `t` is in °C, and each author adds his own offset to it for the absolute temperature. Pressure
//! is in kgf/m², energy in kcal.

pub(crate) mod curves;
mod region;
pub mod skeleton;
pub(crate) mod sugawara;
pub(crate) mod vapors;

use fluid_core::model::{Range, Taylor};

use crate::water::MOLAR_MASS;

/// One kgf/m², in Pa.
const KGF: f64 = 9.806_65;
/// The technical atmosphere, 1 kgf/cm², in Pa.
const AT: f64 = 1e4 * KGF;
/// Sugawara's mechanical equivalent of heat, in kgf·m per kcal.
const HEAT_EQUIVALENT: f64 = 427.08;
/// In J. With any other value, the papers' h would not be u + pv.
const KCAL: f64 = HEAT_EQUIVALENT * KGF;
/// 0 °C, in K.
const ICE_POINT: f64 = 273.15;

/// A range given in °C.
const fn celsius(min: f64, max: f64) -> Range {
    Range::new(min + ICE_POINT, max + ICE_POINT)
}

/// Whether `t` is past the joint of two equations by more than its conversion from K can make it.
fn is_above(t: Taylor, joint: f64) -> bool {
    t.value > joint + 1e-9
}
