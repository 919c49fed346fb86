//! `jpnevulator --read`: rows of bytes, below a heading that has the time, the port's name or both.
//!
//! Tabs part a row's `--byte-count`, its bytes and its `--ascii` text.

use super::text::{byte, decode, has_shape, is_byte, is_hex, lines};
use super::{Certainty, Log, LogError, LogTool, Sender, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of jpnevulator",
    certainty: Certainty::Guess,
    recognises,
    read: |log| read(&decode(log)),
};

/// Rows of bytes, perhaps below a time or a port's name.
fn recognises(opening: &[&str]) -> bool {
    let lines: Vec<_> =
        opening.iter().copied().filter(|it| !it.starts_with("jpnevulator:")).take(20).collect();
    let is_row = |line: &str| {
        let mut columns = line.split('\t').skip_while(|it| is_count(it) && line.len() > 8);
        columns.next().is_some_and(|column| column.split_whitespace().all(is_byte))
    };
    if lines.first().is_some_and(|first| has_shape(first, "9999-99-99 99:99:99.")) {
        return lines.into_iter().any(is_row);
    }
    let is_name = |line: &str| !line.contains([' ', ',', '=']) && lines.len() > 1;
    // `od -An -tx1` writes such rows too, but in lower case, with no tab, and with `*` for repeats.
    let is_own_row = |line: &str| {
        let is_lower_case = line.contains(|it: char| it.is_ascii_lowercase());
        is_row(line) && line.len() >= 14 && (line.contains('\t') || !is_lower_case)
    };
    lines.iter().copied().any(is_own_row)
        && lines.iter().all(|line| is_row(line) || is_name(line))
        && !lines.contains(&"*")
}

fn read(text: &str) -> Result<Log, LogError> {
    let (mut log, mut time, mut name) = (Log::default(), None, "");
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        if let Some(bytes) = row(line) {
            let stream = log.stream("", Sender::Named(name.into()));
            match stream.chunks.last_mut().filter(|chunk| time.is_some() && chunk.time == time) {
                Some(chunk) => chunk.bytes.extend(bytes),
                None => stream.push(number, time, bytes),
            }
        } else if let Some((stamp, port)) = heading(line) {
            (time, name) = (Some(stamp), port);
        } else if line.split_whitespace().take(2).filter_map(byte).count() == 2 {
            return Err(LogError::new(number, "this row has a word that is not a byte"));
        } else if !is_remark(line) {
            name = line.trim();
        }
    }
    Ok(log)
}

/// A message, or the modem lines that `--control` prints.
fn is_remark(line: &str) -> bool {
    line.starts_with("jpnevulator:") || line.contains('=')
}

/// `2026-12-21 09:50:18.752070: NAME`
fn heading(line: &str) -> Option<(f64, &str)> {
    let (date, rest) = line.split_once(' ')?;
    let (time, name) = rest.split_once(": ").or_else(|| Some((rest.strip_suffix(':')?, "")))?;
    Some((time::of_date(date, time)?, name.trim()))
}

fn row(line: &str) -> Option<Vec<u8>> {
    let mut columns = line.split('\t');
    let first = columns.next()?;
    let bytes = |column: &str| column.split_whitespace().map(byte).collect::<Option<Vec<_>>>();
    columns.next().filter(|_| is_count(first)).and_then(bytes).or_else(|| bytes(first))
}

/// The column of `--byte-count`.
fn is_count(column: &str) -> bool {
    column.len() == 8 && is_hex(column)
}
