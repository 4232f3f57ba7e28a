//! What a line is evaluated in.

use std::cell::RefCell;
use std::sync::Arc;

use fluid_core::Fluid;
use fluid_core::text::nearest;

use super::quantity::Quantity;
use crate::answer::{Point, Region, Step};
use crate::error::Error;
use crate::settings::Settings;
use crate::units::Unit;

/// What a name stands for.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// With the units that its inputs were typed in.
    Point(Point, Vec<Unit>),
    Number(Quantity),
}

/// The names that a line can read.
pub(crate) trait Names {
    fn find(&self, name: &str) -> Option<&Value>;
    /// Those that a slip may have been for.
    fn latest(&self) -> Vec<&str>;
}

/// A run with a step along an error bar.
pub(crate) struct Probe {
    pub(crate) step: Step,
    /// Of each state that the line has read.
    pub(crate) regions: RefCell<Vec<Region>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    pub(crate) names: &'a dyn Names,
    /// The session's, with the line's options applied.
    pub(crate) settings: &'a Settings,
    /// The fluid of a query that names none.
    pub(crate) fluid: Option<&'a Arc<dyn Fluid>>,
    /// Without one, `10bar ± 1%` is 10 bar.
    pub(crate) probe: Option<&'a Probe>,
}

impl Scope<'_> {
    pub(crate) fn unknown_name(self, name: &str) -> Error {
        let advice = format!("give it a value first, with `{name} = ...`");
        Error::unknown("name", name, nearest(name, self.names.latest()), &advice)
    }
}
