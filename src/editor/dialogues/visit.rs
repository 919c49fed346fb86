//! Visiting (EBP 1997, section 3.5): stepping through the entries, changing them, and redoing the rest.

use super::pick::{ANYTHING, identify};
use super::revise::{Purpose, Reviser};
use super::{calls, decisions, edit, value};
use crate::editor::desk::Desk;
use crate::editor::question::{Band, Pad, Question};
use crate::editor::scene::Hit;
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::{Cursor, Turn, Workbench};
use crate::kernel::entry::{Action, Control, Entry};
use crate::kernel::{Name, PrimitiveId, uses};
use crate::language::first_line;

const MENU: [(&str, &str); 8] = [
    ("Forward", "Replay the next entry, or leave a block at its end."),
    ("Back", "Take back the last entry, or leave a block at its start."),
    ("Into", "Go inside the next entry, if it is a block or a part."),
    ("Restart", "Go to the start of the drawing."),
    ("Until", "Run until a picked entity is drawn."),
    ("Change", "Go through the next entry, and change its references and expressions."),
    ("Delete", "Delete the next entry. What refers to it is mended when you go on."),
    ("Go on", "Redo the rest of the drawing."),
];

/// Quitting it leaves the cursor where it is, so that what is drawn next is inserted there.
pub(super) async fn menu(talk: &mut Talk) -> Flow<()> {
    let menu = |desk: &Desk| {
        let next = next_shown(&desk.bench).map_or_else(
            || "at the end".into(),
            |(_, entry)| format!("next: {}", first_line(entry)),
        );
        Question {
            help: "Quit leaves the cursor where it is, and new entries go there.".into(),
            ..Question::menu(format!("Inspect, {next}"), MENU)
        }
    };
    talk.stay_in(menu, async |talk, key| {
        match key {
            'B' => return back(talk),
            'R' => return restart(&mut talk.bench),
            'U' => return until_picked(talk).await,
            'G' => return go_on(talk).await,
            _ => {}
        }
        let cursor = talk.bench.cursor().clone();
        let Some((index, _)) = next_shown(&talk.bench) else {
            let leaves = key == 'F' && cursor.depth() > 0;
            return if leaves {
                Ok(talk.bench.go_to(cursor.outside().forward())?)
            } else {
                Err(refused("There is no next entry"))
            };
        };
        talk.bench.go_to(cursor.moved_to(index))?;
        match key {
            'F' => step(talk).await,
            'I' => go_into(talk),
            'C' => {
                talk.bench.go_to(Cursor { turn: Turn::First, ..cursor.moved_to(index) })?;
                Reviser::new(Purpose::Change).next_entry(talk).await
            }
            _ => delete_next(talk),
        }
    })
    .await
}

/// What to call an entry in a title.
pub(super) fn title(entry: &Entry) -> String {
    entry
        .name()
        .map(Name::to_string)
        .or(entry.part_name().map(String::from))
        .unwrap_or_else(|| first_line(entry))
}

/// Where the cursor is, for the title of the main menu.
pub(super) fn whereabouts(bench: &Workbench) -> String {
    let Some(block) = bench.enclosing() else {
        return next_shown(bench)
            .map(|(_, next)| format!(", before {}", title(next)))
            .unwrap_or_default();
    };
    let cursor = bench.cursor();
    let which = match (block.block().map(|block| &block.control), &cursor.turn) {
        (None, _) => "part",
        (Some(Control::If { .. }), _)
            if cursor.levels.last().is_some_and(|level| level.body == 1) =>
        {
            "false case of"
        }
        (Some(Control::If { .. }), _) => "true case of",
        (_, Turn::After(1..)) => "a later turn of",
        _ => "first turn of",
    };
    format!(", in {which} {}", title(block))
}

fn is_shown(entry: &Entry) -> bool {
    !matches!(entry.action, Action::Blank | Action::Format(_) | Action::Units(_))
}

/// The next entry of the innermost body that does anything, with its index.
fn next_shown(bench: &Workbench) -> Option<(usize, &Entry)> {
    bench.body().iter().enumerate().skip(bench.cursor().index).find(|(_, entry)| is_shown(entry))
}

/// Nothing may be inserted before the format and the units.
fn restart(bench: &mut Workbench) -> Flow<()> {
    let heading = bench.entries().iter().take_while(|entry| !is_shown(entry)).enumerate();
    let start = heading
        .filter(|(_, entry)| entry.action != Action::Blank)
        .last()
        .map_or(0, |(index, _)| index + 1);
    Ok(bench.go_to(Cursor::at(start))?)
}

fn back(talk: &mut Talk) -> Flow<()> {
    let cursor = talk.bench.cursor();
    let earlier = match talk.bench.body()[..cursor.index].iter().rposition(is_shown) {
        Some(index) => cursor.moved_to(index),
        None if cursor.depth() > 0 => cursor.outside(),
        None => return Err(refused("This is the start")),
    };
    Ok(talk.bench.go_to(earlier)?)
}

fn go_into(talk: &mut Talk) -> Flow<()> {
    if talk.bench.next_entry().is_none_or(|entry| entry.bodies().next().is_none()) {
        return Err(refused("The next entry is not a block or a part"));
    }
    let body = decisions::taken_branch(talk);
    Ok(talk.bench.go(|cursor| cursor.inside(body, 0))?)
}

