//! The model's states over the part of a cell that one phase fills.

use std::array;

use super::plane::{Plane, Regime};
use crate::State;
use crate::grid::{Cell, Verdict};
use crate::number::Span;

/// The nodes of a grid along each axis. A fit takes every other one, as on a chessboard, and the rest
/// check it.
const NODES: usize = 11;
/// A boundary is found by halving the step between two nodes this often.
const BISECTIONS: usize = 7;
/// A fit to fewer states could not be checked.
const LEAST_STATES: usize = 30;
/// A cell is halved at most so often along one axis, and so often in all.
const MAX_HALVINGS: [u8; 2] = [8, 13];

/// The regime at a point, or None if it is not of the phase that is surveyed.
pub(super) type Chart<'a> = &'a dyn Fn([f64; 2]) -> Option<Regime>;

pub(super) struct Survey {
    /// The least rectangle around the states.
    pub(super) frame: [Span; 2],
    pub(super) states: Vec<([f64; 2], State)>,
}

impl Survey {
    /// Asks the model at the nodes of a grid, and where the grid's lines leave the phase.
    ///
    /// # Errors
    /// What to do with a cell that the phase misses, or where the model contradicts the chart.
    pub(super) fn of<T>(
        plane: &Plane,
        cell: Cell<2>,
        chart: Chart<'_>,
    ) -> Result<Self, Verdict<T>> {
        let outline = points(cell.ends.map(Span::new), chart);
        let ends = [0, 1].map(|axis| extent(outline.iter().map(|(at, _)| at[axis])));
        if !ends.iter().all(|[min, max]| min < max) {
            return Err(Verdict::Defer);
        }
        let frame = ends.map(Span::new);
        match solve(plane, points(frame, chart)) {
            Some(states) if states.len() >= LEAST_STATES => Ok(Self { frame, states }),
            _ => Err(halve(cell, usize::from(cell.halvings[1] < cell.halvings[0]))),
        }
    }

    /// The states at the nodes that the survey left out. None if the model contradicts the chart.
    pub(super) fn others(&self, plane: &Plane, chart: Chart<'_>) -> Option<Vec<([f64; 2], State)>> {
        let [xs, ys] = self.frame.map(|span| span.nodes::<NODES>());
        let nodes = (1..NODES * NODES).step_by(2).map(|node| [xs[node / NODES], ys[node % NODES]]);
        solve(plane, nodes.filter_map(|at| Some((at, chart(at)?))).collect())
    }
}

/// The model's state at each point, if each is of the regime that is expected.
fn solve(plane: &Plane, points: Vec<([f64; 2], Regime)>) -> Option<Vec<([f64; 2], State)>> {
    let state = |(at, regime)| {
        Some((at, plane.solve(at).ok().filter(|s| plane.regime(s) == Some(regime))?))
    };
    points.into_iter().map(state).collect()
}

/// Halves a cell along this axis, unless it is small enough to leave to the model.
pub(super) fn halve<T>(cell: Cell<2>, axis: usize) -> Verdict<T> {
    let [along, in_all] = MAX_HALVINGS;
    let is_small = cell.halvings[axis] >= along || cell.halvings.iter().sum::<u8>() >= in_all;
    if is_small { Verdict::Defer } else { Verdict::Halve(axis) }
}

/// The least and the greatest of some numbers.
pub(super) fn extent(numbers: impl Iterator<Item = f64>) -> [f64; 2] {
    numbers.fold([f64::INFINITY, f64::NEG_INFINITY], |[min, max], x| [min.min(x), max.max(x)])
}

fn points(frame: [Span; 2], chart: Chart<'_>) -> Vec<([f64; 2], Regime)> {
    let [xs, ys] = frame.map(|span| span.nodes::<NODES>());
    let nodes = xs.map(|x| ys.map(|y| ([x, y], chart([x, y]))));
    let mut points = Vec::new();
    for (i, j) in (0..NODES).flat_map(|i| (0..NODES).map(move |j| (i, j))) {
        let (at, Some(regime)) = nodes[i][j] else { continue };
        if (i + j) % 2 == 0 {
            points.push((at, regime));
        }
        for (k, l) in [(i + 1, j), (i, j + 1), (i.wrapping_sub(1), j), (i, j.wrapping_sub(1))] {
            if let Some(&(outside, None)) = nodes.get(k).and_then(|column| column.get(l)) {
                points.extend(last_inside(at, outside, chart));
            }
        }
    }
    points
}

fn last_inside(
    mut inside: [f64; 2],
    mut outside: [f64; 2],
    chart: Chart<'_>,
) -> Option<([f64; 2], Regime)> {
    let mut last = None;
    for _ in 0..BISECTIONS {
        let middle = array::from_fn(|axis| inside[axis].midpoint(outside[axis]));
        match chart(middle) {
            Some(regime) => (inside, last) = (middle, Some((middle, regime))),
            None => outside = middle,
        }
    }
    last
}
