//! The parts of a ZIP archive or of an old Office file, unpacked within limits.

use std::cell::Cell;
use std::collections::HashMap;
use std::io::{self, Read, Seek, SeekFrom};
use std::rc::Rc;

use cfb::CompoundFile;
use zip::ZipArchive;
use zip::result::ZipError;

use super::Archive;
use super::limits::{self, Limit};
use crate::error::{Error, Result};

/// A part, as it is unpacked.
pub(super) type Part<'a> = Box<dyn Read + 'a>;

/// A ZIP archive whose parts are whole, and within the limit.
pub(super) struct Package {
    archive: ZipArchive<Metered>,
    /// The index of each part, by its [`key`].
    indices: HashMap<Vec<u8>, usize>,
}

impl Package {
    /// Refuses an archive that unpacks to too much: first by the sizes that it states, which is
    /// quick, and then by unpacking each part, which may be larger than it says or fail its checksum.
    pub(super) fn open(file: Box<dyn Archive>) -> Result<Self> {
        let meter = Meter::default();
        let file = Metered { file, meter: meter.clone() };
        let mut archive =
            meter.within(&limits::DIRECTORY, || ZipArchive::new(file).map_err(zip))?;
        let stated = archive.decompressed_size().unwrap_or(0);
        limits::PARTS.check(stated.try_into().unwrap_or(u64::MAX))?;
        meter.within(&limits::PARTS, || {
            let mut total = 0_u64;
            for index in 0..archive.len() {
                let part = archive.by_index(index).map_err(zip)?;
                let stated = part.size();
                total = total.saturating_add(stated);
                limits::PARTS.check(total)?;
                let size = io::copy(&mut part.take(stated + 1), &mut io::sink());
                if size.map_err(Error::reading)? > stated {
                    return Err(Error::damaged("a part is larger than it says"));
                }
            }
            Ok(())
        })?;
        let indices = archive.file_names_raw().map(key).zip(0..).collect();
        Ok(Self { archive, indices })
    }

    /// The index of the part of this name.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(&key(name.as_bytes())).copied()
    }

    /// The part of this name, which must be there.
    pub(super) fn named(&mut self, name: &str, limit: &Limit) -> Result<Part<'_>> {
        let index = self.find(name).ok_or_else(|| Error::damaged(format!("it lacks {name}")))?;
        self.part(index, limit)
    }

    /// The part of this index.
    pub(super) fn part(&mut self, index: usize, limit: &Limit) -> Result<Part<'_>> {
        let part = self.archive.by_index(index).map_err(zip)?;
        limit.check(part.size())?;
        Ok(Box::new(part))
    }
}

/// The one part of an old Office file that holds its workbook.
pub(super) fn old_workbook(file: Box<dyn Archive>) -> Result<Vec<u8>> {
    let meter = Meter::default();
    let file = Metered { file, meter: meter.clone() };
    let open = || CompoundFile::open(file).map_err(Error::reading);
    let mut parts = meter.within(&limits::DIRECTORY, open)?;
    if parts.exists("EncryptedPackage") {
        return Err(Error::password());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| parts.is_stream(name));
    let name = name.ok_or_else(|| Error::damaged("it is another kind of Office file"))?;
    let mut part = parts.open_stream(name).map_err(Error::reading)?;
    limits::PARTS.check(part.len())?;
    let mut bytes = vec![0; part.len() as usize];
    part.read_exact(&mut bytes).map_err(Error::reading)?;
    Ok(bytes)
}

/// A part's name, without what writers differ in.
fn key(name: &[u8]) -> Vec<u8> {
    name.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte.to_ascii_lowercase() }).collect()
}

/// Our error for one of the archive's.
fn zip(error: ZipError) -> Error {
    match error {
        ZipError::Io(error) => Error::reading(error),
        ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Error::password(),
        other => Error::damaged(other),
    }
}

/// How many more bytes may be read, if there is a bound. It holds a library to a limit in work that
/// cannot be seen from outside, such as loading a directory or reading parts that overlap.
#[derive(Clone, Default)]
struct Meter(Rc<Cell<Option<u64>>>);

impl Meter {
    /// Does work that may read as much of the file as a limit allows.
    fn within<T>(&self, limit: &Limit, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.0.set(Some(limit.most + 1));
        let outcome = work();
        if self.0.take() == Some(0) { Err(limit.error()) } else { outcome }
    }
}

/// A file that fails when its meter runs out.
struct Metered {
    file: Box<dyn Archive>,
    meter: Meter,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.meter.0.get();
        if left == Some(0) {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let count = self.file.read(buffer)?;
        self.meter.0.set(left.map(|left| left.saturating_sub(count as u64)));
        Ok(count)
    }
}

impl Seek for Metered {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
