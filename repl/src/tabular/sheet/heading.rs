//! A heading as a name and a unit: `p [bar]`, `Pressure (MPa)`, `T_degC`, `temperature/°C`.

use std::collections::HashSet;

use fluid_units::{Dimension, Unit, is_space};

use crate::numeral::narrowed;
use crate::units::advice;

pub(super) const BRACKETS: [(char, char); 7] =
    [('[', ']'), ('(', ')'), ('{', '}'), ('［', '］'), ('（', '）'), ('【', '】'), ('〔', '〕')];

/// A longer heading is prose, and is not searched for a unit.
const LONGEST: usize = 200;

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub(crate) text: String,
    /// The text before its unit, or before its last brackets.
    pub(crate) name: String,
    /// What a row above the header says of it and its neighbors: `Flue gas`.
    pub(in crate::tabular) group: String,
    /// What stands in the place of a unit, and the unit if it surely is one.
    label: Option<(String, Option<Unit>)>,
}

impl Heading {
    pub(crate) fn parse(text: &str) -> Self {
        let text = text.trim_matches(|c| is_space(c) || c == '"');
        let (name, label) = split(text).map_or((text, None), |(name, label)| (name, Some(label)));
        let label = label.map(|label| (label.to_owned(), Unit::from_label(label)));
        let mut heading = Self {
            text: text.to_owned(),
            name: name.trim_end().to_owned(),
            group: String::new(),
            label,
        };
        // `T_f` may be a film's temperature, and `Temp R` the right-hand one.
        if heading.letter().is_some_and(|letter| !"KCF".contains(letter)) {
            heading.doubt_unit();
        }
        heading
    }

    /// The last word, if that is one letter and all that follows the name: the `C` of `T_C`.
    pub(in crate::tabular) fn letter(&self) -> Option<char> {
        let [.., before, b'_' | b' ', letter] = *self.text.as_bytes() else { return None };
        // In `T, R` and `T in R`, the letter is said to be a unit.
        let is_announced =
            b",:/".contains(&before) || self.text[..self.text.len() - 1].ends_with(" in ");
        Some(char::from(letter)).filter(|letter| letter.is_ascii_alphabetic() && !is_announced)
    }

    fn doubt_unit(&mut self) {
        self.label.iter_mut().for_each(|(_, unit)| *unit = None);
    }

    /// Beside `T_A` and `T_B`, the letter of `T_C` is no unit.
    pub(super) fn doubt_series(headings: &mut [Self]) {
        let stem = |heading: &Self| heading.text[..heading.text.len() - 1].to_owned();
        let is_lettered =
            |h: &&Self| h.letter().is_some_and(|c| c.is_uppercase() && !"KCFR".contains(c));
        let series: HashSet<_> = headings.iter().filter(is_lettered).map(stem).collect();
        let is_among =
            |h: &&mut Self| matches!(h.letter(), Some('C' | 'F')) && series.contains(&stem(h));
        headings.iter_mut().filter(is_among).for_each(Self::doubt_unit);
    }

    /// Whether it ends in a letter that may be a unit of temperature, or a part of its name.
    pub(in crate::tabular) fn may_be_degrees(&self) -> bool {
        self.known_unit().is_none()
            && self.letter().is_some_and(|letter| "kcfrCFR".contains(letter))
    }

    /// The heading with its cell from a row of units.
    pub(super) fn over(&self, cell: &str) -> Self {
        let cell = unbracketed(cell.trim());
        let repeats = |own| Unit::from_label(cell).as_ref() == Some(own);
        match cell.is_empty() || self.known_unit().is_some_and(repeats) {
            true => self.clone(),
            false => Self::parse(&format!("{} [{cell}]", self.text)),
        }
    }

