//! An emulated plotter: a wire that takes time, a buffer that overflows, and a pen that is slow.
//!
//! It follows HP's manuals for the 7475A, and has not been compared with a real one. Where they are
//! silent it guesses:
//!
//! - The parser takes nothing from the buffer while the pen moves, or while its last reply is
//!   still going out.
//! - A raised paper lever holds the buffer, as VIEW does.
//! - Each stroke appears on the sheet as the pen starts it.

mod decoder;
mod filter;
mod interface;
mod settings;
mod transmitter;
mod wire;

use std::collections::VecDeque;
use std::fmt;
use std::time::Duration;

use hp_gl::{Event, Interpreter, Model, Paper, PenClock, Point};

pub use filter::HpglFilter;
pub use interface::Tally;
use interface::{EmulatorAction, Interface};
use wire::Wire;

use super::Hold;
use crate::serial::{FlowControl, LineSettings};

/// The far end of a plotter cable, with no I/O and no clock of its own.
///
/// ```
/// use std::time::Duration;
///
/// use hp_gl::Model;
/// use paracad_drivers::plotter::Emulator;
/// use paracad_drivers::serial::LineSettings;
///
/// let model = Model::hp7475a();
/// let mut plotter = Emulator::new(model, &model.papers[0], LineSettings::new(9600));
/// plotter.receive(b"OI;");
/// plotter.advance(Duration::from_secs(1), &mut |_| ());
/// assert_eq!(plotter.take_replies(), b"7475A\r");
/// ```
pub struct Emulator {
    model: Model,
    paper: Paper,
    line: LineSettings,
    now: Duration,
    incoming: Wire,
    host_obeys: FlowControl,
    interface: Interface,
    interpreter: Interpreter,
    clock: PenClock,
    /// What the last instruction has still to do.
    pending: VecDeque<Event>,
    pen_free_at: Duration,
    /// Where the latest act began and ends, and when it began.
    motion: (Point, Point, Duration),
    /// Whether the parser is held up by its own reply, which is still going out.
    waits_for_reply: bool,
    slowness: f64,
}

impl Emulator {
    /// A plotter just switched on, at time zero, with its switches set for `paper` and `line`.
    pub fn new(model: &Model, paper: &Paper, line: LineSettings) -> Self {
        Self {
            model: model.clone(),
            paper: paper.clone(),
            line,
            now: Duration::ZERO,
            incoming: Wire::new(line.byte_time()),
            host_obeys: FlowControl::default(),
            interface: Interface::new(model.buffer, line.byte_time()),
            interpreter: Interpreter::strict(model, paper),
            clock: PenClock::new(model),
            pending: VecDeque::new(),
            pen_free_at: Duration::ZERO,
            motion: (Point::ORIGIN, Point::ORIGIN, Duration::ZERO),
            waits_for_reply: false,
            slowness: 1.0,
        }
    }

    /// The time that it has been advanced to.
    pub fn now(&self) -> Duration {
        self.now
    }

    /// The sheet that it is set for, which `PS` may have changed; or the smaller one in its place.
    pub fn paper(&self) -> &Paper {
        self.interpreter.paper().filter(|_| !self.paper.is_cut()).unwrap_or(&self.paper)
    }

    /// Where the pen is, part way through a move if need be.
    pub fn pen_position(&self) -> Point {
        let (from, to, began) = self.motion;
        if self.now >= self.pen_free_at {
            return to;
        }
        let share = (self.now - began).div_duration_f64(self.pen_free_at - began);
        let along = |from: i32, to: i32| f64::from(from) * (1.0 - share) + f64::from(to) * share;
        Point::nearest(along(from.x, to.x), along(from.y, to.y))
    }

    /// Counts of bytes and time so far.
    pub fn tally(&self) -> Tally {
        self.interface.tally
    }

