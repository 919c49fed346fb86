//! The card's drawing area as braille: two dots by four in each of a terminal's cells.

use std::ops::Range;

use paracad_drivers::pgc::Card;

use crate::editor::Layout;
use crate::geometry::Point;

/// The bit of each dot in a braille pattern, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BLANK: u32 = 0x2800;

/// The cells that the drawing area takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct BrailleGrid {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// Of the drawing area, in pixels.
    width: usize,
    height: usize,
}

impl BrailleGrid {
    /// As large as fits, in proportion. A cell is taken to be twice as tall as it is wide.
    pub(super) fn within(columns: usize, rows: usize, layout: Layout) -> Self {
        let (width, height) = (layout.area().x as usize, layout.area().y as usize);
        let columns = columns.min((2 * rows * width).div_ceil(height)).clamp(1, width / 2);
        Self { columns, rows: (columns * height / (2 * width)).max(1), width, height }
    }

    /// A row of the card's pixels, counted from the top of the drawing area.
    fn pixels(self, card: &Card, y: usize) -> &[u8] {
        let (width, height) = card.size();
        &card.pixels()[(height - self.height + y) * width..][..self.width]
    }

    /// How many rows it takes to hide so many pixels at the top.
    pub(super) fn rows_over(self, pixels: usize) -> usize {
        (pixels * self.rows).div_ceil(self.height)
    }

    /// A cell's letter and colour, unless it is empty. A dot is raised if any of its pixels is lit, so
    /// that no thin line is lost. The strongest colour wins, so that highlights show on white lines.
    pub(super) fn cell(
        self,
        card: &Card,
        palette: &[[u8; 3]; 256],
        column: usize,
        row: usize,
    ) -> Option<(char, [u8; 3])> {
        let strength = |[red, green, blue]: [u8; 3]| {
            let brightest = red.max(green).max(blue);
            (brightest - red.min(green).min(blue), brightest)
        };
        let (mut pattern, mut colour) = (0, [0; 3]);
        for (down, bits) in DOTS.into_iter().enumerate() {
            for y in span(4 * row + down, 4 * self.rows, self.height) {
                let line = self.pixels(card, y);
                for (across, bit) in bits.into_iter().enumerate() {
                    let pixels = &line[span(2 * column + across, 2 * self.columns, self.width)];
                    for &index in pixels.iter().filter(|&&index| index != 0) {
                        pattern |= bit;
                        colour = std::cmp::max_by_key(colour, palette[usize::from(index)], |&it| {
                            strength(it)
                        });
                    }
                }
            }
        }
        char::from_u32(BLANK + u32::from(pattern))
            .filter(|_| pattern != 0)
            .map(|dots| (dots, colour))
    }

    /// The pixel that a click on a cell means, from the bottom left of the screen. A cell is larger than
    /// the trap range, so this is the drawn pixel nearest to its middle, if the card is given.
    pub(super) fn aim(self, card: Option<&Card>, column: usize, row: usize) -> Point {
        let (across, down) =
            (span(column, self.columns, self.width), span(row, self.rows, self.height));
        let middle = ((across.start + across.end) / 2, (down.start + down.end) / 2);
        // The complement of the background is the cursor or the rubberband, with nothing under it.
        let is_drawn = |&(x, y): &(usize, usize)| {
            card.is_some_and(|card| !matches!(self.pixels(card, y)[x], 0 | u8::MAX))
        };
        let (x, y) = down
            .flat_map(|y| across.clone().map(move |x| (x, y)))
            .filter(is_drawn)
            .min_by_key(|&(x, y)| x.abs_diff(middle.0).pow(2) + y.abs_diff(middle.1).pow(2))
            .unwrap_or(middle);
        Point::new(x as f64, (self.height - 1 - y) as f64)
    }
}

/// The pixels of one of `parts` equal parts.
fn span(part: usize, parts: usize, pixels: usize) -> Range<usize> {
    part * pixels / parts..(part + 1) * pixels / parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thin_line_raises_its_dots_and_draws_the_click() {
        let mut card = Card::new();
        card.feed(b"WINDOW 0 639 0 479 LUT 1 0 15 0 COLOR 1 MOVE 0 439 DRAW 639 439 ");
        let grid = BrailleGrid::within(80, 22, Layout::default());
        assert_eq!((grid.columns, grid.rows), (64, 22));
        assert_eq!(grid.cell(&card, &card.palette(), 3, 0), Some(('⠉', [0, 255, 0])));
        assert_eq!(grid.cell(&card, &card.palette(), 3, 1), None);
        assert_eq!(grid.aim(Some(&card), 3, 0), Point::new(35.0, 439.0));
        assert_eq!(grid.aim(Some(&card), 3, 1), Point::new(35.0, 409.0));
    }
}
