//! The binary workbooks of Excel 5 to 2003 ([MS-XLS], section 2.4).

use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::biff::BiffRecord;
use super::format::Formats;
use super::{Cell, SheetSearch, ValuesError, Worksheet, uncalculated, unreadable};

const FORMULA: u16 = 0x0006;
const EOF: u16 = 0x000a;
const DATE_1904: u16 = 0x0022;
const FILE_PASS: u16 = 0x002f;
const CODE_PAGE: u16 = 0x0042;
const COL_INFO: u16 = 0x007d;
const BOUND_SHEET: u16 = 0x0085;
const MUL_RK: u16 = 0x00bd;
const RICH_STRING: u16 = 0x00d6;
const XF: u16 = 0x00e0;
const MERGE_CELLS: u16 = 0x00e5;
const SST: u16 = 0x00fc;
const LABEL_SST: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const BOOL_ERR: u16 = 0x0205;
const STRING: u16 = 0x0207;
const ROW: u16 = 0x0208;
const RK: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BOF: u16 = 0x0809;

/// The version of Excel 97 and later.
const BIFF8: u16 = 0x0600;

/// The kind of sheet that holds cells, and not a chart or macros.
const WORKSHEET: u8 = 0;
/// The bits of a sheet's state that say whether it is hidden.
const SHEET_HIDDEN: u8 = 0b11;
const ROW_HIDDEN: u8 = 1 << 5;
const COLUMN_HIDDEN: u8 = 1;

/// The first byte of a formula's result, if that is not a number.
const TEXT_RESULT: u8 = 0;
const BOOLEAN_RESULT: u8 = 1;
const ERROR_RESULT: u8 = 2;
const EMPTY_RESULT: u8 = 3;
/// The last two bytes of such a result. No number ends with them.
const NO_NUMBER: u8 = 0xff;
/// The token of a formula for `""`.
const EMPTY_STRING_TOKEN: [u8; 3] = [0x17, 0, 0];

/// What the sheets of a workbook share.
#[derive(Default)]
struct XlsBook {
    strings: Vec<String>,
    formats: Formats,
    /// `None` where strings are Unicode.
    code_page: Option<&'static Encoding>,
}

