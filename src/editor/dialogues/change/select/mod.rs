//! A selected entity: its entry is shown, and typing replaces one of its values.

mod dimension;

use super::fields::{self, EntryField, FieldTarget};
use super::{grips, parameter};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::ask::{calculator, place, typed};
use crate::editor::dialogues::delete::delete_entity;
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::editor::state::EditorState;
use crate::editor::typing::with_decimal_points;
use crate::geometry::Point;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Datum, Kind, PrimitiveId, Value, Word, fold};
use crate::language::first_line;

const HELP: &str = "Type another value, a formula, or name=value for a new parameter, and Enter. A \
                    second press on the same place selects what lies underneath.";

/// Stands for a line break of a text, since a prompt has only one line.
const LINE_BREAK: &str = "↵";

/// What a press selects: the nearest entity, or the next after the one that is selected already.
pub(super) fn under(
    state: &mut EditorState,
    at: Point,
    selected: Option<PrimitiveId>,
) -> Option<PrimitiveId> {
    let mut near = grips::primitives_near(state, at);
    if near.is_empty() {
        near.extend(grips::points_near(state, at).into_iter().map(|(id, _)| id));
    }
    let next = near.iter().position(|&id| Some(id) == selected).map_or(0, |index| index + 1);
    near.get(next).or(near.first()).copied()
}

/// Goes through the values of what was pressed `at` a place. Gives the next press, if that is what ends it.
pub(super) async fn edit(
    dialogue: &mut Dialogue,
    id: PrimitiveId,
    at: Point,
) -> Flow<Option<Point>> {
    let (mut index, mut retyped) = (0, None);
    // A value that is taken with Tab may leave the drawing with fewer entities.
    while let Some(primitive) = dialogue.buffer.session().records().primitives().get(id.index()) {
        let fields =
            fields::all(&dialogue.buffer, &dialogue.buffer.source(id), &primitive.shape, at);
        let field = fields
            .get(index % fields.len().max(1))
            .ok_or_else(|| refused("It has no value to change"))?;
        let mut question = question(dialogue, id, field);
        let old = question.typed.clone();
        question.typed = retyped.take().unwrap_or(question.typed);
        let reply = dialogue.ask(question).await?;
        let typed = match &reply {
            Reply::Pressed(press) => return Ok(Some(press.point)),
            Reply::Key('D') => return delete(dialogue, id).await.map(|()| None),
            Reply::Key('F') => opposite(&old).into(),
            _ => dialogue.question.typed.clone(),
        };
        let before = dialogue.buffer.savepoint();
        let outcome = match typed == old || typed.is_empty() {
            true => Ok(()),
            false => replace(dialogue, id, meant(&fields, field, &typed), &typed).await,
        };
        match (outcome, reply) {
            (Err(stop), _) => {
                dialogue.buffer.roll_back(before);
                dialogue.show_refusal(stop);
                retyped = Some(typed);
            }
            (Ok(()), Reply::Key('N')) => {
                dialogue.buffer.commit();
                index += 1;
            }
            (Ok(()), _) => break,
        }
    }
    Ok(None)
}

fn question(state: &mut EditorState, id: PrimitiveId, field: &EntryField) -> Question {
    let name = state.buffer.entry_at(&field.entry).name();
    let figures = match name.and_then(|it| state.buffer.value(&it.text)) {
        Some(group @ Value::Group(_)) => state.buffer.figures(group),
        _ => state.figures(&Value::Primitive(id)),
    };
    let entry = state.buffer.entry_at(&field.entry);
    let shown = field.shown.as_ref().map(|expr| match (&expr.form, expr.to_string()) {
        (Form::Text(_), quoted) => as_typed(&quoted[1..quoted.len() - 1]),
        (_, written) => written,
    });
    let omitted = if matches!(field.target, FieldTarget::Omitted(_)) { " (left out)" } else { "" };
    let title = match entry.name() {
        Some(name) => format!("{name} {}{omitted}", field.label),
        None => format!("{}{omitted}", field.label),
    };
    let keypad = if matches!(field.kind, Kind::Number | Kind::Point) {
        Keypad::Short
    } else {
        Keypad::Letters
    };
    let mut question = Question::prompt(title, keypad, HELP)
        .with_choice("Next (Tab)", "The entry's next value. What has been typed is taken first.");
    if shown.as_deref().is_some_and(|shown| opposite(shown) != shown) {
        question = question.with_choice("Flip", "The other side, solution or truth.");
    }
    let question = question
        .with_choice("Delete", "Delete it. The Delete key does the same.")
        .with_default_answer(shown.unwrap_or_default())
        .with_rubberband(Rubberband::Pick);
    let note = first_line(entry);
    Question {
        is_idle: true,
        selects: true,
        note,
        ..question.highlighting(figures, Colour::Selection)
    }
}

