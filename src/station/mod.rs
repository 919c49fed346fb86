//! The drafting station: the editor, between the drivers of its tablets and the emulated card.
//!
//! The window, the terminal and capture replay are thin front ends round this. Whatever they receive comes
//! in as the [`Input`]s that a capture holds, so any session can be recorded and run again.

mod document;
#[cfg(feature = "cli")]
pub(crate) mod front_end;
pub(crate) mod io_tasks;
mod journal;
pub(crate) mod live;
mod meanings;
mod pgc_log;
mod replay;
mod replay_files;
mod tablet_keys;

use std::path::{Path, PathBuf};
use std::time::Duration;

use paracad_drivers::digitiser::{self, Digitiser, Mode, Position, Settings};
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
use self::tablet_keys::TabletKeys;
use crate::editor::{Device, Editor, Event, StylusPosition};
use crate::files::{self, FILE_LIMIT};
use crate::geometry::Point;
use crate::import::FileLoader;
use crate::kernel::entry::Entry;
use crate::kernel::{Limits, Source};
use crate::language::{self, Error, Library};
use crate::tablet::capture::{EditorKind, Input, Key, Start};

const UNNAMED: &str = "the drawing";
const UNPLUGGED: &str = "Tablet unplugged; no work is lost";

/// The mouse's middle button, as its emulated tablet reports it.
const PAN_BUTTON: u8 = 3;

pub(crate) struct Station {
    pub(crate) editor: Editor,
    /// What the drawing's name is relative to. Only in a test is it not the current folder.
    folder: PathBuf,
    card: Card,
    /// What is stated of the tablet, before any is found.
    tablet_settings: Settings,
    tablet: Digitiser,
    tablet_keys: TabletKeys,
    mouse: Digitiser,
    /// The device that the cursor follows.
    active_device: Option<Device>,
    /// Whether a stylus is being held down.
    is_pressing: bool,
    /// Whether Shift, and whether the second button, is held. Either turns snapping off.
    is_shifted: bool,
    is_second_button: bool,
    /// Where the mouse last was, in shares of the screen, while its middle button is held.
    panning_from: Option<Point>,
    meanings: Meanings,
    is_unplugged: bool,
    /// Whether the editor has had more than movement since this was last taken.
    has_acted: bool,
    /// What the card has been sent since this was last taken.
    sent: Vec<u8>,
}

impl Station {
    pub(crate) fn new(editor: Editor, tablet_settings: Settings) -> Self {
        let [tablet, mouse] = [tablet_settings, Self::mouse_settings()].map(Digitiser::new);
        Self {
            editor,
            folder: PathBuf::new(),
            card: Card::new().resizable(),
            tablet_settings,
            tablet,
            tablet_keys: TabletKeys::default(),
            mouse,
            active_device: None,
            is_pressing: false,
            is_shifted: false,
            is_second_button: false,
            panning_from: None,
            meanings: Meanings::default(),
            is_unplugged: false,
            has_acted: true,
            sent: Vec::new(),
        }
    }

    /// The mouse is a Kurta in delta mode: it reports only when it moves or is pressed.
    pub(crate) fn mouse_settings() -> Settings {
        let mut settings = Settings::kurta();
        settings.mode = Mode::Delta;
        settings
    }