    /// Whether `name` is the heading, with or without its unit, in any case.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        [&self.text, &self.name].iter().any(|own| own.eq_ignore_ascii_case(name))
    }

    /// What stands in the place of a unit, whether it is one or not.
    pub(crate) fn label(&self) -> Option<&str> {
        self.label.as_ref().map(|(label, _)| label.as_str())
    }

    pub(crate) fn known_unit(&self) -> Option<&Unit> {
        self.label.as_ref()?.1.as_ref()
    }

    /// The unit, or why what stands in its place is none: it is unknown or in doubt, or there are two.
    pub(crate) fn unit(&self) -> Option<Result<Unit, String>> {
        let label = self.label()?;
        if self.may_be_degrees() {
            return Some(Err(format!("its `{label}` may be a unit, or a part of its name")));
        } else if has_factor(&self.name) || has_factor(label) {
            return Some(Err(
                "it has a factor, by which its numbers may have been multiplied or divided".into(),
            ));
        }
        let is_bracketed = BRACKETS.iter().any(|&(_, close)| self.name.ends_with(close));
        let inner = Self::parse(&self.name);
        Some(unit(label).and_then(|unit| match inner.known_unit() {
            Some(other) if is_bracketed && other.dimension() == unit.dimension() => {
                Err(format!("it has both {other} and {label}"))
            }
            _ => Ok(unit),
        }))
    }

    /// The unit, if the text is nothing else, as in a row of units.
    pub(in crate::tabular) fn as_unit(&self) -> Option<Unit> {
        Unit::from_label(unbracketed(&self.text))
    }

    /// All that the heading says, less a unit: of `p (inlet)` both words, and of `p [bar]` one.
    pub(crate) fn title(&self) -> &str {
        if self.known_unit().is_some() { &self.name } else { &self.text }
    }
}

/// A unit as files spell it, or why the label is none.
pub(crate) fn unit(label: &str) -> Result<Unit, String> {
    Unit::from_label(label).map_or_else(|| Unit::parse(label).map_err(|error| advice(&error)), Ok)
}

/// The words of a text in lower case. `InletPressure` has two, and `dP` one.
pub(in crate::tabular) fn words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for run in narrowed(text).split(|c: char| !c.is_alphabetic()).filter(|run| !run.is_empty()) {
        let (mut word, mut follows_small) = (String::new(), false);
        for c in run.chars() {
            if c.is_uppercase() && follows_small {
                words.push(std::mem::take(&mut word));
            }
            follows_small = c.is_lowercase() && !word.is_empty();
            word.extend(c.to_lowercase());
        }
        words.push(word);
    }
    words
}

/// The name and the label: the longest end that is a unit, or else the last brackets.
fn split(text: &str) -> Option<(&str, &str)> {
    let is_joint = |c| is_space(c) || "_/,:＿／，：".contains(c);
    let starts_label = |c| "°℃℉㎩㎪㎫".contains(c) || BRACKETS.iter().any(|&(open, _)| c == open);
    let text = Some(text).filter(|text| text.len() <= LONGEST)?;
    let cuts = text.char_indices().skip(1).filter(|&(_, c)| is_joint(c) || starts_label(c));
    let parts = cuts.map(|(at, _)| {
        let end = text[at..].trim_start_matches(is_joint);
        // In `T in [K]` and `T_in K`, the word is a part of the name.
        let is_word = text[at..].starts_with(is_space) || text[at..].starts_with(',');
        let end = end
            .strip_prefix("in ")
            .filter(|unit| is_word && unbracketed(unit) == *unit)
            .unwrap_or(end);
        (&text[..at], end, unbracketed(end))
    });
    let known = parts.clone().find(|(.., inner)| is_one_unit(inner));
    let unknown = || parts.clone().find(|(_, end, inner)| end != inner && !inner.is_empty());
    known.or_else(unknown).map(|(name, _, inner)| (name, inner))
}

/// Whether a label is a unit, and not a symbol with its unit: `T (C)` is no tonne times a degree.
fn is_one_unit(label: &str) -> bool {
    let Some(unit) = Unit::from_label(label) else { return false };
    if let Some((before, _)) = label.split_once(BRACKETS.map(|(open, _)| open))
        && before.trim_end().ends_with(char::is_alphabetic)
    {
        // The brackets of `bar (g)` only say where the zero is.
        return Unit::from_label(before.trim_end())
            .is_some_and(|own| own.dimension() == unit.dimension());
    }
    match label.as_bytes() {
        [b'i', b'n', b'_' | b' ', ..] => unit.dimension() == Dimension::PRESSURE,
        // `t_h` is tonnes an hour.
        [b'T' | b't' | b'P' | b'p' | b'h' | b's' | b'u' | b'v', b'_' | b' ', ..] => {
            Unit::from_label(&label[2..]).is_none_or(|rest| rest.dimension() == Dimension::TIME)
        }
        _ => true,
    }
}

