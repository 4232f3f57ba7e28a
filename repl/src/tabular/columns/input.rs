//! An input's column: its unit, and the reading of its cells.

use std::borrow::Cow;

use fluid_core::Variable::{self, Quality};

use super::meaning;
use crate::numeral::is_value;
use crate::tabular::error::{Error, Result, brief, shell_word};
use crate::tabular::options::Options;
use crate::tabular::record::{Record, Topic};
use crate::tabular::sheet::{Heading, Notation, Reading, Row, Spreadsheet, heading};
use crate::units::{Basis, Dimension, Unit, common_units, dimension_of};

/// What loggers write where they have no value.
const SENTINELS: [f64; 6] = [-999.0, -999.25, -9999.0, -99_999.0, -999_999.0, -32_768.0];

/// A column, and the input that it is to give.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) column: usize,
    pub(crate) name: String,
    pub(crate) usage: Use,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    /// The input of a query.
    Input(Variable),
    /// A name of a script, with the dimension that the script needs if that is known. A script that
    /// has the name in a sum may be adding the atmosphere itself.
    Name { dimension: Option<Dimension>, is_summed: bool },
}

#[derive(Clone)]
pub(crate) struct InputColumn {
    pub(crate) column: usize,
    pub(crate) name: String,
    usage: Use,
    /// As the file has it, and with the unit that an option gave.
    pub(super) own: Heading,
    pub(in crate::tabular) heading: String,
    /// Of the cells that have none of their own.
    unit: Option<Unit>,
    is_unit_given: bool,
    /// What the heading's words make of a pressure, unless an option says otherwise.
    zero: Zero,
    missing: Vec<(String, Option<f64>)>,
    notation: Notation,
    basis: Basis,
    /// The last unit that a cell had, since the next will likely have it too.
    recent: Option<(String, Unit)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Zero {
    /// Whatever the unit says.
    OfUnit,
    Gauge,
    Vacuum,
}

impl InputColumn {
    /// Adds to `warnings` what was assumed.
    pub(super) fn new(
        Source { column, name, usage }: Source,
        sheet: &Spreadsheet<'_>,
        options: &Options,
        (notation, basis, has_barometer): (Notation, Basis, bool),
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let (own, given) = (sheet.headings()[column].clone(), options.unit(&name));
        let zero = match () {
            () if meaning::says_vacuum(&own) => Zero::Vacuum,
            () if meaning::says_gauge(&own) => Zero::Gauge,
            () => Zero::OfUnit,
        };
        let number = |text: &str| text.replace(',', ".").parse().ok();
        let missing = options.missing.iter().map(|text| (text.clone(), number(text))).collect();
        let (heading, is_unit_given, unit, recent) =
            (own.text.clone(), given.is_some(), None, None);
        let mut input = Self {
            column,
            name,
            usage,
            own,
            heading,
            unit,
            is_unit_given,
            zero,
            missing,
            notation,
            basis,
            recent,
        };
        let settled = match given {
            Some(label) => input.take_given(label),
            None => input.take_own(sheet, has_barometer, warnings),
        };
        let heading = brief(&input.own.text);
        settled.map_err(|why| Error::Unit {
            heading: heading.clone(),
            why,
            options: input.unit_options(sheet),
        })?;
        if !sheet.knows_formats
            && !is_unit_given
            && input.unit.as_ref().is_some_and(|unit| unit.to_string() == "%")
        {
            let (why, options) = (
                "in this kind of workbook, a cell that shows 50% reads as 0.5".into(),
                input.unit_options(sheet),
            );
            return Err(Error::Unit { heading, why, options });
        }
        Ok(input)
    }

    fn take_given(&mut self, label: &str) -> Result<(), String> {
        let unit = self.fit(heading::unit(label)?)?;
        if !unit.has_offset() {
            self.zero = Zero::OfUnit;
        }
        // Of the heading's words, only a unit for the same thing gives way.
        let is_like = |own: &Unit| own.dimension() == unit.dimension() || meaning::is_weight(own);
        let is_replaced = self.own.known_unit().is_some_and(is_like)
            && self.own.unit().is_some_and(|own| own.is_ok());
        self.heading =
            format!("{} [{label}]", if is_replaced { &self.own.name } else { &self.own.text });
        self.unit = Some(unit);
        Ok(())
    }

