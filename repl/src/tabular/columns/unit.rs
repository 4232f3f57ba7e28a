//! The unit of an input's column: what its heading says, what an option says, and what to ask.

use fluid_core::Variable;

use super::{meaning, medium};
use crate::tabular::error::{brief, shell_word};
use crate::tabular::sheet::{Heading, heading};
use crate::units::{Basis, Dimension, Unit, Units, common_units, dimension_of};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    /// The input of a query.
    Input(Variable),
    /// A name of a script, with the dimension that the script needs if that is known. A script that
    /// has the name in a sum may be adding the atmosphere itself.
    Name { dimension: Option<Dimension>, is_summed: bool },
}

impl Use {
    /// That which its values must have, if that is known.
    pub(super) fn dimension(self) -> Option<Dimension> {
        match self {
            Self::Input(variable) => Some(dimension_of(variable)),
            Self::Name { dimension, .. } => dimension,
        }
    }

    /// A unit as this input means it. A superheat of 5 °C is 5 K.
    pub(super) fn fit(self, unit: Unit, basis: Basis) -> Result<Unit, String> {
        let Some(dimension) = self.dimension() else { return Ok(unit.under(basis.atmosphere)) };
        let unit = unit.fit(dimension, basis).map_err(|mismatch| mismatch.to_string())?;
        let Self::Input(variable) = self else { return Ok(unit) };
        let is_difference = fluid_core::Property::from(variable).is_temperature_difference();
        unit.for_property(is_difference).map_err(|misuse| misuse.to_string())
    }
}

/// What a heading's words make of a pressure.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zero {
    /// Whatever the unit says.
    OfUnit,
    Gauge,
    Vacuum,
}

/// All that bears on the unit of a column.
pub(super) struct Evidence<'a> {
    /// Of the input.
    pub(super) name: &'a str,
    pub(super) usage: Use,
    pub(super) basis: Basis,
    pub(super) heading: &'a Heading,
    /// What a workbook shows beside the first numbers.
    pub(super) shown: Option<Unit>,
    /// The first numbers, and whether some have a unit in their cell.
    pub(super) numbers: Vec<f64>,
    pub(super) has_own_units: bool,
    /// Whether the atmosphere is the site's, and not 1 atm.
    pub(super) is_on_site: bool,
}

/// The unit of the cells that have none of their own, and the zero of those that do.
pub(super) type Settled = (Option<Unit>, Zero);