    /// Puts bytes on the wire to the plotter. They arrive one by one as time advances.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.incoming.push(bytes, self.now);
    }

    /// How many bytes are still on their way to the plotter.
    pub fn backlog(&self) -> usize {
        self.incoming.len()
    }

    /// The bytes that have reached the host since the last call.
    pub fn take_replies(&mut self) -> Vec<u8> {
        self.interface.transmitter.take()
    }

    /// Whether DTR, the hardwire handshake, is high.
    pub fn is_ready(&self) -> bool {
        self.interface.is_ready()
    }

    /// Whether it has nothing to receive, parse or draw.
    pub fn is_idle(&self) -> bool {
        self.backlog() == 0 && !self.has_work() && self.pen_free_at <= self.now
    }

    /// Has bytes wait at the host's end of the wire whenever the host's serial driver would hold
    /// them. A pseudo-terminal needs this, since it passes on everything at once.
    pub fn set_host_flow_control(&mut self, obeyed: FlowControl) {
        self.host_obeys = obeyed;
    }

    /// Presses VIEW or raises the paper lever, or with `None` undoes that.
    pub fn set_hold(&mut self, hold: Option<Hold>) {
        self.interface.hold = hold;
        self.interpreter.set_ready(hold != Some(Hold::LeverRaised));
    }

    /// Makes every motion take `factor` times as long, from a thousandth to a thousand times.
    pub fn set_slowness(&mut self, factor: f64) {
        self.slowness = if factor.is_nan() { 1.0 } else { factor.clamp(1e-3, 1e3) };
    }

    /// When something will next happen without further input.
    pub fn next_change(&self) -> Option<Duration> {
        let arrival = self.incoming.next_arrival().filter(|_| !self.holds_host());
        let pen = Some(self.pen_free_at).filter(|&free_at| free_at > self.now);
        let work = Some(self.now).filter(|_| self.can_work());
        [arrival, pen, work, self.interface.transmitter.next_arrival()].into_iter().flatten().min()
    }

    /// Lets time pass up to `until`, and hands `sink` each act of the pen as it begins.
    pub fn advance(&mut self, until: Duration, sink: &mut impl FnMut(&Event)) {
        while let Some(time) = self.next_change().filter(|&time| time <= until) {
            self.pass_time(time);
            self.interface.transmitter.advance(self.now);
            if let Some(byte) = self.incoming.pop(self.now)
                && let Some(EmulatorAction::AbandonInstruction) =
                    self.interface.receive(byte, self.now)
            {
                self.interpreter.abandon();
            }
            self.work(sink);
            self.interface.signal_level(self.now);
        }
        self.pass_time(until);
    }

    /// Switches it off and on: all is lost but the switches, the time and the tally.
    pub fn power_cycle(&mut self) {
        let (now, tally, slowness) = (self.now, self.tally(), self.slowness);
        *self = Self { now, slowness, ..Self::new(&self.model, &self.paper, self.line) };
        self.interface.tally = tally;
    }

    fn pass_time(&mut self, time: Duration) {
        self.now = self.now.max(time);
        if self.holds_host() {
            self.incoming.hold_until(self.now);
        }
    }

    fn holds_host(&self) -> bool {
        self.host_obeys.xon_xoff && self.interface.has_sent_xoff()
            || self.host_obeys.clear_to_send && !self.is_ready()
    }

    fn has_work(&self) -> bool {
        !self.pending.is_empty() || self.interface.has_work()
    }

    fn can_work(&self) -> bool {
        let is_replying = self.waits_for_reply && self.interface.transmitter.is_replying();
        let is_free = self.pen_free_at <= self.now && self.interface.hold.is_none();
        is_free && !is_replying && self.has_work()
    }

    fn work(&mut self, sink: &mut impl FnMut(&Event)) {
        self.waits_for_reply &= self.interface.transmitter.is_replying();
        while self.can_work() {
            if let Some(event) = self.pending.pop_front() {
                self.perform(&event);
                sink(&event);
            } else if let Some(byte) = self.interface.take() {
                self.interpreter.feed(&[byte], &mut |event| self.pending.push_back(event));
            }
        }
    }

    fn perform(&mut self, event: &Event) {
        if let Event::Reply(text) = event {
            self.interface.answer(text, self.now);
            self.waits_for_reply = true;
        }
        let (_, from, _) = self.motion;
        self.motion = (from, if let Event::Move(to) = *event { to } else { from }, self.now);
        let time = self.clock.time(event).mul_f64(self.slowness);
        self.pen_free_at = self.now + time;
        self.interface.tally.pen_time += time;
    }
}

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Emulator");
        fields.field("model", &self.model.name).field("now", &self.now).finish_non_exhaustive()
    }
}
