//! Adds a row to a CSV table, in the table's own dialect.

use std::collections::HashSet;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::columns::Role;
use super::{Row, Table};
use crate::files::{self, Content};
use crate::language::{DecimalSeparator, Measure, Unit};
use crate::values::delimited::{Fields, guarded, quoted};
use crate::values::grid::SIZE_LIMIT;
use crate::values::heading::folded;
use crate::values::{Values, ValuesError};
use crate::{Kind, Parameter};

/// The heading over the keys of a new table.
const KEY_HEADING: &str = "name";

/// Appends `values` to the CSV table at `path`, and returns the number of the new row.
///
/// A missing file is made, and missing columns are added. The table keeps its content, encoding,
/// line ends, delimiter and decimal separator. If its first column is not a parameter, that cell gets
/// `key`, or else the row's number.
pub fn append_row(
    path: impl AsRef<Path>,
    parameters: &[Parameter],
    key: Option<&str>,
    values: &Values,
) -> Result<usize, ValuesError> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let (bytes, number) = with_row(&name, &read_if_there(path)?, parameters, key, values)?;
    files::save(path, Content::Table, &bytes).map_err(ValuesError::new)?;
    Ok(number)
}

/// The bytes of a table, which has none if it has not been made yet.
pub(crate) fn read_if_there(path: &Path) -> Result<Vec<u8>, ValuesError> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    files::read(path, SIZE_LIMIT as u64).map_err(ValuesError::new)
}

/// What [`append_row`] would make of the table `old`, and the number of the new row.
pub(crate) fn with_row(
    name: &str,
    old: &[u8],
    parameters: &[Parameter],
    key: Option<&str>,
    values: &Values,
) -> Result<(Vec<u8>, usize), ValuesError> {
    let old =
        if old.trim_ascii().is_empty() { new_header(parameters).into() } else { old.to_vec() };
    let table = Table::from_bytes(name, &old, parameters)?;
    let Some(delimiter) = table.delimiter else {
        return Err(ValuesError::new("rows cannot be added to a workbook; save it as CSV").at(name));
    };
    if table.is_sideways {
        let cause =
            "rows cannot be added to a sideways table; put the parameters along its first row";
        return Err(ValuesError::new(cause).at(name));
    }
    let missing: Vec<_> = parameters
        .iter()
        .filter(|it| values.get(&it.name).is_some() && table.column_index(&it.name).is_none())
        .collect();

    let text = files::decode(old.clone()).map_err(ValuesError::new)?;
    let mut text = widened(&text, &table, delimiter, &missing)?;
    if !text.ends_with('\n') {
        text.push('\n');
    }
    let number = table.rows().len() + 1;
    let cells = cells(&table, &missing, &key.map_or(number.to_string(), String::from), values);
    let cells: Vec<_> = cells.iter().map(|cell| quoted(cell, delimiter)).collect();
    text += &cells.join(&delimiter.to_string());
    text.push('\n');
    let new = encoded_like(&old, &text);
    if !Table::from_bytes(name, &new, parameters).is_ok_and(|new| has_one_more_row(&table, &new)) {
        let cause = "the new row would not read back as one more row; give it another key, or save \
                     the table again from a spreadsheet";
        return Err(ValuesError::new(cause).at(name));
    }
    Ok((new, number))
}

/// A table's delimiter and its header are found from its content, which a new row changes.
fn has_one_more_row(old: &Table, new: &Table) -> bool {
    let layout = |table: &Table| (table.delimiter, table.header_line, table.is_sideways);
    layout(old) == layout(new)
        && new.rows().len() == old.rows().len() + 1
        && old.rows().zip(new.rows()).all(|(old, new)| old.line() == new.line())
}

fn new_header(parameters: &[Parameter]) -> String {
    let names = || parameters.iter().map(|parameter| &*parameter.name);
    let key = names().find(|name| folded(name) == KEY_HEADING).unwrap_or(KEY_HEADING);
    let mut headings = vec![key];
    headings.extend(names().filter(|name| *name != key));
    headings.join(",") + "\n"
}

