//! Reading a file that must be a drawing, or must be HP-GL, and sending the other kind to its command.

use std::path::Path;

use anyhow::bail;

use crate::Drawing;
use crate::files::{self, FILE_LIMIT};
use crate::foreign::{HPGL_LIMIT, is_hpgl};

pub(super) fn drawing(path: &Path) -> anyhow::Result<Drawing> {
    let bytes = files::read(path, FILE_LIMIT)?;
    let seems_hpgl = is_hpgl(path, &bytes) && !bytes.trim_ascii().is_empty();
    match Drawing::from_bytes(path, bytes) {
        Err(_) if seems_hpgl => {
            bail!("{} is HP-GL, not a Paracad drawing; use `paracad convert`", files::name(path))
        }
        read => Ok(read?),
    }
}

/// Almost any text has pairs of letters that pass for instructions, and would be drawn as a scribble.
pub(super) fn hpgl(path: &Path) -> anyhow::Result<Vec<u8>> {
    let bytes = files::read(path, HPGL_LIMIT)?;
    if is_hpgl(Path::new("-"), &bytes) {
        return Ok(bytes);
    }
    let (name, text) = (files::name(path), files::decode(bytes.clone()).unwrap_or_default());
    if text.trim_start().starts_with('{') {
        bail!("{name} is not HP-GL but JSON; give the drawing it came from to `paracad build`");
    }
    let is_marked = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("pcad"))
        || text.lines().any(|line| line.starts_with("paracad "));
    if is_marked || Drawing::from_bytes(path, text.into()).is_ok() {
        bail!("{name} is not HP-GL but a Paracad drawing; use `paracad build`");
    }
    Ok(bytes)
}
