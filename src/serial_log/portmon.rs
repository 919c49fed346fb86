//! Sysinternals' Portmon: a line for each request, or in a log file one as it starts and one as it
//! ends. This follows published logs; Portmon itself has not been run.
//!
//! Unless Clock Time is on, the second column is how long a request took, and those are added up.

use foldhash::HashMap;
use paracad_drivers::serial::LineSettings;

use super::text::{decode, has_shape, hex_bytes, lines};
use super::{Certainty, Log, LogError, LogTool, Sender, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of Portmon",
    certainty: Certainty::Guess,
    recognises,
    read: |log| read(&decode(log)),
};

fn recognises(opening: &[&str]) -> bool {
    let is_request = |word: &str| word.starts_with("IRP_MJ_") || word.starts_with("IOCTL_SERIAL_");
    opening.iter().any(|line| has_shape(line, "9") && line.split_whitespace().any(is_request))
}

fn read(text: &str) -> Result<Log, LogError> {
    let (mut log, mut now, mut days) = (Log::default(), 0.0, time::Days::default());
    // The port of each read that has not ended, by the request's number.
    let mut reads = HashMap::default();
    for (number, line) in lines(text) {
        let mut words = line.split_whitespace();
        let (Some(id), Some(stamp)) = (words.next(), words.next()) else { continue };
        let started = clock(stamp, words.clone().next()).map_or(now, |time| days.at(time));
        now = started + time::seconds(stamp).unwrap_or(0.0);
        let request = words.find(|word| word.starts_with("IRP_MJ_") || word.starts_with("IOCTL_"));
        let (port, sender, time) = match (request, words.next()) {
            (Some("IRP_MJ_WRITE"), Some(port)) => (port, Sender::Host, started),
            (Some("IRP_MJ_READ"), Some(port)) => {
                reads.insert(id, port);
                (port, Sender::Device, now)
            }
            (Some("IOCTL_SERIAL_SET_BAUD_RATE"), Some(port)) => {
                let baud = words.last().and_then(|rate| rate.parse().ok()).filter(|&it| it > 0);
                log.stream(port, Sender::Host).line = baud.map(LineSettings::new);
                continue;
            }
            (None, _) if let Some(port) = reads.remove(id) => (port, Sender::Device, now),
            _ => continue,
        };
        let Some((length, data)) = transfer(line) else { continue };
        let stream = log.stream(port, sender);
        match bytes(data, length) {
            Ok(bytes) => stream.push(number, Some(time), bytes),
            Err(advice) => stream.mark_damaged(number, advice),
        }
    }
    Ok(log)
}

/// `21:52:28`, or `9:52:28` before `PM`.
fn clock(stamp: &str, next_word: Option<&str>) -> Option<f64> {
    let (time, half) = (time::of_day(stamp)?, time::DAY / 2.0);
    Some(match next_word {
        Some("AM") => time % half,
        Some("PM") => time % half + half,
        _ => time,
    })
}

/// `Length 6: DATA`
fn transfer(line: &str) -> Option<(usize, &str)> {
    let (length, data) = line.split_once("Length ")?.1.split_once(':')?;
    Some((length.parse().ok()?, data.strip_prefix(' ').unwrap_or(data).trim_end_matches('\t')))
}

fn bytes(data: &str, length: usize) -> Result<Vec<u8>, String> {
    match hex_bytes(data) {
        Some(bytes) if bytes.len() == length => Ok(bytes),
        _ if data.len() == length && !data.contains('.') => Ok(data.into()),
        Some(bytes) if data.len() != length => Err(format!(
            "Portmon kept {} of these {length} bytes; raise Max Output Bytes in its Edit menu",
            bytes.len()
        )),
        _ => {
            Err("Portmon shows unprintable bytes as dots, so they are lost; turn on Show Hex"
                .into())
        }
    }
}