fn delete_next(talk: &mut Talk) -> Flow<()> {
    let cursor = Cursor { turn: Turn::First, ..talk.bench.cursor().clone() };
    let doomed = talk.bench.next_entry().cloned().ok_or(Stop::Up)?;
    talk.bench.attempt(|bench| {
        if let Action::Param { name, .. } = &doomed.action {
            calls::pin(bench, cursor.index, Some(name));
        }
        bench.splice(cursor.depth(), cursor.index..cursor.index + 1, Vec::new());
        bench.set_cursor(cursor);
    })?;
    if let Some(name) = doomed.name() {
        edit::check_later_turns(&talk.bench, |needed| needed.is(&name.text))?;
        if !talk.bench.is_unknown(&name.text) && !users(&talk.bench, name).is_empty() {
            return Err(refused(format!(
                "This {name} hides another, which later entries would then take for it; change them first"
            )));
        }
    }
    talk.say(format!("Deleted {}", title(&doomed)));
    Ok(())
}

/// The indexes of the entries after the cursor that refer to a name.
fn users(bench: &Workbench, name: &Name) -> Vec<usize> {
    let refers = |index: &usize| {
        uses::free_names(&bench.body()[*index]).iter().any(|used| used.is(&name.text))
    };
    (bench.cursor().index..bench.body().len()).filter(refers).collect()
}

/// Replays the next entry. If it has lost a reference, asks for a replacement.
async fn step(talk: &mut Talk) -> Flow<()> {
    loop {
        let Err(fault) = talk.bench.go(Cursor::forward) else { return Ok(()) };
        let entry = talk.bench.next_entry().ok_or(Stop::Up)?;
        let lost = uses::free_names(entry)
            .into_iter()
            .find(|name| talk.bench.is_unknown(&name.text))
            .cloned();
        let lost =
            lost.ok_or_else(|| refused(format!("{fault}. Change or Delete it under Inspect")))?;
        let choices = [
            ("Replace", "Give what takes its place, here and in all later entries."),
            ("Delete", "Delete this entry too."),
        ];
        let deleted = talk.until_done(
            Question::menu(format!("{} has lost {lost}", title(entry)), choices),
            async |talk, reply| {
                if reply.key() == 'D' {
                    return delete_next(talk).map(|()| true);
                }
                let new = value::any(talk, &format!("In the place of {lost}")).await?;
                let (depth, users) = (talk.bench.cursor().depth(), users(&talk.bench, &lost));
                talk.bench.attempt(|bench| {
                    users.into_iter().for_each(|index| {
                        bench.alter(depth, index, |entry| uses::substitute(entry, &lost, &new))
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

pub(super) async fn run_to_end_of_body(talk: &mut Talk) -> Flow<()> {
    let end = talk.bench.body().len();
    if talk.bench.go(|cursor| cursor.moved_to(end)).is_err() {
        while talk.bench.next_entry().is_some() {
            step(talk).await?;
        }
    }
    Ok(())
}

/// Redoes the rest of the drawing. If an entry fails, what was done before it stays done.
pub(super) async fn go_on(talk: &mut Talk) -> Flow<()> {
    let outcome: Flow<()> = async {
        run_to_end_of_body(talk).await?;
        while talk.bench.cursor().depth() > 0 {
            talk.bench.go(Cursor::outside)?;
            run_to_end_of_body(talk).await?;
        }
        Ok(())
    }
    .await;
    outcome.or_else(|stop| {
        talk.explain(stop);
        Ok(())
    })
}

/// Shows the whole drawing to pick from, and goes to just after the entry that drew the pick.
async fn until_picked(talk: &mut Talk) -> Flow<()> {
    talk.bench.go_as_far_as_possible();
    let question =
        Question::prompt("Run until", Pad::Bare, "Press on the entity, or type its name.")
            .with_band(Band::Pick);
    talk.until_done(question, async |talk, reply| {
        talk.scene();
        let hit = reply
            .press()
            .and_then(|press| talk.scene.hits(press.point, &talk.view).into_iter().next());
        let reference = match hit {
            Some(Hit::Primitive(id)) => return after_drawing(&mut talk.bench, id),
            Some(Hit::Landmark(reference)) => reference,
            None => identify(talk, &reply, ANYTHING).await?.reference,
        };
        let (_, index) = talk
            .bench
            .locate(reference.expr.as_name().map(Name::key).into_iter().collect())
            .pop()
            .ok_or(Stop::Up)?;
        Ok(talk.bench.go_to(Cursor::at(index + 1))?)
    })
    .await
}

/// Goes to the first place, on any turn of any block, by which a primitive has been drawn.
fn after_drawing(bench: &mut Workbench, id: PrimitiveId) -> Flow<()> {
    let session = bench.session();
    let (before, name) =
        (Cursor::at(session.maker(id)), session.records()[id].name(session.program()).to_string());
    let names: Vec<&str> = name.split('.').filter_map(|level| level.split('[').next()).collect();
    let mut places = Vec::new();
    places_after(&bench.entries()[before.index], &before, &names, &mut places);
    let arrivals = places.into_iter().filter_map(|place| first_arrival(bench, &place, id));
    let best = arrivals
        .min_by_key(|&(count, _)| count)
        .map_or_else(|| before.forward(), |(_, cursor)| cursor);
    Ok(bench.go_to(best)?)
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
    bench: &mut Workbench,
    place: &Cursor,
    id: PrimitiveId,
) -> Option<(usize, Cursor)> {
    let arrival = |passes: u32| Cursor { turn: Turn::After(passes), ..place.clone() };
    let mut count = |passes: u32| {
        bench.go_to(arrival(passes)).ok().map(|()| bench.session().records().primitives().len())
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
