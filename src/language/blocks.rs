//! Gathers lines into entries: a block or a part runs to its `end` or `until`.

use super::reader::Reader;
use super::statement::{Said, Statement};
use crate::kernel::entry::{Action, Block, Body, Control, Entry};
use crate::kernel::{Fault, NESTING};

/// The newest format, which is the one that is written.
pub(crate) const FORMAT: u32 = 1;

/// The outermost entries of a drawing, one at a time, so that a large one is never held as a tree.
pub(crate) fn parse(text: &str) -> impl Iterator<Item = Result<Entry, Fault>> {
    let mut lines = text.lines();
    let mut open = Open::default();
    let mut failed = false;
    std::iter::from_fn(move || {
        while !failed {
            let finished = match lines.next() {
                Some(line) => {
                    Reader::new(text, line).statement().and_then(|statement| open.take(statement))
                }
                None => Err(open.unclosed()?),
            };
            failed = finished.is_err();
            if let Some(entry) = finished.transpose() {
                return Some(entry);
            }
        }
        None
    })
}

/// The blocks that have begun and not ended, outermost first.
#[derive(Default)]
struct Open(Vec<Entry>);

impl Open {
    /// Takes a line, and gives the outermost entry if that line completes it.
    fn take(
        &mut self,
        Statement { said, comment, span }: Statement,
    ) -> Result<Option<Entry>, Fault> {
        let (style, condition) = match said {
            Said::Entry(action) => return self.add(Entry { action, comment, span }),
            Said::Else => {
                let Some(Block { control: Control::If { otherwise: otherwise @ None, .. }, body }) =
                    self.0.last_mut().and_then(Entry::block_mut)
                else {
                    return Err(Fault::new("this `else` has no `if`").at(span));
                };
                (body.comment, *otherwise) = (comment, Some(Body::default()));
                return Ok(None);
            }
            Said::End(style) => (style, None),
            Said::Until(condition, style) => (style, Some(condition)),
        };
        let word = if condition.is_some() { "until" } else { "end" };
        let mut entry = self.0.pop().ok_or_else(|| {
            Fault::new(format_args!("this `{word}` has no block to close")).at(span)
        })?;
        match (entry.block_mut().map(|block| &mut block.control), condition) {
            (Some(Control::Until(until)), Some(condition)) => *until = condition,
            (Some(Control::Until(_)), None) => {
                return Err(
                    Fault::new("`repeat` is closed by `until CONDITION`, not by `end`").at(span)
                );
            }
            (_, Some(_)) => {
                return Err(
                    Fault::new("`until` closes only a `repeat`; this block needs `end`").at(span)
                );
            }
            (_, None) => {}
        }
        match &mut entry.action {
            Action::Define(definition) => definition.style.extend(style),
            _ if style.is_empty() => {}
            _ => return Err(Fault::new("a part takes `with` where it is called").at(span)),
        }
        if let Some(body) = entry.bodies_mut().last() {
            body.comment = comment;
        }
        Ok(self.place(entry))
    }

    fn add(&mut self, entry: Entry) -> Result<Option<Entry>, Fault> {
        if entry.bodies().next().is_none() {
            return Ok(self.place(entry));
        }
        if self.0.len() >= NESTING {
            return Err(Fault::new(format_args!("blocks nest deeper than the limit of {NESTING}"))
                .at(entry.span));
        }
        self.0.push(entry);
        Ok(None)
    }

    /// Puts a complete entry in the innermost block, or gives it back if there is none.
    fn place(&mut self, entry: Entry) -> Option<Entry> {
        let Some(body) = self.0.last_mut().and_then(|block| block.bodies_mut().last()) else {
            return Some(entry);
        };
        body.entries.push(entry);
        None
    }

    fn unclosed(&self) -> Option<Fault> {
        let entry = self.0.last()?;
        let word = if matches!(entry.block(), Some(Block { control: Control::Until(_), .. })) {
            "until"
        } else {
            "end"
        };
        Some(Fault::new(format_args!("this block has no `{word}`")).at(entry.span))
    }
}
