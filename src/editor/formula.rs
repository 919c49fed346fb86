//! Builds the formulas that dialogues write, as a person would write them: `n - 1`, and not `0 + n - 1`.

use super::view::round_to;
use crate::geometry::Point;
use crate::kernel::entry::Entry;
use crate::kernel::expr::{Expr, Form, Operator, Precedence, Prefix};
use crate::kernel::{Name, uses};

/// A number that was worked out is written to this precision, so that 0.1 + 0.2 is 0.3.
const PRECISION: f64 = 1e-9;

/// A number without the rounding error of the arithmetic that gave it.
pub(super) fn tidy(number: f64) -> f64 {
    round_to(number, PRECISION)
}

/// The same, keeping twelve digits of a result whose operands were as small as `size`.
fn tidy_for(size: f64, number: f64) -> f64 {
    round_to(number, PRECISION.min(size.abs() * 1e-12))
}

/// The value of a number that is written out, with its sign.
pub(super) fn plain_number(expr: &Expr) -> Option<f64> {
    match &expr.form {
        Form::Number(number) => Some(*number),
        Form::Prefix(Prefix::Minus, inner) if let Form::Number(number) = inner.form => {
            Some(-number)
        }
        _ => None,
    }
}

/// The value of a point whose co-ordinates are both written out.
pub(super) fn plain_point(expr: &Expr) -> Option<Point> {
    let Form::Point(pair) = &expr.form else { return None };
    Some(Point::new(plain_number(&pair[0])?, plain_number(&pair[1])?))
}

/// Whether a minus sign stands before all of it, as in `-w` and `-w / 2` but not `-w + 2`.
pub(super) fn has_minus_sign(expr: &Expr) -> bool {
    match &expr.form {
        Form::Prefix(Prefix::Minus, _) => true,
        Form::Binary(operator, pair) if is_scaling(*operator) => has_minus_sign(&pair[0]),
        _ => false,
    }
}

fn is_scaling(operator: Operator) -> bool {
    matches!(operator, Operator::Multiply | Operator::Coefficient | Operator::Divide)
}

/// Puts a minus sign before all of it, or takes that sign away.
pub(super) fn negated(expr: Expr) -> Expr {
    match expr.form {
        Form::Number(0.0) => expr,
        Form::Prefix(Prefix::Minus, operand) => match operand.form {
            Form::Brackets(inside) => *inside,
            _ => *operand,
        },
        Form::Binary(operator, pair) if is_scaling(operator) => {
            let [left, right] = *pair;
            Expr::binary(negated(left), operator, right)
        }
        _ => Expr::prefix(Prefix::Minus, expr),
    }
}

/// A size, negated if `direction` is negative.
pub(super) fn signed_like(size: Expr, direction: f64) -> Expr {
    if direction < 0.0 { negated(size) } else { size }
}

/// The plain numbers that end each side are added up.
pub(super) fn sum(left: Expr, right: Expr) -> Expr {
    let ((left, a), (right, b)) = (split_constant(left), split_constant(right));
    let constant = tidy_for(a.abs().max(b.abs()), a + b);
    match left.into_iter().chain(right).reduce(plus) {
        None => Expr::number(constant),
        Some(terms) if constant == 0.0 => terms,
        Some(terms) if constant > 0.0 && has_minus_sign(&terms) => {
            plus(Expr::number(constant), terms)
        }
        Some(terms) => plus(terms, Expr::number(constant)),
    }
}

/// `n - 1` is `n` and -1, and `5` is nothing and 5.
fn split_constant(expr: Expr) -> (Option<Expr>, f64) {
    if let Some(number) = plain_number(&expr) {
        return (None, number);
    }
    match &expr.form {
        Form::Binary(operator @ (Operator::Add | Operator::Subtract), pair)
            if let Some(number) = plain_number(&pair[1]) =>
        {
            (Some(pair[0].clone()), if *operator == Operator::Add { number } else { -number })
        }
        _ => (Some(expr), 0.0),
    }
}

