//! Which names are of one model.

use fluid_core::Info;

/// Whether two descriptions are of one model, whatever follows a `+` in their names.
pub(crate) fn is_same_model(a: &Info, b: &Info) -> bool {
    a.fluid() == b.fluid() && a.model().split('+').next() == b.model().split('+').next()
}
