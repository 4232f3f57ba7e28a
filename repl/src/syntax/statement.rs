//! The rules for a whole line, and how its start tells a query from arithmetic.

use fluid_core::Variable;
use fluid_units::MINUS;

use super::error::{Result, SyntaxErrorKind as Fault};
use super::lexer::{Lexer, is_name_char};
use super::parser::{IsName, Next, Parse, Parser, Place, TokenKind};
use super::tree::{
    Body, Expression, ExpressionKind, Name, Statement, StatementKind, Subject, Warning,
};
use super::words::{is_constant, is_reserved_input, reserved_as};
use crate::units::Dimension;

/// Reads a line.
pub(crate) fn parse(line: &str, is_name: IsName<'_>) -> Parse<Statement> {
    Parser::run(line, 0, is_name, |parser| {
        let kind = parser.statement()?;
        Ok(Statement { kind, warnings: std::mem::take(&mut parser.warnings) })
    })
}

/// The names to which a line gives values.
pub(crate) fn assigned_in(line: &str) -> impl Iterator<Item = &str> {
    let tokens = parse(line, &|_| false).tokens.into_iter();
    tokens.filter(|token| token.kind == TokenKind::NewName).map(|token| &line[token.span])
}

/// Whether a text starts with `name =`.
pub(crate) fn is_assignment(text: &str) -> bool {
    Lexer::new(text, 0).at_binding()
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Result<StatementKind> {
        self.offer(|| Next::Command);
        if self.lexer.at_binding() && !self.at_first_input() {
            let name = self.new_name()?;
            self.lexer.eat(&['=']);
            self.assigned = Some(name.text.clone());
            let body = self.body()?;
            self.question_atmosphere(&name, &body);
            return Ok(StatementKind::Show(Some(name), body));
        } else if self.lexer.at_binding() {
            self.check_assigned_input()?;
        }
        let (word, span) = { self.lexer }.word();
        Ok(match &*word.to_lowercase() {
            "" if self.lexer.at_end() => {
                self.offer_value();
                StatementKind::Empty
            }
            "use" if self.eat_keyword("use") => {
                self.offer_word(|| Next::Fluid);
                StatementKind::Use(self.named_word(TokenKind::Fluid))
            }
            "units" if self.eat_keyword("units") => {
                self.offer_word(|| Next::System);
                StatementKind::Units(self.named_word(TokenKind::Keyword))
            }
            "states" if self.eat_keyword("states") => {
                StatementKind::States(self.wanted_list(None)?)
            }
            "compare" if self.eat_keyword("compare") => {
                self.offer_word(|| Next::Fluid);
                let fluid = (!self.at_query(self.lexer)).then(|| self.named_word(TokenKind::Fluid));
                StatementKind::Compare(Box::new(self.query(fluid.flatten())?))
            }
            _ if self.at_search() => StatementKind::Search(Box::new(self.search()?)),
            _ if self.at_budget() => self.budget()?,
            _ if self.at_require() => StatementKind::Require(self.requirement()?),
            _ if self.at_command("atmosphere", |rest| rest.at_digits() && !self.at_query(rest)) => {
                StatementKind::Atmosphere(self.atmosphere()?)
            }
            name if name.ends_with(".fluid") => {
                return Err(Fault::ScriptWithoutRun(word.to_owned()).at(span));
            }
            _ => StatementKind::Show(None, self.body()?),
        })
    }

    /// Takes a word, without the quotes that it may stand in.
    fn named_word(&mut self, kind: TokenKind) -> Option<Name> {
        let (word, span) = Some(self.lexer.word()).filter(|(word, _)| !word.is_empty())?;
        self.mark(kind, span.clone());
        Some(Name { text: word.trim_matches(['"', '\'']).to_owned(), span })
    }

    pub(super) fn new_name(&mut self) -> Result<Name> {
        if self.lexer.peek_name().is_empty() {
            return Err(self.expected("a name"));
        }
        let (name, span) = self.lexer.name();
        if let Some(what) = reserved_as(name) {
            return Err(Fault::Reserved { name: name.to_owned(), what }.at(span));
        }
        self.mark(TokenKind::NewName, span.clone());
        Ok(Name { text: name.to_owned(), span })
    }

    /// Notes all that a query or a calculation can start with.
    fn offer_value(&mut self) {
        self.offer(|| Next::Fluid);
        self.offer(|| Next::Operand);
        let (subject, given) = (Subject::State, Vec::new());
        self.offer(|| Next::Query { fluid: None, subject, given, has_inlet: false });
    }

    fn body(&mut self) -> Result<Body> {
        self.offer_value();
        if let Some(fluid) = self.query_start() {
            return Ok(Body::Query(Box::new(self.query(fluid)?)));
        }
        let expression = self.expression()?;
        let may_be_state = matches!(
            expression.kind,
            ExpressionKind::Name(_) | ExpressionKind::Query(_) | ExpressionKind::Phase(..)
        );
        if may_be_state && !self.lexer.at_keyword("in") {
            self.offer_word(|| Next::Wanted(Some(expression.clone())));
            if !self.lexer.peek_name().is_empty() {
                let wanted = self.wanted_list(Some(&expression))?;
                return Ok(Body::Properties(expression, wanted));
            }
        }
        self.offer_word(|| Next::Keyword("in"));
        let target = self.target(|| Next::UnitFor(expression.clone()))?;
        self.end("an operator, or `in` and a unit")?;
        Ok(Body::Calculation(expression, target))
    }

    /// If a query is next, takes the name of its fluid, which it need not have.
    pub(super) fn query_start(&mut self) -> Option<Option<Name>> {
        if self.at_query(self.lexer) {
            return Some(None);
        }
        // A word that means nothing else is taken for a fluid, unless arithmetic follows it.
        let mut after = self.lexer;
        let (word, _) = after.word();
        let is_operator = |c| "+*/×÷^±".contains(c) || MINUS.contains(&c);
        let is_operand =
            after.peek().is_some_and(is_operator) && !after.at_number() || after.at_keyword("in");
        let is_stranger = is_fluid_shaped(word) && !self.has_value(self.lexer.peek_name());
        (self.at_fluid_and_input(self.lexer) || is_stranger && !is_operand)
            .then(|| self.named_word(TokenKind::Fluid))
    }

    fn has_value(&self, word: &str) -> bool {
        self.is_name(word) || is_constant(word)
    }

    /// Whether the words of a query are next, without a fluid before them.
    fn at_query(&self, lexer: Lexer<'a>) -> bool {
        match lexer.at_binding() {
            true => is_query_word(lexer.peek_name()),
            false => lexer.at_keyword("sat") || self.at_two_literals(lexer),
        }
    }

    /// Whether a number is next with more of a query after it, as in `10 bar 200 C`.
    fn at_two_literals(&self, mut lexer: Lexer<'a>) -> bool {
        if !matches!(lexer.number(), Ok(Some(_))) {
            return false;
        }
        lexer.skip_space();
        let Ok(Some((_, length))) = fluid_units::scan(lexer.rest(), &|w| self.is_name(w)) else {
            return lexer.peek() == Some(':');
        };
        lexer.advance(length);
        lexer.eat(&[',']);
        lexer.at_digits() || lexer.at_binding()
    }

    /// Whether a word such as `steam:if97` is next, and then `name=` or `sat`.
    fn at_fluid_and_input(&self, mut lexer: Lexer<'a>) -> bool {
        is_fluid_shaped(lexer.word().0) && (lexer.at_binding() || lexer.at_keyword("sat"))
    }

    /// Whether the `name=` that starts the line is an input, and no assignment.
    fn at_first_input(&self) -> bool {
        let mut value = self.lexer;
        let (name, _) = value.name();
        value.eat(&['=']);
        // In `s = steam p=...` the user means to name a state.
        let names_fluid = self.at_fluid_and_input(value) && !self.has_value(value.peek_name());
        if ["phase", "root"].contains(&name) || is_reserved_input(name) {
            return !names_fluid;
        }
        // `pressure = 1bar` is an assignment, unless a second input follows.
        let is_state = names_fluid || value.at_binding() || value.at_keyword("sat");
        is_query_word(name)
            && !is_state
            && (self.at_two_literals(value) || has_open_equals(value.rest()))
    }

    /// Whether a word is next as a command. It may also be the name of a value or of a fluid,
    /// unless what follows it `proves` otherwise.
    pub(super) fn at_command(&self, command: &str, proves: impl Fn(Lexer<'a>) -> bool) -> bool {
        let mut after = self.lexer;
        let (word, _) = after.name();
        word.eq_ignore_ascii_case(command)
            && (proves(after) || !self.is_name(word) && !self.at_query(after))
    }

    /// Takes what follows `atmosphere`.
    fn atmosphere(&mut self) -> Result<Option<Expression>> {
        self.eat_keyword("atmosphere");
        let place = Place::Query(Some(Dimension::PRESSURE));
        let pressure = (!self.lexer.at_end()).then(|| self.within(place, Self::literal));
        match self.lexer.plus_minus() {
            Some(mark) => Err(Fault::ErrorBarOfAtmosphere.at(mark)),
            None => pressure.transpose(),
        }
    }

    /// `atmosphere = 12psia` is an assignment, as it always was, but looks like the setting.
    fn question_atmosphere(&mut self, name: &Name, body: &Body) {
        if let Body::Calculation(value, _) = body
            && let ExpressionKind::Literal(_, Some(unit)) = &value.without_error_bars().kind
            && name.text.eq_ignore_ascii_case("atmosphere")
            && unit.dimension() == Dimension::PRESSURE
        {
            let message =
                "this is only a name: for gauge and vacuum to count from it, leave out the `=`";
            self.warnings.push(Warning { message: message.into(), span: name.span.clone() });
        }
    }

    /// Fails for `q = h1 - h2`, which is spaced as an assignment is, and has no second input.
    fn check_assigned_input(&mut self) -> Result<()> {
        let mut value = self.lexer;
        let is_spaced = is_reserved_input(value.name().0) && !value.rest().starts_with('=');
        value.eat(&['=']);
        let mut words = value.rest().split_whitespace();
        let is_query = has_open_equals(value.rest())
            || self.at_two_literals(value)
            || words.any(|word| word.eq_ignore_ascii_case("sat"));
        if is_spaced && !is_query { self.new_name().map(drop) } else { Ok(()) }
    }
}

/// Whether `word=` has a meaning in a query.
fn is_query_word(word: &str) -> bool {
    Variable::from_name(word).is_some() || ["phase", "root", "from", "eta"].contains(&word)
}

/// What may follow the name of a model, each after a `+`.
pub(crate) const SUFFIXES: [&str; 2] = ["table", "extend"];

fn is_fluid_shaped(word: &str) -> bool {
    let mut parts = word.split('+');
    let name = parts.next().unwrap_or(word);
    parts.all(|part| SUFFIXES.iter().any(|suffix| part.eq_ignore_ascii_case(suffix)))
        && name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| is_name_char(c) || ":-".contains(c))
}

/// Whether a text has an `=` outside brackets and comments.
fn has_open_equals(text: &str) -> bool {
    let mut depth = 0;
    text.chars().take_while(|&c| c != '#').any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == '=' && depth == 0
    })
}
