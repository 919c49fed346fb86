//! Numbers as the classic editor reads them: with no units and no decimal comma.
//!
//! What it takes and refuses is part of capture format 1. A recording may hold an answer that was
//! refused and then typed again, and would replay to another drawing if the first were now taken.

use super::{of_kind, parse_value, shortened};
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Kind, TEXT_LENGTH, Units};

/// Reads `text` as a value of `kind`.
pub(crate) fn parse_classic_value(text: &str, kind: Kind) -> Result<Expr, Fault> {
    let shown = shortened(text);
    let expr = match kind {
        Kind::Number if is_date_or_range(text.trim()) => {
            let cause = format_args!("`{shown}` looks like a date or a range, not a number");
            return Err(Fault::new(cause).with_help("if it is a formula, put it in brackets"));
        }
        Kind::Number if text.len() <= TEXT_LENGTH => of_kind(&unmixed(text)?, kind),
        Kind::Point if text.len() <= TEXT_LENGTH => {
            let pair = with_unmixed_coordinates(text)?;
            [&pair, text, &format!("({text})")].into_iter().find_map(|it| of_kind(it, kind))
        }
        _ => return parse_value(text, Some(kind), Units::default()),
    };
    let has_no_unit = |expr: &Expr| {
        expr.descendants().filter_map(Expr::as_name).all(|name| Units::named(&name.key()).is_none())
    };
    expr.filter(has_no_unit).ok_or_else(|| {
        Fault::new(format_args!("`{shown}` is not {kind}")).with_help(match kind {
            Kind::Point => "write x,y",
            _ if text.contains(',') => {
                "decimals take a point, as in 12.5, and thousands take nothing"
            }
            _ => "write a number such as 12.5 or 3/8, with no unit",
        })
    })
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
