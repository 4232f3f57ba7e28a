//! Dates and times as logs write them: `2024-03-01T06:00:00Z`, `01-Mar-24 06:00:00`, `3/1/2024 6:00 AM`.

use std::collections::HashSet;

use chrono::{Datelike, Days, NaiveDate};

pub(in crate::tabular) const DAY: f64 = 86_400.0;
/// Spreadsheets count their days from this one, and so do we.
const EPOCH: NaiveDate = NaiveDate::from_ymd_opt(1899, 12, 30).expect("a date");
/// The first Monday, in seconds. Periods and ticks count from it, so that a week starts on one.
pub(in crate::tabular) const MONDAY: f64 = 2.0 * DAY;

/// The dates that have one reading.
const PLAIN: [&str; 13] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%Y年%m月%d日",
    "%d-%B-%Y",
    "%d-%B-%y",
    "%d %B %Y",
    "%d %B %y",
    "%d/%B/%Y",
    "%B %d, %Y",
    "%B %d %Y",
    "%B-%d-%Y",
    "%d.%m.%Y",
];

/// The order of day, month and year in a date such as `01/03/24`.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::tabular) enum Order {
    Dmy,
    Mdy,
    Ymd,
}

impl Order {
    pub(in crate::tabular) const NAMES: [(&str, Self); 3] =
        [("dmy", Self::Dmy), ("mdy", Self::Mdy), ("ymd", Self::Ymd)];

    fn formats(self) -> &'static [&'static str] {
        match self {
            Self::Dmy => &["%d/%m/%Y", "%d/%m/%y", "%d-%m-%Y", "%d-%m-%y", "%d.%m.%y"],
            Self::Mdy => &["%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%m-%d-%y"],
            Self::Ymd => &["%y/%m/%d", "%y-%m-%d", "%y.%m.%d"],
        }
    }

    /// The orders in which the dates of a log can be read. It is one for `13/03/2024`.
    ///
    /// `13/03/24` and `14/03/24` are a day apart, or with the year first a year, which is not meant.
    pub(in crate::tabular) fn fitting<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<Self> {
        let dates = cells
            .filter(|cell| cell.contains(['/', '-', '.']))
            .filter_map(|cell| cell.split([' ', 'T']).next());
        let dates = HashSet::<_>::from_iter(dates);
        let readings = Self::NAMES.map(|(_, order)| {
            let days: Vec<_> =
                dates.iter().filter_map(|text| Some(date(text, Some(order))?.0 as i64)).collect();
            let span =
                days.iter().max().zip(days.iter().min()).map_or(0, |(last, first)| last - first);
            (order, days.len(), span)
        });
        let most = readings.iter().map(|&(_, count, _)| count).max();
        let fitting = readings.iter().filter(|&&(_, count, _)| Some(count) == most);
        let is_outdone = |order: Self, span: i64| {
            order == Self::Ymd && fitting.clone().any(|&(.., own)| 100 * own < span)
        };
        fitting
            .clone()
            .filter(|&&(order, _, span)| !is_outdone(order, span))
            .map(|own| own.0)
            .collect()
    }

    /// The one order that fits, if only one does.
    pub(in crate::tabular) fn infer<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Self> {
        if let [only] = Self::fitting(cells)[..] { Some(only) } else { None }
    }
}

/// A date, a time of day or both.
#[derive(Clone, Copy)]
pub(in crate::tabular) struct Timestamp {
    pub(in crate::tabular) days: Option<f64>,
    /// From midnight, or of a duration.
    pub(in crate::tabular) seconds: Option<f64>,
    /// 0 if it ends with its minutes, 1 with its seconds, and 2 with a fraction of those.
    precision: usize,
    /// Whether an offset from UTC follows. It is not applied.
    pub(in crate::tabular) has_zone: bool,
}

impl Timestamp {
    /// Without an `order`, a date that needs one is not read.
    pub(in crate::tabular) fn read(text: &str, order: Option<Order>) -> Option<Self> {
        let text = text.replace(fluid_units::is_space, " ");
        let (days, time) = match date(text.trim(), order) {
            Some((days, "")) => {
                return Some(Self {
                    days: Some(days),
                    seconds: None,
                    precision: 0,
                    has_zone: false,
                });
            }
            Some((days, rest)) => {
                (Some(days), rest.strip_prefix([' ', 'T', '_', ','])?.trim_start())
            }
            None => (None, text.trim()),
        };
        let end =
            time.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(time.len());
        let (clock, fraction) = time[..end].split_once(['.', ',']).unwrap_or((&time[..end], ""));
        let mut fields = clock.split(':');
        let hours = f64::from(fields.next()?.parse::<u16>().ok()?);
        let sixtieths =
            |field: &str| field.parse::<u8>().ok().filter(|&n| n < 60 && field.len() == 2);
        let (minutes, seconds) = (sixtieths(fields.next()?)?, fields.next().map(sixtieths));
        let precision = match (seconds, fraction, fields.next()) {
            (None, "", None) => 0,
            (Some(Some(_)), fraction, None) => 1 + usize::from(!fraction.is_empty()),
            _ => return None,
        };
        let ending = time[end..].trim_start().replace('.', "").to_ascii_uppercase();
        let is_offset = |rest: &str| {
            (2..=5).contains(&rest.len()) && rest.bytes().all(|b| b == b':' || b.is_ascii_digit())
        };
        let (hours, has_zone) = match &*ending {
            "" => (hours, false),
            "AM" if hours <= 12.0 => (hours % 12.0, false),
            "PM" if hours <= 12.0 => (hours % 12.0 + 12.0, false),
            "Z" | "UTC" | "GMT" => (hours, true),
            zone if days.is_some()
                && matches!(zone.as_bytes(), [_, _, b'T'] | [_, _, _, b'T'])
                && zone.bytes().all(|b| b.is_ascii_uppercase()) =>
            {
                (hours, true)
            }
            _ if days.is_some() && ending.strip_prefix(['+', '-']).is_some_and(is_offset) => {
                (hours, true)
            }
            _ => return None,
        };
        let whole =
            3600.0 * hours + 60.0 * f64::from(minutes) + f64::from(seconds.flatten().unwrap_or(0));
        let seconds = whole + format!("0.{fraction}").parse::<f64>().ok()?;
        (days.is_none() || seconds <= DAY).then_some(Self {
            days,
            seconds: Some(seconds),
            precision,
            has_zone,
        })
    }

