//! Names that remember their lines, and the one way to run those lines again.
//!
//! The [`record`] keeps each line with the slots that it reads and fills. A [`plan`] picks the lines
//! that follow from some slots, and a [`rerun`] runs them without touching the record. A [`search`]
//! does that for each point that its [`method`] tries, and a sweep for each of its rows. The
//! [`Session`] answers statements, and keeps the record.

mod given;
mod method;
mod plan;
mod record;
mod requirement;
mod rerun;
mod search;
mod session;
mod trial;

pub(crate) use given::fit;
pub(crate) use plan::Plan;
pub(crate) use record::{Cell, SlotId};
pub(crate) use rerun::Rerun;
pub(crate) use session::Session;
