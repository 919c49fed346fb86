//! Declaring parameters, changing their samples, and keeping their values in a table.

use std::path::Path;

use super::ask::calculator::{calculate, labelled};
use super::ask::declare::{declare, is_taken};
use super::change::parameter;
use super::samples::{CurrentParameter, current, set};
use super::{ask, parts};
use crate::display::listed;
use crate::editor::buffer::{EditBuffer, Reference};
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::question::{Keypad, Question};
use crate::editor::{Editor, IoReply, IoRequest};
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Kind, Name, Value, uses};
use crate::language;
use crate::{Drawing, Parameter, Values};

const MENU: [(&str, &str); 5] = [
    ("Change", "Give a parameter another value, and see the drawing follow."),
    ("New", "Declare a parameter before using it."),
    ("Demand", "State a condition that the values must meet."),
    ("Append to table", "Add the present values as a row of the drawing's table."),
    ("Read from table", "Take the values of a row of the drawing's table."),
];

const DEFAULT_MENU: [(&str, &str); 7] = [
    MENU[0],
    MENU[1],
    ("R&ename", "Give a parameter another name, wherever it is used."),
    ("De&lete", "Put a parameter's value in its place, wherever it is used."),
    ("Req&uire", MENU[2].1),
    MENU[3],
    MENU[4],
];

pub(super) async fn menu(dialogue: &mut Dialogue) -> Flow<()> {
    let rows = if dialogue.is_classic() { &MENU[..] } else { &DEFAULT_MENU };
    dialogue
        .until_done(Question::menu("Parameters", rows.iter().copied()), async |dialogue, reply| {
            match reply.key() {
                'E' => {
                    let chosen = chosen(dialogue, "Rename").await?;
                    parameter::rename(dialogue, &chosen).await
                }
                'L' => {
                    let chosen = chosen(dialogue, "Delete").await?;
                    parameter::delete(dialogue, &chosen)
                }
                'C' => {
                    let chosen = chosen(dialogue, "Change").await?;
                    parameter::change(dialogue, &chosen).await
                }
                'N' => declare_asked(dialogue).await,
                'D' | 'U' => require(dialogue).await,
                'A' => append_row(dialogue).await,
                _ => read_row(dialogue).await,
            }
        })
        .await
}

pub(super) fn at_least_one(buffer: &EditBuffer) -> Flow<Vec<CurrentParameter>> {
    Some(current(buffer))
        .filter(|all| !all.is_empty())
        .ok_or_else(|| refused("There are no parameters yet"))
}

async fn declare_asked(dialogue: &mut Dialogue) -> Flow<()> {
    let name = ask::name(dialogue, "Name of the parameter", "", is_taken).await?;
    let shown = ask::any(dialogue, &format!("Sample for {name}")).await?;
    let drawn = shown.as_name().cloned().filter(|drawn| {
        !dialogue.is_classic()
            && dialogue.buffer.value(&drawn.text).is_some_and(|it| it.kind() == Kind::Entity)
    });
    let sample = match uses::names_in(&shown).is_empty() {
        true => shown,
        false => dialogue.buffer.try_out(&shown, ask::literal)??,
    };
    let help = "The prompt that people see when they supply values.";
    let prompt = optional_words(dialogue, "What to ask for it", help).await?;
    dialogue.show_status(format!("Declared {name}"));
    declare(&mut dialogue.buffer, name.clone(), sample, prompt)?;
    drawn.map_or(Ok(()), |drawn| parts::replace_sample(&mut dialogue.buffer, &drawn, &name))
}

async fn optional_words(dialogue: &mut Dialogue, title: &str, help: &str) -> Flow<Option<String>> {
    let question = Question::prompt(format!("{title} (or Enter)"), Keypad::Letters, help);
    let words = dialogue.typed(question, |_, typed| Ok(typed.trim().to_owned())).await?;
    Ok(Some(words).filter(|words| !words.is_empty()))
}

