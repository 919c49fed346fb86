//! The display calculator: a formula from typed numbers, the parameter menu and picked entities.

use super::pick::{self, Wanted};
use super::{construct, parameters, parts};
use crate::editor::question::{Band, Pad, Question, Reply};
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::Reference;
use crate::geometry::{Axis, Point};
use crate::kernel::Kind;
use crate::kernel::expr::Expr;
use crate::language::parse_expression;

const HELP: &str = "Type a number, a name or a formula, or press the keys shown. Each new name becomes a parameter. Enter ends.";

/// What the calculator is asked for.
#[derive(Debug, Clone)]
pub(super) struct Sum<'a> {
    pub(super) title: &'a str,
    pub(super) kind: Kind,
    /// How a press gives a number, if it can.
    pub(super) gauge: Option<Gauge>,
    /// Whether Enter alone may give nothing.
    pub(super) is_optional: bool,
}

/// A number shown by pointing.
#[derive(Debug, Clone, Copy)]
pub(super) enum Gauge {
    Radius(Point),
    Offset(Axis),
    Angle(Point),
}

impl<'a> Sum<'a> {
    pub(super) fn of(kind: Kind, title: &'a str) -> Self {
        Self { title, kind, gauge: None, is_optional: false }
    }
}

pub(super) async fn calculate(talk: &mut Talk, kind: Kind, title: &str) -> Flow<Expr> {
    work_out(talk, Sum::of(kind, title)).await?.ok_or(Stop::Up)
}

/// What one reply leads to.
enum Progress {
    Answer(Option<Expr>),
    Insert(String),
}

pub(super) async fn work_out(talk: &mut Talk, sum: Sum<'_>) -> Flow<Option<Expr>> {
    let (pad, help) = match sum.kind {
        Kind::Text => {
            (Pad::Letters, "Type the text. A formula in braces, as in {width}, shows its value.")
        }
        _ => (Pad::Formula, HELP),
    };
    let mut question = Question::prompt(sum.title, pad, help)
        .with_choice("Insert (Tab)", "A parameter, a measure of what is drawn, or a function.");
    question.band = sum.gauge.map(Gauge::band);
    loop {
        let progress = talk.until_done(question.clone(), async |talk, reply| {
            let so_far = talk.question.typed.clone();
            Ok(match (reply, sum.gauge) {
                (Reply::Pressed(press), Some(gauge)) => {
                    Progress::Answer(Some(gauge.read(press.point, talk)))
                }
                (Reply::Typed(typed), _) if typed.is_empty() && sum.is_optional => {
                    Progress::Answer(None)
                }
                (Reply::Typed(typed), _) => {
                    Progress::Answer(Some(accept(talk, &typed, sum.kind).await?))
                }
                _ if sum.kind == Kind::Text => {
                    Progress::Insert(format!("{so_far}{{{}}}", Box::pin(insertion(talk)).await?))
                }
                _ => Progress::Insert(joined(&so_far, &Box::pin(insertion(talk)).await?)),
            })
        });
        match progress.await? {
            Progress::Answer(answer) => return Ok(answer),
            Progress::Insert(longer) => question.typed = longer,
        }
    }
}

/// Keeps two names from running together into a third.
fn joined(so_far: &str, more: &str) -> String {
    let ends_in_name = so_far
        .trim_end_matches(|last: char| last.is_ascii_digit())
        .ends_with(|last: char| last.is_alphabetic() || last == '_');
    format!("{so_far}{}{more}", if ends_in_name { " " } else { "" })
}

