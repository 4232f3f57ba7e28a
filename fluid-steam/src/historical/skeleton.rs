//! The skeleton tables of the second International Steam-Table Conference (Berlin, 1930), from
//! Tables 1 to 3 of Sugawara's Report 1.
//!
//! Our copy has lost 15 of the 57 superheated volumes. Two tolerances that it garbles (p at 0 °C, and
//! v at 50 at and 500 °C) are restored from the excesses in his Tables 4, 10 and 11.

use fluid_core::{Side, Variable};

use crate::syntax::SIDES;

/// A point of the tables, in at, °C, m³/kg and kcal/kg.
pub(super) struct Entry {
    /// As the shell names it: `p`, `liquid.v`, `h`.
    pub(super) name: &'static str,
    pub(super) variable: Variable,
    /// Which saturated phase, if it is one.
    pub(super) side: Option<Side>,
    pub(super) p: f64,
    pub(super) t: f64,
    pub(super) value: f64,
    pub(super) tolerance: f64,
    /// How many decimals Sugawara compares.
    decimals: i32,
}

pub(super) fn entries() -> impl Iterator<Item = Entry> {
    include_str!("skeleton.csv").lines().skip(1).filter_map(Entry::parse)
}

impl Entry {
    fn parse(line: &'static str) -> Option<Self> {
        let [name, p, t, value, tolerance] = line.split(',').collect::<Vec<_>>().try_into().ok()?;
        let (phase, symbol) = name.split_once('.').unwrap_or(("", name));
        Some(Self {
            name,
            variable: Variable::from_name(symbol)?,
            side: SIDES.into_iter().find(|&(name, _)| name == phase).map(|(_, side)| side),
            p: p.parse().ok()?,
            t: t.parse().ok()?,
            value: value.parse().ok()?,
            tolerance: tolerance.parse().ok()?,
            decimals: value.split_once('.')?.1.len().try_into().ok()?,
        })
    }

    /// How far a value lies outside the tolerance once it is rounded to the table's digits, as
    /// Sugawara rounded. Without that, no equation could meet a tolerance of zero.
    pub(super) fn excess(&self, value: f64) -> f64 {
        let scale = 10f64.powi(self.decimals);
        let [value, mean, tolerance] =
            [value, self.value, self.tolerance].map(|x| (x * scale).round());
        (value - value.clamp(mean - tolerance, mean + tolerance)) / scale
    }

    /// An excess as a share of the table's value, which at the datum of h is zero.
    pub(super) fn share(&self, excess: Option<f64>) -> Option<f64> {
        Some(excess? / self.value).filter(|share| share.is_finite())
    }
}
