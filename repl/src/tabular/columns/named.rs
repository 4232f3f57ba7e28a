//! The column that an option names, and the option that would name a column.

use std::collections::HashSet;

use crate::numeral::is_value;
use crate::tabular::error::{Error, Result, brief, listed, shell_word};
use crate::tabular::options::Options;
use crate::tabular::sheet::heading::words;
use crate::tabular::sheet::time::Timestamp;
use crate::tabular::sheet::{Heading, Spreadsheet};

/// Whether `--column` names a column.
pub(crate) fn is_named(column: usize, heading: &Heading, options: &Options) -> bool {
    options
        .columns
        .iter()
        .any(|(_, name)| heading.is_called(name) || name.parse() == Ok(column + 1))
}

/// The column for an `input` that has this heading, exactly or else loosely, or else this number.
pub(crate) fn column_called(sheet: &Spreadsheet<'_>, input: &str, name: &str) -> Result<usize> {
    find(sheet, name, &|column| column_option(sheet, input, column))
}

/// As [`column_called`], for any `option` that names a column.
pub(super) fn find(
    sheet: &Spreadsheet<'_>,
    name: &str,
    option: &dyn Fn(usize) -> String,
) -> Result<usize> {
    let headings = sheet.headings();
    let tests: [&dyn Fn(usize) -> bool; 3] = [
        &|column| headings[column].text == name,
        &|column| headings[column].is_called(name),
        &|column| name.parse() == Ok(column + 1),
    ];
    let mut found =
        tests.iter().map(|test| (0..headings.len()).filter(|&i| test(i)).collect::<Vec<_>>());
    Err(match found.find(|columns| !columns.is_empty()).as_deref() {
        Some(&[column]) => return Ok(column),
        Some(columns) => {
            let options: Vec<_> = columns.iter().take(2).map(|&column| option(column)).collect();
            Error::EqualHeadings { name: brief(name), options: options.join(", or ") }
        }
        None => why_no_inputs(sheet).unwrap_or_else(|| Error::NoSuchColumn {
            name: brief(name),
            headings: listed(headings.iter().map(|h| &h.text)),
        }),
    })
}

/// The option that gives an input a column.
pub(crate) fn column_option(sheet: &Spreadsheet<'_>, input: &str, column: usize) -> String {
    format!("--column {}", shell_word(&format!("{input}={}", handle(sheet, column))))
}

/// What names a column: its heading where that is unique and any shell passes it on, else its number.
pub(super) fn handle(sheet: &Spreadsheet<'_>, column: usize) -> String {
    let headings = sheet.headings();
    let is_unique = |name: &&str| {
        (1..=40).contains(&name.chars().count())
            && !name.contains(|c: char| c.is_control() || "\"$`\\!".contains(c))
            && !name.starts_with('-')
            && headings.iter().filter(|h| h.is_called(name)).count() == 1
    };
    let name = [headings[column].title(), &headings[column].text].into_iter().find(is_unique);
    name.map_or_else(|| (column + 1).to_string(), str::to_owned)
}

pub(crate) fn is_numeric(sheet: &Spreadsheet<'_>, column: usize) -> bool {
    sheet.sample(column).any(|cell| is_value(cell.text))
}

/// Why no option could find the inputs in this sheet, if that is so.
pub(crate) fn why_no_inputs(sheet: &Spreadsheet<'_>) -> Option<Error> {
    const TAGS: [&str; 10] = [
        "tag",
        "tagname",
        "name",
        "point",
        "parameter",
        "variable",
        "signal",
        "sensor",
        "item",
        "channel",
    ];
    const VALUES: [&str; 4] = ["value", "val", "reading", "wert"];
    let headings = sheet.headings();
    let is_datum = |own: &&Heading| is_value(&own.text) || Timestamp::guess(&own.text).is_some();
    if 2 * headings.iter().filter(is_datum).count() >= headings.len() {
        return Some(Error::NoHeader);
    }
    let says = |column: usize, list: &[&str]| {
        words(&headings[column].text).iter().any(|word| list.contains(&&**word))
    };
    let has_tags = |&column: &usize| {
        let count = HashSet::<_>::from_iter(sheet.sample(column).map(|cell| cell.text)).len();
        let is_repeated = count > 1 && count < sheet.sample(column).count();
        !is_numeric(sheet, column) && (says(column, &TAGS) || is_repeated && headings.len() <= 3)
    };
    let tags = (0..headings.len()).find(has_tags)?;
    let values = (0..headings.len()).find(|&i| says(i, &VALUES) && is_numeric(sheet, i))?;
    let [tags, values] = [tags, values].map(|column| brief(&headings[column].text));
    Some(Error::OneTagARow { tags, values })
}
