//! What a user of a state should know about it.

use std::fmt;

use crate::{Property, Variable};

/// A (p,T) this close to boiling, in K, carries a warning.
pub(crate) const NEAR_BOILING: f64 = 0.1;
/// Farther than this from boiling, in K, a state surely needs no such warning, even if the boiling
/// point is off by 0.04 K. The fast paths leave nearer states to the general solver.
pub const CLEAR_OF_BOILING: f64 = 1.5 * NEAR_BOILING;

/// A reason for care with a state that was answered.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The state was given by p and T, within 0.1 K of boiling, where rounding decides the phase.
    #[non_exhaustive]
    NearSaturation {
        /// The saturation temperature at the state's pressure, in K.
        temperature: f64,
    },
    /// The state is a superheated liquid or a supersaturated vapor.
    Metastable,
    /// The model is in doubt here, for the reason given.
    Model(&'static str),
    /// Only `+extend` gives the state: the plain model has none there, or another.
    #[non_exhaustive]
    Extended {
        /// Whether it is the continuation of an imposed phase, and not a state of the model's
        /// equations.
        is_continuation: bool,
    },
    /// The source gives only a bound for an uncertainty, and the value is that bound.
    #[non_exhaustive]
    OnlyBound {
        /// The uncertainty.
        property: Property,
        /// Whether it is at most the value, and not more than the value.
        is_upper: bool,
    },
    /// An uncertainty is the estimate of the model's author, and no published figure.
    OwnEstimate,
}

impl Warning {
    /// The message, with each value (given in SI) and its unit written by `show`.
    pub fn describe(&self, show: &dyn Fn(Variable, f64) -> String) -> String {
        match *self {
            Self::NearSaturation { temperature } => format!(
                "close to saturation: at this pressure it boils at {}",
                show(Variable::Temperature, temperature)
            ),
            Self::Metastable => "metastable: at equilibrium the phase would be another".into(),
            Self::Model(reason) => reason.into(),
            Self::Extended { is_continuation: true } => {
                "extended: this phase is continued by a numerical device, which is not physics"
                    .into()
            }
            Self::Extended { .. } => {
                "extended: the equations are run past the model's range".into()
            }
            Self::OnlyBound { property, is_upper } => {
                let relation = if is_upper { "at most" } else { "more than" };
                format!("{property} is only a bound: it is {relation} this")
            }
            Self::OwnEstimate => {
                "the uncertainty is our own estimate, not a published figure".into()
            }
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&Variable::in_si))
    }
}
