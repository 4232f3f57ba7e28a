//! The zones of the general route, and their labels.

use super::Zone;
use crate::Side;

/// Which states of a model are sought.
#[derive(Clone, Copy)]
pub enum Branch<Region> {
    /// The stable states of a region.
    Stable(Region),
    /// Its states past the saturation line.
    Metastable(Region),
    /// The dome.
    Wet,
}

const REGIONS: u8 = 16;
pub(super) const WET: u8 = 2 * REGIONS;
/// This is added to the index of a rough guess. It then shares its vector with its like, and does not
/// hold up those that need only one step.
pub(super) const ROUGH: u8 = 4 * REGIONS;

impl<Region: Zone> Branch<Region> {
    /// None for the dome.
    #[inline(always)]
    pub fn region(self) -> Option<Region> {
        match self {
            Self::Stable(region) | Self::Metastable(region) => Some(region),
            Self::Wet => None,
        }
    }
}

impl<Region: Zone> Zone for Branch<Region> {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        let index = index % ROUGH;
        match index {
            ..REGIONS => Region::from_index(index).map(Self::Stable),
            WET => Some(Self::Wet),
            _ => Region::from_index(index - REGIONS).map(Self::Metastable),
        }
    }

    #[inline(always)]
    fn index(self) -> u8 {
        match self {
            Self::Stable(region) => region.index(),
            Self::Metastable(region) => REGIONS + region.index(),
            Self::Wet => WET,
        }
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        self.region()?.side()
    }

    #[inline(always)]
    fn is_metastable(self) -> bool {
        matches!(self, Self::Metastable(_))
    }
}

/// A model with one potential has a region on each side.
impl Zone for Side {
    #[inline(always)]
    fn from_index(index: u8) -> Option<Self> {
        [Self::Liquid, Self::Vapor].get(usize::from(index)).copied()
    }

    #[inline(always)]
    fn index(self) -> u8 {
        self as u8
    }

    #[inline(always)]
    fn side(self) -> Option<Side> {
        Some(self)
    }
}
