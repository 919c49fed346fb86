//! Visiting (EBP 1997, section 3.5): stepping through the entries, changing them, and redoing the rest.

use super::ask::pick::{ANYTHING, identify};
use super::entries::title;
use super::revise::{Purpose, Reviser};
use super::{ask, calls, delete, stepping};
use crate::editor::buffer::{Cursor, EditBuffer, Turn};
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::entry_query::{is_heading, refers_to};
use crate::editor::formula;
use crate::editor::question::{Keypad, Question, Rubberband};
use crate::editor::scene::Hit;
use crate::editor::state::EditorState;
use crate::kernel::entry::{Action, Control, Entry};
use crate::kernel::{Datum, Name, PrimitiveId, uses};
use crate::language::first_line;

const MENU: [(&str, &str); 8] = [
    ("Forward", "Replay the next entry, or go on from the end of a turn or a block."),
    ("Back", "Take back the last entry, or go back from the start of a turn or a block."),
    ("Into", "Go inside the next entry, if it is a block, a part or a call."),
    ("Restart", "Go to the start of the drawing."),
    ("Until", "Run until a picked entity is drawn."),
    ("Change", "Go through the next entry, and change its references and expressions."),
    ("Delete", "Delete the next entry. What refers to it is mended when you go on."),
    ("Go on", "Redo the rest of the drawing."),
];

/// Quitting it leaves the cursor where it is, so that what is drawn next is inserted there.
pub(super) async fn menu(dialogue: &mut Dialogue) -> Flow<()> {
    let menu = |state: &EditorState| {
        let next = next_shown(&state.buffer).map_or_else(
            || "at the end".into(),
            |(_, entry)| format!("next: {}", first_line(entry)),
        );
        let turn = stepping::position(&state.buffer).filter(|_| !state.is_classic());
        let turn = turn.map(|turn| turn + ", ").unwrap_or_default();
        Question {
            default: (!state.is_classic()).then_some('F'),
            help: "Quit leaves the cursor where it is, and new entries go there.".into(),
            ..Question::menu(format!("Inspect, {turn}{next}"), MENU)
        }
    };
    dialogue
        .repeat_menu(menu, async |dialogue, key| {
            match key {
                'B' => return back(dialogue),
                'R' => return restart(&mut dialogue.buffer),
                'U' => return until_picked(dialogue).await,
                'G' => return go_on(dialogue).await,
                _ => {}
            }
            let cursor = dialogue.buffer.cursor().clone();
            let Some((index, _)) = next_shown(&dialogue.buffer) else {
                return match key {
                    'F' if cursor.depth() > 0 => Ok(stepping::past_end(&mut dialogue.buffer)?),
                    _ => Err(refused("There is no next entry")),
                };
            };
            dialogue.buffer.go_to(cursor.moved_to(index))?;
            match key {
                'F' => step(dialogue).await,
                'I' => go_into(dialogue),
                'C' => {
                    if dialogue.is_classic() {
                        dialogue.buffer.go(Cursor::on_first_turn)?;
                    }
                    Reviser::new(Purpose::Change).next_entry(dialogue).await
                }
                _ => delete_next(dialogue),
            }
        })
        .await
}

/// Where the cursor is, for the title of the main menu.
pub(super) fn cursor_description(buffer: &EditBuffer) -> String {
    let Some(block) = buffer.enclosing() else {
        return next_shown(buffer)
            .map(|(_, next)| format!(", before {}", title(next)))
            .unwrap_or_default();
    };
    let cursor = buffer.cursor();
    let which = match (block.block().map(|block| &block.control), &cursor.turn) {
        (None, _) => "part",
        (Some(Control::If { .. }), _)
            if cursor.levels.last().is_some_and(|level| level.body == 1) =>
        {
            "false case of"
        }
        (Some(Control::If { .. }), _) => "true case of",
        (_, Turn::After(1..)) => "a later turn of",
        (_, Turn::On(turns)) if let Some(turn @ 2..) = turns.last() => &format!("turn {turn} of"),
        _ => "first turn of",
    };
    format!(", in {which} {}", title(block))
}

fn is_shown(entry: &Entry) -> bool {
    entry.action != Action::Blank && !is_heading(entry)
}

/// The next entry of the innermost body that does anything, with its index.
fn next_shown(buffer: &EditBuffer) -> Option<(usize, &Entry)> {
    buffer.body().iter().enumerate().skip(buffer.cursor().index).find(|(_, entry)| is_shown(entry))
}

