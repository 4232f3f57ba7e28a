//! The regions in any number type, for the derivatives of properties and for lanes.

use fluid_core::fast::{Equations, Regions, Zone};
use fluid_core::model::{Point, Real};
use fluid_core::{State, Variable, Warning};

use super::regions::Region;
use super::{If97, REGION_3_START, TEMPERATURES, just_over};
use super::{metastable, region3, region4};
use crate::water::{CRITICAL_DENSITY, CRITICAL_TEMPERATURE};

impl Equations for If97 {
    #[inline(always)]
    fn point_at<R: Real>(&self, [p, t, density]: [R; 3]) -> Point<R> {
        p.out_of_line(
            #[inline(always)]
            || {
                let label = Region::label_at(p, t, density.above(CRITICAL_DENSITY));
                let mut point = Point::unknown(p);
                for &region in Region::ALL {
                    let index = f64::from(region.index());
                    let is_in = label.within(index, index);
                    if !R::all(!is_in) {
                        let is_gibbs = Self::coordinate(region) == Variable::Pressure;
                        let own = region.point(if is_gibbs { p } else { density }, t);
                        point = own.or_else(is_in, &point);
                    }
                }
                point
            },
        )
    }

    #[inline(always)]
    fn phases_at<R: Real>(&self, p: R) -> [Point<R>; 2] {
        p.out_of_line(
            #[inline(always)]
            || {
                let t = region4::temperature(p);
                let is_on_line =
                    t.within(TEMPERATURES.min, CRITICAL_TEMPERATURE - 0.01) & p.above(611.0);
                let is_high = is_on_line & t.above(just_over(REGION_3_START));
                let unknown = Point::unknown(p);
                let mut phases = [unknown; 2];
                // Regions 1 and 2 need the density only to tell them apart.
                let low = t.limited(TEMPERATURES.min, REGION_3_START);
                for (phase, density) in phases.iter_mut().zip([2.0 * CRITICAL_DENSITY, 0.0]) {
                    let density = p.constant(density);
                    *phase =
                        self.point_at([p, low, density]).or_else(is_on_line & !is_high, &unknown);
                    if !R::all(!is_high) {
                        // The other lanes get a state that is quick to find.
                        let p = R::select(is_high, p, p.constant(18.666_4e6));
                        let t = R::select(is_high, t, p.constant(633.15));
                        let (high, is_found) =
                            region3::at_pressure(p, t, density.above(CRITICAL_DENSITY));
                        *phase = high.or_else(is_high & is_found, phase);
                    }
                }
                phases
            },
        )
    }

    #[inline(always)]
    fn line_slope<R: Real>(&self, [_, vapor]: &[Point<R>; 2]) -> R {
        region4::pressure(vapor.value(Variable::Temperature)).x
    }
}

/// The equations of one state. A metastable one lies in the region of the other phase.
pub(super) struct Branch {
    is_metastable: bool,
}

impl Branch {
    pub(super) fn of(state: &State) -> Self {
        Self { is_metastable: state.warnings().any(|warning| warning == Warning::Metastable) }
    }
}

impl Equations for Branch {
    fn point_at<R: Real>(&self, at @ [p, t, density]: [R; 3]) -> Point<R> {
        if !self.is_metastable {
            return If97.point_at(at);
        }
        let is_liquid = R::all(density.above(CRITICAL_DENSITY));
        metastable::explicit_point(p, t, is_liquid).unwrap_or_else(|| region3::point(density, t))
    }

    fn line_slope<R: Real>(&self, phases: &[Point<R>; 2]) -> R {
        If97.line_slope(phases)
    }
}
