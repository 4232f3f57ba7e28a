//! Second searches, for two kinds of input that the first one misses and that are too common to be
//! left to the general solver.

use super::General;
use crate::Variable::{Temperature, Volume};
use crate::fast::Regions;
use crate::fast::guess::{Estimate, Guide, Start};
use crate::fast::newton::{SATURATED_VOLUME, excess};
use crate::{At, Phase, Query, Side, State};

impl<M: Regions> General<'_, M> {
    /// Both states, if the inputs fit just a wet state and a liquid.
    pub(super) fn twins(&self, query: &Query) -> Option<[State; 2]> {
        let [a, b] = query.basic_inputs();
        let [wet, liquid] = self.guesses.twins(self.model, [a.1, b.1])?;
        let any_phase = Query::new(a, b).ok()?;
        let find = |twin| General { start: Some(twin), ..*self }.find(&any_phase).ok();
        let liquid = find(&liquid).filter(|state| state.phase() == Phase::Liquid)?;
        Some([find(&wet)?, liquid])
    }

    /// The state of an isochore that is too near a saturated phase for the guess to tell its
    /// side. In a flow that cavitates, many cells come to rest there.
    pub(super) fn at_edge(&self, query: &Query) -> Option<State> {
        let [(Volume, v), other] = query.basic_inputs() else { return None };
        let edge = self.guesses.near_edge(self.model, [v, other.1])?;
        let mixture = self.follow(&Start::wet(edge.t), [v, other.1])?;
        let side = edge.side?;
        let outward = if side == Side::Liquid { -1.0 } else { 1.0 };
        let start = match outward * excess(&mixture, side) / SATURATED_VOLUME {
            // The band overlaps its neighbors, so that rounding leaves no gap.
            -1.1..=1.1 => {
                let at = At::new(Temperature, mixture.value(Temperature)).ok()?;
                let mut state =
                    self.model.saturation(at).ok()?.mixture((side as u8).into()).ok()?;
                state.point = state.point.pinned(Volume, v).pinned(other.0, other.1);
                return query.admits(state.phase()).then_some(state);
            }
            0.0.. => edge,
            _ if self.phase == Some(Phase::from(side).kind()) => {
                Estimate { is_metastable: true, ..edge }
            }
            _ => Estimate::wet(edge.t),
        };
        General { start: Some(&start), ..*self }.find(query).ok()
    }
}
