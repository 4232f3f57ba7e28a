//! The rules for arithmetic, and for a number with its unit.

use fluid_units::{MINUS, is_space, is_symbol_char, names_in, scan};

use super::error::{Result, SyntaxError, SyntaxErrorKind as Fault};
use super::key::is_key;
use super::lexer::{LONGEST_WORD, Lexer, Span};
use super::parser::{IsName, Next, Parser, Place, TokenKind};
use super::tree::{Expression, ExpressionKind, Function, Link, Operator, Target, Warning};
use super::words::{FUNCTIONS, SIDES, function_named, is_constant, is_plain_symbol};
use crate::text::UnknownWord;
use crate::units::{Dimension, Unit};

/// The units that are so often written `10 bar g` that a `g` after them is refused.
const USUAL_GAUGES: [&str; 6] = ["bar", "mbar", "psi", "kPa", "MPa", "at"];

impl<'a> Parser<'a> {
    /// Takes the longest expression there is.
    pub(super) fn expression(&mut self) -> Result<Expression> {
        let operator_of = |mark| match mark {
            '+' => Some(Operator::Add),
            _ => MINUS.contains(&mark).then_some(Operator::Subtract),
        };
        let sum = self.chain(Self::product, operator_of)?;
        let whole = self.error_bars(sum, Self::product)?;
        match self.lexer.peek().and_then(operator_of) {
            Some(_) if !self.at_signed_operand() => {
                Err(Fault::SumAfterErrorBar.at({ self.lexer }.word().1))
            }
            _ => Ok(whole),
        }
    }

    fn product(&mut self) -> Result<Expression> {
        self.chain(Self::factor, |mark| match mark {
            '*' | '×' | '·' => Some(Operator::Multiply),
            '/' | '÷' => Some(Operator::Divide),
            _ => None,
        })
    }

    /// Operands, with operators of one precedence between them.
    fn chain(
        &mut self,
        operand: fn(&mut Self) -> Result<Expression>,
        operator_of: fn(char) -> Option<Operator>,
    ) -> Result<Expression> {
        let (first, mut links) = (operand(self)?, Vec::new());
        while let Some((mark, operator)) =
            self.lexer.peek().and_then(|c| Some((c, operator_of(c)?)))
        {
            if self.at_signed_operand() || { self.lexer }.plus_minus().is_some() {
                break;
            }
            let start = self.lexer.skip_space();
            self.lexer.advance(mark.len_utf8());
            self.question_plus_minus(operator, start);
            let operand = operand(self)?;
            let before = links.last().map_or(&first, |link: &Link| &link.operand);
            self.check_inches(before, operator, &operand)?;
            links.push(Link { operator, operand, span: self.lexer.since(start) });
        }
        let start = first.span.start;
        Ok(if links.is_empty() {
            first
        } else {
            self.node(ExpressionKind::Chain(first.into(), links), start)
        })
    }

    /// Among a command's operands, `a -b` is two of them, and `a - b` one.
    fn at_signed_operand(&self) -> bool {
        let mut after = self.lexer;
        self.place == Place::Operands
            && after.rest().starts_with(is_space)
            && after.eat(&MINUS).is_some()
            && !after.rest().starts_with(is_space)
    }

    /// `3/4in` divides by four inches, but is how a pipe's size is written.
    fn check_inches(
        &self,
        above: &Expression,
        operator: Operator,
        below: &Expression,
    ) -> Result<()> {
        let is_fraction = operator == Operator::Divide
            && matches!(
                (&above.kind, &below.kind),
                (ExpressionKind::Literal(_, None), ExpressionKind::Literal(_, Some(_)))
            )
            && above.span.end + "/".len() == below.span.start;
        let span = above.span.start..below.span.end;
        match self.lexer.text(&span).strip_suffix("in").filter(|_| is_fraction) {
            Some(fraction) => Err(Fault::FractionOfInch(fraction.trim_end().to_owned()).at(span)),
            None => Ok(()),
        }
    }

    /// `100bar +- 1bar` subtracts, but was probably meant as an error bar.
    fn question_plus_minus(&mut self, operator: Operator, start: usize) {
        if operator == Operator::Add && self.lexer.rest().starts_with(MINUS) {
            let message = "`+-` subtracts, and gives no tolerance: for an error bar, write `+/-`";
            self.warnings.push(Warning { message: message.into(), span: self.lexer.since(start) });
        }
    }

    /// The expression that ends here.
    fn node(&self, kind: ExpressionKind, start: usize) -> Expression {
        Expression { kind, span: self.lexer.since(start) }
    }

