//! From answers to text, CSV and JSON.

mod comparison;
mod csv;
mod error;
mod footnotes;
pub(crate) mod json;
mod output;
mod readout;
mod reply;
mod rows;
mod table;

pub(crate) use csv::delimited_field;
pub(crate) use error::error;
pub(crate) use footnotes::Footnotes;
pub(crate) use output::{Output, Screen, Shared, Style};
pub(crate) use readout::overview;
pub use readout::{Entry, Overview};
pub(crate) use reply::{reply, systems};
pub(crate) use table::{Cell, Column, Table};
