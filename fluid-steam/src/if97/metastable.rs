//! Supersaturated vapor and superheated liquid.

use fluid_core::fast::EVALUATIONS;
use fluid_core::model::{Point, Real};
use fluid_core::{At, Error, Fluid, Result, Side, Variable};

use super::{If97, REGION_3_START, region2, region3, region4, regions::Region};

/// How far into the dome the equations are trusted, as a share of the heat of vaporization. IAPWS
/// sets this for the vapor. For the liquid it says only "close to" the line, so we take the same.
pub(super) const DEPTH: f64 = 0.05;
/// The highest pressure of the equation for supersaturated vapor, in Pa.
pub(super) const VAPOR_EQUATION_END: f64 = 10e6;

const TOO_DEEP: Error = Error::Unsupported(
    "IF97's metastable states end 5 % of the way across the dome; steam:iapws95 goes further",
);

pub(super) fn point(model: &If97, p: f64, t: f64, side: Side) -> Result<Point> {
    // The solver has counted the point, but not the two saturated phases.
    EVALUATIONS.with(|count| count.update(|count| count + 2));
    let line = model.saturation(At::new(Variable::Pressure, p)?).map_err(|_| TOO_DEEP)?;
    let point = match explicit_point(p, t, side == Side::Liquid) {
        Some(point) => point,
        None => region3::nearest(p, t, side)?,
    };
    let quality = (point.value(Variable::Enthalpy) - line.liquid()?.enthalpy().value)
        / line.latent_heat()?.value;
    let depth = if side == Side::Liquid { quality } else { 1.0 - quality };
    let has_pressure = (point.value(Variable::Pressure) / p - 1.0).abs() < 1e-9;
    if depth.abs() <= DEPTH && has_pressure && point.stiffness() > 0.0 {
        Ok(point)
    } else {
        Err(TOO_DEEP)
    }
}

/// The point of one state, unless it takes the equation of region 3.
pub(super) fn explicit_point<R: Real>(p: R, t: R, is_liquid: bool) -> Option<Point<R>> {
    let is_cool = R::all(!t.above(REGION_3_START));
    if is_liquid {
        is_cool.then(|| Region::One.point(p, t))
    } else if R::all(!p.above(VAPOR_EQUATION_END)) {
        Some(region2::metastable_point(p, t))
    } else {
        let is_light = R::all(!region4::boundary_pressure(t).is_below(p));
        (is_cool || is_light).then(|| Region::Two.point(p, t))
    }
}
