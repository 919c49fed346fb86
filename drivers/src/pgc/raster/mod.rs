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
pub(super) struct FramePoint {
    pub(super) x: i64,
    pub(super) y: i64,
}

/// A box of pixels, both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) low: FramePoint,
    pub(super) high: FramePoint,
}

impl Bounds {
    pub(super) fn around(a: FramePoint, b: FramePoint) -> Self {
        Self {
            low: FramePoint { x: a.x.min(b.x), y: a.y.min(b.y) },
            high: FramePoint { x: a.x.max(b.x), y: a.y.max(b.y) },
        }
    }

    pub(super) fn contains(self, frame_point: FramePoint) -> bool {
        (self.low.x..=self.high.x).contains(&frame_point.x)
            && (self.low.y..=self.high.y).contains(&frame_point.y)
    }

    fn overlap(self, other: Self) -> Option<Self> {
        let low = FramePoint { x: self.low.x.max(other.low.x), y: self.low.y.max(other.low.y) };
        let high =
            FramePoint { x: self.high.x.min(other.high.x), y: self.high.y.min(other.high.y) };
        (low.x <= high.x && low.y <= high.y).then_some(Self { low, high })
    }
}

/// Of the screen, in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameSize {
    pub(super) width: usize,
    pub(super) height: usize,
}

impl FrameSize {
    pub(super) const STANDARD: Self = Self { width: WIDTH, height: HEIGHT };

    /// Where a pixel of the screen is kept.
    pub(super) fn index(self, x: i64, y: i64) -> usize {
        (self.height - 1 - y as usize) * self.width + x as usize
    }

    pub(super) fn bounds(self) -> Bounds {
        let high = FramePoint { x: self.width as i64 - 1, y: self.height as i64 - 1 };
        Bounds { low: FramePoint { x: 0, y: 0 }, high }
    }
}

/// The frame buffer, and the work done on it.
#[derive(Clone)]
pub(super) struct Frame {
    /// The top row first, as windows and image files want it.
    pub(super) pixels: Vec<u8>,
    pub(super) size: FrameSize,
    pub(super) work: u64,
}

impl Frame {
    pub(super) fn new(size: FrameSize) -> Self {
        Self { pixels: vec![0; size.width * size.height], size, work: 0 }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.work += steps as u64;
    }
}

/// What drawing does to a pixel: some planes are kept, then some are flipped.
#[derive(Clone, Copy)]
pub(super) struct WriteMode {
    keep: u8,
    flip: u8,
}

impl WriteMode {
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
pub(super) struct Rasteriser<'a> {
    pub(super) frame: &'a mut Frame,
    /// Always within the screen.
    pub(super) clip: Bounds,
    pub(super) write_mode: WriteMode,
    pub(super) dashes: u16,
    pub(super) stipple: &'a [u16; 16],
}

impl Rasteriser<'_> {
    pub(super) fn plot(&mut self, frame_point: FramePoint) {
        if self.clip.contains(frame_point) {
            let index = self.frame.size.index(frame_point.x, frame_point.y);
            self.write_mode.apply(&mut self.frame.pixels[index]);
        }
    }
}

/// Whether a pattern, repeating from bit 15, has this step set.
fn is_on(pattern: u16, step: i64) -> bool {
    pattern & (0x8000 >> (step & 15)) != 0
}
