//! The formula of each property that takes more than a point.
//!
//! They are written once, over [`PropertySource`]. A [`State`](super::State) supplies those as plain numbers,
//! a [`Vector`](super::Vector) on lanes, and a [`Tangent`] as dual numbers, for derivatives.

use super::{DeadState, tangent::Tangent};
use crate::Variable::{self, Density, Enthalpy, Entropy, Pressure, Temperature, Volume};
use crate::equation::{Equations, Point};
use crate::number::{Real, out_of_line};
use crate::property::Form;
use crate::relative::Ruler;
use crate::{Error, Info, Property, Side};

pub(super) const ONE_PHASE: &str = "the state is of one phase";
pub(super) const MIXTURE: &str =
    "a two-phase mixture has none; ask each saturated phase (x=0, x=1) for its own";
pub(super) const NO_LINE: &str = "there is no saturation above the critical pressure to measure it \
    from; use h or T instead";
pub(super) const NO_LIQUID: &str = "there is no liquid in this state";
const NO_PHASES: &str = "the model gives only the vapor pressure here";

/// A gas is taken for ideal, but for its second virial coefficient, if Z is this near to 1.
const NEARLY_IDEAL: f64 = 1e-4;

/// Why there is no value. Only the caller knows which property was asked for.
pub(super) enum Undefined {
    Because(&'static str),
    /// The formula has no finite value.
    NotFinite,
    Other(Error),
}

impl From<&'static str> for Undefined {
    fn from(reason: &'static str) -> Self {
        Self::Because(reason)
    }
}

impl From<Error> for Undefined {
    fn from(error: Error) -> Self {
        match error {
            Error::Undefined { reason, .. } => Self::Because(reason),
            other => Self::Other(other),
        }
    }
}

/// The point of the saturation line that belongs to a state.
pub(super) struct SaturationPoint<R> {
    pub(super) t: R,
    pub(super) dp_dt: R,
    /// None in a model that has only the vapor pressure.
    pub(super) phases: Option<[Point<R>; 2]>,
}

impl<R: Real> SaturationPoint<R> {
    #[inline(always)]
    fn ruler(&self, relative: Variable) -> Result<Ruler<R>, Undefined> {
        Ok(match relative {
            Variable::EquilibriumQuality => {
                let [liquid, vapor] = self.phases()?;
                Ruler::across_dome(liquid.value(Enthalpy), vapor.value(Enthalpy))
            }
            _ => Ruler::from_boiling(relative, self.t),
        })
    }

    #[inline(always)]
    pub(super) fn phases(&self) -> Result<&[Point<R>; 2], Undefined> {
        self.phases.as_ref().ok_or(Undefined::Because(NO_PHASES))
    }
}

/// What the formulas need to know of a state.
pub(super) trait PropertySource {
    type Number: Real;

    fn info(&self) -> &'static Info;
    fn point(&self) -> &Point<Self::Number>;
    /// The quality of a two-phase state.
    fn quality(&self) -> Option<Self::Number>;
    /// A property that [takes only the point](Property::is_of_point).
    fn of_point(&self, property: Property) -> Result<Self::Number, Undefined>;
    /// The viscosity, the conductivity or the surface tension.
    fn transport(&self, property: Property) -> Result<Self::Number, Undefined>;
    fn line(&self) -> Result<SaturationPoint<Self::Number>, Undefined>;
    /// The gas at the state's temperature and the model's lowest pressure.
    fn dilute_gas(&self) -> Result<Point<Self::Number>, Undefined>;
    fn dead_state(&self) -> Result<DeadState, Undefined>;
    /// Whether only `+extend` gives the state. A vector holds none such.
    fn is_extended(&self) -> bool {
        false
    }
}

/// A source that also gives its phases and its derivatives.
pub(super) trait DerivativeSource: PropertySource + Sized {
    /// One phase of a wet state, and dp/dT there.
    fn phase(&self, side: Side) -> Result<(Self, Self::Number), Undefined>;
    /// The change of a property over a step in the point's coordinates, to first order.
    fn change(&self, of: Property, step: [Self::Number; 2]) -> Result<Self::Number, Undefined>;
}

