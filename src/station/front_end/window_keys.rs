//! The keys of the window, as the editor knows them.
//!
//! minifb reports a key going down, and then the character that it typed, if any. What the two hold
//! differs from system to system:
//!
//! | system | Ctrl and a letter | also |
//! | --- | --- | --- |
//! | X | a control code in a Latin layout, else the layout's own letter | |
//! | Windows | a control code in any layout | AltGr is reported as Ctrl |
//! | macOS | no character; with Command, the layout's letter | all modifiers are reported at each change |

use std::sync::mpsc::{self, Receiver, Sender};

use minifb::Key as Cap;

use super::keyboard::shortcut_letter;
use crate::tablet::capture::Key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum System {
    X11,
    Windows,
    MacOs,
}

impl System {
    const CURRENT: Self = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => Self::Windows,
        (_, true) => Self::MacOs,
        _ => Self::X11,
    };

    /// The keys that make a shortcut of a letter, where the system does not do that itself.
    fn modifiers(self) -> &'static [Cap] {
        match self {
            Self::X11 => &[Cap::LeftCtrl, Cap::RightCtrl],
            Self::Windows => &[],
            Self::MacOs => &[Cap::LeftCtrl, Cap::RightCtrl, Cap::LeftSuper, Cap::RightSuper],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum KeyEvent {
    Down(Cap),
    Up(Cap),
    Typed(char),
}

/// Takes the window's keys as they come: polling misses short presses.
struct KeyCallback(Sender<KeyEvent>);

// The receiver lives as long as the window does, so sending cannot fail.
impl minifb::InputCallback for KeyCallback {
    fn add_char(&mut self, code: u32) {
        let _ = char::from_u32(code).map(|typed| self.0.send(KeyEvent::Typed(typed)));
    }

    fn set_key_state(&mut self, cap: Cap, is_down: bool) {
        let _ = self.0.send(if is_down { KeyEvent::Down(cap) } else { KeyEvent::Up(cap) });
    }
}

pub(super) struct WindowKeys {
    events: Receiver<KeyEvent>,
    keyboard: Keyboard,
    was_active: bool,
}

impl WindowKeys {
    pub(super) fn of(window: &mut minifb::Window) -> Self {
        let (sender, events) = mpsc::channel();
        window.set_input_callback(Box::new(KeyCallback(sender)));
        Self { events, keyboard: Keyboard::new(System::CURRENT), was_active: false }
    }

    pub(super) fn is_shifted(&self) -> bool {
        self.keyboard.is_shifted
    }

    /// The keys since the window's last update.
    pub(super) fn take(&mut self, is_active: bool) -> Vec<Key> {
        let keys = self.keyboard.translate(self.events.try_iter());
        // The release of a modifier goes to whichever window has the focus by then.
        if std::mem::replace(&mut self.was_active, is_active) && !is_active {
            self.keyboard = Keyboard::new(self.keyboard.system);
        }
        keys
    }
}

struct Keyboard {
    system: System,
    /// The modifiers that are down.
    held: Vec<Cap>,
    is_shifted: bool,
}

impl Keyboard {
    fn new(system: System) -> Self {
        Self { system, held: Vec::new(), is_shifted: false }
    }

    fn translate(&mut self, events: impl IntoIterator<Item = KeyEvent>) -> Vec<Key> {
        let (mut events, mut keys) = (events.into_iter().peekable(), Vec::new());
        while let Some(event) = events.next() {
            match event {
                KeyEvent::Up(Cap::LeftShift | Cap::RightShift) => self.is_shifted = false,
                KeyEvent::Down(Cap::LeftShift | Cap::RightShift) => self.is_shifted = true,
                KeyEvent::Down(Cap::Insert) if self.is_shifted => keys.push(Key::Ctrl('v')),
                KeyEvent::Up(cap) => self.held.retain(|held| *held != cap),
                KeyEvent::Down(cap) if self.system.modifiers().contains(&cap) => {
                    self.held.push(cap)
                }
                KeyEvent::Down(cap) => {
                    let typed = events.next_if_map(|next| match next {
                        KeyEvent::Typed(typed) => Ok(typed),
                        other => Err(other),
                    });
                    keys.extend(self.key(Some(cap), typed));
                }
                KeyEvent::Typed(typed) => keys.extend(self.key(None, Some(typed))),
            }
        }
        keys
    }

    fn key(&mut self, cap: Option<Cap>, typed: Option<char>) -> Option<Key> {
        // On X a plain Latin letter shows that Ctrl is up, even if its release went elsewhere.
        if self.system == System::X11 && typed.is_some_and(|it| it.is_ascii_alphabetic()) {
            self.held.clear();
        }
        match typed {
            _ if let Some(key) = cap.and_then(named_key) => Some(key),
            Some('\u{8}' | '\t' | '\n' | '\r') => None,
            Some(code @ '\u{1}'..='\u{1a}') => Some(Key::Ctrl(char::from(b'a' - 1 + code as u8))),
            _ if !self.held.is_empty() => match typed.filter(|it| !it.is_control()) {
                Some(sign) if sign.is_ascii() => shortcut_letter(sign),
                typed => cap.and_then(letter_on).or_else(|| typed.and_then(shortcut_letter)),
            }
            .map(Key::Ctrl),
            // macOS gives function keys as characters for private use.
            Some(typed) if typed.is_control() || ('\u{f700}'..='\u{f8ff}').contains(&typed) => None,
            Some(typed) => Some(Key::Char(typed)),
            None => cap.and_then(keypad_key),
        }
    }
}

fn named_key(cap: Cap) -> Option<Key> {
    Some(match cap {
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
        Cap::F5 => Key::Function(5),
        _ => return None,
    })
}

/// With Num Lock off, when the keypad types nothing.
fn keypad_key(cap: Cap) -> Option<Key> {
    Some(match cap {
        Cap::NumPad1 => Key::End,
        Cap::NumPad2 => Key::Down,
        Cap::NumPad3 => Key::PageDown,
        Cap::NumPad4 => Key::Left,
        Cap::NumPad6 => Key::Right,
        Cap::NumPad7 => Key::Home,
        Cap::NumPad8 => Key::Up,
        Cap::NumPad9 => Key::PageUp,
        Cap::NumPadDot => Key::Delete,
        _ => return None,
    })
}

fn letter_on(cap: Cap) -> Option<char> {
    ('a'..='z').nth((cap as usize).checked_sub(Cap::A as usize)?)
}

#[cfg(test)]
mod tests {
    use super::KeyEvent::{Down, Typed, Up};
    use super::*;

    fn keys(system: System, events: &[KeyEvent]) -> Vec<Key> {
        Keyboard::new(system).translate(events.iter().copied())
    }

    /// What `flagsChanged` in minifb's `OSXWindow.m` sends when only `held` is down.
    fn mac_modifiers(held: Option<Cap>) -> Vec<KeyEvent> {
        use Cap::*;
        let all =
            [LeftCtrl, RightCtrl, LeftShift, RightShift, LeftAlt, RightAlt, LeftSuper, RightSuper];
        all.map(|cap| if Some(cap) == held { KeyEvent::Down(cap) } else { KeyEvent::Up(cap) })
            .into()
    }

    #[test]
    fn on_macos_command_or_ctrl_makes_a_shortcut_and_types_nothing() {
        let events = [
            mac_modifiers(Some(Cap::LeftSuper)),
            // Z on a French keyboard is where W is on an American one.
            vec![Down(Cap::W), Typed('z'), Up(Cap::W)],
            mac_modifiers(Some(Cap::LeftCtrl)),
            vec![Down(Cap::S), Up(Cap::S)],
            mac_modifiers(None),
            vec![Down(Cap::S), Typed('s'), Down(Cap::Left), Typed('\u{f702}')],
        ];
        let expected = [Key::Ctrl('z'), Key::Ctrl('s'), Key::Char('s'), Key::Left];
        assert_eq!(keys(System::MacOs, &events.concat()), expected);
    }

    #[test]
    fn on_windows_shortcuts_follow_the_layout_and_alt_gr_types() {
        // On a German keyboard Z is where Y is on an American one, and AltGr and Q is @.
        let undo = [Down(Cap::LeftCtrl), Down(Cap::Y), Typed('\u{1a}')];
        assert_eq!(keys(System::Windows, &undo), [Key::Ctrl('z')]);
        let at = [Down(Cap::LeftCtrl), Down(Cap::Q), Typed('@')];
        assert_eq!(keys(System::Windows, &at), [Key::Char('@')]);
    }

    #[test]
    fn on_x_ctrl_s_saves_in_any_layout() {
        for typed in [
            &[Down(Cap::S), Typed('\u{13}')][..],
            &[Down(Cap::S), Typed('ד')],
            &[Typed('ы')],
            &[Typed('Ы')],
            &[Typed('σ')],
        ] {
            let events = [&[Down(Cap::RightCtrl)], typed, &[Up(Cap::RightCtrl), Typed('ы')]];
            assert_eq!(keys(System::X11, &events.concat()), [Key::Ctrl('s'), Key::Char('ы')]);
        }
    }

    #[test]
    fn a_lost_release_of_ctrl_does_not_make_shortcuts_of_letters() {
        let events = [Down(Cap::LeftCtrl), Down(Cap::Q), Typed('q'), Down(Cap::Key1), Typed('1')];
        assert_eq!(keys(System::X11, &events), [Key::Char('q'), Key::Char('1')]);
    }

    #[test]
    fn the_keypad_is_arrows_unless_it_types() {
        for system in [System::X11, System::Windows] {
            let events = [Down(Cap::NumPad4), Up(Cap::NumPad4), Down(Cap::NumPad4), Typed('4')];
            assert_eq!(keys(system, &events), [Key::Left, Key::Char('4')]);
        }
    }

    #[test]
    fn enter_comes_once_though_it_is_a_key_and_a_character() {
        assert_eq!(keys(System::X11, &[Down(Cap::Enter), Typed('\r')]), [Key::Enter]);
    }
}
