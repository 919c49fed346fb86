//! Hides an entity that something else still needs: the original of a copy, or what was deleted.
//!
//! The member of a set loop has no entry of its own, so the whole set is hidden, and the turns that a
//! decision passes by draw their member again (LIKE, section 5.4).

use foldhash::HashSet;

use crate::editor::buffer::{EditBuffer, EntryPlace, Reference};
use crate::editor::dialogue::{Flow, refused};
use crate::editor::entry_query::is_hidden;
use crate::geometry::Point;
use crate::kernel::entry::{Content, Control, Entry, Styling};
use crate::kernel::expr::Expr;
use crate::kernel::{Name, uses};

pub(super) fn hide(buffer: &mut EditBuffer, entity: &Reference) -> Flow<()> {
    let places = entries_of(buffer, &entity.expr)?;
    let set_loop = entity.expr.as_name().and_then(|name| Some(set_loop(buffer, name)?.0));
    let is_first_time =
        !places.iter().all(|&(depth, index)| is_hidden(&buffer.body_at(depth)[index]));
    buffer.attempt(|buffer| {
        for (depth, index) in places {
            buffer.alter(depth, index, hide_entry);
        }
        if let Some(depth) = set_loop.filter(|_| is_first_time) {
            (depth + 1..buffer.cursor().depth()).for_each(|it| pass_on(buffer, it, &entity.expr));
        }
    })?;
    Ok(())
}

pub(super) fn hide_entry(entry: &mut Entry) {
    if !is_hidden(entry) {
        entry.definition_mut().into_iter().for_each(|it| it.style.push(Styling::Hidden));
    }
}

/// Removes the hidden outermost entries that were needed only by some that have been deleted.
pub(super) fn remove_unused<'a>(
    buffer: &mut EditBuffer,
    deleted: impl Iterator<Item = &'a Entry>,
) -> Flow<()> {
    let keys =
        |entry: &Entry| uses::free_names(entry).into_iter().map(Name::key).collect::<Vec<_>>();
    let mut freed: HashSet<_> = deleted.flat_map(keys).collect();
    let (mut needed, mut unused) = (HashSet::default(), Vec::new());
    for (index, entry) in buffer.entries().iter().enumerate().rev() {
        let key = entry.name().map(Name::key).filter(|_| is_hidden(entry));
        if key.is_some_and(|key| freed.contains(&key) && !needed.contains(&key)) {
            freed.extend(keys(entry));
            unused.push(index);
        } else {
            needed.extend(keys(entry));
        }
    }
    Ok(buffer.attempt(|buffer| {
        unused.into_iter().for_each(|it| buffer.splice(0, it..it + 1, Vec::new()))
    })?)
}

/// The entries that draw an entity: its own, or those of its group or of the set that it stands for.
pub(super) fn entries_of(buffer: &EditBuffer, entity: &Expr) -> Flow<Vec<EntryPlace>> {
    let mut places = Vec::new();
    let (mut waiting, mut seen) = (vec![entity.clone()], HashSet::default());
    while let Some(expr) = waiting.pop() {
        if is_group(&expr) {
            waiting.extend(expr.children().into_iter().cloned());
            continue;
        }
        let name = expr.as_name().ok_or_else(|| match uses::names_in(&expr).first() {
            Some(whole) => refused(format!(
                "{expr} is part of {whole}; take all of {whole}, or change its entry"
            )),
            None => refused(format!("{expr} has no entry of its own here")),
        })?;
        if !seen.insert(name.key()) {
            continue;
        }
        if let Some((_, group)) = set_loop(buffer, name) {
            waiting.push(group.clone());
            continue;
        }
        let place = buffer.place_of(&expr);
        let entry = place.map(|(depth, index)| &buffer.body_at(depth)[index]);
        match entry.and_then(Entry::definition).map(|definition| &definition.content) {
            Some(Content::Value(value)) if value.as_name().is_some() || is_group(value) => {
                waiting.push(value.clone())
            }
            Some(_) => places.extend(place),
            None => return Err(refused(format!("{name} has no entry of its own here"))),
        }
    }
    Ok(places)
}

fn is_group(expr: &Expr) -> bool {
    expr.as_call().is_some_and(|(name, _)| name.is("group"))
}

/// The depth and the set of the open loop whose member has this name.
pub(super) fn set_loop<'a>(buffer: &'a EditBuffer, name: &Name) -> Option<(usize, &'a Expr)> {
    let sets = buffer.open_blocks().enumerate().filter_map(|(depth, entry)| {
        match &entry.block()?.control {
            Control::Each { member, group } if member.is(&name.text) => Some((depth, group)),
            _ => None,
        }
    });
    sets.last().filter(|(_, group)| !uses::names_in(group).iter().any(|it| it.is(&name.text)))
}

pub(super) fn is_member(buffer: &EditBuffer, entity: &Reference) -> bool {
    entity.expr.as_name().is_some_and(|name| set_loop(buffer, name).is_some())
}

/// Whether an entity was there before the innermost block's turn or branch began.
pub(super) fn is_outside_block(buffer: &EditBuffer, entity: &Reference) -> bool {
    let places = buffer.locate(uses::names_in(&entity.expr).into_iter().map(Name::key).collect());
    entity.expr.descendants().any(Expr::is_previous)
        || places.iter().any(|&(depth, _)| depth < buffer.cursor().depth())
}

/// An entity again, where it is.
pub(super) fn copy_of(entity: &Expr) -> Content {
    Content::Value(Expr::call("move", [entity.clone(), Expr::at(Point::ORIGIN)]))
}

/// If the open block at `depth` is a decision, draws a member in its other branch.
fn pass_on(buffer: &mut EditBuffer, depth: usize, member: &Expr) {
    let (level, copy) =
        (buffer.cursor().levels[depth], Entry::define(&buffer.fresh("G"), copy_of(member)));
    buffer.alter(depth, level.entry, |entry| {
        let Some(block) = entry.block_mut() else { return };
        if let Control::If { otherwise, .. } = &mut block.control {
            let other =
                if level.body == 0 { otherwise.get_or_insert_default() } else { &mut block.body };
            other.entries.push(copy);
        }
    });
}
