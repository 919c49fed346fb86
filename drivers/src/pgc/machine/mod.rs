//! Runs commands: the card's memory, the dispatch, and the account of work that keeps any stream
//! from running for ever.

mod draw;

use std::collections::BTreeMap;

use self::draw::Region;
use super::lists::Lists;
use super::palette::{self, Lut};
use super::parser::Origin;
use super::raster::{Frame, FrameSize};
use super::state::DrawingState;
use super::{Command, ErrorCode, Fault, Glyph, HEIGHT, Mode, Pixel, Problem, WIDTH};

pub(super) const WORK_LIMIT: u64 = 1_000_000_000;
pub(super) const FAULT_LIMIT: usize = 256;
pub(super) const SIZE_LIMIT: usize = 8192;
/// The most lists that can be running at once.
const NESTING_LIMIT: usize = 16;
/// The work of reading a byte of the stream.
const WORK_PER_BYTE: u64 = 16;
/// The work that a byte earns for lists, on a card with no stated limit.
const EARNED_PER_BYTE: u64 = 256;
/// The work of a command before it has drawn anything.
const WORK_PER_COMMAND: usize = 30;
/// The argument of `LUTINT` that restores the saved table.
const SAVED_PALETTE: u8 = 255;

/// The count of work past which commands are refused.
#[derive(Clone, Copy)]
pub(super) enum WorkBudget {
    /// For all commands, once and for all.
    Total(u64),
    /// For lists only. It rises with the stream, and with the work of other commands.
    Lists(u64),
}

#[derive(Clone)]
pub(super) struct Machine {
    pub(super) frame: Frame,
    pub(super) state: DrawingState,
    pub(super) lut: Lut,
    saved_lut: Lut,
    pub(super) display: u8,
    pub(super) glyphs: BTreeMap<u8, Glyph>,
    pub(super) lists: Lists,
    running: Vec<u8>,
    pub(super) budget: WorkBudget,
    /// The latest command from the host.
    pub(super) origin: Origin,
    pub(super) replies: Vec<u8>,
    pub(super) errors: Vec<Fault>,
    pub(super) warnings: Vec<Fault>,
}

