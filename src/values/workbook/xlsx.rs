//! Office Open XML workbooks (ECMA-376, part 1, section 18).

use super::format::Formats;
use super::xml::{Tag, Xml};
use super::{Archive, Cell, SheetSearch, ValuesError, Worksheet, uncalculated, unreadable};

/// What the sheets of a workbook share.
#[derive(Default)]
struct XlsxBook {
    strings: Vec<String>,
    formats: Formats,
    /// Programs that cannot calculate store 0 for each formula, and ask for this.
    calculates_on_load: bool,
}

/// A link from one part to another.
struct Relationship {
    id: String,
    /// The last word of its type, such as `worksheet`.
    kind: String,
    part: String,
}

pub(super) fn read(archive: &mut Archive, search: &mut SheetSearch) -> Result<(), ValuesError> {
    let main = relationships(archive, "")?.into_iter().find(|it| it.kind == "officeDocument");
    let main = main.map_or("xl/workbook.xml".into(), |it| it.part);
    if main.ends_with(".bin") {
        return Err(unreadable("xlsb is not read"));
    }
    let (links, text) = (relationships(archive, &main)?, part(archive, &main)?);
    let (mut book, mut sheets) = (XlsxBook::default(), Vec::new());
    let (mut xml, root) = Xml::open(&text)?;
    while let Some(tag) = xml.tag_in(&root)? {
        match tag.name() {
            "workbookPr" if tag.is_set("date1904") => book.formats.count_days_from_1904(),
            "calcPr" => book.calculates_on_load = tag.is_set("fullCalcOnLoad"),
            "sheet" => {
                let is_visible = tag.get("state").is_none_or(|state| state == "visible");
                let sheet = search.start(&tag.get("name").unwrap_or_default(), is_visible);
                sheets.extend(sheet.zip(tag.parsed::<String>("id")));
            }
            _ => {}
        }
    }
    let mut linked = |kind: &str| {
        links.iter().find(|it| it.kind == kind).map_or(Ok(None), |it| archive.text(&it.part))
    };
    linked("styles")?.map_or(Ok(()), |text| book.read_styles(&text))?;
    linked("sharedStrings")?.map_or(Ok(()), |text| book.read_strings(&text))?;
    for (mut sheet, id) in sheets {
        if let Some(link) = links.iter().find(|it| it.id == id && it.kind == "worksheet") {
            book.read_sheet(&part(archive, &link.part)?, &mut sheet, search)?;
            search.offer(sheet);
        }
    }
    Ok(())
}

fn part(archive: &mut Archive, name: &str) -> Result<String, ValuesError> {
    archive.text(name)?.ok_or_else(|| unreadable(format_args!("it has no part {name}")))
}

