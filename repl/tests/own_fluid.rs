//! A program that links the shell and a model of its own has that model and ours.

use std::sync::Arc;

use fluid_core::{Error, Fluid, Info, Query, Result, State, model::Range, registry::Registration};

const ANY: Range = Range::new(1.0, 1e7);
static INFO: Info = Info::new("helium", "blank", 0.004, ANY, ANY);

struct Helium;

impl Fluid for Helium {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn solve(&self, _: &Query) -> Result<State> {
        Err(Error::Unsupported("it has no equations"))
    }
}

fluid_core::register!(Registration::new(&INFO, || Arc::new(Helium)));

#[test]
fn the_command_finds_them_all() {
    for name in ["helium", "steam", "sodium"] {
        assert_eq!(fluid_repl::embed::run_with(["use", name, "--no-config"].map(Into::into)), 0);
    }
}
