use fluid_core::Variable::{Enthalpy, Pressure, Quality, Temperature};
use fluid_core::{Error, PhaseKind, Query, Warning, registry};
use fluid_steam as _;

fn main() -> Result<(), Error> {
    let steam = registry::get("steam")?;
    let query = Query::new((Enthalpy, 2750e3), (Quality, 1.0))?;
    let Err(Error::Ambiguous { candidates, .. }) = steam.solve(&query) else { unreachable!() };
    assert_eq!(candidates.len(), 2);
    assert_eq!(steam.solve(&query.with_root(2))?.get(Temperature)?.round(), 573.0);

    let query = Query::new((Pressure, 1e6), (Temperature, 450.0))?.with_phase(PhaseKind::Vapor);
    assert!(steam.solve(&query)?.warnings().any(|warning| warning == Warning::Metastable));

    let too_hot = steam.solve(&Query::new((Pressure, 1e6), (Temperature, 3000.0))?);
    assert!(matches!(too_hot, Err(Error::OutOfRange(limits)) if limits.max == 2273.15));
    Ok(())
}
