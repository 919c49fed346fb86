//! Reading and writing users' files: bounded reads, text in any common encoding, and writes that
//! never damage an old file.

mod content;
mod kind;
mod path;
mod pattern;
mod read;
mod text;
mod write;

pub(crate) use content::Content;
pub(crate) use kind::{COMPOUND_FILE, FileKind, GZIP, ZIP};
pub(crate) use path::real_path;
pub(crate) use pattern::{PatternPart, fill_gaps, pattern_parts, sheet_path};
pub(crate) use read::{FILE_LIMIT, is_standard_stream, name, read, read_text};
pub(crate) use text::decode;
pub(crate) use write::{save, sync_folder, write_as, write_with};
