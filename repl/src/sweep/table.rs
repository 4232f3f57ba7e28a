//! A sweep as text, CSV or JSON, written as its cases are run.

use serde_json::Value;

use super::{Failures, Outcome, Remarks, Sweep};
use crate::error::{Error, Result};
use crate::render::json::{self, Object};
use crate::render::{Cell, Column, Footnotes, Output, Table};
use crate::settings::{Format, Settings};
use crate::tabular::headings::{make_room, number_equal};

/// The fields of a row in JSON, and the last columns of CSV.
const OWN_NAMES: [&str; 3] = ["row", "warnings", "error"];

/// Writes a row for each case: the file's cells, the swept values, and what is wanted.
pub(crate) fn table(sweep: Sweep<'_>, settings: &Settings, out: &mut Output) -> Result<Failures> {
    let Sweep { mut headings, swept, inputs: mut ours, wanted, outcomes } = sweep;
    ours.extend(wanted);
    let is_own = |column: &&Column| OWN_NAMES.contains(&&*column.name);
    if let Some(Column { name, .. }) = ours.iter().find(is_own)
        && settings.format != Format::Text
    {
        return Err(Error::usage(format!("`{name}` is a field of every row: use another name")));
    }
    if settings.format == Format::Json {
        number_equal(headings.iter_mut().collect());
    } else {
        let needed = ours.iter().map(Column::heading).chain(["warnings".into(), "error".into()]);
        make_room(headings.iter_mut().collect(), needed).iter().for_each(|w| out.warn(w));
    }
    let columns = headings.iter().map(Column::plain).chain(ours.iter().cloned());
    let columns = columns.chain(Footnotes::columns(settings.format));
    let mut table = Table::new(columns.collect(), settings);
    let (mut footnotes, mut failures) = (Footnotes::new(settings.format), Failures::default());

    for outcome in outcomes {
        let outcome = outcome?;
        failures.add(&outcome);
        let Outcome { case, results, .. } = outcome;
        let inputs = case.swept(swept.len()).iter().map(|value| Cell::Exact(value.value));
        let results =
            results.iter().map(|r| r.as_ref().map_or(Cell::Missing, |r| Cell::Number(r.si)));
        let numbers: Vec<_> = inputs.chain(results).collect();
        let Remarks { warnings, error } = case.remarks;
        let error = error.map(|(_, message)| message);
        if settings.format == Format::Json {
            let values =
                ours.iter().zip(numbers).map(|(c, number)| (c.name.clone(), number.json()));
            let mut object = Object::from_iter(values);
            if !headings.is_empty() {
                object.insert("row".into(), Value::from_iter(headings.iter().zip(case.cells)));
            }
            object.insert("warnings".into(), warnings.into());
            object.extend(error.map(|error| ("error".to_owned(), error.into())));
            json::write(&object, out)?;
        } else {
            let cells = case.cells.into_iter().map(Cell::Text).chain(numbers);
            table.row(out, cells.chain(footnotes.cells(warnings, error)).collect())?;
        }
    }
    table.finish(out)?;
    footnotes.finish(out);
    Ok(failures)
}
