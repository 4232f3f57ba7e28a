//! The words, numbers and marks of a line.
//!
//! The parser asks for each token by kind, since its place decides what a text is: `h` is an hour
//! after a number, and an enthalpy after a dot.

use fluid_units::{MINUS, is_space, number};

/// A range of bytes in the line being run.
pub type Span = std::ops::Range<usize>;

/// No word is longer. Looking to the end of a long sum from each term would take quadratic time.
pub(super) const LONGEST_WORD: usize = 200;

pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The name that a text starts with, or "".
pub(super) fn leading_name(text: &str) -> &str {
    match text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        true => &text[..text.find(|c| !is_name_char(c)).unwrap_or(text.len())],
        false => "",
    }
}

/// A place in a line. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    line: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    /// Starts at byte `at`, so that spans count from the start of `line`.
    pub(super) fn new(line: &'a str, at: usize) -> Self {
        Self { line, at }
    }

    pub(super) fn position(self) -> usize {
        self.at
    }

    pub(super) fn before(self) -> &'a str {
        &self.line[..self.at]
    }

    pub(super) fn rest(self) -> &'a str {
        &self.line[self.at..]
    }

    /// The span from `start` to here.
    pub(super) fn since(self, start: usize) -> Span {
        start..self.at
    }

    pub(super) fn text(self, span: &Span) -> &'a str {
        &self.line[span.clone()]
    }

    pub(super) fn advance(&mut self, bytes: usize) -> Span {
        self.at += bytes;
        self.since(self.at - bytes)
    }

    /// A copy that stands after the spaces here.
    pub(super) fn after_space(self) -> Self {
        Self { at: self.line.len() - self.rest().trim_start_matches(is_space).len(), ..self }
    }

    /// Moves past spaces, and gives the position after them.
    pub(super) fn skip_space(&mut self) -> usize {
        *self = self.after_space();
        self.at
    }

    /// The next character after spaces.
    pub(super) fn peek(self) -> Option<char> {
        self.after_space().rest().chars().next()
    }

    /// Whether only spaces and a comment are left.
    pub(super) fn at_end(self) -> bool {
        matches!(self.peek(), None | Some('#'))
    }

    /// Takes one of the characters if it is next after spaces, and gives its span.
    pub(super) fn eat(&mut self, any_of: &[char]) -> Option<Span> {
        let next = self.peek().filter(|c| any_of.contains(c))?;
        self.skip_space();
        Some(self.advance(next.len_utf8()))
    }

    /// Takes `±` or `+/-` if it is next after spaces, and gives its span.
    pub(super) fn plus_minus(&mut self) -> Option<Span> {
        let rest = self.after_space().rest();
        let after =
            rest.strip_prefix('±').or_else(|| rest.strip_prefix("+/")?.strip_prefix(MINUS))?;
        self.skip_space();
        Some(self.advance(rest.len() - after.len()))
    }

    /// The name that is next after spaces, or "".
    pub(super) fn peek_name(self) -> &'a str {
        leading_name(self.after_space().rest())
    }

    /// Takes [`Lexer::peek_name`].
    pub(super) fn name(&mut self) -> (&'a str, Span) {
        let name = self.peek_name();
        self.skip_space();
        (name, self.advance(name.len()))
    }

    /// Whether a keyword is next, in any case.
    pub(super) fn at_keyword(self, keyword: &str) -> bool {
        self.peek_name().eq_ignore_ascii_case(keyword)
    }

    /// Whether `name =` is next.
    pub(super) fn at_binding(mut self) -> bool {
        !self.name().0.is_empty() && self.peek() == Some('=')
    }

    /// Whether a number without a sign is next.
    pub(super) fn at_digits(self) -> bool {
        let rest = self.after_space().rest();
        rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether a number is next, with or without a sign against it.
    pub(super) fn at_number(mut self) -> bool {
        let is_signed = self.eat(&['+']).or_else(|| self.eat(&MINUS)).is_some();
        self.at_digits() && !(is_signed && self.rest().starts_with(is_space))
    }

    /// Takes all up to the next space, comma or comment.
    pub(super) fn word(&mut self) -> (&'a str, Span) {
        self.word_before(&[])
    }

    /// Takes a [word](Self::word), or the part of it before one of these marks.
    pub(super) fn word_before(&mut self, marks: &[char]) -> (&'a str, Span) {
        self.skip_space();
        let near = &self.rest()[..self.rest().floor_char_boundary(LONGEST_WORD)];
        let is_end = |c| is_space(c) || c == ',' || c == '#' || marks.contains(&c);
        let word = near.split(is_end).next().unwrap_or(near);
        (word, self.advance(word.len()))
    }

    /// Takes the `9log` of a logarithmic range, if it is next, and gives its number.
    pub(super) fn log_count(&mut self) -> Option<f64> {
        let mut after = *self;
        let count = after.number().ok()??;
        leading_name(after.rest()).eq_ignore_ascii_case("log").then(|| {
            after.name();
            *self = after;
            count
        })
    }

    /// Takes a number with its sign, if one is next. The error's span counts from the number.
    pub(super) fn number(&mut self) -> Result<Option<f64>, fluid_units::Error> {
        let Some((number, length)) = number::scan(self.after_space().rest())? else {
            return Ok(None);
        };
        self.skip_space();
        self.advance(length);
        Ok(Some(number))
    }
}
