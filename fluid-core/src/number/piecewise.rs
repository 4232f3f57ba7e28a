//! Functions that are fitted piece by piece, each piece when it is first needed.

use crate::lazy::Lazy;

/// The pieces start here.
pub(crate) const FIRST_PIECE: f64 = 1.0 / (1 << 20) as f64;

/// Fits over one positive number. The leading bits of that number name its piece, so there are
/// 2^`BITS` pieces to each doubling. With eight, twelve nodes reach rounding error even beside a
/// singularity at zero.
pub(crate) struct Piecewise<T, const BITS: u32 = 3> {
    pieces: Box<[Lazy<Box<T>>]>,
    end: f64,
}

impl<T, const BITS: u32> Piecewise<T, BITS> {
    const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - BITS;

    pub(crate) fn new(end: f64) -> Self {
        let count =
            (end.to_bits() >> Self::SHIFT).saturating_sub(FIRST_PIECE.to_bits() >> Self::SHIFT) + 1;
        Self { pieces: (0..count).map(|_| Lazy::new()).collect(), end }
    }

    /// The piece that holds `x`. If it is new, `fit` makes it from its ends, the greater first.
    #[inline(always)]
    pub(crate) fn piece(&self, x: f64, fit: impl FnOnce([f64; 2]) -> T) -> Option<&T> {
        if !(FIRST_PIECE..=self.end).contains(&x) {
            return None;
        }
        let bits = x.to_bits() >> Self::SHIFT;
        let piece = &self.pieces[(bits - (FIRST_PIECE.to_bits() >> Self::SHIFT)) as usize];
        Some(piece.get_or_build(|| {
            let [low, high] = [bits, bits + 1].map(|bits| f64::from_bits(bits << Self::SHIFT));
            // The last piece is cut short, but never to a sliver.
            Box::new(fit([high.min(self.end), low.min(self.end * 0.95)]))
        }))
    }
}
