//! Supersaturated vapor and superheated liquid.

use fluid_core::fast::EVALUATIONS;
use fluid_core::model::Point;
use fluid_core::{At, Error, Result, Side, Variable};

use super::{
    dome, region3,
    regions::{DEPTH, Region},
};

const TOO_DEEP: Error = Error::Unsupported(
    "IF97's metastable states end 5 % of the way across the dome; steam:iapws95 goes further",
);

pub(super) fn point(p: f64, t: f64, side: Side) -> Result<Point> {
    // The solver has counted the point, but not the two saturated phases.
    EVALUATIONS.with(|count| count.update(|count| count + 2));
    let (_, boiling) = dome::locate(At::new(Variable::Pressure, p)?).map_err(|_| TOO_DEEP)?;
    let [liquid, vapor] = dome::phases(p, boiling)?.map(|phase| phase.value(Variable::Enthalpy));
    let point = match Region::metastable_at(p, t, side) {
        Region::ThreeLiquid | Region::ThreeVapor => region3::nearest(p, t, side)?,
        region => region.point(p, t),
    };
    let quality = (point.value(Variable::Enthalpy) - liquid) / (vapor - liquid);
    let depth = if side == Side::Liquid { quality } else { 1.0 - quality };
    let has_pressure = (point.value(Variable::Pressure) / p - 1.0).abs() < 1e-9;
    if depth.abs() <= DEPTH && has_pressure && point.stiffness() > 0.0 {
        Ok(point)
    } else {
        Err(TOO_DEEP)
    }
}
