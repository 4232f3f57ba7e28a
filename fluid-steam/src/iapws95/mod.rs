//! `steam:iapws95`: the IAPWS Formulation 1995, for general and scientific use.

mod equation;
mod ice;

use std::sync::Arc;

use fluid_core::model::{Helmholtz, HelmholtzFluid, Range, Real, Taylor};
use fluid_core::registry::Registration;
use fluid_core::{Info, SaturationKind};

use crate::transport::{self, Form};
use crate::uncertainty;
use crate::water::{
    self, CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE, TRIPLE_PRESSURE,
    TRIPLE_TEMPERATURE,
};

/// J/(kg·K).
pub(crate) const GAS_CONSTANT: f64 = 461.518_05;

const ICE: &str = "water is ice there";
const END: &str = "IAPWS-95 ends there";
const TOO_COLD: &str = "water is ice there, and the vapor's equation ends at 130 K";
const TEMPERATURES: Range =
    Range::new(130.0, 2273.15).below(TOO_COLD).above("the model ends there");
/// The release vouches for its equation up to this, in K.
const LAST_VALID: f64 = 1273.0;
const PRESSURES: Range = Range::new(water::LOWEST_PRESSURE, 1000e6).above(END);
const LINE: Range = Range::new(TRIPLE_TEMPERATURE, CRITICAL_TEMPERATURE)
    .below("the saturation line starts at the triple point")
    .above("there is no saturation above the critical point");
/// Just below the equation's own pressure at the triple point, which is 0.002 Pa short of the
/// measured one. The cold vapor stops here, so that it does not overlap the liquid.
const LAST_COLD_VAPOR: f64 = 611.6547;
/// Colder water freezes at once, and at higher pressures the equation's cv falls to zero.
const LIQUID_TEMPERATURES: Range =
    Range::new(235.0, CRITICAL_TEMPERATURE).below("supercooled water ends there");
const LIQUID_PRESSURES: Range =
    Range::new(-200e6, ice::ICE_IH_END).below("no water bears that tension");

static INFO: Info = Info::new("steam", "iapws95", water::MOLAR_MASS, TEMPERATURES, PRESSURES)
    .with_summary("IAPWS-95, the scientific standard")
    .with_source(
        "IAPWS R6-95(2018), Revised Release on the IAPWS Formulation 1995 for the Thermodynamic \
         Properties of Ordinary Water Substance for General and Scientific Use",
    )
    .with_datum(water::DATUM)
    .with_notes(&[
        "Stable states end at the melting and sublimation lines of IAPWS R14-08.",
        "Above 1273 K and in the vapor below 273.16 K, the equation is extrapolated.",
        "Metastable states reach the limit of stability. The liquid may be under tension, and \
         supercooled to 235 K at up to 208.566 MPa. The vapor ends at 273.16 K.",
        transport::SCIENTIFIC_NOTE,
    ])
    .with_gas_constant(GAS_CONSTANT)
    .with_critical_point(CRITICAL_TEMPERATURE, CRITICAL_PRESSURE, Some(CRITICAL_DENSITY))
    .with_saturation(SaturationKind::Phases, LINE)
    .with_metastable_liquid(LIQUID_TEMPERATURES, LIQUID_PRESSURES)
    .with_uncertainties(uncertainty::IAPWS95, uncertainty::NOT_STATED)
    .with_generic_transport(&Form::Scientific);

const EXTENSION_END: &str = "+extend ends there";
const EXTENDED_TEMPERATURES: Range =
    Range::new(TEMPERATURES.min, 5000.0).below(TOO_COLD).above(EXTENSION_END);
/// The equation's liquid is unstable below 233.6 K.
const EXTENDED_LINE: Range = LIQUID_TEMPERATURES.above(LINE.above);

/// The range of `+extend`, which takes supercooled water for stable.
static EXTENDED_INFO: Info = INFO
    .with_ranges(EXTENDED_TEMPERATURES, PRESSURES)
    .with_saturation(SaturationKind::Phases, EXTENDED_LINE)
    .with_generic_transport(&Form::Extended);

pub(crate) const MODEL: Registration =
    Registration::new(&INFO, || Arc::new(HelmholtzFluid::new(Iapws95 { is_extended: false })));

