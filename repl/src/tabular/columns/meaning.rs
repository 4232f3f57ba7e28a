//! Which variable a heading speaks of. Words count only whole: a riser is no rise.

use fluid_core::Variable::{self, *};

use super::medium::says_vacuum;
use crate::numeral::narrowed;
use crate::render::json::PLUS_MINUS;
use crate::tabular::sheet::Heading;
use crate::tabular::sheet::heading::words;
use crate::units::{Dimension, Unit, dimension_of};

/// What files call the variables, besides the names that a query takes.
const NAMES: [(&str, Variable); 7] = [
    ("press", Pressure),
    ("pres", Pressure),
    ("temp", Temperature),
    ("internal energy", InternalEnergy),
    ("vapor fraction", Quality),
    ("dryness", Quality),
    ("dryness fraction", Quality),
];

/// The words of the variables that are measured from the saturation line.
const FROM_SATURATION: [(&[&str], Variable); 13] = [
    (&["xe"], EquilibriumQuality),
    (&["xeq"], EquilibriumQuality),
    (&["x", "e"], EquilibriumQuality),
    (&["x", "eq"], EquilibriumQuality),
    (&["equilibrium", "quality"], EquilibriumQuality),
    (&["thermodynamic", "quality"], EquilibriumQuality),
    (&["superheat"], Superheat),
    (&["superheating"], Superheat),
    (&["subcooling"], Subcooling),
    (&["subcool"], Subcooling),
    (&["dtsub"], Subcooling),
    (&["dt", "sub"], Subcooling),
    (&["δt", "sub"], Subcooling),
];

/// Words of a difference. A variable's name may be run on to one: `diffpress`.
const DIFFERENCE: [&str; 6] = ["diff", "drop", "rise", "loss", "pdt", "pdi"];
/// Beginnings that only the words of a difference have.
const DIFFERENCE_PREFIXES: [&str; 6] = ["dp", "dt", "δ", "delta", "differen", "uncertaint"];

/// Parts of such words, in the languages that join them.
const DIFFERENCE_PARTS: [&str; 5] = ["differenz", "verlust", "压差", "差圧", "温差"];

/// How surely a heading names a variable, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tabular) enum Certainty {
    /// The name, with the unit of something else: `t [s]`.
    Misfit,
    /// A letter, with no unit to vouch for it: `outlet_T`.
    Letter,
    /// Only the unit: `PT-101 [bar]`.
    Unit,
    /// A part of the name: `Inlet pressure`, `T_out [K]`.
    Word,
    /// The whole name.
    Name,
}

/// The variable that a column may hold.
pub(in crate::tabular) fn of(heading: &Heading) -> Option<(Variable, Certainty)> {
    let unit = heading.known_unit();
    let name = narrowed(if heading.letter().is_some() { heading.title() } else { &heading.name })
        .to_lowercase()
        .replace('_', " ");
    if let Some(variable) =
        named(name.trim_start_matches("specific ").trim_matches(['#', '.', ' ']))
    {
        let is_misfit = unit.is_some_and(|unit| !fits(unit, variable));
        return Some((variable, if is_misfit { Certainty::Misfit } else { Certainty::Name }));
    }

    let words = words(heading.title());
    let may_be = |variable| unit.is_none_or(|unit| fits(unit, variable));
    let has = |phrase: &[&str]| words.windows(phrase.len()).any(|run| run == phrase);
    let mut phrases =
        FROM_SATURATION.iter().filter(|(phrase, variable)| has(phrase) && may_be(*variable));
    if let Some(&(phrase, variable)) = phrases.next() {
        // `Superheat temperature` may be the degrees of superheat, or the steam's temperature.
        let is_doubtful = words
            .iter()
            .filter_map(|word| named(word))
            .any(|other| other == Temperature || other == Pressure);
        let certainty = if words == phrase { Certainty::Name } else { Certainty::Word };
        return (!is_doubtful).then_some((variable, certainty));
    }
    if is_difference(heading) {
        return None;
    }
    if says_vacuum(heading) && unit.is_some() && may_be(Pressure) {
        return Some((Pressure, Certainty::Word));
    }
    let by_word = words.iter().filter_map(|word| {
        let variable = named(word).or_else(|| run_on(word))?;
        let certainty = match unit {
            Some(unit) if fits(unit, variable) && variable != Quality => Certainty::Word,
            None if named(word).is_some() && word.len() > 3 => Certainty::Word,
            None if variable == Temperature && heading.may_be_degrees() => Certainty::Word,
            None if matches!(variable, Pressure | Temperature)
                && heading
                    .label()
                    .is_none_or(|label| label.eq_ignore_ascii_case(word) || label.len() > 1) =>
            {
                Certainty::Letter
            }
            _ => return None,
        };
        Some((variable, certainty))
    });
    let by_word = by_word.rev().max_by_key(|&(_, certainty)| certainty);
    let is_in =
        |variable: &Variable| unit.is_some_and(|u| u.dimension() == dimension_of(*variable));
    let by_unit = || [Pressure, Temperature].into_iter().find(is_in);
    by_word.or_else(|| Some((by_unit()?, Certainty::Unit)))
}

