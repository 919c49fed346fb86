//! Writes beside the target and renames, so that a failure leaves the old file whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Replaces a file with `bytes`, and waits until they are on the disk. For what cannot be made
/// again, such as a drawing.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    replace(path, |file| {
        file.write_all(bytes)?;
        if file.metadata()?.is_file() { file.sync_data() } else { Ok(()) }
    })
}

/// Replaces a file with whatever `fill` writes. For results, which can be made again.
pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    replace(path, |file| {
        let mut buffered = BufWriter::with_capacity(1 << 16, file);
        fill(&mut buffered)?;
        buffered.flush()
    })
}

/// Missing folders are made. An error names the file.
fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let written = match fs::metadata(path) {
        // Renaming over a device or a pipe would destroy it.
        Ok(old) if !old.is_file() => {
            File::options().write(true).open(path).and_then(|mut file| fill(&mut file))
        }
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"))
        }
        // A link stays a link, and the file keeps its permissions.
        Ok(old) => fs::canonicalize(path)
            .and_then(|target| swap_in(&target, Some(old.permissions()), fill)),
        Err(_) => swap_in(path, None, fill),
    };
    written.map_err(|cause| {
        io::Error::new(cause.kind(), format!("cannot write {}: {cause}", path.display()))
    })
}

fn swap_in(
    path: &Path,
    permissions: Option<fs::Permissions>,
    fill: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        fs::create_dir_all(folder)?;
    }
    // Opened by hand because `tempfile` would make the file private to its owner.
    let mut draft = tempfile::Builder::new()
        .prefix(".paracad-")
        .make_in(folder, |path| File::create_new(path))?;
    fill(draft.as_file_mut())?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("made/plate.svg");
        write(&path, b"old").unwrap();
        let error = write_with(&path, |out| {
            out.write_all(b"half")?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("plate.svg"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }
}
