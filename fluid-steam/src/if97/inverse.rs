//! The route from pressure and enthalpy or entropy, for which IF97 has initial guesses of its own.
//!
//! Fitted borders give the region, a backward equation guesses the state, and Newton's method
//! makes it exact. The answer is then held against the region's true limits.

use std::marker::PhantomData;

use fluid_core::fast::{Equations, Guess, Route, Zone, is_wet, mixture, refine};
use fluid_core::model::{Point, Real, Surface};
use fluid_core::number::Fit;
use fluid_core::{Query, Result, Side, State, Variable};

use super::backward::Backward;
use super::regions::Region;
use super::{
    If97, PRESSURES, REGION_3_START, REGION_5_PRESSURE, REGION_5_START, TEMPERATURES, dome,
    just_over, region1, region2, region3, region4,
};
use crate::water::{CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, TRIPLE_PRESSURE};

/// The saturation pressure at 623.15 K, rounded down and up, in Pa.
const REGION_3_PRESSURE: [f64; 2] = [16_529_164.2, 16_529_164.3];
/// Where subregion 2a ends, in Pa.
const END_OF_2A: f64 = 4e6;
/// The initial guess in region 5, which has no backward equation, in K.
const MIDDLE_OF_5: f64 = 1500.0;
/// Nearer than this to boiling, in K, rounding decides the phase.
const MARGIN: f64 = 1e-7;

#[derive(Clone, Copy)]
pub(super) enum Subregion {
    One,
    TwoA,
    TwoB,
    TwoC,
    ThreeA,
    ThreeB,
    Five,
    Wet,
}

impl Zone for Subregion {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        use Subregion::*;
        [One, TwoA, TwoB, TwoC, ThreeA, ThreeB, Five, Wet].get(usize::from(index)).copied()
    }

    #[inline(always)]
    fn index(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        match self {
            Self::One | Self::ThreeA => Some(Side::Liquid),
            Self::Wet => None,
            _ => Some(Side::Vapor),
        }
    }
}

/// The value of the second input along the borders of the regions, from low to high.
pub(super) struct Inverse<B> {
    /// The saturated phases up to 623.15 K and the end of region 2, by the saturation temperature.
    low: [Fit; 3],
    /// The saturated phases above 623.15 K, by √(Tc − T).
    high_dome: [Fit; 2],
    /// The ends of regions 1, 3 and 2, by the temperature of the boundary between the last two.
    high: [Fit; 3],
    equations: PhantomData<B>,
}

impl<B: Backward> Inverse<B> {
    pub(super) fn new() -> Self {
        let values = |points: [Point; 2]| points.map(|point| point.value(B::VARIABLE));
        let end_of_2 = |p| Region::Two.point(p, REGION_5_START).value(B::VARIABLE);
        let saturated =
            |t| dome::phases(region4::pressure(t).value, t).map_or([f64::NAN; 2], values);
        let high = [0.0, (CRITICAL_TEMPERATURE - REGION_3_START).sqrt()];
        Self {
            low: Fit::each([TEMPERATURES.min, REGION_3_START], |t| {
                let [liquid, vapor] = saturated(t);
                [liquid, vapor, end_of_2(region4::pressure(t).value)]
            }),
            high_dome: Fit::each(high, |root| saturated(CRITICAL_TEMPERATURE - root * root)),
            high: Fit::each([REGION_3_START, region4::boundary_temperature(PRESSURES.max)], |t| {
                let p = region4::boundary_pressure(t);
                let [one, three] =
                    values([Region::One.point(p, REGION_3_START), Region::Two.point(p, t)]);
                [one, three, end_of_2(p)]
            }),
            equations: PhantomData,
        }
    }

    /// The zone between regions 1 and 2, above the pressure at which region 3 starts.
    #[inline(always)]
    fn middle<R: Real>(&self, p: R, value: R, boiling: R) -> R {
        let three =
            R::select(B::is_3a(p, value), Subregion::ThreeA.label(p), Subregion::ThreeB.label(p));
        let root = (-boiling + CRITICAL_TEMPERATURE).sqrt();
        let [liquid, vapor] = &self.high_dome;
        let is_wet = p.below(CRITICAL_PRESSURE)
            & liquid.at(root).is_below(value)
            & value.is_below(vapor.at(root));
        R::select(is_wet, Subregion::Wet.label(p), three)
    }
}

impl<B: Backward> Route for Inverse<B> {
    type Zone = Subregion;

