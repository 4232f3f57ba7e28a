//! The columns that are read, and the reading of a row by them.
//!
//! A heading has a [`meaning`], and an option can name a column or give its unit. Each [`input`] is
//! read under the same guards, whether a query or a script asks for it.

mod clock;
mod earlier;
mod input;
pub(crate) mod line;
pub(super) mod meaning;
pub(super) mod medium;
mod named;
pub(super) mod phase;
mod unit;

use fluid_core::Config;
use fluid_core::Variable::Pressure;

pub(super) use clock::Clock;
pub(super) use earlier::{Earlier, REMARKS};
pub(crate) use input::{InputColumn, Source};
pub(crate) use named::{column_called, column_option, is_named, is_numeric, why_no_inputs};
pub(crate) use unit::Use;

use super::error::{Result, brief, listed};
use super::options::{ATMOSPHERE, Options};
use super::record::{Record, Topic};
use super::sheet::{Heading, Notation, Row, Shape, Spreadsheet};
use crate::numeral::is_value;
use crate::render::json::PLUS_MINUS;
use crate::units::{Basis, Dimension, Unit};

#[derive(Clone)]
pub(crate) struct Columns {
    pub(crate) inputs: Vec<InputColumn>,
    pub(super) barometer: Option<InputColumn>,
    /// Only if the output needs the time.
    pub(super) clock: Option<Clock>,
    pub(super) shape: Shape,
    pub(super) notation: Notation,
    /// What was assumed, of which the user must be told.
    pub(crate) warnings: Vec<String>,
}

impl Columns {
    /// Reads these columns, and the barometer's if there is one. `has_gauge` says that the job has a
    /// gauge pressure besides those of the file.
    pub(crate) fn new(
        sheet: &Spreadsheet<'_>,
        sources: &[Source],
        options: &Options,
        basis: Basis,
        has_gauge: bool,
    ) -> Result<Self> {
        let headings = sheet.headings();
        let is_free = |column: &usize| sources.iter().all(|source| source.column != *column);
        let mut barometers =
            (0..headings.len()).filter(is_free).filter(|&i| medium::is_barometer(&headings[i]));
        let barometer = match options.column(ATMOSPHERE) {
            _ if sources.iter().any(|source| source.name == ATMOSPHERE) => None,
            Some(heading) => Some(column_called(sheet, ATMOSPHERE, heading)?),
            None => barometers.clone().find(|&column| headings[column].is_called(ATMOSPHERE)),
        };
        let barometer = barometer.map(|column| Source {
            column,
            name: ATMOSPHERE.into(),
            usage: Use::Input(Pressure),
        });

        let read: Vec<_> = sources.iter().chain(&barometer).map(|source| source.column).collect();
        let notation = sheet.notation(&read, options.decimal)?;
        let mut warnings = Vec::new();
        let mut input = |source: &Source| {
            InputColumn::new(
                source,
                sheet,
                options,
                (notation, basis, barometer.is_some()),
                &mut warnings,
            )
        };
        let inputs: Vec<_> = sources.iter().map(&mut input).collect::<Result<_>>()?;
        let has_gauge = has_gauge || inputs.iter().any(InputColumn::is_gauge);
        let barometer = barometer
            .as_ref()
            .filter(|_| has_gauge || options.column(ATMOSPHERE).is_some())
            .map(input)
            .transpose()?;

        if let (None, None, Some(column)) = (&barometer, basis.atmosphere, barometers.next())
            && has_gauge
        {
            let (heading, option) =
                (brief(&headings[column].text), column_option(sheet, ATMOSPHERE, column));
            warnings.push(format!(
                "gauge and vacuum count from 1 atm: to count from `{heading}`, give {option}"
            ));
        }
        let is_error_bar = |own: &Heading| {
            let of = own.name.strip_suffix(PLUS_MINUS).map(str::trim_end);
            of.is_some_and(|of| sources.iter().any(|source| headings[source.column].name == of))
        };
        if let Some(column) =
            (0..headings.len()).filter(is_free).find(|&i| is_error_bar(&headings[i]))
        {
            warnings.push(format!(
                "the error bars in `{}` are not read: a script can take them under a name of their \
                 own, as in `n = n ± size` with {}",
                brief(&headings[column].text),
                column_option(sheet, "size", column)
            ));
        }
        Ok(Self { inputs, barometer, clock: None, shape: sheet.shape(), notation, warnings })
    }

    pub(crate) fn has_barometer(&self) -> bool {
        self.barometer.is_some()
    }

    /// The inputs and the barometer.
    pub(crate) fn all(&self) -> impl Iterator<Item = &InputColumn> + Clone {
        self.inputs.iter().chain(&self.barometer)
    }

