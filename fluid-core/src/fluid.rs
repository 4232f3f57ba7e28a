//! The trait that every model implements.

use crate::batch::Block;
use crate::state::Model;
use crate::var::{Key, typed};
use crate::{At, Batch, Error, Info, Pair, Property, Query, Result, Saturation, State};

/// One model of one fluid. It has no mutable state, so any number of threads may share it.
///
/// To write one, see [`model`](crate::model).
pub trait Fluid: Send + Sync {
    /// The model's names, source, range and abilities.
    fn info(&self) -> &'static Info;

    /// The state that fits a query, which may name its inputs at run time and choose a phase or a
    /// root.
    ///
    /// # Errors
    /// If no state in the model's range fits, or more than one does.
    fn solve(&self, query: &Query) -> Result<State>;

    /// The stable state that has these two properties.
    ///
    /// # Errors
    /// If no state in the model's range fits, or more than one does.
    fn state(&self, pair: Pair) -> Result<State> {
        self.solve(&Query::try_from(pair)?)
    }

    /// The point of the saturation line at a pressure or a temperature.
    ///
    /// # Errors
    /// If the line does not reach that far, or the model has none.
    fn saturation(&self, at: At) -> Result<Saturation> {
        let _ = at;
        Err(Error::Unsupported("the model has no saturation line"))
    }

    /// Solves many states at once, on SIMD lanes where the model can, and returns how many points
    /// lack one or more of their outputs. Each point's [`Status`](crate::Status) says which.
    ///
    /// # Errors
    /// If the slices differ in length or the model does not take the pair. A point that is refused
    /// is no error of the batch.
    fn batch(&self, batch: Batch<'_>) -> Result<usize> {
        let origin = batch.origin_in(self);
        let is_single = batch.wants_uncertainty();
        batch.run(origin, &|block| match block.variables[1].is_relative() {
            _ if is_single => block.solve_singly(self),
            true => block.solve_relative(self),
            false => self.solve_block(block),
        })
    }

    /// What the fluid's states carry. With None, only [`keep`](crate::model::keep) gives them one.
    #[doc(hidden)]
    fn carried(&self) -> Option<&'static dyn Model> {
        None
    }

    /// Builds now whatever later queries would build as they need it: in a `+table` model, all
    /// its tiles, on up to four threads. It changes no answer, and most models have nothing to do.
    fn prepare(&self) {}

    /// One property of the state that fits a query, in SI units. A model overrides it to skip the
    /// work for the others.
    #[doc(hidden)]
    fn solve_for(&self, query: &Query, property: Property) -> Result<f64> {
        self.solve(query)?.get(property)
    }

    /// Solves a part of a batch. Models with a vector path override it.
    #[doc(hidden)]
    fn solve_block(&self, block: &mut Block<'_>) {
        block.solve_singly(self);
    }
}

impl dyn Fluid + '_ {
    /// One property of the state that has these two: `get(pair, var::H)`. It gives what
    /// [`state`](Fluid::state) and [`State::get`] give, and in some models is cheaper.
    ///
    /// # Errors
    /// Those of the two.
    #[inline]
    pub fn get<K: Key>(&self, pair: Pair, key: K) -> Result<K::Value> {
        self.solve_for(&Query::try_from(pair)?, key.property()).map(typed)
    }
}

impl std::fmt::Debug for dyn Fluid + '_ {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Fluid({})", self.info())
    }
}
