//! Tables with the parameters down a column, as Inventor, Fusion and FreeCAD keep theirs.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::language::parse_value;
use crate::values::ValuesError;
use crate::values::grid::{Cell, GridRow, is_count};
use crate::values::heading::{Names, folded, unit_in};
use crate::{Kind, Parameter};

/// How many filled rows are searched for names, and how many words in each.
const SEARCH_DEPTH: usize = 1000;
const SEARCH_WIDTH: usize = 32;
/// Headings of columns that give no values.
const REMARKS: [&str; 10] = [
    "comment",
    "comments",
    "description",
    "note",
    "notes",
    "favorite",
    "type",
    "min",
    "max",
    "tolerance",
];

/// The table with its columns as rows, if it is sideways. `header` is the row most like a header.
/// Each new row's `line` is its column, from 1.
pub(super) fn turned(
    rows: &[GridRow],
    header: usize,
    parameters: &[Parameter],
) -> Result<Option<Vec<GridRow>>, ValuesError> {
    let names = Names::new(parameters);
    let Some(column) = column_of_names(rows, header, &names) else { return Ok(None) };
    check_nothing_is_left_of(column, rows, &names)?;

    // Titles and notes have one cell. The first row may have an empty corner, and keys beside it.
    let rows = rows.iter().filter(|row| row.cells.last().is_some_and(|(at, _)| *at > column));
    let mut turned: BTreeMap<usize, Vec<(usize, Cell)>> = BTreeMap::new();
    for (position, row) in rows.enumerate() {
        for (at, cell) in row.cells.iter().filter(|(at, _)| *at >= column) {
            turned.entry(at + 1).or_default().push((position, cell.clone()));
        }
    }
    let mut turned = turned.into_iter().map(|(line, cells)| GridRow { line, cells });
    let Some(header) = turned.next() else { return Ok(None) };
    let body = units_and_sets(&header, turned, &names)?;
    Ok(Some([header].into_iter().chain(body).collect()))
}

/// The column that names the most parameters, if it is more like a header than the row at `header`.
fn column_of_names(rows: &[GridRow], header: usize, names: &Names) -> Option<usize> {
    let (below, header) = (&rows[header + 1..], &rows[header]);
    let numeric = numeric_columns(header, names);
    let mut below = below.iter().take(SEARCH_DEPTH).flat_map(|row| &row.cells);
    if below.any(|(at, cell)| numeric.contains(at) && cell.is_number_like()) {
        return None;
    }

    let mut by_column: BTreeMap<usize, HashSet<&str>> = BTreeMap::new();
    for row in rows.iter().take(SEARCH_DEPTH) {
        let words = row.cells.iter().filter(|(_, cell)| !cell.is_number_like());
        for (at, cell) in words.take(SEARCH_WIDTH) {
            let name = names.parameter(cell.text()).map(|it| &*it.name);
            by_column.entry(*at).or_default().extend(name);
        }
    }
    let (&column, down) = by_column.iter().rev().max_by_key(|(_, found)| found.len())?;
    let across = header.cells.iter().filter(|(_, it)| names.find(it.text()).is_some()).count();
    let is_beside_number =
        numeric.contains(&column) && header.cells.iter().any(|(_, cell)| cell.is_number_like());
    (down.len() > across || across == 1 && is_beside_number).then_some(column)
}

/// The columns in which `header` names a parameter that is a number.
fn numeric_columns(header: &GridRow, names: &Names) -> HashSet<usize> {
    let is_numeric =
        |cell: &Cell| names.parameter(cell.text()).is_some_and(|it| it.kind == Kind::Number);
    header.cells.iter().filter(|(_, cell)| is_numeric(cell)).map(|(at, _)| *at).collect()
}

