//! The written numbers that a drag or a dimension can change, and how the drawing answers to each.

use crate::editor::buffer::{EditBuffer, ExprPath};
use crate::editor::dialogues::entries;
use crate::editor::entry_query::is_parameter;
use crate::editor::formula::plain_number;
use crate::geometry::{Shape, Vec2};

use crate::kernel::expr::{Expr, Form, Operator};
use crate::kernel::{Fault, PrimitiveId};

/// A number in an entry, or a parameter's sample.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct WrittenNumber {
    pub(super) path: ExprPath,
    pub(super) value: f64,
    /// What to call it: `w`, or `L1 length`.
    pub(super) label: String,
}

/// What places something, when it is not a number.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    Formula(String),
    Connect(String),
    /// Another entity, which may itself be dragged.
    Reference(String),
}

pub(super) type Found = Result<WrittenNumber, Obstacle>;

impl std::fmt::Display for Obstacle {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Formula(formula) => write!(out, "the formula {formula}"),
            Self::Connect(entry) => write!(out, "\"{entry}\""),
            Self::Reference(expr) => out.write_str(expr),
        }
    }
}

/// Follows brackets, signs and names to what is written at the end of them.
pub(super) fn follow(buffer: &EditBuffer, mut path: ExprPath) -> ExprPath {
    loop {
        let expr = buffer.expr_at(&path);
        path = match &expr.form {
            Form::Brackets(_) | Form::Prefix(..) if plain_number(expr).is_none() => path.child(0),
            Form::Name(name) if let Some(value) = buffer.value_of(name, &path.entry) => value,
            _ => return path,
        }
    }
}

/// The number that an expression is, or names. `role` is what it is for.
pub(super) fn number(buffer: &EditBuffer, start: ExprPath, role: &str) -> Found {
    let path = follow(buffer, start.clone());
    let (expr, entry) = (buffer.expr_at(&path), buffer.entry_at(&path.entry));
    let value = plain_number(expr).ok_or_else(|| Obstacle::Formula(expr.to_string()))?;
    let is_own = path.entry == start.entry && !is_parameter(entry);
    let label = match entry.name() {
        Some(name) if is_own => format!("{name} {role}"),
        None => role.into(),
        Some(_) => entries::title(entry),
    };
    Ok(WrittenNumber { path, value, label })
}

/// The x and the y of a point. Of a point and a shift from it, they are the shift's.
pub(super) fn point(buffer: &EditBuffer, start: ExprPath) -> [Found; 2] {
    let path = follow(buffer, start.clone());
    match &buffer.expr_at(&path).form {
        Form::Point(_) => {
            [(0, "x"), (1, "y")].map(|(axis, role)| number(buffer, path.child(axis), role))
        }
        Form::Binary(Operator::Add | Operator::Subtract, _) => {
            let shift = point(buffer, path.child(1));
            let is_reference = matches!(shift[0], Err(Obstacle::Reference(_)));
            if is_reference { point(buffer, path.child(0)) } else { shift }
        }
        Form::Call(name, arguments) if name.is("along") && arguments.len() == 2 => {
            let ratio = number(buffer, path.child(1), "ratio");
            [ratio.clone(), ratio]
        }
        Form::Binary(..) => {
            [0, 1].map(|_| Err(Obstacle::Formula(buffer.expr_at(&path).to_string())))
        }
        _ => [0, 1].map(|_| Err(Obstacle::Reference(buffer.expr_at(&start).to_string()))),
    }
}

/// The point that some shifts start from.
pub(super) fn base(buffer: &EditBuffer, start: ExprPath) -> ExprPath {
    let mut path = follow(buffer, start);
    while let Form::Binary(Operator::Add | Operator::Subtract, _) = buffer.expr_at(&path).form {
        path = follow(buffer, path.child(0));
    }
    path
}

/// Writes other values for some numbers, unless the drawing then fails.
pub(super) fn set(buffer: &mut EditBuffer, values: &[(&WrittenNumber, f64)]) -> Result<(), Fault> {
    buffer.attempt(|buffer| {
        for alike in values.chunk_by(|(a, _), (b, _)| a.path.entry == b.path.entry) {
            buffer.alter_at(&alike[0].0.path.entry, |entry| {
                alike.iter().for_each(|(it, value)| *it.path.within(entry) = Expr::number(*value));
            });
        }
    })
}

/// A primitive's shape with other values for some numbers, which are then put back.
pub(super) fn shape_with(
    buffer: &mut EditBuffer,
    id: PrimitiveId,
    values: &[(&WrittenNumber, f64)],
) -> Result<Option<Shape>, Fault> {
    let before = buffer.savepoint();
    set(buffer, values)?;
    let shape = buffer.session().records().primitives().get(id.index()).map(|it| it.shape.clone());
    buffer.roll_back(before);
    Ok(shape)
}

/// How fast something grows with some numbers.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    pub(super) per_unit: Vec2,
    /// Whether the drawing takes only whole steps of them, as of a count of teeth.
    pub(super) is_whole: bool,
}

/// How fast `change` grows as some numbers grow together, unless it does not.
pub(super) fn rate(
    buffer: &mut EditBuffer,
    id: PrimitiveId,
    numbers: &[WrittenNumber],
    change: impl Fn(&Shape) -> Option<Vec2>,
) -> Option<Rate> {
    const SMALL: f64 = 1.0 / 1024.0;
    /// Less than this is rounding.
    const LEAST_RATE: f64 = 1e-6;
    // A requirement may stand in the way on one side, or of any fraction.
    let rate = [SMALL, -SMALL, 1.0, -1.0].into_iter().find_map(|nudge| {
        let values: Vec<_> = numbers.iter().map(|it| (it, it.value + nudge)).collect();
        let per_unit = change(&shape_with(buffer, id, &values).ok()??)? / nudge;
        Some(Rate { per_unit, is_whole: nudge.abs() > SMALL })
    });
    rate.filter(|rate| rate.per_unit.length() > LEAST_RATE)
}
