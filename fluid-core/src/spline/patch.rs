//! Up to four polynomials of two variables, side by side on SIMD lanes, fitted by least squares.
//!
//! Least squares takes its samples anywhere, so a patch that the dome or a limit of the range cuts
//! is fitted to the part that exists.

use std::array;

use fearless_simd::{f64x4, prelude::*};

use crate::number::{Span, on_lanes};

/// The highest total degree of any patch.
const MAX_DEGREE: usize = 7;
/// This share is added to the diagonal, to settle the terms that the samples leave open.
const RIDGE: f64 = 1e-13;

/// How many terms a polynomial of two variables has.
pub(super) const fn terms(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// A function's value and its two slopes at a point, and by how much a fit may miss each.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub(super) at: [f64; 2],
    pub(super) jet: [f64; 3],
    pub(super) tolerances: [f64; 3],
}

impl Sample {
    /// A value whose slopes are left free.
    pub(super) fn value(at: [f64; 2], value: f64, tolerance: f64) -> Self {
        Self { at, jet: [value, 0.0, 0.0], tolerances: [tolerance, f64::INFINITY, f64::INFINITY] }
    }
}

/// How well a patch fits.
#[derive(Clone, Copy)]
pub(super) struct Quality {
    /// The greatest error, as a multiple of its tolerance.
    pub(super) miss: f64,
    /// The axis along which halving would help more.
    pub(super) axis: usize,
}

/// One, two or four polynomials of `TERMS` terms, in coordinates that run from −1 to 1.
#[repr(align(32))]
pub(super) struct Patch<const TERMS: usize, const LANES: usize>([[f64; LANES]; TERMS]);

impl<const TERMS: usize, const LANES: usize> Patch<TERMS, LANES> {
    const DEGREE: usize = (2 * TERMS).isqrt() - 1;

    /// The powers of the two coordinates in each term.
    fn powers() -> impl Iterator<Item = [usize; 2]> {
        (0..=Self::DEGREE).flat_map(|i| (0..=Self::DEGREE - i).map(move |j| [i, j]))
    }

    /// Fits one lane to each list of samples, which is not empty.
    #[inline(never)] // Its matrix must leave the stack before the model is asked again.
    pub(super) fn fit(frame: [Span; 2], lanes: &[Vec<Sample>]) -> (Self, Quality) {
        let mut patch = Self([[0.0; LANES]; TERMS]);
        let mut worst = Quality { miss: 0.0, axis: 0 };
        for (lane, samples) in lanes.iter().enumerate() {
            let samples: Vec<_> = samples.iter().map(|sample| localized(frame, sample)).collect();
            for (term, coefficient) in
                patch.0.iter_mut().zip(on_lanes!(_simd => Self::least_squares(&samples)))
            {
                term[lane] = coefficient;
            }
            let miss = on_lanes!(simd => patch.miss(simd, lane, &samples));
            if miss >= worst.miss {
                worst = Quality { miss, axis: patch.rougher_axis(lane) };
            }
        }
        (patch, worst)
    }

    /// The values, and the slopes by each local coordinate.
    #[inline(always)]
    pub(super) fn at<S: Simd>(&self, simd: S, [x, y]: [f64; 2]) -> [f64x4<S>; 3] {
        let (x, y) = (f64x4::splat(simd, x), f64x4::splat(simd, y));
        let mut value = load(simd, &self.0[TERMS - 1]);
        let [mut by_x, mut by_y] = [f64x4::splat(simd, 0.0); 2];
        // Horner's rule in x, of rows that are polynomials in y.
        crate::unrolled!(i < Self::DEGREE => {
            let degree = i + 1;
            let row = &self.0[TERMS - terms(degree)..][..degree + 1];
            let mut slope = load(simd, &row[degree]);
            let mut sum = slope.mul_add(y, load(simd, &row[degree - 1]));
            for coefficients in row[..degree - 1].iter().rev() {
                slope = slope.mul_add(y, sum);
                sum = sum.mul_add(y, load(simd, coefficients));
            }
            by_x = by_x.mul_add(x, value);
            by_y = by_y.mul_add(x, slope);
            value = value.mul_add(x, sum);
        });
        [value, by_x, by_y]
    }

