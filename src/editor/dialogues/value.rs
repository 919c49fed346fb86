//! Asks for a value of any kind, or for a name to give it.

use super::calculator::{Sum, work_out};
use super::pick::{self, ANYTHING};
use super::point;
use crate::editor::desk::Desk;
use crate::editor::question::{Band, Pad, Question};
use crate::editor::scene::Figure;
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::Workbench;
use crate::geometry::Shape;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Kind, Name, Value, Word};
use crate::language::check_name;

pub(super) async fn of_kind(talk: &mut Talk, title: &str, kind: Kind) -> Flow<Expr> {
    loop {
        if let Some(expr) = ask(talk, title, kind, None).await? {
            return Ok(expr);
        }
    }
}

/// With `none`, which says what that means, the user may give no value.
pub(super) async fn ask(
    talk: &mut Talk,
    title: &str,
    kind: Kind,
    none: Option<&str>,
) -> Flow<Option<Expr>> {
    let hinted = none.map_or_else(|| title.to_owned(), |none| format!("{title} (Enter: {none})"));
    match (kind, none) {
        (Kind::Point, None) => Ok(Some(point::point(talk, title, Band::Place).await?.expr)),
        (Kind::Point, Some(none)) => {
            Ok(point::point_or(talk, title, Band::Place, ("Sample", none))
                .await?
                .map(|located| located.expr))
        }
        (Kind::Entity, _) => {
            talk.until_done(pick::question(hinted), async |talk, reply| {
                match reply.press().is_none() && reply.typed().is_empty() && none.is_some() {
                    true => Ok(None),
                    false => Ok(Some(pick::identify(talk, &reply, ANYTHING).await?.reference.expr)),
                }
            })
            .await
        }
        (Kind::Word, _) => {
            let words = Word::SPELLINGS.map(|(spelling, _)| spelling);
            Ok(Some(Expr::name(words[talk.one_of(title, words.map(String::from).into()).await?])))
        }
        _ => work_out(talk, Sum { is_optional: none.is_some(), ..Sum::of(kind, &hinted) }).await,
    }
}

/// Asks what kind of value it is, and then for the value.
pub(super) async fn any(talk: &mut Talk, title: &str) -> Flow<Expr> {
    let kinds = [
        (("Number", "A number, a formula or a measure."), Kind::Number),
        (("Point", "A point."), Kind::Point),
        (("Entity", "Something drawn, by picking it."), Kind::Entity),
        (("Condition", "True or false."), Kind::Boolean),
        (("Text", "Text."), Kind::Text),
    ];
    talk.until_done(Question::menu(title, kinds.map(|(choice, _)| choice)), async |talk, reply| {
        let (_, kind) =
            kinds.iter().find(|((label, _), _)| label.starts_with(reply.key())).ok_or(Stop::Up)?;
        of_kind(talk, title, *kind).await
    })
    .await
}

/// Asks for a name, until `is_taken` says no of it.
pub(super) async fn name(
    talk: &mut Talk,
    title: &str,
    offer: &str,
    is_taken: impl Fn(&Desk, &Name) -> bool,
) -> Flow<Name> {
    let question = Question::prompt(
        title,
        Pad::Letters,
        "A name starts with a letter, and holds letters, digits and _.",
    );
    talk.typed(question.offering(offer), |desk, typed| match check_name(typed.trim())? {
        name if is_taken(desk, &name) => Err(refused(format!("{name} is taken"))),
        name => Ok(name),
    })
    .await
}

/// An expression for a value as it is now, which refers to nothing: a parameter's sample.
pub(super) fn literal(bench: &Workbench, value: &Value) -> Flow<Expr> {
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
            Ok(Expr::call("polygon", points[..points.len() - 1].iter().copied().map(Expr::at)))
        }
        Figure::Shape(shape) => Err(refused(format!("A {} cannot be a parameter", shape.noun()))),
    };
    Ok(match value {
        Value::Number(number) => Expr::number(*number),
        Value::Boolean(truth) => Form::Boolean(*truth).into(),
        Value::Text(text) => Expr::text(text),
        Value::Word(word) => Expr::name(word.spelling()),
        Value::Group(_) => Expr::call(
            "group",
            bench.figures(value).into_iter().map(of_figure).collect::<Flow<Vec<_>>>()?,
        ),
        _ => of_figure(bench.figures(value).pop().ok_or(Stop::Up)?)?,
    })
}
