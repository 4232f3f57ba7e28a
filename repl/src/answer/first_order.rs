//! The warnings where an error bar to first order may lie.

use super::budget::Budget;
use super::point::Point;
use super::spread::{Outcome, Spread};
use super::wanted::Wanted;

/// A warning names so many inputs.
const MOST_NAMED: usize = 3;
const TOGETHER: &str = "the error bars together";

impl Budget {
    /// Why `what`, such as "the result", may be far from linear.
    fn bend(&self, what: &str) -> Option<String> {
        let within = match &self.bending[..] {
            [] if self.is_entangled => TOGETHER.into(),
            [] => return None,
            inputs => error_bars_of(inputs),
        };
        Some(format!("{what} is far from linear within {within}, so its own error bar is in doubt"))
    }
}

impl Spread {
    /// The warning of a number with this budget, which it calls `what`.
    pub(crate) fn number_warning(&self, budget: &Budget, what: &str) -> Option<String> {
        let is_moved = !budget.effects.is_empty() || budget.is_entangled;
        let crossing = self.crossing(&budget.crossing, is_moved);
        crossing.or_else(|| self.refusal()).or_else(|| budget.bend(what))
    }

    /// The warning of a point, or else that of the first item `shown` which is far from linear.
    pub(crate) fn point_warning(&self, point: &Point, shown: &[Wanted]) -> Option<String> {
        self.steps()?;
        let inputs = self.each().filter(|own| own.crosses).map(|own| own.bar.input.clone());
        let bend = |own: &Wanted| self.budget_of(point, own.item)?.bend(&format!("`{}`", own.name));
        let crossing = self.crossing(&inputs.collect::<Vec<_>>(), true);
        crossing.or_else(|| self.refusal()).or_else(|| shown.iter().find_map(bend))
    }

    /// The warning for these `inputs`, or else for the joint steps if they matter.
    fn crossing(&self, inputs: &[String], do_joint_steps_matter: bool) -> Option<String> {
        let (bars, verb) = match inputs {
            [] if do_joint_steps_matter && self.is_likely(self.joint_crossings()) => {
                (TOGETHER.into(), "reach")
            }
            [] => return None,
            [_] => (error_bars_of(inputs), "reaches"),
            _ => (error_bars_of(inputs), "reach"),
        };
        Some(format!("{bars} {verb} across the saturation line, where first order does not hold"))
    }

    /// The first step that has no value.
    fn refusal(&self) -> Option<String> {
        let single = self.each().find_map(|along| {
            let error = along.outcomes.iter().find_map(Outcome::refusal)?;
            Some(format!("the error bar of `{}` reaches past a limit: {error}", along.bar.input))
        });
        single.or_else(|| {
            let mut refusals = self.joint().iter().filter_map(Outcome::refusal);
            let error = self.is_likely(refusals.clone().count()).then(|| refusals.next())??;
            Some(format!("{TOGETHER} reach past a limit: {error}"))
        })
    }

    /// Whether so many joint steps are worth a warning. With four error bars or more, a single one
    /// may lie twice as far out as the result's error bar.
    fn is_likely(&self, count: usize) -> bool {
        count > usize::from(self.each().nth(3).is_some())
    }
}

fn error_bars_of(inputs: &[String]) -> String {
    let named: Vec<_> = inputs.iter().take(MOST_NAMED).map(|input| format!("`{input}`")).collect();
    let plural = if inputs.len() > 1 { "s" } else { "" };
    let others = if inputs.len() > MOST_NAMED { " and others" } else { "" };
    format!("the error bar{plural} of {}{others}", named.join(", "))
}