    fn take_own(
        &mut self,
        sheet: &Spreadsheet<'_>,
        has_barometer: bool,
        warnings: &mut Vec<String>,
    ) -> Result<(), String> {
        let (notation, mut cells) = (self.notation, sheet.sample(self.column));
        let numbers = cells.clone().filter_map(move |cell| Some(notation.read(cell).ok()?.number));
        // In a heading that is all name, as `p_in` may be, `in` is no inch.
        let stated = self.own.unit().filter(|_| {
            matches!(self.usage, Use::Input(_)) || self.own.text.len() > self.name.len()
        });
        let shown = self.shown(sheet);
        let is_known = stated.as_ref().is_some_and(Result::is_ok);
        let unit = match stated {
            // The brackets of `p (inlet)` hold no unit, but its cells may.
            _ if !is_known
                && cells.any(|cell| {
                    is_value(cell.text) && notation.read(cell).is_ok_and(|r| !r.unit.is_empty())
                }) =>
            {
                self.unit =
                    (self.needed().is_none_or(|own| own == Dimension::NONE)).then_some(Unit::ONE);
                return Ok(());
            }
            None if let Some(shown) = shown.clone() => shown,
            None if self.needed().is_none_or(|own| own == Dimension::NONE) => Unit::ONE,
            unit => unit.ok_or("it has no unit")??,
        };
        if let Some(shown) = shown.filter(|shown| *shown != unit) {
            return Err(format!("its heading says {unit}, but its cells show {shown}"));
        }
        let unit = self.fit(unit)?;
        let (atmosphere, heading) = (self.basis.atmosphere(), brief(&self.own.text));
        self.unit = Some(match (self.zero, unit.vacuum().map(|v| v.under(Some(atmosphere)))) {
            _ if unit.has_offset() || unit.dimension() != Dimension::PRESSURE => unit,
            (Zero::OfUnit, _) => unit,
            _ if matches!(self.usage, Use::Name { is_summed: true, .. }) => {
                let options = self.unit_options(sheet);
                warnings.push(format!("`{heading}` is taken as it stands, since the script may count it from the atmosphere itself: say which with {options}"));
                self.zero = Zero::OfUnit;
                unit
            }
            (Zero::Gauge, _) => {
                return Err("its name says gauge pressure, but its unit is an absolute one".into());
            }
            // Plants also call a condenser's absolute pressure its vacuum, but that is a small number.
            (Zero::Vacuum, Some(vacuum))
                if is_most(numbers.map(|number| vacuum.to_si(number) < atmosphere / 2.0)) =>
            {
                let absolute = self.option(&unit.to_string());
                let zero = if self.basis.atmosphere.is_some() || has_barometer {
                    "the site's atmosphere"
                } else {
                    "1 atm"
                };
                warnings.push(format!(
                    "`{heading}` is counted down from {zero}; if it is absolute, give {absolute}"
                ));
                vacuum
            }
            (Zero::Vacuum, _) => {
                return Err(
                    "a vacuum may be counted down from the atmosphere, up from it, or up from zero"
                        .into(),
                );
            }
        });
        Ok(())
    }

    /// The unit that a workbook shows beside the column's first numbers.
    fn shown(&self, sheet: &Spreadsheet<'_>) -> Option<Unit> {
        let label = sheet.first_rows().find_map(|row| row.label(self.column))?;
        Unit::from_label(heading::unbracketed(label))
    }

    /// The dimension that its values must have, if that is known.
    fn needed(&self) -> Option<Dimension> {
        match self.usage {
            Use::Input(variable) => Some(dimension_of(variable)),
            Use::Name { dimension, .. } => dimension,
        }
    }

    pub(super) fn dimension(&self) -> Option<Dimension> {
        self.needed().or(self.unit.as_ref().map(Unit::dimension))
    }

