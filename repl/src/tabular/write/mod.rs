//! Rows with their answers, as CSV, JSON or a workbook.

pub(super) mod csv;
pub(super) mod json;
#[cfg(feature = "cli")]
pub(super) mod workbook;

use std::borrow::Cow;

use super::compute::{Answer, Remarks};
use super::plan::{Kept, Plan};
use super::sheet::{CellKind, Delimiter, Row};
use crate::answer::Point;
use crate::numeral::Mark;
use crate::refusal::described;

/// A kept cell as the output has it.
#[inline]
fn kept_cell<'a>(
    plan: &Plan,
    kept: &Kept,
    row: Row<'a>,
    answer: &'a Answer,
) -> (Cow<'a, str>, CellKind) {
    let (cell, width) = (row.cell(kept.column), plan.shape.width);
    if row.len() > width
        && row.width() > width
        && plan.kept.last().is_some_and(|last| last.column == kept.column)
    {
        // Cells beyond the header would shift the added columns, so they share the last one.
        let joint = if plan.shape.delimiter.is_some_and(Delimiter::is_blanks) { " " } else { "," };
        let surplus = (width..row.width()).map(|column| row.text(column));
        return (
            [cell.text].into_iter().chain(surplus).collect::<Vec<_>>().join(joint).into(),
            CellKind::Text,
        );
    }
    let rewritten = match plan.columns.inputs.iter().position(|input| input.column == kept.column) {
        Some(input) => answer.rewritten[input].as_deref().map(Cow::from),
        None => {
            kept.numeral(cell).and_then(|numeral| numeral.preferring(Mark::Comma)).map(Cow::from)
        }
    };
    match rewritten {
        Some(plain) if cell.kind == CellKind::Untyped => (plain, CellKind::Number),
        text => (text.unwrap_or(cell.text.into()), cell.kind),
    }
}

/// The cells under [`Plan::remarks`].
fn remarks(plan: &Plan, remarks: &Remarks) -> impl Iterator<Item = String> {
    let Remarks { point, warning, error } = remarks;
    let warnings = point.iter().flat_map(|point| described(&point.warnings(), &plan.job.units));
    let cells = [
        point.as_ref().map(Point::phase).unwrap_or_default(),
        plan.job.fluid.info().to_string(),
        warnings.chain(warning.clone()).collect::<Vec<_>>().join("; "),
        error.clone().unwrap_or_default(),
    ];
    let absent = cells.len() - plan.remarks().len();
    cells.into_iter().skip(absent)
}
