//! Reading and writing users' files: bounded reads, text in any common encoding, and writes that
//! never damage an old file.

mod read;
mod text;
mod write;

pub(crate) use read::{FILE_LIMIT, name, read, read_text};
pub(crate) use text::decode;
pub(crate) use write::{write, write_with};
