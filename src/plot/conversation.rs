//! A recorded conversation with a plotter: the HP-GL in it, and what the emulator makes of it.

use std::time::Duration;

use anyhow::{Context, anyhow};
use hp_gl::{Event, Fault, Interpreter, Model, Paper, Plot, Point, Rect, Stroke};
use paracad_drivers::plotter::{Emulator, HpglFilter, Identity};

use super::{Feeding, SheetFeeder};
use crate::display::counted;
use crate::output::paper_named;
use crate::tablet::capture::{Capture, Input, PlotterSetup};

/// How many bytes of a log with no times are sent before the plotter may catch up.
const UNTIMED_PIECE: usize = 4;

#[derive(Debug)]
pub(crate) struct Conversation<'a> {
    capture: &'a Capture,
    setup: &'a PlotterSetup,
    /// What the host sent, without escapes and handshakes.
    pub(crate) hpgl: Vec<u8>,
    /// How much of it had been sent by the end of each `host` line, and that line.
    lines: Vec<(usize, usize)>,
    /// What the plotter answered, each with its line.
    pub(crate) answers: Vec<(usize, String)>,
}

/// What the emulator did with the host's side.
#[derive(Debug)]
pub(crate) struct Playback {
    pub(crate) model: Model,
    /// What its switches were set for, and what it had at the end.
    pub(crate) papers: (Paper, Paper),
    pub(crate) sheets: Vec<Vec<Stroke>>,
    /// An overflow, and the first of each HP-GL error, with their lines in the capture.
    pub(crate) faults: Vec<(usize, String)>,
    pub(crate) answers: Vec<String>,
}

impl<'a> Conversation<'a> {
    /// `None` if the capture is not of a plotter.
    pub(crate) fn of(capture: &'a Capture) -> Option<Self> {
        let setup = capture.plotter.as_ref()?;
        let (mut filter, mut hpgl, mut lines) = (HpglFilter::default(), Vec::new(), Vec::new());
        let mut answers = Answers::default();
        for arrival in &capture.arrivals {
            match &arrival.input {
                Input::Host(bytes) => {
                    filter.feed(bytes, &mut hpgl);
                    lines.push((hpgl.len(), arrival.line));
                }
                Input::Plotter(bytes) => answers.feed(arrival.line, bytes),
                _ => {}
            }
        }
        Some(Self { capture, setup, hpgl, lines, answers: answers.all })
    }

    /// The model that the capture states, or else that the plotter called itself, or else the 7475A.
    fn model(&self) -> Model {
        let named = || self.answers.iter().find_map(|(_, answer)| Model::named(answer)).cloned();
        self.setup.model().or_else(named).unwrap_or_else(|| Model::hp7475a().clone())
    }

    /// The paper that the capture states, or else whose limits the plotter gave first.
    fn paper(&self, model: &Model) -> anyhow::Result<Paper> {
        if let Some(name) = &self.setup.paper {
            return paper_named(model, name).context("its `paper` line is wrong");
        }
        let reported = self.answers.iter().find_map(|(_, answer)| {
            let numbers: Option<Vec<i32>> =
                answer.split(',').map(|it| it.trim().parse().ok()).collect();
            let [left, bottom, right, top] = numbers?.try_into().ok()?;
            let mut identity = Identity::default();
            identity.limits = Some(Rect::new(Point::new(left, bottom), Point::new(right, top)));
            identity.paper(model)
        });
        Ok(reported.unwrap_or(&model.papers[0]).clone())
    }

    /// The line of the capture that has this byte of the HP-GL.
    fn line_of(&self, offset: usize) -> usize {
        let index = self.lines.partition_point(|&(end, _)| end <= offset);
        self.lines.get(index).or(self.lines.last()).map_or(1, |&(_, line)| line)
    }

