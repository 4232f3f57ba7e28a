//! Spline tables: any model's (p,h) and (v,u) at the price of a look-up.
//!
//! A look-up finds the [strip] that holds its p or v, which tells the phase and the warnings. One
//! phase then comes from the polynomials of a [tile], and a [wet] state from those of the saturation
//! line. Each is built when first touched, and checked against the model. Whatever cannot keep the
//! [promise] is left to the model.

mod block;
mod lookup;
mod patch;
mod plane;
mod promise;
mod strip;
mod survey;
mod tile;
mod wet;

use std::{sync::Arc, thread};

use crate::Variable::{self, Density, Enthalpy, InternalEnergy, Pressure, Volume};
use crate::batch::{Block, plain};
use crate::number::on_lanes;
use crate::state::Model;
use crate::{At, Fluid, Info, PhaseKind, Property, Query, Result, Saturation, Side, State};
use lookup::Lookup;
use plane::{Inputs, Plane};
use survey::extent;
use wet::Dome;

/// What makes a model's name that of its table.
pub(crate) const SUFFIX: &str = "+table";

const NOTE: &str = "(p,h) and (v,u) are looked up in spline tables. Against the model, T is within \
    1 mK; v and p within 1e-5, or the liquid's p within 1 kPa; and cp, w, mu and k within 1e-3.";

/// A table covers no pressure beyond these, in Pa.
const PRESSURES: [f64; 2] = [1e-12, 1e12];

/// Building ahead takes no more threads, since each of a node's MPI ranks may do it at once.
const MOST_THREADS: usize = 4;

/// A model behind its tables. A state points to its tile, so they are never freed.
pub(crate) struct Table {
    model: Arc<dyn Fluid>,
    info: &'static Info,
    /// In the order of [`Inputs`]. None for a model that has no states to look up.
    lookups: Option<&'static [Lookups; 2]>,
}

/// One pair's stable states, and its metastable ones by [`Side`].
struct Lookups {
    stable: Lookup,
    metastable: [Lookup; 2],
}

impl Lookups {
    /// Where to look for what is not a stable state of this phase.
    #[inline]
    fn past_line(&self, phase: Option<PhaseKind>) -> Option<&Lookup> {
        Some(&self.metastable[phase?.side()? as usize])
    }
}

impl Table {
    pub(crate) fn new(model: Arc<dyn Fluid>) -> Self {
        let own = model.info();
        let name = format!("{}{SUFFIX}", own.model()).leak();
        let notes = [own.notes(), &[NOTE]].concat().leak();
        let mut info = own.with_model(name).with_notes(notes);
        info.uncertainties.table_error = Some(promise::largest_error);
        let info = leak(info);
        Self { lookups: lookups(&model, info).map(leak), model, info }
    }

    /// Where these inputs are looked up, if they are.
    #[inline(always)]
    fn lookups(&self, variables: Option<[Variable; 2]>) -> Option<&'static Lookups> {
        let [ph, vu] = self.lookups?;
        match variables? {
            [Pressure, Enthalpy] => Some(ph),
            [Volume, InternalEnergy] => Some(vu),
            _ => None,
        }
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn lookups(model: &Arc<dyn Fluid>, info: &'static Info) -> Option<[Lookups; 2]> {
    let plane = |inputs, imposed| leak(Plane::new(model.clone(), info, inputs, imposed));
    let ph = plane(Inputs::Ph, None);
    let p @ [min, max] =
        [info.pressures.min.max(PRESSURES[0]), info.pressures.max.min(PRESSURES[1])];

    // The ends of a few isobars tell how far v, h and u go.
    let middle = info.critical.map_or(min.midpoint(max), |point| point.pressure.value / 100.0);
    let isobars = [min, middle, max].map(|p| ph.crossings(p, &mut Vec::new()));
    let [v, h, u] = [Volume, Enthalpy, InternalEnergy].map(|variable| {
        extent(isobars.iter().flatten().map(|crossing| crossing.state.point.value(variable)))
    });
    let padded = |[min, max]: [f64; 2]| [min - 0.05 * (max - min), max + 0.05 * (max - min)];
    let is_range = |[min, max]: [f64; 2]| min < max && (max - min).is_finite();
    ([p, v, h, u].into_iter().all(is_range) && v[0] > 0.0).then(|| {
        let dome = leak(Dome::new(&*ph.model));
        let ranges = [(Inputs::Ph, [p, padded(h)]), (Inputs::Vu, [[0.9 * v[0], v[1]], padded(u)])];
        ranges.map(|(inputs, ranges)| {
            let lookup = |imposed| Lookup::new(plane(inputs, imposed), dome, ranges);
            Lookups {
                stable: lookup(None),
                metastable: [Side::Liquid, Side::Vapor].map(Some).map(lookup),
            }
        })
    })
}

impl Fluid for Table {
    fn info(&self) -> &'static Info {
        self.info
    }

    fn carried(&self) -> Option<&'static dyn Model> {
        self.model.carried()
    }

    fn solve(&self, query: &Query) -> Result<State> {
        // Each pair has code of its own, in which `inputs` is a constant.
        macro_rules! look_up {
            ($lookups:expr, $inputs:expr, $at:expr) => {
                on_lanes!(simd => {
                    let mut next = Some(&$lookups.stable);
                    while let Some(lookup) = next {
                        if let Some(state) = lookup.state(simd, $inputs, $at, query.phase()) {
                            return Ok(state);
                        }
                        next = $lookups.past_line(query.phase()).filter(|_| lookup.plane.imposed.is_none());
                    }
                    self.model.solve(query)
                })
            };
        }
        let [(first, x), (second, y)] = query.inputs();
        match (self.lookups, first, second, query.root()) {
            (Some([ph, _]), Pressure, Enthalpy, None) => look_up!(ph, Inputs::Ph, [x, y]),
            (Some([_, vu]), Volume | Density, InternalEnergy, None) => {
                let v = if first == Density { x.recip() } else { x };
                look_up!(vu, Inputs::Vu, [v, y])
            }
            _ => self.model.solve(query),
        }
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        self.model.saturation(at)
    }

    fn prepare(&self) {
        let Some(lookups) = self.lookups else { return };
        let fill = |part| {
            lookups[0].stable.dome.fill(part);
            for Lookups { stable, metastable } in lookups {
                metastable.iter().chain([stable]).for_each(|lookup| lookup.fill(part));
            }
        };
        let threads = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
        thread::scope(|scope| {
            for part in (1..threads).map(|index| [index, threads]) {
                if thread::Builder::new().spawn_scoped(scope, move || fill(part)).is_err() {
                    fill(part);
                }
            }
            fill([0, threads]);
        });
    }

    fn solve_for(&self, query: &Query, property: Property) -> Result<f64> {
        match self.lookups(plain(query)) {
            Some(_) => self.solve(query)?.get(property),
            None => self.model.solve_for(query, property),
        }
    }

    fn solve_block(&self, block: &mut Block<'_>) {
        if let Some(lookups) = self.lookups(block.plain()) {
            // WebAssembly has no lanes, and every visitor of the page would download the stages.
            if cfg!(target_family = "wasm") || !block::holds_all(block) {
                return block.solve_singly(self);
            }
            for lookup in [&lookups.stable].into_iter().chain(lookups.past_line(block.phase)) {
                block::solve(lookup, block);
            }
        }
        self.model.solve_block(block);
    }
}
