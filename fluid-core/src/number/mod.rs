//! Numbers, series and fits, which know no thermodynamics. Only what [`model`](crate::model) exports
//! is public API: any release may change the rest.

#[macro_use]
mod real;

mod curve;
mod dual;
mod fit;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod fused;
mod lanes;
mod level;
mod piecewise;
mod series;
mod taylor;

pub(crate) use curve::{Curve, Span};
pub(crate) use dual::Dual;
pub use fit::Fit;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(crate) use fused::Fused;
pub(crate) use lanes::{Lanes, MAX_LANES};
pub use level::InstructionSet;
pub(crate) use level::{level, on_lanes};
pub(crate) use piecewise::{FIRST_PIECE, Piecewise};
pub use real::Real;
pub(crate) use real::{Sealed, select};
pub use series::{Powers, polynomial, polynomial_by};
pub use taylor::Taylor;

/// [`Sealed::out_of_line`] of an expression, for the instruction set of the number `$like`.
macro_rules! out_of_line {
    ($like:expr, $work:expr) => {
        $crate::number::Sealed::out_of_line(
            $like,
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use out_of_line;

/// The operators of a [`Real`] that wraps a number which has them. One instruction is inlined even
/// without `always`, and is then simplified once and not at each use, which is far quicker to build.
macro_rules! arithmetic {
    ($generics:tt $type:ty) => {
        super::arithmetic!($generics $type, Add add);
        super::arithmetic!($generics $type, Sub sub);
        super::arithmetic!($generics $type, Mul mul);
        super::arithmetic!($generics $type, Div div);
        super::arithmetic!($generics $type, Neg);
    };
    ([$($generics:tt)*] $type:ty, Neg) => {
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
    };
    ([$($generics:tt)*] $type:ty, $operator:ident $method:ident) => {
        impl<$($generics)*> std::ops::$operator for $type {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(std::ops::$operator::$method(self.0, other.0))
            }
        }

        impl<$($generics)*> std::ops::$operator<f64> for $type {
            type Output = Self;

            #[cfg_attr(optimized, inline(always))]
            fn $method(self, other: f64) -> Self {
                std::ops::$operator::$method(self, self.constant(other))
            }
        }
    };
}
use arithmetic;