/// Nothing may be inserted before the format and the units.
fn restart(buffer: &mut EditBuffer) -> Flow<()> {
    let heading = buffer.entries().iter().take_while(|entry| !is_shown(entry)).enumerate();
    let start = heading
        .filter(|(_, entry)| entry.action != Action::Blank)
        .last()
        .map_or(0, |(index, _)| index + 1);
    Ok(buffer.go_to(Cursor::at(start))?)
}

fn back(dialogue: &mut Dialogue) -> Flow<()> {
    let cursor = dialogue.buffer.cursor();
    let earlier = match dialogue.buffer.body()[..cursor.index].iter().rposition(is_shown) {
        Some(index) => cursor.moved_to(index),
        None if cursor.depth() > 0 => return Ok(stepping::before_start(&mut dialogue.buffer)?),
        None => return Err(refused("This is the start")),
    };
    Ok(dialogue.buffer.go_to(earlier)?)
}

fn go_into(dialogue: &mut Dialogue) -> Flow<()> {
    if dialogue.buffer.next_entry().is_none_or(|entry| entry.bodies().next().is_none()) {
        return match dialogue.is_classic() {
            true => Err(refused("The next entry is not a block or a part")),
            false => stepping::into_call(dialogue),
        };
    }
    let body = taken_branch(dialogue);
    if !dialogue.is_classic() && stepping::into_block(&mut dialogue.buffer, body).is_ok() {
        return Ok(());
    }
    Ok(dialogue.buffer.go(|cursor| cursor.inside(body, 0))?)
}

fn delete_next(dialogue: &mut Dialogue) -> Flow<()> {
    let cursor = dialogue.buffer.cursor().on_first_turn();
    let to_delete = dialogue.buffer.next_entry().cloned().ok_or(Stop::Up)?;
    dialogue.buffer.attempt(|buffer| {
        if let Action::Param { name, .. } = &to_delete.action {
            calls::pin(buffer, cursor.index, Some(name));
        }
        buffer.splice(cursor.depth(), cursor.index..cursor.index + 1, Vec::new());
        buffer.set_cursor(cursor);
    })?;
    if let Some(name) = to_delete.name() {
        delete::check_later_turns(&dialogue.buffer, |needed| needed.is(&name.text))?;
        if !dialogue.buffer.is_unknown(&name.text) && !users(&dialogue.buffer, name).is_empty() {
            return Err(refused(format!(
                "This {name} hides another, which later entries would then take for it; change them first"
            )));
        }
    }
    dialogue.show_status(format!("Deleted {}", title(&to_delete)));
    Ok(())
}

/// The indexes of the entries after the cursor that refer to a name.
fn users(buffer: &EditBuffer, name: &Name) -> Vec<usize> {
    let refers = |index: &usize| refers_to(&buffer.body()[*index], name);
    (buffer.cursor().index..buffer.body().len()).filter(refers).collect()
}

/// Replays the next entry. If it has lost a reference, asks for a replacement.
async fn step(dialogue: &mut Dialogue) -> Flow<()> {
    loop {
        let Err(fault) = dialogue.buffer.go(Cursor::forward) else { return Ok(()) };
        let entry = dialogue.buffer.next_entry().ok_or(Stop::Up)?;
        let lost = uses::free_names(entry)
            .into_iter()
            .find(|name| dialogue.buffer.is_unknown(&name.text))
            .cloned();
        let lost =
            lost.ok_or_else(|| refused(format!("{fault}. Change or Delete it under Inspect")))?;
        let choices = [
            ("Replace", "Give what takes its place, here and in all later entries."),
            ("Delete", "Delete this entry too."),
        ];
        let deleted = dialogue.until_done(
            Question::menu(format!("{} has lost {lost}", title(entry)), choices),
            async |dialogue, reply| {
                if reply.key() == 'D' {
                    return delete_next(dialogue).map(|()| true);
                }
                let new = ask::any(dialogue, &format!("In the place of {lost}")).await?;
                let (depth, users) =
                    (dialogue.buffer.cursor().depth(), users(&dialogue.buffer, &lost));
                dialogue.buffer.attempt(|buffer| {
                    users.into_iter().for_each(|index| {
                        buffer.alter(depth, index, |entry| formula::substitute(entry, &lost, &new))
                    })
                })?;
                Ok(false)
            },
        );
        if deleted.await? {
            return Ok(());
        }
    }
}

pub(super) async fn run_to_end_of_body(dialogue: &mut Dialogue) -> Flow<()> {
    let end = dialogue.buffer.body().len();
    if dialogue.buffer.go(|cursor| cursor.moved_to(end)).is_err() {
        while dialogue.buffer.next_entry().is_some() {
            step(dialogue).await?;
        }
    }
    Ok(())
}

