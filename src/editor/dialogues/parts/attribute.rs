//! Publishing an attribute, which in a part that calls itself may be worked out from itself (TexAO, section 5.2).

use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::dialogues::ask::{self, declare};
use crate::editor::dialogues::entries;
use crate::editor::state::EditorState;
use crate::geometry::Point;
use crate::kernel::entry::{Content, Entry};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Kind, Name};

const NAME: &str = "Name of the attribute";

pub(super) async fn publish(dialogue: &mut Dialogue) -> Flow<()> {
    let attribute = match dialogue.is_classic() {
        true => ask_for(dialogue, declare::is_taken).await?,
        false => ask_by_name(dialogue).await?,
    };
    dialogue.show_status(format!("Published {}", entries::title(&attribute)));
    Ok(dialogue.buffer.insert(attribute)?)
}

/// Asks for its value and then its name.
pub(super) async fn ask_for(
    dialogue: &mut Dialogue,
    is_taken: impl Fn(&EditorState, &Name) -> bool,
) -> Flow<Entry> {
    let shown = ask::any(dialogue, "Attribute").await?;
    Ok(publishing(&ask::name(dialogue, NAME, "", is_taken).await?, shown))
}

/// The name comes first. While the value is asked for, a placeholder follows the cursor, so that the
/// calls which the part makes of itself have the attribute already.
async fn ask_by_name(dialogue: &mut Dialogue) -> Flow<Entry> {
    let name = ask::name(dialogue, NAME, "", declare::is_taken).await?;
    dialogue
        .until_done(ask::kind_menu(&name.text), async |dialogue, reply| {
            let kind = ask::chosen_kind(&reply).ok_or(Stop::Up)?;
            let here = dialogue.buffer.cursor().clone();
            dialogue.buffer.insert(publishing(&name, placeholder(kind)))?;
            dialogue.buffer.go_to(here)?;
            let value = ask::of_kind(dialogue, &name.text, kind).await?;
            dialogue.buffer.remove_next()?;
            Ok(publishing(&name, value))
        })
        .await
}

fn placeholder(kind: Kind) -> Expr {
    match kind {
        Kind::Number => Expr::number(1.0),
        Kind::Point => Expr::at(Point::ORIGIN),
        Kind::Boolean => Form::Boolean(true).into(),
        Kind::Text => Expr::text(""),
        _ => Expr::call("axis", [Expr::at(Point::ORIGIN), Expr::number(0.0)]),
    }
}

pub(super) fn publishing(name: &Name, value: Expr) -> Entry {
    let mut entry = Entry::define(&name.text, Content::Value(value));
    entry.definition_mut().into_iter().for_each(|definition| definition.is_attribute = true);
    entry
}
