//! The phase of a state and an initial guess at it, for any pair of any model.
//!
//! The two edges of the dome, as functions of one input, tell the phase. That phase's grid then has
//! a patch of polynomials for the state, or else an anchor nearby, or else the search starts from
//! the edge. Each piece of these tables is made when it is first needed, from its own bounds alone,
//! so no answer depends on earlier queries.

mod anchor;
mod axis;
mod cells;
mod edge;
mod non_monotonic;
mod patch;
mod place;
mod start;

use anchor::Anchor;
use axis::Axis;
use cells::{Cells, Leaf, Samples, Seed};
use edge::Edge;
use fearless_simd::Simd;
use non_monotonic::NonMonotonicRanges;
use place::Place;
pub use start::Estimate;
pub(super) use start::{Guide, Start};

use super::{quality::QualityLines, regions::ROUGH, route::Guess};
use crate::Variable::{
    self, Density, Enthalpy, Entropy, InternalEnergy, Pressure, Quality, Temperature, Volume,
};
use crate::batch::GROUP_LEN;
use crate::equation::{Point, Range};
use crate::grid::Grid;
use crate::lazy::Lazy;
use crate::number::{Real, on_lanes, select};
use crate::solver::Surface;
use crate::{At, PhaseKind, Side};

const VARIABLES: usize = Quality as usize + 1;

/// One model's tables of initial guesses.
pub struct InitialGuesses {
    pairs: [Lazy<Option<Box<PairGuesses>>>; VARIABLES * VARIABLES],
    with_quality: [Lazy<Option<Box<QualityLines>>>; VARIABLES],
}

impl InitialGuesses {
    /// Tables that hold nothing yet.
    pub const fn empty() -> Self {
        Self { pairs: [const { Lazy::new() }; _], with_quality: [const { Lazy::new() }; _] }
    }

    /// The table for a quality with v, h, s or u.
    pub(super) fn with_quality(
        &self,
        model: &dyn Surface,
        variable: Variable,
    ) -> Option<&QualityLines> {
        let lines = self.with_quality.get(variable as usize)?;
        lines.get_or_build(|| QualityLines::new(model, variable)).as_deref()
    }

    /// The tables of a pair of basic variables, or None if it has no fast path.
    #[inline]
    pub(super) fn of(
        &self,
        model: &dyn Surface,
        pair: [Variable; 2],
        critical: impl FnOnce() -> Point,
    ) -> Option<&PairGuesses> {
        let tables = self.pairs.chunks(VARIABLES).nth(pair[0] as usize)?.get(pair[1] as usize)?;
        tables.get_or_build(|| PairGuesses::new(model, pair, &critical()).map(Box::new)).as_deref()
    }
}

/// A state whose gaps to both edges are wider than this is wet beyond doubt.
const SURELY_WET: f64 = 1e-7;
/// Nearer to its edge than this gap, a phase that is asked for may be the saturated one.
const SURELY_METASTABLE: f64 = 1e-9;

pub(super) struct PairGuesses {
    axes: [Axis; 2],
    /// By [`Side`].
    edges: [Edge; 2],
    /// By [`Place::grid`].
    grids: [Cells; Place::GRIDS],
    /// None if the pair never fits two states.
    non_monotonic: Option<NonMonotonicRanges>,
    /// The temperatures of the saturation line.
    pub(super) line: Range,
    /// If the first input is p, that at the foot of the line. A liquid below it is metastable.
    least_pressure: f64,
    pub(super) critical_density: f64,
}

impl PairGuesses {
    #[cold]
    fn new(model: &dyn Surface, pair: [Variable; 2], critical: &Point) -> Option<Self> {
        let may_turn = match pair {
            [Pressure, Volume] | [Temperature, Enthalpy | Entropy | InternalEnergy] => true,
            // A line of constant quality has a path of its own, and in a gas h and u say the same.
            [Volume | Enthalpy | Entropy | InternalEnergy, Quality]
            | [Enthalpy, InternalEnergy] => return None,
            // Stability makes the second input rise or fall all along a line of the first.
            _ => false,
        };
        let info = model.info();
        let (_, line) = info.saturation.filter(|_| info.takes(pair[0], pair[1]))?;
        let axes = pair.map(|variable| Axis::new(variable, critical, info.gas_constant));
        let limits = if pair[0] == Pressure {
            info.pressures
        } else {
            Range::new(line.min, info.temperatures.max)
        };
        let edge = |side| Edge::new(model, line, axes, side);
        let [liquid, vapor] = [Side::Liquid, Side::Vapor].map(Some);
        let foot = model.saturation(At::new(Temperature, line.min).ok()?).ok()?;
        Some(Self {
            axes,
            least_pressure: if pair[0] == Pressure { foot.p } else { f64::NEG_INFINITY },
            edges: [edge(Side::Liquid)?, edge(Side::Vapor)?],
            grids: [liquid, vapor, None, liquid, vapor].map(|side| Cells::new(axes, side)),
            non_monotonic: may_turn.then(|| NonMonotonicRanges::new(axes, limits, critical)),
            line,
            critical_density: critical.value(Density),
        })
    }

