//! Random points, lines and circles, and how a drawing writes them.

use paracad::geometry::{Circle, Line, Point, Vec2};
use proptest::prelude::*;

/// On a grid of quarters, so that it is written exactly and that awkward cases do come up.
pub fn any_point() -> impl Strategy<Value = Point> + Clone {
    (-160..160, -160..160).prop_map(|(x, y)| Point::new(f64::from(x) / 4.0, f64::from(y) / 4.0))
}

pub fn any_line() -> impl Strategy<Value = Line> {
    let line = (any_point(), any_point()).prop_map(|(start, end)| Line::new(start, end));
    line.prop_filter("no length", |line| line.length() > 1.0)
}

pub fn any_circle() -> impl Strategy<Value = Circle> {
    (any_point(), 1..200).prop_map(|(center, size)| Circle::new(center, f64::from(size) / 4.0))
}

pub fn any_angle() -> impl Strategy<Value = f64> {
    prop_oneof![-720.0..720.0, (-16..16).prop_map(|eighths| f64::from(eighths) * 45.0)]
}

/// The word, and the sign of an offset to that side.
pub fn any_side() -> impl Strategy<Value = (&'static str, f64)> {
    prop::sample::select(vec![("left", 1.0), ("right", -1.0), ("inside", 1.0), ("outside", -1.0)])
}

pub fn segment(line: Line) -> String {
    format!("segment({}, {})", line.start, line.end)
}

pub fn round(circle: Circle) -> String {
    format!("circle({}, {})", circle.center, circle.radius)
}

pub fn towards(degrees: f64) -> Vec2 {
    Vec2::new(degrees.to_radians().cos(), degrees.to_radians().sin())
}
