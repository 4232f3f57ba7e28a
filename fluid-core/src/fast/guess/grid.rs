//! A coarse grid over the two inputs. Each cell holds one state from the general solver, whose
//! gradients carry it to any other state of the cell.

use super::{Axis, Estimate, axis::Intervals};
use crate::Variable::{Density, Enthalpy, Entropy, InternalEnergy, Pressure, Temperature, Volume};
use crate::solver::{Surface, solve};
use crate::{Error, Query, Side, State};

/// Cells along each axis.
const CELLS: usize = 192;
/// Where in a cell a state is sought, in turn: the middle, and near each corner.
const SAMPLES: [[f64; 2]; 5] = [[0.5, 0.5], [0.1, 0.9], [0.9, 0.1], [0.9, 0.9], [0.1, 0.1]];
/// The most by which an estimate's ln p or ln ρ differs from its cell's.
const REACH: f64 = 1.5;

/// The cells of one phase.
pub(super) struct Grid {
    axes: [Axis; 2],
    /// None for the dome.
    side: Option<Side>,
    rows: Intervals<Intervals<Option<Anchor>>>,
}

/// A solved state. Its T, ln p and ln ρ each have a slope by either key.
struct Anchor {
    keys: [f64; 2],
    estimate: Estimate,
    slopes: [[f64; 2]; 3],
}

/// The width of a cell in a key. Within a cell, a linear estimate is off by about 0.2 %.
fn width(axis: Axis, side: Option<Side>) -> f64 {
    match axis.variable {
        Pressure | Entropy => 0.5,
        Temperature => 0.06,
        Volume if side == Some(Side::Liquid) => 0.02,
        Volume => 0.35,
        _ => 0.2,
    }
}

impl Grid {
    pub(super) fn new(axes: [Axis; 2], side: Option<Side>) -> Self {
        Self { axes, side, rows: Intervals::new(CELLS, width(axes[0], side)) }
    }

    /// None if the cell has no state. `is_in_phase` tells which keys belong to this grid.
    #[inline(always)]
    pub(super) fn estimate(
        &self,
        model: &dyn Surface,
        keys: [f64; 2],
        is_in_phase: &dyn Fn([f64; 2]) -> bool,
    ) -> Option<Estimate> {
        let row =
            self.rows.at(keys[0], || Intervals::new(CELLS, width(self.axes[1], self.side)))?;
        let make = || self.anchor(model, [self.rows.ends(keys[0]), row.ends(keys[1])], is_in_phase);
        let Anchor { keys: own, estimate, slopes } = row.at(keys[1], make)?.as_ref()?;
        let [t, ln_p, ln_density] =
            slopes.map(|slope| slope[0] * (keys[0] - own[0]) + slope[1] * (keys[1] - own[1]));
        let change = |share: f64| match self.axes.map(|axis| axis.variable) {
            // In a gas these depart from their ideal values in proportion to p.
            [Temperature, Enthalpy | InternalEnergy] => (1.0 + share).max(0.02).ln(),
            _ => share.clamp(-REACH, REACH),
        };
        Some(Estimate {
            side: estimate.side,
            t: estimate.t + t.clamp(-0.2 * estimate.t, 0.2 * estimate.t),
            ln_p: estimate.ln_p + change(ln_p),
            ln_density: estimate.ln_density + change(ln_density),
        })
    }

    #[cold]
    fn anchor(
        &self,
        model: &dyn Surface,
        cell: [[f64; 2]; 2],
        is_in_phase: &dyn Fn([f64; 2]) -> bool,
    ) -> Option<Anchor> {
        let in_cell = |at: [f64; 2]| [0, 1].map(|i| cell[i][0] + at[i] * (cell[i][1] - cell[i][0]));
        SAMPLES.map(in_cell).into_iter().filter(|&keys| is_in_phase(keys)).find_map(|keys| {
            let [a, b] = [0, 1].map(|i| (self.axes[i].variable, self.axes[i].value(keys[i])));
            let state = match solve(model, &Query::new(a, b).ok()?) {
                Ok(state) => state,
                // The hottest of these is the one that goes on into the rest of the cell.
                Err(Error::Ambiguous { candidates, .. }) if a.0 == Pressure => {
                    *candidates.last()?
                }
                Err(Error::Ambiguous { candidates, .. }) => *candidates.first()?,
                Err(_) => return None,
            };
            self.linearized(&state, keys)
        })
    }

    fn linearized(&self, state: &State, keys: [f64; 2]) -> Option<Anchor> {
        let (point, critical) = (&state.point, state.info().critical?.density?.value);
        let side = if point.value(Density) > critical { Side::Liquid } else { Side::Vapor };
        let slopes = [Temperature, Pressure, Density].map(|of| {
            let size = if of == Temperature { 1.0 } else { point.value(of) };
            [0, 1].map(|i| {
                let (by, held) = (self.axes[i], self.axes[1 - i].variable);
                point.derivative(of, by.variable, held) * by.slope(point.value(by.variable)) / size
            })
        });
        let is_in_phase = state.phase.quality().is_some() == self.side.is_none();
        let is_smooth = slopes.as_flattened().iter().all(|slope| slope.is_finite());
        let estimate = Estimate::at(point, self.side.map(|_| side));
        (is_in_phase && is_smooth).then_some(Anchor { keys, estimate, slopes })
    }
}
