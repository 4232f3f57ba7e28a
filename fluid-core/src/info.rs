//! What a model says about itself.

use std::{fmt, ops::RangeInclusive, sync::Arc};

use uom::si::f64::{
    Energy, MassDensity, MolarMass, Pressure, SpecificHeatCapacity, ThermodynamicTemperature,
};

use crate::equation::{Range, Seam};
use crate::number::Real;
use crate::transport::{AnyTransport, GenericTransport, Transport};
use crate::uncertainty::{Uncertainties, Uncertainty};
use crate::var::typed;
use crate::{Fluid, Phase, Property, Side, Variable, lazy::Lazy};

/// J/(mol·K).
const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;

/// A model's names, source, range and abilities.
///
/// A model builds its own in a `static`, from [`Info::new`] and the `with_` methods, which take
/// plain numbers in base SI units.
#[derive(Clone, Copy)]
pub struct Info {
    fluid: &'static str,
    model: &'static str,
    aliases: &'static [&'static str],
    pub(crate) codes: &'static [&'static str],
    summary: &'static str,
    source: &'static str,
    datum: &'static str,
    notes: &'static [&'static str],
    molar_mass: f64,
    pub(crate) gas_constant: f64,
    kilocalorie: Option<f64>,
    pub(crate) temperatures: Range,
    pub(crate) pressures: Range,
    pub(crate) critical: Option<CriticalPoint>,
    pub(crate) saturation: Option<(SaturationKind, Range)>,
    /// The limits of T and p of a liquid that is supercooled or under tension.
    pub(crate) metastable_liquid: Option<[Range; 2]>,
    seams: &'static [Seam],
    /// The T, and the vapor's p, below which each metastable phase has one equation.
    pub(crate) metastable_seams: [f64; 2],
    pairs: &'static [(Variable, Variable)],
    lacks: &'static [Property],
    pub(crate) transport: Option<&'static dyn Transport>,
    pub(crate) generic_transport: Option<&'static dyn AnyTransport>,
    pub(crate) uncertainties: Uncertainties,
    /// The `+extend` model that this describes, if it does.
    pub(crate) extended: Option<&'static Lazy<Arc<dyn Fluid>>>,
}

/// How much a model knows of its saturation line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SaturationKind {
    /// p, T and dp/dT.
    Curve,
    /// The curve and both phases.
    Phases,
}

/// A model's critical point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CriticalPoint {
    /// The critical temperature.
    pub temperature: ThermodynamicTemperature,
    /// The critical pressure.
    pub pressure: Pressure,
    /// The critical density, if the model gives one.
    pub density: Option<MassDensity>,
}

macro_rules! getters {
    ($($(#[$doc:meta])* $field:ident: $type:ty,)*) => {$(
        $(#[$doc])*
        pub const fn $field(&self) -> $type {
            self.$field
        }
    )*};
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($field:ident: $type:ty),)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub const fn $name(self, $field: $type) -> Self {
            Self { $field, ..self }
        }
    )*};
}

