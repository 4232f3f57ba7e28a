//! What the evaluation of one line works with.

use super::degrees::{self, Reading};
use super::scope::Scope;
use crate::error::{DegreesError, Result, Span};
use crate::refusal::described;
use crate::syntax::Warning;
use crate::units::{Basis, Units};

pub(super) struct Evaluator<'a, 'r> {
    pub(super) scope: Scope<'a>,
    /// The site's atmosphere and, within a query, its model's calorie and molar mass.
    pub(super) basis: Basis,
    /// Whether it works out what follows `±`, and is in no query there.
    pub(super) is_in_error_bar: bool,
    pub(super) reading: &'r mut Reading,
    /// Those of the states that the line uses and does not show, and of its degrees.
    pub(super) warnings: Vec<Warning>,
}

impl<'a> Evaluator<'a, '_> {
    /// Evaluates a line under the reading of its degrees that makes sense.
    pub(super) fn run<T>(
        scope: Scope<'a>,
        line: impl Fn(&mut Evaluator<'a, '_>) -> Result<T>,
    ) -> Result<(T, Vec<Warning>)> {
        let mut value = None;
        let warnings = degrees::read(&mut |reading| {
            let basis = scope.settings.basis();
            let mut evaluator =
                Evaluator { scope, basis, is_in_error_bar: false, reading, warnings: Vec::new() };
            value = Some(line(&mut evaluator)?);
            evaluator.take_doubts(&(0..0));
            Ok(evaluator.warnings)
        })?;
        Ok((value.ok_or(DegreesError::Unbalanced)?, warnings))
    }

    /// Gives the line those of a model's warnings that it does not have yet.
    pub(super) fn warn(&mut self, warnings: &[fluid_core::Warning], units: &Units, span: &Span) {
        self.add_warnings(described(warnings, units), span);
    }

    /// Makes warnings of the doubts about degrees that came up at `span`.
    pub(super) fn take_doubts(&mut self, span: &Span) {
        let doubts = std::mem::take(&mut self.reading.doubts);
        self.add_warnings(doubts, span);
    }

    pub(super) fn add_warnings(&mut self, messages: Vec<String>, span: &Span) {
        for message in messages {
            if self.warnings.iter().all(|earlier| earlier.message != message) {
                self.warnings.push(Warning { message, span: span.clone() });
            }
        }
    }
}
