//! The default editor's prompt for a point: one question, answered by a press that snaps or by typing.

use super::from_family;
use super::typed::{self, OnScreen, Typed};
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::formula;
use crate::editor::pointing::{Place, SNAP_RANGE, Snap, Snapping, heading};
use crate::editor::question::{Keypad, Question, Reply, Rubberband, key_of};
use crate::editor::view::whole_degrees;
use crate::geometry::{Point, Vec2};
use crate::kernel::Datum;
use crate::kernel::expr::Expr;
use crate::tablet::capture::Aim;

/// A point, and where it is with the present values.
#[derive(Debug, Clone)]
pub(in crate::editor) struct Located {
    pub(in crate::editor) expr: Expr,
    pub(in crate::editor) at: Point,
}

/// How far the stylus must move from a point before it shows a direction, in pixels.
const LEAST_POINTING: f64 = 3.0;

const HELP: &str = "Press at the point. It snaps to what is marked; Tab offers the next, and Shift none. Or type x,y, @dx,dy, length<angle, a reference such as L1.end, or a length in the direction pointed. w=120 makes a parameter.";

pub(in crate::editor) fn question(title: &str, rubberband: Rubberband) -> Question {
    Question::prompt(title, Keypad::Short, HELP)
        .with_rubberband(rubberband)
        .with_snapping(Snapping::Points)
        .with_choice(
            "Other",
            "A crossing of lines extended, the middle of two points, or a projection.",
        )
}

pub(in crate::editor) async fn ask(
    dialogue: &mut Dialogue,
    title: &str,
    rubberband: Rubberband,
) -> Flow<Located> {
    dialogue
        .until_done(question(title, rubberband), async |dialogue, reply| {
            given(dialogue, &reply).await
        })
        .await
}

/// With one more choice, which gives none, as Enter alone does.
pub(super) async fn ask_or(
    dialogue: &mut Dialogue,
    title: &str,
    rubberband: Rubberband,
    none: (&str, &str),
) -> Flow<Option<Located>> {
    let question = question(&format!("{title} (or Enter)"), rubberband).with_choice(none.0, none.1);
    dialogue
        .until_done(question, async |dialogue, reply| match &reply {
            Reply::Key(key) if *key == key_of(none.0) => Ok(None),
            Reply::Typed(text) if text.trim().is_empty() => Ok(None),
            _ => given(dialogue, &reply).await.map(Some),
        })
        .await
}

/// The point that a reply to a [`question`] gives.
pub(in crate::editor) async fn given(dialogue: &mut Dialogue, reply: &Reply) -> Flow<Located> {
    let last = last_point(dialogue);
    let expr = match reply {
        Reply::Pressed(_) => {
            let snap = dialogue.snap().ok_or(Stop::Up)?;
            dialogue.buffer.referring(|name| snap.expr(name))?
        }
        Reply::Typed(text) => {
            let typed = read(dialogue, text).await?;
            absolute(dialogue, typed, last.as_ref())?
        }
        _ => Box::pin(from_family(dialogue, "Points")).await?,
    };
    locate(dialogue, expr)
}

/// The point that the rubberband starts from, or else the one given last.
fn last_point(dialogue: &Dialogue) -> Option<Located> {
    match dialogue.question.rubberband.and_then(Rubberband::start) {
        Some(at) => Some(given_at(dialogue, at)),
        None => dialogue.points.last().map(|(expr, at)| Located { expr: expr.clone(), at: *at }),
    }
}

/// A point of this action, as it was given.
pub(in crate::editor) fn given_at(dialogue: &Dialogue, at: Point) -> Located {
    let given = dialogue.points.iter().rfind(|(_, given)| *given == at);
    Located { expr: given.map_or_else(|| Expr::at(at), |(expr, _)| expr.clone()), at }
}

/// Works out where a point is, and notes it for those that follow.
pub(in crate::editor) fn locate(dialogue: &mut Dialogue, expr: Expr) -> Flow<Located> {
    let Datum::Point(at) = dialogue.buffer.probe(&expr)?.datum else {
        return Err(refused("That is not a point"));
    };
    dialogue.points.push((expr.clone(), at));
    dialogue.aim_at_last_point = dialogue.aim;
    Ok(Located { expr, at })
}

