//! Reads with a limit, so that an endless pipe or device is refused and not swallowed.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The most bytes that any input may hold, unless its reader states less.
pub(crate) const FILE_LIMIT: u64 = 256 << 20;

/// The bytes of a file, or of standard input for `-`. An error names the file.
pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    #[cfg(fuzzing)]
    crate::fuzzing::check_may_read(path)?;
    let bytes = if is_standard_stream(path) {
        read_limited(io::stdin().lock(), 0, limit)
    } else {
        File::open(path).and_then(|file| read_limited(&file, file.metadata()?.len(), limit))
    };
    bytes.map_err(|cause| unreadable(path, cause))
}

/// The text of a file, as [`super::decode`] reads it.
pub(crate) fn read_text(path: &Path, limit: u64) -> io::Result<String> {
    super::decode(read(path, limit)?).map_err(|cause| unreadable(path, cause))
}

/// Whether a path is `-`, which stands for standard input or output.
pub(crate) fn is_standard_stream(path: impl AsRef<Path>) -> bool {
    path.as_ref() == Path::new("-")
}

/// What a message calls an input.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

fn read_limited(mut source: impl Read, expected: u64, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected.min(limit) as usize);
    source.by_ref().take(limit).read_to_end(&mut bytes)?;
    if bytes.len() as u64 == limit && source.read(&mut [0])? > 0 {
        let message = format!("it is larger than the limit of {} MiB", limit >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

fn unreadable(path: &Path, cause: io::Error) -> io::Error {
    let message = format!("cannot read {}: {cause}", path.display());
    io::Error::new(cause.kind(), message)
}
