//! The skeleton tables of the second International Steam-Table Conference (Berlin, 1930), from
//! Tables 1 to 3 of Sugawara's Report 1.
//!
//! Our copy has lost 15 of the 57 superheated volumes. Two tolerances that it garbles (p at 0 °C, and
//! v at 50 at and 500 °C) are restored from the excesses in his Tables 4, 10 and 11.

use fluid_core::Variable::{self, Enthalpy, Pressure, Volume};
use fluid_core::model::{Figure, Uncertainty};
use fluid_core::{Property, Side, State};

use super::{AT, ICE_POINT, KCAL};

const SOURCE: &str = "the tolerances of the skeleton tables of 1930, at their points only";

/// For Sugawara's equations, the only ones that keep every tolerance.
pub(super) const TOLERANCES: &[Uncertainty] = &[
    Uncertainty::of(Property::Variable(Volume), SOURCE, &|state| of_state(Volume, state, 1.0)),
    Uncertainty::of(Property::Variable(Enthalpy), SOURCE, &|state| of_state(Enthalpy, state, KCAL)),
    Uncertainty::of_vapor_pressure(SOURCE, &|t| tolerance(t, AT, &|own| own.variable == Pressure)),
];
pub(super) const NOT_STATED: &str =
    "the skeleton tables of 1930 have tolerances only for v, h and the vapor pressure";

fn of_state(variable: Variable, state: &State, unit: f64) -> Figure {
    let side = state.phase().quality().map(|x| if x == 0.0 { Side::Liquid } else { Side::Vapor });
    tolerance(state.temperature().value, unit, &|entry| {
        let is_at_pressure = (entry.p * AT / state.pressure().value - 1.0).abs() < 1e-6;
        (entry.variable, entry.side) == (variable, side) && (side.is_some() || is_at_pressure)
    })
}

/// The tolerance of the entry that `fits`, at a temperature in K. `unit` is the table's, in SI.
fn tolerance(kelvin: f64, unit: f64, fits: &dyn Fn(&Entry) -> bool) -> Figure {
    match entries().find(|entry| (entry.t + ICE_POINT - kelvin).abs() < 1e-4 && fits(entry)) {
        Some(Entry { tolerance: 0.0, .. }) => Figure::none(
            "the skeleton tables of 1930 print a tolerance of zero here, which is no uncertainty",
        ),
        Some(entry) => Figure::absolute(entry.tolerance * unit).with_warning(
            "this is the tolerance of the skeleton tables of 1930: today's value may lie outside it",
        ),
        None => Figure::none(
            "the skeleton tables of 1930 have a tolerance only at their own points: \
             `check steam:sugawara` lists them",
        ),
    }
}

/// A point of the tables, in at, °C, m³/kg and kcal/kg.
#[expect(missing_docs, reason = "the names say all")]
pub struct Entry {
    /// As the shell names it: `p`, `liquid.v`, `h`.
    pub name: &'static str,
    pub variable: Variable,
    /// Which saturated phase, if it is one.
    pub side: Option<Side>,
    pub p: f64,
    pub t: f64,
    pub value: f64,
    pub tolerance: f64,
    /// How many decimals Sugawara compares.
    decimals: i32,
}

/// Every point that our copy has.
pub fn entries() -> impl Iterator<Item = Entry> {
    include_str!("skeleton.csv").lines().skip(1).filter_map(Entry::parse)
}

impl Entry {
    fn parse(line: &'static str) -> Option<Self> {
        let [name, p, t, value, tolerance] = line.split(',').collect::<Vec<_>>().try_into().ok()?;
        let (phase, symbol) = name.split_once('.').unwrap_or(("", name));
        Some(Self {
            name,
            variable: Variable::from_name(symbol)?,
            side: match phase {
                "liquid" => Some(Side::Liquid),
                "vapor" => Some(Side::Vapor),
                _ => None,
            },
            p: p.parse().ok()?,
            t: t.parse().ok()?,
            value: value.parse().ok()?,
            tolerance: tolerance.parse().ok()?,
            decimals: value.split_once('.')?.1.len().try_into().ok()?,
        })
    }

    /// How far a value lies outside the tolerance once it is rounded to the table's digits, as
    /// Sugawara rounded. Without that, no equation could meet a tolerance of zero.
    pub fn excess(&self, value: f64) -> f64 {
        let scale = 10f64.powi(self.decimals);
        let [value, mean, tolerance] =
            [value, self.value, self.tolerance].map(|x| (x * scale).round());
        (value - value.clamp(mean - tolerance, mean + tolerance)) / scale
    }

    /// An excess as a share of the table's value, which at the datum of h is zero.
    pub fn share(&self, excess: Option<f64>) -> Option<f64> {
        Some(excess? / self.value).filter(|share| share.is_finite())
    }
}