    /// Solves the normal equations, whose matrix holds only weighted sums of powers.
    #[cfg_attr(optimized, inline(always))]
    fn least_squares(samples: &[Sample]) -> [f64; TERMS] {
        // One more than the powers need, which makes a row whole vectors.
        const SIZE: usize = 2 * MAX_DEGREE + 2;
        let base = samples[0].jet[0];
        let powers: Vec<_> = Self::powers().collect();
        let mut matrix = [[0.0; TERMS]; TERMS];
        let mut sums = [0.0; TERMS];
        // The value and each slope, by the powers that its differentiation takes away.
        for (part, [di, dj]) in [[0, 0], [1, 0], [0, 1]].into_iter().enumerate() {
            let [mut moments, mut targets] = [[[0.0; SIZE]; SIZE]; 2];
            for sample in samples.iter().filter(|sample| sample.tolerances[part].is_finite()) {
                let [xs, ys] = sample.at.map(power_series::<SIZE>);
                let weight = sample.tolerances[part].powi(-2);
                let target = sample.jet[part] - if part == 0 { base } else { 0.0 };
                accumulate(&mut moments[..=2 * Self::DEGREE], weight, &xs, &ys);
                accumulate(&mut targets[..=Self::DEGREE], weight * target, &xs, &ys);
            }
            let differentiated = powers.iter().enumerate().filter_map(|(term, &[i, j])| {
                Some((term, [1, i, j][part] as f64, i.checked_sub(di)?, j.checked_sub(dj)?))
            });
            let differentiated: Vec<_> = differentiated.collect();
            for (place, &(row, factor, i, j)) in differentiated.iter().enumerate() {
                sums[row] += factor * targets[i][j];
                for &(column, other, k, l) in &differentiated[..=place] {
                    matrix[row][column] += factor * other * moments[i + k][j + l];
                }
            }
        }
        let mut coefficients = solve_symmetric(matrix, sums);
        coefficients[0] += base;
        coefficients
    }

    #[inline(always)]
    fn miss<S: Simd>(&self, simd: S, lane: usize, samples: &[Sample]) -> f64 {
        let mut worst: f64 = 0.0;
        for sample in samples {
            for (part, fitted) in self.at(simd, sample.at).iter().enumerate() {
                let miss = (fitted[lane] - sample.jet[part]).abs() / sample.tolerances[part];
                worst = worst.max(if miss.is_nan() { f64::INFINITY } else { miss });
            }
        }
        worst
    }

    /// The axis whose halving would shrink the highest terms more.
    fn rougher_axis(&self, lane: usize) -> usize {
        let [by_x, by_y] = [0, 1].map(|axis| {
            let highest = Self::powers().zip(&self.0).filter(|([i, j], _)| i + j == Self::DEGREE);
            highest
                .map(|(powers, term)| term[lane].abs() / f64::from(1 << powers[axis]))
                .sum::<f64>()
        });
        usize::from(by_y < by_x)
    }
}

/// Fewer than four lanes are repeated. Each line of the cache that a look-up reads costs time.
#[inline(always)]
fn load<S: Simd, const LANES: usize>(simd: S, term: &[f64; LANES]) -> f64x4<S> {
    f64x4::load_array(simd, [term[0], term[1 % LANES], term[2 % LANES], term[3 % LANES]])
}

fn localized(frame: [Span; 2], sample: &Sample) -> Sample {
    let scaled = |[value, x, y]: [f64; 3]| [value, x / frame[0].scale, y / frame[1].scale];
    let at = array::from_fn(|axis| frame[axis].local(sample.at[axis]));
    Sample { at, jet: scaled(sample.jet), tolerances: scaled(sample.tolerances) }
}

/// 1, x, x² and so on.
#[inline(always)]
fn power_series<const N: usize>(x: f64) -> [f64; N] {
    let mut series = [1.0; N];
    for i in 1..N {
        series[i] = if i == 1 { x } else { series[i / 2] * series[i - i / 2] };
    }
    series
}

/// Adds weight·xⁱyʲ to each `sums[i][j]`.
#[inline(always)]
fn accumulate<const N: usize>(sums: &mut [[f64; N]], weight: f64, xs: &[f64; N], ys: &[f64; N]) {
    for (row, x) in sums.iter_mut().zip(xs) {
        for (sum, y) in row.iter_mut().zip(ys) {
            *sum += weight * x * y;
        }
    }
}

/// Cholesky's method, on the lower triangle.
fn solve_symmetric<const N: usize>(mut matrix: [[f64; N]; N], mut values: [f64; N]) -> [f64; N] {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    for i in 0..N {
        for j in 0..i {
            matrix[i][j] = (matrix[i][j] - dot(&matrix[i][..j], &matrix[j])) / matrix[j][j];
        }
        matrix[i][i] = (matrix[i][i] * (1.0 + RIDGE) - dot(&matrix[i][..i], &matrix[i])).sqrt();
        values[i] = (values[i] - dot(&matrix[i][..i], &values)) / matrix[i][i];
    }
    for i in (0..N).rev() {
        values[i] /= matrix[i][i];
        for j in 0..i {
            values[j] -= matrix[i][j] * values[i];
        }
    }
    values
}
