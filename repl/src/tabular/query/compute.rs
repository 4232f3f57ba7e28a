//! Answers some rows: all on the model's batch path, then singly those of which there is more to say.

use fluid_core::{At, Batch, Error as Refusal, Info, PhaseKind, Query, State, Status, Variable};

use super::Job;
use crate::answer::{Item, Point, Subject, Wanted};
use crate::refusal::{described, explain, in_brief};
use crate::render::{Column, json};
use crate::tabular::columns::Columns;
use crate::tabular::columns::line::{self, Rounded};
use crate::tabular::columns::phase::StatedPhase;
use crate::tabular::options::Format;
use crate::tabular::plan::Task;
use crate::tabular::record::{Piece, Record, Topic};
use crate::tabular::sheet::Row;
use crate::tabular::write::{Added, Role};

/// A job, on the columns of one sheet.
pub(crate) struct Queries<'a> {
    pub(super) job: &'a Job<'a>,
    /// Those of the columns, and then the fixed one.
    pub(super) variables: [Variable; 2],
    pub(super) shown: Vec<Wanted>,
    pub(super) phase_column: Option<usize>,
    /// Whether this program wrote the file.
    pub(super) is_ours: bool,
}

impl Task for Queries<'_> {
    fn added(&self) -> Vec<Added> {
        let added = |wanted: &Wanted| Added {
            column: Column::of(wanted, &self.job.units),
            role: Role::Result {
                is_temperature: wanted.item.like() == Variable::Temperature.into(),
            },
        };
        self.shown.iter().map(added).collect()
    }

    fn model(&self) -> Option<(&'static Info, Subject)> {
        Some((self.job.fluid.info(), self.job.subject))
    }

    fn answer(&self, columns: &mut Columns, piece: &mut Piece) {
        let Piece { rows, records, values, .. } = piece;
        let mut inputs = [(); 2].map(|()| Vec::with_capacity(rows.len()));
        records.reserve(rows.len());
        for (place, row) in rows.iter().enumerate() {
            let mut read = [f64::NAN; 2];
            let record = columns.read(place, row, |input, number, unit| {
                read[input] = unit.to_si(number);
                Ok(())
            });
            // The batch refuses a NaN, as it must a row that is not to be computed.
            inputs[0].push(if record.is_read { read[0] } else { f64::NAN });
            inputs[1]
                .push(self.job.fixed.as_ref().map_or(read[1], |own| own.under(record.atmosphere)));
            records.push(record);
        }
        *values = vec![vec![f64::NAN; rows.len()]; self.shown.len()];
        let statuses = self.batch(&inputs, values).unwrap_or_default();

        // The next cell of the phase column will likely repeat the last.
        let (mut last_cell, mut stated) = ("", None);
        for (place, record) in records.iter_mut().enumerate() {
            let cell = self.phase_column.map(|column| rows.row(place).text(column));
            if let Some(cell) = cell.filter(|&cell| cell != last_cell) {
                (last_cell, stated) = (cell, StatedPhase::read(cell));
            }
            record.phase = statuses.get(place).and_then(|&status| self.plain(status, stated));
            if record.phase.is_none() {
                let read = [0, 1].map(|input| (self.variables[input], inputs[input][place]));
                let point = record
                    .is_read
                    .then(|| self.single(columns, rows.row(place), read, stated, record))
                    .flatten();
                for (wanted, values) in self.shown.iter().zip(&mut *values) {
                    values[place] = point
                        .as_ref()
                        .and_then(|own| own.get(wanted.item).ok())
                        .unwrap_or(f64::NAN);
                }
                self.describe(point.as_ref(), record);
            }
        }
    }
}

