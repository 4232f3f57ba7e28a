//! The choice of the instruction set, which is made at run time.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use fearless_simd::Level;

/// The instruction sets for which the fast paths are compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    /// The widest that the processor has.
    Widest,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// What every processor of the target has: SSE2 on x86-64, and NEON on aarch64.
    Baseline,
}

static LIMIT: AtomicU8 = AtomicU8::new(InstructionSet::Widest as u8);

impl InstructionSet {
    /// Those that this processor has and that differ, the widest first.
    pub fn available() -> Vec<Self> {
        let mut sets = vec![Self::Widest, Self::Avx2, Self::Baseline];
        sets.dedup_by_key(|set| std::mem::discriminant(&limited(*set as u8)));
        sets
    }

    /// Makes the whole process use this set, so that a test reaches the code for other processors.
    pub fn select(self) {
        LIMIT.store(self as u8, Relaxed);
    }
}

/// The instruction set to use.
#[inline]
pub(crate) fn level() -> Level {
    limited(LIMIT.load(Relaxed))
}

/// Runs code that is generic over the instruction set. Its vectors are no wider than AVX2's.
macro_rules! on_lanes {
    ($simd:ident => $work:expr) => {{
        let level = $crate::number::level();
        #[cfg(target_arch = "x86_64")]
        let result = {
            use fearless_simd::Simd;
            match (level.as_avx2(), level.as_sse2()) {
                (Some($simd), _) => $simd.vectorize(#[inline(always)] || $work),
                (_, Some($simd)) => $simd.vectorize(#[inline(always)] || $work),
                _ => unreachable!("SSE2 is part of x86-64"),
            }
        };
        #[cfg(not(target_arch = "x86_64"))]
        let result = fearless_simd::dispatch!(level, $simd => $work);
        result
    }};
}
pub(crate) use on_lanes;

#[inline]
fn limited(limit: u8) -> Level {
    let widest = Level::new();
    match limit {
        _ if limit == InstructionSet::Widest as u8 => widest,
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        _ if limit == InstructionSet::Avx2 as u8 => widest.as_avx2().map_or(widest, Level::Avx2),
        _ => Level::baseline(),
    }
}
