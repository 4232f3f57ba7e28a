//! The properties that can be inputs.

use std::fmt;

use super::{Property, TABLE};

/// A property that can be an input, or stand in a derivative.
///
/// The order is that of the two inputs in a pair's name: (p,T), (T,v), (v,h).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// p, in Pa.
    Pressure,
    /// T, in K.
    Temperature,
    /// v, in m³/kg.
    Volume,
    /// ρ, in kg/m³.
    Density,
    /// h, in J/kg.
    Enthalpy,
    /// s, in J/(kg·K).
    Entropy,
    /// u, in J/kg.
    InternalEnergy,
    /// x, the vapor's share of the mass.
    Quality,
    /// xe = (h − h′)/(h″ − h′) at the state's pressure. It is below 0 in the liquid and above 1 in
    /// the vapor. As an input it goes with p.
    EquilibriumQuality,
    /// T − Tsat(p), in K. As an input it goes with p, and 0 is saturated vapor.
    Superheat,
    /// Tsat(p) − T, in K. As an input it goes with p, and 0 is saturated liquid.
    Subcooling,
}

impl Variable {
    /// The variables from p to x, in order. See [`INPUTS`](Self::INPUTS) for the others too.
    pub const ALL: &[Self] = Self::INPUTS.split_at(Self::Quality as usize + 1).0;

    /// Every variable, in order. A later release may add more.
    pub const INPUTS: &[Self] = &[
        Self::Pressure,
        Self::Temperature,
        Self::Volume,
        Self::Density,
        Self::Enthalpy,
        Self::Entropy,
        Self::InternalEnergy,
        Self::Quality,
        Self::EquilibriumQuality,
        Self::Superheat,
        Self::Subcooling,
    ];

    /// The variable of a symbol or a long name, such as `rho` or `density`.
    pub fn from_name(name: &str) -> Option<Self> {
        match Property::from_plain_name(name)? {
            Property::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    /// The symbol in ASCII, such as `rho`.
    pub const fn symbol(self) -> &'static str {
        TABLE[self as usize].symbol
    }

    /// The SI unit of this variable's plain numbers. Empty for a quality.
    pub const fn unit(self) -> &'static str {
        TABLE[self as usize].unit
    }

    /// Writes a value to nine digits, in its SI unit.
    pub(crate) fn in_si(self, value: f64) -> String {
        let rounded: f64 = format!("{value:.8e}").parse().unwrap_or(value);
        let plain = rounded == 0.0 || (1e-4..1e10).contains(&rounded.abs());
        let number = if plain { format!("{rounded}") } else { format!("{rounded:e}") };
        format!("{number} {}", self.unit()).trim_end().into()
    }

    /// Density says nothing that volume does not.
    #[inline]
    pub(crate) const fn basic(self) -> Self {
        match self {
            Self::Density => Self::Volume,
            other => other,
        }
    }

    /// Whether it is measured from the saturation point at the state's pressure.
    #[inline]
    pub(crate) const fn is_relative(self) -> bool {
        matches!(self, Self::EquilibriumQuality | Self::Superheat | Self::Subcooling)
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.symbol())
    }
}
