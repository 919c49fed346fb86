//! The Fillet tool. It keeps the arms that were pressed.

use super::{AT_END, size};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::pick::{self, ANYTHING};
use crate::editor::dialogues::shapes::add_value;
use crate::editor::figure::Figure;
use crate::editor::pointing::{ConnectPoint, Edge, Owner, Place, Snap, Snapping, Surroundings};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::geometry::{Locus, Point, Shape};
use crate::kernel::expr::Expr;
use crate::kernel::{PrimitiveId, Value};

const RADIUS: &str = "Fillet radius";

/// A line or an arc, with a point of the part of it that stays.
struct Arm {
    edge: Edge,
    kept: Option<Point>,
}

enum FilletTarget {
    Arm(Arm),
    Corner(Box<[Arm; 2]>),
    /// A rectangle, a polygon or a region: one corner of it, or else every one.
    Outline(PrimitiveId, Option<ConnectPoint>),
}

pub(in crate::editor::dialogues) async fn fillet(dialogue: &mut Dialogue) -> Flow<()> {
    let arms = match ask(dialogue, "Fillet a corner, a side or a line", None).await? {
        FilletTarget::Outline(id, corner) => {
            let figures = corner.as_ref().map_or_else(
                || dialogue.figures(&Value::Primitive(id)),
                |it| vec![Figure::Point(it.at)],
            );
            dialogue.highlight(figures, Colour::Selection);
            let outline = dialogue.buffer.refer_to(id)?;
            let corner = dialogue.buffer.referring(|name| corner.map(|it| it.source.expr(name)))?;
            return with_radius(dialogue, &[outline], &Vec::from_iter(corner)).await;
        }
        FilletTarget::Corner(arms) => *arms,
        FilletTarget::Arm(first) => {
            dialogue.highlight([first.edge.figure.clone()], Colour::Selection);
            let FilletTarget::Arm(second) = ask(dialogue, "The other line", Some(&first)).await?
            else {
                return Err(Stop::Up);
            };
            [first, second]
        }
    };
    dialogue.highlight(arms.iter().map(|arm| arm.edge.figure.clone()), Colour::Selection);
    let both =
        dialogue.buffer.referring(|name| arms.each_ref().map(|arm| arm.edge.owner.expr(name)))?;
    // The centre lies on that side of each arm where the other was pressed.
    let side = |of: &Arm, other: &Arm| {
        let side = if of.edge.locus()?.offset(other.kept?) > 0.0 { "left" } else { "right" };
        Some(Expr::name(side))
    };
    let sides =
        side(&arms[0], &arms[1]).zip(side(&arms[1], &arms[0])).filter(|_| needs_words(&arms));
    with_radius(dialogue, &both, &sides.map_or(Vec::new(), |(one, other)| vec![one, other])).await
}

/// Two lines that stop at their corner, or short of it, have only one corner to round.
fn needs_words([one, other]: &[Arm; 2]) -> bool {
    let (Some(Locus::Straight(a)), Some(Locus::Straight(b))) =
        (one.edge.locus(), other.edge.locus())
    else {
        return true;
    };
    let runs_past = |arm: &Arm, corner| (AT_END..1.0 - AT_END).contains(&arm.edge.ratio_at(corner));
    a.crossing(b).is_ok_and(|corner| runs_past(one, corner) || runs_past(other, corner))
}

/// Asks for the radius, which goes between the other arguments.
async fn with_radius(dialogue: &mut Dialogue, before: &[Expr], after: &[Expr]) -> Flow<()> {
    let question = size::question(dialogue, RADIUS);
    dialogue
        .until_done(question, async |dialogue, reply| {
            let radius = size::read(dialogue, RADIUS, reply.typed(), None).await?;
            add_value(dialogue, Expr::call("fillet", [before, &[radius], after].concat()))
        })
        .await
}

