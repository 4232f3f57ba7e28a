//! The handle by which a state knows what gave it.

use std::{fmt, sync::Arc};

use super::{DeadState, State};
use crate::{Fluid, Info, Phase, Property, Result, equation::Point};

/// What a state asks of its model. A state is `Copy` and may outlive every owner of the fluid, so
/// a `Model` is never freed.
pub trait Model: Sync {
    /// The fluid, for its saturation line and its other states.
    fn fluid(&'static self) -> &'static dyn Fluid;

    /// A property that takes more than the state's point. It need not be finite.
    fn property(&self, state: &State, property: Property) -> Result<f64> {
        state.by_equations(property)
    }

    /// The change of a property over a step in the coordinates of the state's point. Where it is
    /// not finite, differences are taken. Generic equations give it by [`change_by`](super::change_by).
    fn change(&'static self, state: &State, of: Property, step: [f64; 2]) -> f64 {
        super::change_by(&(), state, of, step)
    }

    /// Whether it is a part of a table, whose values are only near the model's.
    fn is_tile(&self) -> bool {
        false
    }

    /// The same equations past the model's limits, for `+extend`.
    fn wider(&'static self) -> Option<Wider> {
        None
    }
}

/// A model's equations over a wider range.
pub struct Wider {
    pub(crate) fluid: Arc<dyn Fluid>,
    /// Whether a p and a T are within the model's own range.
    pub(crate) is_within_model: Box<dyn Fn(f64, f64) -> bool + Send + Sync>,
}

impl fmt::Debug for dyn Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Model")
    }
}

/// What gave a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) info: &'static Info,
    /// None until the state has left a fluid that is [kept](crate::model::keep).
    pub(crate) model: Option<&'static dyn Model>,
    /// None for the standard one.
    pub(crate) dead_state: Option<DeadState>,
}

impl Origin {
    #[inline(always)]
    pub(crate) fn of(fluid: &(impl Fluid + ?Sized)) -> Self {
        Self { info: fluid.info(), model: fluid.carried(), dead_state: None }
    }

    #[inline(always)]
    pub(crate) fn state(self, phase: Phase, point: Point) -> State {
        State { point, phase, origin: self, remarks: None }
    }

    /// The same, as a model around this one hands it on. The innermost model knows the equations,
    /// and the outermost dead state was chosen last.
    #[inline]
    pub(crate) fn within(self, outer: Self) -> Self {
        let dead_state = outer.dead_state.or(self.dead_state);
        Self { info: outer.info_around(self.info), model: self.model.or(outer.model), dead_state }
    }

    /// The description that this model hands on for an `inner` one's. Only `+extend` gives its own,
    /// since it gives every state more properties.
    #[inline]
    pub(crate) fn info_around(self, inner: &'static Info) -> &'static Info {
        if self.info.extended.is_some() { self.info } else { inner }
    }
}

/// A program may register a `Fluid` of its own and then call it directly, so that nothing hands its
/// states their model. The registry offers this search, by the address of the `Info`, for that alone.
pub(crate) struct FindModel(pub(crate) fn(&Info) -> Option<&'static dyn Model>);

inventory::collect!(FindModel);
