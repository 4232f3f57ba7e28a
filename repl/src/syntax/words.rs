//! The words of the language, other than the properties and the units.

use fluid_core::Variable::{Enthalpy, Entropy, InternalEnergy, Volume};
use fluid_core::{Property, Side, Variable};
pub(crate) use fluid_host::PHASES;

use super::tree::Function;
use crate::units::Dimension;

pub(crate) const SIDES: [(&str, Side); 2] = [("liquid", Side::Liquid), ("vapor", Side::Vapor)];

pub(crate) const UNCERTAINTY: &str = "uncertainty.";

pub(crate) const FUNCTIONS: [(&str, Function); 10] = [
    ("sqrt", Function::Sqrt),
    ("ln", Function::Ln),
    ("log10", Function::Log10),
    ("exp", Function::Exp),
    ("abs", Function::Abs),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("min", Function::Min),
    ("max", Function::Max),
];

pub(crate) fn function_named(name: &str) -> Option<Function> {
    FUNCTIONS.into_iter().find(|&(known, _)| known == name).map(|(_, function)| function)
}

/// Each with its value in SI. `g0` is standard gravity.
pub(crate) const CONSTANTS: [(&str, f64, Dimension); 2] = [
    ("pi", std::f64::consts::PI, Dimension::NONE),
    ("g0", 9.806_65, Dimension::new([0, 1, -2, 0, 0])),
];

pub(crate) fn is_constant(name: &str) -> bool {
    CONSTANTS.iter().any(|&(known, ..)| known == name)
}

/// The commands of the language whose names can be assigned to.
pub(crate) const FREE_COMMANDS: [&str; 6] =
    ["solve", "maximize", "minimize", "require", "budget", "atmosphere"];

/// The names in steam tables: of the liquid, of the vapor, and of the change between them.
pub(crate) const SATURATION_KEYS: [([&str; 3], Variable); 4] = [
    (["hf", "hg", "hfg"], Enthalpy),
    (["sf", "sg", "sfg"], Entropy),
    (["vf", "vg", "vfg"], Volume),
    (["uf", "ug", "ufg"], InternalEnergy),
];

/// The commands whose names cannot be assigned to.
#[rustfmt::skip]
pub(crate) const COMMAND_NAMES: [&str; 15] = [
    "list", "info", "compare", "check", "deck", "plot", "batch", "run", "states", "use", "units",
    "completions", "help", "quit", "exit",
];

/// What a word is, if it cannot be assigned to.
///
/// This set must never grow, since a user's script may have any other word as a name.
pub(crate) fn reserved_as(word: &str) -> Option<&'static str> {
    let is_among = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    if is_reserved_input(word) {
        Some("an input of a query")
    } else if is_among(&COMMAND_NAMES) {
        Some("a command")
    } else {
        is_among(&["in", "sat"]).then_some("a keyword")
    }
}

/// Whether a word is the symbol of one of the usual properties, such as `cp` or `w`.
pub(super) fn is_plain_symbol(word: &str) -> bool {
    Property::NAMED.iter().any(|property| property.row().is_some_and(|row| row.symbol == word))
}

/// Whether `word=` is an input wherever it stands, and never an assignment.
pub(super) fn is_reserved_input(word: &str) -> bool {
    ["P", "t", "q", "ρ"].contains(&word) || Variable::ALL.iter().any(|v| v.symbol() == word)
}
