//! What a plotter does in answer to its instructions.

use crate::Point;

/// One act of the plotter. Positions are physical: in plotter units, clipped, and not rotated.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The pen moves in a straight line, and draws if it is down.
    Move(Point),
    /// The raised pen is lowered.
    PenDown,
    /// The lowered pen is raised.
    PenUp,
    /// The raised pen is exchanged for this one, or stored if it is 0.
    Pen(u8),
    /// The drawing speed changes, to so many cm/s or back to the default.
    Speed(Option<f64>),
    /// The answer to an output instruction, without its terminator.
    Reply(String),
    /// The program asks for a new sheet.
    Page,
}
