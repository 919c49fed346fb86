//! Lays a question out on the three lines of the menu area.

use std::ops::Range;

use super::layout::MORE;
use super::question::{Keypad, Question};
use super::state::{EditorState, Message};
use crate::tablet::capture::Key;

/// Letters across the smallest screen.
pub(crate) const COLUMNS: usize = 80;
/// The end of the title line is kept for the cursor's co-ordinates.
pub(super) const READOUT_COLUMNS: usize = 19;

/// In letters.
const LONGEST_LABEL: usize = 32;
/// In lines.
const LONGEST_MESSAGE: usize = 12;
/// The buttons that show letters in place of numbers, and numbers again.
pub(super) const KEYPADS: [&str; 2] = ["abc", "123"];

/// Something to press on, in the second or the third line.
#[derive(Debug, Clone)]
pub(super) struct Button {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) label: String,
    pub(super) act: ButtonAction,
}

#[derive(Debug, Clone)]
pub(super) enum ButtonAction {
    /// One of the question's choices.
    Choose(usize),
    Key(Key),
    Type(&'static str),
    OtherKeypad,
    NextPage,
}

/// The menu area as text, and the note that hangs below it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct MenuText {
    /// The title with the answer so far, and then two lines of choices.
    pub(crate) lines: [String; 3],
    /// Help, or a message that is too long for the title line.
    pub(crate) note: Vec<String>,
    /// The column of the title line at which a short message starts.
    pub(crate) message_column: Option<usize>,
    /// Whether the message is a refusal.
    pub(crate) is_error: bool,
    /// The row and the column of each letter that is a menu choice's key.
    pub(crate) keys: Vec<(usize, usize)>,
}

const NUMBER_KEYS: &[&str] = &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "-", ","];
const FORMULA_KEYS: &[&str] =
    &["+", "*", "/", "^", "(", ")", "<", ">", "<=", ">=", "==", "!=", " and ", " or ", "not "];
const SHORT_KEYS: &[&str] = &["@", "<", "=", "+", "*", "/", "(", ")"];
const LETTER_KEYS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,-/_";

/// The buttons of the page that is shown.
pub(super) fn buttons(state: &EditorState) -> Vec<Button> {
    let (question, columns) = (&state.question, state.view.layout.columns());
    let key = |label: &str, key| (label.to_owned(), ButtonAction::Key(key));
    let typing = |text: &'static str| (text.trim().to_owned(), ButtonAction::Type(text));
    let choices = question.choices.iter().enumerate().map(|(index, choice)| {
        (choice.label.chars().take(LONGEST_LABEL).collect(), ButtonAction::Choose(index))
    });
    let editing = [key("Rub", Key::Backspace), key("Enter", Key::Enter), key("Esc", Key::Escape)];
    let other_keypad =
        [(KEYPADS[usize::from(question.shows_letters)].into(), ButtonAction::OtherKeypad)];
    let letters = (0..LETTER_KEYS.len()).map(|index| typing(&LETTER_KEYS[index..=index]));
    let all: Vec<(String, ButtonAction)> = match question.keypad {
        Some(_) if question.shows_letters => {
            letters.chain([typing("=")]).chain(other_keypad).chain(editing).collect()
        }
        Some(Keypad::Short) => {
            let keys = NUMBER_KEYS.iter().chain(SHORT_KEYS).copied().map(typing);
            keys.chain(other_keypad).chain(editing).chain(choices).collect()
        }
        None => choices.collect(),
        Some(Keypad::Bare) => choices.chain(editing.into_iter().skip(1)).collect(),
        Some(Keypad::Numbers) => {
            NUMBER_KEYS.iter().copied().map(typing).chain(editing).chain(choices).collect()
        }
        Some(Keypad::Formula) => {
            let keys = NUMBER_KEYS.iter().chain(FORMULA_KEYS).copied().map(typing);
            keys.chain(editing).chain(choices).collect()
        }
        Some(Keypad::Letters) => letters
            .chain([("Space".into(), ButtonAction::Type(" "))])
            .chain(editing)
            .chain(choices)
            .collect(),
    };
    let gap =
        if question.keypad == Some(Keypad::Letters) || question.shows_letters { 1 } else { 2 };
    let mut pages = paginate(&all, columns, gap, 0);
    if pages.len() > 1 && !state.is_classic() {
        pages = paginate(&all, columns, 1, 0);
    }
    if pages.len() > 1 {
        pages = paginate(&all, columns, gap, MORE.len() + gap);
        pages.iter_mut().for_each(|page| {
            page.push(Button {
                row: 2,
                column: columns - MORE.len(),
                label: MORE.into(),
                act: ButtonAction::NextPage,
            })
        });
    }
    pages.swap_remove(question.page % pages.len())
}

/// Fills two rows a page, leaving `reserved` columns free at the end of the second.
fn paginate(
    all: &[(String, ButtonAction)],
    columns: usize,
    gap: usize,
    reserved: usize,
) -> Vec<Vec<Button>> {
    let (mut pages, mut page) = (Vec::new(), Vec::new());
    let (mut row, mut column) = (1, 1);
    for (label, act) in all {
        let width = label.chars().count();
        if column + width + reserved * (row - 1) > columns {
            if row == 2 {
                pages.push(std::mem::take(&mut page));
            }
            (row, column) = (3 - row, 1);
        }
        page.push(Button { row, column, label: label.clone(), act: act.clone() });
        column += width + gap;
    }
    pages.push(page);
    pages
}

