//! Units as engineers write them: from text to SI, and back.
//!
//! ```
//! use fluid_units::{Dimension, Unit, parse_quantity};
//!
//! let (number, unit) = parse_quantity("10 barg")?;
//! assert_eq!(unit.dimension(), Dimension::PRESSURE);
//! assert_eq!(unit.to_si(number), 1_101_325.0);
//!
//! let unit = Unit::parse("Btu/lb")?;
//! assert_eq!(unit.number(2326e3).round(), 1000.0);
//! # Ok::<(), fluid_units::Error>(())
//! ```
//!
//! A unit means one thing, and a text that could mean two is an [`Error`] that names both.
//!
//! This crate serves the workspace's own. Any release may change it.

mod dimension;
mod error;
mod label;
pub mod number;
mod scan;
mod symbols;
mod system;
mod text;
mod unit;

pub use dimension::Dimension;
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use error::{Mismatch, Misuse};
pub use scan::parse_quantity;
#[doc(hidden)]
pub use scan::{names_in, scan};
#[doc(hidden)]
pub use symbols::spellings;
#[doc(hidden)]
pub use system::{System, common_units};
#[doc(hidden)]
pub use text::{MINUS, is_space, is_symbol_char};
#[doc(hidden)]
pub use unit::Basis;
pub use unit::Unit;
