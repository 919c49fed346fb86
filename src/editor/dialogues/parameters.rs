//! Declaring parameters, changing their samples, and keeping their values in a table.

use std::path::Path;

use super::calculator::{calculate, labelled};
use super::{calls, value};
use crate::editor::desk::Desk;
use crate::editor::question::{Pad, Question};
use crate::editor::talk::{Flow, Stop, Talk, refused};
use crate::editor::workbench::{Reference, Workbench};
use crate::editor::{Done, Errand};
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Kind, Name, Value, listed, uses};
use crate::language::{self, parse_value};
use crate::{Drawing, Parameter, Values};

/// A new parameter joins the others at the top of the drawing, unless that would mean replaying more
/// entries than this; then it goes just before its first use.
const HOISTING: usize = 2000;

const MENU: [(&str, &str); 5] = [
    ("Change", "Give a parameter another value, and see the drawing follow."),
    ("New", "Declare a parameter before using it."),
    ("Demand", "State a condition that the values must meet."),
    ("Append to table", "Add the present values as a row of the drawing's table."),
    ("Read from table", "Take the values of a row of the drawing's table."),
];

/// A parameter, as it stands at the cursor.
pub(super) struct Current {
    /// Of its entry.
    pub(super) index: usize,
    pub(super) name: Name,
    pub(super) prompt: Option<String>,
    pub(super) value: Value,
    /// What to offer as its value: the formula, if its sample follows other parameters.
    pub(super) offer: String,
}

pub(super) async fn menu(talk: &mut Talk) -> Flow<()> {
    talk.until_done(Question::menu("Parameters", MENU), async |talk, reply| match reply.key() {
        'C' => change(talk).await,
        'N' => declare_asked(talk).await,
        'D' => require(talk).await,
        'A' => append_row(talk).await,
        _ => read_row(talk).await,
    })
    .await
}

/// Those of the drawing, or of the part that is open.
pub(super) fn current(bench: &Workbench) -> Vec<Current> {
    let current = |(index, entry): (usize, &Entry)| {
        let Action::Param { name, prompt, sample } = &entry.action else { return None };
        let value = bench.value(&name.text)?.clone();
        let follows = uses::names_in(sample).iter().any(|name| bench.value(&name.text).is_some());
        let offer = if follows {
            sample.to_string()
        } else {
            bench.session().records().datum(&value).to_string()
        };
        Some(Current { index, name: name.clone(), prompt: prompt.clone(), value, offer })
    };
    bench.parameters().filter_map(current).collect()
}

fn some(bench: &Workbench) -> Flow<Vec<Current>> {
    Some(current(bench))
        .filter(|all| !all.is_empty())
        .ok_or_else(|| refused("There are no parameters yet"))
}

/// Makes a parameter of each name in `expr` that means nothing yet, with a sample from the user.
pub(super) async fn declare_new(talk: &mut Talk, expr: &Expr, kind: Kind) -> Flow<()> {
    for name in uses::names_in(expr) {
        if !talk.bench.is_unknown(&name.text) {
            continue;
        }
        if is_taken(talk, name) {
            return Err(refused(format!(
                "{name} is given later in the drawing, so it cannot be used here"
            )));
        }
        let kind = if expr.as_name().is_some() { kind } else { Kind::Number };
        let question = value_question(format!("Sample value for the new parameter {name}"), kind);
        talk.typed(question, |desk, typed| {
            Ok(declare(&mut desk.bench, name.clone(), parse_value(typed, Some(kind))?, None)?)
        })
        .await?;
    }
    Ok(())
}

pub(super) fn value_question(title: String, kind: Kind) -> Question {
    let pad = if matches!(kind, Kind::Number | Kind::Point) { Pad::Numbers } else { Pad::Letters };
    Question::prompt(title, pad, &format!("Type {kind}, and Enter."))
}

/// Whether a name is built in, or in use in the drawing or the open part, before the cursor or after it.
pub(super) fn is_taken(desk: &Desk, name: &Name) -> bool {
    let (bench, key) = (&desk.bench, name.key());
    let later = |depth| &bench.body_at(depth)[bench.cursor().position(depth)..];
    let gives = |entry: &Entry| entry.name().is_some_and(|given| given.key() == key);
    !bench.is_unknown(&name.text)
        || (bench.routine_depth()..=bench.cursor().depth())
            .any(|depth| later(depth).iter().any(gives))
}

fn declare(
    bench: &mut Workbench,
    name: Name,
    sample: Expr,
    prompt: Option<String>,
) -> Result<(), Fault> {
    let depth = bench.routine_depth();
    let before = &bench.body_at(depth)[..bench.cursor().position(depth)];
    let is_heading = |entry: &Entry| {
        matches!(entry.action, Action::Format(_) | Action::Units(_) | Action::Param { .. })
    };
    let hoisted = before.iter().rposition(is_heading).map_or(0, |last| last + 1);
    let index = if before.len() - hoisted <= HOISTING { hoisted } else { before.len() };
    bench.attempt(|bench| {
        calls::pin(bench, index, None);
        bench.splice(depth, index..index, vec![Action::Param { name, sample, prompt }.into()]);
    })
}

