//! One dialogue for every construction of the table: it asks for each argument by its type.

use super::calculator::{Gauge, Sum, calculate, work_out};
use super::pick::{self, Wanted};
use super::{parts, point, solution};
use crate::editor::question::{Band, Question, initial};
use crate::editor::scene::Figure;
use crate::editor::screen::Ink;
use crate::editor::talk::{Flow, Stop, Talk};
use crate::geometry::{Line, Locus, Point, Shape};
use crate::kernel::Kind;
use crate::kernel::constructions::{self, Construction, Count, Gives, Input, Takes};
use crate::kernel::entry::{Content, Entry, Styling};
use crate::kernel::expr::{Expr, Operator};

/// The Shape menu: each choice with the family that it opens, and its help.
const SHAPES: [(&str, &str, &str); 6] = [
    ("Circle", "Circles", "By its radius, through points, or touching two others."),
    ("Arc", "Arcs", "By its angles, through three points, or as a fillet."),
    ("Line", "Lines", "A line trimmed between two others, or a tangent."),
    ("Figure", "Figures", "A rectangle, a polygon, a curve, text, a dimension or hatching."),
    (
        "Unbounded line",
        "Unbounded lines",
        "A line without ends, to construct with. It is never plotted.",
    ),
    ("Point", "Points", "A named point, to construct with. It is never plotted."),
];

/// An argument that has been given.
#[derive(Debug, Clone)]
pub(super) struct Given {
    pub(super) expr: Expr,
    pub(super) figures: Vec<Figure>,
    /// Where it was picked.
    pub(super) click: Option<Point>,
}

impl From<Expr> for Given {
    fn from(expr: Expr) -> Self {
        Self { expr, figures: Vec::new(), click: None }
    }
}

pub(super) async fn shape_menu(talk: &mut Talk) -> Flow<()> {
    let parts = parts::names(&talk.bench);
    let numbered =
        parts.iter().zip(1..=9).map(|(name, key)| (format!("{key} {name}"), "Place this part."));
    let menu = Question::menu(
        "Shape",
        SHAPES.into_iter().map(|(label, _, help)| (label.to_owned(), help)).chain(numbered),
    );
    talk.until_done(menu, async |talk, reply| {
        let expr = match (
            reply.key().to_digit(10),
            SHAPES.iter().find(|(label, ..)| initial(label) == reply.key()),
        ) {
            (Some(key), _) => return parts::place(talk, &parts[key as usize - 1]).await,
            (_, Some(("Point", ..)) | None) => point::point(talk, "Point", Band::Place).await?.expr,
            (_, Some((_, family, _))) => from_family(talk, family).await?,
        };
        add_value(talk, expr)
    })
    .await
}

pub(super) async fn group_menu(talk: &mut Talk) -> Flow<()> {
    let expr = from_family(talk, "Groups").await?;
    add(talk, "G", Content::Value(expr), &[])
}

/// Adds an entry, named for what it makes.
fn add_value(talk: &mut Talk, expr: Expr) -> Flow<()> {
    let stem = match talk.bench.probe(&expr)?.figures.first() {
        Some(Figure::Point(_)) => "P",
        Some(Figure::Axis(_)) => "U",
        Some(Figure::Shape(Shape::Line(_))) => "L",
        Some(Figure::Shape(Shape::Circle(_))) => "C",
        Some(Figure::Shape(Shape::Arc(_))) => "A",
        Some(Figure::Shape(Shape::Text(_))) => "T",
        Some(Figure::Shape(Shape::Dimension(_))) => "D",
        Some(Figure::Shape(Shape::Hatch(_))) => "H",
        _ => "F",
    };
    add(talk, stem, Content::Value(expr), &[])
}

/// Adds an entry under the next name with this stem, and says so.
pub(super) fn add(talk: &mut Talk, stem: &str, content: Content, style: &[Styling]) -> Flow<()> {
    let name = talk.bench.fresh(stem);
    let mut entry = Entry::define(&name, content);
    entry.definition_mut().into_iter().for_each(|definition| definition.style = style.into());
    talk.bench.insert(entry)?;
    let figures =
        talk.bench.value(&name).cloned().map(|value| talk.figures(&value)).unwrap_or_default();
    let window = talk.view.window();
    let in_view = figures
        .iter()
        .filter_map(Figure::bounds)
        .all(|bounds| window.contains(bounds.min) && window.contains(bounds.max));
    talk.say(format!("Added {name}{}", if in_view { "" } else { "; Home brings it into view" }));
    Ok(())
}

pub(super) fn rows_of(family: &str) -> &'static [Construction] {
    constructions::FAMILIES
        .iter()
        .find(|known| known.title == family)
        .map_or(&[], |family| family.rows)
}

pub(super) fn family_choices(family: &str) -> impl Iterator<Item = (String, String)> + use<> {
    rows_of(family).iter().map(|row| (row.label.into(), row.help.into()))
}

/// A call of any construction of a family.
pub(super) async fn from_family(talk: &mut Talk, family: &str) -> Flow<Expr> {
    talk.until_done(Question::menu(family, family_choices(family)), async |talk, reply| {
        chosen_call(talk, family, reply.key()).await
    })
    .await
}

pub(super) async fn chosen_call(talk: &mut Talk, family: &str, key: char) -> Flow<Expr> {
    call(talk, rows_of(family).iter().find(|row| initial(row.label) == key).ok_or(Stop::Up)?).await
}

