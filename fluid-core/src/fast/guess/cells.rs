//! A grid over the two inputs, for one phase. A cell is halved until a patch fits it. One that is
//! still too rough, at a seam or near the critical point, keeps its anchor.

use super::anchor::Anchor;
use super::axis::{Axis, Intervals};
use super::patch::Patch;
use super::start::{Estimate, Guide};
use crate::Side;
use crate::Variable::{Entropy, Pressure, Temperature, Volume};
use crate::grid::{self, Cell, Grid, Verdict};
use crate::number::Span;

/// There are 2 to this power cells along each axis, before any is halved.
const BITS: u32 = 7;
/// A cell is halved at most so often, and one that seems to hold no state so often.
const MAX_HALVINGS: [u8; 2] = [6, 2];
/// The size of a patch's highest terms. With the first, it is within Newton's tolerance. Beyond the
/// second, it is no better than an anchor.
const ERRORS: [f64; 2] = [5e-9, 1e-3];
/// Where in a cell a state is sought, in turn: the middle, and near each corner.
const SAMPLES: [[f64; 2]; 5] = [[0.5, 0.5], [0.1, 0.9], [0.9, 0.1], [0.9, 0.9], [0.1, 0.1]];

#[expect(clippy::large_enum_variant, reason = "most are patches, and a grid boxes its leaves")]
pub(super) enum Leaf {
    Patch(Patch),
    Anchor(Anchor),
}

/// A state on the branch that a cell is to be fitted to.
pub(super) struct Seed {
    pub(super) keys: [f64; 2],
    pub(super) estimate: Estimate,
    /// What stands in for a patch, where none fits.
    pub(super) anchor: Option<Anchor>,
}

/// Places in a cell, as keys.
pub(super) type Samples = [[f64; 2]; SAMPLES.len()];

pub(super) struct Cells {
    pub(super) axes: [Axis; 2],
    /// How far the second key reaches from zero.
    reach: f64,
    rows: Intervals<Grid<Leaf, 2>>,
}

impl Cells {
    /// `side` is None for the dome.
    pub(super) fn new(mut axes: [Axis; 2], side: Option<Side>) -> Self {
        let is_liquid = side == Some(Side::Liquid);
        // A liquid follows p itself, down to zero and below.
        if is_liquid && axes[0].variable == Pressure {
            axes[0] = axes[0].linear();
        }
        let [first, second] = axes.map(|axis| match axis.variable {
            Pressure if is_liquid => 2.0,
            Pressure | Entropy => 1.0,
            Temperature => 0.12,
            Volume if is_liquid => 0.04,
            Volume => 0.7,
            _ => 0.4,
        });
        let count = 1 << BITS;
        Self { axes, reach: second * count as f64 / 2.0, rows: Intervals::new(count, first) }
    }

    /// The inputs that have these keys.
    pub(super) fn inputs(&self, keys: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|i| self.axes[i].value(keys[i]))
    }

    /// The cells at this first key.
    #[inline(always)]
    pub(super) fn row(&self, key: f64) -> Option<&Grid<Leaf, 2>> {
        self.rows.at(key, || {
            let along = grid::Axis::uniform([-self.reach, self.reach], BITS);
            Grid::new([grid::Axis::uniform(self.rows.ends(key), 0), along])
        })
    }

    /// What to make of a cell. `seed` finds a state at one of its samples, if it can.
    #[cold]
    pub(super) fn build(
        &self,
        guide: &dyn Guide,
        Cell { ends, halvings }: Cell<2>,
        seed: &dyn Fn(Samples) -> Option<Seed>,
    ) -> Verdict<Leaf> {
        let [may_halve, may_search] = MAX_HALVINGS.map(|most| halvings[0] + halvings[1] < most);
        let longer = usize::from(halvings[1] < halvings[0]);
        let in_cell = |at: [f64; 2]| [0, 1].map(|i| ends[i][0] + at[i] * (ends[i][1] - ends[i][0]));
        let Some(seed) = seed(SAMPLES.map(in_cell)) else {
            return if may_search { Verdict::Halve(longer) } else { Verdict::Defer };
        };
        let inputs = |keys| self.inputs(keys);
        let fit = Patch::fit(guide, ends.map(Span::new), &inputs, (seed.keys, &seed.estimate));
        match (fit, seed.anchor) {
            (Some((patch, [x, y])), _) if x + y < ERRORS[0] => Verdict::Keep(Leaf::Patch(patch)),
            (Some((patch, [x, y])), _) if !may_halve && x + y < ERRORS[1] => {
                Verdict::Keep(Leaf::Patch(patch.rough()))
            }
            (Some((_, [x, y])), _) if may_halve && x + y < ERRORS[1] => {
                Verdict::Halve(usize::from(y > x))
            }
            _ if may_halve => Verdict::Halve(longer),
            (_, Some(anchor)) => Verdict::Keep(Leaf::Anchor(anchor)),
            (_, None) => Verdict::Defer,
        }
    }
}
