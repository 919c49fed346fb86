//! One dialogue for every construction of the table: it asks for each argument by its type.

use super::calculator::{FormulaPrompt, PointedNumber, ask_formula, calculate};
use super::pick::{self, PickFilter};
use super::point;
use super::solution::{self, Given};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::figure::Figure;
use crate::editor::formula;
use crate::editor::question::{Question, Rubberband};
use crate::geometry::{Line, Locus, Point, Shape};
use crate::kernel::Kind;
use crate::kernel::constructions::{Construction, Count, Gives, Input, Takes};
use crate::kernel::expr::{Expr, Operator};

/// Asks for the arguments of a construction. Going up, or arguments that have no solution, lead back to
/// the last one.
pub(in crate::editor) async fn call(
    dialogue: &mut Dialogue,
    row: &'static Construction,
) -> Flow<Expr> {
    if row.gives == Gives::Group {
        return pick::group(dialogue).await;
    }
    let asked: Vec<&Input> = row.inputs.iter().filter(|input| !solution::is_word(input)).collect();
    let (mut given, highlights): (Vec<Given>, usize) = (Vec::new(), dialogue.highlights.len());
    loop {
        dialogue.highlights.truncate(highlights);
        dialogue.highlight(given.iter().flat_map(|given| given.figures.clone()), Colour::Selection);
        if !dialogue.is_classic() && row.counts().contains(&usize::MAX) {
            dialogue.highlight(
                [Figure::Shape(Shape::Polyline(points(&given).into()))],
                Colour::Selection,
            );
        }
        if let Some(rest) = asked.last().filter(|_| given.len() + 2 == asked.len())
            && (rest.takes, rest.count) == (Takes::Group, Count::More)
        {
            // All the rest are one selection.
            let chosen = pick::select(dialogue, &title(row, asked[given.len()])).await?;
            let rest = chosen.into_iter().map(|member| member.expr);
            return Ok(Expr::call(row.name, given.into_iter().map(|given| given.expr).chain(rest)));
        }
        let next = match asked
            .get(given.len())
            .or(asked.last().filter(|last| last.count == Count::More))
        {
            Some(input) => argument(dialogue, row, input, &given).await,
            None => Ok(None),
        };
        let stop = match next {
            Ok(Some(argument)) if !closes(dialogue, row, &given, &argument) => {
                given.push(argument);
                continue;
            }
            Ok(_) => match solution::choose(dialogue, row, &given).await {
                Ok(arguments) => return Ok(Expr::call(row.name, arguments)),
                Err(stop) => stop,
            },
            Err(stop) => stop,
        };
        if given.pop().is_none() {
            return Err(stop);
        }
        dialogue.show_refusal(stop);
    }
}

fn title(row: &Construction, input: &Input) -> String {
    format!("{}: {}", row.name.replace('_', " "), input.name)
}

/// A polygon closes by itself, so its first corner again means that there are no more.
fn closes(dialogue: &Dialogue, row: &Construction, given: &[Given], next: &Given) -> bool {
    let is_near_first = || match (&given[0].figures[..], &next.figures[..]) {
        ([first], [Figure::Point(point)]) => first.is_near(*point, &dialogue.view),
        _ => false,
    };
    !dialogue.is_classic() && row.name == "polygon" && given.len() > 2 && is_near_first()
}