/// Reads an answer to the current question. Asking for a sample leaves that question current.
pub(in crate::editor) async fn read(dialogue: &mut Dialogue, text: &str) -> Flow<Typed> {
    let (question, aim) = (dialogue.question.clone(), dialogue.aim);
    let start = question.rubberband.and_then(Rubberband::start);
    let shift = start.and_then(|start| pointed_shift(dialogue, start));
    let is_box = matches!(question.rubberband, Some(Rubberband::Box(_)));
    let length = shift.map(|it| if is_box { it.x.abs() } else { it.length() });
    let on_screen = OnScreen {
        has_last: start.is_some(),
        at: dialogue.snap().map(|snap| snap.at),
        shift,
        length,
    };
    let typed = typed::place(dialogue, text, on_screen).await;
    (dialogue.question, dialogue.aim) = (question, aim);
    typed
}

/// Reads a point where there is no last point and nothing to point with.
pub(in crate::editor) async fn read_alone(dialogue: &mut Dialogue, text: &str) -> Flow<Expr> {
    let typed = typed::place(dialogue, text, OnScreen::default()).await?;
    absolute(dialogue, typed, None)
}

/// The point that was typed. Without a `last` point, a shift is given as it is.
pub(in crate::editor) fn absolute(
    dialogue: &mut Dialogue,
    typed: Typed,
    last: Option<&Located>,
) -> Flow<Expr> {
    match (typed, last) {
        (Typed::Point(point), _) => Ok(point),
        (typed, Some(last)) => {
            Ok(formula::shifted(last.expr.clone(), shift(dialogue, typed, Some(last))?))
        }
        (typed, None) => shift(dialogue, typed, None),
    }
}

/// What was typed, as a shift. A length goes in the direction pointed `from` a point.
pub(in crate::editor) fn shift(
    dialogue: &mut Dialogue,
    typed: Typed,
    from: Option<&Located>,
) -> Flow<Expr> {
    Ok(match typed {
        Typed::Point(shift) | Typed::Shift(shift) => shift,
        Typed::Polar { length, angle } => formula::polar(length, angle),
        Typed::Length(length) => {
            formula::polar(length, pointed_angle(dialogue, from.ok_or(Stop::Up)?)?)
        }
    })
}

/// Where the stylus is, unless it still rests where it gave the point `from`.
fn aim_away(dialogue: &Dialogue, from: Point) -> Option<Aim> {
    let pixel = dialogue.view.pixel();
    let then =
        dialogue.aim_at_last_point.filter(|then| then.point.distance(from) <= SNAP_RANGE * pixel);
    dialogue.aim.filter(|aim| {
        then.map_or(from, |then| then.point).distance(aim.point) > LEAST_POINTING * pixel
    })
}

/// The rubberband as it is on the screen.
pub(in crate::editor) fn pointed_shift(dialogue: &mut Dialogue, from: Point) -> Option<Vec2> {
    aim_away(dialogue, from)?;
    Some(dialogue.snap()?.at - from)
}

/// The direction pointed from a point, in degrees. Until the stylus has moved away, it is to the right.
pub(in crate::editor) fn pointed_angle(dialogue: &mut Dialogue, from: &Located) -> Flow<Expr> {
    let aim = aim_away(dialogue, from.at);
    let lock = dialogue.question.rubberband.and_then(Rubberband::direction);
    let Some(aim) = aim else { return Ok(Expr::number(lock.unwrap_or(Vec2::RIGHT).angle())) };
    let shift = aim.point - from.at;
    if let Some(unit) = lock.or(heading(shift).filter(|_| !aim.is_free)) {
        return Ok(Expr::number(if unit.dot(shift) < 0.0 { -unit } else { unit }.angle()));
    }
    Ok(match dialogue.snap() {
        Some(snap @ Snap { place: Place::At(_), at, .. }) if at != from.at => {
            let towards = dialogue.buffer.referring(|name| snap.expr(name))?;
            formula::angle_between(from.expr.clone(), towards)
        }
        Some(Snap { at, .. }) if at != from.at => Expr::number(whole_degrees(at - from.at)),
        _ => Expr::number(whole_degrees(shift)),
    })
}
