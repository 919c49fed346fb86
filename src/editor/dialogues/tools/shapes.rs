//! Rectangle, Circle, Arc, Slot, Point and Text.

use super::{line, size};
use crate::display::figure;
use crate::editor::buffer::Cursor;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::calculator::calculate;
use crate::editor::dialogues::ask::place::Located;
use crate::editor::dialogues::ask::typed::Typed;
use crate::editor::dialogues::ask::{construction, place, rows_of};
use crate::editor::dialogues::shapes::add_value;
use crate::editor::formula::{quotient, signed_like};
use crate::editor::pointing::{Place, Snap, Snapping};
use crate::editor::question::{Reply, Rubberband, key_of};
use crate::geometry::{Arc, Circle, Line, Shape};

use crate::kernel::expr::Expr;
use crate::kernel::{Kind, Units};

/// Asks for the first point of a tool, and gives none if the user draws one of the `others`: each is a
/// choice, with the label of its row in the family.
async fn first_point(
    dialogue: &mut Dialogue,
    title: &str,
    family: &str,
    others: &[(&str, &str)],
) -> Flow<Option<Located>> {
    let row = |label: &str| rows_of(family).iter().find(|row| row.label == label);
    let question = others.iter().fold(
        place::question(title, Rubberband::Place),
        |question, (choice, label)| {
            question.with_choice(*choice, row(label).map_or("", |row| row.help))
        },
    );
    dialogue
        .until_done(question, async |dialogue, reply| {
            let Some((_, label)) = others.iter().find(|(choice, _)| key_of(choice) == reply.key())
            else {
                return place::given(dialogue, &reply).await.map(Some);
            };
            let call = construction::call(dialogue, row(label).ok_or(Stop::Up)?).await?;
            add_value(dialogue, call).map(|()| None)
        })
        .await
}

pub(in crate::editor::dialogues) async fn point(dialogue: &mut Dialogue) -> Flow<()> {
    let point = place::ask(dialogue, "Point", Rubberband::Place).await?;
    add_value(dialogue, point.expr)
}

pub(in crate::editor::dialogues) async fn rectangle(dialogue: &mut Dialogue) -> Flow<()> {
    let corner = place::ask(dialogue, "Rectangle from", Rubberband::Place).await?;
    let question = place::question("Opposite corner, or @w,h", Rubberband::Box(corner.at));
    dialogue
        .until_done(question, async |dialogue, reply| {
            let opposite = match &reply {
                Reply::Typed(text) => typed_corner(dialogue, &corner, text).await?,
                _ => place::given(dialogue, &reply).await?,
            };
            if opposite.at.x == corner.at.x || opposite.at.y == corner.at.y {
                return Err(refused("A rectangle needs a width and a height"));
            }
            add_value(dialogue, Expr::call("rectangle", [corner.expr.clone(), opposite.expr]))
        })
        .await
}

/// A length alone is the width, and the height is asked for next.
async fn typed_corner(dialogue: &mut Dialogue, corner: &Located, text: &str) -> Flow<Located> {
    let on_screen = place::pointed_shift(dialogue, corner.at);
    let typed = match place::read(dialogue, text).await? {
        Typed::Length(width) => {
            let height = size::ask(dialogue, "Height", on_screen.map(|it| it.y.abs())).await?;

            let (x, y) = on_screen.map_or((1.0, 1.0), |it| (it.x, it.y));
            Typed::Shift(Expr::point(signed_like(width, x), signed_like(height, y)))
        }
        other => other,
    };
    let opposite = place::absolute(dialogue, typed, Some(corner))?;
    place::locate(dialogue, opposite)
}

pub(in crate::editor::dialogues) async fn circle(dialogue: &mut Dialogue) -> Flow<()> {
    let others = [("Three points", "Three points"), ("Ta&ngent", "Contact with two")];
    let Some(centre) = first_point(dialogue, "Circle, centre", "Circles", &others).await? else {
        return Ok(());
    };
    let question = size::question(dialogue, "Radius")
        .with_rubberband(Rubberband::Circle(centre.at))
        .with_snapping(Snapping::ConnectPoints)
        .with_choice("Diameter", "Type the diameter in place of the radius.");
    dialogue
        .until_done(question, async |dialogue, reply| {
            let on_screen =
                place::pointed_shift(dialogue, centre.at).map(|it| dialogue.rounded(it.length()));
            let radius = match (&reply, dialogue.snap()) {
                (Reply::Pressed(_), Some(snap @ Snap { place: Place::At(_), .. })) => {
                    dialogue.buffer.referring(|name| snap.expr(name))?
                }
                (Reply::Pressed(_), _) => {
                    size::keep(dialogue, "Radius", Expr::number(on_screen.unwrap_or(0.0)))
                }
                (Reply::Typed(text), _) => size::read(dialogue, "Radius", text, on_screen).await?,
                _ => {
                    let diameter =
                        size::ask(dialogue, "Diameter", on_screen.map(|it| 2.0 * it)).await?;
                    quotient(diameter, 2.0)
                }
            };
            add_value(dialogue, Expr::call("circle", [centre.expr.clone(), radius]))
        })
        .await
}