pub(super) fn read(bytes: &[u8], search: &mut SheetSearch) -> Result<(), ValuesError> {
    let stream = workbook_stream(bytes)?;
    let (mut book, mut sheets) = (XlsBook::default(), Vec::new());
    let mut record = BiffRecord::first(&stream)?;
    while record.kind != EOF {
        match record.kind {
            BOF => book.code_page = (record.u16()? != BIFF8).then_some(WINDOWS_1252),
            FILE_PASS => return Err(unreadable("it is encrypted")),
            CODE_PAGE if book.code_page.is_some() => {
                book.code_page = codepage::to_encoding(record.u16()?).or(book.code_page);
            }
            DATE_1904 if record.data == [1, 0] => book.formats.count_days_from_1904(),
            FORMAT => {
                let id = record.u16()?;
                let length =
                    if book.code_page.is_some() { record.u8()?.into() } else { record.u16()? };
                book.formats.define(id, &record.string(length.into(), book.code_page)?);
            }
            XF => {
                let (_font, format) = (record.u16()?, record.u16()?);
                book.formats.add_style(format);
            }
            BOUND_SHEET => {
                let (offset, [state, kind, length]) = (record.u32()?, record.bytes()?);
                let name = record.string(length.into(), book.code_page)?;
                if kind == WORKSHEET {
                    sheets.extend(
                        search.start(&name, state & SHEET_HIDDEN == 0).map(|it| (it, offset)),
                    );
                }
            }
            SST => {
                let _counts = record.bytes::<8>()?;
                while record.continue_if_empty()? || !record.data.is_empty() {
                    search.count_cell()?;
                    book.strings.push(book.string(&mut record)?);
                }
            }
            _ => {}
        }
        record = record.following()?;
    }
    for (mut sheet, offset) in sheets {
        let start = BiffRecord::first(stream.get(offset as usize..).unwrap_or_default())?;
        book.read_sheet(start, &mut sheet, search)?;
        search.offer(sheet);
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, ValuesError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    if file.is_stream("EncryptedPackage") {
        return Err(unreadable("it is encrypted"));
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
    let name = name.ok_or_else(|| unreadable("it is another kind of Office file"))?;
    let mut stream = Vec::new();
    let source = file.open_stream(name).map_err(unreadable)?;
    source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(unreadable)?;
    Ok(stream)
}

impl XlsBook {
    fn read_sheet(
        &self,
        mut record: BiffRecord,
        sheet: &mut Worksheet,
        search: &mut SheetSearch,
    ) -> Result<(), ValuesError> {
        // Each cell's row, column, and record from its style on. Writers may give them in any order.
        let mut cells = Vec::new();
        // A chart has its own records between a BOF and an EOF.
        let mut depth = 1_usize;
        while depth > 0 {
            record = record.following()?;
            match record.kind {
                BOF => depth += 1,
                EOF => depth -= 1,
                _ if depth > 1 => {}
                ROW => {
                    let (line, fields) = (usize::from(record.u16()?) + 1, record.bytes::<11>()?);
                    sheet
                        .grid
                        .hidden_lines
                        .extend((fields[10] & ROW_HIDDEN != 0).then_some(line..=line));
                }
                COL_INFO => {
                    let columns = record.u16()?.into()..=record.u16()?.into();
                    let is_hidden = record.bytes::<5>()?[4] & COLUMN_HIDDEN != 0;
                    sheet.grid.hidden_columns.extend(is_hidden.then_some(columns));
                }
                MERGE_CELLS => {
                    for _ in 0..record.u16()? {
                        let lines = usize::from(record.u16()?) + 1..=usize::from(record.u16()?) + 1;
                        let (column, _last_column) = (record.u16()?, record.u16()?);
                        sheet.merged.push((lines, column.into()));
                    }
                }
                MUL_RK => {
                    let (row, first) = (record.u16()?, usize::from(record.u16()?));
                    for column in first..first + record.data.len() / 6 {
                        search.count_cell()?;
                        cells.push((row, column, record));
                        record.bytes::<6>()?;
                    }
                }
                NUMBER | RK | LABEL | RICH_STRING | LABEL_SST | BOOL_ERR | FORMULA => {
                    search.count_cell()?;
                    cells.push((record.u16()?, record.u16()?.into(), record));
                }
                _ => {}
            }
        }
        cells.sort_by_key(|&(row, column, _)| (row, column));
        let mut formulas = cells.iter().filter(|(.., record)| record.kind == FORMULA);
        let is_calculated = !formulas.all(|(.., record)| is_placeholder(record));
        for (row, column, record) in cells {
            let cell = match record.kind {
                FORMULA if !is_calculated => uncalculated(),
                _ => self.cell(record)?,
            };
            sheet.push(usize::from(row) + 1, column, cell)?;
        }
        Ok(())
    }

    fn cell(&self, mut record: BiffRecord) -> Result<Cell, ValuesError> {
        let style = record.u16()?.into();
        Ok(match record.kind {
            RK | MUL_RK => self.formats.cell(record.packed_number()?, style),
            LABEL | RICH_STRING => Cell::text_or_error(&self.string(&mut record)?),
            LABEL_SST => {
                let text = self.strings.get(record.u32()? as usize);
                Cell::text_or_error(text.ok_or_else(|| unreadable("a cell's text is missing"))?)
            }
            BOOL_ERR => match record.bytes()? {
                [truth, 0] => Cell::boolean(truth != 0),
                [code, _] => error(code),
            },
            // A formula's result is a number, unless it ends as no number does.
            _ => match record.bytes::<8>()? {
                [TEXT_RESULT, .., NO_NUMBER, NO_NUMBER] => self.string_result(record)?,
                [BOOLEAN_RESULT, _, truth, .., NO_NUMBER, NO_NUMBER] => Cell::boolean(truth != 0),
                [ERROR_RESULT, _, code, .., NO_NUMBER, NO_NUMBER] => error(code),
                [.., NO_NUMBER, NO_NUMBER] => Cell::Text(String::new()),
                bytes => self.formats.cell(f64::from_le_bytes(bytes), style),
            },
        })
    }

    /// It follows the formula's record, or the definition of a shared formula after that.
    fn string_result(&self, formula: BiffRecord) -> Result<Cell, ValuesError> {
        let next = formula.following()?;
        let mut record = if next.kind == STRING { next } else { next.following()? };
        match record.kind {
            STRING => Ok(Cell::text_or_error(&self.string(&mut record)?)),
            _ => Ok(uncalculated()),
        }
    }

    fn string(&self, record: &mut BiffRecord) -> Result<String, ValuesError> {
        let length = record.u16()?;
        record.string(length.into(), self.code_page)
    }
}

/// Programs that cannot calculate store an empty string as the result. A formula that truly gives
/// one nearly always holds the token `""`.
fn is_placeholder(formula: &BiffRecord) -> bool {
    matches!(formula.data, [_, _, EMPTY_RESULT, _, _, _, _, _, NO_NUMBER, NO_NUMBER, tokens @ ..]
        if !tokens.windows(3).any(|token| token == EMPTY_STRING_TOKEN))
}

fn error(code: u8) -> Cell {
    Cell::error(match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    })
}
