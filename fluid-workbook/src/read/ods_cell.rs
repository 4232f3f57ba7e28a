//! What one cell of an OpenDocument spreadsheet holds.

use rust_xlsxwriter::ExcelDateTime;

use super::cell::Kind;
use super::format::{Format, label};
use super::limits;
use super::xml::{Xml, number, truth, unescaped};
use crate::error::Result;

/// What a cell holds. Dates and times are numbers, so that they are shown as those of `.xlsx` are.
pub(super) enum Content {
    /// A number, and what it means.
    Number(f64, Format),
    /// A text, which may be blank, and what it stands for.
    Text(String, Kind),
}

/// Reads the cell that has just opened, and says how many columns it fills. Adds to `blanks`
/// those that its text gives as counts.
pub(super) fn read(xml: &mut Xml<'_>, blanks: &mut u64) -> Result<(u32, Content)> {
    let (mut count, mut is_formula, mut kind) = (1, false, String::new());
    // Each type has its own attribute for the value.
    let mut values: [Option<String>; 5] = Default::default();
    xml.each(&mut |key, value| {
        match key {
            // LibreOffice gives a second type, which tells an error from a text or a 0.
            "value-type" if kind.is_empty() || value == "error" => value.clone_into(&mut kind),
            "value" => values[0] = Some(value.to_owned()),
            "date-value" => values[1] = Some(value.to_owned()),
            "time-value" => values[2] = Some(value.to_owned()),
            "boolean-value" => values[3] = Some(value.to_owned()),
            "string-value" => values[4] = Some(unescaped(value)?),
            "number-columns-repeated" => count = number(value)?,
            "formula" => is_formula = true,
            _ => {}
        }
        Ok(())
    })?;
    let shown = paragraphs(xml, blanks)?;
    let has_text = shown.is_some();
    let shown = shown.unwrap_or_default();
    let content = match (&*kind, values) {
        ("percentage", [Some(value), ..]) => Content::Number(number(&value)?, Format::Percent),
        // LibreOffice types a truth as a number if its cell has the general format.
        ("float", _) if shown == "TRUE" || shown == "FALSE" => Content::Text(shown, Kind::Boolean),
        ("float" | "currency" | "", [Some(value), ..]) if !value.is_empty() => {
            let value = number(&value)?;
            let label = shown_label(&shown, value);
            // Not every writer gives a percentage its own type.
            let is_percent = label.is_none()
                && shown_label(&shown, 100.0 * value).is_some_and(|label| label.contains('%'));
            Content::Number(value, if is_percent { Format::Percent } else { Format::Number(label) })
        }
        ("date", [_, Some(date), ..]) => match serial(&date) {
            Some(days) => Content::Number(days, Format::Date { shows_hours: shown.contains(':') }),
            None => Content::Text(date.replacen('T', " ", 1), Kind::Date),
        },
        ("time", [_, _, Some(time), ..]) => match duration(&time) {
            Some(days) if hides_days(&shown, days) => {
                Content::Number(days, Format::Date { shows_hours: true })
            }
            Some(days) => Content::Number(days, Format::Duration),
            None => Content::Text(time, Kind::Text),
        },
        ("boolean", [.., Some(value), _]) => {
            Content::Text(truth(&value)?.to_string().to_uppercase(), Kind::Boolean)
        }
        ("string", [.., Some(text)]) if !text.is_empty() || !has_text => {
            Content::Text(text, Kind::Text)
        }
        _ if is_formula && !has_text => Content::Text(shown, Kind::Unsaved),
        _ => Content::Text(shown, Kind::Text),
    };
    Ok((count, content))
}

/// The text that the cell shows, without its comments and drawings.
fn paragraphs(xml: &mut Xml<'_>, blanks: &mut u64) -> Result<Option<String>> {
    let (cell, mut shown) = (xml.depth, None::<String>);
    while xml.next_inside(cell)? {
        if xml.name != "p" && xml.name != "h" {
            xml.skip()?;
            continue;
        }
        if let Some(text) = &mut shown {
            text.push('\n');
        }
        let text = shown.get_or_insert_default();
        while xml.advance(cell + 1, Some(text))? {
            match &*xml.name {
                "s" => {
                    let count = xml.get("c")?.parse().unwrap_or(1_u32);
                    limits::PIECE.check(count.into())?;
                    // A few bytes stand for any number of blanks, which take time to pass over.
                    *blanks += u64::from(count);
                    limits::TEXTS.check(*blanks)?;
                    *text += &" ".repeat(count as usize);
                }
                "tab" => text.push('\t'),
                "line-break" => text.push('\n'),
                "annotation" | "ruby-text" => xml.skip()?,
                _ => {}
            }
        }
    }
    Ok(shown)
}

