//! Names that remember their lines, and the one way to run those lines again.
//!
//! The [`record`] keeps each [`line`](mod@line) with the slots that it reads and fills. A [`schedule`] picks the lines
//! that follow from some slots, and a [`rerun`] runs them without touching the record. A [`search`]
//! does that for each point that its [`method`] tries, a sweep for each of its rows, and [`stepping`]
//! for each error bar. The [`Session`] answers statements, and keeps the record.

mod draft;
mod given;
mod line;
mod method;
mod record;
mod requirement;
mod rerun;
mod run;
mod schedule;
mod search;
mod session;
mod stepping;
mod trial;
mod uncertain;
mod unknown;

pub(crate) use given::{Given, fit, lost_error_bar};
pub(crate) use line::SlotId;
pub(crate) use record::{Assignment, Content, Worksheet};
pub(crate) use rerun::Rerun;
pub(crate) use schedule::Schedule;
pub(crate) use session::Session;
pub(crate) use stepping::Stepping;
