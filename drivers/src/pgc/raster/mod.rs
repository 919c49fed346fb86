//! Shapes to pixels. Clipping never changes which pixels a shape has, only which of them are
//! written; and however large a shape is, its cost is bounded by the size of the screen.

mod fill;
mod line;
mod oval;
mod stamp;

pub(super) use line::Ends;
pub(super) use oval::{Oval, Sweep};
pub(super) use stamp::Stamp;

use super::{HEIGHT, WIDTH};

/// A pixel's place, which may be far off the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Spot {
    pub(super) x: i64,
    pub(super) y: i64,
}

/// A box of pixels, both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) low: Spot,
    pub(super) high: Spot,
}

impl Bounds {
    pub(super) const SCREEN: Self =
        Self { low: Spot { x: 0, y: 0 }, high: Spot { x: WIDTH as i64 - 1, y: HEIGHT as i64 - 1 } };

    pub(super) fn around(a: Spot, b: Spot) -> Self {
        Self {
            low: Spot { x: a.x.min(b.x), y: a.y.min(b.y) },
            high: Spot { x: a.x.max(b.x), y: a.y.max(b.y) },
        }
    }

    pub(super) fn contains(self, spot: Spot) -> bool {
        (self.low.x..=self.high.x).contains(&spot.x) && (self.low.y..=self.high.y).contains(&spot.y)
    }

    fn overlap(self, other: Self) -> Option<Self> {
        let low = Spot { x: self.low.x.max(other.low.x), y: self.low.y.max(other.low.y) };
        let high = Spot { x: self.high.x.min(other.high.x), y: self.high.y.min(other.high.y) };
        (low.x <= high.x && low.y <= high.y).then_some(Self { low, high })
    }
}

/// The frame buffer, and the work done on it.
#[derive(Clone)]
pub(super) struct Frame {
    /// The top row first, as windows and image files want it.
    pub(super) pixels: Vec<u8>,
    pub(super) work: u64,
}

impl Frame {
    pub(super) fn new() -> Self {
        Self { pixels: vec![0; WIDTH * HEIGHT], work: 0 }
    }

    /// Where a pixel of the screen is kept.
    pub(super) fn index(x: i64, y: i64) -> usize {
        (HEIGHT - 1 - y as usize) * WIDTH + x as usize
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.work += steps as u64;
    }
}

/// What drawing does to a pixel: some planes are kept, then some are flipped.
#[derive(Clone, Copy)]
pub(super) struct Ink {
    keep: u8,
    flip: u8,
}

impl Ink {
    pub(super) fn replace(index: u8, planes: u8) -> Self {
        Self { keep: !planes, flip: index & planes }
    }

    pub(super) fn complement(planes: u8) -> Self {
        Self { keep: u8::MAX, flip: planes }
    }

    pub(super) fn apply(self, pixel: &mut u8) {
        *pixel = (*pixel & self.keep) ^ self.flip;
    }
}

/// A frame, and how to draw on it.
pub(super) struct Brush<'a> {
    pub(super) frame: &'a mut Frame,
    /// Always within the screen.
    pub(super) clip: Bounds,
    pub(super) ink: Ink,
    pub(super) dashes: u16,
    pub(super) stipple: &'a [u16; 16],
}

impl Brush<'_> {
    pub(super) fn plot(&mut self, spot: Spot) {
        if self.clip.contains(spot) {
            self.ink.apply(&mut self.frame.pixels[Frame::index(spot.x, spot.y)]);
        }
    }
}

/// Whether a pattern, repeating from bit 15, has this step set.
fn is_on(pattern: u16, step: i64) -> bool {
    pattern & (0x8000 >> (step & 15)) != 0
}
