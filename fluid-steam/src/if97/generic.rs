//! The regions in any number type, for the derivatives of properties and for lanes.

use fluid_core::fast::{Equations, Regions, Saturated, SaturationLine, Zone};
use fluid_core::model::{Point, Real};
use fluid_core::{Side, State, Variable, Warning};

use super::regions::Region;
use super::{If97, region4};
use crate::transport::Form;
use crate::water::CRITICAL_DENSITY;

impl Equations for If97 {
    #[inline(always)]
    fn point_at<R: Real>(&self, at @ [p, t, density]: [R; 3]) -> Point<R> {
        labeled_point(Region::label_at(p, t, density.above(CRITICAL_DENSITY)), at)
    }

    #[inline(always)]
    fn saturated<R: Real>(&self, given: (Variable, R)) -> Saturated<R> {
        static LINE: SaturationLine = SaturationLine::exact();
        LINE.at(self, given)
    }

    #[inline(always)]
    fn transport<R: Real>(&self, point: &Point<R>) -> Option<[R; 2]> {
        Some(point.value(Variable::Pressure).out_of_line(
            #[inline(always)]
            || Form::Industrial.viscosity_and_conductivity([true; 2], point),
        ))
    }

    #[inline(always)]
    fn line_slope<R: Real>(&self, [_, vapor]: &[Point<R>; 2]) -> R {
        region4::pressure(vapor.value(Variable::Temperature)).x
    }
}

/// The point at p, T and ρ, from the region that each lane's label names.
#[inline(always)]
fn labeled_point<R: Real>(label: R, [p, t, density]: [R; 3]) -> Point<R> {
    p.out_of_line(
        #[inline(always)]
        || {
            let mut point = Point::unknown(p);
            for region in Region::ALL {
                let index = f64::from(region.index());
                let is_in = label.within(index, index);
                if !R::all(!is_in) {
                    let is_gibbs = If97::coordinate(region) == Variable::Pressure;
                    let own = region.point(if is_gibbs { p } else { density }, t);
                    point = own.or_else(is_in, &point);
                }
            }
            point
        },
    )
}

/// The equations of one state. A metastable one lies in the region of the other phase.
pub(super) struct OfState {
    is_metastable: bool,
}

impl OfState {
    pub(super) fn of(state: &State) -> Self {
        Self { is_metastable: state.warnings().any(|warning| warning == Warning::Metastable) }
    }
}

impl Equations for OfState {
    fn point_at<R: Real>(&self, at @ [p, t, density]: [R; 3]) -> Point<R> {
        if !self.is_metastable {
            return If97.point_at(at);
        }
        let side = if R::all(density.above(CRITICAL_DENSITY)) { Side::Liquid } else { Side::Vapor };
        labeled_point(Region::metastable_label_at(p, t, side), at)
    }

    fn line_slope<R: Real>(&self, phases: &[Point<R>; 2]) -> R {
        If97.line_slope(phases)
    }
}
