//! `sodium:helmholtz`: one function for liquid, vapor and supercritical sodium.

mod coefficients;
mod equation;
pub(crate) mod uncertainty;

use std::sync::Arc;

use coefficients::{
    CRITICAL_DENSITY, CRITICAL_PRESSURE, GAS_CONSTANT, REDUCING_DENSITY, REDUCING_TEMPERATURE,
};
use fluid_core::model::{GenericTransport, Helmholtz, HelmholtzFluid, Point, Range, Real, Taylor};
use fluid_core::registry::Registration;
use fluid_core::{Info, Property, Result, SaturationKind, State, Variable};

use crate::transport::{self, SodiumTransport};
use crate::{LINE, MOLAR_MASS};

const END: &str = "the fit ends there";
/// In K.
const HOTTEST: f64 = 3000.0;
const TEMPERATURES: Range = Range::new(LINE.min, HOTTEST).below(LINE.below).above(END);
/// The function holds down to a vacuum. The lower limit stands in for zero.
const PRESSURES: Range = Range::new(1e-12, 100e6).above(END);
/// The liquid may be stretched as hard as it may be pressed.
const LIQUID_PRESSURES: Range = Range::new(-PRESSURES.max, PRESSURES.max).below(END);

/// Above this, in K, the data along the saturation line are few and the fit is loose.
const LAST_GOOD_DATA: f64 = 2300.0;
/// The vapor is measured up to this, 25 atm, in Pa.
const LAST_GOOD_PRESSURE: f64 = 25.0 * 101_325.0;

static INFO: Info = Info::new("sodium", "helmholtz", MOLAR_MASS, TEMPERATURES, PRESSURES)
    .with_aliases(&["na"])
    .with_summary("One Helmholtz function for all phases: this project's own fit, not a standard")
    .with_source(
        "This project's fit to J. K. Fink and L. Leibowitz, Thermodynamic and Transport Properties \
         of Sodium Liquid and Vapor, ANL/RE-95/2 (1995)",
    )
    .with_datum("h = 0 for the solid at 298.15 K; s is absolute, from that of the monatomic gas")
    .with_notes(&[
        "This is not a published standard. It is fitted only along the saturation line and to \
         vapor up to 25 atm: states far from those carry a warning.",
        "The critical density is 180 kg/m³, and Fink and Leibowitz's is 219. A function forced \
         to 219 follows their data worse above 2300 K, and gives cp a false second peak.",
        "Below 864 K the vapor pressure is an extrapolation. It is 15 % above one source at 600 K, \
         and 33 % above another at the melting point: see uncertainty.p.",
        "The melting point is taken as 370.98 K at every pressure.",
        "Metastable states reach the limit of stability, and the liquid a tension of 100 MPa.",
        transport::LIQUID_NOTE,
        transport::VAPOR_NOTE,
    ])
    .with_gas_constant(GAS_CONSTANT)
    .with_critical_point(REDUCING_TEMPERATURE, CRITICAL_PRESSURE, Some(CRITICAL_DENSITY))
    .with_saturation(SaturationKind::Phases, LINE)
    .with_metastable_liquid(LINE, LIQUID_PRESSURES)
    .with_uncertainties(uncertainty::LIST, uncertainty::OTHERWISE)
    .with_generic_transport(&SodiumTransport { coldest: LINE.min, vapor_cp });

const EXTENSION_END: &str = "+extend ends there";
const EXTENDED_LINE: Range = Range::new(300.0, LINE.max).below(EXTENSION_END).above(LINE.above);
const EXTENDED_TEMPERATURES: Range =
    Range::new(EXTENDED_LINE.min, 5000.0).below(EXTENSION_END).above(EXTENSION_END);

/// The range of `+extend`, which takes supercooled sodium for stable.
static EXTENDED_INFO: Info = INFO
    .with_ranges(EXTENDED_TEMPERATURES, PRESSURES)
    .with_saturation(SaturationKind::Phases, EXTENDED_LINE)
    .with_metastable_liquid(EXTENDED_LINE, LIQUID_PRESSURES)
    .with_generic_transport(&SodiumTransport { coldest: EXTENDED_LINE.min, vapor_cp });

pub(crate) const MODEL: Registration =
    Registration::new(&INFO, || Arc::new(HelmholtzFluid::new(Sodium::PLAIN))).as_default();

/// Whether the fit warns of this pressure and temperature, as far from its data.
fn is_far_from_data(p: f64, t: f64) -> bool {
    !Sodium::PLAIN.warnings(p, t).is_empty()
}

fn vapor_cp(state: &State) -> Result<f64> {
    state.get(Property::IsobaricHeatCapacity)
}

/// On lanes, it is this model's critical density that tells the liquid from the vapor.
impl GenericTransport for SodiumTransport {
    #[inline(always)]
    fn at<R: Real>(&self, property: Property, point: &Point<R>) -> R {
        let (p, t) = (point.value(Variable::Pressure), point.value(Variable::Temperature));
        let nearly = 1.0 - 1e-8;
        let is_supercritical =
            p.above(CRITICAL_PRESSURE * nearly) & t.above(REDUCING_TEMPERATURE * nearly);
        let is_liquid = point.value(Variable::Density).above(CRITICAL_DENSITY);
        R::select(is_supercritical, t.constant(f64::NAN), transport::at(property, point, is_liquid))
    }
}

pub(crate) struct Sodium {
    is_extended: bool,
}

impl Sodium {
    pub(crate) const PLAIN: Self = Self { is_extended: false };
}

impl Helmholtz for Sodium {
    #[inline]
    fn info(&self) -> &'static Info {
        if self.is_extended { &EXTENDED_INFO } else { &INFO }
    }

    fn extended(&self) -> Option<Self> {
        Some(Self { is_extended: true })
    }

    #[inline(always)]
    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        equation::alpha(delta * (CRITICAL_DENSITY / REDUCING_DENSITY), tau)
    }

    #[inline]
    fn density_bound(&self) -> f64 {
        1000.0
    }

    #[inline]
    fn warnings(&self, p: f64, t: f64) -> &'static [&'static str] {
        match (p >= CRITICAL_PRESSURE, t > LAST_GOOD_DATA) {
            _ if p <= 0.0 => &["extrapolated: the fit has no data for sodium under tension"],
            (true, _) if t >= REDUCING_TEMPERATURE => {
                &["extrapolated: there are no data for supercritical sodium"]
            }
            (true, false) => &[
                "extrapolated: strongly compressed liquid sodium has been measured, but this fit uses none of it",
            ],
            (_, true) if p > LAST_GOOD_PRESSURE => {
                &["uncertain: above 2300 K there are few data for dense sodium"]
            }
            _ => &[],
        }
    }
}