    fn factor(&mut self) -> Result<Expression> {
        let start = self.lexer.skip_space();
        if !self.at_signed_literal()
            && let Some(sign) = self.lexer.eat(&MINUS)
        {
            let operand = self.nested(&sign, Self::factor)?;
            return Ok(self.node(ExpressionKind::Negation(operand.into()), start));
        }
        let is_literal = self.lexer.at_number();
        let base = self.operand()?;
        let Some(caret) = self.lexer.eat(&['^']) else { return Ok(base) };
        if is_literal && matches!(base.kind, ExpressionKind::Literal(_, Some(_))) {
            let text = self.lexer.text(&base.span).to_owned();
            return Err(Fault::PowerOfUnit(text).at(self.lexer.since(start)));
        }
        let exponent = self.nested(&caret, Self::factor)?;
        Ok(self.node(ExpressionKind::Power(Box::new([base, exponent])), start))
    }

    /// Whether a number is next that owns its sign. That of `-5C` does, and that of `-2^2` not.
    fn at_signed_literal(&self) -> bool {
        let mut after = self.lexer;
        self.lexer.at_number() && (after.number().is_err() || after.peek() != Some('^'))
    }

    fn operand(&mut self) -> Result<Expression> {
        self.offer(|| Next::Operand);
        if self.lexer.at_number() {
            return self.literal();
        } else if let Some(open) = self.lexer.eat(&['(']) {
            let inner = self.bracketed(&open, Place::Calculation, Self::query_or_expression)?;
            let is_unit_next = self.lexer.rest().starts_with(|c| is_symbol_char(c) || c == '%');
            if matches!(inner, ExpressionKind::Uncertain(..)) && is_unit_next {
                return Err(Fault::UnitAfterErrorBar.at(self.lexer.word().1));
            }
            return self.member(self.node(inner, open.start));
        } else if self.lexer.peek_name().is_empty() {
            return Err(self.expected("a value"));
        }
        let (name, span) = self.lexer.name();
        if let Some(function) = function_named(name).filter(|_| self.lexer.peek() == Some('(')) {
            return self.call(function, span);
        } else if name.eq_ignore_ascii_case("sat") {
            return Err(Fault::SaturationAsValue.at(span));
        } else if self.lexer.rest().starts_with('(') {
            let unknown = UnknownWord::new("function", name, None, &instead_of(name));
            return Err(Fault::Unknown(unknown).at(span));
        } else if self.is_name(name) || is_constant(name) {
            self.mark(TokenKind::Name, span.clone());
        }
        self.member(Expression { kind: ExpressionKind::Name(name.to_owned()), span })
    }

    /// Applies a rule after the bracket at `open`, and takes the bracket that closes it.
    fn bracketed<T>(
        &mut self,
        open: &Span,
        place: Place,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let inner = self.nested(open, |parser| parser.within(place, rule))?;
        match self.lexer.eat(&[')']) {
            Some(_) => Ok(inner),
            None if self.lexer.at_end() => Err(Fault::UnclosedBracket.at(open.clone())),
            None => Err(self.expected("an operator or `)`")),
        }
    }

    fn query_or_expression(&mut self) -> Result<ExpressionKind> {
        self.offer(|| Next::Fluid);
        let Some(fluid) = self.query_start() else { return Ok(self.expression()?.kind) };
        let query = self.query(fluid)?;
        match query.wanted.first() {
            Some(wanted) => Err(Fault::WantedInBrackets.at(wanted.key.span.clone())),
            None => Ok(ExpressionKind::Query(Box::new(query))),
        }
    }

    fn call(&mut self, function: Function, name: Span) -> Result<Expression> {
        self.mark(TokenKind::Function, name.clone());
        let takes_several = matches!(function, Function::Min | Function::Max);
        let place = if takes_several { Place::Arguments } else { Place::Calculation };
        let open = self.lexer.eat(&['(']).unwrap_or_default();
        let arguments = self.bracketed(&open, place, |parser| {
            let mut arguments = vec![parser.expression()?];
            while parser.lexer.eat(&[',']).is_some() {
                arguments.push(parser.expression()?);
            }
            Ok(arguments)
        })?;
        if takes_several == (arguments.len() > 1) {
            return Ok(self.node(ExpressionKind::Call(function, arguments), name.start));
        }
        let fault = if takes_several { Fault::TakesSeveral } else { Fault::TakesOne };
        Err(fault(self.lexer.text(&name).to_owned()).at(self.lexer.since(name.start)))
    }

