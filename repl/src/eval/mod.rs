//! From a tree to an answer: arithmetic, queries and tables.
//!
//! A [`Scope`] has the names and the settings. For each line it makes an `Evaluator`, whose methods
//! stand in the file of their subject.

mod advice;
mod arithmetic;
mod calculation;
mod degrees;
mod doubt;
mod error_bar;
mod evaluator;
mod expression;
mod operand;
mod place;
mod quantity;
mod query;
mod request;
mod scope;
mod series;
mod statement;
mod values;
mod weight;

pub(crate) use quantity::Quantity;
pub(crate) use request::Request;
pub(crate) use scope::{Names, Probe, Scope, Value};
pub(crate) use statement::siblings;
pub(crate) use values::Values;
pub(crate) use weight::Sense;
