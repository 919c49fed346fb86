//! The start of a file, as bytes and as text: all that is needed to tell its kind.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// How many bytes of a file are looked at.
pub(super) const OPENING_LENGTH: usize = 64 << 10;

/// As much of a file as is looked at.
pub(super) fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)?.take(OPENING_LENGTH as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// The start of a file.
pub(super) struct Opening<'a> {
    pub(super) bytes: &'a [u8],
    /// Trimmed, and without NULs, so that UTF-16 is read even if it has no BOM.
    pub(super) text: String,
}

impl<'a> Opening<'a> {
    pub(super) fn of(bytes: &'a [u8]) -> Self {
        let bytes = &bytes[..bytes.len().min(OPENING_LENGTH)];
        let (text, ..) = encoding_rs::UTF_8.decode(bytes);
        Self { bytes, text: text.replace('\0', "").trim().into() }
    }

    /// The rest of the first line, if that starts with `word` in either case.
    pub(super) fn first_line_after(&self, word: &str) -> Option<&str> {
        let (start, rest) = self.lines().next()?.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then(|| rest.trim())
    }

    pub(super) fn starts_with(&self, signatures: &[&[u8]]) -> bool {
        signatures.iter().any(|signature| self.bytes.starts_with(signature))
    }

    /// Its lines, trimmed, less blank ones and `#` comments.
    pub(super) fn lines(&self) -> impl Iterator<Item = &str> {
        let lines = self.text.split(['\r', '\n']).map(str::trim);
        lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
    }
}
