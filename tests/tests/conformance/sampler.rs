//! Random states of any model, dense where states are hard: by the dome, the critical point, the
//! limits of the range and the seams between equations.

use fluid_core::Variable::{Density, Pressure, Quality, Temperature};
use fluid_core::{At, Error, Result, State};
use fluid_tests::solve;

use crate::{Inputs, Subject};

impl Subject {
    /// A random state. None if the model has no states.
    pub(crate) fn state(&mut self) -> Option<State> {
        if self.fluid.info().pairs().is_empty() {
            return None;
        }
        for _ in 0..1000 {
            let Some([a, b]) = self.inputs().filter(|[a, b]| self.fluid.info().takes(a.0, b.0))
            else {
                continue;
            };
            match solve(&*self.fluid, a, b) {
                Ok(state) => return Some(state),
                Err(Error::OutOfRange(_)) => {}
                Err(error) => self
                    .tally
                    .require("forward pairs answer", false, || format!("{a:?} {b:?}: {error}")),
            }
        }
        panic!("{} refuses nearly all of its own range", self.fluid.info());
    }

    fn inputs(&mut self) -> Option<Inputs> {
        let (p, t) = (self.pressure(), self.temperature());
        let critical = self.fluid.info().critical_point();
        Some(match self.random.u8(0..10) {
            0..3 => [(Pressure, p), (Temperature, t)],
            3 | 4 => {
                let t = self.line_temperature()?;
                [
                    (Pressure, self.vapor_pressure(t).ok()? * self.near_one(0.3, 9.0)),
                    (Temperature, t),
                ]
            }
            5 | 6 => [(Temperature, self.line_temperature()?), (Quality, self.quality())],
            7 => {
                let t = critical?.temperature.value * self.near_one(1.3, 7.0);
                match (self.random.bool(), critical?.density) {
                    (true, Some(density)) => {
                        [(Temperature, t), (Density, density.value * self.near_one(0.2, 3.0))]
                    }
                    _ => [
                        (Pressure, critical?.pressure.value * self.near_one(0.7, 6.0)),
                        (Temperature, t),
                    ],
                }
            }
            8 => self.at_limit(p, t),
            _ => {
                let seams = (self.allowance.seams)(p);
                let seam = seams.get(self.random.usize(0..seams.len().max(1)))?;
                [(Pressure, p), (Temperature, seam * self.near_one(2.0, 7.0))]
            }
        })
    }

    /// A state on the edge of the range, as the model's refusal of one beyond it names it.
    fn at_limit(&mut self, p: f64, t: f64) -> Inputs {
        if self.random.u8(0..3) == 0 {
            return [(Pressure, self.fluid.info().pressure_range().end().value), (Temperature, t)];
        }
        let beyond = if self.random.bool() { 1.0 } else { 1e5 };
        match solve(&*self.fluid, (Pressure, p), (Temperature, beyond)) {
            Err(Error::OutOfRange(limits)) if limits.variable == Temperature => {
                [(Pressure, p), (Temperature, beyond.clamp(limits.min, limits.max))]
            }
            _ => [(Pressure, p), (Temperature, t)],
        }
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.random.f64()
    }

    /// 1 ± 10⁻ᵏ, with k between these.
    pub(crate) fn near_one(&mut self, least: f64, most: f64) -> f64 {
        1.0 + 10f64.powf(-self.between(least, most)) * if self.random.bool() { 1.0 } else { -1.0 }
    }

    fn pressure(&mut self) -> f64 {
        let range = self.fluid.info().pressure_range();
        let decades = [1.0, 2.0, 2.0, 6.0, 6.0, 14.0, 21.0][self.random.usize(0..7)];
        let lowest = range.start().value.max(range.end().value * 10f64.powf(-decades));
        self.between(lowest.ln(), range.end().value.ln()).exp()
    }

    fn temperature(&mut self) -> f64 {
        let range = self.fluid.info().temperature_range();
        self.between(range.start().value.ln(), range.end().value.ln()).exp()
    }

    pub(crate) fn line_temperature(&mut self) -> Option<f64> {
        let range = self.fluid.info().saturation_range()?;
        let (low, high) = (range.start().value, range.end().value);
        let share = match self.random.u8(0..40) {
            0 => return Some(low),
            1..4 => 10f64.powf(-self.between(1.0, 6.0)),
            4..12 => 1.0 - 10f64.powf(-self.between(1.0, 7.0)),
            _ => self.random.f64(),
        };
        Some(low + (high - low) * share)
    }

    fn quality(&mut self) -> f64 {
        let small = 10f64.powf(-self.between(1.0, 8.0));
        let any = self.random.f64();
        [0.0, 1.0, small, 1.0 - small, any, any][self.random.usize(0..6)]
    }

    pub(crate) fn vapor_pressure(&self, t: f64) -> Result<f64> {
        Ok(self.fluid.saturation(At::new(Temperature, t)?)?.pressure().value)
    }
}
