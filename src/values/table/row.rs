//! One row of a table, and the values that its cells give.

use super::Table;
use super::columns::{Column, Role};
use crate::language::{self, Notation, Unit};
use crate::values::grid::{Cell, GridRow};
use crate::values::heading::{folded, unit_in};
use crate::values::{Values, ValuesError};
use crate::{Kind, Parameter};

/// A row that gives no value, and has so many words for its key, is probably a note.
const NOTE_WORDS: usize = 3;

/// One row of a [`Table`].
#[derive(Debug, Clone, Copy)]
pub struct Row<'a> {
    pub(super) table: &'a Table,
    pub(super) index: usize,
}

impl<'a> Row<'a> {
    /// Its place among the table's rows, from 1.
    pub fn number(self) -> usize {
        self.index + 1
    }

    /// The cell in the first column.
    pub fn key(self) -> &'a str {
        self.cell_at(0).map_or("", Cell::text)
    }

    /// The cell under `heading`, as it is shown. `None` if there is no such column.
    pub fn cell(self, heading: &str) -> Option<&'a str> {
        self.table.column_index(heading).map(|index| self.cell_at(index).map_or("", Cell::text))
    }

    /// The values that the row gives, in the drawing's units. An empty cell gives none, which
    /// leaves the sample.
    pub fn values(self) -> Result<Values, ValuesError> {
        self.check_width()?;
        let mut values = Vec::new();
        for (column, cell) in self.cells() {
            let at_cell = |why| ValuesError::new(why).at(self.place_of(column));
            match &column.role {
                Role::Parameter { parameter, unit } => {
                    let value = self.value(cell, parameter, *unit).map_err(at_cell)?;
                    values.push((parameter.name.clone(), value));
                }
                Role::Other { .. } => self.check_own_unit(column, cell).map_err(at_cell)?,
            }
        }
        Ok(Values(values))
    }

    /// What its author may not expect: that it is hidden, that it looks like a note, or that `25+0.1`
    /// is read as a sum.
    pub fn warnings(self) -> Vec<String> {
        let is_hidden = self.table.hidden.binary_search(&self.line()).is_ok();
        let hidden =
            is_hidden.then(|| format!("{} is hidden, and is used all the same", self.place()));
        let is_note = self.key().split_whitespace().count() >= NOTE_WORDS
            && self.cells().all(|(column, _)| column.parameter().is_none());
        let note = is_note.then(|| {
            format!("{} gives no value; if it is a note, start it with `# `", self.place())
        });
        let doubts =
            self.cells().filter_map(|(column, cell)| match (column.parameter()?.kind, cell) {
                (Kind::Number, Cell::Text(text)) => {
                    language::doubt(text).map(|doubt| format!("{}: {doubt}", self.place_of(column)))
                }
                _ => None,
            });
        hidden.into_iter().chain(note).chain(doubts).collect()
    }

    /// Where it is, for a message: `sizes.csv, row 3 (line 5)`.
    pub fn place(self) -> String {
        format!(
            "{}, row {} ({} {})",
            self.table.name(),
            self.number(),
            self.table.line_noun(),
            self.line()
        )
    }

    /// The cell in the column at `index` as it is shown, but with the same decimal separator however
    /// the table was saved.
    pub(crate) fn plain_cell(self, index: usize) -> String {
        match (self.cell_at(index), self.table.columns[index].parameter().map(|it| it.kind)) {
            (None | Some(Cell::Fault(_)), _) => String::new(),
            (Some(Cell::Text(text)), Some(Kind::Number)) => {
                self.table.convention.plain(text).unwrap_or_else(|_| text.clone())
            }
            (Some(cell), _) => cell.text().into(),
        }
    }

    /// The number in the first column, whatever a worksheet shows for it.
    pub(super) fn key_number(self) -> Option<f64> {
        match self.cell_at(0)? {
            Cell::Number { value, .. } => Some(*value),
            cell => cell.text().replace(',', ".").parse().ok(),
        }
    }

    pub(super) fn line(self) -> usize {
        self.grid_row().line
    }

    /// In a text file, a cell past the last heading means that the cells before it have slipped.
    pub(super) fn check_width(self) -> Result<(), ValuesError> {
        let last_heading = self.table.columns.last().map_or(0, |column| column.position);
        match (self.table.delimiter, self.grid_row().cells.last()) {
            (Some(delimiter), Some((position, _)))
                if *position > last_heading && !self.table.is_sideways =>
            {
                let message = format!(
                    "it has {} cells but the header has {}; \
                     put quotes round any cell that holds {delimiter:?}, or add a heading",
                    position + 1,
                    last_heading + 1
                );
                Err(ValuesError::new(message).at(self.place()))
            }
            _ => Ok(()),
        }
    }

    /// A unit for a whole row cannot be applied, since nothing says which columns are counts.
    fn check_own_unit(self, column: &Column, cell: &Cell) -> Result<(), String> {
        if !matches!(&*folded(&column.heading), "unit" | "units" | "uom") {
            return Ok(());
        }
        let Some(unit) = unit_in(cell.text()) else { return Ok(()) };
        let is_misread = |(column, cell): (&Column, &Cell)| {
            column.is_numeric()
                && cell.text().trim_end_matches(')').ends_with(char::is_numeric)
                && matches!(&column.role, Role::Parameter { parameter, unit: None }
                    if unit.factor(parameter.units) != 1.0)
        };
        match self.cells().any(is_misread) {
            true => Err(format!(
                "a whole row cannot be in `{}`; put the unit in the cells or the headings",
                cell.text()
            )),
            false => Ok(()),
        }
    }

    fn value(
        self,
        cell: &Cell,
        parameter: &Parameter,
        unit: Option<Unit>,
    ) -> Result<String, String> {
        let notation = Notation { unit, ..parameter.notation() };
        let plain = match (cell, parameter.kind) {
            (Cell::Fault(why), _) => return Err(why.clone()),
            (_, Kind::Text) => return Ok(cell.text().into()),
            (Cell::Date(text), _) => {
                return Err(format!(
                    "the spreadsheet has made it the date {text}; format the cell as a number"
                ));
            }
            (Cell::Number { value, shown }, _) => {
                parameter.plain(&with_unit(*value, shown, unit)?, notation)
            }
            (Cell::Text(text), _) => {
                parameter.plain(text, Notation { convention: self.table.convention, ..notation })
            }
        };
        plain.map_err(|fault| fault.to_string())
    }

    fn place_of(self, column: &Column) -> String {
        format!("{}, column `{}`", self.place(), column.heading)
    }

    /// Each filled cell that has a heading.
    fn cells(self) -> impl Iterator<Item = (&'a Column, &'a Cell)> {
        self.grid_row()
            .cells
            .iter()
            .filter_map(|(at, cell)| Some((self.table.column_at(*at)?, cell)))
    }

    fn cell_at(self, index: usize) -> Option<&'a Cell> {
        self.grid_row().cell(self.table.columns[index].position)
    }

    fn grid_row(self) -> &'a GridRow {
        &self.table.rows[self.index]
    }
}

/// A worksheet's number in full, with the unit that its format shows, as `0.0 "in"` does.
fn with_unit(value: f64, shown: &str, column_unit: Option<Unit>) -> Result<String, String> {
    let digits = shown.trim_end_matches(|it: char| !it.is_ascii_digit());
    let Some(unit) = Unit::named(&shown[digits.len()..]) else { return Ok(value.to_string()) };
    // A format can also divide by a thousand, and then its unit is not that of the number.
    let figures = digits.replace(|it: char| !it.is_ascii_digit(), "");
    let is_scaled = value.abs() >= 1e3 && figures.len() < format!("{:.0}", value.abs()).len();
    match unit.measure {
        None if unit.symbol == "%" && column_unit == Some(unit) => {
            Ok(language::to_15_figures(value * 100.0).to_string())
        }
        None => Ok(value.to_string()),
        Some(_) if is_scaled => {
            Err(format!("it holds {value} but shows {shown}; give the cell a plain format"))
        }
        Some(_) => Ok(format!("{value} {}", unit.symbol)),
    }
}
