//! The names of properties, as values. [`var`](crate::var) has the same names as types.

mod table;
mod variable;

use std::fmt;

pub use table::{Row, TABLE};
pub use variable::Variable;

use crate::Side;

const SIDES: [(&str, Side); 2] = [("liquid.", Side::Liquid), ("vapor.", Side::Vapor)];
const UNCERTAINTY: &str = "uncertainty.";

/// Anything that a [`State`](crate::State) can be asked for. Values are in base SI units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Property {
    /// One of the properties that can be inputs.
    Variable(Variable),
    /// g = h − Ts, in J/kg.
    GibbsEnergy,
    /// cp, in J/(kg·K).
    IsobaricHeatCapacity,
    /// cv, in J/(kg·K).
    IsochoricHeatCapacity,
    /// w, in m/s.
    SpeedOfSound,
    /// Z = pv/(RT).
    CompressibilityFactor,
    /// μ, in Pa·s.
    Viscosity,
    /// k, in W/(m·K).
    ThermalConductivity,
    /// Pr = μ cp/k.
    PrandtlNumber,
    /// σ, in N/m, of the liquid against its own vapor at the state's temperature.
    SurfaceTension,
    /// α = (∂v/∂T)ₚ/v, in 1/K.
    Expansivity,
    /// The isothermal compressibility −(∂v/∂p)/v, in 1/Pa.
    Compressibility,
    /// κ = −(v/p)(∂p/∂v)ₛ.
    IsentropicExponent,
    /// (∂T/∂p)ₕ, in K/Pa.
    JouleThomson,
    /// The derivative of the first by the second, at constant third.
    Derivative(Variable, Variable, Variable),
    /// The vapor's share of a wet state's volume, without slip.
    VoidFraction,
    /// ν = μ/ρ, in m²/s.
    KinematicViscosity,
    /// k/(ρ cp), in m²/s.
    ThermalDiffusivity,
    /// The fugacity, in Pa, in a model that reaches the ideal gas.
    Fugacity,
    /// (h − h₀) − T₀ (s − s₀), in J/kg. The dead state is the same model at 1 atm and 25 °C, unless
    /// the fluid was given another.
    Exergy,
    /// 1 if the state carries [`Warning::Extended`](crate::Warning::Extended), and else 0.
    Extended,
    /// Made by [`derivative`](Self::derivative), [`of_phase`](Self::of_phase) and
    /// [`uncertainty`](Self::uncertainty).
    #[doc(hidden)]
    Compound(Compound),
}

impl Property {
    /// The named properties from g to μ_JT. See [`all`](Self::all) for the others too.
    pub const NAMED: &[Self] = &[
        Self::GibbsEnergy,
        Self::IsobaricHeatCapacity,
        Self::IsochoricHeatCapacity,
        Self::SpeedOfSound,
        Self::CompressibilityFactor,
        Self::Viscosity,
        Self::ThermalConductivity,
        Self::PrandtlNumber,
        Self::SurfaceTension,
        Self::Expansivity,
        Self::Compressibility,
        Self::IsentropicExponent,
        Self::JouleThomson,
    ];

    /// `uncertainty.L`: that of the heat of vaporization, in J/kg. A wet state has it, and so has a
    /// [`Saturation`](crate::Saturation).
    pub const UNCERTAINTY_OF_LATENT_HEAT: Self = Self::Compound(Compound {
        uncertain: Some(Uncertain::LatentHeat),
        ..Compound::plain(Variable::Enthalpy as u8)
    });

