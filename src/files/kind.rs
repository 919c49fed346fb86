//! Tells what kind of file some bytes are. Names are not consulted: standard input has none, and
//! `.plt` has been used for many things.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::{fmt, io};

use flate2::read::GzDecoder;

use crate::serial_log::{Certainty, LogTool};

/// How much of a file is looked at.
const OPENING: usize = 64 << 10;

/// How a gzip file starts.
pub(crate) const GZIP: &[u8] = b"\x1f\x8b";
/// How a zip archive starts, such as an xlsx or an ods file.
pub(crate) const ZIP: &[u8] = b"PK\x03\x04";
/// How Microsoft's compound files start, such as an xls file.
pub(crate) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
/// How encapsulated PostScript starts when it holds a preview.
const EPS_WITH_PREVIEW: &[u8] = b"\xc5\xd0\xd3\xc6";

/// A kind of file. It displays as what follows "is".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FileKind {
    /// It reads like one, and may yet not parse.
    Drawing,
    Step,
    Capture,
    /// Another tool's log of a serial line.
    Log(&'static LogTool),
    Hpgl,
    Svg,
    Dxf,
    Json,
    Table,
    Workbook,
    /// A format that no command reads, by its name.
    Other(&'static str),
    /// Bytes that nothing recognises, and that are not text.
    Binary,
    /// Text that nothing recognises.
    Text,
    Empty,
}

use FileKind::{
    Binary, Capture, Drawing, Dxf, Empty, Hpgl, Json, Log, Other, Step, Svg, Table, Text, Workbook,
};

type Recogniser = (FileKind, fn(&Opening) -> bool);

/// What the start of a file says for certain, even if the rest looks like a log. In each table the
/// first match wins.
const CONTAINERS: &[Recogniser] = &[
    (Empty, |file| file.bytes.trim_ascii().is_empty()),
    (Other("a PNG image"), |file| file.bytes.starts_with(b"\x89PNG")),
    (Other("a JPEG image"), |file| file.bytes.starts_with(b"\xff\xd8\xff")),
    (Other("a GIF image"), |file| file.starts_with(&[b"GIF87a", b"GIF89a"])),
    (Other("a TIFF image"), |file| file.starts_with(&[b"II*\0", b"MM\0*"])),
    (Svg, is_svgz),
    (Other("compressed with gzip"), |file| file.bytes.starts_with(GZIP)),
    (Workbook, |file| file.starts_with(&[ZIP, COMPOUND_FILE])),
    (Workbook, |file| file.text.starts_with('<') && file.text.contains("<office:document")),
    (Other("DWG"), |file| file.bytes.starts_with(b"AC10") && file.bytes.get(6) == Some(&0)),
];

/// What the start of any other file says for certain.
const SIGNATURES: &[Recogniser] = &[
    (Other("PDF"), |file| file.text.starts_with("%PDF")),
    (Other("PostScript"), is_postscript),
    (Svg, is_svg),
    (Other("XML or HTML"), is_markup),
    (Dxf, is_dxf),
    (Step, |file| file.first_line_after("ISO-10303-21").is_some()),
    (Capture, |file| file.first_line_after("paracad-capture").is_some()),
    (Drawing, |file| file.first_line_after("paracad").is_some_and(|it| it.parse::<u32>().is_ok())),
    (Json, |file| file.text.strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('"'))),
    (Other("Fortran"), |file| file.text.starts_with("! ")),
    (Hpgl, |file| file.text.starts_with("IN;") && is_surely_hpgl(file)),
];

/// What a file without a signature is most like.
const GUESSES: &[Recogniser] = &[
    (Json, |file| file.text.starts_with(['{', '[']) && file.text.contains('"')),
    (Table, |file| is_regular_table(file) && !file.lines().skip(1).any(has_letter)),
    (Hpgl, is_surely_hpgl),
    (Other("Gerber"), is_gerber),
    (Other("an Excellon drill file"), |file| file.lines().take(9).any(|line| line == "M48")),
    (Drawing, |file| !is_binary(file) && file.lines().next().is_some_and(is_entry)),
    (Table, is_regular_table),
    (Other("G-code"), is_gcode),
    (Drawing, |file| !is_binary(file) && file.lines().any(is_definition)),
    (Hpgl, is_likely_hpgl),
    (Binary, is_binary),
    (Table, |file| delimiters(file, 2).next().is_some()),
    (Empty, |file| file.text.is_empty()),
];

