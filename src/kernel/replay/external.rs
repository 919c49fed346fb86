//! A replay whose loops, decisions and calls are run by another program.
//!
//! That program keeps the names. It hands over one entry at a time with the values of the names in
//! it, and says where each block and call begins and ends.

use std::mem;
use std::sync::Arc;

use super::{Frame, Halt, Outcome, Replay, STEP, State, Visit};
use crate::kernel::entry::{self, Action, Block, Body, Control, Definition, Entry, Styling};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::groups::{Attribute, GroupId, Inside};
use crate::kernel::program::{Content, Define, Label, Operation, Step};
use crate::kernel::style::Style;
use crate::kernel::{
    Fault, ImportLoader, Limits, NESTING, Name, ParticularDrawing, Records, Resolver, Units, Value,
};

/// The records so far, and the blocks and calls that are open.
pub(crate) struct ExternalReplay {
    resolver: Resolver,
    state: State,
    limits: Limits,
    work: u64,
    /// One of each for every open block or call, outermost first.
    open: Vec<OpenEnclosure>,
    path: Vec<Visit>,
    /// The turns that have ended, of the loops that are open.
    turns: Vec<GroupId>,
}

/// What may be open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Enclosure {
    /// A decision, or a loop if it has a turn.
    Block,
    /// A loop, even if it has no turn.
    Loop,
    /// The call of a part, which has attributes of its own.
    Call,
    /// A call inside an expression, which draws nothing.
    NestedCall,
}

impl Enclosure {
    fn is_call(self) -> bool {
        matches!(self, Self::Call | Self::NestedCall)
    }
}

/// The part of a [`Frame`] that lasts from one entry to the next.
#[derive(Clone, Copy)]
struct OpenEnclosure {
    enclosure: Enclosure,
    first_primitive: usize,
    /// Where the primitives of its current turn begin, its pending names, and its ended turns.
    turn_primitive: usize,
    pending: usize,
    turns: usize,
    attributes: usize,
    calls: usize,
    level: u8,
    style: Style,
}

/// The names in an entry, each once, with their values.
type Known<'a> = &'a [(Name, Value)];

impl ExternalReplay {
    pub(crate) fn new(limits: Limits) -> Self {
        let (resolver, state) = Default::default();
        Self {
            resolver,
            state,
            limits,
            work: 0,
            open: Vec::new(),
            path: Vec::new(),
            turns: Vec::new(),
        }
    }

    /// One in which `import` works.
    pub(crate) fn with_loader(limits: Limits, loader: Arc<dyn ImportLoader>) -> Self {
        Self { resolver: Resolver::with_loader(loader), ..Self::new(limits) }
    }

    pub(crate) fn units(&self) -> Units {
        self.resolver.program().units
    }

    /// Replays an entry, and gives its value if it has one.
    pub(crate) fn perform(&mut self, entry: &Entry, known: Known) -> Result<Option<Value>, Fault> {
        let Some(step) = self.resolve(entry, known)? else { return Ok(None) };
        let defined = self.replay(|replay| {
            replay.steps(std::slice::from_ref(&step))?;
            let Operation::Define(define) = &step.operation else { return Ok(None) };
            Ok(replay.slot(define.slot).take().map(|value| (define.label, value)))
        })?;
        let Some((label, value)) = defined else { return Ok(None) };
        if entry.name().is_some() {
            self.note_name(label, &value)?;
        }
        Ok(Some(value))
    }

    /// Keeps a name of the innermost block or call.
    fn note_name(&mut self, label: Label, value: &Value) -> Result<(), Fault> {
        if self.open.is_empty() {
            return Ok(());
        }
        let symbol = self.resolver.symbol(&Name::new(&self.resolver.program()[label]));
        self.replay(|replay| {
            if replay.has_room_to_keep(1) {
                replay.state.pending.push(Attribute { symbol, label, value: value.clone() });
            }
            Ok(())
        })
    }

    /// The value of an expression, which draws nothing.
    pub(crate) fn value(&mut self, expr: Expr, known: Known) -> Result<Value, Fault> {
        let define = self.definition("value", entry::Content::Value(expr), Vec::new(), known)?;
        let Content::Value(code) = &define.content else { return Err(unresolved()) };
        self.replay(|replay| {
            replay.label = define.label;
            replay.value(code)
        })
    }

    /// What `for ... in` takes in turn.
    pub(crate) fn members(&mut self, group: &Value) -> Result<Vec<Value>, Fault> {
        let (members, looked_at) = self.state.records.members(group);
        self.replay(|replay| Ok(replay.spend(looked_at as u64)?))?;
        Ok(members)
    }

    /// Opens a block or a call. An empty name adds nothing to the names inside.
    pub(crate) fn begin(
        &mut self,
        enclosure: Enclosure,
        name: &str,
        style: Vec<Styling>,
        known: Known,
    ) -> Result<(), Fault> {
        let control = Control::If { condition: Form::Boolean(true).into(), otherwise: None };
        let empty = entry::Content::Block(Box::new(Block { control, body: Body::default() }));
        let define = self.definition(name, empty, style, known)?;
        let stylings = define.extras.as_ref().map_or(&[][..], |extras| &extras.style);
        let turns = self.turns.len();
        let open = self.replay(|replay| {
            let Frame { attributes, calls, level, style, .. } = replay.frame;
            let mut open = OpenEnclosure {
                enclosure,
                first_primitive: replay.state.records.primitives.len(),
                turn_primitive: replay.state.records.primitives.len(),
                pending: replay.state.pending.len(),
                turns,
                attributes,
                calls,
                level,
                style: replay.style(stylings)?.within(style),
            };
            if enclosure.is_call() {
                (open.attributes, open.calls) = (replay.state.attributes.len(), calls + 1);
            }
            if enclosure == Enclosure::NestedCall {
                (open.level, open.style) = (level + 1, Style::default());
            }
            Ok(open)
        })?;
        self.check_nesting(open)?;
        self.open.push(open);
        self.path.push(Visit { label: define.label, turn: 0, name: None });
        Ok(())
    }

