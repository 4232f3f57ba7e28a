//! A table as aligned text, CSV or JSON, written as its rows arrive.

use std::io::Write;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use super::csv::csv_field;
use super::json::PLUS_MINUS;
use super::output::{Output, Style};
use crate::answer::{Number, Wanted};
use crate::error::Result;
use crate::number::{FULL_DIGITS, significant, trimmed};
use crate::settings::{Format, Settings};
use crate::text::{padded, wrap};
use crate::units::{Unit, Units};

/// Text waits for so many rows, to learn how wide its columns are.
const MEASURED_ROWS: usize = 500;

/// The last column is broken into lines only if the terminal leaves it so many columns.
const NARROWEST_PROSE: usize = 20;

/// A column's heading, and the unit in which text and CSV show its numbers.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) unit: Unit,
}

impl Column {
    pub(crate) fn new(name: impl Into<String>, unit: Unit) -> Self {
        Self { name: name.into(), unit }
    }

    /// The column of something that is wanted.
    pub(crate) fn of(wanted: &Wanted, units: &Units) -> Self {
        Self::new(&wanted.name, wanted.unit_in(units))
    }

    /// The column of a calculated number. CSV keeps to the chosen system, unless a unit was asked for.
    pub(crate) fn of_number(name: &str, number: &Number, settings: &Settings) -> Self {
        let is_own = number.is_converted || settings.format == Format::Text;
        let own =
            number.unit.clone().filter(|_| is_own).map(|unit| unit.under(settings.atmosphere));
        Self::new(name, own.unwrap_or_else(|| number.unit_in(&Units::new(settings.system))))
    }

    /// The column of its error bars.
    pub(crate) fn plus_minus(&self, format: Format) -> Self {
        let name = if format == Format::Text {
            "±".into()
        } else {
            format!("{} {PLUS_MINUS}", self.name)
        };
        Self::new(name, self.unit.difference())
    }

    /// A column of words or plain numbers.
    pub(crate) fn plain(name: impl Into<String>) -> Self {
        Self::new(name, Unit::ONE)
    }

    /// The CSV heading: `p [MPa]`.
    pub(crate) fn heading(&self) -> String {
        match self.unit.to_string() {
            unit if unit.is_empty() => self.name.clone(),
            unit => format!("{} [{unit}]", self.name),
        }
    }
}

/// What stands in a column. Numbers are in SI.
#[derive(Clone, Debug)]
pub(crate) enum Cell {
    /// A result, which text rounds to the chosen digits.
    Number(f64),
    /// An input or a count, shown as it was typed.
    Exact(f64),
    /// A deviation, of which text shows three digits.
    Rough(f64),
    Text(String),
    /// An index, which JSON gives as an integer.
    Count(usize),
    /// Texts, which JSON gives as a list.
    Words(Vec<String>),
    /// No value: `-` in text, nothing in CSV, `null` in JSON.
    Missing,
}

impl Cell {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// An error bar, which is NaN if it is not known.
    pub(super) fn plus_minus(size: Option<f64>) -> Self {
        size.filter(|size| size.is_finite()).map_or(Self::Missing, Self::Rough)
    }

    /// The cell as text shows it.
    pub(crate) fn show(&self, unit: &Unit, digits: usize) -> String {
        match self {
            Self::Number(si) => significant(unit.number(*si), digits),
            Self::Exact(si) => trimmed(unit.number(*si), digits.max(12)),
            Self::Rough(si) => significant(unit.number(*si), digits.min(3)),
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Words(words) => words.join("; "),
            Self::Missing => "-".to_owned(),
        }
    }

    fn csv(&self, unit: &Unit) -> String {
        match self {
            Self::Number(si) | Self::Exact(si) | Self::Rough(si) => {
                trimmed(unit.number(*si), FULL_DIGITS)
            }
            Self::Text(_) | Self::Count(_) | Self::Words(_) => {
                csv_field(&self.show(unit, 0)).into_owned()
            }
            Self::Missing => String::new(),
        }
    }

    pub(crate) fn json(&self) -> Value {
        match self {
            Self::Number(si) | Self::Exact(si) | Self::Rough(si) => (*si).into(),
            Self::Text(text) => text.as_str().into(),
            Self::Count(count) => (*count).into(),
            Self::Words(words) => words.as_slice().into(),
            Self::Missing => Value::Null,
        }
    }
}

/// Call [`Table::row`] for each row, then [`Table::finish`].
///
/// In JSON a row is an object with the columns' names as keys.
pub(crate) struct Table {
    columns: Vec<Column>,
    format: Format,
    digits: usize,
    waiting: Vec<Vec<Cell>>,
    /// Set once the header is out.
    layout: Option<Vec<Layout>>,
}

/// The widths of a text column.
#[derive(Default)]
struct Layout {
    total: usize,
    /// From the decimal point on. `None` in a column without numbers, which is set flush left.
    fraction: Option<usize>,
}

impl Table {
    pub(crate) fn new(columns: Vec<Column>, settings: &Settings) -> Self {
        Self::in_format(columns, settings.format, settings.digits)
    }

