//! Running a search: its unknowns, the points that it tries, and the words for its failure.

use super::method::{self, Bracket, Optimum, Root, Roots};
use super::record::{Cell, Line, Searching, SlotId};
use super::requirement::Balance;
use super::rerun::Rerun;
use crate::error::{At, Error, ErrorKind, Result, SolveError, ValueError};
use crate::eval::{Quantity, Sense, Value};
use crate::syntax::Warning;
use crate::syntax::tree::{Goal, Unknown};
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

/// An unknown, as the search varies it.
struct Varied<'a> {
    unknown: &'a Unknown,
    /// Its own slot, and then those that it replaces.
    slots: Vec<SlotId>,
    /// The ends of its bracket.
    ends: Option<[Quantity; 2]>,
    start: Option<Quantity>,
    /// A value of its kind, in the unit that it is to keep.
    like: Quantity,
}

impl Varied<'_> {
    fn bracket(&self) -> Option<Bracket> {
        self.ends.as_ref().map(|[from, to]| Bracket::new(from.value, to.value))
    }

    fn middle(&self) -> f64 {
        self.bracket().map_or(self.like.value, |bracket| bracket.at(0.5))
    }

    fn set_sense(&mut self, sense: Sense) {
        for value in self.ends.iter_mut().flatten().chain(&mut self.start).chain([&mut self.like]) {
            *value = value.clone().with_sense(sense);
        }
    }
}

struct Trials<'a, 'r> {
    rerun: &'a mut Rerun<'r>,
    line: &'a Line,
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
    pub(super) fn search(&mut self, line: &Line, searching: &Searching) -> Result<Success> {
        let slots = line.outputs.iter().copied().chain(line.replaced());
        let own: Vec<_> = slots.filter(|slot| !self.given.contains(slot)).collect();
        let outcome =
            self.check(searching.fixed.iter().copied()).map_err(|error| (error.clone(), error));
        let outcome = outcome.and_then(|()| {
            self.depth += 1;
            let outcome = Trials::new(self, line, searching).and_then(|trials| trials.run(&own));
            self.depth -= 1;
            outcome.map_err(|error| (error.clone().of_line(&line.title), error))
        });
        self.given.extend(&own);
        if let Err((titled, _)) = &outcome {
            self.cells.extend(own.iter().map(|&slot| (slot, Err(titled.clone()).into())));
        }
        if !outcome.as_ref().is_ok_and(|success| success.is_held) {
            self.run_lines(&searching.followers);
        }
        own.iter().for_each(|slot| _ = self.given.remove(slot));
        outcome.map_err(|(_, error)| error)
    }
}