impl Queries<'_> {
    /// Whether each row is written as a whole state.
    fn is_whole(&self) -> bool {
        self.job.options.format == Format::Json && self.job.options.every.is_none()
    }

    /// Whether a row without it is a bad row. Most files with x have rows of one phase.
    fn is_required(&self, wanted: &Wanted) -> bool {
        !self.job.wanted.is_empty() && wanted.item != Item::QUALITY
    }

    /// `None` if the batch path cannot do what is asked.
    fn batch(&self, inputs: &[Vec<f64>; 2], values: &mut [Vec<f64>]) -> Option<Vec<Status>> {
        let (job, [a, b]) = (self.job, self.variables);
        if job.root.is_some() || job.subject == Subject::Saturation || self.is_whole() {
            return None;
        }
        let mut statuses = vec![Status::default(); inputs[0].len()];
        let batch = Batch::new((a, &inputs[0]), (b, &inputs[1]), &mut statuses);
        let batch = job.phase.into_iter().fold(batch, Batch::with_phase);
        let outputs = self.shown.iter().zip(values);
        let batch = outputs.fold(batch, |batch, (wanted, out)| batch.want(wanted.item.like(), out));
        job.fluid.batch(batch).ok()?;
        Some(statuses)
    }

    /// The phase of a row that the batch path has answered in full, and as the file expects.
    fn plain(&self, status: Status, stated: Option<StatedPhase>) -> Option<PhaseKind> {
        let is_whole =
            self.shown.iter().enumerate().all(|(i, own)| status.has(i) || !self.is_required(own));
        let is_expected = |&kind: &PhaseKind| {
            stated.is_none_or(|stated| {
                stated.kind == kind && !stated.is_metastable && !stated.is_saturated
            })
        };
        status.phase().ok().filter(|_| is_whole && !status.has_warnings()).filter(is_expected)
    }

    /// Solves one row by itself.
    fn single(
        &self,
        columns: &mut Columns,
        row: Row<'_>,
        inputs: [(Variable, f64); 2],
        stated: Option<StatedPhase>,
        record: &mut Record,
    ) -> Option<Point> {
        let job = self.job;
        let answer = match job.subject {
            Subject::State => self.state(columns, row, inputs, stated).map(|(state, warning)| {
                let warnings = self.phase_column.map(Topic::Column).zip(warning);
                warnings.into_iter().for_each(|(topic, warning)| record.warn(topic, warning));
                state.into()
            }),
            Subject::Saturation => At::new(inputs[0].0, inputs[0].1)
                .and_then(|at| job.fluid.saturation(at))
                .map(|point| Point::Saturation(Box::new(point))),
        };
        let error = match &answer {
            Ok(point) => {
                let mut required = self.shown.iter().filter(|wanted| self.is_required(wanted));
                let lack = required.find_map(|wanted| point.get(wanted.item).err());
                lack.map(|lack| explain(&lack, &job.units).to_string())
            }
            Err(Refusal::Ambiguous { candidates, .. }) => Some(format!(
                "{} states fit: choose with --phase or --root, as in --root 1",
                candidates.len()
            )),
            Err(refusal) => Some(in_brief(
                refusal,
                &job.units.clone().under(record.atmosphere.or(job.units.basis.atmosphere)),
            )),
        };
        error.into_iter().for_each(|error| record.fail(error));
        answer.ok()
    }

    /// Puts in a record what the prompt would say of its point.
    fn describe(&self, point: Option<&Point>, record: &mut Record) {
        let job = self.job;
        let remarks = record.remarks.get_or_insert_default();
        remarks.phase = point.map(Point::phase).unwrap_or_default();
        remarks.state = self.is_whole().then(|| {
            point.map_or_else(|| json::model(job.fluid.info()), |own| json::point(own, &job.wanted))
        });
        let warnings =
            point.map(|own| own.warnings_with(self.shown.iter().map(|wanted| wanted.item)));
        for warning in described(&warnings.unwrap_or_default(), &job.units) {
            record.warn_of_answer(warning);
        }
    }

    /// A row's state, and a warning if the file states another phase.
    fn state(
        &self,
        columns: &mut Columns,
        row: Row<'_>,
        [a, b]: [(Variable, f64); 2],
        stated: Option<StatedPhase>,
    ) -> fluid_core::Result<(State, Option<String>)> {
        let job = self.job;
        let solve = |phase| job.fluid.solve(&Query::with_choices(a, b, phase, job.root)?);
        let Some(stated) = stated else { return Ok((solve(job.phase)?, None)) };
        let forced = job.phase.or(stated.is_metastable.then_some(stated.kind));
        let answer = match solve(forced) {
            Err(Refusal::Ambiguous { .. }) if forced.is_none() => solve(Some(stated.kind)),
            answer => answer,
        };
        let agrees = answer.as_ref().is_ok_and(|state| stated.admits(state.phase()));
        if forced.is_none()
            && (stated.is_saturated || !agrees)
            && let Some(state) = self.saturated(columns, row, b.1, stated)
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
            false if self.is_ours => {
                Some(format!("the phase was {was} in the file, and is now {is}"))
            }
            false => Some(format!("the file says {was}, but the state is {is}")),
        };
        Ok((state, warning))
    }

    /// The saturated phase on the stated side, if the row is that within its rounding.
    fn saturated(
        &self,
        columns: &mut Columns,
        row: Row<'_>,
        second: f64,
        stated: StatedPhase,
    ) -> Option<State> {
        let ([a, b], side) = (self.variables, stated.side()?);
        let second = match self.job.fixed {
            Some(_) => Rounded { variable: b, value: second, rounding: 0.0 },
            None => columns.rounded(row, 1, b)?,
        };
        let point = line::point_of(&*self.job.fluid, [columns.rounded(row, 0, a)?, second], side)?;
        point.phase(side).ok().copied()
    }
}
