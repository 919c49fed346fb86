//! What a press or a key means, in terms that outlast the places of menus and the size of the window.

use std::fmt;

use super::Key;
use super::quoting::quoted;
use crate::geometry::Point;

/// The word after a place that turns snapping off.
pub(super) const FREE: &str = "free";

/// A line of a format 2 capture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    /// A choice by its label. `>` goes down menus.
    Choose(String),
    Hover(Aim),
    /// Down and up at one place.
    Press(Aim),
    /// Down at one place, and up at another.
    Drag(Aim, Aim),
    Down(Aim),
    Up(Aim),
    /// The stylus is not over the drawing.
    Away,
    /// The text, and Enter.
    Answer(String),
    /// Text for the prompt, which never makes a menu choice.
    Paste(String),
    Key(Key),
    /// The size of a pixel in drawing units, on which snapping and rounding depend.
    Zoom(f64),
    /// Something done to a row of the panel.
    Parameter(String, PanelAct),
    /// A key or a press that was no choice.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PanelAct {
    Hover,
    Down,
    /// Down and up again, with no turn between.
    Press,
    /// Notches of the wheel, or of a drag along the row.
    Turn(i32),
}

/// Where the stylus is in the drawing, before snapping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Aim {
    pub(crate) point: Point,
    /// Whether Shift or the second button is held, so that it does not snap.
    pub(crate) is_free: bool,
}

impl From<Point> for Aim {
    fn from(point: Point) -> Self {
        Self { point, is_free: false }
    }
}

impl fmt::Display for Aim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.point.x, self.point.y)?;
        if self.is_free { write!(out, " {FREE}") } else { Ok(()) }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Choose(label) => write!(out, "choose {}", quoted(label)),
            Self::Hover(aim) => write!(out, "hover {aim}"),
            Self::Press(aim) => write!(out, "press {aim}"),
            Self::Drag(from, to) => write!(out, "drag {from} {to}"),
            Self::Down(aim) => write!(out, "down {aim}"),
            Self::Up(aim) => write!(out, "up {aim}"),
            Self::Away => write!(out, "away"),
            Self::Answer(text) => write!(out, "answer {}", quoted(text)),
            Self::Paste(text) => write!(out, "paste {}", quoted(text)),
            Self::Key(key) => write!(out, "key {key}"),
            Self::Zoom(pixel) => write!(out, "zoom {pixel}"),
            Self::Parameter(name, act) => match act {
                PanelAct::Hover => write!(out, "parameter {name} hover"),
                PanelAct::Down => write!(out, "parameter {name} down"),
                PanelAct::Press => write!(out, "parameter {name} press"),
                PanelAct::Turn(notches) => write!(out, "parameter {name} turn {notches}"),
            },
            Self::Nothing => write!(out, "nothing"),
        }
    }
}
