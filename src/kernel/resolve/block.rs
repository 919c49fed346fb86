//! Decisions and loops.

use super::{Resolver, warnings};
use crate::kernel::entry::{Block, Control, Entry};
use crate::kernel::program::{Body, Content, Decision, Loop, Turns};
use crate::kernel::{Fault, Kind, NESTING, Name};

impl Resolver {
    pub(super) fn block(&mut self, Block { control, body }: &Block) -> Result<Content, Fault> {
        if self.scope.depth() >= NESTING {
            return Err(Fault::new(format_args!("blocks nest deeper than the limit of {NESTING}")));
        }
        let (turns, steps) = match control {
            Control::If { condition, otherwise } => {
                let condition = self.expecting(Kind::Boolean, condition)?;
                let then = self.branch(&body.entries)?;
                let otherwise =
                    self.branch(otherwise.as_ref().map_or(&[], |body| &body.entries))?;
                let decision =
                    Decision { condition, branches: [then, otherwise], is_nameless: false };
                return Ok(Content::Decision(Box::new(decision)));
            }
            Control::Count { counter, from, to, by } => {
                let (from, to) =
                    (self.expecting(Kind::Number, from)?, self.expecting(Kind::Number, to)?);
                let by = by.as_ref().map(|by| self.expecting(Kind::Number, by)).transpose()?;
                self.scope.open_loop();
                let counter = self.declare(counter, Some(Kind::Number))?;
                (Turns::Count { counter, from, to, by }, self.steps(&body.entries)?)
            }
            Control::Each { member, group } => {
                let group = self.expecting(Kind::Entity, group)?;
                self.scope.open_loop();
                (
                    Turns::Each { member: self.declare(member, None)?.0, group },
                    self.steps(&body.entries)?,
                )
            }
            Control::While(condition) => {
                self.scope.open_loop();
                (
                    Turns::While(self.expecting(Kind::Boolean, condition)?),
                    self.steps(&body.entries)?,
                )
            }
            Control::Until(condition) => {
                self.scope.open_loop();
                let body = self.steps(&body.entries)?;
                (Turns::Until(self.expecting(Kind::Boolean, condition)?, condition.span), body)
            }
        };
        let body = Body { steps, namespace: self.loop_namespace() };
        let closed = self.scope.close();
        self.note_unused(&closed.unused, warnings::IN_LOOP);
        let carried = closed.carried.into_iter().filter(|carry| carry.is_ok() || !self.paused);
        let carried = carried.collect::<Result<_, Name>>().map_err(|name| {
            Fault::new(format_args!("`{name}` is not a name of this loop"))
                .with_help("`prev` takes a name that every turn of the innermost loop gives")
                .at(name.span)
        })?;
        Ok(Content::Loop(Box::new(Loop { turns, body, carried })))
    }

    fn branch(&mut self, entries: &[Entry]) -> Result<Body, Fault> {
        self.scope.open_branch();
        let body = Body { steps: self.steps(entries)?, namespace: self.namespace() };
        let closed = self.scope.close();
        self.note_unused(&closed.unused, warnings::IN_BRANCH);
        Ok(body)
    }
}
