//! The one replay: runs a program's steps, and fills the records.

mod block;
mod draw;
mod expression;
mod line;
mod operators;
mod state;
mod steered;

use std::num::NonZeroU8;
use std::sync::Arc;

pub(super) use self::state::Mark;
pub(crate) use self::state::State;
pub(crate) use self::steered::{Enclosure, Steered};
use super::entry::Styling;
use super::program::{
    Code, Content, Define, Label, Operation, Pause, Program, Routine, Slot, Step,
};
use super::records::{Attribute, Origin};
use super::style::{Layers, Style};
use super::{EntityName, Fault, Limits, Place, Span, Value};

/// Work is counted in operations, of which this many make a step.
const STEP: u64 = 8;

/// Why a replay stopped early.
#[derive(Debug)]
enum Halt {
    Fault(Fault),
    Pause,
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

type Outcome<T> = Result<T, Halt>;

/// A replay under way.
struct Replay<'a> {
    program: &'a Program,
    state: &'a mut State,
    limits: Limits,
    frame: Frame<'a>,
    /// The open blocks and calls, outermost first.
    path: Vec<Visit>,
    /// The entry in hand, which gives its name to what is made.
    label: Label,
    span: Span,
    /// How many times a pause has been passed.
    passes: u32,
    /// Operations so far.
    work: u64,
}

/// What changes on entering a block or a call, and comes back on leaving it.
#[derive(Clone, Copy)]
struct Frame<'a> {
    routine: &'a Routine,
    /// Where the routine's slots begin.
    base: usize,
    /// Where its attributes begin.
    attributes: usize,
    calls: usize,
    /// The level of what entries draw here: above 0 inside a call that is itself inside an expression.
    level: u8,
    style: Style,
    first_turn: bool,
}

/// A turn, a branch or a call that is open.
struct Visit {
    label: Label,
    turn: u32,
    /// Spelt out only when something is drawn in it.
    name: Option<Arc<EntityName>>,
}

impl<'a> Replay<'a> {
    fn new(program: &'a Program, state: &'a mut State, limits: Limits) -> Self {
        let routine = &program.main;
        state.slots.resize(routine.slots as usize, None);
        let frame = Frame {
            routine,
            base: 0,
            attributes: 0,
            calls: 0,
            level: 0,
            style: Style::default(),
            first_turn: true,
        };
        Self {
            program,
            state,
            limits,
            frame,
            path: Vec::new(),
            label: Label(0),
            span: Span::default(),
            passes: 0,
            work: 0,
        }
    }

    fn steps(&mut self, steps: &'a [Step]) -> Outcome<()> {
        for step in steps {
            if let Err(halt) = self.step(step) {
                return Err(self.blame(halt, step));
            }
        }
        Ok(())
    }

    fn step(&mut self, step: &'a Step) -> Outcome<()> {
        self.spend(STEP)?;
        self.span = step.span;
        match &step.operation {
            Operation::Define(define) => self.define(define),
            Operation::Connect(connect) => self.connect(&connect[0], &connect[1]),
            Operation::Param(param) => {
                if self.slot(param.0).is_none() {
                    *self.slot(param.0) = Some(self.value(&param.1)?);
                }
                Ok(())
            }
            Operation::Require(require) => match (self.truth(&require.0)?, &require.1) {
                (true, _) => Ok(()),
                (false, message) => Err(Fault::new(
                    message.as_deref().unwrap_or("the values do not meet this requirement"),
                )
                .into()),
            },
            Operation::Pause(pause) => self.pause(pause),
        }
    }

    /// Places a fault at the step that it arose in, and names that step's entry.
    #[cold]
    fn blame(&self, halt: Halt, step: &Step) -> Halt {
        match halt {
            Halt::Fault(mut fault) if fault.place.is_none() => {
                if let Operation::Define(define) = &step.operation
                    && !self.program[define.label].is_empty()
                {
                    fault.cause = format!("{}: {}", self.program[define.label], fault.cause);
                }
                fault.place = Some(self.place(step.span));
                fault.into()
            }
            other => other,
        }
    }

    fn place(&self, span: Span) -> Place {
        Place { source: self.frame.routine.source.clone(), span }
    }

