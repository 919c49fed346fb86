//! The editor: menus and dialogues as a pure state machine. [`Event`]s go in; PGC commands and
//! [`Effect`]s come out. It reads no file and no clock, so the same events always give the same drawing.

mod buttons;
mod desk;
mod dialogues;
mod event;
mod extents;
mod input;
mod listing;
mod question;
mod scene;
mod screen;
mod talk;
mod view;
mod workbench;

use std::collections::VecDeque;

pub(crate) use self::buttons::{COLUMNS, MenuText};
use self::desk::{Desk, Message};
pub(crate) use self::event::{Device, Done, Effect, Errand, Event, Spot};
pub(crate) use self::listing::Listing;
use self::question::Reply;
use self::screen::Screen;
use self::talk::{Conversation, Flow, Talk};
pub(crate) use self::view::MENU_HEIGHT;
use self::view::View;
pub(crate) use self::workbench::Change;
use self::workbench::Workbench;
use crate::geometry::Point;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::{Limits, Units};
use crate::language;

pub(crate) struct Editor {
    desk: Box<Desk>,
    conversation: Conversation,
    screen: Screen,
    stylus: Option<Spot>,
    /// What came while the editor was waiting for an errand.
    typed_ahead: VecDeque<Event>,
}

impl Editor {
    /// The entries of a new drawing.
    pub(crate) fn blank(units: Units) -> Vec<Entry> {
        let units = (units != Units::default()).then_some(Action::Units(units));
        [Action::Format(language::FORMAT)].into_iter().chain(units).map(Entry::from).collect()
    }

    /// Opens a drawing, which is saved as `file` or will be. If an entry fails, the cursor stops before it.
    pub(crate) fn new(entries: Vec<Entry>, file: Option<String>, limits: Limits) -> Self {
        let (bench, fault) = Workbench::open(entries, limits);
        let view = View::sheet(bench.session().program().units);
        let saved_revision = Some(bench.revision());
        let mut desk = Box::new(Desk {
            bench,
            view,
            file,
            saved_revision,
            port: "virtual".into(),
            ..Desk::default()
        });
        desk.fit_view();
        if let Some(fault) = fault {
            desk.complain(format!(
                "The drawing stops at an entry that fails: {fault}. Mend it under Inspect."
            ));
        }
        let conversation = Conversation::new(dialogues::main_menu);
        let mut editor = Self {
            desk,
            conversation,
            screen: Screen::default(),
            stylus: None,
            typed_ahead: VecDeque::new(),
        };
        editor.resume();
        editor.paint();
        editor
    }

    /// Asks whether to take up work that was never saved, in place of the drawing as it was opened. Yes
    /// leads to [`Effect::Changed`], and no to [`Effect::Declined`].
    pub(crate) fn offer(&mut self, unsaved: Vec<Entry>) {
        self.begin(async move |talk| dialogues::recover(talk, unsaved).await);
        self.paint();
    }

    /// Silences the pip and the beep.
    pub(crate) fn silence(&mut self) {
        self.desk.is_silent = true;
    }

    /// The port that the Plot choice offers.
    pub(crate) fn set_port(&mut self, port: String) {
        self.desk.port = port;
    }

    pub(crate) fn handle(&mut self, event: Event) {
        match event {
            Event::Moved(spot) => return self.move_stylus(Some(spot)),
            Event::Away => return self.move_stylus(None),
            Event::News(news) => self.desk.say(news),
            Event::Done(outcome) if self.desk.is_waiting => {
                (self.desk.is_waiting, self.desk.message) = (false, None);
                self.answer(Reply::Done(outcome));
            }
            Event::Done(_) => {}
            other => self.input(other),
        }
        while !self.desk.is_waiting
            && let Some(event) = self.typed_ahead.pop_front()
        {
            self.input(event);
        }
        let changes = self.desk.bench.take_changes();
        self.desk.effects.splice(..0, (!changes.is_empty()).then_some(Effect::Changed(changes)));
        self.paint();
    }

    /// Sets the card up again and paints everything, as after a card has been reset.
    pub(crate) fn redraw(&mut self) {
        self.desk.wants_redraw = true;
        self.paint();
    }

    pub(crate) fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.desk.effects)
    }

    /// The hex commands that bring the card up to date.
    pub(crate) fn take_stream(&mut self) -> Vec<u8> {
        self.screen.take_stream()
    }

    /// The drawing's text, without the action in hand, which is abandoned.
    pub(crate) fn finish(&mut self) -> String {
        self.desk.bench.abandon();
        language::print(self.desk.bench.entries())
    }

    pub(crate) fn file(&self) -> Option<&str> {
        self.desk.file.as_deref()
    }

    pub(crate) fn is_saved(&self) -> bool {
        self.desk.is_saved()
    }

    pub(crate) fn menu(&self) -> &MenuText {
        self.screen.menu()
    }

    /// Why the last key or press was refused, if it was.
    pub(crate) fn complaint(&self) -> Option<&str> {
        if let Some(Message::Complaint(reason)) = &self.desk.message { Some(reason) } else { None }
    }

    /// The cursor's co-ordinates, in words.
    pub(crate) fn readout(&self) -> &str {
        self.screen.readout()
    }

    /// The text screen, with at most `rows` lines of the drawing.
    pub(crate) fn listing(&self, rows: usize) -> Listing {
        listing::listing(&self.desk.bench, rows)
    }

    /// The middle of a letter of the menu area, in pixels from the bottom left of the screen.
    pub(crate) fn menu_pixel(row: usize, column: usize) -> Point {
        screen::cell_middle(row, column).0
    }

    /// Abandons the action in hand, and starts another.
    fn begin(&mut self, dialogue: impl AsyncFnOnce(&mut Talk) -> Flow<()> + 'static) {
        self.desk.bench.abandon();
        self.conversation = Conversation::new(dialogue);
        self.resume();
    }

    fn answer(&mut self, reply: Reply) {
        self.desk.reply = Some(reply);
        self.resume();
    }

    fn resume(&mut self) {
        while self.conversation.resume(&mut self.desk).is_ready() {
            self.conversation = Conversation::new(dialogues::main_menu);
        }
    }

    fn move_stylus(&mut self, spot: Option<Spot>) {
        self.stylus = spot;
        self.screen.point(&self.pointer(), &self.desk.view);
    }

    fn paint(&mut self) {
        let (menu, pointer) = (buttons::menu_text(&self.desk), self.pointer());
        self.screen.paint(&mut self.desk, menu, &pointer);
    }
}
