//! Both phases at a point of the saturation line, and their mixtures.

use super::{Jet, Point};
use crate::Side;
use crate::Variable::{self, Enthalpy, Entropy, Pressure, Quality, Temperature, Volume};
use crate::number::Real;

/// A point of the saturation line, with only what is known along the line.
#[derive(Clone, Copy)]
pub struct Saturated<R = f64> {
    /// p and T; then v, h and s, each of the liquid and of the vapor.
    pub(crate) values: [R; 8],
    /// Their slopes by T, along the line.
    pub(crate) slopes: [R; 8],
}

impl<R: Real> Saturated<R> {
    /// Where these two phases coexist.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn between(liquid: &Point<R>, vapor: &Point<R>, dp_dt: R) -> Self {
        let mut line = Self { values: [vapor.value(Pressure); 8], slopes: [dp_dt; 8] };
        (line.values[1], line.slopes[1]) = (vapor.value(Temperature), dp_dt.constant(1.0));
        for (side, phase) in [liquid, vapor].into_iter().enumerate() {
            let direction = phase.direction(dp_dt);
            for (i, variable) in [(2, Volume), (4, Enthalpy), (6, Entropy)] {
                let jet = phase.jet(variable);
                (line.values[i + side], line.slopes[i + side]) = (jet.value, jet.over(direction));
            }
        }
        line
    }

    /// A point of which nothing is known, in the type of number of `like`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn unknown(like: R) -> Self {
        let unknown = [like.constant(f64::NAN); 8];
        Self { values: unknown, slopes: unknown }
    }

    /// The slope of the line.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn dp_dt(&self) -> R {
        self.slopes[0]
    }

    /// One phase. Of its derivatives, only those along the line are right.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn phase(&self, side: Side) -> Point<R> {
        let zero = self.dp_dt().constant(0.0);
        let mut jets = [Jet::new(zero, zero, zero); 5];
        let side = side as usize;
        for (jet, i) in jets.iter_mut().zip([0, 1, 2 + side, 4 + side, 6 + side]) {
            (jet.value, jet.x) = (self.values[i], self.slopes[i]);
        }
        // Any second coordinate serves, as long as it leaves the line.
        jets[0].y = zero.constant(1.0);
        Point::from_jets(jets, zero.constant(f64::NAN))
    }

    /// The equilibrium mixture of this quality. Its coordinates are T and the quality.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn mixture(&self, quality: R) -> Point<R> {
        let (Self { values, slopes }, zero) = (self, quality.constant(0.0));
        let mut jets = [Jet::new(values[0], slopes[0], zero); 5];
        jets[1] = Jet::new(values[1], quality.constant(1.0), zero);
        for (jet, i) in jets[2..].iter_mut().zip([2, 4, 6]) {
            let gap = values[i + 1] - values[i];
            let slope = quality.times_plus(slopes[i + 1] - slopes[i], slopes[i]);
            *jet = Jet::new(quality.times_plus(gap, values[i]), slope, gap);
        }
        Point::from_jets(jets, quality)
    }

    /// The lever rule: the quality at which a variable has this value. It may be below 0 or above 1.
    #[cfg_attr(optimized, inline(always))]
    pub fn quality(&self, (variable, value): (Variable, R)) -> R {
        if variable == Quality {
            return value;
        }
        let liquid = self.phase(Side::Liquid).value(variable);
        (value - liquid) / (self.phase(Side::Vapor).value(variable) - liquid)
    }
}
