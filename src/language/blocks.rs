//! Gathers lines into entries: a block or a part runs to its `end` or `until`.

use std::str::Lines;

use super::limits::{LINE_LENGTH, Retention, TERMS_OF_A_LINE, Terms};
use super::line_breaks;
use super::reader::Reader;
use super::statement::{ParsedLine, Statement};
use crate::kernel::entry::{
    Action, Block, Body, Comment, Content, Control, Definition, Entry, LineBreak,
};
use crate::kernel::{Fault, NESTING, Span};

/// The outermost entries of a drawing, one at a time, up to the first fault.
pub(crate) fn parse(text: &str) -> impl Iterator<Item = Result<Entry, Fault>> {
    let (mut parser, mut terms) = (Some(Parser::new(text, Retention::Kept)), Terms::default());
    std::iter::from_fn(move || {
        let next = parser.as_mut()?.next(&mut terms);
        parser.take_if(|_| next.is_err());
        next.transpose()
    })
}

/// Reads the outermost entries one at a time, so that a large drawing need not be held as a tree.
pub(super) struct Parser<'s> {
    text: &'s str,
    lines: Lines<'s>,
    open: OpenBlocks,
    retention: Retention,
}

impl<'s> Parser<'s> {
    pub(super) fn new(text: &'s str, retention: Retention) -> Self {
        Self { text, lines: text.lines(), open: OpenBlocks::default(), retention }
    }

    pub(super) fn next(&mut self, terms: &mut Terms) -> Result<Option<Entry>, Fault> {
        while let Some(line) = self.lines.next() {
            let (statement, breaks, count) = self.statement(line)?;
            // What is inside a block is kept at least until the block ends.
            let retention = if self.open.0.is_empty() { self.retention } else { Retention::Kept };
            let counted = terms.count(TERMS_OF_A_LINE * (1 + breaks.len()) + count, retention);
            counted.map_err(|fault| fault.at(statement.span))?;
            if let Some(entry) = self.open.take(statement, breaks)? {
                return Ok(Some(entry));
            }
        }
        self.open.unclosed().map_or(Ok(None), Err)
    }

    /// Reads a line and those that it goes on to. With them comes the number of their terms.
    #[inline]
    fn statement(&mut self, line: &'s str) -> Result<(Statement, Box<[LineBreak]>, usize), Fault> {
        let mut reader = Reader::new(self.text, line);
        let start = reader.end;
        let too_long = |what| {
            let cause = format!("the {what} is longer than the limit of {} MiB", LINE_LENGTH >> 20);
            Fault::new(cause).at(Span::new(start..start))
        };
        if line.len() > LINE_LENGTH {
            return Err(too_long("line"));
        }
        let statement = reader.statement();
        if reader.length() == line.len() {
            return Ok((statement?, Box::default(), reader.terms));
        }
        if reader.length() > LINE_LENGTH {
            return Err(too_long("entry"));
        }
        let statement = statement.map_err(|fault| match &fault.place {
            Some(place)
                if fault.help.is_none() && place.span.range().start > start + line.len() =>
            {
                let first = 1 + self.text[..start].matches('\n').count();
                fault.with_help(format_args!(
                    "this is a part of the entry on line {first}, which left a bracket open"
                ))
            }
            _ => fault,
        })?;
        self.lines = self.text[reader.line_end()..].lines();
        self.lines.next();
        let breaks = line_breaks::find(&self.text[statement.span.range()]);
        Ok((statement, breaks, reader.terms))
    }
}

/// The blocks that have begun and not ended, outermost first.
#[derive(Default)]
struct OpenBlocks(Vec<Entry>);

impl OpenBlocks {
    /// Takes a line, and gives the outermost entry if that line completes it.
    fn take(
        &mut self,
        Statement { parsed_line, comment, span }: Statement,
        breaks: Box<[LineBreak]>,
    ) -> Result<Option<Entry>, Fault> {
        let (style, condition) = match parsed_line {
            ParsedLine::Entry(action) => return self.add(Entry { action, comment, breaks, span }),
            ParsedLine::Else => {
                return self.begin_else(comment, Body::default(), span).map(|()| None);
            }
            ParsedLine::ElseIf(condition) => {
                self.begin_else(None, Body { is_else_if: true, ..Body::default() }, span)?;
                let control = Control::If { condition, otherwise: None };
                let content = Content::Block(Box::new(Block { control, body: Body::default() }));
                let decision =
                    Definition { name: None, is_attribute: false, content, style: Vec::new() };
                return self.add(Entry { action: Action::Define(decision), comment, breaks, span });
            }
            ParsedLine::End(style) => (style, None),
            ParsedLine::Until(condition, style) => (style, Some(condition)),
        };
        let word = if condition.is_some() { "until" } else { "end" };
        // One `end` closes every `else if` before it.
        while let [.., outer, _] = &self.0[..]
            && outer.bodies().last().is_some_and(|body| body.is_else_if)
            && let Some(inner) = self.0.pop()
        {
            self.place(inner);
        }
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
            (body.comment, body.breaks) = (comment, breaks);
        }
        Ok(self.place(entry))
    }

    fn begin_else(&mut self, comment: Comment, branch: Body, span: Span) -> Result<(), Fault> {
        let Some(Block { control: Control::If { otherwise: otherwise @ None, .. }, body }) =
            self.0.last_mut().and_then(Entry::block_mut)
        else {
            return Err(Fault::new("this `else` has no `if`").at(span));
        };
        (body.comment, *otherwise) = (comment, Some(branch));
        Ok(())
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
