//! How the drawing lies on the screen, and the tablet on both.

use compact_str::CompactString;

use super::layout::Layout;
use crate::geometry::{Bounds, Point, Vec2};
use crate::kernel::Units;

/// Pixels to a millimetre in a new drawing, on a card of the standard size.
const SHEET_SCALE: f64 = 1.6;

/// Pixels to a drawing unit, at the extremes of zoom.
const SCALES: (f64, f64) = (1e-9, 1e9);

/// A place that is known exactly is still rounded to this share of a pixel, to drop rounding error.
pub(super) const EXACT_PIXELS: f64 = 1e-4;

/// The share of the drawing area that a fitted drawing fills.
const FIT_SHARE: f64 = 0.88;

/// Known points that make a smaller angle than this are as good as on one line, for a hand.
const LEAST_SINE: f64 = 0.02;

/// A place on the screen, in pixels from the bottom left.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Pixels(pub(super) Point);

/// All that changes the whole picture when it changes.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct View {
    pub(super) layout: Layout,
    /// The drawing's point at the bottom left of the screen.
    origin: Point,
    /// Pixels to a drawing unit.
    scale: f64,
    /// What it was fitted to, until it is moved.
    fitted: Option<Bounds>,
    /// The spacing that presses snap to.
    pub(super) grid: Option<f64>,
    /// The hidden layers, by their folded names.
    pub(super) hidden: Vec<CompactString>,
    pub(super) shows_names: bool,
}

impl Default for View {
    fn default() -> Self {
        Self::sheet(Units::default())
    }
}

impl View {
    /// About an A3 sheet, with the origin a little way in.
    pub(super) fn sheet(units: Units) -> Self {
        let millimetre = 1.0 / units.millimetres();
        Self {
            layout: Layout::default(),
            origin: Point::new(-20.0 * millimetre, -20.0 * millimetre),
            scale: SHEET_SCALE / millimetre,
            fitted: None,
            grid: None,
            hidden: Vec::new(),
            shows_names: false,
        }
    }

    pub(super) fn show_sheet(&mut self, units: Units) {
        let mut sheet = Self::sheet(units);
        sheet.lay_out(self.layout);
        (self.origin, self.scale, self.fitted) = (sheet.origin, sheet.scale, None);
    }

    /// Shows the same part of the drawing on another screen.
    pub(super) fn lay_out(&mut self, layout: Layout) {
        let old = std::mem::replace(&mut self.layout, layout);
        if old.size() != layout.size() {
            self.scale *= layout.magnification() / old.magnification();
            self.fitted.into_iter().for_each(|bounds| self.fit(bounds));
        }
    }

    pub(super) fn to_screen(&self, point: Point) -> Pixels {
        Pixels(((point - self.origin) * self.scale).to_point())
    }

    pub(super) fn to_drawing(&self, Pixels(pixels): Pixels) -> Point {
        self.origin + pixels.to_vec2() / self.scale
    }

    /// The size of a pixel, in drawing units.
    pub(super) fn pixel(&self) -> f64 {
        1.0 / self.scale
    }

    /// What the drawing area shows.
    pub(super) fn window(&self) -> Bounds {
        Bounds::between(self.origin, self.origin + self.layout.area() / self.scale)
    }

    pub(super) fn centre_on(&mut self, point: Point) {
        (self.origin, self.fitted) = (point - self.layout.area() / (2.0 * self.scale), None);
    }

    pub(super) fn zoom(&mut self, factor: f64, about: Point) {
        let scale = (self.scale * factor).clamp(SCALES.0, SCALES.1);
        (self.origin, self.scale) = (about.towards(self.origin, self.scale / scale), scale);
        self.fitted = None;
    }

    /// Zooms about the middle, until a pixel is this many drawing units.
    pub(super) fn set_pixel(&mut self, pixel: f64) {
        let middle = self.window().center();
        self.scale = (1.0 / pixel).clamp(SCALES.0, SCALES.1);
        self.centre_on(middle);
    }

    /// Moves the window by shares of its own size.
    pub(super) fn pan(&mut self, across: f64, up: f64) {
        let area = self.layout.area();
        self.shift(Vec2::new(area.x * across, area.y * up));
    }

    /// Moves the window by so many pixels.
    pub(super) fn shift(&mut self, pixels: Vec2) {
        (self.origin, self.fitted) = (self.origin + pixels / self.scale, None);
    }

    pub(super) fn fit(&mut self, bounds: Bounds) {
        let (size, area) = (bounds.size(), self.layout.area());
        let scale = FIT_SHARE * (area.x / size.x).min(area.y / size.y);
        if scale.is_finite() {
            self.scale = scale.clamp(SCALES.0, SCALES.1);
        }
        if bounds.center().is_finite() {
            self.centre_on(bounds.center());
        }
        self.fitted = Some(bounds);
    }

    /// A number with no more decimals than pointing at this zoom can mean.
    pub(super) fn rounded(&self, number: f64) -> f64 {
        round_to(number, self.pixel() / 4.0)
    }

