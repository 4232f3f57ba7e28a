//! The rules for a query: its inputs, its choice among states, and what is wanted.

use fluid_core::text::nearest;
use fluid_core::{PhaseKind, Property, Variable};
use fluid_units::{MINUS, is_symbol_char};

use super::error::{Result, SyntaxError, SyntaxErrorKind as Fault};
use super::key::{is_key, unknown_property};
use super::lexer::Span;
use super::parser::{IsName, Next, Parse, Parser, Place, TokenKind};
use super::tree::{
    Expression, ExpressionKind, Name, Part, Query, Range, Subject, TypedInput, Wanted, Warning,
};
use super::words::{PHASES, function_named, is_constant, is_plain_symbol};
use crate::limits;
use crate::text::{UnknownWord, choose};
use crate::units::{Dimension, common_units, dimension_of};

/// Reads the words of a query that has no fluid, from byte `start` of a line to its end.
pub(crate) fn parse_query(
    line: &str,
    start: usize,
    is_name: IsName<'_>,
) -> Parse<(Query, Vec<Warning>)> {
    Parser::run(line, start, is_name, |parser| Ok((parser.query(None)?, parser.warnings.clone())))
}

/// Reads a list such as `h in Btu/lb s`, from byte `start` of a line to its end.
pub(crate) fn parse_wanted(line: &str, start: usize) -> Parse<Vec<Wanted>> {
    Parser::run(line, start, &|_| false, |parser| parser.wanted_list(None))
}

