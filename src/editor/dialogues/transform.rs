//! Move, Rotate, Mirror, Scale and Stretch: in place, or as a copy.
//!
//! Entries refer only to earlier ones, so in place means a copy whose original is hidden. Only Move can
//! do better, where the position is plain numbers.

use super::ask::calculator::calculate;
use super::ask::pick::{self, PickFilter};
use super::ask::place::{self, Located};
use super::ask::typed::Typed;
use super::{entries, hide, positions, preview};
use crate::display::listed;
use crate::editor::buffer::{EditBuffer, Reference};
use crate::editor::formula::{plain_point, shift_between};

use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::figure::Figure;
use crate::editor::pointing::{Place, Snap, Snapping};
use crate::editor::question::{Reply, Rubberband};
use crate::editor::view::View;
use crate::geometry::{Line, Transform, Vec2};
use crate::kernel::constructions::Takes;
use crate::kernel::entry::Content;
use crate::kernel::expr::Expr;
use crate::kernel::{Kind, Value, uses};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Transformation {
    Move,
    Rotate,
    Mirror,
    Scale,
    Stretch,
}

pub(super) async fn transform(dialogue: &mut Dialogue, how: Transformation) -> Flow<()> {
    let title = format!("{how:?}");
    let asked = dialogue.with_toggle("Copy", "Keep the original as well.", async |dialogue| {
        let chosen = pick::select(dialogue, &title).await?;
        let figures = dialogue.highlight_selection(&chosen);
        let arguments = match how {
            Transformation::Move => vec![shift(dialogue, &chosen, &figures).await?],
            Transformation::Mirror => vec![mirror_line(dialogue, &figures).await?],
            _ => about_pivot(dialogue, how, &figures).await?,
        };
        Ok((chosen, arguments))
    });
    let ((chosen, arguments), is_copy) = asked.await?;
    let names = listed(chosen.iter().map(|it| &it.expr));
    // What was drawn before a loop or a decision cannot change from turn to turn.
    let is_copy = is_copy || chosen.iter().any(|it| hide::is_outside_block(&dialogue.buffer, it));
    if let (Transformation::Move, false, Some(shift)) = (how, is_copy, plain_point(&arguments[0]))
        && rewrite(&mut dialogue.buffer, &chosen, shift.to_vec2())
    {
        dialogue.show_status(format!("Moved {names}"));
        return Ok(());
    }
    let original = pick::as_group(chosen.clone());
    let copy = Expr::call(&title.to_lowercase(), [original].into_iter().chain(arguments));
    let name = dialogue.buffer.fresh("G");
    entries::add(dialogue, "G", Content::Value(copy), &[])?;
    if !is_copy {
        chosen.iter().try_for_each(|original| hide::hide(&mut dialogue.buffer, original))?;
        dialogue.show_status(format!("{name} takes the place of {names}"));
    }
    Ok(())
}

/// Moves entities by changing the numbers in their entries, if that gives just the moved entities.
fn rewrite(buffer: &mut EditBuffer, chosen: &[Reference], shift: Vec2) -> bool {
    let figures = |buffer: &EditBuffer| -> Vec<Figure> {
        let values = chosen.iter().filter_map(|it| buffer.value(&it.expr.as_name()?.text));
        values.flat_map(|value| buffer.figures(value)).collect()
    };
    let places =
        buffer.locate(chosen.iter().filter_map(|it| Some(it.expr.as_name()?.key())).collect());
    if places.len() < chosen.len() {
        return false;
    }
    let (before, old) = (buffer.savepoint(), figures(buffer));
    let moved = buffer.attempt(|buffer| {
        for (depth, index) in places {
            buffer.alter(depth, index, |entry| positions::shift(entry, shift));
        }
    });
    let is_moved = moved.is_ok() && positions::are_shifted(&old, &figures(buffer), shift);
    if !is_moved {
        buffer.roll_back(before);
    }
    is_moved
}

