//! The columns of the output: the file's own, the added ones, and the remarks.

use std::borrow::Cow;

use fluid_core::Info;
use fluid_units::number::{FULL_DIGITS, rounded};

use super::headings::{make_room, number_equal};
use super::kept::{Content, Kept};
use crate::answer::Subject;
use crate::numeral::Mark;
use crate::render::Column;
use crate::render::json::PLUS_MINUS;
use crate::tabular::columns::{Columns, Earlier, REMARKS};
use crate::tabular::error::{Error, Result};
use crate::tabular::options::{Format, Options};
use crate::tabular::record::{Piece, Record};
use crate::tabular::sheet::style::Style;
use crate::tabular::sheet::{CellKind, Delimiter, Notation, Row, Shape, Spreadsheet};
use crate::units::is_gauge;

/// A column of numbers that the output gains.
#[derive(Clone)]
pub(crate) struct Added {
    pub(crate) column: Column,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// A temperature is of another kind than a difference.
    Result { is_temperature: bool },
    /// The error bar of the result before it.
    PlusMinus,
    /// A name that the command gives so many values.
    Swept { count: usize },
    /// The good rows of a period.
    Count,
}

impl Added {
    pub(in crate::tabular) fn is_result(&self) -> bool {
        matches!(self.role, Role::Result { .. })
    }
}

pub(in crate::tabular) struct Layout {
    pub(super) kept: Vec<Kept>,
    pub(in crate::tabular) added: Vec<Added>,
    /// The headings of the last columns.
    remarks: &'static [&'static str],
    pub(super) model: String,
    pub(super) format: Format,
    /// Of CSV.
    pub(super) style: Style,
    pub(super) notation: Notation,
    shape: Shape,
}

impl Layout {
    /// Adds to `warnings` which columns are renamed.
    pub(in crate::tabular) fn new(
        sheet: &Spreadsheet<'_>,
        columns: &Columns,
        earlier: Option<Earlier>,
        (mut added, model): (Vec<Added>, Option<(&Info, Subject)>),
        options: &Options,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let (format, notation) = (options.format, columns.notation);
        let style = match (format, sheet.style()) {
            (Format::CsvAsRead, Some(style)) => style.clone(),
            (Format::CsvAsRead, None) => {
                return Err(Error::BadOption(
                    "--keep-style needs a CSV file, whose style it keeps".into(),
                ));
            }
            _ => Style::plain(),
        };
        let (model, mut skipped) = match model {
            Some((info, subject)) => {
                (info.to_string(), usize::from(subject == Subject::Saturation))
            }
            None => (String::new(), 2),
        };
        // The remarks of an earlier run give way to the new ones, but for the name of another
        // model, whose values are in the kept columns.
        let is_kept = |&column: &usize| {
            earlier.filter(|earlier| earlier.contains(column)).is_none_or(|earlier| {
                column == earlier.model && sheet.sample(column).any(|cell| cell.text != model)
            })
        };
        let kept = |column| match columns.all().find(|input| input.source.column == column) {
            Some(input) => Kept { column, heading: input.heading.clone(), content: Content::Input },
            None => {
                let content = Content::of(sheet, column, notation, options);
                Kept { column, heading: sheet.headings()[column].text.clone(), content }
            }
        };
        let kept = match columns.clock.as_ref().filter(|_| options.every.is_some()) {
            Some(clock) => {
                added.push(Added { column: Column::plain("count"), role: Role::Count });
                skipped = skipped.max(1);
                vec![Kept { column: 0, heading: clock.heading().into(), content: Content::Text }]
            }
            None => (0..sheet.headings().len()).filter(is_kept).map(kept).collect(),
        };

        let (remarks, shape) = (&REMARKS[skipped..], sheet.shape());
        let mut layout = Self { kept, added, remarks, model, format, style, notation, shape };
        let has_count = options.every.is_some();
        let has_error_bars = layout.added.iter().any(|own| own.role == Role::PlusMinus);
        let is_taken = |own: &&Added| {
            let name = &*own.column.name;
            ["row", "warnings", "error"].contains(&name)
                || has_error_bars && name == PLUS_MINUS
                || has_count && name == "count" && own.role != Role::Count
        };
        if let Some(Added { column, .. }) = layout.added.iter().find(is_taken)
            && !matches!(format, Format::Text(_) | Format::Chart)
        {
            let message = format!("`{}` is a field of every row: use another name", column.name);
            return Err(crate::error::Error::usage(message).into());
        }
        let ours = layout.headings().split_off(layout.kept.len());
        let kept = layout.kept.iter_mut().map(|kept| &mut kept.heading).collect();
        match format {
            Format::Json => number_equal(kept),
            Format::Chart => {}
            _ => warnings.extend(make_room(kept, ours)),
        }
        Ok(layout)
    }

