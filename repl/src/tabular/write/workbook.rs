//! An `.xlsx` workbook: numbers as numbers, dates as dates, and text as text, never as a formula.

use std::io::Write;

use fluid_units::number::tidy;
use fluid_workbook::{Value, Writer};

use super::Gatherer;
use super::kept::{self, Kept};
use super::layout::Layout;
use crate::render::Output;
use crate::tabular::error::{Error, Result};
use crate::tabular::record::Piece;
use crate::tabular::sheet::CellKind;

pub(super) fn new(layout: &Layout) -> Result<Writer> {
    Ok(Writer::new(&Vec::from_iter(layout.headings().iter().map(String::as_str)))?)
}

impl Gatherer for Writer {
    fn put(&mut self, layout: &Layout, mut piece: Piece, _: &mut Output) -> Result<()> {
        layout.convert(&mut piece);
        for (index, record) in piece.records.iter().enumerate() {
            let row = piece.rows.row(record.row);
            let cells: Vec<_> =
                layout.kept.iter().map(|kept| (kept, layout.cell(kept, row))).collect();
            let remarks: Vec<_> = layout.remarks(record).collect();
            let values = cells.iter().map(|(kept, (text, kind))| value(kept, text, *kind));
            let values = values
                .chain(piece.values_of(index).map(|own| own.map_or(Value::Empty, Value::Number)));
            self.row(&Vec::from_iter(values.chain(remarks.iter().map(|text| Value::Text(text)))))?;
        }
        Ok(())
    }

    fn finish(self: Box<Self>, _: Option<&str>, out: &mut Output) -> Result<()> {
        out.write_all(&Writer::finish(*self)?).map_err(Error::Write)
    }
}

fn value<'a>(kept: &Kept, text: &'a str, kind: CellKind) -> Value<'a> {
    let number = match kind {
        CellKind::Text | CellKind::Unsaved => None,
        CellKind::Boolean => return Value::Boolean(text == "TRUE"),
        CellKind::Number => match text.strip_suffix('%').and_then(|n| n.parse::<f64>().ok()) {
            Some(percent) => Some((tidy(percent / 100.0), "0.0#%")),
            None => text.parse().ok().map(|number| (number, "")),
        },
        CellKind::Date => kept::time(text, None),
        CellKind::Untyped => kept.value(text),
    };
    match number.filter(|(number, _)| number.is_finite()) {
        Some((number, "")) => Value::Number(number),
        Some((number, format)) => Value::Formatted(number, format),
        None => Value::Text(text),
    }
}
