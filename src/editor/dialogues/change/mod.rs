//! Changing what is drawn by pointing at it: a press selects an entity for typing, a drag moves the
//! number that places it, and the panel works on the parameters.

mod call;
mod drag;
mod fields;
mod grips;
mod numbers;
pub(in crate::editor) mod parameter;
mod select;

use self::grips::Grip;
use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::question::{Question, Reply};
use crate::editor::screen::{Mark, Pointer};
use crate::editor::state::EditorState;
use crate::geometry::Point;

/// How far a held stylus must move to begin a drag, in pixels.
const DRAG_THRESHOLD: f64 = 4.0;

/// Follows up a press in the drawing at the main menu.
pub(super) async fn pressed(dialogue: &mut Dialogue, mut at: Point) -> Flow<()> {
    let mut selected = None;
    loop {
        if let Some(to) = held(dialogue, at).await? {
            return drag::drag(dialogue, at, to).await;
        }
        selected = select::under(dialogue, at, selected);
        let Some(id) = selected else { return Ok(()) };
        match select::edit(dialogue, id, at).await? {
            Some(next_press) => at = next_press,
            None => return Ok(()),
        }
    }
}

/// Lights what a press would select, and marks the end, the corner or the centre that a drag would move.
pub(in crate::editor) fn show_grip(state: &mut EditorState, at: Point, pointer: &mut Pointer) {
    let Some(id) = select::under(state, at, None) else { return };
    pointer.highlights.extend(state.scene.item(id).map(|item| item.figure.clone()));
    pointer.label = state.buffer.label(id).to_string();
    pointer.mark = grips::points_near(state, at).first().and_then(|&(id, grip)| {
        let mark = if grip == Grip::Centre { Mark::Circle } else { Mark::Square };
        Some((grip.place_on(grips::shape_of(state, id))?, mark))
    });
}

/// Waits until the stylus is let go, or else gives where it has been dragged to.
async fn held(dialogue: &mut Dialogue, at: Point) -> Flow<Option<Point>> {
    let unchanged = Question { follows_stylus: true, ..dialogue.question.clone() };
    while let Reply::Dragged(press) = dialogue.ask(unchanged.clone()).await? {
        if press.point.distance(at) > DRAG_THRESHOLD * dialogue.view.pixel() {
            return Ok(Some(press.point));
        }
    }
    Ok(None)
}