async fn declare_asked(talk: &mut Talk) -> Flow<()> {
    let name = value::name(talk, "Name of the parameter", "", is_taken).await?;
    let shown = value::any(talk, &format!("Sample for {name}")).await?;
    let sample = match uses::names_in(&shown).is_empty() {
        true => shown,
        false => talk.bench.try_out(&shown, value::literal)??,
    };
    let question = Question::prompt(
        "What to ask for it (or Enter)",
        Pad::Letters,
        "The prompt that people see when they supply values.",
    );
    let prompt = talk
        .typed(question, |_, typed| {
            Ok(Some(typed.trim().to_owned()).filter(|prompt| !prompt.is_empty()))
        })
        .await?;
    talk.say(format!("Declared {name}"));
    Ok(declare(&mut talk.bench, name, sample, prompt)?)
}

/// Gives parameters new samples, all at once. Each is known by the index of its entry.
pub(super) fn set(bench: &mut Workbench, samples: Vec<(usize, Expr)>) -> Result<(), Fault> {
    let depth = bench.routine_depth();
    bench.attempt(|bench| {
        for (index, new) in samples {
            bench.alter(depth, index, |entry| {
                entry.operands_mut().into_iter().for_each(|(_, sample)| *sample = new.clone())
            });
        }
    })
}

async fn change(talk: &mut Talk) -> Flow<()> {
    let all = some(&talk.bench)?;
    let labels = all.iter().map(|it| {
        labelled(talk, &Reference { expr: Expr::name(&it.name.text), value: it.value.clone() })
    });
    let Current { index, name, value, offer: old, .. } =
        &all[talk.one_of("Change", labels.collect()).await?];

    talk.typed(
        value_question(format!("New value of {name}"), value.kind()).offering(old),
        |desk, typed| {
            if typed != old {
                set(&mut desk.bench, vec![(*index, parse_value(typed, Some(value.kind()))?)])?;
                desk.say(format!("{name} is now {typed}"));
            }
            Ok(())
        },
    )
    .await
}

async fn require(talk: &mut Talk) -> Flow<()> {
    let condition = calculate(talk, Kind::Boolean, "The values must meet").await?;
    let question = Question::prompt(
        "What to say otherwise (or Enter)",
        Pad::Letters,
        "The message when values are refused.",
    );
    let message = talk
        .typed(question, |_, typed| {
            Ok(Some(typed.trim().to_owned()).filter(|message| !message.is_empty()))
        })
        .await?;
    talk.bench
        .insert(Action::Require { condition, message }.into())
        .map_err(|_| refused("The present values do not meet that"))?;
    talk.say("Added the requirement");
    Ok(())
}

/// The drawing's table is a CSV file of the same name, unless the user says otherwise.
fn table_question(talk: &Talk) -> Question {
    let beside = Path::new(talk.file.as_deref().unwrap_or("values")).with_extension("csv");
    Question::prompt("Table", Pad::Letters, "A table has a column for each parameter.")
        .offering(beside.to_string_lossy())
}

/// The parameters as a table knows them: those of a drawing that holds nothing else.
fn columns(bench: &Workbench) -> Flow<Vec<Parameter>> {
    let declared = |Current { name, value, .. }: Current| {
        Ok(Action::Param { name, sample: value::literal(bench, &value)?, prompt: None }.into())
    };
    let entries = some(bench)?.into_iter().map(declared).collect::<Flow<Vec<Entry>>>()?;
    let drawing =
        Drawing::parse(&language::print(&entries)).map_err(|error| refused(error.cause()))?;
    Ok(drawing.parameters().into())
}

pub(super) async fn append_row(talk: &mut Talk) -> Flow<()> {
    let (parameters, mut values) = (columns(&talk.bench)?, Values::new());
    for Current { name, value, .. } in some(&talk.bench)? {
        match &value {
            Value::Text(text) => values.set(&name.text, text),
            _ => values.set(&name.text, value::literal(&talk.bench, &value)?),
        }
    }
    talk.until_done(table_question(talk), async |talk, reply| {
        talk.send(
            "Writing",
            Errand::AppendRow {
                path: reply.typed().trim().into(),
                parameters: parameters.clone(),
                values: values.clone(),
            },
        )
        .await?;
        talk.say(format!("Appended to {}", reply.typed()));
        Ok(())
    })
    .await
}

async fn read_row(talk: &mut Talk) -> Flow<()> {
    let all = some(&talk.bench)?;
    let parameters = columns(&talk.bench)?;
    talk.until_done(table_question(talk), async |talk, reply| {
        let Done::Rows(rows) = talk
            .send(
                "Reading",
                Errand::ReadRows {
                    path: reply.typed().trim().into(),
                    parameters: parameters.clone(),
                },
            )
            .await?
        else {
            return Err(Stop::Up);
        };
        let labels =
            rows.iter().zip(1..).map(|((label, _), number): (_, u32)| format!("{number} {label}"));
        let (label, values) = &rows[talk.one_of("Row", labels.collect()).await?];
        let sample = |(name, text): (&str, &str)| {
            let parameter = all.iter().find(|parameter| parameter.name.is(name))?;
            Some(
                parse_value(text, Some(parameter.value.kind()))
                    .map(|sample| (parameter.index, sample)),
            )
        };
        set(&mut talk.bench, values.iter().filter_map(sample).collect::<Result<_, _>>()?)?;
        let kept: Vec<&Name> =
            all.iter().map(|it| &it.name).filter(|name| values.get(&name.text).is_none()).collect();
        talk.say(match &kept[..] {
            [] => format!("Took the values of {label}"),
            kept => format!(
                "Took the values of {label}. It has none for {}, which stay as they were",
                listed(kept)
            ),
        });
        Ok(())
    })
    .await
}