/// The label in a number's shown text: `barg` in `1,200.5 barg`. That spares reading the styles.
fn shown_label(shown: &str, value: f64) -> Option<String> {
    // No format is so long, and most show a plain number.
    if shown.len() > 1024 || shown.parse::<f64>().is_ok() {
        return None;
    }
    // A minus or brackets mark a negative number.
    let bracketed = shown.trim().strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    let shown = bracketed.unwrap_or(shown).trim_start_matches('-');
    let is_digit = |c: char| c.is_ascii_digit();
    let start = shown.find(is_digit)?;
    let start = shown[..start].strip_suffix(['.', ',']).map_or(start, str::len);
    let (mut digits, mut decimals, mut rest) = (String::new(), 0, &shown[start..]);
    loop {
        let mark = rest.chars().next().filter(|&c| !is_digit(c));
        let group = &rest[mark.map_or(0, char::len_utf8)..];
        let length = group.find(|c| !is_digit(c)).unwrap_or(group.len());
        match (mark, length) {
            (None | Some('.' | ','), 1..) => decimals = mark.map_or(0, |_| length),
            (Some(' ' | '\u{a0}' | '\u{202f}' | '\'' | '’'), 3) => {}
            _ => break,
        }
        digits += &group[..length];
        rest = &group[length..];
    }
    let mut power = 0;
    if let Some(signed) = rest.strip_prefix(['E', 'e']) {
        let after = signed.trim_start_matches(['+', '-']).trim_start_matches(is_digit);
        if let Ok(exponent) = signed[..signed.len() - after.len()].parse::<i16>() {
            (power, rest) = (i32::from(exponent), after);
        }
    }
    // A format may show thousands, whose unit is not the value's. The last mark has two readings.
    let digits: f64 = digits.parse().ok()?;
    let is_value = |decimals: usize| {
        let scaled = value.abs() * 10_f64.powi(decimals as i32 - power);
        (scaled - digits).abs() <= 0.5 + 1e-9 * digits
    };
    label(&format!("{} {rest}", &shown[..start])).filter(|_| is_value(decimals) || is_value(0))
}

/// Whether a time is shown by the clock, as a log's stamps may be, and not as all its hours.
fn hides_days(shown: &str, days: f64) -> bool {
    let hours = shown.split(':').next().and_then(|hours| hours.parse::<f64>().ok());
    hours.is_some_and(|hours| hours < (24.0 * days).floor())
}

/// The serial number of `2024-03-01` or `2024-03-01T06:00:00`, if it has one.
fn serial(text: &str) -> Option<f64> {
    let (day, time) = text.split_once('T').unwrap_or((text, "0:0:0"));
    let (mut day, mut time) = (day.splitn(3, '-'), time.splitn(3, ':'));
    let (year, month, day) =
        (day.next()?.parse().ok()?, day.next()?.parse().ok()?, day.next()?.parse().ok()?);
    let days = match (year, month, day) {
        // LibreOffice's day 0, which a time alone may have.
        (1899, 12, 30) => 0.0,
        (..1900, ..) => return None,
        _ => ExcelDateTime::from_ymd(year, month, day).ok()?.to_excel(),
    };
    let mut field = || time.next()?.parse::<f64>().ok();
    Some(days + (3600.0 * field()? + 60.0 * field()? + field()?) / 86_400.0)
}

/// The days of a duration such as `PT08H00M00S`.
fn duration(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |text| (-1.0, text));
    let text = text.strip_prefix('P')?;
    let (days, time) = text.split_once('T').unwrap_or((text, ""));
    let days = if days.is_empty() { 0.0 } else { days.strip_suffix('D')?.parse().ok()? };
    let (mut seconds, mut rest) = (0.0, time);
    for (unit, length) in [('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((count, after)) = rest.split_once(unit) {
            (seconds, rest) = (seconds + length * count.parse::<f64>().ok()?, after);
        }
    }
    rest.is_empty().then_some(sign * (days + seconds / 86_400.0))
}
