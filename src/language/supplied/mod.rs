//! Reads the value that someone supplies for a parameter: in a table, on a command line, at a
//! prompt or through the library.
//!
//! A value is first rewritten as the drawing language spells it, in the drawing's units, and then
//! parsed. Rewriting twice changes nothing, so a table can do the first step with what only it knows:
//! its decimal separator, and the unit of a column.

mod classic;
mod decimal;
mod lookalike;
mod measure;
mod number;
#[cfg(test)]
mod tests;
mod typography;
mod unit;

pub(crate) use classic::parse_classic_value;
pub(crate) use decimal::{Convention, DecimalSeparator};
pub(crate) use lookalike::doubt;
pub(crate) use measure::{Measure, Measures};
pub(crate) use number::{Notation, to_15_figures};
pub(crate) use unit::Unit;

use super::parse_expression;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Fault, Kind, Resolver, TEXT_LENGTH, Units};

/// Reads `text` as a value of `kind`, or of whatever kind it looks like if that is not known.
/// Lengths are converted to `units`, and angles to degrees.
pub(crate) fn parse_value(text: &str, kind: Option<Kind>, units: Units) -> Result<Expr, Fault> {
    Notation::typed(units).parse(text, kind)
}

impl Notation {
    /// As [`parse_value`], with all that this knows of how numbers are written.
    pub(crate) fn parse(self, text: &str, kind: Option<Kind>) -> Result<Expr, Fault> {
        if text.len() > TEXT_LENGTH {
            return Err(Fault::new(format_args!(
                "the value is longer than the limit of {TEXT_LENGTH} bytes"
            )));
        }
        let plain = self.plain(text, kind)?;
        let Some(kind) = kind else {
            return Ok(formula(&plain).map_or_else(|| Expr::text(text), |(expr, _)| expr));
        };
        let expr = match (kind, &*text.trim().to_lowercase()) {
            (Kind::Text, _) => Some(Expr::text(text)),
            (Kind::Boolean, "yes" | "y" | "on" | "1") => Some(Form::Boolean(true).into()),
            (Kind::Boolean, "no" | "n" | "off" | "0") => Some(Form::Boolean(false).into()),
            _ => of_kind(&plain, kind),
        };
        expr.ok_or_else(|| {
            Fault::new(format_args!("`{}` is not {kind}", shortened(text))).with_help(match kind {
                Kind::Number => "write a number such as 12.5, 3/8 or 12 mm",
                Kind::Boolean => "write true, false, yes or no",
                Kind::Point => "write x,y",
                Kind::List => "write its items with commas between them, such as 3, 4.5, \"M5\"",
                Kind::Word => "write left, right, inside, outside, first, second, round or sharp",
                _ => "write a construction such as circle((0, 0), 5)",
            })
        })
    }

    /// `text` with its numbers as the drawing language spells them. What is not recognised at all
    /// stays as it is, for [`Self::parse`] to refuse.
    pub(crate) fn plain(self, text: &str, kind: Option<Kind>) -> Result<String, Fault> {
        match kind {
            Some(Kind::Number) => self.number(text),
            Some(Kind::Point) => self.point(text),
            Some(Kind::List) => self.list(text),
            // `M6` is no number, but may be the text that is wanted.
            None if text.starts_with(char::is_alphabetic) => Ok(text.to_owned()),
            None => self.number(text),
            Some(_) => Ok(text.to_owned()),
        }
    }

    /// Items with commas between them, or with semicolons where a comma may be a decimal separator.
    fn list(self, text: &str) -> Result<String, Fault> {
        let text = text.trim();
        let called = text.strip_prefix("list(").and_then(|rest| rest.strip_suffix(')'));
        // `list(1), list(2)` only starts and ends like one call.
        let called = called.filter(|_| [',', ';'].iter().all(|&it| split(text, it).len() == 1));
        let inside = called.unwrap_or(text);
        let has_decimal_comma = split(inside, ';').len() > 1
            || (called.is_none() && self.convention.separator() == DecimalSeparator::Comma);
        let items = split(inside, if has_decimal_comma { ';' } else { ',' });
        let convention = match has_decimal_comma {
            true => Convention::among(items.iter().copied(), DecimalSeparator::Comma),
            false => Convention::TYPED,
        };
        let notation = Self { convention, ..self };
        let plain = |item: &&str| match of_kind(item, Kind::Point) {
            Some(_) => notation.point(item),
            None if item.starts_with(|first: char| first == '"' || first.is_alphabetic()) => {
                Ok((*item).into())
            }
            None => notation.number(item),
        };
        let items = items.iter().filter(|_| !inside.trim().is_empty()).map(plain);
        Ok(format!("list({})", items.collect::<Result<Vec<_>, _>>()?.join(", ")))
    }

    fn point(self, text: &str) -> Result<String, Fault> {
        let text = text.trim();
        let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let halves = |separator| {
            inside.and_then(|it| split_pair(it, separator)).or_else(|| split_pair(text, separator))
        };
        let (pair, convention) = match (halves(';'), halves(',')) {
            // Where the comma is the decimal separator, a point is written `(1,5; 2)`.
            (Some(pair), _) => (pair, Convention::among(pair.into_iter(), DecimalSeparator::Comma)),
            (None, Some(pair)) => (pair, Convention::TYPED),
            (None, None) if self.unit.is_some_and(|unit| unit.factor(self.units) != 1.0) => {
                let cause = format_args!("`{}` cannot be converted", shortened(text));
                return Err(Fault::new(cause).with_help("write x,y"));
            }
            (None, None) => return Ok(text.to_owned()),
        };
        let notation = Self { convention, measure: Some(Measure::Length), ..self };
        let [x, y] = pair.map(|coordinate| notation.number(coordinate));
        Ok(format!("({}, {})", x?, y?))
    }
}

/// The two sides of the only `separator` outside brackets.
fn split_pair(text: &str, separator: char) -> Option<[&str; 2]> {
    split(text, separator).try_into().ok()
}

/// What stands between the `separator`s outside brackets and texts. A quote after a digit means inches.
fn split(text: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut in_text, mut before) = (0, false, ' ');
    let parts = text.split(|character| {
        match character {
            '"' if in_text => in_text = before == '\\',
            '"' => in_text = !before.is_numeric(),
            '(' if !in_text => depth += 1,
            ')' if !in_text => depth -= 1,
            _ => {}
        }
        before = character;
        character == separator && depth == 0 && !in_text
    });
    parts.map(str::trim).collect()
}

fn of_kind(text: &str, kind: Kind) -> Option<Expr> {
    formula(text)
        .filter(|(_, found)| found.is_some_and(|found| kind.admits(found)))
        .map(|(expr, _)| expr)
}

/// An expression that needs no drawing, and its kind.
fn formula(text: &str) -> Option<(Expr, Option<Kind>)> {
    // Spreadsheets and word processors write a true minus sign.
    let expr = parse_expression(&text.replace('−', "-")).ok()?;
    let (_, kind) = Resolver::standalone(&expr).ok()?;
    Some((expr, kind))
}

/// As much of a value as a message shows.
fn shortened(text: &str) -> String {
    text.chars().take(60).collect()
}
