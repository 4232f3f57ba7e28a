//! A script, run once for each value of some of its names: the task of `sweep`.
//!
//! The [`script`] is read once, into a worksheet. Each case runs those of its lines again that lead
//! from the given names to the wanted values. A case is a row of a [`file`](mod@file) with one
//! combination of the swept values. The rows, their guards and the output are [`crate::tabular`]'s.

mod file;
mod mentions;
mod program;
mod script;
mod uses;

use crate::answer::Number;
use crate::error::{Error, ErrorKind, QueryError, Result, Status};
use crate::eval::{Quantity, Sense, Values};
use crate::limits;
use crate::render::Column;
use crate::settings::{Format, Settings};
use crate::tabular::columns::Columns;
use crate::tabular::sheet::{Row, Spreadsheet};
use crate::tabular::{self, Added, Piece, Record, Role, Task, brief};

pub(crate) use mentions::Mentions;
use program::{Case, Outcome, Program};
pub(crate) use script::Script;

/// A sweep ends if so many first cases fail, and the script as it is written fails too. It is more
/// than a month of minutes, all of which may be an outage.
const PATIENCE: usize = 50_000;
/// So many cases make one piece of work, unless the script has a search.
const PIECE: usize = 128;

/// `top=80:20:200bar`.
pub(crate) struct Swept {
    pub(crate) name: String,
    pub(crate) values: Values,
}

/// How many combinations the values have.
pub(crate) fn count(swept: &[Swept]) -> Result<usize> {
    let count = swept.iter().fold(1_usize, |all, one| all.saturating_mul(one.values.count()));
    match count <= limits::ROWS {
        true => Ok(count),
        false => Err(QueryError::LongTable(count).into()),
    }
}

/// A script with all its cases.
pub(crate) struct Sweep<'a> {
    program: Program,
    swept: &'a [Swept],
    count: usize,
    /// A column for each swept name, for each thing that is wanted, and for its error bar.
    added: Vec<Added>,
    /// In which each swept name's column shows its values.
    senses: Vec<Sense>,
}

impl<'a> Sweep<'a> {
    /// A column needs its unit before its first row, and only a value tells it. So this may run the
    /// first cases. `naming` is the advice for a name that turns out to have no value.
    pub(crate) fn new(
        program: Program,
        swept: &'a [Swept],
        (sheet, columns): (&mut Spreadsheet<'_>, &mut Columns),
        settings: &Settings,
        naming: Option<String>,
    ) -> tabular::Result<Self> {
        let mut sweep =
            Self { program, swept, count: count(swept)?, added: vec![], senses: vec![] };
        let mut examples = sweep.program.examples();
        let sample = sweep.first_cases(sheet, columns, &mut examples, naming)?;
        for (place, Swept { name, values }) in swept.iter().enumerate() {
            // Degrees that count as a difference must not be converted as a temperature.
            let (program, example) = (&sweep.program, values.value(0)?);
            let plain = program.input_column(name, example.clone(), settings);
            let is_converted = settings.format == Format::Json || !values.are_all_in(&plain.unit);
            let is_difference =
                |case: &Case| program.reads_as_difference(case, columns.inputs.len() + place);
            let sense = if is_converted && sample.as_ref().is_some_and(is_difference) {
                Sense::Difference
            } else {
                Sense::Either
            };
            let column = program.input_column(name, example.with_sense(sense), settings);
            sweep.added.push(Added { column, role: Role::Swept { count: values.count() } });
            sweep.senses.push(sense);
        }
        let results = sweep.program.titles().zip(&sweep.program.has_error_bar);
        for ((title, &has_error_bar), example) in results.zip(examples) {
            let role = Role::Result {
                is_temperature: example.as_ref().is_some_and(|own| own.is_temperature),
            };
            let column = example.map_or_else(
                || Column::plain(title),
                |own| Column::of_number(title, &own, settings),
            );
            let error_bar = has_error_bar.then(|| column.plus_minus(settings.format));
            sweep.added.push(Added { column, role });
            sweep.added.extend(error_bar.map(|column| Added { column, role: Role::PlusMinus }));
        }
        Ok(sweep)
    }

    /// Runs cases until each result has an example. Gives one that has them all, if degrees are swept.
    fn first_cases(
        &self,
        sheet: &mut Spreadsheet<'_>,
        columns: &mut Columns,
        examples: &mut [Option<Number>],
        naming: Option<String>,
    ) -> tabular::Result<Option<Case>> {
        let has_degrees =
            self.swept.iter().any(|one| one.values.value(0).is_ok_and(|v| v.is_degrees()));
        let (mut seen, mut tried, mut fault, mut whole) = (0, 0, None, None);
        let is_done = |examples: &[Option<_>], whole: &Option<_>| {
            examples.iter().all(Option::is_some) && (whole.is_some() || !has_degrees)
        };
        'rows: while !is_done(examples, &whole) {
            for row in sheet.first_rows().skip(seen) {
                seen += 1;
                let (record, values) = self.read(columns, 0, row);
                for index in (0..self.count).take_while(|_| record.is_read) {
                    crate::interrupt::check()?;
                    let mut case = self.case(&record, &values, index)?;
                    let Outcome { results, error, .. } = self.program.run(&mut case);
                    whole = whole.or(results.iter().all(Option::is_some).then_some(case));
                    examples
                        .iter_mut()
                        .zip(results)
                        .for_each(|(example, own)| *example = example.take().or(own));
                    (tried, fault) = (tried + 1, fault.or(error));
                    if is_done(examples, &whole) || tried == PATIENCE {
                        break 'rows;
                    }
                }
            }
            if !sheet.look_further()? {
                break;
            }
        }
        let message = |error: &Error| match (&*error.kind, naming) {
            (ErrorKind::Unknown(_), Some(naming)) => format!("the script lacks a value: {naming}"),
            _ => error.to_string() + &columns.advice(&error.to_string()),
        };
        match fault.filter(|_| examples.iter().any(Option::is_none)) {
            Some(error) if error.status() == Status::Usage && !error.is_of_values() => {
                Err(Error::usage(message(&error)).into())
            }
            Some(error) if tried == PATIENCE || !sheet.is_all_sampled() => {
                Err(Error::refused(format!("no full answer in the first {tried} rows: {error}"))
                    .into())
            }
            _ => Ok(whole),
        }
    }

