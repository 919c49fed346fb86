//! The drawing state that `RESETF` restores, and the map from window to viewport.

use super::raster::{Bounds, FramePoint, FrameSize};
use super::{Align, Coordinate, Fill, LineFunction, Pixel, Point};

#[derive(Clone, Debug)]
pub(super) struct DrawingState {
    pub(super) viewport: [Pixel; 2],
    pub(super) window: [Point; 2],
    pub(super) point: Point,
    pub(super) color: u8,
    pub(super) function: LineFunction,
    pub(super) line_pattern: u16,
    pub(super) fill: Fill,
    pub(super) area_pattern: [u16; 16],
    pub(super) mask: u8,
    pub(super) fill_mask: u8,
    pub(super) text_size: Coordinate,
    pub(super) text_angle: i16,
    pub(super) justify: [Align; 2],
}

impl DrawingState {
    /// With a pixel to a unit, and the origin in the middle of the screen.
    pub(super) fn new(size: FrameSize) -> Self {
        let (width, height) = (size.width as i16, size.height as i16);
        let (left, bottom) = (-width / 2, -height / 2);
        Self {
            viewport: [Pixel::new(0, 0), Pixel::new(width as u16 - 1, height as u16 - 1)],
            window: [Point::new(left, bottom), Point::new(left + width - 1, bottom + height - 1)],
            point: Point::default(),
            color: 255,
            function: LineFunction::Replace,
            line_pattern: u16::MAX,
            fill: Fill::Outline,
            area_pattern: [u16::MAX; 16],
            mask: u8::MAX,
            fill_mask: u8::MAX,
            text_size: 8.into(),
            text_angle: 0,
            justify: [Align::Start; 2],
        }
    }

    pub(super) fn clip(&self) -> Bounds {
        let [low, high] =
            self.viewport.map(|pixel| FramePoint { x: pixel.x.into(), y: pixel.y.into() });
        Bounds { low, high }
    }

    pub(super) fn frame_point(&self, point: Point) -> FramePoint {
        let [across, up] = self.axes();
        FramePoint { x: across.pixel(point.x), y: up.pixel(point.y) }
    }

    /// A length in pixels, across and up. Negative along an axis that the window mirrors.
    pub(super) fn scaled(&self, across: Coordinate, up: Coordinate) -> [f64; 2] {
        let [x, y] = self.axes();
        [x.length(across), y.length(up)]
    }

    fn axes(&self) -> [Axis; 2] {
        let ([first, last], [low, high]) = (self.viewport, self.window);
        [Axis::new(first.x, last.x, low.x, high.x), Axis::new(first.y, last.y, low.y, high.y)]
    }
}

/// The map along one axis: `pixels` for every `units` 65536ths of a window unit.
struct Axis {
    first: i64,
    low: i64,
    pixels: i64,
    units: i64,
}

impl Axis {
    const ONE: i64 = Coordinate::ONE as i64;

    fn new(first: u16, last: u16, low: Coordinate, high: Coordinate) -> Self {
        let (first, low) = (i64::from(first), i64::from(low.0));
        match i64::from(high.0) - low {
            // A window with no extent gives no scale, so a unit stays a pixel.
            0 => Self { first, low, pixels: 1, units: Self::ONE },
            units => Self {
                first,
                low,
                pixels: (i64::from(last) - first) * units.signum(),
                units: units.abs(),
            },
        }
    }

    fn pixel(&self, value: Coordinate) -> i64 {
        let offset = i64::from(value.0) - self.low;
        // The usual map, a pixel to a unit, needs no division.
        let pixels = if self.units == self.pixels * Self::ONE {
            (offset + Self::ONE / 2).div_euclid(Self::ONE)
        } else {
            (2 * offset * self.pixels + self.units).div_euclid(2 * self.units)
        };
        self.first + pixels
    }

    fn length(&self, value: Coordinate) -> f64 {
        (i64::from(value.0).abs() * self.pixels) as f64 / self.units as f64
    }
}