    /// Sends the host's side to the emulator at its times. With no times, it goes as slowly as need be.
    pub(crate) fn play(&self) -> anyhow::Result<Playback> {
        let model = self.model();
        let paper = self.paper(&model)?;
        // The emulator has no limit on its work, so a program that is past one is refused first.
        Plot::read(&self.hpgl, Interpreter::strict(&model, &paper))
            .map_err(|excess| anyhow!("line {}: {excess}", self.line_of(excess.offset as usize)))?;
        let mut player = Player {
            emulator: Emulator::new(&model, &paper, self.setup.line.unwrap_or_default()),
            feeder: SheetFeeder::new(Feeding::Automatic),
            errors: Vec::new(),
            first_lost: None,
        };
        for arrival in &self.capture.arrivals {
            player.run_until(Some(arrival.time));
            match &arrival.input {
                Input::Host(bytes) if self.capture.is_untimed => {
                    for piece in bytes.chunks(UNTIMED_PIECE) {
                        player.emulator.receive(piece);
                        player.run_until(None);
                    }
                }
                Input::Host(bytes) => player.emulator.receive(bytes),
                Input::Flow(flow) => player.emulator.set_host_flow_control(*flow),
                _ => {}
            }
        }
        player.run_until(None);

        let Player { mut emulator, feeder, errors, first_lost } = player;
        let overflow = first_lost.map(|offset| {
            let lost = counted(emulator.tally().lost, "byte was", "bytes were");
            (self.line_of(offset), format!("the buffer overflowed and {lost} lost"))
        });
        let errors = errors.iter().map(|it| (self.line_of(it.offset as usize), it.to_string()));
        let mut faults: Vec<_> = overflow.into_iter().chain(errors).collect();
        if emulator.backlog() > 0 {
            let unsent = counted(emulator.backlog(), "byte", "bytes");
            faults.push((self.line_of(usize::MAX), format!("flow control never let {unsent} go")));
        }
        let mut answers = Answers::default();
        answers.feed(0, &emulator.take_replies());
        let answers = answers.all.into_iter().map(|(_, answer)| answer).collect();
        let papers = (paper, emulator.paper().clone());
        Ok(Playback { model, papers, sheets: feeder.into_sheets(), faults, answers })
    }
}

struct Player {
    emulator: Emulator,
    feeder: SheetFeeder,
    errors: Vec<Fault>,
    /// How many bytes of HP-GL came before the first that was lost.
    first_lost: Option<usize>,
}

impl Player {
    /// With no time, it runs until nothing more happens.
    fn run_until(&mut self, end: Option<Duration>) {
        let is_due = |time: &Duration| end.is_none_or(|end| *time <= end);
        while let Some(time) = self.emulator.next_change().filter(is_due) {
            self.emulator.advance(time, &mut |event| {
                self.feeder.follow(event);
                if let Event::Fault(fault) = event
                    && fault.kind.code().is_some()
                    && !self
                        .errors
                        .iter()
                        .any(|it| (it.mnemonic, it.kind) == (fault.mnemonic, fault.kind))
                {
                    self.errors.push(*fault);
                }
            });
            let tally = self.emulator.tally();
            if tally.lost > 0 {
                self.first_lost.get_or_insert(tally.received - tally.lost);
            }
        }
        self.emulator.advance(end.unwrap_or_default(), &mut |_| ());
    }
}

/// Cuts a plotter's bytes into answers, and leaves out the control characters of handshakes.
#[derive(Default)]
struct Answers {
    all: Vec<(usize, String)>,
    is_open: bool,
}

impl Answers {
    fn feed(&mut self, line: usize, bytes: &[u8]) {
        for &byte in bytes {
            self.is_open &= !b"\r\n".contains(&byte);
            if !byte.is_ascii_control() {
                match self.all.last_mut().filter(|_| self.is_open) {
                    Some((_, answer)) => answer.push(byte.into()),
                    None => self.all.push((line, char::from(byte).into())),
                }
                self.is_open = true;
            }
        }
    }
}