    #[inline(always)]
    fn guess_region<R: Real>(&self, [p, value]: [R; 2]) -> Guess<R> {
        let boiling = region4::temperature(p.limited(0.0, CRITICAL_PRESSURE));
        // Region 1 lies below the first of these, and region 2 from the second to the third.
        let mut values =
            [self.low[0].at(boiling), self.low[1].at(boiling), self.low[2].at(boiling)];
        let mut temperatures = [boiling - MARGIN, boiling + MARGIN];
        let mut middle = Subregion::Wet.label(p);
        let is_low = p.below(REGION_3_PRESSURE[0]);
        if !R::all(is_low) {
            let boundary = region4::boundary_temperature(p);
            for (end, t) in [p.constant(REGION_3_START), boundary].into_iter().enumerate() {
                temperatures[end] = R::select(is_low, temperatures[end], t);
            }
            for (value, high) in values.iter_mut().zip(&self.high) {
                *value = R::select(is_low, *value, high.at(boundary));
            }
            middle = R::select(is_low, middle, self.middle(p, value, boiling));
        }
        let two = R::select(B::is_2c(p, value), Subregion::TwoC.label(p), Subregion::TwoB.label(p));
        let two = R::select(p.above(END_OF_2A), two, Subregion::TwoA.label(p));
        let two = R::select(values[2].is_below(value), Subregion::Five.label(p), two);
        let zone = R::select(values[1].is_below(value), two, middle);
        let zone = R::select(value.is_below(values[0]), Subregion::One.label(p), zone);
        let is_inside =
            p.within(TRIPLE_PRESSURE, PRESSURES.max) & (is_low | p.above(REGION_3_PRESSURE[1]));
        let zone = R::select(is_inside, zone, p.constant(Guess::ELSEWHERE));
        Guess { zone, hints: [boiling, temperatures[0], temperatures[1]] }
    }

    #[inline(always)]
    fn solve<R: Real>(
        &self,
        zone: Subregion,
        [p, value]: [R; 2],
        [boiling, end_of_1, start_of_2]: [R; 3],
    ) -> (Point<R>, R::Mask) {
        let inputs = [(Variable::Pressure, p), (B::VARIABLE, value)];
        let ((point, is_found), [coldest, hottest]) = match zone {
            Subregion::Wet => {
                let point = mixture(&If97.saturated(inputs[0]), inputs[1]);
                return (point, is_wet(&point, [Variable::Pressure, B::VARIABLE]));
            }
            Subregion::Five => {
                let (point, is_found) = along_isobar(Region::Five, p.constant(MIDDLE_OF_5), inputs);
                let limits = [p.constant(just_over(REGION_5_START)), p.constant(TEMPERATURES.max)];
                ((point, is_found & !p.above(REGION_5_PRESSURE)), limits)
            }
            Subregion::One => {
                let t =
                    region1::point(p, B::region_1(p, value)).temperature_for(B::VARIABLE, value);
                (along_isobar(Region::One, t, inputs), [p.constant(TEMPERATURES.min), end_of_1])
            }
            Subregion::TwoA | Subregion::TwoB | Subregion::TwoC => {
                let guess = match zone {
                    Subregion::TwoA => B::region_2a(p, value),
                    Subregion::TwoB => B::region_2b(p, value),
                    _ => B::region_2c(p, value),
                };
                let t = region2::point(p, guess).temperature_for(B::VARIABLE, value);
                // Only (p,s) gains by a copy of the equation in line.
                let found = if const { matches!(B::VARIABLE, Variable::Entropy) } {
                    refine(
                        [p, t],
                        inputs,
                        #[inline(always)]
                        |p, t| region2::point(p, t),
                    )
                } else {
                    along_isobar(Region::Two, t, inputs)
                };
                (found, [start_of_2, p.constant(REGION_5_START)])
            }
            Subregion::ThreeA | Subregion::ThreeB => {
                let is_split = p.below(CRITICAL_PRESSURE);
                let ([v, t], limits) = if matches!(zone, Subregion::ThreeA) {
                    (
                        B::region_3a(p, value),
                        [end_of_1, R::select(is_split, boiling - MARGIN, start_of_2)],
                    )
                } else {
                    (
                        B::region_3b(p, value),
                        [R::select(is_split, boiling + MARGIN, end_of_1), start_of_2],
                    )
                };
                let (point, is_found) = refine(
                    [v.recip(), t],
                    inputs,
                    #[inline(always)]
                    |density, t| region3::point(density, t),
                );
                ((point, is_found & region3::holds(&point)), limits)
            }
        };
        let t = point.value(Variable::Temperature);
        (point, is_found & coldest.is_below(t) & t.is_below(hottest))
    }

    #[inline(always)]
    fn after_miss(&self, _: &impl Surface, query: &Query) -> Result<State> {
        super::after_own_route(query)
    }
}

/// Refines a temperature on a Gibbs function. After a backward equation and one step of the cheap
/// kind, it nearly always takes one evaluation.
#[inline(always)]
fn along_isobar<R: Real>(region: Region, t: R, inputs: [(Variable, R); 2]) -> (Point<R>, R::Mask) {
    refine(
        [inputs[0].1, t],
        inputs,
        #[inline(always)]
        |p, t| region.point(p, t),
    )
}
