//! What a key or a report of the stylus means, as the screen and the current question stand.
//!
//! This is the only place that knows where menus lie and which letters choose. All that follows works
//! on [`Step`]s, which is what lets a recording outlive both.

use super::buttons::{self, ButtonAction};
use super::layout::MORE;
use super::question::{Choice, GLOBAL_CTRL_KEYS, Reply, Rubberband};
use super::view::Pixels;
use super::{Device, Editor, Event, StylusPosition};

use crate::tablet::capture::{Aim, Key, Step};

/// What the stylus is over.
pub(super) enum PointerTarget {
    Menu(Pixels),
    Drawing(Aim),
}

impl Editor {
    /// `None` for what has no other meaning than itself.
    pub(crate) fn meaning(&self, event: &Event) -> Option<Step> {
        if let Some(step) = self.panel_meaning(event) {
            return Some(step);
        }
        let is_paper = self.state.question.rubberband == Some(Rubberband::Paper);
        Some(match *event {
            Event::Key(key) => self.key_meaning(key),
            Event::Away => Step::Away,
            // A known point of a paper drawing is a place on the tablet itself.
            Event::Pressed(_) if is_paper => return None,
            Event::Moved(position) => match self.over(position) {
                PointerTarget::Drawing(aim) => Step::Hover(aim),
                PointerTarget::Menu(_) => Step::Away,
            },
            Event::Pressed(position) => match self.over(position) {
                PointerTarget::Drawing(aim) => Step::Down(aim),
                PointerTarget::Menu(pixels) => self.button_meaning(pixels),
            },
            Event::Released(position) => match (self.over(position), self.state.aim) {
                (PointerTarget::Drawing(aim), _) | (_, Some(aim)) if self.is_down => Step::Up(aim),
                _ => Step::Nothing,
            },
            _ => return None,
        })
    }

    fn key_meaning(&self, key: Key) -> Step {
        let (state, question) = (&self.state, &self.state.question);
        let choose = |choice: &Choice| Step::Choose(choice.label.clone());
        let chosen = match (key, question.keypad) {
            _ if state.is_waiting => None,
            (Key::Char('?' | ' '), _) => None,
            (Key::Char('h' | 'H'), None) if question.choice('H').is_none() => {
                Some(Step::Key(Key::Function(1)))
            }
            (Key::Char(letter), None) => {
                Some(question.choice(letter).map_or(Step::Nothing, choose))
            }
            (Key::Enter, None) if question.is_main && !state.is_classic() => {
                state.last_tool.clone().map(Step::Choose)
            }
            (Key::Enter, None) => question.default_choice().map(choose),
            (Key::Ctrl(letter), Some(_))
                if !state.is_classic() && !GLOBAL_CTRL_KEYS.contains(letter) =>
            {
                question.choice(letter).map(choose)
            }
            (Key::Delete, Some(_)) if question.selects && question.is_default_answer => {
                question.choice('D').map(choose)
            }
            // Otherwise Tab goes to the next candidate, or the next page.
            (Key::Tab, Some(_)) if state.is_classic() || !question.has_candidates() => {
                question.choices.iter().find(|it| matches!(it.reply, Reply::Key(_))).map(choose)
            }
            _ => None,
        };
        chosen.unwrap_or(Step::Key(key))
    }

    fn button_meaning(&self, pixels: Pixels) -> Step {
        match self.button_at(pixels) {
            Some(ButtonAction::Choose(index)) => {
                Step::Choose(self.state.question.choices[index].label.clone())
            }
            Some(ButtonAction::Key(key)) => Step::Key(key),
            Some(ButtonAction::Type(text)) => Step::Paste(text.into()),
            Some(ButtonAction::OtherKeypad) => Step::Choose(buttons::KEYPADS[0].into()),
            Some(ButtonAction::NextPage) => Step::Choose(MORE.into()),
            None => Step::Nothing,
        }
    }

    pub(super) fn button_at(&self, pixels: Pixels) -> Option<ButtonAction> {
        let (row, column) = self.layout().menu_cell(pixels.0)?;
        Some(buttons::button_at(&self.state, row, column)?.act)
    }

    pub(super) fn over(&self, position: StylusPosition) -> PointerTarget {
        let (state, view) = (&self.state, &self.state.view);
        let pixels = Pixels(view.layout.pixel_at(position.shares));
        let tracing = state.tracing.filter(|(device, _)| *device == position.device);
        // While a point is being asked for, paper may cover the strip of the tablet that is the menu.
        let question = &state.question;
        let is_traced = tracing.is_some()
            && (question.asks_only_for_press()
                || (position.is_free && question.snapping.is_some()));
        let is_paper = position.device == Device::Tablet
            && (is_traced || question.rubberband == Some(Rubberband::Paper));
        // A drag goes on under the panel.
        let is_in_panel = view.layout.is_in_panel(pixels.0) && !self.is_down;
        if (view.layout.menu_cell(pixels.0).is_some() || is_in_panel) && !is_paper {
            return PointerTarget::Menu(pixels);
        }
        let point = match tracing {
            Some((_, tracing)) => tracing.to_drawing(position.inches),
            None => view.rounded_point(view.to_drawing(pixels)),
        };
        PointerTarget::Drawing(Aim { point, is_free: position.is_free })
    }
}
