//! What drafters write that is not one number: tolerances, fits, threads, ranges and dates.
//!
//! Many of them would pass for arithmetic, and give a wrong part. They are told by their shape: the
//! text with `9` for each number, so that `25 +0.2/-0.1` is `9 +9/-9`.

use super::typography::normalised;
use super::{Unit, shortened};
use crate::kernel::Fault;

/// What a value looks like, and what to write in its place.
type Lookalike = (&'static str, &'static str);

const TOLERANCE: Lookalike = ("a size with a tolerance", "write the size alone");
const LIMITS: Lookalike = ("a pair of limits", "write one size");
const FIT: Lookalike = ("a size with a fit", "write the size alone");
const SECOND_UNIT: Lookalike = ("a size with a second unit", "write it in one unit");
const THREAD: Lookalike = ("a thread", "write its diameter");
const PIPE_SIZE: Lookalike = ("a pipe size", "write a mixed number as 1-1/2");
const RANGE: Lookalike = ("a date or a range", "write one number");
const DATE: Lookalike = ("a date", "format the cell as text or as a number, and type it again");
const RATIO: Lookalike = ("a ratio or a time", "write a ratio as 1/10");
const PERCENTAGE: Lookalike = ("a percentage", "write 50% as 0.5 or as 50, as the drawing expects");
const SIZES: Lookalike = ("several sizes or a count", "give each its own parameter");
const BRACKETED: Lookalike = ("a negative amount or a reference dimension", "write -3 or 3");
const SYMBOL: Lookalike = ("a diameter or a radius with its symbol", "write the number alone");

const THREAD_SERIES: [&str; 9] = ["unc", "unf", "unef", "npt", "bsp", "bsw", "bsf", "acme", "tpi"];
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// Refuses normalised text that would be misread as a formula or as a number.
pub(super) fn refuse_arithmetic(text: &str) -> Result<(), Fault> {
    match TextShape::of(text).arithmetic() {
        Some(BRACKETED) => Err(refusal(text, BRACKETED.0).with_help(BRACKETED.1)),
        Some((what, help)) => Err(refusal(text, what)
            .with_help(format_args!("{help}; or, for a formula, put brackets round it"))),
        None => Ok(()),
    }
}

/// Names the cause, if it is known, for normalised text that is neither a number nor a formula.
pub(super) fn refuse_notation(text: &str) -> Result<(), Fault> {
    TextShape::of(text)
        .notation()
        .map_or(Ok(()), |(what, help)| Err(refusal(text, what).with_help(help)))
}

/// A warning for a number that is read as arithmetic, though it may be meant otherwise.
pub(crate) fn doubt(text: &str) -> Option<String> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return None;
    }
    let shape = TextShape::of(&normalised(text));
    let (read, meant) = match (shape.unsigned(), &shape.values()[..]) {
        _ if shape.arithmetic().is_some() => return None,
        ("9+9" | "9+9-9" | "9-9+9", [size, others @ ..]) if others.iter().all(|it| it < size) => {
            ("a sum", "a tolerance")
        }
        ("9 - 9", [low, high]) if low < high => ("a subtraction", "a range"),
        ("9/9 - 9/9", [a, b, c, d]) if a / b < c / d => ("a subtraction", "a range"),
        ("9e9" | "9E9", &[3.0..10.0, 7.0..=9.0]) => ("a power of ten", "a fit"),
        _ => return None,
    };
    Some(format!("`{}` is read as {read}, not as {meant}", shortened(text)))
}

fn refusal(text: &str, what: &str) -> Fault {
    Fault::new(format_args!("`{}` looks like {what}, not a number", shortened(text)))
}

/// A text with `9` for each number, and those numbers.
struct TextShape {
    pattern: String,
    numbers: Vec<String>,
}

impl TextShape {
    fn of(text: &str) -> Self {
        let (mut pattern, mut numbers) = (String::new(), Vec::<String>::new());
        let mut characters = text.chars().peekable();
        while let Some(character) = characters.next() {
            let is_separator = ".,".contains(character)
                && !pattern.ends_with('.')
                && characters.peek().is_some_and(char::is_ascii_digit);
            if !character.is_ascii_digit() && !is_separator {
                pattern.push(character);
            } else if let Some(number) = numbers.last_mut().filter(|_| pattern.ends_with('9')) {
                number.push(character);
            } else {
                pattern.push('9');
                numbers.push(character.into());
            }
        }
        Self { pattern, numbers }
    }

    fn unsigned(&self) -> &str {
        self.pattern.trim_start_matches(['-', '+'])
    }

    fn values(&self) -> Vec<f64> {
        self.numbers.iter().map(|it| it.replace(',', ".").parse().unwrap_or(f64::NAN)).collect()
    }