    /// Every property that has a name of its own, the variables first. A later release may add more.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.property)
    }

    /// The property of a name: `cp`, `density`, `dcp/dp_T`, `liquid.mu` or `uncertainty.rho`. Case
    /// matters.
    pub fn from_name(name: &str) -> Option<Self> {
        let derivative = |name: &str| {
            let (of, rest) = name.strip_prefix('d')?.split_once("/d")?;
            // A long name has underscores of its own.
            let (by, at) = rest.match_indices('_').find_map(|(split, _)| {
                Variable::from_name(&rest[..split]).zip(Variable::from_name(&rest[split + 1..]))
            })?;
            Some(with_side(of, Self::from_plain_name)?.derivative(by, at))
        };
        let value = |name: &str| Self::from_plain_name(name).or_else(|| derivative(name));
        let read = |name: &str| match name.strip_prefix(UNCERTAINTY) {
            Some("L" | "latent_heat") => Some(Self::UNCERTAINTY_OF_LATENT_HEAT),
            Some(of) => with_side(of, value).map(Self::uncertainty),
            None => value(name),
        };
        with_side(name, read).filter(|&property| property != UNSUPPORTED)
    }

    fn from_plain_name(name: &str) -> Option<Self> {
        TABLE.iter().find(|row| row.names().any(|own| own == name)).map(|row| row.property)
    }

    /// The derivative of this property by `by` at constant `at`. No state has the derivative of a
    /// derivative, or of an uncertainty.
    #[must_use]
    #[inline]
    pub fn derivative(self, by: Variable, at: Variable) -> Self {
        if let Self::Variable(of) = self {
            return Self::Derivative(of, by, at);
        }
        match self.parts() {
            Compound { row, by_at: None, uncertain: None, side, .. } => {
                Compound { inner_side: side, by_at: Some((by, at)), ..Compound::plain(row) }
                    .property()
            }
            _ => UNSUPPORTED,
        }
    }

    /// This property of one phase of a wet state: `liquid.mu`.
    ///
    /// The order matters. `vapor.dv/dp_T` is the vapor's own derivative, and `dvapor.v/dp_x`
    /// follows the saturation line.
    #[must_use]
    pub fn of_phase(self, side: Side) -> Self {
        match self.parts() {
            Compound { uncertain: Some(Uncertain::LatentHeat), .. } => UNSUPPORTED,
            parts @ Compound { inner_side: None, side: None, .. } => {
                Compound { side: Some(side), ..parts }.property()
            }
            _ => UNSUPPORTED,
        }
    }

    /// The model's own uncertainty of this property: `uncertainty.rho`. It is a difference, in the
    /// property's unit. `uncertainty.liquid.rho` is the same as `liquid.uncertainty.rho`.
    #[must_use]
    pub fn uncertainty(self) -> Self {
        match self.parts() {
            parts @ Compound { uncertain: None, .. } => {
                Compound { uncertain: Some(Uncertain::Value), ..parts }.property()
            }
            _ => UNSUPPORTED,
        }
    }

    /// Whether it is an [`uncertainty`](Self::uncertainty), of a state or of one of its phases.
    #[inline]
    pub const fn is_uncertainty(self) -> bool {
        matches!(self, Self::Compound(Compound { uncertain: Some(_), .. }))
    }

    /// The SI unit of this property's plain numbers. Empty if it has none.
    pub fn unit(self) -> String {
        let grouped = |unit: &str| match unit {
            "" => "1".to_owned(),
            _ if unit.contains(['/', '·']) => format!("({unit})"),
            _ => unit.to_owned(),
        };
        match self.form() {
            Form::Named(row) => row.unit.to_owned(),
            Form::OfPhase(_, property) | Form::Uncertainty(property) => property.unit(),
            Form::Derivative(of, by, _) if by.unit().is_empty() => of.unit(),
            Form::Derivative(of, by, _) => {
                format!("{}/{}", grouped(&of.unit()), grouped(by.unit()))
            }
            Form::Unsupported => String::new(),
        }
    }

    /// The outermost step by which the property is made.
    #[doc(hidden)]
    pub fn form(self) -> Form {
        let parts = self.parts();
        match (TABLE.get(usize::from(parts.row)), parts.side, parts.by_at) {
            (None, ..) => Form::Unsupported,
            (_, Some(side), _) => Form::OfPhase(side, Compound { side: None, ..parts }.property()),
            _ if self.is_uncertainty() => {
                Form::Uncertainty(Compound { uncertain: None, ..parts }.property())
            }
            (_, None, Some((by, at))) => {
                let of = Compound { side: parts.inner_side, ..Compound::plain(parts.row) };
                Form::Derivative(of.property(), by, at)
            }
            (Some(row), None, None) => Form::Named(row),
        }
    }

    /// The row of a property that has a name of its own.
    #[doc(hidden)]
    pub fn row(self) -> Option<&'static Row> {
        match self.form() {
            Form::Named(row) => Some(row),
            _ => None,
        }
    }

    /// The exponents of kg, m, s and K.
    pub fn dimension(self) -> [i8; 4] {
        match self.form() {
            Form::Named(row) => row.dimension,
            Form::OfPhase(_, property) | Form::Uncertainty(property) => property.dimension(),
            Form::Derivative(of, by, _) => {
                let (above, below) = (of.dimension(), Self::from(by).dimension());
                std::array::from_fn(|i| above[i] - below[i])
            }
            Form::Unsupported => [0; 4],
        }
    }

    /// Whether it is a difference of temperatures, in which the offset of °C or °F cancels.
    pub fn is_temperature_difference(self) -> bool {
        match self.form() {
            Form::OfPhase(_, property) => property.is_temperature_difference(),
            _ => self.dimension() == [0, 0, 0, 1] && self != Variable::Temperature.into(),
        }
    }

    /// Whether a [`Point`](crate::model::Point) is all that it takes.
    #[inline(always)]
    pub(crate) const fn is_of_point(self) -> bool {
        use Property::*;
        match self {
            Variable(variable) => !variable.is_relative(),
            Derivative(of, by, at) => !(of.is_relative() || by.is_relative() || at.is_relative()),
            GibbsEnergy | CompressibilityFactor => true,
            IsobaricHeatCapacity | IsochoricHeatCapacity | SpeedOfSound => true,
            Expansivity | Compressibility | IsentropicExponent | JouleThomson => true,
            _ => false,
        }
    }

    /// The transport properties that go into it, and the phase that they are of if that is not the
    /// state's own.
    #[inline]
    pub(crate) fn transport_equations(self) -> (&'static [Self], Option<Side>) {
        use Property::*;
        let (named, side) = match self {
            Compound(parts) => {
                let named = TABLE.get(usize::from(parts.row)).map_or(self, |row| row.property);
                (named, parts.side.or(parts.inner_side))
            }
            _ => (self, None),
        };
        match named {
            Viscosity | KinematicViscosity => (&[Viscosity], side),
            ThermalConductivity | ThermalDiffusivity => (&[ThermalConductivity], side),
            PrandtlNumber => (&[Viscosity, ThermalConductivity], side),
            SurfaceTension => (&[SurfaceTension], Some(Side::Liquid)),
            _ => (&[], None),
        }
    }

    /// The phase that is named inside a derivative, and the one that is named before all.
    #[inline]
    pub(crate) fn sides(self) -> [Option<Side>; 2] {
        match self {
            Self::Compound(parts) => [parts.inner_side, parts.side],
            _ => [None; 2],
        }
    }

    /// The parts of `liquid.h` or of `dliquid.h/dp_x`, if all its variables are of the point.
    #[inline]
    pub(crate) fn phase_variable(self) -> Option<(Side, Variable, Option<[Variable; 2]>)> {
        let Self::Compound(Compound { row, side, inner_side, by_at, uncertain: None }) = self
        else {
            return None;
        };
        let Self::Variable(variable) = TABLE.get(usize::from(row))?.property else { return None };
        let side = match by_at {
            Some((by, at)) => inner_side.filter(|_| side.is_none() && !by.max(at).is_relative())?,
            None => side?,
        };
        (variable < Variable::Quality).then_some((side, variable, by_at.map(Into::into)))
    }

    /// Whether a property of the point is infinite at the critical point, where p and T cannot vary
    /// apart.
    pub(crate) fn diverges(self) -> bool {
        let is_field = |variable| matches!(variable, Variable::Pressure | Variable::Temperature);
        match self {
            Self::Derivative(of, by, at) => !is_field(of) && is_field(by) && is_field(at),
            _ => matches!(
                self,
                Self::IsobaricHeatCapacity | Self::Expansivity | Self::Compressibility
            ),
        }
    }

    /// Whether a property [of the point](Self::is_of_point) comes from its gradients.
    #[inline]
    pub(crate) const fn needs_derivatives(self) -> bool {
        !matches!(self, Self::Variable(_) | Self::GibbsEnergy | Self::CompressibilityFactor)
    }

    /// Whether a property [of the point](Self::is_of_point) is a change at constant entropy.
    pub(crate) fn is_isentropic(self) -> bool {
        use Property::{Derivative, IsentropicExponent, SpeedOfSound};
        match self {
            Derivative(of, by, Variable::Entropy) => {
                of != Variable::Entropy && by != Variable::Entropy
            }
            _ => matches!(self, SpeedOfSound | IsentropicExponent),
        }
    }

    /// Whether `test` holds for any of the named properties that this one is made of.
    pub(crate) fn mentions(self, test: &dyn Fn(Self) -> bool) -> bool {
        match self.form() {
            Form::Named(_) => test(self),
            Form::OfPhase(_, property) | Form::Uncertainty(property) => property.mentions(test),
            Form::Derivative(of, by, at) => of.mentions(test) || test(by.into()) || test(at.into()),
            Form::Unsupported => false,
        }
    }

    fn parts(self) -> Compound {
        match self {
            Self::Compound(parts) => parts,
            Self::Derivative(of, by, at) => {
                Compound { by_at: Some((by, at)), ..Compound::plain(of as u8) }
            }
            Self::Variable(variable) => Compound::plain(variable as u8),
            // `==` would also look at bytes that these variants lack, which alarms a host's valgrind.
            _ => {
                let kind = std::mem::discriminant(&self);
                let row =
                    TABLE.iter().position(|row| std::mem::discriminant(&row.property) == kind);
                Compound::plain(row.map_or(u8::MAX, |row| row as u8))
            }
        }
    }
}

