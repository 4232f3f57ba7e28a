//! Polynomials, integer powers, and loops that are unrolled at compile time.

use super::Real;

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

/// Σ cᵢ xⁱ.
#[cfg_attr(optimized, inline(always))]
pub fn polynomial<R: Real, const N: usize>(x: R, coefficients: &[f64; N]) -> R {
    polynomial_by::<R, N>(
        x,
        #[inline(always)]
        |i| x.constant(coefficients[i]),
    )
}

/// The same of `N` coefficients that may differ from lane to lane, by Horner's rule in x⁴ over cubics
/// that are worked out side by side.
#[cfg_attr(optimized, inline(always))]
pub fn polynomial_by<R: Real, const N: usize>(x: R, c: impl Fn(usize) -> R) -> R {
    let (square, mut sum) = (x * x, x);
    for i in (0..N.div_ceil(4)).rev().map(|cubic| 4 * cubic) {
        let mut cubic = if i + 1 < N { c(i + 1).times_plus(x, c(i)) } else { c(i) };
        if i + 2 < N {
            let upper = if i + 3 < N { c(i + 3).times_plus(x, c(i + 2)) } else { c(i + 2) };
            cubic = upper.times_plus(square, cubic);
        }
        sum = if i + 4 < N { sum.times_plus(square * square, cubic) } else { cubic };
    }
    sum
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
