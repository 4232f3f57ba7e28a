//! Functions that are fitted piece by piece, each piece when it is first needed.

use crate::lazy::Lazy;

/// The pieces start here.
pub(crate) const FIRST_PIECE: f64 = 1.0 / (1 << 20) as f64;

/// Eight pieces to each doubling reach rounding error even with a singularity at zero.
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - 3;

/// Fits over one positive number. The leading bits of that number name its piece.
pub(crate) struct Piecewise<T> {
    pieces: Box<[Lazy<Box<T>>]>,
    end: f64,
}

impl<T> Piecewise<T> {
    pub(crate) fn new(end: f64) -> Self {
        let count = (end.to_bits() >> SHIFT).saturating_sub(FIRST_PIECE.to_bits() >> SHIFT) + 1;
        Self { pieces: (0..count).map(|_| Lazy::new()).collect(), end }
    }

    /// The piece that holds `x`. If it is new, `fit` makes it from its ends, the greater first.
    #[inline(always)]
    pub(crate) fn piece(&self, x: f64, fit: impl FnOnce([f64; 2]) -> T) -> Option<&T> {
        if !(FIRST_PIECE..=self.end).contains(&x) {
            return None;
        }
        let bits = x.to_bits() >> SHIFT;
        let piece = &self.pieces[(bits - (FIRST_PIECE.to_bits() >> SHIFT)) as usize];
        Some(piece.get_or_build(|| {
            let [low, high] = [bits, bits + 1].map(|bits| f64::from_bits(bits << SHIFT));
            // The last piece is cut short, but never to a sliver.
            Box::new(fit([high.min(self.end), low.min(self.end * 0.95)]))
        }))
    }
}