/// Reads a name that may have `liquid.` or `vapor.` before it.
fn with_side(name: &str, read: impl Fn(&str) -> Option<Property>) -> Option<Property> {
    match SIDES.into_iter().find(|(prefix, _)| name.starts_with(prefix)) {
        Some((prefix, side)) => Some(read(&name[prefix.len()..])?.of_phase(side)),
        None => read(name),
    }
}

/// A property, taken apart by one step.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// It has a name of its own.
    Named(&'static Row),
    /// It is that of one phase of a wet state.
    OfPhase(Side, Property),
    /// The derivative of the first by the second, at constant third.
    Derivative(Property, Variable, Variable),
    /// The model's own uncertainty of it. That of the latent heat names h, whose unit it has.
    Uncertainty(Property),
    /// A step taken twice, or the derivative of an uncertainty.
    Unsupported,
}

/// A row of the table, with up to four steps applied in the order of the fields. It is flat, so
/// that a [`Property`] stays small and `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Compound {
    row: u8,
    inner_side: Option<Side>,
    by_at: Option<(Variable, Variable)>,
    uncertain: Option<Uncertain>,
    side: Option<Side>,
}

/// What an uncertainty is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Uncertain {
    Value,
    /// It has no row, since no state has it.
    LatentHeat,
}

