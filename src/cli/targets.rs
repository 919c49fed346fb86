//! The files that a command writes, and checks on their names.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::console::{self, Usage};
use crate::files::{self, Content, is_standard_stream, real_path};
use crate::output::Format;

/// Extensions that promise a kind of content, besides those of the output formats.
const KNOWN_EXTENSIONS: [&str; 17] = [
    "bmp", "csv", "f90", "gif", "jpeg", "jpg", "ods", "pcad", "pgc", "step", "stp", "tif", "tiff",
    "tsv", "webp", "xls", "xlsx",
];

/// Replaces a file with whatever `fill` writes. `-` is standard output.
pub(super) fn write(
    path: &Path,
    content: Content,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    if is_standard_stream(path) {
        return console::output(fill);
    }
    Ok(files::write_as(path, content, fill)?)
}

/// Refuses to write over an input, by whatever path or link, or to write one file twice.
pub(super) fn refuse_overwrite(
    inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    targets: impl IntoIterator<Item = impl Into<PathBuf>>,
) -> anyhow::Result<()> {
    let inputs: Vec<_> =
        inputs.into_iter().filter_map(|path| regular_file(path.as_ref())).collect();
    let mut written = HashSet::<PathBuf>::new();
    for target in
        targets.into_iter().map(Into::into).filter(|path: &PathBuf| !is_standard_stream(path))
    {
        let name = target.display();
        if regular_file(&target).is_some_and(|target| inputs.contains(&target)) {
            bail!("{name} is an input, and would be overwritten; choose another name");
        }
        if !written.insert(real_path(&target)) {
            bail!("{name} would be written twice; choose another name");
        }
    }
    Ok(())
}

/// The ordinary file that a path leads to. Standard input may have been redirected from one.
fn regular_file(path: &Path) -> Option<PathBuf> {
    let path = if is_standard_stream(path) { Path::new("/dev/stdin") } else { path };
    Some(real_path(path)).filter(|path| path.is_file())
}

/// A recording is written as it goes, so it needs a file.
pub(super) fn check_recording(path: Option<&Path>) -> Result<(), Usage> {
    if path.is_some_and(is_standard_stream) {
        return Err(Usage("--record needs a file, not standard output".into()));
    }
    check_extension("--record", path, "capture")
}

/// Refuses a name that promises other content than `option` writes, whose own extension is `own`.
pub(super) fn check_extension(option: &str, path: Option<&Path>, own: &str) -> Result<(), Usage> {
    let Some(path) = path else { return Ok(()) };
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_telling = KNOWN_EXTENSIONS.contains(&&*extension) || Format::from_path(path).is_some();
    if is_telling && extension != own {
        let name = path.with_extension(own);
        return Err(Usage(format!(
            "{option} writes a .{own} file, not .{extension}; name it {}",
            name.display()
        )));
    }
    Ok(())
}
