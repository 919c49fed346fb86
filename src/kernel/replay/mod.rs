//! The one replay: runs a program's steps, and fills the records.

mod block;
mod draw;
mod expression;
mod external;
mod imported;
mod keep;
mod line;
mod operators;
mod reach;
mod state;
mod style;
mod use_up;

use std::sync::Arc;

pub(crate) use self::external::{Enclosure, ExternalReplay};
pub(super) use self::state::ReplayCheckpoint;
pub(crate) use self::state::{Showing, State};
use super::groups::Attribute;
use super::limits::{PARAMETERS, is_stack_low};
use super::program::{
    Code, Content, Define, Label, Operation, Pause, Program, Routine, Slot, Step,
};
use super::style::Style;
use super::{EntityName, Fault, Limits, Location, Span, Value, deeper};

/// Work is counted in operations, of which this many make a step.
const STEP: u64 = 4;

/// A name counts as one more entity for each time it has this many bytes, since each entity that
/// bears it has a copy.
const LONG_NAME: usize = 32;

/// Why a replay stopped early.
#[derive(Debug)]
enum Halt {
    Fault(Fault),
    Pause,
}

impl Halt {
    /// For a replay that holds no pause.
    fn into_fault(self) -> Fault {
        match self {
            Self::Fault(fault) => fault,
            Self::Pause => Fault::new("the replay paused"),
        }
    }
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
    /// The current entry, which gives its name to what is made.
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

    fn steps(&mut self, steps: &[Step]) -> Outcome<()> {
        for step in steps {
            if let Err(halt) = self.step(step) {
                return Err(self.locate_fault(halt, step));
            }
        }
        Ok(())
    }

    fn step(&mut self, step: &Step) -> Outcome<()> {
        self.spend(STEP)?;
        self.span = step.span;
        match &step.operation {
            Operation::Define(define) => self.define(define),
            Operation::Connect(connect) => self.connect(&connect[0], &connect[1]),
            &Operation::ConnectNames(line, other, field) => {
                self.connect(&Code::Slot(line), &Code::SlotField(other, field))
            }
            Operation::Param(param) => {
                if self.slot(param.0).is_none() {
                    *self.slot(param.0) = Some(self.value(&param.1)?);
                }
                match self.slot(param.0) {
                    &mut Some(Value::List(id)) => {
                        Ok(self.make_room_for_result(&Value::List(id), None)?)
                    }
                    _ => Ok(()),
                }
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
    fn locate_fault(&self, halt: Halt, step: &Step) -> Halt {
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

    /// Warns of the current entry, and goes on.
    #[cold]
    fn warn(&mut self, cause: &str, help: &str) {
        let (place, name) = (self.place(self.span), &self.program[self.label]);
        let fault = || Fault::new(format_args!("{name}: {cause}")).with_help(help);
        self.state.warnings.add(place, fault);
    }

    fn place(&self, span: Span) -> Location {
        Location { source: self.frame.routine.source.clone(), span }
    }

    fn define(&mut self, define: &Define) -> Outcome<()> {
        self.label = define.label;
        let style = match &define.extras {
            Some(extras) => self.style(&extras.style)?,
            None => Style::default(),
        };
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
        let (count, old) = (own.len(), own.iter().position(|old| old.symbol == attribute.symbol));
        if let Value::List(_) = attribute.value {
            let replaced = old.map(|index| own[index].value.clone());
            self.make_room_for_result(&attribute.value, replaced)?;
        }
        match old {
            Some(index) => self.state.attributes[self.frame.attributes + index] = attribute,
            None if count < PARAMETERS => self.state.attributes.push(attribute),
            None => {
                let cause = format!("there are more attributes than the limit of {PARAMETERS}");
                return Err(Fault::new(cause));
            }
        }
        self.spend(old.unwrap_or(count) as u64 / 8)
    }

    /// A list that is a parameter or an attribute of the drawing is written out in the result.
    #[cold]
    fn make_room_for_result(&mut self, list: &Value, replaced: Option<Value>) -> Result<(), Fault> {
        let items = |value: &Value| self.state.records.bulk(value).items as usize;
        let more = items(list).saturating_sub(replaced.as_ref().map_or(0, items));
        if self.frame.calls == 0 { self.make_room(more) } else { Ok(()) }
    }

    fn pause(&mut self, pause: &Pause) -> Outcome<()> {
        if self.passes < pause.passes {
            self.passes += 1;
            return Ok(());
        }
        let turns = self.path.iter().map(|visit| visit.turn);
        if turns.clone().zip(&pause.turns).any(|(turn, wanted)| turn != *wanted) {
            return Ok(());
        }
        self.state.turns = turns.collect();
        let locals = pause
            .locals
            .iter()
            .filter_map(|&(label, slot)| Some((label, self.slot(slot).clone()?)))
            .collect();
        self.state.locals = Some(locals);
        Err(Halt::Pause)
    }

    #[inline]
    fn slot(&mut self, slot: Slot) -> &mut Option<Value> {
        &mut self.state.slots[self.frame.base + slot.0 as usize]
    }

    /// Runs one level of a recursion. A new piece of stack is slow to get, and a loop might ask for
    /// one on every turn, so it counts as work.
    #[inline]
    fn deeper<T>(&mut self, level: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if is_stack_low() { self.on_new_stack(level) } else { level(self) }
    }

    #[cold]
    fn on_new_stack<T>(&mut self, level: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.spend(1000 * STEP)?;
        deeper(|| level(self))
    }

    #[inline]
    fn spend(&mut self, operations: u64) -> Result<(), Fault> {
        self.work = self.work.saturating_add(operations);
        if self.work > self.limits.steps.saturating_mul(STEP) {
            Err(self.out_of_steps())
        } else {
            Ok(())
        }
    }

    #[cold]
    fn out_of_steps(&self) -> Fault {
        Fault::new(format_args!(
            "the drawing takes more than the limit of {} steps",
            self.limits.steps
        ))
        .with_help(self.limits.advice_on_steps())
    }

    /// Counts new entities against the limit.
    #[inline]
    fn make_room(&mut self, entities: usize) -> Result<(), Fault> {
        self.state.entities += entities as u64;
        // Records are linked by 32-bit indexes, and a primitive may have four affected records.
        let most = self.limits.entities.min(u64::from(u32::MAX / 4));
        if self.state.entities > most { Err(too_many_entities(most, self.limits)) } else { Ok(()) }
    }

    /// The name of the innermost turn or call, for what is drawn in it.
    #[inline]
    fn within(&mut self) -> Option<Arc<EntityName>> {
        self.path.last()?.name.clone().or_else(|| self.name_visits())
    }

    fn name_visits(&mut self) -> Option<Arc<EntityName>> {
        let named = self.path.iter().rposition(|visit| visit.name.is_some());
        let mut within = named.and_then(|index| self.path[index].name.clone());
        for visit in &mut self.path[named.map_or(0, |index| index + 1)..] {
            let own = &self.program[visit.label];
            if !own.is_empty() {
                self.state.entities += (own.len() / LONG_NAME) as u64;
                within = Some(Arc::new(EntityName { within, own: own.clone(), copy: visit.turn }));
            }
            visit.name.clone_from(&within);
        }
        within
    }
}

#[cold]
fn too_many_entities(most: u64, limits: Limits) -> Fault {
    Fault::new(format_args!("the drawing has more than the limit of {most} entities"))
        .with_help(limits.advice_on_entities())
}
