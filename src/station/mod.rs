//! The drafting station: the editor, between the drivers of its tablets and the emulated card.
//!
//! The window, the terminal and capture replay are thin front ends round this. Whatever they receive comes
//! in as the [`Input`]s that a capture holds, so any session can be recorded and run again.

mod document;
#[cfg(feature = "cli")]
pub(crate) mod front_end;
mod io_tasks;
mod journal;
pub(crate) mod live;
mod meanings;
mod pgc_log;
mod replay;
mod replay_files;
mod start;
mod stylus;
mod surface;
mod tablet_keys;

use std::path::PathBuf;
use std::time::Duration;

use paracad_drivers::digitiser::{Digitiser, Settings};
use paracad_drivers::pgc::Card;

pub(crate) use self::document::Document;
#[cfg(fuzzing)]
pub(crate) use self::journal::unsaved_texts;
use self::meanings::Meanings;
pub(crate) use self::pgc_log::PgcLog;
pub(crate) use self::replay::replay;
#[cfg(test)]
pub(crate) use self::replay::serve;
pub(crate) use self::replay_files::ReplayFiles;
pub(crate) use self::start::{editor, editor_in, start_from_file};
use self::stylus::StylusTracker;
use self::tablet_keys::TabletKeys;
use crate::editor::{Device, Editor, Event};
use crate::language::Error;
use crate::tablet::TabletDriver;
use crate::tablet::capture::{Input, Key, mouse_settings};

const UNPLUGGED: &str = "Tablet unplugged; no work is lost";

pub(crate) struct Station {
    pub(crate) editor: Editor,
    /// What the drawing's name is relative to: the current folder, or the capture's in `paracad test`.
    folder: PathBuf,
    card: Card,
    tablet: TabletDriver,
    tablet_keys: TabletKeys,
    mouse: Digitiser,
    stylus: StylusTracker,
    meanings: Meanings,
    is_unplugged: bool,
    /// Whether the editor has had more than movement since this was last taken.
    has_acted: bool,
    /// What the card has been sent since this was last taken.
    sent: Vec<u8>,
}

impl Station {
    pub(crate) fn new(editor: Editor, tablet: Settings) -> Self {
        Self {
            editor,
            folder: PathBuf::new(),
            card: Card::new().resizable(),
            tablet: TabletDriver::new(tablet),
            tablet_keys: TabletKeys::default(),
            mouse: Digitiser::new(mouse_settings()),
            stylus: StylusTracker::default(),
            meanings: Meanings::default(),
            is_unplugged: false,
            has_acted: true,
            sent: Vec::new(),
        }
    }

    /// Takes what arrived at the time `now`.
    pub(crate) fn receive(&mut self, input: &Input, now: Duration) {
        match input {
            Input::Tablet(bytes) => {
                if std::mem::take(&mut self.is_unplugged) {
                    self.tell("The tablet is back");
                }
                let events = self.tablet.feed(bytes, now);
                self.follow(Device::Tablet, events);
            }
            Input::Mouse(bytes) => {
                self.wait(now);
                let events = self.mouse.feed(bytes, now);
                self.follow(Device::Mouse, events);
            }
            Input::Found(found) => {
                self.finish_tablet();
                self.tablet.change_tablet(*found);
            }
            Input::Unplugged => {
                self.finish_tablet();
                self.is_unplugged = true;
                self.tell(UNPLUGGED);
            }
            // They are for whoever runs the replay.
            Input::Outcome(_) | Input::Means(_) => {}
            Input::Host(_) | Input::Plotter(_) | Input::Flow(_) => {}
            Input::Shift(is_down) => self.stylus.is_shifted = *is_down,
            Input::Screen(width, height) => self.send_event(Event::Resized(*width, *height)),
            Input::Reloaded(text) => self.reload(text),
            Input::Step(step) => {
                self.wait(now);
                self.send_event(Event::Step(step.clone()));
            }
            Input::Key(key) => self.press_keys([*key], now),
            Input::Text(text) => self.press_keys(text.chars().map(Key::Char), now),
        }
    }

    /// Lets time pass. Silence from a tablet means that its stylus has gone. Gives whether it meant
    /// anything, and then it is the same as receiving no bytes from the tablet.
    pub(crate) fn wait(&mut self, now: Duration) -> bool {
        let events = self.tablet.feed(&[], now);
        let is_eventful = !events.is_empty();
        self.follow(Device::Tablet, events);
        is_eventful
    }

    /// The card, brought up to date with the editor.
    pub(crate) fn card(&mut self) -> &Card {
        let stream = self.editor.take_stream();
        self.card.feed(&stream);
        self.sent.extend(stream);
        &self.card
    }

    /// The hex commands that the card has run since this was last asked. There are none if the
    /// screen has not changed.
    pub(crate) fn take_sent(&mut self) -> Vec<u8> {
        self.card();
        std::mem::take(&mut self.sent)
    }

    /// The card is as it was when it was last asked for.
    pub(crate) fn into_parts(self) -> (Editor, Card, TabletDriver) {
        (self.editor, self.card, self.tablet)
    }

    fn finish_tablet(&mut self) {
        let events = self.tablet.finish();
        self.follow(Device::Tablet, events);
    }

    fn reload(&mut self, text: &str) {
        let file = self.editor.file().unwrap_or(start::UNNAMED);
        match start::entries(text, file, &self.folder) {
            Ok(entries) => {
                self.editor.keep_spelling(text);
                self.send_event(Event::Reloaded(entries));
            }
            Err(error) => self.tell(not_reloaded(file, &error)),
        }
    }

    /// Gives the editor something other than a movement.
    fn send_event(&mut self, event: Event) {
        self.has_acted = true;
        self.editor.handle(event);
    }

    /// Shows the user a message.
    fn tell(&mut self, status: impl Into<String>) {
        self.send_event(Event::Status(status.into()));
    }

    fn press_keys(&mut self, keys: impl IntoIterator<Item = Key>, now: Duration) {
        // The driver may be sure of a press only now, and that came before these keys.
        self.wait(now);
        self.has_acted = true;
        keys.into_iter().for_each(|key| self.deliver(Event::Key(key)));
    }
}

fn not_reloaded(file: &str, error: &Error) -> String {
    let line = error.position().map_or_else(String::new, |(line, _)| format!(", line {line}"));
    format!("Not read again: {file}{line}: {}", error.cause())
}
