//! `+extend`: a model around a model, for a solver that steps past its limits.
//!
//! A query goes to the first of these that has its state:
//!
//! 1. the [continuation] of an imposed phase, past that phase's [edge];
//! 2. the model;
//! 3. the model's equations over a [`Wider`] range, if it has one.

mod continuation;
mod domain;
mod edge;
mod surface;

use std::sync::Arc;

use crate::batch::{Block, Set};
use crate::lazy::Lazy;
use crate::relative::solve_relative;
use crate::state::{Extension, Model, Origin, Wider};
use crate::{At, Error, Fluid, Info, PhaseKind, Query, Result, Saturation, Side, State, Variable};
use continuation::{Continuation, Continued};

/// What makes a model's name that of its extension.
pub(crate) const SUFFIX: &str = "+extend";

const NOTE: &str = "+extend goes on past the limits that the other notes give, with a warning. From \
    (p,T), (p,h), (p,u) and (v,u), an imposed phase has a continuation, which is a numerical device \
    and not physics. A state of one phase has x, void, liquid.X and vapor.X.";

pub(crate) struct Extended {
    /// The model, or its table.
    inner: Arc<dyn Fluid>,
    wider: Option<Wider>,
    origin: Origin,
    /// By [`Side`].
    continuations: &'static [Continuation; 2],
}

impl Extended {
    /// The extension of `inner`, which is `model` or its table. Its states name it, so it is never
    /// freed.
    pub(crate) fn of(inner: &Arc<dyn Fluid>, model: &Arc<dyn Fluid>) -> Arc<Self> {
        let wider = model.carried().and_then(Model::wider);
        let widest = wider.as_ref().map_or(model, |wider| &wider.fluid);
        let itself: &Lazy<_> = Box::leak(Box::default());
        let name = format!("{}{SUFFIX}", inner.info().model()).leak();
        let mut info = widest.info().with_model(name);
        info = info.with_notes([inner.info().notes(), &[NOTE]].concat().leak());
        info.uncertainties = inner.info().uncertainties;
        info.extended = Some(itself);
        let origin = Origin { info: Box::leak(Box::new(info)), ..Origin::of(&**inner) };
        let continuation = |side| Continuation::new(widest.clone(), origin.info, side);
        let continuations = Box::leak(Box::new([Side::Liquid, Side::Vapor].map(continuation)));
        let extended = Arc::new(Self { inner: inner.clone(), wider, origin, continuations });
        itself.get_or_build(|| extended.clone() as _);
        extended
    }

    /// Whether it answers a query that its model has refused.
    pub(crate) fn adds(&self, query: &Query) -> bool {
        if query.inputs()[1].0.is_relative() {
            return self.solve(query).is_ok();
        }
        let by_wider = |wider: &Wider| {
            matches!(wider.fluid.solve(query), Ok(_) | Err(Error::Ambiguous { .. }))
        };
        match self.continuation(query.phase()).and_then(|phase| phase.solve(query)) {
            Some(continued) => continued.answer.is_ok(),
            None => self.wider.as_ref().is_some_and(by_wider),
        }
    }

    #[inline]
    fn continuation(&self, phase: Option<PhaseKind>) -> Option<&'static Continuation> {
        Some(&self.continuations[phase?.side()? as usize])
    }

    #[inline]
    fn in_phase(&self, continuation: &'static Continuation, query: &Query) -> Result<State> {
        let Some(Continued { answer, is_near_edge }) = continuation.solve(query) else {
            return self.of_equations(query);
        };
        // A stable state is the model's. The edge may be the saturation line, and near the critical
        // point a stable state at another pressure may have the same v and u.
        let rival = match query.basic_inputs() {
            [v @ (Variable::Volume, _), u] => Query::new(v, u).ok(),
            _ => is_near_edge.then_some(*query),
        };
        let is_stable = |own: State| !own.is_metastable() && query.admits(own.phase());
        match query.root() {
            _ if rival.is_some_and(|rival| self.of_equations(&rival).is_ok_and(is_stable)) => {
                self.of_equations(query)
            }
            Some(_) => query.choose(&mut [answer?]),
            None => answer,
        }
    }

    /// A state of the model's equations.
    #[inline]
    fn of_equations(&self, query: &Query) -> Result<State> {
        let Some(wider) = &self.wider else { return self.inner.solve(query) };
        // A refusal takes a hundred times as long as a state, so both fast paths come first.
        let hurried = query.hurried();
        self.inner.solve(&hurried).or_else(|_| self.after_miss(wider, query))
    }

    #[inline(never)]
    fn after_miss(&self, wider: &Wider, query: &Query) -> Result<State> {
        // What is a stable liquid there may be a supercooled one of the model's.
        if query.phase() != Some(PhaseKind::Liquid)
            && query.root().is_none()
            && let Ok(state) = wider.fluid.solve(&query.hurried())
            && !state.is_metastable()
            && !(wider.is_within_model)(state.pressure().value, state.temperature().value)
        {
            return Ok(state.extended(Extension::Equations));
        }
        match self.inner.solve(query) {
            Err(Error::OutOfRange(_) | Error::NoState { .. }) => {
                State::each(wider.fluid.solve(query), |state| state.extended(Extension::Equations))
            }
            answer => answer,
        }
    }
}

impl Fluid for Extended {
    fn info(&self) -> &'static Info {
        self.origin.info
    }

    fn carried(&self) -> Option<&'static dyn Model> {
        self.origin.model
    }

    fn solve(&self, query: &Query) -> Result<State> {
        if query.inputs()[1].0.is_relative() {
            return solve_relative(self, query);
        }
        let answer = match self.continuation(query.phase()) {
            Some(continuation) => self.in_phase(continuation, query),
            None => self.of_equations(query),
        };
        State::each(answer, |state| state.within(self.origin))
    }

    fn saturation(&self, at: At) -> Result<Saturation> {
        let saturation = match (self.inner.saturation(at), &self.wider) {
            (Err(Error::OutOfRange(_)), Some(wider)) => {
                wider.fluid.saturation(at)?.map(|state| state.extended(Extension::Equations))
            }
            (answer, _) => answer?,
        };
        Ok(saturation.within(self.origin))
    }

    fn prepare(&self) {
        self.inner.prepare();
    }

    fn solve_block(&self, block: &mut Block<'_>) {
        let imposed = self.continuation(block.phase).zip(block.plain());
        let mut later =
            imposed.map_or_else(Set::default, |(phase, pair)| phase.solve_block(pair, block));
        let asked = block.open;
        block.is_hurried = true;
        self.inner.solve_block(block);
        block.is_hurried = false;
        if matches!(imposed, Some((_, [Variable::Volume, Variable::InternalEnergy]))) {
            // Any metastable state may be past the edge.
            asked.for_each(|index| {
                if block.status[index].has_warnings() {
                    later.insert(index);
                }
            });
        }
        block.open.add(later);
        block.solve_singly(self);
        block.fill_by_phase();
    }
}
