//! The rules for the operands of commands, and for the values of their options.

use fluid_core::{PhaseKind, Variable};
use fluid_units::is_space;

use super::error::{Result, SyntaxErrorKind as Fault};
use super::parser::{IsName, Next, Parser, Place};
use super::tree::{
    Body, Expression, ExpressionKind, Operands, Plot, Range, Statement, StatementKind,
};
use crate::limits;

/// Reads the operands of `run` or `sweep`, from byte `start` of a line to its end.
pub(crate) fn parse_operands(line: &str, start: usize, is_name: IsName<'_>) -> Result<Operands> {
    Parser::run(line, start, is_name, |parser| parser.within(Place::Operands, Parser::operands))
        .result
}

/// Reads the operands of `plot`, from byte `start` of a line to its end.
pub(crate) fn parse_plot(line: &str, start: usize, is_name: IsName<'_>) -> Result<Plot> {
    Parser::run(line, start, is_name, |parser| parser.within(Place::Operands, Parser::plot)).result
}

/// Reads what may follow `phase=`.
pub(crate) fn parse_phase(text: &str) -> Result<PhaseKind> {
    Parser::run(text, 0, &|_| false, Parser::phase).result
}

/// Reads what may follow `root=`.
pub(crate) fn parse_root(text: &str) -> Result<usize> {
    Parser::run(text, 0, &|_| false, Parser::root).result
}

/// Reads a number with its unit.
pub(crate) fn parse_literal(text: &str) -> Result<Expression> {
    Parser::run(text, 0, &|_| false, Parser::literal).result
}

impl Parser<'_> {
    fn operands(&mut self) -> Result<Operands> {
        let mut operands = Operands::default();
        while !self.lexer.at_end() {
            let start = self.lexer.skip_space();
            if self.lexer.at_binding() {
                let name = self.new_name()?;
                if operands.given.iter().any(|(earlier, ..)| earlier.text == name.text) {
                    return Err(Fault::GivenTwice(name.text).at(name.span));
                }
                self.lexer.eat(&['=']);
                self.assigned = Some(name.text.clone());
                let ranges = self.given_values()?;
                self.assigned = None;
                operands.given.push((name, ranges, self.lexer.since(start)));
            } else {
                let value = self.part(Self::expression)?;
                let target = self.target(|| Next::UnitFor(value.expression.clone()))?;
                let kind = StatementKind::Show(None, Body::Calculation(value.expression, target));
                let warnings = std::mem::take(&mut self.warnings);
                operands.wanted.push((value.text, Statement { kind, warnings }));
            }
            if operands.given.len().max(operands.wanted.len()) > limits::COLUMNS {
                return Err(Fault::TooManyOperands.at(self.lexer.since(start)));
            }
            self.lexer.eat(&[',']);
        }
        Ok(operands)
    }

    fn given_values(&mut self) -> Result<Vec<Range>> {
        let mut ranges = Vec::new();
        loop {
            let range = self.range(Self::expression)?;
            question_comma(&range)?;
            ranges.push(range);
            // A name after a comma and a space is the next operand.
            let mut after = self.lexer;
            let has_comma = after.eat(&[',']).is_some();
            let is_apart = after.rest().starts_with(is_space) && !after.peek_name().is_empty();
            if !has_comma || is_apart || after.at_end() || after.at_binding() {
                return Ok(ranges);
            }
            self.lexer = after;
        }
    }

    fn plot(&mut self) -> Result<Plot> {
        let (mut plot, mut chain) = (Plot::default(), Vec::new());
        while !self.lexer.at_end() {
            if self.lexer.at_binding() {
                plot.axes.push(self.axis()?);
            } else if self.lexer.eat(&[',']).is_some() {
                plot.chains.push(std::mem::take(&mut chain));
            } else {
                chain.push(self.part(Self::expression)?);
            }
        }
        plot.chains.push(chain);
        plot.chains.retain(|chain| !chain.is_empty());
        Ok(plot)
    }

    fn axis(&mut self) -> Result<(Variable, [Expression; 2])> {
        let (name, span) = self.lexer.name();
        self.lexer.eat(&['=']);
        let mut ends = Vec::new();
        while self.lexer.at_number() {
            ends.push(self.literal()?);
            if self.lexer.eat(&[':']).is_none() {
                break;
            }
        }
        let axis = Variable::from_name(name).zip(ends.try_into().ok());
        axis.ok_or_else(|| Fault::AxisForm.at(self.lexer.since(span.start)))
    }
}

/// Without a unit, `1,2` may be two values. `0,85` and `1,05` are plainly decimals.
fn question_comma(range: &Range) -> Result<()> {
    let Range::One(only) = range else { return Ok(()) };
    let (ExpressionKind::Literal(_, None), Some((whole, fraction))) =
        (&only.expression.kind, only.text.split_once(','))
    else {
        return Ok(());
    };
    if fraction.len() > 1 && (whole == "0" || fraction.starts_with('0')) {
        return Ok(());
    }
    let (text, list) = (only.text.clone(), format!("{whole}, {fraction}"));
    Err(Fault::DecimalOrList { text, list }.at(only.expression.span.clone()))
}
