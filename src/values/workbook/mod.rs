//! Workbooks: xlsx, xls and ods, known by their content.
//!
//! The readers are written here because a table needs what general ones leave out: the text that a
//! cell shows, and which rows are hidden. Cells are streamed, so a sheet's stated range costs nothing.

mod archive;
mod biff;
mod format;
mod ods;
mod xls;
mod xlsx;
mod xml;

use std::ops::RangeInclusive;

use super::ValuesError;
use super::grid::{Cell, Grid};
use super::header::{Likeness, find_header};
use crate::Parameter;
use crate::files::{COMPOUND_FILE, ZIP};
use archive::Archive;

/// The most cells in the sheets that are searched, counting those that hold only a format.
const CELL_LIMIT: usize = 5_000_000;
/// How many worksheets are searched for the table.
const SHEET_LIMIT: usize = 16;

/// The cells of the visible worksheet whose header is most like the parameters; the first, of equals.
pub(super) fn read(bytes: &[u8], parameters: &[Parameter]) -> Result<Grid, ValuesError> {
    let mut search = SheetSearch { parameters, ..SheetSearch::default() };
    if bytes.starts_with(COMPOUND_FILE) {
        xls::read(bytes, &mut search)?;
    } else if bytes.starts_with(ZIP) {
        let mut archive = Archive::open(bytes)?;
        match archive.text("content.xml")? {
            Some(content) => ods::read(&content, &mut search)?,
            None => xlsx::read(&mut archive, &mut search)?,
        }
    } else {
        ods::read(str::from_utf8(bytes).map_err(unreadable)?, &mut search)?;
    }
    search.finish()
}

#[derive(Default)]
struct Worksheet {
    name: String,
    grid: Grid,
    /// The rows, from 1, and the first column of each merged cell.
    merged: Vec<(RangeInclusive<usize>, usize)>,
}

/// Keeps the best of the sheets that a reader offers, and holds every reader to the same limits.
#[derive(Default)]
struct SheetSearch<'a> {
    parameters: &'a [Parameter],
    best: Option<(Option<Likeness>, Worksheet)>,
    /// A later sheet that is as good as the best.
    equal: Option<String>,
    /// The first hidden sheet.
    hidden: Option<String>,
    sheets: usize,
    cells: usize,
}

impl SheetSearch<'_> {
    /// An empty sheet to fill and offer, if this one is to be searched.
    fn start(&mut self, name: &str, is_visible: bool) -> Option<Worksheet> {
        if !is_visible {
            self.hidden.get_or_insert_with(|| name.into());
            return None;
        }
        self.sheets += 1;
        (self.sheets <= SHEET_LIMIT)
            .then(|| Worksheet { name: name.into(), ..Worksheet::default() })
    }

    fn count_cell(&mut self) -> Result<(), ValuesError> {
        self.cells += 1;
        if self.cells > CELL_LIMIT {
            return Err(over(format!("the workbook is over the limit of {CELL_LIMIT} cells")));
        }
        Ok(())
    }

    fn offer(&mut self, sheet: Worksheet) {
        let likeness = find_header(&sheet.grid.rows, self.parameters).map(|(_, it)| it);
        match &self.best {
            Some((best, _)) if likeness < *best => {}
            Some((best, _)) if likeness == *best => {
                self.equal.get_or_insert(sheet.name);
            }
            _ => (self.best, self.equal) = (Some((likeness, sheet)), None),
        }
    }

    fn finish(self) -> Result<Grid, ValuesError> {
        let mut sheet = match (self.best, self.hidden) {
            (None | Some((None, _)), Some(hidden)) => {
                return Err(ValuesError::new(format!(
                    "no heading on a visible sheet names a parameter; sheet `{hidden}` is hidden, \
                     so show it if it holds the table"
                )));
            }
            (Some((_, sheet)), _) => sheet,
            (None, None) => return Err(unreadable("it has no worksheet")),
        };
        sheet.fill_merged()?;
        sheet.grid.warnings.extend(self.equal.map(|other| {
            format!("only sheet `{}` is read, though `{other}` has such a header too", sheet.name)
        }));
        Ok(sheet.grid)
    }
}

impl Worksheet {
    fn push(&mut self, line: usize, column: usize, cell: Cell) -> Result<(), ValuesError> {
        if self.grid.rows.last().is_some_and(|row| row.line > line) {
            return Err(unreadable("its cells are out of order"));
        }
        self.grid.push(line, column, cell)
    }

    /// A cell merged down several rows gives its value to each of them.
    fn fill_merged(&mut self) -> Result<(), ValuesError> {
        let grid = &mut self.grid;
        for (lines, column) in &self.merged {
            let Ok(first) = grid.rows.binary_search_by_key(lines.start(), |row| row.line) else {
                continue;
            };
            let Some(cell) = grid.rows[first].cell(*column).cloned() else { continue };
            for index in first + 1..grid.rows.partition_point(|row| row.line <= *lines.end()) {
                grid.insert(index, *column, cell.clone())?;
            }
        }
        Ok(())
    }
}

fn uncalculated() -> Cell {
    Cell::Fault(
        "its formula has no saved result; open the workbook in a spreadsheet and save it".into(),
    )
}

fn over(limit: String) -> ValuesError {
    ValuesError::new(format!("{limit}; save the table as CSV"))
}

fn unreadable(cause: impl std::fmt::Display) -> ValuesError {
    ValuesError::new(format!(
        "it is not a readable workbook ({cause}); save it as xlsx or CSV, with no password"
    ))
}
