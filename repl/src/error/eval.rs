//! Why a line that follows the grammar has no value.

#![expect(missing_docs, reason = "each variant has its message")]

use fluid_core::Variable;
use fluid_units::Misuse;
use fluid_units::number::trimmed;

use crate::limits;
use crate::units::{Dimension, Unit};

/// A name or an operation without a value.
#[derive(Clone, Debug, thiserror::Error)]
pub enum ValueError {
    #[error("`{0}` is a property: say of which state, as in a.{0}")]
    PropertyAlone(String),
    #[error("`g` is the Gibbs energy of a state, as in a.g: for standard gravity, write g0")]
    GibbsOrGravity,
    #[error("`{0}` is a function: put its value in brackets, as in {0}(2)")]
    FunctionAlone(String),
    #[error(
        "`{0}` is a unit without a number; `*` is always arithmetic, so write units as in \
         6.5kJ/(kg·K) or 6.5kJ/kgK"
    )]
    UnitAlone(String),
    #[error("`{0}` is {1}, and no value")]
    ReservedWord(String, &'static str),
    #[error("`{0}` is a state: name a property, as in {0}.T")]
    StateAsNumber(String),
    #[error("`{0}` is a number, and has no properties")]
    NumberAsState(String),
    #[error("`{0}` is not a state")]
    NoState(String),
    #[error("say which phase: {owner}.liquid.{key} or {owner}.vapor.{key}")]
    WhichPhase { owner: String, key: String },
    #[error("more names than the limit of {}", limits::NAMES)]
    TooManyNames,

    #[error("cannot add {} to {}", .1.describe(), .0.describe())]
    Add(Dimension, Dimension),
    #[error("cannot subtract {} from {}", .1.describe(), .0.describe())]
    Subtract(Dimension, Dimension),
    #[error("cannot compare {} with {}", .0.describe(), .1.describe())]
    Compare(Dimension, Dimension),
    #[error("{what} must be a plain number, and this is {}", found.describe())]
    NotPlain { what: &'static str, found: Dimension },
    #[error("{} has no power {}: its unit would have a fraction for an exponent. If the formula wants a number in some unit, divide by that unit first, as in sqrt(a.p / 1bar)", .0.describe(), trimmed(*.1, 6))]
    FractionalDimension(Dimension, f64),
    #[error("a negative number has no root")]
    RootOfNegative,
    #[error("only a positive number has a logarithm")]
    LogarithmOfNonPositive,
    #[error("division by zero")]
    DivisionByZero,
    #[error("the value is too large")]
    TooLarge,
    #[error("the dimension is too large")]
    DimensionTooLarge,
    #[error("arithmetic on a gauge pressure is in doubt: write it as absolute, {}{unit}, or write a drop in plain {unit}", trimmed(*number, 9))]
    GaugeArithmetic { number: f64, unit: Unit },
    #[error(
        "more vacuum is less pressure, so this has two readings: compare absolute pressures, as in {0}"
    )]
    VacuumCompared(String),
    #[error("a difference has no gauge: ask for {0}")]
    GaugeOfDifference(Unit),
    #[error("nothing here depends on `{0}`")]
    Unused(String),
    #[error("a bracket cannot follow the unknown `{0}`: give it fixed ends, and add a `require`")]
    UnknownInBracket(String),
    #[error("the two ends of the bracket are the same")]
    EmptyBracket,
    #[error(transparent)]
    Misuse(#[from] Misuse),
}

