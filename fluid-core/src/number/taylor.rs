//! Automatic differentiation to second order in two variables.

use std::f64::consts::LOG10_E;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Real;

/// A value with its first and second derivatives by two variables, x and y.
///
/// Write a formula with these in place of numbers, and its derivatives come with it. The six
/// fields are all that second order has, so they will not grow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Taylor<R = f64> {
    /// f.
    pub value: R,
    /// ∂f/∂x.
    pub x: R,
    /// ∂f/∂y.
    pub y: R,
    /// ∂²f/∂x².
    pub xx: R,
    /// ∂²f/∂x∂y.
    pub xy: R,
    /// ∂²f/∂y².
    pub yy: R,
}

impl<R: Real> Taylor<R> {
    /// A value that depends on neither variable.
    #[cfg_attr(optimized, inline(always))]
    pub fn constant(value: R) -> Self {
        let zero = value.constant(-0.0);
        Self { value, x: zero, y: zero, xx: zero, xy: zero, yy: zero }
    }

    /// The variable x, for a function of one variable.
    #[cfg_attr(optimized, inline(always))]
    pub fn variable(x: R) -> Self {
        Self { x: x.constant(1.0), ..Self::constant(x) }
    }

    /// The variables x and y, seeded so that each derivative comes out multiplied by its own
    /// variables: x ∂f/∂x, x² ∂²f/∂x², xy ∂²f/∂x∂y. Potentials are reduced in this form.
    #[cfg_attr(optimized, inline(always))]
    pub fn scaled(x: R, y: R) -> (Self, Self) {
        (Self { x, ..Self::constant(x) }, Self { y, ..Self::constant(y) })
    }

    /// A function of `self`, given that function's value and first two derivatives there.
    #[cfg_attr(optimized, inline(always))]
    pub fn chain(self, value: R, first: R, second: R) -> Self {
        let (bend_x, bend_y) = (second * self.x, second * self.y);
        Self {
            value,
            x: first * self.x,
            y: first * self.y,
            xx: bend_x.times_plus(self.x, first * self.xx),
            xy: bend_x.times_plus(self.y, first * self.xy),
            yy: bend_y.times_plus(self.y, first * self.yy),
        }
    }

    /// One over `self`.
    #[cfg_attr(optimized, inline(always))]
    pub fn recip(self) -> Self {
        let r = self.value.recip();
        self.chain(r, -r * r, r * r * r * 2.0)
    }

    /// The square root.
    #[cfg_attr(optimized, inline(always))]
    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        let first = root.constant(0.5) / root;
        self.chain(root, first, first * first * first * -2.0)
    }

    /// e to this power.
    #[cfg_attr(optimized, inline(always))]
    pub fn exp(self) -> Self {
        let value = self.value.exp();
        self.chain(value, value, value)
    }

    /// The natural logarithm.
    #[cfg_attr(optimized, inline(always))]
    pub fn ln(self) -> Self {
        let r = self.value.recip();
        self.chain(self.value.ln(), r, -r * r)
    }

    /// The decimal logarithm.
    #[cfg_attr(optimized, inline(always))]
    pub fn log10(self) -> Self {
        self.ln() * LOG10_E
    }

    /// A positive number to any power.
    #[cfg_attr(optimized, inline(always))]
    pub fn powf(self, n: f64) -> Self {
        let value = (self.value.ln() * n).exp();
        let first = value * n / self.value;
        self.chain(value, first, first * (n - 1.0) / self.value)
    }

    /// Any number to an integer power.
    #[cfg_attr(optimized, inline(always))]
    pub fn powi(self, n: i32) -> Self {
        let mut power = Self::constant(self.value.constant(1.0));
        let mut square = if n < 0 { self.recip() } else { self };
        let mut bits = n.unsigned_abs();
        while bits != 0 {
            if bits & 1 == 1 {
                power = power * square;
            }
            square = square * square;
            bits >>= 1;
        }
        power
    }

    /// The polynomial of `self` with these coefficients, by rising power.
    #[cfg_attr(optimized, inline(always))]
    pub fn polynomial(self, coefficients: &[f64]) -> Self {
        let zero = Self::constant(self.value.constant(0.0));
        coefficients.iter().rfold(zero, |sum, &coefficient| sum * self + coefficient)
    }

    /// The same function, with its derivatives by x and y multiplied by these factors: the chain
    /// rule for a linear change of each variable.
    #[cfg_attr(optimized, inline(always))]
    pub fn stretched(self, x: R, y: R) -> Self {
        Self {
            value: self.value,
            x: self.x * x,
            y: self.y * y,
            xx: self.xx * (x * x),
            xy: self.xy * (x * y),
            yy: self.yy * (y * y),
        }
    }

    /// `self` times a number that depends on neither variable.
    #[cfg_attr(optimized, inline(always))]
    pub fn times(self, factor: R) -> Self {
        Self {
            value: self.value * factor,
            x: self.x * factor,
            y: self.y * factor,
            xx: self.xx * factor,
            xy: self.xy * factor,
            yy: self.yy * factor,
        }
    }
}