/// The links from the part called `from`, or from the package if that is empty.
fn relationships(archive: &mut Archive, from: &str) -> Result<Vec<Relationship>, ValuesError> {
    let (folder, file) = from.split_at(from.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    let Some(text) = archive.text(&format!("{folder}_rels/{file}.rels"))? else { return Ok(links) };
    let (mut xml, root) = Xml::open(&text)?;
    while let Some(tag) = xml.tag_in(&root)? {
        if let [Some(id), Some(kind), Some(target)] = ["Id", "Type", "Target"].map(|it| tag.get(it))
        {
            links.push(Relationship {
                id: id.into(),
                kind: kind.rsplit('/').next().unwrap_or_default().into(),
                part: target.strip_prefix('/').map_or(format!("{folder}{target}"), String::from),
            });
        }
    }
    Ok(links)
}

impl XlsxBook {
    fn read_styles(&mut self, text: &str) -> Result<(), ValuesError> {
        let (mut xml, root) = Xml::open(text)?;
        while let Some(list) = xml.tag_in(&root)? {
            while let Some(tag) = xml.tag_in(&list)? {
                let id = || tag.parsed("numFmtId").unwrap_or(0);
                match (list.name(), tag.name()) {
                    ("numFmts", "numFmt") => {
                        self.formats.define(id(), &tag.get("formatCode").unwrap_or_default());
                    }
                    ("cellXfs", "xf") => self.formats.add_style(id()),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    fn read_strings(&mut self, text: &str) -> Result<(), ValuesError> {
        let (mut xml, root) = Xml::open(text)?;
        while let Some(tag) = xml.tag_in(&root)? {
            if tag.name() == "si" {
                self.strings.push(rich_text(&mut xml, &tag)?);
            }
        }
        Ok(())
    }

    fn read_sheet(
        &self,
        text: &str,
        sheet: &mut Worksheet,
        search: &mut SheetSearch,
    ) -> Result<(), ValuesError> {
        let (mut xml, root) = Xml::open(text)?;
        // A row or a cell that does not say where it is follows the one before.
        let (mut line, mut column) = (0, 0);
        while let Some(tag) = xml.tag_in(&root)? {
            match tag.name() {
                "col" if tag.is_set("hidden") => {
                    let [first, last] = ["min", "max"]
                        .map(|name| tag.parsed::<usize>(name).unwrap_or(0).saturating_sub(1));
                    sheet.grid.hidden_columns.push(first..=last);
                }
                "row" => {
                    (line, column) = (tag.parsed::<u32>("r").map_or(line + 1, |it| it as usize), 0);
                    if tag.is_set("hidden") {
                        sheet.grid.hidden_lines.push(line..=line);
                    }
                }
                "c" => {
                    search.count_cell()?;
                    (line, column) =
                        tag.get("r").and_then(|it| position(&it)).unwrap_or((line, column));
                    sheet.push(line, column, self.cell(&mut xml, &tag)?)?;
                    column += 1;
                }
                "mergeCell" => sheet.merged.extend(tag.get("ref").and_then(|range| {
                    let (first, last) = range.split_once(':')?;
                    let ((top, column), (bottom, _)) = (position(first)?, position(last)?);
                    Some((top..=bottom, column))
                })),
                "extLst" => xml.skip(&tag)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn cell(&self, xml: &mut Xml, cell: &Tag) -> Result<Cell, ValuesError> {
        let (mut value, mut is_formula) = (String::new(), false);
        while let Some(tag) = xml.tag_in(cell)? {
            match tag.name() {
                "f" => is_formula = true,
                "v" => value = xml.text(&tag)?,
                "is" => return Ok(Cell::text_or_error(&rich_text(xml, &tag)?)),
                _ => {}
            }
        }
        Ok(match (cell.get("t").as_deref(), value.trim()) {
            (Some("str" | "inlineStr"), _) => Cell::text_or_error(&unescaped(&value)),
            (_, "") if is_formula => uncalculated(),
            (None | Some("n"), "0") if is_formula && self.calculates_on_load => uncalculated(),
            (_, "") => Cell::Text(String::new()),
            (Some("s"), index) => {
                let text = index.parse().ok().and_then(|index: usize| self.strings.get(index));
                Cell::text_or_error(text.ok_or_else(|| unreadable("a cell's text is missing"))?)
            }
            (Some("b"), truth) => Cell::boolean(matches!(truth, "1" | "true")),
            (Some("e"), error) => Cell::error(error),
            (Some("d"), date) => Cell::Date(date.into()),
            (_, digits) => match digits.parse() {
                Ok(number) => self.formats.cell(number, cell.parsed("s").unwrap_or(0)),
                Err(_) => Cell::text_or_error(digits),
            },
        })
    }
}

/// The runs of a string, without the reading aids of Japanese text.
fn rich_text(xml: &mut Xml, string: &Tag) -> Result<String, ValuesError> {
    let mut text = String::new();
    while let Some(tag) = xml.tag_in(string)? {
        match tag.name() {
            "t" => text += &xml.text(&tag)?,
            "rPh" => xml.skip(&tag)?,
            _ => {}
        }
    }
    Ok(unescaped(&text))
}

/// With a character for each `_x000D_`, and LF for each line end.
fn unescaped(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("_x") {
        let code = after.get(..4).filter(|_| after[4..].starts_with('_'));
        let character = code.and_then(|it| char::from_u32(u32::from_str_radix(it, 16).ok()?));
        plain += before;
        match character {
            Some(character) => plain.push(character),
            None => plain += "_x",
        }
        rest = if character.is_some() { &after[5..] } else { after };
    }
    (plain + rest).replace("\r\n", "\n")
}

/// The row from 1 and the column from 0 of a reference such as `B3`.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) = reference.split_at(reference.find(|it: char| it.is_ascii_digit())?);
    let column = letters.chars().try_fold(0_u32, |column, letter| {
        column.checked_mul(26)?.checked_add(letter.to_digit(36)? - 9)
    })?;
    Some((digits.parse::<u32>().ok()? as usize, column.checked_sub(1)? as usize))
}