/// Refuses what may be values on the left of the names: anything, if there is nothing on their
/// right, and otherwise numbers that do not just count the rows.
fn check_nothing_is_left_of(
    column: usize,
    rows: &[GridRow],
    names: &Names,
) -> Result<(), ValuesError> {
    let is_named =
        |row: &&GridRow| row.cell(column).is_some_and(|it| names.find(it.text()).is_some());
    let cells = || rows.iter().take(SEARCH_DEPTH).filter(is_named).flat_map(|row| &row.cells);
    let has_right_side = cells().any(|(at, _)| *at > column);
    let left =
        cells().filter(|(at, cell)| *at < column && (cell.is_number_like() || !has_right_side));
    let left: BTreeSet<_> = left.map(|(at, _)| *at).collect();
    let counts_rows = |at: usize| {
        let numbers = rows.iter().filter_map(|row| row.cell(at)).filter(|it| it.is_number_like());
        has_right_side && is_count(numbers)
    };
    match left.into_iter().find(|&at| !counts_rows(at)) {
        Some(at) => Err(ValuesError::new(format!(
            "the parameters are named down column {}, and column {} seems to hold their values; \
             move it to the right of the names, or remove it",
            column + 1,
            at + 1
        ))),
        None => Ok(()),
    }
}

/// Of the turned rows below `header`, that of units and then each set of values.
fn units_and_sets(
    header: &GridRow,
    rows: impl Iterator<Item = GridRow>,
    names: &Names,
) -> Result<Vec<GridRow>, ValuesError> {
    let numeric = numeric_columns(header, names);
    let has_titles = header.cell(0).is_none_or(|corner| names.find(corner.text()).is_none());
    let title = |row: &GridRow| {
        row.cell(0).filter(|_| has_titles).map(|it| folded(it.text())).unwrap_or_default()
    };
    let (mut units, mut sets) = (None, Vec::new());
    for row in rows.filter(|row| !REMARKS.contains(&&*title(row))) {
        let cells =
            || row.cells.iter().filter(|(at, _)| numeric.contains(at)).map(|(_, cell)| cell);
        let is_value =
            |cell: &Cell| cell.is_number_like() || matches!(cell, Cell::Fault(_) | Cell::Date(_));
        if numeric.is_empty() || cells().any(is_value) {
            sets.push(row);
        } else if cells().filter_map(|cell| unit_in(cell.text())).any(|it| it.measure.is_some()) {
            units = Some(row);
        } else if (has_titles || sets.is_empty())
            && cells().any(|cell| unit_in(cell.text()).is_none())
        {
            // It is refused with its cause, like any row that has words for numbers.
            sets.push(row);
        }
    }

    // A remark, or the decimals that an unquoted comma cut off, must not pass for another set.
    let is_stray = |set: &&GridRow| match has_titles {
        true => set.cell(0).is_none(),
        false => set.cells.len() < sets[0].cells.len() || set.cell(0).is_none(),
    };
    if let Some(GridRow { line, .. }) = sets.iter().skip(1).find(is_stray) {
        return Err(ValuesError::new(format!(
            "column {line} has no title to say what it holds; give each column a title in the first \
             row, and put quotes round any number with a decimal comma"
        )));
    }

    let titled = |titles: &[&str]| sets.iter().position(|row| titles.contains(&&*title(row)));
    if let (Some(formulas), Some(results)) =
        (titled(&["expression", "equation"]), titled(&["value"]))
    {
        sets = vec![merged(&sets[formulas], &sets[results])];
    }
    Ok(units.into_iter().chain(sets).collect())
}

/// Fusion lists each parameter's expression and its rounded value. The expression is exact, but may
/// name other parameters.
fn merged(formulas: &GridRow, results: &GridRow) -> GridRow {
    let is_number =
        |cell: &Cell| parse_value(cell.text(), Some(Kind::Number), Default::default()).is_ok();
    let exact: HashMap<_, _> = formulas
        .cells
        .iter()
        .filter(|(_, cell)| is_number(cell))
        .map(|(at, cell)| (at, cell))
        .collect();
    let cells =
        results.cells.iter().map(|(at, cell)| (*at, (*exact.get(at).unwrap_or(&cell)).clone()));
    GridRow { line: results.line, cells: cells.collect() }
}