/// Any property. Not finite where a formula has no value.
#[inline(always)]
pub(super) fn evaluate<F: DerivativeSource>(
    source: &F,
    property: Property,
) -> Result<F::Number, Undefined> {
    if property.is_of_point()
        || !matches!(property, Property::Compound(_) | Property::Derivative(..))
    {
        return named(source, property);
    }
    out_of_line!(
        source.point().nan(),
        match property.form() {
            Form::OfPhase(side, inner) => evaluate(&source.phase(side)?.0, inner),
            Form::Derivative(of, by, at) => {
                let ([by_x, by_y], [at_x, at_y]) = (gradient(source, by)?, gradient(source, at)?);
                let scale = (by_x * at_y - by_y * at_x).recip();
                // Where `by` and `at` are one, rounding would leave a trace of the determinant. A
                // relative variable's NaN may be a lane's doubt, and proves nothing.
                let is_singular = F::Number::all(!scale.abs().below(f64::INFINITY));
                if by.basic() == at.basic() || (is_singular && !by.max(at).is_relative()) {
                    return Err(Undefined::NotFinite);
                }
                // The sum turns −0 into 0.
                Ok(source.change(of, [at_y * scale, -at_x * scale])? + 0.0)
            }
            _ => Err("only first derivatives are given, a phase has no phases, and an uncertainty has no derivative".into()),
        }
    )
}

/// A variable's derivatives by the point's coordinates.
#[inline(always)]
fn gradient<F: DerivativeSource>(
    source: &F,
    variable: Variable,
) -> Result<[F::Number; 2], Undefined> {
    let jet = source.point().jet(variable);
    if !variable.is_relative() {
        return Ok([jet.x, jet.y]);
    }
    let (zero, one) = (jet.value.constant(0.0), jet.value.constant(1.0));
    Ok([source.change(variable.into(), [one, zero])?, source.change(variable.into(), [zero, one])?])
}

/// [`DerivativeSource::change`], from the model's equations.
#[inline(always)]
pub(super) fn exact_change<F: DerivativeSource>(
    model: &impl Equations,
    source: &F,
    of: Property,
    step: [F::Number; 2],
) -> Result<F::Number, Undefined> {
    out_of_line!(step[0], {
        let (phase, step, of) = match of.form() {
            Form::OfPhase(side, inner) => {
                let (phase, dp_dt) = source.phase(side)?;
                let rise = source.point().jet(Temperature).over(step);
                let [x, y] = phase.point().direction(dp_dt);
                (Some(phase), [x * rise, y * rise], inner)
            }
            _ => (None, step, of),
        };
        let found = named(&Tangent::new(model, phase.as_ref().unwrap_or(source), step), of)?;
        // What has no value has no derivative.
        Ok(found.slope + found.value * 0.0)
    })
}

/// A property that has a name of its own.
#[inline(always)]
fn named<F: PropertySource>(source: &F, property: Property) -> Result<F::Number, Undefined> {
    use Property::*;
    let point = source.point();
    let (t, v) = (point.value(Temperature), point.value(Volume));
    out_of_line!(t, {
        Ok(match property {
            Viscosity | ThermalConductivity | SurfaceTension => source.transport(property)?,
            KinematicViscosity => source.transport(Viscosity)? * v,
            ThermalDiffusivity => {
                source.transport(ThermalConductivity)? * v
                    / source.of_point(IsobaricHeatCapacity)?
            }
            PrandtlNumber => {
                source.transport(Viscosity)? * source.of_point(IsobaricHeatCapacity)?
                    / source.transport(ThermalConductivity)?
            }
            Variable(relative) if relative.is_relative() => match (source.quality(), relative) {
                (Some(quality), self::Variable::EquilibriumQuality) => quality,
                (Some(_), _) => t.constant(0.0),
                (None, _) => source.line()?.ruler(relative)?.measure(point),
            },
            VoidFraction => {
                let quality = source.quality().ok_or(ONE_PHASE)?;
                let line = source.line()?;
                let [liquid, vapor] = line.phases()?;
                let filled = quality * vapor.value(Volume);
                filled / (filled + (-quality + 1.0) * liquid.value(Volume))
            }
            Extended => t.constant(f64::from(u8::from(source.is_extended()))),
            Fugacity => fugacity(point, &source.dilute_gas()?, source.info().gas_constant),
            Exergy => {
                let entropy = source.of_point(Entropy.into())?;
                let DeadState { t, gibbs_energy } = source.dead_state()?;
                point.value(Enthalpy) - entropy * t - gibbs_energy
            }
            _ => source.of_point(property)?,
        })
    })
}

/// f = f₀ exp((g − g₀)/RT), from a gas so dilute that f₀ = p₀ exp(Z₀ − 1).
#[inline(always)]
fn fugacity<R: Real>(point: &Point<R>, gas: &Point<R>, gas_constant: f64) -> R {
    let (p, rt) = (gas.value(Pressure), point.value(Temperature) * gas_constant);
    let rise = point.property(Property::GibbsEnergy, gas_constant)
        - gas.property(Property::GibbsEnergy, gas_constant);
    let departure = p / (gas.value(Density) * rt) - 1.0;
    R::select(departure.abs().below(NEARLY_IDEAL), p * (rise / rt + departure).exp(), point.nan())
}
