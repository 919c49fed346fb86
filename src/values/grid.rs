//! The filled cells of a text file or a worksheet, before anything is known of their meaning.

use std::ops::RangeInclusive;

use super::ValuesError;

/// The most rows in a table.
pub(super) const ROW_LIMIT: usize = 1_000_000;
/// The most filled cells in a table.
const CELL_LIMIT: usize = 5_000_000;
/// The most columns in a table, which is as many as a worksheet has.
const COLUMN_LIMIT: usize = 16_384;
/// The most bytes in a table's file, and the most text in its cells.
pub(super) const SIZE_LIMIT: usize = 64 << 20;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Cell {
    /// As someone typed it.
    Text(String),
    /// A worksheet's number, and the text that its format shows.
    Number { value: f64, shown: Box<str> },
    /// A worksheet's date or time, as it is shown.
    Date(String),
    /// A cell with no usable value, and why.
    Fault(String),
}

impl Cell {
    /// `shown` is empty for the general format.
    pub(super) fn number(value: f64, shown: &str) -> Self {
        let shown = trimmed(shown);
        let shown = if shown.is_empty() { value.to_string().into() } else { shown.into() };
        Self::Number { value, shown }
    }

    pub(super) fn boolean(truth: bool) -> Self {
        Self::Text(truth.to_string())
    }

    pub(super) fn error(error: &str) -> Self {
        Self::Fault(format!("the cell holds the error {error}"))
    }

    /// A spreadsheet's errors survive as text in a CSV file, and where values were pasted.
    pub(super) fn text_or_error(text: &str) -> Self {
        let text = trimmed(text);
        if Self::is_error(text) { Self::error(text) } else { Self::Text(text.into()) }
    }

    /// `#REF!` and `#NAME?` in any language, `#N/A`, the `####` of a narrow column, or `Err:502`.
    pub(super) fn is_error(text: &str) -> bool {
        match text.strip_prefix('#') {
            Some("N/A" | "NV" | "N/D" | "N/B" | "Н/Д") => true,
            Some(word) if word.len() > 2 && word.bytes().all(|byte| byte == b'#') => true,
            Some(word) => word.strip_suffix(['!', '?']).is_some_and(|word| {
                word.len() > 2 && word.chars().all(|it| it.is_uppercase() || "/0¡¿".contains(it))
            }),
            None => text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok()),
        }
    }

    /// Whether it starts as a number does, and not as a heading or a comment.
    pub(super) fn is_number_like(&self) -> bool {
        let unsigned = self.text().trim_start_matches(['=', '-', '−', '+', '.', ',', '(', ' ']);
        matches!(self, Self::Number { .. }) || unsigned.starts_with(char::is_numeric)
    }

    pub(super) fn text(&self) -> &str {
        match self {
            Self::Text(text) | Self::Date(text) | Self::Fault(text) => text,
            Self::Number { shown, .. } => shown,
        }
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
    pub(super) hidden_lines: Vec<RangeInclusive<usize>>,
    pub(super) hidden_columns: Vec<RangeInclusive<usize>>,
    /// About how it was read.
    pub(super) warnings: Vec<String>,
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

/// Those of `places`, which are in order, that lie in one of the ranges.
pub(super) fn within(
    mut ranges: Vec<RangeInclusive<usize>>,
    places: impl Iterator<Item = usize>,
) -> Vec<usize> {
    ranges.sort_by_key(|range| *range.start());
    let mut ranges = ranges.iter().peekable();
    let is_within = |place: &usize| {
        while ranges.next_if(|range| range.end() < place).is_some() {}
        ranges.peek().is_some_and(|range| range.contains(place))
    };
    places.filter(is_within).collect()
}

/// Whether the cells only number their rows, from 0 or from 1.
pub(super) fn is_count<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> bool {
    let counts_from =
        |first: usize| cells.clone().zip(first..).all(|(it, n)| it.text().parse() == Ok(n));
    counts_from(0) || counts_from(1)
}

/// Without the spaces and invisible characters that gather round pasted text.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}'..='\u{200f}')
    })
}
