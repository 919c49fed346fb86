//! Typing on a dimension: finds the number or the sample that drives it, and the value that gives what
//! was typed.

use std::collections::VecDeque;

use crate::display::figure;
use crate::editor::buffer::{Cursor, EditBuffer, ExprPath};
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::change::call::CallEntry;
use crate::editor::dialogues::change::fields::{self, EntryField, FieldTarget};
use crate::editor::dialogues::change::numbers::{self, WrittenNumber};
use crate::editor::entry_query::is_parameter;
use crate::editor::formula::{self, plain_number, plain_point, tidy};
use crate::editor::view::round_to;
use crate::geometry::{Shape, Vec2};
use crate::kernel::entry::Content;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Datum, Kind, PrimitiveId, Value, uses};
use crate::language::parse_expression;

/// Each costs a replay, so only this many of the nearest numbers are tried.
const MOST_TRIED: usize = 48;
const MOST_ITERATIONS: usize = 40;
/// How well a rate that is found by nudging a number is known.
const RATE_PRECISION: f64 = 1e-6;
/// At right angles to what is measured, a number has only an effect of the second order, which is below this.
const LEAST_RATE: f64 = 0.01;
/// The relative error at which the search for a value ends.
const SOLVED: f64 = 1e-12;

fn value(shape: &Shape) -> Option<f64> {
    if let Shape::Dimension(dimension) = shape { Some(dimension.value()) } else { None }
}

pub(super) async fn drive(dialogue: &mut Dialogue, id: PrimitiveId, typed: &str) -> Flow<()> {
    let buffer = &mut dialogue.buffer;
    let now = value(&buffer.session().records()[id].shape).unwrap_or_default();
    if let Some(length) = slanting_line(buffer, &buffer.source(id)) {
        return super::write(dialogue, &length, typed).await;
    }
    let (number, rate) = driver(buffer, id, now)
        .ok_or_else(|| refused("No number or sample drives this dimension"))?;
    let is_sample = is_parameter(buffer.entry_at(&number.path.entry));
    // A name or a formula takes the number's place, so that the dimension follows it from now on.
    if !is_sample && !is_constant(buffer, typed) {
        let (shown, target) = (None, FieldTarget::Expr(number.path.clone()));
        let entry = number.path.entry.clone();
        let field =
            EntryField { entry, label: number.label.clone(), kind: Kind::Number, shown, target };
        let inverse = |expr| inverse(expr, round_to(rate, RATE_PRECISION), number.value, now);
        // Only a number that the dimension answers to in proportion has a simple inverse.
        let twice = numbers::shape_with(&mut dialogue.buffer, id, &[(&number, number.value + 1.0)]);
        let error = twice.ok().flatten().and_then(|it| value(&it)).map(|it| it - now - rate);
        if error.is_some_and(|error| error.abs() > RATE_PRECISION) {
            return Err(refused(format!(
                "{} drives this at a slant, so type a number",
                number.label
            )));
        }
        return super::write_with(dialogue, &field, typed, Some(now), inverse).await;
    }
    let names_it = typed.split_once('=').filter(|(name, _)| name.trim() == number.label);
    let typed = names_it.map_or(typed, |(_, value)| value);
    if !is_constant(&dialogue.buffer, typed) {
        return Err(refused(format!(
            "The parameter {} drives this, so type a number",
            number.label
        )));
    }
    let expr = super::read(dialogue, typed, Kind::Number, None).await?;
    let Datum::Number(wanted) = dialogue.buffer.probe(&expr)?.datum else { return Ok(()) };
    let new = match names_it {
        Some(_) => wanted,
        None => solve(&mut dialogue.buffer, id, &number, (now, rate), wanted)?,
    };
    numbers::set(&mut dialogue.buffer, &[(&number, new)])?;
    dialogue.show_status(format!("{} = {}", number.label, figure(new)));
    Ok(())
}

/// Whether it is a number that speaks of no parameter, new or old.
fn is_constant(buffer: &EditBuffer, typed: &str) -> bool {
    let is_built_in = |name: &str| buffer.value(name).is_none() && !buffer.is_unknown(name);
    !typed.contains('=')
        && parse_expression(typed)
            .ok()
            .is_none_or(|it| uses::names_in(&it).iter().all(|name| is_built_in(&name.text)))
}

/// What a number must be for a dimension to be `expr`, where `old` gives `now`.
fn inverse(expr: Expr, rate: f64, old: f64, now: f64) -> Expr {
    let scaled = formula::signed_like(formula::quotient(expr, rate.abs()), rate);
    formula::sum(scaled, Expr::number(tidy(old - now / rate)))
}

