//! A script, run once for each value of some of its names.
//!
//! The [`script`] is read once, into a worksheet. Each [`Case`] runs those of its lines again that
//! lead from the given names to the wanted values: a case is one of the swept values, or a row of a [`file`](mod@file).
//! The outcomes go to a [`table`], or to [`plot`].

mod file;
mod plot;
mod program;
mod script;
mod table;

use crate::answer::Number;
use crate::error::{Error, QueryError, Result, Status};
use crate::eval::{Quantity, Sense, Values};
use crate::limits;
use crate::render::Column;
use crate::settings::{Format, Settings};

pub(crate) use file::{Columns, Mentions};
pub(crate) use plot::plot;
use program::Program;
pub(crate) use script::Script;
pub(crate) use table::table;

/// A sweep ends if so many first cases fail, and the script as it is written fails too.
const PATIENCE: usize = 10_000;

/// `top=80:20:200bar`.
pub(crate) struct Swept {
    pub(crate) name: String,
    pub(crate) values: Values,
}

/// One run of the script.
#[derive(Clone, Default)]
pub(crate) struct Case {
    /// Those of the file's row.
    cells: Vec<String>,
    /// The values of the file's columns, and then those of the swept names.
    values: Vec<Quantity>,
    /// Set for a row that cannot be read, or holds totals.
    is_skipped: bool,
    remarks: Remarks,
}

/// What there is to say of a case.
#[derive(Clone, Default)]
struct Remarks {
    warnings: Vec<String>,
    error: Option<(Status, String)>,
}

impl Remarks {
    /// The value of a result. Of the errors, the first is kept.
    fn take<T>(&mut self, result: Result<T>) -> Option<T> {
        if let (Err(error), None) = (&result, &self.error) {
            self.error = Some((error.status(), error.to_string()));
        }
        result.ok()
    }
}

/// A case that has been run.
struct Outcome {
    case: Case,
    /// One for each thing that is wanted.
    results: Vec<Option<Number>>,
    /// Whether it fails a `require`.
    is_ruled_out: bool,
}

impl Outcome {
    fn is_whole(&self) -> bool {
        self.results.iter().all(Option::is_some)
    }
}

/// A script with all its cases, which are run as they are taken.
pub(crate) struct Sweep<'a> {
    /// Those of the file.
    headings: Vec<String>,
    swept: &'a [Swept],
    /// A column for each swept name, and for each thing that is wanted.
    inputs: Vec<Column>,
    wanted: Vec<Column>,
    outcomes: Box<dyn Iterator<Item = Result<Outcome>> + 'a>,
}

/// How many combinations the values have.
pub(crate) fn count(swept: &[Swept]) -> Result<usize> {
    let count = swept.iter().fold(1_usize, |all, one| all.saturating_mul(one.values.count()));
    match count <= limits::ROWS {
        true => Ok(count),
        false => Err(QueryError::LongTable(count).into()),
    }
}

