//! Asks for a point. Classic's menu is here: absolute, by a connect, by the digitiser, or by a construction.
//! The default editor's one prompt is in [`place`].

use super::calculator::{calculate, labelled};
use super::pick::{PickFilter, pick};
use super::place::Located;
use super::{from_family, place};
use crate::editor::buffer::Reference;
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::{Keypad, Question, Reply, Rubberband, key_of};
use crate::editor::view::round_to;
use crate::geometry::{Line, Point, Shape};
use crate::kernel::expr::Expr;
use crate::kernel::{Kind, Value};

pub(in crate::editor) const ABSOLUTE: (&str, &str) =
    ("Absolute", "Type the co-ordinates, as x,y. They may be formulas.");
pub(in crate::editor) const CONNECT: (&str, &str) =
    ("Connect", "A point of something already drawn, which it then follows.");
pub(in crate::editor) const DIGITISER: (&str, &str) =
    ("Digitiser", "Press the stylus at the point. A press now does the same.");
pub(in crate::editor) const OTHER: (&str, &str) =
    ("Other", "A crossing, the middle of two points, or a projection.");

/// What "Line equation" means for the point being given.
#[derive(Debug, Clone, Copy)]
pub(in crate::editor) enum Equation {
    /// The cursor locks on the line, with a rubberband from this point if there is one.
    Lock(Option<Point>),
    /// A line with a direction ends where it crosses.
    Crossing,
}

/// What a connect is made to.
pub(in crate::editor) enum Connection {
    Point(Expr),
    Line(Expr),
}

impl Connection {
    pub(in crate::editor) fn into_expr(self) -> Expr {
        let (Self::Point(expr) | Self::Line(expr)) = self;
        expr
    }
}

pub(in crate::editor) fn menu(title: &str, rubberband: Rubberband) -> Question {
    Question::menu(title, [ABSOLUTE, CONNECT, DIGITISER, OTHER]).with_rubberband(rubberband)
}

pub(in crate::editor) async fn point(
    dialogue: &mut Dialogue,
    title: &str,
    rubberband: Rubberband,
) -> Flow<Located> {
    if !dialogue.is_classic() {
        return place::ask(dialogue, title, rubberband).await;
    }
    dialogue
        .until_done(menu(title, rubberband), async |dialogue, reply| {
            given(dialogue, &reply, title, rubberband).await
        })
        .await
}

/// Like [`point`], with one more choice, which gives none.
pub(in crate::editor) async fn point_or(
    dialogue: &mut Dialogue,
    title: &str,
    rubberband: Rubberband,
    none: (&str, &str),
) -> Flow<Option<Located>> {
    if !dialogue.is_classic() {
        return place::ask_or(dialogue, title, rubberband, none).await;
    }
    let menu = Question::menu(title, [ABSOLUTE, CONNECT, DIGITISER, OTHER, none]);
    let key = key_of(none.0);
    dialogue
        .until_done(
            Question { default: Some(key), ..menu.with_rubberband(rubberband) },
            async |dialogue, reply| match reply.key() == key {
                true => Ok(None),
                false => given(dialogue, &reply, title, rubberband).await.map(Some),
            },
        )
        .await
}

/// The point that a choice from the [`menu`] leads to.
pub(in crate::editor) async fn given(
    dialogue: &mut Dialogue,
    reply: &Reply,
    title: &str,
    rubberband: Rubberband,
) -> Flow<Located> {
    let expr = match reply.key() {
        'A' => calculate(dialogue, Kind::Point, &format!("{title} x,y")).await?,
        'C' => {
            let start = if let Rubberband::Line(start) = rubberband { Some(start) } else { None };
            connect(dialogue, Equation::Lock(start)).await?.into_expr()
        }
        'O' => Box::pin(from_family(dialogue, "Points")).await?,
        _ => Expr::at(digitise(dialogue, reply, title, rubberband).await?),
    };
    place::locate(dialogue, expr)
}

/// The press that `reply` is, or else the next one.
pub(in crate::editor) async fn digitise(
    dialogue: &mut Dialogue,
    reply: &Reply,
    title: &str,
    rubberband: Rubberband,
) -> Flow<Point> {
    match reply.press() {
        Some(press) => Ok(press.point),
        None => Ok(dialogue.press(title, rubberband).await?.point),
    }
}

