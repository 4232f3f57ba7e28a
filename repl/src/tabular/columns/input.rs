//! An input's column, and the reading of its cells.

use std::borrow::Cow;

use fluid_core::Variable::Quality;

use super::meaning;
use super::unit::{Evidence, Use, Zero};
use crate::numeral::is_value;
use crate::tabular::error::{Error, Result, brief};
use crate::tabular::options::Options;
use crate::tabular::record::{Record, Topic};
use crate::tabular::sheet::{Heading, Notation, Row, Spreadsheet, heading};
use crate::units::{Basis, Dimension, Unit};

/// What loggers write where they have no value.
const SENTINELS: [f64; 6] = [-999.0, -999.25, -9999.0, -99_999.0, -999_999.0, -32_768.0];
/// So is any number of this size, such as the largest `f32`.
const HUGE: f64 = 1e30;

/// A column, and the input that it is to give.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) column: usize,
    pub(crate) name: String,
    pub(crate) usage: Use,
}

#[derive(Clone)]
pub(crate) struct InputColumn {
    pub(crate) source: Source,
    /// As the file has it, and with the unit that an option gave.
    pub(super) own: Heading,
    pub(in crate::tabular) heading: String,
    /// Of the cells that have none of their own.
    unit: Option<Unit>,
    /// Whether some of the first cells do have one.
    has_own_units: bool,
    zero: Zero,
    /// What a workbook shows beside the first numbers.
    label: Option<String>,
    /// The values of `--missing`, as text and as numbers.
    missing: Vec<(String, Option<f64>)>,
    notation: Notation,
    basis: Basis,
    /// The last unit that a cell had, since the next will likely have it too.
    recent: Option<(String, Unit)>,
}

impl InputColumn {
    /// Adds to `warnings` what was assumed.
    pub(super) fn new(
        source: &Source,
        sheet: &Spreadsheet<'_>,
        options: &Options,
        (notation, basis, has_barometer): (Notation, Basis, bool),
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let (own, given) = (sheet.headings()[source.column].clone(), options.unit(&source.name));
        let label = sheet.first_rows().find_map(|row| row.label(source.column));
        let readings: Vec<_> = sheet
            .sample(source.column)
            .filter_map(|cell| Some((cell, notation.read(cell).ok()?)))
            .collect();
        let evidence = Evidence {
            name: &source.name,
            usage: source.usage,
            basis,
            heading: &own,
            shown: label.and_then(|label| shown(label, &own)),
            numbers: readings.iter().map(|(_, reading)| reading.number).collect(),
            has_own_units: readings
                .iter()
                .any(|(cell, own)| !own.unit.is_empty() && is_value(cell.text)),
            is_on_site: has_barometer || basis.atmosphere.is_some(),
        };
        let settled = match given {
            Some(label) => evidence.given(label),
            None => evidence.own(warnings),
        };
        let fault = |why| {
            let options = Some(evidence.options()).filter(|own| !own.is_empty());
            let options = options.map_or("with --input-unit".into(), |own| format!("as in {own}"));
            Error::Unit { heading: brief(&own.text), why, options }
        };
        let ((unit, zero), has_own_units) = (settled.map_err(fault)?, evidence.has_own_units);

        // Of the heading's words, only a unit for the same thing gives way.
        let is_like = |own: Unit| {
            Some(own.dimension()) == unit.as_ref().map(Unit::dimension) || meaning::is_weight(&own)
        };
        let is_replaced =
            own.known_unit().is_some() && own.unit().and_then(Result::ok).is_some_and(is_like);
        let words = if is_replaced { &own.name } else { &own.text };
        // The output has no formats, so its heading must say what they showed.
        let added = given
            .map(str::to_owned)
            .or(evidence.shown.filter(|_| own.label().is_none()).map(|unit| unit.to_string()));
        let heading = added.map_or(own.text.clone(), |label| format!("{words} [{label}]"));
        let number = |text: &str| text.replace(',', ".").parse().ok();
        let missing = options.missing.iter().map(|text| (text.clone(), number(text))).collect();
        let (source, label) = (source.clone(), label.map(str::to_owned));
        Ok(Self {
            source,
            own,
            heading,
            unit,
            has_own_units,
            zero,
            label,
            missing,
            notation,
            basis,
            recent: None,
        })
    }

    pub(super) fn dimension(&self) -> Option<Dimension> {
        self.source.usage.dimension().or(self.unit.as_ref().map(Unit::dimension))
    }

    /// Whether it may have gauge pressures or vacuums.
    pub(super) fn is_gauge(&self) -> bool {
        let is_pressure = self.dimension() == Some(Dimension::PRESSURE);
        is_pressure && self.unit.as_ref().is_none_or(Unit::has_offset)
    }

    /// A row's number and its unit, if the cell is a plain one at which no guard need look.
    #[inline]
    pub(super) fn read_plain(&self, row: Row<'_>) -> Option<(f64, &Unit)> {
        let is_plain = self.missing.is_empty()
            && self.zero == Zero::OfUnit
            && row.label(self.source.column).is_none();
        let unit = self.unit.as_ref().filter(|unit| is_plain && unit.size() > 0.0)?;
        Some((
            self.notation
                .read_plain(row.cell(self.source.column))
                .filter(|number| (0.0..HUGE).contains(number))?,
            unit,
        ))
    }

