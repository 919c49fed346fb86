//! Bare hexadecimal: RealTerm's "Capture as Hex", `xxd -p`, `xxd -i` and `od -An -tx1`.

use super::text::{decode, hex_bytes, is_byte, is_hex, lines};
use super::{Certainty, Log, LogError, LogTool, Sender};

pub(super) const TOOL: LogTool = LogTool {
    description: "a dump in hexadecimal",
    certainty: Certainty::Guess,
    recognises,
    read: |log| read(&decode(log)),
};

/// Pairs of digits, or long runs of them. A tablet's text has short lines of decimal numbers.
fn recognises(opening: &[&str]) -> bool {
    let rows = opening.iter().copied().filter(|&line| !is_declaration(line) && line != "*");
    let first = rows.clone().next().unwrap_or_default();
    let is_pairs = |line: &str| {
        let separator = if line.starts_with("0x") { ", " } else { " " };
        let mut words = line.trim_end_matches(',').split(separator);
        words.all(|word| is_byte(word.trim_start_matches("0x")))
    };
    if first.len() >= 8 && first.contains(' ') {
        return rows.take(3).all(is_pairs);
    }
    let has_letters =
        opening.iter().take(20).any(|line| line.contains(|it: char| it.is_ascii_lowercase()));
    let is_long = first.len() >= 24 || first.len() >= 10 && opening.len() == 1;
    (is_long || has_letters && first.len() % 2 == 0) && rows.take(20).all(is_hex)
}

/// `xxd -i` puts a C declaration around the bytes.
fn is_declaration(line: &str) -> bool {
    line.starts_with("unsigned ") || line.trim() == "};"
}

fn read(text: &str) -> Result<Log, LogError> {
    let mut log = Log::default();
    for (number, line) in lines(text).filter(|(_, line)| !is_declaration(line)) {
        if line.trim() == "*" {
            let advice = "`*` stands for repeated lines, and nothing says how many; run od with -v";
            return Err(LogError::new(number, advice));
        }
        let bytes = hex_bytes(&line.replace("0x", " ").replace(',', " ")).ok_or_else(|| {
            LogError::new(number, "this line is not two hexadecimal digits for each byte")
        })?;
        log.stream("", Sender::Device).push(number, None, bytes);
    }
    Ok(log)
}
