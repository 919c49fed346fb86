//! The editor: menus and dialogues as a pure state machine. [`Event`]s go in; PGC commands and
//! [`Effect`]s come out. It reads no file and no clock, so the same events always give the same drawing.

mod backlog;
mod buffer;
mod buttons;
mod colour;
mod dialogue;
mod dialogues;
mod entry_query;
mod event;
mod extents;
mod figure;
mod formula;
mod hover;
mod input;
mod layout;
mod listing;
mod meaning;
mod panel;
mod panel_input;
mod panel_rows;
mod pointing;
mod question;
mod scene;
mod screen;

mod state;
#[cfg(test)]
mod tests;
mod typing;
mod view;

use std::collections::VecDeque;
use std::sync::Arc;

use self::backlog::Deferred;
pub(crate) use self::buffer::Change;
use self::buffer::EditBuffer;
pub(crate) use self::buttons::{COLUMNS, MenuText};
use self::dialogue::{Dialogue, DialogueRunner, Flow};
pub(crate) use self::event::{Device, Effect, Event, IoReply, IoRequest, StylusPosition};
pub(crate) use self::layout::Layout;
pub(crate) use self::listing::Listing;
use self::question::Reply;
use self::screen::Screen;
use self::state::{EditorState, Message, OutputSettings};
use self::view::View;
use crate::geometry::Vec2;
use crate::kernel::entry::{Action, Entry};
use crate::kernel::{ImportLoader, Limits, Session, Units};
use crate::language;
use crate::tablet::capture::{Aim, EditorKind, Step};

pub(crate) struct Editor {
    state: Box<EditorState>,
    runner: DialogueRunner,
    screen: Screen,
    /// Where the tablet or the mouse last was, until it leaves.
    stylus: Option<StylusPosition>,
    /// Whether the stylus is over the drawing. If not, the state's `aim` is where it last was.
    is_in_drawing: bool,
    /// Whether it has been pressed in the drawing, and not let go.
    is_down: bool,
    /// Work that later input may still overtake.
    deferred: Option<Deferred>,
    /// Whether painting has been put off.
    is_stale: bool,
    /// What came while the editor was waiting for an I/O request.
    typed_ahead: VecDeque<Event>,
}

impl Editor {
    /// The entries of a new drawing.
    pub(crate) fn blank(units: Units) -> Vec<Entry> {
        let units = (units != Units::default()).then_some(Action::Units(units));
        [Action::Format(language::FORMAT)].into_iter().chain(units).map(Entry::from).collect()
    }

    /// Opens a drawing, which is saved as `file` or will be. If an entry fails, the cursor stops before it.
    pub(crate) fn new(
        entries: Vec<Entry>,
        file: Option<String>,
        limits: Limits,
        loader: Arc<dyn ImportLoader>,
        kind: EditorKind,
    ) -> Self {
        let (buffer, fault) = EditBuffer::open(entries, Session::with_loader(limits, loader), kind);
        let view = View::sheet(buffer.session().program().units);
        let saved_revision = Some(buffer.revision());
        let mut state = Box::new(EditorState {
            buffer,
            view,
            file,
            saved_revision,
            output: OutputSettings::new(limits, kind),
            ..EditorState::default()
        });
        state.fit_view();
        if let Some(fault) = fault {
            state.show_error(format!(
                "The drawing stops at an entry that fails: {fault}. Fix it under Inspect."
            ));
        }
        let runner = DialogueRunner::new(dialogues::main_menu);
        let mut editor = Self {
            state,
            runner,
            screen: Screen::default(),
            stylus: None,
            is_in_drawing: false,
            is_down: false,
            deferred: None,
            is_stale: false,
            typed_ahead: VecDeque::new(),
        };
        editor.resume();
        editor.paint();
        editor
    }

