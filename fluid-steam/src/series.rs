//! The power series that IAPWS's equations are made of, unrolled at compile time.

use fluid_core::model::{Powers, Real, Taylor};
use fluid_core::number::polynomial;
use fluid_core::unrolled;

/// A row (I, J, n) of a coefficient table: the term n xᴵ yᴶ.
pub(crate) type Term = (i32, i32, f64);

/// Σ n xᴵ yᴶ with its [scaled](Taylor::scaled) derivatives, in one pass. Rows of equal I should
/// stand together: each run of them is summed in y before it meets its power of x.
#[inline(always)]
pub(crate) fn series<R: Real, const N: usize>(terms: &[Term; N], x: R, y: R) -> Taylor<R> {
    let (xs, ys) = (Powers::of(x), Powers::of(y));
    let mut sum = Taylor::constant(x.constant(-0.0));
    let mut run = sum;
    unrolled!(row < N => {
        let (i, j, n) = terms[row];
        let is_first = row == 0 || terms[(row + N - 1) % N].0 != i;
        let is_last = row + 1 == N || terms[(row + 1) % N].0 != i;
        let (by_x, by_y) = (f64::from(i), f64::from(j));
        if is_first && row > 0 {
            run = Taylor::constant(x.constant(-0.0));
        }
        if is_first && is_last {
            let power = xs.get(i) * ys.get(j);
            add(&mut sum.value, n, power);
            add(&mut sum.x, n * by_x, power);
            add(&mut sum.y, n * by_y, power);
            add(&mut sum.xx, n * by_x * (by_x - 1.0), power);
            add(&mut sum.xy, n * by_x * by_y, power);
            add(&mut sum.yy, n * by_y * (by_y - 1.0), power);
        } else {
            add(&mut run.value, n, ys.get(j));
            add(&mut run.y, n * by_y, ys.get(j));
            add(&mut run.yy, n * by_y * (by_y - 1.0), ys.get(j));
        }
        if is_last && !is_first {
            let power = xs.get(i);
            let (value, y) = (run.value * power, run.y * power);
            sum.value = sum.value + value;
            sum.y = sum.y + y;
            sum.yy = run.yy.times_plus(power, sum.yy);
            add(&mut sum.x, by_x, value);
            add(&mut sum.xy, by_x, y);
            add(&mut sum.xx, by_x * (by_x - 1.0), value);
        }
    });
    sum
}

/// The value of a [`series`] alone. The optimizer would find the same code, but slowly.
#[inline(always)]
pub(crate) fn series_value<R: Real, const N: usize>(terms: &[Term; N], x: R, y: R) -> R {
    let (xs, ys, zero) = (Powers::of(x), Powers::of(y), x.constant(-0.0));
    let (mut sum, mut run) = (zero, zero);
    unrolled!(row < N => {
        let (i, j, n) = terms[row];
        let is_first = row == 0 || terms[(row + N - 1) % N].0 != i;
        run = ys.get(j).times_plus(x.constant(n), if is_first { zero } else { run });
        if row + 1 == N || terms[(row + 1) % N].0 != i {
            sum = run.times_plus(xs.get(i), sum);
        }
    });
    sum
}

/// n ln x with its [scaled](Taylor::scaled) derivatives.
#[inline(always)]
pub(crate) fn logarithm<R: Real>(n: f64, x: R) -> Taylor<R> {
    Taylor { x: x.constant(n), xx: x.constant(-n), ..Taylor::constant(x.ln() * n) }
}

/// Adds `factor * value`, at no cost where the constant `factor` is 0. Sums start from −0, the
/// only zero that the optimizer may drop.
#[inline(always)]
pub(crate) fn add<R: Real>(sum: &mut R, factor: f64, value: R) {
    if factor != 0.0 {
        *sum = value.times_plus(value.constant(factor), *sum);
    }
}

/// The arctangent of a number that is not negative.
#[inline(always)]
pub(crate) fn arctangent<R: Real>(x: R) -> R {
    use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, SQRT_2};
    /// (−1)ⁿ/(2n + 1), enough for full precision up to tan(π/8).
    const SERIES: [f64; 20] = {
        let mut series = [0.0; 20];
        let mut n = 0;
        while n < series.len() {
            series[n] = if n % 2 == 0 { 1.0 } else { -1.0 } / (2 * n + 1) as f64;
            n += 1;
        }
        series
    };
    // Turn the angle by the nearest multiple of π/4.
    let (is_small, is_large) = (x.below(SQRT_2 - 1.0), x.above(SQRT_2 + 1.0));
    let (zero, one) = (x.constant(0.0), x.constant(1.0));
    let above = R::select(is_small, x, R::select(is_large, -one, x - 1.0));
    let below = R::select(is_small, one, R::select(is_large, x, x + 1.0));
    let turn = R::select(is_small, zero, R::select(is_large, zero + FRAC_PI_2, zero + FRAC_PI_4));
    let rest = above / below;
    rest.times_plus(polynomial(rest * rest, &SERIES), turn)
}
