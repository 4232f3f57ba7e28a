//! How far a model's own values can be trusted: what the model states.

mod answer;

use std::fmt;

pub(crate) use answer::warnings_of;

use crate::{Property, State, Variable};

/// What a model states of the uncertainty of one property. List these in
/// [`Info::with_uncertainties`](crate::Info::with_uncertainties).
///
/// A rule is asked only about a stable state within the model's own range. One for v also serves ρ,
/// and the reverse; that of the vapor pressure also serves the boiling point.
///
/// ```
/// use fluid_core::{Property, model::{Figure, Uncertainty}};
///
/// static UNCERTAINTIES: &[Uncertainty] = &[
///     Uncertainty::of(Property::Viscosity, "the maker's data sheet", &|_| Figure::percent(5.0)),
///     Uncertainty::of_vapor_pressure("the spread of three sources", &|t| match t {
///         ..=900.0 => Figure::percent(10.0),
///         _ => Figure::none("there are no data above 900 K"),
///     })
///     .own_estimate(),
/// ];
/// ```
#[derive(Clone, Copy)]
pub struct Uncertainty {
    rule: Rule,
    source: &'static str,
    is_own_estimate: bool,
}

/// A figure from a temperature in K.
type AlongLine = &'static (dyn Fn(f64) -> Figure + Sync);

#[derive(Clone, Copy)]
enum Rule {
    Of(Property, &'static (dyn Fn(&State) -> Figure + Sync)),
    VaporPressure(AlongLine),
    LatentHeat(AlongLine),
}

impl Uncertainty {
    /// That of a property at a given p and T. The state is of one phase, and has a quality of 0 or 1
    /// if that is saturated. For the surface tension it is a liquid.
    pub const fn of(
        property: Property,
        source: &'static str,
        rule: &'static (dyn Fn(&State) -> Figure + Sync),
    ) -> Self {
        Self { rule: Rule::Of(property, rule), source, is_own_estimate: false }
    }

    /// That of the vapor pressure, from a temperature in K.
    pub const fn of_vapor_pressure(
        source: &'static str,
        rule: &'static (dyn Fn(f64) -> Figure + Sync),
    ) -> Self {
        Self { rule: Rule::VaporPressure(rule), source, is_own_estimate: false }
    }

    /// That of the heat of vaporization, from a temperature in K.
    pub const fn of_latent_heat(
        source: &'static str,
        rule: &'static (dyn Fn(f64) -> Figure + Sync),
    ) -> Self {
        Self { rule: Rule::LatentHeat(rule), source, is_own_estimate: false }
    }

    /// Marks it as the estimate of the model's author, and no published figure. Each of its values
    /// then carries [`Warning::OwnEstimate`](crate::Warning::OwnEstimate).
    #[must_use]
    pub const fn own_estimate(self) -> Self {
        Self { is_own_estimate: true, ..self }
    }

    /// What to ask for: `uncertainty.rho`, `uncertainty.p` or `uncertainty.L`.
    pub fn property(&self) -> Property {
        match self.rule {
            Rule::Of(property, _) => property.uncertainty(),
            Rule::VaporPressure(_) => Property::from(Variable::Pressure).uncertainty(),
            Rule::LatentHeat(_) => Property::UNCERTAINTY_OF_LATENT_HEAT,
        }
    }

    /// Where the figures are published, or what they were estimated from.
    pub const fn source(&self) -> &'static str {
        self.source
    }

    /// Whether it was marked by [`own_estimate`](Self::own_estimate).
    pub const fn is_own_estimate(&self) -> bool {
        self.is_own_estimate
    }
}

impl fmt::Debug for Uncertainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Uncertainty({}: {})", self.property(), self.source)
    }
}

/// What a source says of one property in one state. A size that is not positive and finite is refused.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Figure {
    size: Size,
    /// If it is only a bound: whether that is the upper one.
    bound: Option<bool>,
    warning: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
enum Size {
    Share(f64),
    Absolute(f64),
    None(&'static str),
}

impl Figure {
    const fn new(size: Size) -> Self {
        Self { size, bound: None, warning: None }
    }

    /// ± so many percent of the value.
    pub const fn percent(percent: f64) -> Self {
        Self::new(Size::Share(percent / 100.0))
    }

    /// ± so much, in the property's SI unit.
    pub const fn absolute(size: f64) -> Self {
        Self::new(Size::Absolute(size))
    }

    /// The source gives no figure here. The `reason` says so, and what it does cover.
    pub const fn none(reason: &'static str) -> Self {
        Self::new(Size::None(reason))
    }

    /// The source says only that the uncertainty is at most this.
    pub const fn at_most(self) -> Self {
        Self { bound: Some(true), ..self }
    }

    /// The source says only that the uncertainty is more than this.
    pub const fn more_than(self) -> Self {
        Self { bound: Some(false), ..self }
    }

    /// Gives the figure a [warning](State::warnings_for) of the model's own.
    pub const fn with_warning(self, warning: &'static str) -> Self {
        Self { warning: Some(warning), ..self }
    }
}

/// All that a model states, and what a table around it adds.
#[derive(Clone, Copy)]
pub(crate) struct Uncertainties {
    pub(crate) list: &'static [Uncertainty],
    /// The refusal of a property that is not in the list.
    pub(crate) otherwise: &'static str,
    /// How far a property of a table's state, which has this value, may lie from the model's.
    pub(crate) table_error: Option<fn(&State, Property, f64) -> f64>,
}

impl Uncertainties {
    pub(crate) const NONE: Self =
        Self { list: &[], otherwise: "the model states no uncertainty", table_error: None };
}
