//! Units as files and instruments spell them, which is looser than a typed line allows.

use crate::symbols::Zero;
use crate::{Unit, is_space};

/// A longer label is prose. In bytes, after full-width characters have been narrowed.
const LONGEST: usize = 32;

impl Unit {
    /// Reads a label that is one unit: `deg C`, `Psi Abs.`, `bar (g)`, `kJ_per_kg`, and `-` for none.
    #[doc(hidden)]
    pub fn from_label(label: &str) -> Option<Self> {
        if matches!(label, "-" | "–") {
            return Some(Self::ONE);
        }
        let label = Some(narrowed(label, LONGEST + 1)).filter(|label| label.len() <= LONGEST)?;
        let words = label.split(|c| c == '_' || is_space(c)).map(abbreviation);
        let spaced = words.collect::<Vec<_>>().join(" ").replace('*', "·");
        let closed = match spaced.rsplit_once('-') {
            Some((unit, zero)) if Zero::named(zero).is_some() => [unit, zero].concat(),
            _ => spaced.clone(),
        };
        let mut spellings = vec![
            label,
            closed.replace(' ', ""),
            // `K abs`, where the word adds nothing.
            spaced.replace(" abs", "").replace(' ', ""),
            spaced.replace(" per ", "/").replace([' ', '-'], "/"),
        ];
        spellings.dedup();
        spellings.iter().find_map(|spelling| Self::parse(spelling).ok())
    }
}

/// The one spelling of a word that has several.
fn abbreviation(word: &str) -> &str {
    match word.to_lowercase().as_str() {
        _ if matches!(word, "oC" | "ºC" | "°С") => "°C",
        _ if matches!(word, "oF" | "ºF") => "°F",
        "па" => "Pa",
        "кпа" => "kPa",
        _ if word == "МПа" => "MPa",
        "бар" => "bar",
        "deg." | "degree" | "degrees" => "deg",
        "abs." => "abs",
        "vac." => "vac",
        _ => word,
    }
}

/// The first characters of a text, with the full-width forms of East Asian files in ASCII.
fn narrowed(text: &str, most: usize) -> String {
    let mut narrow = String::new();
    for c in text.chars().take(most) {
        match c {
            '！'..='～' => narrow.extend(char::from_u32(u32::from(c) - 0xfee0)),
            '㎩' => narrow.push_str("Pa"),
            '㎪' => narrow.push_str("kPa"),
            '㎫' => narrow.push_str("MPa"),
            '㎏' => narrow.push_str("kg"),
            '㎠' => narrow.push_str("cm2"),
            '㎥' => narrow.push_str("m3"),
            '・' => narrow.push('·'),
            _ => narrow.push(c),
        }
    }
    narrow
}
