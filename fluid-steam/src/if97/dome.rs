//! The saturated phases: those of the neighboring regions at the pressure of region 4.

use fluid_core::fast::{CLEAR_OF_BOILING, Lazy};
use fluid_core::model::{Point, Range, Real, saturation_of};
use fluid_core::number::Fit;
use fluid_core::{At, Result, Saturation, Side, Variable};

use super::{If97, REGION_3_START, just_over, region3, region4, regions::Region};
use crate::water::{CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE};

pub(super) const TEMPERATURES: Range = Range::new(super::TEMPERATURES.min, CRITICAL_TEMPERATURE)
    .below("IF97's saturation line starts at 0 °C")
    .above("there is no saturation above the critical point");

/// Regions 3 and 4 do not quite agree, so that nearer to the critical temperature than this, in K,
/// one root is lost. There the phases close in on the critical density as a square root.
const LAST_ROOTS: f64 = 1e-3;

/// Along the saturation line, T² d(ln p)/dT stays below this, in K.
const STEEPEST: f64 = 5500.0;

/// The saturation pressure at `t` to within 0.04 K, and the lanes in which `p` is clear of the line
/// even so. The equation itself would cost half as much as a region's.
#[inline(always)]
pub(super) fn rough_pressure<R: Real>(p: R, t: R) -> (R, R::Mask) {
    static FOURTH_ROOT: Lazy<[Fit; 1]> = Lazy::new();
    let root = FOURTH_ROOT.get_or_build(fit_fourth_root)[0].at(t);
    let boiling = (root * root) * (root * root);
    let band = boiling * (STEEPEST * CLEAR_OF_BOILING);
    let is_hot = t.above(CRITICAL_TEMPERATURE + CLEAR_OF_BOILING);
    (boiling, is_hot | band.is_below((p - boiling).abs() * (t * t)))
}

fn fit_fourth_root() -> [Fit; 1] {
    Fit::each([TEMPERATURES.min, TEMPERATURES.max], |t| [region4::pressure(t).value.sqrt().sqrt()])
}

pub(super) fn saturation(model: &If97, at: At) -> Result<Saturation> {
    let (p, t) = locate(at)?;
    Ok(saturation_of(model, phases(p, t)?, region4::pressure(t).x))
}

/// The pressure and the temperature of a point of the line.
pub(super) fn locate(at: At) -> Result<(f64, f64)> {
    Ok(match at.input()? {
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
    })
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
            static GAPS: [Lazy<Result<f64>>; 2] = [Lazy::new(), Lazy::new()];
            let gap = GAPS[side as usize]
                .get_or_build(|| {
                    let edge = CRITICAL_TEMPERATURE - LAST_ROOTS;
                    let last = region3::nearest(region4::pressure(edge).value, edge, side)?;
                    Ok(last.value(Variable::Density) - CRITICAL_DENSITY)
                })
                .clone()?;
            region3::point(CRITICAL_DENSITY + gap * share.max(0.0).sqrt(), t)
        };
        Ok(point.pinned(Variable::Pressure, p))
    };
    Ok([phase(Side::Liquid)?, phase(Side::Vapor)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fitted_line_is_as_close_as_it_claims() {
        for t in (27315..=64730).map(|i| f64::from(i) / 100.0) {
            let (exact, (rough, _)) = (region4::pressure(t), rough_pressure(1e5, t));
            assert!(((rough - exact.value) / exact.x).abs() < 0.04, "{t} K");
            assert!(t * t * exact.x / exact.value < STEEPEST, "{t} K");
        }
    }
}
