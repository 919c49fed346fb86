//! Arithmetic and comparison.

use crate::display::significant;
use crate::kernel::expr::{Operator, Precedence};
use crate::kernel::{Fault, Kind, Records, Value};
use crate::rounding;

/// Any operator but `and` and `or`, which do not always evaluate both sides.
#[inline]
pub(super) fn apply(
    operator: Operator,
    left: &Value,
    right: &Value,
    records: &Records,
) -> Result<Value, Fault> {
    use Operator::{Add, Coefficient, Divide, Equal, Multiply, NotEqual, Subtract};
    let result = match (left, operator, right) {
        (&Value::Number(a), _, &Value::Number(b)) => match operator.precedence() {
            Precedence::Comparison => Value::Boolean(compare(a, operator, b)),
            _ => Value::Number(arithmetic(a, operator, b)?),
        },
        (Value::Point(p), Add, Value::Point(q)) => Value::Point(*p + q.to_vec2()),
        (Value::Point(p), Subtract, Value::Point(q)) => Value::Point(*p - q.to_vec2()),
        (Value::Point(p), Multiply, &Value::Number(k))
        | (&Value::Number(k), Multiply | Coefficient, Value::Point(p)) => {
            Value::Point((p.to_vec2() * k).to_point())
        }
        (Value::Point(p), Divide, &Value::Number(k)) => Value::Point((p.to_vec2() / k).to_point()),
        (_, Equal | NotEqual, _) if left.kind() == right.kind() && left.kind() != Kind::Entity => {
            Value::Boolean(are_equal(left, right, records) == (operator == Equal))
        }
        _ => return Err(unsuited(operator, left, right, records)),
    };
    if result.is_finite() {
        return Ok(result);
    }
    Err(not_finite(&records.brief(left), operator, &records.brief(right)))
}

/// A sum, a product or a power.
#[inline]
pub(super) fn arithmetic(a: f64, operator: Operator, b: f64) -> Result<f64, Fault> {
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Divide => a / b,
        Operator::Power => a.powf(b),
        Operator::Modulo => rounding::modulo(a, b),
        _ => a * b,
    };
    if result.is_finite() { Ok(result) } else { Err(numbers_not_finite(a, operator, b)) }
}

fn compare(a: f64, operator: Operator, b: f64) -> bool {
    let order = rounding::compare(a, b);
    match operator {
        Operator::Less => order.is_lt(),
        Operator::LessOrEqual => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::GreaterOrEqual => order.is_ge(),
        Operator::Equal => order.is_eq(),
        _ => order.is_ne(),
    }
}

/// Inside lists, values of different types are unequal, and an entity equals only itself.
fn are_equal(left: &Value, right: &Value, records: &Records) -> bool {
    match (left, right) {
        (&Value::Number(a), &Value::Number(b)) => rounding::compare(a, b).is_eq(),
        (&Value::List(a), &Value::List(b)) => {
            let (a, b) = (records.items(a), records.items(b));
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| are_equal(a, b, records))
        }
        (Value::Point(p), Value::Point(q)) => {
            rounding::compare(p.x, q.x).is_eq() && rounding::compare(p.y, q.y).is_eq()
        }
        (Value::Word(a), Value::Word(b)) => a == b || a.side().is_some() && a.side() == b.side(),
        _ => left == right,
    }
}

/// The operations that applying an operator counts as, beyond those of its operands.
pub(super) fn work(operator: Operator, left: &Value, right: &Value, records: &Records) -> u64 {
    match (left, right) {
        (&Value::Number(a), &Value::Number(b)) => work_on_numbers(a, operator, b),
        (Value::List(_), _) => 2 * u64::from(records.bulk(left).items),
        (Value::Text(text), _) => 2 + text.len() as u64 / 64,
        _ => 2,
    }
}

#[inline]
pub(super) fn work_on_numbers(a: f64, operator: Operator, b: f64) -> u64 {
    match operator {
        Operator::Power => 4,
        // A remainder is found a bit at a time.
        Operator::Modulo if (a / b).abs() > 1e15 => 400,
        Operator::Modulo => 4,
        _ => 0,
    }
}

#[cold]
fn unsuited(operator: Operator, left: &Value, right: &Value, records: &Records) -> Fault {
    let fault = Fault::new(format_args!(
        "`{}` does not work on {} and {}",
        operator.symbol(),
        records.noun(left),
        records.noun(right)
    ));
    if [left.kind(), right.kind()].contains(&Kind::Text) && operator == Operator::Add {
        return fault.with_help("to put values into text, write \"{a} and {b}\"");
    }
    fault
}

#[cold]
fn numbers_not_finite(a: f64, operator: Operator, b: f64) -> Fault {
    let [a, b] = [a, b].map(|number| match number {
        ..0.0 => format!("({})", significant(number)),
        _ => significant(number),
    });
    not_finite(&a, operator, &b)
}

#[cold]
fn not_finite(left: &str, operator: Operator, right: &str) -> Fault {
    let why = match (operator, right) {
        (Operator::Divide | Operator::Modulo, "0") => "is a division by zero, which is not finite",
        _ => "is not a finite number",
    };
    Fault::new(format_args!("{left} {} {right} {why}", operator.symbol()))
}
