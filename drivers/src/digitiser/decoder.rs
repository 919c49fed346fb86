//! Bytes to packets, in a protocol that is given or recognised.

use std::collections::VecDeque;
use std::time::Duration;

use super::framer::Framer;
use super::greeting::{Greeting, GreetingPart};
use super::recogniser::Recogniser;
use super::{Decoding, Health, Packet, Position, Protocol, Reading, Settings};

/// The most bytes kept back while the protocol is unknown. Older ones are dropped as stray.
const HELD_LIMIT: usize = 512;
/// How many bytes that belong to no protocol are given as one packet.
const RUN: usize = 8;
/// After this long a silence, the bytes kept back are all the evidence there will be.
const PAUSE: Duration = Duration::from_millis(60);
/// After this many torn or stray packets in a row, a recognised protocol is doubted.
const MISFRAMED_LIMIT: u32 = 12;

/// Cuts a tablet's bytes into packets, and keeps count of those it drops.
///
/// While it is recognising the protocol it keeps the bytes back, and decodes them afterwards, so
/// the first press is late but not lost.
#[derive(Clone, Debug)]
pub struct Decoder {
    settings: Settings,
    /// For the latest protocol, or for Kurta's until there is one.
    framer: Framer,
    /// Present while the protocol is in doubt.
    recogniser: Option<Recogniser>,
    held: VecDeque<(u8, Duration)>,
    greeting: Greeting,
    misframed: u32,
    last_byte: Duration,
    health: Health,
}

impl Decoder {
    /// A decoder that has seen nothing.
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            framer: Framer::new(settings.protocol.unwrap_or(Protocol::KURTA), &settings),
            recogniser: settings.protocol.is_none().then(|| Recogniser::new(&settings)),
            held: VecDeque::new(),
            greeting: Greeting::default(),
            misframed: 0,
            last_byte: Duration::ZERO,
            health: Health::default(),
        }
    }

    /// The packets that are complete once `bytes` have arrived at the time `now`. Call it with no
    /// bytes as time passes.
    pub fn feed(&mut self, bytes: &[u8], now: Duration) -> Vec<Packet> {
        let mut packets = Vec::new();
        if now.saturating_sub(self.last_byte) >= PAUSE {
            self.guess(&mut packets);
        }
        for &byte in bytes {
            self.last_byte = now;
            self.health.note_byte(byte);
            let part = self.greeting.push(byte);
            self.health.note_greeting(part);
            if part == GreetingPart::Outside
                || self.recogniser.is_none()
                || self.is_first_decoding()
            {
                self.push(byte, &mut packets);
            } else {
                self.skip_greeting(byte, part, &mut packets);
            }
        }
        packets
    }

    /// The stream has ended, or the tablet is unplugged: gives what was kept back, and drops half a
    /// packet. Feeding may start again afterwards.
    pub fn finish(&mut self) -> Vec<Packet> {
        let mut packets = Vec::new();
        self.guess(&mut packets);
        if self.recogniser.is_some() {
            if self.is_first_decoding() {
                self.release(&mut packets);
            }
            self.drop_held(self.held.len(), Reading::Stray, &mut packets);
            self.recogniser = Some(Recogniser::new(&self.settings));
        }
        if let Some(packet) = self.framer.flush() {
            self.deliver(packet, self.last_byte, &mut packets);
        }
        packets
    }

    /// The protocol, if it was given or has been recognised.
    pub fn protocol(&self) -> Option<Protocol> {
        let protocol = self.framer.protocol.read_by(Decoding::default());
        self.recogniser.is_none().then_some(protocol)
    }

    /// Counts in an inch. This can change when the protocol is recognised.
    pub fn resolution(&self) -> u32 {
        self.settings.resolution_for(self.framer.protocol)
    }

    /// The far corner of the tablet. This can change when the protocol is recognised.
    pub fn extent(&self) -> Position {
        self.settings.extent_for(self.framer.protocol)
    }

    /// How much has arrived, and how much of it was dropped.
    pub fn health(&self) -> &Health {
        &self.health
    }

    /// What it was told about the tablet.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The protocol that the latest packets were read in, as the decoding has it.
    pub(super) fn latest_protocol(&self) -> Protocol {
        self.framer.protocol
    }

    /// A reported place, counted from the bottom left whichever corner the tablet counts from.
    pub(super) fn upright(&self, at: Position) -> Position {
        if self.framer.protocol.0.y_down {
            Position { y: self.extent().y.saturating_sub(at.y), ..at }
        } else {
            at
        }
    }

    fn is_first_decoding(&self) -> bool {
        self.settings.decoding == Decoding::First
    }

    fn push(&mut self, byte: u8, packets: &mut Vec<Packet>) {
        let Some(recogniser) = &mut self.recogniser else {
            self.frame(byte, self.last_byte, packets);
            if self.misframed >= MISFRAMED_LIMIT && self.settings.protocol.is_none() {
                self.recogniser = Some(Recogniser::new(&self.settings));
                let partial = self.framer.flush();
                let bytes = partial.iter().flat_map(Packet::bytes);
                self.held.extend(bytes.map(|&byte| (byte, self.last_byte)));
            }
            return;
        };
        self.held.push_back((byte, self.last_byte));
        if let Some(protocol) = recogniser.push(byte) {
            self.adopt(protocol, packets);
        } else if self.held.len() > HELD_LIMIT {
            self.drop_held(RUN, Reading::Stray, packets);
        }
    }

    /// A greeting is no evidence of any protocol, and a tablet that sends one has just powered up.
    fn skip_greeting(&mut self, byte: u8, part: GreetingPart, packets: &mut Vec<Packet>) {
        self.held.push_back((byte, self.last_byte));
        if let GreetingPart::Opening(length) = part {
            self.drop_held(self.held.len().saturating_sub(length), Reading::Stray, packets);
            self.recogniser = Some(Recogniser::new(&self.settings));
        }
        if part == GreetingPart::Closing || self.held.len() >= RUN {
            self.drop_held(self.held.len(), Reading::Skipped, packets);
        }
    }

    fn drop_held(&mut self, count: usize, reading: Reading, packets: &mut Vec<Packet>) {
        let dropped: Vec<_> = self.held.drain(..count).collect();
        for run in dropped.chunks(RUN) {
            let mut packet = Packet::empty(reading);
            run.iter().for_each(|&(byte, _)| packet.push(byte));
            self.deliver(packet, self.last_byte, packets);
        }
    }

    fn guess(&mut self, packets: &mut Vec<Packet>) {
        if let Some(protocol) = self.recogniser.as_ref().and_then(Recogniser::best_guess) {
            self.adopt(protocol, packets);
        }
    }

    fn adopt(&mut self, protocol: Protocol, packets: &mut Vec<Packet>) {
        self.framer = Framer::new(protocol, &self.settings);
        self.recogniser = None;
        self.release(packets);
        self.misframed = 0;
    }

    fn release(&mut self, packets: &mut Vec<Packet>) {
        while let Some((byte, time)) = self.held.pop_front() {
            self.frame(byte, time, packets);
        }
    }

    fn frame(&mut self, byte: u8, time: Duration, packets: &mut Vec<Packet>) {
        if let Some(packet) = self.framer.push(byte) {
            self.deliver(packet, time, packets);
        }
    }

    fn deliver(&mut self, packet: Packet, time: Duration, packets: &mut Vec<Packet>) {
        let is_misframed = matches!(packet.reading, Reading::Torn | Reading::Stray);
        self.misframed = if is_misframed { self.misframed.saturating_add(1) } else { 0 };
        self.health.note_packet(&packet);
        packets.push(Packet { time, ..packet });
    }
}
