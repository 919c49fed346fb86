//! Works out the value of an expression.

use std::fmt::Write;

use super::{Outcome, Replay, operators};
use crate::geometry::Point;
use crate::kernel::expr::Operator;
use crate::kernel::limits::TEXT_LENGTH;
use crate::kernel::program::{Code, Slot};
use crate::kernel::style::Style;
use crate::kernel::{Fault, Kind, Value};

impl Replay<'_> {
    /// The value of an expression inside another, which draws nothing.
    #[inline]
    pub(super) fn value(&mut self, code: &Code) -> Outcome<Value> {
        self.work += 1;
        match code {
            Code::Constant(value) => Ok(value.clone()),
            Code::Slot(slot) => Ok(self.read(*slot)?),
            _ => self.deeper(|this| this.compound(code)),
        }
    }

    fn compound(&mut self, code: &Code) -> Outcome<Value> {
        self.work += 1;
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
            Code::Path(path) => self.follow(&path.0, &path.1)?,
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
                self.spend(operators::work(*operator, &left, &right, &self.state.records))?;
                operators::apply(*operator, &left, &right, &self.state.records)?
            }
            Code::Arithmetic(operator, pair) => Value::Number(self.arithmetic(*operator, pair)?),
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
    pub(super) fn chosen<'c>(&mut self, mut code: &'c Code) -> Outcome<&'c Code> {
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

    /// Most of a replay is arithmetic on names and constants, which here never becomes a [`Value`].
    #[inline(always)]
    pub(super) fn number(&mut self, code: &Code) -> Outcome<f64> {
        self.work += 1;
        match code {
            Code::Constant(Value::Number(number)) => Ok(*number),
            Code::Slot(slot) if let Some(Value::Number(number)) = self.slot(*slot) => Ok(*number),
            _ => self.compound_number(code),
        }
    }

    fn compound_number(&mut self, code: &Code) -> Outcome<f64> {
        if let Code::Arithmetic(operator, pair) = code {
            return self.deeper(|this| this.arithmetic(*operator, pair));
        }
        match self.value(code)? {
            Value::Number(number) => Ok(number),
            other => Err(self.mismatch("a number", &other).into()),
        }
    }

    #[inline]
    fn arithmetic(&mut self, operator: Operator, pair: &[Code; 2]) -> Outcome<f64> {
        let (a, b) = (self.number(&pair[0])?, self.number(&pair[1])?);
        self.work += operators::work_on_numbers(a, operator, b);
        Ok(operators::arithmetic(a, operator, b)?)
    }

    pub(super) fn truth(&mut self, code: &Code) -> Outcome<bool> {
        match self.value(code)? {
            Value::Boolean(truth) => Ok(truth),
            other => Err(self.mismatch("true or false", &other).into()),
        }
    }

    #[inline]
    pub(super) fn point(&mut self, code: &Code) -> Outcome<Point> {
        if let Code::Constant(Value::Point(point)) = code {
            return Ok(*point);
        }
        match self.value(code)? {
            Value::Point(point) => Ok(point),
            other => Err(self.mismatch("a point", &other).into()),
        }
    }

    #[cold]
    pub(super) fn mismatch(&self, wanted: &str, found: &Value) -> Fault {
        Fault::new(format_args!("{wanted} is needed here, not {}", self.state.records.noun(found)))
    }

    fn text(&mut self, pieces: &[(Code, Option<u8>)]) -> Outcome<Value> {
        let too_long =
            || Fault::new(format_args!("the text is longer than the limit of {TEXT_LENGTH} bytes"));
        let (mut text, mut values) = (String::new(), 0);
        for (piece, decimals) in pieces {
            let (value, records) = (self.value(piece)?, &self.state.records);
            if let Value::List(_) = value {
                let items = records.bulk(&value).items;
                if items as usize > TEXT_LENGTH {
                    return Err(too_long().into());
                }
                values += u64::from(items);
            }
            if let Some(entity) = self.entity_in(&value) {
                return Err(self.mismatch("a number, a point or text", entity).into());
            }
            let datum = records.datum(&value);
            match decimals {
                // Writing to a string cannot fail.
                None => _ = write!(text, "{datum}"),
                Some(decimals) => {
                    let no_number = || self.mismatch("a number or a point", &value);
                    text += &datum.with_decimals((*decimals).into()).ok_or_else(no_number)?;
                }
            }
            if text.len() > TEXT_LENGTH {
                return Err(too_long().into());
            }
        }
        // Lettering a number is slow beside arithmetic, and the text may be kept.
        self.spend(64 * (values + pieces.len() as u64) + text.len() as u64)?;
        Ok(Value::Text(text.into()))
    }

    /// The value itself or an item of it, if that is an entity.
    fn entity_in<'v>(&'v self, value: &'v Value) -> Option<&'v Value> {
        match value {
            Value::List(id) => {
                self.state.records.items(*id).iter().find_map(|it| self.entity_in(it))
            }
            _ => (value.kind() == Kind::Entity).then_some(value),
        }
    }
}
