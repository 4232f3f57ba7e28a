//! `require`: a comparison that must hold.

use std::sync::Arc;

use fluid_core::Fluid;

use crate::error::{At, Result, SolveError, ValueError};
use crate::eval::{Quantity, Scope, Value};
use crate::settings::Settings;
use crate::syntax::Warning;
use crate::syntax::tree::Comparison;
use crate::units::with_unit;

/// The share of the sides by which rounding may make `<=` miss, as it may after a `solve`.
const ROUNDING: f64 = 1e-10;

/// A comparison that has been required. It is about the values that its names have at each search.
#[derive(Clone)]
pub(super) struct Requirement {
    pub(super) comparison: Comparison,
    pub(super) settings: Settings,
    pub(super) fluid: Option<Arc<dyn Fluid>>,
    /// The script that has it. When that is run again, it states its requirements anew.
    pub(super) script: Option<String>,
}

/// The two sides of a comparison.
pub(super) struct Balance {
    sides: [Quantity; 2],
    /// By how much it holds, in SI. It is negative if it does not.
    pub(super) margin: f64,
    pub(super) warnings: Vec<Warning>,
}

impl Balance {
    pub(super) fn of(comparison: &Comparison, scope: Scope<'_>) -> Result<Self> {
        let (sides, warnings) = scope.pair(&comparison.sides)?;
        for (side, expression) in sides.iter().zip(&comparison.sides).rev() {
            if let Some(absolute) = side.vacuum_as_absolute() {
                return Err(ValueError::VacuumCompared(absolute)).at(&expression.span);
            }
        }
        let [left, right] = [sides[0].value, sides[1].value];
        let lead = if comparison.is_greater { left - right } else { right - left };
        let slack = match comparison.allows_equal {
            true => ROUNDING * left.abs().max(right.abs()),
            false => -f64::MIN_POSITIVE,
        };
        Ok(Self { sides, margin: lead + slack, warnings })
    }

    pub(super) fn margin_as_value(&self) -> Value {
        Value::Number(Quantity::plain(self.margin))
    }

    pub(super) fn check(&self, comparison: &Comparison, settings: &Settings) -> Result<()> {
        if self.margin >= 0.0 {
            return Ok(());
        }
        let [left, right] = &self.sides;
        let unit = right.unit.clone().or_else(|| left.unit.clone());
        let unit = unit.unwrap_or_else(|| left.unit_in(settings));
        let sides = [left, right].map(|side| with_unit(side.value, &unit));
        let span = comparison.sides[0].span.start..comparison.sides[1].span.end;
        Err(SolveError::Unmet { requirement: comparison.text.clone(), sides }).at(&span)
    }
}
