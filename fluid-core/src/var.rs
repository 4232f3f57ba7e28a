//! The names of properties, as types: ask with [`H`] and the answer is a uom enthalpy.
//!
//! Wherever one of these is taken, so is a [`Variable`] or a [`Property`], for a name that is
//! known only at run time. The numbers are then plain `f64` in base SI units.

use std::{marker::PhantomData, ops::Div};

use uom::si::{Dimension, Quantity, SI, f64 as si};

use crate::{Property, Side, Variable};

/// Pressure.
pub const P: Var<si::Pressure> = Var::new(Variable::Pressure);
/// Temperature.
pub const T: Var<si::ThermodynamicTemperature, si::TemperatureInterval> =
    Var::new(Variable::Temperature);
/// Specific volume.
pub const V: Var<si::SpecificVolume> = Var::new(Variable::Volume);
/// Density.
pub const RHO: Var<si::MassDensity> = Var::new(Variable::Density);
/// Specific enthalpy.
pub const H: Var<si::AvailableEnergy> = Var::new(Variable::Enthalpy);
/// Specific entropy.
pub const S: Var<si::SpecificHeatCapacity> = Var::new(Variable::Entropy);
/// Specific internal energy.
pub const U: Var<si::AvailableEnergy> = Var::new(Variable::InternalEnergy);
/// Quality.
pub const X: Var<si::Ratio> = Var::new(Variable::Quality);
/// Equilibrium quality.
pub const XE: Var<si::Ratio> = Var::new(Variable::EquilibriumQuality);
/// Superheat.
pub const SUPERHEAT: Var<si::TemperatureInterval> = Var::new(Variable::Superheat);
/// Subcooling.
pub const SUBCOOLING: Var<si::TemperatureInterval> = Var::new(Variable::Subcooling);

/// Specific Gibbs energy.
pub const G: Prop<si::AvailableEnergy> = Prop::new(Property::GibbsEnergy);
/// Heat capacity at constant pressure.
pub const CP: Prop<si::SpecificHeatCapacity> = Prop::new(Property::IsobaricHeatCapacity);
/// Heat capacity at constant volume.
pub const CV: Prop<si::SpecificHeatCapacity> = Prop::new(Property::IsochoricHeatCapacity);
/// Speed of sound.
pub const W: Prop<si::Velocity> = Prop::new(Property::SpeedOfSound);
/// Compressibility factor.
pub const Z: Prop<si::Ratio> = Prop::new(Property::CompressibilityFactor);
/// Dynamic viscosity.
pub const MU: Prop<si::DynamicViscosity> = Prop::new(Property::Viscosity);
/// Thermal conductivity.
pub const K: Prop<si::ThermalConductivity> = Prop::new(Property::ThermalConductivity);
/// Prandtl number.
pub const PR: Prop<si::Ratio> = Prop::new(Property::PrandtlNumber);
/// Surface tension.
pub const SIGMA: Prop<si::SurfaceTension> = Prop::new(Property::SurfaceTension);
/// Expansivity.
pub const ALPHA: Prop<si::TemperatureCoefficient> = Prop::new(Property::Expansivity);
/// Isothermal compressibility.
pub const KAPPA_T: Prop<Per<si::Ratio, si::Pressure>> = Prop::new(Property::Compressibility);
/// Isentropic exponent.
pub const KAPPA: Prop<si::Ratio> = Prop::new(Property::IsentropicExponent);
/// Joule–Thomson coefficient.
pub const MU_JT: Prop<Per<si::TemperatureInterval, si::Pressure>> =
    Prop::new(Property::JouleThomson);
/// Void fraction.
pub const VOID: Prop<si::Ratio> = Prop::new(Property::VoidFraction);
/// Kinematic viscosity.
pub const NU: Prop<si::KinematicViscosity> = Prop::new(Property::KinematicViscosity);
/// Thermal diffusivity.
pub const DIFFUSIVITY: Prop<si::DiffusionCoefficient> = Prop::new(Property::ThermalDiffusivity);
/// Fugacity.
pub const FUGACITY: Prop<si::Pressure> = Prop::new(Property::Fugacity);
/// Specific flow exergy.
pub const EXERGY: Prop<si::AvailableEnergy> = Prop::new(Property::Exergy);
/// 1 if only `+extend` gives the state, and else 0.
pub const EXTENDED: Prop<si::Ratio> = Prop::new(Property::Extended);
/// The model's own uncertainty of the heat of vaporization.
pub const UNCERTAINTY_L: Prop<si::AvailableEnergy> =
    Prop::new(Property::UNCERTAINTY_OF_LATENT_HEAT);

/// The type of an `A` divided by a `B`.
pub type Per<A, B> = <A as Div<B>>::Output;