    pub(super) fn rounded_point(&self, point: Point) -> Point {
        Point::new(self.rounded(point.x), self.rounded(point.y))
    }

    /// A figure that a drafter would write: a multiple of 5, 1, 0.5, 0.1 and so on, whichever is the
    /// smallest step that is at least half a pixel.
    pub(super) fn figure(&self, number: f64) -> f64 {
        let half = self.pixel() * (0.5 - 1e-9);
        let power = 10.0_f64.powf(half.log10().floor());
        let step = if 5.0 * power >= half { 5.0 * power } else { 10.0 * power };
        round_to((number / step).round() * step, 1.5 * power)
    }

    /// The nearest point of the grid, if there is one.
    pub(super) fn snapped(&self, point: Point) -> Option<Point> {
        let snap = |grid: f64, number: f64| round_to((number / grid).round() * grid, grid * 1e-6);
        self.grid.map(|grid| Point::new(snap(grid, point.x), snap(grid, point.y)))
    }
}

/// The direction of a shift to the nearest degree, from 0 to 359.
pub(super) fn whole_degrees(shift: Vec2) -> f64 {
    shift.angle().round() % 360.0
}

/// Rounds to the power of ten at or below `precision`.
pub(super) fn round_to(number: f64, precision: f64) -> f64 {
    let decimals = -precision.log10().floor();
    let power = 10.0_f64.powf(decimals.abs());
    let rounded = if decimals > 0.0 {
        (number * power).round() / power
    } else {
        (number / power).round() * power
    };
    if rounded.is_finite() { rounded + 0.0 } else { number }
}

/// Where a paper drawing lies on the tablet: maps inches on the tablet to true co-ordinates.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Tracing {
    /// One known point, on the tablet and in the drawing.
    known: (Point, Point),
    /// What an inch across the tablet and an inch up it are in the drawing.
    inch: [Vec2; 2],
}

impl Tracing {
    /// From two known points, which give the scale and the turn of the paper, or three, which also
    /// allow for paper that has stretched. `None` if they coincide or lie on one line.
    pub(super) fn from_known(points: &[(Point, Point)]) -> Option<Self> {
        let (&known, others) = points.split_first()?;
        let mut arms =
            others.iter().map(|&(tablet, drawing)| (tablet - known.0, drawing - known.1));
        let (a, a_image) = arms.next()?;
        let (b, b_image) = arms.next().unwrap_or((a.left(), a_image.left()));
        let spread = |a: Vec2, b: Vec2| a.cross(b).abs() > LEAST_SINE * a.length() * b.length();
        let inch = [
            (a_image * b.y - b_image * a.y) / a.cross(b),
            (b_image * a.x - a_image * b.x) / a.cross(b),
        ];
        (spread(a, b) && spread(a_image, b_image)).then_some(Self { known, inch })
    }

    pub(super) fn to_drawing(self, inches: Point) -> Point {
        let arm = inches - self.known.0;
        let point = self.known.1 + self.inch[0] * arm.x + self.inch[1] * arm.y;
        // No tablet resolves a ten-thousandth of an inch.
        let precision = self.inch[0].length() * 1e-4;
        Point::new(round_to(point.x, precision), round_to(point.y, precision))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known(points: &[[f64; 4]]) -> Option<Tracing> {
        Tracing::from_known(
            &points
                .iter()
                .map(|&[u, v, x, y]| (Point::new(u, v), Point::new(x, y)))
                .collect::<Vec<_>>(),
        )
    }

    #[test]
    fn two_known_points_allow_for_paper_that_lies_sideways() {
        let tracing = known(&[[2.0, 1.0, 0.0, 0.0], [2.0, 5.0, 100.0, 0.0]]).unwrap();
        assert_eq!(tracing.to_drawing(Point::new(1.0, 3.0)), Point::new(50.0, 25.0));
    }

    #[test]
    fn three_known_points_allow_for_stretch() {
        let tracing =
            known(&[[1.0, 1.0, 0.0, 0.0], [5.0, 1.0, 100.0, 0.0], [1.0, 6.0, 0.0, 100.0]]).unwrap();
        assert_eq!(tracing.to_drawing(Point::new(3.0, 2.0)), Point::new(50.0, 20.0));
    }

    #[test]
    fn points_that_fix_nothing_are_refused() {
        assert_eq!(known(&[[1.0, 1.0, 0.0, 0.0], [1.0, 1.0, 9.0, 0.0]]), None);
        assert_eq!(
            known(&[[1.0, 1.0, 0.0, 0.0], [2.0, 2.0, 9.0, 0.0], [3.0, 3.0, 0.0, 9.0]]),
            None
        );
    }

    #[test]
    fn zooming_keeps_its_point_in_place() {
        let (mut view, point) = (View::default(), Point::new(100.0, 60.0));
        let before = view.to_screen(point);
        view.zoom(4.0, point);
        assert_eq!((view.to_screen(point), view.pixel()), (before, 0.625 / 4.0));
    }
}
