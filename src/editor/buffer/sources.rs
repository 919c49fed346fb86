//! From what is drawn back to the entries and the numbers that it comes from. An entry is known by the
//! [`Cursor`] that stands before it.

use super::cursor::{self, Level};
use super::{Cursor, EditBuffer};
use crate::editor::entry_query::{is_decision, is_named, is_parameter};
use crate::kernel::entry::{Action, Content, Control, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Name, PrimitiveId};

/// Where an expression is written.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::editor) struct ExprPath {
    pub(in crate::editor) entry: Cursor,
    operand: usize,
    /// Which child to take, from the operand down.
    children: Vec<usize>,
}

impl ExprPath {
    pub(in crate::editor) fn operand(entry: &Cursor, operand: usize) -> Self {
        Self { entry: entry.clone(), operand, children: Vec::new() }
    }

    pub(in crate::editor) fn child(&self, index: usize) -> Self {
        let mut path = self.clone();
        path.children.push(index);
        path
    }

    /// The expression, in a copy of its entry.
    pub(in crate::editor) fn within<'a>(&self, entry: &'a mut Entry) -> &'a mut Expr {
        let (_, operand) = entry.operands_mut().swap_remove(self.operand);
        self.children.iter().fold(operand, |expr, &index| expr.children_mut().swap_remove(index))
    }
}

impl EditBuffer {
    pub(in crate::editor) fn entry_at(&self, place: &Cursor) -> &Entry {
        &cursor::body(&self.entries, &place.levels)[place.index]
    }

    pub(in crate::editor) fn expr_at(&self, path: &ExprPath) -> &Expr {
        let (_, operand) = self.entry_at(&path.entry).operands()[path.operand];
        path.children.iter().fold(operand, |expr, &index| expr.children()[index])
    }

    /// Changes an entry anywhere in the drawing. For use inside [`attempt`](Self::attempt).
    pub(in crate::editor) fn alter_at(&mut self, place: &Cursor, change: impl FnOnce(&mut Entry)) {
        let here = std::mem::replace(&mut self.cursor, place.clone());
        self.alter(place.depth(), place.index, change);
        self.cursor = here;
    }

    /// The innermost entry that is known to have made a primitive. What a part makes is its call's.
    pub(in crate::editor) fn source(&self, id: PrimitiveId) -> Cursor {
        let name = self.session.records()[id].name(self.session.program()).to_string();
        let mut place = Cursor::at(self.session.maker(id).min(self.cursor.position(0)));
        let labels = name.split('.').map(|label| label.split('[').next().unwrap_or(label));
        for label in labels.skip(usize::from(!is_nameless_decision(self.entry_at(&place)))) {
            match &self.labelled_inside(&place, label)[..] {
                [only] => place = only.clone(),
                _ => break,
            }
        }
        place
    }

    fn labelled_inside(&self, block: &Cursor, label: &str) -> Vec<Cursor> {
        let mut found = Vec::new();
        for (body, inside) in self.entry_at(block).bodies().enumerate() {
            for (index, entry) in inside.entries.iter().enumerate() {
                if is_nameless_decision(entry) {
                    found.extend(self.labelled_inside(&block.inside(body, index), label));
                } else if has_label(entry, label) {
                    found.push(block.inside(body, index));
                }
            }
        }
        found
    }

    /// The entry that gives a name, as seen from another. A loop's counter has none.
    pub(in crate::editor) fn definition_of(&self, name: &Name, from: &Cursor) -> Option<Cursor> {
        for depth in (0..=from.depth()).rev() {
            let levels: &[Level] = &from.levels[..depth];
            let earlier = &cursor::body(&self.entries, levels)[..from.position(depth)];
            if let Some(index) = earlier.iter().rposition(|entry| is_named(entry, name)) {
                return Some(Cursor { levels: levels.into(), ..Cursor::at(index) });
            }
            let (innermost, outer) = levels.split_last()?;
            match cursor::body(&self.entries, outer)[innermost.entry].block().map(|it| &it.control)
            {
                Some(Control::Count { counter: own, .. } | Control::Each { member: own, .. })
                    if own.is(&name.text) =>
                {
                    return None;
                }
                // A part sees only its own names.
                None => return None,
                Some(_) => {}
            }
        }
        None
    }

    /// What a name stands for, if it is a parameter's sample or a named value.
    pub(in crate::editor) fn value_of(&self, name: &Name, from: &Cursor) -> Option<ExprPath> {
        let place = self.definition_of(name, from)?;
        let entry = self.entry_at(&place);
        let is_value = is_parameter(entry)
            || entry.definition().is_some_and(|it| matches!(it.content, Content::Value(_)));
        is_value.then(|| ExprPath::operand(&place, 0))
    }

    /// The `connect` entries that speak of a line.
    pub(in crate::editor) fn connects_of(&self, line: &Cursor) -> Vec<Cursor> {
        let Some(name) = self.entry_at(line).name() else { return Vec::new() };
        let speaks = |entry: &Entry| {
            let exprs = || entry.operands().into_iter().flat_map(|(_, it)| it.descendants());
            matches!(entry.action, Action::Connect { .. })
                && exprs().filter_map(Expr::as_name).any(|other| other.is(&name.text))
        };
        let later = cursor::body(&self.entries, &line.levels).iter().enumerate().skip(line.index);
        later.filter(|(_, entry)| speaks(entry)).map(|(index, _)| line.moved_to(index)).collect()
    }

    /// The cursor, to come back to after parameters have been declared before it.
    pub(in crate::editor) fn bookmark(&self) -> Bookmark {
        let after = |depth| self.body_at(depth).len() - self.cursor.position(depth);
        Bookmark {
            cursor: self.cursor.clone(),
            after: (0..=self.cursor.depth()).map(after).collect(),
        }
    }

    /// For use inside [`attempt`](Self::attempt).
    pub(in crate::editor) fn return_to(&mut self, bookmark: &Bookmark) {
        self.cursor = bookmark.cursor.clone();
        for (depth, after) in bookmark.after.iter().enumerate() {
            *self.cursor.position_mut(depth) = self.body_at(depth).len() - after;
        }
    }
}

/// A place that keeps its meaning while entries are added before it.
#[derive(Debug)]
pub(in crate::editor) struct Bookmark {
    cursor: Cursor,
    /// How many entries follow it, at each depth.
    after: Vec<usize>,
}

/// It adds nothing to the names of what is inside it.
fn is_nameless_decision(entry: &Entry) -> bool {
    entry.name().is_none() && is_decision(entry)
}

/// Whether results and messages call an entry this.
fn has_label(entry: &Entry, label: &str) -> bool {
    match (entry.name(), entry.definition().map(|definition| &definition.content)) {
        (Some(name), _) => name.is(label),
        (None, Some(Content::Value(value))) => value.as_call().is_some_and(|(it, _)| it.is(label)),
        (None, Some(Content::Line(_))) => label == "line",
        (None, Some(Content::Block(_))) => label == "loop",
        (None, None) => false,
    }
}
