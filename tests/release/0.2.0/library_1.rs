use fluid_core::uom::si::f64::{Pressure, ThermodynamicTemperature};
use fluid_core::uom::si::{pressure::megapascal, thermodynamic_temperature::degree_celsius};
use fluid_core::var::{CP, H, MU, P, RHO, V};
use fluid_core::{Error, Pair, Phase, registry};
use fluid_steam as _;

fn main() -> Result<(), Error> {
    let steam = registry::get("steam")?;
    let p = Pressure::new::<megapascal>(10.0);
    let inlet = steam.state(Pair::Pt(p, ThermodynamicTemperature::new::<degree_celsius>(500.0)))?;
    println!("{:?}, {:?}", inlet.get(MU)?, inlet.derivative(V, P, H)?);

    let exhaust = steam.state(Pair::Ps(p / 1000.0, inlet.entropy()?))?;
    assert!(matches!(exhaust.phase(), Phase::TwoPhase { quality } if quality < 0.8));
    // What does not exist says why: a mixture has no cp.
    assert!(matches!(exhaust.get(CP), Err(Error::Undefined { .. })));

    // One property alone. In IF97, h and ρ from (p,T) are cheaper this way.
    let density = steam.get(Pair::Pt(p, inlet.temperature()), RHO)?;
    assert!((density / inlet.density()).value > 0.999_999);
    Ok(())
}