    pub(crate) fn in_format(columns: Vec<Column>, format: Format, digits: usize) -> Self {
        Self { columns, format, digits, waiting: Vec::new(), layout: None }
    }

    /// Adds a row. Fails if the output does, or at Ctrl-C.
    pub(crate) fn row(&mut self, out: &mut Output, cells: Vec<Cell>) -> Result<()> {
        crate::interrupt::check()?;
        self.waiting.push(cells);
        let measuring = self.format == Format::Text && self.layout.is_none();
        if measuring && self.waiting.len() < MEASURED_ROWS { Ok(()) } else { self.write(out) }
    }

    pub(crate) fn finish(mut self, out: &mut Output) -> Result<()> {
        self.write(out)
    }

    fn write(&mut self, out: &mut Output) -> Result<()> {
        let layout = match self.layout.take() {
            Some(layout) => layout,
            None => self.header(out)?,
        };
        for row in std::mem::take(&mut self.waiting) {
            let cells = row.iter().zip(&self.columns);
            let line = match self.format {
                Format::Text => {
                    let mut texts: Vec<_> =
                        cells.map(|(c, col)| c.show(&col.unit, self.digits)).collect();
                    fit_last(&mut texts, &layout, out.screen.width);
                    align(texts.into_iter(), &layout, true)
                }
                Format::Csv => cells.map(|(c, col)| c.csv(&col.unit)).collect::<Vec<_>>().join(","),
                Format::Json => {
                    Value::from_iter(cells.map(|(c, col)| (&col.name, c.json()))).to_string()
                }
            };
            writeln!(out, "{line}")?;
        }
        self.layout = Some(layout);
        Ok(())
    }

    fn header(&self, out: &mut Output) -> Result<Vec<Layout>> {
        match self.format {
            Format::Json => {}
            Format::Csv => {
                let fields: Vec<_> =
                    self.columns.iter().map(|c| csv_field(&c.heading()).into_owned()).collect();
                let header = fields.join(",");
                if header != out.csv_header {
                    writeln!(out, "{header}")?;
                    out.csv_header = header;
                }
            }
            Format::Text => {
                let layout: Vec<_> = (0..self.columns.len()).map(|i| self.measure(i)).collect();
                let names = align(self.columns.iter().map(|c| c.name.clone()), &layout, false);
                let units = align(self.columns.iter().map(|c| c.unit.to_string()), &layout, false);
                for (style, line) in [(Style::Strong, names), (Style::Faint, units)] {
                    if !line.is_empty() {
                        writeln!(out, "{}", out.paint(style, &line))?;
                    }
                }
                return Ok(layout);
            }
        }
        Ok(Vec::new())
    }

    fn measure(&self, index: usize) -> Layout {
        let Column { name, unit } = &self.columns[index];
        let unit_width = unit.to_string().width();
        let mut total = name.width().max(unit_width);
        let (mut whole, mut fraction) = (0, (unit_width > 0).then_some(0));
        for cell in self.waiting.iter().filter_map(|row| row.get(index)) {
            let text = cell.show(unit, self.digits);
            if let Cell::Text(_) | Cell::Words(_) = cell {
                total = total.max(text.width());
            } else {
                whole = whole.max(text.len() - fraction_width(&text));
                fraction = fraction.max(Some(fraction_width(&text)));
            }
        }
        Layout { total: total.max(whole + fraction.unwrap_or(0)), fraction }
    }
}

/// ` ± 0.549`, for a value in this unit. An exact value has nothing after it.
pub(super) fn plus_minus_text(size: Option<f64>, unit: &Unit, digits: usize) -> String {
    match size {
        None | Some(0.0) => String::new(),
        Some(size) if size.is_nan() => " ± ?".to_owned(),
        Some(size) => format!(" ± {}", trimmed(unit.difference().number(size), digits.min(3))),
    }
}

/// The length of a number from its decimal point on.
pub(super) fn fraction_width(number: &str) -> usize {
    number.find(['.', 'e']).map_or(0, |point| number.len() - point)
}

/// Breaks the words in the last cell of a row into lines that fit a terminal's `width`.
fn fit_last(texts: &mut [String], layout: &[Layout], width: Option<usize>) {
    let start = layout.iter().rev().skip(1).map(|column| column.total + 2).sum();
    if let Some((last, width)) = texts.last_mut().zip(width)
        && start + NARROWEST_PROSE <= width
    {
        *last = wrap(last, start, start, width);
    }
}

/// One line of text, with numbers lined up on their points if `on_points`.
fn align(texts: impl Iterator<Item = String>, layout: &[Layout], on_points: bool) -> String {
    let mut line = String::new();
    for (text, &Layout { total, fraction }) in texts.zip(layout) {
        line += &match fraction {
            None => padded(&text, total) + "  ",
            Some(fraction) => {
                let numeric = on_points && (text == "-" || text.parse::<f64>().is_ok());
                let pad = if numeric { fraction.saturating_sub(fraction_width(&text)) } else { 0 };
                format!("{:>total$}  ", text + &" ".repeat(pad))
            }
        };
    }
    line.truncate(line.trim_end().len());
    line
}
