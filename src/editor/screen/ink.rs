//! The thesis's colours (section 5.6), as entries of the look-up table.
//!
//! Lines and lettering share the low four bit planes. Connect dots and floating circles have a plane
//! each, which the table shows in front, so no later line can cover them.

use paracad_drivers::pgc::Command;

/// A colour, by what it is for. Its value is its index.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) enum Ink {
    Background,
    Line,
    Construction,
    Selection,
    /// The floating line that is being connected, or what is about to be changed.
    Chosen,
    Name,
    /// The grid, and what can be seen but not picked.
    Faint,
    Menu,
    Note,
    Complaint,
    Connect = 0x10,
    Floating = 0x20,
}

type Rgb = [u8; 3];

const WHITE: Rgb = [15, 15, 15];
const RED: Rgb = [15, 2, 2];
const BLUE: Rgb = [3, 7, 15];

/// Each ink, and what the cursor and the rubberband turn it into by complementing its index. Those in
/// front come first.
const COLOURS: [(Ink, Rgb, Rgb); 12] = [
    (Ink::Floating, BLUE, RED),
    (Ink::Connect, [15, 15, 0], RED),
    (Ink::Background, [0, 0, 0], RED),
    (Ink::Line, WHITE, RED),
    (Ink::Construction, [11, 4, 15], RED),
    (Ink::Selection, [0, 15, 0], RED),
    (Ink::Chosen, RED, WHITE),
    (Ink::Name, BLUE, RED),
    (Ink::Faint, [6, 6, 6], RED),
    (Ink::Menu, [0, 0, 10], [15, 8, 8]),
    (Ink::Note, [0, 2, 5], RED),
    (Ink::Complaint, [15, 10, 7], RED),
];

impl Ink {
    /// The bit planes that it writes.
    pub(super) fn planes(self) -> u8 {
        if self as u8 > 0x0f { self as u8 } else { 0x0f }
    }
}

pub(super) fn look_up_table() -> impl Iterator<Item = Command> {
    let shown = |index: u8| {
        Some((index, COLOURS.iter().find(|(ink, ..)| index & ink.planes() == *ink as u8)?))
    };
    (0..0x40).filter_map(shown).flat_map(|(index, &(_, rgb, complement))| {
        [Command::Lut { index, rgb }, Command::Lut { index: !index, rgb: complement }]
    })
}
