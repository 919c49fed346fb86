//! Works out the value of an expression.

use std::fmt::Write;

use super::line::connect_point;
use super::{Outcome, Replay, operators};
use crate::geometry::{Point, Shape};
use crate::kernel::expr::Operator;
use crate::kernel::limits::TEXT_LENGTH;
use crate::kernel::program::{BuiltInField, Code, Field, Slot};
use crate::kernel::records::Anchor;
use crate::kernel::style::Style;
use crate::kernel::{Fault, Value, deeper, listed, near_name};

impl<'a> Replay<'a> {
    /// The value of an expression inside another, which draws nothing.
    #[inline]
    pub(super) fn value(&mut self, code: &'a Code) -> Outcome<Value> {
        self.work += 1;
        match code {
            Code::Constant(value) => Ok(value.clone()),
            Code::Slot(slot) => Ok(self.read(*slot)?),
            _ => deeper(|| self.compound(code)),
        }
    }

    fn compound(&mut self, code: &'a Code) -> Outcome<Value> {
        Ok(match code {
            Code::Constant(_) | Code::Slot(_) | Code::Choose(_) | Code::Recurrence(_) => {
                let chosen = self.chosen(code)?;
                self.value(chosen)?
            }
            Code::SlotField(slot, field) => {
                let of = self.read(*slot)?;
                self.field(&of, *field)?
            }
            Code::Field(field) => {
                let of = self.value(&field.0)?;
                self.field(&of, field.1)?
            }
            Code::Point(pair) => {
                Value::Point(Point::new(self.number(&pair[0])?, self.number(&pair[1])?))
            }
            Code::Text(pieces) => self.text(pieces)?,
            Code::Not(inner) => Value::Boolean(!self.truth(inner)?),
            Code::Negate(inner) => match self.value(inner)? {
                Value::Number(number) => Value::Number(0.0 - number),
                Value::Point(point) => Value::Point((-point.to_vec2()).to_point()),
                other => return Err(self.mismatch("a number or a point", &other).into()),
            },
            Code::Binary(Operator::And, pair) => {
                Value::Boolean(self.truth(&pair[0])? && self.truth(&pair[1])?)
            }
            Code::Binary(Operator::Or, pair) => {
                Value::Boolean(self.truth(&pair[0])? || self.truth(&pair[1])?)
            }
            Code::Binary(operator, pair) => {
                let (left, right) = (self.value(&pair[0])?, self.value(&pair[1])?);
                operators::apply(*operator, &left, &right, &self.state.records)?
            }
            Code::Construct(construct) => {
                self.construct(construct, self.frame.level + 1, Style::default())?
            }
            Code::Call(call) => {
                self.call(call, call.label, self.frame.level + 1, Style::default())?
            }
        })
    }

    /// Looks through `choose` and recurrences to the expression that counts on this turn.
    #[inline]
    pub(super) fn chosen(&mut self, mut code: &'a Code) -> Outcome<&'a Code> {
        loop {
            code = match code {
                Code::Choose(choices) => &choices[if self.truth(&choices[0])? { 1 } else { 2 }],
                Code::Recurrence(choices) => &choices[usize::from(!self.frame.first_turn)],
                _ => return Ok(code),
            };
            self.work += 1;
        }
    }

    #[inline]
    pub(super) fn read(&mut self, slot: Slot) -> Result<Value, Fault> {
        self.slot(slot).clone().ok_or_else(|| Fault::new("this name has no value yet"))
    }

    #[inline]
    pub(super) fn number(&mut self, code: &'a Code) -> Outcome<f64> {
        match self.value(code)? {
            Value::Number(number) => Ok(number),
            other => Err(self.mismatch("a number", &other).into()),
        }
    }

    pub(super) fn truth(&mut self, code: &'a Code) -> Outcome<bool> {
        match self.value(code)? {
            Value::Boolean(truth) => Ok(truth),
            other => Err(self.mismatch("true or false", &other).into()),
        }
    }

    #[inline]
    pub(super) fn point(&mut self, code: &'a Code) -> Outcome<Point> {
        match self.value(code)? {
            Value::Point(point) => Ok(point),
            other => Err(self.mismatch("a point", &other).into()),
        }
    }

    #[cold]
    pub(super) fn mismatch(&self, wanted: &str, found: &Value) -> Fault {
        Fault::new(format_args!("{wanted} is needed here, not {}", self.state.records.noun(found)))
    }

    fn text(&mut self, pieces: &'a [Code]) -> Outcome<Value> {
        let mut text = String::new();
        for piece in pieces {
            let value = self.value(piece)?;
            if let Value::Axis(_) | Value::Primitive(_) | Value::Group(_) = value {
                return Err(self.mismatch("a number, a point or text", &value).into());
            }
            // Writing to a string cannot fail.
            let _ = write!(text, "{}", self.state.records.datum(&value));
            if text.len() > TEXT_LENGTH {
                return Err(Fault::new(format_args!(
                    "the text is longer than the limit of {TEXT_LENGTH} bytes"
                ))
                .into());
            }
        }
        // Lettering a number is slow beside arithmetic, and the text may be kept.
        self.spend(32 * pieces.len() as u64 + text.len() as u64)?;
        Ok(Value::Text(text.into()))
    }

    pub(super) fn field(&self, of: &Value, field: Field) -> Result<Value, Fault> {
        let records = &self.state.records;
        let found = match (of, field.built_in) {
            (Value::Point(point), Some(BuiltInField::X)) => Some(Value::Number(point.x)),
            (Value::Point(point), Some(BuiltInField::Y)) => Some(Value::Number(point.y)),
            (Value::Primitive(id), Some(BuiltInField::Center)) => match &records[*id].shape {
                Shape::Circle(circle) => Some(Value::Point(circle.center)),
                Shape::Arc(arc) => Some(Value::Point(arc.circle.center)),
                _ => None,
            },
            (Value::Primitive(id), _) => connect_point(field)
                .map(|point| self.anchored(Anchor::new(*id, point)))
                .transpose()?
                .map(Value::Point),
            (Value::Group(id), _) => records[*id]
                .attributes
                .iter()
                .find(|attribute| attribute.symbol == field.symbol)
                .map(|found| found.value.clone()),
            _ => None,
        };
        found.ok_or_else(|| self.no_such_field(of, &self.program[field.label]))
    }

    #[cold]
    fn no_such_field(&self, of: &Value, name: &str) -> Fault {
        let records = &self.state.records;
        let known = match of {
            Value::Point(_) => vec!["x", "y"],
            Value::Primitive(id) => match records[*id].shape {
                Shape::Line(_) => vec!["start", "mid", "end"],
                Shape::Arc(_) => vec!["start", "mid", "end", "center"],
                Shape::Circle(_) => vec!["center"],
                Shape::Polyline(_) | Shape::Curve(_) => vec!["start", "end"],
                _ => Vec::new(),
            },
            _ => records.attributes(of, self.program).map(|(name, _)| name).collect(),
        };
        let fault = Fault::new(format_args!("{} has no `.{name}`", records.noun(of)));
        match of {
            _ if !known.is_empty() => {
                fault.with_help(format_args!("it has {}", listed(&known))).suggesting(near_name(name, known))
            }
            Value::Group(_) => fault.with_help("the names inside a block or a part are hidden; a part can publish one as an `attribute`"),
            _ => fault,
        }
    }
}
