//! How a map of uncertainty is read: the first row that holds a state gives its figure.

use fluid_core::model::Figure;
use fluid_core::{Property, State};

use super::{interpolate, is_above};

/// Values above the first, and up to the second.
type Span = [f64; 2];

pub(super) const ALL: Span = over(0.0);

pub(super) const fn over(limit: f64) -> Span {
    [limit, f64::INFINITY]
}

pub(super) const fn to(limit: f64) -> Span {
    [0.0, limit]
}

pub(super) fn kj_per_kg(size: f64) -> Figure {
    Figure::absolute(size * 1e3)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zone {
    Any,
    /// Above 30 MPa or 527 kg/m³.
    Dense,
    /// Otherwise, below 144 kg/m³.
    Vapor,
    /// The triangle between those, around the critical point.
    Critical,
}

/// What a release prints in a region.
#[derive(Clone, Copy)]
pub(super) enum Says {
    Is(f64),
    AtMost(f64),
    MoreThan(f64),
    /// So many percent in p, at a given ρ and T.
    InPressure(f64),
    /// See [`CONTOURS`].
    Contours,
    Nothing,
}

pub(super) struct Map {
    /// The figure of a number in the map's unit.
    pub(super) unit: fn(f64) -> Figure,
    /// The refusal where the map says nothing.
    pub(super) beyond: &'static str,
    /// With T in K, and p in MPa.
    pub(super) rows: &'static [(Zone, Span, Span, Says)],
}

impl Map {
    pub(super) fn at(&self, state: &State) -> Figure {
        let (t, p) = (state.temperature().value, state.pressure().value * 1e-6);
        let own = match state.density().value {
            rho if rho > 527.0 || is_above(p, 30.0) => Zone::Dense,
            ..144.0 => Zone::Vapor,
            _ => Zone::Critical,
        };
        if own == Zone::Vapor && is_above(273.15, t) {
            return Figure::none("IAPWS gives no figure here: its maps have no vapor below 0 °C");
        }
        let holds = |[low, high]: Span, value| is_above(value, low) && !is_above(value, high);
        let row = self.rows.iter().find(|&&(zone, ts, ps, _)| {
            (zone == Zone::Any || zone == own) && holds(ts, t) && holds(ps, p)
        });
        match row.map_or(Says::Nothing, |row| row.3) {
            Says::Is(size) => (self.unit)(size),
            Says::AtMost(size) => (self.unit)(size).at_most(),
            Says::MoreThan(size) => (self.unit)(size).more_than(),
            Says::InPressure(percent) => from_pressure(percent, state),
            Says::Contours => Figure::percent(between_contours(t, p)),
            Says::Nothing => Figure::none(self.beyond),
        }
    }
}

/// Δρ/ρ = p κT Δp/p, which diverges at the critical point.
fn from_pressure(percent: f64, state: &State) -> Figure {
    match state.get(Property::Compressibility).map(|kappa| percent * kappa * state.pressure().value)
    {
        Ok(percent @ ..100.0) => Figure::percent(percent).with_warning(
            "near the critical point IAPWS's figure is for p, and that of v or rho follows from it \
             to first order",
        ),
        _ => Figure::none(
            "IAPWS's figure here is for p, and so near the critical point it does not limit v or rho",
        ),
    }
}

/// IAPWS-95's cp in cold, compressed water, from R6-95, Fig. 3: each contour's percent, and its points
/// in MPa and K. They start on the melting line, and end at 400 MPa or 300 K.
const CONTOURS: [(f64, &[[f64; 2]]); 7] = [
    (0.15, &[[59.5, 268.1], [175.0, 294.0], [272.0, 300.0]]),
    (0.3, &[[69.5, 267.2], [175.0, 285.5], [250.0, 293.5], [390.5, 300.0]]),
    (1.0, &[[97.5, 264.5], [175.0, 275.2], [250.0, 282.0], [400.0, 292.8]]),
    (2.5, &[[123.5, 261.7], [250.0, 273.8], [400.0, 283.2]]),
    (5.0, &[[152.5, 258.3], [250.0, 266.7], [400.0, 276.1]]),
    (10.0, &[[181.0, 254.7], [400.0, 268.7]]),
    (18.0, &[[276.0, 254.3], [400.0, 260.9]]),
];
/// On the cold side of the last contour.
const COLDEST: f64 = 20.0;

/// The percent of the next colder contour, which is the larger of the two beside a state.
fn between_contours(t: f64, p: f64) -> f64 {
    let is_colder = |(_, points): &&(f64, &[[f64; 2]])| {
        p < points[0][0] || interpolate(points, p).is_some_and(|contour| contour <= t)
    };
    CONTOURS.iter().find(is_colder).map_or(COLDEST, |&(percent, _)| percent)
}