    /// A row's record, and the value of each column as if it were typed with its unit.
    fn read(&self, columns: &mut Columns, place: usize, row: Row<'_>) -> (Record, Vec<Quantity>) {
        let mut values = Vec::new();
        let record = columns.read(place, row, |input, number, unit| {
            let value = file::quantity(number, unit)?;
            if let Some(first) = self.program.dimension(input).filter(|&own| own != value.dimension)
            {
                let cell = format!("{number} {unit}");
                return Err(format!("`{}` is not {}", brief(cell.trim_end()), first.describe()));
            }
            values.push(value);
            Ok(())
        });
        (record, values)
    }

    /// A row's values, and then one combination of the swept ones. The last name varies fastest.
    fn case(&self, record: &Record, row: &[Quantity], index: usize) -> Result<Case> {
        let (mut values, mut run) = (row.to_vec(), self.count);
        for Swept { values: own, .. } in self.swept {
            run /= own.count();
            values.push(own.value(index / run % own.count())?);
        }
        Ok(Case { values, atmosphere: record.atmosphere })
    }

    /// Runs one case of a row, and puts its remarks in the record. Gives its swept values and then
    /// its results, as far as it has any.
    fn run_case(&self, row: &[Quantity], index: usize, record: &mut Record) -> Vec<f64> {
        let mut case = match self.case(record, row, index) {
            Ok(case) => case,
            Err(error) => {
                record.fail(error.to_string());
                return Vec::new();
            }
        };
        let outcome = if record.is_read { self.program.run(&mut case) } else { Outcome::default() };
        for warning in outcome.warnings {
            record.warn_of_answer(warning);
        }
        match outcome.error {
            Some(error) if outcome.is_ruled_out => record.rule_out(error.to_string()),
            Some(error) => record.fail(error.to_string()),
            None => {}
        }
        let swept = case.values.drain(row.len()..).zip(&self.senses);
        let swept = swept.map(|(value, &sense)| value.with_sense(sense).value);
        let results = outcome.results.iter().zip(&self.program.has_error_bar);
        let results = results.flat_map(|(own, &has_error_bar)| {
            let both = own.as_ref().map(|own| [own.si, own.plus_minus.unwrap_or(0.0)]);
            both.unwrap_or([f64::NAN; 2]).into_iter().take(1 + usize::from(has_error_bar))
        });
        swept.chain(results).collect()
    }
}

impl Task for Sweep<'_> {
    fn added(&self) -> Vec<Added> {
        self.added.clone()
    }

    fn cases(&self) -> (usize, usize) {
        (self.count, if self.program.has_search { 1 } else { PIECE })
    }

    fn answer(&self, columns: &mut Columns, piece: &mut Piece) {
        piece.values = vec![Vec::new(); self.added.len()];
        for (place, row) in piece.rows.iter().enumerate() {
            let (record, values) = self.read(columns, place, row);
            for index in piece.cases.clone() {
                let mut record = record.clone();
                let mut numbers = self.run_case(&values, index, &mut record);
                numbers.resize(self.added.len(), f64::NAN);
                for (column, number) in piece.values.iter_mut().zip(numbers) {
                    column.push(number);
                }
                piece.records.push(record);
            }
        }
    }
}
