//! Sending to a device that cannot answer: no question and no escape, only the job.
//!
//! Such a device can still say "wait", with Xoff or by dropping CTS. That is heard in time only if
//! nothing is queued in the system or in an adapter, so bytes are written as the wire takes them.

use std::collections::VecDeque;
use std::time::Duration;

use super::CLOSING_TIME;
use super::forecast::Forecast;
use crate::plotter::connection::{Connection, ConnectionKind};
use crate::plotter::escape::{XOFF, XON};
use crate::plotter::host_line::HostLine;
use crate::plotter::protocol::{Poll, Protocol};
use crate::plotter::{Activity, Handshake, Job, Mark, PlotError, Progress, Request};
use crate::serial::Level;

/// The most that is written ahead of the wire.
const LEAD_TIME: Duration = Duration::from_millis(8);
const MOST_LEAD_BYTES: usize = 16;
/// A port's clock may run this much slow, and the difference would pile up in its queue.
const CLOCK_ALLOWANCE: f64 = 1.03;
/// What a printer device is given at a time.
const PRINTER_BLOCK: usize = 1024;
/// Time to hear an Xoff that is already on its way.
const OPENING_TIME: Duration = Duration::from_millis(50);
const SIGNAL_POLL: Duration = Duration::from_millis(10);
/// A wait for room that lasts this long is reported, and ends a plot that has been cancelled.
const LONG_WAIT: Duration = Duration::from_secs(4);

#[derive(Debug, PartialEq)]
enum WriteOnlyStage {
    Sending,
    /// Sending as far as this offset, where the pen is up.
    Pausing(usize),
    /// For [`Request::Resume`].
    Waiting(Activity),
    Closing(Result<(), PlotError>),
}

#[derive(Debug)]
pub(in crate::plotter) struct WriteOnlySpooler<'a> {
    job: &'a Job,
    host_line: HostLine,
    stage: WriteOnlyStage,
    from: Mark,
    /// How far into the job the bytes have been sent, or put in `inserted`.
    offset: usize,
    /// What goes before any more of the job.
    inserted: VecDeque<u8>,
    next_stop: usize,
    /// Each is `None` if that signal is not obeyed.
    xon: Option<Level>,
    clear_to_send: Option<Level>,
    waiting_since: Option<Duration>,
    byte_time: Duration,
    lead: usize,
    wire_free_at: Duration,
    forecast: Forecast,
    now: Duration,
}

impl<'a> WriteOnlySpooler<'a> {
    /// `first_cts` is CTS before anything is sent. If it is high, it must be wired.
    pub(in crate::plotter) fn new(
        Connection { line, handshake, kind, .. }: Connection,
        job: &'a Job,
        from: Mark,
        first_cts: Level,
        now: Duration,
    ) -> Self {
        let (from, buffer) = (job.mark_before(from.0), job.model().buffer);
        let (obeys_xoff, obeys_cts) = match handshake {
            Handshake::Software | Handshake::EnqAck => (true, first_cts == Level::High),
            Handshake::XonXoff => (true, false),
            Handshake::Hardwire => (false, true),
            Handshake::None => (false, false),
        };
        let (byte_time, lead) = if kind == ConnectionKind::Printer {
            (Duration::ZERO, PRINTER_BLOCK)
        } else {
            let lead = LEAD_TIME.div_duration_f64(line.byte_time()) as usize;
            let most = (buffer / 8).clamp(2, MOST_LEAD_BYTES);
            (line.byte_time().mul_f64(CLOCK_ALLOWANCE), lead.clamp(2, most))
        };
        let start = job.model().start.as_deref().unwrap_or_default();
        Self {
            job,
            host_line: HostLine::new(line, Duration::ZERO),
            stage: WriteOnlyStage::Sending,
            from,
            offset: from.0.clamp(job.body().start, job.body().end),
            inserted: start.bytes().chain(job.prologue(from)).collect(),
            next_stop: job.stops().partition_point(|stop| stop.at < from),
            xon: obeys_xoff.then_some(Level::High),
            clear_to_send: obeys_cts.then_some(Level::Low),
            waiting_since: None,
            byte_time,
            lead,
            wire_free_at: now + OPENING_TIME,
            forecast: Forecast::new(job.schedule(line, buffer), from.0),
            now,
        }
    }

    /// How far into the job this stage sends.
    fn limit(&self) -> usize {
        let stop = self.job.stops().get(self.next_stop);
        let stop = stop.map_or(self.job.body().end, |stop| stop.at.0);
        match self.stage {
            WriteOnlyStage::Sending => stop,
            WriteOnlyStage::Pausing(lift) => lift.min(stop),
            WriteOnlyStage::Waiting(_) | WriteOnlyStage::Closing(_) => self.offset,
        }
    }

    fn is_sent(&self) -> bool {
        self.inserted.is_empty() && self.offset >= self.limit()
    }

    fn send(&mut self) {
        let ahead = self.now + self.byte_time * self.lead as u32;
        let mut bytes = Vec::new();
        self.wire_free_at = self.wire_free_at.max(self.now);
        while bytes.len() < self.lead
            && (self.byte_time.is_zero() || self.wire_free_at + self.byte_time <= ahead)
            && !self.is_sent()
        {
            bytes.push(self.inserted.pop_front().unwrap_or_else(|| {
                self.offset += 1;
                self.job.bytes()[self.offset - 1]
            }));
            self.wire_free_at += self.byte_time;
        }
        self.host_line.say(&bytes, self.now);
        self.forecast.reach(self.offset);
    }

