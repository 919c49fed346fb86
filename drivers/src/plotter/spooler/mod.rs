//! The spooler: feeds a job to a plotter, keeps track of what is drawn, and sees the pen to its end.
//!
//! Only silence is timed out. A slow pen, VIEW and the paper lever all stop the buffer draining,
//! but the plotter still answers escapes. A question that goes unanswered is not asked again:
//! whatever lost it may have lost part of the drawing too.

mod flow;
mod forecast;
mod send_run;
mod write_only;

use std::time::Duration;

use forecast::Forecast;
use send_run::SendRun;
pub(super) use write_only::WriteOnlySpooler;

use super::escape::{EMPTY_BUFFER, RESET_LINE};
use super::host_line::{HostLine, Question, Received};
use super::protocol::{Poll, Protocol};
use super::{
    Activity, Connection, Handshake, Hold, Job, LineFault, Mark, PlotError, Progress, Request,
};
use crate::serial::Level;

const ANSWER_TIMEOUT: Duration = Duration::from_secs(5);
/// How often to ask about the panel and the line, when the wire has time to spare.
const CHECK_INTERVAL: Duration = Duration::from_secs(1);
/// When it has not, they are asked about once in this many bytes.
const CHECK_BYTES: usize = 2048;
/// How many answers in a row may make no sense.
const MOST_NONSENSE: u8 = 3;
/// How often an empty buffer may swallow `OA` before the plotter is given up.
const MOST_POSITION_QUESTIONS: u8 = 12;
/// Time for the last bytes to clear an adapter before the port may be closed.
const CLOSING_TIME: Duration = Duration::from_millis(50);

#[derive(Debug, PartialEq)]
enum Stage {
    Sending,
    /// The run has left the buffer. Asking for lost bytes, the pen's position and errors, in turn.
    Confirming(Question),
    Paused,
    /// For a change of pen or a refill.
    Stopped(Activity),
    Closing {
        until: Duration,
        outcome: Result<(), PlotError>,
    },
}

#[derive(Debug)]
pub(super) struct Spooler<'a> {
    job: &'a Job,
    connection: Connection,
    host_line: HostLine,
    stage: Stage,
    send_run: SendRun<'a>,
    /// The index of the stop that this run leads to.
    next_stop: usize,
    /// What is drawn if no byte has been lost, and what was when that was last confirmed.
    drawn: Mark,
    confirmed: Mark,
    hold: Option<Hold>,
    checks: Checks,
    first_error: Option<u8>,
    forecast: Forecast,
    now: Duration,
}

/// The state of the questions that are asked in passing.
#[derive(Debug, Default)]
struct Checks {
    /// When the status was last asked for, and whether it has ever come in this run.
    status_at: Option<Duration>,
    has_status: bool,
    /// Whether to ask next if bytes have been lost.
    is_line_due: bool,
    /// Whether room has been reported since the last check, so that checks never crowd it out.
    has_room_since: bool,
    /// How many answers in a row have made no sense.
    nonsense: u8,
    /// How often `OA` has been sent, and whether the last one may still be in the buffer.
    position_questions: u8,
    is_position_pending: bool,
}

impl<'a> Spooler<'a> {
    pub(super) fn new(connection: Connection, job: &'a Job, from: Mark, now: Duration) -> Self {
        let from = job.mark_before(from.0);
        let next_stop = job.stops().partition_point(|stop| stop.at < from);
        let mut spooler = Self {
            job,
            connection,
            host_line: HostLine::new(connection.line, ANSWER_TIMEOUT),
            stage: Stage::Sending,
            send_run: SendRun::new(job, connection, Vec::new(), 0..0, now),
            next_stop,
            drawn: from,
            confirmed: from,
            hold: None,
            checks: Checks::default(),
            first_error: None,
            forecast: Forecast::new(job.schedule(connection.line, connection.buffer), from.0),
            now,
        };
        spooler.begin_run(job.prologue(from));
        spooler
    }

    fn begin_run(&mut self, prologue: Vec<u8>) {
        let stop = self.job.stops().get(self.next_stop);
        let span = self.drawn.0..stop.map_or(self.job.bytes().len(), |stop| stop.at.0);
        self.send_run = SendRun::new(self.job, self.connection, prologue, span, self.now);
        self.say(self.connection.handshake.set_up(self.connection.buffer).as_bytes());
        (self.stage, self.checks) = (Stage::Sending, Checks::default());
    }

    fn end_run(&mut self) {
        match self.job.stops().get(self.next_stop) {
            Some(stop) => self.stage = Stage::Stopped(stop.activity),
            None => {
                self.forecast.finish();
                self.close(self.first_error.map_or(Ok(()), |code| Err(PlotError::Rejected(code))));
            }
        }
    }

