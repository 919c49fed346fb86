//! Asks for a value of any kind, or for a name to give it.
//!
//! A formula may hold a point, a point may be constructed, and a construction takes formulas. Each
//! child asks for one of those, and comes back here for what it holds.

pub(super) mod calculator;
pub(super) mod construction;
pub(super) mod declare;
pub(super) mod pick;
pub(super) mod place;
pub(super) mod point;
pub(super) mod solution;
pub(super) mod typed;

use self::calculator::{FormulaPrompt, ask_formula};
use self::pick::ANYTHING;
use crate::editor::buffer::EditBuffer;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::figure::Figure;

use crate::editor::question::{Keypad, Question, Reply, Rubberband, key_of};
use crate::editor::state::EditorState;
use crate::geometry::{Shape, polygon};
use crate::kernel::constructions::{self, Construction};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Kind, Name, Value};
use crate::language::check_name;

pub(super) async fn of_kind(dialogue: &mut Dialogue, title: &str, kind: Kind) -> Flow<Expr> {
    loop {
        if let Some(expr) = optional(dialogue, title, kind, None).await? {
            return Ok(expr);
        }
    }
}

/// With `none`, which says what that means, the user may give no value.
pub(super) async fn optional(
    dialogue: &mut Dialogue,
    title: &str,
    kind: Kind,
    none: Option<&str>,
) -> Flow<Option<Expr>> {
    let hinted = none.map_or_else(|| title.to_owned(), |none| format!("{title} (Enter: {none})"));
    match (kind, none) {
        (Kind::Point, None) => {
            Ok(Some(point::point(dialogue, title, Rubberband::Place).await?.expr))
        }
        (Kind::Point, Some(none)) => {
            Ok(point::point_or(dialogue, title, Rubberband::Place, ("Sample", none))
                .await?
                .map(|located| located.expr))
        }
        (Kind::Entity, _) => {
            dialogue
                .until_done(pick::question(hinted, ANYTHING), async |dialogue, reply| {
                    match reply.press().is_none() && reply.typed().is_empty() && none.is_some() {
                        true => Ok(None),
                        false => Ok(Some(
                            pick::identify(dialogue, &reply, ANYTHING).await?.reference.expr,
                        )),
                    }
                })
                .await
        }
        (Kind::Word, _) => {
            // Captures rely on the places of these choices, so the words for corners are not among them.
            let words = ["left", "right", "inside", "outside", "first", "second"];
            let word = dialogue.one_labelled(title, words.map(|it| (it.into(), it))).await?;
            Ok(Some(Expr::name(word)))
        }
        _ => {
            let asked =
                FormulaPrompt { is_optional: none.is_some(), ..FormulaPrompt::of(kind, &hinted) };
            ask_formula(dialogue, asked).await
        }
    }
}

const KINDS: [((&str, &str), Kind); 5] = [
    (("Number", "A number, a formula or a measure."), Kind::Number),
    (("Point", "A point."), Kind::Point),
    (("Entity", "Something drawn, by picking it."), Kind::Entity),
    (("Condition", "True or false."), Kind::Boolean),
    (("Text", "Text."), Kind::Text),
];

/// Asks what kind of value it is, and then for the value.
pub(super) async fn any(dialogue: &mut Dialogue, title: &str) -> Flow<Expr> {
    dialogue
        .until_done(kind_menu(title), async |dialogue, reply| {
            of_kind(dialogue, title, chosen_kind(&reply).ok_or(Stop::Up)?).await
        })
        .await
}

pub(super) fn kind_menu(title: &str) -> Question {
    Question::menu(title, KINDS.map(|(choice, _)| choice))
}

pub(super) fn chosen_kind(reply: &Reply) -> Option<Kind> {
    KINDS.iter().find(|((label, _), _)| label.starts_with(reply.key())).map(|(_, kind)| *kind)
}

/// Asks for a name, until `is_taken` says no of it.
pub(super) async fn name(
    dialogue: &mut Dialogue,
    title: &str,
    offer: &str,
    is_taken: impl Fn(&EditorState, &Name) -> bool,
) -> Flow<Name> {
    let question = Question::prompt(
        title,
        Keypad::Letters,
        "A name starts with a letter, and holds letters, digits and _.",
    );
    dialogue
        .typed(question.with_default_answer(offer), |state, typed| {
            match check_name(typed.trim())? {
                name if is_taken(state, &name) => Err(refused(format!("{name} is taken"))),
                name => Ok(name),
            }
        })
        .await
}