impl Info {
    getters! {
        /// The fluid's name, such as `steam`.
        fluid: &'static str,
        /// The model's name, such as `if97`.
        model: &'static str,
        /// Other names of the fluid. One model's aliases serve all models of its fluid.
        aliases: &'static [&'static str],
        /// What the model is, in a line.
        summary: &'static str,
        /// Where the equations are published.
        source: &'static str,
        /// Where enthalpy and entropy are zero.
        datum: &'static str,
        /// The details of the range, and whatever else a user should know.
        notes: &'static [&'static str],
        /// The pairs that the model takes, each in the order of [`Variable`]. Density may stand for
        /// volume. Those of p with xe, the superheat and the subcooling are left to [`takes`](Self::takes).
        pairs: &'static [(Variable, Variable)],
    }

    /// The molar mass that the model uses.
    pub fn molar_mass(&self) -> MolarMass {
        typed(self.molar_mass)
    }

    /// The specific gas constant that the model uses.
    pub fn gas_constant(&self) -> SpecificHeatCapacity {
        typed(self.gas_constant)
    }

    /// The kilocalorie of the model's paper, if it has one of its own.
    pub fn kilocalorie(&self) -> Option<Energy> {
        self.kilocalorie.map(typed)
    }

    /// The outer limits of temperature. Not every pressure reaches them.
    pub fn temperature_range(&self) -> RangeInclusive<ThermodynamicTemperature> {
        typed(self.temperatures.min)..=typed(self.temperatures.max)
    }

    /// The outer limits of pressure. Not every temperature reaches them.
    pub fn pressure_range(&self) -> RangeInclusive<Pressure> {
        typed(self.pressures.min)..=typed(self.pressures.max)
    }

    /// The critical point, if the model has one.
    pub const fn critical_point(&self) -> Option<CriticalPoint> {
        self.critical
    }

    /// What [`Fluid::saturation`](crate::Fluid::saturation) gives, if anything.
    pub fn saturation(&self) -> Option<SaturationKind> {
        self.saturation.map(|(kind, _)| kind)
    }

    /// The temperatures at which [`Fluid::saturation`](crate::Fluid::saturation) answers.
    pub fn saturation_range(&self) -> Option<RangeInclusive<ThermodynamicTemperature>> {
        self.saturation.map(|(_, range)| typed(range.min)..=typed(range.max))
    }

    /// The properties whose uncertainty the model states, each with its source.
    pub const fn uncertainties(&self) -> &'static [Uncertainty] {
        self.uncertainties.list
    }

    /// Where the model passes from one equation to another.
    pub(crate) const fn seams(&self) -> &'static [Seam] {
        self.seams
    }

    #[inline]
    pub(crate) fn extended_fluid(&self) -> Option<&'static dyn Fluid> {
        Some(&**self.extended?.get()?)
    }

    /// Whether the model gives a state from these two, in either order.
    pub fn takes(&self, a: Variable, b: Variable) -> bool {
        let (a, b) = (a.basic(), b.basic());
        match (a.min(b), a.max(b)) {
            (Variable::Pressure, Variable::EquilibriumQuality) => {
                self.offers(Variable::EquilibriumQuality)
                    && self.takes(Variable::Pressure, Variable::Enthalpy)
            }
            (Variable::Pressure, relative) if relative.is_relative() => {
                self.offers(relative) && self.takes(Variable::Pressure, Variable::Temperature)
            }
            pair => self.pairs.contains(&pair),
        }
    }

    /// The pressure at which the model comes nearest to an ideal gas.
    #[inline]
    pub(crate) fn dilute_pressure(&self) -> f64 {
        self.pressures.min.max(1e-12)
    }

    /// The phase of a state that lies on `side`, if the saturation line passes it.
    #[inline(always)]
    pub(crate) fn phase_at(&self, p: f64, t: f64, side: Side) -> Phase {
        let [is_dense, is_hot] = self.is_past_critical(p, t);
        // In a run of shuffled states, a branch here would be a coin toss.
        Phase::around_critical(side)[usize::from(is_dense) + 2 * usize::from(is_hot)]
    }

    /// Whether p, and whether T, is at or above its critical value.
    #[inline(always)]
    pub(crate) fn is_past_critical<R: Real>(&self, p: R, t: R) -> [R::Mask; 2] {
        let limits = self.critical.map(|point| (point.pressure.value, point.temperature.value));
        let (pressure, temperature) = limits.unwrap_or((f64::INFINITY, f64::INFINITY));
        // The critical point itself comes out of a solver with this much rounding.
        let nearly = 1.0 - 1e-9;
        [!p.below(pressure * nearly), !t.below(temperature * nearly)]
    }

    /// Whether any of the model's states has this property.
    pub fn offers(&self, property: impl Into<Property>) -> bool {
        let property = property.into();
        if property.is_uncertainty() && !self.uncertainties.offer(property) {
            return false;
        }
        let has_phases = self.saturation() == Some(SaturationKind::Phases);
        let lacks = |part: Property| match part {
            _ if self.lacks.contains(&part) => true,
            Property::Variable(Variable::Superheat | Variable::Subcooling) => {
                self.saturation.is_none()
            }
            Property::Variable(Variable::EquilibriumQuality) | Property::VoidFraction => {
                !has_phases
            }
            Property::Extended => self.extended.is_none(),
            Property::Exergy | Property::Fugacity => !self.offers(Variable::Entropy),
            _ => !part.transport_equations().0.is_empty() && self.transport.is_none(),
        };
        !self.pairs.is_empty() && !self.lacks.contains(&property) && !property.mentions(&lacks)
    }
}

/// For the author of a model.
impl Info {
    /// The 21 pairs of a model that is a Gibbs or a Helmholtz function.
    pub const ALL_PAIRS: &[(Variable, Variable)] = {
        use Variable::{
            Enthalpy as H, Entropy as S, InternalEnergy as U, Pressure as P, Quality as X,
            Temperature as T, Volume as V,
        };
        #[rustfmt::skip]
        let pairs = &[
            (P, T), (P, V), (P, H), (P, S), (P, U), (P, X),
            (T, V), (T, H), (T, S), (T, U), (T, X),
            (V, H), (V, S), (V, U), (V, X),
            (H, S), (H, U), (H, X), (S, U), (S, X), (U, X),
        ];
        pairs
    };

    /// A model with lowercase names, a molar mass in kg/mol, and outer limits in K and Pa. It
    /// takes every pair, and has no saturation line until it is given one.
    pub const fn new(
        fluid: &'static str,
        model: &'static str,
        molar_mass: f64,
        temperatures: Range,
        pressures: Range,
    ) -> Self {
        Self {
            fluid,
            model,
            aliases: &[],
            codes: &[],
            summary: "",
            source: "",
            datum: "",
            notes: &[],
            molar_mass,
            gas_constant: MOLAR_GAS_CONSTANT / molar_mass,
            kilocalorie: None,
            temperatures,
            pressures,
            critical: None,
            saturation: None,
            metastable_liquid: None,
            seams: &[],
            metastable_seams: [f64::INFINITY; 2],
            pairs: Self::ALL_PAIRS,
            lacks: &[],
            transport: None,
            generic_transport: None,
            uncertainties: Uncertainties::NONE,
            extended: None,
        }
    }

