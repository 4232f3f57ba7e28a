//! The route from pressure and temperature, which needs no iteration outside region 3.

use fluid_core::fast::{CLEAR_OF_BOILING, Guess, Route, Zone};
use fluid_core::model::{Point, Real, Surface};
use fluid_core::number::Fit;
use fluid_core::{Query, Result, Side, State};

use super::regions::{Region, is_in_range};
use super::{TEMPERATURES, region1, region2, region3, region4};
use crate::water::CRITICAL_TEMPERATURE;

/// Along the saturation line, T² d(ln p)/dT stays below this, in K.
const STEEPEST: f64 = 5500.0;

/// The fast path, for states that are clear of the saturation line.
pub(super) struct Forward {
    /// The fourth root of the saturation pressure, to within 0.04 K. The equation itself would
    /// cost half as much as a region's.
    line: Fit,
}

impl Forward {
    pub(super) fn new() -> Self {
        let [line] = Fit::each([TEMPERATURES.min, CRITICAL_TEMPERATURE], |t| {
            [region4::pressure(t).value.sqrt().sqrt()]
        });
        Self { line }
    }
}

impl Route for Forward {
    type Zone = Region;

    #[inline(always)]
    fn guess_region<R: Real>(&self, [p, t]: [R; 2]) -> Guess<R> {
        let root = self.line.at(t);
        let boiling = (root * root) * (root * root);
        let is_hot = t.above(CRITICAL_TEMPERATURE + CLEAR_OF_BOILING);
        let is_liquid = !is_hot & boiling.is_below(p);
        let band = boiling * (STEEPEST * CLEAR_OF_BOILING);
        let is_clear = is_hot | band.is_below((p - boiling).abs() * (t * t));
        let elsewhere = p.constant(Guess::ELSEWHERE);
        let zone =
            R::select(is_in_range(p, t) & is_clear, Region::label_at(p, t, is_liquid), elsewhere);
        Guess { zone, hints: [elsewhere; 3] }
    }

    #[inline(always)]
    fn solve<R: Real>(&self, region: Region, [p, t]: [R; 2], _: [R; 3]) -> (Point<R>, R::Mask) {
        let every = p.constant(1.0).above(0.0);
        match region {
            Region::One => (region1::point(p, t), every),
            Region::Two => (region2::point(p, t), every),
            Region::Five => (Region::Five.point(p, t), every),
            _ => {
                let is_liquid = if region.side() == Some(Side::Liquid) { every } else { !every };
                region3::at_pressure(p, t, is_liquid)
            }
        }
    }

    #[inline(always)]
    fn after_miss(&self, _: &impl Surface, query: &Query) -> Result<State> {
        super::after_own_route(query)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fitted_line_is_as_close_as_it_claims() {
        let line = Forward::new().line;
        for t in (27315..=64730).map(|i| f64::from(i) / 100.0) {
            let exact = region4::pressure(t);
            assert!(((line.at(t).powi(4) - exact.value) / exact.x).abs() < 0.04, "{t} K");
            assert!(t * t * exact.x / exact.value < STEEPEST, "{t} K");
        }
    }
}
