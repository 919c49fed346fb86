//! The keys of the terminal and of the window, as the editor knows them.

use std::sync::mpsc::Sender;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use crate::capture::Key;

/// X gives Ctrl and a letter as a control code, which is right in any layout. Elsewhere the keys are read.
const GIVES_CONTROL_CODES: bool = cfg!(all(unix, not(target_os = "macos")));

pub(super) fn from_terminal(event: KeyEvent) -> Vec<Key> {
    let held = |modifier| event.modifiers.contains(modifier);
    let (ctrl, alt) = (held(KeyModifiers::CONTROL), held(KeyModifiers::ALT));
    let key = match event.code {
        _ if event.kind == KeyEventKind::Release => return Vec::new(),
        // Windows gives AltGr as both.
        KeyCode::Char(letter) if ctrl && alt && cfg!(windows) => return vec![Key::Char(letter)],
        KeyCode::Char('h') if ctrl => Key::Backspace,
        KeyCode::Char('j') if ctrl => Key::Enter,
        KeyCode::Char(letter) if ctrl => Key::Ctrl(letter.to_ascii_lowercase()),
        KeyCode::Char(letter) => Key::Char(letter),
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Escape,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Tab => Key::Tab,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::F(number) => Key::Function(number),
        _ => return Vec::new(),
    };
    // A key typed hard on the heels of Esc looks like Alt and that key.
    alt.then_some(Key::Escape).into_iter().chain([key]).collect()
}

/// Takes the window's keys as they come: polling misses short presses.
pub(super) struct WindowKeys {
    keys: Sender<Key>,
    is_command_held: bool,
}

impl minifb::InputCallback for WindowKeys {
    fn add_char(&mut self, code: u32) {
        let key = match char::from_u32(code) {
            // These come as keys too.
            None | Some('\u{8}' | '\t' | '\n' | '\r') => return,
            Some('\u{1}'..='\u{1a}') if GIVES_CONTROL_CODES => {
                Key::Ctrl(char::from(b'a' - 1 + code as u8))
            }
            // macOS gives arrows and their like as letters for private use.
            Some(letter) if letter.is_control() || ('\u{f700}'..='\u{f8ff}').contains(&letter) => {
                return;
            }
            Some(letter) => Key::Char(letter),
        };
        self.send(key);
    }

    fn set_key_state(&mut self, key: minifb::Key, is_down: bool) {
        use minifb::Key as Cap;
        if let Cap::LeftCtrl | Cap::RightCtrl | Cap::LeftSuper | Cap::RightSuper = key {
            self.is_command_held = is_down;
        }
        let key = match key {
            _ if !is_down => return,
            Cap::Enter | Cap::NumPadEnter => Key::Enter,
            Cap::Escape => Key::Escape,
            Cap::Backspace => Key::Backspace,
            Cap::Delete => Key::Delete,
            Cap::Tab => Key::Tab,
            Cap::Left => Key::Left,
            Cap::Right => Key::Right,
            Cap::Up => Key::Up,
            Cap::Down => Key::Down,
            Cap::Home => Key::Home,
            Cap::End => Key::End,
            Cap::PageUp => Key::PageUp,
            Cap::PageDown => Key::PageDown,
            Cap::F1 => Key::Function(1),
            _ if self.is_command_held && !GIVES_CONTROL_CODES => match key as u8 {
                code if (Cap::A as u8..=Cap::Z as u8).contains(&code) => {
                    Key::Ctrl(char::from(b'a' + code - Cap::A as u8))
                }
                _ => return,
            },
            _ => return,
        };
        self.send(key);
    }
}

impl WindowKeys {
    pub(super) fn new(keys: Sender<Key>) -> Self {
        Self { keys, is_command_held: false }
    }

    fn send(&self, key: Key) {
        // The receiver lives as long as the window does.
        let _ = self.keys.send(key);
    }
}
