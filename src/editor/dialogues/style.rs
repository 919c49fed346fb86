//! Changing the pen, the line style or the layer of what is drawn: Style, which classic calls Edit.

use std::mem::discriminant;

use super::ask::calculator::calculate;
use super::ask::pick::select;
use super::{entries, hide};
use crate::editor::buffer::{EditBuffer, EntryPlace, Reference};
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::Question;
use crate::kernel::entry::{Entry, Styling};
use crate::kernel::{Fault, Kind, LineStyle, uses};

const MENU: [(&str, &str); 5] = [
    ("Pen", "Which of the plotter's pens draws it."),
    ("Style of line", "Solid, dashed, dotted or chain."),
    ("Layer", "A name by which it can be hidden here, or chosen for output."),
    ("Construction", "Seen here and never plotted."),
    ("Drawn", "Plotted, after all."),
];

pub(super) async fn restyle(dialogue: &mut Dialogue) -> Flow<()> {
    let title = if dialogue.is_classic() { "Edit" } else { "Style" };
    let chosen = select(dialogue, title).await?;
    dialogue.highlight_selection(&chosen);
    dialogue
        .until_done(Question::menu(title, MENU), async |dialogue, reply| {
            let styling = styling(dialogue, reply.key()).await?;
            let buffer = &mut dialogue.buffer;
            match buffer.is_classic() {
                true => restyle_own_entries(buffer, &chosen, &styling)?,
                false => chosen.iter().try_for_each(|it| restyle_one(buffer, it, &styling))?,
            }
            dialogue.show_status(format!("Now with {styling}"));
            Ok(())
        })
        .await
}

async fn styling(dialogue: &mut Dialogue, key: char) -> Flow<Styling> {
    Ok(match key {
        'P' => Styling::Pen(calculate(dialogue, Kind::Number, "Pen").await?),
        'L' => Styling::Layer(calculate(dialogue, Kind::Text, "Layer").await?),
        'S' => {
            let styles = LineStyle::ALL.map(|style| (style.word().into(), style));
            Styling::Line(dialogue.one_labelled("Style of line", styles).await?)
        }
        'C' => Styling::Construction,
        _ => Styling::Plotted,
    })
}

/// Classic does not look inside a group or a set, and its captures rely on that being refused.
fn restyle_own_entries(
    buffer: &mut EditBuffer,
    chosen: &[Reference],
    styling: &Styling,
) -> Flow<()> {
    let places =
        buffer.locate(chosen.iter().filter_map(|it| Some(it.expr.as_name()?.key())).collect());
    let parts = uses::Parts::of(buffer.entries());
    let mut own = places.iter().map(|&(depth, index)| &buffer.body_at(depth)[index]);
    if let Some(other) = own.find(|entry| !parts.entry_draws(entry)) {
        return Err(draws_nothing(entries::title(other)));
    }
    if places.len() < chosen.len() {
        return Err(refused("Only what has an entry of its own here can be edited"));
    }
    Ok(apply_at(buffer, &places, styling)?)
}

/// The member of a set loop is drawn again if its style is not the same on every turn.
fn restyle_one(buffer: &mut EditBuffer, entity: &Reference, styling: &Styling) -> Flow<()> {
    let places = hide::entries_of(buffer, &entity.expr)?;
    if places.is_empty() {
        return Err(draws_nothing(entity.expr.to_string()));
    }
    let Some((depth, _)) = entity.expr.as_name().and_then(|name| hide::set_loop(buffer, name))
    else {
        return Ok(apply_at(buffer, &places, styling)?);
    };
    if depth + 1 == buffer.cursor().depth() && apply_at(buffer, &places, styling).is_ok() {
        return Ok(());
    }
    let mut copy = Entry::define(&buffer.fresh("G"), hide::copy_of(&entity.expr));
    apply(styling, &mut copy);
    buffer.insert(copy)?;
    hide::hide(buffer, entity)
}

fn draws_nothing(name: String) -> Stop {
    refused(format!("{name} draws nothing itself; select what is drawn"))
}

fn apply_at(
    buffer: &mut EditBuffer,
    places: &[EntryPlace],
    styling: &Styling,
) -> Result<(), Fault> {
    buffer.attempt(|buffer| {
        for &(depth, index) in places {
            buffer.alter(depth, index, |entry| apply(styling, entry));
        }
    })
}

fn apply(styling: &Styling, entry: &mut Entry) {
    let Some(definition) = entry.definition_mut() else { return };
    let is_purpose =
        |styling: &Styling| matches!(styling, Styling::Construction | Styling::Plotted);
    let was_construction = definition.style.contains(&Styling::Construction);
    definition.style.retain(|old| {
        discriminant(old) != discriminant(styling) && !(is_purpose(old) && is_purpose(styling))
    });
    if !(was_construction && *styling == Styling::Plotted) {
        definition.style.push(styling.clone());
    }
}
