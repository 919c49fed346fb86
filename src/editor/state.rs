//! All that the editor knows, apart from how far a dialogue has got.

use std::rc::Rc;

use foldhash::HashMap;

use super::buffer::{Cursor, EditBuffer, Reference};
use super::figure::Figure;
use super::panel::Panel;
use super::pointing::Tabs;
use super::question::{Question, Reply};
use super::scene::{Difference, Scene};
use super::view::{EXACT_PIXELS, Tracing, View, round_to};
use super::{Device, Effect};
use crate::advice::Wording;
use crate::geometry::{Point, Vec2};
use crate::kernel::Value;
use crate::kernel::expr::Expr;
use crate::language::Spelling;
use crate::output::Options;
use crate::plot::{Setup, VIRTUAL_PORT};
use crate::tablet::capture::{Aim, EditorKind};
use crate::{BuildOptions, Limits, ParticularDrawing};

#[derive(Debug, Default)]
pub(super) struct EditorState {
    pub(super) buffer: EditBuffer,
    pub(super) scene: Scene,
    /// How the scene has changed since the screen was painted.
    pub(super) difference: Difference,
    pub(super) view: View,
    pub(super) panel: Panel,
    /// Whether to paint everything again, changed or not.
    pub(super) wants_redraw: bool,
    /// The device that lies under a paper drawing, and how the paper lies.
    pub(super) tracing: Option<(Device, Tracing)>,
    /// The other branch of a decision, which is shown while the cursor is inside these levels.
    pub(super) inactive_branch: Option<(Cursor, Vec<Figure>)>,

    /// Where the stylus last was in the drawing.
    pub(super) aim: Option<Aim>,
    pub(super) tabs: Tabs,
    /// The sizes given last, by the titles of their prompts.
    pub(super) old_answers: HashMap<String, Expr>,
    /// The label of the tool that Enter repeats.
    pub(super) last_tool: Option<String>,

    pub(super) question: Question,
    pub(super) reply: Option<Reply>,
    /// Whether the question is for the front end and not for the user.
    pub(super) is_waiting: bool,
    /// Shown until the next key or press.
    pub(super) message: Option<Message>,
    pub(super) effects: Vec<Effect>,
    pub(super) is_silent: bool,
    /// Whether anything has been refused since this was last taken, with a beep or in silence.
    pub(super) has_refused: bool,
    /// How far every menu's choices and keys are moved, to show that recordings do not depend on them.
    #[cfg(test)]
    pub(super) shuffle: usize,

    /// Where the drawing was last saved or opened from, and its revision then.
    pub(super) file: Option<String>,
    pub(super) saved_revision: Option<u64>,
    /// How that file spelt its lines.
    pub(super) spelling: Spelling,
    pub(super) output: OutputSettings,
    /// What is shown in place of the scene while a question shows the result.
    pub(super) picture: Option<Rc<ParticularDrawing>>,
    /// The view to go back to from Output.
    pub(super) drafting_view: Option<View>,
}

/// How the drawing goes out, as last chosen.
#[derive(Debug)]
pub(super) struct OutputSettings {
    pub(super) shown: BuildOptions,
    pub(super) options: Options,
    pub(super) setup: Setup,
}

impl OutputSettings {
    pub(super) fn new(limits: Limits, kind: EditorKind) -> Self {
        let wording = if kind == EditorKind::Classic { Wording::CLASSIC } else { Wording::EDITOR };
        Self {
            shown: BuildOptions { limits, ..BuildOptions::default() },
            options: Options { wording, ..Options::default() },
            setup: Setup { wording, ..Setup::new(VIRTUAL_PORT) },
        }
    }
}

impl Default for OutputSettings {
    fn default() -> Self {
        Self::new(Limits::default(), EditorKind::default())
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Message {
    Status(String),
    Error(String),
    /// Lines that are laid out already.
    Help(Vec<String>),
}

impl EditorState {
    pub(super) fn is_classic(&self) -> bool {
        self.buffer.is_classic()
    }

    pub(super) fn show_status(&mut self, status: impl Into<String>) {
        self.message = Some(Message::Status(status.into()));
    }

    pub(super) fn show_error(&mut self, reason: impl Into<String>) {
        self.message = Some(Message::Error(reason.into()));
        self.sound(Effect::Beep);
        self.has_refused = true;
    }

    pub(super) fn pip(&mut self) {
        self.sound(Effect::Pip);
    }

    /// One sound an event is enough.
    fn sound(&mut self, sound: Effect) {
        let beeped = self.effects.iter().any(|effect| matches!(effect, Effect::Beep));
        if !self.is_silent && !beeped {
            self.effects.retain(|effect| !matches!(effect, Effect::Pip));
            self.effects.push(sound);
        }
    }

    /// The scene, brought up to date with the edit buffer.
    pub(super) fn scene(&mut self) -> &Scene {
        let Difference { invalidated, first_new } = self.scene.update(&mut self.buffer);
        self.difference.invalidated.extend(invalidated);
        self.difference.first_new = self.difference.first_new.min(first_new);
        &self.scene
    }

    /// What to highlight for a value.
    pub(super) fn figures(&mut self, value: &Value) -> Vec<Figure> {
        self.scene();
        self.scene.figures(&self.buffer, value)
    }

    /// What to highlight for a selection.
    pub(super) fn figures_of(&mut self, selection: &[Reference]) -> Vec<Figure> {
        self.scene();
        selection.iter().flat_map(|it| self.scene.figures(&self.buffer, &it.value)).collect()
    }

    pub(super) fn inactive_branch(&self) -> &[Figure] {
        let current = self
            .inactive_branch
            .as_ref()
            .filter(|(inside, _)| self.buffer.cursor().levels.starts_with(&inside.levels));
        current.map_or(&[], |(_, figures)| figures)
    }

    pub(super) fn fit_view(&mut self) {
        self.update_panel();
        self.scene();
        if let Some(bounds) = self.scene.bounds(&self.view) {
            self.view.fit(bounds);
        }
    }

    /// A length shown by pointing, with no more decimals than that can mean.
    pub(super) fn rounded(&self, length: f64) -> f64 {
        if self.is_pointing_exact() {
            round_to(length, self.view.pixel() * EXACT_PIXELS)
        } else if self.is_classic() {
            self.view.rounded(length)
        } else {
            self.view.figure(length)
        }
    }

    /// The same, for both co-ordinates of a shift.
    pub(super) fn rounded_shift(&self, shift: Vec2) -> Expr {
        Expr::at(Point::new(self.rounded(shift.x), self.rounded(shift.y)))
    }

    /// Whether a press means just where it is, because it is on a grid or is read from paper.
    pub(super) fn is_pointing_exact(&self) -> bool {
        self.tracing.is_some() || self.view.grid.is_some()
    }

    pub(super) fn picture(&self) -> Option<&Rc<ParticularDrawing>> {
        self.picture.as_ref().filter(|_| self.question.is_particular)
    }

    pub(super) fn leave_output(&mut self) {
        self.picture = None;
        if let Some(mut view) = self.drafting_view.take() {
            view.lay_out(self.view.layout);
            self.view = view;
        }
    }

    /// The drawing as it is saved.
    pub(super) fn text(&self) -> String {
        self.spelling.print(self.buffer.entries())
    }

    pub(super) fn is_saved(&self) -> bool {
        self.saved_revision == Some(self.buffer.revision())
    }
}
