//! Small questions about entries and names, which the edit buffer and the dialogues both ask.

use crate::kernel::entry::{Action, Control, Entry, Styling};
use crate::kernel::{Name, uses};

/// The line that gives the format, or the units.
pub(super) fn is_heading(entry: &Entry) -> bool {
    matches!(entry.action, Action::Format(_) | Action::Units(_))
}

pub(super) fn is_parameter(entry: &Entry) -> bool {
    matches!(entry.action, Action::Param { .. })
}

pub(super) fn is_decision(entry: &Entry) -> bool {
    entry.block().is_some_and(|block| matches!(block.control, Control::If { .. }))
}

pub(super) fn is_attribute(entry: &Entry) -> bool {
    entry.definition().is_some_and(|definition| definition.is_attribute)
}

pub(super) fn is_hidden(entry: &Entry) -> bool {
    entry.definition().is_some_and(|definition| definition.style.contains(&Styling::Hidden))
}

/// Whether it gives this name to a value.
pub(super) fn is_named(entry: &Entry, name: &Name) -> bool {
    entry.name().is_some_and(|own| own.is(&name.text))
}

/// Whether it, or an entry inside it, refers to this name from outside.
pub(super) fn refers_to(entry: &Entry, name: &Name) -> bool {
    uses::free_names(entry).iter().any(|used| used.is(&name.text))
}

/// How many entries one of its bodies has. A body that it lacks has none.
pub(super) fn body_length(entry: &Entry, body: usize) -> usize {
    entry.bodies().nth(body).map_or(0, |body| body.entries.len())
}

/// Where a new parameter goes: after the others, or else below the heading and the title comment. A comment
/// that a blank line separates from the title belongs to the entry under it.
pub(super) fn place_for_parameter(entries: &[Entry]) -> usize {
    let last = entries.iter().rposition(|entry| is_parameter(entry) || is_heading(entry));
    let (above, below) = entries.split_at(last.map_or(0, |last| last + 1));
    if above.last().is_some_and(is_parameter) {
        return above.len();
    }
    let notes = &below[..below.iter().take_while(|entry| entry.action == Action::Blank).count()];
    let has_title = above.iter().any(|it| it.action == Action::Blank && it.comment.is_some());
    let title = match notes.iter().rposition(|entry| entry.comment.is_none()) {
        Some(blank) => blank + 1,
        None if has_title => 0,
        None => notes.len(),
    };
    above.len() + title
}

/// The `L` of `L12`.
pub(super) fn without_number(name: &str) -> &str {
    name.trim_end_matches(|last: char| last.is_ascii_digit())
}
