//! Names for the members' files: `out/{row}.dxf`, `{size}/flange-{row:03}.svg`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::FamilyError;
use crate::Parameter;
use crate::files::{PatternPart, pattern_parts};
use crate::values::{Row, Table};

/// The most digits that `{row:0N}` may ask for.
const WIDEST_NUMBER: usize = 12;

/// A path with gaps that each row fills.
#[derive(Debug, Clone)]
pub(crate) struct Pattern(Vec<NamePart>);

#[derive(Debug, Clone)]
enum NamePart {
    Literal(String),
    RowNumber { digits: usize },
    Cell { column: usize, heading: String, sample: Option<String> },
}

impl Pattern {
    pub(crate) fn parse(
        path: &Path,
        table: &Table,
        parameters: &[Parameter],
    ) -> Result<Self, FamilyError> {
        let fault = |why: String| FamilyError(format!("the pattern {}: {why}", path.display()));
        let name_part = |part| match part {
            PatternPart::Literal(text) => Ok(NamePart::Literal(text.into())),
            PatternPart::Gap(name) => gap(name, table, parameters),
        };
        let name_parts =
            pattern_parts(path).and_then(|parts| parts.into_iter().map(name_part).collect());
        name_parts.map(Self).map_err(fault)
    }

    pub(crate) fn uses(&self, wanted: &str) -> bool {
        self.0.iter().any(
            |name_part| matches!(name_part, NamePart::Cell { heading, .. } if heading == wanted),
        )
    }

    pub(crate) fn path(&self, row: Row) -> Result<PathBuf, FamilyError> {
        let mut path = String::new();
        for name_part in &self.0 {
            match name_part {
                NamePart::Literal(text) => path += text,
                NamePart::RowNumber { digits } => path += &format!("{:0digits$}", row.number()),
                NamePart::Cell { column, heading, sample } => {
                    let cell = Some(row.plain_cell(*column)).filter(|cell| !cell.is_empty());
                    path += &file_name(cell.as_ref().or(sample.as_ref()).map_or("", |it| it))
                        .map_err(|why| {
                            FamilyError(format!("{}, column `{heading}`: {why}", row.place()))
                        })?;
                }
            }
        }
        Ok(path.into())
    }

    /// Refuses two rows that would write one file. Letter case does not tell names apart, since
    /// it does not on Windows and macOS.
    pub(crate) fn check_distinct<'a>(
        &self,
        rows: impl Iterator<Item = Row<'a>>,
    ) -> Result<(), FamilyError> {
        let mut writers = HashMap::new();
        for (row, path) in rows.filter_map(|row| Some((row, self.path(row).ok()?))) {
            if let Some(first) = writers.insert(path.to_string_lossy().to_lowercase(), row.number())
            {
                return Err(FamilyError(format!(
                    "rows {first} and {} would both write {}; put {{row}} in the name, or a column \
                     that tells them apart",
                    row.number(),
                    path.display()
                )));
            }
        }
        Ok(())
    }
}

fn gap(name: &str, table: &Table, parameters: &[Parameter]) -> Result<NamePart, String> {
    let (word, digits) = name.split_once(':').unwrap_or((name, "1"));
    if word.trim().eq_ignore_ascii_case("row") {
        let digits = digits.parse().ok().filter(|&digits| digits <= WIDEST_NUMBER);
        return digits.map(|digits| NamePart::RowNumber { digits }).ok_or_else(|| {
            format!("expected {{row}}, or up to {WIDEST_NUMBER} digits as {{row:03}}")
        });
    }
    let headings: Vec<_> = table.headings().collect();
    let column = table.column_index(name).ok_or_else(|| {
        format!(
            "{} has no column `{name}`; use {{row}} or one of {}",
            table.name(),
            headings.join(", ")
        )
    })?;
    let parameter = parameters.iter().find(|it| table.column_index(&it.name) == Some(column));
    let sample = parameter.and_then(literal_sample).map(String::from);
    Ok(NamePart::Cell { column, heading: headings[column].into(), sample })
}

/// A sample that is a formula has no value until the row is built, too late to name its file.
fn literal_sample(Parameter { sample, .. }: &Parameter) -> Option<&str> {
    let text = sample.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let is_plain = sample.parse::<f64>().is_ok() || sample.parse::<bool>().is_ok();
    text.filter(|text| !text.contains(['{', '"'])).or(is_plain.then_some(sample))
}

/// `cell` as part of one file's name. With no separator, and something besides dots, it cannot
/// lead out of the folder.
fn file_name(cell: &str) -> Result<String, String> {
    if cell.is_empty() {
        return Err("the cell is empty, and the file is named after it".into());
    }
    if cell.trim_matches(['.', ' ']).is_empty() {
        return Err(format!("`{cell}` cannot name a file"));
    }
    let is_forbidden =
        |character: char| character.is_control() || "/\\:*?\"<>|".contains(character);
    let name = cell.replace(is_forbidden, "_");
    // A leading dot would hide the file.
    let visible = name.trim_start_matches('.');
    Ok("_".repeat(name.len() - visible.len()) + visible)
}
