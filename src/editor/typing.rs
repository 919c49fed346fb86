//! Editing the answer at a prompt.

use super::Editor;
use super::question::{Question, Reply};
use crate::kernel::TEXT_LENGTH;
use crate::tablet::capture::Key;

impl Question {
    /// How many bytes of the answer come before the caret.
    pub(super) fn caret(&self) -> usize {
        let first_after = self.typed.char_indices().rev().take(self.after_caret).last();
        first_after.map_or(self.typed.len(), |(index, _)| index)
    }
}

impl Editor {
    /// Whether a key that would otherwise move the view is for the prompt.
    pub(super) fn is_for_prompt(&self, key: Key) -> bool {
        let question = &self.state.question;
        let has_text = question.keypad.is_some() && !question.typed.is_empty();
        has_text && !self.state.is_classic() && matches!(key, Key::Left | Key::Right | Key::Home)
    }

    pub(super) fn typing_key(&mut self, key: Key) {
        let is_classic = self.state.is_classic();
        let question = &mut self.state.question;
        let (caret, length) = (question.caret(), question.typed.chars().count());
        match key {
            Key::Char('?') if length == 0 => return self.help(),
            Key::Char(letter) if !letter.is_control() => {
                return self.type_in(letter.encode_utf8(&mut [0; 4]));
            }
            Key::Backspace if length == 0 && question.takes_back => {
                return self.answer(Reply::TakeBack);
            }
            Key::Delete if question.after_caret > 0 => {
                question.typed.remove(caret);
                question.after_caret -= 1;
            }
            Key::Backspace | Key::Delete => {
                if let Some((index, _)) = question.typed[..caret].char_indices().next_back() {
                    question.typed.remove(index);
                }
            }
            Key::Left => question.after_caret = length.min(question.after_caret + 1),
            Key::Right => question.after_caret = question.after_caret.saturating_sub(1),
            Key::Home => question.after_caret = length,
            Key::End => question.after_caret = 0,
            Key::Ctrl('u') => (question.typed, question.after_caret) = (String::new(), 0),
            Key::Enter if question.asks_number && !is_classic => {
                return match with_decimal_points(&question.typed) {
                    Ok(typed) => self.answer(Reply::Typed(typed)),
                    Err(reason) => {
                        question.is_default_answer = true;
                        self.state.show_error(reason)
                    }
                };
            }
            Key::Enter => {
                let typed = question.typed.clone();
                return self.answer(Reply::Typed(typed));
            }
            Key::Tab if question.has_candidates() && !is_classic => {
                return self.state.tabs.count += 1;
            }
            Key::Tab => return question.page += 1,
            _ => return self.state.show_error("That key does nothing here"),
        }
        question.is_default_answer = false;
    }

    pub(super) fn type_in(&mut self, text: &str) {
        let question = &mut self.state.question;
        if std::mem::take(&mut question.is_default_answer) {
            (question.typed, question.after_caret) = (String::new(), 0);
        }
        if question.typed.len() + text.len() <= TEXT_LENGTH {
            question.typed.insert_str(question.caret(), text)
        } else {
            self.state.show_error("The answer is too long")
        }
    }
}

/// Reads a comma between digits, outside any brackets, as a decimal separator. `1,250` is refused,
/// because half the world means a thousand times more by it.
pub(super) fn with_decimal_points(typed: &str) -> Result<String, String> {
    let (mut read, mut depth) = (String::new(), 0);
    for (index, character) in typed.char_indices() {
        depth += bracket_change(character);
        if character != ',' || depth != 0 {
            read.push(character);
            continue;
        }
        let is_other = |character: char| !character.is_ascii_digit();
        let whole = typed[..index].rsplit(is_other).next().unwrap_or_default();
        let decimals = typed[index + 1..].split(is_other).next().unwrap_or_default();
        if decimals.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
            return Err(format!(
                "Type {whole}.{decimals} or {whole}{decimals}: a comma could mean either"
            ));
        }
        read.push(if whole.is_empty() || decimals.is_empty() { ',' } else { '.' });
    }
    Ok(read)
}

/// What a character adds to the depth of brackets.
pub(super) fn bracket_change(character: char) -> i32 {
    match character {
        '(' | '[' => 1,
        ')' | ']' => -1,
        _ => 0,
    }
}
