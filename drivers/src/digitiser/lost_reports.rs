//! Watches the packets for runs that are dropped, which the totals of [`Health`](super::Health) hide
//! once most of a stream is sound, and for a protocol that would have read them.

use std::time::Duration;

use super::greeting::{Greeting, GreetingPart};
use super::stylus::RELEASE_GAP;
use super::{Decoder, Hint, Packet, Position, Protocol, Reading, Settings};

/// So many packets in a row off the tablet are a stylus, and not noise.
const OFF_TABLET_RUN: u32 = 3;
/// A stylus is followed a little way beyond the active area: this part of its width.
const MARGIN_PARTS: u32 = 25;
/// So many bytes in a row that make no packet are more than a burst of noise.
const DROPPED_RUN: usize = 60;
/// How many of the dropped bytes are kept, to try other protocols on.
const SAMPLE: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct LostReports {
    has_read_any: bool,
    greeting: Greeting,
    /// The place of the latest packet, on the tablet or off it, and when it came.
    last: Option<(Position, Duration)>,
    off_tablet_run: u32,
    /// Whether the latest packet is off the tablet, and no stream led up to it.
    is_last_alone: bool,
    /// The largest counts of the stylus off the tablet.
    furthest: Option<Position>,
    /// The first of the bytes since the last report.
    dropped: Vec<u8>,
    /// The first long run of dropped bytes that followed a report.
    interruption: Option<Vec<u8>>,
}

impl LostReports {
    /// `jump` is further than a stylus moves between two reports.
    pub(super) fn packet(&mut self, packet: &Packet, extent: Position, jump: u32) {
        self.wait(packet.time, extent);
        self.is_last_alone = false;
        match packet.reading {
            Reading::Report(report) => {
                (self.has_read_any, self.off_tablet_run) = (true, 0);
                self.last = Some((report.at, packet.time));
                self.dropped.clear();
            }
            Reading::OffTablet(at) => {
                let last = self.last.replace((at, packet.time));
                let is_steady = last.is_some_and(|(last, _)| last.distance(at) <= 16 * jump);
                self.off_tablet_run = if is_steady { self.off_tablet_run + 1 } else { 1 };
                self.is_last_alone = self.dropped.is_empty()
                    && last.is_none_or(|(_, time)| packet.time.saturating_sub(time) >= RELEASE_GAP);
                if self.off_tablet_run >= OFF_TABLET_RUN {
                    self.reach(at, extent);
                }
            }
            Reading::Torn | Reading::Stray => {
                let bytes = packet.bytes().iter();
                let noise =
                    bytes.filter(|&&byte| self.greeting.push(byte) == GreetingPart::Outside);
                self.dropped.extend(noise.take(SAMPLE - self.dropped.len()));
                if self.has_read_any && self.dropped.len() >= DROPPED_RUN {
                    self.interruption.get_or_insert_with(|| self.dropped.clone());
                }
            }
            Reading::Skipped => {}
        }
    }

    /// A packet with silence on both sides is a press in point mode.
    pub(super) fn wait(&mut self, now: Duration, extent: Position) {
        if let Some((at, time)) = self.last
            && now.saturating_sub(time) >= RELEASE_GAP
            && std::mem::take(&mut self.is_last_alone)
        {
            self.reach(at, extent);
        }
    }

    /// Why reports are being lost, if they are.
    pub(super) fn cause(&self, decoder: &Decoder) -> Option<Hint> {
        let interrupted = self.interruption.as_ref().map(|_| Hint::SpeedOrParity);
        match decoder.health().hint() {
            overall @ Some(Hint::ResolutionOrSize(_)) => interrupted.or(overall),
            misread => misread.or(interrupted).or(self.furthest.map(Hint::ResolutionOrSize)),
        }
    }

    /// Notes a place off the tablet, unless it is in the margin.
    fn reach(&mut self, at: Position, extent: Position) {
        let margin = extent.x / MARGIN_PARTS;
        if !at.is_within(Position { x: extent.x + margin, y: extent.y + margin }) {
            let before = self.furthest.unwrap_or_default();
            self.furthest = Some(Position { x: before.x.max(at.x), y: before.y.max(at.y) });
        }
    }

    /// The bytes of the first interruption.
    pub(super) fn interruption(&self) -> Option<&[u8]> {
        self.interruption.as_deref()
    }
}

/// The protocol that reads most of `bytes`, if it is not the stated one.
pub(super) fn other_protocol(bytes: &[u8], stated: &Settings) -> Option<Protocol> {
    let survey = |settings| {
        let mut decoder = Decoder::new(settings);
        decoder.feed(bytes, Duration::ZERO);
        decoder.finish();
        (decoder.protocol(), decoder.health().reports, decoder.health().hint())
    };
    let (_, stated_reports, _) = survey(*stated);
    match survey(Settings::default()) {
        (found, reports, None) if found != stated.protocol && reports > stated_reports => found,
        _ => None,
    }
}

/// The length of the packets in `bytes`, if nearly all are alike and begin with the only set bit 7.
pub(super) fn packet_length(bytes: &[u8]) -> Option<usize> {
    let lengths: Vec<_> = bytes.split(|byte| byte >> 7 == 1).map(|rest| rest.len() + 1).collect();
    let usual = lengths[lengths.len() / 2];
    let alike = lengths.iter().filter(|&&length| length == usual).count();
    (usual >= 3 && alike >= 5 && 4 * alike >= 3 * lengths.len()).then_some(usual)
}
