//! Where a state lies against the dome.

use std::hint::select_unpredictable as select;

use crate::Side;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// Beyond the liquid's edge.
    Liquid,
    /// Beyond the vapor's edge.
    Vapor,
    /// On a line of the held input that meets neither edge.
    Above,
    /// Inside, on a line that meets the liquid's edge.
    WetByLiquid,
    /// Inside, on a line that meets only the vapor's.
    WetByVapor,
    /// Short of the liquid's edge, where a liquid is asked for.
    Superheated,
    /// Short of the vapor's edge, where a vapor is asked for.
    Supersaturated,
    /// The inputs surely fit more than one state.
    Several,
    Unknown,
}

impl Place {
    /// How many grids the places share.
    pub(super) const GRIDS: usize = 5;

    /// From the [gaps](super::edge::Edge::gaps) to the liquid's edge and the vapor's. It takes no
    /// branch, since shuffled states would make each a coin toss.
    #[inline(always)]
    pub(super) fn new([liquid, vapor]: [f64; 2]) -> Self {
        let place = select(vapor > f64::MIN, Self::WetByVapor, Self::Above);
        let place = select(liquid > f64::MIN, Self::WetByLiquid, place);
        let place = select((liquid < 0.0) & (vapor < 0.0), place, Self::Unknown);
        select(vapor > 0.0, Self::Vapor, select(liquid > 0.0, Self::Liquid, place))
    }

    /// The grid that holds the place: the liquid's, the vapor's with all that is supercritical, the
    /// dome's, or that of a metastable phase. Past the last if there is none.
    #[inline(always)]
    pub(super) fn grid(self) -> usize {
        [0, 1, 1, 2, 2, 3, 4, Self::GRIDS, Self::GRIDS][self as usize]
    }

    #[inline(always)]
    pub(super) fn is_wet(self) -> bool {
        matches!(self, Self::WetByLiquid | Self::WetByVapor)
    }

    #[inline(always)]
    pub(super) fn is_liquid(self) -> bool {
        matches!(self, Self::Liquid | Self::Superheated)
    }

    pub(super) fn is_metastable(self) -> bool {
        matches!(self, Self::Superheated | Self::Supersaturated)
    }

    /// The edge that a line of the held input meets.
    pub(super) fn edge(self) -> Option<Side> {
        match self {
            Self::Liquid | Self::WetByLiquid | Self::Superheated => Some(Side::Liquid),
            Self::Vapor | Self::WetByVapor | Self::Supersaturated => Some(Side::Vapor),
            _ => None,
        }
    }
}
