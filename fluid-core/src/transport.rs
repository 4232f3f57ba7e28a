//! Transport properties, which are equations apart from the equation of state.

use crate::{Property, Result, Side, State, equation::Range};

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
