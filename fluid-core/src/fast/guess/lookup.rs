//! From the keys of a point to the start of its search.

use super::start::{Guide, Start};
use super::{cells::Leaf, pair::PairGuesses, place::Place};
use crate::PhaseKind;
use crate::Variable::{Pressure, Temperature};
use crate::batch::GROUP_LEN;
use crate::fast::{Guess, branch::ROUGH};
use crate::grid::Grid;
use crate::number::{on_lanes, select};

impl PairGuesses {
    /// Takes columns of both keys, the first input and the dome's label, and leaves two hints and
    /// the label of each point's zone. It skips the points that are left to others.
    #[inline(never)]
    pub(crate) fn look_up_each(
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
    pub(crate) fn look_up(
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
}