/// Asks for the arguments of a construction. Going up, or arguments that have no solution, lead back to
/// the last one.
pub(super) async fn call(talk: &mut Talk, row: &'static Construction) -> Flow<Expr> {
    if row.gives == Gives::Group {
        return Ok(Expr::call(
            row.name,
            pick::select(talk, "Members").await?.into_iter().map(|member| member.expr),
        ));
    }
    let asked: Vec<&Input> = row.inputs.iter().filter(|input| !solution::is_word(input)).collect();
    let (mut given, lit): (Vec<Given>, usize) = (Vec::new(), talk.lit.len());
    loop {
        talk.lit.truncate(lit);
        talk.light(given.iter().flat_map(|given| given.figures.clone()), Ink::Selection);
        let next = match asked
            .get(given.len())
            .or(asked.last().filter(|last| last.count == Count::More))
        {
            Some(input) => argument(talk, row, input, &given).await,
            None => Ok(None),
        };
        let stop = match next {
            Ok(Some(argument)) => {
                given.push(argument);
                continue;
            }
            Ok(None) => match solution::choose(talk, row, &given).await {
                Ok(arguments) => return Ok(Expr::call(row.name, arguments)),
                Err(stop) => stop,
            },
            Err(stop) => stop,
        };
        if given.pop().is_none() {
            return Err(stop);
        }
        talk.explain(stop);
    }
}

/// `None` when the user gives no more.
async fn argument(
    talk: &mut Talk,
    row: &Construction,
    input: &Input,
    before: &[Given],
) -> Flow<Option<Given>> {
    let is_optional = input.count != Count::One;
    let title = format!("{}: {}", row.name.replace('_', " "), input.name);
    let kind = match input.takes {
        Takes::Point => {
            let band = band(row, before);
            let located = match is_optional {
                true => {
                    point::point_or(talk, &title, band, ("Finish", "There are no more points."))
                        .await?
                }
                false => Some(point::point(talk, &title, band).await?),
            };
            return Ok(located.map(|located| Given {
                figures: vec![Figure::Point(located.at)],
                ..located.expr.into()
            }));
        }
        Takes::Shift => return Ok(Some(shift(talk).await?.into())),
        Takes::Group if row.gives != Gives::Number => {
            let chosen = pick::select(talk, &title).await?;
            let figures = chosen.iter().flat_map(|member| talk.figures(&member.value)).collect();
            return Ok(Some(Given { figures, ..pick::as_group(chosen).into() }));
        }
        Takes::Text => Kind::Text,
        Takes::Number | Takes::Distance | Takes::Angle => Kind::Number,
        takes => {
            let pick::Picked { reference, click } =
                pick::pick(talk, &title, Wanted::Argument(takes)).await?;
            return Ok(Some(Given {
                figures: talk.figures(&reference.value),
                expr: reference.expr,
                click,
            }));
        }
    };
    let title = if is_optional { format!("{title} (or Enter)") } else { title };
    Ok(work_out(talk, Sum { title: &title, kind, gauge: gauge(input.takes, before), is_optional })
        .await?
        .map(Given::from))
}

async fn shift(talk: &mut Talk) -> Flow<Expr> {
    let choices = [
        ("Absolute", "Type the shift, as dx,dy. They may be formulas."),
        ("Between points", "From one point to another."),
    ];
    talk.until_done(Question::menu("Shift", choices), async |talk, reply| {
        if reply.key() == 'A' {
            return calculate(talk, Kind::Point, "Shift dx,dy").await;
        }
        let from = point::point(talk, "Shift from", Band::Place).await?;
        let to = point::point(talk, "Shift to", Band::Line(from.at)).await?;
        Ok(Expr::binary(to.expr, Operator::Subtract, from.expr))
    })
    .await
}

fn points(given: &[Given]) -> Vec<Point> {
    given
        .iter()
        .filter_map(
            |given| if let [Figure::Point(point)] = given.figures[..] { Some(point) } else { None },
        )
        .collect()
}

/// The rubberband towards the next point.
fn band(row: &Construction, before: &[Given]) -> Band {
    match (row.name, row.inputs.len(), points(before).last()) {
        (_, _, None) => Band::Place,
        ("circle", 2, Some(&centre)) => Band::Circle(centre),
        ("rectangle", _, Some(&corner)) => Band::Box(corner),
        (_, _, Some(&last)) => Band::Line(last),
    }
}

/// How a press can show a number, from the arguments before it.
fn gauge(takes: Takes, before: &[Given]) -> Option<Gauge> {
    let locus = match before.first()?.figures.first()? {
        Figure::Axis(axis) => Some(Locus::Straight(*axis)),
        Figure::Shape(shape) => shape.locus().and_then(Result::ok),
        Figure::Point(_) => None,
    };
    match (takes, &points(before)[..], locus) {
        (Takes::Distance, &[from, to], _) => Line::new(from, to).extended().ok().map(Gauge::Offset),
        (Takes::Distance, &[centre], _) => Some(Gauge::Radius(centre)),
        (Takes::Distance, _, Some(Locus::Straight(axis))) => Some(Gauge::Offset(axis)),
        (Takes::Angle, &[pivot], _) => Some(Gauge::Angle(pivot)),
        (Takes::Angle, _, Some(Locus::Round(circle))) => Some(Gauge::Angle(circle.center)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_construction_has_a_key_of_its_own_in_its_menu() {
        for family in constructions::FAMILIES.iter().filter(|family| family.title != "Numbers") {
            let mut keys: Vec<char> =
                family.rows.iter().map(|row| initial(row.label)).chain(['Q']).collect();
            keys.sort_unstable();
            assert!(keys.windows(2).all(|pair| pair[0] != pair[1]), "{}: {keys:?}", family.title);
        }
    }
}
