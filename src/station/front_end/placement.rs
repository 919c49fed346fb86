//! How the card's screen lies in the window: centred, in proportion, and as large as fits. That is pixel
//! for pixel when the card follows the window's size.

use paracad_drivers::pgc::Card;

use crate::geometry::Point;

/// Beside the screen, in a window of other proportions.
const SURROUND: u32 = 0x20_2020;
/// The weight of a whole pixel in a blend.
const WHOLE: u32 = 256;

type PixelSize = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct CardPlacement {
    window: PixelSize,
    across: PlacedAxis,
    down: PlacedAxis,
}

/// Along one axis, the window's pixels that show the card's.
#[derive(Clone, Copy, Debug)]
struct PlacedAxis {
    margin: usize,
    shown: usize,
    card: usize,
}

impl PlacedAxis {
    fn on_card(self, place: f32) -> f64 {
        (f64::from(place) - self.margin as f64 + 0.5) * self.card as f64 / self.shown as f64 - 0.5
    }

    /// For each pixel shown, the two of the card's that it covers and the weight of the second. So an
    /// edge stays sharp, and at any scale every line is as heavy as every other.
    fn sources(self) -> Vec<(usize, usize, u32)> {
        let source = |pixel: usize| {
            let (start, end) = (pixel * self.card, (pixel + 1) * self.card);
            let first = start / self.shown;
            let beyond = end.saturating_sub((first + 1) * self.shown);
            (first, (first + 1).min(self.card - 1), (beyond * WHOLE as usize / self.card) as u32)
        };
        (0..self.shown).map(source).collect()
    }
}

impl CardPlacement {
    pub(super) fn new(card: PixelSize, window: PixelSize) -> Self {
        let scale = (window.0 as f64 / card.0 as f64).min(window.1 as f64 / card.1 as f64);
        let span = |card: usize, room: usize| {
            let shown = ((card as f64 * scale).round() as usize).min(room).max(1);
            PlacedAxis { margin: room.saturating_sub(shown) / 2, shown, card }
        };
        Self { window, across: span(card.0, window.0), down: span(card.1, window.1) }
    }

    /// The card's pixel at a place in the window, from the bottom left.
    pub(super) fn pixel(self, (x, y): (f32, f32)) -> Point {
        Point::new(self.across.on_card(x), (self.down.card - 1) as f64 - self.down.on_card(y))
    }

    /// The window must have some pixels.
    pub(super) fn paint(self, card: &Card, frame: &mut Vec<u32>) {
        let colours =
            card.palette().map(|[red, green, blue]| u32::from_be_bytes([0, red, green, blue]));
        let colour = |index: u8| colours[usize::from(index)];
        frame.clear();
        if card.size() == self.window {
            return frame.extend(card.pixels().iter().copied().map(colour));
        }
        let (Self { across, down, .. }, (width, height)) = (self, self.window);
        let (columns, mut widened) = (across.sources(), Vec::new());
        for row in card.pixels().chunks(across.card) {
            let pixels = columns.iter();
            widened.extend(
                pixels.map(|&(a, b, weight)| blend(colour(row[a]), colour(row[b]), weight)),
            );
        }
        frame.resize(width * height, SURROUND);
        let rows = frame.chunks_mut(width).skip(down.margin);
        for (row, (upper, lower, weight)) in rows.zip(down.sources()) {
            let [upper, lower] =
                [upper, lower].map(|y| &widened[y * across.shown..][..across.shown]);
            for (pixel, (&a, &b)) in row[across.margin..].iter_mut().zip(upper.iter().zip(lower)) {
                *pixel = blend(a, b, weight);
            }
        }
    }
}

fn blend(a: u32, b: u32, weight: u32) -> u32 {
    let mix = |mask: u32| (((a & mask) * (WHOLE - weight) + (b & mask) * weight) / WHOLE) & mask;
    mix(0xff_00ff) | mix(0x00_ff00)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn red_dot_in(window: PixelSize) -> (CardPlacement, Vec<u32>) {
        let mut card = Card::new();
        card.feed(b"WINDOW 0 639 0 479 LUT 1 15 0 0 COLOR 1 MOVE 10 20 POINT ");
        let (placement, mut frame) = (CardPlacement::new(card.size(), window), Vec::new());
        placement.paint(&card, &mut frame);
        (placement, frame)
    }

    #[test]
    fn the_screen_is_centred_and_the_mouse_finds_its_pixels() {
        let (placement, frame) = red_dot_in((2000, 1440));
        let red: Vec<_> = (0..frame.len()).filter(|&index| frame[index] == 0xFF_0000).collect();
        let (x, y) = (40 + 3 * 10 + 1, 3 * (479 - 20) + 1);
        assert_eq!((red.len(), red[4]), (9, y * 2000 + x));
        assert_eq!(placement.pixel((x as f32, y as f32)), Point::new(10.0, 20.0));
    }

    #[test]
    fn between_whole_scales_it_fills_the_window_and_a_dot_keeps_its_weight() {
        let (_, frame) = red_dot_in((960, 720));
        assert!(!frame.contains(&SURROUND));
        let red: u32 = frame.iter().map(|pixel| pixel >> 16).sum();
        assert!((f64::from(red) / 255.0 - 1.5 * 1.5).abs() < 0.02, "{red}");
    }

    #[test]
    fn a_window_of_any_shape_is_painted_whole() {
        for window @ (width, height) in [(100, 7), (1, 1), (3, 900), (641, 480)] {
            assert_eq!(red_dot_in(window).1.len(), width * height);
        }
    }
}
