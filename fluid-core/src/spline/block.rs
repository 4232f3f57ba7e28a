//! Takes a block through a lookup.
//!
//! Each stage runs over many points before the next begins, and the wet points are sorted from the
//! rest, so the processor overlaps their cache misses and has few branches to guess.

use arrayvec::ArrayVec;
use fearless_simd::prelude::*;

use super::{lookup::Lookup, plane::Inputs, tile::Tile};
use crate::Property::{self, ThermalConductivity, Viscosity};
use crate::Variable::{Density, Enthalpy, Entropy, Pressure, Quality, Temperature, Volume};
use crate::batch::{BLOCK_LEN, Block};
use crate::equation::{Jet, Point};
use crate::number::on_lanes;
use crate::{PhaseKind, Status};

/// So many points pass through the stages together.
const GROUP_LEN: usize = 64;

/// A point of the block.
#[derive(Clone, Copy, Default)]
struct Entry {
    place: u16,
    layer: u8,
}

/// A point that was looked up.
struct Found {
    point: Point,
    /// μ and k, or NaN.
    transport: [f64; 2],
    place: u16,
}

/// Whether a lookup gives all these properties.
pub(super) fn holds_all(wanted: &[Property]) -> bool {
    wanted.iter().all(|property| property.is_of_point() || is_transport(property))
}

/// Solves the open points of a block in `lookup`. Those that it lacks stay open.
pub(super) fn solve(lookup: &Lookup, block: &mut Block<'_>) {
    let mut stages = Stages { lookup, block, found: ArrayVec::new() };
    let mut entries = [[Entry::default(); BLOCK_LEN]; 2];
    let [dry, wet] = on_lanes!(simd => stages.sort(simd, &mut entries));
    let entries = [&entries[0][..dry], &entries[1][..wet]];

    // The optimizer drops the work for slopes where none is wanted.
    let needs_slopes = stages.block.wanted.iter().any(|p| p.is_of_point() && p.needs_derivatives());
    match (lookup.plane.inputs, needs_slopes) {
        (Inputs::Ph, true) => on_lanes!(simd => stages.run(simd, Inputs::Ph, true, entries)),
        (Inputs::Ph, false) => on_lanes!(simd => stages.run(simd, Inputs::Ph, false, entries)),
        (Inputs::Vu, true) => on_lanes!(simd => stages.run(simd, Inputs::Vu, true, entries)),
        (Inputs::Vu, false) => on_lanes!(simd => stages.run(simd, Inputs::Vu, false, entries)),
    }
}

fn is_transport(property: &Property) -> bool {
    matches!(property, Viscosity | ThermalConductivity)
}

struct Stages<'a, 'b> {
    lookup: &'a Lookup,
    block: &'a mut Block<'b>,
    found: ArrayVec<Found, GROUP_LEN>,
}

impl Stages<'_, '_> {
    /// Sets each status, lists the points of one phase and the wet ones, and counts both.
    #[inline(always)]
    fn sort<S: Simd>(&mut self, simd: S, entries: &mut [[Entry; BLOCK_LEN]; 2]) -> [usize; 2] {
        let Block { inputs: [xs, ys], variables, phase, .. } = *self.block;
        self.block.scratch[0] = *xs;
        let xs = &mut self.block.scratch[0];
        if variables[0] == Density {
            xs.iter_mut().for_each(|x| *x = x.recip());
        }
        let (mut dry, mut wet) = (0, 0);
        let is_metastable = self.lookup.plane.imposed.is_some();
        std::mem::take(&mut self.block.open).for_each(
            #[inline(always)]
            |place| {
                let at = [xs[place % BLOCK_LEN], ys[place % BLOCK_LEN]];
                let Some(regime) = self.lookup.regime_at(simd, at, phase) else {
                    return self.block.open.insert(place);
                };
                let is_warned = is_metastable | !regime.warnings.is_empty();
                self.block.status[place] = Status::solved(regime.phase, is_warned);
                // Both lists get the point, and one keeps it. A branch would be a coin toss.
                let entry = Entry { place: place as u16, layer: regime.layer.unwrap_or_default() };
                (entries[0][dry % BLOCK_LEN], entries[1][wet % BLOCK_LEN]) = (entry, entry);
                dry += usize::from(regime.layer.is_some());
                wet += usize::from(regime.layer.is_none());
            },
        );
        [dry, wet]
    }

