//! The words of the language, other than the properties and the units.

use fluid_core::Variable::{Enthalpy, Entropy, InternalEnergy, Volume};
use fluid_core::{Property, Side, Variable};
pub(crate) use fluid_host::PHASES;

use super::tree::Function;

pub(crate) const SIDES: [(&str, Side); 2] = [("liquid", Side::Liquid), ("vapor", Side::Vapor)];

pub(crate) const FUNCTIONS: [(&str, Function); 7] = [
    ("sqrt", Function::Sqrt),
    ("ln", Function::Ln),
    ("log10", Function::Log10),
    ("exp", Function::Exp),
    ("abs", Function::Abs),
    ("min", Function::Min),
    ("max", Function::Max),
];

pub(crate) const PI: &str = "pi";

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
    let is_symbol = |property: Property| property.row().is_some_and(|row| row.symbol == word);
    if is_reserved_input(word) || Property::NAMED.iter().copied().any(is_symbol) {
        Some("a property")
    } else if is_among(&COMMAND_NAMES) {
        Some("a command")
    } else {
        is_among(&["in", "sat"]).then_some("a keyword")
    }
}

/// Whether `word=` is an input wherever it stands, and never an assignment.
pub(super) fn is_reserved_input(word: &str) -> bool {
    ["P", "t", "q", "ρ"].contains(&word) || Variable::ALL.iter().any(|v| v.symbol() == word)
}
