//! What a line says. A tree owns its text, so it can be kept and evaluated many times.

use std::sync::{Arc, OnceLock};

use fluid_core::{PhaseKind, Property, Side, Variable};

use super::lexer::Span;
use crate::units::Unit;

/// A line.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    /// Where the line could have been meant otherwise than it is read.
    pub(crate) warnings: Vec<Warning>,
}

#[derive(Clone, Debug)]
pub(crate) enum StatementKind {
    Empty,
    /// Something to show, with the name that it is given.
    Show(Option<Name>, Body),
    Search(Box<Search>),
    /// With no comparisons it is `require none`.
    Require(Vec<Comparison>),
    /// The number whose error bar is taken apart.
    Budget(Part, Option<Target>),
    Atmosphere(Option<Expression>),
    Compare(Box<Query>),
    States(Vec<Wanted>),
    Use(Option<Name>),
    Units(Option<Name>),
}

impl Statement {
    /// The name that the line is an assignment to.
    pub(crate) fn assigned_name(&self) -> Option<&Name> {
        match &self.kind {
            StatementKind::Show(name, _) => name.as_ref(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Query(Box<Query>),
    /// `a.h - b.h in kJ/kg`, or a state alone.
    Calculation(Expression, Option<Target>),
    /// `a h s`.
    Properties(Expression, Vec<Wanted>),
}

impl Body {
    pub(crate) fn span(&self) -> &Span {
        match self {
            Self::Query(query) => &query.span,
            Self::Calculation(value, _) | Self::Properties(value, _) => &value.span,
        }
    }

    /// Makes `10bar ± 1%` into `10bar`, and gives `name ± 1%`. So a value that is given to the name
    /// keeps the error bar.
    pub(crate) fn split_off_error_bars(&mut self, name: &str) -> Option<Self> {
        let Self::Calculation(expression, target) = self else { return None };
        let ExpressionKind::Uncertain(value, bars) = expression.kind.clone() else { return None };
        let name = Expression { kind: ExpressionKind::Name(name.into()), span: value.span.clone() };
        let Expression { span, .. } = std::mem::replace(expression, *value);
        let kind = ExpressionKind::Uncertain(name.into(), bars);
        Some(Self::Calculation(Expression { kind, span }, target.clone()))
    }
}

/// A reason for care with an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What to mind.
    pub message: String,
    /// The part of the line that it is about.
    pub span: Span,
}

impl Warning {
    /// A warning for each of the messages, all about one part of the line.
    pub(crate) fn each(
        messages: impl IntoIterator<Item = String>,
        span: &Span,
    ) -> impl Iterator<Item = Self> {
        messages.into_iter().map(|message| Self { message, span: span.clone() })
    }
}

/// The name of a value, a fluid or a system of units.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// The unit after `in`.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub(crate) unit: Unit,
    pub(crate) span: Span,
}

/// `solve`, `maximize` or `minimize`.
#[derive(Clone, Debug)]
pub(crate) struct Search {
    pub(crate) goal: Goal,
    pub(crate) unknowns: Vec<Unknown>,
    /// Of the goal.
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Goal {
    /// The two sides of each equation.
    Root(Vec<[Expression; 2]>),
    Optimum(Box<Objective>),
}

/// What is to be as large, or as small, as it can be.
#[derive(Clone, Debug)]
pub(crate) struct Objective {
    pub(crate) value: Part,
    pub(crate) target: Option<Target>,
    pub(crate) is_maximum: bool,
}

/// `NAME from A to B in UNIT`.
#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub(crate) name: Name,
    pub(crate) bracket: Option<[Expression; 2]>,
    pub(crate) target: Option<Target>,
}

/// `p2 < p1`.
#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub(crate) sides: [Expression; 2],
    /// Whether the left side must be the greater.
    pub(crate) is_greater: bool,
    pub(crate) allows_equal: bool,
    pub(crate) text: String,
}

/// What follows the name of a script in `run` and `sweep`.
#[derive(Default)]
pub(crate) struct Operands {
    /// `top=80:20:200bar`, each with its place.
    pub(crate) given: Vec<(Name, Vec<Range>, Span)>,
    /// `efficiency in %`, each with its text up to `in`.
    pub(crate) wanted: Vec<(String, Statement)>,
}

