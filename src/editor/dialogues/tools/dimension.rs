//! The Dimension tool: a press on a line, a circle or an arc, or on two points or two lines, and one to place it.

use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::{place, typed};
use crate::editor::dialogues::shapes::add_value;
use crate::editor::figure::Figure;
use crate::editor::pointing::{Place, Snap, Snapping, Surroundings};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::editor::view::View;
use crate::geometry::{Axis, Circle, Dimension, Line, Measurement, Point, Shape, Vec2};
use crate::kernel::expr::Expr;
use crate::language::parse_expression;

/// Of the lettering while it is being placed, in millimetres.
const PREVIEW_HEIGHT: f64 = 3.0;

/// What was pressed on.
#[derive(Clone)]
struct Subject {
    expr: Expr,
    figure: Figure,
}

/// What is measured, which says how the place of the last press is read.
#[derive(Clone, Copy)]
enum Measured {
    /// Along the line, or else square to the direction in which the offset goes.
    Length(Line, Option<Vec2>),
    Diameter(Circle),
    Radius(Circle),
    /// Between two legs, as [`Measurement::angle`] takes them.
    Angle([(Axis, Option<Line>); 2]),
}

pub(in crate::editor::dialogues) async fn dimension(dialogue: &mut Dialogue) -> Flow<()> {
    let first = subject(dialogue, "Dimension a line, a circle or a point").await?;
    dialogue.highlight([first.figure.clone()], Colour::Selection);
    match first.figure {
        Figure::Shape(Shape::Circle(circle)) => {
            placed(dialogue, vec![first.expr], Measured::Diameter(circle), None).await
        }
        Figure::Shape(Shape::Arc(arc)) => {
            placed(dialogue, vec![first.expr], Measured::Radius(arc.circle), None).await
        }
        Figure::Shape(_) => {
            let ends = ["start", "end"].map(|end| first.expr.clone().field(end));
            distance(dialogue, ends, Some(first)).await
        }
        _ => {
            let second = subject(dialogue, "To a point or a line").await?;
            between(dialogue, first, second).await
        }
    }
}

async fn subject(dialogue: &mut Dialogue, title: &str) -> Flow<Subject> {
    const HELP: &str = "Press on a line, a circle, an arc or a connect point, or type its name. Tab offers the next thing near.";
    let question = Question::prompt(title, Keypad::Bare, HELP)
        .with_rubberband(Rubberband::Place)
        .with_snapping(Snapping::Entities);
    dialogue
        .until_done(question, async |dialogue, reply| {
            let expr = match reply.typed().trim() {
                _ if reply.press().is_some() => return pressed(dialogue),
                "" => return Err(refused("Press on what is to be measured")),
                text => match parse_expression(text) {
                    Ok(expr) => expr,
                    Err(_) => place::given(dialogue, &reply).await?.expr,
                },
            };
            match &dialogue.buffer.probe(&expr)?.figures[..] {
                [figure] if !matches!(figure, Figure::Shape(shape) if shape.locus().is_none()) => {
                    Ok(Subject { expr, figure: figure.clone() })
                }
                _ => Err(refused(format!("{expr} is not a point, a line, a circle or an arc"))),
            }
        })
        .await
}

fn pressed(dialogue: &mut Dialogue) -> Flow<Subject> {
    let snap = dialogue.snap().ok_or(Stop::Up)?;
    match &snap.place {
        Place::On(edge, _) if edge.locus().is_some() => {
            let expr = dialogue.buffer.referring(|name| edge.owner.expr(name))?;
            Ok(Subject { expr, figure: edge.figure.clone() })
        }
        Place::Free if !dialogue.aim.is_some_and(|aim| aim.is_free) => {
            Err(refused("Nothing is near that press; with Shift it is a point of its own"))
        }
        _ => {
            let expr = dialogue.buffer.referring(|name| snap.expr(name))?;
            Ok(Subject { expr, figure: Figure::Point(snap.at) })
        }
    }
}

impl Subject {
    fn line(&self) -> Option<Line> {
        if let Figure::Shape(Shape::Line(line)) = self.figure { Some(line) } else { None }
    }

    fn axis(&self) -> Option<Axis> {
        match self.figure {
            Figure::Shape(Shape::Line(line)) => line.extended().ok(),
            Figure::Axis(axis) => Some(axis),
            _ => None,
        }
    }

    /// The point that stands for it in a distance.
    fn point(&self) -> Expr {
        match self.figure {
            Figure::Shape(Shape::Line(_)) => self.expr.clone().field("mid"),
            Figure::Shape(_) => self.expr.clone().field("center"),
            _ => self.expr.clone(),
        }
    }
}

/// The angle between two lines that cross, or else the distance between two things.
async fn between(dialogue: &mut Dialogue, first: Subject, second: Subject) -> Flow<()> {
    dialogue.highlight([second.figure.clone()], Colour::Selection);
    let foot = |point: &Subject, line: &Subject| {
        [point.point(), Expr::call("projection", [point.point(), line.expr.clone()])]
    };
    let ends = match (first.axis(), second.axis()) {
        (Some(one), Some(other)) if one.crossing(other).is_ok() => {
            return placed(
                dialogue,
                vec![first.expr.clone(), second.expr.clone()],
                Measured::Angle([(one, first.line()), (other, second.line())]),
                None,
            )
            .await;
        }
        (Some(_), _) if !matches!(second.figure, Figure::Axis(_)) => foot(&second, &first),
        (_, Some(_)) => foot(&first, &second),
        _ => [first.point(), second.point()],
    };
    distance(dialogue, ends, None).await
}