    /// Goes on from a stage whose bytes are all sent.
    fn end_stage(&mut self) {
        match self.job.stops().get(self.next_stop) {
            Some(stop) if stop.at.0 <= self.offset => {
                self.next_stop += 1;
                self.stage = WriteOnlyStage::Waiting(stop.activity);
            }
            _ if self.offset < self.job.body().end => {
                self.stage = WriteOnlyStage::Waiting(Activity::Paused)
            }
            _ => {
                self.inserted.extend(self.job.model().end.as_deref().unwrap_or_default().bytes());
                self.forecast.finish();
                self.stage = WriteOnlyStage::Closing(Ok(()));
            }
        }
    }

    /// The device's buffer cannot be emptied, and half a co-ordinate would draw a stray line.
    fn cancel(&mut self) {
        let end = self.job.mark_from(self.offset + 1).0.min(self.limit()).max(self.offset);
        let rest = &self.job.bytes()[self.offset..end];
        self.inserted.extend(rest.strip_suffix(b",").unwrap_or(rest));
        self.inserted.extend(b";".iter().chain(self.job.ending()));
        self.stage = WriteOnlyStage::Closing(Err(PlotError::Cancelled));
    }

    fn has_waited_long(&self) -> bool {
        self.waiting_since.is_some_and(|since| self.now - since >= LONG_WAIT)
    }
}

impl Protocol for WriteOnlySpooler<'_> {
    type Output = ();

    fn host_line(&mut self) -> &mut HostLine {
        &mut self.host_line
    }

    fn receive(&mut self, byte: u8, _: Duration) {
        // The top bit may be the device's parity.
        match (&mut self.xon, byte & 0x7f) {
            (Some(level), XON) => *level = Level::High,
            (Some(level), XOFF) => *level = Level::Low,
            _ => {}
        }
    }

    fn progress(&self) -> Progress {
        let activity = match self.stage {
            WriteOnlyStage::Waiting(activity) => activity,
            WriteOnlyStage::Closing(Err(_)) => Activity::Stopping,
            _ if self.has_waited_long() => Activity::WaitingForRoom,
            WriteOnlyStage::Closing(Ok(())) => Activity::Finishing,
            WriteOnlyStage::Sending | WriteOnlyStage::Pausing(_) => Activity::Drawing,
        };
        let (fraction, time_left) = (self.forecast.fraction(), self.forecast.time_left());
        Progress { activity, drawn: self.from, fraction, time_left }
    }

    fn obey(&mut self, request: Request, _: Duration) {
        match (request, &self.stage) {
            (Request::Cancel, WriteOnlyStage::Closing(Ok(()))) if self.waiting_since.is_some() => {
                self.stage = WriteOnlyStage::Closing(Err(PlotError::Cancelled));
            }
            (_, WriteOnlyStage::Closing(_)) => {}
            (Request::Cancel, _) => self.cancel(),
            (Request::Pause, WriteOnlyStage::Sending) => {
                self.stage = WriteOnlyStage::Pausing(self.job.lift_from(self.offset));
            }
            (Request::Resume, WriteOnlyStage::Waiting(_) | WriteOnlyStage::Pausing(_)) => {
                self.stage = WriteOnlyStage::Sending
            }
            _ => {}
        }
    }

    fn advance(&mut self, now: Duration) -> Poll<()> {
        let passed = now.saturating_sub(std::mem::replace(&mut self.now, now));
        if let WriteOnlyStage::Waiting(_) = self.stage {
            self.waiting_since = None;
            return Poll::Wait(None);
        }
        self.forecast.count_work(passed);
        let is_held = |signal| signal == Some(Level::Low);
        // A printer device may still hold the last block, which closing it would throw away.
        let is_all_sent = matches!(self.stage, WriteOnlyStage::Closing(_)) && self.is_sent();
        if is_held(self.clear_to_send) || is_held(self.xon) && !is_all_sent {
            self.waiting_since.get_or_insert(now);
            return match &self.stage {
                WriteOnlyStage::Closing(Err(error)) if self.has_waited_long() => {
                    Poll::Done(Err(error.clone()))
                }
                _ => Poll::Wait(Some(now + SIGNAL_POLL)),
            };
        }
        self.waiting_since = None;
        if !self.is_sent() {
            self.send();
            let half_the_lead = self.byte_time * (self.lead / 2) as u32;
            return Poll::Wait(Some(self.wire_free_at.saturating_sub(half_the_lead)));
        }
        let closed_at = self.wire_free_at + CLOSING_TIME;
        match &self.stage {
            WriteOnlyStage::Closing(_) if now < closed_at => Poll::Wait(Some(closed_at)),
            WriteOnlyStage::Closing(outcome) => Poll::Done(outcome.clone()),
            _ => {
                self.end_stage();
                Poll::Wait(Some(now))
            }
        }
    }

    fn clear_to_send(&mut self) -> Option<&mut Level> {
        self.clear_to_send.as_mut()
    }
}