/// The button at a place in the menu area, in letters from its top left. The gap between two is shared.
pub(super) fn button_at(state: &EditorState, row: usize, column: f64) -> Option<Button> {
    let miss = |button: &Button| {
        (button.column as f64 - column)
            .max(column - (button.column + button.label.chars().count()) as f64)
    };
    buttons(state)
        .into_iter()
        .filter(|button| button.row == row && miss(button) <= 1.0)
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
}

pub(super) fn menu_text(state: &EditorState) -> MenuText {
    let question = &state.question;
    let mut text = MenuText::default();
    let title_columns = state.view.layout.columns() - READOUT_COLUMNS - 1;
    let (title, answer_columns) = title_line(question, title_columns);
    text.lines[0] = title;
    if !state.is_classic() {
        text.keys.extend(answer_columns.map(|column| (0, column)));
    }
    for button in buttons(state) {
        let line = &mut text.lines[button.row];
        *line = format!("{line:width$}{}", button.label, width = button.column);
        if let ButtonAction::Choose(index) = button.act
            && (question.keypad.is_none() || !state.is_classic())
        {
            text.keys
                .extend(question.choices[index].key.map(|key| (button.row, button.column + key)));
        }
    }
    let hint = state.panel_hint().map(Message::Status);
    match state.message.as_ref().or(hint.as_ref()) {
        None => {}
        Some(Message::Help(lines)) => text.note.clone_from(lines),
        Some(message @ (Message::Status(words) | Message::Error(words))) => {
            let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
            text.is_error = matches!(message, Message::Error(_));
            let column = text.lines[0].chars().count() + 2;
            if column + words.chars().count() <= title_columns {
                text.message_column = Some(column);
                text.lines[0] = format!("{}  {words}", text.lines[0]);
            } else {
                text.note = wrap(&words, 0).into_iter().take(LONGEST_MESSAGE).collect();
            }
        }
    }
    if text.note.is_empty() && !question.note.is_empty() {
        text.note.push(format!(" {}", question.note));
    }
    text
}

/// A long answer pushes the title, and then its own start, off to the left. With the line come the
/// columns to underline: the character at the caret, or all of an old value that typing would replace.
fn title_line(question: &Question, title_columns: usize) -> (String, Range<usize>) {
    if question.keypad.is_none() {
        return (format!(" {}", question.title).chars().take(title_columns).collect(), 0..0);
    }
    let answer =
        format!(": {}{}", question.typed, if question.after_caret == 0 { "_" } else { " " });
    let room = title_columns.saturating_sub(answer.chars().count() + 1);
    let line: Vec<char> =
        " ".chars().chain(question.title.chars().take(room)).chain(answer.chars()).collect();
    let caret = line.len().saturating_sub(1 + question.after_caret);
    let first = line.len().saturating_sub(title_columns).min(caret);
    let underlined = match question.is_default_answer {
        true => caret.saturating_sub(question.typed.chars().count()).max(first)..caret,
        false => caret..caret + usize::from(question.after_caret > 0),
    };
    (
        line[first..].iter().take(title_columns).collect(),
        underlined.start - first..underlined.end - first,
    )
}

/// Breaks text into lines for a note. Those after the first are indented.
pub(super) fn wrap(text: &str, indent: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        if lines
            .last()
            .is_some_and(|line| line.chars().count() + 1 + word.chars().count() >= COLUMNS)
        {
            lines.push(" ".repeat(indent));
        }
        if let Some(line) = lines.last_mut() {
            line.push(' ');
            line.extend(word.chars().take(COLUMNS - 2));
        }
    }
    lines
}

/// The help for a question: its own, and a line or two for each choice.
pub(super) fn help(state: &EditorState) -> Vec<String> {
    let question = &state.question;
    const KEYS: &str = "Esc abandons the action. Arrows pan, Page Up and Page Down zoom, Home fits. Ctrl-Z undoes, Ctrl-Y redoes and Ctrl-S saves.";
    let explained = || question.choices.iter().filter(|choice| !choice.help.is_empty());
    let width = explained().map(|choice| choice.label.chars().count()).max().unwrap_or(0) + 1;
    let choices = explained()
        .flat_map(|choice| wrap(&format!("{:width$} {}", choice.label, choice.help), width + 1));
    let own = Some(&question.help)
        .filter(|help| !help.is_empty())
        .into_iter()
        .flat_map(|help| wrap(help, 0));
    let has_ctrl_keys =
        question.keypad.is_some() && !state.is_classic() && explained().next().is_some();
    let ctrl = if has_ctrl_keys {
        "At a prompt, a choice is Ctrl with its underlined letter. "
    } else {
        ""
    };
    own.chain(choices).chain([String::new()]).chain(wrap(&format!("{ctrl}{KEYS}"), 0)).collect()
}
