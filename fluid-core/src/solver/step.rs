//! A step of Newton's method in two variables, from a point of one phase.

use crate::Variable::{self, Density, Pressure, Temperature, Volume};
use crate::equation::Point;

/// Volume follows an exponential along the step, and so does the pressure of a gas. A step over
/// many decades is then nearly exact.
pub(super) struct Step<'a> {
    from: &'a Point,
    /// Where the gradients lead. After a very short step, this is the point that was sought.
    pub(super) linear: Point,
    is_gas: bool,
}

impl<'a> Step<'a> {
    pub(super) fn new(from: &'a Point, inputs: [(Variable, f64); 2]) -> Self {
        let [p, v] = [Pressure, Volume].map(|variable| from.value(variable));
        let is_gas = p > 0.0 && -v * from.derivative(Pressure, Volume, Temperature) < 2.0 * p;
        let aims = inputs.map(|(variable, value)| {
            let own = from.value(variable);
            let is_curved = variable == Volume || (variable == Pressure && is_gas && value > 0.0);
            (variable, if is_curved { own + own * (value / own).ln() } else { value })
        });
        Self { from, linear: from.settled(from.step_to(aims)), is_gas }
    }

    /// The change in the logarithm of a variable, to first order.
    pub(super) fn change(&self, variable: Variable) -> f64 {
        self.linear.value(variable) / self.from.value(variable) - 1.0
    }

    /// The changes of ln T and ln v together. A liquid's pressure is lost in rounding, so it is
    /// these that must vanish.
    pub(super) fn length(&self) -> f64 {
        self.change(Temperature).abs() + self.change(Volume).abs()
    }

    /// p, T or the density after this share of the step.
    pub(super) fn after(&self, share: f64, variable: Variable) -> f64 {
        let own = self.from.value(variable);
        match variable {
            Density => own * (-share * self.change(Volume)).exp(),
            Pressure if self.is_gas => own * (share * self.change(Pressure)).exp(),
            _ => own + share * (self.linear.value(variable) - own),
        }
    }
}
