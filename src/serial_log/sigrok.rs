//! `sigrok-cli -P uart`: an annotation on each line, in any of the decoder's formats, or the same
//! as a JSON trace.
//!
//! Only the trace has seconds, and tells RX from TX. Sample numbers are timed as at 9600 baud, unless
//! the log has the sample rate.

use super::text::{decode, has_shape, hex_byte, lines};
use super::{Certainty, Log, LogError, LogTool, Sender};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of sigrok",
    certainty: Certainty::Signature,
    recognises,
    read: |log| read(&decode(log)),
};

const USUAL_BAUD: f64 = 9600.0;

struct Annotation {
    line: usize,
    /// The decoder, and in a trace its row too.
    wire: String,
    /// Its start and its end, in samples, or in a trace in microseconds.
    span: Option<(f64, f64)>,
    text: String,
}

fn recognises(opening: &[&str]) -> bool {
    opening.first().is_some_and(|first| first.starts_with("{\"traceEvents\""))
        || opening.iter().any(|line| {
            let line = line.trim_start_matches(|it: char| it.is_ascii_digit() || "- ".contains(it));
            has_shape(line, "uart-9: ") || line.starts_with("uart: ")
        })
}

fn read(text: &str) -> Result<Log, LogError> {
    let is_trace = text.trim_start().starts_with('{');
    let parse = if is_trace { trace_event } else { annotation };
    let data = data(lines(text).filter_map(|(number, line)| parse(number, line)).collect());
    let stated = text
        .split_once("Got samplerate ")
        .and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    let inferred =
        data.first().and_then(|it| it.span).map(|(start, end)| (end - start) / 8.0 * USUAL_BAUD);
    let rate = if is_trace { Some(1e6) } else { stated.or(inferred).filter(|&rate| rate >= 1.0) };

    let mut formats = FORMATS.iter();
    let Some(format) = formats.find(|format| data.iter().all(|it| format(&it.text).is_some()))
    else {
        let line = data.iter().find(|it| hex_byte(&it.text).is_none()).map_or(1, |it| it.line);
        return Err(LogError::new(line, "this is not a byte; run sigrok-cli with -A uart=rx-data"));
    };
    let (mut log, mut ends) = (Log::default(), foldhash::HashMap::default());
    for Annotation { line, wire, span, text } in &data {
        if let Some((start, end)) = *span
            && ends.insert(wire, end).is_some_and(|before| start < before)
        {
            let advice = "RX and TX are mixed here, and look alike; run sigrok-cli with --protocol-decoder-jsontrace";
            return Err(LogError::new(*line, advice));
        }
        let time = span.zip(rate).map(|((start, _), rate)| start / rate);
        log.stream("", Sender::Named(wire.clone())).push(*line, time, Vec::from_iter(format(text)));
    }
    Ok(log)
}

/// `hex`, `bin`, `oct`, `dec` and `ascii`. The first that reads every value is taken.
const FORMATS: [fn(&str) -> Option<u8>; 5] = [
    hex_byte,
    |text| u8::from_str_radix(text, 2).ok().filter(|_| text.len() >= 7),
    |text| u8::from_str_radix(text, 8).ok().filter(|_| text.len() == 3),
    |text| text.parse().ok(),
    |text| match text.as_bytes() {
        &[letter] => Some(letter),
        _ => hex_byte(text.strip_prefix('[')?.strip_suffix(']')?),
    },
];

/// Leaves out remarks, such as `Stop bit`, and single bits.
fn data(mut all: Vec<Annotation>) -> Vec<Annotation> {
    let is_bit = |it: &Annotation| matches!(&*it.text, "0" | "1");
    let is_remark = |it: &Annotation| {
        it.text.contains(|letter: char| letter.is_ascii_lowercase()) && it.text.len() > 2
    };
    let bits = all.iter().filter(|it| is_bit(it)).count();
    let others = all.iter().filter(|it| !is_bit(it) && !is_remark(it)).count();
    let shows_bits = bits >= 7 * others.max(1)
        || all.iter().any(|it| it.text == "Start bit") && bits > 2 * others;
    // The character 0 or 1 differs from a bit only in coming last.
    let ends_byte: Vec<_> =
        all.windows(2).map(|pair| matches!(&*pair[1].text, "Stop bit" | "Parity bit")).collect();
    let is_hex = all.iter().all(|it| is_bit(it) || is_remark(it) || hex_byte(&it.text).is_some());
    let mut ends_byte = ends_byte.into_iter();
    all.retain(|it| {
        let is_last = ends_byte.next() == Some(true) && !is_hex;
        !is_remark(it) && (!shows_bits || !is_bit(it) || is_last)
    });
    all
}

/// `110-190 uart-1: 80`, with or without the samples. A verbose log quotes the value.
fn annotation(line: usize, text: &str) -> Option<Annotation> {
    let (source, value) = text.split_once(": ").or_else(|| Some((text.strip_suffix(':')?, " ")))?;
    let (samples, wire) = source.rsplit_once(' ').unwrap_or(("", source));
    let sample = |text: &str| text.parse::<u64>().ok().map(|sample| sample as f64);
    let span = samples.split_once('-').and_then(|(start, end)| sample(start).zip(sample(end)));
    // Newer versions can name the class first.
    let value =
        value.strip_prefix("rx-data: ").or(value.strip_prefix("tx-data: ")).unwrap_or(value);
    let quoted = value.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    let text = quoted.map_or(value, |it| it.split("\" \"").next().unwrap_or(it)).into();
    wire.starts_with("uart").then(|| Annotation { line, wire: wire.into(), span, text })
}

/// `{"ph": "B", "ts": 312.5, "pid": "uart-1", "tid": "RX", "name": "80"},`, which is not escaped.
fn trace_event(line: usize, text: &str) -> Option<Annotation> {
    let field = |name: &str| text.split_once(&format!("\"{name}\": ")).map(|(_, rest)| rest);
    let word = |name| Some(field(name)?.split(',').next()?.trim_matches('"'));
    let (time, row) = (super::time::seconds(word("ts")?)?, word("tid")?);
    let value = field("name")?.strip_prefix('"')?.rsplit_once("\"}")?.0;
    let wire = format!("{} {row}", word("pid")?);
    (word("ph")? == "B" && matches!(row, "RX" | "TX" | "RX data" | "TX data")).then(|| Annotation {
        line,
        wire,
        span: Some((time, time)),
        text: value.into(),
    })
}