    /// As [`Timestamp::read`], in whichever order fits.
    pub(in crate::tabular) fn guess(text: &str) -> Option<Self> {
        Order::NAMES.into_iter().find_map(|(_, order)| Self::read(text, Some(order)))
    }

    /// In seconds from the epoch, or without a date from midnight.
    pub(in crate::tabular) fn instant(self) -> f64 {
        self.days.unwrap_or(0.0) * DAY + self.seconds.unwrap_or(0.0)
    }

    /// The number format in which a spreadsheet shows all of it.
    pub(in crate::tabular) fn format(self) -> &'static str {
        let formats = match (self.days, self.seconds) {
            (_, None) => ["yyyy-mm-dd"; 3],
            (Some(_), _) => ["yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss", "yyyy-mm-dd hh:mm:ss.000"],
            (None, Some(DAY..)) => ["[h]:mm", "[h]:mm:ss", "[h]:mm:ss.000"],
            (None, _) => ["hh:mm", "hh:mm:ss", "hh:mm:ss.000"],
        };
        formats[self.precision]
    }
}

/// The days of the date that starts a text, and the rest of the text.
fn date(text: &str, order: Option<Order>) -> Option<(f64, &str)> {
    let mark = text.chars().find(|c| !c.is_ascii_alphanumeric())?;
    let formats = order.map_or(&[][..], Order::formats).iter().chain(&PLAIN);
    formats.filter(|format| format[2..].starts_with(mark)).find_map(|format| {
        let (date, rest) = NaiveDate::parse_and_remainder(text, format).ok()?;
        let is_whole =
            (1901..=9999).contains(&date.year()) && !rest.starts_with(|c: char| c.is_ascii_digit());
        is_whole.then(|| ((date - EPOCH).num_days() as f64, rest))
    })
}

/// The parts of an instant that a `step` between instants makes worth showing: its date in ISO 8601,
/// if it has one, and its time of day.
pub(in crate::tabular) fn spelled(instant: f64, step: f64, has_date: bool) -> String {
    let seconds = instant.round() as u64;
    let (days, seconds) =
        if has_date { (seconds / 86_400, seconds % 86_400) } else { (0, seconds) };
    let date =
        EPOCH.checked_add_days(Days::new(days)).filter(|_| has_date).map(|date| date.to_string());
    let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    let time = match step {
        _ if has_date && step % DAY == 0.0 => None,
        _ if step % 60.0 == 0.0 => Some(minutes),
        _ => Some(format!("{minutes}:{:02}", seconds % 60)),
    };
    Vec::from_iter(date.into_iter().chain(time)).join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_and_times_become_serial_numbers() {
        // 1 February 2006 is 38,749 days after 30 December 1899.
        for (texts, serial) in [
            (
                "2006-02-01|2006/2/1|01.02.2006|01-Feb-06|1 February 2006|Feb 1, 2006|2006年2月1日",
                38_749.0,
            ),
            ("10:05:54|10:05:54 AM|10:05:54\u{202f}a.m.", 0.420_763_9),
            (
                "2006-02-01T10:05:54.0|01-FEB-2006 10:05:54|2006-02-01 10:05:54+01:00",
                38_749.420_763_9,
            ),
            ("2/1/2006 12:00 AM|2006-01-31 24:00|02/01/06", 38_749.0),
            ("2/1/2006 12:00:00 PM", 38_749.5),
            ("36:00", 1.5),
        ] {
            for text in texts.split('|') {
                let read = Timestamp::read(text, Some(Order::Mdy)).expect(text);
                assert!((read.instant() / DAY - serial).abs() < 1e-7, "{text}");
            }
        }
        for text in "01/02/2006|2006-02-30|1:2|10:61|13:00 PM|2006-02-01 25:00|a b|10.120.130.140"
            .split('|')
        {
            assert!(Timestamp::read(text, None).is_none(), "{text}");
        }
    }

    #[test]
    fn only_the_dates_themselves_prove_their_order() {
        let infer = |cells: &'static str| Order::infer(cells.split('|'));
        assert!(infer("01/03/24|02/03/24").is_none() && infer("13/03/24|03/13/24").is_none());
        assert!(infer("01/03/24|13/03/24") == Some(Order::Dmy) && infer("24/03/01").is_none());
        assert!(
            infer("15.03.22|15.03.23").is_none() && infer("13.03.24|14.03.24") == Some(Order::Dmy)
        );
        assert!(infer("3/1/2024 6:00|3/13/2024 6:00") == Some(Order::Mdy));
    }
}
