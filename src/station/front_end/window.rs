//! The card's screen in a window. The default editor's card takes the window's size; the classic one is scaled.

use std::sync::mpsc::Sender;
use std::time::Duration;

use anyhow::anyhow;
use minifb::{MouseButton, MouseMode, Scale, ScaleMode, WindowOptions};
use paracad_drivers::pgc::{HEIGHT, WIDTH};

use super::mouse::{Button, Gesture, Mouse};
use super::placement::CardPlacement;
use super::window_keys::WindowKeys;
use super::x11::{RawEvent, X11Event, X11Listener, with_display_size};
use super::{Message, caption};
use crate::editor::Layout;
use crate::station::Station;
use crate::station::live::{LiveSession, Update};
use crate::tablet::capture::{EditorKind, Input, Key, Step};

/// The most of the display that a new window takes. The rest is for its frame and the desktop's bars.
const WIDTH_SHARE: f64 = 0.95;
const HEIGHT_SHARE: f64 = 0.87;
/// The least and the greatest width for its height. A display may be several monitors side by side.
const CARD_ASPECT: f64 = 4.0 / 3.0;
const WIDEST_ASPECT: f64 = 1.9;
/// Much shorter than a finger's click.
const POLLING_INTERVAL: Duration = Duration::from_millis(8);
const BUTTONS: [(Button, MouseButton); 3] = [
    (Button::Left, MouseButton::Left),
    (Button::Middle, MouseButton::Middle),
    (Button::Right, MouseButton::Right),
];

pub(super) struct Window {
    /// Without one, the mouse is polled. It is dropped before the window that it listens to.
    listener: Option<X11Listener>,
    window: minifb::Window,
    keys: WindowKeys,
    mouse: Mouse,
    post: Sender<Message>,
    polled: Polled,
    /// The window's size when it was last painted, unless that is out of date.
    painted: Option<(usize, usize)>,
    frame: Vec<u32>,
    title: String,
}

/// The mouse, when it was last polled.
#[derive(Clone, Copy, Default)]
struct Polled {
    at: Option<(f32, f32)>,
    held: [bool; BUTTONS.len()],
}

impl Polled {
    /// The card draws its own cursor. Windows and macOS hide the pointer over the title bar too, and
    /// count each call, so it is hidden once on entering the card and shown once on leaving.
    fn pointer_visibility_after(self, before: Self) -> Option<bool> {
        (self.at.is_some() != before.at.is_some()).then_some(self.at.is_none())
    }
}

impl Window {
    pub(super) fn open(
        scale: Option<usize>,
        editor: EditorKind,
        post: &Sender<Message>,
    ) -> anyhow::Result<Self> {
        let widest = if editor == EditorKind::Classic { CARD_ASPECT } else { WIDEST_ASPECT };
        let most_of = |(width, height): (f64, f64)| {
            let width = WIDTH_SHARE * width;
            let height = (HEIGHT_SHARE * height).min(width / CARD_ASPECT);
            Layout::new(width.min(widest * height) as usize, height as usize).size()
        };
        let chosen = scale.map(|scale| (WIDTH * scale, HEIGHT * scale));
        with_display_size(|display| match chosen.or(display.map(most_of)) {
            Some(size) => Self::of_size(size, Scale::X1, post),
            None => Self::of_size((WIDTH, HEIGHT), Scale::FitScreen, post),
        })
    }

