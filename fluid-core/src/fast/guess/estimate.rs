//! Rough estimates: to fit a patch from, or to stand in where none fits.

use super::cells::{Samples, Seed};
use super::start::{Estimate, Guide};
use super::{anchor::Anchor, pair::PairGuesses, place::Place};
use crate::Side;
use crate::Variable::{Pressure, Temperature};
use crate::solver::Surface;

impl PairGuesses {
    /// A state at one of these samples of the grid that holds this place.
    #[cold]
    pub(super) fn seed(&self, guide: &dyn Guide, place: Place, samples: Samples) -> Option<Seed> {
        let (model, grid) = (guide.model(), &self.grids[place.grid()]);
        let usual = |own: [f64; 2]| [self.axes[0].key(grid.axes[0].value(own[0])), own[1]];
        let gaps = |own| self.gaps_singly(model, usual(own));
        if !place.is_metastable() {
            let mut inside =
                samples.into_iter().filter(|&own| Place::new(gaps(own)).grid() == place.grid());
            return inside.find_map(|keys| {
                let anchor = Anchor::new(model, grid.axes, keys, place.is_wet())?;
                Some(Seed { keys, estimate: anchor.estimate, anchor: Some(anchor) })
            });
        }
        // The shortest way from the edge is the likeliest to keep to the phase's own branch.
        let side = place.edge()?;
        let distance = |own| gaps(own)[side as usize].abs();
        let keys = samples.into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?;
        let edge = self.estimate(model, usual(keys), place, None)?;
        let point = guide.follow(&guide.start_from(&edge), grid.inputs(keys))?;
        let estimate = Estimate { is_metastable: true, ..Estimate::at(&point, Some(side)) };
        Some(Seed { keys, estimate, anchor: None })
    }

    /// The estimate where there is no patch. `near` is that of the cell's anchor.
    #[inline(never)]
    pub(super) fn estimate(
        &self,
        model: &dyn Surface,
        keys: [f64; 2],
        place: Place,
        near: Option<Estimate>,
    ) -> Option<Estimate> {
        let Some(side) = place.edge() else { return near.or_else(|| self.dilute(model, keys[0])) };
        let edge = || self.edges[side as usize].crossing(model, keys);
        let holds_temperature =
            self.axes[0].variable != Pressure || self.axes[1].variable == Temperature;
        match near {
            // On the way into the dome T falls.
            _ if place.is_wet() => {
                let hottest = edge()?.t();
                Some(Estimate::wet(near.map_or(hottest, |near| near.t.min(hottest))))
            }
            // Pressure does little to a liquid, so the saturated one is the better start.
            Some(near) if !(side == Side::Liquid && holds_temperature) => {
                Some(Estimate { side: Some(side), ..near })
            }
            _ => Some(Estimate { is_metastable: place.is_metastable(), ..edge()?.estimate() }),
        }
    }

    /// A thin gas on an isotherm above the dome. Its h and u lie in so narrow a band that a cell
    /// of the grid may find no state.
    fn dilute(&self, model: &dyn Surface, key: f64) -> Option<Estimate> {
        let t = self.axes[0].value(key);
        let density = 1e-3 * self.critical_density;
        let (p, ln_density) = (density * model.info().gas_constant * t, density.ln());
        let estimate = Estimate { side: Some(Side::Vapor), is_metastable: false, t, p, ln_density };
        (self.axes[0].variable == Temperature).then_some(estimate)
    }
}
