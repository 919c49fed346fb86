//! Readers of the numbers and lengths that options take.

use crate::output;

pub(in crate::cli) fn positive(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().ok().filter(is_positive).ok_or("expected a number above zero")
}

/// In millimetres, unless it names another unit.
pub(in crate::cli) fn length(text: &str) -> Result<f64, &'static str> {
    output::parse_length(text).ok_or("expected a length such as 10, 2cm or 0.5in")
}

pub(super) fn positive_length(text: &str) -> Result<f64, &'static str> {
    let millimetres = output::parse_length(text).filter(is_positive);
    millimetres.ok_or("expected a length above zero, such as 2.5 or 0.1in")
}

fn is_positive(number: &f64) -> bool {
    number.is_normal() && *number > 0.0
}