    /// Takes the `.h`, `.liquid.h` or `.liquid` that may follow `owner`.
    fn member(&mut self, owner: Expression) -> Result<Expression> {
        if !self.lexer.rest().starts_with('.') {
            return Ok(owner);
        }
        self.lexer.advance(1);
        self.offer(|| Next::Member(owner.clone()));
        let (start, mut after) = (owner.span.start, self.lexer);
        let word = after.name().0;
        let side = SIDES.into_iter().find(|&(name, _)| name == word);
        // A second dot with nothing after it is where completion offers the phase's properties.
        let has_key = after.rest().starts_with('.') && after.rest() != ".";
        if let Some((_, side)) = side.filter(|_| !has_key) {
            self.lexer = after;
            return self.member(self.node(ExpressionKind::Phase(owner.into(), side), start));
        }
        let key = self.key()?;
        Ok(self.node(ExpressionKind::Property(owner.into(), key), start))
    }

    /// Takes a number, and its unit if it has one.
    pub(super) fn literal(&mut self) -> Result<Expression> {
        let start = self.lexer.skip_space();
        let number = self.lexer.number().map_err(|error| SyntaxError::from_units(error, start))?;
        let number = number.ok_or_else(|| self.expected("a number"))?;
        let text = self.lexer.text(&self.lexer.since(start));
        if self.place == Place::Arguments && text.contains(',') {
            let (text, list) = (text.to_owned(), text.replace(',', ", "));
            return Err(Fault::DecimalOrList { text, list }.at(self.lexer.since(start)));
        }
        if let Place::Query(Some(dimension)) = self.place
            && (dimension != Dimension::NONE || self.lexer.rest().is_empty())
        {
            self.offer(|| Next::Unit(dimension));
        }
        let unit = self.unit();
        self.mark(TokenKind::Number, self.lexer.since(start));
        Ok(self.node(ExpressionKind::Literal(number, unit?), start))
    }

    /// Takes the unit after a number, if it has one.
    fn unit(&mut self) -> Result<Option<Unit>> {
        let mut ahead = self.lexer.after_space();
        let (start, word) = (ahead.position(), { ahead }.word_before(&[':', '*', '+', '±']).0);
        let is_spaced = start > self.lexer.position();
        // In `x=0.5 h s`, h and s are what is wanted, not hours and seconds.
        let is_next_word = match self.place {
            Place::Query(_) => is_key(word.split(')').next().unwrap_or(word)) || ahead.at_binding(),
            Place::Operands => self.is_name(ahead.peek_name()) || ahead.at_binding(),
            _ => false,
        } || at_conversion(ahead);
        if is_spaced && is_next_word || word.starts_with(|c: char| c.is_ascii_digit() || c == '(') {
            return Ok(None);
        }
        let unknown = || {
            let unit =
                if word.contains('(') { word } else { word.split(')').next().unwrap_or(word) };
            SyntaxError::unknown_unit(unit, start)
        };
        let scanned = scan_unit(self.unit_text(ahead), &|word| self.is_name(word));
        let (unit, span) = match scanned.map_err(|error| SyntaxError::from_units(error, start))? {
            Some((unit, length)) => (unit, ahead.advance(length)),
            None if !is_spaced && word.starts_with(is_symbol_char) => return Err(unknown()),
            None => return Ok(None),
        };
        if self.divides_by_stranger(ahead) {
            return Err(unknown());
        }
        self.lexer = ahead;
        self.question_gauge(&unit, &span)?;
        self.warn_of_names(span);
        Ok(Some(unit))
    }

