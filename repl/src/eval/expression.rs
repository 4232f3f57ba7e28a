//! The value of an expression.

use std::borrow::Cow;

use super::degrees::Source;
use super::evaluator::Evaluator;
use super::quantity::{MolarMass, Quantity};
use super::scope::Value;
use crate::answer::{Item, Point};
use crate::error::{At, Error, Result, ValueError};
use crate::order::Sort;
use crate::refusal::explain;
use crate::syntax::tree::{Expression, ExpressionKind, Function, Key, Link, Operator};
use crate::syntax::{CONSTANTS, function_named, is_key, reserved_as};
use crate::units::Unit;

impl<'a> Evaluator<'a, '_> {
    /// A number, a state or a saturation point.
    pub(super) fn value(&mut self, expression: &Expression) -> Result<Cow<'a, Value>> {
        let value = match &expression.kind {
            ExpressionKind::Name(name)
                if let Some(point @ Value::Point(..)) = self.scope.names.find(name) =>
            {
                return Ok(Cow::Borrowed(point));
            }
            ExpressionKind::Query(query) => self.bracketed_query(query)?,
            ExpressionKind::Phase(owner, side) => {
                let (point, typed) = self.owner(owner)?;
                let phase = match &*point {
                    Point::Saturation(line) => line.phase(*side).copied(),
                    Point::State(state) => state.saturated(*side),
                };
                let phase = phase.map_err(|refusal| self.explain(&refusal));
                Value::Point(phase.at(&expression.span)?.into(), typed.into_owned())
            }
            _ => Value::Number(self.quantity(expression)?),
        };
        Ok(Cow::Owned(value))
    }

    /// A number, which may yet go on into a larger sum.
    pub(super) fn quantity(&mut self, expression: &Expression) -> Result<Quantity> {
        let span = &expression.span;
        let quantity = match &expression.kind {
            ExpressionKind::Literal(number, unit) => {
                Quantity::literal(*number, unit.clone().map(|unit| unit.on(self.basis)))
                    .map(|typed| typed.read(|| Source::Literal(span.start), self.reading))
            }
            ExpressionKind::Name(name) => self
                .named_number(name)
                .map(|named| named.read(|| Source::Name(name.clone()), self.reading)),
            ExpressionKind::Property(owner, key) => self.property(owner, key),
            ExpressionKind::Query(_) | ExpressionKind::Phase(..) => self
                .value(expression)
                .and(Err(ValueError::StateAsNumber(spelling(expression)).into())),
            ExpressionKind::Negation(operand) => {
                Quantity::plain(-1.0).multiply(self.quantity(operand)?, self.reading)
            }
            ExpressionKind::Chain(first, links) => self.chain(first, links),
            ExpressionKind::Power(parts) => {
                let base = self.quantity(&parts[0])?;
                let exponent = self.quantity(&parts[1])?.number("an exponent").at(&parts[1].span)?;
                base.power(exponent, self.reading)
            }
            ExpressionKind::Call(function, arguments) => self.call(*function, arguments),
            ExpressionKind::Uncertain(value, bars) => self.uncertain(value, bars),
        };
        self.take_doubts(span);
        if self.is_in_error_bar { quantity.and_then(Quantity::into_reading) } else { quantity }
            .at(span)
    }

    fn chain(&mut self, first: &Expression, links: &[Link]) -> Result<Quantity> {
        let mut left = self.quantity(first)?;
        for Link { operator, operand, span } in links {
            let right = self.quantity(operand)?;
            [&left, &right].iter().for_each(|value| value.doubt_gauge(*operator, self.reading));
            // A product is at fault as a whole, and a sum by its last term.
            let product = first.span.start..span.end;
            let largest_term = match operator {
                Operator::Add | Operator::Subtract => left.scale().max(right.scale()),
                Operator::Multiply => {
                    (left.scale() * right.value.abs()).max(right.scale() * left.value.abs())
                }
                Operator::Divide => left.scale() / right.value.abs(),
            };
            left = match operator {
                Operator::Add => left.add(right).at(span),
                Operator::Subtract => left.subtract(right, self.reading).at(span),
                Operator::Multiply => left.multiply(right, self.reading).at(&product),
                Operator::Divide => left.divide(right, self.reading).at(&product),
            }?;
            left.largest_term = largest_term;
            self.take_doubts(&product);
        }
        Ok(left)
    }

    fn call(&mut self, function: Function, arguments: &[Expression]) -> Result<Quantity> {
        let values = arguments.iter().map(|argument| self.quantity(argument));
        let mut values = values.collect::<Result<Vec<_>>>()?;
        let logarithm =
            |of: &Quantity, log: fn(f64) -> f64| match of.number("the value in a logarithm")? {
                ..=0.0 => Err(ValueError::LogarithmOfNonPositive.into()),
                x => Ok(Quantity::plain(log(x))),
            };
        let of_angle = |angle: &Quantity, ratio: fn(f64) -> f64| {
            Ok(Quantity::plain(ratio(angle.number("an angle")?)))
        };
        match function {
            Function::Sqrt => values.remove(0).power(0.5, self.reading),
            Function::Abs => values.remove(0).abs(self.reading),
            Function::Ln => logarithm(&values[0], f64::ln),
            Function::Log10 => logarithm(&values[0], f64::log10),
            Function::Exp => Quantity::literal(values[0].number("an exponent")?.exp(), None),
            Function::Sin => of_angle(&values[0], f64::sin),
            Function::Cos => of_angle(&values[0], f64::cos),
            // Rounding keeps a right angle from its pole, and would give 1.6e16.
            Function::Tan if values[0].value.cos().abs() < 1e-14 => {
                Err(ValueError::DivisionByZero.into())
            }
            Function::Tan => of_angle(&values[0], f64::tan),
            Function::Min | Function::Max => {
                Quantity::align(&mut values, self.reading)?;
                Quantity::doubt_vacuums(&values, self.reading);
                values.order_by(|a, b| a.value.total_cmp(&b.value));
                Ok(values.swap_remove(if function == Function::Min { 0 } else { values.len() - 1 }))
            }
        }
    }

    fn named_number(&self, name: &str) -> Result<Quantity> {
        let text = || name.to_owned();
        let fault = match self.scope.names.find(name) {
            Some(Value::Number(number)) => return Ok(number.clone()),
            Some(Value::Point(..)) => ValueError::StateAsNumber(text()),
            _ if let Some(&(_, value, dimension)) =
                CONSTANTS.iter().find(|known| known.0 == name) =>
            {
                return Ok(Quantity::calculated(value, dimension, MolarMass::NoFluid));
            }
            _ if name == "g" => ValueError::GibbsOrGravity,
            _ if is_key(name) => ValueError::PropertyAlone(text()),
            _ if function_named(name).is_some() => ValueError::FunctionAlone(text()),
            _ if name.len() > 1 && Unit::parse(name).is_ok() => ValueError::UnitAlone(text()),
            _ => return Err(self.unknown_name(name)),
        };
        Err(fault.into())
    }

    fn unknown_name(&self, name: &str) -> Error {
        match reserved_as(name) {
            Some(what) => ValueError::ReservedWord(name.to_owned(), what).into(),
            None => self.scope.unknown_name(name),
        }
    }

    /// A state or a saturation point whose properties are asked for, with the units of its inputs.
    pub(super) fn owner(
        &mut self,
        expression: &Expression,
    ) -> Result<(Cow<'a, Point>, Cow<'a, [Unit]>)> {
        let value = match &expression.kind {
            ExpressionKind::Name(name) if self.scope.names.find(name).is_none() => {
                Err(self.unknown_name(name))
            }
            _ => self.value(expression),
        };
        let value = value.at(&expression.span)?;
        if let (Some(probe), Value::Point(point, _)) = (self.scope.probe, &*value) {
            probe.regions.borrow_mut().push(point.region());
        }
        match value {
            Cow::Borrowed(Value::Point(point, typed)) => Ok((Cow::Borrowed(point), typed.into())),
            Cow::Owned(Value::Point(point, typed)) => Ok((Cow::Owned(point), typed.into())),
            _ => Err(ValueError::NumberAsState(spelling(expression))).at(&expression.span),
        }
    }

    fn property(&mut self, owner: &Expression, key: &Key) -> Result<Quantity> {
        let (point, _) = self.owner(owner)?;
        let (item, is_paired) = Item::of(key, point.subject())?;
        if is_paired {
            let fault = ValueError::WhichPhase { owner: spelling(owner), key: key.text.clone() };
            return Err(fault).at(&key.span);
        }
        let value = point.get(item).map_err(|refusal| self.explain(&refusal))?;
        // The point's own warnings were given when it was solved.
        let warnings = point.warnings_with([item]).split_off(point.warnings().len());
        self.warn(&warnings, &self.scope.settings.plain_units(), &key.span);
        Ok(Quantity::property(value, item.like(), point.info().molar_mass().value))
    }

    fn explain(&self, refusal: &fluid_core::Error) -> Error {
        explain(refusal, &self.scope.settings.plain_units())
    }
}

/// What a message calls an expression that should be a state.
pub(super) fn spelling(expression: &Expression) -> String {
    match &expression.kind {
        ExpressionKind::Name(name) => name.clone(),
        ExpressionKind::Phase(owner, side) => {
            format!("{}.{}", spelling(owner), fluid_core::Phase::from(*side))
        }
        _ => "(...)".to_owned(),
    }
}