    fn arithmetic(&self) -> Option<Lookalike> {
        let spaced = self.unsigned();
        if spaced == "9" {
            return is_dotted_date(&self.numbers[0]).then_some(DATE);
        }
        let (compact, values) = (spaced.replace(' ', ""), self.values());
        let is_decimal = |index: usize| self.numbers[index].contains(['.', ',']);
        let is_padded = |index: usize| !is_decimal(index) && self.numbers[index].starts_with('0');
        let are_deviations = || values[1..].iter().all(|&it| it <= (values[0] / 10.0).max(1.0));
        Some(match (spaced, &*compact) {
            ("(9)", _) if self.pattern == "(9)" => BRACKETED,
            ("9/9/9" | "9-9-9" | "9-9-9 9:9" | "9-9-9 9:9:9", _) => DATE,
            ("9/9", _) if is_padded(0) && values[0] > 0.0 || is_padded(1) && values[1] > 0.0 => {
                DATE
            }
            ("9/9", _) if is_pipe_size(&self.numbers[0], values[1]) => PIPE_SIZE,
            (_, "9/9") if is_decimal(0) || is_decimal(1) => match values[0] / values[1] {
                0.95..1.05 => LIMITS,
                25.2..25.6 | 0.039..0.0397 => SECOND_UNIT,
                _ => return None,
            },
            ("9/9-9" | "9-9/9-9" | "9 9/9-9" | "9/9 -9", _) => THREAD,
            ("9/9 - 9", _) if values[0] < values[1] && values[2] >= 4.0 => THREAD,
            ("9-9", _) if is_decimal(1) && values[1] < values[0] && are_deviations() => TOLERANCE,
            ("9-9" | "9- 9" | "9/9-9/9" | "9/9 -9/9", _) | (_, "9–9") => RANGE,
            // The ISO fits of letter e are also numbers, though nobody writes 2.5e9 so.
            ("9e9" | "9E9", _) if matches!(values[..], [10.0..=500.0, 5.0..=11.0]) => FIT,
            (_, "9(9)" | "9[9]" | "9(9/9)" | "9/9(9)" | "9-9/9(9)" | "99/9(9)") => SECOND_UNIT,
            ("9 +9" | "9 -9" | "9 +9 -9" | "9 -9 +9" | "9 +9 +9" | "9 -9 -9", _) => TOLERANCE,
            ("9 +9/9" | "9 -9/9", _) => TOLERANCE,
            ("9+9/9" | "9-9/9", _) if is_decimal(1) || values[2] == 0.0 => TOLERANCE,
            (_, "9+9-9" | "9-9+9") if !spaced.ends_with(" 9") && are_deviations() => TOLERANCE,
            ("9+9+9", _) if is_decimal(1) && is_decimal(2) && are_deviations() => TOLERANCE,
            (_, "9/-9" | "9/+9") if self.pattern.starts_with('+') => TOLERANCE,
            (_, "9^+9") => TOLERANCE,
            ("9 + -9", _) => return None,
            _ if is_deviations(compact.strip_prefix('9')?) => TOLERANCE,
            _ => return None,
        })
    }

    fn notation(&self) -> Option<Lookalike> {
        let lower = self.unsigned().to_lowercase();
        let compact = lower.replace(' ', "");
        let has = |parts: &[&str]| parts.iter().any(|part| compact.contains(part));
        let starts = |parts: &[&str]| parts.iter().any(|part| compact.starts_with(part));
        // What stands between the numbers, and the same without any unit.
        let words: Vec<_> = compact.split('9').collect();
        let bare = |word: &str| -> String {
            let is_sign = |it: char| "()[]/+-–".contains(it);
            let is_unit = Unit::named(word.trim_matches(is_sign)).is_some_and(|it| !it.is_none());
            word.chars().filter(|&it| !is_unit || is_sign(it)).collect()
        };
        let shape = words.iter().map(|word| bare(word)).collect::<Vec<_>>().join("9");
        let is_fit_letter = |word: &str| {
            (1..=2).contains(&word.len()) && word.bytes().all(|it| it.is_ascii_lowercase())
        };
        Some(match words[..] {
            [_] => return None,
            _ if has(&["±", "+/-", "+-"]) => TOLERANCE,
            _ if has(&THREAD_SERIES) || starts(&["m9", "#9", "g9", "tr9", "r9/", "rp9", "rc9"]) => {
                THREAD
            }
            _ if has(&MONTHS) => DATE,
            _ if has(&["9..", "9…", "9~9", "9to9", "9—9", "9÷9"]) => RANGE,
            _ if has(&["9:9"]) => RATIO,
            ["", "%"] => PERCENTAGE,
            _ if has(&["9x", "9×", "×9"]) => SIZES,
            ["", _, last] if Unit::named(last).is_some() && shape == "99" => SECOND_UNIT,
            ["", "/", _] if is_pipe_size(&self.numbers[0], self.values()[1]) => PIPE_SIZE,
            ["", letter, _, ..] if is_fit_letter(letter) && !["mm", "in"].contains(&letter) => FIT,
            _ if starts(&["ø", "⌀", "∅", "φ", "r9", "dia"]) => SYMBOL,
            _ if shape.starts_with("9/9-9") => THREAD,
            _ if shape.ends_with(['(', ')', ']']) || shape == "9/9" => SECOND_UNIT,
            _ if matches!(&*shape, "9-9" | "9–9") => RANGE,
            _ if shape.strip_prefix('9').is_some_and(is_deviations) => TOLERANCE,
            _ => return None,
        })
    }
}

/// Whether this shape, with no spaces, is that of the deviations after a size.
fn is_deviations(shape: &str) -> bool {
    let inside = shape.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let is_pair = |shape: &str| {
        shape.split_once('/').is_some_and(|(upper, lower)| {
            matches!(upper, "9" | "+9" | "-9") && matches!(lower, "+9" | "-9")
        })
    };
    match inside {
        Some(inside) => is_pair(inside) || matches!(inside, "+9" | "-9" | "+9-9" | "+9/9" | "+-9"),
        None => is_pair(shape.trim_start_matches('/')) || matches!(shape, "+-9" | "-+9"),
    }
}

/// `8.3.2026`, but not `1.234.567`.
fn is_dotted_date(number: &str) -> bool {
    matches!(number.split('.').collect::<Vec<_>>()[..], [_, month, _] if month.len() < 3)
}

/// Catalogues of pipe fittings write one and a half as `1.1/2`.
fn is_pipe_size(above: &str, below: f64) -> bool {
    let numerator = above.split_once('.').and_then(|(_, digits)| digits.parse::<u32>().ok());
    [2.0, 4.0, 8.0, 16.0, 32.0, 64.0].contains(&below)
        && numerator.is_some_and(|it| it % 2 == 1 && f64::from(it) < below)
}