fn named(name: &str) -> Option<Variable> {
    let listed = NAMES.iter().find(|(known, _)| *known == name).map(|&(_, variable)| variable);
    listed.or_else(|| Variable::from_name(name))
}

/// The variable of `Psat` or `Tout`.
fn run_on(word: &str) -> Option<Variable> {
    let letter = ["sat", "in", "out"].iter().find_map(|ending| word.strip_suffix(ending))?;
    named(letter).filter(|variable| matches!(variable, Pressure | Temperature))
}

pub(in crate::tabular) fn fits(unit: &Unit, variable: Variable) -> bool {
    unit.dimension().by_mass() == dimension_of(variable) || variable == Pressure && is_weight(unit)
}

/// Whether it is a mass per area, which plants write for a pressure: `kg/cm2`.
pub(in crate::tabular) fn is_weight(unit: &Unit) -> bool {
    Some(unit.dimension()) == Dimension::MASS.times(Dimension::AREA, -1)
}

pub(in crate::tabular) fn is_from_saturation(variable: Variable) -> bool {
    FROM_SATURATION.iter().any(|&(_, listed)| listed == variable)
}

pub(in crate::tabular) fn is_difference(heading: &Heading) -> bool {
    heading.name.ends_with(PLUS_MINUS)
        || words(&heading.name).iter().any(|word| {
            let mut endings = DIFFERENCE.iter().filter_map(|stem| word.strip_prefix(stem));
            DIFFERENCE_PREFIXES.iter().any(|prefix| word.starts_with(prefix))
                || DIFFERENCE_PARTS.iter().any(|part| word.contains(part))
                || endings.any(|ending| ending.is_empty() || named(ending).is_some())
        })
}

/// What a heading says besides its variable and its unit. The columns of one stream say the same.
pub(in crate::tabular) fn stream(heading: &Heading) -> (Vec<String>, String) {
    let mut words = words(heading.title());
    words.retain(|word| named(word).is_none());
    (words, heading.title().matches(char::is_numeric).collect())
}

#[cfg(test)]
mod tests {
    use super::Certainty::{Misfit, Name, Word};
    use super::*;

    #[test]
    fn a_heading_names_its_variable() {
        for (text, variable, certainty) in [
            ("PRESSURE in psia", Pressure, Name),
            ("Temp. (deg F)", Temperature, Name),
            ("Specific entropy (kJ/(kg·K))", Entropy, Name),
            ("Ｔ（℃）", Temperature, Name),
            ("T in [K]", Temperature, Word),
            ("p2/MPa", Pressure, Word),
            ("InletPressure [psig]", Pressure, Word),
            ("Riser temperature [C]", Temperature, Word),
            ("Superheated steam temperature [C]", Temperature, Word),
            ("Subcooler outlet temp [C]", Temperature, Word),
            ("Diffuser pressure [bar]", Pressure, Word),
            ("Superheat pressure [bar]", Pressure, Word),
            ("Droplet temperature [K]", Temperature, Word),
            ("Condenser vacuum [mmHg]", Pressure, Word),
            ("Druck [bar]", Pressure, Certainty::Unit),
            ("t [s]", Temperature, Misfit),
            ("Equilibrium quality", EquilibriumQuality, Name),
            ("x_e_out [-]", EquilibriumQuality, Word),
            ("Degree of superheat [°C]", Superheat, Word),
            ("ΔT_sub [K]", Subcooling, Name),
        ] {
            assert_eq!(of(&Heading::parse(text)), Some((variable, certainty)), "{text}");
        }
    }

    #[test]
    fn differences_and_other_quantities_are_no_inputs() {
        let texts = "dp [bar]|ΔT [K]|DeltaP [bar]|PressureDrop [bar]|diffpress [bar]|\
            Differential pressure [kPa]|Temperature rise [K]|Superheat temperature [C]|\
            uncertainty.p [bar]|uncertainty.T [K]|liquid.uncertainty.h [kJ/kg]|\
            Inlet subcooling [kJ/kg]|cp [kJ/kgK]|flow [t/h]|load [kg/m2]|time";
        for text in texts.split('|') {
            assert_eq!(of(&Heading::parse(text)), None, "{text}");
        }
    }
}
