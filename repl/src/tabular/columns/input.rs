//! An input's column: its unit, and the reading of its cells into SI.

use fluid_core::Variable::{self, Pressure};

use super::meaning;
use super::rules::Candidate;
use crate::numeral::is_value;
use crate::tabular::error::{Error, Result, brief, shell_word};
use crate::tabular::job::Job;
use crate::tabular::sheet::{Cell, Heading, Notation, Reading, Row, Spreadsheet, heading};
use crate::units::{Basis, Dimension, Unit, common_units, dimension_of};

#[derive(Clone)]
pub(in crate::tabular) struct InputColumn {
    pub(in crate::tabular) column: usize,
    pub(in crate::tabular) variable: Variable,
    /// With the unit that an option gave.
    pub(in crate::tabular) heading: String,
    /// What was assumed of its unit, of which the user must be told.
    pub(super) assumption: Option<String>,
    /// Of the cells that have none of their own.
    unit: Option<Unit>,
    /// What the heading's words make of a pressure, unless an option says otherwise.
    zero: Zero,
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

/// An input as a file gives it, in SI.
#[derive(Clone, Copy)]
pub(in crate::tabular) struct Rounded {
    pub(in crate::tabular) variable: Variable,
    pub(in crate::tabular) value: f64,
    /// Half a unit of its last digit.
    pub(in crate::tabular) rounding: f64,
}

impl InputColumn {
    pub(super) fn new(
        candidate: Candidate,
        sheet: &Spreadsheet<'_>,
        job: &Job,
        notation: Notation,
    ) -> Result<Self> {
        let Candidate { column, variable, .. } = candidate;
        let (own, given) = (&sheet.headings()[column], job.options.unit(variable));
        let zero = match variable {
            Pressure if meaning::says_vacuum(own) => Zero::Vacuum,
            Pressure if meaning::says_gauge(own) => Zero::Gauge,
            _ => Zero::OfUnit,
        };
        let mut input = Self {
            column,
            variable,
            heading: given.map_or_else(|| own.text.clone(), |unit| with_unit(own, variable, unit)),
            assumption: None,
            unit: None,
            zero,
            notation,
            basis: job.units.basis,
            recent: None,
        };
        let settled = match given {
            Some(label) => input.take_given(label),
            None => input.take_own(own, sheet.sample(column)),
        };
        let options = || unit_options(own, variable, zero);
        settled.map_err(|why| Error::Unit {
            heading: brief(&own.text),
            why,
            options: options(),
        })?;
        Ok(input)
    }

    fn take_given(&mut self, label: &str) -> Result<(), String> {
        let unit = self.fit(heading::unit(label)?)?;
        if !unit.has_offset() {
            self.zero = Zero::OfUnit;
        }
        self.unit = Some(unit);
        Ok(())
    }

