//! The first exchange with a plotter: undo what the last program left, and ask what it is.

use std::time::Duration;

use hp_gl::{Model, Paper, Rect};

use super::escape::{ABANDON_REPLIES, EMPTY_BUFFER, PLOTTER_ON, RESET_LINE};
use super::host_line::{HostLine, Question, Received};
use super::protocol::{Poll, Protocol};
use super::{Activity, PlotError, Progress, Request};
use crate::serial::LineSettings;

/// Time for answers meant for an earlier program to arrive and be ignored.
const SETTLING_TIME: Duration = Duration::from_millis(100);
/// How often to start again after an answer that makes no sense.
const ATTEMPTS: u8 = 3;
/// A report of less than this is no buffer's size.
pub(super) const SMALLEST_BUFFER: usize = 16;

/// What a plotter says of itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identity {
    /// Its answer to `OI`, such as `7475A`, if it gave one.
    pub name: Option<String>,
    /// The size of its buffer, in bytes.
    pub buffer: usize,
    /// Where its pen can reach, if it said.
    pub limits: Option<Rect>,
}

impl Identity {
    /// The built-in model of this name.
    pub fn model(&self) -> Option<&'static Model> {
        self.name.as_deref().and_then(Model::named)
    }

    /// The paper of `model` that has these limits, even if an earlier job left them rotated.
    pub fn paper<'a>(&self, model: &'a Model) -> Option<&'a Paper> {
        let sides = |rect: Rect| (rect.width().max(rect.height()), rect.width().min(rect.height()));
        let reported = sides(self.limits?);
        model.papers.iter().find(|paper| sides(paper.limits) == reported)
    }
}

#[derive(Debug)]
enum EnquiryStage {
    Resetting,
    Settling { until: Duration },
    Asking,
    Done(Result<(), PlotError>),
}

#[derive(Debug)]
pub(super) struct Enquiry {
    host_line: HostLine,
    stage: EnquiryStage,
    activity: Activity,
    identity: Identity,
    has_heard_anything: bool,
    failed_attempts: u8,
}

impl Enquiry {
    pub(super) fn new(line: LineSettings, timeout: Duration) -> Self {
        Self {
            host_line: HostLine::new(line, timeout),
            stage: EnquiryStage::Resetting,
            activity: Activity::Connecting,
            identity: Identity::default(),
            has_heard_anything: false,
            failed_attempts: 0,
        }
    }

    /// Each answer leads to the next question.
    fn follow(&mut self, heard: Received, now: Duration) {
        let next = match heard {
            Received::Signal(_) | Received::Position => return,
            Received::Status(status) if status.hold.is_some() || !status.buffer_is_empty => {
                // Another program may have closed the port with its ending still in the buffer.
                self.activity = status.hold.map_or(Activity::EarlierWork, Activity::Held);
                self.stage = EnquiryStage::Resetting;
                return;
            }
            Received::Status(_) => {
                // A label that never ended would take our questions for its text.
                self.host_line.say(EMPTY_BUFFER, now);
                self.activity = Activity::Connecting;
                Question::Room
            }
            Received::Room(free) if free >= SMALLEST_BUFFER => {
                self.identity.buffer = free;
                Question::LineFault
            }
            Received::LineFault(_) => Question::Identity,
            Received::Identity(name) => {
                self.identity.name = Some(name);
                let lacks_oh = self.identity.model().is_some_and(|model| !model.has("OH"));
                if lacks_oh { Question::OpenWindow } else { Question::HardLimits }
            }
            Received::Limits(limits) => {
                self.identity.limits = Some(limits);
                self.stage = EnquiryStage::Done(Ok(()));
                return;
            }
            Received::Room(_) | Received::Error(_) | Received::Nonsense => {
                return self.start_again();
            }
        };
        self.host_line.ask(next, now);
    }

    fn start_again(&mut self) {
        self.failed_attempts += 1;
        self.stage = match self.failed_attempts {
            ..ATTEMPTS => EnquiryStage::Resetting,
            _ => EnquiryStage::Done(Err(PlotError::Garbled(self.host_line.line))),
        };
    }

    fn time_out(&mut self, question: Question, now: Duration) {
        let line = self.host_line.line;
        match question {
            // The pen may still be busy with the last instruction of an earlier job.
            Question::Identity if self.failed_attempts == 0 => self.start_again(),
            Question::Identity => self.host_line.ask(Question::HardLimits, now),
            Question::HardLimits | Question::OpenWindow => self.stage = EnquiryStage::Done(Ok(())),
            _ if self.activity != Activity::Connecting => {
                self.stage = EnquiryStage::Done(Err(PlotError::FellSilent));
            }
            _ if self.has_heard_anything => {
                self.stage = EnquiryStage::Done(Err(PlotError::Garbled(line)))
            }
            _ => self.stage = EnquiryStage::Done(Err(PlotError::Silent(line))),
        }
    }
}

impl Protocol for Enquiry {
    type Output = Identity;

    fn host_line(&mut self) -> &mut HostLine {
        &mut self.host_line
    }

    fn receive(&mut self, byte: u8, now: Duration) {
        self.has_heard_anything = true;
        if let Some(heard) = self.host_line.receive(byte) {
            self.follow(heard, now);
        }
    }

    fn progress(&self) -> Progress {
        Progress { activity: self.activity, ..Progress::default() }
    }

    fn obey(&mut self, request: Request, _: Duration) {
        if request == Request::Cancel {
            self.stage = EnquiryStage::Done(Err(PlotError::Cancelled));
        }
    }

    fn advance(&mut self, now: Duration) -> Poll<Identity> {
        if let Some(question) = self.host_line.take_overdue(now) {
            self.time_out(question, now);
        }
        match &self.stage {
            EnquiryStage::Resetting => {
                self.host_line.say(&[PLOTTER_ON, ABANDON_REPLIES, RESET_LINE].concat(), now);
                let until = self.host_line.wire_free_at() + SETTLING_TIME;
                self.stage = EnquiryStage::Settling { until };
                Poll::Wait(Some(until))
            }
            &EnquiryStage::Settling { until } if now < until => Poll::Wait(Some(until)),
            EnquiryStage::Settling { .. } => {
                self.host_line.ask(Question::Status, now);
                self.stage = EnquiryStage::Asking;
                Poll::Wait(None)
            }
            EnquiryStage::Asking => Poll::Wait(None),
            EnquiryStage::Done(outcome) => {
                Poll::Done(outcome.clone().map(|()| self.identity.clone()))
            }
        }
    }
}
