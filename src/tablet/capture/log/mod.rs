//! Another tool's log as a capture.
//!
//! Many logs name their two sides without saying which is which, and some hold several ports. So the
//! bytes decide: HP-GL comes from a plotter's host, and reports come from a tablet.

#[cfg(test)]
mod tests;

use std::time::Duration;

use paracad_drivers::serial::FlowControl;

use super::{Arrival, Capture, Input, PlotterSetup, TIME_LIMIT};
use crate::files::FileKind;
use crate::serial_log::{Chunk, LogError, Sender, Stream, is_from_tablet, reported_bytes};

/// A logic analyser times each byte. Those that follow each other this closely, in seconds, make one
/// line, of up to `LONGEST_RUN`.
const WIDEST_GAP: f64 = 0.0025;
const LONGEST_RUN: f64 = 0.01;

/// Makes the line of a capture for some bytes of one side.
type Side = fn(Vec<u8>) -> Input;

/// The capture of the stream that is most like a device's or its host's, and of the other side of its port.
pub(super) fn capture(mut streams: Vec<Stream>) -> Result<Capture, LogError> {
    let mut capture = Capture::of_unknown_tablet();
    let best = streams.iter().map(Evidence::of).enumerate().max_by_key(|&(_, evidence)| evidence);
    let Some((index, Evidence { is_tablet, is_plot, .. })) = best else { return Ok(capture) };
    let main = streams.swap_remove(index);
    let other = streams.into_iter().filter(|it| it.port == main.port).max_by_key(Stream::size);
    let sides: [Side; 2] = match (is_plot, &main.sender) {
        (true, _) => [Input::Host, Input::Plotter],
        (false, Sender::Host) if !is_tablet => [Input::Host, Input::Tablet],
        (false, _) => [Input::Tablet, Input::Host],
    };
    if is_plot {
        capture.plotter = Some(PlotterSetup { line: main.line, ..Default::default() });
        if main.flow != FlowControl::default() {
            let input = Input::Flow(main.flow);
            capture.arrivals.push(Arrival { time: Duration::ZERO, line: 1, input });
        }
    }

    let chunks = merge([main].into_iter().chain(other).zip(sides))?;
    let start = chunks.iter().find_map(|(chunk, _)| chunk.time);
    capture.is_untimed = start.is_none();
    let mut latest = Duration::ZERO;
    for (Chunk { line, time, bytes }, side) in chunks {
        let milliseconds = time.zip(start).map_or(0.0, |(time, start)| (time - start) * 1000.0);
        if milliseconds > TIME_LIMIT as f64 {
            return Err(LogError::new(line, "this is over a year from the start; split the log"));
        }
        latest = latest.max(Duration::from_millis(milliseconds.round() as u64));
        capture.arrivals.push(Arrival { time: latest, line, input: side(bytes) });
    }
    Ok(capture)
}

/// Why a stream may be the one that is wanted, the weightiest reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    /// A tablet's host may send what looks like HP-GL, but a plotter sends no reports.
    is_tablet: bool,
    is_plot: bool,
    /// Whether the log says that it comes from the end that sends such bytes.
    has_usual_sender: bool,
    reported_bytes: usize,
    size: usize,
}

impl Evidence {
    fn of(stream: &Stream) -> Self {
        let opening = stream.opening();
        let is_tablet = is_from_tablet(&opening);
        let is_plot = !is_tablet && is_for_plotter(&opening);
        Self {
            is_tablet,
            is_plot,
            has_usual_sender: stream.sender == if is_plot { Sender::Host } else { Sender::Device },
            reported_bytes: reported_bytes(&opening),
            size: stream.size(),
        }
    }
}

/// Whether the bytes are HP-GL, or a plotter's escapes.
fn is_for_plotter(bytes: &[u8]) -> bool {
    // A CalComp's reports start with AP, which is an instruction too.
    const USUAL: [&[u8]; 6] = [b"IN", b"OI", b"SP", b"PA", b"PD", b"PE"];
    let is_usual = |pair: &[u8]| USUAL.iter().any(|it| it.eq_ignore_ascii_case(pair));
    let has_escape = bytes.windows(3).any(|it| matches!(it, [0x1b, b'.', b'@'..=b'Z' | b'(']));
    let is_text = bytes.iter().filter(|byte| !byte.is_ascii()).count() * 20 < bytes.len();
    is_text
        && (has_escape || bytes.windows(2).any(is_usual) && FileKind::of(bytes) == FileKind::Hpgl)
}

/// The chunks of both sides, in the order in which they were sent.
fn merge(streams: impl Iterator<Item = (Stream, Side)>) -> Result<Vec<(Chunk, Side)>, LogError> {
    let (mut chunks, mut is_in_order) = (Vec::new(), true);
    for (stream, side) in streams {
        stream.damage.map_or(Ok(()), Err)?;
        let times = || stream.chunks.iter().map(|chunk| chunk.time);
        is_in_order &= times().is_sorted() && times().all(|time| time.is_some());
        chunks.extend(join_single_bytes(stream.chunks).into_iter().map(|chunk| (chunk, side)));
    }
    chunks.sort_by_key(|(chunk, _)| chunk.line);
    // The sides may be listed one after the other. But if the clock was put back, the file is right.
    if is_in_order {
        chunks.sort_by(|(a, _), (b, _)| a.time.unwrap_or(0.0).total_cmp(&b.time.unwrap_or(0.0)));
    }
    Ok(chunks)
}

/// If each chunk is one byte, those that came close together are joined.
fn join_single_bytes(chunks: Vec<Chunk>) -> Vec<Chunk> {
    if chunks.iter().any(|chunk| chunk.bytes.len() > 1) {
        return chunks;
    }
    let (mut runs, mut latest) = (Vec::<Chunk>::new(), (0, None));
    for chunk in chunks {
        let (line, time) = std::mem::replace(&mut latest, (chunk.line, chunk.time));
        let follows = |run: &Chunk| match (run.time, time, chunk.time) {
            (Some(start), Some(before), Some(now)) => {
                (0.0..WIDEST_GAP).contains(&(now - before)) && now - start < LONGEST_RUN
            }
            _ => chunk.line == line + 1,
        };
        match runs.last_mut().filter(|run| follows(run)) {
            Some(run) => run.bytes.extend(chunk.bytes),
            None => runs.push(chunk),
        }
    }
    runs
}
