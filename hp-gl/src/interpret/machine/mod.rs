//! The state of a plotter, and the bottom of its drawing pipeline: clipping, and moving the pen.
//!
//! The commanded position and pen state are kept apart from the physical ones. The two differ
//! outside the window, in the gaps of a dashed line, and after lettering or a fill.

pub(super) mod area;
mod curve;
mod dash;
pub(super) mod encoded;
mod font;
mod frame;
mod hatch;
pub(super) mod label;
mod line;
mod pens;
mod setup;
mod status;

use self::area::{Fill, Polygon};
use self::dash::LineType;
use self::frame::Frame;
use self::label::Lettering;
use self::pens::Pens;
use self::status::Status;
use super::vector::{Vector, clip, is_within};
use super::{Outcome, STEP_LIMIT};
use crate::parse::Dialect;
use crate::{Event, Fault, FaultKind, Mnemonic, Model, Paper, Point, Rect};

/// The greatest co-ordinate of HP-GL/2, which is all that limits a lenient reading.
const LENIENT_REACH: i32 = 1 << 30;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Strict,
    Lenient,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Pen {
    #[default]
    Up,
    Down,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Coordinates {
    #[default]
    Absolute,
    Relative,
}

#[derive(Debug, Clone)]
pub(super) struct Machine {
    pub(super) mode: Mode,
    pub(super) model: Model,
    pub(super) dialect: Dialect,
    /// Whether the instructions are part of a PCL job.
    pub(super) is_embedded: bool,
    pub(super) frame: Frame,
    pub(super) status: Status,
    pub(super) pens: Pens,
    pub(super) polygon: Polygon,
    pub(super) settings: Settings,
    /// The commanded position, in plotter units on the turned axes.
    pub(super) at: Vector,
    /// Where a carriage return goes back to.
    pub(super) margin: Vector,
    /// The commanded pen state.
    pub(super) pen: Pen,
    pub(super) physical_at: Point,
    pub(super) physical_pen: Pen,
    /// The current instruction, and the offset at which it starts.
    pub(super) mnemonic: Option<Mnemonic>,
    pub(super) offset: u64,
    /// Steps taken for the current token.
    pub(super) steps: u64,
    pub(super) events: Vec<Event>,
}

/// What `DF` restores, apart from scaling, the window and the error mask.
#[derive(Debug, Clone, Default)]
pub(super) struct Settings {
    pub(super) coordinates: Coordinates,
    pub(super) line: LineType,
    pub(super) fill: Fill,
    pub(super) lettering: Lettering,
    pub(super) symbol: Option<u8>,
    /// The two sides of a tick, in percent.
    pub(super) ticks: Option<[f64; 2]>,
    /// After `CT1`, a chord is given by how far it strays from the arc, not by its angle.
    pub(super) chords_by_deviation: bool,
}

impl Machine {
    pub(super) fn new(mode: Mode, model: &Model, paper: &Paper) -> Self {
        Self {
            mode,
            model: model.clone(),
            dialect: Dialect::Hpgl,
            is_embedded: false,
            frame: Frame::new(paper.set_for().clone()),
            status: Status::default(),
            pens: Pens::default(),
            polygon: Polygon::default(),
            settings: Settings::default(),
            at: Vector::default(),
            margin: Vector::default(),
            pen: Pen::Up,
            physical_at: Point::ORIGIN,
            physical_pen: Pen::Up,
            mnemonic: None,
            offset: 0,
            steps: 0,
            events: Vec::new(),
        }
    }

    pub(super) fn is_strict(&self) -> bool {
        self.mode == Mode::Strict
    }

    pub(super) fn is_hpgl2(&self) -> bool {
        self.dialect == Dialect::Hpgl2
    }

    /// Plotter units in a millimetre, for sizes that instructions give in real measure. Plotters
    /// reckon with the round figure.
    pub(super) fn nominal_units_per_mm(&self) -> f64 {
        self.model.units_per_mm.round()
    }

    /// Integers and co-ordinates run from minus this to just under it.
    pub(super) fn reach(&self) -> f64 {
        f64::from(match self.mode {
            Mode::Strict => 1 << (self.model.coordinate_bits.unwrap_or(16) - 1),
            Mode::Lenient => LENIENT_REACH,
        })
    }

    pub(super) fn in_range(&self, position: Vector) -> Result<Vector, FaultKind> {
        let range = -self.reach()..self.reach();
        let fits = range.contains(&position.x) && range.contains(&position.y);
        if fits { Ok(position) } else { Err(FaultKind::OutOfRange) }
    }

    /// The position that a pair of parameters means.
    pub(super) fn locate(
        &self,
        pair: Vector,
        coordinates: Coordinates,
    ) -> Result<Vector, FaultKind> {
        self.in_range(match coordinates {
            Coordinates::Absolute => self.frame.plotter_units(pair),
            Coordinates::Relative => self.at + pair.times(self.frame.factors()),
        })
    }

    pub(super) fn fault(&mut self, kind: FaultKind) {
        self.report(Fault { offset: self.offset, mnemonic: self.mnemonic, kind });
    }

    pub(super) fn report(&mut self, fault: Fault) {
        if let Some(code) = fault.kind.code() {
            self.status.note_error(code, self.model.kept_error);
        }
        self.events.push(Event::Fault(fault));
    }

    /// Counts work against the limit for one token.
    pub(super) fn spend(&mut self, steps: u64) -> Outcome {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > STEP_LIMIT { Err(FaultKind::TooMuchWork) } else { Ok(()) }
    }

    /// Draws as much of a solid line as is in view. A line of no length is a dot.
    pub(super) fn draw(&mut self, from: Vector, to: Vector) -> Outcome {
        self.spend(1)?;
        self.status.require_paper()?;
        if self.is_in_view(from) && self.is_in_view(to) {
            self.ink(from, to);
            return Ok(());
        }
        let wanted = self.within_window([from, to]);
        let seen = wanted.and_then(|line| clip(line, self.reachable()));
        if seen != wanted {
            self.fault(FaultKind::Clipped);
        }
        if let Some([start, end]) = seen {
            self.ink(start, end);
        }
        if seen.is_none_or(|[_, end]| end != to) {
            self.lift();
        }
        Ok(())
    }

    #[inline(always)]
    fn ink(&mut self, start: Vector, end: Vector) {
        let start = self.frame.physical(start).rounded();
        if start != self.physical_at {
            self.lift();
            self.move_pen(start);
        }
        if self.physical_pen == Pen::Up {
            self.lower();
        }
        self.move_pen(self.frame.physical(end).rounded());
    }

    fn is_in_view(&self, point: Vector) -> bool {
        is_within(point, self.reachable())
            && self.frame.window.is_none_or(|window| is_within(point, window))
    }

    /// Moves the raised pen from the commanded position, as far as it can go towards `to`.
    pub(super) fn travel(&mut self, to: Vector) -> Outcome {
        self.spend(1)?;
        self.status.require_paper()?;
        self.lift();
        let edge = || Some(clip(self.within_window([self.at, to])?, self.reachable())?[1]);
        if let Some(end) = if self.is_in_view(to) { Some(to) } else { edge() } {
            self.move_pen(self.frame.physical(end).rounded());
        }
        Ok(())
    }

    pub(super) fn lift(&mut self) {
        if std::mem::replace(&mut self.physical_pen, Pen::Up) == Pen::Down {
            self.events.push(Event::PenUp);
        }
    }

    fn lower(&mut self) {
        self.ready_pen();
        if self.pens.has_no_pen() {
            self.fault(FaultKind::NoPen);
        }
        self.physical_pen = Pen::Down;
        self.events.push(Event::PenDown);
    }

    fn move_pen(&mut self, to: Point) {
        if std::mem::replace(&mut self.physical_at, to) != to {
            self.events.push(Event::Move(to));
        }
    }

    fn within_window(&self, line: [Vector; 2]) -> Option<[Vector; 2]> {
        self.frame.window.map_or(Some(line), |window| clip(line, window))
    }

    pub(super) fn reachable(&self) -> Rect {
        match self.mode {
            Mode::Strict => self.frame.limits(),
            Mode::Lenient => [-LENIENT_REACH, -LENIENT_REACH, LENIENT_REACH, LENIENT_REACH].into(),
        }
    }
}
