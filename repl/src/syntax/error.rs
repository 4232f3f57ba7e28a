//! Why a line cannot be read.

use fluid_core::Variable;

use super::lexer::Span;
use crate::limits;
use crate::text::UnknownWord;
use crate::units::{Unit, advice};

pub(super) type Result<T, E = SyntaxError> = std::result::Result<T, E>;

/// A line that does not follow the grammar, or has two readings.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{kind}")]
pub struct SyntaxError {
    /// What is wrong.
    pub kind: Box<SyntaxErrorKind>,
    /// Where.
    pub span: Span,
}

/// What is wrong with a line. Each message says it.
#[derive(Clone, Debug, thiserror::Error)]
#[expect(missing_docs, reason = "each variant has its message")]
pub enum SyntaxErrorKind {
    #[error("{0} is missing")]
    Missing(&'static str),
    #[error("expected {what}, but found `{found}`")]
    Expected { what: &'static str, found: String },
    #[error(transparent)]
    Unknown(UnknownWord),
    #[error("`{name}` is {what}, and cannot be assigned to: try {name}1")]
    Reserved { name: String, what: &'static str },
    #[error("to run a script, write `run {0}`")]
    ScriptWithoutRun(String),

    #[error("{}", advice(.0))]
    NumberOrUnit(fluid_units::Error),
    #[error("a number has no spaces in it")]
    SpaceInNumber,
    #[error(
        "`{unit} g` is in doubt: write {gauge} for a gauge pressure, or ask for the Gibbs energy g \
         further on"
    )]
    GaugeOrGibbs { unit: Unit, gauge: Unit },
    #[error("the comma in `{text}` is in doubt: write {} for a decimal or {list} for a list", text.replace(',', "."))]
    DecimalOrList { text: String, list: String },

    #[error("this bracket is never closed")]
    UnclosedBracket,
    #[error("brackets and signs are nested more than {} deep", limits::NESTING)]
    TooDeep,
    #[error("the power may be of the unit or of the whole: for the whole, write ({0})^")]
    PowerOfUnit(String),
    #[error("this divides by inches: for a fraction of an inch, write ({0})*1in")]
    FractionOfInch(String),
    #[error("`{0}` takes one value")]
    TakesOne(String),
    #[error("`{0}` takes two or more values, with a comma and a space between them")]
    TakesSeveral(String),
    #[error(
        "`sat` is no value: give superheat=5K or subcooling=5K in place of T, or use the T of a \
         saturation point, as in (steam sat p=1bar).T"
    )]
    SaturationAsValue,
    #[error("a query in brackets stands for one state: name a property after it, as in (...).h")]
    WantedInBrackets,

    #[error("an error bar has none of its own")]
    ErrorBarOfErrorBar,
    #[error(
        "this may be added to the value or to its error bar: put brackets around one, as in \
         (a ± b) + c or a ± (b + c)"
    )]
    SumAfterErrorBar,
    #[error(
        "the percent may be of the sum or of its last term: write (a + b) ± 1% or a + (b ± 1%)"
    )]
    PercentOfSum,
    #[error("give the value before ± its unit too")]
    UnitBeforeErrorBar,
    #[error(
        "a range takes no error bar: give each value of a list its own, or put it in a script \
         and use `sweep`"
    )]
    ErrorBarInRange,
    #[error(
        "the setting takes no error bar: name the barometer, as in baro = 980mbar ± 5mbar, and \
         write each gauge pressure as baro + 10bar and each vacuum as baro - 28inHg"
    )]
    ErrorBarOfAtmosphere,
    #[error("put the unit within the brackets, as in 10 ± 1bar")]
    UnitAfterErrorBar,

    #[error("{0} is given twice")]
    GivenTwice(String),
    #[error("{0} is given twice: a state needs two different inputs")]
    InputTwice(Variable),
    #[error("v and rho say the same: a state needs two different inputs")]
    VolumeAndDensity,
    #[error("three inputs are one too many: two fix a state, so drop {0}, {1} or {2}")]
    ThreeInputs(Variable, Variable, Variable),
    #[error("{0} cannot be an input: give two of p, T, v, rho, h, s, u and x")]
    NoInput(String),
    #[error("put = between {0} and its value")]
    MissingEquals(String),
    #[error("{variable} needs a unit, as in {variable}={number}{unit}")]
    NeedsUnit { variable: Variable, number: String, unit: &'static str },
    #[error("x is a plain number from 0 to 1, and takes no unit but %")]
    UnitOfQuality,
    #[error("say which input `{text}` is, as in {}", examples)]
    UnnamedInput { text: String, examples: String },
    #[error(
        "a range is start:step:stop, as in T=200:50:500C, or logarithmic, as in p=1:9log:100bar"
    )]
    RangeForm,
    #[error("a logarithmic range has a whole number of values, from 2 up, as in p=1:9log:100bar")]
    LogCount,
    #[error("root counts from 1, as in root=2")]
    RootForm,
    #[error("to name the phase, write phase={0}")]
    PhaseForm(String),
    #[error("a saturation point is asked for with `sat`")]
    SaturationForm,
    #[error("`in` follows what is wanted, as in `h in Btu/lb`; --units changes every unit")]
    InWithoutProperty,
    #[error("more than {} properties", limits::COLUMNS)]
    TooManyProperties,

    #[error(
        "each unknown needs one equation, but the equations are {equations} and the unknowns {unknowns}"
    )]
    EquationCount { equations: usize, unknowns: usize },
    #[error("more equations or unknowns than the limit of {}", limits::UNKNOWNS)]
    TooManyUnknowns,
    #[error("more than {} given names or results", limits::COLUMNS)]
    TooManyOperands,
    #[error("a range of an axis has a start and a stop: s=5:9kJ/kgK")]
    AxisForm,
}

impl SyntaxErrorKind {
    pub(super) fn at(self, span: Span) -> SyntaxError {
        SyntaxError { kind: Box::new(self), span }
    }
}

impl SyntaxError {
    /// The error of a number or a unit whose text starts at byte `start`.
    pub(super) fn from_units(error: fluid_units::Error, start: usize) -> Self {
        let span = start + error.span.start..start + error.span.end;
        SyntaxErrorKind::NumberOrUnit(error).at(span)
    }

    /// The error of a text at byte `start` that is no unit.
    pub(super) fn unknown_unit(text: &str, start: usize) -> Self {
        Self::from_units(fluid_units::Error::unknown(text), start)
    }
}
