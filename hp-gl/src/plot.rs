//! A whole program, run to its end within fixed limits: its ink and its faults.

use std::collections::HashMap;

use crate::settings::SettingsRecorder;
use crate::{
    Event, Fault, FaultKind, Ink, Interpreter, Mnemonic, Paper, PenSettings, Point, STEP_LIMIT,
    Speeds, Stroke, Tracer,
};

/// The most lines, dashes, hatch crossings and faults in a whole program.
pub const WORK_LIMIT: u64 = 20_000_000;

/// The most strokes in a whole program.
pub const STROKE_LIMIT: usize = 4_000_000;

/// What a program draws.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Plot {
    /// Every stroke, in the order drawn.
    pub strokes: Vec<Stroke>,
    /// The index of the first stroke on each page. Blank pages are left out.
    pub page_starts: Vec<usize>,
    /// Each ink that HP-GL/2 asked for, with the index of the first stroke in it.
    pub inks: Vec<(usize, Ink)>,
    /// The first of each kind of fault in each instruction, with how often it came.
    pub faults: Vec<(Fault, u64)>,
    /// How far the pen moves while raised, in plotter units.
    pub travel: f64,
    /// The slowest speed that each pen was told to draw at.
    pub speeds: Speeds,
    /// How else each pen was told to draw.
    pub pen_settings: PenSettings,
    /// The number in the strokes of HP-GL/2's pen 0, if it had a colour and drew. It is the lowest
    /// that no other pen has, since elsewhere 0 means no pen.
    pub pen_zero: Option<u8>,
    /// The other size of sheet, if the program changed to it with `PS`.
    pub changed_paper: Option<Paper>,
}

/// A program that is past a limit.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "{what} passes the limit of {limit}; look for a tiny spacing or a huge size, or split the file"
)]
#[non_exhaustive]
pub struct TooMuchWork {
    /// How many bytes had been read.
    pub offset: u64,
    what: &'static str,
    limit: u64,
}

impl Plot {
    /// Runs the whole of `program`.
    pub fn read(mut program: &[u8], mut interpreter: Interpreter) -> Result<Self, TooMuchWork> {
        let mut builder = PlotBuilder::default();
        let first_paper = interpreter.current_paper().name.clone();
        while interpreter.step(&mut program) {
            interpreter.events().iter().for_each(|event| builder.follow(event));
            interpreter.events().clear();
            builder.check_limits(&interpreter)?;
        }
        interpreter.finish(&mut |event| builder.follow(&event));
        builder.check_limits(&interpreter)?;
        let mut strokes = builder.tracer.take_strokes();
        let pen_zero = renumber_pen_zero(&mut strokes);
        let (speeds, pen_settings) = builder.settings.finish(pen_zero.unwrap_or_default());
        Ok(Self {
            strokes,
            speeds,
            pen_settings,
            pen_zero,
            changed_paper: Some(interpreter.current_paper().clone())
                .filter(|paper| paper.name != first_paper),
            ..builder.plot
        })
    }

    /// The indices of the strokes on a page, counted from 0.
    pub fn page(&self, index: usize) -> Option<std::ops::Range<usize>> {
        let start = *self.page_starts.get(index)?;
        Some(start..self.page_starts.get(index + 1).copied().unwrap_or(self.strokes.len()))
    }

    /// The ink of the stroke at `index`.
    pub fn ink(&self, index: usize) -> Ink {
        let changes = self.inks.partition_point(|&(first, _)| first <= index);
        self.inks[..changes].last().map_or_else(Ink::default, |&(_, ink)| ink)
    }
}

fn renumber_pen_zero(strokes: &mut [Stroke]) -> Option<u8> {
    let mut is_used = [false; 256];
    strokes.iter().for_each(|stroke| is_used[usize::from(stroke.pen)] = true);
    let number = is_used[0].then(|| (1..=u8::MAX).find(|&pen| !is_used[usize::from(pen)]))?;
    let number = number.unwrap_or(u8::MAX);
    strokes.iter_mut().filter(|stroke| stroke.pen == 0).for_each(|stroke| stroke.pen = number);
    Some(number)
}

#[derive(Default)]
struct PlotBuilder {
    plot: Plot,
    tracer: Tracer,
    settings: SettingsRecorder,
    is_down: bool,
    at: Point,
    page_has_ink: bool,
    fault_places: HashMap<(Option<Mnemonic>, FaultKind), usize>,
    fault_count: u64,
    was_cut_short: bool,
}

impl PlotBuilder {
    #[inline]
    fn follow(&mut self, event: &Event) {
        let drawn = self.tracer.strokes().len();
        self.tracer.record(event);
        self.settings.follow(event);
        if self.tracer.strokes().len() > drawn && !std::mem::replace(&mut self.page_has_ink, true) {
            self.plot.page_starts.push(drawn);
        }
        if let (Event::Move(_) | Event::PenDown, Some(pen)) = (event, self.tracer.drawing_pen()) {
            self.settings.draw(pen);
        }
        match *event {
            Event::Move(to) => {
                let from = std::mem::replace(&mut self.at, to);
                self.plot.travel += if self.is_down { 0.0 } else { from.distance(to) };
            }
            Event::PenDown | Event::PenUp => self.is_down = *event == Event::PenDown,
            Event::Page => self.page_has_ink = false,
            Event::Ink(ink) => self.plot.inks.push((drawn, ink)),
            Event::Fault(fault) => self.count(fault),
            _ => {}
        }
    }

    fn count(&mut self, mut fault: Fault) {
        self.fault_count += 1;
        self.was_cut_short |= fault.kind == FaultKind::TooMuchWork;
        // These are faults of the picture, whichever instruction drew the line.
        if matches!(fault.kind, FaultKind::Clipped | FaultKind::NoPen) {
            fault.mnemonic = None;
        }
        let faults = &mut self.plot.faults;
        let place = *self.fault_places.entry((fault.mnemonic, fault.kind)).or_insert_with(|| {
            faults.push((fault, 0));
            faults.len() - 1
        });
        faults[place].1 += 1;
    }

    #[inline]
    fn check_limits(&self, interpreter: &Interpreter) -> Result<(), TooMuchWork> {
        let (what, limit) = if self.was_cut_short {
            ("the number of lines in one figure", STEP_LIMIT)
        } else if interpreter.steps() + self.fault_count > WORK_LIMIT {
            ("the number of lines", WORK_LIMIT)
        } else if self.tracer.strokes().len() > STROKE_LIMIT {
            ("the number of strokes", STROKE_LIMIT as u64)
        } else {
            return Ok(());
        };
        Err(TooMuchWork { offset: interpreter.offset(), what, limit })
    }
}