    /// Reads the row that has this place in its piece. `take` gets each input's place, its number
    /// and its unit, and may refuse them.
    #[inline]
    pub(crate) fn read(
        &mut self,
        place: usize,
        row: Row<'_>,
        mut take: impl FnMut(usize, f64, &Unit) -> Result<(), String>,
    ) -> Record {
        let mut record = Record { row: place, is_read: true, ..Record::default() };
        if let Some(misfit) = self.shape.misfit(row) {
            record.refuse(misfit);
            return record;
        } else if self.shape.is_total(row) {
            record.warn(Topic::Total, "a row of totals or means is kept, and not computed".into());
            return Record { is_read: false, ..record };
        } else if self.barometer.is_some() || self.clock.is_some() {
            self.read_setting(row, &mut record);
        }
        record.is_plain = self.barometer.is_none();
        for (place, input) in self.inputs.iter_mut().enumerate() {
            let taken = match input.read_plain(row).filter(|_| record.atmosphere.is_none()) {
                Some((number, unit)) => Ok(take(place, number, unit)),
                None => {
                    record.is_plain = false;
                    input.read(row, &mut record).map(|(number, unit)| take(place, number, &unit))
                }
            };
            match taken {
                Ok(Ok(())) => {}
                Ok(Err(why)) => record.refuse(format!("{}: {why}", input.source.name)),
                Err(why) => record.refuse(why),
            }
        }
        record
    }

    /// Puts the row's time and its barometer in its record.
    fn read_setting(&mut self, row: Row<'_>, record: &mut Record) {
        let atmosphere = self.barometer.as_mut().map(|barometer| {
            let (number, unit) = barometer.read(row, record)?;
            let (range, pressure) = (Config::ATMOSPHERES, unit.to_si(number));
            if range.contains(&pressure) && !unit.has_offset() {
                return Ok(pressure);
            }
            let range = format!("from {} to {} kPa", range.start() / 1e3, range.end() / 1e3);
            Err(format!("{ATMOSPHERE}: {number} {unit} is no absolute pressure {range}"))
        });
        let time = self.clock.as_ref().map(|clock| clock.read(row));
        [record.time, record.atmosphere] =
            [time, atmosphere].map(|read| read?.map_err(|why| record.refuse(why)).ok());
    }

    /// A row's number and its unit, for the input at this place alone.
    pub(crate) fn input(&mut self, row: Row<'_>, place: usize) -> Option<(f64, Unit)> {
        let mut record = Record::default();
        self.read_setting(row, &mut record);
        let (number, unit) = self.inputs[place].read(row, &mut record).ok()?;
        record.error().is_none().then(|| (number, unit.into_owned()))
    }

    /// The place of the input that has this name.
    pub(crate) fn place(&self, name: &str) -> Option<usize> {
        self.all().position(|input| input.source.name == name)
    }

    /// Whether a row is a header, or a row of units, by which the inputs would be read otherwise.
    pub(super) fn is_other_header(&self, row: Row<'_>) -> bool {
        let inputs = self.all();
        let cell = |input: &InputColumn| row.text(input.source.column);
        if inputs.clone().any(|input| is_value(cell(input)))
            || inputs.clone().all(|input| input.is_headed(cell(input)))
        {
            return false;
        }
        let cells: Vec<_> =
            row.texts().filter(|text| !is_value(text)).map(Heading::parse).collect();
        let speaks_of = |input: &&InputColumn| {
            cells.iter().any(|cell| {
                // `restart at 10 bar` is a note.
                let is_note = cell.name.ends_with(|c: char| c.is_ascii_digit());
                let unit =
                    cell.known_unit().filter(|_| !is_note).cloned().or_else(|| cell.as_unit());
                input.own.name.eq_ignore_ascii_case(&cell.name)
                    || unit.is_some_and(|unit| {
                        unit != Unit::ONE && Some(unit.dimension()) == input.dimension()
                    })
            })
        };
        let has_brackets = |input: &InputColumn| {
            cell(input).trim_end().ends_with([']', ')'])
                && Heading::parse(cell(input)).known_unit().is_some()
        };
        inputs.clone().filter(speaks_of).count() >= inputs.clone().count().min(2)
            || inputs.clone().all(has_brackets)
    }

    /// What to add to a script's error, which may come from the unit of a column.
    pub(crate) fn advice(&self, error: &str) -> String {
        let plain = self.inputs.iter().filter(|input| input.dimension() == Some(Dimension::NONE));
        let plain = listed(plain.map(|input| &input.source.name));
        match self.inputs.iter().find(|input| input.is_gauge() && error.contains("gauge")) {
            Some(gauge) => format!(
                ". For a column, that is a line such as `p_abs = {} in bar`",
                gauge.source.name
            ),
            None if plain.is_empty() => plain,
            None => format!(". The file gives no unit for {plain}: --input-unit can"),
        }
    }

    /// Each column that is read, with its unit, to follow the count of rows.
    pub(super) fn described(&self) -> String {
        let time = self.clock.iter().map(|clock| format!("the time from {}", clock.described()));
        self.all().map(InputColumn::described).chain(time).map(|text| format!(", {text}")).collect()
    }
}
