//! Running a search: the points that it tries, and the words for its failure.

use super::line::{KeptLine, Searching, SlotId};
use super::method::{self, Bracket, Optimum, Root, Roots};
use super::record::Content;
use super::requirement::Balance;
use super::rerun::Rerun;
use super::unknown::{Varied, choose_senses, vary};
use crate::error::{At, Error, ErrorKind, Result, SolveError};
use crate::eval::{Quantity, Value};
use crate::syntax::Warning;
use crate::syntax::tree::Goal;
use crate::units::{Unit, with_unit};
use crate::{interrupt, limits};

/// What a search has found, besides the values in its slots.
#[derive(Default)]
pub(super) struct Success {
    pub(super) objective: Option<Quantity>,
    /// The requirements and the ends of brackets at which an optimum lies.
    pub(super) limits: Vec<String>,
    /// Whether the root is that of the names in between as they were.
    pub(super) is_held: bool,
    pub(super) warnings: Vec<Warning>,
}

struct Trials<'a, 'r> {
    rerun: &'a mut Rerun<'r>,
    line: &'a KeptLine,
    searching: &'a Searching,
    varied: Vec<Varied<'a>>,
    /// Whether the names in between keep their values.
    is_held: bool,
    /// The first point without a value.
    refusal: Option<Error>,
    /// Of the last point with one: the two sides of each equation, or the objective.
    values: Vec<Quantity>,
    warnings: Vec<Warning>,
}

impl Rerun<'_> {
    /// Runs a search, and then all that follows from its unknowns. If it fails, they have its error.
    pub(super) fn search(&mut self, line: &KeptLine, searching: &Searching) -> Result<Success> {
        let own: Vec<_> = line.written().filter(|slot| !self.given.contains(slot)).collect();
        self.depth += 1;
        if self.depth > limits::NESTED_SEARCHES {
            self.stop = Some(SolveError::TooDeep.into());
        }
        let (outcome, failure) = match self.check(searching.fixed.iter().copied()) {
            Err(earlier) => (Err(earlier.clone()), Some(earlier)),
            Ok(()) => {
                let outcome =
                    Trials::new(self, line, searching).and_then(|trials| trials.run(&own));
                let failure =
                    outcome.as_ref().err().map(|error| error.clone().of_line(&line.title));
                (outcome, failure)
            }
        };
        self.given.extend(&own);
        if let Some(error) = failure {
            self.contents.extend(own.iter().map(|&slot| (slot, Err(error.clone()).into())));
        }
        if !outcome.as_ref().is_ok_and(|success| success.is_held) {
            self.run_lines(&searching.followers);
        }
        own.iter().for_each(|slot| _ = self.given.remove(slot));
        self.depth -= 1;
        self.stop.clone().map_or(outcome, Err)
    }
}

impl<'a, 'r> Trials<'a, 'r> {
    fn new(rerun: &'a mut Rerun<'r>, line: &'a KeptLine, searching: &'a Searching) -> Result<Self> {
        let mut varied = Vec::new();
        for (index, unknown) in searching.search.unknowns.iter().enumerate() {
            let slots = [&line.outputs[index..=index], &searching.replaced[index]].concat();
            if !rerun.given.contains(&slots[0]) {
                let previous =
                    searching.previous[index].and_then(|slot| rerun.content(slot)?.number());
                varied.push(vary(unknown, slots, previous, rerun, searching)?);
            } else if let Goal::Root(_) = searching.search.goal {
                let name = &unknown.name.text;
                return Err(Error::usage(format!(
                    "`{name}` is solved for together with other names, so it cannot vary alone"
                )));
            }
        }
        let (values, warnings) = Default::default();
        Ok(Self { rerun, line, searching, varied, is_held: false, refusal: None, values, warnings })
    }

    /// Searches, and leaves the solution in the slots. `own` are all that it may fill.
    fn run(mut self, own: &[SlotId]) -> Result<Success> {
        let before = |&slot: &SlotId| Some((slot, self.rerun.content(slot)?.clone()));
        let before: Vec<_> = own.iter().filter_map(before).collect();
        self.rerun.given.extend(own);
        let mut varied = std::mem::take(&mut self.varied);
        choose_senses(&mut varied, &mut |varied, point| self.evaluate_with(varied, point));
        self.varied = varied;
        let mut success = Success::default();
        let point = match (&self.searching.search.goal, &self.varied[..]) {
            (Goal::Optimum(_), _) => self.optimum(&mut success),
            (_, [only]) if let Some(bracket) = only.bracket() => self.root_or_held(bracket, before),
            _ => self.roots(),
        };
        // A warning, such as one about degrees, may say why there is no solution.
        let point = point.map_err(|error| match (&*error.kind, self.warnings.first()) {
            (ErrorKind::Solve(_), Some(Warning { message, .. })) if error.is_of_values() => {
                Error::refused(format!("{error}. At the last point, {message}"))
            }
            _ => error,
        });
        let point = point.at(&self.searching.search.span)?;
        self.evaluate(&point)?;
        success.is_held = self.is_held;
        success.warnings.append(&mut self.warnings);
        if self.is_held {
            success.warnings.push(self.held_warning());
        }
        for (varied, &x) in self.varied.iter().zip(&point) {
            let mut value = varied.solution(x);
            if let Some(target) = &varied.unknown.target {
                value = self.rerun.within(&self.searching.outer, &mut |scope| {
                    scope.converted(value.clone(), target, &mut success.warnings)
                })?;
            }
            let warnings = success.warnings.iter().map(|warning| warning.message.clone()).collect();
            let content = Content { warnings, ..Ok(Value::Number(value)).into() };
            let slots = &varied.slots[..if self.is_held { 1 } else { varied.slots.len() }];
            self.rerun.contents.extend(slots.iter().map(|&slot| (slot, content.clone())));
        }
        success.objective = self.values.pop();
        Ok(success)
    }

