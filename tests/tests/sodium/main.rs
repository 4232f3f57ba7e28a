//! The modern models of sodium, against the published data.

mod fink_leibowitz;
mod helmholtz;
mod sources;
mod transport;
mod uncertainty;

// What the fit and its plots already hold.
#[expect(dead_code, reason = "`published` needs only the gas constant")]
#[path = "../../../fluid-sodium/src/helmholtz/coefficients.rs"]
mod coefficients;
#[path = "../../../fluid-sodium/examples/deviations/measured.rs"]
mod measured;
#[expect(dead_code, reason = "the tests need less of it than the fit")]
#[path = "../../../fluid-sodium/examples/fit/published.rs"]
mod published;

use fluid_core::{At, Fluid, Property, Saturation, State, Variable};
use fluid_tests::{assert_close, model};

#[track_caller]
fn saturation(fluid: &dyn Fluid, t: f64) -> Saturation {
    fluid.saturation(At::new(Variable::Temperature, t).unwrap()).unwrap()
}

/// In SI units.
#[track_caller]
fn value(state: &State, property: impl Into<Property>) -> f64 {
    state.get(property.into()).unwrap()
}