/// Picks an entity, and then one of its connect points.
pub(in crate::editor) async fn connect(
    dialogue: &mut Dialogue,
    equation: Equation,
) -> Flow<Connection> {
    let wanted = if let Equation::Crossing = equation {
        PickFilter::Meetable
    } else {
        PickFilter::Connectable
    };
    loop {
        let mut target = pick(dialogue, "Connect to", wanted).await?.reference;
        while let Value::Group(_) = target.value {
            let mut attributes = dialogue.buffer.attributes(&target);
            attributes.retain(|attribute| wanted.accepts(attribute, &dialogue.buffer));
            let labels = attributes.iter().filter_map(|attribute| {
                Some(labelled(dialogue, attribute).split_once('.')?.1.to_owned())
            });
            target = attributes.swap_remove(
                dialogue.one_of(&format!("Attribute of {}", target.expr), labels.collect()).await?,
            );
        }
        match connect_point(dialogue, target, equation).await {
            Err(Stop::Up) => {}
            outcome => return outcome,
        }
    }
}

async fn connect_point(
    dialogue: &mut Dialogue,
    Reference { expr, value }: Reference,
    equation: Equation,
) -> Flow<Connection> {
    const START: (&str, &str) = ("Start", "Where it starts.");
    const MIDDLE: (&str, &str) = ("Middle", "Half way along it.");
    const END: (&str, &str) = ("End", "Where it ends.");
    let (shape, is_floating) = match &value {
        Value::Primitive(id) => {
            let primitive = &dialogue.buffer.session().records()[*id];
            (primitive.shape.clone(), primitive.is_floating())
        }
        Value::Axis(_) => return Ok(Connection::Line(expr)),
        _ => return Ok(Connection::Point(expr)),
    };
    let on_equation = match equation {
        Equation::Lock(_) => {
            ("Line equation", "Any point of it, extended, kept at the same ratio along it.")
        }
        Equation::Crossing => ("Line equation", "Where the new line crosses it, extended."),
    };
    let choices = match shape {
        Shape::Circle(_) => return Ok(Connection::Point(expr.field("center"))),
        Shape::Line(_) => vec![START, MIDDLE, END, on_equation],
        Shape::Arc(_) => vec![START, MIDDLE, END, ("Centre", "The centre of its circle.")],
        _ => vec![START, END],
    };
    let highlights = dialogue.figures(&value);
    let menu = Question::menu(format!("Connect point of {expr}"), choices);
    dialogue
        .until_done(
            menu.highlighting(highlights.clone(), Colour::Selection),
            async |dialogue, reply| {
                let field = |name: &str| Ok(Connection::Point(expr.clone().field(name)));
                match (reply.key(), &shape, equation) {
                    ('S', ..) => field("start"),
                    ('M', ..) => field("mid"),
                    ('E', ..) => field("end"),
                    ('L', ..) if is_floating => Err(refused(format!("{expr} is still floating"))),
                    ('L', Shape::Line(line), Equation::Lock(start)) => {
                        dialogue.highlight(highlights.clone(), Colour::Selection);
                        let ratio = ratio_along(dialogue, *line, start).await?;
                        Ok(Connection::Point(Expr::call("along", [expr.clone(), ratio])))
                    }
                    ('L', ..) => Ok(Connection::Line(expr.clone())),
                    _ => field("center"),
                }
            },
        )
        .await
}

/// Locks the cursor on a line, and gives the ratio of the press (thesis section 6.6).
async fn ratio_along(dialogue: &mut Dialogue, line: Line, start: Option<Point>) -> Flow<Expr> {
    let axis = line.extended().map_err(|_| refused("The line has no length"))?;
    let help = "The cursor is locked on the line. Press at the point, or type a ratio: 0 is the start and 1 the end.";
    let question = Question::prompt("Point on the line", Keypad::Numbers, help)
        .with_rubberband(Rubberband::Locked(axis, start));
    dialogue
        .until_done(question, async |dialogue, reply| match reply.press() {
            Some(press) => Ok(Expr::number(round_to(
                line.ratio_at(press.point),
                dialogue.view.pixel() / 4.0 / line.length(),
            ))),
            None => Ok(dialogue.buffer.parse_value(reply.typed(), Kind::Number)?),
        })
        .await
}
