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
        return Ok(formula(&unmixed(text)?).map_or_else(|| Expr::text(text), |(expr, _)| expr));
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
        (Kind::Number, _) => of_kind(&unmixed(text)?, kind),
        (Kind::Point, _) => {
            let pair = with_unmixed_coordinates(text)?;
            [&pair, text, &format!("({text})")].into_iter().find_map(|it| of_kind(it, kind))
        }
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

/// A mixed number, such as `2-3/8` or `-1 1/2`, as a sum. Any other text stays as it is.
fn unmixed(text: &str) -> Result<String, Fault> {
    const DASHES: [char; 3] = ['-', '−', '–'];
    let number = text.trim();
    let unsigned = number.strip_prefix(DASHES).or(number.strip_prefix('+')).unwrap_or(number);
    let whole_number = |digits: &str| digits.parse::<u64>().ok().filter(|_| !digits.contains('+'));
    let parts = || {
        let (whole, fraction) = unsigned
            .split_once(DASHES)
            .or_else(|| unsigned.split_once(char::is_whitespace).map(|(a, b)| (a, b.trim())))?;
        let (above, below) = fraction.split_once('/')?;
        Some((whole_number(whole)?, whole_number(above)?, whole_number(below)?))
    };
    match parts() {
        None => Ok(text.to_owned()),
        Some((whole, above, below)) if above < below => {
            let sum = format!("{whole} + {above} / {below}");
            Ok(if number.starts_with(DASHES) { format!("-({sum})") } else { sum })
        }
        Some(_) => Err(Fault::new(format_args!(
            "`{number}` looks like a mixed number, but its fraction is not below 1"
        ))
        .with_help("if it is a subtraction, put spaces round the minus sign")),
    }
}

fn with_unmixed_coordinates(text: &str) -> Result<String, Fault> {
    let bare = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match bare.unwrap_or(text).split_once(',') {
        Some((x, y)) if !y.contains(',') => Ok(format!("({},{})", unmixed(x)?, unmixed(y)?)),
        _ => Ok(text.to_owned()),
    }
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