/// An error bar that makes no sense, or has two readings.
#[derive(Clone, Debug, thiserror::Error)]
pub enum ErrorBarError {
    #[error("{} needs an error bar of its own kind or in %, and this is {}", .0.describe(), .1.describe())]
    Dimension(Dimension, Dimension),
    #[error("an error bar cannot be negative")]
    Negative,
    #[error("an error bar is a difference, and this is a temperature")]
    Temperature,
    #[error(
        "a percent may be of the reading or of the absolute value: write ± {of_reading} or \
         ± {of_absolute}. For the second, the value may also be given `in {absolute}` first"
    )]
    PercentOfReading { of_reading: String, of_absolute: String, absolute: Unit },
    #[error(
        "this may be in percentage points or a share of the value: for two points write \
         85% ± 2, or n + (0 ± 0.02) with a name. For a share write 0.85 ± 2%, or n * (1 ± 2%)"
    )]
    PointsOrShare,
    #[error("more error bars than the limit of {}", limits::ERROR_BARS)]
    TooMany,
    #[error("the number of rows depends on an error bar: give the range exact ends")]
    RowCount,
    #[error("`{0}` has no error bar: give an input one, as in p1 = 10bar ± 1%")]
    NoBudget(String),
    #[error("this command would drop the error bar: put it in a script, and use `sweep`")]
    Dropped,
    #[error("a swept value takes its error bar from the script: write `{0} = ... ± ...` there")]
    Swept(String),
}

/// A doubt between temperatures and their differences.
#[derive(Clone, Debug, thiserror::Error)]
pub enum DegreesError {
    #[error("two temperatures cannot be added: if the second is a difference, write {0}")]
    TwoTemperatures(String),
    #[error(
        "the °C or °F here are in doubt: write a temperature in K, and a difference in dC or dF"
    )]
    Unbalanced,
    #[error("{what} may be a temperature or a difference here: {cures}")]
    InDoubt { what: String, cures: String },
    #[error(
        "a sum of temperatures is no temperature: add a difference, such as 10K, or divide the \
         sum to get a mean"
    )]
    Sum,
    #[error("this takes a temperature from a difference. {LOWERED_BY_A_NAME}")]
    FromDifference,
    #[error("cannot compare a temperature with a difference. {LOWERED_BY_A_NAME}")]
    Compare,
    #[error(
        "this may be a temperature or a difference, and {0} tells them apart: ask for {step}, or mark \
         a temperature as in `T0 = 300K in C` and a difference as in 10dC", step = .0.difference()
    )]
    EitherIn(Unit),
    #[error("this is neither a temperature nor a difference, and has no value in {0}: ask for {step}", step = .0.difference())]
    NeitherIn(Unit),
    #[error("this is a temperature, and {0} measures a difference: ask for K, C, F or R")]
    TemperatureIn(Unit),
    #[error("`{0}` is a difference, and T needs a temperature. {LOWERED_BY_A_NAME}")]
    DifferenceAsTemperature(String),
    #[error("`{0}` is a temperature, and {1} is a difference, such as 5K")]
    TemperatureAsDifference(String, Variable),
    #[error(
        "these °C and °F have more than {} readings: write the differences in dC or dF",
        limits::READINGS
    )]
    TooMany,
}

const LOWERED_BY_A_NAME: &str = "A temperature less a name in °C or °F is a difference: to lower the \
                                 temperature, give that name its value in dC or dF, as in TTD = 3dC";

