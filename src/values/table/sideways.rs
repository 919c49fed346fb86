//! Tables with the parameters down a column, as Inventor, Fusion and FreeCAD keep theirs.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::language::parse_value;
use crate::values::grid::{Cell, GridRow};
use crate::values::heading::{Names, folded, unit_in};
use crate::{Kind, Parameter};

/// How many filled rows are searched for names.
const SEARCH_DEPTH: usize = 1000;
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
) -> Option<Vec<GridRow>> {
    let names = Names::new(parameters);
    let named = |cell: &Cell| names.find(cell.text()).map(|(index, _)| index);
    let is_numeric =
        |cell: &Cell| named(cell).is_some_and(|it| parameters[it].kind == Kind::Number);
    let headings = &rows[header].cells;
    let mut below = rows[header + 1..].iter().take(SEARCH_DEPTH).flat_map(|row| &row.cells);
    let numeric: HashSet<_> =
        headings.iter().filter(|(_, it)| is_numeric(it)).map(|(at, _)| at).collect();
    if below.any(|(at, cell)| numeric.contains(at) && has_number(cell)) {
        return None;
    }

    let mut by_column: BTreeMap<usize, HashSet<usize>> = BTreeMap::new();
    for (at, cell) in rows.iter().take(SEARCH_DEPTH).flat_map(|row| row.cells.iter().take(4)) {
        by_column.entry(*at).or_default().extend(named(cell));
    }
    let (&column, down) = by_column.iter().rev().max_by_key(|(_, found)| found.len())?;
    let across = headings.iter().filter(|(_, cell)| named(cell).is_some()).count();
    let is_beside_number = rows[header].cell(column).is_some_and(is_numeric)
        && headings.iter().any(|(at, cell)| *at > column && has_number(cell));
    if down.len() <= across && !(across == 1 && is_beside_number) {
        return None;
    }

    // Titles and notes have one cell. The first row may have an empty corner, and keys beside it.
    let rows: Vec<_> =
        rows.iter().filter(|row| row.cells.last().is_some_and(|(at, _)| *at > column)).collect();
    let mut turned: BTreeMap<usize, Vec<(usize, Cell)>> = BTreeMap::new();
    for (position, row) in rows.iter().enumerate() {
        for (at, cell) in row.cells.iter().filter(|(at, _)| *at >= column) {
            turned.entry(at + 1).or_default().push((position, cell.clone()));
        }
    }
    let mut turned = turned.into_iter().map(|(line, cells)| GridRow { line, cells });
    let header = turned.next()?;
    let numeric: HashSet<_> =
        header.cells.iter().filter(|(_, it)| is_numeric(it)).map(|(at, _)| *at).collect();
    let has_titles = header.cell(0).is_none_or(|corner| named(corner).is_none());
    let title = |row: &GridRow| {
        row.cell(0).filter(|_| has_titles).map(|it| folded(it.text())).unwrap_or_default()
    };
    let (mut units, mut sets) = (None, Vec::new());
    for row in turned.filter(|row| !REMARKS.contains(&&*title(row))) {
        let cells =
            || row.cells.iter().filter(|(at, _)| numeric.contains(at)).map(|(_, cell)| cell);
        let is_value =
            |cell: &Cell| has_number(cell) || matches!(cell, Cell::Fault(_) | Cell::Date(_));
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
    let titled = |titles: &[&str]| sets.iter().position(|row| titles.contains(&&*title(row)));
    if let (Some(formulas), Some(results)) =
        (titled(&["expression", "equation"]), titled(&["value"]))
    {
        sets = vec![merged(&sets[formulas], &sets[results])];
    }
    Some([header].into_iter().chain(units).chain(sets).collect())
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

/// Whether it starts as a number does, and not as a heading or a comment.
fn has_number(cell: &Cell) -> bool {
    let unsigned = cell.text().trim_start_matches(['=', '-', '−', '+', '.', ',', '(', ' ']);
    matches!(cell, Cell::Number { .. }) || unsigned.starts_with(char::is_numeric)
}
