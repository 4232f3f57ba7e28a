//! Sodium boiling in a heated vertical channel, on the model and on its table.
//!
//! In steady homogeneous flow, dh/dz = q′/(GA) and dp/dz = −ρg − fG²v/(2D) − G² dv/dz. Each cell's
//! outlet pressure is found by Newton's method, with (∂v/∂p)ₕ. The same derivative serves in one
//! phase and in two, and the iteration converges as quickly on the table as on the model.

use fluid_core::uom::si::f64::{
    Acceleration, AvailableEnergy, Length, MassFlux, Pressure, Ratio, ThermodynamicTemperature,
};
use fluid_core::uom::si::{
    acceleration::standard_gravity, available_energy::kilojoule_per_kilogram, length::millimeter,
    mass_flux::kilogram_per_square_meter_second, pressure::bar, pressure::micropascal,
    ratio::ratio, thermodynamic_temperature::kelvin,
};
use fluid_core::var::{H, P, V};
use fluid_core::{Fluid, Pair, Result, State, registry};
use fluid_sodium as _;

const CELLS: u32 = 1000;

/// The state at a cell's outlet, and how many steps Newton's method took.
fn outlet(sodium: &dyn Fluid, inlet: &State) -> Result<(State, u32)> {
    let (dz, diameter) = (Length::new::<millimeter>(1.0), Length::new::<millimeter>(8.0));
    let flux = MassFlux::new::<kilogram_per_square_meter_second>(300.0);
    let (gravity, friction) = (Acceleration::new::<standard_gravity>(1.0), 0.02);
    let dh = AvailableEnergy::new::<kilojoule_per_kilogram>(1000.0) / f64::from(CELLS);

    let v = inlet.volume();
    let losses: Pressure = (gravity / v + friction * flux * flux * v / (2.0 * diameter)) * dz;
    let mut p = inlet.pressure();
    for steps in 0..20 {
        let state = sodium.state(Pair::Ph(p, inlet.enthalpy() + dh))?;
        let acceleration: Pressure = flux * flux * (state.volume() - v);
        let imbalance = p - inlet.pressure() + losses + acceleration;
        if imbalance.abs() < Pressure::new::<micropascal>(1.0) {
            return Ok((state, steps));
        }
        // This is 1 − Ma², so the flow chokes where it reaches zero.
        let slope: Ratio = Ratio::new::<ratio>(1.0) + flux * flux * state.derivative(V, P, H)?;
        assert!(slope.get::<ratio>() > 0.0, "the flow chokes");
        p -= imbalance / slope;
    }
    panic!("Newton's method does not converge");
}

/// The pressure at the top, and the steps of all cells.
fn march(name: &str) -> Result<(Pressure, u32)> {
    let sodium = registry::get(name)?;
    let inlet = Pair::Pt(Pressure::new::<bar>(3.0), ThermodynamicTemperature::new::<kelvin>(800.0));
    let (mut state, mut total) = (sodium.state(inlet)?, 0);
    println!("{name}");
    for cell in 1..=CELLS {
        let steps;
        (state, steps) = outlet(&*sodium, &state)?;
        total += steps;
        if cell % 200 == 0 {
            let (p, t) = (state.pressure().get::<bar>(), state.temperature().get::<kelvin>());
            println!("{cell:6} mm  {p:.6} bar  {t:8.3} K  {:.3?}", state.phase());
        }
    }
    println!("{total:6} steps of Newton's method");
    Ok((state.pressure(), total))
}

fn main() -> Result<()> {
    let (exact, exact_steps) = march("sodium")?;
    let (tabled, tabled_steps) = march("sodium+table")?;
    assert!(((tabled - exact) / exact).get::<ratio>().abs() < 1e-6);
    assert!(tabled_steps.abs_diff(exact_steps) <= exact_steps / 100);
    Ok(())
}
