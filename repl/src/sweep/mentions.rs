//! Which headings of a file are names of a script, and which nearly are.

use std::collections::BTreeSet;

use fluid_core::Variable;
use fluid_core::text::nearest;

use crate::syntax::{is_name_char, reserved_as};
use crate::tabular::columns::{column_called, column_option, is_named, is_numeric};
use crate::tabular::sheet::{Heading, Sought, Spreadsheet};
use crate::tabular::{ATMOSPHERE, Error, Options, Result, brief};

/// No more columns than these get a warning for being like a name.
const MOST_NEAR_MISSES: usize = 12;

/// The words of a script that could be names. Its file is opened before it is parsed, since the
/// parser must be told which words are names.
pub(crate) struct Mentions(BTreeSet<String>);

impl Mentions {
    pub(crate) fn of<'a>(lines: impl Iterator<Item = &'a str>) -> Self {
        let code = lines.filter_map(|line| line.split('#').next());
        // The line that sets the barometer has no name.
        let is_setting = |rest: &str| rest.trim_start().starts_with(|c: char| c.is_ascii_digit());
        let code =
            code.filter(|code| !code.trim_start().strip_prefix(ATMOSPHERE).is_some_and(is_setting));
        let mut names = BTreeSet::new();
        for code in code {
            let words = code.split(|c| !is_name_char(c));
            names.extend(words.filter(|word| {
                word.starts_with(|c: char| c.is_alphabetic() || c == '_')
                    && reserved_as(word).is_none()
            }));
            // No line can assign to `p`, but a column can give it, as for `steam p=p`.
            let values = code.split_whitespace().filter_map(|word| Some(word.split_once('=')?.1));
            names.extend(
                values
                    .map(|word| word.split(|c| !is_name_char(c)).next().unwrap_or(word))
                    .filter(|word| Variable::from_name(word).is_some()),
            );
        }
        Self(names.into_iter().map(str::to_owned).collect())
    }

    pub(crate) fn has(&self, word: &str) -> bool {
        self.0.contains(word)
    }

    /// The word that a heading names. `Live steam [bar]` names `live_steam`.
    fn named_by(&self, heading: &Heading) -> Option<&str> {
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

    /// Calls `open` with what marks a sheet's header for this script.
    pub(crate) fn seek<T>(&self, options: &Options, open: impl FnOnce(Sought<'_>) -> T) -> T {
        let is_wanted = |column, heading: &_| {
            self.named_by(heading).is_some() || is_named(column, heading, options)
        };
        open(Sought { is_wanted: &is_wanted, count: options.columns.len().max(1) })
    }

    /// Each column that an option or else its heading gives to a name, with that name.
    pub(crate) fn in_sheet(
        &self,
        sheet: &Spreadsheet<'_>,
        options: &Options,
    ) -> Result<Vec<(usize, String)>> {
        let mut found = Vec::new();
        for (name, heading) in
            options.columns.iter().filter(|(name, _)| name != ATMOSPHERE || self.0.contains(name))
        {
            found.push((column_called(sheet, name, heading)?, name.clone()));
        }
        for (column, heading) in sheet.headings().iter().enumerate() {
            let name = self.named_by(heading).filter(|name| {
                options.column(name).is_none() && !is_named(column, heading, options)
            });
            found.extend(name.map(|name| (column, name.to_owned())));
        }
        Ok(found)
    }
}

/// A column that is not read may be meant for one of the script's `constants`. Fails if its heading
/// is that name but for punctuation or an unknown unit, and gives a warning if it is only like it.
pub(super) fn near_misses(
    sheet: &Spreadsheet<'_>,
    found: &[(usize, String)],
    constants: &[String],
    options: &Options,
) -> Result<Vec<String>> {
    let letters =
        |text: &str| String::from_iter(text.to_lowercase().chars().filter(|c| c.is_alphanumeric()));
    let mut warnings = Vec::new();
    let is_free = |&(column, heading): &(usize, &Heading)| {
        found.iter().all(|own| own.0 != column)
            && !is_named(column, heading, options)
            && is_numeric(sheet, column)
    };
    for (column, heading) in sheet.headings().iter().enumerate().filter(is_free) {
        let (title, own) = (heading.title(), letters(heading.title()));
        // What the heading says up to each of its gaps.
        let whole = &heading.text;
        let gaps = whole.match_indices(|c: char| !c.is_alphanumeric()).take(8);
        let starts: Vec<_> = gaps.map(|(at, _)| letters(&whole[..at])).collect();
        for name in constants.iter().take(crate::limits::COLUMNS) {
            // `flow_cw [kg/s]` is whole, and has a name of its own.
            let is_other = heading.known_unit().is_some()
                && title.strip_prefix(&**name).is_some_and(|rest| rest.starts_with('_'));
            let is_start = starts.contains(&letters(name)) && !is_other;
            let is_spaced =
                whole.split_once(' ').is_some_and(|(word, _)| word.eq_ignore_ascii_case(name));
            let (text, option) = (|| brief(&heading.text), || column_option(sheet, name, column));
            if own == letters(name) || name.len() > 1 && heading.known_unit().is_none() && is_spaced
            {
                return Err(Error::MissingInput {
                    cause: format!("`{}` is nearly the script's `{name}`", text()),
                    advice: format!("rename it, or read it with {}", option()),
                });
            } else if warnings.len() < MOST_NEAR_MISSES
                && (is_start || name.len() > 3 && nearest(title, [&**name]).is_some())
            {
                warnings.push(format!(
                    "`{}` is not read: if it is the script's `{name}`, give {}",
                    text(),
                    option()
                ));
            }
        }
    }
    Ok(warnings)
}
