//! Turns keys and steps into replies, as the current question reads them.

use super::buttons::{self, ButtonAction};
use super::layout::MORE;
use super::meaning::PointerTarget;
use super::question::{Press, Reply, Rubberband};
use super::screen::Pointer;
use super::state::Message;
use super::view::Pixels;
use super::{Editor, Effect, Event, StylusPosition, dialogues};
use crate::display::{figure, listed};
use crate::geometry::Point;
use crate::tablet::capture::{Aim, Key, Step};

impl Editor {
    /// Takes anything but a movement.
    pub(super) fn input(&mut self, event: Event) {
        if self.state.is_waiting {
            let key = match event {
                Event::Key(key) | Event::Step(Step::Key(key)) => Some(key),
                _ => None,
            };
            let stops =
                matches!(event, Event::Close) || matches!(key, Some(Key::Escape | Key::Ctrl('c')));
            self.state.effects.extend(stops.then_some(Effect::Cancel));
            return self.typed_ahead.extend(Some(event).filter(|_| key != Some(Key::Escape)));
        }
        let was_helping = matches!(self.state.message.take(), Some(Message::Help(_)));
        match (self.meaning(&event), event) {
            (_, Event::Key(Key::Escape) | Event::Step(Step::Key(Key::Escape))) if was_helping => {}
            (meaning, Event::Pressed(position)) => self.press_at(position, meaning),
            (Some(Step::Nothing), Event::Key(_)) => self.refuse_key(),
            (_, Event::Step(step)) | (Some(step), _) => self.step(step),
            _ => self.begin(dialogues::quit),
        }
    }

    fn step(&mut self, step: Step) {
        match step {
            Step::Choose(path) => self.choose_path(&path),
            Step::Down(aim) => self.press(aim, None),
            Step::Answer(text) => self.type_answer(&text),
            Step::Paste(text) if self.state.question.keypad.is_some() => {
                self.type_in(&text.trim_end_matches(['\r', '\n']).replace(char::is_control, " "));
            }
            Step::Paste(_) => self.state.show_error("Nothing is being asked for"),
            Step::Key(key) => self.key(key),
            _ => {}
        }
    }

    fn key(&mut self, key: Key) {
        let focus = match self.target() {
            Some(PointerTarget::Drawing(aim)) => self.on_grid(aim.point),
            _ => self.state.view.window().center(),
        };
        if self.is_for_prompt(key) {
            return self.typing_key(key);
        }
        let state = &mut *self.state;
        match key {
            Key::Escape => self.begin(dialogues::main_menu),
            Key::Ctrl('c' | 'q') => self.begin(dialogues::quit),
            Key::Ctrl('z') if state.question.takes_back => self.answer(Reply::TakeBack),
            Key::Ctrl('z') if !state.question.is_idle => self.begin(dialogues::main_menu),
            Key::Ctrl('y' | 's') if !state.question.is_idle => {
                state.show_error("Finish this first, or Esc")
            }
            Key::Ctrl('z') => self.begin(dialogues::undo),
            Key::Ctrl('y') => self.begin(dialogues::redo),
            Key::Ctrl('s') => self.begin(dialogues::save),
            Key::Ctrl('l') => state.wants_redraw = true,
            Key::Left => state.view.pan(-0.25, 0.0),
            Key::Right => state.view.pan(0.25, 0.0),
            Key::Up => state.view.pan(0.0, 0.25),
            Key::Down => state.view.pan(0.0, -0.25),
            Key::PageUp => state.view.zoom(1.5, focus),
            Key::PageDown => state.view.zoom(1.0 / 1.5, focus),
            Key::Home => state.fit_view(),
            Key::Function(1) => self.help(),
            _ if state.question.keypad.is_some() => self.typing_key(key),
            Key::Char('?') => self.help(),
            Key::Char(' ') => {}
            _ => self.refuse_key(),
        }
    }

    fn refuse_key(&mut self) {
        self.state.show_error("Not a choice here; ? is help");
    }

    pub(super) fn help(&mut self) {
        self.state.message = Some(Message::Help(buttons::help(&self.state)));
    }

    fn choose(&mut self, index: usize) {
        match self.state.question.choices[index].reply.clone() {
            Reply::Help => self.help(),
            reply => self.answer(reply),
        }
    }

    /// Makes the choices of a path such as `View > Fit`.
    fn choose_path(&mut self, path: &str) {
        // A label may itself hold a `>`, as the condition of a decision does.
        if let Some(index) = self.state.question.position_of(path) {
            return self.choose(index);
        }
        let mut labels = path.split('>');
        while let Some(label) = labels.next() {
            if self.state.is_waiting {
                let rest = Vec::from_iter([label].into_iter().chain(labels)).join(">");
                return self.typed_ahead.push_front(Event::Step(Step::Choose(rest)));
            }
            if let Err(reason) = self.choose_label(label.trim()) {
                return self.state.show_error(reason);
            }
        }
    }

