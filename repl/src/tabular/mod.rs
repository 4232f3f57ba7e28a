//! Files of rows: the one path of `batch` and `sweep`.
//!
//! The file's start shows its [`sheet`]. A [`query`] or a script chooses the [`columns`] that it
//! needs, and a [`Plan`] lays down the output. Then the rows stream through in pieces. A worker
//! reads each row, has the [`Task`] answer it, and makes its [`record`]. The records, or their
//! [`means`], are [written](mod@write). Nothing here knows of a path or a terminal.

pub(crate) mod columns;
mod error;
mod means;
mod options;
mod pipeline;
mod plan;
mod query;
mod record;
mod remarks;
pub(crate) mod sheet;
mod summary;
mod write;

pub(crate) use error::{Error, Result, brief, listed};
pub(crate) use options::{ATMOSPHERE, Format, Options};
pub(crate) use plan::{Plan, Task};
pub(crate) use query::Job;
pub(crate) use record::{Piece, Record};
pub use summary::Summary;
pub(crate) use write::{Added, Role};