    /// `inputs` and `needs_slopes` are constants.
    #[inline(always)]
    fn run<S: Simd>(
        &mut self,
        simd: S,
        inputs: Inputs,
        needs_slopes: bool,
        entries: [&[Entry]; 2],
    ) {
        let needs_transport = self.block.wanted.iter().any(is_transport);
        for group in entries[0].chunks(GROUP_LEN) {
            let mut tiles: [Option<&Tile>; GROUP_LEN] = [None; _];
            for (tile, entry) in tiles.iter_mut().zip(group) {
                *tile = self.lookup.tile(entry.layer, self.at(entry.place));
            }
            for (tile, &Entry { place, .. }) in tiles.iter().zip(group) {
                let at = self.at(place);
                if let Some(tile) = tile
                    && let Some(transport) =
                        if needs_transport { tile.transport(simd, at) } else { Some([f64::NAN; 2]) }
                    && let Some(point) = tile.point(simd, inputs, at)
                {
                    self.keep(Found { point, transport, place }, needs_slopes);
                } else {
                    self.block.open.insert(place.into());
                }
            }
            if needs_transport {
                self.warn_of_transport();
            }
            self.write();
        }
        for group in entries[1].chunks(GROUP_LEN) {
            let mut pressures = [0.0; GROUP_LEN];
            for (p, entry) in pressures.iter_mut().zip(group) {
                *p = self.lookup.wet_pressure(simd, inputs, self.at(entry.place));
            }
            for (&p, &Entry { place, .. }) in pressures.iter().zip(group) {
                match self.lookup.dome.mixture(simd, inputs, self.at(place), p) {
                    Some(point) => {
                        self.keep(Found { point, transport: [f64::NAN; 2], place }, needs_slopes);
                    }
                    None => self.block.open.insert(place.into()),
                }
            }
            self.write();
        }
    }

    /// Where a point lies in the plane, once it is sorted.
    #[inline(always)]
    fn at(&self, place: u16) -> [f64; 2] {
        let place = usize::from(place) % BLOCK_LEN;
        [self.block.scratch[0][place], self.block.inputs[1][place]]
    }

    #[inline(always)]
    fn keep(&mut self, mut found: Found, needs_slopes: bool) {
        if !needs_slopes {
            let bare = |variable| Jet::new(found.point.value(variable), f64::NAN, f64::NAN);
            let jets =
                [bare(Pressure), bare(Temperature), bare(Volume), bare(Enthalpy), bare(Entropy)];
            found.point = Point::from_jets(jets, found.point.value(Quality));
        }
        self.found.push(found);
    }

    /// Marks the points at which a transport equation is past its data.
    fn warn_of_transport(&mut self) {
        let info = self.lookup.plane.origin.info;
        for data in self.block.wanted.iter().flat_map(|&property| info.transport_data(property)) {
            for found in &self.found {
                let status = &mut self.block.status[usize::from(found.place)];
                let is_liquid = status.phase() == Ok(PhaseKind::Liquid);
                status.warned |= data.excludes(found.point.value(Temperature), is_liquid);
            }
        }
    }

    /// Moves the properties of the points that were found into their columns.
    fn write(&mut self) {
        let (block, gas_constant) = (&mut *self.block, self.lookup.plane.origin.info.gas_constant);
        for (output, (column, &property)) in block.columns.iter_mut().zip(block.wanted).enumerate()
        {
            let mut is_whole = true;
            // An arm of its own spares a property the choice among all at each point.
            macro_rules! fill {
                ($found:ident => $value:expr) => {
                    for $found in &self.found {
                        let value: f64 = $value;
                        column[usize::from($found.place) % BLOCK_LEN] = value;
                        is_whole &= value.is_finite();
                    }
                };
            }
            match property {
                Viscosity => fill!(found => found.transport[0]),
                ThermalConductivity => fill!(found => found.transport[1]),
                Property::Variable(variable) => fill!(found => found.point.value(variable)),
                _ => fill!(found => found.point.property(property, gas_constant)),
            }
            block.gaps |= u32::from(!is_whole) << output;
        }
        self.found.clear();
    }
}
