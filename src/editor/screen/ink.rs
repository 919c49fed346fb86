//! The thesis's colours (section 5.6), as entries of the look-up table.

use paracad_drivers::pgc::Command;

/// A colour, by what it is for. Its value is its index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) enum Ink {
    Background,
    Line,
    Construction,
    Selection,
    /// The floating line that is being connected.
    Chosen,
    Floating,
    Connect,
    /// The grid, and what can be seen but not picked.
    Faint,
    Menu,
    Note,
    Complaint,
}

type Rgb = [u8; 3];

const RED: Rgb = [15, 2, 2];

/// Each ink, and what the cursor and the rubberband turn it into by complementing its index.
const COLOURS: [(Ink, Rgb, Rgb); 11] = [
    (Ink::Background, [0, 0, 0], RED),
    (Ink::Line, [15, 15, 15], RED),
    (Ink::Construction, [11, 4, 15], RED),
    (Ink::Selection, [0, 15, 0], RED),
    (Ink::Chosen, RED, [15, 15, 15]),
    (Ink::Floating, [3, 7, 15], RED),
    (Ink::Connect, [15, 15, 0], RED),
    (Ink::Faint, [6, 6, 6], RED),
    (Ink::Menu, [0, 0, 10], [15, 8, 8]),
    (Ink::Note, [0, 2, 5], RED),
    (Ink::Complaint, [15, 10, 7], RED),
];

pub(super) fn look_up_table() -> impl Iterator<Item = Command> {
    COLOURS.into_iter().flat_map(|(ink, rgb, complement)| {
        [
            Command::Lut { index: ink as u8, rgb },
            Command::Lut { index: !(ink as u8), rgb: complement },
        ]
    })
}
