//! A design table: a column for each parameter and a row for each member of the family.

mod append;
mod columns;
mod row;
mod sideways;

use std::path::Path;

pub use append::append_row;
pub(crate) use append::{read_if_there, with_row};
pub use row::Row;

use self::columns::{Column, Role};
use super::encoding::{self, Encoding};
use super::grid::{Cell, Grid, GridRow, SIZE_LIMIT, trimmed, within};
use super::header::find_header;
use super::heading::folded;
use super::{ValuesError, delimited, workbook};
use crate::files::{self, FileKind};
use crate::kernel::fold;
use crate::language::{Convention, DecimalSeparator, Measure, Unit};
use crate::{Kind, Parameter};

/// How many keys a message lists.
const KEYS_LISTED: usize = 12;

/// Sets of values for one drawing, read from CSV, TSV, xlsx, xls or ods.
#[derive(Debug, Clone)]
pub struct Table {
    name: String,
    columns: Vec<Column>,
    /// The members of the family, and then the rows of totals.
    rows: Vec<GridRow>,
    members: usize,
    header_line: usize,
    convention: Convention,
    /// `None` for a workbook.
    delimiter: Option<char>,
    /// Whether its rows are the file's columns.
    is_sideways: bool,
    /// The line of each hidden row, in order.
    hidden: Vec<usize>,
    warnings: Vec<String>,
    guessed_encoding: Option<String>,
}

impl Table {
    /// Reads a file, or standard input for `-`. The parameters show which row is the header and
    /// which columns hold numbers.
    pub fn load(path: impl AsRef<Path>, parameters: &[Parameter]) -> Result<Self, ValuesError> {
        Self::load_as(path, parameters, None)
    }

    /// Like [`Self::load`], with the encoding of a text file that has no BOM.
    pub fn load_as(
        path: impl AsRef<Path>,
        parameters: &[Parameter],
        encoding: Option<Encoding>,
    ) -> Result<Self, ValuesError> {
        let path = path.as_ref();
        let bytes = files::read(path, SIZE_LIMIT as u64).map_err(ValuesError::new)?;
        let name = path.display().to_string();
        Self::read(&name, &bytes, parameters, encoding).map_err(|error| error.at(name))
    }

    /// Reads the content of a file, which messages call `name`.
    pub fn from_bytes(
        name: &str,
        bytes: &[u8],
        parameters: &[Parameter],
    ) -> Result<Self, ValuesError> {
        Self::read(name, bytes, parameters, None).map_err(|error| error.at(name))
    }

    fn read(
        name: &str,
        bytes: &[u8],
        parameters: &[Parameter],
        encoding: Option<Encoding>,
    ) -> Result<Self, ValuesError> {
        let kind = FileKind::of(bytes);
        if kind == FileKind::Workbook {
            return Self::from_grid(name, workbook::read(bytes, parameters)?, None, parameters);
        }
        let (text, guessed_encoding) = encoding::decode(bytes, encoding)?;
        // Shops and databases export HTML under the extension `.xls`.
        if text.trim_start().starts_with('<') && matches!(kind, FileKind::Other(_)) {
            return Err(ValuesError::new(format!(
                "it is {kind}; open it in a spreadsheet and save it as xlsx or CSV"
            )));
        }
        let delimiter = delimited::delimiter(&text, parameters);
        let grid = delimited::read(&text, delimiter)?;
        Ok(Self { guessed_encoding, ..Self::from_grid(name, grid, Some(delimiter), parameters)? })
    }

