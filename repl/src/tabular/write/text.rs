//! A table for reading, with footnotes for its warnings.

use super::Gatherer;
use super::layout::{Layout, Role};
use crate::render::{Cell, Column, Footnotes, Output, Table};
use crate::settings::Format;
use crate::tabular::error::Result;
use crate::tabular::record::Piece;

pub(super) struct Text(Table, Footnotes);

impl Text {
    pub(super) fn new(layout: &Layout, digits: usize) -> Self {
        let kept = layout.kept.iter().map(|kept| Column::plain(&kept.heading));
        let added = layout.added.iter().map(|added| added.column.clone());
        let columns = kept.chain(added).chain(Footnotes::columns(Format::Text)).collect();
        Self(Table::in_format(columns, Format::Text, digits), Footnotes::new(Format::Text))
    }
}

impl Gatherer for Text {
    fn put(&mut self, layout: &Layout, piece: Piece, out: &mut Output) -> Result<()> {
        for (index, record) in piece.records.iter().enumerate() {
            let row = piece.rows.row(record.row);
            let kept = layout.kept.iter().map(|kept| Cell::text(layout.cell(kept, row).0));
            let numbers = layout.added.iter().zip(piece.values_of(index)).map(|(added, value)| {
                value.map_or(
                    Cell::Missing,
                    match added.role {
                        Role::Result { .. } => Cell::Number,
                        Role::PlusMinus => Cell::Rough,
                        Role::Swept { .. } | Role::Count => Cell::Exact,
                    },
                )
            });
            let warnings = record.warnings().map(|(_, text)| text.clone()).collect();
            let remarks = self.1.cells(warnings, record.error().map(str::to_owned));
            self.0.row(out, kept.chain(numbers).chain(remarks).collect())?;
        }
        Ok(())
    }

    fn finish(self: Box<Self>, _: Option<&str>, out: &mut Output) -> Result<()> {
        self.0.finish(out)?;
        self.1.finish(out);
        Ok(())
    }
}