    pub(super) fn is_gauge(&self) -> bool {
        self.unit
            .as_ref()
            .is_some_and(|unit| unit.has_offset() && unit.dimension() == Dimension::PRESSURE)
    }

    /// The unit as this input means it. A superheat of 5 °C is 5 K.
    fn fit(&self, unit: Unit) -> Result<Unit, String> {
        let unit = match self.needed() {
            Some(dimension) => unit.fit(dimension, self.basis).map_err(|e| e.to_string())?,
            None => unit.under(self.basis.atmosphere),
        };
        let Use::Input(variable) = self.usage else { return Ok(unit) };
        let is_difference = fluid_core::Property::from(variable).is_temperature_difference();
        unit.for_property(is_difference).map_err(|misuse| misuse.to_string())
    }

    /// Hands a row's cell to `take`, with its unit. The error is the reason for the row's `error` cell.
    #[inline]
    pub(super) fn read<T>(
        &mut self,
        row: Row<'_>,
        record: &mut Record,
        take: &mut dyn FnMut(&Reading<'_>, &Unit) -> Result<T, String>,
    ) -> Result<T, String> {
        let cell = row.cell(self.column);
        let reading = self.notation.read(cell);
        let is_missing = |(text, number): &(String, Option<f64>)| {
            cell.text.trim().eq_ignore_ascii_case(text)
                || reading.as_ref().is_ok_and(|own| Some(own.number) == *number)
        };
        if self.missing.iter().any(is_missing) {
            return Err(format!("{} is missing", self.name));
        }
        let taken = reading.and_then(|mut reading| {
            if reading.number <= SENTINELS[0] && SENTINELS.contains(&reading.number) {
                let number = reading.number;
                reading.notice = Some(format!(
                    "if {number} stands for no value of {}, give --missing {number}",
                    self.name
                ));
            }
            reading
                .notice
                .take()
                .into_iter()
                .for_each(|notice| record.warn(Topic::Column(self.column), notice));
            let unit = self.unit_of(row, &reading, record.atmosphere)?;
            take(&reading, &unit)
        });
        taken.map_err(|why| match cell.text.trim() {
            "" => format!("{} is empty", self.name),
            _ => format!("{}: {why}", self.name),
        })
    }

    /// A cell's unit, under the row's own `atmosphere` if it has one.
    #[inline]
    fn unit_of(
        &mut self,
        row: Row<'_>,
        reading: &Reading<'_>,
        atmosphere: Option<f64>,
    ) -> Result<Cow<'_, Unit>, String> {
        if let Some(label) = row.label(self.column).filter(|_| !self.is_unit_given)
            && let Some(shown) = self.label_unit(heading::unbracketed(label)).ok().cloned()
            && self
                .unit
                .as_ref()
                .is_none_or(|own| own.to_string() != shown.to_string() && self.zero == Zero::OfUnit)
        {
            return Err(format!("the cell shows {shown}, and the first ones do not"));
        }
        let (zero, site, usage, column) =
            (self.zero, self.basis.atmosphere(), self.usage, self.column);
        let cell = || brief(row.text(column).trim());
        let unit = match &*reading.unit {
            "" => self.unit.as_ref().ok_or_else(|| format!("{} has no unit", cell()))?,
            label => self.cell_unit(label)?,
        };
        let unit = if atmosphere.is_some() {
            Cow::Owned(unit.clone().under(atmosphere))
        } else {
            Cow::Borrowed(unit)
        };
        if (unit.size() < 0.0 || zero == Zero::Vacuum && unit.dimension() == Dimension::PRESSURE)
            && unit.to_si(reading.number) > atmosphere.unwrap_or(site)
        {
            return Err(format!(
                "a vacuum of {} would be above the atmosphere: check its sign",
                cell()
            ));
        } else if reading.number < 0.0 && usage == Use::Input(Quality) {
            return Err(
                "only an equilibrium quality can be negative: if it is one, give --pair p,xe"
                    .into(),
            );
        }
        Ok(unit)
    }

