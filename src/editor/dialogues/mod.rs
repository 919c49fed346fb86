//! The menu tree: the thesis's (appendix B), and the rest of the product around it.

mod blocks;
mod calculator;
mod calls;
mod construct;
mod decisions;
mod edit;
mod extract;
mod file;
mod line;
mod loops;
mod parameters;
mod particular;
mod parts;
mod pick;
mod point;
mod revise;
mod solution;
mod value;
mod view;
mod visit;

pub(super) use self::file::{quit, recover, save};
use super::question::Question;
use super::screen::Ink;
use super::talk::{Flow, Talk, refused};
use crate::kernel::entry::Styling;

const MAIN: [(&str, &str); 18] = [
    ("Line", "Add a line."),
    ("Construction line", "Add a line that is seen here and never plotted."),
    ("Float connect", "Join a floating end to another line."),
    ("Shape", "Add a circle, an arc, a point, text, a dimension or a part."),
    ("Group", "Move, rotate, mirror or scale a copy, or name a group."),
    ("Delete", "Delete an entity, and what depends on it."),
    ("Edit", "Change an entity's pen, line style or layer."),
    ("Undo", "Take back the last action."),
    ("Again", "Redo what was undone."),
    ("Parameters", "Change, add and store the values that the drawing leaves open."),
    ("Blocks", "Show a loop or a decision by drawing it."),
    ("My parts", "Make, place, save and load parts."),
    ("Inspect", "Step through the entries, and change them on the way."),
    ("View", "Zoom, pan, grid, layers, tracing and sound."),
    ("Redraw", "Paint the screen again."),
    ("Output", "Supply values, see the particular drawing, and plot it."),
    ("Write", "Save the drawing."),
    ("Quit", "Leave the editor."),
];

/// One action, chosen from the main menu.
pub(super) async fn main_menu(talk: &mut Talk) -> Flow<()> {
    let members: Vec<_> =
        talk.bench.members().flat_map(|member| talk.bench.figures(member)).collect();
    talk.light(members, Ink::Selection);
    let menu = Question::menu(format!("Main menu{}", visit::whereabouts(&talk.bench)), MAIN);
    talk.until_done(Question { is_at_rest: true, ..menu }, async |talk, reply| match reply.key() {
        'L' => line::add(talk, &[]).await,
        'C' => line::add(talk, &[Styling::Construction]).await,
        'F' => line::float_connect(talk).await,
        'S' => construct::shape_menu(talk).await,
        'G' => construct::group_menu(talk).await,
        'D' => edit::delete(talk).await,
        'E' => edit::restyle(talk).await,
        'U' => undo(talk).await,
        'A' => redo(talk).await,
        'P' => parameters::menu(talk).await,
        'B' => blocks::menu(talk).await,
        'M' => parts::menu(talk).await,
        'I' => visit::menu(talk).await,
        'V' => view::menu(talk).await,
        'O' => particular::output(talk).await,
        'W' => file::save_as(talk).await,
        'Q' => quit(talk).await,
        _ => {
            talk.wants_redraw = true;
            Ok(())
        }
    })
    .await
}

pub(super) async fn undo(talk: &mut Talk) -> Flow<()> {
    talk.bench.undo().then(|| talk.say("Undone")).ok_or_else(|| refused("Nothing to undo"))
}

pub(super) async fn redo(talk: &mut Talk) -> Flow<()> {
    talk.bench.redo().then(|| talk.say("Redone")).ok_or_else(|| refused("Nothing to redo"))
}
