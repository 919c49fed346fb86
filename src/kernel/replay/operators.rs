//! Arithmetic and comparison.

use crate::kernel::expr::Operator;
use crate::kernel::{Fault, Kind, Records, Value};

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
        (&Value::Number(a), _, &Value::Number(b)) => on_numbers(a, operator, b),
        (Value::Point(p), Add, Value::Point(q)) => Value::Point(*p + q.to_vec2()),
        (Value::Point(p), Subtract, Value::Point(q)) => Value::Point(*p - q.to_vec2()),
        (Value::Point(p), Multiply, &Value::Number(k))
        | (&Value::Number(k), Multiply | Coefficient, Value::Point(p)) => {
            Value::Point((p.to_vec2() * k).to_point())
        }
        (Value::Point(p), Divide, &Value::Number(k)) => Value::Point((p.to_vec2() / k).to_point()),
        (_, Equal | NotEqual, _) if left.kind() == right.kind() && left.kind() != Kind::Entity => {
            Value::Boolean((left == right) == (operator == Equal))
        }
        _ => return Err(unsuited(operator, left, right, records)),
    };
    if result.is_finite() { Ok(result) } else { Err(not_finite(operator, left, right, records)) }
}

fn on_numbers(a: f64, operator: Operator, b: f64) -> Value {
    match operator {
        Operator::Add => Value::Number(a + b),
        Operator::Subtract => Value::Number(a - b),
        Operator::Multiply | Operator::Coefficient => Value::Number(a * b),
        Operator::Divide => Value::Number(a / b),
        Operator::Power => Value::Number(a.powf(b)),
        // The result has the sign of the divisor, so -1 mod 3 is 2.
        Operator::Modulo => Value::Number(match a % b {
            rest if rest != 0.0 && (rest < 0.0) != (b < 0.0) => rest + b,
            rest => rest + 0.0,
        }),
        Operator::Less => Value::Boolean(a < b),
        Operator::LessOrEqual => Value::Boolean(a <= b),
        Operator::Greater => Value::Boolean(a > b),
        Operator::GreaterOrEqual => Value::Boolean(a >= b),
        Operator::Equal => Value::Boolean(a == b),
        Operator::NotEqual | Operator::And | Operator::Or => Value::Boolean(a != b),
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
fn not_finite(operator: Operator, left: &Value, right: &Value, records: &Records) -> Fault {
    let why = match (operator, right) {
        (Operator::Divide | Operator::Modulo, Value::Number(0.0)) => {
            "is a division by zero, which is not finite"
        }
        _ => "is not a finite number",
    };
    Fault::new(format_args!(
        "{} {} {} {why}",
        records.datum(left),
        operator.symbol(),
        records.datum(right)
    ))
}