    fn take_own<'a>(
        &mut self,
        own: &Heading,
        mut cells: impl Iterator<Item = Cell<'a>> + Clone,
    ) -> Result<(), String> {
        let notation = self.notation;
        let readings = cells.clone().filter_map(move |cell| notation.read(cell).ok());
        let has_unit = |cell: Cell<'_>| {
            is_value(cell.text) && notation.read(cell).is_ok_and(|r| !r.unit.is_empty())
        };
        let unit = match own.unit() {
            None if dimension_of(self.variable) == Dimension::NONE => Unit::ONE,
            // The brackets of `p (inlet)` hold no unit, but its cells may.
            _ if own.known_unit().is_none() && cells.any(has_unit) => return Ok(()),
            unit => self.fit(unit.ok_or("it has no unit")??)?,
        };
        let atmosphere = self.basis.atmosphere();
        self.unit = Some(match (self.zero, unit.vacuum().map(|v| v.under(Some(atmosphere)))) {
            _ if unit.has_offset() => unit,
            (Zero::OfUnit, _) => unit,
            (Zero::Gauge, _) => {
                return Err("its name says gauge pressure, but its unit is an absolute one".into());
            }
            // Plants also call a condenser's absolute pressure its vacuum, but that is a small number.
            (Zero::Vacuum, Some(vacuum))
                if is_most(readings.map(|r| vacuum.to_si(r.number) < atmosphere / 2.0)) =>
            {
                let (heading, absolute) =
                    (brief(&self.heading), option(Pressure, &unit.to_string()));
                let zero = self.basis.atmosphere.map_or("1 atm", |_| "the site's atmosphere");
                self.assumption = Some(format!(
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

    /// The unit as this variable means it. A superheat of 5 °C is 5 K.
    fn fit(&self, unit: Unit) -> Result<Unit, String> {
        let unit = unit.fit(dimension_of(self.variable), self.basis).map_err(|e| e.to_string())?;
        let is_difference = fluid_core::Property::from(self.variable).is_temperature_difference();
        unit.for_property(is_difference).map_err(|misuse| misuse.to_string())
    }

    /// A cell's value in SI. The error is the reason for the row's `error` cell.
    #[inline]
    pub(in crate::tabular) fn read<'a>(
        &mut self,
        cell: Cell<'a>,
    ) -> Result<(f64, Reading<'a>), String> {
        let variable = self.variable;
        let read =
            self.notation.read(cell).and_then(|reading| Ok((self.si(cell, &reading)?.0, reading)));
        read.map_err(|why| match cell.text.trim() {
            "" => format!("{variable} is empty"),
            _ => format!("{variable}: {why}"),
        })
    }

    /// A row's value with its rounding, if it can be read.
    pub(in crate::tabular) fn rounded(&mut self, row: Row<'_>) -> Option<Rounded> {
        let cell = row.cell(self.column);
        let reading = self.notation.read(cell).ok()?;
        let (value, size) = self.si(cell, &reading).ok()?;
        Some(Rounded { variable: self.variable, value, rounding: reading.rounding() * size.abs() })
    }

    /// The value, and the size of its unit.
    #[inline]
    fn si(&mut self, cell: Cell<'_>, reading: &Reading<'_>) -> Result<(f64, f64), String> {
        let unit = match &*reading.unit {
            "" => self
                .unit
                .as_ref()
                .ok_or_else(|| format!("{} has no unit", brief(cell.text.trim())))?,
            label => self.cell_unit(label)?,
        };
        let (si, size) = (unit.to_si(reading.number), unit.size());
        if si > self.basis.atmosphere() && (size < 0.0 || self.zero == Zero::Vacuum) {
            return Err(format!(
                "a vacuum of {} would be above the atmosphere: check its sign",
                brief(cell.text.trim())
            ));
        }
        if si < 0.0 && self.variable == Variable::Quality {
            return Err(
                "only an equilibrium quality can be negative: if it is one, give --pair p,xe"
                    .into(),
            );
        }
        Ok((si, size))
    }

    fn cell_unit(&mut self, label: &str) -> Result<&Unit, String> {
        let entry = match self.recent.take().filter(|(recent, _)| recent == label) {
            Some(entry) => entry,
            None => {
                let unit = self.fit(heading::unit(&brief(label))?)?;
                if self.zero != Zero::OfUnit && !unit.has_offset() {
                    let kind = if self.zero == Zero::Gauge { "gauge" } else { "vacuum" };
                    return Err(format!("{unit} is absolute, in a {kind} column"));
                }
                (label.to_owned(), unit)
            }
        };
        Ok(&self.recent.insert(entry).1)
    }
}

/// The heading with another unit. Of its words, only a unit for the same variable gives way.
fn with_unit(own: &Heading, variable: Variable, unit: &str) -> String {
    let is_replaced = own.known_unit().is_some_and(|own| meaning::fits(own, variable));
    format!("{} [{unit}]", if is_replaced { &own.name } else { &own.text })
}

/// The options that would give a column each unit that it is likely to have.
fn unit_options(own: &Heading, variable: Variable, zero: Zero) -> String {
    let is_weight = own.known_unit().is_some_and(meaning::is_weight);
    let stated =
        own.known_unit().filter(|unit| is_weight || unit.dimension() == Dimension::PRESSURE);
    let stem =
        stated.map_or("bar".to_owned(), |unit| unit.difference().to_string().replace('²', "2"));
    let absolute = if is_weight { "a" } else { "" };
    let endings = match zero {
        Zero::Vacuum => &["vac", "g", absolute][..],
        _ if variable == Pressure && (is_weight || zero == Zero::Gauge) => &["g", absolute],
        _ if dimension_of(variable) == Dimension::NONE => {
            return format!("{}, or {}", option(variable, "%"), option(variable, "-"));
        }
        _ => {
            return option(
                variable,
                common_units(dimension_of(variable)).first().unwrap_or(&"UNIT"),
            );
        }
    };
    let options = endings.iter().map(|ending| option(variable, &format!("{stem}{ending}")));
    options.collect::<Vec<_>>().join(", or ")
}

fn option(variable: Variable, unit: &str) -> String {
    format!("--input-unit {}", shell_word(&format!("{variable}={unit}")))
}

/// Whether more than half are true.
fn is_most(tests: impl Iterator<Item = bool>) -> bool {
    tests.map(|is_true| if is_true { 1 } else { -1 }).sum::<i32>() > 0
}