    /// The inputs as the tables take them.
    #[inline(always)]
    pub(super) fn keys<R: Real>(&self, [a, b]: [R; 2]) -> [R; 2] {
        [self.axes[0].key(a), self.axes[1].key(b)]
    }

    /// The [gaps](Edge::gaps) to the liquid's edge and the vapor's.
    #[inline(always)]
    fn gaps<S: Simd>(&self, simd: S, model: &dyn Surface, keys: [f64; 2]) -> [f64; 2] {
        let ([mut liquid, mut vapor], keys) = ([[0.0]; 2], [&keys[..1], &keys[1..]]);
        self.edges[0].gaps(simd, model, keys, &mut liquid);
        self.edges[1].gaps(simd, model, keys, &mut vapor);
        [liquid[0], vapor[0]]
    }

    #[inline]
    fn gaps_singly(&self, model: &dyn Surface, keys: [f64; 2]) -> [f64; 2] {
        on_lanes!(simd => self.gaps(simd, model, keys))
    }

    /// Takes columns of both keys, the first input and the dome's label, and leaves two hints and
    /// the label of each point's zone. It skips the points that are left to others.
    #[inline(never)]
    pub(super) fn look_up_each(
        &self,
        guide: &dyn Guide,
        phase: Option<PhaseKind>,
        [xs, ys, firsts, labels]: [&mut [f64]; 4],
    ) {
        let (model, len, imposed) = (guide.model(), labels.len(), self.imposed(phase));
        let (xs, ys, firsts) = (&mut xs[..len], &mut ys[..len], &firsts[..len]);
        let mut sought = [(0, Place::Unknown, [0.0; 2]); GROUP_LEN];
        let (mut gaps, mut rows, mut leaves) =
            ([[0.0; GROUP_LEN]; 2], [None; GROUP_LEN], [None; GROUP_LEN]);
        on_lanes!(simd => for group in (0..len).step_by(GROUP_LEN) {
            let (at, mut count) = (group..len.min(group + GROUP_LEN), 0);
            if labels[at.clone()].iter().all(|&label| label == Guess::ELSEWHERE) {
                continue;
            }
            for (edge, gaps) in self.edges.iter().zip(&mut gaps) {
                edge.gaps(simd, model, [&xs[at.clone()], &ys[at.clone()]], gaps);
            }
            for i in at.filter(|&i| labels[i] != Guess::ELSEWHERE) {
                let (keys, gaps) = ([xs[i], ys[i]], [gaps[0][i % GROUP_LEN], gaps[1][i % GROUP_LEN]]);
                let place = self.place(gaps, model, (keys, firsts[i]), imposed);
                sought[count % GROUP_LEN] = (i, place, self.own_keys(place, (keys, firsts[i])));
                count += usize::from(self.takes_search(place));
            }
            for (row, &(_, place, own)) in rows[..count].iter_mut().zip(&sought) {
                *row = self.row(place, own);
            }
            for ((leaf, &row), &(_, place, own)) in leaves[..count].iter_mut().zip(&rows).zip(&sought) {
                *leaf = self.leaf(guide, place, row, own);
            }
            for (&leaf, &(i, place, own)) in leaves[..count].iter().zip(&sought) {
                (labels[i], [xs[i], ys[i]]) = match leaf {
                    Some(Leaf::Patch(patch)) => patch.at(simd, own),
                    _ => self.start(guide, place, [[xs[i], ys[i]], own], leaf),
                };
            }
        });
    }

    /// The same for one point.
    #[inline(never)]
    pub(super) fn look_up(
        &self,
        guide: &dyn Guide,
        phase: Option<PhaseKind>,
        point @ (keys, _): ([f64; 2], f64),
    ) -> (f64, [f64; 2]) {
        let model = guide.model();
        on_lanes!(simd => {
            let place = self.place(self.gaps(simd, model, keys), model, point, self.imposed(phase));
            if !self.takes_search(place) {
                return (Start::wet(0.0).label, keys);
            }
            let own = self.own_keys(place, point);
            match self.leaf(guide, place, self.row(place, own), own) {
                Some(Leaf::Patch(patch)) => patch.at(simd, own),
                leaf => self.start(guide, place, [keys, own], leaf),
            }
        })
    }

    /// The side whose metastable states are sought. With some pairs several may fit, and only the
    /// general solver ranks them.
    #[inline]
    fn imposed(&self, phase: Option<PhaseKind>) -> Option<Side> {
        match phase.filter(|_| self.non_monotonic.is_none() && self.axes[0].variable != Entropy)? {
            PhaseKind::Liquid => Some(Side::Liquid),
            PhaseKind::Vapor => Some(Side::Vapor),
            _ => None,
        }
    }