/// What follows the kind of diagram in `plot`.
#[derive(Default)]
pub(crate) struct Plot {
    /// `s=5:9kJ/kgK`.
    pub(crate) axes: Vec<(Variable, [Expression; 2])>,
    /// The states, in runs that commas part.
    pub(crate) chains: Vec<Vec<Part>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub(crate) kind: ExpressionKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ExpressionKind {
    Literal(f64, Option<Unit>),
    Name(String),
    Query(Box<Query>),
    /// `a.h`.
    Property(Box<Expression>, Key),
    /// `line.liquid`.
    Phase(Box<Expression>, Side),
    Negation(Box<Expression>),
    /// A sum or a product. It is flat, so that a long one makes no deep tree.
    Chain(Box<Expression>, Vec<Link>),
    Power(Box<[Expression; 2]>),
    Call(Function, Vec<Expression>),
    /// `10bar ± 1%`.
    Uncertain(Box<Expression>, Vec<Arc<ErrorBar>>),
}

impl Expression {
    /// What stands before `±`, or else the whole.
    pub(crate) fn without_error_bars(&self) -> &Self {
        if let ExpressionKind::Uncertain(value, _) = &self.kind { value } else { self }
    }
}

/// What follows one `±`: an error that is independent of all others.
#[derive(Debug)]
pub(crate) struct ErrorBar {
    /// No other has it, not even that of the same line when it is entered again.
    pub(crate) id: u64,
    /// What a budget or a warning calls its value: `p_in`, or `a.p` within a query.
    pub(crate) input: String,
    pub(crate) size: Part,
    /// Whether its value was typed so that a percent or a plain number has only one reading.
    pub(crate) has_one_reading: bool,
    /// Where all error bars are stepped at once, a bit for each step: up or down. A worksheet sets it.
    pub(crate) signs: OnceLock<u8>,
}

/// An operator and its right operand.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) operator: Operator,
    pub(crate) operand: Expression,
    /// Of both.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Sqrt,
    Ln,
    Log10,
    Exp,
    Abs,
    Sin,
    Cos,
    Tan,
    Min,
    Max,
}

/// What a query is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Subject {
    #[default]
    State,
    Saturation,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Query {
    /// Without one, it is the fluid in use.
    pub(crate) fluid: Option<Name>,
    pub(crate) subject: Subject,
    pub(crate) inputs: Vec<TypedInput>,
    pub(crate) phase: Option<PhaseKind>,
    pub(crate) root: Option<usize>,
    /// `from=`: the inlet of a turbine or a pump.
    pub(crate) inlet: Option<Expression>,
    /// `eta=`: its isentropic efficiency.
    pub(crate) efficiency: Option<Expression>,
    pub(crate) wanted: Vec<Wanted>,
    /// Of all after the fluid.
    pub(crate) span: Span,
}

/// `p=1bar`, or `T=20C,100:50:300C`.
#[derive(Clone, Debug)]
pub(crate) struct TypedInput {
    pub(crate) variable: Variable,
    pub(crate) ranges: Vec<Range>,
    pub(crate) span: Span,
}

/// A member of a list.
#[derive(Clone, Debug)]
pub(crate) enum Range {
    One(Part),
    /// Start, step and stop.
    Steps(Box<[Part; 3]>),
    /// Start and stop, and how many values there are with both.
    Log(Box<[Part; 2]>, usize),
}

impl Range {
    /// The part that must have the unit.
    pub(crate) fn last(&self) -> &Part {
        match self {
            Self::One(only) => only,
            Self::Steps(parts) => &parts[2],
            Self::Log(ends, _) => &ends[1],
        }
    }
}

/// An expression, with its text for messages.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) expression: Expression,
    pub(crate) text: String,
}

/// The name of something that a state or a saturation point has: `h`, `liquid.cp`, `dp/dT`.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) text: String,
    pub(crate) side: Option<Side>,
    pub(crate) term: Term,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Term {
    Property(Property),
    /// A derivative along the saturation line.
    Slope(Property, Variable),
    /// The saturated vapor's value less the liquid's.
    Change(Variable),
}

impl Term {
    /// A property of the same dimension.
    pub(crate) fn like(self) -> Property {
        match self {
            Self::Property(property) => property,
            Self::Slope(of, by) => of.derivative(by, Variable::Quality),
            Self::Change(variable) => variable.into(),
        }
    }
}

/// `h in Btu/lb`.
#[derive(Clone, Debug)]
pub(crate) struct Wanted {
    pub(crate) key: Key,
    pub(crate) target: Option<Target>,
}