    /// The same under another model's name.
    pub(crate) const fn with_model(self, model: &'static str) -> Self {
        Self { model, ..self }
    }

    /// The same with other outer limits, in K and Pa.
    #[must_use]
    pub const fn with_ranges(self, temperatures: Range, pressures: Range) -> Self {
        Self { temperatures, pressures, ..self }
    }

    setters! {
        /// Sets [`aliases`](Self::aliases).
        with_aliases(aliases: &'static [&'static str]),
        /// Gives the fluid codes, such as its formula. Any other use of such a name wins, and a slip is
        /// never taken for one: D2O is not H2O.
        with_codes(codes: &'static [&'static str]),
        /// Sets [`summary`](Self::summary).
        with_summary(summary: &'static str),
        /// Sets [`source`](Self::source).
        with_source(source: &'static str),
        /// Sets [`datum`](Self::datum).
        with_datum(datum: &'static str),
        /// Sets [`notes`](Self::notes).
        with_notes(notes: &'static [&'static str]),
        /// Sets a gas constant, in J/(kg·K), other than today's for the molar mass.
        with_gas_constant(gas_constant: f64),
        /// Sets [`pairs`](Self::pairs).
        with_pairs(pairs: &'static [(Variable, Variable)]),
        /// Names the properties that no state has. A variable takes its derivatives with it.
        without(lacks: &'static [Property]),
    }

    /// Sets the paper's own kilocalorie, in J.
    #[must_use]
    pub const fn with_kilocalorie(self, joules: f64) -> Self {
        Self { kilocalorie: Some(joules), ..self }
    }

    /// Sets the critical point, in K, Pa and kg/m³.
    #[must_use]
    pub const fn with_critical_point(self, t: f64, p: f64, density: Option<f64>) -> Self {
        use std::marker::PhantomData as Unit;
        let critical = CriticalPoint {
            temperature: ThermodynamicTemperature { dimension: Unit, units: Unit, value: t },
            pressure: Pressure { dimension: Unit, units: Unit, value: p },
            density: match density {
                Some(value) => Some(MassDensity { dimension: Unit, units: Unit, value }),
                None => None,
            },
        };
        Self { critical: Some(critical), ..self }
    }

    /// Gives the model a saturation line over these temperatures.
    #[must_use]
    pub const fn with_saturation(self, kind: SaturationKind, temperatures: Range) -> Self {
        Self { saturation: Some((kind, temperatures)), ..self }
    }

    /// Lets a liquid that is asked for by its phase be supercooled, or under tension, within these
    /// limits. They replace the model's outer limits for every metastable liquid.
    #[must_use]
    pub const fn with_metastable_liquid(self, temperatures: Range, pressures: Range) -> Self {
        Self { metastable_liquid: Some([temperatures, pressures]), ..self }
    }

    /// Names the temperature, and the pressure of the vapor, at which a metastable phase passes to
    /// another equation. A table ends there.
    #[doc(hidden)]
    #[must_use]
    pub const fn with_metastable_seams(self, temperature: f64, vapor_pressure: f64) -> Self {
        Self { metastable_seams: [temperature, vapor_pressure], ..self }
    }

    /// Names the places where the model passes from one equation to another.
    ///
    /// # Panics
    /// If there are more than eight. In a `static`, the compiler says so.
    #[must_use]
    pub const fn with_seams(self, seams: &'static [Seam]) -> Self {
        assert!(seams.len() <= Seam::MAX, "a model has at most eight seams");
        Self { seams, ..self }
    }

    /// States how far the model's values can be trusted. `otherwise` is the reason for refusing the
    /// uncertainty of any other property: it says that the source gives none, and what it does cover.
    #[must_use]
    pub const fn with_uncertainties(
        self,
        list: &'static [Uncertainty],
        otherwise: &'static str,
    ) -> Self {
        Self { uncertainties: Uncertainties { list, otherwise, ..self.uncertainties }, ..self }
    }

    /// Gives the model's states their transport properties.
    #[must_use]
    pub const fn with_transport(self, transport: &'static dyn Transport) -> Self {
        Self { transport: Some(transport), generic_transport: None, ..self }
    }

    /// As [`with_transport`](Self::with_transport), with equations that also run on lanes.
    #[must_use]
    pub const fn with_generic_transport(self, transport: &'static impl GenericTransport) -> Self {
        Self { transport: Some(transport), generic_transport: Some(transport), ..self }
    }
}

/// The full name: `steam:if97`.
impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}:{}", self.fluid, self.model))
    }
}

impl fmt::Debug for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Info({self})")
    }
}
