//! The columns of a file that give a script's names their values.

use std::collections::BTreeSet;

use fluid_core::Variable::{self, Pressure, Temperature};
use fluid_core::text::nearest;

use super::Script;
use crate::eval::Quantity;
use crate::syntax::{is_name_char, reserved_as};
use crate::tabular::columns::{
    Columns, Source, Use, column_called, column_option, is_named, is_numeric, line, why_no_inputs,
};
use crate::tabular::sheet::{Heading, Sought, Spreadsheet};
use crate::tabular::{ATMOSPHERE, Error, Options, Result, brief, listed};
use crate::units::{Dimension, Unit, dimension_of};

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

/// A cell's value, as if it were typed.
pub(super) fn quantity(number: f64, unit: &Unit) -> Result<Quantity, String> {
    Quantity::literal(number, Some(unit.clone()).filter(|unit| *unit != Unit::ONE))
        .map_err(|error| error.to_string())
}

impl Script {
    /// Gives its names those of the `found` columns that it reads. `swept` are the command's own.
    pub(crate) fn read(
        &mut self,
        sheet: &Spreadsheet<'_>,
        found: &[(usize, String)],
        swept: &[&str],
        options: &Options,
    ) -> Result<Columns> {
        let found = Vec::from_iter(
            found
                .iter()
                .filter(|own| self.has(&own.1) || options.column(&own.1).is_some())
                .cloned(),
        );
        let (sources, found) = (self.sources(sheet, &found, swept, options)?, &found);
        let is_free =
            |name: &&str| !swept.contains(name) && sources.iter().all(|own| own.name != *name);
        let constants: Vec<_> = self
            .constants
            .iter()
            .chain(&self.unbound)
            .map(String::as_str)
            .filter(is_free)
            .map(str::to_owned)
            .collect();
        let mut warnings = near_misses(sheet, found, &constants, options)?;
        if sources.is_empty() && !sheet.headings().is_empty() {
            return Err(why_no_inputs(sheet).unwrap_or(Error::MissingInput {
                cause: "no heading is a name of the script, as `top [bar]` is for `top = 150bar`"
                    .into(),
                advice: self.naming(sheet, found),
            }));
        }
        let mut columns = Columns::new(sheet, &sources, options, self.settings().basis())?;
        columns.warnings.append(&mut warnings);
        if let Some((name, _)) =
            options.units.iter().find(|(name, _)| columns.place(name).is_none())
        {
            return Err(Error::BadOption(format!(
                "--input-unit names {name}, which is not read from a column"
            )));
        }
        for (place, Source { column, name, .. }) in sources.iter().enumerate() {
            let example = sheet.first_rows().find_map(|row| {
                columns.input(row, place).and_then(|(number, unit)| quantity(number, &unit).ok())
            });
            let heading = brief(&sheet.headings()[*column].text);
            self.give(name, example.as_ref())
                .map_err(|error| error.of(format!("column `{heading}`")))?;
        }
        self.check_states(sheet, &mut columns, options)?;
        Ok(columns)
    }

    /// How to give columns to the names that have no value, or else to the constants.
    pub(crate) fn naming(&self, sheet: &Spreadsheet<'_>, found: &[(usize, String)]) -> String {
        let mut names: Vec<_> = self.unbound.iter().map(String::as_str).collect();
        let who = match names.is_empty() {
            true => "a name its column".to_owned(),
            false => format!("a column to each of {}", listed(&names)),
        };
        names.extend(self.constants.iter().map(String::as_str));
        let is_free =
            |&column: &usize| found.iter().all(|own| own.0 != column) && is_numeric(sheet, column);
        let free: Vec<_> = (0..sheet.headings().len()).filter(is_free).collect();
        let example = names.iter().take(crate::limits::COLUMNS).find_map(|name| {
            let fits = |unit: &Unit| self.dimension(name).is_none_or(|own| own == unit.dimension());
            let column = free
                .iter()
                .find(|&&column| sheet.headings()[column].known_unit().is_none_or(fits))?;
            Some(format!(", as in {}", column_option(sheet, name, *column)))
        });
        let headings = listed(free.iter().map(|&column| &sheet.headings()[column].text));
        match example {
            Some(example) => format!("give {who}, choosing from {headings}{example}"),
            None => format!("give {who}, or a value"),
        }
    }

