//! Adding an entry and saying so, and what to call an entry.

use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::figure::Figure;
use crate::kernel::Name;
use crate::kernel::entry::{Action, Content, Entry, Styling};
use crate::kernel::expr::Expr;
use crate::language::first_line;

/// Adds an entry under the next name with this stem, and says so.
pub(super) fn add(
    dialogue: &mut Dialogue,
    stem: &str,
    content: Content,
    style: &[Styling],
) -> Flow<()> {
    let name = dialogue.buffer.fresh(stem);
    let mut entry = Entry::define(&name, content);
    entry.definition_mut().into_iter().for_each(|definition| definition.style = style.into());
    dialogue.buffer.insert(entry)?;
    let added = dialogue.buffer.named(&name);
    let figures = dialogue.figures_of(added.as_slice());
    let window = dialogue.view.window();
    let in_view = figures
        .iter()
        .filter_map(Figure::bounds)
        .all(|bounds| window.contains(bounds.min) && window.contains(bounds.max));
    dialogue.show_status(format!(
        "Added {name}{}",
        if in_view { "" } else { "; Home brings it into view" }
    ));
    Ok(())
}

/// Adds a float connect, and says so.
pub(super) fn connect(dialogue: &mut Dialogue, line: Expr, to: Expr) -> Flow<()> {
    let status = format!("Connected {line} to {to}");
    dialogue.buffer.insert(Action::Connect { line, to }.into())?;
    dialogue.show_status(status);
    Ok(())
}

/// What to call an entry in a title.
pub(super) fn title(entry: &Entry) -> String {
    entry
        .name()
        .map(Name::to_string)
        .or(entry.part_name().map(String::from))
        .unwrap_or_else(|| first_line(entry))
}