impl FileKind {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let file = Opening::of(bytes);
        let guess = || file.log(Certainty::Guess).or_else(|| file.first_match(GUESSES));
        file.by_signature().or_else(guess).unwrap_or(Text)
    }

    /// The kind of a file, from as much of it as need be read.
    pub(crate) fn of_file(path: &Path) -> io::Result<Self> {
        Ok(Self::of(&head(path)?))
    }

    /// The kind, if there is no doubt of it.
    pub(super) fn by_signature(bytes: &[u8]) -> Option<Self> {
        Opening::of(bytes).by_signature()
    }
}

impl fmt::Display for FileKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Drawing => "a Paracad drawing",
            Step => "a STEP file",
            Capture => "a capture",
            Log(tool) => return tool.fmt(f),
            Hpgl => "HP-GL",
            Svg => "SVG",
            Dxf => "DXF",
            Json => "JSON",
            Table => "a table",
            Workbook => "a workbook or an archive",
            Other(name) => name,
            Binary => "binary data",
            Text => "plain text",
            Empty => "empty",
        })
    }
}

/// As much of a file as is looked at.
pub(super) fn head(path: &Path) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path)?.take(OPENING as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// The start of a file.
struct Opening<'a> {
    bytes: &'a [u8],
    /// Trimmed, and without NULs, so that UTF-16 is read even if it has no BOM.
    text: String,
}

impl<'a> Opening<'a> {
    fn of(bytes: &'a [u8]) -> Self {
        let bytes = &bytes[..bytes.len().min(OPENING)];
        let (text, ..) = encoding_rs::UTF_8.decode(bytes);
        Self { bytes, text: text.replace('\0', "").trim().into() }
    }

    fn by_signature(&self) -> Option<FileKind> {
        self.first_match(CONTAINERS)
            .or_else(|| self.log(Certainty::Signature))
            .or_else(|| self.first_match(SIGNATURES))
    }

    fn log(&self, certainty: Certainty) -> Option<FileKind> {
        LogTool::of(self.lines(), certainty).map(Log)
    }

    fn first_match(&self, table: &[Recogniser]) -> Option<FileKind> {
        table.iter().find(|(_, recognises)| recognises(self)).map(|&(kind, _)| kind)
    }

    /// The rest of the first line, if that starts with `word` in either case.
    fn first_line_after(&self, word: &str) -> Option<&str> {
        let (start, rest) = self.lines().next()?.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then(|| rest.trim())
    }

    fn starts_with(&self, signatures: &[&[u8]]) -> bool {
        signatures.iter().any(|signature| self.bytes.starts_with(signature))
    }

    /// Its lines, trimmed, less blank ones and `#` comments.
    fn lines(&self) -> impl Iterator<Item = &str> {
        let lines = self.text.split(['\r', '\n']).map(str::trim);
        lines.filter(|line| !line.is_empty() && !line.starts_with('#'))
    }
}

/// It may follow a printer's job control, or the header of a preview.
fn is_postscript(file: &Opening) -> bool {
    file.text.starts_with("%!")
        || file.bytes.starts_with(EPS_WITH_PREVIEW)
        || file.lines().take(20).any(|line| line.trim_start_matches('\x04').starts_with("%!PS"))
}

fn is_svg(file: &Opening) -> bool {
    file.text.starts_with('<') && file.text.contains("svg")
}

fn is_svgz(file: &Opening) -> bool {
    let mut unpacked = Vec::new();
    // Only the start is here, so unpacking may end in an error.
    _ = GzDecoder::new(file.bytes).take(OPENING as u64).read_to_end(&mut unpacked);
    is_svg(&Opening::of(&unpacked))
}

fn is_markup(file: &Opening) -> bool {
    file.starts_with(&[b"<?", b"<!"]) || file.text.starts_with('<') && file.text.contains("</")
}

