use fluid_core::uom::si::f64::{Pressure, ThermodynamicTemperature};
use fluid_core::uom::si::{pressure::atmosphere, thermodynamic_temperature::kelvin};
use fluid_core::{Error, Pair, registry, var::EXERGY};
use fluid_sodium as _;

fn main() -> Result<(), Error> {
    let p = Pressure::new::<atmosphere>(1.0);
    let [cold, hot] = [400.0, 800.0].map(ThermodynamicTemperature::new::<kelvin>);
    let sodium = registry::get("sodium")?.with_dead_state(p, cold);
    assert!(sodium.state(Pair::Pt(p, hot))?.get(EXERGY)?.value > 150e3);
    Ok(())
}
