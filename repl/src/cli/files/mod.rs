//! Reading text as people save it, and writing files whole or not at all.

mod atomic;
mod input;
mod lines;
mod save;
mod table;

pub(crate) use atomic::{AtomicFile, is_standard_output};
pub(crate) use input::{guard, open};
pub(crate) use lines::Lines;
pub(crate) use save::{save, save_as};
pub(crate) use table::{Progress, TableFile};
