//! The rules for `±` and `budget`.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use fluid_units::number::trimmed;

use super::error::{Result, SyntaxErrorKind as Fault};
use super::key::is_key;
use super::parser::{Next, Parser};
use super::tree::Operator::{Add, Divide, Multiply, Subtract};
use super::tree::{ErrorBar, Expression, ExpressionKind, Operator, StatementKind, Warning};
use crate::units::{Dimension, Unit};

static LAST_ID: AtomicU64 = AtomicU64::new(0);

impl Parser<'_> {
    /// Takes each `± SIZE` that follows a value.
    pub(super) fn error_bars(
        &mut self,
        mut value: Expression,
        size: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let mut bars = Vec::new();
        while let Some(mark) = self.lexer.plus_minus() {
            if std::mem::replace(&mut self.is_in_error_bar, true) {
                return Err(Fault::ErrorBarOfErrorBar.at(mark));
            }
            let mut size = self.part(size)?;
            self.is_in_error_bar = false;
            let is_percent = size.text.contains('%');
            if is_percent && matches!(last_link(&value), Some((Add | Subtract, _))) {
                return Err(Fault::PercentOfSum.at(self.lexer.since(value.span.start)));
            }
            self.question_products(&value, &size.expression, is_percent);
            bars.push(Arc::new(ErrorBar {
                id: LAST_ID.fetch_add(1, Ordering::Relaxed),
                input: self.input_name(&value),
                has_one_reading: self.share_unit(&mut value, &mut size.expression)?,
                size,
                signs: OnceLock::new(),
            }));
        }
        if bars.is_empty() {
            return Ok(value);
        }
        let span = self.lexer.since(value.span.start);
        Ok(Expression { kind: ExpressionKind::Uncertain(value.into(), bars), span })
    }

    /// `±` binds as `+` does. In `2 * 5m ± 1m` and `5m ± 1m * 2`, that may not be what is meant.
    fn question_products(&mut self, value: &Expression, size: &Expression, is_percent: bool) {
        let is_bare = |own: &Expression| matches!(own.kind, ExpressionKind::Literal(_, None));
        let is_literal = |own: &Expression| matches!(own.kind, ExpressionKind::Literal(..));
        let message = match (last_link(value), last_link(size)) {
            (Some((Multiply | Divide, last)), _)
                if is_literal(last) && is_bare(last) == is_bare(size) && !is_percent =>
            {
                "the error bar is taken as that of the whole product: put brackets around the \
                 product to say so, or else around the last factor and its error bar"
            }
            (_, Some((Multiply | Divide, last))) if is_bare(last) => {
                "the last factor is taken as part of the error bar: put brackets around the error \
                 bar to say so, or else around the value and its error bar"
            }
            _ => return,
        };
        let span = self.lexer.since(value.span.start);
        self.warnings.push(Warning { message: message.into(), span });
    }

    fn input_name(&self, value: &Expression) -> String {
        match (&self.assigned, &self.input) {
            (Some(name), Some(input)) if self.depth == 0 => format!("{name}.{input}"),
            (Some(name), Some(input)) => format!("{input} in {name}"),
            (Some(name), None) | (None, Some(name)) => name.clone(),
            (None, None) => self.lexer.text(&value.span).to_owned(),
        }
    }

    /// Gives a bare number the unit of the other, as in `10 ± 1bar` and `10bar ± 1`. Gives whether
    /// the size now has only one reading.
    fn share_unit(&mut self, value: &mut Expression, size: &mut Expression) -> Result<bool> {
        let ExpressionKind::Literal(_, own) = &mut value.kind else { return Ok(false) };
        match (&own, &mut size.kind) {
            (Some(unit), ExpressionKind::Literal(points, None)) if *unit == Unit::percent() => {
                if 0.0 < *points && *points < 0.1 {
                    let [typed, other] = [*points, 100.0 * *points].map(|n| trimmed(n, 9));
                    let message = format!(
                        "this is taken as {typed} percentage points: for {other}, write ± {other}"
                    );
                    self.warnings.push(Warning { message, span: size.span.clone() });
                }
                *points = unit.to_si(*points);
                return Ok(true);
            }
            (Some(unit), ExpressionKind::Literal(_, bare @ None)) => {
                *bare = Some(unit.difference());
            }
            (None, ExpressionKind::Literal(_, Some(unit))) if *unit != Unit::percent() => {
                // A plain number is of the same kind as an angle, but in another unit.
                if unit.dimension() == Dimension::NONE {
                    return Err(Fault::UnitBeforeErrorBar.at(value.span.clone()));
                }
                *own = Some(unit.clone());
            }
            _ => {}
        }
        Ok(own.as_ref().is_none_or(|unit| !unit.has_offset() && *unit != Unit::percent()))
    }

    /// Whether `budget` is next as a command. If it is also the name of a state, `budget h` is that
    /// state's enthalpy.
    pub(super) fn at_budget(&self) -> bool {
        self.at_command("budget", |rest| {
            self.is_name(rest.peek_name()) && !is_key(rest.peek_name())
        })
    }

    pub(super) fn budget(&mut self) -> Result<StatementKind> {
        self.eat_keyword("budget");
        let value = self.part(Self::expression)?;
        self.offer_word(|| Next::Keyword("in"));
        let target = self.target(|| Next::UnitFor(value.expression.clone()))?;
        Ok(StatementKind::Budget(value, target))
    }
}

/// The last operator and operand of a sum or a product that stands in no brackets.
fn last_link(value: &Expression) -> Option<(Operator, &Expression)> {
    let ExpressionKind::Chain(_, links) = &value.kind else { return None };
    let last = links.last().filter(|last| last.span.end == value.span.end)?;
    Some((last.operator, &last.operand))
}
