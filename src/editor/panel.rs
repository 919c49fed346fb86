//! The list of parameters beside the drawing, in the default editor.

use super::figure::Figure;

#[derive(Debug, Default)]
pub(super) struct Panel {
    /// Each parameter's name and value.
    pub(super) rows: Vec<(String, String)>,
    pub(super) page: usize,
    pub(super) hovered: Option<String>,
    /// What the hovered parameter controls.
    pub(super) highlights: Vec<Figure>,
    pub(super) slider: Option<Slider>,
    pub(super) turning: Option<Turning>,
}

/// A row that the stylus is held down on.
#[derive(Debug)]
pub(super) struct Slider {
    pub(super) name: String,
    /// The column of pixels that its present value belongs to.
    pub(super) x: f64,
    pub(super) has_moved: bool,
}

/// A run of turns of one parameter.
#[derive(Debug)]
pub(super) struct Turning {
    pub(super) name: String,
    pub(super) notch: f64,
    /// Of the drawing, after the last of them.
    pub(super) revision: u64,
}

/// A line of the panel, as it is shown.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct PanelLine {
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) is_hovered: bool,
}

impl PanelLine {
    /// The name at the left and the value at the right. What does not fit loses its end.
    pub(crate) fn fitted(&self, columns: usize) -> String {
        let cut = |text: &str, room: usize| match text.chars().count() > room {
            true => text.chars().take(room.saturating_sub(1)).chain(['…']).collect(),
            false => text.to_owned(),
        };
        let beside_name = columns.saturating_sub(self.name.chars().count() + 1);
        let value = cut(&self.value, beside_name.max(columns * 2 / 5));
        let room = columns - value.chars().count();
        format!("{:room$}{value}", cut(&self.name, room.saturating_sub(1)))
    }
}
