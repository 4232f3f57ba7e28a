//! A line and its words, from the arguments or from a prompt alike.

use std::path::{Path, PathBuf};

use fluid_units::is_space;

use crate::error::{Error, Result, Span};
use crate::limits;

/// An argument, or a word of a typed line without its quotes.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub(crate) text: String,
    pub(crate) span: Span,
    /// As the system gave it, which for a file's name need not be UTF-8.
    path: PathBuf,
}

impl Word {
    /// The word as the name of a file.
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// What follows the last dot in the name of its file, in lower case.
    pub(crate) fn ending(&self) -> String {
        self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// The word from a byte on: the value of `--name=value`.
    pub(crate) fn tail(&self, from: usize) -> Self {
        let text = self.text[from..].to_owned();
        Self { path: path_of(&text), text, span: self.span.clone() }
    }
}

/// The file of a name that no shell has seen, so that its `~` is still there.
fn path_of(name: &str) -> PathBuf {
    let in_home = name.strip_prefix("~/").and_then(|tail| Some(std::env::home_dir()?.join(tail)));
    in_home.unwrap_or_else(|| name.into())
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Line {
    pub(crate) text: String,
    pub(crate) words: Vec<Word>,
}

impl Line {
    /// Splits at spaces. A word may stand in quotes, or its part after `=` may, and `#` starts a comment.
    pub(crate) fn typed(text: &str) -> Self {
        let mut words = Vec::new();
        let mut rest = text.trim_start_matches(is_space);
        while !rest.is_empty() && !rest.starts_with('#') {
            let plain = rest.find(is_space).unwrap_or(rest.len());
            let quoted = [0]
                .into_iter()
                .chain(rest[..plain].match_indices('=').map(|(at, _)| at + 1))
                .find_map(|at| {
                    let (inside, after) = ['"', '\'']
                        .into_iter()
                        .find_map(|q| rest[at..].strip_prefix(q)?.split_once(q))?;
                    Some(([&rest[..at], inside].concat(), after))
                });
            let (word, after) =
                quoted.unwrap_or_else(|| (rest[..plain].to_owned(), &rest[plain..]));
            let span = text.len() - rest.len()..text.len() - after.len();
            words.push(Word { path: path_of(&word), text: word, span });
            rest = after.trim_start_matches(is_space);
        }
        Self { text: text.to_owned(), words }
    }

    pub(crate) fn check_length(&self) -> Result<()> {
        match self.text.len() > limits::LINE {
            true => Err(Error::usage(format!(
                "the line is longer than the limit of {} bytes",
                limits::LINE
            ))),
            false => Ok(()),
        }
    }

    /// Each argument is one word, whatever it holds. Only the first may be a whole line in quotes.
    #[cfg(feature = "cli")]
    pub(crate) fn from_arguments(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> Self {
        let mut line = Self::default();
        for argument in arguments {
            let text = fluid_core::text::decode(argument.as_encoded_bytes()).into_owned();
            if line.text.is_empty() && text.contains(is_space) && !text.starts_with('-') {
                line = Self::typed(&text);
                continue;
            }
            if !line.text.is_empty() {
                line.text.push(' ');
            }
            let span = line.text.len()..line.text.len() + text.len();
            line.text += &text;
            line.words.push(Word { text, span, path: argument.into() });
        }
        line
    }
}
