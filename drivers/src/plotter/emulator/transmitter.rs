//! The plotter's outgoing side: one reply at a time, framed and delayed as the host has asked,
//! with the handshake's own characters slipped in between.

use std::collections::VecDeque;
use std::time::Duration;

use super::settings::Settings;
use super::wire::Wire;

#[derive(Debug)]
pub(super) struct Transmitter {
    wire: Wire,
    /// A framed reply, and the character that will release it.
    untriggered: Option<(u8, Vec<u8>)>,
    /// Input is dropped up to this character, which ends the host's echo of a reply.
    echo_end: Option<u8>,
    /// How many bytes must still cross before the reply is out.
    reply_left: usize,
    crossed: VecDeque<u8>,
}

impl Transmitter {
    pub(super) fn new(byte_time: Duration) -> Self {
        Self {
            wire: Wire::new(byte_time),
            untriggered: None,
            echo_end: None,
            reply_left: 0,
            crossed: VecDeque::new(),
        }
    }

    pub(super) fn is_replying(&self) -> bool {
        self.reply_left > 0 || self.untriggered.is_some()
    }

    pub(super) fn reply(&mut self, text: &[u8], settings: &Settings, now: Duration) {
        let framing = &settings.framing;
        let framed = [framing.initiator.as_slice(), text, &framing.terminator].concat();
        match framing.trigger {
            Some(trigger) => self.untriggered = Some((trigger, framed)),
            None => self.release(&framed, settings, now),
        }
    }

    /// Sends the characters of a handshake, which have no frame.
    pub(super) fn signal(&mut self, characters: &[u8], settings: &Settings, mut start: Duration) {
        for &character in characters {
            start += settings.character_delay;
            self.wire.push(&[character], start);
        }
    }

    /// Whether an incoming byte is a trigger or an echo, and so meant for nothing else.
    pub(super) fn claims(&mut self, byte: u8, settings: &Settings, now: Duration) -> bool {
        if let Some((_, reply)) = self.untriggered.take_if(|(trigger, _)| *trigger == byte) {
            self.release(&reply, settings, now);
            return true;
        }
        let is_echo = self.echo_end.is_some();
        self.echo_end.take_if(|end| *end == byte);
        is_echo
    }

    pub(super) fn abandon(&mut self) {
        self.wire.clear();
        (self.untriggered, self.echo_end, self.reply_left) = (None, None, 0);
    }

    pub(super) fn next_arrival(&self) -> Option<Duration> {
        self.wire.next_arrival()
    }

    pub(super) fn advance(&mut self, now: Duration) {
        while let Some(byte) = self.wire.pop(now) {
            self.crossed.push_back(byte);
            self.reply_left = self.reply_left.saturating_sub(1);
        }
    }

    /// What has reached the host since the last call.
    pub(super) fn take(&mut self) -> Vec<u8> {
        self.crossed.drain(..).collect()
    }

    fn release(&mut self, reply: &[u8], settings: &Settings, now: Duration) {
        self.signal(reply, settings, now + settings.framing.turnaround);
        self.reply_left = self.wire.len();
        self.echo_end = settings.framing.echo_end;
    }
}
