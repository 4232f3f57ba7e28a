//! An answer in a file.

use std::io::{self, Write};
use std::path::Path;

use super::AtomicFile;
use crate::answer::Reply;
use crate::error::{Result, Status};
use crate::render::{self, Output, Shared};
use crate::settings::Settings;

/// Writes a reply to a file. A table is kept even if some of its rows were refused.
pub(crate) fn save(path: &Path, reply: Reply, settings: &Settings) -> Result<()> {
    save_as(AtomicFile::create(path)?, |out| match render::reply(reply, settings, out) {
        Err(error) if error.stops || error.status() != Status::Refused => Err(error),
        whole => Ok(whole),
    })?
}

/// Fills a file, which takes its name only if `write` succeeds.
pub(crate) fn save_as<T>(
    draft: AtomicFile,
    write: impl FnOnce(&mut Output) -> Result<T>,
) -> Result<T> {
    let draft = Shared::new(draft);
    let mut out = Output::new(draft.boxed(), Box::new(io::stderr()));
    let written = write(&mut out)?;
    out.flush()?;
    drop(out);
    draft.into_inner().map_or(Ok(()), AtomicFile::commit)?;
    Ok(written)
}