impl<R: Real> Add for Taylor<R> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            x: self.x + other.x,
            y: self.y + other.y,
            xx: self.xx + other.xx,
            xy: self.xy + other.xy,
            yy: self.yy + other.yy,
        }
    }
}

impl<R: Real> Mul for Taylor<R> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn mul(self, b: Self) -> Self {
        let a = self;
        Self {
            value: a.value * b.value,
            x: a.x * b.value + a.value * b.x,
            y: a.y * b.value + a.value * b.y,
            xx: a.xx * b.value + a.x * b.x * 2.0 + a.value * b.xx,
            xy: a.xy * b.value + a.x * b.y + a.y * b.x + a.value * b.xy,
            yy: a.yy * b.value + a.y * b.y * 2.0 + a.value * b.yy,
        }
    }
}

impl<R: Real> Neg for Taylor<R> {
    type Output = Self;

    #[cfg_attr(optimized, inline(always))]
    fn neg(self) -> Self {
        self * -1.0
    }
}

/// The other operators, each in terms of those above.
macro_rules! derived {
    ($($operator:ident $method:ident ($a:ident: $left:ty, $b:ident: $right:ty) => $body:expr;)*) => {$(
        impl<R: Real> $operator<$right> for $left {
            type Output = Taylor<R>;

            #[cfg_attr(optimized, inline(always))]
            fn $method(self, $b: $right) -> Taylor<R> {
                let $a = self;
                $body
            }
        }
    )*};
}

derived! {
    Sub sub (a: Taylor<R>, b: Taylor<R>) => a.add(b.neg());
    Div div (a: Taylor<R>, b: Taylor<R>) => a.mul(b.recip());
    Add add (a: Taylor<R>, b: f64) => Taylor { value: a.value + b, ..a };
    Sub sub (a: Taylor<R>, b: f64) => Taylor { value: a.value - b, ..a };
    Mul mul (a: Taylor<R>, b: f64) => a.times(a.value.constant(b));
    Div div (a: Taylor<R>, b: f64) => a.mul(1.0 / b);
    Add add (a: f64, b: Taylor<R>) => b + a;
    Sub sub (a: f64, b: Taylor<R>) => b.neg().add(a);
    Mul mul (a: f64, b: Taylor<R>) => b * a;
    Div div (a: f64, b: Taylor<R>) => b.recip().mul(a);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derivatives_match_finite_differences() {
        let plain = |x: f64, y: f64| {
            (x * y).sqrt() / (2.0 - x).powi(-3) + (x / y).exp() * y.powf(1.3)
                - 3.0 / (x + y).log10()
        };
        let (x0, y0, d) = (0.7, 1.9, 1e-4);
        let (x, y) = Taylor::scaled(x0, y0);
        let f = (x * y).sqrt() / (2.0 - x).powi(-3) + (x / y).exp() * y.powf(1.3)
            - 3.0 / (x + y).log10();
        let at = |i: f64, j: f64| plain(x0 * (1.0 + i * d), y0 * (1.0 + j * d));
        for (exact, estimate) in [
            (f.value, at(0.0, 0.0)),
            (f.x, (at(1.0, 0.0) - at(-1.0, 0.0)) / (2.0 * d)),
            (f.y, (at(0.0, 1.0) - at(0.0, -1.0)) / (2.0 * d)),
            (f.xx, (at(1.0, 0.0) - 2.0 * at(0.0, 0.0) + at(-1.0, 0.0)) / (d * d)),
            (f.yy, (at(0.0, 1.0) - 2.0 * at(0.0, 0.0) + at(0.0, -1.0)) / (d * d)),
            (f.xy, (at(1.0, 1.0) - at(1.0, -1.0) - at(-1.0, 1.0) + at(-1.0, -1.0)) / (4.0 * d * d)),
        ] {
            assert!((exact - estimate).abs() < 1e-5, "{exact} against {estimate}");
        }
    }
}
