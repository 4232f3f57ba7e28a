//! The boundary between two equations of one model.

use super::Range;

/// A line in p and T where a model passes from one equation to another, and its properties jump a
/// little. The line itself belongs to the colder equation.
///
/// A model lists its seams with [`Info::with_seams`](crate::Info::with_seams), and the solvers
/// then search each side on its own.
#[derive(Clone, Copy, Debug)]
pub struct Seam {
    pressures: Range,
    shape: Shape,
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Isotherm(f64),
    Curve { temperature: fn(f64) -> f64, pressure: fn(f64) -> f64 },
}

impl Seam {
    /// The most seams that a model may have.
    pub(crate) const MAX: usize = 8;
    /// Farther than this from a seam, in K, no jump carries a state across.
    pub(crate) const NEAR: f64 = 0.1;

    /// The isotherm `t`, over these pressures. If it meets the saturation line, the saturated
    /// phases may jump there too.
    pub const fn isotherm(t: f64, pressures: Range) -> Self {
        Self { pressures, shape: Shape::Isotherm(t) }
    }

    /// A rising curve in one phase, over these pressures. `temperature` gives K from Pa, and
    /// `pressure` is its inverse.
    pub const fn curve(
        temperature: fn(f64) -> f64,
        pressure: fn(f64) -> f64,
        pressures: Range,
    ) -> Self {
        Self { pressures, shape: Shape::Curve { temperature, pressure } }
    }

    /// The temperature at which the isobar `p` crosses the seam, if it does.
    pub(crate) fn temperature(&self, p: f64) -> Option<f64> {
        self.pressures.contains(p).then(|| self.extended_temperature(p))
    }

    /// The pressure at which the isotherm `t` crosses the seam, if it does.
    pub(crate) fn pressure(&self, t: f64) -> Option<f64> {
        let Shape::Curve { temperature, pressure } = self.shape else { return None };
        let ends = Range::new(temperature(self.pressures.min), temperature(self.pressures.max));
        ends.contains(t).then(|| pressure(t))
    }

    pub(crate) fn pressures(&self) -> Range {
        self.pressures
    }

    /// The temperature of a seam that is an isotherm.
    pub(crate) fn constant_temperature(&self) -> Option<f64> {
        match self.shape {
            Shape::Isotherm(t) => Some(t),
            Shape::Curve { .. } => None,
        }
    }

    /// Whether a state is so near that a jump could carry it across: within 0.1 K, and no more
    /// than 0.2 % of the pressure past an end.
    pub(crate) fn is_near(&self, p: f64, t: f64) -> bool {
        let nearest = p.max(self.pressures.min).min(self.pressures.max);
        (nearest / p - 1.0).abs() < 2e-3
            && (t - self.extended_temperature(nearest)).abs() < Self::NEAR
    }

    /// The temperature at `p`, which may lie a little past an end.
    pub(crate) fn extended_temperature(&self, p: f64) -> f64 {
        match self.shape {
            Shape::Isotherm(t) => t,
            Shape::Curve { temperature, .. } => temperature(p),
        }
    }
}
