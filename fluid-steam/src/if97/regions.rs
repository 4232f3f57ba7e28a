//! Which equation holds where, and what the general fast path needs of each.

use fluid_core::fast::{
    Branch, Equations, Estimate, InitialGuesses, Regions, SATURATED_VOLUME, Zone,
};
use fluid_core::model::{Point, Real};
use fluid_core::{Result, Side, Variable};

use super::{
    If97, PRESSURES, REGION_3_START, REGION_5_PRESSURE, REGION_5_START, TEMPERATURES, dome,
    just_over, region1, region2, region3, region4, region5,
};
use crate::water::{CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE};

/// How far into the dome the equations are trusted, as a share of the heat of vaporization. IAPWS
/// sets this for the vapor. For the liquid it says only "close to" the line, so we take the same.
pub(super) const DEPTH: f64 = 0.05;
/// The highest pressure of the equation for supersaturated vapor, in Pa.
pub(super) const VAPOR_EQUATION_END: f64 = 10e6;
/// Nearer to the saturation pressure than this share of ρRT, rounding decides the phase.
const MARGIN: f64 = 1e-8;
/// A metastable state that lies less than this past a seam, in Pa and in K, may have a twin on the
/// equation before it. That one is sought first.
const OVERLAPS: [f64; 2] = [1e5, 0.3];

#[derive(Clone, Copy)]
pub(super) enum Region {
    One,
    Two,
    ThreeLiquid,
    ThreeVapor,
    Five,
    /// Region 2's equation for supersaturated vapor.
    Supersaturated,
}

impl Zone for Region {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        Self::ALL.get(usize::from(index)).copied()
    }

    #[inline(always)]
    fn index(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        match self {
            Self::One | Self::ThreeLiquid => Some(Side::Liquid),
            _ => Some(Side::Vapor),
        }
    }
}

impl Region {
    /// In the order of their labels.
    pub(super) const ALL: [Self; 6] = [
        Self::One,
        Self::Two,
        Self::ThreeLiquid,
        Self::ThreeVapor,
        Self::Five,
        Self::Supersaturated,
    ];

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

    /// The same for a metastable state on this side.
    #[inline(always)]
    pub(super) fn metastable_label_at<R: Real>(p: R, t: R, side: Side) -> R {
        let is_high = t.above(just_over(REGION_3_START));
        if side == Side::Liquid {
            return R::select(is_high, Self::ThreeLiquid.label(p), Self::One.label(p));
        }
        let is_dense = is_high & region4::boundary_pressure(t).is_below(p);
        let above = R::select(is_dense, Self::ThreeVapor.label(p), Self::Two.label(p));
        R::select(p.above(just_over(VAPOR_EQUATION_END)), above, Self::Supersaturated.label(p))
    }

    #[inline(always)]
    fn at(p: f64, t: f64, side: Side) -> Self {
        Self::ALL[Self::label_at(p, t, side == Side::Liquid) as usize]
    }

    pub(super) fn metastable_at(p: f64, t: f64, side: Side) -> Self {
        Self::ALL[Self::metastable_label_at(p, t, side) as usize]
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
            Self::Supersaturated => region2::metastable_point(x, t),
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

/// The [`OVERLAPS`] of a pair. What is given has none.
#[inline(always)]
fn overlaps(pair: [Variable; 2]) -> [f64; 2] {
    let is_sought = |variable| f64::from(u8::from(!pair.contains(&variable)));
    [OVERLAPS[0] * is_sought(Variable::Pressure), OVERLAPS[1] * is_sought(Variable::Temperature)]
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
    fn region(
        &self,
        side: Side,
        pair: [Variable; 2],
        &Estimate { p, t, is_metastable, .. }: &Estimate,
    ) -> Region {
        let [back_p, back_t] = overlaps(pair);
        if is_metastable {
            Region::metastable_at(p - back_p, t - back_t, side)
        } else {
            Region::at(p, t, side)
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
    fn holds<R: Real>(
        &self,
        branch: Branch<Region>,
        pair: [Variable; 2],
        point: &Point<R>,
    ) -> R::Mask {
        let (p, t) = (point.value(Variable::Pressure), point.value(Variable::Temperature));
        let (v, every) = (point.value(Variable::Volume), p.constant(1.0).above(0.0));
        let (Some(region), Some(side)) = (branch.region(), branch.side()) else { return every };
        let is_liquid = side == Side::Liquid;
        let (mut boiling, is_clear) = dome::rough_pressure(p, t);
        if !R::all(is_clear) {
            let exact = region4::pressure(t.limited(0.0, CRITICAL_TEMPERATURE)).value;
            boiling = R::select(is_clear, boiling, exact);
        }
        let excess = p - boiling;
        let depth = if is_liquid != branch.is_metastable() { excess } else { -excess };
        let stiffness = point.stiffness();
        let mut is_on_side = match (pair[0], region) {
            (Variable::Volume, Region::One) => (stiffness * p * SATURATED_VOLUME).is_below(depth),
            _ => (t * (MARGIN * super::GAS_CONSTANT)).is_below(depth * v),
        };
        // Outside its region an equation may have a second, unstable branch.
        let mut is_sound = stiffness.above(0.0);
        if Self::coordinate(region) == Variable::Density {
            let is_dense = v.below(1.0 / CRITICAL_DENSITY);
            is_on_side = is_on_side & if is_liquid { is_dense } else { !is_dense };
            is_sound = region3::holds(point);
        }
        let (label, is_on_side) = if branch.is_metastable() {
            let (label, [back_p, back_t]) =
                (Region::metastable_label_at(p, t, side), overlaps(pair));
            let before = Region::metastable_label_at(p - back_p, t - back_t, side);
            let is_only = (label - before).abs().below(0.5);
            let line = self.saturated((Variable::Pressure, p));
            let quality = line.quality((Variable::Enthalpy, point.value(Variable::Enthalpy)));
            let is_shallow = (quality - f64::from(side as u8)).abs().below(DEPTH * (1.0 - MARGIN));
            (label, is_on_side & is_shallow & is_only)
        } else {
            let label = Region::label_at(p, t, if is_liquid { every } else { !every });
            (label, is_on_side | t.above(CRITICAL_TEMPERATURE))
        };
        is_in_range(p, t) & (label - region.label(p)).abs().below(0.5) & is_sound & is_on_side
    }
}
