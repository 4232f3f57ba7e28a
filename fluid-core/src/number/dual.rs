//! Automatic differentiation to first order, in one direction.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Real, Sealed};

/// A value and its rate of change. It is a [`Real`], so any equation runs on it: one that gives
/// second derivatives then gives the third.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dual<R> {
    pub(crate) value: R,
    pub(crate) slope: R,
}

impl<R: Real> Dual<R> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(value: R, slope: R) -> Self {
        Self { value, slope }
    }

    /// A value whose rate of change is not known.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn unknown(value: R) -> Self {
        Self::new(value, value.constant(f64::NAN))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident ($a:ident, $b:ident: $right:ty) => $value:expr, $slope:expr;)*) => {$(
        impl<R: Real> $operator<$right> for Dual<R> {
            type Output = Self;

            #[cfg_attr(optimized, inline(always))]
            fn $method(self, $b: $right) -> Self {
                let $a = self;
                Self::new($value, $slope)
            }
        }
    )*};
}

operators! {
    Add add (a, b: Self) => a.value + b.value, a.slope + b.slope;
    Sub sub (a, b: Self) => a.value - b.value, a.slope - b.slope;
    Mul mul (a, b: Self) => a.value * b.value, a.slope.times_plus(b.value, a.value * b.slope);
    Div div (a, b: Self) => a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value;
    Add add (a, b: f64) => a.value + b, a.slope;
    Sub sub (a, b: f64) => a.value - b, a.slope;
    Mul mul (a, b: f64) => a.value * b, a.slope * b;
    Div div (a, b: f64) => a.value / b, a.slope / b;
}

impl<R: Real> Neg for Dual<R> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn neg(self) -> Self {
        Self::new(-self.value, -self.slope)
    }
}

impl<R: Real> Sealed for Dual<R> {
    #[inline(always)]
    fn out_of_line<T>(self, f: impl FnOnce() -> T) -> T {
        self.value.out_of_line(f)
    }

    #[cfg_attr(optimized, inline(always))]
    fn each<const N: usize>(self, f: impl FnOnce(&[f64], &mut [[f64; N]])) -> [Self; N] {
        self.value.each(f).map(Self::unknown)
    }
}

impl<R: Real> Real for Dual<R> {
    type Mask = R::Mask;

    #[cfg_attr(optimized, inline(always))]
    fn constant(self, value: f64) -> Self {
        // NaN says that nothing is known, and that includes the slope.
        let slope = if value.is_nan() { value } else { -0.0 };
        Self::new(self.value.constant(value), self.value.constant(slope))
    }

    #[cfg_attr(optimized, inline(always))]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        let slope = self.value.times_plus(factor.slope, term.slope);
        Self::new(
            self.value.times_plus(factor.value, term.value),
            self.slope.times_plus(factor.value, slope),
        )
    }

    #[cfg_attr(optimized, inline(always))]
    fn abs(self) -> Self {
        Self::select(self.below(0.0), -self, self)
    }

    #[cfg_attr(optimized, inline(always))]
    fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        Self::new(root, self.slope / (root * 2.0))
    }

    #[cfg_attr(optimized, inline(always))]
    fn exp(self) -> Self {
        let value = self.value.exp();
        Self::new(value, value * self.slope)
    }

    #[cfg_attr(optimized, inline(always))]
    fn exp_each<const N: usize>(mut powers: [Self; N]) -> [Self; N] {
        let values = R::exp_each(powers.map(|power| power.value));
        for (power, value) in powers.iter_mut().zip(values) {
            *power = Self::new(value, value * power.slope);
        }
        powers
    }

    #[cfg_attr(optimized, inline(always))]
    fn ln(self) -> Self {
        Self::new(self.value.ln(), self.slope / self.value)
    }

    #[cfg_attr(optimized, inline(always))]
    fn is_below(self, other: Self) -> R::Mask {
        self.value.is_below(other.value)
    }

    #[cfg_attr(optimized, inline(always))]
    fn select(mask: R::Mask, yes: Self, no: Self) -> Self {
        Self::new(R::select(mask, yes.value, no.value), R::select(mask, yes.slope, no.slope))
    }

    #[cfg_attr(optimized, inline(always))]
    fn all(mask: R::Mask) -> bool {
        R::all(mask)
    }
}
