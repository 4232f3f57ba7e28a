//! Seeded inputs over a model's whole range, crowded where a table is most likely to go wrong.

use fastrand::Rng;
use fluid_core::Variable::{self, Pressure, Quality, Temperature, Volume};
use fluid_core::{Error, Fluid, State};
use fluid_tests::{if97_boundary, solve};

/// In K: where a warning starts, an equation ends, or water is densest.
const TEMPERATURES: [f64; 8] = [273.16, 277.13, 623.15, 1073.15, 1173.15, 1273.0, 1500.0, 2300.0];

pub(crate) struct Sampler<'a> {
    model: &'a dyn Fluid,
    pub(crate) random: Rng,
}

impl<'a> Sampler<'a> {
    pub(crate) fn new(model: &'a dyn Fluid, seed: u64) -> Self {
        Self { model, random: Rng::with_seed(seed) }
    }

    /// Inputs near a boundary, on either side, or anywhere. Some are out of range.
    pub(crate) fn crowded(&mut self, pair: [Variable; 2]) -> [f64; 2] {
        let draw = [Self::anywhere, Self::wet, Self::dome, Self::critical, Self::limit, Self::seam]
            [self.random.usize(..6)];
        let state = (0..100).find_map(|_| draw(self)).unwrap_or_else(|| self.ordinary());
        let [x, y] = pair.map(|variable| state.get(variable).unwrap());
        match self.random.u8(..8) {
            0 => [x, y],
            1 => [x * (1.0 + self.offset(1e-10, 1e-2)), y],
            _ => [x, y + self.offset(1e-3, 3e4)],
        }
    }

    /// A state of one phase, or in a quarter of the draws a wet one.
    pub(crate) fn ordinary(&mut self) -> State {
        let draw = if self.random.u8(..4) == 0 { Self::wet } else { Self::anywhere };
        std::iter::repeat_with(|| draw(self).or_else(|| self.anywhere())).flatten().next().unwrap()
    }

    fn uniform(&mut self, min: f64, max: f64) -> f64 {
        min + (max - min) * self.random.f64()
    }

    fn log_uniform(&mut self, min: f64, max: f64) -> f64 {
        self.uniform(min.ln(), max.ln()).exp()
    }

    fn offset(&mut self, min: f64, max: f64) -> f64 {
        self.log_uniform(min, max) * if self.random.bool() { 1.0 } else { -1.0 }
    }

    /// Mostly in the highest six decades.
    fn pressure(&mut self) -> f64 {
        let range = self.model.info().pressure_range();
        let (min, max) = (range.start().value, range.end().value);
        let min = if self.random.u8(..4) == 0 { min } else { min.max(1e-6 * max) };
        self.log_uniform(min, max)
    }

    fn at(&self, p: f64, t: f64) -> Option<State> {
        solve(self.model, (Pressure, p), (Temperature, t)).ok()
    }

    fn anywhere(&mut self) -> Option<State> {
        let range = self.model.info().temperature_range();
        let (p, t) = (self.pressure(), self.log_uniform(range.start().value, range.end().value));
        self.at(p, t)
    }

    fn boiling(&mut self, quality: f64) -> Option<State> {
        let line = self.model.info().saturation_range()?;
        let t = self.uniform(line.start().value, line.end().value);
        solve(self.model, (Temperature, t), (Quality, quality)).ok()
    }

    fn wet(&mut self) -> Option<State> {
        let quality =
            if self.random.u8(..4) == 0 { self.log_uniform(1e-9, 1.0) } else { self.random.f64() };
        self.boiling(quality)
    }

    fn dome(&mut self) -> Option<State> {
        let quality = f64::from(self.random.u8(..2));
        self.boiling(quality)
    }

    fn critical(&mut self) -> Option<State> {
        let point = self.model.info().critical_point()?;
        let t = point.temperature.value * (1.0 + self.offset(1e-6, 0.1));
        let v = self.uniform(-1.0, 1.0).exp() / point.density?.value;
        solve(self.model, (Temperature, t), (Volume, v)).ok()
    }

    fn limit(&mut self) -> Option<State> {
        let (p, t) = (self.pressure(), self.anywhere()?.temperature().value);
        let (fixed, beyond) = match self.random.u8(..4) {
            0 => ((Temperature, t), (Pressure, 1e13)),
            1 => ((Pressure, p), (Temperature, 1e5)),
            _ => ((Pressure, p), (Temperature, 1.0)),
        };
        let Err(Error::OutOfRange(range)) = solve(self.model, fixed, beyond) else { return None };
        solve(self.model, fixed, (beyond.0, beyond.1.clamp(range.min, range.max))).ok()
    }

    fn seam(&mut self) -> Option<State> {
        if self.random.u8(..8) == 0 {
            // IF97's saturated phases jump here.
            let t = 623.15 + self.offset(1e-4, 1e-2);
            return solve(self.model, (Temperature, t), (Quality, self.random.f64())).ok();
        }
        let p = self.pressure();
        let t = TEMPERATURES.get(self.random.usize(..12)).copied();
        self.at(p, t.unwrap_or_else(|| if97_boundary(p)))
    }
}
