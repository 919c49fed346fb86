//! A screenful of text, and the escape sequences that bring a terminal from one to the next.

use std::io::{self, Write};

use crossterm::cursor::MoveTo;
use crossterm::queue;
use crossterm::style::{
    Attribute, Color, Print, SetAttribute, SetBackgroundColor, SetForegroundColor,
};
use unicode_width::UnicodeWidthChar;

/// How a letter looks. Without colours it has the terminal's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct CellStyle {
    /// The letter's and its background's.
    pub(super) colours: Option<([u8; 3], [u8; 3])>,
    pub(super) attribute: Option<Attribute>,
}

impl CellStyle {
    pub(super) const PLAIN: Self = Self { colours: None, attribute: None };

    pub(super) const fn coloured(colour: [u8; 3], background: [u8; 3]) -> Self {
        Self { colours: Some((colour, background)), attribute: None }
    }

    pub(super) const fn with(self, attribute: Attribute) -> Self {
        Self { attribute: Some(attribute), ..self }
    }

    fn send(self, out: &mut impl Write) -> io::Result<()> {
        queue!(out, SetAttribute(Attribute::Reset))?;
        if let Some((colour, background)) = self.colours {
            queue!(
                out,
                SetForegroundColor(nearest(colour)),
                SetBackgroundColor(nearest(background))
            )?;
        }
        self.attribute.map_or(Ok(()), |attribute| queue!(out, SetAttribute(attribute)))
    }
}

/// Of the 6 x 6 x 6 colours, which more terminals have than have true colour.
fn nearest(rgb: [u8; 3]) -> Color {
    // Their levels are 0, 95, 135, 175, 215 and 255.
    let level = |value: u8| if value < 48 { 0 } else { ((value - 35) / 40).max(1) };
    Color::AnsiValue(16 + 36 * level(rgb[0]) + 6 * level(rgb[1]) + level(rgb[2]))
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct TextCell {
    /// `None` is the right half of a wide letter.
    letter: Option<char>,
    style: CellStyle,
}

#[derive(Clone, Debug, Default)]
pub(super) struct TextScreen(Vec<Vec<TextCell>>);

impl TextScreen {
    pub(super) fn blank(columns: usize, rows: usize) -> Self {
        Self(vec![vec![TextCell { letter: Some(' '), style: CellStyle::PLAIN }; columns]; rows])
    }

    /// Writes from a column on, as far as there is room. A control code in a drawing's comment must
    /// not reach the terminal, so it shows as a space.
    pub(super) fn write(&mut self, row: usize, mut column: usize, text: &str, style: CellStyle) {
        let Some(cells) = self.0.get_mut(row) else { return };
        for letter in text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }) {
            let width = letter.width().unwrap_or(1);
            let Some(room) = cells.get_mut(column..column + width) else {
                // A number that has lost its end must not pass for a smaller one.
                if let Some(TextCell { letter: Some(last), .. }) = cells.last_mut() {
                    *last = '…';
                }
                return;
            };
            for (cell, letter) in room.iter_mut().zip([Some(letter), None]) {
                *cell = TextCell { letter, style };
            }
            column += width;
        }
    }

    /// Blanks a row from a column on.
    pub(super) fn clear(&mut self, row: usize, column: usize, style: CellStyle) {
        let cells = self.0.get_mut(row).into_iter().flatten();
        cells.skip(column).for_each(|cell| *cell = TextCell { letter: Some(' '), style });
    }

    /// Sends the rows that differ from those of the screen that is `shown`.
    pub(super) fn send(&self, shown: &Self, out: &mut impl Write) -> io::Result<()> {
        for (row, cells) in
            self.0.iter().enumerate().filter(|&(row, cells)| shown.0.get(row) != Some(cells))
        {
            queue!(out, MoveTo(0, row as u16))?;
            for run in cells.chunk_by(|left, right| left.style == right.style) {
                run[0].style.send(out)?;
                queue!(out, Print(run.iter().filter_map(|cell| cell.letter).collect::<String>()))?;
            }
        }
        Ok(())
    }
}
