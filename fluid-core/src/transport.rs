//! Transport properties, which are equations apart from the equation of state.

use std::any::Any;

use crate::Variable::{Temperature, Volume};
use crate::equation::{Point, Range};
use crate::number::{Dual, Real, out_of_line};
use crate::{Info, Property, Result, Side, State};

pub(crate) const NO_TRANSPORT: &str = "the model has no transport properties";

/// A fluid's transport equations, in SI units. They are called only when a property is asked for.
///
/// The state is of one phase, which may be a saturated one with a quality of 0 or 1. Each method
/// refuses what is outside its equation's range, or what the fluid has no equation for.
pub trait Transport: Sync {
    /// The dynamic viscosity, in Pa·s.
    fn viscosity(&self, state: &State) -> Result<f64>;

    /// The thermal conductivity, in W/(m·K).
    fn conductivity(&self, state: &State) -> Result<f64>;

    /// The surface tension at a temperature in K, in N/m.
    fn surface_tension(&self, temperature: f64) -> Result<f64>;

    /// The temperatures over which one of the three properties rests on data, on this side of the
    /// saturation line. A value beyond them carries the range's note as a
    /// [warning](State::warnings_for). By default none does.
    fn unwarned_range(&self, property: Property, side: Side) -> Range {
        let _ = (property, side);
        Range::new(0.0, f64::MAX)
    }
}

/// Transport equations that are written for any [`Real`]. Batches then run them on lanes, and
/// their derivatives are exact. Pass them to [`Info::with_generic_transport`].
pub trait GenericTransport: Transport {
    /// The viscosity or the conductivity of one phase, or the surface tension at its temperature.
    /// Where it is NaN, the methods of [`Transport`] are asked. Mark it `#[inline(always)]`.
    fn at<R: Real>(&self, property: Property, point: &Point<R>) -> R;

    /// [`at`](Self::at) for one state, with fused multiply-add where the processor has it.
    fn at_state(&self, property: Property, state: &State) -> f64 {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if crate::number::level().as_avx2().is_some() {
            return compiled_once(self, property, &state.point.map(crate::number::Fused::from))
                .into();
        }
        compiled_once(self, property, &state.point)
    }
}

#[inline(always)]
fn compiled_once<R: Real>(
    transport: &(impl GenericTransport + ?Sized),
    property: Property,
    point: &Point<R>,
) -> R {
    out_of_line!(point.nan(), transport.at(property, point))
}

/// A [`GenericTransport`] as a trait object, which can have no generic method.
pub(crate) trait AnyTransport: Sync {
    /// Sets `value`, an `R`, from a `Point<R>`, if the equations are compiled for `R`.
    fn set(&self, property: Property, point: &dyn Any, value: &mut dyn Any);
}

impl<T: GenericTransport> AnyTransport for T {
    fn set(&self, property: Property, point: &dyn Any, value: &mut dyn Any) {
        macro_rules! try_as {
            ($number:ty) => {
                if let Some(point) = point.downcast_ref::<Point<$number>>()
                    && let Some(value) = value.downcast_mut()
                {
                    return *value = compiled_once(self, property, point);
                }
            };
        }
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        try_as!(crate::number::Lanes<fearless_simd::Avx512>);
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        try_as!(crate::number::Lanes<fearless_simd::Avx2>);
        #[cfg(target_arch = "aarch64")]
        try_as!(crate::number::Lanes<fearless_simd::Neon>);
        try_as!(Dual<f64>);
    }
}

/// The temperatures over which one transport equation rests on data, by [`Side`].
pub(crate) struct TransportData([Range; 2]);

/// The least and the greatest temperature at which a property carries no warning, by [`Side`].
#[derive(Clone, Copy)]
pub(crate) struct Unwarned([[f64; 2]; 2]);

impl Unwarned {
    #[inline(always)]
    pub(crate) fn excludes<R: Real>(&self, t: R, is_liquid: R::Mask) -> R::Mask {
        let [liquid, vapor] = self.0;
        (is_liquid & (t.below(liquid[0]) | t.above(liquid[1])))
            | (!is_liquid & (t.below(vapor[0]) | t.above(vapor[1])))
    }
}

impl TransportData {
    /// The warning for a temperature that is outside the data.
    pub(crate) fn note(&self, t: f64, is_liquid: bool) -> Option<&'static str> {
        Some(self.0[usize::from(!is_liquid)].check(Temperature, t).err()?.note)
    }
}

impl Info {
    /// [`GenericTransport::at`], or NaN in a model that has none.
    #[inline(always)]
    pub(crate) fn transport_at<R: Real>(&self, property: Property, point: &Point<R>) -> R {
        let mut value = point.nan();
        if let Some(transport) = self.generic_transport {
            transport.set(property, point, &mut value);
        }
        value
    }

    /// The lanes that the transport equations take for liquid.
    #[inline(always)]
    pub(crate) fn is_liquid<R: Real>(&self, point: &Point<R>) -> R::Mask {
        let (t, v) = (point.value(Temperature), point.value(Volume));
        let critical = self.critical.and_then(|point| point.density);
        let [_, is_hot] = self.is_past_critical(t, t);
        (v * critical.map_or(f64::INFINITY, |density| density.value)).below(1.0) & !is_hot
    }

    /// None for a property that takes no transport equation.
    pub(crate) fn unwarned(&self, property: Property) -> Option<Unwarned> {
        let each = self.transport_data(property).map(|data| data.0.map(|range| range.widened()));
        let common = |a: [[f64; 2]; 2], b: [[f64; 2]; 2]| {
            [0, 1].map(|side| [a[side][0].max(b[side][0]), a[side][1].min(b[side][1])])
        };
        each.reduce(common).map(Unwarned)
    }

    /// The data of each transport equation that goes into a property.
    #[inline]
    pub(crate) fn transport_data(
        &self,
        property: Property,
    ) -> impl Iterator<Item = TransportData> + use<> {
        let (transport, (equations, side)) = (self.transport, property.transport_equations());
        equations.iter().filter_map(move |&equation| {
            let range = |own| Some(transport?.unwarned_range(equation, side.unwrap_or(own)));
            Some(TransportData([range(Side::Liquid)?, range(Side::Vapor)?]))
        })
    }
}