impl Parser<'_> {
    /// Takes the words after a fluid, up to the end of the line or a closing bracket.
    pub(super) fn query(&mut self, fluid: Option<Name>) -> Result<Query> {
        let start = self.lexer.after_space().position();
        let mut query = Query { fluid, span: start..start, ..Query::default() };
        while !self.lexer.at_end() && self.lexer.peek() != Some(')') {
            if self.lexer.at_binding() {
                self.binding(&mut query)?;
            } else if self.lexer.at_number() {
                let input = self.unnamed_input()?;
                add_input(&mut query, input)?;
            } else if query.wanted.is_empty() && self.eat_keyword("sat") {
                query.subject = Subject::Saturation;
            } else {
                self.check_slips()?;
                self.wanted(&mut query.wanted)?;
            }
            query.span.end = self.lexer.position();
            self.lexer.eat(&[',']);
        }
        self.offer_word(|| Next::Query {
            fluid: query.fluid.clone(),
            subject: query.subject,
            given: query.inputs.iter().map(|input| input.variable).collect(),
            has_inlet: query.inlet.is_some(),
        });
        Ok(query)
    }

    /// Takes all that is left of the line, as what is wanted of `state`.
    pub(super) fn wanted_list(&mut self, state: Option<&Expression>) -> Result<Vec<Wanted>> {
        let mut list = Vec::new();
        while !self.lexer.at_end() {
            self.wanted(&mut list)?;
            self.lexer.eat(&[',']);
        }
        self.offer_word(|| Next::Wanted(state.cloned()));
        Ok(list)
    }

    fn wanted(&mut self, list: &mut Vec<Wanted>) -> Result<()> {
        let key = self.key()?;
        if list.len() == limits::COLUMNS {
            return Err(Fault::TooManyProperties.at(key.span));
        }
        let target = self.target(|| Next::Unit(dimension_of(key.term.like())))?;
        list.push(Wanted { key, target });
        Ok(())
    }

    /// Gives the likely slips a better message than "unknown property".
    fn check_slips(&self) -> Result<()> {
        let mut after = self.lexer;
        let (name, span) = after.name();
        let (word, word_span) = { self.lexer }.word_before(&[')']);
        Err(if name.is_empty() {
            self.expected("an input such as p=1bar, or a property")
        } else if name.eq_ignore_ascii_case("in") {
            Fault::InWithoutProperty.at(span)
        } else if Variable::from_name(name).is_some() && after.at_number() {
            Fault::MissingEquals(name.to_owned()).at(span)
        } else if PHASES.iter().any(|(phase, _)| *phase == word) {
            Fault::PhaseForm(word.to_owned()).at(word_span)
        } else if name.len() > 3 && "saturation saturated".contains(&name.to_lowercase()) {
            Fault::SaturationForm.at(span)
        } else {
            return Ok(());
        })
    }

    /// Takes `name=value`.
    fn binding(&mut self, query: &mut Query) -> Result<()> {
        let (name, span) = self.lexer.name();
        self.mark(TokenKind::Property, span.clone());
        self.lexer.eat(&['=']);
        let outer = self.input.replace(name.to_owned());
        let result = self.bound_value(query, name, span);
        self.input = outer;
        result
    }

    /// Takes what follows `name=`.
    fn bound_value(&mut self, query: &mut Query, name: &str, span: Span) -> Result<()> {
        if let Some(variable) = Variable::from_name(name) {
            let ranges = self.list(variable)?;
            return add_input(
                query,
                TypedInput { variable, ranges, span: self.lexer.since(span.start) },
            );
        }
        let is_first = match &*name.to_lowercase() {
            "phase" => query.phase.replace(self.phase()?).is_none(),
            "root" => query.root.replace(self.root()?).is_none(),
            "from" => query.inlet.replace(self.value(None)?).is_none(),
            "eta" => query.efficiency.replace(self.value(Some(Dimension::NONE))?).is_none(),
            _ if Property::from_name(name).is_some() => {
                return Err(Fault::NoInput(name.to_owned()).at(span));
            }
            _ => {
                let meant = nearest(name, ["phase", "root", "from", "eta"]);
                let choice =
                    meant.map(|_| Fault::Unknown(UnknownWord::new("input", name, meant, "")));
                return Err(choice.unwrap_or_else(|| unknown_property(name)).at(span));
            }
        };
        if is_first { Ok(()) } else { Err(Fault::GivenTwice(name.to_owned()).at(span)) }
    }

    pub(super) fn phase(&mut self) -> Result<PhaseKind> {
        self.offer(|| Next::Phase);
        let (word, span) = self.lexer.word_before(&[')']);
        let word = if word.eq_ignore_ascii_case("vapour") { "vapor" } else { word };
        choose("phase", word, &PHASES).map_err(|unknown| Fault::Unknown(unknown).at(span))
    }

    pub(super) fn root(&mut self) -> Result<usize> {
        let (word, span) = self.lexer.word_before(&[')']);
        word.parse().ok().filter(|&root| root > 0).ok_or_else(|| Fault::RootForm.at(span))
    }

    /// Takes an expression among the words of a query.
    fn value(&mut self, dimension: Option<Dimension>) -> Result<Expression> {
        if self.lexer.at_binding() {
            return Err(self.expected("a value"));
        }
        self.within(Place::Query(dimension), Self::expression)
    }

    /// Takes the values of an input.
    fn list(&mut self, variable: Variable) -> Result<Vec<Range>> {
        let mut ranges = Vec::new();
        loop {
            let range = self.range(|parser| parser.value(Some(dimension_of(variable))))?;
            self.check_last_part(&range, variable)?;
            ranges.push(range);
            if !self.at_list_comma() {
                return Ok(ranges);
            }
            self.lexer.eat(&[',']);
        }
    }

    /// Whether a comma is next, with another value after it and not another input or a property.
    fn at_list_comma(&self) -> bool {
        let mut after = self.lexer;
        if after.eat(&[',']).is_none() {
            return false;
        }
        let name = after.peek_name();
        // In `T=20C, cp` the property is wanted, even if the user has that name too.
        let is_operand = self.is_name(name) && !is_plain_symbol(name)
            || is_constant(name)
            || function_named(name).is_some();
        let starts_value = |c: char| c.is_ascii_digit() || "(.+".contains(c) || MINUS.contains(&c);
        after.peek().is_some_and(starts_value) || is_operand && !after.at_binding()
    }

    /// Takes one value, or three with colons between them.
    pub(super) fn range(
        &mut self,
        value: impl Fn(&mut Self) -> Result<Expression>,
    ) -> Result<Range> {
        let start = self.lexer.skip_space();
        let (mut parts, mut counts) = (vec![self.part(&value)?], Vec::new());
        while self.lexer.eat(&[':']).is_some() {
            match self.log_count()? {
                Some(count) => counts.push((parts.len(), count)),
                None => parts.push(self.part(&value)?),
            }
            if matches!(&parts[..], [_, step] if step.text.parse::<usize>().is_ok()) {
                self.offer(|| Next::Log);
            }
        }
        let has_bar = |part: &Part| matches!(part.expression.kind, ExpressionKind::Uncertain(..));
        if parts.len() > 1 && parts.iter().any(has_bar) {
            return Err(Fault::ErrorBarInRange.at(self.lexer.since(start)));
        }
        let range = match counts[..] {
            [] if parts.len() == 1 => parts.pop().map(Range::One),
            [] => parts.try_into().ok().map(Range::Steps),
            [(1, count)] => parts.try_into().ok().map(|ends| Range::Log(ends, count)),
            _ => None,
        };
        range.ok_or_else(|| Fault::RangeForm.at(self.lexer.since(start)))
    }

    /// Takes the `9log` of a logarithmic range, if it is next.
    fn log_count(&mut self) -> Result<Option<usize>> {
        let start = self.lexer.after_space().position();
        let Some(count) = self.lexer.log_count() else { return Ok(None) };
        self.mark(TokenKind::Number, self.lexer.since(start));
        match count >= 2.0 && count.fract() == 0.0 {
            true => Ok(Some(count as usize)),
            false => Err(Fault::LogCount.at(self.lexer.since(start))),
        }
    }

    /// Takes an expression by a rule, with its text.
    pub(super) fn part(&mut self, rule: impl Fn(&mut Self) -> Result<Expression>) -> Result<Part> {
        let expression = rule(self)?;
        Ok(Part { text: self.lexer.text(&expression.span).to_owned(), expression })
    }

    /// Questions a number that ends a range of `variable` and has no unit, or a wrong one.
    fn check_last_part(&self, range: &Range, variable: Variable) -> Result<()> {
        let Expression { kind, span } = range.last().expression.without_error_bars();
        let text = &self.lexer.text(span).to_owned();
        let (dimension, span) = (dimension_of(variable), span.clone());
        let (next, next_span) = { self.lexer }.word_before(&[')']);
        Err(match kind {
            ExpressionKind::Literal(_, None) if dimension == Dimension::NONE => {
                let list = match (&**text, range) {
                    ("0,1", Range::One(_)) => "0%,100%",
                    ("1,0", Range::One(_)) => "100%,0%",
                    _ => return Ok(()),
                };
                Fault::DecimalOrList { text: text.clone(), list: list.to_owned() }.at(span)
            }
            ExpressionKind::Literal(_, None) => {
                self.stray_word(next, next_span).unwrap_or_else(|| {
                    let unit = common_units(dimension).first().copied().unwrap_or_default();
                    let is_difference =
                        matches!(variable, Variable::Superheat | Variable::Subcooling);
                    let unit = if is_difference { "K" } else { unit };
                    Fault::NeedsUnit { variable, number: text.clone(), unit }.at(span)
                })
            }
            ExpressionKind::Literal(_, Some(unit))
                if variable == Variable::Quality && unit.dimension() != dimension =>
            {
                Fault::UnitOfQuality.at(span)
            }
            _ => return Ok(()),
        })
    }

    /// The error for the word after a number without a unit, if that word is at fault.
    fn stray_word(&self, word: &str, span: Span) -> Option<SyntaxError> {
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            return Some(Fault::SpaceInNumber.at(span));
        }
        let is_stray =
            word.starts_with(is_symbol_char) && !self.lexer.at_binding() && !is_key(word);
        is_stray.then(|| SyntaxError::unknown_unit(word, span.start))
    }

    /// Takes an input that only its unit names: `10 bar`, `200:50:500C`, `1bar,10bar`.
    ///
    /// It has no arithmetic, so that `10bar -5C` is two inputs.
    fn unnamed_input(&mut self) -> Result<TypedInput> {
        let start = self.lexer.skip_space();
        let (variable, first) = self.unnamed_range()?;
        let mut ranges = vec![first];
        // A comma may also part two inputs. Then the unit after it is of another kind.
        while self.next_unit_is_of(variable) {
            self.lexer.eat(&[',']);
            ranges.push(self.unnamed_range()?.1);
        }
        Ok(TypedInput { variable, ranges, span: self.lexer.since(start) })
    }

    /// Whether a comma is next, and after it a number or a range in a unit of `variable`.
    fn next_unit_is_of(&self, variable: Variable) -> bool {
        let mut ahead = self.lexer;
        let mut mark = ',';
        while ahead.eat(&[mark]).is_some()
            && (ahead.log_count().is_some() || matches!(ahead.number(), Ok(Some(_))))
        {
            if let Ok(Some((unit, _))) = fluid_units::scan(ahead.after_space().rest(), &|_| false) {
                return unit.dimension().by_mass() == dimension_of(variable);
            }
            mark = ':';
        }
        false
    }

    fn unnamed_range(&mut self) -> Result<(Variable, Range)> {
        use Variable::{Density, Entropy, Pressure, Quality, Temperature, Volume};
        let start = self.lexer.skip_space();
        let uncertain = |parser: &mut Self| {
            let value = parser.literal()?;
            parser.error_bars(value, Self::literal)
        };
        let range = self.range(|parser| parser.within(Place::Query(None), uncertain))?;
        let ExpressionKind::Literal(_, unit) = &range.last().expression.without_error_bars().kind
        else {
            return Err(self.expected("a number"));
        };
        let dimension = unit.as_ref().map(|unit| unit.dimension().by_mass());
        let named = [Pressure, Temperature, Volume, Density, Entropy, Quality];
        if let Some(variable) = named.into_iter().find(|&v| Some(dimension_of(v)) == dimension) {
            return Ok((variable, range));
        }
        let (next, next_span) = { self.lexer }.word_before(&[')']);
        let text = self.lexer.text(&self.lexer.since(start)).to_owned();
        let examples = match dimension {
            Some(Dimension::SPECIFIC_ENERGY) => format!("h={text} or u={text}"),
            Some(_) => "p=10bar or T=200C".to_owned(),
            None if let Some(error) = self.stray_word(next, next_span) => return Err(error),
            None => format!("x={text}, or give its unit, as in {text}bar"),
        };
        Err(Fault::UnnamedInput { text, examples }.at(self.lexer.since(start)))
    }
}

fn add_input(query: &mut Query, input: TypedInput) -> Result<()> {
    use Variable::{Density, Volume};
    let (old, new): (Vec<_>, _) =
        (query.inputs.iter().map(|i| i.variable).collect(), input.variable);
    let fault = match (&old[..], new) {
        _ if old.contains(&new) => Fault::InputTwice(new),
        ([Volume], Density) | ([Density], Volume) => Fault::VolumeAndDensity,
        (&[a, b], _) => Fault::ThreeInputs(a, b, new),
        _ => {
            query.inputs.push(input);
            return Ok(());
        }
    };
    Err(fault.at(input.span))
}
