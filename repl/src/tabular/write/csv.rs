//! CSV, in the program's own style or in the input's.

use fluid_core::PhaseKind;

use super::layout::Layout;
use crate::numeral::Mark;
use crate::render::delimited_field;
use crate::tabular::options::Format;
use crate::tabular::record::Piece;
use crate::tabular::sheet::Delimiter;

/// The start of the file, up to its first row.
pub(super) fn header(layout: &Layout) -> Vec<u8> {
    let (mut lines, style) = (Lines::new(layout, 0), &layout.style);
    if style.has_byte_order_mark {
        lines.text.push('\u{feff}');
    }
    if style.names_delimiter {
        lines.text += &format!("sep={}{}", char::from(lines.delimiter), style.line_end);
    }
    layout.headings().iter().for_each(|heading| lines.field(heading));
    lines.end();
    style.encode(lines.text)
}

pub(super) fn rows(layout: &Layout, piece: &mut Piece) -> Vec<u8> {
    layout.convert(piece);
    let mut lines =
        Lines::new(layout, piece.rows.size() + piece.records.len() * 20 * (layout.added.len() + 2));
    let has_commas = layout.format == Format::CsvAsRead && layout.notation.mark() == Mark::Comma;
    // Most pieces have no cell that needs quotation marks, and most rows no remark but their phase.
    let is_bare = !layout.has_commas()
        && !piece.rows.has_any([b',', b';', b'\t', b'"', b'\r', b'\n', lines.delimiter]);
    let mut endings: Vec<(PhaseKind, String)> = Vec::new();
    let mut digits = zmij::Buffer::new();
    for (index, record) in piece.records.iter().enumerate() {
        let row = piece.rows.row(record.row);
        for kept in &layout.kept {
            let text = row.text(kept.column);
            match text.as_bytes().first() {
                Some(first) if is_bare && record.is_plain && first.is_ascii_alphanumeric() => {
                    lines.put(text)
                }
                _ => lines.field(&layout.cell(kept, row).0),
            }
        }
        for value in piece.values_of(index) {
            let number = value.map_or("", |value| digits.format(value));
            let is_whole = matches!(number.as_bytes(), [.., b'.', b'0']);
            match &number[..number.len() - 2 * usize::from(is_whole)] {
                number if has_commas => lines.field(&number.replace('.', ",")),
                number => lines.put(number),
            }
        }
        let phase = record.phase.filter(|_| record.remarks.is_none());
        if let Some((_, ending)) = endings.iter().find(|ending| Some(ending.0) == phase) {
            lines.text += ending;
        } else {
            let start = lines.text.len();
            layout.remarks(record).for_each(|remark| lines.field(&layout.style.spell(&remark)));
            endings.extend(phase.map(|phase| (phase, lines.text[start..].to_owned())));
        }
        lines.end();
    }
    layout.style.encode(lines.text)
}

struct Lines {
    text: String,
    delimiter: u8,
    line_end: &'static str,
}

impl Lines {
    fn new(layout: &Layout, capacity: usize) -> Self {
        let delimiter =
            if let Delimiter::Char(byte) = layout.style.delimiter { byte } else { b' ' };
        Self { text: String::with_capacity(capacity), delimiter, line_end: layout.style.line_end }
    }

    #[inline]
    fn field(&mut self, text: &str) {
        self.put(&delimited_field(text, self.delimiter));
    }

    /// Adds a field that needs no quoting, and a delimiter.
    #[inline]
    fn put(&mut self, field: &str) {
        // Between blanks, an empty field would vanish.
        self.text += if field.is_empty() && self.delimiter == b' ' { "\"\"" } else { field };
        self.text.push(self.delimiter.into());
    }

    #[inline]
    fn end(&mut self) {
        self.text.pop();
        self.text += self.line_end;
    }
}