    /// That which a name must have, if the script shows it.
    fn dimension(&self, name: &str) -> Option<Dimension> {
        // Other inputs may be per mole, which only their query can convert.
        let variable =
            self.uses.inputs.get(name).filter(|own| matches!(own, Pressure | Temperature));
        self.own_dimension(name).or(variable.map(|&own| dimension_of(own)))
    }

    fn sources(
        &mut self,
        sheet: &Spreadsheet<'_>,
        found: &[(usize, String)],
        swept: &[&str],
        options: &Options,
    ) -> Result<Vec<Source>> {
        let mut sources: Vec<Source> = Vec::new();
        for (column, name) in found {
            let (is_chosen, text) =
                (options.column(name).is_some(), brief(&sheet.headings()[*column].text));
            let is_swept = swept.contains(&&**name);
            if is_swept || !is_chosen && self.wants_own(name) {
                let role = if is_swept { "swept" } else { "wanted" };
                self.warnings.push(format!("`{name}` is {role}, so `{text}` is not read"));
            } else if let Some(earlier) = sources.iter().find(|earlier| earlier.name == *name) {
                let rivals = [earlier.column, *column];
                return Err(Error::SeveralInputs {
                    what: "columns",
                    role: format!("`{name}`"),
                    headings: listed(rivals.map(|own| &sheet.headings()[own].text)),
                    options: rivals.map(|own| column_option(sheet, name, own)).join(", or "),
                });
            } else {
                let usage = Use::Name {
                    dimension: self.dimension(name),
                    is_summed: self.uses.summed.contains(name),
                };
                sources.push(Source { column: *column, name: name.clone(), usage });
            }
        }
        Ok(sources)
    }

    /// Fails if rounding would decide the phase of a state, or an option has no state to choose for.
    fn check_states(
        &self,
        sheet: &Spreadsheet<'_>,
        columns: &mut Columns,
        options: &Options,
    ) -> Result<()> {
        if (options.phase.is_some() || options.root.is_some()) && !self.uses.has_states {
            return Err(Error::BadOption(
                "--phase and --root need a state whose inputs come straight from the file".into(),
            ));
        } else if let Some(pair) = options.pair {
            let advice = "a script chooses its own inputs: --pair p,T only takes rows on the saturation line as they are";
            let is_line = pair.contains(&Pressure) && pair.contains(&Temperature);
            return is_line.then_some(()).ok_or(Error::BadOption(advice.into()));
        }
        for (fluid, names) in &self.uses.open_states {
            let places = names.each_ref().map(|name| columns.place(name));
            if let ([Some(p), Some(t)], Some(fluid)) = (places, self.fluid(fluid.as_deref()))
                && line::is_table(&*fluid, sheet, columns, [p, t], None)
            {
                let [p, t] = names;
                return Err(Error::MissingInput {
                    cause: format!(
                        "`{p}` and `{t}` lie on the saturation line, where rounding would decide the phase"
                    ),
                    advice: format!(
                        "in the script, put x=0 for the liquid or x=1 for the vapor in place of T={t}. --pair p,T takes the rows as they are"
                    ),
                });
            }
        }
        Ok(())
    }
}

/// A column that is not read may be meant for one of the script's `constants`. Fails if its heading
/// is that name but for punctuation or an unknown unit, and gives a warning if it is only like it.
fn near_misses(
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
            let is_start = starts.contains(&letters(name));
            let (text, option) = (|| brief(&heading.text), || column_option(sheet, name, column));
            if own == letters(name) || name.len() > 1 && heading.known_unit().is_none() && is_start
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
