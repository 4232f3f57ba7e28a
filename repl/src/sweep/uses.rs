//! What a script does with the names that a file gives it, as far as the guards of a file care.

use std::collections::{HashMap, HashSet};

use fluid_core::PhaseKind;
use fluid_core::Variable::{self, Pressure, Quality, Temperature};

use crate::syntax::tree::{
    Body, Expression, ExpressionKind, Operator, Query, Range, Statement, StatementKind, Subject,
};
use crate::units::is_gauge;

#[derive(Default)]
pub(super) struct Uses {
    /// Each name of a column, and each that only copies one, with the column's name.
    columns: HashMap<String, String>,
    /// The columns that are terms of a sum.
    pub(super) summed: HashSet<String>,
    /// The names that are the input of a query.
    pub(super) inputs: HashMap<String, Variable>,
    /// The states that have their p and T from two columns, and no chosen phase: the fluid that
    /// each names, and those columns.
    pub(super) open_states: Vec<(Option<String>, [String; 2])>,
    /// What `--phase` and `--root` give each state that a row fixes, and whether there is one.
    choices: (Option<PhaseKind>, Option<usize>),
    pub(super) has_states: bool,
    /// Whether a gauge pressure is typed, or asked for.
    pub(super) has_gauge: bool,
}

impl Uses {
    pub(super) fn new(columns: &[String], choices: (Option<PhaseKind>, Option<usize>)) -> Self {
        let columns = columns.iter().map(|name| (name.clone(), name.clone())).collect();
        Self { columns, choices, ..Self::default() }
    }

    /// Notes the uses in a line, and makes the choices in its queries.
    pub(super) fn statement(&mut self, statement: &mut Statement) {
        if let StatementKind::Show(_, Body::Calculation(_, Some(target))) = &statement.kind {
            self.has_gauge |= is_gauge(&target.unit);
        }
        match &mut statement.kind {
            StatementKind::Require(comparisons) => comparisons
                .iter_mut()
                .flat_map(|own| &mut own.sides)
                .for_each(|side| self.expression(side)),
            StatementKind::Show(_, Body::Query(query)) => self.query(query),
            StatementKind::Show(name, Body::Calculation(value, _) | Body::Properties(value, _)) => {
                self.expression(value);
                let copy = name.as_ref().map(|name| name.text.clone()).zip(self.column(value));
                self.columns.extend(copy);
            }
            _ => {}
        }
    }

    fn column(&self, expression: &Expression) -> Option<String> {
        let ExpressionKind::Name(name) = &expression.without_error_bars().kind else { return None };
        self.columns.get(name).cloned()
    }

    fn expression(&mut self, expression: &mut Expression) {
        match &mut expression.kind {
            ExpressionKind::Literal(_, unit) => {
                self.has_gauge |= unit.as_ref().is_some_and(is_gauge)
            }
            ExpressionKind::Name(_) => {}
            ExpressionKind::Query(query) => self.query(query),
            ExpressionKind::Property(inner, _)
            | ExpressionKind::Phase(inner, _)
            | ExpressionKind::Uncertain(inner, _)
            | ExpressionKind::Negation(inner) => self.expression(inner),
            ExpressionKind::Chain(first, links) => {
                let is_sum = links
                    .iter()
                    .any(|link| matches!(link.operator, Operator::Add | Operator::Subtract));
                for term in
                    [&mut **first].into_iter().chain(links.iter_mut().map(|link| &mut link.operand))
                {
                    self.summed.extend(self.column(term).filter(|_| is_sum));
                    self.expression(term);
                }
            }
            ExpressionKind::Power(parts) => parts.iter_mut().for_each(|part| self.expression(part)),
            ExpressionKind::Call(_, values) => values.iter_mut().for_each(|e| self.expression(e)),
        }
    }

    fn query(&mut self, query: &mut Query) {
        let (mut read, mut is_fixed) =
            (HashMap::new(), query.subject == Subject::State && query.inlet.is_none());
        for input in &mut query.inputs {
            let [Range::One(only)] = &mut input.ranges[..] else { return };
            self.expression(&mut only.expression);
            let column = self.column(&only.expression);
            let value = &only.expression.without_error_bars().kind;
            if let ExpressionKind::Name(name) = value {
                self.inputs.insert(column.clone().unwrap_or(name.clone()), input.variable);
            }
            is_fixed &= input.variable != Quality
                && (column.is_some() || matches!(value, ExpressionKind::Literal(..)));
            read.extend(column.map(|column| (input.variable, column)));
        }
        if is_fixed && !read.is_empty() {
            self.has_states = true;
            (query.phase, query.root) =
                (query.phase.or(self.choices.0), query.root.or(self.choices.1));
            if let (Some(p), Some(t), None) =
                (read.remove(&Pressure), read.remove(&Temperature), query.phase)
            {
                self.open_states.push((query.fluid.as_ref().map(|name| name.text.clone()), [p, t]));
            }
        }
    }
}
