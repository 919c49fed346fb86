//! Decisions, loops and calls of parts.

use super::{Frame, Halt, Outcome, Replay, STEP, Visit};
use crate::kernel::program::{Call, Decision, Label, Loop, Step, Turns};
use crate::kernel::records::{Attribute, Group, Members};
use crate::kernel::style::Style;
use crate::kernel::{Fault, NESTING, Span, Value, deeper};

impl<'a> Replay<'a> {
    /// Runs a block, and gives all that it drew as one group.
    pub(super) fn block(
        &mut self,
        style: Style,
        run: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<Value> {
        let (first, outer) = (self.state.records.primitives.len(), self.frame);
        self.frame.style = style.within(outer.style);
        let ran = deeper(|| run(self));
        self.frame = outer;
        ran?;
        Ok(self.made_since(first, outer.level, Box::default())?)
    }

    pub(super) fn made_since(
        &mut self,
        first: usize,
        level: u8,
        attributes: Box<[Attribute]>,
    ) -> Result<Value, Fault> {
        self.make_room(1 + attributes.len() / 4)?;
        let run = first as u32..self.state.records.primitives.len() as u32;
        Ok(Value::Group(
            self.state
                .records
                .add_group(Group { members: Members::Made { run, level }, attributes }),
        ))
    }

    pub(super) fn decision(&mut self, decision: &'a Decision) -> Outcome<()> {
        let branch =
            if self.truth(&decision.condition)? { &decision.then } else { &decision.otherwise };
        self.visit(self.label, 0, branch)
    }

    pub(super) fn turns(&mut self, looping: &'a Loop) -> Outcome<()> {
        let (label, span) = (self.label, self.span);
        let (mut count, mut members) = ((0.0, 0.0), Vec::new().into_iter());
        match &looping.turns {
            Turns::Count { from, to, .. } => count = (self.number(from)?, self.number(to)?),
            Turns::Each { group, .. } => {
                let group = self.value(group)?;
                let (all, looked_at) = self.state.records.members(&group);
                self.spend(looked_at as u64)?;
                members = all.into_iter();
            }
            Turns::While(_) | Turns::Until(_) => {}
        }
        let mut one_turn = |this: &mut Self, turn: u32| -> Outcome<bool> {
            this.spend(STEP + looping.carried.len() as u64)?;
            (this.frame.first_turn, this.span) = (turn == 1, span);
            let begins = match &looping.turns {
                Turns::Count { counter, .. } => {
                    let number = count.0 + f64::from(turn - 1);
                    *this.slot(*counter) = Some(Value::Number(number));
                    number <= count.1
                }
                Turns::Each { member, .. } => {
                    members.next().map(|next| *this.slot(*member) = Some(next)).is_some()
                }
                Turns::While(condition) => this.truth(condition)?,
                Turns::Until(_) => true,
            };
            if !begins {
                return Ok(false);
            }
            this.visit(label, turn, &looping.body)?;
            if let Turns::Until(condition) = &looping.turns
                && this.truth(condition)?
            {
                return Ok(false);
            }
            for &(slot, kept) in &looping.carried {
                *this.slot(kept) = this.slot(slot).clone();
            }
            Ok(true)
        };
        for turn in 1..u32::MAX {
            match one_turn(self, turn) {
                Ok(true) => {}
                Ok(false) => return Ok(()),
                Err(halt) => {
                    return Err(self.trace(
                        halt,
                        format!("in turn {turn} of {}", self.program[label]),
                        span,
                    ));
                }
            }
        }
        Err(self.out_of_steps().into())
    }

    /// Calls a part. What it draws has `level`.
    pub(super) fn call(
        &mut self,
        call: &'a Call,
        label: Label,
        level: u8,
        style: Style,
    ) -> Outcome<Value> {
        let (routine, span, entry) = (&self.program.parts[call.part], self.span, self.label);
        if self.frame.calls >= NESTING {
            return Err(Fault::new(format_args!("calls nest deeper than the limit of {NESTING}"))
                .with_help("a part that calls itself needs an `if` that stops it")
                .into());
        }
        self.spend(STEP + u64::from(routine.slots))?;
        let (outer, base) = (self.frame, self.state.slots.len());
        self.state.slots.resize(base + routine.slots as usize, None);
        for (index, code) in &call.arguments {
            let (parameter, value) = (&routine.parameters[*index], self.value(code)?);
            if let Some(kind) = parameter.kind.filter(|&kind| kind != value.kind()) {
                let given = self.state.records.noun(&value);
                return Err(Fault::new(format_args!(
                    "{} of {} must be {kind}, not {given}",
                    parameter.name, routine.name
                ))
                .into());
            }
            self.state.slots[base + parameter.slot.0 as usize] = Some(value);
        }
        let (first, attributes) =
            (self.state.records.primitives.len(), self.state.attributes.len());
        // What is drawn only to be copied takes its style where the copy is made.
        let style = if level == outer.level { style.within(outer.style) } else { Style::default() };
        self.frame = Frame {
            routine,
            base,
            attributes,
            calls: outer.calls + 1,
            level,
            style,
            first_turn: true,
        };
        let ran = deeper(|| self.visit(label, 0, &routine.steps));
        (self.frame, self.span, self.label) = (outer, span, entry);
        self.state.slots.truncate(base);
        let attributes = self.state.attributes.split_off(attributes);
        ran.map_err(|halt| self.trace(halt, format!("in the call of {}", routine.name), span))?;
        Ok(self.made_since(first, level, attributes.into())?)
    }

    fn visit(&mut self, label: Label, turn: u32, steps: &'a [Step]) -> Outcome<()> {
        self.path.push(Visit { label, turn, name: None });
        let ran = self.steps(steps);
        self.path.pop();
        ran
    }

    /// Adds a turn or a call to the trail of a fault.
    fn trace(&self, mut halt: Halt, what: String, span: Span) -> Halt {
        if let Halt::Fault(fault) = &mut halt {
            fault.trail.push((what, self.place(span)));
        }
        halt
    }
}
