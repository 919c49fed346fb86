//! The mouse, as an emulated Kurta tablet whose surface is the whole screen.

use paracad_drivers::digitiser::{Position, Protocol, Report};

use crate::geometry::Point;
use crate::station::live::LiveSession;
use crate::station::stylus::PAN_BUTTON;
use crate::tablet::capture::{EditorKind, Input, Key, mouse_settings};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Button {
    Left,
    Middle,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Gesture {
    Move,
    Down(Button),
    /// Wherever the last movement ended.
    Up(Button),
    WheelUp,
    WheelDown,
}

#[derive(Debug, Default)]
pub(super) struct Mouse {
    at: Option<Position>,
    held: Option<Button>,
    is_shifted: bool,
}

impl Mouse {
    pub(super) fn is_held(&self) -> bool {
        self.held.is_some()
    }

    pub(super) fn set_shift(&mut self, is_down: bool, session: &mut LiveSession) {
        let has_changed = std::mem::replace(&mut self.is_shifted, is_down) != is_down;
        if has_changed && session.station.editor.kind() == EditorKind::Default {
            session.receive(&Input::Shift(is_down));
        }
    }

    /// Takes a gesture at a pixel of the card, counted from the bottom left, or else beside the card.
    pub(super) fn act(
        &mut self,
        gesture: Gesture,
        pixel: Option<Point>,
        session: &mut LiveSession,
    ) {
        let editor = &session.station.editor;
        let is_classic = editor.kind() == EditorKind::Classic;
        let at = pixel.map(|pixel| position(pixel, editor.layout().size()));
        let key = match gesture {
            Gesture::WheelUp => Some(Key::PageUp),
            Gesture::WheelDown => Some(Key::PageDown),
            Gesture::Down(Button::Right) if editor.takes_enter() && !is_classic => Some(Key::Enter),
            Gesture::Down(Button::Right) => Some(Key::Escape),
            _ => None,
        };
        // The button of each report that is to be sent, where 0 is none.
        let buttons = match gesture {
            Gesture::Up(button) => Vec::from_iter(self.held.take_if(|it| *it == button).map(|_| 0)),
            _ if at.is_none() => vec![],
            // The classic editor has no use for a drag.
            Gesture::Down(Button::Left) if is_classic => vec![1, 0],
            Gesture::Down(button) if button != Button::Right && !is_classic => {
                // A release can be lost, as when a terminal's window is left.
                let release = self.held.replace(button).map(|_| 0);
                release.into_iter().chain([number(button)]).collect()
            }
            // In delta mode, a report that repeats the last one is a new press.
            _ if at == self.at => vec![],
            _ => vec![self.held.map_or(0, number)],
        };
        if !matches!(gesture, Gesture::Up(_)) {
            self.at = at.or(self.at);
        }
        if let Some(at) = self.at.filter(|_| !buttons.is_empty()) {
            let mut bytes = Vec::new();
            for button in buttons {
                Protocol::KURTA.encode(Report::new(at, button), &mut bytes);
            }
            session.receive(&Input::Mouse(bytes));
        }
        key.into_iter().for_each(|key| session.receive(&Input::Key(key)));
    }
}

fn number(button: Button) -> u8 {
    if button == Button::Middle { PAN_BUTTON } else { 1 }
}

fn position(pixel: Point, (width, height): (usize, usize)) -> Position {
    let size = mouse_settings().size;
    let count = |place: f64, pixels: usize, inches: f64| {
        let extent = inches * f64::from(Protocol::KURTA.resolution());
        ((place / pixels as f64).clamp(0.0, 1.0) * extent).round() as u32
    };
    Position { x: count(pixel.x, width, size.width), y: count(pixel.y, height, size.height) }
}
