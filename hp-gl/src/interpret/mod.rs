//! Runs HP-GL, as one model would or as generously as possible.
//!
//! The parser's tokens go to the current [`Instruction`], which finds its action in the table. The
//! actions are methods of the [`Machine`], in one file for each family of instructions.

mod instruction;
mod machine;
mod table;
mod vector;

use self::instruction::Instruction;
use self::machine::{Machine, Mode};
use crate::parse::{Parser, Token};
use crate::{Event, Fault, FaultKind, Mnemonic, Model, Paper, Point};

/// The most lines, dashes and hatch crossings that one figure or one vector may come to, and the
/// most vertices in a polygon.
pub const STEP_LIMIT: u64 = 2_000_000;

type Outcome = Result<(), FaultKind>;

pub(crate) fn is_instruction(mnemonic: Mnemonic) -> bool {
    table::form(mnemonic).is_some()
}

/// A plotter without its buffer or its clock: bytes go in, in any chunking, and events come out.
///
/// ```
/// use hp_gl::{Event, Interpreter, Model, Point};
///
/// let model = Model::hp7475a();
/// let mut plotter = Interpreter::strict(model, &model.papers[0]);
/// let mut events = Vec::new();
/// for chunk in ["PU4", "00,300;O", "I;"] {
///     plotter.feed(chunk.as_bytes(), &mut |event| events.push(event));
/// }
/// assert_eq!(events, [Event::Move(Point::new(400, 300)), Event::Reply("7475A".into())]);
/// ```
#[derive(Debug, Clone)]
pub struct Interpreter {
    parser: Parser,
    instruction: Instruction,
    machine: Machine,
    steps: u64,
}

impl Interpreter {
    /// Does what `model` does with `paper` in it: its instructions only, its ranges and its limits.
    /// It starts with no pen.
    pub fn strict(model: &Model, paper: &Paper) -> Self {
        Self::new(
            Parser::only(model.instructions.clone()),
            Machine::new(Mode::Strict, model, paper),
        )
    }

    /// Obeys every instruction known here, with fractions kept, exponents read and no paper limits.
    /// Defaults, such as P1 and P2, are those of a 7475A with A4 paper. Pen 1 draws until
    /// another is chosen.
    pub fn lenient() -> Self {
        let model = Model::hp7475a();
        Self::lenient_on(model, &model.papers[0])
    }

    /// As [`Self::lenient`], with the defaults of this model and paper.
    pub fn lenient_on(model: &Model, paper: &Paper) -> Self {
        Self::new(Parser::lenient(), Machine::new(Mode::Lenient, model, paper))
    }

    fn new(parser: Parser, machine: Machine) -> Self {
        Self { parser, instruction: Instruction::None, machine, steps: 0 }
    }

    /// Reads more of the program. An instruction acts as soon as its last possible parameter has
    /// come, and a list of points acts point by point.
    pub fn feed(&mut self, mut bytes: &[u8], sink: &mut impl FnMut(Event)) {
        while self.step(&mut bytes) {
            self.events().drain(..).for_each(&mut *sink);
        }
    }

    /// Ends the last instruction, as at the end of a file.
    pub fn finish(&mut self, sink: &mut impl FnMut(Event)) {
        if self.parser.awaited_terminator().is_some() {
            self.machine.fault(FaultKind::UnterminatedLabel);
        }
        while let Some(token) = self.parser.finish() {
            self.obey(token);
        }
        self.events().drain(..).for_each(sink);
    }

    /// Drops a half-read instruction, as `ESC.K` does.
    pub fn abandon(&mut self) {
        self.parser.abandon();
        self.instruction = Instruction::None;
        self.machine.settings.lettering.abandon_line();
    }

    /// The number of bytes read so far.
    pub fn offset(&self) -> u64 {
        self.parser.offset
    }

    /// Whether no instruction is half read.
    pub fn is_between_instructions(&self) -> bool {
        self.parser.is_between_instructions()
    }

    /// Whether `OE` has an error to report.
    pub fn error_pending(&self) -> bool {
        self.machine.status.error.is_some()
    }

    /// Says whether the pinch wheels are down. While they are not, moving the pen is error 8.
    pub fn set_ready(&mut self, is_ready: bool) {
        self.machine.status.is_ready = is_ready;
    }

    /// The operator presses ENTER with the pen at `point`. It counts only after `DP`.
    pub fn digitize(&mut self, point: Point) {
        self.machine.digitize(point);
    }

    /// The sheet that a strict interpreter is set for, which `PS` can change.
    pub fn paper(&self) -> Option<&Paper> {
        self.machine.is_strict().then_some(self.current_paper())
    }

    /// As [`Self::paper`], for a lenient interpreter too.
    pub(crate) fn current_paper(&self) -> &Paper {
        &self.machine.frame.paper
    }

    /// The work done so far, in the units of [`STEP_LIMIT`].
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// Obeys one token, if `input` holds another. Its events wait in [`Self::events`].
    #[inline(always)]
    pub(crate) fn step(&mut self, input: &mut &[u8]) -> bool {
        if let Some(token) = self.parser.shortcut(input) {
            self.obey(token);
        } else if let Some(token) = self.parser.next(input) {
            self.obey(token);
        } else {
            return false;
        }
        true
    }

    /// What has happened and has not yet been taken away.
    pub(crate) fn events(&mut self) -> &mut Vec<Event> {
        &mut self.machine.events
    }

    #[inline(always)]
    fn obey(&mut self, token: Token) {
        if let Err(kind) = self.dispatch(token) {
            self.machine.fault(kind);
        }
        self.steps = self.steps.saturating_add(std::mem::take(&mut self.machine.steps));
    }

    #[inline(always)]
    fn dispatch(&mut self, token: Token) -> Outcome {
        let (instruction, machine) = (&mut self.instruction, &mut self.machine);
        match token {
            Token::Start(mnemonic) => {
                (machine.mnemonic, machine.offset) = (Some(mnemonic), self.parser.start);
                machine.dialect = self.parser.dialect;
                machine.is_embedded = self.parser.is_embedded;
                instruction.start(mnemonic, machine)?;
            }
            Token::Number(number) => instruction.number(number, machine)?,
            Token::Omitted => instruction.omitted(machine),
            Token::Text(byte) => instruction.text(byte, machine)?,
            Token::End => instruction.end(machine)?,
            Token::Escape(start) => {
                machine.events.push(Event::Escape { start, end: self.parser.offset })
            }
            Token::PageEject => machine.advance_page(&[])?,
            Token::Fault(kind, offset) => machine.report(Fault { offset, mnemonic: None, kind }),
        }
        Ok(())
    }
}
