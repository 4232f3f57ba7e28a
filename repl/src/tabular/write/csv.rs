//! CSV, in the program's own style or in the input's.

use std::fmt::Write;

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
    let mut after_phase = Lines::new(layout, 0);
    after_phase.text.push(after_phase.delimiter.into());
    [&layout.model, "", ""].into_iter().for_each(|remark| after_phase.field(remark));
    let mut digits = zmij::Buffer::new();
    for (index, record) in piece.records.iter().enumerate() {
        let row = piece.rows.row(record.row);
        for kept in &layout.kept {
            lines.field(&layout.cell(kept, row).0);
        }
        for value in piece.values_of(index) {
            let number = value.map_or("", |value| digits.format(value));
            match number.strip_suffix(".0").unwrap_or(number) {
                number if has_commas => lines.field(&number.replace('.', ",")),
                number => lines.put(number),
            }
        }
        match (record.phase, &record.remarks) {
            (Some(phase), None) => {
                // Writing to a string cannot fail.
                let _ = write!(lines.text, "{phase}");
                lines.text += &after_phase.text;
            }
            _ => {
                layout.remarks(record).for_each(|remark| lines.field(&layout.style.spell(&remark)))
            }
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
