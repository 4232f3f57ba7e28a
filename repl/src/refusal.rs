//! A model's refusal, put in the user's units and words.

use fluid_core::{Error as Refusal, OutOfRange, Variable};

use crate::error::{Error, ErrorKind};
use crate::number::trimmed;
use crate::units::{System, Units};

/// Writes a value with its unit, for the library's `describe` methods.
pub(crate) fn formatter(units: &Units, digits: usize) -> impl Fn(Variable, f64) -> String {
    move |variable, si| {
        let unit = units.of(variable);
        format!("{} {unit}", trimmed(unit.number(si), digits)).trim_end().to_owned()
    }
}

/// A model's warnings, with their values in the user's units.
pub(crate) fn described(warnings: &[fluid_core::Warning], units: &Units) -> Vec<String> {
    warnings.iter().map(|warning| warning.describe(&formatter(units, 6))).collect()
}

/// What kind of figure a model's uncertainty is. Its warning must go wherever its value does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Caveat {
    OwnEstimate,
    OnlyBound,
}

impl Caveat {
    /// That of a [described] warning, if it is one.
    pub(crate) fn of(warning: &str) -> Option<Self> {
        let marks =
            [("is our own estimate", Self::OwnEstimate), ("is only a bound", Self::OnlyBound)];
        marks.into_iter().find(|(mark, _)| warning.contains(mark)).map(|(_, caveat)| caveat)
    }
}

/// Like [`formatter`], but rounds the limits of one variable inward, so that a limit that is typed
/// back is accepted.
pub(crate) fn range_formatter(
    units: &Units,
    digits: usize,
    (limited, [min, max]): (Variable, [f64; 2]),
) -> impl Fn(Variable, f64) -> String {
    move |variable, si| {
        let unit = units.of(variable);
        let shown = trimmed(unit.number(si), digits).parse().unwrap_or(si);
        let excess = unit.to_si(shown) - si;
        let is_outside = si == min && excess < 0.0 || si == max && excess > 0.0;
        if variable != limited || !is_outside {
            return formatter(units, digits)(variable, si);
        }
        let last_place =
            10_f64.powi(unit.number(si).abs().log10().floor() as i32 + 1 - digits as i32);
        formatter(units, digits)(variable, unit.to_si(shown - last_place.copysign(excess)))
    }
}

/// Writes the values of a refusal.
fn refusal_formatter(refusal: &Refusal, units: &Units) -> impl Fn(Variable, f64) -> String {
    let range = match *refusal {
        Refusal::OutOfRange(OutOfRange { variable, min, max, .. }) => (variable, [min, max]),
        _ => (Variable::Quality, [0.0, 1.0]),
    };
    range_formatter(units, telling_digits(refusal, units), range)
}

/// The fewest digits, from six up, that tell a refused value from its limits.
fn telling_digits(refusal: &Refusal, units: &Units) -> usize {
    let (variable, value, limits) = match *refusal {
        Refusal::OutOfRange(OutOfRange { variable, value, min, max, .. }) => {
            (variable, value, [min, max])
        }
        Refusal::InvalidInput { variable, value, .. } => (variable, value, [1.0, 1.0]),
        _ => return 6,
    };
    let tells = |&digits: &usize| {
        let show = formatter(units, digits);
        limits.iter().all(|&limit| show(variable, limit) != show(variable, value))
    };
    (6..17).find(tells).unwrap_or(17)
}

/// The shell's error for one of the library's, with its status.
pub(crate) fn explain(refusal: &Refusal, units: &Units) -> Error {
    let show = refusal_formatter(refusal, units);
    match refusal {
        Refusal::Ambiguous { candidates, .. } => {
            let phase = candidates.first().map(|state| state.phase().kind());
            let alike = candidates.iter().all(|state| Some(state.phase().kind()) == phase);
            let means = if alike { "root=N" } else { "root=N or phase=" };
            let candidates = candidates.iter().zip(1..).map(|(state, root)| {
                let t = show(Variable::Temperature, state.temperature().value);
                let p = show(Variable::Pressure, state.pressure().value);
                let x = state.phase().quality().map(|x| format!(", x = {}", trimmed(x, 6)));
                let summary = format!("{} at {t} and {p}{}", state.phase(), x.unwrap_or_default());
                (*state, format!("root={root}  {summary}"))
            });
            ErrorKind::Ambiguous { candidates: candidates.collect(), means }.into()
        }
        Refusal::UnknownName { name, suggestion, .. } => {
            let kind = if name.contains(':') { "model" } else { "fluid" };
            Error::unknown(kind, name, suggestion.as_deref(), "`list` shows them all")
        }
        Refusal::Registry(_) | Refusal::Config { .. } => Error::usage(refusal.describe(&show)),
        _ => Error::refused(refusal.describe(&show)),
    }
}

/// In SI units. Where the user's are known, use [`explain`].
impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        explain(&refusal, &Units::new(System::Si))
    }
}

/// The reason in a few words, for a cell of a table.
pub(crate) fn in_brief(refusal: &Refusal, units: &Units) -> String {
    let show = refusal_formatter(refusal, units);
    match *refusal {
        Refusal::OutOfRange(OutOfRange { variable, value, min, max, .. }) => {
            let (side, limit) = if value < min { ("below", min) } else { ("above", max) };
            format!("out of range: {variable} {side} {}", show(variable, limit))
        }
        Refusal::NoState { .. } => "out of range: no state fits".to_owned(),
        Refusal::InvalidInput { variable, .. } => format!("out of range: impossible {variable}"),
        Refusal::UnsupportedPair(a, b) => format!("no state from {a} and {b}"),
        Refusal::Unsupported(reason) => reason.split([',', ';']).next().unwrap_or(reason).into(),
        Refusal::Undefined { property, reason, .. } if property.is_uncertainty() => {
            format!("no {property}: {}", reason.split([':', ';']).next().unwrap_or(reason))
        }
        Refusal::Undefined { property, .. } => format!("no {property}"),
        _ => explain(refusal, units).to_string(),
    }
}