    /// The numbers that a method needs: the sides of each equation, or the objective to make least
    /// and the margin of each requirement.
    fn evaluate(&mut self, point: &[f64]) -> Result<Vec<f64>> {
        let varied = std::mem::take(&mut self.varied);
        let numbers = self.evaluate_with(&varied, point);
        self.varied = varied;
        numbers
    }

    fn evaluate_with(&mut self, varied: &[Varied<'_>], point: &[f64]) -> Result<Vec<f64>> {
        for (varied, &x) in varied.iter().zip(point) {
            let content = Content::from(Ok(Value::Number(varied.like.with_value(x))));
            for &slot in &varied.slots[..if self.is_held { 1 } else { varied.slots.len() }] {
                self.rerun.contents.insert(slot, content.clone());
            }
        }
        if !self.is_held {
            self.rerun.run_lines(&self.searching.needed);
        }
        let (mut values, mut warnings, goal) =
            (Vec::new(), Vec::new(), &self.searching.search.goal);
        self.rerun.within(&self.line.binding, &mut |scope| match goal {
            Goal::Root(equations) => equations.iter().try_for_each(|equation| {
                let (sides, own) = scope.pair(equation)?;
                values.extend(sides);
                warnings.extend(own);
                Ok(())
            }),
            Goal::Optimum(objective) => {
                let (value, own) = scope.number(&objective.value.expression)?;
                values.push(value);
                warnings.extend(own);
                Ok(())
            }
        })?;
        let mut numbers: Vec<_> = values.iter().map(|value| value.value).collect();
        if let Goal::Optimum(objective) = goal {
            numbers[0] *= if objective.is_maximum { -1.0 } else { 1.0 };
            for (comparison, binding) in &self.searching.requirements {
                let balance =
                    self.rerun.within(binding, &mut |scope| Balance::of(comparison, scope));
                let text = &comparison.text;
                let balance = balance.map_err(|e| e.of_line(&format!("`{text}`")))?;
                numbers.push(balance.margin);
                warnings.extend(balance.warnings.iter().map(|warning| Warning {
                    message: format!("`{text}`: {}", warning.message),
                    span: self.searching.search.span.clone(),
                }));
            }
        }
        (self.values, self.warnings) = (values, warnings);
        Ok(numbers)
    }

    /// As [`Trials::evaluate`], but a point that is refused has no numbers and is no error.
    fn attempt(&mut self, point: &[f64]) -> Result<Option<Vec<f64>>> {
        self.rerun.trials += 1;
        if self.rerun.trials > limits::TRIALS {
            self.rerun.stop = Some(SolveError::TooManyTrials.into());
        } else if let Err(interrupted) = interrupt::check() {
            self.rerun.stop = Some(interrupted);
        }
        match self.evaluate(point) {
            Ok(numbers) => Ok(Some(numbers)),
            Err(error) if !error.is_of_values() => Err(error),
            Err(error) => {
                if self.refusal.is_none() {
                    self.refusal = Some(error.of(format!("at {}", self.describe(point))));
                }
                Ok(None)
            }
        }
    }

    /// Releases up to 0.2 held the names in between. A script may rely on that.
    fn root_or_held(
        &mut self,
        bracket: Bracket,
        before: Vec<(SlotId, Content)>,
    ) -> Result<Vec<f64>> {
        let error = match self.root(bracket) {
            Err(error) if error.is_of_values() && self.searching.may_hold => error,
            outcome => return outcome,
        };
        if matches!(*error.kind, ErrorKind::Solve(SolveError::SeveralRoots(_))) {
            return Err(error);
        }
        self.rerun.contents.extend(before);
        self.rerun.run_lines(&self.searching.followers);
        self.is_held = true;
        self.root(bracket).or(Err(error))
    }

    fn held_warning(&self) -> Warning {
        let name = &self.varied[0].unknown.name.text;
        let message = format!(
            "this bracket has no root if the names that were computed from `{name}` follow it, so \
             they are held at their earlier values. If they should follow, this root is wrong: widen \
             the bracket. If they should not, solve for a new name"
        );
        Warning { message, span: self.searching.search.span.clone() }
    }

    fn root(&mut self, bracket: Bracket) -> Result<Vec<f64>> {
        let root = method::root(bracket, &mut |point| self.attempt(point))?;
        let at = |x| self.describe(&[x]);
        Err(match root {
            Root::At(x) => return Ok(vec![x]),
            Root::Refused(x) => return Err(self.refusal_at(x)),
            Root::Nowhere => return Err(self.no_value()),
            Root::Everywhere => SolveError::Identity(self.varied[0].unknown.name.text.clone()),
            Root::Several(roots) => SolveError::SeveralRoots(roots.map(at)),
            Root::Jump(x, gaps) => {
                SolveError::Jump { at: at(x), gaps: gaps.map(|g| self.gap(0, g)) }
            }
            Root::OneSign(ends) => SolveError::NoSignChange {
                ends: ends.map(|(x, _)| at(x)),
                gaps: ends.map(|(_, gap)| self.gap(0, gap)),
            },
        }
        .into())
    }

    fn roots(&mut self) -> Result<Vec<f64>> {
        let start = |varied: &Varied<'_>| {
            (varied.start.as_ref().map_or(varied.middle(), |start| start.value), varied.bracket())
        };
        let starts: Vec<_> = self.varied.iter().map(start).collect();
        Err(match method::roots(&starts, &mut |point| self.attempt(point))? {
            Roots::At(point) => return Ok(point),
            Roots::Nowhere => return Err(self.no_value()),
            Roots::Singular(point) => SolveError::Singular(self.describe(&point)),
            Roots::Stalled(point, gaps) => {
                let gaps: Vec<_> = gaps.iter().enumerate().map(|(i, &g)| self.gap(i, g)).collect();
                SolveError::Stalled { at: self.describe(&point), gaps: gaps.join(", ") }
            }
        }
        .into())
    }