    pub(super) fn headings(&self) -> Vec<String> {
        let added =
            self.added.iter().map(|own| self.style.spell(&own.column.heading()).into_owned());
        let kept = self.kept.iter().map(|kept| kept.heading.clone());
        kept.chain(added).chain(self.remarks.iter().map(|&remark| remark.into())).collect()
    }

    /// About how many bytes a row gains.
    pub(in crate::tabular) fn growth(&self) -> usize {
        let kept = self
            .kept
            .iter()
            .map(|own| if self.format == Format::Json { own.heading.len() + 6 } else { 1 });
        kept.sum::<usize>() + 20 * (self.added.len() + 1)
    }

    /// The kept columns whose decimal commas become points.
    fn with_commas(&self) -> impl Iterator<Item = &Kept> {
        let is_rewritten = self.format != Format::CsvAsRead;
        self.kept
            .iter()
            .filter(move |kept| is_rewritten && kept.content == Content::Numbers(Mark::Comma))
    }

    pub(in crate::tabular) fn has_commas(&self) -> bool {
        self.with_commas().next().is_some()
    }

    /// Each of their cells whose point is taken to part thousands, with its two readings.
    pub(in crate::tabular) fn thousands<'a>(
        &'a self,
        row: Row<'a>,
    ) -> impl Iterator<Item = (&'a Kept, [String; 2])> {
        self.with_commas().filter_map(move |kept| {
            let cell = Some(row.cell(kept.column)).filter(|cell| cell.text.contains('.'))?;
            kept.rewritten(cell, self.notation)?;
            Some((kept, cell.numeral()?.readings()?))
        })
    }

    /// A kept cell as the output has it.
    pub(super) fn cell<'a>(&self, kept: &Kept, row: Row<'a>) -> (Cow<'a, str>, CellKind) {
        let (cell, width) = (row.cell(kept.column), self.shape.width);
        if row.len() > width
            && let Some(delimiter) = self.shape.delimiter
            && row.width() > width
            && self.kept.last().is_some_and(|last| last.column == kept.column)
        {
            // Cells beyond the header would shift the added columns, so they share the last one.
            let surplus = (width..row.width()).map(|column| row.text(column));
            let cells: Vec<_> = [cell.text].into_iter().chain(surplus).collect();
            return (
                cells.join(if Delimiter::is_blanks(delimiter) { " " } else { "," }).into(),
                CellKind::Text,
            );
        }
        let rewritten = (self.format != Format::CsvAsRead)
            .then(|| kept.rewritten(cell, self.notation))
            .flatten();
        (rewritten.map_or(cell.text.into(), Cow::from), cell.kind)
    }

    /// The cells under the last headings.
    pub(super) fn remarks(&self, record: &Record) -> impl Iterator<Item = String> {
        let phase = record.phase.map(|phase| phase.to_string());
        let warnings: Vec<_> = record.warnings().map(|(_, text)| &**text).collect();
        let cells = [
            phase.or_else(|| Some(record.remarks.as_ref()?.phase.clone())).unwrap_or_default(),
            self.model.clone(),
            warnings.join("; "),
            record.error().unwrap_or_default().into(),
        ];
        cells.into_iter().skip(REMARKS.len() - self.remarks.len())
    }

    /// Moves each value of a gauge column, so that the column's unit shows it as counted from its
    /// row's own barometer. JSON has absolute values.
    pub(in crate::tabular) fn count_from_barometer(&self, piece: &mut Piece) {
        for (Added { column: Column { unit, .. }, .. }, values) in
            self.added.iter().zip(&mut piece.values)
        {
            if is_gauge(unit) && self.format != Format::Json {
                for (value, record) in values
                    .iter_mut()
                    .zip(&piece.records)
                    .filter(|(_, own)| own.atmosphere.is_some())
                {
                    *value = unit.to_si(unit.clone().under(record.atmosphere).number(*value));
                }
            }
        }
    }

    /// Turns a piece's values from SI into the units of their columns.
    pub(super) fn convert(&self, piece: &mut Piece) {
        // In a loop of their own, the divisions overlap. The sum turns −0 into 0.
        for (added, values) in self.added.iter().zip(&mut piece.values) {
            for value in values {
                *value = rounded(added.column.unit.number(*value), FULL_DIGITS) + 0.0;
            }
        }
    }
}
