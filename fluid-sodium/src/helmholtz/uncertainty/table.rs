//! The estimate on the saturation line, at a given temperature.
//!
//! Each figure is at least 1.25 times the deviation of every source from `sodium:helmholtz`, and
//! reaches every measured vapor pressure. It does not dip where two sources happen to cross, and
//! does not fall past their data. `tests/tests/sodium/uncertainty.rs` holds it to them.

use crate::{CRITICAL_TEMPERATURE as TC, MELTING_POINT as TM};

/// A figure at each of the [`TEMPERATURES`], in percent unless a unit is given.
pub(super) struct Row([f64; 13]);

/// In K.
#[rustfmt::skip]
const TEMPERATURES: [f64; 13] =
        [   TM, 500.0, 700.0, 900.0, 1200.0, 1500.0, 1800.0, 2000.0, 2200.0, 2300.0, 2400.0, 2490.0,    TC];

#[rustfmt::skip]
pub(super) const PRESSURE: Row =
    Row([ 31.0,  22.0,  12.0,  11.0,   11.0,   11.0,   13.0,   13.0,   13.0,   14.0,   15.0,   16.0,  16.0]);

/// In kJ/kg.
#[rustfmt::skip]
pub(super) const LATENT_HEAT: Row =
    Row([ 80.0,  80.0,  80.0,  80.0,   80.0,   80.0,   80.0,   80.0,   80.0,   90.0,  110.0,  150.0, 900.0]);

#[rustfmt::skip]
pub(super) const LIQUID_DENSITY: Row =
    Row([  0.4,   0.4,   0.5,   0.6,    0.6,    1.7,    5.3,   10.0,   15.0,   21.0,   28.0,   45.0,  80.0]);

/// In kJ/kg. Up to 2000 K it is no less than the integral of [`LIQUID_CP`].
#[rustfmt::skip]
pub(super) const LIQUID_ENTHALPY: Row =
    Row([  1.0,   3.0,   6.0,   9.0,   15.0,   25.0,   45.0,   65.0,   90.0,  105.0,  130.0,  170.0, 350.0]);

#[rustfmt::skip]
pub(super) const LIQUID_CP: Row =
    Row([  1.0,   1.0,   1.0,   1.0,    1.7,    3.7,    5.0,    5.5,    6.0,    7.0,   12.0,   40.0, 150.0]);

#[rustfmt::skip]
pub(super) const LIQUID_SOUND: Row =
    Row([  1.0,   1.0,   1.0,   1.2,    1.3,    1.6,    3.3,    5.0,    8.0,   10.0,   20.0,   65.0, 100.0]);

/// It rises to the gap between the two phases at the critical point, where they should meet.
#[rustfmt::skip]
pub(super) const LIQUID_VISCOSITY: Row =
    Row([  5.0,   5.0,   5.0,   5.0,    5.5,    8.0,   11.0,   14.0,   18.0,   22.0,   28.0,   40.0,  45.0]);

/// Of the density at a given p and T. That of saturated vapor adds [`PRESSURE`].
#[rustfmt::skip]
pub(super) const VAPOR_DENSITY: Row =
    Row([  1.5,   2.0,   2.5,   2.0,    1.6,    1.6,    2.0,    3.0,    6.0,   10.0,   21.0,   30.0,  70.0]);

/// In kJ/kg.
#[rustfmt::skip]
pub(super) const VAPOR_ENTHALPY: Row =
    Row([ 80.0,  80.0,  80.0,  80.0,   80.0,   80.0,   80.0,   80.0,  110.0,  145.0,  180.0,  230.0, 700.0]);

#[rustfmt::skip]
pub(super) const VAPOR_CP: Row =
    Row([ 30.0,  20.0,  12.0,  12.0,   10.0,   10.0,   11.0,   14.0,   25.0,   50.0,  100.0,  190.0, 250.0]);

#[rustfmt::skip]
pub(super) const VAPOR_SOUND: Row =
    Row([  3.0,   3.0,   2.0,   2.0,    2.0,    2.0,    3.0,    4.5,    6.0,    8.0,   12.0,   40.0,  70.0]);

#[rustfmt::skip]
pub(super) const VAPOR_VISCOSITY: Row =
    Row([ 40.0,  30.0,  22.0,  26.0,   35.0,   42.0,   46.0,   46.0,   46.0,   46.0,   50.0,   60.0,  90.0]);

#[rustfmt::skip]
pub(super) const VAPOR_CONDUCTIVITY: Row =
    Row([105.0, 105.0,  85.0,  60.0,   50.0,   50.0,   55.0,   65.0,   80.0,   90.0,  100.0,  100.0, 100.0]);

/// In W/(m·K). A percentage would vanish with the value at the critical point.
#[rustfmt::skip]
pub(super) const LIQUID_CONDUCTIVITY: Row =
    Row([  5.5,   5.5,   5.5,   5.5,    5.5,    5.5,    5.5,    5.5,    5.5,    5.5,    5.5,    6.5,   7.0]);

/// In N/m. The only second source ends at the normal boiling point, so its figure is held.
pub(super) const SURFACE_TENSION: f64 = 0.012;

impl Row {
    /// Linear between the temperatures.
    pub(super) fn at(&self, t: f64) -> f64 {
        let i = TEMPERATURES[1..TEMPERATURES.len() - 1].partition_point(|&node| node < t);
        let share = (t - TEMPERATURES[i]) / (TEMPERATURES[i + 1] - TEMPERATURES[i]);
        self.0[i] + share * (self.0[i + 1] - self.0[i])
    }
}