    fn of_size(
        (width, height): (usize, usize),
        scale: Scale,
        post: &Sender<Message>,
    ) -> anyhow::Result<Self> {
        let options = WindowOptions {
            resize: true,
            scale,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut window = minifb::Window::new("Paracad", width, height, options)
            .map_err(|_| anyhow!("no window can be opened"))?;
        window.set_target_fps(0);
        let keys = WindowKeys::of(&mut window);
        // The server must know of the window before another connection speaks of it.
        window.update();
        let mut opened = Self {
            listener: X11Listener::start(&window, post.clone()).ok(),
            window,
            keys,
            mouse: Mouse::default(),
            post: post.clone(),
            polled: Polled::default(),
            painted: None,
            frame: Vec::new(),
            title: String::new(),
        };
        if opened.polling_interval().is_none() {
            // X hides the pointer only over the window's own area.
            opened.window.set_cursor_visibility(false);
        }
        Ok(opened)
    }

    /// How often to [`poll`](Self::poll), if the window cannot say when it has input.
    pub(super) fn polling_interval(&self) -> Option<Duration> {
        self.listener.is_none().then_some(POLLING_INTERVAL)
    }

    pub(super) fn poll(&mut self, session: &mut LiveSession) -> anyhow::Result<()> {
        self.take_keys(session);
        if self.polling_interval().is_some() {
            self.poll_mouse(session);
        }
        if !self.window.is_open() {
            self.close(session)?;
        }
        Ok(())
    }

    pub(super) fn handle(&mut self, event: &RawEvent, session: &mut LiveSession) {
        let Some(x11_event) = self.listener.as_ref().and_then(|it| it.interpret(event)) else {
            return;
        };
        self.take_keys(session);
        match x11_event {
            X11Event::Keys => {}
            X11Event::Exposed => self.painted = None,
            X11Event::Pointer { gesture, at, is_shifted } => {
                self.mouse.set_shift(is_shifted, session);
                self.point(gesture, Some(at), session);
            }
            X11Event::Pasted(text) => session.receive(&Input::Step(Step::Paste(text))),
        }
    }

    /// Gives the default editor a card as large as the window.
    pub(super) fn size_card(&self, session: &mut LiveSession) {
        let ((width, height), editor) = (self.window.get_size(), &session.station.editor);
        let size @ (width, height) = Layout::new(width, height).size();
        if editor.kind() == EditorKind::Default && editor.layout().size() != size {
            session.receive(&Input::Screen(width, height));
        }
    }

    pub(super) fn show(&mut self, station: &mut Station, update: Update) -> anyhow::Result<()> {
        let title = format!("{} - Paracad", caption(station));
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        let size @ (width, height) = self.window.get_size();
        if (self.painted.replace(size) != Some(size) || update.has_picture) && width * height > 0 {
            let card = station.card();
            CardPlacement::new(card.size(), size).paint(card, &mut self.frame);
            self.window.update_with_buffer(&self.frame, width, height)?;
        }
        Ok(())
    }

    pub(super) fn ring(&self) {
        self.listener.iter().for_each(X11Listener::ring);
    }

    fn take_keys(&mut self, session: &mut LiveSession) {
        self.window.update();
        let was_shifted = self.keys.is_shifted();
        for key in self.keys.take(self.window.is_active()) {
            let is_paste =
                key == Key::Ctrl('v') && session.station.editor.kind() == EditorKind::Default;
            if !(is_paste && self.ask_for_clipboard()) {
                session.receive(&Input::Key(key));
            }
        }
        if self.keys.is_shifted() != was_shifted {
            self.mouse.set_shift(!was_shifted, session);
        }
    }

    /// Gives whether the window can read the clipboard. Its text comes later, as an event.
    fn ask_for_clipboard(&self) -> bool {
        self.listener.as_ref().is_some_and(|listener| listener.ask_for_clipboard().is_ok())
    }

    fn poll_mouse(&mut self, session: &mut LiveSession) {
        let now = Polled {
            at: self.window.get_unscaled_mouse_pos(MouseMode::Discard),
            held: BUTTONS.map(|(_, own)| self.window.get_mouse_down(own)),
        };
        let before = self.note_mouse(now);
        let turn = self.window.get_scroll_wheel().map_or(0.0, |(_, turn)| turn);
        let buttons = BUTTONS.into_iter().enumerate().map(|(index, (button, _))| {
            let gesture = if now.held[index] { Gesture::Down(button) } else { Gesture::Up(button) };
            (now.held[index] != before.held[index], gesture)
        });
        let gestures = [(true, Gesture::Move)].into_iter().chain(buttons);
        let wheel = [(turn > 0.0, Gesture::WheelUp), (turn < 0.0, Gesture::WheelDown)];
        for (_, gesture) in gestures.chain(wheel).filter(|(is_made, _)| *is_made) {
            self.point(gesture, now.at, session);
        }
    }

    /// Gives the mouse as it was before.
    fn note_mouse(&mut self, now: Polled) -> Polled {
        if let Some(is_visible) = now.pointer_visibility_after(self.polled) {
            self.window.set_cursor_visibility(is_visible);
        }
        std::mem::replace(&mut self.polled, now)
    }

    /// minifb cannot take a closing back. So if there is unsaved work to ask about, a new window takes
    /// the place of the old.
    fn close(&mut self, session: &mut LiveSession) -> anyhow::Result<()> {
        self.note_mouse(Polled::default());
        session.close();
        if !session.has_quit() {
            let (x, y) = self.position();
            *self = Self::of_size(self.painted.unwrap_or((WIDTH, HEIGHT)), Scale::X1, &self.post)?;
            self.window.set_position(x, y);
        }
        Ok(())
    }

    fn position(&self) -> (isize, isize) {
        let position = self.listener.as_ref().and_then(X11Listener::position);
        position.unwrap_or_else(|| self.window.get_position())
    }

    fn point(&mut self, gesture: Gesture, at: Option<(f32, f32)>, session: &mut LiveSession) {
        let placement =
            CardPlacement::new(session.station.editor.layout().size(), self.window.get_size());
        self.mouse.act(gesture, at.map(|at| placement.pixel(at)), session);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pointer_is_hidden_once_on_entering_and_shown_once_on_leaving() {
        let path = [None, None, Some((1.0, 1.0)), Some((2.0, 0.0)), None, None];
        let path = path.map(|at| Polled { at, ..Polled::default() });
        let calls = path.windows(2).filter_map(|pair| pair[1].pointer_visibility_after(pair[0]));
        assert_eq!(calls.collect::<Vec<_>>(), [false, true]);
    }
}