impl<'a> Sweep<'a> {
    /// Runs each of the `rows` with each combination of the swept values. The last name varies
    /// fastest. `watcher` hears how many cases are done.
    pub(crate) fn new(
        program: &'a Program,
        (headings, rows): (Vec<String>, impl Iterator<Item = Result<Case>> + 'a),
        swept: &'a [Swept],
        settings: &Settings,
        watcher: impl Fn(usize) + 'a,
    ) -> Result<Self> {
        let count = count(swept)?;
        let cases = rows.flat_map(move |row| -> Box<dyn Iterator<Item = _>> {
            match row {
                Ok(row) => Box::new((0..count).map(move |index| row.clone().with(swept, index))),
                Err(error) => Box::new([Err(error)].into_iter()),
            }
        });
        let mut outcomes = cases.zip(1..).map(move |(case, done)| {
            crate::interrupt::check()?;
            watcher(done);
            Ok(program.run(case?))
        });

        // A column needs its unit before its first row. Only a value tells it.
        let (mut examples, mut first) = (program.examples(), Vec::new());
        let has_degrees = swept.iter().any(|one| one.values.value(0).is_ok_and(|v| v.is_degrees()));
        while first.len() < PATIENCE
            && (examples.iter().any(Option::is_none)
                || has_degrees && !first.last().is_some_and(Outcome::is_whole))
        {
            let Some(outcome) = outcomes.next().transpose()? else { break };
            for (example, result) in examples.iter_mut().zip(&outcome.results) {
                *example = example.take().or_else(|| result.clone());
            }
            first.push(outcome);
        }
        let fault = first.iter().find_map(|outcome| outcome.case.remarks.error.clone());
        match fault.filter(|_| examples.iter().any(Option::is_none)) {
            Some((Status::Usage, message)) => return Err(Error::usage(message)),
            Some((_, message)) if first.len() == PATIENCE => {
                let message = format!("no full answer in the first {PATIENCE} rows: {message}");
                return Err(Error::refused(message));
            }
            _ => {}
        }

        let sample = first.iter().find(|outcome| outcome.is_whole()).map(|outcome| &outcome.case);
        let (inputs, senses) = swept_columns(program, swept, sample, settings)?;
        let outcomes = Box::new(first.into_iter().map(Ok).chain(outcomes).map(move |outcome| {
            outcome.map(|own| Outcome { case: own.case.with_senses(&senses), ..own })
        }));
        Ok(Self { headings, swept, inputs, wanted: program.columns(examples, settings), outcomes })
    }
}

/// The column of each swept name, and the sense in which it shows its values. Degrees that count as
/// a difference in the `sample` must not be converted as a temperature.
fn swept_columns(
    program: &Program,
    swept: &[Swept],
    sample: Option<&Case>,
    settings: &Settings,
) -> Result<(Vec<Column>, Vec<Sense>)> {
    let column = |(place, Swept { name, values }): (usize, &Swept)| {
        let example = values.value(0)?;
        let plain = program.input_column(name, example.clone(), settings);
        let is_converted = settings.format == Format::Json || !values.are_all_in(&plain.unit);
        let is_difference = |case: &Case| {
            program.reads_as_difference(case, case.values.len() - swept.len() + place)
        };
        if !(is_converted && sample.is_some_and(is_difference)) {
            return Ok((plain, Sense::Either));
        }
        let sense = Sense::Difference;
        Ok((program.input_column(name, example.with_sense(sense), settings), sense))
    };
    swept.iter().enumerate().map(column).collect()
}

impl Case {
    /// Adds one combination of the swept values.
    fn with(mut self, swept: &[Swept], index: usize) -> Result<Self> {
        let mut run = count(swept)?;
        for Swept { values, .. } in swept {
            run /= values.count();
            self.values.push(values.value(index / run % values.count())?);
        }
        Ok(self)
    }

    /// Gives each swept value the sense of its column.
    fn with_senses(mut self, senses: &[Sense]) -> Self {
        for (value, &sense) in self.values.iter_mut().rev().zip(senses.iter().rev()) {
            if sense != Sense::Either {
                *value = value.clone().with_sense(sense);
            }
        }
        self
    }

    /// The values of so many swept names.
    fn swept(&self, count: usize) -> &[Quantity] {
        &self.values[self.values.len() - count..]
    }
}

/// Counts the cases that failed.
#[derive(Default)]
pub(crate) struct Failures {
    cases: usize,
    failed: usize,
    first: Option<(usize, String)>,
}

impl Failures {
    fn add(&mut self, outcome: &Outcome) {
        self.cases += 1;
        if let Some((_, message)) = &outcome.case.remarks.error {
            self.failed += 1;
            self.first.get_or_insert_with(|| (self.cases, message.clone()));
        }
    }

    /// What to tell the user, if any did.
    pub(crate) fn message(self) -> Option<String> {
        let (Self { cases, failed, .. }, (row, why)) = (&self, self.first.as_ref()?);
        Some(format!("no full answer in {failed} of {cases} rows, first in row {row}: {why}"))
    }
}
