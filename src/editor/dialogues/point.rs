//! The ways to give a point: absolute, by a connect, by the digitiser, or by a construction.

use super::calculator::{calculate, labelled};
use super::construct;
use super::pick::{Wanted, pick};
use crate::editor::question::{Band, Pad, Question, Reply, initial};
use crate::editor::screen::Ink;
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::view::round_to;
use crate::editor::workbench::Reference;
use crate::geometry::{Line, Point, Shape};
use crate::kernel::expr::Expr;
use crate::kernel::{Datum, Kind, Value};
use crate::language::parse_value;

pub(super) const ABSOLUTE: (&str, &str) =
    ("Absolute", "Type the co-ordinates, as x,y. They may be formulas.");
pub(super) const CONNECT: (&str, &str) =
    ("Connect", "A point of something already drawn, which it then follows.");
pub(super) const DIGITISER: (&str, &str) =
    ("Digitiser", "Press the stylus at the point. A press now does the same.");
pub(super) const OTHER: (&str, &str) =
    ("Other", "A crossing, the middle of two points, or a projection.");

/// A point, and where it is with the present values.
#[derive(Debug, Clone)]
pub(super) struct Located {
    pub(super) expr: Expr,
    pub(super) at: Point,
}

/// What "Line equation" means for the point being given.
#[derive(Debug, Clone, Copy)]
pub(super) enum Equation {
    /// The cursor locks on the line, with a rubberband from this point if there is one.
    Lock(Option<Point>),
    /// A line with a direction ends where it crosses.
    Crossing,
}

/// What a connect is made to.
pub(super) enum Connection {
    Point(Expr),
    Line(Expr),
}

pub(super) fn menu(title: &str, band: Band) -> Question {
    Question::menu(title, [ABSOLUTE, CONNECT, DIGITISER, OTHER]).with_band(band)
}

pub(super) async fn point(talk: &mut Talk, title: &str, band: Band) -> Flow<Located> {
    talk.until_done(menu(title, band), async |talk, reply| given(talk, &reply, title, band).await)
        .await
}

/// Like [`point`], with one more choice, which gives none.
pub(super) async fn point_or(
    talk: &mut Talk,
    title: &str,
    band: Band,
    none: (&str, &str),
) -> Flow<Option<Located>> {
    let menu = Question::menu(title, [ABSOLUTE, CONNECT, DIGITISER, OTHER, none]);
    let key = initial(none.0);
    talk.until_done(Question { default: Some(key), ..menu.with_band(band) }, async |talk, reply| {
        match reply.key() == key {
            true => Ok(None),
            false => given(talk, &reply, title, band).await.map(Some),
        }
    })
    .await
}

/// The point that a choice from the [`menu`] leads to.
pub(super) async fn given(
    talk: &mut Talk,
    reply: &Reply,
    title: &str,
    band: Band,
) -> Flow<Located> {
    let expr = match reply.key() {
        'A' => calculate(talk, Kind::Point, &format!("{title} x,y")).await?,
        'C' => match connect(
            talk,
            Equation::Lock(if let Band::Line(start) = band { Some(start) } else { None }),
        )
        .await?
        {
            Connection::Point(expr) | Connection::Line(expr) => expr,
        },
        'O' => Box::pin(construct::from_family(talk, "Points")).await?,
        _ => Expr::at(digitise(talk, reply, title, band).await?),
    };
    match talk.bench.probe(&expr)?.datum {
        Datum::Point(at) => Ok(Located { expr, at }),
        _ => Err(refused("That is not a point")),
    }
}

/// The press that `reply` is, or else the next one.
pub(super) async fn digitise(
    talk: &mut Talk,
    reply: &Reply,
    title: &str,
    band: Band,
) -> Flow<Point> {
    match reply.press() {
        Some(press) => Ok(press.point),
        None => Ok(talk.press(title, band).await?.point),
    }
}

/// Picks an entity, and then one of its connect points.
pub(super) async fn connect(talk: &mut Talk, equation: Equation) -> Flow<Connection> {
    let wanted =
        if let Equation::Crossing = equation { Wanted::Meetable } else { Wanted::Connectable };
    loop {
        let mut target = pick(talk, "Connect to", wanted).await?.reference;
        while let Value::Group(_) = target.value {
            let mut attributes = talk.bench.attributes(&target);
            attributes.retain(|attribute| wanted.accepts(attribute, &talk.bench));
            let labels = attributes.iter().filter_map(|attribute| {
                Some(labelled(talk, attribute).split_once('.')?.1.to_owned())
            });
            target = attributes.swap_remove(
                talk.one_of(&format!("Attribute of {}", target.expr), labels.collect()).await?,
            );
        }
        match connect_point(talk, target, equation).await {
            Err(Stop::Up) => {}
            outcome => return outcome,
        }
    }
}

async fn connect_point(
    talk: &mut Talk,
    Reference { expr, value }: Reference,
    equation: Equation,
) -> Flow<Connection> {
    const START: (&str, &str) = ("Start", "Where it starts.");
    const MIDDLE: (&str, &str) = ("Middle", "Half way along it.");
    const END: (&str, &str) = ("End", "Where it ends.");
    let (shape, is_floating) = match &value {
        Value::Primitive(id) => {
            let primitive = &talk.bench.session().records()[*id];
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
    let lit = talk.figures(&value);
    let menu = Question::menu(format!("Connect point of {expr}"), choices);
    talk.until_done(menu.lighting(lit.clone(), Ink::Selection), async |talk, reply| {
        let field = |name: &str| Ok(Connection::Point(expr.clone().field(name)));
        match (reply.key(), &shape, equation) {
            ('S', ..) => field("start"),
            ('M', ..) => field("mid"),
            ('E', ..) => field("end"),
            ('L', ..) if is_floating => Err(refused(format!("{expr} is still floating"))),
            ('L', Shape::Line(line), Equation::Lock(start)) => {
                talk.light(lit.clone(), Ink::Selection);
                let ratio = ratio_along(talk, *line, start).await?;
                Ok(Connection::Point(Expr::call("along", [expr.clone(), ratio])))
            }
            ('L', ..) => Ok(Connection::Line(expr.clone())),
            _ => field("center"),
        }
    })
    .await
}

/// Locks the cursor on a line, and gives the ratio of the press (thesis section 6.6).
async fn ratio_along(talk: &mut Talk, line: Line, start: Option<Point>) -> Flow<Expr> {
    let axis = line.extended().map_err(|_| refused("The line has no length"))?;
    let help = "The cursor is locked on the line. Press at the point, or type a ratio: 0 is the start and 1 the end.";
    let question = Question::prompt("Point on the line", Pad::Numbers, help)
        .with_band(Band::Locked(axis, start));
    talk.until_done(question, async |talk, reply| match reply.press() {
        Some(press) => Ok(Expr::number(round_to(
            line.ratio_at(press.point),
            talk.view.pixel() / 4.0 / line.length(),
        ))),
        None => Ok(parse_value(reply.typed(), Some(Kind::Number))?),
    })
    .await
}