async fn distance(dialogue: &mut Dialogue, ends: [Expr; 2], line: Option<Subject>) -> Flow<()> {
    let [start, end] = ends.map(|end| place::locate(dialogue, end));
    let (start, end) = (start?, end?);
    start.at.direction_to(end.at).map_err(|_| refused("There is no distance between them"))?;
    let measure = Measured::Length(Line::new(start.at, end.at), None);
    placed(dialogue, vec![start.expr, end.expr], measure, line).await
}

/// Asks where it goes. If it is of a `line`, a press on another line makes it one between the two.
async fn placed(
    dialogue: &mut Dialogue,
    arguments: Vec<Expr>,
    mut measure: Measured,
    line: Option<Subject>,
) -> Flow<()> {
    let own = line.as_ref().map(|line| line.figure.clone());
    loop {
        let is_done =
            dialogue.until_done(measure.question(own.clone()), async |dialogue, reply| {
                let (snap, aim) = (dialogue.snap(), dialogue.aim.map(|aim| aim.point));
                let on_screen = aim.map(|aim| measure.number(aim, &dialogue.view));
                let number = match (&reply, &mut measure, &line) {
                    (Reply::Key(key), Measured::Length(_, extent), _) => {
                        *extent = match key {
                            'N' => Some(Vec2::UP),
                            'R' => Some(Vec2::RIGHT),
                            _ => None,
                        };
                        return Ok(false);
                    }
                    (Reply::Pressed(_), _, Some(first))
                        if snap.is_some_and(|snap| is_on_another(&snap, &own)) =>
                    {
                        let second = pressed(dialogue)?;
                        return Box::pin(between(dialogue, first.clone(), second))
                            .await
                            .map(|()| true);
                    }
                    (Reply::Pressed(_), ..) => Expr::number(on_screen.ok_or(Stop::Up)?),
                    _ => typed::number(dialogue, reply.typed(), on_screen).await?,
                };
                add_value(dialogue, measure.call(&arguments, number)).map(|()| true)
            });
        if is_done.await? {
            return Ok(());
        }
    }
}

fn is_on_another(snap: &Snap, own: &Option<Figure>) -> bool {
    matches!(&snap.place, Place::On(edge, _) if Some(&edge.figure) != own.as_ref())
}

impl Measured {
    fn question(self, own: Option<Figure>) -> Question {
        const HELP: &str = "Press where the dimension goes, or type its offset, or its angle on a circle. After a line, a press on another gives the angle or the distance between them.";
        let question =
            Question { asks_number: true, ..Question::prompt("Place it", Keypad::Short, HELP) }
                .with_rubberband(Rubberband::Place)
                .with_snapping(if own.is_some() { Snapping::Lines } else { Snapping::Off })
                .with_preview(move |surroundings, snap, aim| match is_on_another(snap, &own) {
                    true => (Vec::new(), None),
                    false => {
                        let dimension = self.preview(surroundings, aim);
                        let words = dimension.as_ref().map(|it| it.text().text).unwrap_or_default();
                        (
                            Vec::from_iter(dimension.map(|it| Shape::Dimension(Box::new(it)))),
                            Some(words),
                        )
                    }
                });
        match self {
            Self::Length(..) => question
                .with_choice("Horizo&ntal", "Measure only across.")
                .with_choice("Ve&rtical", "Measure only up.")
                .with_choice("Aligned", "Measure straight from one point to the other."),
            _ => question,
        }
    }

    /// The offset, the angle or the radius that puts it at a point.
    fn number(self, at: Point, view: &View) -> f64 {
        match self {
            Self::Length(line, None) => {
                view.figure(line.extended().map_or(0.0, |axis| axis.offset(at)))
            }
            Self::Length(line, Some(outward)) => {
                let [one, other] = [line.start, line.end].map(|end| outward.dot(at - end));
                view.figure(if one + other >= 0.0 {
                    one.min(other).max(0.0)
                } else {
                    one.max(other).min(-view.pixel())
                })
            }
            Self::Diameter(circle) | Self::Radius(circle) => circle.angle_of(at).round(),
            Self::Angle([(one, first), (other, second)]) => {
                let corner = one.crossing(other).unwrap_or(at);
                let leg = |axis: Axis, line: Option<Line>| {
                    line.map_or(axis.direction, |line| line.along(0.5) - corner)
                };
                let (from, to, arm) = (leg(one, first), leg(other, second), at - corner);
                // Well outside the legs, the rest of the full turn is meant.
                let is_reflex = arm.dot(from / from.length() + to / to.length()) < 0.0;
                view.figure(if is_reflex { -arm.length() } else { arm.length() })
            }
        }
    }

    fn call(self, arguments: &[Expr], number: Expr) -> Expr {
        let name = match self {
            Self::Length(_, Some(outward)) if outward == Vec2::UP => "horizontal_dimension",
            Self::Length(_, Some(_)) => "vertical_dimension",
            Self::Angle(_) => "angle_dimension",
            _ => "dimension",
        };
        Expr::call(name, arguments.iter().cloned().chain([number]))
    }

    fn preview(self, surroundings: Surroundings<'_>, at: Point) -> Option<Dimension> {
        let number = self.number(at, surroundings.view);
        let measurement = match self {
            Self::Length(line, None) => Measurement::length(line, number),
            Self::Length(line, Some(outward)) => Measurement::projected(line, outward, number),
            Self::Diameter(circle) => Ok(Measurement::Diameter { circle, angle: number }),
            Self::Radius(circle) => Ok(Measurement::Radius { circle, angle: number }),
            Self::Angle(legs) => Measurement::angle(legs, number),
        };
        let height = PREVIEW_HEIGHT / surroundings.buffer.session().program().units.millimetres();
        Some(Dimension::new(measurement.ok()?, height, 2))
    }
}
