//! `steam:if97`: the IAPWS Industrial Formulation 1997.
//!
//! Equations and tables are numbered as in IAPWS R7-97(2012).

mod backward;
mod dome;
mod forward;
mod generic;
mod inverse;
mod metastable;
mod region1;
mod region2;
mod region3;
mod region4;
mod region5;
mod regions;

use std::sync::Arc;

use backward::{Enthalpy, Entropy};
use fluid_core::fast::{
    Block, InitialGuesses, Lazy, Model, Route, change_by, plain, solve_any, solve_any_block,
};
use fluid_core::model::{Point, Range, Seam, Surface, solve};
use fluid_core::registry::Registration;
use fluid_core::{
    At, Fluid, Info, Property, Query, Result, Saturation, SaturationKind, Side, State, Variable,
};
use forward::Forward;
use inverse::Inverse;

use crate::transport::{self, Form};
use crate::uncertainty;
use crate::water::{self, CRITICAL_DENSITY, CRITICAL_PRESSURE, CRITICAL_TEMPERATURE};

/// J/(kg·K).
const GAS_CONSTANT: f64 = 461.526;

const TEMPERATURES: Range = Range::new(273.15, 2273.15)
    .below("IF97 starts at 0 °C; steam:iapws95 follows the melting line")
    .above("IF97 ends there");
const PRESSURES: Range =
    Range::new(water::LOWEST_PRESSURE, 100e6).above("steam:iapws95 goes on to 1000 MPa");

/// Where regions 1 and 2 give way to region 3, in K.
const REGION_3_START: f64 = 623.15;
/// Where region 2 gives way to region 5, in K, and the highest pressure of that, in Pa.
pub(crate) const REGION_5_START: f64 = 1073.15;
const REGION_5_PRESSURE: f64 = 50e6;
const REGION_5_NOTE: &str = "IF97 has no states that are both above 800 °C and above 50 MPa";
/// From where region 3 leaves the saturation line, in Pa.
const REGION_3_PRESSURES: Range = Range::new(16.529_164_252_6e6, PRESSURES.max);
const SEAMS: &[Seam] = &[
    Seam::isotherm(REGION_3_START, REGION_3_PRESSURES),
    Seam::curve(region4::boundary_temperature, region4::boundary_pressure, REGION_3_PRESSURES),
    Seam::isotherm(REGION_5_START, Range::new(PRESSURES.min, REGION_5_PRESSURE)),
];

/// A boundary belongs to the region below it, also when it was typed in another unit.
const fn just_over(boundary: f64) -> f64 {
    boundary * (1.0 + 1e-10)
}

static INFO: Info = Info::new("steam", "if97", water::MOLAR_MASS, TEMPERATURES, PRESSURES)
    .with_aliases(&["water"])
    .with_codes(&["h2o", "r718"])
    .with_summary("IAPWS-IF97, the industrial standard, with exact inverses")
    .with_source(
        "IAPWS R7-97(2012), Revised Release on the IAPWS Industrial Formulation 1997 for the \
         Thermodynamic Properties of Water and Steam",
    )
    .with_datum(water::DATUM)
    .with_notes(&[
        "Above 1073.15 K the range ends at 50 MPa.",
        "The five regions meet with small jumps: up to 0.02 % in v and 0.14 kJ/kg in h.",
        "Metastable states reach 5 % of the heat of vaporization into the dome. At 10 MPa the \
         metastable vapor changes its equation, and jumps by 2 kJ/kg and more.",
        transport::INDUSTRIAL_NOTE,
    ])
    .with_gas_constant(GAS_CONSTANT)
    .with_critical_point(CRITICAL_TEMPERATURE, CRITICAL_PRESSURE, Some(CRITICAL_DENSITY))
    .with_saturation(SaturationKind::Phases, dome::TEMPERATURES)
    .with_uncertainties(uncertainty::IF97, uncertainty::NOT_STATED)
    .with_seams(SEAMS)
    .with_metastable_seams(REGION_3_START, regions::VAPOR_EQUATION_END)
    .with_generic_transport(&Form::Industrial);

pub(crate) const MODEL: Registration = Registration::new(&INFO, || Arc::new(If97)).as_default();

