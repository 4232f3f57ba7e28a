//! The number type that equations are generic over.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

/// One `f64`, or a SIMD vector of them. An equation written for a `Real` serves both a single
/// state and a batch. Mark it `#[inline(always)]`, so that it is compiled for the instruction set
/// that is chosen at run time.
///
/// Constants stand to the right of an operator: `x * 2.0`.
pub trait Real:
    Copy
    + Sealed
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
{
    /// The result of a comparison: a `bool` for each lane.
    type Mask: Copy
        + BitAnd<Output = Self::Mask>
        + BitOr<Output = Self::Mask>
        + Not<Output = Self::Mask>;

    /// `value` in the type of `self`, which carries the instruction set.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + term`, fused where that is faster.
    fn times_plus(self, factor: Self, term: Self) -> Self;
    /// The absolute value.
    fn abs(self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// e to this power.
    fn exp(self) -> Self;
    /// The natural logarithm.
    fn ln(self) -> Self;
    /// Whether `self < other`. False for NaN.
    fn is_below(self, other: Self) -> Self::Mask;
    /// `yes` in the lanes where `mask` holds, and `no` in the others.
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Whether `mask` holds in every lane.
    fn all(mask: Self::Mask) -> bool;

    /// The exponential of each number, which is quickest for a multiple of eight. For one state,
    /// the lanes run across the array.
    fn exp_each<const N: usize>(powers: [Self; N]) -> [Self; N];

    /// One over `self`.
    #[inline(always)]
    fn recip(self) -> Self {
        self.constant(1.0) / self
    }

    /// Whether `self < limit`. False for NaN.
    #[inline(always)]
    fn below(self, limit: f64) -> Self::Mask {
        self.is_below(self.constant(limit))
    }

    /// Whether `self > limit`. False for NaN.
    #[inline(always)]
    fn above(self, limit: f64) -> Self::Mask {
        self.constant(limit).is_below(self)
    }

    /// Whether `self` lies from `min` to `max`, both included. False for NaN.
    #[inline(always)]
    fn within(self, min: f64, max: f64) -> Self::Mask {
        self.above(min.next_down()) & self.below(max.next_up())
    }

    /// `self` held within `min` and `max`. NaN stays NaN.
    #[inline(always)]
    fn limited(self, min: f64, max: f64) -> Self {
        let raised = Self::select(self.below(min), self.constant(min), self);
        Self::select(self.above(max), self.constant(max), raised)
    }
}

/// Seals [`Real`], and holds what only this workspace asks of a number.
pub trait Sealed: Sized + 'static {
    /// Runs `f`, which is marked `#[inline(always)]`, as a function of its own that is compiled
    /// for the instruction set of `self`. All callers then share one copy of a long equation.
    fn out_of_line<T>(self, f: impl FnOnce() -> T) -> T;

    /// For what lanes cannot do, such as a look into a table: `f` gets the number in each lane,
    /// and fills a row of results for each.
    fn each<const N: usize>(self, f: impl FnOnce(&[f64], &mut [[f64; N]])) -> [Self; N];
}

/// A choice that takes no branch, which shuffled states would make a coin toss. It is made on the
/// bits, since x86 has no conditional move for floating point.
#[inline(always)]
pub(crate) fn select(condition: bool, yes: f64, no: f64) -> f64 {
    let mask = std::hint::select_unpredictable(condition, u64::MAX, 0);
    f64::from_bits(no.to_bits() ^ (mask & (yes.to_bits() ^ no.to_bits())))
}

/// What is the same in each [`Real`] that is one number, with these methods of `f64`.
macro_rules! one_number {
    ($($method:ident),*) => {
        type Mask = bool;

        $(#[inline(always)]
        fn $method(self) -> Self {
            f64::$method(self.into()).into()
        })*

        #[inline(always)]
        fn constant(self, value: f64) -> Self {
            value.into()
        }

        #[inline(always)]
        fn is_below(self, other: Self) -> bool {
            f64::from(self) < f64::from(other)
        }

        #[inline(always)]
        fn all(mask: bool) -> bool {
            mask
        }
    };
}

impl Sealed for f64 {
    #[inline(never)]
    fn out_of_line<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    #[inline(always)]
    fn each<const N: usize>(self, f: impl FnOnce(&[f64], &mut [[f64; N]])) -> [Self; N] {
        let mut rows = [[0.0; N]];
        f(&[self], &mut rows);
        rows[0]
    }
}

impl Real for f64 {
    one_number!(abs, sqrt, exp, ln);

    // Where the target lacks the instruction, a fused product would be a library call.
    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        if cfg!(any(target_arch = "aarch64", target_feature = "fma")) {
            self.mul_add(factor, term)
        } else {
            self * factor + term
        }
    }

    #[inline(always)]
    fn exp_each<const N: usize>(mut powers: [Self; N]) -> [Self; N] {
        super::lanes::exp_in_place(&mut powers);
        powers
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }
}
