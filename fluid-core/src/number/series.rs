//! Polynomials and power series over constant tables, unrolled at compile time.

use super::{Real, Taylor};

/// For the terms of a model: `unrolled!(i < COUNT => { … })` is a loop of at most 64 turns, without
/// `break` or `continue`, as straight-line code. The optimizer can then fold a table's exponents
/// and share its powers, which it does not do reliably for a loop of this length.
#[cfg(optimized)]
#[macro_export]
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        const { assert!($count <= 64) };
        $crate::unrolled!(@ $index, $count, $body,
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
            32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60
            61 62 63)
    };
    (@ $index:ident, $count:expr, $body:block, $($each:literal)*) => {$(
        if const { $each < $count } {
            let $index: usize = const { if $each < $count { $each } else { 0 } };
            $body
        }
    )*};
}

/// For the terms of a model: `unrolled!(i < COUNT => { … })` is a loop of at most 64 turns, without
/// `break` or `continue`. An optimized build writes it out, and folds a table's exponents. In this
/// build a plain loop is as fast, and far quicker to compile.
#[cfg(not(optimized))]
#[macro_export]
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:block) => {
        #[allow(clippy::needless_range_loop, reason = "the body is written for an index")]
        for $index in 0..$count $body
    };
}

/// Σ cᵢ xⁱ, by Horner's rule in x⁴ over cubics that are worked out side by side.
#[cfg_attr(optimized, inline(always))]
pub fn polynomial<R: Real, const N: usize>(x: R, coefficients: &[impl Coefficient<R>; N]) -> R {
    let square = x * x;
    let mut sum = x;
    for first in (0..N.div_ceil(4)).rev().map(|cubic| 4 * cubic) {
        let mut cubic = line(x, coefficients, first);
        if first + 2 < N {
            cubic = line(x, coefficients, first + 2).times_plus(square, cubic);
        }
        sum = if first + 4 < N { sum.times_plus(square * square, cubic) } else { cubic };
    }
    sum
}

/// The arctangent of a number that is not negative.
#[cfg_attr(optimized, inline(always))]
pub fn arctangent<R: Real>(x: R) -> R {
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

/// cᵢ + cᵢ₊₁ x.
#[cfg_attr(optimized, inline(always))]
fn line<R: Real>(x: R, coefficients: &[impl Coefficient<R>], i: usize) -> R {
    match coefficients.get(i + 1) {
        Some(slope) => slope.like(x).times_plus(x, coefficients[i].like(x)),
        None => coefficients[i].like(x),
    }
}

/// A constant, or a value for each lane.
pub trait Coefficient<R>: Copy {
    /// The coefficient in the type of `x`.
    fn like(self, x: R) -> R;
}

impl<R: Real> Coefficient<R> for f64 {
    #[cfg_attr(optimized, inline(always))]
    fn like(self, x: R) -> R {
        x.constant(self)
    }
}

/// A coefficient that differs from lane to lane.
#[derive(Clone, Copy)]
pub struct Varying<R>(pub R);

impl<R: Real> Coefficient<R> for Varying<R> {
    #[cfg_attr(optimized, inline(always))]
    fn like(self, _: R) -> R {
        self.0
    }
}

/// The integer powers of a number from −63 to 63, each for one multiplication. Those that are
/// never asked for are never computed.
#[derive(Clone, Copy)]
pub struct Powers<R> {
    /// x⁰ to x⁷ and (x⁸)⁰ to (x⁸)⁷, for x and for 1/x.
    octal: [[[R; 8]; 2]; 2],
}

impl<R: Real> Powers<R> {
    /// The powers of `x`.
    #[cfg_attr(optimized, inline(always))]
    pub fn of(x: R) -> Self {
        Self { octal: [Self::digits(x), Self::digits(x.recip())] }
    }

    #[cfg_attr(optimized, inline(always))]
    fn digits(x: R) -> [[R; 8]; 2] {
        let low = Self::first_eight(x);
        [low, Self::first_eight(low[4] * low[4])]
    }

    #[cfg_attr(optimized, inline(always))]
    fn first_eight(x: R) -> [R; 8] {
        let x2 = x * x;
        let (x3, x4) = (x2 * x, x2 * x2);
        [x.constant(1.0), x, x2, x3, x4, x4 * x, x4 * x2, x4 * x3]
    }

    /// x to the power `n`.
    #[cfg_attr(optimized, inline(always))]
    pub fn get(&self, n: i32) -> R {
        let [low, high] = &self.octal[usize::from(n < 0)];
        let n = n.unsigned_abs() as usize;
        low[n % 8] * high[n / 8]
    }
}

/// A row (I, J, n) of a coefficient table: the term n xᴵ yᴶ.
pub type Term = (i32, i32, f64);

/// Σ n xᴵ yᴶ with its [scaled](Taylor::scaled) derivatives, in one pass. Rows of equal I should
/// stand together: each run of them is summed in y before it meets its power of x.
#[cfg_attr(optimized, inline(always))]
pub fn series<R: Real, const N: usize>(terms: &[Term; N], x: R, y: R) -> Taylor<R> {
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
#[cfg_attr(optimized, inline(always))]
pub fn series_value<R: Real, const N: usize>(terms: &[Term; N], x: R, y: R) -> R {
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
#[cfg_attr(optimized, inline(always))]
pub fn logarithm<R: Real>(n: f64, x: R) -> Taylor<R> {
    Taylor { x: x.constant(n), xx: x.constant(-n), ..Taylor::constant(x.ln() * n) }
}

/// Adds `factor * value`, at no cost where the constant `factor` is 0. Sums start from −0, the
/// only zero that the optimizer may drop.
#[cfg_attr(optimized, inline(always))]
pub fn add<R: Real>(sum: &mut R, factor: f64, value: R) {
    if factor != 0.0 {
        *sum = value.times_plus(value.constant(factor), *sum);
    }
}
