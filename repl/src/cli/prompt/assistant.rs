//! What the line editor asks as a line is typed: completions, a hint and colors.

use std::borrow::Cow;

use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter, HistoryHinter};
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::complete::complete;
use crate::render::Style;
use crate::shell::{Completions, State, highlight};
use crate::syntax::TokenKind;
use crate::worksheet::Session;

pub(super) struct Assistant<'a> {
    pub(super) session: &'a mut Session,
    pub(super) state: &'a mut State,
    pub(super) color: bool,
}

impl Helper for Assistant<'_> {}
impl Validator for Assistant<'_> {}

impl Completer for Assistant<'_> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let Completions { start, words, .. } = complete(&line[..at], self.session, self.state);
        let pair = |word: String| Pair { display: word.trim_end().to_owned(), replacement: word };
        Ok((start, words.into_iter().map(pair).collect()))
    }
}

/// Faint text after the cursor.
pub(super) enum Suggestion {
    /// The right arrow takes it.
    Text(String),
    /// It only says what is expected.
    Form(&'static str),
}

impl Hint for Suggestion {
    fn display(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Form(form) => form,
        }
    }

    fn completion(&self) -> Option<&str> {
        matches!(self, Self::Text(_)).then(|| self.display())
    }
}

impl Hinter for Assistant<'_> {
    type Hint = Suggestion;

    fn hint(&self, line: &str, at: usize, cx: &Context<'_>) -> Option<Suggestion> {
        // Without color, a hint would pass for typed text.
        if !self.color || at < line.len() || line.trim().is_empty() {
            return None;
        }
        let from_history = || HistoryHinter::new().hint(line, at, cx).filter(|h| !h.contains('\n'));
        let only_completion = || {
            let Completions { start, words, .. } = complete(line, self.session, self.state);
            let [word] = &words[..] else { return None };
            Some(word.trim_end().strip_prefix(&line[start..])?.to_owned())
        };
        let form = || {
            let first = line.strip_suffix(' ')?.trim();
            let of_query = || self.session.settings.fluid(first).ok().map(|_| QUERY);
            self.state.find(first).map(|command| command.usage).or_else(of_query)
        };
        let text = from_history().or_else(only_completion).filter(|text| !text.is_empty());
        text.map(Suggestion::Text).or_else(|| form().map(Suggestion::Form))
    }
}

const QUERY: &str = "two of p= T= v= rho= h= s= u= x=, or sat";

impl Assistant<'_> {
    /// Keywords are strong, known fluids and names green, numbers with their units cyan.
    fn painted(&self, line: &str) -> String {
        let (mut painted, mut done) = (String::new(), 0);
        for token in highlight(line, self.session, self.state) {
            let style = match token.kind {
                TokenKind::Keyword | TokenKind::Function => Style::Strong,
                TokenKind::Fluid | TokenKind::Name => Style::Name,
                TokenKind::Number => Style::Number,
                TokenKind::Comment => Style::Faint,
                TokenKind::NewName | TokenKind::Property => continue,
            };
            painted += &line[done..token.span.start];
            done = token.span.end;
            painted += &style.paint(&line[token.span], true);
        }
        painted + &line[done..]
    }
}

impl Highlighter for Assistant<'_> {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        line.split_inclusive('\n').map(|line| self.painted(line)).collect::<String>().into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        Style::Strong.paint(prompt, true).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Style::Faint.paint(hint, true).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