/// A line that slants to plain numbers has no one number for its length, and must keep its direction.
fn slanting_line(buffer: &EditBuffer, dimension: &Cursor) -> Option<EntryField> {
    let call = CallEntry::of(buffer, dimension)
        .filter(|it| it.row.is_some_and(|row| row.name == "dimension"))?;
    let line = |path: &ExprPath| match &buffer.expr_at(path).form {
        Form::Field(line, end) if end.is("start") || end.is("end") => line.as_name(),
        _ => None,
    };
    let points = call.points();
    let name = line(points.first()?)
        .filter(|one| points.get(1).and_then(line).is_some_and(|it| it.is(&one.text)))?;
    let (place, Some(&Value::Primitive(id))) =
        (buffer.definition_of(name, dimension)?, buffer.value(&name.text))
    else {
        return None;
    };
    let Content::Line(entry) = &buffer.entry_at(&place).definition()?.content else { return None };
    let end = Some(ExprPath::operand(&place, 1))
        .filter(|_| buffer.entry_at(&place).operands().len() > 1)?;
    let is_plain = entry.direction.is_none() && plain_point(buffer.expr_at(&end)).is_some();
    let shape = &buffer.session().records()[id].shape;
    let [start, finish] = shape.ends()?;
    let slants = start.x != finish.x && start.y != finish.y;
    (is_plain && slants).then(|| fields::all(buffer, &place, shape, start).into_iter().next())?
}

/// The number that a dimension answers to, and how fast. One that it is a multiple of is best, and
/// otherwise the nearest.
fn driver(buffer: &mut EditBuffer, id: PrimitiveId, now: f64) -> Option<(WrittenNumber, f64)> {
    let mut nearest = None;
    for number in candidates(buffer, buffer.source(id)) {
        let change = |shape: &Shape| Some(Vec2::new(value(shape)? - now, 0.0));
        let Some(rate) = numbers::rate(buffer, id, std::slice::from_ref(&number), change) else {
            continue;
        };
        if (rate.per_unit.x * number.value - now).abs() <= RATE_PRECISION * now {
            return Some((number, rate.per_unit.x));
        }
        if rate.per_unit.x.abs() > LEAST_RATE {
            nearest.get_or_insert((number, rate.per_unit.x));
        }
    }
    nearest
}

/// The numbers that an entry depends on, nearest first, and an end before a start. The constants of a
/// formula, such as the 2 of `d / 2`, are left alone.
fn candidates(buffer: &EditBuffer, entry: Cursor) -> Vec<WrittenNumber> {
    let (mut found, mut seen, mut waiting) =
        (Vec::new(), vec![entry.clone()], VecDeque::from([entry]));
    while let Some(place) = waiting.pop_front().filter(|_| found.len() < MOST_TRIED) {
        let entry = buffer.entry_at(&place);
        let operands = entry.operands().into_iter().enumerate();
        let mut paths: Vec<_> = operands
            .map(|(index, (role, _))| (ExprPath::operand(&place, index), role, false))
            .collect();
        let mut next = Vec::new();
        while let Some((path, role, is_in_formula)) = paths.pop() {
            let expr = buffer.expr_at(&path);
            if plain_number(expr).is_some() {
                found.extend(numbers::number(buffer, path, role).ok().filter(|_| !is_in_formula));
            } else if let Some(name) = expr.as_name() {
                next.extend(buffer.definition_of(name, &place));
            } else {
                let is_formula = matches!(expr.form, Form::Binary(..))
                    || (is_in_formula && !matches!(expr.form, Form::Point(_)));
                paths.extend(
                    (0..expr.children().len()).map(|index| (path.child(index), role, is_formula)),
                );
            }
        }
        for (body, inside) in entry.bodies().enumerate() {
            next.extend((0..inside.entries.len()).map(|index| place.inside(body, index)));
        }
        for other in next.into_iter().chain(buffer.connects_of(&place)) {
            if !seen.contains(&other) && seen.len() < 10 * MOST_TRIED {
                seen.push(other.clone());
                waiting.push_back(other);
            }
        }
    }
    found.truncate(MOST_TRIED);
    found
}

/// By the secant method, from the dimension's value and its rate as they are now.
fn solve(
    buffer: &mut EditBuffer,
    id: PrimitiveId,
    number: &WrittenNumber,
    (now, rate): (f64, f64),
    wanted: f64,
) -> Flow<f64> {
    let (mut last, mut rate) = ((number.value, now), rate);
    for _ in 0..MOST_ITERATIONS {
        let guess = last.0 + (wanted - last.1) / rate;
        let Some(gives) =
            guess.is_finite().then(|| numbers::shape_with(buffer, id, &[(number, guess)]))
        else {
            break;
        };
        let Some(gives) = gives?.as_ref().and_then(value) else { break };
        if (gives - wanted).abs() <= SOLVED * (wanted.abs() + guess.abs()) {
            return Ok(tidy(guess));
        }
        (rate, last) = ((gives - last.1) / (guess - last.0), (guess, gives));
    }
    Err(refused(format!("No value of {} makes it {}", number.label, figure(wanted))))
}
