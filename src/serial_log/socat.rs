//! `socat -x`, with or without `-v`: a heading for each transfer, and then its bytes.
//!
//! `>` is from the first address to the second, and either may be the device.

use super::text::{decode, has_shape, hex_byte, lines};
use super::{Certainty, Log, LogError, LogTool, Sender, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of socat",
    certainty: Certainty::Signature,
    recognises,
    read: |log| read(&decode(log)),
};

struct TransferHeading<'a> {
    arrow: &'a str,
    date: &'a str,
    time: &'a str,
    fraction: &'a str,
    length: usize,
}

/// `> 2026/12/21 09:50:13.000396219  length=6 from=0 to=5`, perhaps after other output.
fn heading(line: &str) -> Option<TransferHeading<'_>> {
    let (before, after) = line.rsplit_once(" length=")?;
    let length = after.split_once(" from=")?.0.parse().ok()?;
    let mut words = before.split_whitespace().rev();
    let (time, date, first) = (words.next()?, words.next()?, words.next()?);
    let (time, fraction) = time.split_once('.').unwrap_or((time, "0"));
    let arrow = [">", "<"].into_iter().find(|arrow| first.ends_with(arrow))?;
    Some(TransferHeading { arrow, date, time, fraction, length })
}

fn recognises(opening: &[&str]) -> bool {
    let mut headings = opening.iter().filter_map(|line| line.strip_prefix(['<', '>']));
    headings.any(|rest| has_shape(rest, " 9999/99/99 ") && rest.contains(" length="))
}

fn read(text: &str) -> Result<Log, LogError> {
    // Version 1.7.4 pads its microseconds to nine digits.
    let counts_microseconds =
        text.lines().filter_map(heading).all(|it| it.fraction.len() != 9 || it.fraction < "001");
    let mut log = Log::default();
    let mut lines = lines(text).peekable();
    while let Some((number, line)) = lines.next() {
        let Some(TransferHeading { arrow, date, time, fraction, length }) = heading(line) else {
            continue;
        };
        let fraction =
            fraction.get(3..).filter(|it| counts_microseconds && it.len() == 6).unwrap_or(fraction);
        let time = time::of_date(date, &format!("{time}.{fraction}"));
        let mut bytes = Vec::new();
        while bytes.len() < length
            && let Some((_, row)) = lines.next_if(|(_, row)| row.starts_with(' '))
        {
            // With `-v`, two spaces or more come before the text.
            let hex = row[1..].split("  ").next().unwrap_or_default();
            bytes.extend(hex.split_whitespace().map_while(hex_byte));
        }
        // Whoever stopped socat may have cut its last transfer short.
        let is_cut_short = bytes.len() < length && lines.peek().is_none();
        if bytes.len() != length && !is_cut_short {
            let message = if log.streams.is_empty() {
                "this log of socat shows unprintable bytes as dots, so they are lost; run socat \
                 with -x"
                    .into()
            } else {
                format!(
                    "this transfer has {} of its {length} bytes; give socat's standard error a \
                     file of its own",
                    bytes.len()
                )
            };
            return Err(LogError::new(number, message));
        }
        log.stream("", Sender::Named(arrow.into())).push(number, time, bytes);
    }
    Ok(log)
}