/// Comments, in groups of code 999, may come before the first section.
fn is_dxf(file: &Opening) -> bool {
    let code = file.lines().next().and_then(|code| code.parse::<u16>().ok());
    let mut groups = file.lines().zip(file.lines().skip(1));
    file.bytes.starts_with(b"AutoCAD Binary DXF")
        || code.is_some() && groups.any(|(code, value)| code.parse() == Ok(0) && value == "SECTION")
}

fn is_gerber(file: &Opening) -> bool {
    let is_command = |line: &str| ["%FS", "%MO", "G04"].iter().any(|code| line.starts_with(code));
    file.lines().any(|line| is_command(line) && line.trim_end_matches('%').ends_with('*'))
}

/// Most lines that are not comments start with a word such as `G1`, and some word is a G code.
fn is_gcode(file: &Opening) -> bool {
    let starts_with_word = |line: &str, letters: &str| {
        let rest = line.strip_prefix(|it: char| letters.contains(it.to_ascii_uppercase()));
        rest.is_some_and(|rest| rest.starts_with(|it: char| it.is_ascii_digit() || it == '-'))
            && !is_definition(line)
    };
    let blocks = || file.lines().filter(|line| !line.starts_with([';', '(', '%']));
    blocks().any(|line| starts_with_word(line, "GN"))
        && blocks().filter(|line| starts_with_word(line, "GNMTSFXYZ")).count() * 2
            > blocks().count()
}

/// Whether a line starts as only a drawing's do: `units mm`, `param w = 3`, `L1 = `.
fn is_definition(line: &str) -> bool {
    let before_equals = line.split_once('=').map(|(name, _)| name.trim_end());
    before_equals.is_some_and(|name| is_name(name.trim_start_matches("param ")))
        || line.strip_prefix("units ").is_some_and(is_name)
}

/// Whether a line starts as a drawing's may. So may a line of prose.
fn is_entry(line: &str) -> bool {
    const WORDS: [&str; 8] = ["units", "param", "use", "part", "line", "for", "if", "attribute"];
    let is_keyword = |word: &str| WORDS.iter().any(|it| it.eq_ignore_ascii_case(word));
    is_definition(line)
        || line.split_once(' ').is_some_and(|(word, _)| is_keyword(word))
        || line.split_once('(').is_some_and(|(word, _)| is_name(word))
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|it| it.is_alphanumeric() || it == '_')
}

fn is_surely_hpgl(file: &Opening) -> bool {
    // A drawing's entries have these, as in `pd1 = line(...)`. HP-GL has them only in its strings.
    let mut first_instruction = file.bytes.iter().take_while(|byte| !b";\x1b".contains(byte));
    !first_instruction.any(|byte| b"=#".contains(byte)) && hp_gl::looks_like_hpgl(file.bytes)
}

/// HP-GL that starts with a banner or with noise, is in an unknown dialect, or never names a pen.
/// Any text has pairs of letters that pass for instructions, but few are written as one would be.
fn is_likely_hpgl(file: &Opening) -> bool {
    const END_OF_LABEL: u8 = 3;
    let text = file.lines().collect::<Vec<_>>().join("\n");
    let is_well_formed = |instruction: &[u8]| match instruction.trim_ascii_end() {
        [b'L', b'B', .., END_OF_LABEL] | [b'P', b'E', .., b';'] => true,
        [first, second, numbers @ ..]
            if numbers.iter().all(|it| b"0123456789+-., ;\n".contains(it)) =>
        {
            let is_upper_case = first.is_ascii_uppercase() && second.is_ascii_uppercase();
            numbers.ends_with(b";") || is_upper_case && numbers.iter().any(u8::is_ascii_digit)
        }
        _ => false,
    };
    let (mut all, mut well_formed) = (0, 0);
    for (_, range) in hp_gl::instructions(text.as_bytes()) {
        all += 1;
        well_formed += usize::from(is_well_formed(&text.as_bytes()[range]));
    }
    well_formed * 3 > all
}

/// Headings of words, over rows that are all cut into as many cells.
fn is_regular_table(file: &Opening) -> bool {
    let headings = file.lines().next().unwrap_or_default();
    !is_binary(file) && delimiters(file, 20).any(|it| headings.split(it).all(has_letter))
}

