//! A part of a batch, as plain numbers.

use fearless_simd::Level;

use crate::state::Origin;
use crate::tally::SINGLE_SOLVES;
use crate::{Fluid, PhaseKind, Property, Query, Result, State, Status, Variable};

/// Points in a block: enough to fill the vectors of each zone, and few enough to stay in the cache.
pub(crate) const BLOCK_LEN: usize = 512;

/// A number for each point of a block.
pub(crate) type Numbers = [f64; BLOCK_LEN];

/// The results of a block, in any order, with room for the idle lanes of each zone's last vector.
pub(crate) type Column = [f64; 2 * BLOCK_LEN];

/// A part of a batch, as plain SI numbers. A value that does not exist is written as NaN.
pub struct Block<'a> {
    pub(crate) variables: [Variable; 2],
    pub(crate) inputs: &'a [Numbers; 2],
    /// Room for any use, since a thread's stack may be small.
    pub(crate) scratch: &'a mut [Numbers; 4],
    /// The phase and the root that every point is asked for.
    pub(crate) phase: Option<PhaseKind>,
    pub(crate) root: Option<usize>,
    pub(crate) origin: Origin,
    pub(crate) wanted: &'a [Property],
    pub(crate) columns: &'a mut [Column],
    /// Where in the columns each point's results are.
    pub(crate) slots: &'a mut [u16; BLOCK_LEN],
    /// How many slots are in use.
    pub(crate) filled: usize,
    /// A bit for each column that may lack a value.
    pub(crate) gaps: u32,
    /// One for each point, so its length is the block's.
    pub(crate) status: &'a mut [Status],
    pub(crate) level: Level,
}

/// The basic variables of a query, if a fast path may take it: it names no root, and no input is
/// measured from saturation.
#[inline]
pub fn plain(query: &Query) -> Option<[Variable; 2]> {
    plain_pair(query.inputs().map(|(variable, _)| variable), query.root())
}

#[inline]
fn plain_pair(variables: [Variable; 2], root: Option<usize>) -> Option<[Variable; 2]> {
    (root.is_none() && !variables[1].is_relative()).then(|| variables.map(Variable::basic))
}

impl Block<'_> {
    /// As [`plain`], for every point.
    pub fn plain(&self) -> Option<[Variable; 2]> {
        plain_pair(self.variables, self.root)
    }

    /// Solves the points one by one.
    pub fn solve_singly(&mut self, fluid: &(impl Fluid + ?Sized)) {
        for index in 0..self.status.len() {
            self.slots[index] = index as u16;
            self.solve_one(fluid, index);
        }
    }

    pub(crate) fn solve_one(&mut self, fluid: &(impl Fluid + ?Sized), index: usize) {
        self.solve_one_by(&|query| fluid.solve(query), index);
    }

    /// It is not generic, so that it is compiled once and not for each model.
    fn solve_one_by(&mut self, solve: &dyn Fn(&Query) -> Result<State>, index: usize) {
        SINGLE_SOLVES.with(|count| count.update(|count| count + 1));
        let [a, b] = [0, 1].map(|i| (self.variables[i], self.inputs[i][index]));
        let query = Query::with_choices(a, b, self.phase, self.root);
        let state = query.and_then(|query| solve(&query));
        let state = state.map(|state| state.within(self.origin));
        self.status[index] = match &state {
            Ok(state) => Status::solved(state.phase().kind(), state.warnings().next().is_some()),
            Err(error) => Status::refused(error),
        };
        for (output, (column, &property)) in self.columns.iter_mut().zip(self.wanted).enumerate() {
            let value = state.as_ref().ok().and_then(|state| state.get(property).ok());
            if let (Ok(state), Some(_), false) = (&state, value, property.is_of_point()) {
                self.status[index].warned |= state.warnings_for(property).next().is_some();
            }
            self.gaps |= u32::from(value.is_none()) << output;
            column[usize::from(self.slots[index])] = value.unwrap_or(f64::NAN);
        }
    }
}