impl Machine {
    pub(super) fn new() -> Self {
        Self {
            frame: Frame::new(FrameSize::STANDARD),
            state: DrawingState::new(FrameSize::STANDARD),
            lut: palette::at_power_on(),
            saved_lut: palette::at_power_on(),
            display: 0,
            glyphs: BTreeMap::new(),
            lists: Lists::default(),
            running: Vec::new(),
            budget: WorkBudget::Lists(WORK_LIMIT),
            origin: Origin { offset: 0, opcode: None, mode: Mode::Ascii },
            replies: Vec::new(),
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Takes a command from the host, or the error that the parser met in its place.
    pub(super) fn receive(&mut self, origin: Origin, outcome: Result<Command, ErrorCode>) {
        let (bytes, before) = (origin.offset.saturating_sub(self.origin.offset), self.frame.work);
        self.frame.work += bytes * WORK_PER_BYTE;
        self.origin = origin;
        let runs_list = matches!(outcome, Ok(Command::RunList(_) | Command::LoopList { .. }));
        let outcome = match outcome {
            _ if matches!(self.budget, WorkBudget::Total(limit) if self.frame.work > limit) => {
                Err(Problem::Overworked)
            }
            Ok(command) if self.lists.is_recording() => {
                self.lists.record(command).map_err(Problem::from)
            }
            Ok(command) => self.run(&command),
            Err(code) => Err(code.into()),
        };
        if let WorkBudget::Lists(limit) = &mut self.budget {
            let exempt = if runs_list { 0 } else { self.frame.work - before };
            *limit = (*limit + exempt + bytes * EARNED_PER_BYTE).min(self.frame.work + WORK_LIMIT);
        }
        if let Err(problem) = outcome {
            self.report_fault(problem);
        }
    }

    pub(super) fn report_fault(&mut self, problem: Problem) {
        let Origin { offset, opcode, mode } = self.origin;
        self.log(Fault { offset, mode, opcode, problem });
    }

    fn log(&mut self, fault: Fault) {
        let log =
            if fault.problem == Problem::Skipped { &mut self.warnings } else { &mut self.errors };
        if log.len() < FAULT_LIMIT {
            log.push(fault);
        }
    }

    fn run(&mut self, command: &Command) -> Result<(), Problem> {
        let (WorkBudget::Total(limit) | WorkBudget::Lists(limit)) = self.budget;
        if !self.running.is_empty() && self.frame.work > limit {
            return Err(Problem::Overworked);
        }
        self.frame.spend(WORK_PER_COMMAND);
        match *command {
            Command::RunList(list) => self.run_list(list, 1),
            Command::LoopList { list, count } => self.run_list(list, count),
            Command::Other { opcode, .. } => {
                let Origin { offset, mode, .. } = self.origin;
                self.log(Fault { offset, mode, opcode: Some(opcode), problem: Problem::Skipped });
                Ok(())
            }
            _ => Ok(self.execute(command)?),
        }
    }

    /// An error in a list abandons it, and every list that led to it.
    fn run_list(&mut self, number: u8, count: u16) -> Result<(), Problem> {
        if self.running.contains(&number) {
            return Err(ErrorCode::Running.into());
        }
        if self.running.len() == NESTING_LIMIT {
            return Err(ErrorCode::Stack.into());
        }
        let Some(list) = self.lists.get(number).filter(|list| !list.commands.is_empty()) else {
            return Ok(());
        };
        self.running.push(number);
        let outcome =
            (0..count).flat_map(|_| &list.commands).try_for_each(|command| self.run(command));
        self.running.pop();
        outcome
    }

    fn execute(&mut self, command: &Command) -> Result<(), ErrorCode> {
        let state = &mut self.state;
        let here = state.point;
        let from_here = |offset| here.checked_add(offset).ok_or(ErrorCode::Overflow);
        match *command {
            Command::Move(to) => state.point = to,
            Command::MoveBy(offset) => state.point = from_here(offset)?,
            Command::Draw(to) => self.line(to),
            Command::DrawBy(offset) => self.line(from_here(offset)?),
            Command::Point => self.dot(),
            Command::Polygon(ref vertices) => self.polygon(vertices),
            Command::PolygonBy(ref offsets) => {
                self.frame.spend(offsets.len() * 4);
                self.polygon(
                    &offsets.iter().copied().map(from_here).collect::<Result<Vec<_>, _>>()?,
                );
            }
            Command::Rectangle(corner) => self.rectangle(corner),
            Command::RectangleBy(offset) => self.rectangle(from_here(offset)?),
            Command::Circle(radius) => self.ellipse(radius, radius)?,
            Command::Ellipse { x_radius, y_radius } => self.ellipse(x_radius, y_radius)?,
            Command::Arc { radius, start, end } => self.arc(radius, start, end)?,
            Command::Sector { radius, start, end } => self.sector(radius, start, end)?,
            Command::Area => self.seed_fill(Region::LikeSeed)?,
            Command::AreaToBoundary(index) => self.seed_fill(Region::Within(index))?,
            Command::Clear(index) => self.flood(self.frame.size.bounds(), index),
            Command::Flood(index) => self.flood(self.state.clip(), index),
            Command::Text(ref text) => self.text(text),
            Command::ProgrammedText(ref text) => self.programmed_text(text),
            Command::WriteImage { start, ref pixels } => self.image(start, pixels),

            Command::Reset => *state = DrawingState::new(self.frame.size),
            Command::Resize { width, height } => self.resize(width.into(), height.into())?,
            Command::Viewport { low, high } => {
                state.viewport = viewport(low, high, self.frame.size)?
            }
            Command::Window { low, high } => state.window = [low, high],
            Command::Color(index) => state.color = index,
            Command::LineFunction(function) => state.function = function,
            Command::LinePattern(pattern) => state.line_pattern = pattern,
            Command::Fill(fill) => state.fill = fill,
            Command::AreaPattern(ref rows) => state.area_pattern = **rows,
            Command::Mask(planes) => state.mask = planes,
            Command::FillMask(planes) => state.fill_mask = planes,
            Command::TextSize(pitch) => state.text_size = pitch,
            Command::TextAngle(degrees) => state.text_angle = degrees,
            Command::TextJustify { horizontal, vertical } => state.justify = [horizontal, vertical],
            Command::DefineGlyph(code, ref glyph) => {
                self.frame.spend(glyph.rows.len());
                self.glyphs.insert(code, glyph.clone());
            }
            Command::Display(screen @ (0 | 1)) => self.display = screen,
            Command::Display(_) => return Err(ErrorCode::Range),

            Command::Lut { index, rgb } => {
                self.lut[usize::from(index)] = rgb.map(|level| level % 16)
            }
            Command::LutSave => self.saved_lut = self.lut,
            Command::LutInit(SAVED_PALETTE) => self.lut = self.saved_lut,
            Command::LutInit(number) => {
                self.frame.spend(size_of::<Lut>());
                self.lut = palette::built_in(number).ok_or(ErrorCode::Range)?;
            }

            Command::BeginList(list) => self.lists.begin(list),
            Command::DeleteList(list) => self.lists.delete(list),
            Command::ReadImage { start, last } => self.read_image(start, last)?,
            Command::ReadLut(index) => self.read_lut(index)?,
            Command::ReadFlag(flag) => self.read_flag(flag)?,
            Command::ReadList(list) => self.read_list(list)?,

            // There is no retrace to wait for, and no list to end.
            Command::Wait(_) | Command::EndList => {}
            // The parser takes these two, and `run` the others.
            Command::HexMode | Command::AsciiMode => {}
            Command::RunList(_) | Command::LoopList { .. } | Command::Other { .. } => {}
        }
        Ok(())
    }

    fn resize(&mut self, width: usize, height: usize) -> Result<(), ErrorCode> {
        if !(WIDTH..=SIZE_LIMIT).contains(&width) || !(HEIGHT..=SIZE_LIMIT).contains(&height) {
            return Err(ErrorCode::Range);
        }
        self.frame = Frame { work: self.frame.work, ..Frame::new(FrameSize { width, height }) };
        self.frame.spend(width * height);
        self.state = DrawingState::new(self.frame.size);
        Ok(())
    }
}

fn viewport(low: Pixel, high: Pixel, size: FrameSize) -> Result<[Pixel; 2], ErrorCode> {
    let on_screen = usize::from(high.x) < size.width && usize::from(high.y) < size.height;
    (on_screen && low.x <= high.x && low.y <= high.y).then_some([low, high]).ok_or(ErrorCode::Range)
}
