//! Questions whose press shifts or turns something, which follows the stylus meanwhile.

use super::ask::{place, typed};
use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::figure::Figure;
use crate::editor::formula;
use crate::editor::pointing::{Place, Snap, Snapping};
use crate::editor::question::{Keypad, Question, Rubberband};
use crate::editor::view::{View, whole_degrees};
use crate::geometry::{Point, Shape, Transform};
use crate::kernel::expr::Expr;

/// Of a larger selection, only so many shapes follow the stylus.
const MOST_SHAPES: usize = 200;

/// Shows the figures as a press would leave them, with a label if there is a better one than the snap's.
pub(super) fn showing(
    question: Question,
    figures: &[Figure],
    effect: impl Fn(&Snap, &View) -> Option<(Transform, Option<String>)> + 'static,
) -> Question {
    let shapes: Vec<Shape> = (figures.iter().take(MOST_SHAPES))
        .filter_map(|figure| if let Figure::Shape(it) = figure { Some(it.clone()) } else { None })
        .collect();
    let rubberband = question.rubberband;
    question.with_preview(move |around, snap, _| {
        let (transform, label) = effect(snap, around.view).unzip();
        let images = shapes.iter().filter_map(|shape| shape.transformed(transform?));
        (images.chain(rubberband.and_then(|it| it.shape(snap.at))).collect(), label.flatten())
    })
}

/// Asks where a point goes. A press that is nearly level with it, or above it, is taken to be so.
pub(super) fn shift_question(title: &str, from: Point, figures: &[Figure]) -> Question {
    let question = place::question(title, Rubberband::Line(from)).with_snapping(Snapping::LineEnd);
    showing(question, figures, move |snap, view| {
        let label = plain_shift(snap, from, view).map(|shift| format!("by {shift}"));
        Some((Transform::shift(snap.at - from), label))
    })
}

/// The shift to a press that is not on a connect point or an edge.
pub(super) fn plain_shift(snap: &Snap, from: Point, view: &View) -> Option<Point> {
    matches!(snap.place, Place::Free | Place::Aligned(_) | Place::Meets(..))
        .then(|| view.rounded_point((snap.at - from).to_point()))
}

/// Asks for the angle by which some figures turn.
pub(super) async fn angle(dialogue: &mut Dialogue, pivot: Point, figures: &[Figure]) -> Flow<Expr> {
    let degrees = move |snap: &Snap| whole_degrees(snap.at - pivot);
    let help = "Type degrees, or press in the direction that the x axis turns to.";
    let question = Question::prompt("Angle, counter-clockwise", Keypad::Short, help)
        .with_rubberband(Rubberband::Line(pivot))
        .with_snapping(Snapping::LineEnd);
    let question = showing(Question { asks_number: true, ..question }, figures, move |snap, _| {
        let label = (!matches!(snap.place, Place::At(_))).then(|| format!("{}°", degrees(snap)));
        Some((Transform::rotation(pivot, degrees(snap)), label))
    });
    dialogue
        .until_done(question, async |dialogue, reply| match (reply.press(), dialogue.snap()) {
            (None, snap) => {
                typed::number(dialogue, reply.typed(), snap.as_ref().map(degrees)).await
            }
            (_, Some(Snap { place: Place::At(_), .. })) => {
                let from = place::given_at(dialogue, pivot).expr;
                let angle =
                    formula::angle_between(from, place::given(dialogue, &reply).await?.expr);
                Ok(dialogue.buffer.probe(&angle).map(|_| angle)?)
            }
            (_, snap) => Ok(Expr::number(degrees(&snap.ok_or(Stop::Up)?))),
        })
        .await
}
