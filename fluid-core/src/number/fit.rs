//! A polynomial that stands in for a costly function.

use std::{array, f64::consts::PI};

use fearless_simd::{f64x8, prelude::*};

use super::{Real, polynomial};

/// The polynomial through a function's values at the Chebyshev nodes of an interval.
#[derive(Clone, Copy, Debug)]
pub struct Fit<const NODES: usize = 12> {
    middle: f64,
    scale: f64,
    coefficients: [f64; NODES],
}

impl<const NODES: usize> Fit<NODES> {
    /// Fits each of the values of `f`, which is called in order from `start` to `end`.
    pub fn each<const N: usize>(
        [start, end]: [f64; 2],
        mut f: impl FnMut(f64) -> [f64; N],
    ) -> [Self; N] {
        let (middle, half) = (start.midpoint(end), (end - start) / 2.0);
        let nodes: [f64; NODES] = array::from_fn(|i| -(PI * (i as f64 + 0.5) / NODES as f64).cos());
        let rows = nodes.map(|node| f(middle + half * node));
        array::from_fn(|column| {
            let coefficients = interpolate(&nodes, rows.map(|row| row[column]));
            Self { middle, scale: half.recip(), coefficients }
        })
    }

    /// Whether the function had a value at every node.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.coefficients[0].is_finite()
    }

    /// The value at `x`.
    #[cfg_attr(optimized, inline(always))]
    pub fn at<R: Real>(&self, x: R) -> R {
        polynomial((x - self.middle) * self.scale, &self.coefficients)
    }
}

impl Fit<8> {
    /// As [`at`](Self::at) for one number, with the lanes across the coefficients.
    #[inline(always)]
    pub(crate) fn across<S: Simd>(&self, simd: S, x: f64) -> f64 {
        let x = (x - self.middle) * self.scale;
        let (low, high) = f64x8::load_array_ref(simd, &self.coefficients).split();
        let (low, high) = high.mul_add((x * x) * (x * x), low).split();
        let [low, high] = high.mul_add(x * x, low).to_array();
        high * x + low
    }
}

/// Newton's divided differences, multiplied out (Björck and Pereyra).
pub(super) fn interpolate<const N: usize>(nodes: &[f64; N], mut values: [f64; N]) -> [f64; N] {
    for order in 1..N {
        for i in (order..N).rev() {
            values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    for order in (0..N - 1).rev() {
        for i in order..N - 1 {
            values[i] -= nodes[order] * values[i + 1];
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smooth_function_is_met_to_rounding() {
        let [root, logarithm]: [Fit; 2] = Fit::each([9.0, 8.0], |x| [x.sqrt(), x.ln()]);
        for x in (0..=100).map(|i| 8.0 + f64::from(i) / 100.0) {
            assert!((root.at(x) - x.sqrt()).abs() < 4e-15, "{x}");
            assert!((logarithm.at(x) - x.ln()).abs() < 4e-15, "{x}");
        }
    }
}
