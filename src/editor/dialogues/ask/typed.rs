//! Reads what is typed at the default editor's prompts: `w - 20`, `w=120`, `10,20`, `@30,40`, `50<30`.

use super::declare::{declare, declare_new, is_taken};
use crate::editor::formula::negated;

use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::typing::{bracket_change, with_decimal_points};
use crate::editor::view::{round_to, whole_degrees};
use crate::geometry::{Point, Vec2};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Datum, Kind, Name, uses};
use crate::language::{check_name, parse_expression};

/// What was typed where a point is asked for.
pub(in crate::editor) enum Typed {
    Point(Expr),
    /// From the last point.
    Shift(Expr),
    Polar {
        length: Expr,
        angle: Expr,
    },
    /// In the direction pointed.
    Length(Expr),
}

/// What is on the screen while a point is typed. A new name that is typed alone takes its sample from this.
#[derive(Clone, Copy, Default)]
pub(in crate::editor) struct OnScreen {
    /// Whether there is a last point, for a length to start from.
    pub(in crate::editor) has_last: bool,
    pub(in crate::editor) at: Option<Point>,
    /// From the last point, if there is one.
    pub(in crate::editor) shift: Option<Vec2>,
    pub(in crate::editor) length: Option<f64>,
}

pub(in crate::editor) async fn number(
    dialogue: &mut Dialogue,
    text: &str,
    on_screen: Option<f64>,
) -> Flow<Expr> {
    let sample = on_screen
        .map(|size| round_to(size, dialogue.view.pixel() / 100.0))
        .filter(|&size| size != 0.0);
    // A size is positive, whichever way it was pointed.
    let is_reversed = sample.is_some_and(|size| size < 0.0) && new_name(dialogue, text).is_some();
    let expr =
        value(dialogue, text, sample.map(|size| Expr::number(size.abs())), Kind::Number).await?;
    match dialogue.buffer.probe(&expr)?.kind {
        Kind::Number => Ok(if is_reversed { negated(expr) } else { expr }),
        found => Err(refused(format!("That is {found}, not a number"))),
    }
}

/// Reads a point in any of the forms of [`Typed`].
pub(in crate::editor) async fn place(
    dialogue: &mut Dialogue,
    text: &str,
    on_screen: OnScreen,
) -> Flow<Typed> {
    let (text, OnScreen { has_last, shift, .. }) = (text.trim(), on_screen);
    let (is_relative, text) = text.strip_prefix('@').map_or((false, text), |rest| (true, rest));
    if let Some((length, angle)) = split(text, '<') {
        let size = shift.map(|it| dialogue.rounded(it.length()));
        let length = number(dialogue, &with_decimal_points(length).map_err(refused)?, size).await?;
        let degrees = shift.map(whole_degrees);
        let angle =
            number(dialogue, &with_decimal_points(angle).map_err(refused)?, degrees).await?;
        return Ok(Typed::Polar { length, angle });
    }
    // `w=12,5` is a parameter with a decimal comma, and not the point (w, 5).
    let is_length = has_last
        && !is_relative
        && assignment(text)
            .is_some_and(|(_, sample)| sample.replace(',', "").trim().parse::<f64>().is_ok());
    let text =
        &if is_length { with_decimal_points(text).map_err(refused)? } else { text.to_owned() };
    let expr = match split(text, ',') {
        Some((_, y)) if split(y, ',').is_some() => {
            return Err(refused("A point is x,y, so its decimals take a point, as in 12.5,20"));
        }
        Some((x, y)) => {
            let sizes = if is_relative { shift.map(Vec2::to_point) } else { on_screen.at };
            let x = number(dialogue, x, sizes.map(|it| it.x)).await?;
            Expr::point(x, number(dialogue, y, sizes.map(|it| it.y)).await?)
        }
        None if has_last => {
            let size =
                on_screen.length.map(|size| dialogue.rounded(size)).filter(|&size| size > 0.0);
            value(dialogue, text, size.map(Expr::number), Kind::Number).await?
        }
        None => value(dialogue, text, on_screen.at.map(Expr::at), Kind::Point).await?,
    };
    match dialogue.buffer.probe(&expr)?.kind {
        Kind::Point if is_relative => Ok(Typed::Shift(expr)),
        Kind::Point => Ok(Typed::Point(expr)),
        Kind::Number if has_last => Ok(Typed::Length(expr)),
        found => Err(refused(format!(
            "That is {found}; a point is x,y, @dx,dy, length<angle or a reference such as L1.end"
        ))),
    }
}

/// A formula, `name=sample`, or a new name alone. Without a sample, a new name is of `kind`, and is asked for one.
async fn value(
    dialogue: &mut Dialogue,
    text: &str,
    on_screen: Option<Expr>,
    kind: Kind,
) -> Flow<Expr> {
    if text.trim().is_empty() {
        return Err(refused(format!("Give {kind}")));
    }
    let declared = match assignment(text) {
        Some((name, sample)) => Some((check_name(name.trim())?, formula(dialogue, sample)?)),
        None => new_name(dialogue, text).zip(on_screen),
    };
    let Some((name, sample)) = declared else {
        let mut expr = formula(dialogue, text)?;
        dialogue.buffer.look_back(&mut expr);
        // `L9.end` is a slip, and not a new parameter.
        let is_slip = |part: &Expr| match &part.form {
            Form::Field(of, _) => {
                of.as_name().is_some_and(|name| dialogue.buffer.is_unknown(&name.text))
            }
            _ => false,
        };
        if !expr.descendants().any(is_slip) {
            declare_new(dialogue, &expr, kind).await?;
        }
        return Ok(expr);
    };
    let expr = Expr::name(&name.text);
    if !is_taken(dialogue, &name) {
        declare(&mut dialogue.buffer, name, sample, None)?;
        return Ok(expr);
    }
    match dialogue.buffer.probe(&expr).map(|it| it.datum) {
        Ok(old) if old == dialogue.buffer.probe(&sample)?.datum => Ok(expr),
        Ok(old @ (Datum::Number(_) | Datum::Point(_))) => {
            Err(refused(format!("{name} is {old} already; type {name} alone, or another name")))
        }
        _ => Err(refused(format!("{name} is taken"))),
    }
}

fn new_name(dialogue: &Dialogue, text: &str) -> Option<Name> {
    check_name(text.trim()).ok().filter(|name| !is_taken(dialogue, name))
}

/// A number as a table could hold it, such as `25 mm` or `1 1/2"`, or else any formula.
fn formula(dialogue: &Dialogue, text: &str) -> Flow<Expr> {
    let number = dialogue.buffer.parse_value(text, Kind::Number).ok();
    // A drawing's own `mm` or `pi` hides the built-in one.
    let is_own = |name: &&Name| dialogue.buffer.value(&name.text).is_some();
    match parse_expression(&text.trim().replace('−', "-")) {
        Ok(expr) if uses::names_in(&expr).iter().any(is_own) => Ok(expr),
        parsed => Ok(number.map_or(parsed, Ok)?),
    }
}

fn assignment(text: &str) -> Option<(&str, &str)> {
    split(text, '=')
        .filter(|(name, sample)| !sample.starts_with('=') && check_name(name.trim()).is_ok())
}

/// At the first such character that is outside all brackets.
fn split(text: &str, separator: char) -> Option<(&str, &str)> {
    let mut depth = 0;
    text.split_once(|character| {
        depth += bracket_change(character);
        depth == 0 && character == separator
    })
}
