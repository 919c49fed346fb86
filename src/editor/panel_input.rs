//! What the stylus and the wheel do on the parameter panel.

use super::dialogues::parameter;
use super::layout::MORE;
use super::meaning::PointerTarget;
use super::panel::{PanelLine, Slider};
use super::{Editor, Event, StylusPosition};
use crate::tablet::capture::{Key, PanelAct, Step};

/// A drag along a row is a notch of the wheel for so many pixels.
const NOTCH_PIXELS: f64 = 5.0;

impl Editor {
    pub(crate) fn panel_lines(&self) -> Vec<PanelLine> {
        self.state.panel_lines()
    }

    fn parameter_at(&self, position: StylusPosition) -> Option<String> {
        let PointerTarget::Menu(pixels) = self.over(position) else { return None };
        let row = self.layout().panel_row(pixels.0)?;
        self.panel_lines().into_iter().nth(row).map(|line| line.name)
    }

    /// What a report of the stylus means, if that is for the panel to say.
    pub(super) fn panel_meaning(&self, event: &Event) -> Option<Step> {
        let (panel, layout) = (&self.state.panel, self.layout());
        let (name, act) = match (event, &panel.slider) {
            (Event::Moved(to), Some(slider)) => {
                let act = match ((layout.pixel_at(to.shares).x - slider.x) / NOTCH_PIXELS) as i32 {
                    0 => PanelAct::Hover,
                    notches => PanelAct::Turn(notches),
                };
                (slider.name.clone(), act)
            }
            (Event::Released(_), Some(slider)) => (
                slider.name.clone(),
                if slider.has_moved { PanelAct::Hover } else { PanelAct::Press },
            ),
            (Event::Moved(to), None) => (self.parameter_at(*to)?, PanelAct::Hover),
            (Event::Pressed(at), _) => (self.parameter_at(*at)?, PanelAct::Down),
            (Event::Key(Key::PageUp), _) => (panel.hovered.clone()?, PanelAct::Turn(1)),
            (Event::Key(Key::PageDown), _) => (panel.hovered.clone()?, PanelAct::Turn(-1)),
            _ => return None,
        };
        Some(Step::Parameter(name, act))
    }

    /// Takes a report that meant `act`, and keeps track of the stylus while it is held on a row.
    pub(super) fn slide(&mut self, event: &Event, name: &str, act: PanelAct) {
        let (layout, slider) = (self.layout(), &mut self.state.panel.slider);
        match (event, act, slider.as_mut()) {
            (Event::Pressed(at), ..) => {
                let x = layout.pixel_at(at.shares).x;
                *slider = Some(Slider { name: name.into(), x, has_moved: false });
            }
            (Event::Released(_), ..) => *slider = None,
            (Event::Moved(_), PanelAct::Turn(notches), Some(slider)) => {
                (slider.x, slider.has_moved) = (slider.x + f64::from(notches) * NOTCH_PIXELS, true);
            }
            _ => {}
        }
    }

    pub(super) fn hover_parameter(&mut self, name: Option<&str>) {
        if self.state.panel.hovered.as_deref() != name {
            self.run_deferred();
            self.state.panel.highlights.clear();
            if name.is_some() && self.state.question.is_main {
                self.state.message = None;
            }
            (self.state.panel.hovered, self.state.panel.turning) = (name.map(String::from), None);
            self.is_stale = true;
        }
    }

    pub(super) fn act_on_parameter(&mut self, name: String, act: PanelAct) {
        self.is_in_drawing = false;
        self.hover_parameter(Some(&name));
        if matches!(act, PanelAct::Down | PanelAct::Press) {
            self.run_deferred();
        }
        let question = &self.state.question;
        match act {
            PanelAct::Hover => return self.show_pointer(),
            _ if self.state.is_waiting => {}
            PanelAct::Down => self.state.panel.turning = None,
            PanelAct::Press if name == MORE => self.state.panel.page += 1,
            PanelAct::Turn(_) if name == MORE => {}
            PanelAct::Turn(notches) if question.is_main => return self.defer_turn(name, notches),
            PanelAct::Turn(notches) if question.is_idle => self.turn(name, notches),
            PanelAct::Press
                if question.keypad.is_some() && (question.selects || !question.is_idle) =>
            {
                return self.handle(Event::Step(Step::Paste(name)));
            }
            PanelAct::Press if question.is_idle => {
                self.state.message = None;
                self.begin(async move |dialogue| parameter::open(dialogue, &name).await);
            }
            _ => self.state.show_status("Finish this first, or Esc"),
        }
        self.settle();
    }

    pub(super) fn turn(&mut self, name: String, notches: i32) {
        self.begin(async move |dialogue| parameter::turn(dialogue, &name, notches));
    }
}
