//! A Helmholtz function in any number type, for derivatives and for lanes.

use super::equilibrium::{at_line_pressure, slope};
use super::{Helmholtz, HelmholtzFluid};
use crate::equation::{Equations, Point};
use crate::number::Real;

impl<H: Helmholtz> Equations for HelmholtzFluid<H> {
    #[inline(always)]
    fn point_at<R: Real>(&self, [_, t, density]: [R; 3]) -> Point<R> {
        self.function.point(density, t)
    }

    #[inline(always)]
    fn phases_at<R: Real>(&self, p: R) -> [Point<R>; 2] {
        let [t, dense, light] = R::each([p], |[p]| {
            let boiling =
                self.at_pressure(p).filter(|boiling| self.function.line.contains(boiling.t));
            boiling.map_or([f64::NAN; 3], |boiling| {
                let [dense, light] = boiling.densities(p);
                [boiling.t, dense, light]
            })
        });
        [
            at_line_pressure(self.point_at([p, t, dense]), p),
            at_line_pressure(self.point_at([p, t, light]), p),
        ]
    }

    #[inline(always)]
    fn line_slope<R: Real>(&self, phases: &[Point<R>; 2]) -> R {
        slope(phases)
    }
}