/// Those that cut each of the first `count` lines, and at least two, into the same number of cells.
fn delimiters(file: &Opening, count: usize) -> impl Iterator<Item = char> {
    [',', ';', '\t'].into_iter().filter(move |&delimiter| {
        let cuts: Vec<_> =
            file.lines().take(count).map(|it| it.matches(delimiter).count()).collect();
        cuts.len() > 1 && cuts.iter().all(|&it| it > 0 && it == cuts[0])
    })
}

fn has_letter(text: &str) -> bool {
    text.contains(|it: char| it.is_ascii_alphabetic() || !it.is_ascii())
}

fn is_binary(file: &Opening) -> bool {
    let controls = file.text.chars().filter(|it| it.is_control() && !it.is_whitespace());
    controls.count() * 20 > file.text.chars().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_is_known_by_its_content() {
        for (bytes, name) in [
            (&b"\xef\xbb\xbf<?xml version='1.0'?>\n<!-- PD1,1; -->\n<svg><path/></svg>"[..], "SVG"),
            (b"<\0s\0v\0g\0>\0", "SVG"),
            (b"<html><p>IN;SP1;PD1,1;</p></html>", "XML or HTML"),
            (b"\x1f\x8b\x08\0IN;SP1;", "compressed with gzip"),
            (b"999\r\nmade by hand\r\n  0\r\nSECTION\r\n  2\r\nENTITIES\r\n", "DXF"),
            (b"AutoCAD Binary DXF\r\n\x1a\0", "DXF"),
            (b"AC1015\0\0\0", "DWG"),
            (b"%PDF-1.7\n", "PDF"),
            (b"\x1b%-12345X@PJL ENTER LANGUAGE=POSTSCRIPT\n%!PS-Adobe-3.0\n", "PostScript"),
            (b"\x89PNG\r\n\x1a\n", "a PNG image"),
            (b"; height = 0.2\nG21\nG0 X0 Y0 (start)\nX5 Y5\nM2\n", "G-code"),
            (b"G04 copper*\n%FSLAX46Y46*%\nX0Y0D02*\nM02*\n", "Gerber"),
            (b"M48\nMETRIC\nT1C0.8\n", "an Excellon drill file"),
            (b"# a bug\nparacad-capture 1\n0 type la0,0\n", "a capture"),
            (b"size;width\nS;10\nM;20\n", "a table"),
            (b"size,r\nDN50,1\nDN80,2\nG1,3\n", "a table"),
            (b"sp,pd\n1,2\n3,4\n", "a table"),
            (b"{\"units\": \"mm\"}", "JSON"),
            (b"Inspect the blue album, and put 2 pens in; then plot it.\n", "plain text"),
            (b"ALBUM OF BLUE PLOTS\nPLEASE DO NOT BEND\n", "plain text"),
            (b"\x80\x09\x30\x00\x06\x20\xc0\x09\x30\x00\x06\x20", "binary data"),
            (b" \r\n", "empty"),
        ] {
            assert_eq!(FileKind::of(bytes).to_string(), name, "{}", bytes.escape_ascii());
        }
    }

    #[test]
    fn hpgl_is_known_however_it_starts() {
        for bytes in [
            &b"\x1b.Y\x1b.I81;;17:IN;SP1;PA0,0;LBa\nb = 1\x03"[..],
            b"\x03INCA2IP0,0,10300,7650SP2PAPU6545,6440",
            b"CI500;",
            b"LBHello\x03",
            b"PU0,0\nPD10,10\nPD20,0\n",
            b"# scale = 1\nin;sp1;pd5,5;",
            b"READY\r\n\xfe\x01IN;SP1;PU0,0;PD5,5;",
            b"\xff\xfeI\0N\0;\0P\0D\x001\0,\x001\0;\0",
        ] {
            assert_eq!(FileKind::of(bytes), Hpgl, "{}", bytes.escape_ascii());
        }
    }

    #[test]
    fn a_drawing_is_never_taken_for_anything_else() {
        let tricky = ["papd = 3", "# IN;SP1;PU;PD;\nPD1 = 2", "param pd = 4", "units mm", "G1 = 1"];
        let examples = crate::examples::DRAWINGS.iter().map(|example| example.text);
        for text in tricky.into_iter().chain(examples) {
            assert_eq!(FileKind::of(text.as_bytes()), Drawing, "{text}");
        }
    }
}
