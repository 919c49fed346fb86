//! Excel workbooks. Cells are streamed, so a sheet's stated range costs nothing.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::ValuesError;
use super::grid::{Cell, Grid, trimmed};
use super::header::{Likeness, find_header};
use crate::Parameter;

/// The most bytes that a workbook may unpack to.
const UNPACKED_LIMIT: u64 = 64 << 20;
/// The most bytes of styles, each of which takes far more room once it is read.
const STYLES_LIMIT: u64 = 4 << 20;
/// The most cells in the sheets that are searched, counting those that hold only a format.
const CELL_LIMIT: usize = 5_000_000;
/// The most files in a workbook.
const PART_LIMIT: usize = 10_000;
/// How many worksheets are searched for the table.
const SHEET_LIMIT: usize = 16;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Whether `bytes` start as a zip archive or as an old or encrypted Office file.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The cells of the visible worksheet whose header is most like the parameters; the first, of equals.
pub(super) fn read(bytes: &[u8], parameters: &[Parameter]) -> Result<Grid, ValuesError> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets = workbook.sheets_metadata().iter();
    let names: Vec<_> = sheets
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .take(SHEET_LIMIT)
        .collect();
    let mut best: Option<(Option<Likeness>, String, Grid)> = None;
    let mut room = CELL_LIMIT;
    for name in names {
        let grid = cells(&mut workbook, &name, &mut room)?;
        let likeness = find_header(&grid.rows, parameters).map(|(_, likeness)| likeness);
        if best.as_ref().is_none_or(|(best, ..)| likeness > *best) {
            best = Some((likeness, name, grid));
        }
    }
    let (_, name, mut grid) = best.ok_or_else(|| unreadable("it has no visible worksheet"))?;
    fill_merged(&mut grid, &workbook.merge_cells_by_sheet_name(&name).map_err(unreadable)?)?;
    Ok(grid)
}

/// Unpacks everything into nothing, since the sizes that an archive states may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ValuesError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if archive.len() > PART_LIMIT {
        return Err(over(format!("the workbook is over the limit of {PART_LIMIT} parts")));
    }
    let mut room = UNPACKED_LIMIT;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(unreadable)?;
        if size > room {
            let limit = UNPACKED_LIMIT >> 20;
            return Err(over(format!(
                "the workbook unpacks to more than the limit of {limit} MiB"
            )));
        }
        if is_styles && size > STYLES_LIMIT {
            let limit = STYLES_LIMIT >> 20;
            return Err(over(format!("the workbook's styles are over the limit of {limit} MiB")));
        }
        room -= size;
    }
    Ok(())
}

fn cells(workbook: &mut Workbook, sheet: &str, room: &mut usize) -> Result<Grid, ValuesError> {
    let (mut grid, mut last) = (Grid::default(), None);
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    while let Some(record) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
        *room = room
            .checked_sub(1)
            .ok_or_else(|| over(format!("the workbook is over the limit of {CELL_LIMIT} cells")))?;
        if last.replace(record.pos) > Some(record.pos) {
            return Err(unreadable("its cells are out of order"));
        }
        let cell = match record.value {
            DataRef::Empty if record.formula.is_some() => Cell::Fault(
                "its formula has no saved result; open the workbook in a spreadsheet and save it"
                    .into(),
            ),
            value => cell(value),
        };
        grid.push(record.pos.0 as usize + 1, record.pos.1 as usize, cell)?;
    }
    Ok(grid)
}

fn cell(value: DataRef) -> Cell {
    match value {
        DataRef::Empty => Cell::Text(String::new()),
        DataRef::Int(number) => Cell::Number(number.to_string()),
        DataRef::Float(number) => Cell::Number(as_shown(number).to_string()),
        DataRef::Bool(truth) => Cell::Text(truth.to_string()),
        DataRef::String(text) => Cell::Text(trimmed(&text).to_owned()),
        DataRef::SharedString(text) => Cell::Text(trimmed(text).to_owned()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::Date(text),
        // Day 2,958,465 is the last of the year 9999.
        DataRef::DateTime(date) if (0.0..2_958_466.0).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::Date(format!("{year:04}-{month:02}-{day:02}"))
        }
        DataRef::DateTime(_) => Cell::Fault("the cell holds an impossible date".into()),
        DataRef::Error(error) => Cell::Fault(format!("the cell holds the error {error}")),
    }
}

/// A spreadsheet shows 15 figures, and so hides that 0.1 + 0.2 is 0.30000000000000004.
fn as_shown(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// A cell merged down several rows gives its value to each of them.
fn fill_merged(grid: &mut Grid, regions: &[Dimensions]) -> Result<(), ValuesError> {
    for region in regions {
        let (top, column) = (region.start.0 as usize + 1, region.start.1 as usize);
        let Ok(first) = grid.rows.binary_search_by_key(&top, |row| row.line) else { continue };
        let Some(cell) = grid.rows[first].cell(column).cloned() else { continue };
        let end = grid.rows.partition_point(|row| row.line <= region.end.0 as usize + 1);
        for index in first + 1..end {
            grid.insert(index, column, cell.clone())?;
        }
    }
    Ok(())
}

fn over(limit: String) -> ValuesError {
    ValuesError::new(format!("{limit}; save the table as CSV"))
}

fn unreadable(cause: impl std::fmt::Display) -> ValuesError {
    ValuesError::new(format!(
        "it is not a readable xlsx workbook ({cause}); save it as xlsx or CSV, with no password"
    ))
}