async fn chosen(dialogue: &mut Dialogue, title: &str) -> Flow<CurrentParameter> {
    let mut all = at_least_one(&dialogue.buffer)?;
    let labels = all.iter().map(|it| {
        labelled(dialogue, &Reference { expr: Expr::name(&it.name.text), value: it.value.clone() })
    });
    let index = dialogue.one_of(title, labels.collect()).await?;
    Ok(all.swap_remove(index))
}

async fn require(dialogue: &mut Dialogue) -> Flow<()> {
    let condition = calculate(dialogue, Kind::Boolean, "The values must meet").await?;
    let help = "The message when values are refused.";
    let message = optional_words(dialogue, "What to say otherwise", help).await?;
    dialogue
        .buffer
        .insert(Action::Require { condition, message }.into())
        .map_err(|_| refused("The present values do not meet that"))?;
    dialogue.show_status("Added the requirement");
    Ok(())
}

/// The drawing's table is a CSV file of the same name, unless the user says otherwise.
fn table_question(dialogue: &Dialogue) -> Question {
    let beside = Path::new(dialogue.file.as_deref().unwrap_or("values")).with_extension("csv");
    Question::prompt("Table", Keypad::Letters, "A table has a column for each parameter.")
        .with_default_answer(beside.to_string_lossy())
}

/// The parameters as a table knows them: those of a drawing that holds nothing else.
fn columns(buffer: &EditBuffer) -> Flow<Vec<Parameter>> {
    let declared = |CurrentParameter { name, value, .. }: CurrentParameter| {
        Ok(Action::Param { name, sample: ask::literal(buffer, &value)?, prompt: None }.into())
    };
    let entries = at_least_one(buffer)?.into_iter().map(declared).collect::<Flow<Vec<Entry>>>()?;
    let entries = [Editor::blank(buffer.session().program().units), entries].concat();
    let drawing =
        Drawing::parse(&language::print(&entries)).map_err(|error| refused(error.cause()))?;
    Ok(drawing.parameters().into())
}

pub(super) async fn append_row(dialogue: &mut Dialogue) -> Flow<()> {
    let (parameters, mut values) = (columns(&dialogue.buffer)?, Values::new());
    for CurrentParameter { name, value, .. } in at_least_one(&dialogue.buffer)? {
        match &value {
            Value::Text(text) => values.set(&name.text, text),
            _ => values.set(&name.text, ask::literal(&dialogue.buffer, &value)?),
        }
    }
    dialogue
        .until_done(table_question(dialogue), async |dialogue, reply| {
            let (path, parameters, values) =
                (reply.typed().trim().into(), parameters.clone(), values.clone());
            dialogue.send("Writing", IoRequest::AppendRow { path, parameters, values }).await?;
            dialogue.show_status(format!("Appended to {}", reply.typed()));
            Ok(())
        })
        .await
}

async fn read_row(dialogue: &mut Dialogue) -> Flow<()> {
    let all = at_least_one(&dialogue.buffer)?;
    let parameters = columns(&dialogue.buffer)?;
    dialogue
        .until_done(table_question(dialogue), async |dialogue, reply| {
            let request = IoRequest::ReadRows {
                path: reply.typed().trim().into(),
                parameters: parameters.clone(),
            };
            let IoReply::Rows(rows) = dialogue.send("Reading", request).await? else {
                return Err(Stop::Up);
            };
            let labels = rows
                .iter()
                .zip(1..)
                .map(|((label, _), number): (_, u32)| format!("{number} {label}"));
            let (label, values) = &rows[dialogue.one_of("Row", labels.collect()).await?];
            let sample = |(name, text): (&str, &str)| {
                let parameter = all.iter().find(|parameter| parameter.name.is(name))?;
                let sample = dialogue.buffer.parse_value(text, parameter.value.kind());
                Some(sample.map(|sample| (parameter.index, sample)))
            };
            let samples = values.iter().filter_map(sample).collect::<Result<_, _>>()?;
            set(&mut dialogue.buffer, samples)?;
            let kept: Vec<&Name> = all
                .iter()
                .map(|it| &it.name)
                .filter(|name| values.get(&name.text).is_none())
                .collect();
            dialogue.show_status(match &kept[..] {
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
