//! One number as a drafter writes it: `12,5`, `1½`, `2-3/8"`, `5' 6"`, `45°30'`, or a formula.

use super::typography::normalised;
use super::{Convention, Measure, Unit, lookalike, of_kind, shortened};
use crate::kernel::{Fault, Kind, Units};

/// Longer text is a formula or nothing. This bounds the search for where a unit starts.
const QUANTITY_LIMIT: usize = 80;

/// What is known of a number before it is read.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Notation {
    /// The drawing's.
    pub(crate) units: Units,
    /// What the parameter measures, if the drawing shows it.
    pub(crate) measure: Option<Measure>,
    pub(crate) convention: Convention,
    /// Of a number that names no unit itself.
    pub(crate) unit: Option<Unit>,
}

/// A number with no sign and no unit.
struct Magnitude {
    /// As the drawing language spells it.
    plain: String,
    value: f64,
}

impl Notation {
    /// Of a command line or a prompt.
    pub(crate) fn typed(units: Units) -> Self {
        Self { units, measure: None, convention: Convention::TYPED, unit: None }
    }

    /// `written` as the drawing language spells it, in the drawing's units.
    pub(super) fn number(self, written: &str) -> Result<String, Fault> {
        let text = normalised(written);
        lookalike::refuse_arithmetic(&text)?;
        let (sign, unsigned) = match text.strip_prefix(['-', '–']) {
            Some(rest) => ("-", rest),
            None => ("", text.strip_prefix('+').unwrap_or(&text)),
        };
        let factor = self.unit.map_or(1.0, |unit| unit.factor(self.units));
        let value = match self.magnitude(unsigned)? {
            Some(Magnitude { value, .. }) if factor != 1.0 => Some(value * factor),
            Some(Magnitude { plain, .. }) if sign == "-" && plain.contains(" + ") => {
                return Ok(format!("-({plain})"));
            }
            Some(Magnitude { plain, .. }) => return Ok(format!("{sign}{plain}")),
            None => self.quantity(unsigned)?,
        };
        match value {
            Some(value) if value.is_finite() => Ok(format!("{sign}{}", to_15_figures(value))),
            _ if of_kind(&text, Kind::Number).is_none() => {
                lookalike::refuse_notation(&text).map(|()| text)
            }
            _ if factor == 1.0 => Ok(text),
            _ => Ok(format!("({text}) * {factor}")),
        }
    }

    /// A decimal, a fraction or a mixed number.
    fn magnitude(self, text: &str) -> Result<Option<Magnitude>, Fault> {
        if !text.starts_with(|first: char| first.is_ascii_digit() || ".,".contains(first)) {
            return Ok(None);
        }
        let plain = self.convention.plain(text).map_err(Fault::new)?;
        if let Ok(value) = plain.parse() {
            return Ok(Some(Magnitude { plain, value }));
        }
        let Some((before, below)) = text.split_once('/') else { return Ok(None) };
        let (whole, above) = before.split_once(['-', '–', ' ']).unzip();
        let integer = |digits: &str| {
            digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+')).map(f64::from)
        };
        Ok(match (whole.map(integer), integer(above.unwrap_or(before)), integer(below)) {
            (None, Some(above), Some(below)) => {
                Some(Magnitude { plain: text.into(), value: above / below })
            }
            (Some(Some(whole)), Some(above), Some(below)) if above < below => Some(Magnitude {
                plain: format!("{whole} + {above} / {below}"),
                value: whole + above / below,
            }),
            (Some(Some(_)), Some(_), Some(_)) => {
                return Err(Fault::new(format_args!(
                    "`{text}` looks like a mixed number, but its fraction is not below 1"
                ))
                .with_help("if it is a subtraction, put spaces round the minus sign"));
            }
            _ => None,
        })
    }

    /// A magnitude with a unit, feet with inches, or degrees with minutes and seconds.
    fn quantity(self, text: &str) -> Result<Option<f64>, Fault> {
        if text.len() > QUANTITY_LIMIT {
            return Ok(None);
        }
        let Some((value, unit, rest)) = self.term(text)? else { return Ok(None) };
        let parts = match (unit.symbol, rest) {
            (_, "") => Some(0.0),
            ("ft", _) => {
                let rest = rest.trim_start_matches(['-', '–', ' ']);
                let inches = match self.term(rest)? {
                    Some((inches, Unit { symbol: "in", .. }, "")) => Some(inches),
                    _ => self.magnitude(rest)?.map(|it| it.value),
                };
                inches.filter(|&inches| inches < 12.0).map(|inches| inches / 12.0)
            }
            ("deg", _) => self.minutes(rest)?.filter(|&it| it < 60.0).map(|it| it / 60.0),
            _ => None,
        };
        let Some(parts) = parts else { return Ok(None) };
        if unit.measure.is_none() {
            // Grams are not kilograms, so such a unit is dropped only where the column has the same.
            let is_count = unit.is_none() && unit.symbol != "-";
            return Ok((is_count || self.unit == Some(unit)).then_some(value));
        }
        match (unit.measure, self.unit.and_then(|it| it.measure).or(self.measure)) {
            (Some(given), Some(wanted)) if given != wanted => Err(Fault::new(format_args!(
                "`{}` is {given}, but {wanted} is wanted",
                shortened(text)
            ))),
            _ => Ok(Some((value + parts) * unit.factor(self.units))),
        }
    }

    /// Minutes and seconds of arc have the marks of feet and inches.
    fn minutes(self, text: &str) -> Result<Option<f64>, Fault> {
        Ok(match self.term(text)? {
            Some((minutes, Unit { symbol: "ft", .. }, "")) => Some(minutes),
            Some((minutes, Unit { symbol: "ft", .. }, rest)) => match self.term(rest)? {
                Some((seconds, Unit { symbol: "in", .. }, "")) => Some(minutes + seconds / 60.0),
                _ => None,
            },
            _ => None,
        })
    }

    /// The magnitude and the unit that `text` starts with, and what follows them.
    fn term(self, text: &str) -> Result<Option<(f64, Unit, &str)>, Fault> {
        let is_digit = |character: char| character.is_ascii_digit();
        // From the right, since `'` and `e` may also stand inside a number.
        for (at, _) in text.rmatch_indices(is_digit) {
            let (digits, after) = text.split_at(at + 1);
            let word = after[..after.find(is_digit).unwrap_or(after.len())].trim_end();
            let word = if word.len() < after.len() { word.trim_end_matches('-') } else { word };
            if let Some(unit) = Unit::named(word)
                && let Some(magnitude) = self.magnitude(digits)?
            {
                return Ok(Some((magnitude.value, unit, after[word.len()..].trim_start())));
            }
        }
        Ok(None)
    }
}

/// As a spreadsheet shows it, which hides that 3 × 25.4 is 76.19999999999999.
pub(crate) fn to_15_figures(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}
