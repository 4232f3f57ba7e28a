//! Takes a block down a [`Route`], on lanes.
//!
//! The points are sorted by zone, so that each vector runs one zone's code and no lane idles.

use std::hint::black_box;

use fearless_simd::prelude::*;

use super::{Guess, Route, Zone};
use crate::Variable::{Density, Pressure, Temperature, Volume};
use crate::batch::{BLOCK_LEN, Block, Numbers};
use crate::equation::Equations;
use crate::number::{Lanes, MAX_LANES, Real};
use crate::state::{Origin, Vector};
use crate::{Error, Fluid, Phase, PhaseKind, Status};

/// The block's scratch holds the three hints of each point's guess, and then its zone.
const LABELS: usize = 3;

/// A bit for each point of a block.
type Set = [u64; BLOCK_LEN / 64];

/// Calls `visit` with the place of each point in the set.
#[inline(always)]
fn for_each_in(set: Set, mut visit: impl FnMut(usize)) {
    for (word, mut bits) in set.into_iter().enumerate() {
        while bits != 0 {
            visit(64 * word + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}

impl Block<'_> {
    /// Solves the points by `route`, and those that it misses one by one.
    #[inline]
    pub fn solve_by(&mut self, fluid: &(impl Fluid + Equations), route: &impl Route) {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(simd) = self.level.as_avx512() {
            return simd.vectorize(
                #[inline(always)]
                || self.solve_on(simd, fluid, route),
            );
        } else if let Some(simd) = self.level.as_avx2() {
            return simd.vectorize(
                #[inline(always)]
                || self.solve_on(simd, fluid, route),
            );
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = self.level.as_neon() {
            return simd.vectorize(
                #[inline(always)]
                || self.solve_on(simd, fluid, route),
            );
        }
        self.solve_singly(fluid);
    }

    #[inline(always)]
    fn solve_on<S: Simd, T: Route>(
        &mut self,
        simd: S,
        fluid: &(impl Fluid + Equations),
        route: &T,
    ) {
        let (width, len) = (S::f64s::LEN, self.status.len());
        for start in (0..len).step_by(width) {
            let lanes = start..start + width;
            let first = Lanes::<S>(S::f64s::from_slice(simd, &self.inputs[0][lanes.clone()]));
            let second = Lanes(S::f64s::from_slice(simd, &self.inputs[1][lanes.clone()]));
            let guess = route.guess_region(self.basic([first, second]));
            guess.zone.0.store_slice(&mut self.scratch[LABELS][lanes.clone()]);
            for (hint, column) in guess.hints.iter().zip(&mut *self.scratch) {
                hint.0.store_slice(&mut column[lanes.clone()]);
            }
        }
        self.scratch[LABELS][len..].fill(f64::NAN);

        let mut missed = labeled(simd, &self.scratch[LABELS], Guess::ELSEWHERE);
        for_each_in(missed, |place| {
            self.slots[place] = self.filled as u16;
            self.filled += 1;
        });
        for_each_in(labeled(simd, &self.scratch[LABELS], Guess::AMBIGUOUS), |place| {
            self.slots[place] = self.filled as u16;
            self.status[place] = Status::refused(&Error::Ambiguous { candidates: Vec::new() });
            self.columns.iter_mut().for_each(|column| column[self.filled] = f64::NAN);
            (self.filled, self.gaps) = (self.filled + 1, u32::MAX);
        });
        let mut places = [0; BLOCK_LEN + MAX_LANES];
        for &zone in T::Zone::ALL {
            let (mut count, first) = (0, self.filled);
            for_each_in(labeled(simd, &self.scratch[LABELS], zone.label(0.0)), |place| {
                places[count % BLOCK_LEN] = place as u16;
                self.slots[place % BLOCK_LEN] = (first + count) as u16;
                count += 1;
            });
            // The last point fills the idle lanes of the last vector.
            let last = places[count.saturating_sub(1)];
            places[count..][..MAX_LANES].fill(last);
            for places in places[..count.next_multiple_of(width)].chunks_exact(width) {
                self.solve_vector(simd, fluid, (route, zone), places, &mut missed);
                self.filled += width;
            }
        }
        if let Some(phase) = self.phase {
            for (place, status) in self.status.iter().enumerate() {
                missed[place / 64] |= u64::from(status.phase() != Ok(phase)) << (place % 64);
            }
        }
        for_each_in(missed, |place| self.solve_one(fluid, place));
    }

    /// Solves the points at `places`, into the next slots.
    #[cfg_attr(optimized, inline(always))]
    fn solve_vector<S: Simd, T: Route>(
        &mut self,
        simd: S,
        fluid: &(impl Fluid + Equations),
        (route, zone): (&T, T::Zone),
        places: &[u16],
        missed: &mut Set,
    ) {
        let info = fluid.info();
        let ([first, second], [a, b, c, _]) = (self.inputs, &*self.scratch);
        let inputs = self.basic([gather(simd, first, places), gather(simd, second, places)]);
        let hints = [gather(simd, a, places), gather(simd, b, places), gather(simd, c, places)];
        let (point, is_right) = route.solve(zone, inputs, hints);
        let (is_right, mut warned, mut states) = (is_right.to_bitmask(), 0, None);
        for (output, (column, &property)) in self.columns.iter_mut().zip(self.wanted).enumerate() {
            // In plain sight, the optimizer would work out every property ahead of this loop.
            let point = black_box(&point);
            let values = if property.is_of_point() {
                point.property(property, info.gas_constant)
            } else {
                let (origin, side) = (Origin::of(fluid).within(self.origin), zone.side());
                // The point is large, so it is copied only once, and only if need be.
                let new = || Vector { model: fluid, origin, point: *point, side };
                let (values, is_extrapolated) =
                    states.get_or_insert_with(new).get(property, is_right);
                warned |= is_extrapolated;
                values
            };
            self.gaps |= u32::from(!values.abs().below(f64::INFINITY).all_true()) << output;
            values.0.store_slice(&mut column[self.filled..][..places.len()]);
        }

        let (p, t, v) = (point.value(Pressure), point.value(Temperature), point.value(Volume));
        let [is_dense, is_hot] = info.is_past_critical(p, t);
        let (is_dense, is_hot) = (is_dense.to_bitmask(), is_hot.to_bitmask());
        let solved = |phase: Phase| Status::solved(phase.kind(), false);
        let statuses = match zone.side() {
            Some(side) => Phase::around_critical(side).map(solved),
            None => [Status::solved(PhaseKind::TwoPhase, false); 4],
        };
        let status = &mut *self.status;
        for (lane, place) in places.iter().map(|&place| usize::from(place)).enumerate() {
            let answer = [p.0.as_slice()[lane], t.0.as_slice()[lane], v.0.as_slice()[lane]];
            if is_right >> lane & 1 == 1
                && let Some(warnings) = route.review(zone, answer)
            {
                let quadrant = (is_dense >> lane & 1) + 2 * (is_hot >> lane & 1);
                status[place] = statuses[quadrant as usize];
                if !warnings.is_empty() || warned >> lane & 1 == 1 {
                    status[place].warned = true;
                }
            } else {
                missed[place / 64] |= 1 << (place % 64);
            }
        }
    }

    /// The inputs with volume in place of density.
    #[inline(always)]
    fn basic<R: Real>(&self, [first, second]: [R; 2]) -> [R; 2] {
        match self.variables {
            [Density, _] => [first.recip(), second],
            [_, Density] => [first, second.recip()],
            _ => [first, second],
        }
    }
}

/// The points that have this label.
#[inline(always)]
fn labeled<S: Simd>(simd: S, labels: &Numbers, label: f64) -> Set {
    let mut set = Set::default();
    for (bits, labels) in set.iter_mut().zip(labels.chunks_exact(64)) {
        for (i, labels) in labels.chunks_exact(S::f64s::LEN).enumerate() {
            let is_equal = S::f64s::from_slice(simd, labels).simd_eq(S::f64s::splat(simd, label));
            *bits |= is_equal.to_bitmask() << (i * S::f64s::LEN);
        }
    }
    set
}

#[inline(always)]
fn gather<S: Simd>(simd: S, column: &Numbers, places: &[u16]) -> Lanes<S> {
    Lanes(S::f64s::from_fn(
        simd,
        #[inline(always)]
        |lane| column[usize::from(places[lane]) % BLOCK_LEN],
    ))
}
