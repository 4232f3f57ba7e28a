//! The rules for `±` and `budget`.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use fluid_units::number::trimmed;

use super::error::{Result, SyntaxErrorKind as Fault};
use super::key::is_key;
use super::parser::{Next, Parser};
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
            if size.text.contains('%') && is_open_sum(&value) {
                return Err(Fault::PercentOfSum.at(self.lexer.since(value.span.start)));
            }
            bars.push(Arc::new(ErrorBar {
                id: LAST_ID.fetch_add(1, Ordering::Relaxed),
                input: self.input_name(&value),
                has_one_reading: self.share_unit(&mut value, &mut size.expression)?,
                size,
            }));
        }
        if bars.is_empty() {
            return Ok(value);
        }
        let span = self.lexer.since(value.span.start);
        Ok(Expression { kind: ExpressionKind::Uncertain(value.into(), bars), span })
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

/// Whether it is a sum that stands in no brackets.
fn is_open_sum(value: &Expression) -> bool {
    let ExpressionKind::Chain(_, links) = &value.kind else { return false };
    links.last().is_some_and(|last| {
        matches!(last.operator, Operator::Add | Operator::Subtract)
            && last.span.end == value.span.end
    })
}