/// Writes `a - b` for `a + -b`, and `a + b - c` for `a + (b - c)`.
fn plus(left: Expr, right: Expr) -> Expr {
    match right.form {
        Form::Binary(operator @ (Operator::Add | Operator::Subtract), pair) => {
            let [first, second] = *pair;
            Expr::binary(plus(left, first), operator, second)
        }
        _ if has_minus_sign(&right) => Expr::binary(left, Operator::Subtract, negated(right)),
        _ => Expr::binary(left, Operator::Add, right),
    }
}

/// Of two numbers. `x + w` less `x` is `w`.
pub(super) fn difference(left: Expr, right: Expr) -> Expr {
    match &left.form {
        Form::Binary(Operator::Add, pair) if pair[0] == right => pair[1].clone(),
        _ => sum(left, negated(right)),
    }
}

/// Of two numbers.
pub(super) fn product(left: Expr, right: Expr) -> Expr {
    match (plain_number(&left), plain_number(&right)) {
        (Some(a), Some(b)) => Expr::number(tidy_for(a * b, a * b)),
        _ if has_minus_sign(&right) => negated(product(left, negated(right))),
        (Some(0.0), _) | (_, Some(1.0)) => left,
        (Some(1.0), _) | (_, Some(0.0)) => right,
        _ => Expr::binary(left, Operator::Multiply, right),
    }
}

/// Writes `d * 2` for `d / 0.5`.
pub(super) fn quotient(dividend: Expr, divisor: f64) -> Expr {
    match plain_number(&dividend) {
        Some(number) => Expr::number(number / divisor),
        None if divisor.recip().fract() == 0.0 => product(dividend, Expr::number(divisor.recip())),
        None => Expr::binary(dividend, Operator::Divide, Expr::number(divisor)),
    }
}

/// A point and a shift. `(0, 0) + (w, h)` stays as it is, so that there is a position to move or to drag.
pub(super) fn shifted(point: Expr, shift: Expr) -> Expr {
    match (plain_point(&point), plain_point(&shift)) {
        (Some(a), Some(b)) => Expr::at(Point::new(tidy(a.x + b.x), tidy(a.y + b.y))),
        (None, Some(Point::ORIGIN)) => point,
        _ => Expr::binary(point, Operator::Add, shift),
    }
}

/// The shift from one point to another.
pub(super) fn shift_between(from: Expr, to: Expr) -> Expr {
    match (plain_point(&from), plain_point(&to)) {
        (Some(from), Some(to)) => Expr::at(Point::new(tidy(to.x - from.x), tidy(to.y - from.y))),
        (Some(Point::ORIGIN), None) => to,
        _ => Expr::binary(to, Operator::Subtract, from),
    }
}

/// The shift of a length at an angle.
pub(super) fn polar(length: Expr, angle: Expr) -> Expr {
    let zero = || Expr::number(0.0);
    match plain_number(&angle).map(|degrees| degrees.rem_euclid(360.0)) {
        Some(0.0) => Expr::point(length, zero()),
        Some(90.0) => Expr::point(zero(), length),
        Some(180.0) => Expr::point(negated(length), zero()),
        Some(270.0) => Expr::point(zero(), negated(length)),
        _ => {
            let [x, y] = ["cos", "sin"].map(|name| Expr::call(name, [angle.clone()]));
            Expr::binary(length, Operator::Multiply, Expr::point(x, y))
        }
    }
}

/// The direction from one point to another, in degrees.
pub(super) fn angle_between(from: Expr, to: Expr) -> Expr {
    Expr::call("angle", [Expr::call("axis", [from, to])])
}

/// What a name stood for on a loop's turn before.
pub(super) fn previous(name: &str) -> Expr {
    Expr::call("prev", [Expr::name(name)])
}

/// Puts a value in the place of each reference to a name, in brackets only where it needs them.
pub(super) fn substitute(entry: &mut Entry, name: &Name, value: &Expr) {
    uses::substitute(entry, name, value);
    drop_needless_brackets(entry, value);
}

