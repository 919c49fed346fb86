//! What each column of a table holds: its heading, its parameter and its unit.

use crate::language::Unit;
use crate::values::ValuesError;
use crate::values::grid::{Cell, GridRow, is_count};
use crate::values::header::near_name;
use crate::values::heading::{Names, folded, unit_in};
use crate::{Kind, Parameter};

#[derive(Debug, Clone)]
pub(super) struct Column {
    pub(super) position: usize,
    pub(super) heading: String,
    pub(super) role: Role,
}

#[derive(Debug, Clone)]
pub(super) enum Role {
    Parameter { parameter: Parameter, unit: Option<Unit> },
    Other { near_name: Option<String> },
}

impl Column {
    pub(super) fn parameter(&self) -> Option<&Parameter> {
        if let Role::Parameter { parameter, .. } = &self.role { Some(parameter) } else { None }
    }

    /// Whether it gives a parameter that has numbers in it.
    pub(super) fn is_numeric(&self) -> bool {
        self.parameter().is_some_and(|it| matches!(it.kind, Kind::Number | Kind::Point))
    }
}

/// Where several headings name one parameter, the plainest gives it: `Width` before `Width (mm)`, and
/// that before `Width (in)` in a drawing in millimetres.
pub(super) fn from_header(
    header: &GridRow,
    parameters: &[Parameter],
) -> Result<Vec<Column>, ValuesError> {
    let names = Names::new(parameters);
    let (mut columns, mut claims) = (Vec::new(), Vec::new());
    for (position, cell) in &header.cells {
        let heading = cell.text();
        let found = names.find(heading);
        if let Some((index, unit)) = found {
            let is_converted = unit.is_some_and(|it| it.factor(parameters[index].units) != 1.0);
            let rank = (names.exact(heading).is_none(), is_converted);
            claims.push((index, rank, columns.len(), unit));
        }
        let near_name =
            near_name(heading, parameters).filter(|_| found.is_none()).map(String::from);
        let role = Role::Other { near_name };
        columns.push(Column { position: *position, heading: heading.into(), role });
    }
    claims.sort_by_key(|&(index, rank, ..)| (index, rank));
    for rivals in claims.chunk_by(|a, b| a.0 == b.0) {
        let (index, rank, column, unit) = rivals[0];
        let parameter = parameters[index].clone();
        if let Some(&(.., other, _)) = rivals.get(1).filter(|it| it.1 == rank) {
            return Err(ValuesError::new(format!(
                "columns {} and {} both give `{}`; remove or rename one",
                columns[column].position + 1,
                columns[other].position + 1,
                parameter.name
            )));
        }
        columns[column].role = Role::Parameter { parameter, unit };
    }
    Ok(columns)
}

/// Gives the columns their units from `row`, if it is a row of units: one with a unit and no number
/// in the columns of numbers.
pub(super) fn take_units(columns: &mut [Column], row: &GridRow) -> Result<bool, ValuesError> {
    // A heading merged down over the row of units is repeated in it.
    let cell = |column: &Column| {
        row.cell(column.position)
            .map(Cell::text)
            .filter(|it| column.is_numeric() && *it != column.heading)
    };
    let cells = || columns.iter().filter_map(cell);
    // Beside a key, `-` is more likely a missing value than the lack of a unit.
    let has_key = row.cells[0].0 <= columns[0].position;
    if cells().any(|text| text.contains(char::is_numeric))
        || !cells().filter_map(unit_in).any(|unit| unit.measure.is_some() || !has_key)
    {
        return Ok(false);
    }
    for column in columns {
        let (Some(text), Role::Parameter { unit, .. }) = (cell(column), &mut column.role) else {
            continue;
        };
        let cause = match (unit_in(text), *unit) {
            (None, _) => "is no unit that Paracad knows; write mm, in or deg, or leave it empty",
            (Some(new), Some(old)) if new != old => "disagrees with the heading; keep one",
            (new, _) => {
                *unit = new;
                continue;
            }
        };
        let heading = &column.heading;
        return Err(ValuesError::new(format!("the unit `{text}` of column `{heading}` {cause}")));
    }
    Ok(true)
}

/// Refuses a row that has names or units where numbers belong. The rows below it would be read by
/// the first header.
pub(super) fn check_one_header(
    columns: &[Column],
    rows: &[GridRow],
    parameters: &[Parameter],
) -> Result<(), ValuesError> {
    let names = Names::new(parameters);
    let numeric: Vec<_> =
        columns.iter().filter(|it| it.is_numeric()).map(|it| it.position).collect();
    let is_header = |row: &&GridRow| {
        let cells = || {
            let cells = row.cells.iter().filter(|(at, _)| numeric.binary_search(at).is_ok());
            cells.map(|(_, cell)| cell)
        };
        let is_heading = |text: &str| {
            names.find(text).is_some() || unit_in(text).is_some_and(|it| it.measure.is_some())
        };
        !cells().any(Cell::is_number_like) && cells().map(Cell::text).any(is_heading)
    };
    match rows.iter().find(is_header) {
        Some(row) => Err(ValuesError::new(format!(
            "line {} has other headings or units than the header; make the two parts agree, or give \
             each a file of its own",
            row.line
        ))),
        None => Ok(()),
    }
}

/// The column of keys that SolidWorks leaves with no heading, before the first that has one.
pub(super) fn unnamed_key(
    columns: &[Column],
    rows: &[GridRow],
    parameters: &[Parameter],
) -> Option<Column> {
    let first = columns.first()?;
    let position = first.position.checked_sub(1)?;
    let keys: Vec<_> = rows.iter().filter_map(|row| row.cell(position)).collect();
    let has_own_key = first.parameter().is_none() && !first.heading.contains(['$', '@']);
    // pandas and R number the rows there.
    if has_own_key || keys.len() * 2 <= rows.len() || is_count(keys.into_iter()) {
        return None;
    }
    let names = Names::new(parameters);
    let is_free = |it: &&str| {
        names.exact(it).is_none() && columns.iter().all(|column| folded(&column.heading) != *it)
    };
    let heading = ["name", "key"].into_iter().find(is_free).unwrap_or_default().into();
    Some(Column { position, heading, role: Role::Other { near_name: None } })
}
