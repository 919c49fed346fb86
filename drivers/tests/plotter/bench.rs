//! An emulated plotter on a cable that can be made to misbehave.

use std::collections::VecDeque;
use std::ops::Range;
use std::time::Duration;

use hp_gl::{Model, Stroke};
use paracad_drivers::plotter::{
    Connection, Emulator, Handshake, Hold, Job, JobOptions, Mark, Operator, PlotError, Progress,
    Tally, VirtualPlotter, identify, spool,
};
use paracad_drivers::serial::{LineSettings, Link, PortError};
use proptest::test_runner::{Config, RngSeed};

use crate::programs::Random;

/// Every handshake that is one.
pub const HANDSHAKES: [Handshake; 4] =
    [Handshake::Software, Handshake::XonXoff, Handshake::EnqAck, Handshake::Hardwire];

/// No test plots for this long, so a spooler that does has hung.
const HANG: Duration = Duration::from_secs(20 * 3600);

pub fn seconds(count: f64) -> Duration {
    Duration::from_secs_f64(count)
}

/// The ColorPro, whose buffer holds 60 bytes.
pub fn small_plotter() -> &'static Model {
    Model::named("7440A").unwrap()
}

/// The same cases on every run.
pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(7475), failure_persistence: None, ..Config::default() }
}

pub fn unattended() -> impl Operator {
    |_: &Progress| None
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mishap {
    /// The port itself goes, as when a USB adapter is pulled or the program is killed.
    AdapterPulled,
    /// The port stays, but nothing crosses.
    CablePulled,
    PowerCut,
}

pub struct Bench {
    pub plotter: VirtualPlotter,
    pub model: Model,
    pub line: LineSettings,
    /// How late each byte from the plotter is, in milliseconds. They stay in order.
    pub lateness: Range<i32>,
    /// What happens once so many more bytes have been sent.
    pub mishap: Option<(usize, Mishap)>,
    /// CTS, if the cable ties it high or low.
    pub stuck_cts: Option<bool>,
    /// Changes or drops bytes from the plotter.
    pub mangle: Box<dyn FnMut(u8) -> Option<u8>>,
    /// When to work the panel, and how.
    pub panel: VecDeque<(Duration, Option<Hold>)>,
    pub sent: Vec<u8>,
    pub heard: Vec<u8>,
    /// The most bytes that an adapter has had to hold.
    pub longest_backlog: usize,
    /// The last mark that the spooler reported.
    pub drawn: Mark,
    random: Random,
    in_transit: VecDeque<(Duration, u8)>,
}

impl Bench {
    pub fn new(model: &Model, seed: u64) -> Self {
        Self::at_speed(model, seed, 9600)
    }

    pub fn at_speed(model: &Model, seed: u64, baud: u32) -> Self {
        let line = LineSettings::new(baud);
        Self {
            plotter: VirtualPlotter::new(Emulator::new(model, &model.papers[0], line)),
            model: model.clone(),
            line,
            lateness: 0..1,
            mishap: None,
            stuck_cts: None,
            mangle: Box::new(Some),
            panel: VecDeque::new(),
            sent: Vec::new(),
            heard: Vec::new(),
            longest_backlog: 0,
            drawn: Mark::START,
            random: Random(seed),
            in_transit: VecDeque::new(),
        }
    }

    pub fn job(&self, program: &[u8]) -> Job {
        self.job_with(program, &JobOptions::default())
    }

    pub fn job_with(&self, program: &[u8], options: &JobOptions) -> Job {
        Job::new(program, &self.model, &self.model.papers[0], options).unwrap()
    }

    /// Connects, and plots from the last mark reported.
    pub fn plot(&mut self, job: &Job, handshake: Handshake) -> Result<(), PlotError> {
        self.plot_watched(job, handshake, &mut unattended())
    }

    pub fn plot_watched(
        &mut self,
        job: &Job,
        handshake: Handshake,
        operator: &mut dyn Operator,
    ) -> Result<(), PlotError> {
        let (line, from, mut drawn) = (self.line, self.drawn, self.drawn);
        let connection = Connection::new(line, handshake, &identify(self, line, operator)?);
        let outcome = spool(self, connection, job, from, &mut |progress: &Progress| {
            drawn = progress.drawn;
            operator.watch(progress)
        });
        self.drawn = drawn;
        outcome
    }

    /// Repairs the fault, after the plotter has drawn whatever it still had.
    pub fn repair(&mut self) {
        while !self.plotter.emulator().is_idle() {
            self.plotter.receive(&mut [0; 64], seconds(1.0)).unwrap();
        }
        self.mishap = None;
        self.in_transit.clear();
    }

    pub fn tally(&self) -> Tally {
        self.plotter.emulator().tally()
    }

    pub fn sheet(&mut self) -> Vec<Stroke> {
        self.plotter.take_sheet()
    }

    fn is_connected(&self) -> Result<bool, PortError> {
        match self.mishap {
            Some((0, Mishap::AdapterPulled)) => Err(PortError::Unplugged("bench".into())),
            mishap => Ok(mishap.is_none_or(|(left, _)| left > 0)),
        }
    }

    fn collect(&mut self, wait: Duration) -> Result<(), PortError> {
        let mut bytes = [0; 64];
        let count = self.plotter.receive(&mut bytes, wait)?;
        if self.is_connected()? {
            for byte in bytes[..count].iter().filter_map(|&byte| (self.mangle)(byte)) {
                let late = Duration::from_millis(self.random.within(self.lateness.clone()) as u64);
                self.in_transit.push_back((self.plotter.now() + late, byte));
            }
        }
        Ok(())
    }
}

impl Link for Bench {
    fn now(&self) -> Duration {
        self.plotter.now()
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        for &byte in bytes {
            if !self.is_connected()? {
                break;
            }
            self.plotter.send(&[byte])?;
            self.sent.push(byte);
            self.mishap = self.mishap.map(|(left, mishap)| (left - 1, mishap));
            if self.mishap == Some((0, Mishap::PowerCut)) {
                self.plotter.power_cycle();
            }
        }
        self.longest_backlog = self.longest_backlog.max(self.plotter.emulator().backlog());
        Ok(())
    }

    fn receive(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, PortError> {
        let (now, deadline) = (self.now(), self.now() + wait);
        assert!(now < HANG, "the spooler has hung");
        if let Some((_, hold)) = self.panel.pop_front_if(|(time, _)| *time <= now) {
            self.plotter.emulator_mut().set_hold(hold);
        }
        loop {
            let now = self.now();
            if let Some((_, byte)) = self.in_transit.pop_front_if(|(due, _)| *due <= now) {
                self.heard.push(byte);
                buffer[0] = byte;
                return Ok(1);
            }
            if now >= deadline {
                return Ok(0);
            }
            let next = self.in_transit.front().map_or(deadline, |&(due, _)| due.min(deadline));
            self.collect(next - now)?;
        }
    }

    fn clear_to_send(&mut self) -> Result<bool, PortError> {
        Ok(self.is_connected()? && self.stuck_cts.unwrap_or(self.plotter.clear_to_send()?))
    }
}
