//! The classic editor, driven by the first letters of its choices and by Kurta packets, as a capture of
//! format 1 drives it.

mod constructions;
mod demonstration;
mod editing;
mod lines;
mod references;
mod screen;

use super::drafter::{Drafter, key, open_in};
use crate::editor::Editor;
use crate::tablet::capture::{EditorKind, Input};
use crate::{Drawing, Values};

fn open(text: &str, file: Option<String>) -> Editor {
    open_in(EditorKind::Classic, text, file)
}