    /// A choice that is not shown is looked for from the main menu, which abandons the current action.
    fn choose_label(&mut self, label: &str) -> Result<(), String> {
        let question = &mut self.state.question;
        if let Some(index) = question.position_of(label) {
            self.choose(index);
        } else if label == MORE {
            question.page += 1;
        } else if buttons::KEYPADS.contains(&label) {
            question.shows_letters ^= true;
        } else if label.eq_ignore_ascii_case("save") {
            self.key(Key::Ctrl('s'));
        } else if let Some(path) = dialogues::path_to(&self.state, label) {
            self.begin(dialogues::main_menu);
            for label in path {
                if let Some(index) = self.state.question.position_of(&label) {
                    self.choose(index);
                }
            }
        } else {
            let choices = &self.state.question.choices;
            let labels = listed(choices.iter().map(|choice| &choice.label));
            let known = if choices.is_empty() { "" } else { ", where there are " };
            return Err(format!("{label} is not a choice here{known}{labels}"));
        }
        Ok(())
    }

    fn type_answer(&mut self, text: &str) {
        if self.state.question.keypad.is_none() {
            return match self.state.question.position_of(text) {
                Some(index) => self.choose(index),
                None => self.state.show_error("Nothing is being asked for; choose from the menu"),
            };
        }
        if !text.is_empty() {
            self.type_in(text);
        }
        self.typing_key(Key::Enter);
    }

    fn press_at(&mut self, position: StylusPosition, meaning: Option<Step>) {
        self.stylus = Some(position);
        match self.over(position) {
            PointerTarget::Drawing(aim) => self.press(aim, Some(position)),
            PointerTarget::Menu(pixels) => {
                let Some(act) = self.button_at(pixels) else { return };
                self.state.pip();
                match (act, meaning) {
                    (ButtonAction::Choose(index), _) => self.choose(index),
                    (ButtonAction::Key(key), _) => self.key(key),
                    (_, step) => step.into_iter().for_each(|step| self.step(step)),
                }
            }
        }
    }

    fn press(&mut self, aim: Aim, stylus_position: Option<StylusPosition>) {
        self.aim_at(aim);
        self.is_down = true;
        if self.state.question.rubberband.is_none() {
            return self.state.show_status("Choose from the menu first");
        }
        self.state.pip();
        let press = Press { stylus_position, ..self.press_for(aim) };
        self.answer(Reply::Pressed(press));
    }

    /// What a press would be.
    pub(super) fn press_for(&self, aim: Aim) -> Press {
        let rubberband = self.state.question.rubberband.unwrap_or(Rubberband::Pick);
        Press { point: rubberband.point(self.on_grid(aim.point)), stylus_position: None }
    }

    fn on_grid(&self, point: Point) -> Point {
        let snaps = !matches!(
            self.state.question.rubberband,
            None | Some(Rubberband::Pick | Rubberband::Paper)
        );
        self.state.view.snapped(point).filter(|_| snaps).unwrap_or(point)
    }

    /// What the cursor is over. In classic it keeps its place on the screen when the view changes.
    fn target(&self) -> Option<PointerTarget> {
        match self.stylus.map(|position| self.over(position)) {
            over if self.state.is_classic() => over,
            _ if self.is_in_drawing => self.state.aim.map(PointerTarget::Drawing),
            over => over.filter(|over| matches!(over, PointerTarget::Menu(_))),
        }
    }

    pub(super) fn pointer(&mut self) -> Pointer {
        let mut pointer = match self.target() {
            None => Pointer::default(),
            Some(PointerTarget::Menu(pixels)) => {
                Pointer { cursor: Some(pixels), ..Pointer::default() }
            }
            Some(PointerTarget::Drawing(aim)) => self.plain_pointer(aim),
        };
        // The rubberband stays while the stylus is at the keypad, since it gives a typed length its direction.
        let is_shown = self.is_in_drawing || self.state.question.snapping.is_some();
        if let Some(aim) = self.state.aim.filter(|_| is_shown) {
            self.state.show_hover(aim, &mut pointer);
        }
        if let Some(aim) =
            self.state.aim.filter(|_| self.is_in_drawing && self.state.question.selects)
        {
            dialogues::show_grip(&mut self.state, aim.point, &mut pointer);
        }
        pointer.highlights.extend(self.state.panel.highlights.iter().cloned());
        if let Some(index) = self.state.alternative() {
            pointer.highlights.clone_from(&self.state.question.alternatives[index]);
        }
        if !self.is_in_drawing {
            pointer.label.clear();
        }
        pointer
    }

    fn plain_pointer(&self, aim: Aim) -> Pointer {
        let (rubberband, view) =
            (self.state.question.rubberband.unwrap_or(Rubberband::Pick), &self.state.view);
        let stylus = self.on_grid(aim.point);
        let Pixels(pixels) = view.to_screen(stylus);
        // From the pixel and not the exact place, so that nothing is redrawn for less than a pixel.
        let coarse = view.to_drawing(Pixels(Point::new(pixels.x.round(), pixels.y.round())));
        let shown = rubberband.point(stylus);
        let [x, y] = [shown.x, shown.y].map(|number| figure(view.rounded(number)));
        Pointer {
            cursor: Some(view.to_screen(rubberband.cursor(coarse))),
            shapes: Vec::from_iter(rubberband.shape(coarse)),
            readout: format!("{x}, {y}"),
            ..Pointer::default()
        }
    }
}
