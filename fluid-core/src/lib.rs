//! The [`Fluid`] trait, and all that is common to the fluids behind it.
//!
//! This crate knows no fluid. Link `fluid-steam` or `fluid-sodium`, or write a [`model`] of your
//! own, and the [`registry`] finds it by name.
//!
//! ```
//! use fluid_core::uom::si::f64::{Pressure, ThermodynamicTemperature};
//! use fluid_core::uom::si::{pressure::megapascal, thermodynamic_temperature::kelvin};
//! use fluid_core::{Pair, registry, var::{H, P, V, W}};
//! use fluid_steam as _;
//!
//! let steam = registry::get("steam")?;
//! let (p, t) = (Pressure::new::<megapascal>(3.0), ThermodynamicTemperature::new::<kelvin>(300.0));
//! let state = steam.state(Pair::Pt(p, t))?;
//! assert!((state.get(W)?.value - 1507.739).abs() < 1e-3);
//! assert!(state.derivative(V, P, H)?.value < 0.0);
//! # Ok::<(), fluid_core::Error>(())
//! ```
//!
//! | For | See |
//! |---|---|
//! | one state | [`Fluid::state`] with a [`Pair`], or [`Fluid::solve`] with a [`Query`] |
//! | its properties and derivatives | [`State`] and [`var`] |
//! | the saturation line | [`Fluid::saturation`] |
//! | many states | [`Batch`] |
//! | choosing a model | [`registry`] and [`Config`] |
//! | what a model can do | [`Info`] |

// Other processors solve a batch state by state, and leave the code for lanes unused.
#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(dead_code, unused_variables)
)]

mod batch;
mod config;
mod equation;
mod error;
mod extend;
#[doc(hidden)]
pub mod fast;
mod fluid;
mod grid;
mod helmholtz;
mod info;
mod lazy;
mod line;
pub mod model;
#[doc(hidden)]
pub mod number;
mod phase;
#[doc(hidden)]
pub mod property;
mod query;
pub mod registry;
mod relative;
mod saturation;
mod solver;
mod spline;
mod state;
mod tally;
#[doc(hidden)]
pub mod text;
mod transport;
mod uncertainty;
mod validate;
pub mod var;
mod warning;
mod wrapper;

pub use batch::{Batch, Refusal, Status};
pub use config::{Config, UnitSystem};
pub use equation::{Limit, OutOfRange};
pub use error::{Error, Result};
pub use fluid::Fluid;
pub use info::{CriticalPoint, Info, SaturationKind};
pub use phase::{Phase, PhaseKind, Side};
#[doc(inline)]
pub use property::{Property, Variable};
pub use query::{Pair, Query};
pub use saturation::{At, Saturation};
pub use state::State;
pub use uom;
pub use warning::Warning;

#[doc(hidden)]
pub use inventory;