    fn label_unit(&mut self, label: &str) -> Result<&Unit, String> {
        let entry = match self.recent.take().filter(|(recent, _)| recent == label) {
            Some(entry) => entry,
            None => (label.to_owned(), self.fit(heading::unit(&brief(label))?)?),
        };
        Ok(&self.recent.insert(entry).1)
    }

    fn cell_unit(&mut self, label: &str) -> Result<&Unit, String> {
        let (zero, unit) = (self.zero, self.label_unit(label)?);
        if zero != Zero::OfUnit && unit.dimension() == Dimension::PRESSURE && !unit.has_offset() {
            let kind = if zero == Zero::Gauge { "gauge" } else { "vacuum" };
            return Err(format!("{unit} is absolute, in a {kind} column"));
        }
        Ok(unit)
    }

    /// Whether a cell of a later header says nothing new of the column.
    pub(super) fn is_headed(&self, cell: &str) -> bool {
        let later = Heading::parse(cell);
        let is_same =
            |unit: Unit| self.own.known_unit() == Some(&unit) || self.fit(unit).ok() == self.unit;
        match (later.as_unit(), later.known_unit()) {
            _ if later.text.is_empty() || self.own.is_called(&later.text) => true,
            (_, Some(unit)) if self.own.is_called(&later.name) => is_same(unit.clone()),
            (unit, _) => unit.is_some_and(is_same),
        }
    }

    /// "p in barg from `PT-101`".
    pub(super) fn described(&self) -> String {
        let unit = match self.unit.as_ref().map(Unit::to_string) {
            None => " in the units of its cells".to_owned(),
            Some(unit) if unit.is_empty() => " as a plain number".to_owned(),
            Some(unit) => format!(" in {unit}"),
        };
        format!("{}{unit} from `{}`", self.name, brief(&self.own.text))
    }

    /// The options that would give it each unit that it is likely to have.
    fn unit_options(&self, sheet: &Spreadsheet<'_>) -> String {
        let (own, shown) = (self.own.known_unit(), self.shown(sheet));
        let is_weight = own.is_some_and(meaning::is_weight);
        let dimension = self.needed().or(own.map(Unit::dimension));
        let dimension = dimension.or(self.own.may_be_degrees().then_some(Dimension::TEMPERATURE));
        let stated = own.filter(|unit| is_weight || unit.dimension() == Dimension::PRESSURE);
        let stem =
            stated.map_or("bar".to_owned(), |unit| unit.difference().to_string().replace('²', "2"));
        let absolute = if is_weight { "a" } else { "" };
        let of_stem =
            |endings: &[&str]| endings.iter().map(|ending| format!("{stem}{ending}")).collect();
        let units: Vec<String> = match (dimension, self.zero) {
            _ if let (Some(own), Some(shown)) = (own, &shown)
                && own != shown =>
            {
                vec![shown.to_string(), own.to_string()]
            }
            (Some(Dimension::PRESSURE), Zero::Vacuum) => of_stem(&["vac", "g", absolute]),
            (Some(Dimension::PRESSURE), zero) if is_weight || zero == Zero::Gauge => {
                of_stem(&["g", absolute])
            }
            (Some(Dimension::PRESSURE), _) => vec!["bar".into(), "barg".into()],
            (Some(Dimension::NONE) | None, _) => vec!["%".into(), "-".into()],
            (Some(dimension), _) => match common_units(dimension) {
                [] => vec![crate::units::Units::base().for_dimension(dimension).to_string()],
                common => common.iter().take(3).map(|&unit| unit.into()).collect(),
            },
        };
        units.iter().map(|unit| self.option(unit)).collect::<Vec<_>>().join(", or ")
    }

    fn option(&self, unit: &str) -> String {
        format!("--input-unit {}", shell_word(&format!("{}={unit}", self.name)))
    }
}

/// Whether more than half are true.
fn is_most(tests: impl Iterator<Item = bool>) -> bool {
    tests.map(|is_true| if is_true { 1 } else { -1 }).sum::<i32>() > 0
}