    /// Takes what arrived at the time `now`.
    pub(crate) fn receive(&mut self, input: &Input, now: Duration) {
        match input {
            Input::Tablet(bytes) => {
                if std::mem::take(&mut self.is_unplugged) {
                    self.send_event(Event::Status("The tablet is back".into()));
                }
                self.follow(Device::Tablet, |tablet| tablet.feed(bytes, now));
            }
            Input::Mouse(bytes) => {
                self.wait(now);
                self.follow(Device::Mouse, |mouse| mouse.feed(bytes, now));
            }
            Input::Found(found) => {
                self.follow(Device::Tablet, Digitiser::finish);
                self.tablet = Digitiser::new(found.over(self.tablet_settings));
            }
            Input::Unplugged => {
                self.follow(Device::Tablet, Digitiser::finish);
                self.is_unplugged = true;
                self.send_event(Event::Status(UNPLUGGED.into()));
            }
            // They are for whoever runs the replay.
            Input::Outcome(_) | Input::Means(_) => {}
            Input::Host(_) | Input::Plotter(_) | Input::Flow(_) => {}
            Input::Shift(is_down) => self.is_shifted = *is_down,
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
        self.follow(Device::Tablet, |_| events);
        is_eventful
    }

    fn reload(&mut self, text: &str) {
        let file = self.editor.file().unwrap_or(UNNAMED);
        let event = match entries(text, file, &self.folder) {
            Ok(entries) => Event::Reloaded(entries),
            Err(error) => Event::Status(not_reloaded(file, &error)),
        };
        if let Event::Reloaded(_) = event {
            self.editor.keep_spelling(text);
        }
        self.send_event(event);
    }

    /// Gives the editor something other than a movement.
    fn send_event(&mut self, event: Event) {
        self.has_acted = true;
        self.editor.handle(event);
    }

    /// The card, brought up to date with the editor.
    pub(crate) fn card(&mut self) -> &Card {
        let stream = self.editor.take_stream();
        self.card.feed(&stream);
        self.sent.extend(stream);
        &self.card
    }

    /// The hex commands that the card has run since this was last asked. None means that the screen has not changed.
    pub(crate) fn take_sent(&mut self) -> Vec<u8> {
        self.card();
        std::mem::take(&mut self.sent)
    }

    fn press_keys(&mut self, keys: impl IntoIterator<Item = Key>, now: Duration) {
        // A press that the driver is still sure of only now came before these keys.
        self.wait(now);
        self.has_acted = true;
        keys.into_iter().for_each(|key| self.deliver(Event::Key(key)));
    }

    fn follow(
        &mut self,
        device: Device,
        read: impl FnOnce(&mut Digitiser) -> Vec<digitiser::Event>,
    ) {
        let digitiser = if device == Device::Tablet { &mut self.tablet } else { &mut self.mouse };
        let events = read(digitiser);
        let (extent, resolution) =
            (digitiser.decoder().extent(), f64::from(digitiser.decoder().resolution()));
        // The screen is what the tablet menu leaves.
        let menu = self.tablet_menu().filter(|_| device == Device::Tablet);
        let floor = menu.map_or(0.0, |menu| menu.depth() * resolution);
        let stylus_position = |Position { x, y }: Position, is_free| StylusPosition {
            device,
            is_free,
            inches: Point::new(f64::from(x) / resolution, f64::from(y) / resolution),
            shares: Point::new(
                f64::from(x) / f64::from(extent.x.max(1)),
                (f64::from(y) - floor) / (f64::from(extent.y.max(1)) - floor),
            ),
        };
        let pans = device == Device::Mouse && self.editor.kind() == EditorKind::Default;
        for event in events {
            if device == Device::Tablet && self.takes_as_key(event) {
                continue;
            }
            match (event, self.panning_from.filter(|_| pans)) {
                (digitiser::Event::Pressed { at, button: PAN_BUTTON }, _) if pans => {
                    self.panning_from = Some(stylus_position(at, false).shares);
                    continue;
                }
                (digitiser::Event::Moved(at), Some(from)) => {
                    let to = stylus_position(at, false).shares;
                    self.panning_from = Some(to);
                    self.editor.handle(Event::Panned(to - from));
                }
                (digitiser::Event::Released(_), Some(_)) => self.panning_from = None,
                _ => {}
            }
            if let digitiser::Event::Pressed { .. } | digitiser::Event::Released(_) = event {
                self.is_pressing = matches!(event, digitiser::Event::Pressed { .. });
                self.has_acted = true;
            }
            if let digitiser::Event::Pressed { button, .. } = event {
                self.is_second_button = button == 2;
            }
            let is_free = self.is_shifted || self.is_second_button;
            self.is_second_button &= self.is_pressing;
            let event = match event {
                digitiser::Event::Moved(at) => Event::Moved(stylus_position(at, is_free)),
                digitiser::Event::Pressed { at, .. } => {
                    Event::Pressed(stylus_position(at, is_free))
                }
                digitiser::Event::Released(at) => Event::Released(stylus_position(at, is_free)),
                digitiser::Event::Lifted if self.active_device == Some(device) => Event::Away,
                _ => continue,
            };
            if !matches!(event, Event::Released(_)) {
                self.active_device = Some(device);
            }
            self.deliver(event);
        }
    }
}

/// The editor as it is at the start of a session.
pub(crate) fn editor(start: &Start, limits: Limits, kind: EditorKind) -> Result<Editor, Error> {
    editor_in("".as_ref(), start, limits, kind)
}

/// The same, for a session whose current folder was `folder`.
pub(crate) fn editor_in(
    folder: &Path,
    start: &Start,
    limits: Limits,
    kind: EditorKind,
) -> Result<Editor, Error> {
    let name = start.file.as_deref().unwrap_or(UNNAMED);
    let mut opened = entries(&start.drawing, name, folder)?;
    if opened.is_empty() {
        opened = Editor::blank(Default::default());
    }
    let mut editor = Editor::new(
        opened,
        start.file.clone(),
        limits,
        FileLoader::beside(&folder.join(name)),
        kind,
    );
    editor.keep_spelling(&start.drawing);
    if start.quiet {
        editor.silence();
    }
    if let Some(port) = &start.port {
        editor.set_port(port.clone());
    }
    if let Some(text) = &start.recovered {
        editor.offer_recovery(unsaved_entries(text, &folder.join(name))?);
        editor.handle(Event::Key(Key::Char('y')));
    }
    Ok(editor)
}

fn entries(text: &str, file: &str, folder: &Path) -> Result<Vec<Entry>, Error> {
    language::entries(&Source { name: file.into(), text: text.into() }, &folder.join(file))
}

fn not_reloaded(file: &str, error: &Error) -> String {
    let line = error.position().map_or_else(String::new, |(line, _)| format!(", line {line}"));
    format!("Not read again: {file}{line}: {}", error.cause())
}

/// Unsaved work must open even if a drawing that it uses has gone. The editor stops at that entry.
fn unsaved_entries(text: &str, path: &Path) -> Result<Vec<Entry>, Error> {
    let mut library = Library::beside(path);
    let source = || Source { name: "the unsaved work".into(), text: text.into() };
    let mut entries: Vec<_> = language::parse(text)
        .collect::<Result<_, _>>()
        .map_err(|fault| Error::new(&fault, &source()))?;
    entries.iter_mut().for_each(|entry| drop(library.fill(entry)));
    Ok(entries)
}

/// The editor with the drawing at `path`. It need only be well formed: the editor can fix the rest.
pub(crate) fn open(path: &Path, kind: EditorKind) -> Result<Editor, Error> {
    let source = document::source(path, files::read(path, FILE_LIMIT)?)?;
    let file = Some(path.to_string_lossy().into_owned());
    let mut editor = Editor::new(
        language::entries(&source, path)?,
        file,
        Limits::default(),
        FileLoader::beside(path),
        kind,
    );
    editor.keep_spelling(&source.text);
    Ok(editor)
}
