//! The terminal: the second screen beside a window, or else the whole editor.

mod layout;

use std::io::{self, Write};
use std::sync::mpsc::Sender;

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use self::layout::TerminalLayout;
use super::mouse::{Button, Gesture, Mouse};
use super::text_screen::TextScreen;
use super::tty::{self, Tty};
use super::{Message, keyboard};
use crate::editor::Listing;
use crate::station::Station;
use crate::station::live::{LiveSession, Update};
use crate::tablet::capture::{EditorKind, Input, Key, Step};

/// Swaps the picture for the entries, and back.
const SWAP: Key = Key::Function(2);
/// What a terminal that gives no size is taken to have, and the most of a large one that is used.
const USUAL_SIZE: (usize, usize) = (80, 24);
const SIZE_LIMIT: usize = 1000;

/// What the terminal shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TerminalRole {
    /// The entries and the parameters, in monochrome.
    TextScreen,
    /// The menus and the picture, with the entries beside it.
    Editor,
    /// The menus, and the entries in the place of the picture.
    Entries,
}

pub(super) struct Terminal {
    _tty: Tty,
    role: TerminalRole,
    layout: TerminalLayout,
    listing: Listing,
    mouse: Mouse,
    /// `None` when nothing is known of what the terminal shows.
    shown: Option<TextScreen>,
}

impl Terminal {
    pub(super) fn open(
        role: TerminalRole,
        editor: EditorKind,
        post: Sender<Message>,
    ) -> io::Result<Self> {
        let tty = Tty::take()?;
        if role == TerminalRole::Editor {
            tty.capture_mouse()?;
        }
        if editor == EditorKind::Default {
            tty.mark_pastes();
        }
        std::thread::spawn(move || {
            while tty::next_event().is_ok_and(|event| post.send(Message::Terminal(event)).is_ok()) {
            }
            let _ = post.send(Message::Stop("the terminal has gone"));
        });
        let layout = TerminalLayout::new(role, size(), Default::default());
        Ok(Self {
            _tty: tty,
            role,
            layout,
            listing: Listing::default(),
            mouse: Mouse::default(),
            shown: None,
        })
    }

    pub(super) fn handle(&mut self, event: &Event, session: &mut LiveSession) {
        match *event {
            Event::Key(event) => keyboard::from_terminal(event)
                .into_iter()
                .for_each(|key| self.handle_key(key, session)),
            Event::Mouse(event) => self.handle_mouse(event, session),
            Event::Paste(ref text) => session.receive(&Input::Step(Step::Paste(text.clone()))),
            Event::Resize(..) => self.lay_out(self.role),
            _ => {}
        }
    }

    pub(super) fn show(&mut self, station: &mut Station, update: Update) -> io::Result<()> {
        if self.layout.card != station.editor.layout() {
            self.layout.card = station.editor.layout();
            self.lay_out(self.role);
        }
        if update.has_listing || self.shown.is_none() {
            self.listing = self.layout.listing(&station.editor);
        } else if !update.has_picture || self.role == TerminalRole::TextScreen {
            return Ok(());
        }
        let (screen, mut bytes) = (self.layout.screen(station, &self.listing), Vec::new());
        screen.send(&self.shown.take().unwrap_or_default(), &mut bytes)?;
        self.shown = Some(screen);
        send(&bytes)
    }

    pub(super) fn ring(&self) {
        // A terminal that has gone is noticed when it is next drawn on.
        let _ = send(b"\x07");
    }

    fn lay_out(&mut self, role: TerminalRole) {
        (self.role, self.layout, self.shown) =
            (role, TerminalLayout::new(role, size(), self.layout.card), None);
    }

    fn handle_key(&mut self, key: Key, session: &mut LiveSession) {
        match (key, self.role) {
            (SWAP, TerminalRole::Editor) => return self.lay_out(TerminalRole::Entries),
            (SWAP, TerminalRole::Entries) => return self.lay_out(TerminalRole::Editor),
            (Key::Ctrl('l'), role) => self.lay_out(role),
            _ => {}
        }
        session.receive(&Input::Key(key));
    }

    fn handle_mouse(&mut self, event: MouseEvent, session: &mut LiveSession) {
        let button = |button| match button {
            MouseButton::Left => Button::Left,
            MouseButton::Middle => Button::Middle,
            MouseButton::Right => Button::Right,
        };
        let gesture = match event.kind {
            MouseEventKind::Down(which) => Gesture::Down(button(which)),
            MouseEventKind::Up(which) => Gesture::Up(button(which)),
            MouseEventKind::Moved | MouseEventKind::Drag(_) => Gesture::Move,
            MouseEventKind::ScrollUp => Gesture::WheelUp,
            MouseEventKind::ScrollDown => Gesture::WheelDown,
            _ => return,
        };
        // Many terminals keep Shift and a click for selecting text, so Ctrl and Alt stand in for it.
        self.mouse.set_shift(event.modifiers != KeyModifiers::NONE, session);
        // What is being dragged must not draw the mouse to itself.
        let card = (!self.mouse.is_held()).then(|| session.station.card());
        let pixel = self.layout.pixel(card, event.column.into(), event.row.into(), &self.listing);
        self.mouse.act(gesture, pixel, session);
    }
}

fn size() -> (usize, usize) {
    match crossterm::terminal::size() {
        Ok((columns @ 1.., rows @ 1..)) => {
            (SIZE_LIMIT.min(columns.into()), SIZE_LIMIT.min(rows.into()))
        }
        _ => USUAL_SIZE,
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}
