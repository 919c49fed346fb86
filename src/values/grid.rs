//! The filled cells of a text file or a worksheet, before anything is known of their meaning.

use super::ValuesError;

/// The most rows in a table.
pub(super) const ROW_LIMIT: usize = 1_000_000;
/// The most filled cells in a table.
const CELL_LIMIT: usize = 5_000_000;
/// The most columns in a table, which is as many as a worksheet has.
const COLUMN_LIMIT: usize = 16_384;
/// The most bytes in a table's file, and the most text in its cells.
pub(super) const SIZE_LIMIT: usize = 64 << 20;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Cell {
    /// As someone typed it.
    Text(String),
    /// A worksheet's number, spelt plainly.
    Number(String),
    /// A worksheet's date, as year-month-day.
    Date(String),
    /// A cell with no usable value, and why.
    Fault(String),
}

impl Cell {
    pub(super) fn text(&self) -> &str {
        let (Self::Text(text) | Self::Number(text) | Self::Date(text) | Self::Fault(text)) = self;
        text
    }
}

/// A row that has something in it.
#[derive(Debug, Clone)]
pub(super) struct GridRow {
    /// The line of the file or the row of the worksheet, from 1.
    pub(super) line: usize,
    /// Each filled cell with its column, in order. A stray cell far away costs nothing.
    pub(super) cells: Vec<(usize, Cell)>,
}

impl GridRow {
    pub(super) fn cell(&self, column: usize) -> Option<&Cell> {
        let index = self.cells.binary_search_by_key(&column, |(column, _)| *column).ok()?;
        Some(&self.cells[index].1)
    }
}

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub(super) rows: Vec<GridRow>,
    cells: usize,
    bytes: usize,
}

impl Grid {
    /// Adds a cell, unless it is blank. Cells come in reading order.
    pub(super) fn push(
        &mut self,
        line: usize,
        column: usize,
        cell: Cell,
    ) -> Result<(), ValuesError> {
        if cell.text().is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.line != line) {
            self.rows.push(GridRow { line, cells: Vec::new() });
        }
        self.insert(self.rows.len() - 1, column, cell)
    }

    /// Fills a cell of the row at `index`, if it is empty.
    pub(super) fn insert(
        &mut self,
        index: usize,
        column: usize,
        cell: Cell,
    ) -> Result<(), ValuesError> {
        self.cells += 1;
        self.bytes += cell.text().len();
        self.check_limits(column)?;
        let cells = &mut self.rows[index].cells;
        if let Err(place) = cells.binary_search_by_key(&column, |(column, _)| *column) {
            cells.insert(place, (column, cell));
        }
        Ok(())
    }

    fn check_limits(&self, column: usize) -> Result<(), ValuesError> {
        let limits = [
            (self.rows.len(), ROW_LIMIT, "rows"),
            (self.cells, CELL_LIMIT, "filled cells"),
            (column + 1, COLUMN_LIMIT, "columns"),
            (self.bytes, SIZE_LIMIT, "bytes of text"),
        ];
        match limits.into_iter().find(|(count, limit, _)| count > limit) {
            Some((_, limit, what)) => Err(ValuesError::new(format!(
                "the table is over the limit of {limit} {what}; split it"
            ))),
            None => Ok(()),
        }
    }
}

/// Without the spaces and invisible marks that gather round pasted text.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|sign: char| {
        sign.is_whitespace() || matches!(sign, '\u{feff}' | '\u{200b}'..='\u{200f}')
    })
}
