//! The plotter's serial interface: its buffer, its escapes and its side of each handshake.
//!
//! Monitor mode is accepted and does nothing, since no terminal hangs on this plotter.

use std::collections::VecDeque;
use std::time::Duration;

use super::decoder::{Decoded, Decoder, Escape};
use super::settings::Settings;
use super::transmitter::Transmitter;
use crate::plotter::escape::{ACK, ENQ, ESC, Status};
use crate::plotter::{Hold, LineFault};

/// What an emulated plotter has been through, which no real one could tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Bytes of HP-GL that arrived, without escapes and handshakes.
    pub received: usize,
    /// Those that found the buffer full.
    pub lost: usize,
    /// The most that the buffer has held.
    pub fullest: usize,
    /// How long the pen has been at work.
    pub pen_time: Duration,
}

/// What an incoming byte asks of the rest of the plotter.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum EmulatorAction {
    AbandonInstruction,
}

#[derive(Debug)]
pub(super) struct Interface {
    pub(super) transmitter: Transmitter,
    pub(super) hold: Option<Hold>,
    pub(super) tally: Tally,
    size: usize,
    settings: Settings,
    decoder: Decoder,
    buffer: VecDeque<u8>,
    /// In block mode, the bytes at the back of the buffer that `ESC.E` has not yet released.
    unreleased: usize,
    fault: Option<LineFault>,
    has_sent_xoff: bool,
    owes_acknowledgment: bool,
    owes_buffer_size: bool,
}

impl Interface {
    pub(super) fn new(size: usize, byte_time: Duration) -> Self {
        Self {
            transmitter: Transmitter::new(byte_time),
            hold: None,
            tally: Tally::default(),
            size,
            settings: Settings::default(),
            decoder: Decoder::default(),
            buffer: VecDeque::new(),
            unreleased: 0,
            fault: None,
            has_sent_xoff: false,
            owes_acknowledgment: false,
            owes_buffer_size: false,
        }
    }

    /// The state of pin 20.
    pub(super) fn is_ready(&self) -> bool {
        !self.settings.hardwire || self.free() >= self.settings.block(self.capacity())
    }

    pub(super) fn has_sent_xoff(&self) -> bool {
        self.has_sent_xoff
    }

    pub(super) fn has_work(&self) -> bool {
        self.buffer.len() > self.unreleased
    }

    pub(super) fn receive(&mut self, byte: u8, now: Duration) -> Option<EmulatorAction> {
        // An escape gets through even an echo, or nothing could reset the plotter.
        let is_data = byte != ESC && matches!(self.decoder, Decoder::Data);
        if is_data && self.transmitter.claims(byte, &self.settings, now) {
            return None;
        }
        match self.decoder.push(byte) {
            Decoded::Pending => {}
            Decoded::Data(byte) => self.accept(byte, now),
            Decoded::StrayEsc(next) => [ESC, next].into_iter().for_each(|byte| self.store(byte)),
            Decoded::Escape(escape) => return self.obey(&escape, now),
        }
        None
    }

    /// The next byte for the parser.
    pub(super) fn take(&mut self) -> Option<u8> {
        if self.has_work() { self.buffer.pop_front() } else { None }
    }

    /// Answers a question, unless another answer is still going out.
    pub(super) fn answer(&mut self, text: impl ToString, now: Duration) {
        if self.transmitter.is_replying() {
            self.record(LineFault::REPLY_IN_PROGRESS);
        } else {
            self.transmitter.reply(text.to_string().as_bytes(), &self.settings, now);
        }
    }

    pub(super) fn record(&mut self, fault: LineFault) {
        // A dropped question must not hide the loss of data.
        if self.fault.is_none_or(|earlier| earlier == LineFault::REPLY_IN_PROGRESS) {
            self.fault = Some(fault);
        }
    }

    /// Sends whatever the level of the buffer now calls for.
    pub(super) fn signal_level(&mut self, now: Duration) {
        let (free, capacity, settings) = (self.free(), self.capacity(), &self.settings);
        let block = settings.block(capacity);
        if !settings.uses_xon_xoff() {
            self.has_sent_xoff = false;
        } else if !self.has_sent_xoff && free <= block && free < capacity {
            self.has_sent_xoff = true;
            self.transmitter.signal(&settings.wait, settings, now);
        } else if self.has_sent_xoff && free >= (capacity / 2).max(block + 1).min(capacity) {
            self.has_sent_xoff = false;
            self.transmitter.signal(&settings.go, settings, now);
        }
        if free >= block && std::mem::take(&mut self.owes_acknowledgment) {
            if settings.frames_acknowledgment {
                self.transmitter.reply(&settings.go, settings, now);
            } else {
                self.transmitter.signal(&settings.go, settings, now + settings.framing.turnaround);
            }
        }
        if self.buffer.is_empty() && std::mem::take(&mut self.owes_buffer_size) {
            self.answer(capacity, now);
        }
    }

    fn capacity(&self) -> usize {
        self.settings.usable.map_or(self.size, |usable| usable.min(self.size))
    }

    fn free(&self) -> usize {
        self.capacity().saturating_sub(self.buffer.len())
    }

    fn accept(&mut self, byte: u8, now: Duration) {
        match self.settings.enquiry {
            Some(enquiry) if enquiry == byte => {
                self.transmitter.signal(&self.settings.wait, &self.settings, now);
                self.owes_acknowledgment = true;
            }
            // With no such handshake set up, ENQ is acknowledged however full the buffer is.
            None if byte == ENQ => self.transmitter.signal(&[ACK], &self.settings, now),
            _ => self.store(byte),
        }
    }

    fn store(&mut self, byte: u8) {
        self.tally.received += 1;
        if self.free() == 0 {
            self.tally.lost += 1;
            return self.record(LineFault::OVERFLOW);
        }
        self.buffer.push_back(byte);
        self.unreleased += usize::from(self.settings.block_mode);
        self.tally.fullest = self.tally.fullest.max(self.buffer.len());
    }

    fn obey(&mut self, escape: &Escape, now: Duration) -> Option<EmulatorAction> {
        if let Some(fault) = escape.fault {
            self.record(fault);
        }
        match escape.letter {
            // These switch a plotter on and off only when its D/Y switch is on Y.
            b'(' | b')' | b'Y' | b'Z' => {}
            b'B' => self.answer(self.free(), now),
            b'E' => self.report_fault(now),
            b'J' => {
                self.transmitter.abandon();
                (self.owes_acknowledgment, self.owes_buffer_size) = (false, false);
            }
            b'K' => {
                self.buffer.clear();
                self.unreleased = 0;
                return Some(EmulatorAction::AbandonInstruction);
            }
            b'L' => self.owes_buffer_size = true,
            b'O' => {
                let status = Status { buffer_is_empty: self.buffer.is_empty(), hold: self.hold };
                self.answer(status.code(), now);
            }
            _ => {
                self.settings.apply(escape).unwrap_or_else(|fault| self.record(fault));
                self.unreleased *= usize::from(self.settings.block_mode);
            }
        }
        None
    }

    /// In block mode this also ends a block, which is kept only if it came without fault.
    fn report_fault(&mut self, now: Duration) {
        if self.transmitter.is_replying() {
            return self.record(LineFault::REPLY_IN_PROGRESS);
        }
        let (fault, block) = (self.fault.take(), std::mem::take(&mut self.unreleased));
        if fault.is_some() {
            self.buffer.truncate(self.buffer.len() - block);
        }
        self.answer(fault.map_or(0, |fault| fault.0), now);
    }
}
