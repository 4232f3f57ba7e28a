//! The columns of a file that give a script's names their values.

use fluid_core::Variable::{Pressure, Temperature};

use super::Script;
use super::mentions::near_misses;
use crate::eval::Quantity;
use crate::tabular::columns::{
    Columns, Source, Use, column_option, is_numeric, line, why_no_inputs,
};
use crate::tabular::sheet::Spreadsheet;
use crate::tabular::{Error, Options, Result, brief, listed};
use crate::units::{Dimension, Unit, dimension_of};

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
        let mut columns =
            Columns::new(sheet, &sources, options, self.settings().basis(), self.uses.has_gauge)?;
        columns.warnings.append(&mut warnings);
        if let Some((name, _)) =
            options.units.iter().find(|(name, _)| columns.place(name).is_none())
        {
            return Err(Error::UnreadUnit { name: name.clone() });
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
            let advice = "a script chooses its own inputs: \
                --pair p,T only takes rows on the saturation line as they are";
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
                        "in the script, put x=0 for the liquid or x=1 for the vapor in place of \
                         T={t}. --pair p,T takes the rows as they are"
                    ),
                });
            }
        }
        Ok(())
    }
}