struct Iapws95 {
    is_extended: bool,
}

impl Iapws95 {
    /// The foot of the saturation line, and the least temperature of the liquid, in K.
    #[inline]
    fn coldest(&self) -> [f64; 2] {
        if self.is_extended { [EXTENDED_LINE.min; 2] } else { [LINE.min, ice::LOWEST_TEMPERATURE] }
    }
}

impl Helmholtz for Iapws95 {
    #[inline]
    fn info(&self) -> &'static Info {
        if self.is_extended { &EXTENDED_INFO } else { &INFO }
    }

    fn extended(&self) -> Option<Self> {
        Some(Self { is_extended: true })
    }

    #[inline(always)]
    fn alpha<R: Real>(&self, delta: R, tau: R) -> Taylor<R> {
        equation::phi(delta, tau)
    }

    #[inline]
    fn density_bound(&self) -> f64 {
        1300.0
    }

    fn temperatures(&self, p: f64) -> Range {
        let freezing = match p {
            ..=LAST_COLD_VAPOR => ice::frost_point(p),
            ..=TRIPLE_PRESSURE => TRIPLE_TEMPERATURE,
            _ => ice::melting_point(p),
        };
        let mut range = if self.is_extended { EXTENDED_TEMPERATURES } else { TEMPERATURES };
        if self.is_extended && p <= LIQUID_PRESSURES.max && freezing > EXTENDED_LINE.min {
            (range.min, range.below) = (EXTENDED_LINE.min, EXTENDED_LINE.below);
        } else if freezing > range.min {
            (range.min, range.below) = (freezing, ICE);
        }
        range
    }

    #[inline]
    fn pressures(&self, t: f64) -> Range {
        let mut range = PRESSURES;
        if let Some(vapor) = self.cold_vapor(t) {
            if is_below(t, self.coldest()[1]) {
                return vapor;
            }
            (range.min, range.below) = (ice::lowest_pressure(t), ICE);
        }
        let highest = ice::highest_pressure(t.max(ice::LOWEST_TEMPERATURE));
        if let Some(highest) = highest.filter(|&p| p < range.max) {
            (range.max, range.above) = (highest, ICE);
        }
        range
    }

    fn range_steps(&self) -> &[f64] {
        &[ice::LOWEST_TEMPERATURE]
    }

    #[inline]
    fn cold_vapor(&self, t: f64) -> Option<Range> {
        is_below(t, self.coldest()[0]).then(|| {
            Range::new(PRESSURES.min, ice::sublimation_pressure(t).min(LAST_COLD_VAPOR)).above(ICE)
        })
    }

    #[inline]
    fn warnings(&self, p: f64, t: f64) -> &'static [&'static str] {
        if is_below(LAST_VALID, t) {
            &["extrapolated: IAPWS-95 is valid up to 1273 K, and takes no account of dissociation"]
        } else if p <= 0.0 {
            &["extrapolated: IAPWS-95 is not fitted to water under tension"]
        } else if is_below(t, TRIPLE_TEMPERATURE) && is_past_melting_line(p, t) {
            &["extrapolated: IAPWS-95 is valid down to the triple point and the melting line"]
        } else {
            &[]
        }
    }
}

/// Whether one temperature is below another by more than rounding.
#[inline]
fn is_below(t: f64, limit: f64) -> bool {
    !Range::new(limit, f64::MAX).contains(t)
}

/// Whether a state below the triple point is vapor or supercooled water, rather than stable water.
fn is_past_melting_line(p: f64, t: f64) -> bool {
    p <= TRIPLE_PRESSURE || is_below(t, ice::melting_point(p))
}

/// ∂ρ/∂p at constant T, with all three reduced by their critical values.
#[inline(always)]
pub(crate) fn susceptibility<R: Real>(density: R, t: f64) -> R {
    let phi = equation::residual(density, density.constant(t.recip()));
    let critical_z = CRITICAL_PRESSURE / (CRITICAL_DENSITY * GAS_CONSTANT * CRITICAL_TEMPERATURE);
    density.constant(critical_z / t) / (phi.x * 2.0 + phi.xx + 1.0)
}
