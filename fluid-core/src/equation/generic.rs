//! A model's equations in any number type, for derivatives and for lanes.

use super::{Point, Saturated};
use crate::Variable;
use crate::number::Real;

/// What the properties need of a model beyond one [`Point`], generic over the number type.
///
/// A method may answer NaN wherever it is in doubt, and does so by default. A lane is then worked
/// out singly, and a derivative by differences.
pub trait Equations {
    /// The single-phase point at a pressure, a temperature and a density that belong together.
    #[inline(always)]
    fn point_at<R: Real>(&self, [p, ..]: [R; 3]) -> Point<R> {
        Point::unknown(p)
    }

    /// The point of the saturation line at a pressure or a temperature.
    #[inline(always)]
    fn saturated<R: Real>(&self, (_, value): (Variable, R)) -> Saturated<R> {
        Saturated::unknown(value)
    }

    /// The viscosity and the conductivity of one phase, in a model that finds them more quickly
    /// together.
    #[inline(always)]
    fn transport<R: Real>(&self, point: &Point<R>) -> Option<[R; 2]> {
        let _ = point;
        None
    }

    /// dp/dT of the saturation line, where these are its phases.
    #[inline(always)]
    fn line_slope<R: Real>(&self, phases: &[Point<R>; 2]) -> R {
        phases[0].nan()
    }
}

/// For a model whose equations take `f64` alone.
impl Equations for () {}