impl Evidence<'_> {
    fn zero(&self) -> Zero {
        match self.heading {
            own if medium::says_vacuum(own) => Zero::Vacuum,
            own if medium::says_gauge(own) => Zero::Gauge,
            _ => Zero::OfUnit,
        }
    }

    /// By the `label` of `--input-unit`, which comes before all else.
    pub(super) fn given(&self, label: &str) -> Result<Settled, String> {
        let unit = self.usage.fit(heading::unit(label)?, self.basis)?;
        let zero = if unit.has_offset() { self.zero() } else { Zero::OfUnit };
        Ok((Some(unit), zero))
    }

    /// By the file alone. Adds to `warnings` what was assumed.
    pub(super) fn own(&self, warnings: &mut Vec<String>) -> Result<Settled, String> {
        // In a heading that is all name, as `p_in` may be, `in` is no inch.
        let has_more =
            matches!(self.usage, Use::Input(_)) || self.heading.text.len() > self.name.len();
        let unit = match (self.heading.unit().filter(|_| has_more), &self.shown) {
            (Some(Ok(own)), Some(shown)) if own != *shown => {
                return Err(format!("its heading says {own}, but its cells show {shown}"));
            }
            (Some(Ok(own)), _) => own,
            // The brackets of `p (inlet)` hold no unit, but its cells may.
            _ if self.has_own_units && self.usage.dimension() != Some(Dimension::NONE) => {
                return Ok((None, self.zero()));
            }
            (None, Some(shown)) => shown.clone(),
            (None, _) if self.usage.dimension().is_none_or(|own| own == Dimension::NONE) => {
                Unit::ONE
            }
            (unit, _) => unit.ok_or("it has no unit")??,
        };
        let (unit, zero) = (self.usage.fit(unit, self.basis)?, self.zero());
        if unit.has_offset() || unit.dimension() != Dimension::PRESSURE || zero == Zero::OfUnit {
            return Ok((Some(unit), zero));
        }

        let (heading, atmosphere) = (brief(&self.heading.text), self.basis.atmosphere());
        // Plants also call a condenser's absolute pressure its vacuum, but that is a small number.
        let is_deep = |vacuum: &Unit| {
            let deep =
                self.numbers.iter().filter(|&&number| vacuum.to_si(number) < atmosphere / 2.0);
            2 * deep.count() > self.numbers.len()
        };
        if let Use::Name { is_summed: true, .. } = self.usage {
            let why = "the script may count it from the atmosphere itself";
            warnings.push(format!(
                "`{heading}` is taken as it stands, since {why}: say which with {}",
                self.options()
            ));
            Ok((Some(unit), Zero::OfUnit))
        } else if zero == Zero::Gauge {
            Err("its name says gauge pressure, but its unit is an absolute one".into())
        } else if let Some(vacuum) =
            unit.vacuum().map(|own| own.under(Some(atmosphere))).filter(is_deep)
        {
            let from = if self.is_on_site { "the site's atmosphere" } else { "1 atm" };
            let absolute = self.option(&unit.to_string());
            warnings.push(format!(
                "`{heading}` is counted down from {from}; if it is absolute, give {absolute}"
            ));
            Ok((Some(vacuum), zero))
        } else {
            Err("a vacuum may be counted down from the atmosphere, up from it, or up from zero"
                .into())
        }
    }

    /// The options that would give the column each unit that it is likely to have.
    pub(super) fn options(&self) -> String {
        let own = self
            .shown
            .as_ref()
            .filter(|shown| meaning::is_weight(shown))
            .or(self.heading.known_unit());
        let is_weight = own.is_some_and(meaning::is_weight);
        let degrees = self.heading.may_be_degrees().then_some(Dimension::TEMPERATURE);
        let dimension = self.usage.dimension().or(own.map(Unit::dimension)).or(degrees);
        let stated = own.filter(|unit| is_weight || unit.dimension() == Dimension::PRESSURE);
        let stem =
            stated.map_or("bar".to_owned(), |unit| unit.difference().to_string().replace('²', "2"));
        let absolute = if is_weight { "a" } else { "" };
        let of_stem =
            |endings: &[&str]| endings.iter().map(|ending| format!("{stem}{ending}")).collect();
        let rivals = self.shown.as_ref().zip(own).filter(|(shown, own)| shown != own);
        let units: Vec<String> = match (rivals, dimension.unwrap_or(Dimension::NONE), self.zero()) {
            _ if dimension.is_none() => Vec::new(),
            (Some((shown, own)), ..) => vec![shown.to_string(), own.to_string()],
            (_, Dimension::PRESSURE, Zero::Vacuum) => of_stem(&["vac", "g", absolute]),
            (_, Dimension::PRESSURE, zero) if is_weight || zero == Zero::Gauge => {
                of_stem(&["g", absolute])
            }
            (_, Dimension::PRESSURE, _) => vec!["bar".into(), "barg".into()],
            (_, Dimension::NONE, _) => vec!["%".into(), "-".into()],
            (_, other, _) if common_units(other).is_empty() => {
                vec![Units::base().for_dimension(other).to_string()]
            }
            (_, other, _) => common_units(other).iter().take(3).map(|&unit| unit.into()).collect(),
        };
        units.iter().map(|unit| self.option(unit)).collect::<Vec<_>>().join(", or ")
    }

    fn option(&self, unit: &str) -> String {
        format!("--input-unit {}", shell_word(&format!("{}={unit}", self.name)))
    }
}
