//! The thesis's colours (section 5.6) and those of the pens, as entries of the look-up table.
//!
//! Ink, highlights and marks each have bit planes of their own, and the table decides which shows in
//! front. So a highlight comes off without disturbing what is under it. Of two inks, the later shows.

use paracad_drivers::pgc::Command;

pub(super) const ALL_PLANES: u8 = 0xff;
const INK: u8 = 0x0f;
/// No highlight sets both planes, so the indexes that do are free for the menu area.
const HIGHLIGHT: u8 = 0x30;
const MARK: u8 = 0x40;

/// A colour, by what it is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Colour {
    /// From 1. Pens beyond the eighth take the colours over again, as they do in every output.
    Pen(u8),
    Construction,
    /// The grid, and what can be seen but not picked.
    Faint,
    /// Takes a highlight off.
    Unlit,
    Selection,
    /// The floating line that is being connected, or what is about to be changed.
    Chosen,
    Connect,
    /// Floating ends, and names.
    Floating,
    Menu,
    Note,
    Lettering,
    Status,
    Error,
}

type Rgb = [u8; 3];

const WHITE: Rgb = [15, 15, 15];
const GREEN: Rgb = [0, 15, 0];
const RED: Rgb = [15, 2, 2];

/// Each colour, and what the cursor and the rubberband turn it into by complementing its index. Those in
/// front come first. The pens are paler than the highlights and the marks of the same hue.
const COLOURS: [(Colour, Rgb, Rgb); 20] = [
    (Colour::Menu, [0, 0, 10], [15, 8, 8]),
    (Colour::Note, [0, 2, 5], RED),
    (Colour::Lettering, WHITE, RED),
    (Colour::Status, GREEN, RED),
    (Colour::Error, [15, 10, 7], RED),
    (Colour::Floating, [3, 7, 15], RED),
    (Colour::Connect, [15, 15, 0], RED),
    (Colour::Selection, GREEN, RED),
    (Colour::Chosen, RED, WHITE),
    (Colour::Construction, [11, 4, 15], RED),
    (Colour::Pen(1), WHITE, RED),
    (Colour::Pen(2), [15, 7, 7], WHITE),
    (Colour::Pen(3), [6, 12, 7], RED),
    (Colour::Pen(4), [7, 10, 15], RED),
    (Colour::Pen(5), [3, 13, 14], RED),
    (Colour::Pen(6), [15, 7, 13], RED),
    (Colour::Pen(7), [15, 10, 2], RED),
    (Colour::Pen(8), [11, 8, 5], RED),
    (Colour::Faint, [6, 6, 6], RED),
    (Colour::Unlit, [0, 0, 0], RED),
];

impl Colour {
    /// Its entry of the look-up table.
    pub(super) fn index(self) -> u8 {
        self.code().0
    }

    /// The bit planes that it writes.
    pub(super) fn planes(self) -> u8 {
        self.code().1
    }

    fn code(self) -> (u8, u8) {
        match self {
            Self::Pen(pen) => (1 + pen.saturating_sub(1) % 8, INK),
            Self::Construction => (9, INK),
            Self::Faint => (10, INK),
            Self::Unlit => (0, HIGHLIGHT),
            Self::Selection => (0x10, HIGHLIGHT),
            Self::Chosen => (0x20, HIGHLIGHT),
            Self::Connect => (MARK, MARK),
            // There is no plane to spare, so it is a mark over an ink of its own.
            Self::Floating => (MARK | 11, MARK | INK),
            Self::Menu => (HIGHLIGHT, ALL_PLANES),
            Self::Note => (HIGHLIGHT | 1, ALL_PLANES),
            Self::Lettering => (HIGHLIGHT | 2, ALL_PLANES),
            Self::Status => (HIGHLIGHT | 3, ALL_PLANES),
            Self::Error => (HIGHLIGHT | 4, ALL_PLANES),
        }
    }
}

pub(super) fn look_up_table() -> impl Iterator<Item = Command> {
    let shown = |index: u8| {
        Some((
            index,
            COLOURS.iter().find(|(colour, ..)| index & colour.planes() == colour.index())?,
        ))
    };
    // The indexes with the top plane set are the complements of these.
    (0..0x80).filter_map(shown).flat_map(|(index, &(_, rgb, complement))| {
        [Command::Lut { index, rgb }, Command::Lut { index: !index, rgb: complement }]
    })
}