/// A text without its escapes.
fn as_typed(escaped: &str) -> String {
    let between_backslashes = escaped.split(r"\\");
    let plain = between_backslashes.map(|it| it.replace(r#"\""#, "\"").replace(r"\n", LINE_BREAK));
    plain.collect::<Vec<_>>().join(r"\")
}

/// What is inside a block or a call goes with all of it.
async fn delete(dialogue: &mut Dialogue, id: PrimitiveId) -> Flow<()> {
    let reference = dialogue.buffer.refer_to(id)?;
    let whole = reference.descendants().find_map(Expr::as_name);
    let whole = whole.and_then(|name| dialogue.buffer.named(&name.text));
    delete_entity(dialogue, whole.ok_or_else(|| refused("It has no entry of its own"))?).await
}

fn opposite(word: &str) -> &str {
    let pairs = [
        ["left", "right"],
        ["inside", "outside"],
        ["first", "second"],
        ["round", "sharp"],
        ["true", "false"],
    ];
    let other =
        |[a, b]: [&'static str; 2]| [(a, b), (b, a)].into_iter().find(|(own, _)| fold(word) == own);
    pairs.into_iter().find_map(other).map_or(word, |(_, other)| other)
}

/// A side word is for the first value that takes one, and `d=5` for a part's own `d`.
fn meant<'a>(fields: &'a [EntryField], current: &'a EntryField, typed: &str) -> &'a EntryField {
    let is_word = Word::SPELLINGS.iter().any(|(word, _)| fold(typed.trim()) == word);
    let name = typed.split_once('=').map(|(name, _)| fold(name.trim()));
    let is_meant = |field: &&EntryField| match &field.target {
        _ if is_word => field.kind == Kind::Word,
        FieldTarget::Omitted(Some(own)) => Some(own.key()) == name,
        _ => false,
    };
    let other = [current].into_iter().chain(fields).find(is_meant);
    other.filter(|_| current.kind != Kind::Text).unwrap_or(current)
}

async fn replace(
    dialogue: &mut Dialogue,
    id: PrimitiveId,
    field: &EntryField,
    typed: &str,
) -> Flow<()> {
    if let FieldTarget::Measured = field.target {
        return dimension::drive(dialogue, id, typed).await;
    }
    write(dialogue, field, typed).await
}

/// A new name alone takes `sample`.
pub(super) async fn read(
    dialogue: &mut Dialogue,
    text: &str,
    kind: Kind,
    sample: Option<f64>,
) -> Flow<Expr> {
    let assigned =
        if kind == Kind::Text { None } else { parameter::assign(&mut dialogue.buffer, text)? };
    let text = assigned.unwrap_or(text);
    match kind {
        Kind::Number => {
            typed::number(dialogue, &with_decimal_points(text).map_err(refused)?, sample).await
        }
        Kind::Point => place::read_alone(dialogue, text).await,
        Kind::Text => calculator::accept(dialogue, &text.replace(LINE_BREAK, "\n"), kind).await,
        _ => calculator::accept(dialogue, text, kind).await,
    }
}

/// Reads what was typed where the entry stands, so that it sees what the entry sees, and a new parameter
/// comes before it.
pub(super) async fn write(dialogue: &mut Dialogue, field: &EntryField, typed: &str) -> Flow<()> {
    write_with(dialogue, field, typed, None, |expr| expr).await
}

/// The same, where `stored` makes what is written from what is typed, and a new name stands for `sample`.
pub(super) async fn write_with(
    dialogue: &mut Dialogue,
    field: &EntryField,
    typed: &str,
    sample: Option<f64>,
    stored: impl FnOnce(Expr) -> Expr,
) -> Flow<()> {
    let bookmark = dialogue.buffer.bookmark();
    dialogue.buffer.go_to(field.entry.clone())?;
    let now = field.shown.as_ref().and_then(|shown| dialogue.buffer.probe(shown).ok());
    let now =
        now.and_then(|probe| if let Datum::Number(it) = probe.datum { Some(it) } else { None });
    let new = stored(read(dialogue, typed, field.kind, sample.or(now)).await?);
    let place = dialogue.buffer.cursor().clone();
    let mut entry = dialogue.buffer.entry_at(&place).clone();
    field.write(&mut entry, new)?;
    let status = first_line(&entry);
    dialogue.buffer.attempt(|buffer| {
        buffer.alter_at(&place, |old| *old = entry);
        buffer.return_to(&bookmark);
    })?;
    dialogue.show_status(status);
    Ok(())
}
