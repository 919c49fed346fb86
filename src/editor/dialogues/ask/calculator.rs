//! The display calculator: a formula from typed numbers, the parameter menu and picked entities.

use super::declare::declare_new;
use super::pick::{self, PickFilter};
use super::{chosen_call, classic_rows_of, family_choices, of_kind, place, typed};
use crate::editor::buffer::Reference;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::part_list;
use crate::editor::entry_query::without_number;
use crate::editor::formula;
use crate::editor::pointing::{Place, Snap, Snapping};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::geometry::{Axis, Point};
use crate::kernel::Kind;
use crate::kernel::expr::Expr;
use crate::language::parse_expression;

const HELP: &str = "Type a number, a name or a formula, or press the keys shown. Each new name becomes a parameter. Enter ends.";

/// What the calculator is asked for.
#[derive(Debug, Clone)]
pub(in crate::editor) struct FormulaPrompt<'a> {
    pub(in crate::editor) title: &'a str,
    pub(in crate::editor) kind: Kind,
    /// How a press gives a number, if it can.
    pub(in crate::editor) pointed: Option<PointedNumber>,
    /// Whether Enter alone may give nothing.
    pub(in crate::editor) is_optional: bool,
}

/// A number shown by pointing.
#[derive(Debug, Clone, Copy)]
pub(in crate::editor) enum PointedNumber {
    Radius(Point),
    Offset(Axis),
    Angle(Point),
}

impl<'a> FormulaPrompt<'a> {
    pub(in crate::editor) fn of(kind: Kind, title: &'a str) -> Self {
        Self { title, kind, pointed: None, is_optional: false }
    }
}

pub(in crate::editor) async fn calculate(
    dialogue: &mut Dialogue,
    kind: Kind,
    title: &str,
) -> Flow<Expr> {
    ask_formula(dialogue, FormulaPrompt::of(kind, title)).await?.ok_or(Stop::Up)
}

/// What one reply leads to.
enum AfterReply {
    Answer(Option<Expr>),
    Insert(String),
}

pub(in crate::editor) async fn ask_formula(
    dialogue: &mut Dialogue,
    asked: FormulaPrompt<'_>,
) -> Flow<Option<Expr>> {
    let (keypad, help) = match asked.kind {
        Kind::Text => {
            (Keypad::Letters, "Type the text. A formula in braces, as in {width}, shows its value.")
        }
        _ => (Keypad::Formula, HELP),
    };
    let is_classic = dialogue.is_classic();
    let snapping = asked.pointed.filter(|_| !is_classic).map(PointedNumber::snapping);
    let insert = match snapping {
        _ if is_classic => "Insert (Tab)",
        Some(_) => "I&nsert",
        None => "I&nsert (Tab)",
    };
    let mut question = Question::prompt(asked.title, keypad, help)
        .with_choice(insert, "A parameter, a measure of what is drawn, or a function.");
    (question.rubberband, question.snapping) =
        (asked.pointed.map(PointedNumber::rubberband), snapping);
    question.asks_number = asked.kind == Kind::Number;
    loop {
        let progress = dialogue.until_done(question.clone(), async |dialogue, reply| {
            let so_far = dialogue.question.typed.clone();
            Ok(match (reply, asked.pointed) {
                (Reply::Pressed(press), Some(pointed)) => {
                    AfterReply::Answer(Some(pointed.pressed(press.point, dialogue)?))
                }
                (Reply::Typed(typed), _) if typed.is_empty() && asked.is_optional => {
                    AfterReply::Answer(None)
                }
                (Reply::Typed(text), pointed) if !is_classic && asked.kind == Kind::Number => {
                    let on_screen =
                        pointed.zip(dialogue.snap()).map(|(it, snap)| it.read(snap.at, dialogue));
                    AfterReply::Answer(Some(typed::number(dialogue, &text, on_screen).await?))
                }
                (Reply::Typed(text), _) if !is_classic && asked.kind == Kind::Point => {
                    AfterReply::Answer(Some(place::read_alone(dialogue, &text).await?))
                }
                (Reply::Typed(typed), _) => {
                    AfterReply::Answer(Some(accept(dialogue, &typed, asked.kind).await?))
                }
                _ if asked.kind == Kind::Text => AfterReply::Insert(format!(
                    "{so_far}{{{}}}",
                    Box::pin(insertion(dialogue)).await?
                )),
                _ => AfterReply::Insert(joined(&so_far, &Box::pin(insertion(dialogue)).await?)),
            })
        });
        match progress.await? {
            AfterReply::Answer(answer) => return Ok(answer),
            AfterReply::Insert(longer) => question.typed = longer,
        }
    }
}

/// Keeps two names from running together into a third.
fn joined(so_far: &str, more: &str) -> String {
    let ends_in_name =
        without_number(so_far).ends_with(|last: char| last.is_alphabetic() || last == '_');
    format!("{so_far}{}{more}", if ends_in_name { " " } else { "" })
}

/// Reads what was typed, asks for a sample for each new name, and tries the result.
pub(in crate::editor) async fn accept(
    dialogue: &mut Dialogue,
    typed: &str,
    kind: Kind,
) -> Flow<Expr> {
    let mut expr = match kind {
        Kind::Text => {
            let escaped = typed.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
            parse_expression(&format!("\"{escaped}\""))?
        }
        _ if typed.trim().is_empty() => return Err(refused(format!("Give {kind}"))),
        Kind::Point => parse_expression(typed)
            .or_else(|fault| parse_expression(&format!("({typed})")).map_err(|_| fault))?,
        _ => parse_expression(typed)?,
    };
    if !dialogue.is_classic() {
        dialogue.buffer.look_back(&mut expr);
    }
    declare_new(dialogue, &expr, kind).await?;
    match dialogue.buffer.probe(&expr)?.kind {
        found if found == kind => Ok(expr),
        _ if kind == Kind::Point => Err(refused("A point is x,y")),
        found => Err(refused(format!("That is {found}, not {kind}"))),
    }
}

