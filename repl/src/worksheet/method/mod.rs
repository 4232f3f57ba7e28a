//! The numerical methods of a search. They know only numbers.

mod evolution;
mod least;
mod newton;
mod root;

pub(super) use least::{Optimum, least};
pub(super) use newton::{Roots, roots};
pub(super) use root::{Root, root};

use crate::error::Result;
use crate::order::Sort;

/// A bracket whose ends differ by this factor is divided by ratio.
const WIDE: f64 = 100.0;

/// The numbers at a point, or `None` if it is refused. An error ends the search.
pub(super) type Function<'a> = &'a mut dyn FnMut(&[f64]) -> Result<Option<Vec<f64>>>;

/// The values that an unknown may have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bracket {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Bracket {
    pub(super) fn new(from: f64, to: f64) -> Self {
        Self { low: from.min(to), high: from.max(to) }
    }

    fn is_wide(self) -> bool {
        self.low > 0.0 && self.high > WIDE * self.low
    }

    /// The value at a share of the way, from 0 to 1.
    pub(super) fn at(self, share: f64) -> f64 {
        let Self { low, high } = self;
        match share {
            ..=0.0 => low,
            1.0.. => high,
            _ if self.is_wide() => {
                (low.ln() + share * (high.ln() - low.ln())).exp().clamp(low, high)
            }
            _ => (low + share * (high - low)).min(high),
        }
    }

    fn share_of(self, x: f64) -> f64 {
        let (Self { low, high }, x) = (self, x.clamp(self.low, self.high));
        match self.is_wide() {
            true => (x.ln() - low.ln()) / (high.ln() - low.ln()),
            false => (x - low) / (high - low),
        }
    }

    /// Rising shares that cut it into so many equal parts. A wide one is also cut by difference.
    fn grid(self, parts: u32) -> Vec<f64> {
        let mut shares: Vec<_> = (0..=parts).map(|i| f64::from(i) / f64::from(parts)).collect();
        if self.is_wide() {
            let step = (self.high - self.low) / f64::from(parts);
            shares.extend((1..parts).map(|i| self.share_of(self.low + step * f64::from(i))));
            shares.order_by(f64::total_cmp);
        }
        shares
    }
}

/// The nth of a sequence of points that fill the unit cube evenly in any number of dimensions: the
/// additive recurrence on the generalized golden ratio.
fn scattered(n: usize, dimensions: usize) -> Vec<f64> {
    let ratio = (0..40).fold(2.0, |x: f64, _| (1.0 + x).powf(1.0 / (dimensions + 1) as f64));
    (1..=dimensions).map(|d| (0.5 + n as f64 / ratio.powi(d as i32)).fract()).collect()
}