async fn shift(dialogue: &mut Dialogue, chosen: &[Reference], figures: &[Figure]) -> Flow<Expr> {
    let from = place::question("Move from (or @dx,dy)", Rubberband::Place);
    dialogue
        .until_done(from, async |dialogue, reply| {
            if let Reply::Typed(text) = &reply
                && (text.trim().starts_with('@') || text.contains('<'))
            {
                let typed = place::read(dialogue, text).await?;
                return place::shift(dialogue, typed, None);
            }
            let from = place::given(dialogue, &reply).await?;
            let to = preview::shift_question("Move to", from.at, figures);
            dialogue
                .until_done(to, async |dialogue, reply| {
                    shift_to(dialogue, &reply, &from, chosen).await
                })
                .await
        })
        .await
}

async fn shift_to(
    dialogue: &mut Dialogue,
    reply: &Reply,
    from: &Located,
    chosen: &[Reference],
) -> Flow<Expr> {
    let is_own = |expr: &Expr| {
        let own: Vec<_> = chosen.iter().flat_map(|it| uses::names_in(&it.expr)).collect();
        uses::names_in(expr).iter().all(|name| own.iter().any(|own| own.is(&name.text)))
    };
    let pressed = reply.press().and(dialogue.snap());
    if let Some(shift) = pressed.and_then(|it| preview::plain_shift(&it, from.at, &dialogue.view)) {
        return Ok(Expr::at(shift));
    }
    let to = match reply {
        Reply::Typed(text) => match place::read(dialogue, text).await? {
            Typed::Point(point) => place::locate(dialogue, point)?,
            relative => return place::shift(dialogue, relative, Some(from)),
        },
        _ => place::given(dialogue, reply).await?,
    };
    // A point of what is moved is only a handle. One of anything else is a reference, to be followed.
    Ok(match is_own(&to.expr) {
        true => shift_between(Expr::at(from.at), Expr::at(to.at)),
        false => shift_between(from.expr.clone(), to.expr),
    })
}

async fn about_pivot(
    dialogue: &mut Dialogue,
    how: Transformation,
    figures: &[Figure],
) -> Flow<Vec<Expr>> {
    let about = place::question(&format!("{how:?} about"), Rubberband::Place);
    dialogue
        .until_done(about, async |dialogue, reply| {
            let pivot = place::given(dialogue, &reply).await?;
            let mut arguments = vec![pivot.expr];
            let factors: &[&str] = match how {
                Transformation::Rotate => {
                    arguments.push(preview::angle(dialogue, pivot.at, figures).await?);
                    &[]
                }
                Transformation::Stretch => &["Factor in x", "Factor in y"],
                _ => &["Factor"],
            };
            for title in factors {
                arguments.push(calculate(dialogue, Kind::Number, title).await?);
            }
            Ok(arguments)
        })
        .await
}

/// A line that is picked, or else one through two points.
async fn mirror_line(dialogue: &mut Dialogue, figures: &[Figure]) -> Flow<Expr> {
    let question = place::question("Mirror in (a line, or two points)", Rubberband::Place);
    dialogue
        .until_done(question.with_snapping(Snapping::Entities), async |dialogue, reply| {
            if let Some(Snap { place: Place::On(edge, _), .. }) = reply.press().and(dialogue.snap())
                && edge.is_straight()
            {
                return Ok(dialogue.buffer.referring(|name| edge.owner.expr(name))?);
            }
            let named = dialogue.buffer.named(reply.typed().trim());
            if named.is_some_and(|it| matches!(it.value, Value::Primitive(_) | Value::Axis(_))) {
                let line = PickFilter::Argument(Takes::Straight);
                return Ok(pick::identify(dialogue, &reply, line).await?.reference.expr);
            }
            let first = place::given(dialogue, &reply).await?;
            let start = first.at;
            let mirror = move |snap: &Snap, _: &View| {
                Some((Transform::mirror(Line::new(start, snap.at).extended().ok()?), None))
            };
            let second = place::question("Mirror in a line to", Rubberband::Line(start));
            let second = preview::showing(second.with_snapping(Snapping::LineEnd), figures, mirror);
            dialogue
                .until_done(second, async |dialogue, reply| {
                    let towards = match reply.press().and(dialogue.snap()).and_then(|it| it.axis) {
                        Some(axis) => Expr::number(axis.direction.angle()),
                        None => place::given(dialogue, &reply).await?.expr,
                    };
                    let axis = Expr::call("axis", [first.expr.clone(), towards]);
                    Ok(dialogue.buffer.probe(&axis).map(|_| axis)?)
                })
                .await
        })
        .await
}
