//! The rows of a file, as values for the names that its headings name.

use std::collections::BTreeSet;

use super::{Case, Remarks, Script};
use crate::error::{Error, Result, Status};
use crate::eval::Quantity;
use crate::numeral::Mark;
use crate::syntax::{is_name_char, reserved_as};
use crate::tabular::sheet::{Heading, Notation, Row, Rows, Spreadsheet, TOTAL_NOTICE, heading};
use crate::tabular::{self, brief, listed};
use crate::units::Unit;

/// The words of a script that could be names. Its file is opened before it is parsed, since the
/// parser must be told which words are names.
pub(crate) struct Mentions(BTreeSet<String>);

impl Mentions {
    pub(crate) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let code = lines.filter_map(|line| line.split('#').next());
        let words = code.flat_map(|code| code.split(|c| !is_name_char(c)));
        let names = words.filter(|word| word.starts_with(|c: char| c.is_alphabetic() || c == '_'));
        Self(names.filter(|name| reserved_as(name).is_none()).map(str::to_owned).collect())
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.0.contains(word)
    }

    /// The word that a heading names. `Live steam [bar]` names `live_steam`.
    pub(crate) fn named_by(&self, heading: &Heading) -> Option<&str> {
        let spellings = [&heading.text, &heading.name].map(|text| text.replace([' ', '-'], "_"));
        let in_any_case = |text: &String| {
            let mut words = self.0.iter().filter(|word| word.eq_ignore_ascii_case(text));
            words.next().filter(|_| words.next().is_none())
        };
        spellings
            .iter()
            .find_map(|text| self.0.get(text).or_else(|| in_any_case(text)))
            .map(|w| &**w)
    }

    /// All that a sheet's headings name.
    pub(crate) fn in_sheet(&self, sheet: &Spreadsheet<'_>) -> Vec<String> {
        sheet.headings().iter().filter_map(|h| self.named_by(h)).map(str::to_owned).collect()
    }
}

/// A column that gives a name its values.
struct Column {
    index: usize,
    name: String,
    /// Of the cells that have none of their own.
    unit: Option<Unit>,
    /// That of its first value.
    example: Option<Quantity>,
}

/// The columns that are read.
pub(crate) struct Columns {
    columns: Vec<Column>,
    notation: Notation,
}

impl Columns {
    /// Adds to the script's warnings what was assumed.
    pub(crate) fn choose(
        sheet: &Spreadsheet<'_>,
        mentions: &Mentions,
        script: &mut Script,
        swept: &[&str],
        decimal: Option<Mark>,
    ) -> Result<Self> {
        let mut columns: Vec<Column> = Vec::new();
        for (index, heading) in sheet.headings().iter().enumerate() {
            let Some(name) = mentions.named_by(heading).filter(|name| script.has(name)) else {
                continue;
            };
            let text = brief(&heading.text);
            if script.wants(name) || swept.contains(&name) {
                let role = if script.wants(name) { "wanted" } else { "swept" };
                script.warnings.push(format!("`{name}` is {role}, so `{text}` is not read"));
            } else if columns.iter().any(|earlier| earlier.name == name) {
                return Err(Error::usage(format!("several columns name `{name}`: rename one")));
            } else {
                // In a heading that is all name, as `p_in` may be, `in` is no inch.
                let unit = heading.unit().filter(|_| heading.text.len() > name.len()).transpose();
                let unit = unit.map_err(|why| Error::usage(format!("column `{text}`: {why}")))?;
                columns.push(Column { index, name: name.to_owned(), unit, example: None });
            }
        }
        if columns.is_empty() {
            let headings = listed(sheet.headings().iter().map(|heading| &heading.text));
            return Err(Error::usage(format!(
                "no heading is a name of the script, as `top [bar]` is for `top = 150bar`: there \
                 are {headings}"
            )));
        }

        let indices: Vec<_> = columns.iter().map(|column| column.index).collect();
        let notation =
            sheet.notation(&indices, decimal).map_err(|e| Error::usage(e.to_string()))?;
        for column in &mut columns {
            let value = |row| column.read(row, notation, &mut Vec::new()).ok();
            column.example = sheet.first_rows().find_map(value);
            let heading = brief(&sheet.headings()[column.index].text);
            let checked = script.give(&column.name, column.example.as_ref());
            checked.map_err(|error| error.of(format!("column `{heading}`")))?;
        }
        Ok(Self { columns, notation })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| &*column.name)
    }

    /// A case for each row. What was assumed in reading a number is among its row's warnings.
    pub(crate) fn cases<'a>(
        &'a self,
        mut sheet: Spreadsheet<'a>,
    ) -> impl Iterator<Item = tabular::Result<Case>> + 'a {
        std::iter::from_fn(move || {
            let mut rows = Rows::default();
            if let Err(error) = sheet.read(&mut rows) {
                return Some(Err(error));
            }
            rows.iter().next().map(|row| Ok(self.case(row, &sheet)))
        })
    }

    fn case(&self, row: Row<'_>, sheet: &Spreadsheet<'_>) -> Case {
        let shape = sheet.shape();
        let mut cells: Vec<_> =
            (0..shape.width).map(|i| self.notation.with_points(row.cell(i))).collect();
        // Cells beyond the header would shift the added columns, so they share the last one.
        if let Some(last) = cells.last_mut() {
            (shape.width..row.width()).for_each(|i| *last += &format!(",{}", row.text(i)));
        }
        let mut warnings = Vec::new();
        let values = self.columns.iter().map(|c| c.read(row, self.notation, &mut warnings));
        let values = shape.misfit(row).map_or_else(|| values.collect(), Err);
        let (values, remarks) = match values {
            _ if shape.is_total(row) => {
                (None, Remarks { warnings: vec![TOTAL_NOTICE.into()], error: None })
            }
            Ok(values) => (Some(values), Remarks { warnings, error: None }),
            Err(why) => (None, Remarks { warnings, error: Some((Status::Refused, why)) }),
        };
        Case { cells, is_skipped: values.is_none(), values: values.unwrap_or_default(), remarks }
    }
}

impl Column {
    /// The value of a row's cell, as if it were typed with its unit.
    fn read(
        &self,
        row: Row<'_>,
        notation: Notation,
        warnings: &mut Vec<String>,
    ) -> Result<Quantity, String> {
        let (name, cell) = (&self.name, row.cell(self.index));
        if cell.text.trim().is_empty() {
            return Err(format!("{name} is empty"));
        }
        let value = notation.read(cell).and_then(|reading| {
            warnings.extend(reading.notice);
            let unit = match &*reading.unit {
                "" => self.unit.clone(),
                label => Some(heading::unit(&brief(label))?),
            };
            let value = Quantity::literal(reading.number, unit).map_err(|e| e.to_string())?;
            match &self.example {
                Some(first) if first.dimension != value.dimension => {
                    Err(format!("`{}` is not {}", brief(cell.text), first.dimension.describe()))
                }
                _ => Ok(value),
            }
        });
        value.map_err(|why| format!("{name}: {why}"))
    }
}
