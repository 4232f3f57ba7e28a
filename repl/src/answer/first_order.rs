//! The warnings where an error bar to first order may lie.

use fluid_core::{Variable, Warning};

use super::budget::{Budget, NOISE};
use super::point::{Item, Point};
use super::spread::{Along, Outcome, Spread};
use super::wanted::Wanted;

/// A warning names so many inputs.
const MOST_NAMED: usize = 3;
const FIRST_ORDER: &str = "where first order does not hold";

impl Budget {
    /// Why `what`, such as "the result", may be far from linear.
    fn bend(&self, what: &str) -> Option<String> {
        let within = match &self.bending[..] {
            [] if self.is_entangled && self.crossing.is_empty() => "the error bars together".into(),
            [] => return None,
            inputs => error_bars_of(inputs),
        };
        Some(format!("{what} is far from linear within {within}, so its own error bar is in doubt"))
    }
}

impl Spread {
    /// The warnings of a number with this budget, which they call `what`.
    pub(crate) fn number_warnings(&self, budget: &Budget, what: &str) -> Vec<String> {
        let crossing = across_saturation(&budget.crossing);
        crossing.into_iter().chain(self.refusal()).chain(budget.bend(what)).collect()
    }

    /// The warnings of a point, and that of the first item `shown` which is far from linear.
    pub(crate) fn point_warnings(&self, point: &Point, shown: &[Wanted]) -> Vec<String> {
        let crossing = self.each().filter(|own| own.crosses).map(|own| own.bar.input.clone());
        let crossing = across_saturation(&crossing.collect::<Vec<_>>());
        let mut warnings: Vec<_> = crossing.into_iter().chain(self.refusal()).collect();
        if warnings.is_empty() && self.steps().is_some() {
            let bend =
                |own: &Wanted| self.budget_of(point, own.item)?.bend(&format!("`{}`", own.name));
            warnings.extend(self.joint_reach(point).or_else(|| shown.iter().find_map(bend)));
        }
        warnings
    }

    /// The first step that has no value.
    fn refusal(&self) -> Option<String> {
        self.each().find_map(|Along { bar, outcomes, .. }| {
            let Outcome::Refused(error) =
                outcomes.iter().find(|o| matches!(o, Outcome::Refused(_)))?
            else {
                return None;
            };
            Some(format!("the error bar of `{}` reaches past a limit: {error}", bar.input))
        })
    }

    /// Several error bars may together reach what none of them does alone.
    fn joint_reach(&self, point: &Point) -> Option<String> {
        let Point::State(state) = point else { return None };
        self.each().nth(1)?;
        let reaches = |variable: Variable, marks: [f64; 2]| {
            let item = Item::Own(variable.into());
            point.get(item).ok().zip(self.plus_minus(point, item)).is_some_and(|(value, size)| {
                size > NOISE && marks.iter().any(|mark| (value - mark).abs() < size)
            })
        };
        let (temperatures, pressures) =
            (point.info().temperature_range(), point.info().pressure_range());
        let is_stable = state.warnings().all(|warning| warning != Warning::Metastable);
        let what = if is_stable && reaches(Variable::EquilibriumQuality, [0.0, 1.0]) {
            "across the saturation line"
        } else if reaches(
            Variable::Temperature,
            [temperatures.start().value, temperatures.end().value],
        ) || reaches(Variable::Pressure, [pressures.start().value, pressures.end().value])
        {
            "past a limit of the model"
        } else {
            return None;
        };
        Some(format!("the error bars together reach {what}, {FIRST_ORDER}"))
    }
}

fn across_saturation(inputs: &[String]) -> Option<String> {
    let verb = if inputs.len() > 1 { "reach" } else { "reaches" };
    let bars = (!inputs.is_empty()).then(|| error_bars_of(inputs))?;
    Some(format!("{bars} {verb} across the saturation line, {FIRST_ORDER}"))
}

fn error_bars_of(inputs: &[String]) -> String {
    let named: Vec<_> = inputs.iter().take(MOST_NAMED).map(|input| format!("`{input}`")).collect();
    let plural = if inputs.len() > 1 { "s" } else { "" };
    let others = if inputs.len() > MOST_NAMED { " and others" } else { "" };
    format!("the error bar{plural} of {}{others}", named.join(", "))
}