/// Names the derivative of `of` by `by` at constant `at`, to ask a batch for it.
#[inline]
pub fn derivative<A: Differentiable, B: VariableKey>(
    of: A,
    by: B,
    at: impl VariableKey,
) -> Prop<Per<A::Change, B::Difference>>
where
    A::Change: Div<B::Difference>,
{
    Prop::new(of.property().derivative(by.variable(), at.variable()))
}

/// Names a property of the liquid in a wet state: `liquid(MU)`.
pub fn liquid<K: Differentiable>(key: K) -> Prop<K::Value, K::Change> {
    Prop::new(key.property().of_phase(Side::Liquid))
}

/// Names a property of the vapor in a wet state: `vapor(RHO)`.
pub fn vapor<K: Differentiable>(key: K) -> Prop<K::Value, K::Change> {
    Prop::new(key.property().of_phase(Side::Vapor))
}

/// Names the model's own uncertainty of a property: `uncertainty(RHO)`. It is a difference.
pub fn uncertainty<K: Differentiable>(key: K) -> Prop<K::Change> {
    Prop::new(key.property().uncertainty())
}

/// A [`Variable`] whose values are `Q`s and whose differences are `D`s.
#[derive(Clone, Copy, Debug)]
pub struct Var<Q, D = Q>(Variable, PhantomData<(Q, D)>);

impl<Q, D> Var<Q, D> {
    const fn new(variable: Variable) -> Self {
        Self(variable, PhantomData)
    }
}

/// A [`Property`] whose values are `Q`s and whose differences are `D`s.
#[derive(Clone, Copy, Debug)]
pub struct Prop<Q, D = Q>(Property, PhantomData<(Q, D)>);

impl<Q, D> Prop<Q, D> {
    const fn new(property: Property) -> Self {
        Self(property, PhantomData)
    }
}

/// A uom quantity, or a plain `f64` in base SI units.
pub trait Value: Copy + sealed::Si {}

impl<Q: Copy + sealed::Si> Value for Q {}

/// The name of a property, as a type or as a value.
pub trait Key: Copy + sealed::Sealed {
    /// The type of the property's values.
    type Value: Value;

    /// The name as a value.
    fn property(self) -> Property;
}

/// The name of a variable, as a type or as a value.
pub trait VariableKey: Key {
    /// The type of the difference of two values.
    type Difference: Value;

    /// The name as a value.
    fn variable(self) -> Variable;
}

/// The name of a property that can stand on top of a derivative, as every [`Key`] can.
pub trait Differentiable: Key {
    /// The type of the difference of two values.
    type Change: Value;
}

impl<V: VariableKey> Differentiable for V {
    type Change = V::Difference;
}

impl Differentiable for Property {
    type Change = f64;
}

impl<Q: Value, D: Value> Differentiable for Prop<Q, D> {
    type Change = D;
}

impl Key for Property {
    type Value = f64;

    #[inline]
    fn property(self) -> Property {
        self
    }
}

impl<Q: Value, D: Value> Key for Prop<Q, D> {
    type Value = Q;

    #[inline]
    fn property(self) -> Property {
        self.0
    }
}

impl Key for Variable {
    type Value = f64;

    #[inline]
    fn property(self) -> Property {
        Property::Variable(self)
    }
}

impl VariableKey for Variable {
    type Difference = f64;

    #[inline]
    fn variable(self) -> Variable {
        self
    }
}

impl<Q: Value, D: Value> Key for Var<Q, D> {
    type Value = Q;

    #[inline]
    fn property(self) -> Property {
        Property::Variable(self.0)
    }
}

impl<Q: Value, D: Value> VariableKey for Var<Q, D> {
    type Difference = D;

    #[inline]
    fn variable(self) -> Variable {
        self.0
    }
}

/// Gives a number in base SI units its type.
#[inline]
pub(crate) fn typed<Q: Value>(si: f64) -> Q {
    Q::from_si(si)
}

/// A value as a number in base SI units.
#[inline]
pub(crate) fn si(value: impl Value) -> f64 {
    value.to_si()
}

mod sealed {
    use super::*;

    pub trait Sealed {}

    impl Sealed for Property {}
    impl Sealed for Variable {}
    impl<Q, D> Sealed for Prop<Q, D> {}
    impl<Q, D> Sealed for Var<Q, D> {}

    pub trait Si {
        fn from_si(value: f64) -> Self;
        fn to_si(self) -> f64;
    }

    impl Si for f64 {
        #[inline]
        fn from_si(value: f64) -> Self {
            value
        }

        #[inline]
        fn to_si(self) -> f64 {
            self
        }
    }

    impl<D: Dimension + ?Sized> Si for Quantity<D, SI<f64>, f64> {
        #[inline]
        fn from_si(value: f64) -> Self {
            Self { dimension: PhantomData, units: PhantomData, value }
        }

        #[inline]
        fn to_si(self) -> f64 {
            self.value
        }
    }
}