    /// Asks whether to take up work that was never saved, in place of the drawing as it was opened. Yes
    /// leads to [`Effect::Changed`], and no to [`Effect::Declined`].
    pub(crate) fn offer_recovery(&mut self, unsaved: Vec<Entry>) {
        self.begin(async move |dialogue| dialogues::recover(dialogue, unsaved).await);
        self.paint();
    }

    /// Saves the lines that are not edited as they stand in `text`. Classic tidies them, as its captures expect.
    pub(crate) fn keep_spelling(&mut self, text: &str) {
        if !self.state.is_classic() {
            self.state.spelling = language::Spelling::of(text);
        }
    }

    /// Silences the pip and the beep.
    pub(crate) fn silence(&mut self) {
        self.state.is_silent = true;
    }

    /// The port that the Plot choice offers.
    pub(crate) fn set_port(&mut self, port: String) {
        self.state.output.setup.port = port;
    }

    pub(crate) fn handle(&mut self, event: Event) {
        if let Some(Step::Parameter(name, act)) = self.panel_meaning(&event) {
            if let Event::Moved(position) | Event::Pressed(position) = event {
                self.stylus = Some(position);
            }
            self.slide(&event, &name, act);
            return self.act_on_parameter(name, act);
        }
        let can_overtake = matches!(
            event,
            Event::Moved(_)
                | Event::Released(_)
                | Event::Step(Step::Hover(_) | Step::Up(_) | Step::Parameter(..))
        );
        if !can_overtake {
            self.run_deferred();
        }
        match event {
            Event::Step(Step::Parameter(name, act)) => return self.act_on_parameter(name, act),
            Event::Reloaded(entries) => {
                self.begin(async move |dialogue| dialogues::reload(dialogue, entries));
            }
            Event::Moved(_) | Event::Released(_) | Event::Away => {
                self.stylus = match event {
                    Event::Moved(position) => Some(position),
                    Event::Away => None,
                    _ => self.stylus,
                };
                return self.meaning(&event).into_iter().for_each(|step| self.follow(step));
            }
            Event::Step(Step::Press(aim)) => {
                return [Step::Down(aim), Step::Up(aim)].into_iter().for_each(|it| self.follow(it));
            }
            Event::Step(Step::Drag(from, to)) => {
                let steps = [Step::Down(from), Step::Hover(to), Step::Up(to)];
                return steps.into_iter().for_each(|step| self.follow(step));
            }
            Event::Step(step @ (Step::Hover(_) | Step::Up(_) | Step::Away)) => {
                self.stylus = None;
                return self.follow(step);
            }
            Event::Step(Step::Zoom(pixel)) => self.state.view.set_pixel(pixel),
            Event::Resized(width, height) => {
                let layout = Layout::new(width, height).with_panel(self.layout().has_panel());
                self.state.view.lay_out(layout);
            }
            Event::Panned(shares) => {
                let (width, height) = self.layout().size();
                let pixels = Vec2::new(shares.x * width as f64, shares.y * height as f64);
                self.state.view.shift(-pixels);
            }
            Event::Status(status) => self.state.show_status(status),
            Event::IoDone(outcome) if self.state.is_waiting => {
                (self.state.is_waiting, self.state.message) = (false, None);
                self.answer(Reply::IoDone(outcome));
            }
            Event::IoDone(_) => {}
            other => self.input(other),
        }
        self.settle();
    }

    /// The size of a pixel, in drawing units.
    pub(crate) fn pixel(&self) -> f64 {
        self.state.view.pixel()
    }

    /// Takes what was typed ahead, reports changes, and paints.
    fn settle(&mut self) {
        while !self.state.is_waiting
            && let Some(event) = self.typed_ahead.pop_front()
        {
            self.input(event);
        }
        let changes = self.state.buffer.take_changes();
        self.state.effects.splice(..0, (!changes.is_empty()).then_some(Effect::Changed(changes)));
        self.paint();
    }

    /// Sets the card up again and paints everything, as after a card has been reset.
    pub(crate) fn redraw(&mut self) {
        self.state.wants_redraw = true;
        self.paint();
    }

