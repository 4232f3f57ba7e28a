use fluid_core::Variable::{Enthalpy, Pressure, Subcooling};
use fluid_core::var::{MU, VOID, XE, liquid};
use fluid_core::{Error, Query, registry};
use fluid_steam as _;

fn main() -> Result<(), Error> {
    let steam = registry::get("steam")?;
    let inlet = steam.solve(&Query::new((Pressure, 7e6), (Subcooling, 10.0))?)?;
    assert!(inlet.get(XE)?.value < 0.0);

    let heated = inlet.enthalpy().value + 200e3;
    let outlet = steam.solve(&Query::new((Pressure, 7e6), (Enthalpy, heated))?)?;
    assert!(outlet.get(XE)?.value < 0.1 && outlet.get(VOID)?.value > 0.6);
    println!("{:?}", outlet.get(liquid(MU))?);
    Ok(())
}
