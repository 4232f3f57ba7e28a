//! The properties of one state. This is the general path: it serves any model, and words each refusal.

use super::formulas::{
    DerivativeSource, MIXTURE, NO_LINE, NO_LIQUID, ONE_PHASE, PropertySource, SaturationPoint,
    Undefined, exact_change,
};
use super::{DeadState, FindModel, NO_IDEAL_GAS, SINGULAR, State};
use crate::Variable::{Enthalpy, Pressure, Quality, Temperature, Volume};
use crate::equation::{Equations, Point};
use crate::transport::NO_TRANSPORT;
use crate::{At, Error, Fluid, Info, Phase, Property, Query, Result, Saturation, Side};

/// The relative step of a finite difference.
const STEP: f64 = 1e-4;

/// [`Model::change`](super::Model::change), from a model's generic equations.
pub fn change_by(equations: &impl Equations, state: &State, of: Property, step: [f64; 2]) -> f64 {
    exact_change(equations, state, of, step).unwrap_or(f64::NAN)
}

impl State {
    fn fluid(&self) -> Result<&'static dyn Fluid, Undefined> {
        if let Some(extended) = self.info().extended_fluid() {
            return Ok(extended);
        }
        let reason = "it needs other states of the model, which is not registered or kept";
        let found = || inventory::iter::<FindModel>().find_map(|find| find.0(self.info()));
        let model = self.origin.model.or_else(|| found().filter(|model| self.is_of(model.fluid())));
        Ok(model.ok_or(reason)?.fluid())
    }

    /// Whether a fluid may have given this state. Fluids with other constants may share an `Info`.
    fn is_of(&self, fluid: &dyn Fluid) -> bool {
        let [p, t] = [Pressure, Temperature].map(|input| (input, self.point.value(input)));
        let other = self.phase.quality().map_or(p, |x| (Quality, x));
        let own =
            Query::in_phase(t, other, self.phase.kind()).and_then(|query| fluid.solve(&query));
        let energy = self.info().gas_constant * t.1;
        let sizes = [(Volume, self.point.value(Volume)), (Enthalpy, energy)];
        !own.is_ok_and(|own| {
            sizes
                .iter()
                .any(|&(of, size)| (own.point.value(of) - self.point.value(of)).abs() > 1e-5 * size)
        })
    }

    /// The viscosity, the conductivity or the surface tension.
    #[inline(never)]
    pub(super) fn by_transport(&self, property: Property) -> Result<f64> {
        let refusal = |reason| Error::undefined(property, reason);
        let transport = self.info().transport.ok_or_else(|| refusal(NO_TRANSPORT))?;
        match (property, self.phase) {
            (Property::SurfaceTension, Phase::Liquid | Phase::TwoPhase { .. }) => {
                transport.surface_tension(self.temperature().value)
            }
            (Property::SurfaceTension, _) => Err(refusal(NO_LIQUID)),
            _ if self.is_mixture() => Err(refusal(MIXTURE)),
            (Property::Viscosity, _) => transport.viscosity(self),
            _ => transport.conductivity(self),
        }
    }

    /// The point of the line at the state's pressure.
    pub(super) fn saturation(&self) -> Result<Saturation, Undefined> {
        // Where a model's vapor pressure jumps back, only the temperature tells which point it is.
        let variable = if self.phase.quality().is_some() { Temperature } else { Pressure };
        let [is_dense, _] = self.info().is_past_critical(self.point.value(Pressure), 0.0);
        if is_dense && variable == Pressure {
            return Err(NO_LINE.into());
        }
        let found = self.fluid()?.saturation(At::new(variable, self.point.value(variable))?);
        found.map_err(|error| match error {
            Error::OutOfRange(_) | Error::InvalidInput { .. } => {
                "the saturation line does not reach this pressure; use h or T instead".into()
            }
            Error::Unsupported(reason) => reason.into(),
            other => other.into(),
        })
    }

    /// A saturated phase as the edge of the dome: the same state, in the coordinates T and x.
    pub(super) fn within_dome(&self) -> Result<Self, Undefined> {
        let quality = self.phase.quality().ok_or(ONE_PHASE)?;
        let saturation = self.saturation()?;
        let (liquid, vapor) = (saturation.liquid()?, saturation.vapor()?);
        let point = Point::mixture(&liquid.point, &vapor.point, saturation.dp_dt, quality);
        Ok(self.origin.state(self.phase, point))
    }

    /// The change by finite differences, for a model whose equations take `f64` alone. Of three
    /// stencils it takes the straightest, so as not to reach across a limit or a jump.
    fn change_by_differences(
        &self,
        of: Property,
        value: f64,
        step: [f64; 2],
    ) -> Result<f64, Undefined> {
        let model = self.fluid()?;
        let rates = [Pressure, Temperature, Volume]
            .map(|variable| self.point.jet(variable).over(step) / self.point.value(variable));
        let wetting = if self.point.is_mixture() { step[1] } else { 0.0 };
        let length = STEP / rates.iter().fold(wetting.abs(), |most, rate| rate.abs().max(most));
        let at = |count: f64| {
            let point = self.point.moved(step.map(|part| part * count * length));
            let found = self.neighbor(model, &point).and_then(|state| state.value(of));
            found.unwrap_or(f64::NAN)
        };
        let [a, b, c, d, e] = [at(-2.0), at(-1.0), value, at(1.0), at(2.0)];
        // The central one is preferred, since it is the most exact.
        let stencils = [
            ((b - 2.0 * c + d).abs() / 4.0, d - b),
            ((c - 2.0 * d + e).abs(), 4.0 * d - 3.0 * c - e),
            ((a - 2.0 * b + c).abs(), a + 3.0 * c - 4.0 * b),
        ];
        let usable = stencils.into_iter().filter(|(bend, _)| bend.is_finite());
        let (_, rise) = usable.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or(
            "it would come from differences, and the model has no neighboring state to take them with",
        )?;
        Ok(rise / (2.0 * length))
    }

    /// The model's own state at a point that was reached along the gradients.
    fn neighbor(&self, model: &dyn Fluid, point: &Point) -> Result<Self> {
        let [p, t] = [Pressure, Temperature].map(|variable| (variable, point.value(variable)));
        let state = if point.is_mixture() {
            model.saturation(At::new(t.0, t.1)?)?.mixture(point.value(Quality))?
        } else {
            let phase = self.is_metastable().then(|| self.phase.kind());
            model.solve(&Query::in_phase(p, t, phase)?)?
        };
        let is_same_phase = (state.point.value(Volume) / point.value(Volume) - 1.0).abs() < 0.01;
        is_same_phase.then(|| state.within(self.origin)).ok_or(Error::NoConvergence)
    }
}

