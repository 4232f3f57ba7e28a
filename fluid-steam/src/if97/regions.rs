//! Which equation holds where, and what the general fast path needs of each.

use fluid_core::fast::{Estimate, InitialGuesses, Regions, Zone};
use fluid_core::model::{Point, Real};
use fluid_core::{Result, Side, Variable};

use super::{
    If97, PRESSURES, REGION_3_START, REGION_5_PRESSURE, REGION_5_START, TEMPERATURES, dome,
    just_over, region1, region2, region3, region4, region5,
};
use crate::water::{CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE};

/// Nearer to the saturation pressure than this share of ρRT, rounding decides the phase.
const MARGIN: f64 = 1e-8;
/// The logarithm of a pressure in Pa a little below that at which region 3 starts.
const LN_BELOW_REGION_3: f64 = 16.6;

#[derive(Clone, Copy)]
pub(super) enum Region {
    One,
    Two,
    ThreeLiquid,
    ThreeVapor,
    Five,
    /// A mixture of regions 1 and 2.
    WetLow,
    /// A mixture of two phases of region 3.
    WetHigh,
}

impl Zone for Region {
    const ALL: &[Self] = &[
        Self::One,
        Self::Two,
        Self::ThreeLiquid,
        Self::ThreeVapor,
        Self::Five,
        Self::WetLow,
        Self::WetHigh,
    ];

    #[inline(always)]
    fn index(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        match self {
            Self::One | Self::ThreeLiquid => Some(Side::Liquid),
            Self::Two | Self::ThreeVapor | Self::Five => Some(Side::Vapor),
            Self::WetLow | Self::WetHigh => None,
        }
    }
}

impl Region {
    /// The label of the region that holds a one-phase state of the range.
    #[inline(always)]
    pub(super) fn label_at<R: Real>(p: R, t: R, is_liquid: R::Mask) -> R {
        let two = Self::Two.label(p);
        let cool = R::select(is_liquid, Self::One.label(p), two);
        let three = R::select(is_liquid, Self::ThreeLiquid.label(p), Self::ThreeVapor.label(p));
        let hot = R::select(t.above(just_over(REGION_5_START)), Self::Five.label(p), two);
        let warm = R::select(region4::boundary_pressure(t).is_below(p), three, hot);
        R::select(t.above(just_over(REGION_3_START)), warm, cool)
    }

    #[inline(always)]
    fn at(p: f64, t: f64, side: Side) -> Self {
        Self::ALL[Self::label_at(p, t, side == Side::Liquid) as usize]
    }

    /// The point at p and T, or in region 3 at ρ and T. Its callers share one compiled copy of
    /// each equation.
    #[inline(always)]
    pub(super) fn point<R: Real>(self, x: R, t: R) -> Point<R> {
        match self {
            Self::One => t.out_of_line(
                #[inline(always)]
                move || region1::point(x, t),
            ),
            Self::Two => t.out_of_line(
                #[inline(always)]
                move || region2::point(x, t),
            ),
            Self::Five => t.out_of_line(
                #[inline(always)]
                move || region5::point(x, t),
            ),
            _ => region3::point(x, t),
        }
    }
}

/// Whether p and T lie in the model's range.
#[inline(always)]
pub(super) fn is_in_range<R: Real>(p: R, t: R) -> R::Mask {
    p.within(PRESSURES.min, PRESSURES.max)
        & t.within(TEMPERATURES.min, TEMPERATURES.max)
        & !(p.above(REGION_5_PRESSURE) & t.above(REGION_5_START))
}

pub(super) fn point(p: f64, t: f64, side: Side) -> Result<Point> {
    Ok(match Region::at(p, t, side) {
        Region::ThreeLiquid | Region::ThreeVapor => {
            region3::nearest(p, t, side)?.pinned(Variable::Pressure, p)
        }
        region => region.point(p, t),
    })
}

impl Regions for If97 {
    type Region = Region;

    #[inline]
    fn initial_guesses(&self) -> &InitialGuesses {
        &super::GUESSES
    }

    fn critical(&self) -> Point {
        let point = region3::point(CRITICAL_DENSITY, CRITICAL_TEMPERATURE);
        point.pinned(Variable::Pressure, CRITICAL_PRESSURE)
    }

    #[inline(always)]
    fn region(&self, &Estimate { side, t, ln_p, .. }: &Estimate) -> Region {
        match side {
            // Below region 3 the pressure does not matter.
            Some(side) => {
                Region::at(if ln_p > LN_BELOW_REGION_3 { ln_p.exp() } else { 0.0 }, t, side)
            }
            None if t > just_over(REGION_3_START) => Region::WetHigh,
            None => Region::WetLow,
        }
    }

    #[inline(always)]
    fn coordinate(region: Region) -> Variable {
        match region {
            Region::ThreeLiquid | Region::ThreeVapor => Variable::Density,
            _ => Variable::Pressure,
        }
    }

    #[inline(always)]
    fn potential<R: Real>(&self, region: Region, coordinate: R, t: R) -> Point<R> {
        region.point(coordinate, t)
    }

    #[inline(always)]
    fn saturated<R: Real>(&self, region: Region, t: R) -> ([Point<R>; 2], R) {
        let line = region4::pressure(t);
        let p = line.value;
        match region {
            Region::WetLow => ([Region::One.point(p, t), Region::Two.point(p, t)], line.x),
            _ => (dome::high_phases(p, t), line.x),
        }
    }

    #[inline(always)]
    fn holds<R: Real>(&self, region: Region, point: &Point<R>) -> R::Mask {
        let (p, t) = (point.value(Variable::Pressure), point.value(Variable::Temperature));
        let v = point.value(Variable::Volume);
        let is_high = t.above(just_over(REGION_3_START));
        let Some(side) = region.side() else {
            return if matches!(region, Region::WetHigh) { is_high } else { !is_high };
        };
        let excess = p - region4::pressure(t.limited(0.0, CRITICAL_TEMPERATURE)).value;
        let compression = if side == Side::Liquid { excess } else { -excess };
        let mut is_stable = (t * (MARGIN * super::GAS_CONSTANT)).is_below(compression * v);
        // Outside its region an equation may have a second, unstable branch.
        let mut is_sound = point.stiffness().above(0.0);
        if Self::coordinate(region) == Variable::Density {
            let is_dense = v.below(1.0 / CRITICAL_DENSITY);
            is_stable = is_stable & if side == Side::Liquid { is_dense } else { !is_dense };
            is_sound = region3::holds(point);
        }
        let every = p.constant(1.0).above(0.0);
        let label = Region::label_at(p, t, if side == Side::Liquid { every } else { !every });
        let is_in_region = (label - region.label(p)).abs().below(0.5);
        is_in_range(p, t) & is_in_region & is_sound & (is_stable | t.above(CRITICAL_TEMPERATURE))
    }
}
