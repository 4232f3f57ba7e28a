//! [`Real`] for one number, in code that is compiled for a processor with fused multiply-add.

use fearless_simd::{Level, Simd};

use super::{Real, Sealed};

#[derive(Clone, Copy)]
pub(crate) struct Fused(f64);

super::arithmetic!([] Fused);

impl From<f64> for Fused {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self(value)
    }
}

impl From<Fused> for f64 {
    #[inline(always)]
    fn from(value: Fused) -> Self {
        value.0
    }
}

impl Sealed for Fused {
    #[inline(never)]
    fn out_of_line<T>(self, f: impl FnOnce() -> T) -> T {
        Level::new().as_avx2().expect("fused numbers are made only under AVX2").vectorize(f)
    }

    #[inline(always)]
    fn each<const N: usize>(self, f: impl FnOnce(&[f64], &mut [[f64; N]])) -> [Self; N] {
        self.0.each(f).map(Self)
    }
}

impl Real for Fused {
    one_number!(abs, sqrt, ln);

    #[inline(always)]
    fn times_plus(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add(factor.0, term.0))
    }

    /// In line, several can overlap, which calls of the C library cannot.
    #[inline(always)]
    fn exp(self) -> Self {
        let two_to =
            |k: Self| Self(f64::from_bits((k.0.to_bits() << 52).wrapping_add(1f64.to_bits())));
        super::lanes::exponential(self, two_to)
    }

    #[inline(always)]
    fn exp_each<const N: usize>(powers: [Self; N]) -> [Self; N] {
        f64::exp_each(powers.map(f64::from)).map(Self)
    }

    #[inline(always)]
    fn select(mask: bool, yes: Self, no: Self) -> Self {
        Self(std::hint::select_unpredictable(mask, yes.0, no.0))
    }
}
