//! Where Newton's method starts.

use crate::Side;
use crate::Variable::{Density, Pressure, Temperature};
use crate::equation::Point;
use crate::fast::branch::WET;
use crate::solver::Surface;

/// Roughly where a state lies, in SI units.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// The side of the saturation line. None inside the dome, where only T is estimated.
    pub(crate) side: Option<Side>,
    /// Whether the state is sought past the saturation line.
    pub is_metastable: bool,
    /// The temperature.
    pub t: f64,
    /// The pressure.
    pub p: f64,
    pub(crate) ln_density: f64,
}

impl Estimate {
    pub(crate) fn at(point: &Point, side: Option<Side>) -> Self {
        let [t, p, density] = [Temperature, Pressure, Density].map(|of| point.value(of));
        Self { side, is_metastable: false, t, p, ln_density: density.ln() }
    }

    pub(crate) fn wet(t: f64) -> Self {
        Self { side: None, is_metastable: false, t, p: f64::NAN, ln_density: f64::NAN }
    }
}

/// An estimate in the route's own terms.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    /// That of the zone.
    pub(crate) label: f64,
    /// What stands for the coordinate of the zone's potential, and T.
    pub(crate) hints: [f64; 2],
    /// Whether the first hint is a pressure, and not a logarithm.
    pub(crate) is_linear: bool,
}

impl Start {
    #[inline]
    pub(crate) fn wet(t: f64) -> Self {
        Self { label: WET.into(), hints: [0.0, t], is_linear: false }
    }
}

/// What the tables ask of a route. It is a trait object, so that they are compiled once.
pub(crate) trait Guide {
    fn model(&self) -> &dyn Surface;

    fn start_from(&self, estimate: &Estimate) -> Start;

    /// The point that has these inputs on the equation of the start's zone, even outside that zone.
    fn follow(&self, start: &Start, inputs: [f64; 2]) -> Option<Point>;
}