    fn from_grid(
        name: &str,
        grid: Grid,
        delimiter: Option<char>,
        parameters: &[Parameter],
    ) -> Result<Self, ValuesError> {
        let Grid { mut rows, mut hidden_lines, mut hidden_columns, mut warnings, .. } = grid;
        let (mut index, _) =
            find_header(&rows, parameters).ok_or_else(|| no_header(&rows, parameters))?;
        let titles_unit = unit_of_titles(&rows[..index]);
        let turned = sideways::turned(&rows, index, parameters)?;
        let is_sideways = turned.is_some();
        if let Some(turned) = turned {
            hidden_lines = hidden_columns
                .drain(..)
                .map(|it| it.start().saturating_add(1)..=it.end().saturating_add(1))
                .collect();
            (rows, index) = (turned, 0);
        }
        let mut above: Vec<_> = rows.drain(..=index).collect();
        let header = above.pop().expect("the header is one of the rows");
        let mut columns = columns::from_header(&header, parameters)?;
        rows.retain(|row| is_data(row, &header));
        if rows.first().map_or(Ok(false), |row| columns::take_units(&mut columns, row))? {
            let units = rows.remove(0);
            rows.retain(|row| row.cells != units.cells);
        } else if let Some(row) = above.last() {
            columns::take_units(&mut columns, row)?;
        }
        if !is_sideways {
            columns::check_one_header(&columns, &rows, parameters)?;
        }
        columns.splice(..0, columns::unnamed_key(&columns, &rows, parameters));
        let totals: Vec<_> = rows.extract_if(.., |row| is_totals(row)).collect();

        warnings.extend(titles_unit.and_then(|unit| unconverted(unit, &columns)));
        let hidden_columns = within(hidden_columns, columns.iter().map(|it| it.position));
        let is_hidden = |it: &&Column| {
            it.parameter().is_some() && hidden_columns.binary_search(&it.position).is_ok()
        };
        warnings.extend(columns.iter().filter(is_hidden).map(|Column { heading, .. }| {
            format!("column `{heading}` is hidden, and is used all the same")
        }));
        let mut table = Self {
            name: name.into(),
            hidden: within(hidden_lines, rows.iter().map(|row| row.line)),
            members: rows.len(),
            columns,
            rows,
            header_line: header.line,
            convention: Convention::TYPED,
            delimiter,
            is_sideways,
            warnings,
            guessed_encoding: None,
        };
        table.convention = table.convention_of_cells();
        table.warnings.extend(table.column_with_no_heading());
        table.rows.extend(totals);
        Ok(table)
    }

    fn convention_of_cells(&self) -> Convention {
        let usual = if self.delimiter == Some(';') {
            DecimalSeparator::Comma
        } else {
            DecimalSeparator::Point
        };
        let typed_numbers = self.rows.iter().flat_map(|row| &row.cells).filter_map(|(at, cell)| {
            match (self.column_at(*at)?.parameter()?.kind, cell) {
                (Kind::Number, Cell::Text(text)) => Some(&**text),
                _ => None,
            }
        });
        Convention::among(typed_numbers, usual)
    }

    /// A warning for the first such column between two headings.
    fn column_with_no_heading(&self) -> Option<String> {
        let between = self.columns.first()?.position..self.columns.last()?.position;
        let mut filled = self.rows.iter().flat_map(|row| &row.cells).map(|(at, _)| *at);
        let at = filled.find(|at| between.contains(at) && self.column_at(*at).is_none())?;
        (!self.is_sideways).then(|| format!("column {} has no heading, and is not used", at + 1))
    }

    /// What its author may not expect, such as a hidden column. Each row has
    /// [its own](Row::warnings) too.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(|warning| format!("{}: {warning}", self.name))
    }

    /// A warning, if it is not Unicode and was read as Windows-1252 for want of a named [`Encoding`].
    pub fn guessed_encoding(&self) -> Option<&str> {
        self.guessed_encoding.as_deref()
    }

    /// What messages call this table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The heading of each column.
    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| &*column.heading)
    }

    /// Each heading that is not a parameter, with the parameter it may have been meant for.
    pub fn other_headings(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.columns.iter().filter_map(|column| match &column.role {
            Role::Parameter { .. } => None,
            Role::Other { near_name } => Some((&*column.heading, near_name.as_deref())),
        })
    }

    /// The rows below the header, without the empty ones and those of totals.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.rows_and_totals().take(self.members)
    }

    fn rows_and_totals(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        (0..self.rows.len()).map(|index| Row { table: self, index })
    }

    /// The lines that start with `Total` or `Sum`, which are not among the rows.
    pub(crate) fn totals_lines(&self) -> impl Iterator<Item = usize> {
        self.rows[self.members..].iter().map(|row| row.line)
    }

    /// The one row whose first column is `key`: exactly, or else in another letter case or as
    /// another spelling of the same number. It may be one that [`Self::rows`] takes for totals.
    pub fn row(&self, key: &str) -> Result<Row<'_>, ValuesError> {
        let key = trimmed(key);
        let mut found: Vec<_> = self.rows_and_totals().filter(|row| row.key() == key).collect();
        if found.is_empty() {
            let (folded, value) = (fold(key), key.replace(',', ".").parse().ok());
            found.extend(self.rows_and_totals().filter(|row| {
                fold(row.key()) == folded || value.is_some() && row.key_number() == value
            }));
        }
        let message = match found[..] {
            [row] => return Ok(row),
            [] => format!("no row has the key `{key}`; {}", self.list_keys()),
            [first, second, ..] => format!(
                "rows {} and {} both have the key `{key}`; give each its own in the first column",
                first.number(),
                second.number()
            ),
        };
        Err(ValuesError::new(message).at(&self.name))
    }

    fn list_keys(&self) -> String {
        let keys: Vec<_> = self.rows().take(KEYS_LISTED).map(|row| row.key()).collect();
        let (heading, keys) = (&self.columns[0].heading, keys.join(", "));
        match self.members {
            0 => "the table has no rows".into(),
            1..=KEYS_LISTED => format!("column `{heading}` has {keys}"),
            count => format!("column `{heading}` has {keys} and {} more", count - KEYS_LISTED),
        }
    }

    /// Which of [`Self::headings`] is `heading`, ignoring letter case and spacing, or else
    /// gives the parameter of that name.
    pub(crate) fn column_index(&self, heading: &str) -> Option<usize> {
        let wanted = folded(heading);
        let gives =
            |column: &Column| column.parameter().is_some_and(|it| folded(&it.name) == wanted);
        (self.headings().position(|heading| folded(heading) == wanted))
            .or_else(|| self.columns.iter().position(gives))
    }

    fn column_at(&self, position: usize) -> Option<&Column> {
        let index = self.columns.binary_search_by_key(&position, |column| column.position).ok()?;
        Some(&self.columns[index])
    }

    /// What the `line` of a row counts.
    fn line_noun(&self) -> &'static str {
        match self.delimiter {
            _ if self.is_sideways => "sideways, column",
            Some(_) => "line",
            None => "sheet row",
        }
    }
}