    /// The text in which a unit may stand. In `h=2800kJ/kg C`, a name `C` is the next operand.
    fn unit_text(&self, lexer: Lexer<'a>) -> &'a str {
        let mut after = lexer;
        let (word, _) = after.word();
        let is_cut = self.place == Place::Operands && self.is_name(after.peek_name());
        if is_cut { word } else { lexer.rest() }
    }

    /// `kJ/kh` is a slip in the unit, and not a division by a name that does not exist.
    fn divides_by_stranger(&self, mut lexer: Lexer<'a>) -> bool {
        if !lexer.rest().starts_with('/') {
            return false;
        }
        lexer.advance(1);
        let name = lexer.name().0;
        let is_known = self.is_name(name) || is_constant(name) || function_named(name).is_some();
        !name.is_empty() && !is_known && !lexer.rest().starts_with('.')
    }

    /// A `g` after a pressure is the Gibbs energy, but was probably meant for "gauge".
    fn question_gauge(&mut self, unit: &Unit, unit_span: &Span) -> Result<()> {
        let (word @ ("g" | "(g)"), end) = { self.lexer }.word() else { return Ok(()) };
        let is_spaced = self.lexer.rest().starts_with(is_space);
        let Some(gauge) = unit.gauge().filter(|_| is_spaced && !unit.has_offset()) else {
            return Ok(());
        };
        let span = unit_span.start..end.end;
        if word != "g" || USUAL_GAUGES.contains(&&*unit.to_string()) {
            return Err(Fault::GaugeOrGibbs { unit: unit.clone(), gauge }.at(span));
        }
        let message = format!(
            "the pressure is taken as absolute, and `g` as the Gibbs energy: for a gauge pressure, \
             write {gauge} without a space"
        );
        self.warnings.push(Warning { message, span });
        Ok(())
    }

    /// Warns where a symbol of the unit at `span` is also one of the user's names.
    fn warn_of_names(&mut self, span: Span) {
        let spelling = self.lexer.text(&span);
        let message = names_in(spelling, &|word| self.is_name(word)).next().map(|name| {
            format!(
                "`{name}` in `{spelling}` is read as a unit: for your name `{name}`, put spaces \
                 around the operator before it"
            )
        });
        // Textbooks write V^2/2g.
        let message = message.or_else(|| {
            (self.is_name(spelling) && is_plain_symbol(spelling)).then(|| {
                format!("`{spelling}` is read as a unit: for your name, put a * before it")
            })
        });
        self.warnings.extend(message.map(|message| Warning { message, span }));
    }

    /// Takes `in UNIT`, if it is next.
    pub(super) fn target(&mut self, units: impl FnOnce() -> Next) -> Result<Option<Target>> {
        if !self.eat_keyword("in") {
            return Ok(None);
        }
        self.offer_word(units);
        if self.lexer.at_end() {
            return Err(self.expected("a unit"));
        }
        let (start, word) = (self.lexer.skip_space(), { self.lexer }.word().0);
        let scanned = scan_unit(self.unit_text(self.lexer), &|_| false);
        match scanned.map_err(|error| SyntaxError::from_units(error, start))? {
            Some((unit, length)) if length >= word.len() => {
                let span = self.lexer.advance(length);
                self.mark(TokenKind::Number, span.clone());
                Ok(Some(Target { unit, span }))
            }
            _ => Err(SyntaxError::unknown_unit(word, start)),
        }
    }
}

/// Reads the unit that a text starts with. There `in` is the inch, and no keyword.
fn scan_unit(text: &str, is_name: IsName<'_>) -> Result<Option<(Unit, usize)>, fluid_units::Error> {
    let is_inch = |rest: &&str| !rest.starts_with(|c| is_symbol_char(c) || c == '^');
    let Some(rest) = text.strip_prefix("in").filter(is_inch) else { return scan(text, is_name) };
    let spelled_out = format!("inch{}", &rest[..rest.floor_char_boundary(LONGEST_WORD)]);
    let scanned = scan(&spelled_out, is_name).map_err(|mut error| {
        error.span = 0.."in".len();
        error
    });
    Ok(scanned?.map(|(unit, length)| (unit, length - "ch".len())))
}

/// Whether the keyword `in` is next. In `6 in * 2` and `6 in in mm` it is the inch.
fn at_conversion(mut lexer: Lexer<'_>) -> bool {
    let is_unit_next = |after: Lexer<'_>| {
        let is_keyword = ["in", "to", "for"].iter().any(|keyword| after.at_keyword(keyword));
        !is_keyword && after.peek().is_some_and(|c| is_symbol_char(c) || "%(".contains(c))
    };
    lexer.name().0 == "in" && is_unit_next(lexer)
}

/// What to write in place of a function that we do not have.
fn instead_of(function: &str) -> String {
    match &*function.to_lowercase().replace('_', "") {
        "log" => "write ln for the natural logarithm, or log10".to_owned(),
        "tsat" | "tsatp" => "write a query, as in (steam sat p=10bar).T".to_owned(),
        "psat" | "psatt" => "write a query, as in (steam sat T=200C).p".to_owned(),
        "pow" | "power" => "write a power as in 2^3".to_owned(),
        name if function_named(name).is_some() => format!("write {name}"),
        _ => format!(
            "there are {}. A property is asked for as in (steam p=1bar T=20C).h, and a product \
             has a *",
            FUNCTIONS.map(|(name, _)| name).join(", ")
        ),
    }
}
