//! The files that are being read, which no output may harm.

use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use same_file::Handle;

use crate::error::{Error, Result};
use crate::utf16::utf8_stream;

/// The regular files that are open for reading: a command's own, and the scripts that run it.
static OPEN: Mutex<Vec<Weak<Handle>>> = Mutex::new(Vec::new());

/// A file or standard input. While it is open, [`is_input`] knows it by any name.
pub(crate) enum InputFile {
    Regular(Arc<Handle>),
    /// A pipe, a terminal or a device.
    Stream(Box<dyn Read + Send>),
}

/// Opens a file, or standard input for `-`, as a [`utf8_stream`].
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead + Send>> {
    utf8_stream(open_raw(path)?).map_err(|error| Error::file("read", path, &error))
}

/// Opens a file, or standard input for `-`. Fails if standard output goes to the same file.
pub(crate) fn open_raw(path: &Path) -> Result<InputFile> {
    let input = InputFile::open(path).map_err(|error| Error::file("read", path, &error))?;
    if let InputFile::Regular(handle) = &input {
        if Handle::stdout().is_ok_and(|output| output == **handle) {
            return Err(own_input());
        }
        let mut open = OPEN.lock().unwrap_or_else(PoisonError::into_inner);
        open.retain(|handle| handle.strong_count() > 0);
        open.push(Arc::downgrade(handle));
    }
    Ok(input)
}

/// Keeps any output from replacing a configuration file, for as long as the result is held.
pub(crate) fn guard(path: &Path) -> Option<InputFile> {
    path.is_file().then(|| open_raw(path).ok()).flatten()
}

/// Whether a file is being read.
pub(super) fn is_input(file: &Handle) -> bool {
    let open = OPEN.lock().unwrap_or_else(PoisonError::into_inner);
    open.iter().filter_map(Weak::upgrade).any(|input| *input == *file)
}

pub(super) fn own_input() -> Error {
    Error::usage("the output would replace its own input: choose another file")
}

impl InputFile {
    /// Of a regular file, in bytes.
    pub(super) fn size(&self) -> Option<u64> {
        let Self::Regular(handle) = self else { return None };
        handle.as_file().metadata().ok().map(|metadata| metadata.len())
    }

    fn open(path: &Path) -> io::Result<Self> {
        let is_regular = |file: &File| file.metadata().is_ok_and(|metadata| metadata.is_file());
        if path == "-" {
            return Ok(match Handle::stdin() {
                Ok(handle) if is_regular(handle.as_file()) => Self::Regular(Arc::new(handle)),
                _ => Self::Stream(Box::new(io::stdin())),
            });
        }
        Ok(match File::open(path)? {
            file if is_regular(&file) => Self::Regular(Arc::new(Handle::from_file(file)?)),
            file => Self::Stream(Box::new(file)),
        })
    }
}

impl Read for InputFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Regular(handle) => handle.as_file().read(buffer),
            Self::Stream(stream) => stream.read(buffer),
        }
    }
}

impl Seek for InputFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        match self {
            Self::Regular(handle) => handle.as_file().seek(to),
            Self::Stream(_) => Err(io::ErrorKind::NotSeekable.into()),
        }
    }
}