async fn insertion(dialogue: &mut Dialogue) -> Flow<String> {
    let choices = [
        ("Parameter", "A parameter, a counter or another named value."),
        ("Measure", "A length, a distance, a radius or an angle, or an attribute of a part."),
        (
            "Spot",
            "A point: the middle of two, a crossing, a connect point. Add .x or .y for a number.",
        ),
        ("Function", "A square root, a sine and the like. Close its bracket yourself."),
    ];
    dialogue
        .until_done(Question::menu("Insert", choices), async |dialogue, reply| match reply.key() {
            'P' => named_value(dialogue).await,
            'M' => measure(dialogue).await.map(|expr| expr.to_string()),
            'S' => of_kind(dialogue, "Point", Kind::Point).await.map(|expr| expr.to_string()),
            _ => {
                let functions = classic_rows_of("Numbers").map(|row| row.name).chain(["choose"]);
                let insertions = functions
                    .map(|name| format!("{name}("))
                    .chain(["pi", " mod ", "true", "false"].map(String::from));
                let labelled: Vec<_> =
                    insertions.map(|it| (it.trim().replace('(', ""), it)).collect();
                dialogue.one_labelled("Function", labelled).await
            }
        })
        .await
}

async fn named_value(dialogue: &mut Dialogue) -> Flow<String> {
    let values: Vec<Reference> = dialogue
        .buffer
        .visible()
        .into_iter()
        .filter(|reference| reference.value.kind() != Kind::Entity)
        .collect();
    if values.is_empty() {
        return Err(refused("There are no parameters yet; type a new name to make one"));
    }
    Ok(one_value(dialogue, "Parameter", values).await?.expr.to_string())
}

/// Asks for one of some named values, which are listed as `width=300`.
pub(in crate::editor) async fn one_value(
    dialogue: &mut Dialogue,
    title: &str,
    values: Vec<Reference>,
) -> Flow<Reference> {
    let all: Vec<_> = values.into_iter().map(|it| (labelled(dialogue, &it), it)).collect();
    dialogue.one_labelled(title, all).await
}

/// `width=300`, for a list.
pub(in crate::editor) fn labelled(
    dialogue: &Dialogue,
    Reference { expr, value }: &Reference,
) -> String {
    format!("{expr}={}", dialogue.buffer.session().records().datum(value))
}

/// A built-in measure, or an attribute of a part, which stands beside them.
async fn measure(dialogue: &mut Dialogue) -> Flow<Expr> {
    let (rows, attributes) =
        (family_choices("Measures"), part_list::attribute_names(&dialogue.buffer));
    let numbered = attributes
        .iter()
        .zip(1..=9)
        .map(|(name, key)| (format!("{key} {name} of"), "An attribute of a part.".to_owned()));
    let more = (attributes.len() > 9).then(|| ("0 More".into(), "Any attribute of a part.".into()));
    let more = more.filter(|_| !dialogue.is_classic());
    dialogue
        .until_done(
            Question::menu("Measure", rows.chain(numbered).chain(more)),
            async |dialogue, reply| {
                let attribute = match reply.key().to_digit(10) {
                    None => return chosen_call(dialogue, "Measures", reply.key()).await,
                    Some(0) => {
                        &attributes[dialogue.one_of("Attribute", attributes.clone()).await?]
                    }
                    Some(key) => &attributes[key as usize - 1],
                };
                let part =
                    pick::pick(dialogue, &format!("{attribute} of"), PickFilter::Instance).await?;
                let part = part.reference.expr.field(attribute);
                dialogue.buffer.probe(&part)?;
                Ok(part)
            },
        )
        .await
}

impl PointedNumber {
    fn rubberband(self) -> Rubberband {
        match self {
            Self::Radius(centre) => Rubberband::Circle(centre),
            Self::Offset(_) => Rubberband::Place,
            Self::Angle(pivot) => Rubberband::Line(pivot),
        }
    }

    fn snapping(self) -> Snapping {
        if let Self::Offset(_) = self { Snapping::Off } else { Snapping::ConnectPoints }
    }

    /// A press on a connect point gives a measure that follows it.
    fn pressed(self, press: Point, dialogue: &mut Dialogue) -> Flow<Expr> {
        let (snap, from) = (dialogue.snap(), self.rubberband().start());
        let (Some(snap @ Snap { place: Place::At(_), .. }), Some(from)) = (&snap, from) else {
            return Ok(Expr::number(self.read(snap.map_or(press, |snap| snap.at), dialogue)));
        };
        let from = place::given_at(dialogue, from).expr;
        let to = dialogue.buffer.referring(|name| snap.expr(name))?;
        Ok(match self {
            Self::Angle(_) => formula::angle_between(from, to),
            _ => Expr::call("distance", [from, to]),
        })
    }

    fn read(self, press: Point, dialogue: &Dialogue) -> f64 {
        match self {
            Self::Radius(centre) => dialogue.rounded(centre.distance(press)),
            Self::Offset(axis) => dialogue.rounded(axis.offset(press)),
            Self::Angle(pivot) => (press - pivot).angle().round(),
        }
    }
}
