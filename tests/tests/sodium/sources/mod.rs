//! What others give for sodium, in SI units. docs/sodium.md says where each was read.

pub(crate) mod golden_tokar;
mod line;
mod off_line;

pub(crate) use line::{Quantity, Source, on_the_line};
pub(crate) use off_line::{SECOND_FIT, gupta_compression, janaf_gas, vapor_conductivities};

/// Thermal-FluidsPedia's saturated vapor from 700 K, in W/(m·K).
pub(crate) const FLUIDSPEDIA_CONDUCTIVITY: [f64; 9] =
    [0.0277, 0.0343, 0.0406, 0.0455, 0.0492, 0.0522, 0.0547, 0.0570, 0.0592];

/// A column of a table with its temperatures, which rise from `first` in steps of 100 K.
pub(crate) fn every_100(first: u16, column: &[f64]) -> Vec<(f64, f64)> {
    (first..).step_by(100).map(f64::from).zip(column.iter().copied()).collect()
}

/// The constant comes first.
fn polynomial(x: f64, coefficients: &[f64]) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}
