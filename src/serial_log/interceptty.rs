//! interceptty: a line for each byte, or with `-e` for each run. `>` is from the device.

use super::text::{decode, has_shape, hex_byte, is_byte, lines};
use super::{Certainty, Log, LogError, LogTool, Sender, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of interceptty",
    certainty: Certainty::Signature,
    recognises,
    read: |log| read(&decode(log)),
};

fn recognises(opening: &[&str]) -> bool {
    opening.iter().take(5).any(|&line| {
        let line =
            if has_shape(line, "[9") { line.split_once(']').map_or("", |it| it.1) } else { line };
        let bytes = line.trim_start().strip_prefix("> \t").or(line.trim_start().strip_prefix("< "));
        let bytes = bytes.or(line.strip_prefix("> ")).unwrap_or_default().trim_start();
        bytes.strip_prefix("0x").unwrap_or(bytes).split([' ', '(', ':']).next().is_some_and(is_byte)
    })
}

fn read(text: &str) -> Result<Log, LogError> {
    let (mut log, mut time) = (Log::default(), None);
    for (number, line) in lines(text) {
        let mut line = line.trim_start();
        // Only the first byte of each read is stamped: `[seconds:microseconds]`.
        if let Some((stamp, rest)) = line.strip_prefix('[').and_then(|it| it.split_once(']')) {
            (time, line) = (time::seconds(&stamp.replace(':', ".")).or(time), rest.trim_start());
        }
        let (sender, rest) = match line.split_at_checked(1) {
            Some((">", rest)) => (Sender::Device, rest),
            Some(("<", rest)) => (Sender::Host, rest),
            _ => continue,
        };
        let bytes = bytes(rest.trim_start()).ok_or_else(|| {
            LogError::new(number, "this line has no byte in hexadecimal; let interceptty print hex")
        })?;
        log.stream("", sender).push(number, time, bytes);
    }
    Ok(log)
}

/// `0x30 (0)`, or `30(0):0d([CR])`.
fn bytes(text: &str) -> Option<Vec<u8>> {
    if let Some(digits) = text.strip_prefix("0x") {
        return Some(vec![hex_byte(digits.get(..2)?)?]);
    }
    text.replace("(:)", "").split(':').map(|byte| hex_byte(byte.get(..2)?)).collect()
}