/// An expression for a value as it is now, which refers to nothing: a parameter's sample.
pub(super) fn literal(buffer: &EditBuffer, value: &Value) -> Flow<Expr> {
    let of_figure = |figure: Figure| match figure {
        Figure::Point(point) => Ok(Expr::at(point)),
        Figure::Axis(axis) => {
            Ok(Expr::call("axis", [Expr::at(axis.origin), Expr::number(axis.direction.angle())]))
        }
        Figure::Shape(Shape::Line(line)) => {
            Ok(Expr::call("segment", [line.start, line.end].map(Expr::at)))
        }
        Figure::Shape(Shape::Circle(circle)) => {
            Ok(Expr::call("circle", [Expr::at(circle.center), Expr::number(circle.radius)]))
        }
        Figure::Shape(Shape::Arc(arc)) => {
            Ok(Expr::call("arc", [0.0, 0.5, 1.0].map(|ratio| Expr::at(arc.along(ratio)))))
        }
        Figure::Shape(Shape::Polyline(points)) => {
            let corners = polygon::corners(&points);
            let is_closed = corners.len() < points.len() && corners.len() > 2;
            let (name, points) =
                if is_closed { ("polygon", corners) } else { ("polyline", &points[..]) };
            Ok(Expr::call(name, points.iter().copied().map(Expr::at)))
        }
        Figure::Shape(shape) => Err(refused(format!("A {} cannot be a parameter", shape.noun()))),
    };
    Ok(match value {
        Value::Number(number) => Expr::number(*number),
        Value::Boolean(truth) => Form::Boolean(*truth).into(),
        Value::Text(text) => Expr::text(text),
        Value::Word(word) => Expr::name(word.spelling()),
        Value::List(id) => {
            let items = buffer.session().records().items(*id).iter();
            Expr::call("list", items.map(|item| literal(buffer, item)).collect::<Flow<Vec<_>>>()?)
        }
        Value::Group(_) => Expr::call(
            "group",
            buffer.figures(value).into_iter().map(of_figure).collect::<Flow<Vec<_>>>()?,
        ),
        _ => of_figure(buffer.figures(value).pop().ok_or(Stop::Up)?)?,
    })
}

pub(super) fn rows_of(family: &str) -> &'static [Construction] {
    let family = constructions::FAMILIES.iter().find(|known| known.title == family);
    family.map_or(&[], |family| family.rows)
}

/// Those that have a place in the classic menus.
fn classic_rows_of(family: &str) -> impl Iterator<Item = &'static Construction> + use<> {
    let family = constructions::FAMILIES.iter().find(|known| known.title == family);
    family.into_iter().flat_map(|family| family.classic_rows())
}

pub(super) fn family_choices(family: &str) -> impl Iterator<Item = (String, String)> + use<> {
    classic_rows_of(family).map(|row| (row.label.into(), row.help.into()))
}

/// Any row of a family, from the default editor's menu of them all.
pub(super) async fn row_from(dialogue: &mut Dialogue, family: &str) -> Flow<&'static Construction> {
    let rows = rows_of(family);
    let menu = Question::items(family, rows.iter().map(|row| (row.label, row.help)));
    match dialogue.ask(menu).await? {
        Reply::Item(index) => Ok(&rows[index]),
        _ => Err(Stop::Up),
    }
}

/// A call of any construction of a family.
pub(super) async fn from_family(dialogue: &mut Dialogue, family: &str) -> Flow<Expr> {
    if !dialogue.is_classic() {
        let row = row_from(dialogue, family).await?;
        return construction::call(dialogue, row).await;
    }
    dialogue
        .until_done(Question::menu(family, family_choices(family)), async |dialogue, reply| {
            chosen_call(dialogue, family, reply.key()).await
        })
        .await
}

pub(super) async fn chosen_call(dialogue: &mut Dialogue, family: &str, key: char) -> Flow<Expr> {
    let row = classic_rows_of(family).find(|row| key_of(row.label) == key).ok_or(Stop::Up)?;
    construction::call(dialogue, row).await
}
