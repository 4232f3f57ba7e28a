//! The value that a line shows or gives a name.

use std::borrow::Cow;

use fluid_units::number::trimmed;

use super::degrees::{Degrees, difference_unit};
use super::evaluator::Evaluator;
use super::quantity::{Form, Quantity};
use super::scope::{Scope, Value};
use super::weight::{Sense, Weight};
use crate::error::{At, DegreesError, Result};
use crate::syntax::Warning;
use crate::syntax::tree::{Expression, ExpressionKind, Operator, Target};
use crate::units::{Dimension, Unit};

impl Scope<'_> {
    /// A line's own value, in the unit that it asks for.
    pub(super) fn own_value(
        self,
        expression: &Expression,
        target: Option<&Target>,
    ) -> Result<(Value, Vec<Warning>)> {
        check_typed_sum(expression)?;
        let (value, mut warnings) = Evaluator::run(self, |e| e.own_value(expression, target))?;
        let Value::Number(mut number) = value else { return Ok((value, warnings)) };
        if let Form::Lowered(step) = number.form
            && target.is_none_or(|target| !target.unit.is_only_for_differences())
            && number.weight.sense() != Sense::Absolute
            && let Ok((lowered, own)) =
                Evaluator::run(self, |e| e.shown(expression, Sense::Absolute))
        {
            warnings = own;
            let message = lowered_warning(&lowered, &number, step);
            warnings.push(Warning { message, span: expression.span.clone() });
            // Without `in`, a name keeps both readings, as it does those of `60C`.
            let both = Degrees { temperature: lowered.value, difference: number.value };
            let form = if target.is_none() { Form::Degrees(both) } else { Form::Calculated };
            number = Quantity { form, ..lowered.with_sense(Sense::Absolute) };
        } else if number.form == Form::OfDegrees
            && target.is_none()
            && number.weight.sense() == Sense::Absolute
            && let Ok((sum, _)) = Evaluator::run(self, |e| e.shown(expression, Sense::Difference))
        {
            // `both = TTD + approach` is in degrees as its terms are.
            number.form =
                Form::Degrees(Degrees { temperature: number.value, difference: sum.value });
        } else if matches!(number.form, Form::Lowered(_) | Form::OfDegrees) {
            number.form = Form::Calculated;
        }
        if let Some(target) = target {
            number = self.converted(number, target, &mut warnings)?;
        }
        Ok((Value::Number(number), warnings))
    }
}

impl Evaluator<'_, '_> {
    fn own_value(&mut self, expression: &Expression, target: Option<&Target>) -> Result<Value> {
        let Some(Target { unit, .. }) = target else {
            return match self.value(expression)? {
                Cow::Owned(Value::Number(number)) if number.is_degrees() => {
                    Ok(Value::Number(Quantity { weight: Weight::ABSOLUTE, ..number }))
                }
                Cow::Owned(Value::Number(mut number)) => {
                    number.check_sum().at(&expression.span)?;
                    if number.form == Form::OfDegrees && self.reading.has_only_temperatures() {
                        number.form = Form::Calculated;
                    }
                    number.settled_as_either(self.reading).map(Value::Number).at(&expression.span)
                }
                point => Ok(point.into_owned()),
            };
        };
        let needed = if unit.is_only_for_differences() { Sense::Difference } else { Sense::Either };
        let mismatch = || DegreesError::TemperatureIn(unit.clone());
        let number = self.quantity(expression)?.settled(needed, self.reading, mismatch);
        number.map(Value::Number).at(&expression.span)
    }

    /// A number that is shown or compared, at a place that needs it in this sense.
    pub(super) fn shown(&mut self, expression: &Expression, needed: Sense) -> Result<Quantity> {
        let number = self.quantity(expression)?;
        number.check_sum().at(&expression.span)?;
        number.settled(needed, self.reading, || DegreesError::Unbalanced).at(&expression.span)
    }
}

/// Released scripts have lines such as `cooler = a.T - 18F`, which lower the temperature.
fn lowered_warning(lowered: &Quantity, difference: &Quantity, step: Degrees) -> String {
    let typed = lowered.unit.as_ref();
    let (symbol, size) = difference_unit(typed);
    format!(
        "this is taken as a temperature, {} K: write {} to say so. For the difference, {} {symbol}, \
         end the line with `in {symbol}`",
        trimmed(lowered.value, 6),
        step.as_difference(typed),
        trimmed(difference.value / size, 6),
    )
}

/// A line that only adds two typed temperatures, as `20C + 30C` does, is more likely a slip.
fn check_typed_sum(expression: &Expression) -> Result<()> {
    let is_degrees = |unit: &Unit| unit.dimension() == Dimension::TEMPERATURE && unit.has_offset();
    if let ExpressionKind::Chain(first, links) = &expression.kind
        && let [link] = &links[..]
        && link.operator == Operator::Add
        && let ExpressionKind::Literal(_, Some(left)) = &first.kind
        && let ExpressionKind::Literal(number, Some(right)) = &link.operand.kind
        && is_degrees(left)
        && is_degrees(right)
    {
        let kelvins = trimmed(number * right.size(), 6);
        let cure =
            format!("{kelvins}K or {}{}", trimmed(*number, 9), difference_unit(Some(right)).0);
        return Err(DegreesError::TwoTemperatures(cure)).at(&link.span);
    }
    Ok(())
}
