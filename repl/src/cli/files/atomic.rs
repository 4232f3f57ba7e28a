//! An output file that appears whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Seek, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::input::{is_input, own_input};
use crate::error::{Error, Result};

/// More symbolic links than any system follows.
const MOST_LINKS: usize = 64;
/// So many bytes at a time are sent to the disk while the work goes on.
const STRIDE: u64 = 2 << 20;

/// A buffered writer whose file takes its name only at [`AtomicFile::commit`].
///
/// Until then the draft has no name at all. However the program ends, by an error or by a signal,
/// it leaves nothing behind and an existing file unharmed.
pub(crate) struct AtomicFile {
    writer: BufWriter<File>,
    /// As the user gave it.
    path: PathBuf,
    /// The file to replace or create. `None` for a stream, which is written directly.
    target: Option<PathBuf>,
    /// If it replaces a file: the bytes that are not yet on their way to the disk.
    unsent: Option<Range<u64>>,
}

impl AtomicFile {
    /// Fails if the file is being read.
    pub(crate) fn create(path: &Path) -> Result<Self> {
        if regular_file(path).is_some_and(|file| is_input(&file)) {
            return Err(own_input());
        }
        let (file, target) = open(path).map_err(|error| Error::file("write", path, &error))?;
        let unsent = target.as_ref().filter(|target| target.exists()).map(|_| 0..0);
        Ok(Self {
            writer: BufWriter::with_capacity(1 << 16, file),
            path: path.to_owned(),
            target,
            unsent,
        })
    }

    /// Writes a whole file in one call.
    pub(crate) fn write(path: &Path, contents: &[u8]) -> Result<()> {
        let mut file = Self::create(path)?;
        file.write_all(contents).map_err(|error| Error::file("write", path, &error))?;
        file.commit()
    }

    /// Puts the finished file in its place.
    pub(crate) fn commit(self) -> Result<()> {
        let Self { mut writer, path, target, .. } = self;
        let finished = writer.flush().and_then(|()| match target {
            Some(target) => publish(writer.get_ref(), &target),
            None => Ok(()),
        });
        finished.map_err(|error| Error::file("write", &path, &error))
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.writer.write(bytes)?;
        if let Some(unsent) = &mut self.unsent {
            unsent.end += count as u64;
            if unsent.end - unsent.start > STRIDE {
                start_saving(self.writer.get_ref(), unsent);
                unsent.start = unsent.end;
            }
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Whether a path is `-`, or names the regular file that standard output goes to.
pub(crate) fn is_standard_output(path: &Path) -> bool {
    path == "-" || regular_file(path).is_some_and(|file| Handle::stdout().is_ok_and(|o| o == file))
}

fn regular_file(path: &Path) -> Option<Handle> {
    // To open a pipe would be to wait for its other end.
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// The file to write to and, if it is a draft, the path that it is to take.
fn open(path: &Path) -> io::Result<(File, Option<PathBuf>)> {
    // With `-o /dev/stdout >> log`, the log must keep its earlier lines, and get its later ones.
    let file = regular_file(path);
    let mut streams = [Handle::stdout(), Handle::stderr()].into_iter().flatten();
    if let Some(stream) = streams.find(|stream| Some(stream) == file.as_ref()) {
        return Ok((stream.as_file().try_clone()?, None));
    }
    let target = follow_links(path);
    // Opening also tells whether the user may write there, which a rename would not ask.
    match File::options().append(true).open(&target) {
        Ok(file) if !target.is_file() || is_descriptor(&target) => return Ok((file, None)),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    Ok((tempfile::tempfile_in(folder(&target))?, Some(target)))
}

/// The path behind any symbolic links, which need not exist. It stops at an open descriptor.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| {
        Some(folder(link).join(fs::read_link(link).ok().filter(|_| !is_descriptor(link))?))
    };
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

/// Whether a path such as `/dev/fd/3` stands for a file that the user's shell has opened.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize("/dev/fd")
        .is_ok_and(|all| fs::canonicalize(folder(path)).is_ok_and(|f| f == all))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(".".as_ref())
}

/// Gives a draft a hidden name beside the target, and then the target's.
fn publish(draft: &File, target: &Path) -> io::Result<()> {
    let permissions = fs::metadata(target).ok().map(|metadata| metadata.permissions());
    let name =
        |path: &Path| link(draft, &permissions, path).or_else(|_| copy(draft, &permissions, path));
    // Not even a power cut may cost the file that is replaced. A new one does not wait for the disk.
    permissions.iter().try_for_each(|_| draft.sync_data())?;
    without_signals(|| {
        let named = tempfile::Builder::new().prefix(".fluid-").make_in(folder(target), name)?;
        named.into_temp_path().persist(target).map_err(|failure| failure.error)
    })
}

/// Starts to write some bytes to the disk, so that [`publish`] has little to wait for. It is only advice.
#[cfg(target_os = "linux")]
fn start_saving(draft: &File, bytes: &Range<u64>) {
    use nix::fcntl::{PosixFadviseAdvice, posix_fadvise};
    let (start, length) = (bytes.start as _, (bytes.end - bytes.start) as _);
    let _ = posix_fadvise(draft, start, length, PosixFadviseAdvice::POSIX_FADV_DONTNEED);
}

#[cfg(not(target_os = "linux"))]
fn start_saving(_: &File, _: &Range<u64>) {}

/// Linux can name the draft itself, on most file systems.
#[cfg(target_os = "linux")]
fn link(draft: &File, permissions: &Option<Permissions>, path: &Path) -> io::Result<()> {
    use nix::fcntl::{AT_FDCWD, AtFlags};
    use std::os::fd::AsRawFd;
    permissions.clone().map_or(Ok(()), |permissions| draft.set_permissions(permissions))?;
    let draft = PathBuf::from(format!("/proc/self/fd/{}", draft.as_raw_fd()));
    Ok(nix::unistd::linkat(AT_FDCWD, &draft, AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Option<Permissions>, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

fn copy(mut draft: &File, permissions: &Option<Permissions>, path: &Path) -> io::Result<()> {
    let mut file = File::create_new(path)?;
    let mut fill = || {
        permissions.clone().map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        draft.rewind()?;
        io::copy(&mut draft, &mut file)?;
        file.sync_data()
    };
    fill().inspect_err(|_| drop(fs::remove_file(path)))
}

/// Holds signals back until `work` is done.
#[cfg(unix)]
fn without_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    use nix::sys::signal::{SigSet, SigmaskHow};
    let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let result = work();
    before.thread_set_mask()?;
    result
}

#[cfg(not(unix))]
fn without_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    work()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_that_cannot_be_linked_is_copied_whole() {
        let folder = tempfile::tempdir().unwrap();
        let mut draft = tempfile::tempfile_in(&folder).unwrap();
        draft.write_all(b"rows").unwrap();
        let path = folder.path().join("out");
        copy(&draft, &None, &path).unwrap();
        assert_eq!(copy(&draft, &None, &path).unwrap_err().kind(), io::ErrorKind::AlreadyExists);
        assert_eq!(fs::read(path).unwrap(), b"rows");
    }
}