/// The three commonest pairs have routes of their own, and the others take the general one.
struct If97;

static GUESSES: InitialGuesses = InitialGuesses::empty();

#[inline(always)]
fn by_enthalpy() -> &'static Inverse<Enthalpy> {
    static ROUTE: Lazy<Inverse<Enthalpy>> = Lazy::new();
    ROUTE.get_or_build(Inverse::new)
}

#[inline(always)]
fn by_entropy() -> &'static Inverse<Entropy> {
    static ROUTE: Lazy<Inverse<Entropy>> = Lazy::new();
    ROUTE.get_or_build(Inverse::new)
}

/// The routes of IF97's own know no metastable states. So where a phase is asked for, what they
/// miss takes the general route.
#[inline(never)]
fn after_own_route(query: &Query) -> Result<State> {
    if query.phase().is_some() { solve_any(&If97, query) } else { solve(&If97, query) }
}

/// Out of line, so that the quick ways to h and ρ need no room for a state.
#[inline(never)]
fn whole_state_for(query: &Query, property: Property) -> Result<f64> {
    If97.solve(query)?.get(property)
}

impl Model for If97 {
    fn fluid(&'static self) -> &'static dyn Fluid {
        self
    }

    fn change(&self, state: &State, of: Property, step: [f64; 2]) -> f64 {
        change_by(&generic::OfState::of(state), state, of, step)
    }
}

impl Fluid for If97 {
    #[inline]
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn solve(&self, query: &Query) -> Result<State> {
        use Variable::{Enthalpy, Entropy, Pressure, Temperature};
        match plain(query) {
            Some([Pressure, Temperature]) => Forward.state(self, query),
            Some([Pressure, Enthalpy]) => by_enthalpy().state(self, query),
            Some([Pressure, Entropy]) => by_entropy().state(self, query),
            _ => solve_any(self, query),
        }
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        dome::saturation(self, at)
    }

    fn solve_for(&self, query: &Query, property: Property) -> Result<f64> {
        use Variable::{Density, Enthalpy, Pressure, Temperature};
        match (plain(query), property) {
            (Some([Pressure, Temperature]), Property::Variable(Enthalpy)) => Forward.take(
                self,
                query,
                #[inline(always)]
                |state| Ok(state.enthalpy().value),
            ),
            (Some([Pressure, Temperature]), Property::Variable(Density)) => Forward.take(
                self,
                query,
                #[inline(always)]
                |state| Ok(state.density().value),
            ),
            _ => whole_state_for(query, property),
        }
    }

    #[inline]
    fn carried(&self) -> Option<&'static dyn Model> {
        Some(&Self)
    }

    fn solve_block(&self, block: &mut Block<'_>) {
        use Variable::{Enthalpy, Entropy, Pressure, Temperature};
        match block.plain() {
            Some([Pressure, Temperature]) => block.solve_by(self, &Forward),
            Some([Pressure, Enthalpy]) => block.solve_by(self, by_enthalpy()),
            Some([Pressure, Entropy]) => block.solve_by(self, by_entropy()),
            _ => return solve_any_block(self, block),
        }
        if block.phase().is_some() {
            solve_any_block(self, block)
        } else {
            block.solve_singly(self)
        }
    }
}

impl Surface for If97 {
    fn point(&self, p: f64, t: f64, side: Side) -> Result<Point> {
        regions::point(p, t, side)
    }

    fn temperatures(&self, p: f64) -> Range {
        if p > just_over(REGION_5_PRESSURE) {
            Range::new(TEMPERATURES.min, REGION_5_START)
                .below(TEMPERATURES.below)
                .above(REGION_5_NOTE)
        } else {
            TEMPERATURES
        }
    }

    fn pressures(&self, t: f64) -> Range {
        if t > just_over(REGION_5_START) {
            Range::new(PRESSURES.min, REGION_5_PRESSURE).above(REGION_5_NOTE)
        } else {
            PRESSURES
        }
    }

    fn range_steps(&self) -> &[f64] {
        &[REGION_5_START]
    }

    fn metastable(&self, p: f64, t: f64, side: Side) -> Result<Point> {
        metastable::point(p, t, side)
    }
}
