//! What the fuzz targets share. Each target is a file in `examples`, and `fuzz/run` runs them.

mod mutate;

use std::fs;
use std::io::{self, Cursor, Write};
use std::path::Path;
use std::sync::LazyLock;

use paracad::import::{ImportOptions, Imported};
use paracad::output::{self, Format, Options, Scale};
use paracad::values::Table;
use paracad::{Drawing, Limits, ParticularDrawing, Values, fuzzing};
use tempfile::TempDir;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// A drawing with a parameter of each kind, named as in the tables of `fixtures`.
pub static PART: LazyLock<Drawing> = LazyLock::new(|| {
    let text = "param width = 10\nparam height = 20\nparam bore = 4\nparam angle = 30
        param label = \"A\"\nparam at = (1, 2)\nparam flag = true\nparam sizes = list(1, 2)
        line from at polar angle by width";
    Drawing::parse(text).unwrap()
});

/// A temporary folder, outside which Paracad then reads nothing. A target whose input can name a
/// file must call this first.
pub fn only_folder() -> &'static Path {
    static FOLDER: LazyLock<TempDir> = LazyLock::new(|| {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("part.pcad"), "param r = 2\nC = circle((0, 0), r)").unwrap();
        fs::write(folder.path().join("logo.svg"), "<svg><path d='M0 0H9V9z'/></svg>").unwrap();
        fuzzing::confine_to(folder.path());
        folder
    });
    FOLDER.path()
}

/// Limits that end an endless loop within milliseconds.
pub fn small_limits() -> Limits {
    let mut limits = Limits::default();
    (limits.entities, limits.steps) = (1000, 20_000);
    limits
}

/// A number below `count` that depends on every byte. It varies a target's options, and leaves its
/// input an ordinary file that the `paracad` command can be tried on.
pub fn choice(input: &[u8], count: usize) -> usize {
    input.iter().map(|&byte| usize::from(byte)).sum::<usize>() % count
}

/// Writes a drawing in one of the formats that are quick to make.
pub fn write(drawing: &ParticularDrawing, input: &[u8]) {
    let format = [Format::Json, Format::Svg, Format::Dxf, Format::Pdf, Format::Hpgl];
    let mut options = Options::default();
    (options.scale, options.join) = (Scale::Fit, choice(input, 3) == 0);
    let _ = output::write(drawing, format[choice(input, format.len())], &options, io::sink());
}

/// Reads an SVG or a DXF file, and writes what it holds.
pub fn import(file: &[u8]) {
    let mut options = ImportOptions::default();
    options.remove_hidden = choice(file, 2) == 0;
    (options.hatch, options.hatch_spacing) = (choice(file, 7) == 0, Some(20.0));
    let Ok(imported) = Imported::from_bytes("file", file, &options) else { return };
    if let Some(bounds) = imported.drawing.bounds() {
        let corners = [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y];
        assert!(corners.iter().all(|it| it.is_finite()), "{bounds:?}");
    }
    write(&imported.drawing, file);
}

/// Reads a table, and builds [`PART`] for its first rows.
pub fn read_table(file: &[u8]) -> Option<Table> {
    let table = Table::from_bytes("table", file, PART.parameters()).ok()?;
    table.warnings().chain(table.rows().take(20).flat_map(|row| row.warnings())).for_each(drop);
    for row in table.rows().take(20) {
        let _ = (table.row(row.key()), row.values().map(|values| build_part(&values)));
    }
    Some(table)
}

/// Builds [`PART`], or words its refusal.
pub fn build_part(values: &Values) {
    let _ = PART.build_within(values, small_limits()).map_err(|error| error.to_string());
}

/// A zip archive with right checksums, which a fuzzer would never hit on.
pub fn zipped<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        archive.start_file(name, stored).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
