//! The CSV that Saleae's Logic 1 and Logic 2 export from an Async Serial analyser, in any radix.
//! This follows published exports; Logic itself has not been run.
//!
//! Each analyser listens to one wire, so each name is one side.

use super::text::{control_character, decode};
use super::{Certainty, Log, LogError, LogTool, Sender, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of Saleae",
    certainty: Certainty::Signature,
    recognises,
    read: |log| read(&decode(log)),
};

fn recognises(opening: &[&str]) -> bool {
    let headings = opening.first().unwrap_or(&"").replace(['"', ' '], "");
    ["Time[s],Value,", "Time[s],AnalyzerName,", "Time[s],Channel0", "name,type,start_time,"]
        .iter()
        .any(|start| headings.starts_with(start))
}

fn read(text: &str) -> Result<Log, LogError> {
    let unreadable = |error: csv::Error| {
        LogError::new(error.position().map_or(1, |at| at.line() as usize), error.to_string())
    };
    // Logic 1 quotes nothing, not even a quote.
    let is_logic_1 = text.trim_start().starts_with("Time");
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.flexible(true).quoting(!is_logic_1).trim(csv::Trim::Headers);
    let mut reader = reader.from_reader(text.as_bytes());
    let headings = reader.headers().map_err(unreadable)?.clone();
    let column = |names: &[&str]| headings.iter().position(|heading| names.contains(&heading));
    let (name, kind) = (column(&["name", "Analyzer Name"]), column(&["type"]));
    let (Some(time), Some(value)) = (
        column(&["Time [s]", "start_time"]),
        column(&["Value", "data", "Decoded Protocol Result"]),
    ) else {
        let advice =
            "this export has no column of bytes; add an Async Serial analyser, and export that";
        return Err(LogError::new(1, advice));
    };
    let mut rows: Vec<_> = reader.records().collect::<Result<_, _>>().map_err(unreadable)?;
    rows.retain(|row| row.len() > value && kind.is_none_or(|kind| row.get(kind) == Some("data")));
    // A lone digit is a character, unless the radix is decimal.
    let is_decimal =
        rows.iter().any(|row| row[value].len() > 1 && row[value].parse::<u8>().is_ok());

    let mut log = Log::default();
    for row in &rows {
        let line = row.position().map_or(1, |at| at.line() as usize);
        let name = name.and_then(|name| row.get(name)).unwrap_or_default();
        let stream = log.stream("", Sender::Named(name.into()));
        match if is_decimal { row[value].parse().ok() } else { byte(&row[value]) } {
            Some(byte) => stream.push(line, row.get(time).and_then(seconds), vec![byte]),
            None => stream.mark_damaged(line, "this value is not a byte; export in hexadecimal"),
        }
    }
    Ok(log)
}

/// Seconds, or ISO 8601.
fn seconds(stamp: &str) -> Option<f64> {
    match stamp.split_once('T') {
        Some((date, time)) => time::of_date(date, time.split(['Z', '+', '-']).next()?),
        None => stamp.trim().parse().ok().filter(|seconds: &f64| seconds.is_finite()),
    }
}

fn byte(value: &str) -> Option<u8> {
    if let Some((_, hex)) = value.split_once("0x").or_else(|| value.split_once("\\x")) {
        return u8::from_str_radix(hex.split([')', ' ']).next()?, 16).ok();
    }
    if let Some(bits) = value.strip_prefix("0b") {
        return u8::from_str_radix(&bits.replace(' ', ""), 2).ok();
    }
    match value.as_bytes() {
        b"COMMA" => Some(b','),
        b"' '" => Some(b' '),
        b"\\0" => Some(0),
        b"\\\\" => Some(b'\\'),
        &[b'\\', letter] => control_character(letter),
        [b'\'', _, .., b'\''] => value.trim_matches('\'').parse().ok(),
        _ => u8::try_from(value.parse::<char>().ok()?).ok(),
    }
}
