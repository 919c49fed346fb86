//! The manual, held against the binary and against itself.

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod links;
#[cfg(unix)]
mod walkthroughs;

use std::path::{Path, PathBuf};

/// A file or folder of the repository.
fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}