    /// Begins the next turn of the innermost block.
    pub(crate) fn turn(&mut self) -> Result<(), Fault> {
        self.end_turn()?;
        let visit = self.path.last_mut().ok_or_else(nothing_open)?;
        (visit.turn, visit.name) = (visit.turn.saturating_add(1), None);
        self.replay(|replay| Ok(replay.spend(STEP)?))
    }

    /// Keeps the turn that is running in the innermost block, if one is.
    fn end_turn(&mut self) -> Result<(), Fault> {
        let (open, visit) = self.open.last_mut().zip(self.path.last()).ok_or_else(nothing_open)?;
        let first = mem::replace(&mut open.turn_primitive, self.state.records.primitives.len());
        let pending = open.pending;
        if visit.turn > 0 {
            let turn = self.replay(|replay| {
                let inside = replay.keep_pending(None, pending);
                Ok(replay.keep_turn(first, inside))
            })?;
            self.turns.extend(turn);
        }
        Ok(())
    }

    /// Closes the innermost block or call, and gives all that it drew as one group.
    pub(crate) fn end(&mut self) -> Result<Value, Fault> {
        self.end_turn()?;
        let (open, visit) = self.open.pop().zip(self.path.pop()).ok_or_else(nothing_open)?;
        let (is_call, turns) = (open.enclosure.is_call(), self.turns.split_off(open.turns));
        let first_attribute = if is_call { open.attributes } else { self.state.attributes.len() };
        let attributes = self.state.attributes.split_off(first_attribute).into();
        let is_loop = open.enclosure == Enclosure::Loop || (visit.turn > 0 && !is_call);
        let is_nameless = self.resolver.program()[visit.label].is_empty();
        let group = self.replay(|replay| {
            let inside = if is_loop {
                replay.state.pending.truncate(open.pending);
                replay.inside_loop(None, turns)
            } else if is_nameless && !is_call && !replay.path.is_empty() {
                Inside::Names(None, 0..0)
            } else {
                replay.keep_pending(None, open.pending)
            };
            Ok(replay.made_since(open.first_primitive, open.level, attributes, inside)?)
        })?;
        if !is_nameless && open.enclosure != Enclosure::NestedCall {
            self.note_name(visit.label, &group)?;
        }
        Ok(group)
    }

    /// The name and the turn of each open block and call, outermost first. Turn 0 is no turn.
    pub(crate) fn open_blocks(&self) -> impl Iterator<Item = (&str, u32)> {
        self.path.iter().map(|visit| (&*self.resolver.program()[visit.label], visit.turn))
    }

    pub(crate) fn records(&self) -> &Records {
        &self.state.records
    }

    /// The particular drawing, with no parameters, since those are the other program's.
    pub(crate) fn finish(self) -> Result<ParticularDrawing, Fault> {
        self.state.into_particular(self.resolver.program())
    }

    fn check_nesting(&self, next: OpenEnclosure) -> Result<(), Fault> {
        let blocks = || self.open.iter().rev().take_while(|open| !open.enclosure.is_call());
        let what = match next.enclosure {
            Enclosure::Block | Enclosure::Loop if blocks().count() >= NESTING => "blocks",
            _ if next.calls > NESTING => "calls",
            _ => return Ok(()),
        };
        Err(Fault::new(format_args!("{what} nest deeper than the limit of {NESTING}")))
    }

    fn definition(
        &mut self,
        name: &str,
        content: entry::Content,
        style: Vec<Styling>,
        known: Known,
    ) -> Result<Box<Define>, Fault> {
        let definition =
            Definition { name: Some(Name::new(name)), is_attribute: false, content, style };
        match self.resolve(&Action::Define(definition).into(), known)? {
            Some(Step { operation: Operation::Define(define), .. }) => Ok(define),
            _ => Err(unresolved()),
        }
    }

    fn resolve(&mut self, entry: &Entry, known: Known) -> Result<Option<Step>, Fault> {
        let (step, slots) = self.resolver.resolve_isolated(entry, known)?;
        self.state.slots.clear();
        self.replay(|replay| {
            for (slot, (_, value)) in slots.into_iter().zip(known) {
                *replay.slot(slot) = Some(value.clone());
            }
            Ok(step)
        })
    }

    /// Takes up the replay inside all that is open.
    fn replay<'a, T>(
        &'a mut self,
        run: impl FnOnce(&mut Replay<'a>) -> Outcome<T>,
    ) -> Result<T, Fault> {
        let mut replay = Replay::new(self.resolver.program(), &mut self.state, self.limits);
        if let Some(&OpenEnclosure { attributes, calls, level, style, .. }) = self.open.last() {
            replay.frame = Frame { attributes, calls, level, style, ..replay.frame };
        }
        (replay.path, replay.work) = (mem::take(&mut self.path), self.work);
        let outcome = run(&mut replay);
        (self.path, self.work) = (mem::take(&mut replay.path), replay.work);
        outcome.map_err(Halt::into_fault)
    }
}

fn nothing_open() -> Fault {
    Fault::new("no block is open")
}

fn unresolved() -> Fault {
    Fault::new("the definition did not resolve to one")
}