    /// A row's number, and its unit under the record's own barometer.
    pub(super) fn read(
        &mut self,
        row: Row<'_>,
        record: &mut Record,
    ) -> Result<(f64, Cow<'_, Unit>), String> {
        let (column, usage, zero) = (self.source.column, self.source.usage, self.zero);
        let cell = row.cell(column);
        let (text, reading) = (cell.text.trim(), self.notation.read(cell));
        let is_missing = |(own, number): &(String, Option<f64>)| {
            text.eq_ignore_ascii_case(own)
                || reading.as_ref().is_ok_and(|own| Some(own.number) == *number)
        };
        if text.is_empty() || self.missing.iter().any(is_missing) {
            return Err(format!(
                "{} is {}",
                self.source.name,
                if text.is_empty() { "empty" } else { "missing" }
            ));
        }
        let fault = |why: String| format!("{}: {why}", self.source.name);
        let reading = reading.map_err(fault)?;
        let (number, plain) = (reading.number, &reading.plain);
        let advice = || {
            format!(
                "if {plain} stands for no value of {}, give --missing {plain}",
                self.source.name
            )
        };
        if let Some(notice) =
            (SENTINELS.contains(&number) || number.abs() >= HUGE).then(advice).or(reading.notice)
        {
            record.warn(Topic::Column(column), notice);
        }
        if let Some(label) = row.label(column).filter(|&label| Some(label) != self.label.as_deref())
            && let Some(shown) = shown(label, &self.own).filter(|shown| !self.has_unit(shown))
        {
            return Err(fault(format!("the cell shows {shown}, and the first ones do not")));
        }

        if !reading.unit.is_empty()
            && self.recent.as_ref().is_none_or(|(label, _)| *label != reading.unit)
        {
            let unit =
                heading::unit(&brief(&reading.unit)).and_then(|unit| usage.fit(unit, self.basis));
            self.recent = Some((reading.unit.to_string(), unit.map_err(fault)?));
        }
        let unit = if reading.unit.is_empty() {
            self.unit.as_ref()
        } else {
            self.recent.as_ref().map(|own| &own.1)
        };
        let mut unit =
            Cow::Borrowed(unit.ok_or_else(|| fault(format!("{} has no unit", brief(text))))?);
        let is_pressure = unit.dimension() == Dimension::PRESSURE;
        if is_pressure && record.atmosphere.is_some() {
            unit = Cow::Owned(unit.into_owned().under(record.atmosphere));
        }
        let is_above = unit.to_si(number) > record.atmosphere.unwrap_or(self.basis.atmosphere());
        Err(fault(if is_pressure && zero != Zero::OfUnit && !unit.has_offset() {
            format!(
                "{unit} is absolute, in a {} column",
                if zero == Zero::Gauge { "gauge" } else { "vacuum" }
            )
        } else if is_pressure && is_above && (unit.is_vacuum() || zero == Zero::Vacuum) {
            format!("a vacuum of {} would be above the atmosphere: check its sign", brief(text))
        } else if number < 0.0 && usage == Use::Input(Quality) {
            "only an equilibrium quality can be negative: if it is one, give --pair p,xe".into()
        } else {
            return Ok((number, unit));
        }))
    }

    /// Whether this is the heading's unit, or the one in which the column is read.
    fn has_unit(&self, unit: &Unit) -> bool {
        self.own.known_unit() == Some(unit)
            || self.source.usage.fit(unit.clone(), self.basis).ok() == self.unit
    }

    /// Whether a cell of a later header says nothing new of the column.
    pub(super) fn is_headed(&self, cell: &str) -> bool {
        let later = Heading::parse(cell);
        let unit = later
            .known_unit()
            .filter(|_| self.own.is_called(&later.name))
            .cloned()
            .or(later.as_unit());
        later.text.is_empty()
            || self.own.is_called(&later.text)
            || unit.is_some_and(|unit| self.has_unit(&unit))
    }

    /// "p in barg from `PT-101`".
    pub(super) fn described(&self) -> String {
        let unit = match self.unit.as_ref().map(Unit::to_string) {
            None => " in the units of its cells".to_owned(),
            Some(unit) if self.has_own_units && !unit.is_empty() => {
                format!(" in {unit} or a cell's own unit")
            }
            Some(unit) if unit.is_empty() => " as a plain number".to_owned(),
            Some(unit) => format!(" in {unit}"),
        };
        format!("{}{unit} from `{}`", self.source.name, brief(&self.own.text))
    }
}

/// The unit that a workbook shows beside a number, unless it only repeats a part of the heading's.
fn shown(label: &str, own: &Heading) -> Option<Unit> {
    let (label, stated) = (heading::unbracketed(label), own.known_unit());
    let is_rival = |unit: &Unit| {
        unit.dimension() != Dimension::NONE
            || stated.is_none_or(|own| own.dimension() == Dimension::NONE)
    };
    match label.to_lowercase().as_str() {
        "g" | "gauge" if stated.is_some_and(|own| own.dimension() == Dimension::PRESSURE) => {
            stated?.difference().gauge()
        }
        "°" | "deg" => None,
        _ => Unit::from_label(label).filter(is_rival),
    }
}