impl<'a, 'r> Trials<'a, 'r> {
    fn new(rerun: &'a mut Rerun<'r>, line: &'a Line, searching: &'a Searching) -> Result<Self> {
        if rerun.depth > limits::NESTED_SEARCHES {
            return Err(SolveError::TooDeep.into());
        }
        let mut varied = Vec::new();
        for (index, unknown) in searching.search.unknowns.iter().enumerate() {
            let slots = [&line.outputs[index..=index], &searching.replaced[index]].concat();
            if !rerun.given.contains(&slots[0]) {
                let previous =
                    searching.previous[index].and_then(|slot| rerun.cell(slot)?.number());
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
        let before = |&slot: &SlotId| Some((slot, self.rerun.cell(slot)?.clone()));
        let before: Vec<_> = own.iter().filter_map(before).collect();
        self.rerun.given.extend(own);
        self.choose_senses();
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
            let mut value = varied.like.with_value(x);
            // A new name is a temperature, as it was in earlier releases.
            if value.is_degrees() && (varied.start.is_none() || varied.unknown.target.is_some()) {
                let target = varied.unknown.target.as_ref();
                value = match target.is_some_and(|target| target.unit.is_only_for_differences()) {
                    true => value.with_sense(Sense::Difference),
                    false => value.assumed_temperature(),
                };
            }
            if let Some(target) = &varied.unknown.target {
                value = self.rerun.within(&self.searching.outer, &mut |scope| {
                    scope.converted(value.clone(), target, &mut success.warnings)
                })?;
            }
            let warnings = success.warnings.iter().map(|warning| warning.message.clone()).collect();
            let cell = Cell { value: Ok(Value::Number(value)), warnings };
            let slots = &varied.slots[..if self.is_held { 1 } else { varied.slots.len() }];
            self.rerun.cells.extend(slots.iter().map(|&slot| (slot, cell.clone())));
        }
        success.objective = self.values.pop();
        Ok(success)
    }

    /// Decides whether each unknown in K, °C or °F is a temperature or a difference, by trying both.
    /// If both make sense, it stays as it was typed.
    fn choose_senses(&mut self) {
        for index in 0..self.varied.len() {
            let like = self.varied[index].like.clone();
            if like.temperature_sense() != Some(Sense::Either) && !like.is_degrees() {
                continue;
            }
            let [as_temperature, as_difference] =
                [Sense::Absolute, Sense::Difference].map(|sense| {
                    self.varied[index].like = like.clone().with_sense(sense);
                    let point: Vec<_> = self.varied.iter().map(Varied::middle).collect();
                    !self.evaluate(&point).is_err_and(|e| matches!(*e.kind, ErrorKind::Degrees(_)))
                });
            self.varied[index].like = like;
            let sense = match (as_temperature, as_difference) {
                (false, true) => Sense::Difference,
                (true, false) => Sense::Absolute,
                _ if self.is_read_as_difference(index) => Sense::Difference,
                _ => Sense::Either,
            };
            self.varied[index].set_sense(sense);
            let varied = &mut self.varied[index];
            if let (true, Some([from, _])) = (varied.like.is_degrees(), &varied.ends) {
                // A difference of 3 °C is not one of 37.4 °F.
                varied.like.unit.clone_from(&from.unit);
            }
        }
    }

    /// Whether an unknown in degrees counts only as a difference, as `rise` does in `200C + rise`.
    fn is_read_as_difference(&mut self, index: usize) -> bool {
        let like = self.varied[index].like.clone();
        if !like.is_degrees() {
            return false;
        }
        let bracket = self.varied[index].bracket().unwrap_or(Bracket::new(like.value, like.value));
        let mut point: Vec<_> = self.varied.iter().map(Varied::middle).collect();
        [0.5, 0.1, 0.9].into_iter().any(|share| {
            let [plain, skewed] = [0.0, 0.5].map(|by| {
                point[index] = bracket.at(share) + by;
                self.varied[index].like = like.clone().skewed(by);
                self.evaluate(&point).ok()
            });
            self.varied[index].like = like.clone();
            let is_same = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * a.abs();
            plain.zip(skewed).is_some_and(|(plain, skewed)| plain.iter().zip(&skewed).all(is_same))
        })
    }

    /// The numbers that a method needs: the sides of each equation, or the objective to make least
    /// and the margin of each requirement.
    fn evaluate(&mut self, point: &[f64]) -> Result<Vec<f64>> {
        for (varied, &x) in self.varied.iter().zip(point) {
            let cell = Cell::from(Ok(Value::Number(varied.like.with_value(x))));
            for &slot in &varied.slots[..if self.is_held { 1 } else { varied.slots.len() }] {
                self.rerun.cells.insert(slot, cell.clone());
            }
        }
        if !self.is_held {
            self.rerun.run_lines(&self.searching.needed);
        }
        let (mut values, mut warnings, goal) =
            (Vec::new(), Vec::new(), &self.searching.search.goal);
        self.rerun.within(&self.line.context, &mut |scope| match goal {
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
            for (comparison, context) in &self.searching.requirements {
                let balance =
                    self.rerun.within(context, &mut |scope| Balance::of(comparison, scope));
                numbers.push(
                    balance.map_err(|e| e.of_line(&format!("`{}`", comparison.text)))?.margin,
                );
            }
        }
        (self.values, self.warnings) = (values, warnings);
        Ok(numbers)
    }

    /// As [`Trials::evaluate`], but a point that is refused has no numbers and is no error.
    fn attempt(&mut self, point: &[f64]) -> Result<Option<Vec<f64>>> {
        interrupt::check()?;
        self.rerun.trials += 1;
        if self.rerun.trials > limits::TRIALS {
            return Err(SolveError::TooManyTrials.into());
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

    /// Releases before 0.3 held the names in between. A script may rely on that.
    fn root_or_held(&mut self, bracket: Bracket, before: Vec<(SlotId, Cell)>) -> Result<Vec<f64>> {
        let error = match self.root(bracket) {
            Err(error) if error.is_of_values() && self.searching.may_hold => error,
            outcome => return outcome,
        };
        if matches!(*error.kind, ErrorKind::Solve(SolveError::SeveralRoots(_))) {
            return Err(error);
        }
        self.rerun.cells.extend(before);
        self.rerun.run_lines(&self.searching.followers);
        self.is_held = true;
        self.root(bracket).map_err(|held| if held.stops { held } else { error })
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
        let settings = &self.line.context.settings;
        let assignments = self.varied.iter().zip(point).map(|(varied, &x)| {
            let typed = varied.ends.as_ref().map_or(&varied.like, |[from, _]| from);
            format!("{} = {}", varied.unknown.name.text, with_unit(x, &typed.unit_in(settings)))
        });
        assignments.collect::<Vec<_>>().join(", ")
    }

    /// The left side less the right of an equation, with its unit.
    fn gap(&self, equation: usize, gap: f64) -> String {
        let right = self.values.get(2 * equation + 1);
        let unit = right.map_or(Unit::ONE, |side| side.unit_in(&self.line.context.settings));
        with_unit(gap, &unit.difference())
    }
}

/// Works out an unknown's bracket and start. `previous` is the number that its name had.
fn vary<'a>(
    unknown: &'a Unknown,
    slots: Vec<SlotId>,
    previous: Option<&Quantity>,
    rerun: &Rerun<'_>,
    searching: &Searching,
) -> Result<Varied<'a>> {
    let Some(bracket) = &unknown.bracket else {
        let name = &unknown.name.text;
        let advice = format!("give it one first, or a bracket, as in `{name} from 0 to 1`");
        let missing = || Error::usage(format!("`{name}` has no number to start from: {advice}"));
        rerun.check(searching.starts.iter().copied())?;
        let start = previous.cloned().ok_or_else(missing).at(&unknown.name.span)?;
        return Ok(Varied { unknown, slots, ends: None, like: start.clone(), start: Some(start) });
    };
    let ends = rerun.within(&searching.outer, &mut |scope| {
        let (settled, _) = scope.pair(bracket)?;
        // Degrees stay unread until the unknown's place has shown what they are.
        let unread = bracket.each_ref().map(|end| match scope.value(end) {
            Ok(Value::Number(number)) if number.is_degrees() => Some(number),
            _ => None,
        });
        Ok(if let [Some(from), Some(to)] = unread { [from, to] } else { settled })
    })?;
    if ends[0].value == ends[1].value {
        return Err(ValueError::EmptyBracket).at(&(bracket[0].span.start..bracket[1].span.end));
    }
    let start = previous.filter(|previous| previous.dimension == ends[0].dimension).cloned();
    let mut like = ends[0].clone();
    like.unit = start.as_ref().and_then(|start| start.unit.clone());
    let mut varied = Varied { unknown, slots, ends: Some(ends), start, like };
    let sense = varied.start.as_ref().map(|start| varied.like.sense_in_place_of(start));
    if sense == Some(Sense::Difference) {
        varied.set_sense(Sense::Difference);
    }
    Ok(varied)
}
