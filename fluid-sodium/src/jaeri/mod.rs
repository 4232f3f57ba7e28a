//! `sodium:jaeri`: the equations of the SODIUM code, from Y. Asahi and Y. Tanaka, *Numerical Tables
//! of Thermodynamic Properties of Sodium*, JAERI-M 86-088 (1986).
//!
//! The model is found through the registry. What is public here is the one thing that the report's
//! program does and a [`Fluid`] does not: [`tabulate`].

mod coefficients;
mod isobar;
mod program;
mod saturation;
mod warnings;

use std::sync::Arc;

use fluid_core::{
    At, Fluid, Info, Property, Query, Result, Saturation, SaturationKind, State,
    Variable::{Enthalpy, Entropy, Pressure, Quality, Temperature},
    fast::solve_relative,
    model::Range,
    registry::Registration,
};

use isobar::Isobar;
pub use program::{Entry, tabulate};

/// In kg/mol.
const MOLAR_MASS: f64 = 0.02299;
/// The report's "AT", in Pa.
const AT: f64 = 98_066.5;
/// In K.
const MELTING_POINT: f64 = 370.98;
/// In K.
const CRITICAL_TEMPERATURE: f64 = 2509.46;
/// The vapor-pressure equation at the melting point and at the critical point, in Pa.
const PRESSURES: Range = Range::new(1.1280208782706768e-05, 25624433.65307252);
const TEMPERATURES: Range = Range::new(MELTING_POINT, CRITICAL_TEMPERATURE)
    .below(SOLID)
    .above("that is past the critical point");
const SOLID: &str = "sodium is solid below 370.98 K";

static INFO: Info = Info::new("sodium", "jaeri", MOLAR_MASS, TEMPERATURES, PRESSURES)
    .with_summary("The SODIUM code of 1986: saturation equations and polynomials in p and T")
    .with_source(
        "Y. Asahi and Y. Tanaka, Numerical Tables of Thermodynamic Properties of Sodium, \
         JAERI-M 86-088 (1986)",
    )
    .with_datum("h = 0 for the solid at 298 K; there is no entropy")
    .with_notes(&[
        "Saturated and wet states from the melting point to the critical point; liquid to 12 at; \
         vapor from 0.01 to 7 at, as far as its enthalpy rises with T (1435 to 1730 K).",
        "The vapor's polynomials agree with one another only up to 0.1 at and 1350 K. Beyond that \
         the report's numbers come with a warning.",
        "cp is the report's own polynomial, which in the vapor is not dh/dT_p.",
        "The polynomials miss the saturation equations, by up to 35 K in the vapor. Where an \
         enthalpy falls in the gap, T is held at saturation, and there are no derivatives.",
        "cv is given only at saturation, and w only for the saturated liquid.",
        "The saturation equations change at 1644 K, where the heat of vaporization jumps by 1.3 %.",
    ])
    .with_uncertainties(&[], "the report states none; sodium:helmholtz has our own estimate")
    .with_kilocalorie(1e3 / 0.2389)
    .with_critical_point(CRITICAL_TEMPERATURE, PRESSURES.max, Some(saturation::CRITICAL_DENSITY))
    .with_saturation(SaturationKind::Phases, TEMPERATURES)
    .with_pairs(&[
        (Pressure, Temperature),
        (Pressure, Enthalpy),
        (Pressure, Quality),
        (Temperature, Quality),
    ])
    .without(&[Property::Variable(Entropy), Property::GibbsEnergy, Property::IsentropicExponent]);

struct Jaeri;

pub(crate) const MODEL: Registration = Registration::new(&INFO, || Arc::new(Jaeri));

impl Fluid for Jaeri {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn solve(&self, query: &Query) -> Result<State> {
        let state = match query.basic_inputs() {
            [(Pressure, p), (Temperature, t)] => Isobar::at(p)?.with_temperature(t, query.phase()),
            [(Pressure, p), (Enthalpy, h)] => Isobar::at(p)?.with_enthalpy(h),
            [(along @ (Pressure | Temperature), value), (Quality, x)] => {
                self.saturation(At::new(along, value)?)?.mixture(x)
            }
            // This also refuses every pair that the model does not take.
            _ => return solve_relative(self, query),
        };
        query.choose(&mut [state?])
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        saturation::at(at)
    }
}