/// Redoes the rest of the drawing. If an entry fails, what was done before it stays done.
pub(super) async fn go_on(dialogue: &mut Dialogue) -> Flow<()> {
    let outcome: Flow<()> = async {
        run_to_end_of_body(dialogue).await?;
        while dialogue.buffer.cursor().depth() > 0 {
            dialogue.buffer.go(Cursor::outside)?;
            run_to_end_of_body(dialogue).await?;
        }
        Ok(())
    }
    .await;
    outcome.or_else(|stop| {
        dialogue.show_refusal(stop);
        Ok(())
    })
}

/// Shows the whole drawing to pick from, and goes to just after the entry that drew the pick.
async fn until_picked(dialogue: &mut Dialogue) -> Flow<()> {
    dialogue.buffer.go_as_far_as_possible();
    let question =
        Question::prompt("Run until", Keypad::Bare, "Press on the entity, or type its name.")
            .with_rubberband(Rubberband::Pick);
    dialogue
        .until_done(question, async |dialogue, reply| {
            dialogue.scene();
            let hit = reply.press().and_then(|press| {
                dialogue.scene.hits(press.point, &dialogue.view).into_iter().next()
            });
            let reference = match hit {
                Some(Hit::Primitive(id)) => return after_drawing(&mut dialogue.buffer, id),
                Some(Hit::Named(reference)) => reference,
                None => identify(dialogue, &reply, ANYTHING).await?.reference,
            };
            let (_, index) = dialogue.buffer.place_of(&reference.expr).ok_or(Stop::Up)?;
            Ok(dialogue.buffer.go_to(Cursor::at(index + 1))?)
        })
        .await
}

/// Goes to the first place, on any turn of any block, by which a primitive has been drawn.
fn after_drawing(buffer: &mut EditBuffer, id: PrimitiveId) -> Flow<()> {
    let session = buffer.session();
    let (before, name) =
        (Cursor::at(session.maker(id)), session.records()[id].name(session.program()).to_string());
    let names: Vec<&str> = name.split('.').filter_map(|level| level.split('[').next()).collect();
    let mut places = Vec::new();
    places_after(&buffer.entries()[before.index], &before, &names, &mut places);
    let arrivals = places.into_iter().filter_map(|place| first_arrival(buffer, &place, id));
    let best = arrivals
        .min_by_key(|&(count, _)| count)
        .map_or_else(|| before.forward(), |(_, cursor)| cursor);
    buffer.go_to(best)?;
    if !buffer.is_classic() && buffer.cursor().depth() > 0 {
        let turn = Turn::On(buffer.session().state().turns.clone());
        buffer.go(|cursor| Cursor { turn, ..cursor.clone() })?;
    }
    Ok(())
}

/// Collects the places just after the entries with one of `names`, inside the block that follows `before`.
fn places_after(block: &Entry, before: &Cursor, names: &[&str], places: &mut Vec<Cursor>) {
    for (number, body) in block.bodies().enumerate() {
        for (index, entry) in body.entries.iter().enumerate() {
            let inner = before.inside(number, index);
            if entry.block().is_some() {
                places_after(entry, &inner, names, places);
            } else if entry.name().is_some_and(|name| names.contains(&&*name.text)) {
                places.push(inner.forward());
            }
        }
    }
}

/// The first arrival at a place by which a primitive exists, and how many exist then. Found by bisection.
fn first_arrival(
    buffer: &mut EditBuffer,
    place: &Cursor,
    id: PrimitiveId,
) -> Option<(usize, Cursor)> {
    let arrival = |passes: u32| Cursor { turn: Turn::After(passes), ..place.clone() };
    let mut count = |passes: u32| {
        buffer.go_to(arrival(passes)).ok().map(|()| buffer.session().records().primitives().len())
    };
    // Each pass draws at least one primitive, unless it draws none at all.
    let (mut low, mut high) = (0, id.index() as u32);
    while low < high {
        let middle = low.midpoint(high);
        if count(middle).is_some_and(|count| count <= id.index()) {
            low = middle + 1
        } else {
            high = middle
        }
    }
    Some((count(low).filter(|&count| count > id.index())?, arrival(low)))
}

/// The body of the next entry that the present values enter: 1 for an `else` branch, and otherwise 0.
pub(super) fn taken_branch(dialogue: &mut Dialogue) -> usize {
    let control =
        dialogue.buffer.next_entry().and_then(Entry::block).map(|block| block.control.clone());
    let Some(Control::If { condition, otherwise: Some(_) }) = control else { return 0 };
    usize::from(
        dialogue.buffer.probe(&condition).is_ok_and(|probe| probe.datum == Datum::Boolean(false)),
    )
}