    /// Whether anything has been refused since this was last asked.
    pub(crate) fn take_refusal(&mut self) -> bool {
        std::mem::take(&mut self.state.has_refused)
    }

    pub(crate) fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.state.effects)
    }

    /// The hex commands that bring the card up to date.
    pub(crate) fn take_stream(&mut self) -> Vec<u8> {
        self.catch_up();
        self.screen.take_stream()
    }

    /// The drawing's text, without the current action, which is abandoned.
    pub(crate) fn finish(&mut self) -> String {
        self.run_deferred();
        self.state.buffer.abandon();
        self.state.text()
    }

    pub(crate) fn file(&self) -> Option<&str> {
        self.state.file.as_deref()
    }

    pub(crate) fn is_saved(&self) -> bool {
        self.state.is_saved()
    }

    pub(crate) fn menu(&self) -> &MenuText {
        self.screen.menu()
    }

    /// Why the last key or press was refused, if it was.
    pub(crate) fn error(&self) -> Option<&str> {
        if let Some(Message::Error(reason)) = &self.state.message { Some(reason) } else { None }
    }

    /// What a press would store, or else the cursor's co-ordinates.
    pub(crate) fn readout(&self) -> &str {
        self.screen.readout()
    }

    /// The text screen, with at most `rows` lines of the drawing.
    pub(crate) fn listing(&self, rows: usize) -> Listing {
        listing::listing(&self.state.buffer, rows)
    }

    pub(crate) fn kind(&self) -> EditorKind {
        self.state.buffer.kind()
    }

    pub(crate) fn is_at_main_menu(&self) -> bool {
        self.state.question.is_main && !self.is_down && self.deferred.is_none()
    }

    /// Whether Enter means anything now.
    pub(crate) fn takes_enter(&self) -> bool {
        let question = &self.state.question;
        question.is_main || question.keypad.is_some() || question.default.is_some()
    }

    pub(crate) fn layout(&self) -> Layout {
        self.state.view.layout
    }

    /// Abandons the current action, and starts another.
    fn begin(&mut self, run: impl AsyncFnOnce(&mut Dialogue) -> Flow<()> + 'static) {
        self.state.buffer.abandon();
        self.runner = DialogueRunner::new(run);
        self.resume();
    }

    fn answer(&mut self, reply: Reply) {
        self.state.reply = Some(reply);
        self.resume();
    }

    fn resume(&mut self) {
        while self.runner.resume(&mut self.state).is_ready() {
            self.runner = DialogueRunner::new(dialogues::main_menu);
        }
    }

    /// Takes a step of the stylus. Only a question that follows it hears of a drag or a release.
    fn follow(&mut self, step: Step) {
        if step != Step::Nothing {
            self.hover_parameter(None);
        }
        let (aim, reply): (Aim, fn(_) -> _) = match step {
            Step::Hover(aim) => (aim, Reply::Dragged),
            Step::Up(aim) => (aim, Reply::Released),
            Step::Away => {
                self.is_in_drawing = false;
                return self.show_pointer();
            }
            Step::Nothing => return,
            other => return self.handle(Event::Step(other)),
        };
        let is_heard = self.is_down && self.state.question.follows_stylus;
        self.is_down &= matches!(step, Step::Hover(_));
        self.aim_at(aim);
        if is_heard && self.state.question.is_live {
            self.deferred = self.is_down.then_some(Deferred::Drag(aim));
        }
        if is_heard && self.deferred.is_none() {
            self.answer(reply(self.press_for(aim)));
            return self.settle();
        }
        self.show_pointer();
    }

    fn aim_at(&mut self, aim: Aim) {
        let state = &mut *self.state;
        state.tabs.follow(aim.point, &state.view);
        (state.aim, self.is_in_drawing) = (Some(aim), true);
    }

    fn show_pointer(&mut self) {
        let pointer = self.pointer();
        self.screen.point(&pointer, &self.state.view);
    }
}
