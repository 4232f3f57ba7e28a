//! The state of the parser, and what it notes as it goes. Each rule of the grammar is a method, in
//! the file of its subject.

use fluid_core::Variable;
use fluid_units::is_space;

use super::error::{Result, SyntaxError, SyntaxErrorKind as Fault};
use super::lexer::{Lexer, Span};
use super::tree::{Expression, Name, Subject, Warning};
use crate::limits;
use crate::units::Dimension;

/// Tells whether a word is one of the user's names.
pub(crate) type IsName<'a> = &'a dyn Fn(&str) -> bool;

/// A tree or an error, and what the parser noted on its way there.
pub(crate) struct Parse<T> {
    pub(crate) result: Result<T>,
    /// In order, as far as the line was understood.
    pub(crate) tokens: Vec<Token>,
    /// What could follow the end of the text.
    pub(crate) next: Vec<Next>,
}

/// A part of a line, and what it was read as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

/// What a part of a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A command, `in`, `sat`, or a word of a search.
    Keyword,
    /// A fluid or a model.
    Fluid,
    /// A name that is being given a value.
    NewName,
    /// A name that has a value.
    Name,
    /// `sqrt` and its like.
    Function,
    /// An input or a property.
    Property,
    /// A number with its unit, or a unit after `in`.
    Number,
    /// From `#` on.
    Comment,
}

/// Something that could stand at the end of a text.
#[derive(Clone, Debug)]
pub(crate) enum Next {
    Command,
    Keyword(&'static str),
    Fluid,
    System,
    Phase,
    /// A name, a function or a constant.
    Operand,
    /// What follows the dot after this.
    Member(Expression),
    /// A property of this state or, with none, of any state.
    Wanted(Option<Expression>),
    /// One more word of a query, which has these inputs so far.
    Query {
        fluid: Option<Name>,
        subject: Subject,
        given: Vec<Variable>,
        has_inlet: bool,
    },
    Unit(Dimension),
    /// The `log` that makes a range's step a count.
    Log,
    /// A unit for the value of this.
    UnitFor(Expression),
}

pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    names: IsName<'a>,
    /// The names that a search looks for, which are used before they are declared.
    pub(super) unknowns: Vec<&'a str>,
    pub(super) place: Place,
    /// The name that the line assigns to, and the input of a query that is being read.
    pub(super) assigned: Option<String>,
    pub(super) input: Option<String>,
    pub(super) is_in_error_bar: bool,
    pub(super) depth: usize,
    tokens: Vec<Token>,
    next: Vec<Next>,
    pub(super) warnings: Vec<Warning>,
}

/// What an expression stands in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Calculation,
    /// Among the words of a query, as a value of this dimension if that is known.
    Query(Option<Dimension>),
    /// Among the values of `min` or `max`.
    Arguments,
    /// Among the operands of a command, which spaces part.
    Operands,
}

impl<'a> Parser<'a> {
    /// Reads `line` from byte `start` to its end by one rule.
    pub(super) fn run<T>(
        line: &'a str,
        start: usize,
        names: IsName<'a>,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Parse<T> {
        let mut parser = Self {
            lexer: Lexer::new(line, start),
            names,
            unknowns: Vec::new(),
            place: Place::Calculation,
            assigned: None,
            input: None,
            is_in_error_bar: false,
            depth: 0,
            tokens: Vec::new(),
            next: Vec::new(),
            warnings: Vec::new(),
        };
        let result =
            rule(&mut parser).and_then(|tree| parser.end("the end of the line").map(|()| tree));
        let unread = parser.lexer.position();
        if let Some(hash) = line[unread..].find('#') {
            parser.mark(TokenKind::Comment, unread + hash..line.len());
        }
        Parse { result, tokens: parser.tokens, next: parser.next }
    }

    pub(super) fn is_name(&self, word: &str) -> bool {
        self.unknowns.contains(&word) || (self.names)(word)
    }

    pub(super) fn mark(&mut self, kind: TokenKind, span: Span) {
        self.tokens.push(Token { kind, span });
    }

    /// Notes that something could stand here, if the text ends here.
    pub(super) fn offer(&mut self, next: impl FnOnce() -> Next) {
        if self.lexer.peek().is_none() {
            self.next.push(next());
        }
    }

    /// As [`Parser::offer`], for a word that cannot stand against the one before it.
    pub(super) fn offer_word(&mut self, next: impl FnOnce() -> Next) {
        let text = self.lexer.after_space().before();
        if text.chars().next_back().is_none_or(|c| is_space(c) || ",(".contains(c)) {
            self.offer(next);
        }
    }

    /// Takes a keyword, in any case, if it is next.
    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        let is_next = self.lexer.at_keyword(keyword);
        if is_next {
            let (_, span) = self.lexer.name();
            self.mark(TokenKind::Keyword, span);
        }
        is_next
    }

    /// Applies a rule one level further in, to the bracket or sign at `span`.
    pub(super) fn nested<T>(
        &mut self,
        span: &Span,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.depth == limits::NESTING {
            return Err(Fault::TooDeep.at(span.clone()));
        }
        self.depth += 1;
        let tree = rule(self);
        self.depth -= 1;
        tree
    }

    /// Applies a rule in another place.
    pub(super) fn within<T>(&mut self, place: Place, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let tree = rule(self);
        self.place = outer;
        tree
    }

    /// Fails unless the line ends here, where `what` could also stand.
    pub(super) fn end(&self, what: &'static str) -> Result<()> {
        if self.lexer.at_end() { Ok(()) } else { Err(self.expected(what)) }
    }

    /// The error for finding something other than `what` here.
    pub(super) fn expected(&self, what: &'static str) -> SyntaxError {
        let mut ahead = self.lexer;
        if ahead.at_end() {
            return Fault::Missing(what).at(ahead.since(ahead.position()));
        }
        let span = ahead.eat(&[',']).unwrap_or_else(|| ahead.word().1);
        Fault::Expected { what, found: ahead.text(&span).to_owned() }.at(span)
    }
}
