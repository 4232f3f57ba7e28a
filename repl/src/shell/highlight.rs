//! How each part of a line is understood.

use super::command::State;
use super::commands::statements::is_statement;
use super::line::Line;
use crate::syntax::{Token, TokenKind};
use crate::worksheet::Session;

/// The parts of a line that mean something, in order. A fluid is among them only if it exists.
pub(crate) fn highlight(text: &str, session: &Session, state: &State) -> Vec<Token> {
    let line = Line::typed(text);
    let args = state.args(&line, session);
    let is_fluid = |word: &str| session.settings.fluid(word).is_ok();
    if is_statement(&args) {
        let mut tokens = session.parse(args.text()).tokens;
        tokens
            .retain(|token| token.kind != TokenKind::Fluid || is_fluid(&text[token.span.clone()]));
        return tokens;
    }
    let words = line.words.iter().filter_map(|word| {
        let kind = match &*word.text {
            name if session.has(name) => TokenKind::Name,
            name if word.span.start < args.position() && state.find(name).is_some() => {
                TokenKind::Keyword
            }
            name if is_fluid(name) => TokenKind::Fluid,
            _ => return None,
        };
        Some(Token { kind, span: word.span.clone() })
    });
    let end = line.words.last().map_or(0, |word| word.span.end);
    let comment = text[end..].find('#').map(|hash| end + hash..text.len());
    words.chain(comment.map(|span| Token { kind: TokenKind::Comment, span })).collect()
}
