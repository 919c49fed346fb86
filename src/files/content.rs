//! What a file holds, so that nothing a user made is replaced by content of another kind.

use std::io;
use std::path::Path;

use super::kind::{FileKind, head};

/// The kinds of content that may not replace each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Drawing,
    Step,
    Table,
    Workbook,
    Capture,
    /// Anything else, such as an output that can be made again.
    Other,
}

impl Content {
    /// Refuses to let this content replace a drawing, a table or a capture of another kind.
    pub(crate) fn check_may_replace(self, path: &Path) -> io::Result<()> {
        let noun = match Self::of_file(path) {
            old if old == self => return Ok(()),
            Self::Other => return Ok(()),
            Self::Drawing => "a drawing",
            Self::Step => "a STEP drawing",
            Self::Table => "a table",
            Self::Workbook => "a workbook",
            Self::Capture => "a capture",
        };
        let message = format!(
            "{} holds {noun}, which would be lost; choose another name, or delete it first",
            path.display()
        );
        Err(io::Error::new(io::ErrorKind::AlreadyExists, message))
    }

    fn of_file(path: &Path) -> Self {
        // What cannot be read is judged by its extension.
        let head = if path.is_file() { head(path).unwrap_or(vec![0]) } else { Vec::new() };
        let extension = super::real_path(path).extension().map(|it| it.to_ascii_lowercase());
        Self::of(&head, &extension.unwrap_or_default().to_string_lossy())
    }

    /// What the first bytes say for certain comes first, then the extension, and then likeness.
    fn of(head: &[u8], extension: &str) -> Self {
        let kind = FileKind::by_signature(head).unwrap_or_else(|| match extension {
            "pcad" => FileKind::Drawing,
            "capture" => FileKind::Capture,
            "csv" | "tsv" | "tab" => FileKind::Table,
            "xlsx" | "xlsm" | "xlsb" | "xls" | "ods" => FileKind::Workbook,
            _ => FileKind::of(head),
        });
        match kind {
            FileKind::Drawing => Self::Drawing,
            FileKind::Step => Self::Step,
            FileKind::Table => Self::Table,
            FileKind::Workbook => Self::Workbook,
            FileKind::Capture | FileKind::Log(_) => Self::Capture,
            _ => Self::Other,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn content_is_known_under_any_name() {
        let utf16: Vec<u8> =
            "\u{feff}paracad 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (head, extension, content) in [
            (&b"# A plate.\nParacad 1\n"[..], "svg", Content::Drawing),
            (&utf16, "bak", Content::Drawing),
            (b"param r = 5\ncircle((0,0),r)", "", Content::Drawing),
            (b"circle((0,0),5)", "txt", Content::Drawing),
            (b"# only a comment", "pcad", Content::Drawing),
            (b"paracad-capture 1\n", "txt", Content::Capture),
            (b"ISO-10303-21;\n", "pcad", Content::Step),
            (b"r\n5\n", "csv", Content::Table),
            (b"size\tr\nS\t5\n", "txt", Content::Table),
            (b"PK\x03\x04", "", Content::Workbook),
            (b"\xD0\xCF\x11\xE0", "svg", Content::Workbook),
            (b"<?xml version='1.0'?>\n<office:document xmlns:svg=''>", "fods", Content::Workbook),
            (b"PU0,0;\nPD1,1;\n", "plt", Content::Other),
            (b"IN;SP1;\nPU0,0;PD1,1;\n", "txt", Content::Other),
            (b"some notes", "txt", Content::Other),
            (b"\n", "pcad", Content::Other),
        ] {
            assert_eq!(Content::of(head, extension), content, "{}", head.escape_ascii());
        }
    }
}
