//! Eight polynomials of one variable, side by side on SIMD lanes.

use std::{array, f64::consts::PI};

use fearless_simd::{f64x8, prelude::*};

use crate::number::interpolate;

/// How many functions a curve holds.
pub(super) const LANES: usize = 8;
const NODES: usize = 8;

/// An interval, as the coordinate that runs from −1 to 1 over it.
#[derive(Clone, Copy)]
pub(super) struct Span {
    middle: f64,
    pub(super) scale: f64,
}

impl Span {
    pub(super) fn new([start, end]: [f64; 2]) -> Self {
        Self { middle: start.midpoint(end), scale: 2.0 / (end - start) }
    }

    #[inline(always)]
    pub(super) fn local(&self, x: f64) -> f64 {
        (x - self.middle) * self.scale
    }

    /// The point this share of the way through Chebyshev's nodes, which crowd at the ends.
    pub(super) fn node(&self, share: f64) -> f64 {
        self.middle - (PI * share).cos() / self.scale
    }

    /// `N` such nodes, with both ends.
    pub(super) fn nodes<const N: usize>(&self) -> [f64; N] {
        array::from_fn(|i| self.node(i as f64 / (N - 1) as f64))
    }
}

/// Polynomials that stand in for eight functions over one interval.
#[repr(align(64))]
pub(super) struct Curve {
    coefficients: [[f64; LANES]; NODES],
    pub(super) span: Span,
}

impl Curve {
    /// Where a fit is checked: between each two nodes, since a kink may show between only one pair.
    pub(super) fn checks(span: Span) -> [f64; NODES - 1] {
        array::from_fn(|i| span.node((i as f64 + 0.5) / (NODES - 1) as f64))
    }

    /// Interpolates `f`, and gives each function's greatest error at the checks. None if `f` is.
    pub(super) fn fit(
        span: Span,
        mut f: impl FnMut(f64) -> Option<[f64; LANES]>,
    ) -> Option<(Self, [f64; LANES])> {
        let nodes = span.nodes::<NODES>();
        let mut rows = [[0.0; LANES]; NODES];
        // A piece that will fail mostly does so at an end.
        for i in [0, NODES - 1].into_iter().chain(1..NODES - 1) {
            rows[i] = f(nodes[i])?;
        }
        let nodes = nodes.map(|x| span.local(x));
        let columns: [_; LANES] = array::from_fn(|j| interpolate(&nodes, rows.map(|row| row[j])));
        let curve = Self { coefficients: array::from_fn(|i| columns.map(|c| c[i])), span };

        let mut errors = [0.0; LANES];
        for x in Self::checks(span) {
            let fitted = on_lanes!(simd => curve.at(simd, x)[0].to_array());
            for ((error, fitted), exact) in errors.iter_mut().zip(fitted).zip(f(x)?) {
                *error = (fitted - exact).abs().max(*error);
            }
        }
        Some((curve, errors))
    }

    /// The values in the middle of the span.
    pub(super) fn middles(&self) -> [f64; LANES] {
        self.coefficients[0]
    }

    /// A bound on how far each function goes from its middle.
    pub(super) fn reaches(&self) -> [f64; LANES] {
        array::from_fn(|lane| self.coefficients[1..].iter().map(|row| row[lane].abs()).sum())
    }

    /// The values and the slopes at `x`.
    #[inline(always)]
    pub(super) fn at<S: Simd>(&self, simd: S, x: f64) -> [f64x8<S>; 2] {
        let x = f64x8::splat(simd, self.span.local(x));
        let mut slope = f64x8::load_array_ref(simd, &self.coefficients[NODES - 1]);
        let mut value =
            slope.mul_add(x, f64x8::load_array_ref(simd, &self.coefficients[NODES - 2]));
        for coefficients in self.coefficients[..NODES - 2].iter().rev() {
            slope = slope.mul_add(x, value);
            value = value.mul_add(x, f64x8::load_array_ref(simd, coefficients));
        }
        [value, slope * self.span.scale]
    }
}