/// The unit that a title names, as in `All dimensions in inches` or `Plates (cm)`.
fn unit_of_titles(titles: &[GridRow]) -> Option<Unit> {
    titles.iter().flat_map(|row| &row.cells).find_map(|(_, cell)| {
        let title = cell.text().to_lowercase();
        let after = [" in ", "(", "[", ": "].into_iter().flat_map(|lead| title.split(lead).skip(1));
        let words = after.filter_map(|rest| rest.split(|it: char| !it.is_alphabetic()).next());
        words.filter_map(Unit::named).find(|unit| unit.measure == Some(Measure::Length))
    })
}

/// A warning, if a title's `unit` would change a column that has none of its own.
fn unconverted(unit: Unit, columns: &[Column]) -> Option<String> {
    columns.iter().filter(|it| it.is_numeric()).find_map(|column| match &column.role {
        Role::Parameter { parameter, unit: None } if unit.factor(parameter.units) != 1.0 => Some(format!(
            "a title names the unit `{0}`, but column `{1}` is read in {2}; to convert it, head it `{1} ({0})`",
            unit.symbol, column.heading, parameter.units
        )),
        _ => None,
    })
}

/// Not a comment, a note beside the table, or the header over again where two files were joined.
fn is_data(row: &GridRow, header: &GridRow) -> bool {
    let is_comment = matches!(&row.cells[..], [(_, cell)] if is_remark(cell.text()));
    let is_header = row.cells.len() == header.cells.len()
        && row
            .cells
            .iter()
            .zip(&header.cells)
            .all(|((_, cell), (_, heading))| cell.text().eq_ignore_ascii_case(heading.text()));
    let is_under_header = row.cells.iter().any(|(position, _)| header.cell(*position).is_some());
    is_under_header && !is_comment && !is_header
}

/// A comment, or the fence round a table pasted from Markdown. A lone `#10` may be a screw size.
fn is_remark(text: &str) -> bool {
    text.starts_with("# ") || text.starts_with("```")
}

fn is_totals(row: &GridRow) -> bool {
    let word = row.cells[0].1.text().trim_end_matches(':');
    ["total", "totals", "grand total", "sum"].iter().any(|it| word.eq_ignore_ascii_case(it))
}

fn no_header(rows: &[GridRow], parameters: &[Parameter]) -> ValuesError {
    let names: Vec<_> = parameters.iter().map(|parameter| &*parameter.name).collect();
    ValuesError::new(match (rows, &names[..]) {
        ([], _) => "the table is empty".into(),
        (_, []) => "the drawing has no parameters for a table to fill".into(),
        _ => format!(
            "no heading names a parameter; the table needs a header row with some of: {}",
            names.join(", ")
        ),
    })
}
