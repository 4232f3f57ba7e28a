//! The saturated phases: those of the neighboring regions at the pressure of region 4.

use fluid_core::model::{Point, Range, saturation_of};
use fluid_core::{At, Result, Saturation, Side, Variable};

use super::{If97, REGION_3_START, just_over, region3, region4, regions::Region};
use crate::water::{CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE};

pub(super) const TEMPERATURES: Range = Range::new(super::TEMPERATURES.min, CRITICAL_TEMPERATURE)
    .below("IF97's saturation line starts at 0 °C")
    .above("there is no saturation above the critical point");

/// Regions 3 and 4 do not quite agree, so that nearer to the critical temperature than this, in K,
/// one root is lost. There the phases close in on the critical density as a square root.
const LAST_ROOTS: f64 = 1e-3;

pub(super) fn saturation(model: &If97, at: At) -> Result<Saturation> {
    let (p, t) = match at.input()? {
        (Variable::Pressure, p) => {
            let lowest = region4::pressure(TEMPERATURES.min).value;
            let range = Range::new(lowest, CRITICAL_PRESSURE);
            range
                .below(TEMPERATURES.below)
                .above(TEMPERATURES.above)
                .check(Variable::Pressure, p)?;
            (p, if p < CRITICAL_PRESSURE { region4::temperature(p) } else { CRITICAL_TEMPERATURE })
        }
        (variable, t) => {
            TEMPERATURES.check(variable, t)?;
            (region4::pressure(t).value.min(CRITICAL_PRESSURE), t)
        }
    };
    Ok(saturation_of(model, phases(p, t)?, region4::pressure(t).x))
}

/// The liquid and the vapor at a point of the line.
pub(super) fn phases(p: f64, t: f64) -> Result<[Point; 2]> {
    if t <= just_over(REGION_3_START) {
        return Ok([Region::One.point(p, t), Region::Two.point(p, t)]);
    }
    let share = (CRITICAL_TEMPERATURE - t) / LAST_ROOTS;
    let phase = |side| -> Result<Point> {
        let point = if share >= 1.0 {
            region3::nearest(p, t, side)?
        } else {
            let edge = CRITICAL_TEMPERATURE - LAST_ROOTS;
            let last = region3::nearest(region4::pressure(edge).value, edge, side)?;
            let gap = last.value(Variable::Density) - CRITICAL_DENSITY;
            region3::point(CRITICAL_DENSITY + gap * share.max(0.0).sqrt(), t)
        };
        Ok(point.pinned(Variable::Pressure, p))
    };
    Ok([phase(Side::Liquid)?, phase(Side::Vapor)?])
}
