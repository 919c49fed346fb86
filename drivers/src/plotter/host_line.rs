//! The host's end of the line: what is going out, and the one question awaiting its answer.
//!
//! Answers to escapes and to HP-GL look alike and can overtake each other, so only one question is
//! ever open. An answer ends in CR alone.

use std::time::Duration;

use hp_gl::{Point, Rect};

use super::LineFault;
use super::escape::{ACK, Status, XOFF, XON};
use crate::serial::LineSettings;

/// No answer is longer, so anything that is gets cut here.
const LONGEST_ANSWER: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Room,
    Status,
    LineFault,
    Identity,
    HardLimits,
    /// The limits, from a model without `OH`.
    OpenWindow,
    /// Answered only once the pen has done everything before it.
    Position,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Received {
    /// Xon, Xoff or ACK.
    Signal(u8),
    Room(usize),
    Status(Status),
    LineFault(Option<LineFault>),
    Identity(String),
    Limits(Rect),
    /// Like no other answer, so it is recognised however late it comes.
    Position,
    Error(Option<u8>),
    /// A line that does not answer the open question, which is now closed.
    Nonsense,
}

impl Question {
    fn bytes(self) -> &'static [u8] {
        match self {
            Self::Room => b"\x1b.B",
            Self::Status => b"\x1b.O",
            Self::LineFault => b"\x1b.E",
            Self::Identity => b"OI;",
            Self::HardLimits => b"OH;",
            Self::OpenWindow => b"IW;OW;",
            Self::Position => b"OA;",
            Self::Error => b"OE;",
        }
    }

    fn read(self, text: &str, numbers: &[i32]) -> Option<Received> {
        let code = |number: i32| u8::try_from(number).map(|code| Some(code).filter(|&c| c != 0));
        Some(match (self, numbers) {
            (Self::Room, &[free]) => Received::Room(free.try_into().ok()?),
            (Self::Status, &[code]) => Received::Status(Status::from_code(code.try_into().ok()?)),
            (Self::LineFault, &[fault]) => Received::LineFault(code(fault).ok()?.map(LineFault)),
            (Self::Error, &[error]) => Received::Error(code(error).ok()?),
            (Self::HardLimits | Self::OpenWindow, &[x1, y1, x2, y2]) => {
                Received::Limits(Rect::new(Point::new(x1, y1), Point::new(x2, y2)))
            }
            (Self::Identity, _) if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) => {
                Received::Identity(text.to_owned())
            }
            _ => return None,
        })
    }
}

#[derive(Debug)]
pub(super) struct HostLine {
    pub(super) line: LineSettings,
    timeout: Duration,
    outbox: Vec<u8>,
    /// When all that has been said will have left, at the speed of the line.
    wire_free_at: Duration,
    /// The open question, and when to give up on it.
    open: Option<(Question, Duration)>,
    partial_answer: Vec<u8>,
}

impl HostLine {
    /// `timeout` is how long an answer may take, beyond its time on the wire.
    pub(super) fn new(line: LineSettings, timeout: Duration) -> Self {
        Self {
            line,
            timeout,
            outbox: Vec::new(),
            wire_free_at: Duration::ZERO,
            open: None,
            partial_answer: Vec::new(),
        }
    }

    pub(super) fn say(&mut self, bytes: &[u8], now: Duration) {
        self.outbox.extend(bytes);
        self.wire_free_at = self.wire_free_at.max(now) + self.line.wire_time(bytes.len());
    }

    pub(super) fn ask(&mut self, question: Question, now: Duration) {
        self.say(question.bytes(), now);
        let answer_time = self.line.wire_time(LONGEST_ANSWER / 2);
        self.open = Some((question, self.wire_free_at + answer_time + self.timeout));
        self.partial_answer.clear();
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.open.is_some()
    }

    /// Closes the open question and returns it, if its time is up.
    pub(super) fn take_overdue(&mut self, now: Duration) -> Option<Question> {
        self.open.take_if(|(_, deadline)| *deadline <= now).map(|(question, _)| question)
    }

    pub(super) fn wire_free_at(&self) -> Duration {
        self.wire_free_at
    }

    pub(super) fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.outbox)
    }

    pub(super) fn receive(&mut self, byte: u8) -> Option<Received> {
        match byte {
            XON | XOFF | ACK => return Some(Received::Signal(byte)),
            b'\r' | b'\n' => return self.end_answer(),
            _ if self.partial_answer.len() < LONGEST_ANSWER => self.partial_answer.push(byte),
            _ => {}
        }
        None
    }

    fn end_answer(&mut self) -> Option<Received> {
        let bytes = std::mem::take(&mut self.partial_answer);
        let text = String::from_utf8_lossy(bytes.trim_ascii());
        let numbers: Result<Vec<i32>, _> = text.split(',').map(|n| n.trim().parse()).collect();
        let numbers = numbers.unwrap_or_default();
        if numbers.len() == 3 {
            self.open.take_if(|(question, _)| *question == Question::Position);
            return Some(Received::Position);
        }
        let (question, _) = self.open.take_if(|_| !text.is_empty())?;
        Some(question.read(&text, &numbers).unwrap_or(Received::Nonsense))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plotter::Hold;

    #[test]
    fn the_extended_status_is_a_word_of_16_bits() {
        let status =
            |buffer_is_empty, hold| Some(Received::Status(Status { buffer_is_empty, hold }));
        assert_eq!(Question::Status.read("", &[256 + 8]), status(true, None));
        assert_eq!(Question::Status.read("", &[32_768 + 16]), status(false, Some(Hold::View)));
        assert_eq!(Question::Status.read("", &[65_536]), None);
    }
}
