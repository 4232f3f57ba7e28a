//! Finds the delimiter of a text file, by trying each on its first rows.

use super::header::{Header, SEARCHED_ROWS, Sought};
use super::rows::{MAX_ROW_BYTES, Rows, Source};
use super::text::{Delimiter, Reader};
use crate::tabular::error::{Error, Result};

/// So many bytes are read before anything is decided.
pub(super) const HEAD: usize = 2 * MAX_ROW_BYTES;

/// What `--delimiter` takes, in the order of preference.
pub(in crate::tabular) const DELIMITERS: [(&str, &[Delimiter]); 5] = [
    ("comma", &[Delimiter::Char(b',')]),
    ("semicolon", &[Delimiter::Char(b';')]),
    ("tab", &[Delimiter::Char(b'\t')]),
    ("pipe", &[Delimiter::Char(b'|')]),
    ("blanks", &[Delimiter::Blanks, Delimiter::WideBlanks]),
];

/// One way to read the file.
pub(super) struct Layout {
    pub(super) delimiter: Delimiter,
    pub(super) header: Header,
}

impl Layout {
    /// `head` is the file's first [`HEAD`] bytes, or all of it.
    pub(super) fn find(
        head: &[u8],
        given: Option<&[Delimiter]>,
        sought: Sought<'_>,
    ) -> Result<Self> {
        let all = DELIMITERS.iter().flat_map(|&(_, delimiters)| delimiters);
        let allowed = all.filter(|delimiter| given.is_none_or(|given| given.contains(delimiter)));
        let mut trials: Vec<_> = allowed.map(|&delimiter| Trial::new(head, delimiter)).collect();
        let has_rows =
            |best: &Result<Self>| best.as_ref().map_or(true, |best| best.header.has_rows());
        let best = sought.or_less(|sought| Self::best(&trials, sought), has_rows);
        best.unwrap_or_else(|| Err(trials.swap_remove(0).why_no_header()))
    }

    /// Blanks count only where no character parts the rows into cells.
    fn best(trials: &[Trial], sought: Sought<'_>) -> Option<Result<Self>> {
        let best = |of_blanks: bool| {
            let trials = trials.iter().filter(|trial| trial.delimiter.is_blanks() == of_blanks);
            let layouts = trials.filter_map(|trial| trial.layout(sought));
            // Of equals, the last is the greatest.
            layouts.rev().max_by_key(|Self { header, .. }| {
                (header.good_rows > 0, header.wanted.len(), header.good_rows)
            })
        };
        let is_table =
            |Self { header, .. }: &Self| header.good_rows > 0 && header.headings.len() > 1;
        let Some(delimited) = best(false) else { return best(true).map(Ok) };
        let blanks = if is_table(&delimited) { None } else { best(true) };
        let Some(blanks) = blanks else { return Some(Ok(delimited)) };
        Some(match blanks.header.good_rows.cmp(&delimited.header.good_rows) {
            std::cmp::Ordering::Greater => Ok(blanks),
            // `1 200` under `Drum pressure` is one number or two.
            std::cmp::Ordering::Equal if is_table(&blanks) => Err(Error::OneColumnOrMore),
            _ => Ok(delimited),
        })
    }
}

/// The first rows, as one delimiter parts them.
struct Trial {
    delimiter: Delimiter,
    rows: Rows,
    /// What cut the rows short.
    fault: Option<Error>,
}

impl Trial {
    fn new(head: &[u8], delimiter: Delimiter) -> Self {
        let last_break = head.iter().rposition(|byte| b"\r\n".contains(byte));
        let whole = last_break.filter(|_| head.len() >= HEAD).map_or(head, |end| &head[..end]);
        let (mut reader, mut rows) =
            (Reader::new(whole, delimiter, usize::MAX, None), Rows::default());
        loop {
            match reader.read(&mut rows) {
                Ok(true) if rows.len() < SEARCHED_ROWS => {}
                end => return Self { delimiter, rows, fault: end.err() },
            }
        }
    }

    fn layout(&self, sought: Sought<'_>) -> Option<Layout> {
        let header = Header::find(&self.rows, Some(self.delimiter), sought)?;
        // With the wrong delimiter, a whole header is one heading.
        let is_undivided =
            matches!(&header.headings[..], [only] if only.name.contains([',', ';', '\t', '|']));
        (!is_undivided).then_some(Layout { delimiter: self.delimiter, header })
    }

    fn why_no_header(self) -> Error {
        let otherwise = if self.rows.len() == 0 { Error::Empty } else { Error::NoHeader };
        self.fault.unwrap_or(otherwise)
    }
}
