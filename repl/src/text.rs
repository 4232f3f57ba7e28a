//! Words for messages, and text that fits a terminal.

use fluid_core::text::nearest;
use unicode_width::UnicodeWidthStr;

/// A word that is not a known kind of thing, with the one that was probably meant or other advice.
#[derive(Clone, Debug, thiserror::Error)]
#[error("unknown {kind} `{word}`: {advice}")]
pub struct UnknownWord {
    kind: String,
    word: String,
    advice: String,
}

impl UnknownWord {
    pub(crate) fn new(kind: &str, word: &str, meant: Option<&str>, advice: &str) -> Self {
        let advice = meant.map_or(advice.to_owned(), |meant| format!("did you mean `{meant}`?"));
        Self { kind: kind.to_owned(), word: word.to_owned(), advice }
    }
}

/// The value that a word names, in any case, or an error that lists the names.
pub(crate) fn choose<T: Copy>(
    kind: &str,
    word: &str,
    choices: &[(&str, T)],
) -> Result<T, UnknownWord> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names = || choices.iter().map(|&(name, _)| name);
        UnknownWord::new(kind, word, nearest(word, names()), &format!("choose {}", one_of(names())))
    })
}

/// "a, b or c".
pub(crate) fn one_of(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut words: Vec<_> = words.into_iter().map(|word| word.as_ref().to_owned()).collect();
    let last = words.pop().unwrap_or_default();
    if words.is_empty() { last } else { format!("{} or {last}", words.join(", ")) }
}

/// Breaks a text that starts in column `start` into lines of at most `width` columns. The lines
/// after the first start in column `indent`.
pub(crate) fn wrap(text: &str, start: usize, indent: usize, width: usize) -> String {
    let (mut wrapped, mut column) = (String::new(), start);
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 && column > indent && column + 1 + word.width() > width {
            wrapped.truncate(wrapped.trim_end().len());
            wrapped += &format!("\n{:indent$}", "");
            column = indent;
        } else if index > 0 {
            wrapped.push(' ');
            column += 1;
        }
        wrapped += word;
        column += word.width();
    }
    wrapped
}

/// A text with spaces after it, to fill so many columns.
pub(crate) fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}
