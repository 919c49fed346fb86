//! An emulated plotter on a pseudo-terminal, served by the test while the binary plots to it.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use hp_gl::{Event, Model, Stroke, Tracer};
use paracad_drivers::plotter::Emulator;
use paracad_drivers::serial::{LineSettings, Link, PseudoTerminal};

use crate::common::{Finished, Sandbox};

/// Fast, so that the tests are short. The pen is sped up to match.
const BAUD: u32 = 460_800;

pub struct SerialPlotter {
    pub sandbox: Sandbox,
    pub terminal: PseudoTerminal,
    pub emulator: Emulator,
    pub sheet: Tracer,
    pub pen: u8,
}

impl SerialPlotter {
    pub fn new() -> Self {
        Self::of("7475A", "a4")
    }

    pub fn of(model: &str, paper: &str) -> Self {
        let model = Model::named(model).unwrap();
        let mut emulator =
            Emulator::new(model, model.paper(paper).unwrap(), LineSettings::new(BAUD));
        emulator.set_slowness(0.01);
        let terminal = PseudoTerminal::new().unwrap();
        Self { sandbox: Sandbox::new(), terminal, emulator, sheet: Tracer::default(), pen: 0 }
    }

    /// Starts `paracad plot`, with `input` as all of its standard input.
    pub fn start(&self, args: &[&str], input: &str) -> Child {
        spawn(self.plot_command(args), input)
    }

    pub fn plot_command(&self, args: &[&str]) -> Command {
        let baud = BAUD.to_string();
        let line = ["plot", "--port", self.terminal.path(), "--baud", &baud];
        self.sandbox.command(&[&line, args].concat())
    }

    pub fn plot(&mut self, args: &[&str]) -> Finished {
        self.finish(self.start(args, ""))
    }

    /// Starts a plot, and returns once `count` strokes are on the sheet.
    pub fn plot_until(&mut self, args: &[&str], count: usize) -> Child {
        let mut child = self.start(args, "");
        while self.sheet.strokes().len() < count {
            assert!(child.try_wait().unwrap().is_none(), "{:?}", child.wait_with_output());
            self.serve();
        }
        child
    }

    /// Serves until `child` exits, and not a moment longer.
    pub fn finish(&mut self, mut child: Child) -> Finished {
        while child.try_wait().unwrap().is_none() {
            self.serve();
        }
        child.wait_with_output().unwrap().into()
    }

    /// Lets the plotter draw what it still has, and takes out the sheet.
    pub fn take_sheet(&mut self) -> Vec<Stroke> {
        while self.serve() > 0 || !self.emulator.is_idle() {}
        self.sheet.take_strokes()
    }

    /// The plotter's clock moves in small steps of its own, so a busy machine only slows it.
    pub fn serve(&mut self) -> usize {
        const TURN: Duration = Duration::from_millis(1);
        let mut bytes = [0; 256];
        let count = self.terminal.receive(&mut bytes, TURN).unwrap();
        self.emulator.receive(&bytes[..count]);
        let time = TURN.max(LineSettings::new(BAUD).wire_time(count));
        self.emulator.advance(self.emulator.now() + time, &mut |event| {
            self.sheet.record(event);
            if let Event::Pen(pen) = *event {
                self.pen = pen;
            }
        });
        self.terminal.send(&self.emulator.take_replies()).unwrap();
        count
    }
}

/// Starts `command`, with `input` as all of its standard input.
pub fn spawn(mut command: Command, input: &str) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

pub fn interrupt(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}
