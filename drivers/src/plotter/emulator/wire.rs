//! One direction of a cable: bytes go in at any rate and come out at the rate of the line.

use std::collections::VecDeque;
use std::time::Duration;

#[derive(Debug)]
pub(super) struct Wire {
    byte_time: Duration,
    /// Each byte, with the earliest time that it may start.
    waiting: VecDeque<(Duration, u8)>,
    free_at: Duration,
}

impl Wire {
    pub(super) fn new(byte_time: Duration) -> Self {
        Self { byte_time, waiting: VecDeque::new(), free_at: Duration::ZERO }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    pub(super) fn push(&mut self, bytes: &[u8], start: Duration) {
        self.waiting.extend(bytes.iter().map(|&byte| (start, byte)));
    }

    /// When the first byte will have crossed.
    pub(super) fn next_arrival(&self) -> Option<Duration> {
        self.waiting.front().map(|&(start, _)| start.max(self.free_at) + self.byte_time)
    }

    /// The first byte, if it has crossed by `now`.
    pub(super) fn pop(&mut self, now: Duration) -> Option<u8> {
        self.free_at = self.next_arrival().filter(|&arrival| arrival <= now)?;
        self.waiting.pop_front().map(|(_, byte)| byte)
    }

    /// Keeps any byte from starting before `time`.
    pub(super) fn hold_until(&mut self, time: Duration) {
        self.free_at = self.free_at.max(time);
    }

    pub(super) fn clear(&mut self) {
        self.waiting.clear();
    }
}
