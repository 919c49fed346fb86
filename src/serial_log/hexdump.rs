//! `hexdump` and `od`: an offset, and then bytes, characters or little-endian words.
//!
//! The offsets are checked, so a missing line or a misread column is an error.

use super::text::{control_character, decode, is_byte, is_hex, lines};
use super::{Certainty, Log, LogError, LogTool, SIZE_LIMIT};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of hexdump",
    certainty: Certainty::Guess,
    recognises,
    read: |log| read(&decode(log)),
};

/// The bytes at an offset. In a dump of words, the last may be padding.
pub(super) struct DumpRow<'a> {
    line: usize,
    offset: &'a str,
    bytes: Vec<u8>,
    /// Whether a `*` above it stands for repeats of the row before.
    follows_repeats: bool,
}

/// A dump starts at a round offset, and its second line has a later one of the same width.
fn recognises(opening: &[&str]) -> bool {
    let mut lines = opening.iter().filter(|&&line| line != "*");
    let Some((offset, cells)) = lines.next().and_then(|line| line.split_once(' ')) else {
        return false;
    };
    let goes_on = match lines.next().and_then(|line| line.split(' ').next()) {
        Some(next) => next.len() == offset.len() && is_hex(next) && next > offset,
        None => cells.contains('|'),
    };
    let is_start = (6..=8).contains(&offset.len()) && offset.starts_with("00") && is_hex(offset);
    let is_binary = cells.split(' ').all(|cell| cell.len() == 8 && is_byte(cell));
    let is_full_or_last = cells.len() > 30 || lines.next().is_none();
    is_start && goes_on && !is_binary && is_full_or_last
}

fn read(text: &str) -> Result<Log, LogError> {
    let read_as = |cells: fn(&str) -> Option<Vec<u8>>| {
        rows(text, |line| {
            let (offset, rest) = line.split_at(line.find(' ').unwrap_or(line.len()));
            Some((offset, cells(rest)?))
        })
    };
    let rows = read_as(numbers).or_else(|error| read_as(characters).map_err(|_| error))?;
    join(&rows, if is_from_od(text) { [8, 16, 10] } else { [16, 8, 10] })
}

/// Whether the first row is laid out as only `od` does it. Its offsets are then octal, which matters
/// when nothing else tells how many rows a `*` stands for.
fn is_from_od(text: &str) -> bool {
    let mut widths = text.trim_start().split([' ', '\r', '\n']).map(str::len);
    matches!((widths.next(), widths.next()), (Some(7), Some(2 | 6)))
}

/// Reads each line but `*` with `split`, which gives its offset and its bytes.
pub(super) fn rows<'a>(
    text: &'a str,
    split: impl Fn(&'a str) -> Option<(&'a str, Vec<u8>)>,
) -> Result<Vec<DumpRow<'a>>, LogError> {
    let (mut rows, mut follows_repeats) = (Vec::new(), false);
    for (line, text) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        if text.trim() == "*" {
            follows_repeats = true;
            continue;
        }
        let (offset, bytes) = split(text.trim_start()).ok_or_else(|| {
            LogError::new(line, "this line is not an offset and bytes; dump them with `hexdump -C`")
        })?;
        rows.push(DumpRow { line, offset, bytes, follows_repeats });
        follows_repeats = false;
    }
    Ok(rows)
}

/// The bytes of all the rows, by the first of `radixes` in which their offsets add up.
pub(super) fn join(rows: &[DumpRow], radixes: [u32; 3]) -> Result<Log, LogError> {
    let mut attempts = radixes.into_iter().map(|radix| join_in(rows, radix));
    let mut errors = Vec::new();
    let bytes = attempts.find_map(|attempt| attempt.map_err(|error| errors.push(error)).ok());
    let furthest = || errors.into_iter().rev().max_by_key(|error| error.line).expect("all failed");
    bytes.map(Log::of_bytes).ok_or_else(furthest)
}

fn join_in(rows: &[DumpRow], radix: u32) -> Result<Vec<u8>, LogError> {
    let (mut bytes, mut start, mut before) = (Vec::new(), None, &[][..]);
    for row in rows {
        let misplaced = || {
            LogError::new(
                row.line,
                "this offset does not follow from the line before; dump the bytes again",
            )
        };
        let offset = usize::from_str_radix(row.offset, radix).map_err(|_| misplaced())?;
        let length = offset.checked_sub(*start.get_or_insert(offset)).ok_or_else(misplaced)?;
        if length as u64 > SIZE_LIMIT {
            let limit = SIZE_LIMIT >> 20;
            return Err(LogError::new(row.line, format!("a dump may hold at most {limit} MiB")));
        }
        while row.follows_repeats && bytes.len() < length && !before.is_empty() {
            bytes.extend_from_slice(before);
        }
        let padding = bytes.get(length..).ok_or_else(misplaced)?;
        // The closing offset shows what was padding: zeros in a word, or blank columns.
        let is_padding = row.bytes.is_empty()
            && (padding.len() < 4 && padding.iter().all(|&byte| byte == 0)
                || padding.iter().all(|&byte| byte == b' '));
        if !(padding.is_empty() || is_padding) {
            return Err(misplaced());
        }
        bytes.truncate(length);
        bytes.extend(&row.bytes);
        before = &row.bytes;
    }
    Ok(bytes)
}

/// The width of a column tells its base and its size.
fn numbers(cells: &str) -> Option<Vec<u8>> {
    let cells = cells.split(['|', '>']).next()?;
    let width = cells.split_whitespace().next().map_or(2, str::len);
    let (radix, size) = match width {
        2 => (16, 1),
        3 => (8, 1),
        4 => (16, 2),
        5 => (10, 2),
        6 => (8, 2),
        8 => (16, 4),
        _ => return None,
    };
    let mut bytes = Vec::new();
    for cell in cells.split_whitespace() {
        let word = u64::from_str_radix(cell, radix).ok()?;
        if cell.len() != width || word >> (8 * size) != 0 {
            return None;
        }
        bytes.extend(&word.to_le_bytes()[..size]);
    }
    Some(bytes)
}

/// The columns of `-c`, four wide.
fn characters(cells: &str) -> Option<Vec<u8>> {
    let cell = |cell: &[u8]| match *cell {
        [b' ', b' ', b' ', letter] => Some(letter),
        [b' ', b' ', b'\\', b'0'] => Some(0),
        [b' ', b' ', b'\\', letter] => control_character(letter),
        [b' ', ..] => u8::from_str_radix(str::from_utf8(&cell[1..]).ok()?, 8).ok(),
        _ => None,
    };
    cells.as_bytes().chunks(4).map(cell).collect()
}
