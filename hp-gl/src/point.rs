//! Positions and rectangles in plotter units, with X to the right and Y up.

use serde::Deserialize;

/// A position in plotter units, of which there are about 40 in a millimetre.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(from = "[i32; 2]")]
pub struct Point {
    /// Along the long edge of the sheet.
    pub x: i32,
    /// Along the short edge.
    pub y: i32,
}

impl Point {
    /// Where the pen is taken to start.
    pub const ORIGIN: Self = Self::new(0, 0);

    /// The point at `x`, `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The point nearest to a position in fractional plotter units.
    pub fn nearest(x: f64, y: f64) -> Self {
        // `f64::round` is a library call on baseline x86-64, and this runs for every vertex.
        let round = |value: f64| (value + 0.5f64.copysign(value)) as i32;
        Self::new(round(x), round(y))
    }

    /// The straight distance, in plotter units.
    pub fn distance(self, other: Self) -> f64 {
        let dx = f64::from(self.x) - f64::from(other.x);
        let dy = f64::from(self.y) - f64::from(other.y);
        (dx * dx + dy * dy).sqrt()
    }
}

impl From<[i32; 2]> for Point {
    fn from([x, y]: [i32; 2]) -> Self {
        Self { x, y }
    }
}

/// An upright rectangle, edges included.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(from = "[i32; 4]")]
pub struct Rect {
    /// The lower left corner.
    pub min: Point,
    /// The upper right corner.
    pub max: Point,
}

impl Rect {
    /// The rectangle with these opposite corners, in either order.
    pub fn new(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.including(b)
    }

    /// The smallest rectangle that holds all of `points`, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self::new(first, first), Self::including))
    }

    /// This rectangle, grown to hold `point`.
    #[must_use]
    pub fn including(self, point: Point) -> Self {
        Self {
            min: Point::new(self.min.x.min(point.x), self.min.y.min(point.y)),
            max: Point::new(self.max.x.max(point.x), self.max.y.max(point.y)),
        }
    }

    /// Whether `point` is inside or on an edge.
    pub fn contains(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// The extent along X, in plotter units.
    pub fn width(self) -> f64 {
        f64::from(self.max.x) - f64::from(self.min.x)
    }

    /// The extent along Y, in plotter units.
    pub fn height(self) -> f64 {
        f64::from(self.max.y) - f64::from(self.min.y)
    }
}

impl From<[i32; 4]> for Rect {
    fn from([x1, y1, x2, y2]: [i32; 4]) -> Self {
        Self::new(Point::new(x1, y1), Point::new(x2, y2))
    }
}
