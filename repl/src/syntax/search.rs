//! The rules for `solve`, `maximize`, `minimize` and `require`.

use super::error::{Result, SyntaxErrorKind as Fault};
use super::lexer::{Lexer, is_name_char};
use super::parser::{Next, Parser};
use super::tree::{Comparison, Goal, Objective, Search, Unknown};
use crate::limits;

const COMPARISONS: [char; 4] = ['<', '>', '≤', '≥'];

impl<'a> Parser<'a> {
    /// Whether `solve`, `maximize` or `minimize` is next as a command.
    pub(super) fn at_search(&self) -> bool {
        let has_unknowns = |after| !unknowns_ahead(after).is_empty();
        ["solve", "maximize", "minimize"].iter().any(|word| self.at_command(word, has_unknowns))
    }

    pub(super) fn at_require(&self) -> bool {
        self.at_command("require", |after| code_of(after).contains(COMPARISONS))
    }

    pub(super) fn search(&mut self) -> Result<Search> {
        let is_maximum = self.eat_keyword("maximize");
        let is_optimum = is_maximum || self.eat_keyword("minimize") || !self.eat_keyword("solve");
        self.unknowns = unknowns_ahead(self.lexer);
        let start = self.lexer.after_space().position();
        let goal = match is_optimum {
            true => Goal::Optimum(Box::new(self.objective(is_maximum)?)),
            false => Goal::Root(self.comma_list(|parser| {
                let left = parser.expression()?;
                let equals = parser.lexer.eat(&['=']);
                equals.ok_or_else(|| parser.expected("`=` and the right side"))?;
                Ok([left, parser.expression()?])
            })?),
        };
        let span = self.lexer.since(start);
        self.keyword("for", "`for NAME from A to B`")?;
        let unknowns = self.comma_list(|parser| parser.unknown(is_optimum))?;

        for (index, Unknown { name, .. }) in unknowns.iter().enumerate() {
            if unknowns[..index].iter().any(|earlier| earlier.name.text == name.text) {
                return Err(Fault::GivenTwice(name.text.clone()).at(name.span.clone()));
            }
        }
        match &goal {
            Goal::Root(equations) if equations.len() != unknowns.len() => {
                let (equations, unknowns) = (equations.len(), unknowns.len());
                Err(Fault::EquationCount { equations, unknowns }.at(self.lexer.since(start)))
            }
            _ => Ok(Search { goal, unknowns, span }),
        }
    }

    fn comma_list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while let Some(comma) = self.lexer.eat(&[',']) {
            if items.len() == limits::UNKNOWNS {
                return Err(Fault::TooManyUnknowns.at(comma));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn objective(&mut self, is_maximum: bool) -> Result<Objective> {
        let value = self.part(Self::expression)?;
        let target = self.target(|| Next::UnitFor(value.expression.clone()))?;
        Ok(Objective { value, target, is_maximum })
    }

    fn unknown(&mut self, needs_bracket: bool) -> Result<Unknown> {
        self.offer_word(|| Next::Operand);
        let (name, mut bracket) = (self.new_name()?, None);
        self.offer_word(|| Next::Keyword("from"));
        if needs_bracket || self.lexer.at_keyword("from") {
            self.keyword("from", "`from A to B`")?;
            let start = self.expression()?;
            self.keyword("to", "`to` and the end of the bracket")?;
            bracket = Some([start, self.expression()?]);
        }
        let like = bracket.as_ref().map(|[start, _]| start.clone());
        let target = self.target(|| like.map_or(Next::Keyword("from"), Next::UnitFor))?;
        Ok(Unknown { name, bracket, target })
    }

    /// Takes a keyword that must be next, and starts `what`.
    fn keyword(&mut self, keyword: &'static str, what: &'static str) -> Result<()> {
        self.offer_word(|| Next::Keyword(keyword));
        if self.eat_keyword(keyword) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Takes `require a < b`, or `require a < b <= c`, which is two comparisons.
    pub(super) fn requirement(&mut self) -> Result<Vec<Comparison>> {
        self.eat_keyword("require");
        if code_of(self.lexer).trim().eq_ignore_ascii_case("none") && self.eat_keyword("none") {
            return Ok(Vec::new());
        }
        let (mut left, mut comparisons) = (self.expression()?, Vec::new());
        while let Some(mark) = self.lexer.eat(&COMPARISONS) {
            let mark = self.lexer.text(&mark);
            let has_equals = mark.is_ascii() && self.lexer.rest().starts_with('=');
            self.lexer.advance(usize::from(has_equals));
            let right = self.expression()?;
            comparisons.push(Comparison {
                text: self.lexer.text(&self.lexer.since(left.span.start)).to_owned(),
                sides: [left, right.clone()],
                is_greater: matches!(mark, ">" | "≥"),
                allows_equal: has_equals || !mark.is_ascii(),
            });
            left = right;
        }
        match comparisons.is_empty() {
            true => Err(self.expected("<, <=, > or >=")),
            false => Ok(comparisons),
        }
    }
}

/// The rest of a line, without its comment.
fn code_of(lexer: Lexer<'_>) -> &str {
    lexer.rest().split('#').next().unwrap_or_default()
}

/// The names in the `for` clause that lies ahead. A search uses them before it declares them.
fn unknowns_ahead(lexer: Lexer<'_>) -> Vec<&str> {
    let code = code_of(lexer);
    let declared_at = |at: usize| {
        let mut after = Lexer::new(code, at);
        let name = after.name().0;
        let is_whole = after.peek().is_none_or(|next| next == ',')
            || after.at_keyword("from")
            || after.at_keyword("in");
        (is_whole && !name.is_empty()).then_some(name)
    };
    let is_clause = |&at: &usize| {
        code.get(at..at + "for".len()).is_some_and(|word| word.eq_ignore_ascii_case("for"))
            && !code[..at].ends_with(is_name_char)
            && !code[at + "for".len()..].starts_with(is_name_char)
            && declared_at(at + "for".len()).is_some()
    };
    let Some(clause) = (0..code.len()).rfind(is_clause) else { return Vec::new() };
    let after_commas = code[clause..].match_indices(',').map(|(at, _)| clause + at + 1);
    let starts = [clause + "for".len()].into_iter().chain(after_commas);
    starts.filter_map(declared_at).take(2 * limits::UNKNOWNS).collect()
}
