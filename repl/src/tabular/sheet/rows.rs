//! Rows of cells, with all their text in one buffer.

use crate::tabular::error::Result;

/// The most bytes of text in one row.
pub(in crate::tabular) const MAX_ROW_BYTES: usize = 1 << 20;
/// The most cells in one row: as many as a spreadsheet has.
pub(in crate::tabular) const MAX_CELLS: usize = 16_384;

/// A file that gives its rows one by one.
pub(super) trait Source {
    /// Adds the next row that is neither empty nor a comment, and says whether there was one.
    fn read(&mut self, rows: &mut Rows) -> Result<bool>;
}

/// What a file says of a cell's type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CellKind {
    /// Nothing, as in CSV.
    Untyped,
    Text,
    /// The text has a decimal point, and ends in `%` if the workbook shows it so.
    Number,
    /// The text is in ISO 8601: a date, a time, or both.
    Date,
    /// `TRUE` or `FALSE`.
    Boolean,
    /// A formula whose value the workbook does not hold. The text is empty.
    Unsaved,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    pub(crate) text: &'a str,
    pub(crate) kind: CellKind,
}

#[derive(Clone)]
pub(crate) struct Rows {
    text: String,
    /// Where each cell starts, and the last one ends.
    cells: Vec<usize>,
    /// One for each cell of a workbook. Empty for a text file.
    kinds: Vec<CellKind>,
    /// Where each row starts and the last one ends, counted in cells.
    rows: Vec<usize>,
    /// What the format of a workbook's number shows beside it, as `barg`, with the cell's index.
    labels: Vec<(usize, String)>,
}

impl Default for Rows {
    fn default() -> Self {
        let (text, kinds, labels) = Default::default();
        Self { text, cells: vec![0], kinds, rows: vec![0], labels }
    }
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.rows.len() - 1
    }

    /// About as many bytes as the rows have in CSV.
    pub(crate) fn size(&self) -> usize {
        self.text.len() + self.cells.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Whether a cell has one of these bytes. The loop has no exit, so that it runs on vectors.
    pub(in crate::tabular) fn has_any<const N: usize>(&self, bytes: [u8; N]) -> bool {
        self.text
            .bytes()
            .fold(false, |has, own| bytes.iter().fold(has, |has, &byte| has | (own == byte)))
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> Row<'_> {
        let (from, to) = (self.rows[index], self.rows[index + 1]);
        let kinds = self.kinds.get(from..to).unwrap_or_default();
        Row { rows: self, first: from, bounds: &self.cells[from..=to], kinds }
    }

    /// Adds a copy of a row.
    pub(super) fn push_row(&mut self, row: Row<'_>) {
        for column in 0..row.len() {
            self.push_cell(row.text(column), row.cell(column).kind);
            row.label(column).into_iter().for_each(|label| self.push_label(label.to_owned()));
        }
        self.end_row();
    }

    /// Gives the last cell a label.
    pub(super) fn push_label(&mut self, label: String) {
        self.labels.push((self.cells.len() - 2, label));
    }

    /// Adds a cell to the unfinished row.
    pub(in crate::tabular) fn push_cell(&mut self, text: &str, kind: CellKind) {
        self.text += text;
        self.cells.push(self.text.len());
        if kind != CellKind::Untyped {
            self.kinds.push(kind);
        }
    }

    /// Adds the untyped cells that end at these offsets of `text`.
    pub(super) fn push_cells(&mut self, text: &str, ends: &[usize]) {
        let start = self.text.len();
        self.text += text;
        self.cells.extend(ends.iter().map(|end| start + end));
    }

    pub(in crate::tabular) fn end_row(&mut self) {
        self.rows.push(self.cells.len() - 1);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    rows: &'a Rows,
    /// The index of its first cell.
    first: usize,
    bounds: &'a [usize],
    kinds: &'a [CellKind],
}

impl<'a> Row<'a> {
    pub(crate) fn len(self) -> usize {
        self.bounds.len() - 1
    }

    /// A cell's text. It is empty beyond the row's end.
    #[inline]
    pub(crate) fn text(self, column: usize) -> &'a str {
        match self.bounds.get(column..column + 2) {
            Some(&[start, end]) => &self.rows.text[start..end],
            _ => "",
        }
    }

    #[inline]
    pub(crate) fn cell(self, column: usize) -> Cell<'a> {
        let kind = self.kinds.get(column).copied().unwrap_or(CellKind::Untyped);
        Cell { text: self.text(column), kind }
    }

    /// What a workbook shows beside a cell's number.
    #[inline]
    pub(in crate::tabular) fn label(self, column: usize) -> Option<&'a str> {
        let labels =
            Some(&self.rows.labels).filter(|all| !all.is_empty() && column < self.len())?;
        let index = labels.binary_search_by_key(&(self.first + column), |label| label.0).ok()?;
        Some(&labels[index].1)
    }

    pub(in crate::tabular) fn has_unsaved(self) -> bool {
        self.kinds.contains(&CellKind::Unsaved)
    }

    pub(crate) fn texts(self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(move |column| self.text(column))
    }

    /// The length without the empty cells at the end.
    pub(crate) fn width(self) -> usize {
        let last = (0..self.len()).rfind(|&column| !self.text(column).trim().is_empty());
        last.map_or(0, |last| last + 1)
    }
}