impl PropertySource for State {
    type Number = f64;

    fn info(&self) -> &'static Info {
        self.origin.info
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn quality(&self) -> Option<f64> {
        self.phase.quality()
    }

    fn of_point(&self, property: Property) -> Result<f64, Undefined> {
        Ok(self.value(property)?)
    }

    #[inline]
    fn transport(&self, property: Property) -> Result<f64, Undefined> {
        Ok(self.by_model(property)?)
    }

    fn line(&self) -> Result<SaturationPoint<f64>, Undefined> {
        let saturation = self.saturation()?;
        let phases = saturation.liquid().ok().zip(saturation.vapor().ok());
        let phases = phases.map(|(liquid, vapor)| [liquid.point, vapor.point]);
        Ok(SaturationPoint { t: saturation.t, dp_dt: saturation.dp_dt, phases })
    }

    fn dilute_gas(&self) -> Result<Point, Undefined> {
        let inputs =
            [(Pressure, self.info().dilute_pressure()), (Temperature, self.temperature().value)];
        let model = self.fluid()?;
        let gas = Query::new(inputs[0], inputs[1]).and_then(|query| model.solve(&query));
        Ok(gas.map_err(|_| NO_IDEAL_GAS)?.point)
    }

    fn is_extended(&self) -> bool {
        self.extension().is_some()
    }

    fn dead_state(&self) -> Result<DeadState, Undefined> {
        match self.origin.dead_state {
            Some(given) => given,
            None => DeadState::standard(self.fluid()?),
        }
        .checked()
    }
}

impl DerivativeSource for State {
    fn phase(&self, side: Side) -> Result<(Self, f64), Undefined> {
        self.phase.quality().ok_or(ONE_PHASE)?;
        let saturation = self.saturation()?;
        Ok((saturation.phase(side)?.within(self.origin), saturation.dp_dt))
    }

    fn change(&self, of: Property, step: [f64; 2]) -> Result<f64, Undefined> {
        let value = self.value(of)?;
        if let Some(remarks) = &self.remarks {
            remarks
                .no_derivatives
                .or(remarks.is_critical.then_some(SINGULAR))
                .map_or(Ok(()), Err)?;
        }
        if !step.iter().all(|part| part.is_finite()) {
            return Err(Undefined::NotFinite);
        }
        let exact = match self.origin.model {
            Some(model) => model.change(self, of, step),
            None => change_by(&(), self, of, step),
        };
        if exact.is_finite() { Ok(exact) } else { self.change_by_differences(of, value, step) }
    }
}