/// `text` with new headings after the last, and an empty cell under each of them.
fn widened(
    text: &str,
    table: &Table,
    delimiter: char,
    missing: &[&Parameter],
) -> Result<String, ValuesError> {
    if missing.is_empty() {
        return Ok(text.to_owned());
    }
    // Cells past the last heading would fall under the new ones.
    table.rows().try_for_each(Row::check_width)?;
    let last = table.columns.last().map_or(0, |column| column.position);
    let lines: HashSet<_> = table.rows().map(Row::line).collect();
    let (mut widened, mut copied) = (String::new(), 0);
    for field in Fields::new(text, delimiter) {
        let field = field?;
        let is_header = field.line == table.header_line;
        if field.column == last && (is_header || lines.contains(&field.line)) {
            widened += &text[std::mem::replace(&mut copied, field.end)..field.end];
            for parameter in missing {
                widened.push(delimiter);
                widened += if is_header { &parameter.name } else { "" };
            }
        }
    }
    Ok(widened + &text[copied..])
}

fn cells(table: &Table, missing: &[&Parameter], key: &str, values: &Values) -> Vec<String> {
    let cell = |name: &str, kind| match (values.get(name).unwrap_or(""), kind) {
        (text, Kind::Text) => guarded(text).into_owned(),
        (text, Kind::Number) if text.parse::<f64>().is_ok() => number_cell(text, table),
        (text, _) => text.to_owned(),
    };
    let mut cells = Vec::new();
    for (index, column) in table.columns.iter().enumerate() {
        cells.resize(column.position, String::new());
        cells.push(match &column.role {
            Role::Parameter { parameter, unit } => {
                with_own_unit(cell(&parameter.name, parameter.kind), parameter, *unit)
            }
            Role::Other { .. } if index == 0 => guarded(key).into_owned(),
            Role::Other { .. } => String::new(),
        });
    }
    cells.extend(missing.iter().map(|parameter| cell(&parameter.name, parameter.kind)));
    cells
}

/// A value is in the drawing's units, and says so in a column that has others.
fn with_own_unit(cell: String, parameter: &Parameter, unit: Option<Unit>) -> String {
    let own = match unit.filter(|it| it.factor(parameter.units) != 1.0).and_then(|it| it.measure) {
        Some(Measure::Length) => parameter.units.to_string(),
        Some(Measure::Angle) => "deg".into(),
        None => return cell,
    };
    match parameter.kind {
        Kind::Number if !cell.is_empty() => format!("{cell} {own}"),
        Kind::Point => cell.replace(',', &format!(" {own},")).replace(')', &format!(" {own})")),
        _ => cell,
    }
}

fn number_cell(plain: &str, table: &Table) -> String {
    let cell = match table.convention.separator() {
        DecimalSeparator::Point => plain.to_owned(),
        DecimalSeparator::Comma => plain.replace('.', ","),
    };
    // A fourth decimal shows that the three before it are not thousands.
    if table.convention.plain(&cell).is_ok() { cell } else { cell + "0" }
}

/// `text` with the encoding, the BOM and the line ends of `old`.
fn encoded_like(old: &[u8], text: &str) -> Vec<u8> {
    let line_end = match (old.contains(&b'\r'), old.contains(&b'\n')) {
        (true, true) => "\r\n",
        (true, false) => "\r",
        (false, _) => "\n",
    };
    let text = text.replace('\n', line_end);
    let (encoding, bom_length) = Encoding::for_bom(old).unwrap_or_else(|| match old {
        [0, ..] => (UTF_16BE, 0),
        [_, 0, ..] => (UTF_16LE, 0),
        _ if str::from_utf8(old).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    let mut bytes = old[..bom_length].to_vec();
    if encoding == UTF_16LE || encoding == UTF_16BE {
        let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        bytes.extend(text.encode_utf16().flat_map(order));
    } else if let (encoded, _, false) = encoding.encode(&text) {
        bytes.extend_from_slice(&encoded);
    } else {
        // The old code page lacks a letter of the new row. The BOM tells Excel of the change.
        bytes = format!("\u{feff}{text}").into();
    }
    bytes
}
