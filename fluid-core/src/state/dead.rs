//! The dead state, against which exergy is measured.

use std::sync::Arc;

use uom::si::f64::{Pressure, ThermodynamicTemperature};

use super::{State, formulas::Undefined};
use crate::{At, Batch, Error, Fluid, Info, Property, Query, Result, Saturation, Variable};

/// What exergy needs of the dead state: it is h − T₀ s − g₀.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DeadState {
    pub(super) t: f64,
    /// NaN if the model has no such state.
    pub(super) gibbs_energy: f64,
}

impl DeadState {
    pub(super) const NONE: Self = Self { t: f64::NAN, gibbs_energy: f64::NAN };

    /// At 1 atm and 25 °C.
    pub(crate) fn standard(model: &(impl Fluid + ?Sized)) -> Self {
        Self::new(model, 101_325.0, 298.15)
    }

    fn new(model: &(impl Fluid + ?Sized), p: f64, t: f64) -> Self {
        let query = Query::new((Variable::Pressure, p), (Variable::Temperature, t));
        let found = query.and_then(|query| model.solve(&query)?.get(Property::GibbsEnergy));
        found.map_or(Self::NONE, |gibbs_energy| Self { t, gibbs_energy })
    }

    #[inline]
    pub(super) fn checked(self) -> Result<Self, Undefined> {
        let reason = "the model has no entropy at the dead state, which is 1 atm and 25 °C unless \
            another is given; give one within its range, as under [dead_state.FLUID] in fluid.toml";
        if self.gibbs_energy.is_nan() { Err(reason.into()) } else { Ok(self) }
    }
}

impl dyn Fluid {
    /// The same model, with exergy measured from its state at `p` and `t`. If it has none there,
    /// exergy is refused and all else is as before.
    #[must_use]
    pub fn with_dead_state(
        self: Arc<Self>,
        p: Pressure,
        t: ThermodynamicTemperature,
    ) -> Arc<dyn Fluid> {
        let dead_state = Some(DeadState::new(&*self, p.value, t.value));
        Arc::new(Measured { model: self, dead_state })
    }
}

/// A model with a dead state of the user's choice.
struct Measured {
    model: Arc<dyn Fluid>,
    dead_state: Option<DeadState>,
}

impl Fluid for Measured {
    fn info(&self) -> &'static Info {
        self.model.info()
    }

    fn solve(&self, query: &Query) -> Result<State> {
        let mark = |state: State| state.with_dead_state(self.dead_state);
        self.model.solve(query).map(mark).map_err(|error| match error {
            Error::Ambiguous { candidates } => {
                Error::Ambiguous { candidates: candidates.into_iter().map(mark).collect() }
            }
            other => other,
        })
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        let mut saturation = self.model.saturation(at)?;
        for phase in saturation.phases.iter_mut().flatten() {
            *phase = phase.with_dead_state(self.dead_state);
        }
        Ok(saturation)
    }

    fn prepare(&self) {
        self.model.prepare();
    }

    fn batch(&self, mut batch: Batch<'_>) -> Result<usize> {
        // Of two that were given in turn, the later one is the outer.
        batch.dead_state = batch.dead_state.or(self.dead_state);
        self.model.batch(batch)
    }
}
