//! How a text file was saved, so that another can be saved alike.

use std::borrow::Cow;

use super::encoding::{Charset, Found};
use super::text::Delimiter;

#[derive(Clone)]
pub(in crate::tabular) struct Style {
    pub(in crate::tabular) delimiter: Delimiter,
    pub(in crate::tabular) charset: Found,
    pub(in crate::tabular) has_byte_order_mark: bool,
    /// Whether it starts with a line such as `sep=;`, which tells Excel the delimiter.
    pub(in crate::tabular) names_delimiter: bool,
    pub(in crate::tabular) line_end: &'static str,
    /// Whether the charset may lack `³` or `·`, or the file's start does not show which it is.
    is_narrow: bool,
}

impl Style {
    /// What the program writes unless it is asked to keep a file's own.
    pub(in crate::tabular) fn plain() -> Self {
        Self { is_narrow: false, ..Self::of(b"", Delimiter::Char(b','), Found::default(), false) }
    }

    /// `head` is the file's first rows.
    pub(super) fn of(head: &[u8], delimiter: Delimiter, charset: Found, is_marked: bool) -> Self {
        let mut is_quoted = false;
        let is_end = |byte: &u8| {
            is_quoted ^= *byte == b'"';
            !is_quoted && b"\r\n".contains(byte)
        };
        let first = || head.iter().position(|byte| b"\r\n".contains(byte));
        let line_end = match head.iter().position(is_end).or_else(first).map(|at| &head[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        Self {
            delimiter,
            is_narrow: !matches!(charset.get(), Some(Charset::Unicode(_) | Charset::Windows1252)),
            charset,
            has_byte_order_mark: is_marked,
            names_delimiter: head.starts_with(b"sep="),
            line_end,
        }
    }

    /// The program's own words, for a file in this style.
    pub(in crate::tabular) fn spell<'a>(&self, text: &'a str) -> Cow<'a, str> {
        const ASCII: [(char, &str); 7] = [
            ('²', "2"),
            ('³', "3"),
            ('·', "*"),
            ('°', "deg"),
            ('µ', "u"),
            ('…', "..."),
            ('−', "-"),
        ];
        match self.is_narrow && !text.is_ascii() {
            true => ASCII
                .iter()
                .fold(text.to_owned(), |text, (c, ascii)| text.replace(*c, ascii))
                .into(),
            false => text.into(),
        }
    }

    pub(in crate::tabular) fn encode(&self, text: String) -> Vec<u8> {
        match self.charset.get() {
            Some(charset) => charset.encode(text),
            None => text.into_bytes(),
        }
    }
}
