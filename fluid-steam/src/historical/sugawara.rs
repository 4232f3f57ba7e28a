//! `steam:sugawara`: equations I to VII of S. Sugawara, *New Formulae and Tables for Steam*,
//! Reports 1 (1931) and 2 (1932).

use std::sync::Arc;

use fluid_core::{
    At, Fluid, Info, Phase, Query, Result, Saturation, SaturationKind, Side, State,
    Variable::{Enthalpy, Entropy, Temperature},
    model::{Point, Range, Surface, Taylor, locate_on_curve, solve},
    registry::Registration,
};

use super::{
    AT, HEAT_EQUIVALENT, ICE_POINT, KCAL, KGF, MOLAR_MASS, celsius, is_above,
    region::{BOILING, PRESSURES, Region, STEPS, TEMPERATURES},
    skeleton,
};

/// Sugawara's absolute temperature at 0 °C.
const OFFSET: f64 = 273.20;
/// In kgf·m/(kg·K).
const GAS_CONSTANT: f64 = 47.05;
/// In Pa.
const CRITICAL_PRESSURE: f64 = 225.05 * AT;
/// Equation I goes on to the critical point, past the end of the others.
const LINE: Range =
    celsius(0.0, 374.0).below(BOILING.below).above("that is past the critical point");
const REGION: Region = Region(1.0);

static INFO: Info = Info::new("steam", "sugawara", MOLAR_MASS, TEMPERATURES, PRESSURES)
    .with_summary("Sugawara's formulas of 1931: saturated, wet and superheated steam")
    .with_source("S. Sugawara, New Formulae and Tables for Steam, Reports 1 (1931) and 2 (1932)")
    .with_datum("h = 0 and s = 0 for the saturated liquid at 0 °C")
    .with_notes(&[
        "Saturated and wet states to 350 °C; from there to 374 °C only the vapor pressure.",
        "Vapor to 168.7 at below 400 °C, and to 250 at from 400 to 550 °C. No compressed liquid.",
        "The vapor is the Gibbs function behind equations III to V. Its heat capacities and speed \
         of sound follow from that function; the paper gives none.",
        "The equations take 0 °C as 273.20 K, so identities that hold T are met within 0.02 %.",
        "The heat of vaporization differs from Clapeyron's by up to 1.6 %, at 350 °C.",
    ])
    .with_gas_constant(GAS_CONSTANT * KGF)
    .with_kilocalorie(KCAL)
    .with_uncertainties(skeleton::TOLERANCES, skeleton::NOT_STATED)
    .with_critical_point(LINE.max, CRITICAL_PRESSURE, None)
    .with_saturation(SaturationKind::Phases, BOILING);

struct Sugawara;

pub(crate) const MODEL: Registration = Registration::new(&INFO, || Arc::new(Sugawara));

impl Fluid for Sugawara {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn solve(&self, query: &Query) -> Result<State> {
        solve(self, query)
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        let (p, kelvin) = locate(at)?;
        if !BOILING.contains(kelvin.value) {
            return Ok(Saturation::curve(&INFO, p.value, kelvin.value, p.x));
        }
        let (t, vapor) = (kelvin - ICE_POINT, vapor(p.value, kelvin.value));
        let h = liquid_enthalpy(t) * KCAL;
        // The paper has no equation for the liquid's entropy: its tables take L/T from the vapor's.
        let latent_heat = vapor.along_line(Enthalpy, p.x) - h;
        let s = vapor.along_line(Entropy, p.x) - latent_heat / (t + OFFSET);
        let liquid = State::on_line(&INFO, Side::Liquid, [p, kelvin, liquid_volume(t), h], Some(s));
        Ok(Saturation::between(liquid, State::new(&INFO, Phase::Vapor, vapor), p.x))
    }
}

impl Surface for Sugawara {
    fn point(&self, p: f64, t: f64, _: Side) -> Result<Point> {
        Ok(vapor(p, t))
    }

    fn temperatures(&self, p: f64) -> Range {
        REGION.temperatures(p)
    }

    fn pressures(&self, t: f64) -> Range {
        REGION.pressures(t)
    }

    fn range_steps(&self) -> &[f64] {
        STEPS
    }
}

/// A point of the saturation line: p in Pa and T in K.
pub(super) fn locate(at: At) -> Result<(Taylor, Taylor)> {
    locate_on_curve(at, LINE, vapor_pressure)
}

/// In Pa, from K.
pub(super) fn vapor_pressure_at(kelvin: f64) -> f64 {
    vapor_pressure(Taylor::variable(kelvin)).value
}

/// Equation I, in Pa from K. Its slope is equation II.
fn vapor_pressure(kelvin: Taylor) -> Taylor {
    let t = kelvin - ICE_POINT;
    let (alpha, beta) = if is_above(t, 210.0) { (318_660.0, -395.0) } else { (87_060.0, 36.9) };
    let absolute = t + OFFSET;
    let factor = 7.21280 + (t - 210.0).powi(2) / (alpha + beta * absolute);
    CRITICAL_PRESSURE * (factor * (t - 374.0) / absolute).exp()
}

fn vapor(p: f64, kelvin: f64) -> Point {
    // The T of h = g + Ts must be the paper's, or h would miss its tables by 0.1 kcal/kg.
    let point = Point::from_gibbs(p, kelvin - ICE_POINT + OFFSET, |p, t| gibbs(p / KGF, t) * KCAL);
    point.pinned(Temperature, kelvin)
}

/// The function whose derivatives are equations III (v), IV (h) and V (s).
fn gibbs(p: Taylor, absolute: Taylor) -> Taylor {
    let (t, tau) = (absolute - OFFSET, absolute / 100.0);
    let ideal_enthalpy = t.polynomial(&[596.6, 0.456, 0.0, 7.4e-8]);
    let ideal_entropy = (0.456 + 2.22e-7 * OFFSET * OFFSET) * absolute.ln()
        + absolute.polynomial(&[0.0112, -4.44e-7 * OFFSET, 1.11e-7]);
    let work = GAS_CONSTANT * absolute * p.ln()
        - 0.60 * p / tau.powf(2.6)
        - 21.0 * p.powi(2) / tau.powi(14)
        - (3.15e-8 * p.powi(4) - 1.02e-34 * p.powi(8)) / tau.powi(18)
        - 22.0 * (p + 1000.0).ln();
    ideal_enthalpy - absolute * ideal_entropy + work / HEAT_EQUIVALENT
}

/// Equation VI, rearranged so that it does not divide by zero at 210 °C.
fn liquid_volume(t: Taylor) -> Taylor {
    let (a, b) = if is_above(t, 210.0) { (1.89e10, -5.0e5) } else { (2.1e10, -2.0e5) };
    let square = (t - 210.0).powi(2);
    1e-3 * (1.0 + (t - 4.0).powi(2) * (4.06e-6 + square / (a + b * square)))
}

/// Equation VII.
fn liquid_enthalpy(t: Taylor) -> Taylor {
    if is_above(t, 100.0) {
        0.998 * t + 0.24e-8 * t.powi(4) + 6.8e-25 * t.powi(10)
    } else {
        t.polynomial(&[0.0, 1.0026, -1.16e-4, 9.4e-7])
    }
}