pub(in crate::editor::dialogues) async fn arc(dialogue: &mut Dialogue) -> Flow<()> {
    let others = [("Ce&ntre", "Centre and angles")];
    let Some(start) = first_point(dialogue, "Arc from", "Arcs", &others).await? else {
        return Ok(());
    };
    let through = place::ask(dialogue, "Arc through", Rubberband::Line(start.at)).await?;
    let (from, by) = (start.at, through.at);
    let question =
        place::question("Arc to", Rubberband::Line(by)).with_preview(move |_, snap, _| {
            (Vec::from_iter(Arc::through(from, by, snap.at).map(Shape::Arc)), None)
        });
    dialogue
        .until_done(question, async |dialogue, reply| {
            let end = place::given(dialogue, &reply).await?;
            add_value(
                dialogue,
                Expr::call("arc", [start.expr.clone(), through.expr.clone(), end.expr]),
            )
        })
        .await
}

/// Its centre line is an entry of its own, which stays as construction: to snap to, dimension and drag.
pub(in crate::editor::dialogues) async fn slot(dialogue: &mut Dialogue) -> Flow<()> {
    let start = place::ask(dialogue, "Slot, centre of one end", Rubberband::Place).await?;
    let (centre_line, end) =
        line::single(dialogue, start.clone(), "Centre of the other end").await?;
    dialogue.message = None;
    let middle = Line::new(start.at, end.at);
    let axis = middle.extended().map_err(|_| Stop::Up)?;
    let question = size::question(dialogue, "Width")
        .with_rubberband(Rubberband::Place)
        .with_snapping(Snapping::Off)
        .with_preview(move |surroundings, _, aim| {
            let width = surroundings.view.figure(2.0 * middle.distance(aim));
            let (out, turn) =
                (axis.direction.left() * (width / 2.0), axis.direction.angle() + 90.0);
            let round = |centre, from: f64| {
                Shape::Arc(Circle::new(centre, width / 2.0).arc(from, from + 180.0))
            };
            let side = |out| Shape::Line(Line::new(middle.start + out, middle.end + out));
            let shapes = vec![
                round(middle.start, turn),
                round(middle.end, turn + 180.0),
                side(out),
                side(-out),
            ];
            (shapes, Some(format!("width {}", figure(width))))
        });
    dialogue
        .until_done(question, async |dialogue, reply| {
            let on_screen =
                dialogue.aim.map(|aim| dialogue.view.figure(2.0 * middle.distance(aim.point)));
            let width = match &reply {
                Reply::Typed(text) => size::read(dialogue, "Width", text, on_screen).await?,
                _ => size::keep(dialogue, "Width", Expr::number(on_screen.ok_or(Stop::Up)?)),
            };
            add_value(dialogue, Expr::call("thicken", [Expr::name(&centre_line), width]))
        })
        .await
}

/// The text is drawn as soon as it is typed, so that its height can be judged.
pub(in crate::editor::dialogues) async fn text(dialogue: &mut Dialogue) -> Flow<()> {
    const HEIGHT: &str = "Text height";
    let position = place::ask(dialogue, "Text at", Rubberband::Place).await?;
    let usual = if dialogue.buffer.session().program().units == Units::Inches { 0.2 } else { 5.0 };
    let old =
        dialogue.old_answers.get(HEIGHT).cloned().filter(|old| dialogue.buffer.probe(old).is_ok());
    let height = size::keep(dialogue, HEIGHT, old.unwrap_or(Expr::number(usual)));
    let call = |words, height| Expr::call("text", [position.expr.clone(), words, height]);
    let words = loop {
        let words = calculate(dialogue, Kind::Text, "Text").await?;
        if words == Expr::text("") {
            return Err(Stop::Up);
        }
        match add_value(dialogue, call(words.clone(), height.clone())) {
            Ok(()) => break words,
            Err(stop) => dialogue.show_refusal(stop),
        }
    };
    dialogue.buffer.commit();
    let question = size::question(dialogue, HEIGHT);
    dialogue
        .until_done(question, async |dialogue, reply| {
            // From before the text, so that a new parameter comes before it too.
            dialogue.buffer.go(|cursor| cursor.moved_to(cursor.index - 1))?;
            let new = size::read(dialogue, HEIGHT, reply.typed(), None).await?;
            if new != height {
                dialogue.buffer.remove_next()?;
                return add_value(dialogue, call(words.clone(), new));
            }
            Ok(dialogue.buffer.go(Cursor::forward)?)
        })
        .await
}
