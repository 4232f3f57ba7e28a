//! A state or a saturation point, and the numbers that it can give.

use fluid_core::{Error, Info, PhaseKind, Property, Saturation, Side, State, Variable, Warning};

use crate::syntax::tree::{Subject, Term};

/// One number that a state or a saturation point can give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Item {
    /// A state's property, or a saturation point's p, T or sigma, or an uncertainty of the line.
    Own(Property),
    /// A saturated phase's property.
    Phase(Side, Property),
    /// A derivative along the saturation line: of a phase's property, or of the point's own.
    Slope(Option<Side>, Property, Variable),
    /// The saturated vapor's value less the liquid's.
    Change(Variable),
}

impl Item {
    /// What tells two points apart.
    pub(crate) const PLACE: [Self; 2] = [
        Self::Own(Property::Variable(Variable::Pressure)),
        Self::Own(Property::Variable(Variable::Enthalpy)),
    ];
    pub(crate) const QUALITY: Self = Self::Own(Property::Variable(Variable::Quality));

    /// A property of the same dimension.
    pub(crate) fn like(self) -> Property {
        match self {
            Self::Own(property) | Self::Phase(_, property) => property,
            Self::Slope(_, of, by) => Term::Slope(of, by).like(),
            Self::Change(variable) => variable.into(),
        }
    }

    /// [`like`](Self::like), with the phase of a saturated phase's property.
    fn whole(self) -> Property {
        match self {
            Self::Phase(side, property) => property.of_phase(side),
            _ => self.like(),
        }
    }

    /// The same of the saturated phase on this side.
    pub(crate) fn on(self, side: Side) -> Self {
        match self {
            Self::Phase(_, property) => Self::Phase(side, property),
            Self::Slope(Some(_), of, by) => Self::Slope(Some(side), of, by),
            other => other,
        }
    }
}

/// Where a state lies against the saturation line. Above the critical pressure it has no side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Region(Option<PhaseKind>);

impl Region {
    pub(super) fn differs(self, other: Self) -> bool {
        self.0.zip(other.0).is_some_and(|(own, other)| own != other)
    }
}

/// A state, or a point of the saturation line.
#[derive(Clone, Debug)]
pub(crate) enum Point {
    State(Box<State>),
    Saturation(Box<Saturation>),
}

impl From<State> for Point {
    fn from(state: State) -> Self {
        Self::State(Box::new(state))
    }
}

impl Point {
    pub(crate) fn info(&self) -> &'static Info {
        match self {
            Self::State(state) => state.info(),
            Self::Saturation(line) => line.info(),
        }
    }

    pub(crate) fn subject(&self) -> Subject {
        match self {
            Self::State(_) => Subject::State,
            Self::Saturation(_) => Subject::Saturation,
        }
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        match self {
            Self::State(state) => state.warnings().collect(),
            Self::Saturation(line) => line.warnings().collect(),
        }
    }

    /// The point's warnings, and those of the equations behind these of its items, each once.
    pub(crate) fn warnings_with(&self, items: impl IntoIterator<Item = Item>) -> Vec<Warning> {
        let mut warnings = self.warnings();
        for item in items {
            for warning in self.warnings_for(item) {
                if !warnings.contains(&warning) && self.get(item).is_ok() {
                    warnings.push(warning);
                }
            }
        }
        warnings
    }

    pub(crate) fn region(&self) -> Region {
        let Self::State(state) = self else { return Region(None) };
        let critical = state.info().critical_point();
        // Rounding decides whether a state that lies on the line is wet.
        let kind = match state.phase().quality() {
            Some(..1e-9) => PhaseKind::Liquid,
            Some(0.999_999_999..) => PhaseKind::Vapor,
            _ => state.phase().kind(),
        };
        Region(critical.is_none_or(|point| state.pressure() < point.pressure).then_some(kind))
    }

    fn warnings_for(&self, item: Item) -> Vec<Warning> {
        let state = match (self, item) {
            (Self::State(state), _) => Ok(&**state),
            (Self::Saturation(line), _) if item.like().is_uncertainty() => {
                return line.warnings_for(item.whole()).collect();
            }
            (Self::Saturation(line), Item::Phase(side, _) | Item::Slope(Some(side), ..)) => {
                line.phase(side)
            }
            (Self::Saturation(line), _) => line.liquid(),
        };
        state.into_iter().flat_map(|state| state.warnings_for(item.like())).collect()
    }

    /// The phase in words.
    pub(crate) fn phase(&self) -> String {
        match self {
            Self::State(state) if state.warnings().any(|w| w == Warning::Metastable) => {
                format!("metastable {}", state.phase())
            }
            Self::State(state) => state.phase().to_string(),
            Self::Saturation(_) => "saturation".to_owned(),
        }
    }

    /// A value in SI.
    pub(crate) fn get(&self, item: Item) -> fluid_core::Result<f64> {
        use Variable::{Enthalpy, Entropy, Pressure, Temperature};
        let line = match (self, item) {
            (Self::State(state), Item::Own(property)) => return state.get(property),
            (Self::State(_), _) => return Err(Error::Unsupported("it is no saturation point")),
            (Self::Saturation(line), _) => line,
        };
        let change = |variable| Ok(line.vapor()?.get(variable)? - line.liquid()?.get(variable)?);
        Ok(match item {
            Item::Own(property) => line.get(property)?,
            Item::Phase(_, property) if property.is_uncertainty() => line.get(item.whole())?,
            Item::Slope(None, Property::Variable(Pressure), _) => line.dp_dt().value,
            Item::Slope(None, Property::Variable(Temperature), _) => line.dp_dt().value.recip(),
            Item::Slope(side, of, by) => line.slope(side.unwrap_or(Side::Liquid), of, by)?,
            Item::Phase(side, property) => line.phase(side)?.get(property)?,
            // The entropies hold the model's own absolute temperature, which in 1931 was not ours.
            // Only a model without them takes L/T.
            Item::Change(Entropy) => change(Entropy)
                .or_else(|_: Error| Ok::<_, Error>(change(Enthalpy)? / line.temperature().value))?,
            Item::Change(variable) => change(variable)?,
        })
    }
}