/// Reads what was typed, asks for a sample for each new name, and tries the result.
async fn accept(talk: &mut Talk, typed: &str, kind: Kind) -> Flow<Expr> {
    let expr = match kind {
        Kind::Text => {
            parse_expression(&format!("\"{}\"", typed.replace('\\', "\\\\").replace('"', "\\\"")))?
        }
        _ if typed.trim().is_empty() => return Err(refused(format!("Give {kind}"))),
        Kind::Point => parse_expression(typed)
            .or_else(|fault| parse_expression(&format!("({typed})")).map_err(|_| fault))?,
        _ => parse_expression(typed)?,
    };
    parameters::declare_new(talk, &expr, kind).await?;
    match talk.bench.probe(&expr)?.kind {
        found if found == kind => Ok(expr),
        _ if kind == Kind::Point => Err(refused("A point is x,y")),
        found => Err(refused(format!("That is {found}, not {kind}"))),
    }
}

async fn insertion(talk: &mut Talk) -> Flow<String> {
    let choices = [
        ("Parameter", "A parameter, a counter or another named value."),
        ("Measure", "A length, a distance, a radius or an angle, or an attribute of a part."),
        (
            "Spot",
            "A point: the middle of two, a crossing, a connect point. Add .x or .y for a number.",
        ),
        ("Function", "A square root, a sine and the like. Close its bracket yourself."),
    ];
    talk.until_done(Question::menu("Insert", choices), async |talk, reply| match reply.key() {
        'P' => named_value(talk).await,
        'M' => measure(talk).await.map(|expr| expr.to_string()),
        'S' => super::point::point(talk, "Point", Band::Place)
            .await
            .map(|located| located.expr.to_string()),
        _ => {
            let functions =
                construct::rows_of("Numbers").iter().map(|row| row.name).chain(["choose"]);
            let labels: Vec<String> = functions
                .map(|name| format!("{name}("))
                .chain(["pi", " mod ", "true", "false"].map(String::from))
                .collect();
            let index = talk
                .one_of(
                    "Function",
                    labels.iter().map(|label| label.trim().replace('(', "")).collect(),
                )
                .await?;
            Ok(labels[index].clone())
        }
    })
    .await
}

async fn named_value(talk: &mut Talk) -> Flow<String> {
    let values: Vec<Reference> = talk
        .bench
        .visible()
        .into_iter()
        .filter(|reference| reference.value.kind() != Kind::Entity)
        .collect();
    if values.is_empty() {
        return Err(refused("There are no parameters yet; type a new name to make one"));
    }
    let index = talk
        .one_of("Parameter", values.iter().map(|reference| labelled(talk, reference)).collect())
        .await?;
    Ok(values[index].expr.to_string())
}

/// `width=300`, for a list.
pub(super) fn labelled(talk: &Talk, Reference { expr, value }: &Reference) -> String {
    format!("{expr}={}", talk.bench.session().records().datum(value))
}

/// A built-in measure, or an attribute of a part, which stands beside them.
async fn measure(talk: &mut Talk) -> Flow<Expr> {
    let (rows, attributes) =
        (construct::family_choices("Measures"), parts::attribute_names(&talk.bench));
    let numbered = attributes
        .iter()
        .zip(1..=9)
        .map(|(name, key)| (format!("{key} {name} of"), "An attribute of a part.".to_owned()));
    talk.until_done(Question::menu("Measure", rows.chain(numbered)), async |talk, reply| {
        let Some(attribute) = reply.key().to_digit(10).map(|key| &attributes[key as usize - 1])
        else {
            return construct::chosen_call(talk, "Measures", reply.key()).await;
        };
        let part = pick::pick(talk, &format!("{attribute} of"), Wanted::Instance)
            .await?
            .reference
            .expr
            .field(attribute);
        talk.bench.probe(&part)?;
        Ok(part)
    })
    .await
}

impl Gauge {
    fn band(self) -> Band {
        match self {
            Self::Radius(centre) => Band::Circle(centre),
            Self::Offset(_) => Band::Place,
            Self::Angle(pivot) => Band::Line(pivot),
        }
    }

    fn read(self, press: Point, talk: &Talk) -> Expr {
        Expr::number(match self {
            Self::Radius(centre) => talk.rounded(centre.distance(press)),
            Self::Offset(axis) => talk.rounded(axis.offset(press)),
            Self::Angle(pivot) => (press - pivot).angle().round(),
        })
    }
}
