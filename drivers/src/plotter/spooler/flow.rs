//! How much may be sent now.
//!
//! Two things must both allow it. One is the handshake. The other is the plotter's last report of
//! its free space, which is asked for under every handshake, since it is how progress is known.
//! For the software handshake that report is all there is. For the others it is a backstop: a
//! miswired cable or a late Xoff cannot overflow the buffer.

use std::time::Duration;

use crate::plotter::escape::{ACK, XOFF, XON};
use crate::plotter::handshake::block_size;
use crate::plotter::{Handshake, PlotError};
use crate::serial::Level;

/// How long a handshake may say "wait" over an empty buffer before its signal counts as lost.
const LOST_SIGNAL_TIME: Duration = Duration::from_secs(2);

/// The counts are of bytes since the start of a run.
#[derive(Debug)]
pub(super) struct Flow {
    handshake: Handshake,
    buffer: usize,
    gate: Gate,
    sent: usize,
    /// `sent` when room was last asked for.
    sent_at_question: Option<usize>,
    /// How many the parser had taken by the last report, and how far that report lets `sent` go.
    report: Option<(usize, usize)>,
    idle_since: Option<Duration>,
}

/// The state of the handshake proper.
#[derive(Debug)]
enum Gate {
    Open,
    XonXoff { is_stopped: bool },
    EnqAck { credit: usize, has_enquired: bool },
    Hardwire(Level),
}

impl Flow {
    pub(super) fn new(handshake: Handshake, buffer: usize) -> Self {
        let gate = match handshake {
            Handshake::Software | Handshake::None => Gate::Open,
            Handshake::XonXoff => Gate::XonXoff { is_stopped: false },
            Handshake::EnqAck => Gate::EnqAck { credit: 0, has_enquired: false },
            Handshake::Hardwire => Gate::Hardwire(Level::Low),
        };
        let (sent_at_question, report, idle_since) = (None, None, None);
        Self { handshake, buffer, gate, sent: 0, sent_at_question, report, idle_since }
    }

    pub(super) fn sent(&self) -> usize {
        self.sent
    }

    /// How many bytes the parser is known to have taken.
    pub(super) fn parsed(&self) -> Option<usize> {
        self.report.map(|(parsed, _)| parsed)
    }

    /// How many bytes may go now, given that the first `drawn` are known to be on the paper.
    pub(super) fn allowance(&self, drawn: usize) -> usize {
        if self.handshake == Handshake::None {
            return usize::MAX;
        }
        let Some((parsed, room_limit)) = self.report else { return 0 };
        // Staying within a buffer of `drawn` bounds what a resumed plot draws twice. A long label
        // has no mark inside it, though, and must not bring the plot to a halt.
        let resume_limit = (drawn + self.buffer).max(parsed + self.buffer / 4);
        room_limit.min(resume_limit).saturating_sub(self.sent).min(self.gate_allowance())
    }

    pub(super) fn count_sent(&mut self, count: usize) {
        self.sent += count;
        if let Gate::EnqAck { credit, .. } = &mut self.gate {
            *credit -= count;
        }
    }

    /// Whether to send ENQ now. It is then taken as sent.
    pub(super) fn enquires(&mut self) -> bool {
        match &mut self.gate {
            Gate::EnqAck { credit: 0, has_enquired } => !std::mem::replace(has_enquired, true),
            _ => false,
        }
    }

    pub(super) fn receive_signal(&mut self, signal: u8) {
        match (&mut self.gate, signal) {
            (Gate::XonXoff { is_stopped }, XON | XOFF) => *is_stopped = signal == XOFF,
            (Gate::EnqAck { credit, has_enquired }, ACK) if *has_enquired => {
                (*credit, *has_enquired) = (block_size(self.buffer), false);
            }
            _ => {}
        }
    }

    pub(super) fn clear_to_send(&mut self) -> Option<&mut Level> {
        match &mut self.gate {
            Gate::Hardwire(level) => Some(level),
            _ => None,
        }
    }

    /// Asking this often gets the answer back before the allowance runs out, so the wire need
    /// never be idle.
    pub(super) fn wants_report(&self) -> bool {
        self.sent_at_question.is_none_or(|sent| self.sent - sent >= self.buffer / 3)
    }

    pub(super) fn count_question(&mut self) {
        self.sent_at_question = Some(self.sent);
    }

    pub(super) fn receive_room(&mut self, free: usize) {
        // Otherwise this answers a question from before a pause.
        if let Some(sent) = self.sent_at_question {
            let free = free.min(self.buffer);
            let parsed = sent.saturating_sub(self.buffer - free);
            self.report = Some((parsed, (sent + free).saturating_sub(self.reserve())));
        }
    }

    /// Gets going again if the signal to send was lost, or explains why it will never come.
    pub(super) fn recover_lost_signal(&mut self, now: Duration) -> Result<(), PlotError> {
        if self.parsed() != Some(self.sent) || self.gate_allowance() > 0 {
            self.idle_since = None;
        } else if now - *self.idle_since.get_or_insert(now) >= LOST_SIGNAL_TIME {
            self.idle_since = None;
            match &mut self.gate {
                Gate::Open => {}
                Gate::XonXoff { is_stopped } => *is_stopped = false,
                Gate::EnqAck { has_enquired, .. } => *has_enquired = false,
                Gate::Hardwire(_) => return Err(PlotError::NoClearToSend),
            }
        }
        Ok(())
    }

    fn gate_allowance(&self) -> usize {
        match self.gate {
            Gate::XonXoff { is_stopped: true } | Gate::Hardwire(Level::Low) => 0,
            Gate::EnqAck { credit, .. } => credit,
            _ => usize::MAX,
        }
    }

    /// The reported room that is left unused, since an owner overflowed a 7475A by sending exactly what
    /// it reported. It is an eighth of the buffer, or less where another handshake should act first.
    fn reserve(&self) -> usize {
        let share = if self.handshake == Handshake::Software { 8 } else { 32 };
        self.buffer.min(1024) / share
    }
}
