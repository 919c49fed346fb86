//! A menu as a table: each row has a label, its help, and what it does.

use std::pin::Pin;

use super::ask::rows_of;
use super::shapes;
use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::question::{Question, key_of, plain};

/// A dialogue as a row holds it: `|dialogue| Box::pin(delete(dialogue))`.
pub(super) type RunDialogue = fn(&mut Dialogue) -> Pin<Box<dyn Future<Output = Flow<()>> + '_>>;

pub(super) struct MenuRow {
    /// Its key is the letter after `&`, or else the first.
    pub(super) label: &'static str,
    pub(super) help: &'static str,
    behaviour: Behaviour,
}

enum Behaviour {
    /// Enter at the main menu repeats it.
    Tool(RunDialogue),
    Other(RunDialogue),
    Menu(&'static [MenuRow]),
    /// The constructions of the family with this title.
    Family(&'static str),
}

impl MenuRow {
    pub(super) const fn tool(label: &'static str, help: &'static str, run: RunDialogue) -> Self {
        Self { label, help, behaviour: Behaviour::Tool(run) }
    }

    pub(super) const fn new(label: &'static str, help: &'static str, run: RunDialogue) -> Self {
        Self { label, help, behaviour: Behaviour::Other(run) }
    }

    /// A menu of one family of the table of constructions.
    pub(super) const fn family(
        label: &'static str,
        title: &'static str,
        help: &'static str,
    ) -> Self {
        Self { label, help, behaviour: Behaviour::Family(title) }
    }

    pub(super) const fn menu(
        label: &'static str,
        help: &'static str,
        rows: &'static [Self],
    ) -> Self {
        Self { label, help, behaviour: Behaviour::Menu(rows) }
    }
}

pub(super) fn question(title: impl Into<String>, rows: &[MenuRow]) -> Question {
    Question::menu(title, rows.iter().map(|row| (row.label, row.help)))
}

/// Does what the row with this key says.
pub(super) async fn run(dialogue: &mut Dialogue, rows: &'static [MenuRow], key: char) -> Flow<()> {
    let row = rows.iter().find(|row| key_of(row.label) == key).ok_or(Stop::Up)?;
    match row.behaviour {
        Behaviour::Tool(run) => {
            dialogue.last_tool = Some(plain(row.label));
            run(dialogue).await
        }
        Behaviour::Family(title) => shapes::family_menu(dialogue, title, &plain(row.label)).await,
        Behaviour::Other(run) => run(dialogue).await,
        Behaviour::Menu(rows) => {
            let menu = question(plain(row.label), rows);
            Box::pin(
                dialogue.until_done(menu, async |dialogue, reply| {
                    run(dialogue, rows, reply.key()).await
                }),
            )
            .await
        }
    }
}

/// The labels that lead to a choice: a tool if there is one, and otherwise a construction of the table.
pub(super) fn path_to(rows: &[MenuRow], label: &str) -> Option<Vec<String>> {
    let is_meant = |name: &str| name.replace('_', " ").eq_ignore_ascii_case(label);
    let tool = |row: &MenuRow| is_meant(&plain(row.label)).then(|| vec![plain(row.label)]);
    let construction = |row: &MenuRow| {
        let Behaviour::Family(title) = row.behaviour else { return None };
        let found = rows_of(title).iter().find(|it| is_meant(it.label) || is_meant(it.name))?;
        Some(vec![plain(row.label), found.label.into()])
    };
    search(rows, &tool).or_else(|| search(rows, &construction))
}

/// The nearest the top first.
fn search(rows: &[MenuRow], find: &dyn Fn(&MenuRow) -> Option<Vec<String>>) -> Option<Vec<String>> {
    rows.iter().find_map(find).or_else(|| {
        rows.iter().find_map(|row| match row.behaviour {
            Behaviour::Menu(rows) => Some([vec![plain(row.label)], search(rows, find)?].concat()),
            _ => None,
        })
    })
}

#[cfg(test)]
pub(super) fn assert_keys_differ(rows: &[MenuRow]) {
    for (index, row) in rows.iter().enumerate() {
        let clash = rows[..index].iter().find(|other| key_of(other.label) == key_of(row.label));
        assert_eq!(clash.map(|other| other.label), None, "{} has the same key", row.label);
        if let Behaviour::Menu(rows) = row.behaviour {
            assert_keys_differ(rows);
        }
    }
}
