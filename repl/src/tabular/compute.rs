//! Answers some rows: all on the model's batch path, then singly those of which there is more to say.

use fluid_core::{At, Batch, Error as Refusal, PhaseKind, Query, State, Status, Variable};
use fluid_units::number::{FULL_DIGITS, rounded};

use super::columns::{InputColumn, Rounded, StatedPhase, line};
use super::error::brief;
use super::job::Format;
use super::plan::Plan;
use super::sheet::{Reading, Row, Rows, TOTAL_NOTICE};
use super::summary::Tally;
use crate::answer::Point;
use crate::answer::Subject;
use crate::refusal::{explain, in_brief};

pub(super) struct Answers {
    /// One for each row.
    pub(super) rows: Vec<Answer>,
    /// One list for each added column, in its unit. NaN stands for no value.
    values: Vec<Vec<f64>>,
    pub(super) tally: Tally,
}

impl Answers {
    /// A row's added values, in the units of their columns.
    pub(super) fn values(&self, row: usize) -> impl Iterator<Item = Option<f64>> {
        self.values.iter().map(move |values| Some(values[row]).filter(|value| !value.is_nan()))
    }
}

pub(super) struct Answer {
    /// Each input's cell, if it is to be written otherwise than it was.
    pub(super) rewritten: [Option<String>; 2],
    pub(super) outcome: Outcome,
}

pub(super) enum Outcome {
    /// A state with all its values and no remark, as most rows have.
    Plain(PhaseKind),
    Full(Box<Remarks>),
}

#[derive(Default)]
pub(super) struct Remarks {
    pub(super) point: Option<Point>,
    /// A warning of ours, besides the model's.
    pub(super) warning: Option<String>,
    /// Why the row is a bad one.
    pub(super) error: Option<String>,
}

/// A row as it was read.
struct Question {
    /// The inputs in SI, or what to say in place of an answer.
    inputs: Result<[f64; 2], Box<Remarks>>,
    rewritten: [Option<String>; 2],
    phase: Option<StatedPhase>,
}

