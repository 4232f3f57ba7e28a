//! The route from pressure and temperature, which needs no iteration outside region 3.

use fluid_core::fast::{CLEAR_OF_BOILING, Guess, Route, Zone};
use fluid_core::model::{Point, Real, Surface};
use fluid_core::{Query, Result, Side, State};

use super::regions::{Region, is_in_range};
use super::{dome::rough_pressure, region1, region2, region3};
use crate::water::CRITICAL_TEMPERATURE;

/// The fast path, for states that are clear of the saturation line.
pub(super) struct Forward;

impl Route for Forward {
    type Zone = Region;

    #[inline(always)]
    fn guess_region<R: Real>(&self, [p, t]: [R; 2]) -> Guess<R> {
        let (boiling, is_clear) = rough_pressure(p, t);
        let is_liquid = boiling.is_below(p) & !t.above(CRITICAL_TEMPERATURE + CLEAR_OF_BOILING);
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
