//! OpenDocument spreadsheets (ODF 1.3, part 3, section 9). A cell stores the text that it shows.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::xml::{Tag, Xml, XmlNode};
use super::{Cell, SheetSearch, ValuesError, Worksheet, over, uncalculated};
use crate::language::to_15_figures;

/// The most bytes in a cell, since a few bytes of the file can stand for any number of spaces.
const TEXT_LIMIT: usize = 1 << 20;
/// A longer run of spaces is cut to this.
const SPACES_LIMIT: usize = 255;

pub(super) fn read(content: &str, search: &mut SheetSearch) -> Result<(), ValuesError> {
    let (mut xml, root) = Xml::open(content)?;
    let (mut style, mut hidden_styles) = (String::new(), HashSet::new());
    while let Some(tag) = xml.tag_in(&root)? {
        match tag.name() {
            "style" => style = tag.parsed("name").unwrap_or_default(),
            "table-properties" if tag.get("display").is_some_and(|it| it == "false") => {
                hidden_styles.insert(std::mem::take(&mut style));
            }
            "table" => {
                let is_visible =
                    tag.get("style-name").is_none_or(|it| !hidden_styles.contains(&*it));
                match search.start(&tag.get("name").unwrap_or_default(), is_visible) {
                    Some(mut sheet) => {
                        read_sheet(&mut xml, &tag, &mut sheet, search)?;
                        search.offer(sheet);
                    }
                    None => xml.skip(&tag)?,
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn read_sheet(
    xml: &mut Xml,
    table: &Tag,
    sheet: &mut Worksheet,
    search: &mut SheetSearch,
) -> Result<(), ValuesError> {
    let (mut line, mut column) = (1, 0);
    while let Some(tag) = xml.tag_in(table)? {
        let is_hidden = tag.get("visibility").is_some_and(|it| it != "visible");
        match tag.name() {
            "table-column" => {
                let columns = repeated(&tag, "number-columns-repeated", &mut column);
                sheet.grid.hidden_columns.extend(is_hidden.then_some(columns));
            }
            "table-row" => {
                let lines = repeated(&tag, "number-rows-repeated", &mut line);
                sheet.grid.hidden_lines.extend(is_hidden.then(|| lines.clone()));
                read_row(xml, &tag, lines, sheet, search)?;
            }
            "shapes" => xml.skip(&tag)?,
            _ => {}
        }
    }
    Ok(())
}

/// The places that an element fills from `next`, which it moves on.
fn repeated(tag: &Tag, attribute: &str, next: &mut usize) -> RangeInclusive<usize> {
    let first = *next;
    *next = first.saturating_add(tag.parsed::<u32>(attribute).unwrap_or(1).max(1) as usize);
    first..=*next - 1
}

fn read_row(
    xml: &mut Xml,
    row: &Tag,
    lines: RangeInclusive<usize>,
    sheet: &mut Worksheet,
    search: &mut SheetSearch,
) -> Result<(), ValuesError> {
    let (mut cells, mut column) = (Vec::new(), 0);
    while let Some(tag) = xml.tag_in(row)? {
        let columns = repeated(&tag, "number-columns-repeated", &mut column);
        if tag.get("number-rows-spanned").is_some() {
            let spanned = repeated(&tag, "number-rows-spanned", &mut { *lines.start() });
            sheet.merged.push((spanned, *columns.start()));
        }
        let cell = cell(xml, &tag)?;
        // A covered cell lies under a merged one. Empty cells are repeated to the sheet's edge.
        if tag.name() == "table-cell" && !cell.text().is_empty() {
            cells.push((columns, cell));
        }
    }
    for line in lines.take_while(|_| !cells.is_empty()) {
        for (columns, cell) in &cells {
            for column in columns.clone() {
                search.count_cell()?;
                sheet.push(line, column, cell.clone())?;
            }
        }
    }
    Ok(())
}

fn cell(xml: &mut Xml, cell: &Tag) -> Result<Cell, ValuesError> {
    let mut shown: Option<String> = None;
    while let Some(tag) = xml.tag_in(cell)? {
        if matches!(tag.name(), "p" | "h") {
            let text = shown.take().map_or(String::new(), |text| text + "\n");
            shown = Some(with_paragraph(text, xml, &tag)?);
        } else {
            // A comment or a picture.
            xml.skip(&tag)?;
        }
    }
    let number = cell.parsed::<f64>("value").filter(|it| it.is_finite());
    let stored = |name| cell.parsed::<String>(name);
    Ok(match (cell.get("value-type").as_deref(), number, shown) {
        (_, _, Some(shown)) if Cell::is_error(&shown) => Cell::error(&shown),
        (Some("float" | "percentage" | "currency"), Some(number), shown) => {
            Cell::number(to_15_figures(number), &shown.unwrap_or_default())
        }
        (Some("boolean"), ..) => Cell::boolean(cell.is_set("boolean-value")),
        (Some("date" | "time"), _, shown) => {
            Cell::Date(shown.or(stored("date-value")).or(stored("time-value")).unwrap_or_default())
        }
        (_, _, shown) => match shown.or(stored("string-value")) {
            None if cell.get("formula").is_some() => uncalculated(),
            text => Cell::text_or_error(&text.unwrap_or_default()),
        },
    })
}

fn with_paragraph(mut text: String, xml: &mut Xml, paragraph: &Tag) -> Result<String, ValuesError> {
    while let Some(node) = xml.node_in(paragraph)? {
        match node {
            XmlNode::Text(piece) => text += &piece,
            XmlNode::Tag(tag) => match tag.name() {
                "s" => text += &" ".repeat(tag.parsed("c").unwrap_or(1).min(SPACES_LIMIT)),
                "tab" => text.push('\t'),
                "line-break" => text.push('\n'),
                "annotation" | "ruby-text" => xml.skip(&tag)?,
                _ => {}
            },
        }
        if text.len() > TEXT_LIMIT {
            return Err(over(format!("a cell is over the limit of {} MiB", TEXT_LIMIT >> 20)));
        }
    }
    Ok(text)
}
