//! Translates parts and used drawings into subroutines.

use std::mem;
use std::sync::Arc;

use super::Translator;
use super::routine::{Signature, Subroutine, Variable};
use super::source::Lines;
use super::term::{Constness, Term};
use super::types::Type;
use crate::kernel::entry::{Action, Body, Entry, UsedDrawing};
use crate::kernel::expr::Expr;
use crate::kernel::{Name, fold};

/// The most lines of comment above a part that move with it.
const HEADING: usize = 50;

/// Whether the first of these entries is a part, or a comment that stands directly above one.
pub(super) fn belongs_to_part(entries: &[Entry]) -> bool {
    let next = entries.iter().take(HEADING + 1).find(|entry| !is_comment(entry));
    next.is_some_and(|entry| matches!(entry.action, Action::Part { .. }))
}

fn is_comment(entry: &Entry) -> bool {
    entry.action == Action::Blank && entry.comment.is_some()
}

impl Translator {
    /// The part that a name calls in the current file.
    pub(super) fn part(&self, name: &Name) -> Option<usize> {
        self.parts.get(&name.key()).copied()
    }

    pub(super) fn define_part(
        &mut self,
        name: &Name,
        body: &Body,
        before: &[Entry],
        entry: &Entry,
    ) {
        let above = before.iter().rev().take(HEADING).take_while(|entry| is_comment(entry)).count();
        let heading = before[before.len() - above..].iter().chain([entry]).map(|it| &it.comment);
        let heading: Vec<_> =
            heading.chain([&body.comment]).flatten().map(|words| &**words).collect();
        self.parts.insert(name.key(), self.signatures.len());
        self.subroutine(&name.text, &heading, &body.entries);
    }

    /// A drawing that is used twice is translated once. The parts that it defines are its own.
    pub(super) fn use_drawing(&mut self, drawing: &Arc<UsedDrawing>) {
        let known = self.used.iter().find(|(known, _)| Arc::ptr_eq(known, drawing)).map(|it| it.1);
        let part = known.unwrap_or_else(|| {
            let (part, outer) = (self.signatures.len(), mem::take(&mut self.parts));
            let file = drawing.path.file_name().unwrap_or_default().to_string_lossy();
            self.subroutine(&drawing.name, &[&format!("The drawing {file}")], &drawing.entries);
            self.parts = outer;
            self.used.push((drawing.clone(), part));
            part
        });
        self.parts.insert(fold(&drawing.name), part);
    }

    fn subroutine(&mut self, name: &str, heading: &[&str], entries: &[Entry]) {
        let part = self.signatures.len();
        let outer = mem::replace(&mut self.routine, Subroutine::new(Some(part)));
        let [made, label, style] =
            ["made", "label", "style"].map(|it| self.routine.names.variable(it));
        let (name, parameters) = (self.subroutine_names.subroutine(name), Vec::new());
        self.signatures.push(Signature {
            name,
            parameters,
            made,
            label,
            style,
            is_recursive: false,
        });
        self.entries(entries);
        self.keep_names(entries.iter().filter_map(Entry::name));
        let mut out = Lines::at(1);
        heading.iter().for_each(|words| out.comment(words));
        let routine = mem::replace(&mut self.routine, outer);
        self.subroutines
            .push(out.text + &routine.finish(Some(&self.signatures[part]), &self.types));
    }

    /// A parameter of a part: an optional argument, in whose absence the sample is worked out.
    pub(super) fn argument(
        &mut self,
        part: usize,
        name: &Name,
        variable: &Variable,
        sample: &Expr,
        prompt: Option<&str>,
    ) {
        prompt.iter().for_each(|words| self.routine.lines.comment(words));
        let (before, sample) = self.branch(|this| this.term(sample));
        let kind = self.types.widen(&variable.type_key, sample.kind);
        let dummy = self.routine.names.variable(&format!("{name}_in"));
        // A formula must be worked out now, or an entry that only renamed it would draw it.
        let assignment = |value: Term| match kind {
            Type::Number => format!("{} = {}", variable.name, value.into_number()),
            Type::Boolean => format!("{} = {}", variable.name, value.into_type(kind)),
            _ => format!("{} = value_of({value})", variable.name),
        };
        let given = assignment(Term::atom(&dummy, kind, Constness::Harmless));
        let lines = &mut self.routine.lines;
        if before.is_empty() && sample.constness < Constness::MayFail && kind.is_intrinsic() {
            lines.statement(assignment(sample));
            lines.statement(format!("if (present({dummy})) {given}"));
        } else {
            lines.open(format!("if (present({dummy})) then"));
            lines.statement(given);
            lines.otherwise();
            lines.text += &before;
            lines.statement(assignment(sample));
            lines.close("end if");
        }
        let dummy = Variable { name: dummy, type_key: variable.type_key.clone() };
        self.signatures[part].parameters.push((name.key(), dummy));
    }
}
