//! The whole driver: bytes and the time in, stylus events out.

use std::time::Duration;

use super::lost_presses::LostPresses;
use super::lost_reports::{LostReports, other_protocol, packet_length};
use super::stylus::{Rules, Stylus};
use super::{Decoder, Decoding, Event, Hint, Packet, Reading, Report, Settings};

/// How many of the first bytes are kept, to tell what they are if they make no reports.
const OPENING: usize = 256;

/// The driver of one tablet, be it on a port, emulated or in a capture.
#[derive(Clone, Debug)]
pub struct Digitiser {
    decoder: Decoder,
    stylus: Stylus,
    lost_presses: LostPresses,
    lost_reports: LostReports,
    opening: Vec<u8>,
    has_finished: bool,
}

impl Digitiser {
    /// A driver that has seen nothing.
    pub fn new(settings: Settings) -> Self {
        let decoder = Decoder::new(settings);
        Self {
            stylus: Stylus::new(Rules::new(&settings, decoder.latest_protocol())),
            decoder,
            lost_presses: LostPresses::default(),
            lost_reports: LostReports::default(),
            opening: Vec::new(),
            has_finished: false,
        }
    }

    /// What happened, given that `bytes` arrived at the time `now`. Silence has a meaning too, so
    /// call it with no bytes as time passes.
    pub fn feed(&mut self, bytes: &[u8], now: Duration) -> Vec<Event> {
        self.opening.extend(bytes.iter().take(OPENING - self.opening.len()));
        self.has_finished &= bytes.is_empty();
        // A packet must be followed by the rules of its own protocol, and one that is recognised can
        // change at any byte. The first decoding used those of the last byte, and has to stay so.
        let Settings { protocol, decoding, .. } = *self.decoder.settings();
        let may_change = protocol.is_none() && decoding != Decoding::First;
        let pieces = bytes.chunks(if may_change { 1 } else { usize::MAX });
        let mut events = Vec::new();
        for piece in pieces.chain(bytes.is_empty().then_some(bytes)) {
            let packets = self.decoder.feed(piece, now);
            events.extend(self.follow(&packets));
        }
        self.step(&mut events, |stylus, events| stylus.wait(now, events));
        self.lost_presses.wait(now, &self.stylus.rules);
        self.lost_reports.wait(now, self.decoder.extent());
        events
    }

    /// The stream has ended, or the tablet is unplugged. Feeding may start again afterwards.
    pub fn finish(&mut self) -> Vec<Event> {
        let packets = self.decoder.finish();
        let mut events = self.follow(&packets);
        self.step(&mut events, Stylus::finish);
        self.lost_presses.finish(&self.stylus.rules);
        self.lost_reports.wait(Duration::MAX, self.decoder.extent());
        self.has_finished = true;
        events
    }

    /// The decoder, which knows the protocol, the resolution and the tablet's extent.
    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    /// How many presses were reported, and yet gave no [`Event::Pressed`].
    pub fn lost_presses(&self) -> u64 {
        self.lost_presses.count
    }

    /// Each cause of lost input so far, beyond ordinary noise: first that of lost reports, and last
    /// that of the latest lost press.
    pub fn hints(&self) -> Vec<Hint> {
        self.lost_report_cause().into_iter().chain(self.lost_presses.causes().to_vec()).collect()
    }

    fn lost_report_cause(&self) -> Option<Hint> {
        let health = self.decoder.health();
        let is_all_lost = self.has_finished && health.has_only_dropped();
        let cause = self.lost_reports.cause(&self.decoder);
        let cause = cause.or(is_all_lost.then_some(Hint::SpeedOrParity))?;
        let is_resized = matches!(cause, Hint::ResolutionOrSize(_));
        // A wrong protocol or speed can make whole packets of the wrong places, but leaves bytes over.
        if is_resized && health.torn + health.stray_bytes < health.off_tablet {
            return Some(cause);
        }
        let sample = self.lost_reports.interruption().unwrap_or(&self.opening);
        let other = other_protocol(sample, self.decoder.settings()).map(Hint::OtherProtocol);
        let unknown = packet_length(sample).filter(|_| !is_resized).map(Hint::UnknownFormat);
        let is_noise = is_resized && health.reports < health.off_tablet;
        other.or(unknown).or(Some(if is_noise { Hint::SpeedOrParity } else { cause }))
    }

    fn follow(&mut self, packets: &[Packet]) -> Vec<Event> {
        let mut events = Vec::new();
        if packets.is_empty() {
            return events;
        }
        let rules = Rules::new(self.decoder.settings(), self.decoder.latest_protocol());
        self.stylus.rules = rules;
        let extent = self.decoder.extent();
        for packet in packets {
            self.lost_reports.packet(packet, extent, rules.jump);
            let Reading::Report(report) = packet.reading else { continue };
            let (report, now) =
                (Report { at: self.decoder.upright(report.at), ..report }, packet.time);
            self.step(&mut events, |stylus, events| stylus.wait(now, events));
            self.lost_presses.report(report, now, self.stylus.is_down(), &rules);
            self.step(&mut events, |stylus, events| stylus.report(report, now, events));
        }
        events
    }

    /// Lets the stylus add to `events`, and notes whether it kept a press.
    fn step(&mut self, events: &mut Vec<Event>, act: impl FnOnce(&mut Stylus, &mut Vec<Event>)) {
        let before = events.len();
        act(&mut self.stylus, events);
        let has_pressed =
            events[before..].iter().any(|event| matches!(event, Event::Pressed { .. }));
        if has_pressed || self.stylus.is_down() {
            self.lost_presses.keep();
        }
    }
}
