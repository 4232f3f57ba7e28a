//! The look-up of one pair of inputs.

use fearless_simd::prelude::*;

use super::plane::{Inputs, Plane, Regime};
use super::strip::Strip;
use super::tile::Tile;
use super::wet::{Dome, Guess};
use crate::grid::{Axis, Cell, Grid, Verdict};
use crate::number::on_lanes;
use crate::{Phase, PhaseKind, Side, State, Variable::Quality, state::Origin};

/// Below this pressure, in Pa, a liquid hardly changes, so one column of tiles takes them all.
const LOW_PRESSURE: f64 = 8e6;
/// No liquid is so many times lighter than at its densest.
const LIQUID_EXPANSION: f64 = 16.0;
/// The metastable band ends at this share of the critical pressure or density.
const THINNEST: f64 = 1e-6;

pub(super) struct Lookup {
    pub(super) plane: &'static Plane,
    pub(super) dome: &'static Dome,
    strips: Grid<Strip, 1>,
    /// By [`Regime::layer`].
    layers: Vec<Grid<Tile, 2>>,
    /// Only (v,u) needs them.
    guesses: Grid<Guess, 2>,
}

impl Lookup {
    /// The lookup over these ranges of x and y.
    pub(super) fn new(plane: &'static Plane, dome: &'static Dome, [xs, ys]: [[f64; 2]; 2]) -> Self {
        let xs = plane.imposed.map_or(xs, |side| band(plane, side, xs));
        let gas = [Axis::geometric(xs, 0.0, 0), Axis::uniform(ys, 4)];
        let liquid = match plane.inputs {
            // The band follows the saturation line, which is steep at low pressure.
            Inputs::Ph if plane.imposed.is_some() => gas[0],
            Inputs::Ph => Axis::geometric(xs, LOW_PRESSURE, 0),
            Inputs::Vu => Axis::geometric([xs[0], xs[0] * LIQUID_EXPANSION], 0.0, 2),
        };
        let seams = if plane.imposed.is_some() { 0 } else { plane.origin.info.seams().len() };
        let layers = (0..=seams).map(|_| [[liquid, Axis::uniform(ys, 5)], gas]);
        Self {
            plane,
            dome,
            strips: Grid::new([Axis::geometric(xs, 0.0, 1)]),
            layers: layers.flatten().map(Grid::new).collect(),
            guesses: Grid::new(gas),
        }
    }

    /// As [`Grid::fill`].
    pub(super) fn fill(&self, part: [usize; 2]) {
        self.strips.fill(part, &|cell| Strip::build(self.plane, cell));
        for (layer, tiles) in (0..).zip(&self.layers) {
            tiles.fill(part, &|cell| self.build_tile(layer, cell));
        }
        if self.plane.inputs == Inputs::Vu && self.plane.imposed.is_none() {
            self.guesses.fill(part, &|cell| self.build_guess(cell));
        }
    }

    /// The state at a point, or None to ask the model. `inputs` are the lookup's own, as a constant.
    #[inline(always)]
    pub(super) fn state<S: Simd>(
        &'static self,
        simd: S,
        inputs: Inputs,
        at: [f64; 2],
        phase: Option<PhaseKind>,
    ) -> Option<State> {
        let (origin, regime) = (self.plane.origin, self.regime_at(simd, at, phase)?);
        let state = if !regime.is_wet() {
            let tile = self.tile(regime.layer, at)?;
            let phase = match regime.phase {
                PhaseKind::Liquid => Phase::Liquid,
                PhaseKind::Vapor => Phase::Vapor,
                _ => Phase::Supercritical,
            };
            Origin { model: Some(tile), ..origin }.state(phase, tile.point(simd, inputs, at)?)
        } else {
            let point = self.dome.mixture(simd, inputs, at, self.wet_pressure(simd, inputs, at))?;
            origin.state(Phase::TwoPhase { quality: point.value(Quality) }, point)
        };
        Some(state.with_warnings(regime.warnings).with_metastable(self.plane.imposed.is_some()))
    }

    /// The regime at a point, unless a different `phase` is asked for.
    #[inline(always)]
    fn regime_at<S: Simd>(
        &self,
        simd: S,
        at: [f64; 2],
        phase: Option<PhaseKind>,
    ) -> Option<&Regime> {
        self.strip(at[0])?.regime_at(simd, at, phase)
    }

    #[inline(always)]
    pub(super) fn strip(&self, x: f64) -> Option<&Strip> {
        self.strips.find([x], |cell| Strip::build(self.plane, cell))
    }

    /// The tile of a point that is of one phase.
    #[inline(always)]
    pub(super) fn tile(&self, layer: u8, at: [f64; 2]) -> Option<&Tile> {
        self.layers.get(usize::from(layer))?.find(at, |cell| self.build_tile(layer, cell))
    }

    /// The pressure at a point that is wet, or a guess at it. NaN if there is none.
    #[inline(always)]
    pub(super) fn wet_pressure<S: Simd>(&self, simd: S, inputs: Inputs, at: [f64; 2]) -> f64 {
        match inputs {
            Inputs::Ph => at[0],
            Inputs::Vu => match self.guesses.find(at, |cell| self.build_guess(cell)) {
                Some(guess) => guess.pressure(simd, at),
                None => f64::NAN,
            },
        }
    }

    fn regime_in(&self, layer: u8, at: [f64; 2]) -> Option<Regime> {
        on_lanes!(simd => self.regime_at(simd, at, None))
            .filter(|regime| regime.layer == layer)
            .copied()
    }

    fn build_tile(&self, layer: u8, cell: Cell<2>) -> Verdict<Tile> {
        Tile::build(self.plane, cell, &|at| self.regime_in(layer, at))
    }

    fn build_guess(&self, cell: Cell<2>) -> Verdict<Guess> {
        Guess::build(self.plane, cell, &|at| self.regime_in(Regime::WET, at))
    }
}

/// The part of a range of x over which a table holds the metastable states of one side.
fn band(plane: &Plane, side: Side, [min, max]: [f64; 2]) -> [f64; 2] {
    let Some(critical) = plane.origin.info.critical else { return [min; 2] };
    let p = critical.pressure.value;
    let v = critical.density.map_or(min, |density| density.value.recip());
    let ends = match (plane.inputs, side) {
        (Inputs::Ph, _) => [p * THINNEST, p],
        (Inputs::Vu, Side::Liquid) => [min, v],
        (Inputs::Vu, Side::Vapor) => [v, v / THINNEST],
    };
    ends.map(|x| x.clamp(min, max))
}
