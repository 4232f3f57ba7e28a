//! The solution of Newton's method over one cell, as polynomials of the two inputs.
//!
//! Most are so close that the first evaluation of the model only confirms them. The nodes lie on
//! one equation, so a cell that the dome cuts is as smooth as any other.

use std::array;

use fearless_simd::prelude::*;

use super::start::{Estimate, Guide, Start};
use crate::fast::branch::ROUGH;
use crate::number::{Curve, Span, on_lanes};

const NODES: usize = Curve::NODES;
/// Two solutions whose volumes are within this share of each other are one.
const SAME_BRANCH: f64 = 0.01;

#[repr(C)]
pub(super) struct Patch {
    frame: [Span; 2],
    label: f64,
    /// Functions of the second key: the coefficients of both hints in turn, by rising power of
    /// the first key.
    curves: [Curve; 2],
}

impl Patch {
    /// The patch over a frame, and the relative size of its highest terms in each key. None if a
    /// node has no solution, or one in another zone or on another branch.
    ///
    /// `inputs` takes keys to values, and `near` is a state at these `keys` in the frame.
    pub(super) fn fit(
        guide: &dyn Guide,
        frame: [Span; 2],
        inputs: &dyn Fn([f64; 2]) -> [f64; 2],
        (keys, near): ([f64; 2], &Estimate),
    ) -> Option<(Self, [f64; 2])> {
        let [xs, ys] = frame.map(|span| span.nodes::<NODES>());
        let first = guide.start_from(near);
        let mut size = 1.0;
        let mut solve = |from: &Start, [i, j]: [usize; 2]| {
            let point = guide.follow(from, inputs([xs[i], ys[j]]))?;
            if first.is_linear {
                size = point.bulk_modulus().abs();
            }
            let (side, is_metastable) = (near.side, near.is_metastable);
            let found = guide.start_from(&Estimate { is_metastable, ..Estimate::at(&point, side) });
            (found.label == first.label).then_some(found)
        };
        // A patch that will fail mostly does so at a corner.
        let mut start = first;
        for corner in [[NODES - 1, 0], [0, NODES - 1], [NODES - 1; 2], [0, 0]] {
            start = solve(&first, corner)?;
        }
        let mut hints = [[[0.0; NODES]; NODES]; 2];
        // Back and forth, so that each node starts from its neighbor.
        for (j, step) in (0..NODES * NODES).map(|node| (node / NODES, node % NODES)) {
            let i = if j % 2 == 0 { step } else { NODES - 1 - step };
            start = solve(&start, [i, j])?;
            [hints[0][j][i], hints[1][j][i]] = start.hints;
        }

        let [a, b] = hints.map(|rows| Curve::through(&rows.map(Span::polynomial)).coefficients);
        let errors = array::from_fn(|axis| {
            let highest = |c: &[[f64; NODES]; NODES]| {
                let term = |k: usize| if axis == 0 { c[k][NODES - 1] } else { c[NODES - 1][k] };
                // As a Chebyshev polynomial, the highest power is this much smaller.
                (0..NODES).map(|k| term(k).abs()).sum::<f64>() / f64::from(1 << (NODES - 2))
            };
            highest(&a) / size + highest(&b) / near.t
        });
        let curves = [0, NODES / 2].map(|least| Curve {
            coefficients: array::from_fn(|j| array::from_fn(|i| [&a, &b][i % 2][j][least + i / 2])),
        });
        let patch = Self { frame, label: first.label, curves };
        // Inside the dome, a fitted function may have a stray branch that is just as smooth.
        let (_, [hint, _]) = on_lanes!(simd => patch.at(simd, keys));
        ((hint - first.hints[0]).abs() < SAME_BRANCH * size).then_some((patch, errors))
    }

    /// The same, for one that Newton's method must improve on.
    pub(super) fn rough(self) -> Self {
        Self { label: self.label + f64::from(ROUGH), ..self }
    }

    /// The label of the zone, and the hints.
    #[inline(always)]
    pub(super) fn at<S: Simd>(&self, simd: S, keys: [f64; 2]) -> (f64, [f64; 2]) {
        let (x, y) = (self.frame[0].local(keys[0]), self.frame[1].local(keys[1]));
        let (low, high) = (self.curves[0].at(simd, y), self.curves[1].at(simd, y));
        let (low, high) = high.mul_add((x * x) * (x * x), low).split();
        let (low, high) = high.mul_add(x * x, low).split();
        (self.label, high.mul_add(x, low).to_array())
    }
}