    /// With p or T, a wet state takes none.
    #[inline(always)]
    fn takes_search(&self, place: Place) -> bool {
        !(place.is_wet() & (self.axes[0].variable <= Temperature))
    }

    /// The keys in the grid that holds this place.
    #[inline(always)]
    fn own_keys(&self, place: Place, (keys, first): ([f64; 2], f64)) -> [f64; 2] {
        let is_linear = place.is_liquid() & (self.axes[0].variable == Pressure);
        [select(is_linear, self.axes[0].linear().key(first), keys[0]), keys[1]]
    }

    /// Where the state with these gaps, these keys and this first input is to be sought.
    #[inline(always)]
    fn place(
        &self,
        gaps: [f64; 2],
        model: &dyn Surface,
        (keys, first): ([f64; 2], f64),
        imposed: Option<Side>,
    ) -> Place {
        if let Some(side) = imposed {
            let is_short = (f64::MIN..-SURELY_METASTABLE).contains(&gaps[side as usize]);
            if is_short || (side == Side::Liquid && first < self.least_pressure) {
                return [Place::Superheated, Place::Supersaturated][side as usize];
            }
        }
        let place = Place::new(gaps);
        match self.non_monotonic.as_ref().map(|ranges| ranges.at(model, keys[0])) {
            _ if !(keys[0] + keys[1]).is_finite() => Place::Unknown,
            Some(Some(strip)) if !strip.has_one_root(keys[1]) => {
                let is_wet = place.is_wet() && gaps[0].max(gaps[1]) < -SURELY_WET;
                if is_wet && strip.has_more_roots(keys[1]) {
                    Place::Several
                } else {
                    Place::Unknown
                }
            }
            Some(None) => Place::Unknown,
            _ => place,
        }
    }

    #[inline(always)]
    fn row(&self, place: Place, own: [f64; 2]) -> Option<&Grid<Leaf, 2>> {
        self.grids.get(place.grid())?.row(own[0])
    }

    #[inline(always)]
    fn leaf<'a>(
        &self,
        guide: &dyn Guide,
        place: Place,
        row: Option<&'a Grid<Leaf, 2>>,
        own: [f64; 2],
    ) -> Option<&'a Leaf> {
        row?.find(own, move |cell| {
            self.grids[place.grid()].build(guide, cell, &|samples| self.seed(guide, place, samples))
        })
    }

    /// The label of the zone, and the hints, where there is no patch.
    #[inline(never)]
    fn start(
        &self,
        guide: &dyn Guide,
        place: Place,
        [keys, own]: [[f64; 2]; 2],
        leaf: Option<&Leaf>,
    ) -> (f64, [f64; 2]) {
        let near = match (place, leaf) {
            (Place::Several, _) => return (Guess::AMBIGUOUS, keys),
            (Place::Unknown, _) => return (Guess::ELSEWHERE, keys),
            (_, Some(Leaf::Anchor(anchor))) => Some(anchor.at(self.grids[place.grid()].axes, own)),
            _ => None,
        };
        let start = self
            .estimate(guide.model(), keys, place, near)
            .map(|estimate| guide.start_from(&estimate));
        start
            .map_or((Guess::ELSEWHERE, keys), |start| (start.label + f64::from(ROUGH), start.hints))
    }

    /// A state at one of these samples of the grid that holds this place.
    #[cold]
    fn seed(&self, guide: &dyn Guide, place: Place, samples: Samples) -> Option<Seed> {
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

    /// The saturated phase, if these inputs are all but its own.
    pub(super) fn near_edge(&self, model: &dyn Surface, inputs: [f64; 2]) -> Option<Estimate> {
        let keys = self.keys(inputs);
        let side = self.gaps_singly(model, keys).iter().position(|gap| gap.abs() < SURELY_WET)?;
        Some(self.edges[side].crossing(model, keys)?.estimate())
    }

    /// For inputs that fit a wet state, and perhaps a liquid, and no more: an estimate of each.
    /// Compressed water has the T and h of wet steam.
    pub(super) fn twins(&self, model: &dyn Surface, inputs: [f64; 2]) -> Option<[Estimate; 2]> {
        let keys = self.keys(inputs);
        let strip = self.non_monotonic.as_ref()?.at(model, keys[0])?;
        if !(Place::new(self.gaps_singly(model, keys)).is_wet() && strip.has_one_more_root(keys[1]))
        {
            return None;
        }
        let saturated = self.edges[Side::Liquid as usize].crossing(model, keys)?.estimate();
        Some([Estimate::wet(saturated.t), strip.past_turn().unwrap_or(saturated)])
    }

    /// The estimate where there is no patch. `near` is that of the cell's anchor.
    #[inline(never)]
    fn estimate(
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