/// Whether a text has a power of ten as a factor: `p/10^5`, `v x 1000`, `10³ v`, `p*1e-5`.
fn has_factor(text: &str) -> bool {
    let text = narrowed(text).replace(is_space, "").replace("**", "^");
    let starts = text.match_indices(['0', '1']).map(|(at, _)| text.split_at(at));
    starts.filter(|(before, _)| !before.ends_with(|c: char| c.is_ascii_digit() || c == '.')).any(
        |(before, rest)| {
            let (number, after) =
                rest.split_at(rest.find(|c| !"0123456789.,".contains(c)).unwrap_or(rest.len()));
            let is_word = before.ends_with(|c: char| c.is_uppercase());
            let has_exponent = number == "10" && after.starts_with(|c| "^⁻¹²³⁴⁵⁶⁷⁸⁹".contains(c))
                || number == "1"
                    && !is_word
                    && after.strip_prefix(['e', 'E']).is_some_and(|power| {
                        power.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
                    });
            let is_round = number.len() > 1
                && number.trim_matches(['0', '.', ',']) == "1"
                && (number.starts_with("10")
                    || number.starts_with("1,")
                    || number.starts_with("0."));
            let is_count = before
                .strip_suffix('x')
                .is_some_and(|own| own.ends_with(|c: char| c.is_ascii_digit()));
            let is_applied = !is_count && before.ends_with(['*', '×', '·', '/', 'x', '(', '['])
                || after.starts_with(['*', '×', '·']);
            has_exponent || is_round && is_applied
        },
    )
}

pub(in crate::tabular) fn unbracketed(text: &str) -> &str {
    // East Asian files mix the widths of a pair.
    let inside = text
        .strip_prefix(BRACKETS.map(|(open, _)| open))
        .and_then(|rest| rest.strip_suffix(BRACKETS.map(|(_, close)| close)));
    inside.map_or(text, str::trim)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_names_and_units() {
        for (text, name, unit) in [
            ("p, bar (g)", "p", "barg"),
            ("PRESSURE in psia", "PRESSURE", "psia"),
            ("Temp. (deg F)", "Temp.", "°F"),
            ("h_kJ_per_kg", "h", "kJ/kg"),
            ("Specific entropy (kJ/(kg·K))", "Specific entropy", "kJ/(kg·K)"),
            ("s_kJ_kg_K", "s", "kJ/(kg·K)"),
            ("x [-]", "x", ""),
            ("T in [K]", "T in", "K"),
            ("p2/MPa", "p2", "MPa"),
            ("p (inlet) [bar]", "p (inlet)", "bar"),
            ("圧力（ＭＰａ）", "圧力", "MPa"),
            ("温度℃", "温度", "°C"),
            ("Steam T (C)", "Steam T", "°C"),
            ("Steam h (kJ/kg)", "Steam h", "kJ/kg"),
            ("inlet_T_C", "inlet_T", "°C"),
            ("flow_t_h", "flow", "t/h"),
            ("T in R", "T", "°R"),
            ("T_in oC", "T_in", "°C"),
            ("p_in bar", "p_in", "bar"),
            ("T_in_K", "T_in", "K"),
            ("p_in_bar", "p_in", "bar"),
            ("p_in_Hg", "p", "inHg"),
            ("PT-100 [bar]", "PT-100", "bar"),
        ] {
            let heading = Heading::parse(text);
            assert_eq!(heading.name, name);
            assert_eq!(heading.unit().unwrap().unwrap().to_string(), unit, "{text}");
        }
    }

    #[test]
    fn finds_words() {
        assert_eq!(words("InletPressure_2 dP ＴＥＭＰ."), ["inlet", "pressure", "dp", "temp"]);
    }
}
