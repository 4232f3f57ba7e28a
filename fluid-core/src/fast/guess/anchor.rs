//! One state from the general solver, whose gradients carry it to the other states of its cell.

use super::{axis::Axis, start::Estimate};
use crate::Variable::{Density, Enthalpy, InternalEnergy, Pressure, Temperature};
use crate::solver::{Surface, solve};
use crate::{Error, Query, Side};

/// The most by which an estimate's ln p or ln ρ differs from its anchor's.
const REACH: f64 = 1.5;

pub(super) struct Anchor {
    keys: [f64; 2],
    pub(super) estimate: Estimate,
    /// Of T, ln p and ln ρ, by either key.
    slopes: [[f64; 2]; 3],
}

impl Anchor {
    /// The state at these keys, if there is one and it is wet as expected.
    pub(super) fn new(
        model: &dyn Surface,
        axes: [Axis; 2],
        keys: [f64; 2],
        is_wet: bool,
    ) -> Option<Self> {
        let [a, b] = [0, 1].map(|i| (axes[i].variable, axes[i].value(keys[i])));
        let state = match solve(model, &Query::new(a, b).ok()?) {
            Ok(state) => state,
            // The hottest of these is the one that goes on into the rest of the cell.
            Err(Error::Ambiguous { candidates, .. }) if a.0 == Pressure => *candidates.last()?,
            Err(Error::Ambiguous { candidates, .. }) => *candidates.first()?,
            Err(_) => return None,
        };
        let (point, critical) = (&state.point, state.info().critical?.density?.value);
        let side = if point.value(Density) > critical { Side::Liquid } else { Side::Vapor };
        let slopes = [Temperature, Pressure, Density].map(|of| {
            let size = if of == Temperature { 1.0 } else { point.value(of) };
            [0, 1].map(|i| {
                let (by, held) = (axes[i], axes[1 - i].variable);
                point.derivative(of, by.variable, held) * by.slope(point.value(by.variable)) / size
            })
        });
        let is_in_phase = state.phase.quality().is_some() == is_wet;
        let is_smooth = slopes.as_flattened().iter().all(|slope| slope.is_finite());
        let estimate = Estimate::at(point, (!is_wet).then_some(side));
        (is_in_phase && is_smooth).then_some(Self { keys, estimate, slopes })
    }

    /// The estimate at other keys.
    pub(super) fn at(&self, axes: [Axis; 2], keys: [f64; 2]) -> Estimate {
        let Self { keys: own, estimate, slopes } = self;
        let [t, ln_p, ln_density] =
            slopes.map(|slope| slope[0] * (keys[0] - own[0]) + slope[1] * (keys[1] - own[1]));
        let (factor, ln_density) = match axes.map(|axis| axis.variable) {
            // In a gas these depart from their ideal values in proportion to p.
            [Temperature, Enthalpy | InternalEnergy] => {
                ((1.0 + ln_p).max(0.02), (1.0 + ln_density).max(0.02).ln())
            }
            _ => (ln_p.clamp(-REACH, REACH).exp(), ln_density.clamp(-REACH, REACH)),
        };
        Estimate {
            t: estimate.t + t.clamp(-0.2 * estimate.t, 0.2 * estimate.t),
            p: estimate.p * factor,
            ln_density: estimate.ln_density + ln_density,
            ..*estimate
        }
    }
}
