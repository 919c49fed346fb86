//! The host's end of a tablet's line, as the conversations in [`make`](super::make) see it.
//!
//! They are `async` only so that they can be written in order. There is no runtime and no clock: the
//! owner puts in what was heard and the time, polls once, and takes out what is to be done.

use std::future::poll_fn;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;
use std::time::Duration;

use super::{Decoder, Decoding, Position, Protocol, Reading, Settings, Size};
use crate::serial::{LineSettings, Parity};

/// How long a tablet that is known to be there may take to begin a reply.
pub(super) const REPLY_TIMEOUT: Duration = Duration::from_millis(200);
/// How long a tablet is left alone after a reset. The manuals ask for 10 ms, and drivers allow 100.
pub(super) const RESET_TIME: Duration = Duration::from_millis(100);
/// The longest pause within a reply. A USB adapter can hold bytes back for 16 ms.
const GAP: Duration = Duration::from_millis(30);
/// How many bytes a reply may go on for. A tablet that streams never falls quiet.
const LONGEST_REPLY: usize = 64;
/// How many of the latest bytes on a line are kept, to recognise a stream by.
const SAMPLE: usize = 240;

/// What the port is to do.
#[derive(Debug)]
pub(super) enum PortOrder {
    SetLine(LineSettings),
    Send(Vec<u8>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct TabletWire(Arc<Mutex<WireState>>);

#[derive(Debug, Default)]
pub(super) struct WireState {
    pub(super) now: Duration,
    pub(super) line: LineSettings,
    /// What goes in bit 7 of each byte sent, for a tablet of seven data bits.
    pub(super) parity: Option<Parity>,
    pub(super) reply_timeout: Duration,
    /// What has been heard since the latest question.
    pub(super) reply: Vec<u8>,
    /// The last of what has been heard since the line was set.
    pub(super) sample: Vec<u8>,
    pub(super) last_heard: Duration,
    /// When the last byte sent will have left.
    pub(super) sent_by: Duration,
    pub(super) orders: Vec<PortOrder>,
    /// When the conversation goes on, if nothing is heard before.
    pub(super) deadline: Duration,
}

impl WireState {
    pub(super) fn receive(&mut self, bytes: &[u8], now: Duration) {
        self.now = now;
        if !bytes.is_empty() {
            self.last_heard = now;
            self.reply.extend(bytes);
            self.sample.extend(bytes);
            self.sample.drain(..self.sample.len().saturating_sub(SAMPLE));
        }
    }

    fn quiet_at(&self) -> Duration {
        self.last_heard + GAP + self.line.wire_time(2)
    }
}

impl TabletWire {
    pub(super) fn state(&self) -> MutexGuard<'_, WireState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn line(&self) -> LineSettings {
        self.state().line
    }

    pub(super) fn set_line(&self, line: LineSettings) {
        let mut state = self.state();
        if std::mem::replace(&mut state.line, line) != line {
            state.orders.push(PortOrder::SetLine(line));
            state.sample.clear();
        }
        state.parity = None;
    }

    /// The parity that bit 7 of the bytes heard has, if they show one.
    pub(super) fn heard_parity(&self) -> Option<Parity> {
        let sample = &self.state().sample;
        let is_borne_out = |parity: &Parity| {
            let agreeing = sample.iter().filter(|&&byte| parity.in_bit_7(byte) == byte).count();
            10 * agreeing >= 9 * sample.len() && sample.iter().any(|byte| byte >> 7 == 1)
        };
        [Parity::Even, Parity::Odd].into_iter().find(is_borne_out)
    }

    /// Sends with the parity that is heard from now on.
    pub(super) fn follow_parity(&self) {
        let parity = self.heard_parity();
        self.state().parity = parity;
    }

    /// Sends `bytes`, and forgets any earlier reply.
    pub(super) fn send(&self, bytes: impl AsRef<[u8]>) {
        let mut state = self.state();
        let parity = state.parity.unwrap_or(Parity::None);
        let bytes: Vec<_> = bytes.as_ref().iter().map(|&byte| parity.in_bit_7(byte)).collect();
        state.sent_by = state.sent_by.max(state.now) + state.line.wire_time(bytes.len());
        state.reply.clear();
        state.orders.push(PortOrder::Send(bytes));
    }

    /// Waits until the time that `deadline` gives, which may move as bytes are heard.
    pub(super) async fn wait(&self, mut deadline: impl FnMut(&WireState) -> Duration) {
        poll_fn(|_| {
            let mut state = self.state();
            state.deadline = deadline(&state);
            if state.now >= state.deadline { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
    }

    /// Waits this long after the last byte sent has left.
    pub(super) async fn pause(&self, time: Duration) {
        let end = self.idle_at() + time;
        self.wait(|_| end).await;
    }

    /// Sends a command that stops a stream, and waits until the rest of the stream has come.
    pub(super) async fn stop_stream(&self, command: impl AsRef<[u8]>) {
        self.send(command);
        let start = self.idle_at();
        self.wait(|state| state.quiet_at().clamp(start + 2 * GAP, start + REPLY_TIMEOUT)).await;
    }

    /// Sends `question`, and gives all that is heard until `is_whole` or the line falls quiet.
    pub(super) async fn ask(
        &self,
        question: impl AsRef<[u8]>,
        is_whole: impl Fn(&[u8]) -> bool,
    ) -> Vec<u8> {
        self.send(question);
        let start = self.idle_at();
        self.wait(|state| {
            let begun_by = start + state.reply_timeout + state.line.byte_time();
            let ended_by = begun_by + state.line.wire_time(LONGEST_REPLY) + GAP;
            if is_whole(&state.reply) {
                state.now
            } else {
                state.quiet_at().clamp(begun_by, ended_by)
            }
        })
        .await;
        self.state().reply.clone()
    }

    /// Asks for a line of text, and gives the first that `read` accepts.
    pub(super) async fn ask_text<T>(
        &self,
        question: impl AsRef<[u8]>,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let find = |reply: &[u8]| text_lines(reply).iter().find_map(|line| read(line));
        find(&self.ask(question, |reply| find(reply).is_some()).await)
    }

    /// Asks for the packet that holds the largest counts, in one of `protocols`.
    pub(super) async fn ask_extent(
        &self,
        question: impl AsRef<[u8]>,
        protocols: &[Protocol],
    ) -> Option<Position> {
        let reply = self.ask(question, |_| false).await;
        protocols.iter().find_map(|&protocol| far_corner(&reply, protocol))
    }

    /// Whether the question for the largest counts gets the same answer twice. A press in point mode
    /// is a packet too.
    pub(super) async fn tells_extent(&self, question: &[u8], protocols: &[Protocol]) -> bool {
        let first = self.ask_extent(question, protocols).await;
        first.is_some() && first == self.ask_extent(question, protocols).await
    }

    fn idle_at(&self) -> Duration {
        let state = self.state();
        state.sent_by.max(state.now)
    }
}

/// Each run of printable characters that ends a line, whatever its parity.
pub(super) fn text_lines(bytes: &[u8]) -> Vec<String> {
    let text: String = bytes.iter().map(|byte| char::from(byte & 0x7F)).collect();
    let runs = text.split_inclusive(|letter: char| letter.is_control());
    runs.filter_map(|run| Some(run.strip_suffix(['\r', '\n'])?.trim().to_owned())).collect()
}

/// The places in the packets of `bytes`, however large, and how many bytes are in no packet.
pub(super) fn places(bytes: &[u8], protocol: Protocol) -> (Vec<Position>, usize) {
    // The first decoding takes no bit of a count from a sign, which a reply need not set.
    let mut settings = Settings::default();
    (settings.protocol, settings.decoding) = (Some(protocol), Decoding::First);
    let mut decoder = Decoder::new(settings);
    let (mut places, mut others) = (Vec::new(), 0);
    for packet in [decoder.feed(bytes, Duration::ZERO), decoder.finish()].concat() {
        match packet.reading {
            Reading::Report(report) => places.push(report.at),
            Reading::OffTablet(at) => places.push(at),
            _ => others += packet.bytes().len(),
        }
    }
    (places, others)
}

/// The only packet, or the one that lies far beyond a stream of others.
fn far_corner(bytes: &[u8], protocol: Protocol) -> Option<Position> {
    let (mut places, other_bytes) = places(bytes, protocol);
    let furthest = (0..places.len()).max_by_key(|&index| places[index].x + places[index].y)?;
    let corner = places.remove(furthest);
    let step = places.windows(2).map(|pair| pair[0].distance(pair[1])).max();
    let stands_out = |step: u32| {
        places.iter().all(|at| at.is_within(corner) && at.distance(corner) > 4 * step + 50)
    };
    let is_alone = places.is_empty() && other_bytes == 0;
    (is_alone || step.is_some_and(stands_out)).then_some(corner)
}

/// The active area whose far corner is `extent`, if a tablet could have it.
pub(super) fn size(extent: Position, resolution: u32) -> Option<Size> {
    let inches = |count: u32| (f64::from(count) / f64::from(resolution) * 1e4).round() / 1e4;
    let [width, height] = [extent.x, extent.y].map(inches);
    [width, height]
        .iter()
        .all(|side| (2.0..=200.0).contains(side))
        .then_some(Size { width, height })
}
