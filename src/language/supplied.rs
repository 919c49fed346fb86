//! Reads the value that someone supplies for a parameter.

use super::parse_expression;
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Fault, Kind, Resolver, TEXT_LENGTH};

/// Reads `text` as a value of `kind`, or of whatever kind it looks like if that is not known.
pub(crate) fn parse_value(text: &str, kind: Option<Kind>) -> Result<Expr, Fault> {
    let shown = || text.chars().take(60).collect::<String>();
    if text.len() > TEXT_LENGTH {
        return Err(Fault::new(format_args!(
            "the value is longer than the limit of {TEXT_LENGTH} bytes"
        )));
    }
    let Some(kind) = kind else {
        return Ok(formula(text).map_or_else(|| Expr::text(text), |(expr, _)| expr));
    };
    let expr = match (kind, &*text.trim().to_lowercase()) {
        (Kind::Text, _) => Some(Expr::text(text)),
        (Kind::Boolean, "yes" | "y" | "on" | "1") => Some(Form::Boolean(true).into()),
        (Kind::Boolean, "no" | "n" | "off" | "0") => Some(Form::Boolean(false).into()),
        (Kind::Number, digits) if is_date_or_range(digits) => {
            return Err(Fault::new(format_args!(
                "`{}` looks like a date or a range, not a number",
                shown()
            ))
            .with_help("if it is a formula, put it in brackets"));
        }
        (Kind::Point, _) => of_kind(text, kind).or_else(|| of_kind(&format!("({text})"), kind)),
        _ => of_kind(text, kind),
    };
    expr.ok_or_else(|| {
        Fault::new(format_args!("`{}` is not {kind}", shown())).with_help(match kind {
            Kind::Number if text.contains(',') => {
                "decimals take a point, as in 12.5, and thousands take nothing"
            }
            Kind::Number => "write a number such as 12.5 or 3/8, with no unit",
            Kind::Boolean => "write true, false, yes or no",
            Kind::Point => "write x,y",
            Kind::Word => "write left, right, inside, outside, first or second",
            _ => "write a construction such as circle((0, 0), 5)",
        })
    })
}

fn of_kind(text: &str, kind: Kind) -> Option<Expr> {
    formula(text).filter(|(_, found)| *found == Some(kind)).map(|(expr, _)| expr)
}

/// An expression that needs no drawing, and its kind.
fn formula(text: &str) -> Option<(Expr, Option<Kind>)> {
    // Spreadsheets and word processors write a true minus sign.
    let expr = parse_expression(&text.replace('−', "-")).ok()?;
    let (_, kind) = Resolver::standalone(&expr).ok()?;
    Some((expr, kind))
}

/// `2026-03-01`, `1/3/2026` and `10-12` would all pass for arithmetic.
fn is_date_or_range(text: &str) -> bool {
    let numbers_between = |separator: char| {
        let parts = text.split(separator);
        if parts.clone().all(|part| part.parse::<f32>().is_ok() && !part.contains(' ')) {
            parts.count()
        } else {
            0
        }
    };
    numbers_between('-') >= 2 || numbers_between('/') >= 3
}
