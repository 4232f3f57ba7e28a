//! A Helmholtz function in any number type, for derivatives and for lanes.

use super::equilibrium::slope;
use super::{Helmholtz, HelmholtzFluid};
use crate::Variable;
use crate::equation::{Equations, Point, Saturated};
use crate::number::Real;

impl<H: Helmholtz> Equations for HelmholtzFluid<H> {
    #[inline(always)]
    fn point_at<R: Real>(&self, [_, t, density]: [R; 3]) -> Point<R> {
        self.function.point(density, t)
    }

    #[inline(always)]
    fn saturated<R: Real>(&self, given: (Variable, R)) -> Saturated<R> {
        self.dome.line.at(self, given)
    }

    #[inline(always)]
    fn line_slope<R: Real>(&self, phases: &[Point<R>; 2]) -> R {
        slope(phases)
    }
}