/// A query that cannot be put to a model.
#[derive(Clone, Debug, thiserror::Error)]
pub enum QueryError {
    #[error("{NAME_THE_FLUID}")]
    NoFluid,
    #[error(
        "`{0}` is an input of a query, and cannot be assigned to: try {0}1. For a query, {NAME_THE_FLUID}"
    )]
    AssignedProperty(Variable),
    #[error("the fluid is missing: the form is `compare FLUID[:MODEL] QUERY`")]
    NothingToCompare,
    #[error("a state needs two of p, T, v, rho, h, s, u and x, as in p=1bar T=20C")]
    NoInputs,
    #[error("a state needs two inputs: add another, such as {0}")]
    OneInput(&'static str),
    #[error("a saturation point takes one input, p or T, as in `sat p=1bar`")]
    SaturationInputs,
    #[error("a saturation point has both phases: ask for one as in liquid.h")]
    SaturationPhase,
    #[error("`{text}` is {}, but {variable} is {}, as in {variable}={example}", found.describe(), wanted.describe())]
    InputDimension {
        text: String,
        found: Dimension,
        variable: Variable,
        wanted: Dimension,
        example: String,
    },

    #[error("the step of a range cannot be zero")]
    ZeroStep,
    #[error("the step goes away from the stop: a range is start:step:stop")]
    StepAway,
    #[error("both ends of a logarithmic range must be above zero")]
    LogOfNonPositive,
    #[error(
        "{0} does not count from zero: give a logarithmic range in an absolute unit, such as K or bar"
    )]
    LogOfOffset(String),
    #[error("this range has more rows than the limit of {}", limits::ROWS)]
    LongRange,
    #[error("this table has {0} rows, more than the limit of {most}", most = limits::ROWS)]
    LongTable(usize),
    #[error("a name stands for one state, not a table")]
    NamedTable,
    #[error("a query in brackets stands for one state, not a table")]
    TableInBrackets,

    #[error("an outlet takes p, from and eta, and no other input, as in p=10kPa from=a eta=0.85")]
    OutletForm,
    #[error("eta is a plain number above 0 and at most 1, as in eta=0.85 or eta=85%")]
    Efficiency,
    #[error("the inlet is a state of {inlet}, so the outlet must be too, and not of {outlet}")]
    OtherModel { inlet: String, outlet: String },
    #[error("an inlet is a state of one model, so its outlet cannot be compared among models")]
    ComparedOutlet,

    #[error("{0} cannot vary while it is held constant")]
    HeldConstant(Variable),
    #[error("say what is held constant, as in {0}_{1}")]
    NothingHeld(String, Variable),
    #[error("only a saturation point has this: ask with `sat`")]
    OnlyAtSaturation,
}

const NAME_THE_FLUID: &str =
    "name the fluid first, as in `steam p=1bar T=20C`, or set one with `use steam`";

/// A search without a solution. Each text is a value with its unit, or several.
#[derive(Clone, Debug, thiserror::Error)]
pub enum SolveError {
    #[error(
        "no change of sign, so no root is found: the left side less the right is {} at {} and {} \
         at {}; choose a bracket in which the sides cross once", gaps[0], ends[0], gaps[1], ends[1]
    )]
    NoSignChange { ends: [String; 2], gaps: [String; 2] },
    #[error(
        "the sides cross at a jump, and there is no root: at {at}, the left side less the right \
         goes from {} to {}", gaps[0], gaps[1]
    )]
    Jump { at: String, gaps: [String; 2] },
    #[error("there is more than one root, as at {} and at {}: choose a bracket that has one", .0[0], .0[1])]
    SeveralRoots([String; 2]),
    #[error("the two sides are equal whatever `{0}` is, so they do not fix it")]
    Identity(String),
    #[error(
        "near {0}, the equations do not fix the unknowns: one may follow from the others, or an \
         unknown may have no effect there"
    )]
    Singular(String),
    #[error(
        "no root is found: the search ends at {at}, where the left sides less the right are {gaps}; \
         start from nearer values, or give brackets"
    )]
    Stalled { at: String, gaps: String },
    #[error("no point that was tried meets `{requirement}`: the nearest is {at}")]
    Infeasible { requirement: String, at: String },
    #[error("there is no optimum: the value grows without bound near {0}")]
    Unbounded(String),
    #[error("the search does not settle: it is still improving at {0}; narrow the brackets")]
    Unsettled(String),
    #[error("the value is the same at every point that was tried, so it has no optimum")]
    Flat,
    #[error("`{requirement}` does not hold: the left side is {}, and the right {}", sides[0], sides[1])]
    Unmet { requirement: String, sides: [String; 2] },
    #[error(
        "the search has tried the limit of {} points, with those of the searches within it",
        limits::TRIALS
    )]
    TooManyTrials,
    #[error(
        "searches follow one another more than {} deep: solve them together",
        limits::NESTED_SEARCHES
    )]
    TooDeep,
}