fn drop_needless_brackets(entry: &mut Entry, value: &Expr) {
    use Precedence::{Atom, Or};
    // Each expression, with the loosest form that can stand in its place.
    let mut waiting: Vec<_> = entry.operands_mut().into_iter().map(|(_, it)| (it, Or)).collect();
    while let Some((expr, loosest)) = waiting.pop() {
        let is_bracketed = matches!(&expr.form, Form::Brackets(inside) if **inside == *value);
        if is_bracketed && value.precedence() >= loosest {
            expr.clone_from(value);
            continue;
        }
        let [first, others] = match expr.form {
            // `a - (-5)` reads better than `a - -5`.
            Form::Binary(operator, _) if has_minus_sign(value) => [operator.operands()[0], Atom],
            Form::Binary(operator, _) => operator.operands(),
            Form::Prefix(..) | Form::Field(..) | Form::Index(_) => [Atom, Or],
            _ => [Or, Or],
        };
        let places = [first].into_iter().chain(std::iter::repeat(others));
        waiting.extend(expr.children_mut().into_iter().zip(places));
    }
    for inner in entry.bodies_mut().flat_map(|body| &mut body.entries) {
        drop_needless_brackets(inner, value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::{first_line, parse, parse_expression};

    fn expr(text: &str) -> Expr {
        parse_expression(text).unwrap()
    }

    #[track_caller]
    fn assert_writes(build: fn(Expr, Expr) -> Expr, cases: &[[&str; 3]]) {
        for [left, right, written] in cases {
            let built = build(expr(left), expr(right));
            assert_eq!(built.to_string(), *written);
            assert_eq!(built, expr(written), "{written} is read back as something else");
        }
    }

    #[test]
    fn a_sum_has_one_plain_number_at_most_and_no_two_signs_together() {
        assert_writes(
            sum,
            &[
                ["0.1", "0.2", "0.3"],
                ["1e-10", "2e-10", &Expr::number(3e-10).to_string()],
                ["0", "n - 1", "n - 1"],
                ["1", "n - 1", "n"],
                ["a", "-3", "a - 3"],
                ["a + 2", "-b / 2", "a - b / 2 + 2"],
                ["a", "b - c", "a + b - c"],
                ["20", "-w", "20 - w"],
            ],
        );
        assert_writes(
            difference,
            &[["h", "0", "h"], ["x + w", "x", "w"], ["a", "b + 1", "a - (b + 1)"]],
        );
    }

    #[test]
    fn a_product_has_no_factor_of_one_and_its_sign_in_front() {
        assert_writes(
            product,
            &[["3", "0.1", "0.3"], ["n - 1", "1", "n - 1"], ["n", "-2", "-n * 2"], ["0", "p", "0"]],
        );
        let halved = ["40", "d"].map(|it| quotient(expr(it), 2.0).to_string());
        assert_eq!(halved, ["20", "d / 2"]);
        assert_eq!(quotient(expr("d"), 0.5).to_string(), "d * 2");
    }

    #[test]
    fn negating_twice_changes_nothing() {
        for [plain, negative] in [
            ["0", "0"],
            ["w / 2", "-w / 2"],
            ["2a", "-2a"],
            ["w - 20", "-(w - 20)"],
            ["(a + b) * 2", "-(a + b) * 2"],
            ["a mod 2", "-(a mod 2)"],
        ] {
            assert_eq!(
                (negated(expr(plain)), negated(expr(negative))),
                (expr(negative), expr(plain))
            );
        }
    }

    #[test]
    fn no_point_is_shifted_by_nothing() {
        assert_writes(shifted, &[["P", "(0, 0)", "P"], ["(1, 2)", "(3, -4)", "(4, -2)"]]);
        assert_writes(shift_between, &[["(0, 0)", "P", "P"], ["P", "Q", "Q - P"]]);
    }

    #[test]
    fn a_value_is_put_in_brackets_only_where_it_needs_them() {
        for (value, written) in [
            ("-5", "P = (-5, max(-5 * 2, 3 - (-5), (-5)^2))"),
            ("a + 1", "P = (a + 1, max((a + 1) * 2, 3 - (a + 1), (a + 1)^2))"),
        ] {
            let mut entry = parse("P = (w, max(w * 2, 3 - w, w^2))").next().unwrap().unwrap();
            substitute(&mut entry, &Name::new("w"), &expr(value));
            assert_eq!(first_line(&entry), written);
        }
    }
}
