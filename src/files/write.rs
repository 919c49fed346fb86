//! Writes beside the target and renames, so that a failure leaves the old file whole.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::{Content, real_path};

/// Whether a write must survive a power cut.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Durability {
    Synced,
    Cached,
}

/// Replaces a file with `bytes`, and waits until they and the file's name are on the disk. For what
/// cannot be made again, such as a drawing.
pub(crate) fn save(path: &Path, content: Content, bytes: &[u8]) -> io::Result<()> {
    replace(path, content, Durability::Synced, |out| out.write_all(bytes))
}

/// Replaces a file with whatever `fill` writes. For outputs, which can be made again.
pub(crate) fn write_with(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write_as(path, Content::Other, fill)
}

/// Like [`write_with`], for an output that is itself a drawing or a table, and may replace one.
pub(crate) fn write_as(
    path: &Path,
    content: Content,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    replace(path, content, Durability::Cached, fill)
}

/// Waits until the names in a folder are on the disk, where the system can say so.
pub(crate) fn sync_folder(folder: &Path) -> io::Result<()> {
    // Windows cannot open a folder, and neither can a user who may only write in it.
    let Ok(opened) = File::open(folder) else { return Ok(()) };
    opened.sync_all().or_else(|cause| match cause.kind() {
        ErrorKind::InvalidInput | ErrorKind::Unsupported => Ok(()),
        _ => Err(cause),
    })
}

/// Missing folders are made. An error names the file.
fn replace(
    path: &Path,
    content: Content,
    durability: Durability,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    content.check_may_replace(path)?;
    let written = match fs::metadata(path) {
        _ if path == Path::new("-") => {
            Err(io::Error::other("this cannot go to standard output; name a file"))
        }
        // Renaming over a device or a pipe would destroy it.
        Ok(old) if !old.is_file() => {
            File::options().write(true).open(path).and_then(|file| buffered(&file, fill))
        }
        Ok(old) if old.permissions().readonly() => {
            Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"))
        }
        Err(cause) if cause.kind() != ErrorKind::NotFound => Err(cause),
        // A link stays a link, even one to a file that is not there yet.
        old if path.is_symlink() => swap_in(&real_path(path), old.ok(), durability, fill),
        old => swap_in(path, old.ok(), durability, fill),
    };
    written.map_err(|cause| {
        io::Error::new(cause.kind(), format!("cannot write {}: {cause}", path.display()))
    })
}

fn buffered(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    fill(&mut out)?;
    out.flush()
}

fn swap_in(
    path: &Path,
    old: Option<Metadata>,
    durability: Durability,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let folders: Vec<&Path> = path.ancestors().skip(1).map(or_current).collect();
    let missing = folders.iter().take_while(|folder| !folder.is_dir()).count();
    let folder = folders.first().copied().unwrap_or(Path::new("."));
    let temporary = create_in(folder)
        .map_err(|cause| blame_folder(cause, folders.get(missing).unwrap_or(&folder)))?;
    buffered(temporary.as_file(), fill)?;
    if let Some(old) = &old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    if durability == Durability::Cached {
        return temporary.persist(path).map(drop).map_err(|failure| failure.error);
    }
    temporary.as_file().sync_data()?;
    if old.as_ref().is_some_and(has_hard_links) {
        return copy_in_place(temporary, path);
    }
    temporary.persist(path)?;
    folders.into_iter().take(missing + 1).try_for_each(sync_folder)
}

fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

fn create_in(folder: &Path) -> io::Result<NamedTempFile> {
    if !folder.is_dir() {
        fs::create_dir_all(folder)?;
    }
    // Opened by hand because `tempfile` would make the file private to its owner.
    tempfile::Builder::new().prefix(".paracad-").make_in(folder, |path| File::create_new(path))
}

/// The file itself may be writable, so "permission denied" alone would mislead.
fn blame_folder(cause: io::Error, folder: &Path) -> io::Error {
    match cause.kind() {
        kind @ (ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem) => {
            let folder = real_path(folder);
            io::Error::new(kind, format!("the folder {} is read-only", folder.display()))
        }
        _ => cause,
    }
}

#[cfg(unix)]
fn has_hard_links(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_hard_links(_: &Metadata) -> bool {
    false
}

/// A rename would leave the file's other names with the old content. The copy stays if this fails.
fn copy_in_place(mut copy: NamedTempFile, path: &Path) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    copy.rewind()?;
    let copied = io::copy(&mut copy, &mut file).and_then(|length| file.set_len(length));
    copied.and_then(|()| file.sync_data()).or_else(|cause| {
        let (_, kept) = copy.keep()?;
        Err(io::Error::new(cause.kind(), format!("{cause}; it is whole in {}", kept.display())))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("made/plate.svg");
        save(&path, Content::Other, b"old").unwrap();
        let error = write_with(&path, |out| {
            out.write_all(b"half")?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(error.unwrap_err().to_string().contains("plate.svg"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn saving_through_a_link_keeps_the_link() {
        let folder = tempfile::tempdir().unwrap();
        let [soft, hard, file] = ["soft", "hard", "parts/a.pcad"].map(|it| folder.path().join(it));
        std::os::unix::fs::symlink("parts/a.pcad", &soft).unwrap();
        for text in ["a = 1", "a = 1000"] {
            save(&soft, Content::Drawing, text.as_bytes()).unwrap();
            assert!(soft.is_symlink());
            assert_eq!(fs::read_to_string(&file).unwrap(), text);
        }
        fs::hard_link(&file, &hard).unwrap();
        save(&hard, Content::Drawing, b"a = 2").unwrap();
        assert_eq!(fs::read_to_string(&file).unwrap(), "a = 2");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[cfg(unix)]
    #[test]
    fn a_circle_of_links_is_refused_and_kept() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("a.pcad");
        std::os::unix::fs::symlink("a.pcad", &link).unwrap();
        assert!(save(&link, Content::Drawing, b"a = 1").is_err() && link.is_symlink());
    }
}