/// `None` when the user gives no more.
async fn argument(
    dialogue: &mut Dialogue,
    row: &Construction,
    input: &Input,
    before: &[Given],
) -> Flow<Option<Given>> {
    let is_optional = input.count != Count::One;
    let title = title(row, input);
    let kind = match input.takes {
        Takes::Point => {
            let rubberband = rubberband(row, before);
            let finish = ("Finish", "There are no more points.");
            let located = match is_optional {
                true => point::point_or(dialogue, &title, rubberband, finish).await?,
                false => Some(point::point(dialogue, &title, rubberband).await?),
            };
            return Ok(located.map(|located| Given {
                figures: vec![Figure::Point(located.at)],
                ..located.expr.into()
            }));
        }
        Takes::Shift => return Ok(Some(shift(dialogue).await?.into())),
        Takes::Group if row.gives != Gives::Number => {
            let chosen = match input.name.starts_with("region") {
                true => pick::select_region(dialogue, &title).await?,
                false => pick::select(dialogue, &title).await?,
            };
            let figures = dialogue.figures_of(&chosen);
            return Ok(Some(Given { figures, ..pick::as_group(chosen).into() }));
        }
        Takes::Text => Kind::Text,
        Takes::Number | Takes::Distance | Takes::Angle | Takes::Nth => Kind::Number,
        takes => {
            let picked = pick::pick(dialogue, &title, PickFilter::Argument(takes)).await?;
            let figures = picked.figures(dialogue);
            return Ok(Some(Given { figures, expr: picked.reference.expr, click: picked.click }));
        }
    };
    let title = if is_optional { format!("{title} (or Enter)") } else { title };
    let asked =
        FormulaPrompt { title: &title, kind, pointed: pointed(input.takes, before), is_optional };
    Ok(ask_formula(dialogue, asked).await?.map(Given::from))
}

async fn shift(dialogue: &mut Dialogue) -> Flow<Expr> {
    let choices = [
        ("Absolute", "Type the shift, as dx,dy. They may be formulas."),
        ("Between points", "From one point to another."),
    ];
    dialogue
        .until_done(Question::menu("Shift", choices), async |dialogue, reply| {
            if reply.key() == 'A' {
                return calculate(dialogue, Kind::Point, "Shift dx,dy").await;
            }
            let from = point::point(dialogue, "Shift from", Rubberband::Place).await?;
            let to = point::point(dialogue, "Shift to", Rubberband::Line(from.at)).await?;
            Ok(match dialogue.is_classic() {
                // Its captures may count the two points among a part's constants.
                true => Expr::binary(to.expr, Operator::Subtract, from.expr),
                false => formula::shift_between(from.expr, to.expr),
            })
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
fn rubberband(row: &Construction, before: &[Given]) -> Rubberband {
    match (row.name, row.inputs.len(), points(before).last()) {
        (_, _, None) => Rubberband::Place,
        ("circle", 2, Some(&centre)) => Rubberband::Circle(centre),
        ("rectangle", _, Some(&corner)) => Rubberband::Box(corner),
        (_, _, Some(&last)) => Rubberband::Line(last),
    }
}

/// How a press can show a number, from the arguments before it.
fn pointed(takes: Takes, before: &[Given]) -> Option<PointedNumber> {
    let locus = match before.first()?.figures.first()? {
        Figure::Axis(axis) => Some(Locus::Straight(*axis)),
        Figure::Shape(shape) => shape.locus().and_then(Result::ok),
        Figure::Point(_) => None,
    };
    match (takes, &points(before)[..], locus) {
        (Takes::Distance, &[from, to], _) => {
            Line::new(from, to).extended().ok().map(PointedNumber::Offset)
        }
        (Takes::Distance, &[centre], _) => Some(PointedNumber::Radius(centre)),
        (Takes::Distance, _, Some(Locus::Straight(axis))) => Some(PointedNumber::Offset(axis)),
        (Takes::Angle, &[pivot], _) => Some(PointedNumber::Angle(pivot)),
        (Takes::Angle, _, Some(Locus::Round(circle))) => Some(PointedNumber::Angle(circle.center)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::editor::question::key_of;
    use crate::kernel::constructions;

    #[test]
    fn every_construction_has_a_key_of_its_own_in_its_menu() {
        for family in constructions::FAMILIES.iter().filter(|family| family.title != "Numbers") {
            let mut keys: Vec<char> =
                family.classic_rows().map(|row| key_of(row.label)).chain(['Q']).collect();
            keys.sort_unstable();
            assert!(keys.windows(2).all(|pair| pair[0] != pair[1]), "{}: {keys:?}", family.title);
        }
    }
}
