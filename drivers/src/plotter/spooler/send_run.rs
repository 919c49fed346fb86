//! One unbroken run of sending: from the start, a pause or a pen change to the next stop.

use std::ops::Range;
use std::time::Duration;

use super::flow::Flow;
use crate::plotter::escape::ENQ;
use crate::plotter::host_line::{HostLine, Question};
use crate::plotter::{Connection, Job, Mark, PlotError};

/// The least that is kept queued ahead of the wire, to ride out a late wake-up.
const LEAD_TIME: Duration = Duration::from_millis(32);
const POLL_INTERVALS: Range<Duration> = Duration::from_millis(2)..Duration::from_millis(250);
/// A parser that takes nothing for this long is worth explaining. A pen change takes less.
const SLOW_PEN_TIME: Duration = Duration::from_secs(4);

#[derive(Debug)]
pub(super) struct SendRun<'a> {
    job: &'a Job,
    connection: Connection,
    /// What puts the plotter in the state that the job expects at `span.start`.
    prologue: Vec<u8>,
    span: Range<usize>,
    pub(super) flow: Flow,
    asked_for_room_at: Duration,
    last_parsed_at: Duration,
}

impl<'a> SendRun<'a> {
    pub(super) fn new(
        job: &'a Job,
        connection: Connection,
        prologue: Vec<u8>,
        span: Range<usize>,
        now: Duration,
    ) -> Self {
        let flow = Flow::new(connection.handshake, connection.buffer);
        Self { job, connection, prologue, span, flow, asked_for_room_at: now, last_parsed_at: now }
    }

    pub(super) fn end(&self) -> Mark {
        Mark(self.span.end)
    }

    pub(super) fn is_sent(&self) -> bool {
        self.unsent().is_empty()
    }

    pub(super) fn is_parsed(&self) -> bool {
        self.is_sent() && self.flow.parsed() == Some(self.flow.sent())
    }

    /// Whether the plotter, not the wire, is what keeps the next byte waiting.
    pub(super) fn is_blocked(&self, drawn: Mark) -> bool {
        self.is_sent() || self.allowance(drawn) == 0
    }

    pub(super) fn is_pen_slow(&self, now: Duration) -> bool {
        now - self.last_parsed_at >= SLOW_PEN_TIME
    }

    /// How far into the job the parser is known to be. With no answers, all that was sent.
    pub(super) fn parsed_offset(&self) -> usize {
        let assumed = if self.connection.has_answers() { 0 } else { self.flow.sent() };
        self.span.start + self.flow.parsed().unwrap_or(assumed).saturating_sub(self.prologue.len())
    }

    pub(super) fn receive_room(&mut self, free: usize, now: Duration) {
        let before = self.flow.parsed();
        self.flow.receive_room(free);
        if self.flow.parsed() != before {
            self.last_parsed_at = now;
        }
    }

    /// Sends what the plotter has room for, but only a little ahead of the wire. A USB adapter
    /// would take kilobytes, and go on sending them long after it was told to stop.
    pub(super) fn send(
        &mut self,
        host_line: &mut HostLine,
        drawn: Mark,
        now: Duration,
    ) -> Result<(), PlotError> {
        if self.is_sent() {
            return Ok(());
        }
        self.flow.recover_lost_signal(now)?;
        let queued = host_line.wire_free_at().saturating_sub(now);
        let mut room = self.lead().saturating_sub(self.bytes_in(queued));
        while room > 0 && !self.is_blocked(drawn) {
            let count = self.unsent().len().min(self.allowance(drawn)).min(room);
            host_line.say(&self.unsent()[..count], now);
            self.flow.count_sent(count);
            room -= count;
        }
        if !self.is_sent() && self.flow.enquires() {
            host_line.say(&[ENQ], now);
        }
        Ok(())
    }

    /// Asks for the free space if it is time to.
    pub(super) fn poll(&mut self, host_line: &mut HostLine, drawn: Mark, now: Duration) {
        if self.flow.wants_report() || self.is_blocked(drawn) && now >= self.next_poll() {
            host_line.ask(Question::Room, now);
            self.flow.count_question();
            self.asked_for_room_at = now;
        }
    }

    /// When there will be something to do, if nothing is heard before then.
    pub(super) fn wake_at(&self, host_line: &HostLine, drawn: Mark) -> Option<Duration> {
        if self.is_blocked(drawn) {
            return (!host_line.is_waiting()).then(|| self.next_poll());
        }
        let half_the_lead = self.connection.line.wire_time(self.lead() / 2);
        Some(host_line.wire_free_at().saturating_sub(half_the_lead))
    }

    fn next_poll(&self) -> Duration {
        let interval = self.connection.line.wire_time(self.connection.buffer / 8);
        self.asked_for_room_at + interval.clamp(POLL_INTERVALS.start, POLL_INTERVALS.end)
    }

    fn lead(&self) -> usize {
        self.bytes_in(LEAD_TIME).clamp(4, self.connection.buffer / 4)
    }

    fn bytes_in(&self, time: Duration) -> usize {
        time.div_duration_f64(self.connection.line.byte_time()) as usize
    }

    fn allowance(&self, drawn: Mark) -> usize {
        self.flow.allowance(self.prologue.len() + drawn.0.saturating_sub(self.span.start))
    }

    /// What is left of the prologue, or else of the span.
    fn unsent(&self) -> &[u8] {
        match self.flow.sent().checked_sub(self.prologue.len()) {
            Some(sent) => &self.job.bytes()[self.span.start + sent..self.span.end],
            None => &self.prologue[self.flow.sent()..],
        }
    }
}
