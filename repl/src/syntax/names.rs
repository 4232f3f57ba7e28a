//! The names that a tree reads, and its error bars.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::tree::{
    Body, Comparison, ErrorBar, Expression, ExpressionKind, Goal, Query, Range, Statement,
    StatementKind,
};

#[derive(Default)]
pub(crate) struct NamesRead<'a> {
    /// A constant such as `pi` is among them.
    pub(crate) names: BTreeSet<&'a str>,
    pub(crate) error_bars: Vec<Arc<ErrorBar>>,
}

impl<'a> NamesRead<'a> {
    /// Of a line that shows something or is a requirement.
    pub(crate) fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Show(_, body) => self.body(body),
            StatementKind::Compare(query) => self.query(query),
            StatementKind::Budget(value, _) => self.expression(&value.expression),
            StatementKind::Require(comparisons) => {
                comparisons.iter().for_each(|comparison| self.comparison(comparison));
            }
            _ => {}
        }
    }

    pub(crate) fn body(&mut self, body: &'a Body) {
        match body {
            Body::Query(query) => self.query(query),
            Body::Calculation(value, _) | Body::Properties(value, _) => self.expression(value),
        }
    }

    pub(crate) fn goal(&mut self, goal: &'a Goal) {
        match goal {
            Goal::Root(equations) => equations.iter().flatten().for_each(|e| self.expression(e)),
            Goal::Optimum(objective) => self.expression(&objective.value.expression),
        }
    }

    pub(crate) fn comparison(&mut self, comparison: &'a Comparison) {
        comparison.sides.iter().for_each(|side| self.expression(side));
    }

    pub(crate) fn expression(&mut self, expression: &'a Expression) {
        match &expression.kind {
            ExpressionKind::Literal(..) => {}
            ExpressionKind::Name(name) => drop(self.names.insert(name)),
            ExpressionKind::Query(query) => self.query(query),
            ExpressionKind::Property(inner, _)
            | ExpressionKind::Phase(inner, _)
            | ExpressionKind::Negation(inner) => self.expression(inner),
            ExpressionKind::Chain(first, links) => {
                self.expression(first);
                links.iter().for_each(|link| self.expression(&link.operand));
            }
            ExpressionKind::Power(parts) => parts.iter().for_each(|part| self.expression(part)),
            ExpressionKind::Call(_, values) => values.iter().for_each(|e| self.expression(e)),
            ExpressionKind::Uncertain(value, bars) => {
                self.expression(value);
                bars.iter().for_each(|bar| self.expression(&bar.size.expression));
                self.error_bars.extend_from_slice(bars);
            }
        }
    }

    pub(crate) fn query(&mut self, query: &'a Query) {
        query.inputs.iter().for_each(|input| self.ranges(&input.ranges));
        query.inlet.iter().chain(&query.efficiency).for_each(|value| self.expression(value));
    }

    pub(crate) fn ranges(&mut self, ranges: &'a [Range]) {
        for range in ranges {
            match range {
                Range::One(only) => self.expression(&only.expression),
                Range::Steps(parts) => parts.iter().for_each(|p| self.expression(&p.expression)),
                Range::Log(ends, _) => ends.iter().for_each(|p| self.expression(&p.expression)),
            }
        }
    }
}