    fn define(&mut self, define: &'a Define) -> Outcome<()> {
        self.label = define.label;
        let style = define
            .extras
            .as_ref()
            .map_or(Ok(Style::default()), |extras| self.style(&extras.style))?;
        let value = match &define.content {
            Content::Line(line) => self.line(line, style)?,
            Content::Value(code) => self.drawn(code, style)?,
            Content::Decision(decision) => self.block(style, |this| this.decision(decision))?,
            Content::Loop(looping) => self.block(style, |this| this.turns(looping))?,
        };
        if let Some(symbol) = define.extras.as_ref().and_then(|extras| extras.attribute) {
            self.publish(Attribute { symbol, label: define.label, value: value.clone() })?;
        }
        *self.slot(define.slot) = Some(value);
        Ok(())
    }

    /// An attribute inside a loop is published on every turn, and the last value stands.
    fn publish(&mut self, attribute: Attribute) -> Result<(), Fault> {
        let own = &mut self.state.attributes[self.frame.attributes..];
        let searched = own.len() as u64;
        match own.iter_mut().find(|old| old.symbol == attribute.symbol) {
            Some(old) => *old = attribute,
            None => self.state.attributes.push(attribute),
        }
        self.spend(searched / STEP)
    }

    fn style(&mut self, stylings: &'a [Styling<Code>]) -> Outcome<Style> {
        let mut style = Style::default();
        for styling in stylings {
            match styling {
                Styling::Construction => style.construction = Some(true),
                Styling::Plotted => style.construction = Some(false),
                Styling::Line(line) => style.line = Some(*line),
                Styling::Pen(code) => {
                    let number = self.number(code)?;
                    let pen =
                        NonZeroU8::new(number as u8).filter(|pen| f64::from(pen.get()) == number);
                    style.pen = Some(pen.ok_or_else(|| {
                        Fault::new(format_args!(
                            "a pen is a whole number from 1 to 255, not {number}"
                        ))
                    })?);
                }
                Styling::Layer(code) => {
                    let name = match self.value(code)? {
                        Value::Text(name) if name.trim().is_empty() => continue,
                        Value::Text(name) => name,
                        other => return Err(self.mismatch("text", &other).into()),
                    };
                    self.spend(name.len() as u64 / 4)?;
                    let too_many = || {
                        Fault::new(format_args!(
                            "there are more layers than the limit of {}",
                            Layers::MOST
                        ))
                    };
                    style.layer = Some(self.state.records.layers.id(name).ok_or_else(too_many)?);
                }
            }
        }
        Ok(style)
    }

    fn pause(&mut self, pause: &Pause) -> Outcome<()> {
        if self.passes < pause.passes {
            self.passes += 1;
            return Ok(());
        }
        let locals = pause
            .locals
            .iter()
            .filter_map(|&(label, slot)| Some((label, self.slot(slot).clone()?)))
            .collect();
        self.state.locals = Some(locals);
        Err(Halt::Pause)
    }

    fn slot(&mut self, slot: Slot) -> &mut Option<Value> {
        &mut self.state.slots[self.frame.base + slot.0 as usize]
    }

    fn spend(&mut self, operations: u64) -> Result<(), Fault> {
        self.work = self.work.saturating_add(operations);
        if self.work / STEP > self.limits.steps { Err(self.out_of_steps()) } else { Ok(()) }
    }

    #[cold]
    fn out_of_steps(&self) -> Fault {
        Fault::new(format_args!("the drawing takes more than the limit of {} steps", self.limits.steps))
            .with_help("look for a loop that never ends; if the drawing really is this large, raise --max-steps")
    }

    /// Counts new entities against the limit.
    fn make_room(&mut self, entities: usize) -> Result<(), Fault> {
        self.state.entities += entities as u64;
        // Records are linked by 32-bit indexes, and a primitive may have three affected records.
        if self.state.entities > self.limits.entities.min(u64::from(u32::MAX / 4)) {
            return Err(Fault::new(format_args!("the drawing has more than the limit of {} entities", self.limits.entities))
                .with_help("look for a loop that never ends; if the drawing really is this large, raise --max-entities"));
        }
        Ok(())
    }

    fn origin(&mut self, copy: u32) -> Origin {
        let named = self.path.iter().rposition(|visit| visit.name.is_some());
        let mut within = named.and_then(|index| self.path[index].name.clone());
        for visit in &mut self.path[named.map_or(0, |index| index + 1)..] {
            let own = &self.program[visit.label];
            if !own.is_empty() {
                within = Some(Arc::new(EntityName { within, own: own.clone(), copy: visit.turn }));
            }
            visit.name.clone_from(&within);
        }
        Origin { within, label: self.label, copy }
    }
}
