//! A state with its directional derivative, from which that of any property follows.

use super::DeadState;
use super::formulas::{MIXTURE, PropertySource, SaturationPoint, Undefined};
use crate::Variable::{Density, Pressure, Quality, Temperature};
use crate::equation::{Equations, Point};
use crate::number::{Dual, Real, out_of_line};
use crate::{Info, Property};

/// A state's values, each with its change over a step in the point's coordinates.
///
/// The gradients give the change of p, T, v, h and s. Only for the change of a gradient, as in cp,
/// are the model's equations run again.
pub(super) struct Tangent<'a, M, F: PropertySource> {
    model: &'a M,
    base: &'a F,
    point: Point<Dual<F::Number>>,
}

impl<'a, M: Equations, F: PropertySource> Tangent<'a, M, F> {
    #[inline(always)]
    pub(super) fn new(model: &'a M, base: &'a F, step: [F::Number; 2]) -> Self {
        Self { model, base, point: base.point().along(step) }
    }

    /// The point, with the change of its gradients too.
    #[inline(always)]
    fn whole_point(&self) -> Result<Point<Dual<F::Number>>, Undefined> {
        let Some(quality) = self.quality() else { return Ok(whole(self.model, &self.point)) };
        let line = self.line()?;
        let [liquid, vapor] = line.phases()?;
        let phases = [whole(self.model, liquid), whole(self.model, vapor)];
        Ok(Point::mixture(&phases[0], &phases[1], self.model.line_slope(&phases), quality))
    }
}

/// The point of one phase with all its gradients, from the model's equations at its values.
#[inline(always)]
pub(super) fn whole<R: Real>(model: &impl Equations, point: &Point<R>) -> Point<R> {
    let p = point.value(Pressure);
    // A liquid's density hardly tells its pressure.
    model.point_at([p, point.value(Temperature), point.value(Density)]).pinned(Pressure, p)
}

impl<M: Equations, F: PropertySource> PropertySource for Tangent<'_, M, F> {
    type Number = Dual<F::Number>;

    #[inline(always)]
    fn info(&self) -> &'static Info {
        self.base.info()
    }

    #[inline(always)]
    fn point(&self) -> &Point<Self::Number> {
        &self.point
    }

    /// A saturated phase has the derivatives of one phase, so it counts as one.
    #[inline(always)]
    fn quality(&self) -> Option<Self::Number> {
        let quality = self.point.value(Quality);
        if Self::Number::all(!quality.within(0.0, 1.0)) { None } else { Some(quality) }
    }

    #[inline(always)]
    fn of_point(&self, property: Property) -> Result<Self::Number, Undefined> {
        self.base.of_point(property)?;
        let gas_constant = self.info().gas_constant;
        out_of_line!(self.point.nan(), {
            let point = if property.needs_derivatives() { self.whole_point()? } else { self.point };
            Ok(point.property(property, gas_constant))
        })
    }

    #[inline(always)]
    fn transport(&self, property: Property) -> Result<Self::Number, Undefined> {
        out_of_line!(self.point.nan(), {
            if property == Property::SurfaceTension {
                // Only the base knows which lanes have liquid.
                let value = self.base.transport(property)?;
                return Ok(Dual { value, ..self.info().transport_at(property, &self.point) });
            }
            match self.quality() {
                Some(_) => Err(MIXTURE.into()),
                None => Ok(self.info().transport_at(property, &whole(self.model, &self.point))),
            }
        })
    }

    #[inline(always)]
    fn line(&self) -> Result<SaturationPoint<Self::Number>, Undefined> {
        let SaturationPoint { t, dp_dt, phases } = self.base.line()?;
        let dp = self.point.value(Pressure).slope;
        let rise = dp / dp_dt;
        let mut line =
            SaturationPoint { t: Dual::new(t, rise), dp_dt: Dual::unknown(dp_dt), phases: None };
        if let Some([liquid, vapor]) = &phases {
            line.phases = Some([liquid.changing(rise, dp), vapor.changing(rise, dp)]);
        }
        Ok(line)
    }

    #[inline(always)]
    fn dilute_gas(&self) -> Result<Point<Self::Number>, Undefined> {
        let rise = self.point.value(Temperature).slope;
        Ok(self.base.dilute_gas()?.changing(rise, rise.constant(0.0)))
    }

    #[inline(always)]
    fn dead_state(&self) -> Result<DeadState, Undefined> {
        self.base.dead_state()
    }
}