    fn optimum(&mut self, success: &mut Success) -> Result<Vec<f64>> {
        let brackets: Vec<_> = self.varied.iter().filter_map(Varied::bracket).collect();
        let start: Option<Vec<_>> =
            self.varied.iter().map(|varied| Some(varied.start.as_ref()?.value)).collect();
        let optimum = method::least(&brackets, start.as_deref(), &mut |point| self.attempt(point))?;
        let requirement = |index: usize| self.searching.requirements[index].0.text.clone();
        Err(match optimum {
            Optimum::At { point, binding, is_at_edge } => {
                success.limits.extend(binding.into_iter().map(requirement));
                for ((varied, bracket), &x) in self.varied.iter().zip(brackets).zip(&point) {
                    let end = [("lower", bracket.low), ("upper", bracket.high)].into_iter();
                    let end = end.filter(|&(_, end)| end == x).map(|(end, _)| end);
                    let name = &varied.unknown.name.text;
                    success.limits.extend(end.map(|end| format!("the {end} end of {name}")));
                }
                let message = "the points next to this one have no value, so the best may lie \
                               further along that edge, or past it";
                let span = self.searching.search.span.clone();
                success
                    .warnings
                    .extend(is_at_edge.then(|| Warning { message: message.into(), span }));
                return Ok(point);
            }
            Optimum::Nowhere => return Err(self.no_value()),
            Optimum::Infeasible(point, index) => SolveError::Infeasible {
                requirement: requirement(index),
                at: self.describe(&point),
            },
            Optimum::Unbounded(point) => SolveError::Unbounded(self.describe(&point)),
            Optimum::Unsettled(point) => SolveError::Unsettled(self.describe(&point)),
            Optimum::Flat => SolveError::Flat,
        }
        .into())
    }

    fn no_value(&mut self) -> Error {
        let refusal = self.refusal.take().unwrap_or_else(|| SolveError::Flat.into());
        refusal.of("no point that was tried has a value")
    }

    fn refusal_at(&mut self, x: f64) -> Error {
        self.refusal = None;
        let refusal = self.attempt(&[x]).err().or_else(|| self.refusal.take());
        refusal
            .map_or_else(|| self.no_value(), |e| e.of("the sides cross where they have no value"))
    }

    /// `D = 50 mm, f = 0.02`.
    fn describe(&self, point: &[f64]) -> String {
        let settings = &self.line.binding.settings;
        let assignments = self.varied.iter().zip(point).map(|(varied, &x)| {
            let typed = varied.ends.as_ref().map_or(&varied.like, |[from, _]| from);
            format!("{} = {}", varied.unknown.name.text, with_unit(x, &typed.unit_in(settings)))
        });
        assignments.collect::<Vec<_>>().join(", ")
    }

    /// The left side less the right of an equation, with its unit.
    fn gap(&self, equation: usize, gap: f64) -> String {
        let right = self.values.get(2 * equation + 1);
        let unit = right.map_or(Unit::ONE, |side| side.unit_in(&self.line.binding.settings));
        with_unit(gap, &unit.difference())
    }
}
