//! The points, written in plain numbers, that say where an entry is drawn. Move rewrites them, and Make part
//! makes a parameter of the first.

use crate::editor::buffer::EditBuffer;
use crate::editor::figure::Figure;
use crate::editor::formula::{plain_point, shifted};
use crate::geometry::{Point, Vec2, tolerance};
use crate::kernel::constructions::Takes;
use crate::kernel::entry::{Content, Entry};
use crate::kernel::expr::{Expr, Form, Operator};
use crate::kernel::uses;

/// A shift to try something with, along neither axis nor a diagonal.
const TRIAL_SHIFT: Vec2 = Vec2::new(3.0, 7.0);

/// Calls `found` with each, in an entry and inside it. Moving them all may still not move the entry as
/// a whole, so check that with [`are_shifted`].
pub(super) fn each(entry: &mut Entry, found: &mut dyn FnMut(&mut Expr, Point)) {
    for (role, operand) in entry.operands_mut() {
        if matches!(role, "start" | "end" | "value" | "connect point") {
            in_expression(operand, found);
        }
    }
    entry.bodies_mut().flat_map(|body| &mut body.entries).for_each(|inner| each(inner, found));
}

fn in_expression(expr: &mut Expr, found: &mut dyn FnMut(&mut Expr, Point)) {
    if let Some(point) = plain_point(expr) {
        return found(expr, point);
    }
    match &mut expr.form {
        Form::Binary(Operator::Add | Operator::Subtract, pair) => {
            in_expression(&mut pair[0], found)
        }
        Form::Brackets(inner) => in_expression(inner, found),
        Form::Recurrence(pair) => pair.iter_mut().for_each(|half| in_expression(half, found)),
        Form::Call(name, arguments) => {
            let row = uses::row_called(name, arguments.len());
            for (index, argument) in arguments.iter_mut().enumerate() {
                if row.and_then(|row| row.input(index)).is_none_or(|it| it.takes != Takes::Shift) {
                    in_expression(&mut argument.value, found);
                }
            }
        }
        _ => {}
    }
}

/// The first of some entries.
pub(super) fn first(entries: &[Entry]) -> Option<Point> {
    entries.iter().find_map(|entry| {
        let mut first = None;
        each(&mut entry.clone(), &mut |_, point| first = first.or(Some(point)));
        first
    })
}

/// Adds a shift to each, or to the one that the entry is moved by already.
pub(super) fn shift(entry: &mut Entry, by: Vec2) {
    let add = |expr: &mut Expr| *expr = shifted(expr.clone(), Expr::at(by.to_point()));
    match own_shift(entry) {
        Some(shift) => add(shift),
        None => each(entry, &mut |position, _| add(position)),
    }
}

/// The plain numbers by which an entry is moved already.
fn own_shift(entry: &mut Entry) -> Option<&mut Expr> {
    let Content::Value(Expr { form: Form::Call(name, arguments), .. }) =
        &mut entry.definition_mut()?.content
    else {
        return None;
    };
    let shift = &mut arguments.get_mut(1).filter(|_| name.is("move"))?.value;
    plain_point(shift).map(|_| shift)
}

/// What a `call` draws when it is given the point `base`, if all of that moves with the point.
pub(super) fn moving_with(
    buffer: &mut EditBuffer,
    base: Point,
    call: impl Fn(Expr) -> Expr,
) -> Option<Vec<Figure>> {
    let [here, there] = [base, base + TRIAL_SHIFT].map(|at| buffer.probe(&call(Expr::at(at))).ok());
    let figures = here?.figures;
    are_shifted(&figures, &there?.figures, TRIAL_SHIFT).then_some(figures)
}

/// Whether each of the new figures is the old one, shifted.
pub(super) fn are_shifted(old: &[Figure], new: &[Figure], shift: Vec2) -> bool {
    let is_shifted = |(old, new): (&Point, &Point)| {
        let size = old.magnitude() + new.magnitude() + shift.length();
        (*old + shift).distance(*new) <= tolerance::JOINED * size
    };
    let is_same = |(old, new): (&Figure, &Figure)| match (old, new) {
        (Figure::Axis(old), Figure::Axis(new)) => {
            let ends = [old.origin, old.at(1.0)];
            ends.iter().all(|end| is_shifted((end, &new.projection(*end + shift))))
        }
        _ => extremes(old).iter().zip(&extremes(new)).all(is_shifted),
    };
    old.len() == new.len() && old.iter().zip(new).all(is_same)
}

/// The corners of its bounding box, and its ends.
fn extremes(figure: &Figure) -> Vec<Point> {
    let ends = if let Figure::Shape(shape) = figure { shape.ends() } else { None };
    figure
        .bounds()
        .map(|bounds| [bounds.min, bounds.max])
        .into_iter()
        .chain(ends)
        .flatten()
        .collect()
}