    /// Up to a bufferful would go on drawing, and the pen might be left to blot the paper.
    fn abort(&mut self, error: PlotError) {
        self.say(&[EMPTY_BUFFER, self.job.ending()].concat());
        self.close(Err(error));
    }

    /// The handshake is turned off, or the next program would be sent signals that it never asked for.
    fn close(&mut self, outcome: Result<(), PlotError>) {
        self.say(RESET_LINE);
        let until = self.host_line.wire_free_at() + CLOSING_TIME;
        self.stage = Stage::Closing { until, outcome };
    }

    fn pass_time(&mut self, now: Duration) {
        if self.stage == Stage::Sending && self.hold.is_none() {
            self.forecast.count_work(now.saturating_sub(self.now));
        }
        self.now = self.now.max(now);
    }

    fn say(&mut self, bytes: &[u8]) {
        self.host_line.say(bytes, self.now);
    }

    fn follow(&mut self, heard: Received) {
        match heard {
            Received::Signal(signal) => return self.send_run.flow.receive_signal(signal),
            Received::Nonsense if self.checks.nonsense < MOST_NONSENSE => {
                return self.checks.nonsense += 1;
            }
            Received::Nonsense => self.abort(PlotError::Garbled(self.connection.line)),
            Received::Room(free) if self.stage == Stage::Sending => {
                self.send_run.receive_room(free, self.now);
                self.drawn = self.drawn.max(self.job.drawn_by(self.send_run.parsed_offset()));
                self.checks.has_room_since = true;
            }
            Received::Status(status) => {
                (self.hold, self.checks.has_status) = (status.hold, true);
                // If `OA` is gone from the buffer unanswered, this question may have displaced it.
                self.checks.is_position_pending &= !status.buffer_is_empty;
            }
            Received::LineFault(fault) => self.follow_line_fault(fault),
            Received::Position if self.stage == Stage::Confirming(Question::Position) => {
                (self.drawn, self.confirmed) = (self.send_run.end(), self.send_run.end());
                self.stage = Stage::Confirming(Question::Error);
            }
            Received::Error(code) => {
                self.first_error = self.first_error.or(code);
                self.end_run();
            }
            _ => {}
        }
        self.checks.nonsense = 0;
    }

    fn follow_line_fault(&mut self, fault: Option<LineFault>) {
        if let Some(fault @ (LineFault::FRAMING | LineFault::OVERFLOW)) = fault {
            self.drawn = self.confirmed;
            let handshake = self.connection.handshake;
            return self.abort(PlotError::BytesLost { fault, handshake });
        }
        self.confirmed = self.drawn;
        if self.stage == Stage::Confirming(Question::LineFault) {
            self.stage = Stage::Confirming(Question::Position);
        }
    }

    fn time_out(&mut self, question: Question) {
        match (question, &self.stage) {
            (Question::Position, _) | (_, Stage::Closing { .. }) => {}
            (Question::Error, _) => self.end_run(),
            // The answer to `OA` displaced this one.
            (_, Stage::Confirming(Question::Error)) => {}
            _ => self.abort(PlotError::FellSilent),
        }
    }

    /// Returns when to come back, if not for an answer.
    fn send(&mut self) -> Result<Option<Duration>, PlotError> {
        if self.is_panel_ready() {
            self.send_run.send(&mut self.host_line, self.drawn, self.now)?;
        }
        self.forecast.reach(self.send_run.parsed_offset());
        match (self.connection.has_answers(), self.host_line.is_waiting()) {
            (false, _) if self.send_run.is_sent() => self.end_run(),
            (true, false) if self.send_run.is_parsed() => {
                self.stage = Stage::Confirming(Question::LineFault);
            }
            (true, false) => self.ask_what_is_due(),
            _ => {}
        }
        Ok(match self.stage {
            Stage::Sending if !self.is_panel_ready() => None,
            Stage::Sending => self.send_run.wake_at(&self.host_line, self.drawn),
            _ => Some(self.now),
        })
    }

    /// With the lever up a plotter may throw away what it is sent, so the panel is asked about first.
    fn is_panel_ready(&self) -> bool {
        self.hold.is_none() && (self.checks.has_status || !self.connection.has_answers())
    }

    fn ask_what_is_due(&mut self) {
        let is_ready = self.is_panel_ready();
        let interval = if is_ready && !self.send_run.is_blocked(self.drawn) {
            self.connection.line.wire_time(CHECK_BYTES).max(CHECK_INTERVAL)
        } else {
            CHECK_INTERVAL
        };
        let is_checks_turn = self.checks.has_room_since || !is_ready;
        if !(is_checks_turn && self.check(interval)) {
            self.send_run.poll(&mut self.host_line, self.drawn, self.now);
        }
    }