const UNSUPPORTED: Property = Property::Compound(Compound::plain(u8::MAX));

impl Compound {
    const fn plain(row: u8) -> Self {
        Self { row, inner_side: None, by_at: None, uncertain: None, side: None }
    }

    /// The simplest variant that says the same, so that equal properties compare equal.
    fn property(self) -> Property {
        let Some(row) = TABLE.get(usize::from(self.row)) else { return UNSUPPORTED };
        match (row.property, self.by_at, self.inner_side.or(self.side)) {
            _ if self.uncertain.is_some() => Property::Compound(self),
            (named, None, None) => named,
            (Property::Variable(of), Some((by, at)), None) => Property::Derivative(of, by, at),
            _ => Property::Compound(self),
        }
    }
}

impl From<Variable> for Property {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

/// The symbol in ASCII: `cp`, `mu_JT`, `dv/dp_h`, `liquid.mu`, `uncertainty.rho`.
impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.form() {
            Form::Named(row) => f.pad(row.symbol),
            Form::OfPhase(side, of) => f.pad(&format!("{}{of}", SIDES[side as usize].0)),
            Form::Derivative(of, by, at) => f.pad(&format!("d{of}/d{by}_{at}")),
            _ if *self == Self::UNCERTAINTY_OF_LATENT_HEAT => f.pad(&format!("{UNCERTAINTY}L")),
            Form::Uncertainty(of) => f.pad(&format!("{UNCERTAINTY}{of}")),
            Form::Unsupported => f.pad("such property"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Property::*, Variable::*, *};

    #[test]
    fn the_table_starts_with_the_variables_and_no_name_has_two_meanings() {
        for (row, &variable) in TABLE.iter().zip(super::Variable::INPUTS) {
            assert_eq!(row.property, variable.into());
            assert_eq!(variable.symbol(), row.symbol);
        }
        for row in TABLE {
            assert!(row.names().all(|name| Property::from_name(name) == Some(row.property)));
        }
        assert!(Property::NAMED.iter().all(|property| property.row().is_some()));
        assert!(size_of::<Property>() <= 8);
    }

    #[test]
    fn every_name_that_is_written_is_read() {
        for named in Property::all() {
            let slope = |of: Property| of.derivative(Superheat, Density);
            let phase = |of: Property| of.of_phase(Side::Vapor);
            for property in [slope(named), phase(named), slope(phase(named)), phase(slope(named))] {
                assert_eq!(Property::from_name(&property.to_string()), Some(property));
            }
            assert_eq!([slope(slope(named)), phase(phase(named))], [UNSUPPORTED; 2]);
        }
        let read = Property::from_name;
        assert_eq!(
            read("dρ/dinternal_energy_P"),
            Some(Derivative(Density, InternalEnergy, Pressure))
        );
        assert_eq!(read("dmu_JT/dT_p"), Some(JouleThomson.derivative(Temperature, Pressure)));
        for name in ["", "d", "Cp", "dh/dT", "dh/dcp_T", "liquid.", "liquid.dvapor.h/dp_T"] {
            assert_eq!(read(name), None, "{name}");
        }
    }

    #[test]
    fn an_uncertainty_is_a_difference_and_its_phase_may_stand_on_either_side() {
        let read = Property::from_name;
        for named in Property::all() {
            let (own, of_phase) = (named.uncertainty(), named.of_phase(Side::Vapor).uncertainty());
            for property in [own, of_phase, named.derivative(Pressure, Entropy).uncertainty()] {
                assert_eq!(read(&property.to_string()), Some(property));
            }
            assert_eq!(own.of_phase(Side::Vapor), of_phase);
            assert_eq!(read(&format!("uncertainty.vapor.{named}")), Some(of_phase));
            assert_eq!((own.unit(), own.dimension()), (named.unit(), named.dimension()));
            assert_eq!([own.uncertainty(), own.derivative(Pressure, Entropy)], [UNSUPPORTED; 2]);
        }
        assert!(read("uncertainty.T").is_some_and(Property::is_temperature_difference));
        assert_eq!(read("uncertainty.L").unwrap().to_string(), "uncertainty.L");
        for name in ["uncertainty", "liquid.uncertainty.L", "liquid.uncertainty.vapor.h"] {
            assert_eq!(read(name), None, "{name}");
        }
    }

    #[test]
    fn a_derivative_has_the_quotient_of_the_units() {
        let slope = Viscosity.of_phase(Side::Liquid).derivative(Enthalpy, Pressure);
        assert_eq!((slope.unit().as_str(), slope.dimension()), ("(Pa·s)/(J/kg)", [1, -3, 1, 0]));
        assert_eq!(Derivative(Quality, Pressure, Enthalpy).unit(), "1/Pa");
        assert!(Derivative(Temperature, Quality, Enthalpy).is_temperature_difference());
    }
}
