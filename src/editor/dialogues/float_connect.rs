//! Float connect in the default editor: a floating end joins a point, another floating line, or an edge.

use super::ask::pick::{PickFilter, pick};
use super::ask::place;
use super::entries;
use crate::editor::buffer::{EditBuffer, Reference};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};

use crate::editor::pointing::{Edge, Place, PointSource, Snap, Snapping, Surroundings};
use crate::editor::question::{Reply, Rubberband};
use crate::geometry::{Axis, Line, Point, Shape};
use crate::kernel::entry::{Content, Direction};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Kind, Value};
use crate::language::parse_expression;

pub(super) async fn float_connect(dialogue: &mut Dialogue) -> Flow<()> {
    let line = floating_line(dialogue).await?;
    let Value::Primitive(id) = line.value else { return Err(Stop::Up) };
    let primitive = &dialogue.buffer.session().records()[id];
    let (axis, start) = (primitive.held_along(), primitive.line().ok_or(Stop::Up)?.start);
    let preview = move |around: Surroundings<'_>, snap: &Snap, _| {
        let (end, label) = match (&snap.place, axis) {
            (Place::On(edge, _), Some(axis))
                if let Some((at, _)) = crossing(axis, edge, snap.at) =>
            {
                (at, Some(format!("meets {}", edge.owner.expr(&mut |id| around.buffer.label(id)))))
            }
            _ => (axis.map_or(snap.at, |axis| axis.take_co_ordinate(snap.at)), None),
        };
        (vec![Shape::Line(Line::new(start, end))], label)
    };
    let question = place::question(&format!("Connect {} to", line.expr), Rubberband::Place);
    let question = question.with_preview(preview);
    dialogue
        .until_done(question.with_snapping(Snapping::LineEnd), async |dialogue, reply| {
            let to = target(dialogue, &reply, &line, axis).await?;
            entries::connect(dialogue, line.expr.clone(), to)
        })
        .await
}

/// Asks for a floating line, which stays highlighted.
pub(super) async fn floating_line(dialogue: &mut Dialogue) -> Flow<Reference> {
    if !dialogue.scene().has_floating_ends() {
        return Err(refused("No line has a floating end"));
    }
    let line = pick(dialogue, "Floating line", PickFilter::Floating).await?.reference;
    let highlights = dialogue.figures(&line.value);
    dialogue.highlight(highlights, Colour::Chosen);
    Ok(line)
}

/// A line that is held along an axis would take only one co-ordinate from a point of an edge, and so miss
/// it. It is joined to the crossing.
async fn target(
    dialogue: &mut Dialogue,
    reply: &Reply,
    line: &Reference,
    axis: Option<Axis>,
) -> Flow<Expr> {
    let (edge, which) = match (reply.press().and(dialogue.snap()), axis) {
        (Some(Snap { place: Place::On(edge, _), at, .. }), Some(axis)) => {
            let which = crossing(axis, &edge, at).and_then(|(_, which)| which);
            (dialogue.buffer.referring(|name| edge.owner.expr(name))?, which)
        }
        (Some(snap), _) => return Ok(dialogue.buffer.referring(|name| snap.expr(name))?),
        (None, _) => match parse_expression(reply.typed()) {
            Ok(typed) if is_floating_point(&mut dialogue.buffer, &typed) => return Ok(typed),
            Ok(typed)
                if axis.is_some()
                    && dialogue.buffer.probe(&typed).is_ok_and(|it| it.kind == Kind::Entity) =>
            {
                (typed, None)
            }
            _ => return Ok(place::given(dialogue, reply).await?.expr),
        },
    };
    let own = axis.and_then(|axis| axis_expression(&mut dialogue.buffer, line, axis));
    let own = own.ok_or_else(|| {
        refused(format!("{} takes its direction from another line; connect that one", line.expr))
    })?;
    Ok(PointSource::intersection([own, edge], which))
}

fn crossing(axis: Axis, edge: &Edge, near: Point) -> Option<(Point, Option<usize>)> {
    let crossings = edge.crossings_of_axis(axis).into_iter();
    crossings.min_by(|a, b| a.0.distance(near).total_cmp(&b.0.distance(near)))
}

/// Whether it is a connect point of a floating line, which has no value yet.
fn is_floating_point(buffer: &mut EditBuffer, expr: &Expr) -> bool {
    let Form::Field(of, _) = &expr.form else { return false };
    buffer.try_out(of, EditBuffer::is_floating).unwrap_or(false)
}

/// The axis in the words of the entry that gave it: the line's own, or that of one joined to it.
fn axis_expression(buffer: &mut EditBuffer, line: &Reference, axis: Axis) -> Option<Expr> {
    let is_held = |it: &Reference| match it.value {
        Value::Primitive(id) => buffer.session().records()[id].held_along() == Some(axis),
        _ => false,
    };
    let held: Vec<_> = [line.clone()].into_iter().chain(buffer.visible()).filter(is_held).collect();
    held.into_iter().find_map(|Reference { expr, .. }| {
        let (depth, index) = buffer.place_of(&expr)?;
        let Content::Line(entry) = &buffer.body_at(depth)[index].definition()?.content else {
            return None;
        };
        let angle = match entry.direction.as_ref()? {
            Direction::Horizontal => Expr::number(0.0),
            Direction::Vertical => Expr::number(90.0),
            Direction::Polar(angle) => (**angle).clone(),
        };
        Some(Expr::call("axis", [expr.field("start"), angle]))
    })
}