async fn ask(dialogue: &mut Dialogue, title: &str, first: Option<&Arm>) -> Flow<FilletTarget> {
    const HELP: &str = "Press on a corner to round it, on a side of a rectangle, a polygon or a region to round all its corners, or on the parts of two lines that are to stay.";
    let is_first = first.is_none();
    // After one arm, only another will do.
    let suits = move |target: &FilletTarget| is_first || matches!(target, FilletTarget::Arm(_));
    let question = Question::prompt(title, Keypad::Bare, HELP)
        .with_rubberband(Rubberband::Place)
        .with_snapping(if is_first { Snapping::Corners } else { Snapping::Edges })
        .with_preview(move |surroundings, snap, _| {
            match target(surroundings, snap).filter(suits) {
                Some(FilletTarget::Outline(id, None)) => {
                    let shape = surroundings.buffer.session().records()[id].as_drawn();
                    (
                        vec![shape],
                        Some(format!("every corner of {}", surroundings.buffer.label(id))),
                    )
                }
                Some(FilletTarget::Corner(arms)) => {
                    let [one, other] = arms
                        .each_ref()
                        .map(|arm| arm.edge.owner.expr(&mut |id| surroundings.buffer.label(id)));
                    (Vec::new(), Some(format!("the corner of {one} and {other}")))
                }
                _ => (Vec::new(), None),
            }
        });
    dialogue
        .until_done(question, async |dialogue, reply| {
            let target = match (&reply, dialogue.snap()) {
                (Reply::Pressed(_), Some(snap)) => target(dialogue.surroundings(), &snap),
                _ => named(dialogue, &reply).await?,
            };
            match (target.filter(suits), first) {
                (Some(FilletTarget::Arm(arm)), Some(first))
                    if arm.edge.owner == first.edge.owner =>
                {
                    Err(refused("That is the first line"))
                }
                (Some(target), _) => Ok(target),
                (None, _) if is_first => {
                    Err(refused("Press on a corner, a side, a line or an arc"))
                }
                (None, _) => Err(refused("Press on a line or an arc, and not on a side")),
            }
        })
        .await
}

async fn named(dialogue: &mut Dialogue, reply: &Reply) -> Flow<Option<FilletTarget>> {
    let Value::Primitive(id) = pick::identify(dialogue, reply, ANYTHING).await?.reference.value
    else {
        return Ok(None);
    };
    let edge = Edge {
        owner: Owner::Primitive(id),
        figure: Figure::Shape(dialogue.buffer.session().records()[id].as_drawn()),
    };
    Ok(match edge.locus() {
        Some(_) => Some(FilletTarget::Arm(Arm { edge, kept: None })),
        None => Some(FilletTarget::Outline(id, None)),
    })
}

fn target(surroundings: Surroundings<'_>, snap: &Snap) -> Option<FilletTarget> {
    match &snap.place {
        Place::On(edge, _) => match (&edge.owner, edge.locus()) {
            (Owner::Side(id, _), _) => Some(FilletTarget::Outline(*id, None)),
            (Owner::Primitive(_), Some(_)) => {
                Some(FilletTarget::Arm(Arm { edge: edge.clone(), kept: Some(snap.at) }))
            }
            _ => None,
        },
        Place::At(corner) => {
            let edges = surroundings.edges_near(corner.at, Snapping::Corners);
            let mut arms = edges.into_iter().filter_map(|edge| arm_from(corner.at, edge));
            let nearest = arms.next()?;
            if let Owner::Side(id, _) = nearest.edge.owner {
                return Some(FilletTarget::Outline(id, Some(corner.clone())));
            }
            Some(match arms.find(|arm| matches!(arm.edge.owner, Owner::Primitive(_))) {
                Some(earlier) => FilletTarget::Corner(Box::new([earlier, nearest])),
                None => FilletTarget::Arm(nearest),
            })
        }
        _ => None,
    }
}

/// An edge that ends at a corner.
fn arm_from(corner: Point, edge: Edge) -> Option<Arm> {
    let Figure::Shape(shape) = &edge.figure else { return None };
    let end = shape.ends()?.iter().position(|end| end.direction_to(corner).is_err())?;
    let kept = match (shape, [0.01, 0.99][end]) {
        (Shape::Line(line), ratio) => line.along(ratio),
        (Shape::Arc(arc), ratio) => arc.along(ratio),
        _ => return None,
    };
    Some(Arm { edge, kept: Some(kept) })
}