pub(super) fn answer(plan: &Plan, rows: &Rows) -> Answers {
    let inputs = plan.columns.inputs.clone();
    let mut worker = Worker { plan, inputs, recent_phase: ("", None), tally: Tally::default() };
    let questions: Vec<_> =
        rows.iter().enumerate().map(|(index, row)| worker.read(index, row)).collect();
    let mut values = vec![vec![f64::NAN; rows.len()]; plan.added.len()];
    let statuses = worker.batch(&questions, &mut values).unwrap_or_default();

    let answer = |(index, (row, question)): (usize, (Row<'_>, Question))| {
        let Question { inputs, rewritten, phase } = question;
        if let Some(kind) = statuses.get(index).and_then(|&status| plain(plan, status, phase)) {
            return Answer { rewritten, outcome: Outcome::Plain(kind) };
        }
        let remarks =
            inputs.map_or_else(|remarks| remarks, |inputs| worker.single(row, inputs, phase));
        for (added, values) in plan.added.iter().zip(&mut values) {
            let value = remarks.point.as_ref().and_then(|point| point.get(added.item).ok());
            values[index] = value.unwrap_or(f64::NAN);
        }
        worker.count(index, &remarks);
        Answer { rewritten, outcome: Outcome::Full(remarks) }
    };
    let answers = rows.iter().zip(questions).enumerate().map(answer).collect();
    // In a loop of their own, the divisions overlap. The sum turns −0 into 0.
    for (added, values) in plan.added.iter().zip(&mut values) {
        for value in values {
            *value = rounded(added.unit.number(*value), FULL_DIGITS) + 0.0;
        }
    }
    Answers { rows: answers, values, tally: worker.tally.of(rows.len()) }
}

/// The phase of a row that the batch path has answered in full, and as the file expects.
fn plain(plan: &Plan, status: Status, stated: Option<StatedPhase>) -> Option<PhaseKind> {
    let is_whole =
        plan.added.iter().enumerate().all(|(i, added)| status.has(i) || !added.is_required);
    let is_expected = |&kind: &PhaseKind| {
        stated.is_none_or(|stated| {
            stated.kind == kind && !stated.is_metastable && !stated.is_saturated
        })
    };
    status.phase().ok().filter(|_| is_whole && !status.has_warnings()).filter(is_expected)
}

struct Worker<'a> {
    plan: &'a Plan,
    inputs: Vec<InputColumn>,
    /// The last cell of the phase column and what it says, since the next will likely repeat it.
    recent_phase: (&'a str, Option<StatedPhase>),
    tally: Tally,
}

impl<'a> Worker<'a> {
    fn read(&mut self, index: usize, row: Row<'a>) -> Question {
        let plan = self.plan;
        let bad = |error| Err(Box::new(Remarks { error: Some(error), ..Remarks::default() }));
        if let Some(misfit) = plan.shape.misfit(row) {
            return Question { inputs: bad(misfit), rewritten: [None, None], phase: None };
        }
        let fixed = plan.job.fixed.map_or(f64::NAN, |(_, value)| value);
        let (mut values, mut rewritten, mut fault) = ([fixed; 2], [None, None], None);
        for (i, input) in self.inputs.iter_mut().enumerate() {
            let cell = row.cell(input.column);
            match input.read(cell) {
                Ok((si, mut reading)) => {
                    values[i] = si;
                    self.tally.notice(Some(input.column), index, reading.notice.take());
                    if plan.job.format != Format::CsvAsRead {
                        rewritten[i] = rewrite(cell.text, reading);
                    }
                }
                Err(why) => fault = fault.or(Some(why)),
            }
        }
        for kept in plan.kept.iter().filter(|kept| kept.has_commas) {
            let cell = Some(row.cell(kept.column)).filter(|cell| cell.text.contains('.'));
            let readings = cell.and_then(|cell| kept.numeral(cell)?.readings());
            let notice = readings.map(|[point, comma]| {
                format!("in `{}`, `{point}` is written as {comma}", brief(&kept.heading))
            });
            self.tally.notice(Some(kept.column), index, notice);
        }
        let inputs = match fault {
            _ if plan.shape.is_total(row) => {
                let warning = Some(TOTAL_NOTICE.into());
                Err(Box::new(Remarks { warning, ..Remarks::default() }))
            }
            Some(fault) => bad(fault),
            None => Ok(values),
        };
        if let Some(cell) = plan.columns.phase.map(|column| row.text(column))
            && cell != self.recent_phase.0
        {
            self.recent_phase = (cell, StatedPhase::read(cell));
        }
        Question { inputs, rewritten, phase: self.recent_phase.1 }
    }

    /// The variables of a row's inputs: those of its columns, and then the fixed one.
    fn variables(&self) -> [Variable; 2] {
        let (first, last) = (&self.inputs[0], &self.inputs[self.inputs.len() - 1]);
        [first.variable, self.plan.job.fixed.map_or(last.variable, |(fixed, _)| fixed)]
    }

    /// `None` if the batch path cannot do what the plan asks.
    fn batch(&self, questions: &[Question], values: &mut [Vec<f64>]) -> Option<Vec<Status>> {
        let job = &self.plan.job;
        let chooses = job.options.phase.is_some() || job.options.root.is_some();
        if chooses || job.subject == Subject::Saturation || job.format == Format::Json {
            return None;
        }
        // The batch refuses a NaN, as it must a row that is not to be computed.
        let column =
            |i: usize| questions.iter().map(move |q| q.inputs.as_ref().map_or(f64::NAN, |v| v[i]));
        let ([a, b], variables): ([Vec<_>; 2], _) =
            ([0, 1].map(|i| column(i).collect()), self.variables());
        let mut statuses = vec![Status::default(); questions.len()];
        let batch = Batch::new((variables[0], &a), (variables[1], &b), &mut statuses);
        let outputs = self.plan.added.iter().zip(values);
        let batch = outputs.fold(batch, |batch, (added, out)| batch.want(added.item.like(), out));
        job.fluid.batch(batch).ok()?;
        Some(statuses)
    }

    /// Solves one row by itself.
    fn single(
        &mut self,
        row: Row<'_>,
        values: [f64; 2],
        stated: Option<StatedPhase>,
    ) -> Box<Remarks> {
        let Plan { job, added, .. } = self.plan;
        let inputs = [0, 1].map(|i| (self.variables()[i], values[i]));
        let answer = match job.subject {
            Subject::State => {
                self.state(row, inputs, stated).map(|(state, warning)| (state.into(), warning))
            }
            Subject::Saturation => At::new(inputs[0].0, inputs[0].1)
                .and_then(|at| job.fluid.saturation(at))
                .map(|point| (Point::Saturation(Box::new(point)), None)),
        };
        let error = match &answer {
            Ok((point, _)) => {
                let mut required = added.iter().filter(|added| added.is_required);
                let lack = required.find_map(|added| point.get(added.item).err());
                lack.map(|lack| explain(&lack, &job.units).to_string())
            }
            Err(Refusal::Ambiguous { candidates, .. }) => {
                Some(format!("{} states fit: choose with --phase or --root", candidates.len()))
            }
            Err(refusal) => Some(in_brief(refusal, &job.units)),
        };
        let (point, warning) = answer.ok().unzip();
        Box::new(Remarks { point, warning: warning.flatten(), error })
    }

    /// A row's state, and a warning if the file states another phase.
    fn state(
        &mut self,
        row: Row<'_>,
        [a, b]: [(Variable, f64); 2],
        stated: Option<StatedPhase>,
    ) -> fluid_core::Result<(State, Option<String>)> {
        let job = &self.plan.job;
        let solve = |phase| job.fluid.solve(&Query::with_choices(a, b, phase, job.options.root)?);
        let Some(stated) = stated else { return Ok((solve(job.options.phase)?, None)) };
        let forced = job.options.phase.or(stated.is_metastable.then_some(stated.kind));
        let answer = match solve(forced) {
            Err(Refusal::Ambiguous { .. }) if forced.is_none() => solve(Some(stated.kind)),
            answer => answer,
        };
        let agrees = answer.as_ref().is_ok_and(|state| stated.admits(state.phase()));
        if forced.is_none()
            && (stated.is_saturated || !agrees)
            && let Some(state) = self.saturated(row, stated)
        {
            return Ok((state, None));
        }
        let state = answer?;
        let (was, is) = (stated.kind, state.phase().kind());
        let warning = match agrees {
            true if stated.is_saturated && is != PhaseKind::TwoPhase && forced.is_none() => Some(
                format!("the file says saturated {was}, but the row is not on the saturation line"),
            ),
            true => None,
            false if self.plan.columns.earlier.is_some() => {
                Some(format!("the phase was {was} in the file, and is now {is}"))
            }
            false => Some(format!("the file says {was}, but the state is {is}")),
        };
        Ok((state, warning))
    }

    /// The saturated phase on the stated side, if the row is that within its rounding.
    fn saturated(&mut self, row: Row<'_>, stated: StatedPhase) -> Option<State> {
        let (job, side) = (&self.plan.job, stated.side()?);
        let fixed = job.fixed.map(|(variable, value)| Rounded { variable, value, rounding: 0.0 });
        let mut inputs = self.inputs.iter_mut().map(|input| input.rounded(row)).chain([fixed]);
        let point = line::point_of(&*job.fluid, [inputs.next()??, inputs.next()??], side)?;
        point.phase(side).ok().copied()
    }

    fn count(&mut self, index: usize, remarks: &Remarks) {
        let is_warned = remarks.point.as_ref().is_some_and(|point| !point.warnings().is_empty());
        self.tally.row(index, is_warned, remarks.error.as_deref());
        // A warning without a state is that of a total, which belongs to no column.
        let column = self.plan.columns.phase.filter(|_| remarks.point.is_some());
        self.tally.notice(column, index, remarks.warning.clone());
    }
}

/// An input's cell with a decimal point and no other marks, unless it is so already.
fn rewrite(cell: &str, reading: Reading<'_>) -> Option<String> {
    let Reading { number, unit, plain, .. } = reading;
    let is_plain = |text: &str| text == plain || text.trim_end().parse() == Ok(number);
    // This case is for speed: with AVX-512, glibc takes longer to compare "" than we to solve a state.
    if unit.is_empty() {
        return (!is_plain(cell)).then(|| plain.into_owned());
    }
    let is_kept = cell.strip_suffix(&*unit).map(str::trim_end).is_some_and(is_plain);
    (!is_kept).then(|| [plain, unit].join(" "))
}