    /// Asks about the panel or the line, if either is due. Says whether it did.
    fn check(&mut self, interval: Duration) -> bool {
        let checks = &mut self.checks;
        if checks.status_at.is_none_or(|asked| self.now - asked >= interval) && !checks.is_line_due
        {
            self.host_line.ask(Question::Status, self.now);
            checks.status_at = Some(self.now);
            checks.is_line_due = self.stage == Stage::Sending && checks.has_status;
        } else if std::mem::take(&mut checks.is_line_due) || self.awaits_confirmation() {
            self.host_line.ask(Question::LineFault, self.now);
        } else {
            return false;
        }
        self.checks.has_room_since = false;
        true
    }

    /// With no handshake, nothing counts as drawn until the plotter says that no byte was lost.
    fn awaits_confirmation(&self) -> bool {
        self.connection.handshake == Handshake::None && self.confirmed < self.drawn
    }

    /// Asks the next question at the end of a run. `OA` is answered only when the pen has finished, so
    /// the status is asked for meanwhile, to tell a slow pen from a silent plotter.
    fn confirm(&mut self, question: Question) {
        if question == Question::Position {
            if self.checks.is_position_pending {
                self.checks.is_line_due = false;
                self.check(CHECK_INTERVAL);
                return;
            }
            if self.checks.position_questions == MOST_POSITION_QUESTIONS {
                return self.abort(PlotError::FellSilent);
            }
            self.checks.position_questions += 1;
            self.checks.is_position_pending = true;
        }
        self.host_line.ask(question, self.now);
    }

    fn activity(&self) -> Activity {
        match (&self.stage, self.hold) {
            (Stage::Paused, _) => Activity::Paused,
            (&Stage::Stopped(activity), _) => activity,
            (Stage::Closing { outcome: Err(_), .. }, _) => Activity::Stopping,
            (Stage::Closing { .. }, _) => Activity::Finishing,
            (_, Some(hold)) => Activity::Held(hold),
            (Stage::Sending, _)
                if self.connection.has_answers() && self.send_run.is_pen_slow(self.now) =>
            {
                Activity::SlowPen
            }
            _ if self.send_run.is_sent() => Activity::Finishing,
            _ => Activity::Drawing,
        }
    }
}

impl Protocol for Spooler<'_> {
    type Output = ();

    fn host_line(&mut self) -> &mut HostLine {
        &mut self.host_line
    }

    fn receive(&mut self, byte: u8, now: Duration) {
        self.pass_time(now);
        if !matches!(self.stage, Stage::Closing { .. })
            && let Some(heard) = self.host_line.receive(byte)
        {
            self.follow(heard);
        }
    }

    fn progress(&self) -> Progress {
        let may_lose_bytes = self.connection.handshake == Handshake::None;
        Progress {
            activity: self.activity(),
            drawn: if may_lose_bytes { self.confirmed } else { self.drawn },
            fraction: self.forecast.fraction(),
            time_left: self.forecast.time_left(),
        }
    }

    fn obey(&mut self, request: Request, now: Duration) {
        self.pass_time(now);
        match (request, &self.stage) {
            (_, Stage::Closing { .. }) => {}
            (Request::Cancel, _) => self.abort(PlotError::Cancelled),
            // Waiting for the buffer to drain could take minutes, so it is emptied and sent again.
            (Request::Pause, Stage::Sending) if self.connection.has_answers() => {
                self.say(&[EMPTY_BUFFER, b"PU;"].concat());
                self.stage = Stage::Paused;
            }
            (Request::Resume, Stage::Paused) => self.begin_run(self.job.prologue(self.drawn)),
            (Request::Resume, Stage::Stopped(_)) => {
                (self.drawn, self.next_stop) = (self.send_run.end(), self.next_stop + 1);
                self.begin_run(Vec::new());
            }
            _ => {}
        }
    }

    fn advance(&mut self, now: Duration) -> Poll<()> {
        self.pass_time(now);
        if let Some(question) = self.host_line.take_overdue(now) {
            self.time_out(question);
        }
        match self.stage {
            Stage::Sending => match self.send() {
                Ok(until) => return Poll::Wait(until),
                Err(error) => self.abort(error),
            },
            Stage::Closing { until, .. } if now < until => return Poll::Wait(Some(until)),
            Stage::Closing { ref outcome, .. } => return Poll::Done(outcome.clone()),
            _ if self.host_line.is_waiting() || !self.connection.has_answers() => {}
            Stage::Confirming(question) => self.confirm(question),
            // Watching for a power cut, after which the plotter would have forgotten the job.
            Stage::Paused | Stage::Stopped(_) => _ = self.check(CHECK_INTERVAL),
        }
        Poll::Wait(None)
    }

    fn clear_to_send(&mut self) -> Option<&mut Level> {
        self.send_run.flow.clear_to_send()
    }
}
