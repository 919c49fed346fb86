//! The whole driver: bytes and the time in, stylus events out.

use std::time::Duration;

use super::stylus::Stylus;
use super::{Decoder, Event, Packet, Reading, Report, Settings};

/// The driver of one tablet, be it on a port, emulated or in a capture.
#[derive(Clone, Debug)]
pub struct Digitiser {
    decoder: Decoder,
    stylus: Stylus,
}

impl Digitiser {
    /// A driver that has seen nothing.
    pub fn new(settings: Settings) -> Self {
        Self { decoder: Decoder::new(settings), stylus: Stylus::new(&settings) }
    }

    /// What happened, given that `bytes` arrived at the time `now`. Silence has a meaning too, so
    /// call it with no bytes as time passes.
    pub fn feed(&mut self, bytes: &[u8], now: Duration) -> Vec<Event> {
        let packets = self.decoder.feed(bytes, now);
        let mut events = self.follow(&packets);
        self.stylus.wait(now, &mut events);
        events
    }

    /// The stream has ended, or the tablet is unplugged. Feeding may start again afterwards.
    pub fn finish(&mut self) -> Vec<Event> {
        let packets = self.decoder.finish();
        let mut events = self.follow(&packets);
        self.stylus.lift(&mut events);
        events
    }

    /// The decoder, which knows the protocol, the resolution and the tablet's extent.
    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    fn follow(&mut self, packets: &[Packet]) -> Vec<Event> {
        let mut events = Vec::new();
        for packet in packets {
            if let Reading::Report(report) = packet.reading {
                let report = Report { at: self.decoder.upright(report.at), ..report };
                self.stylus.report(report, packet.time, &mut events);
            }
        }
        events
    }
}
