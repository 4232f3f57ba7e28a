//! Why a workbook is not read or written.

use std::{fmt, io};

/// The result of all that can fail here.
pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a workbook is not read or written.
#[derive(Debug)]
pub enum Error {
    /// The system could not read the file.
    Read(io::Error),
    /// The system could not write the workbook's temporary file.
    Write(io::Error),
    /// The workbook is damaged, locked or over a limit. The whole message, to follow `FILE: `.
    Refused(String),
}

impl Error {
    /// A file that breaks its format's rules.
    pub(crate) fn damaged(why: impl fmt::Display) -> Self {
        // The reason may quote the file, so it is made short and harmless.
        let why: String = why.to_string().chars().filter(|c| !c.is_control()).take(120).collect();
        Self::Refused(format!(
            "it is not a readable workbook ({why}): save the sheet as CSV or .xlsx"
        ))
    }

    /// An encrypted workbook.
    pub(crate) fn password() -> Self {
        Self::Refused("the workbook has a password: save it without one, or as CSV".to_owned())
    }

    /// The system's failure to read, or else a library's complaint about what it read.
    pub(crate) fn reading(error: io::Error) -> Self {
        // The system calls a seek invalid if a damaged file sends it out of bounds.
        let is_system = error.raw_os_error().is_some();
        if is_system && error.kind() != io::ErrorKind::InvalidInput {
            Self::Read(error)
        } else {
            Self::damaged(error)
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read(error) | Self::Write(error) => error.fmt(f),
            Self::Refused(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}
