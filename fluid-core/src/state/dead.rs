//! The dead state, against which exergy is measured.

use super::formulas::Undefined;
use crate::{Fluid, Property, Query, Variable};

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

    pub(crate) fn new(model: &(impl Fluid + ?Sized), p: f64, t: f64) -> Self {
        let query = Query::new((Variable::Pressure, p), (Variable::Temperature, t));
        let found = query.and_then(|query| model.solve(&query)?.get(Property::GibbsEnergy));
        found.map_or(Self::NONE, |gibbs_energy| Self { t, gibbs_energy })
    }

    #[inline]
    pub(super) fn checked(self) -> Result<Self, Undefined> {
        let reason = "the dead state is outside the model's range. It is 1 atm and 25 °C unless \
            another is given; give one within the range, as under [dead_state.FLUID] in fluid.toml";
        if self.gibbs_energy.is_nan() { Err(reason.into()) } else { Ok(self) }
    }
}
