//! What a line says. A tree owns its text, so it can be kept and evaluated many times.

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
    Solve(Box<Equation>),
    Compare(Box<Query>),
    States(Vec<Wanted>),
    Use(Option<Name>),
    Units(Option<Name>),
}

impl Statement {
    /// The name that the line gives a value.
    pub(crate) fn assigned_name(&self) -> Option<&Name> {
        match &self.kind {
            StatementKind::Show(name, _) => name.as_ref(),
            StatementKind::Solve(equation) => Some(&equation.unknown),
            _ => None,
        }
    }

    /// The unit that the line asks for its number in.
    pub(crate) fn target(&self) -> Option<&Target> {
        match &self.kind {
            StatementKind::Show(_, Body::Calculation(_, target)) => target.as_ref(),
            StatementKind::Solve(equation) => equation.target.as_ref(),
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

/// A reason for care with an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// What to mind.
    pub message: String,
    /// The part of the line that it is about.
    pub span: Span,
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

/// `solve LEFT = RIGHT for UNKNOWN from A to B`.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) sides: [Expression; 2],
    pub(crate) unknown: Name,
    pub(crate) bracket: [Expression; 2],
    pub(crate) target: Option<Target>,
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
}

impl Range {
    /// The part that must have the unit.
    pub(crate) fn last(&self) -> &Part {
        match self {
            Self::One(only) => only,
            Self::Steps(parts) => &parts[2],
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
