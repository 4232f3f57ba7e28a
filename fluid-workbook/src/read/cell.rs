//! A cell, and the text that stands for its value.

use fluid_units::number::tidy;

use super::format::Format;

/// The milliseconds of a day.
const DAY: u64 = 86_400_000;

/// A cell that is not empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// Counted from 0 at A1.
    pub row: u32,
    /// Counted from 0 at A1.
    pub column: usize,
    /// The value, with all its digits.
    pub text: String,
    /// What the text stands for.
    pub kind: Kind,
    /// The literal text that a number's format shows beside it: `barg` for `0.0 "barg"`. There is
    /// none for percent and dates, nor where the format scales the number.
    pub label: Option<String>,
}

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Text, or an error such as `#N/A`.
    Text,
    /// A number, as in `3.5` or `85.5%`.
    Number,
    /// A date, a time or both, as in `2024-05-01 06:00:00`, or a duration, as in `36:00:00`.
    Date,
    /// `TRUE` or `FALSE`.
    Boolean,
    /// A formula whose value the file does not hold. Its text is empty.
    Unsaved,
}

/// A row and a column.
pub(super) type Position = (u32, usize);

impl Cell {
    /// A cell without a label.
    pub(super) fn new((row, column): Position, kind: Kind, text: String) -> Self {
        Self { row, column, text, kind, label: None }
    }

    /// A text, which is empty if it is blank.
    pub(super) fn text(at: Position, text: String) -> Self {
        Self::new(at, Kind::Text, if is_blank(&text) { String::new() } else { text })
    }

    /// `TRUE` or `FALSE`.
    pub(super) fn boolean(at: Position, truth: bool) -> Self {
        Self::new(at, Kind::Boolean, if truth { "TRUE" } else { "FALSE" }.to_owned())
    }

    /// A number, as its format means it. What no calendar can show stays a number.
    pub(super) fn number(at: Position, number: f64, format: &Format, is_1904: bool) -> Self {
        /// The number of 1 January 10000.
        const END: f64 = 2_958_466.0;
        let (kind, text) = match *format {
            Format::Number(ref label) => {
                return Self { label: label.clone(), ..Self::new(at, Kind::Number, plain(number)) };
            }
            Format::Percent => (Kind::Number, plain(tidy(100.0 * number)) + "%"),
            _ if !(0.0..END).contains(&number) => (Kind::Number, plain(number)),
            Format::Date { shows_hours } if number >= 1.0 => {
                let millis = (number.fract() * DAY as f64).round() as u64;
                let day = day(number as u64 + millis / DAY, is_1904);
                let has_time = shows_hours || number.fract() != 0.0;
                (Kind::Date, if has_time { format!("{day} {}", clock(millis % DAY)) } else { day })
            }
            _ => (Kind::Date, clock((number * DAY as f64).round() as u64)),
        };
        Self::new(at, kind, text)
    }

    /// The bytes of its text and label.
    pub(super) fn size(&self) -> u64 {
        (self.text.len() + self.label.as_ref().map_or(0, String::len)) as u64
    }
}

/// Whether a text shows nothing.
pub(super) fn is_blank(text: &str) -> bool {
    text.trim_start().is_empty()
}

/// The fewest digits that give the number back.
fn plain(number: f64) -> String {
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format(number);
    if let [.., b'.', b'0'] = text.as_bytes() { &text[..text.len() - 2] } else { text }.to_owned()
}

/// A time of day or a duration.
fn clock(millis: u64) -> String {
    let (hours, minutes, seconds) = (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
    match millis % 1000 {
        0 => format!("{hours:02}:{minutes:02}:{seconds:02}"),
        millis => format!("{hours:02}:{minutes:02}:{seconds:02}.{millis:03}"),
    }
}

/// The day that a serial number stands for.
fn day(serial: u64, is_1904: bool) -> String {
    // Counted from 1 March of the year 0, a leap day is the last of its year.
    let days = match serial {
        _ if is_1904 => serial + 695_361,
        ..60 => serial + 693_900,
        // Excel has this day, and the calendar does not.
        60 => return "1900-02-29".to_owned(),
        _ => serial + 693_899,
    };
    let (century, days) = ((4 * days + 3) / 146_097, (4 * days + 3) % 146_097 / 4);
    let (year, days) = (100 * century + (4 * days + 3) / 1461, (4 * days + 3) % 1461 / 4);
    let (month, day) = ((5 * days + 2) / 153 + 2, (5 * days + 2) % 153 / 5 + 1);
    format!("{:04}-{:02}-{day:02}", year + month / 12, month % 12 + 1)
}
