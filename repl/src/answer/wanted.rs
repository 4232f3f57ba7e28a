//! What a key such as `h` or `dp/dT` asks of a state, and of a saturation point.

use fluid_core::Property;
use fluid_core::Variable::{Enthalpy, Entropy, Pressure, Temperature};
use fluid_core::fast::Lazy;
use fluid_core::property::Form;

use super::point::Item;
use crate::error::{At, QueryError, Result, Span, ValueError};
use crate::syntax::tree::{self, Key, Subject, Term};
use crate::syntax::{SIDES, parse_wanted};
use crate::units::{Basis, Unit, Units, dimension_of};

impl Item {
    /// The item of a key, and whether it stands for both phases, as `h` does at saturation.
    pub(crate) fn of(key: &Key, subject: Subject) -> Result<(Self, bool)> {
        let side = key.side.unwrap_or(SIDES[0].1);
        let item = match (subject, key.term) {
            (_, Term::Property(property))
                if let Form::Derivative(_, by, at) = property.form()
                    && by == at =>
            {
                Err(QueryError::HeldConstant(by))
            }
            (Subject::State, Term::Property(property)) => {
                Ok(Self::Own(key.side.map_or(property, |side| property.of_phase(side))))
            }
            (Subject::State, Term::Slope(of, by)) if key.side.is_none() => {
                let is_free = |&at: &_| at != by && of != Property::Variable(at);
                let at = [Temperature, Pressure, Enthalpy].into_iter().find(is_free);
                Err(QueryError::NothingHeld(key.text.clone(), at.unwrap_or(Entropy)))
            }
            (Subject::State, _) => Err(QueryError::OnlyAtSaturation),
            (_, Term::Property(property)) if is_shared(property) => Ok(Self::Own(property)),
            (_, Term::Property(property)) => Ok(Self::Phase(side, property)),
            (_, Term::Slope(of, by))
                if is_shared(of) && is_shared(by.into()) && of != by.into() =>
            {
                Ok(Self::Slope(None, of, by))
            }
            (_, Term::Slope(of, by)) => Ok(Self::Slope(Some(side), of, by)),
            (_, Term::Change(variable)) => Ok(Self::Change(variable)),
        };
        let item = item.at(&key.span)?;
        let is_of_phase = matches!(item, Self::Phase(..) | Self::Slope(Some(_), ..));
        Ok((item, is_of_phase && key.side.is_none()))
    }
}

/// Whether a saturation point has one value of it, and not one for each phase.
fn is_shared(property: Property) -> bool {
    match property.form() {
        Form::Uncertainty(of) => is_shared(of) || property == Property::UNCERTAINTY_OF_LATENT_HEAT,
        _ => matches!(
            property,
            Property::Variable(Pressure | Temperature) | Property::SurfaceTension
        ),
    }
}

/// An item to show, under a name and perhaps in a unit of its own.
#[derive(Clone, Debug)]
pub(crate) struct Wanted {
    /// As typed, with the phase put before it if the user meant both.
    pub(crate) name: String,
    pub(crate) item: Item,
    /// From `in UNIT`.
    pub(crate) unit: Option<Unit>,
    /// Whether it is one of two that were typed as one.
    pub(crate) is_paired: bool,
    pub(crate) span: Span,
}

impl Wanted {
    /// What a typed list asks of a subject. Its units are read on the `basis` of a model.
    pub(crate) fn list(
        typed: &[tree::Wanted],
        subject: Subject,
        basis: Basis,
    ) -> Result<Vec<Self>> {
        let mut list = Vec::new();
        for tree::Wanted { key, target } in typed {
            let (item, is_paired) = Item::of(key, subject)?;
            // A superheat that is asked for in °C is a difference all the same.
            let is_difference = item.like().is_temperature_difference()
                || item.like().is_uncertainty()
                || matches!(item.like().form(), Form::Derivative(..));
            let fit = |tree::Target { unit, span }: &tree::Target| {
                let unit = unit.clone().fit(dimension_of(item.like()), basis).at(span)?;
                unit.for_property(is_difference).map_err(ValueError::from).at(span)
            };
            let unit = target.as_ref().map(fit).transpose()?;
            let wanted = |name, item| Self {
                name,
                item,
                unit: unit.clone(),
                is_paired,
                span: key.span.clone(),
            };
            match is_paired {
                true => list.extend(
                    SIDES.map(|(name, side)| wanted(format!("{name}.{}", key.text), item.on(side))),
                ),
                false => list.push(wanted(key.text.clone(), item)),
            }
        }
        Ok(list)
    }

    /// A list that the program spells, such as a table's usual columns.
    pub(crate) fn usual(names: &str, subject: Subject) -> Vec<Self> {
        let typed = parse_wanted(names, 0).result.unwrap_or_default();
        Self::list(&typed, subject, Basis::default()).unwrap_or_default()
    }

    /// The fields that a state always has in JSON.
    pub(crate) fn all_of_state() -> &'static [Self] {
        static ALL: Lazy<Vec<Wanted>> = Lazy::new();
        ALL.get_or_build(|| Self::usual(Self::csv_names(Subject::State), Subject::State))
    }

    /// The fields that a saturation point always has in JSON, besides its phases.
    pub(crate) fn all_of_line() -> &'static [Self] {
        static ALL: Lazy<Vec<Wanted>> = Lazy::new();
        ALL.get_or_build(|| Self::usual("p T dp/dT sigma", Subject::Saturation))
    }

    /// The columns of CSV, unless others are wanted.
    pub(crate) fn csv_names(subject: Subject) -> &'static str {
        match subject {
            Subject::State => "p T v rho h s u x cp cv w mu k",
            Subject::Saturation => "p T dp/dT sigma v rho h L s u cp",
        }
    }

    /// The name without the phase before it, and the item, if it is of that phase.
    pub(crate) fn of_side(&self, side: &str) -> Option<(&str, Item)> {
        Some((self.name.strip_prefix(side)?.strip_prefix('.')?, self.item))
    }

    /// Its own unit, or else the one that `units` has for it.
    pub(crate) fn unit_in(&self, units: &Units) -> Unit {
        self.unit.clone().unwrap_or_else(|| units.of(self.item.like()))
    }
}
