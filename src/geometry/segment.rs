//! One step of a contour: a line or a circular arc, given by its ends and its bulge.

use super::{Arc, Bounds, Circle, Point, tolerance};

/// A line or a circular arc, from one vertex to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Segment {
    pub(crate) start: Point,
    pub(crate) end: Point,
    /// As [`Vertex::bulge`](super::Vertex::bulge).
    pub(crate) bulge: f64,
}

impl Segment {
    /// `None` if it is straight, or so flat that its centre would be lost in rounding.
    pub(crate) fn arc(self) -> Option<Arc> {
        let Self { start, end, bulge } = self;
        (bulge.abs() > tolerance::FLAT && start != end).then(|| {
            let center = start.middle(end) + (end - start).left() * ((1.0 / bulge - bulge) / 4.0);
            let circle = Circle::new(center, center.distance(start));
            Arc { circle, start: circle.angle_of(start), sweep: self.sweep().to_degrees() }
        })
    }

    /// The bulge of an arc that sweeps so many degrees.
    pub(crate) fn bulge_of(sweep: f64) -> f64 {
        (sweep / 4.0).to_radians().tan()
    }

    /// In radians.
    pub(super) fn sweep(self) -> f64 {
        4.0 * self.bulge.atan()
    }

    /// The point half way along.
    pub(super) fn middle(self) -> Point {
        self.start.middle(self.end) - (self.end - self.start).left() * (self.bulge / 2.0)
    }

    pub(super) fn halves(self) -> [Self; 2] {
        let (middle, bulge) = (self.middle(), self.bulge / (1.0 + self.bulge.hypot(1.0)));
        [Self { end: middle, bulge, ..self }, Self { start: middle, bulge, ..self }]
    }

    pub(super) fn length(self) -> f64 {
        let Self { start, end, bulge } = self;
        let stretch = if bulge == 0.0 { 1.0 } else { (1.0 + bulge * bulge) * bulge.atan() / bulge };
        start.distance(end) * stretch
    }

    /// The signed area that it sweeps out, seen from `origin`.
    pub(super) fn area(self, origin: Point) -> f64 {
        let Self { start, end, bulge } = self;
        let chord = start.distance(end);
        // The exact form cancels for a flat arc, which is as good as a parabola.
        let cap = if bulge.abs() < 1e-4 {
            chord * chord * bulge / 3.0
        } else {
            let (radius, sweep) = (chord * (bulge + 1.0 / bulge) / 4.0, self.sweep());
            radius * radius * (sweep - sweep.sin()) / 2.0
        };
        (start - origin).cross(end - origin) / 2.0 + cap
    }

    pub(super) fn bounds(self) -> Bounds {
        self.arc().map_or(Bounds::between(self.start, self.end), Arc::bounds)
    }

    /// The distance to its nearest point. No centre is used, since a flat arc's is far away.
    pub(super) fn distance(self, point: Point) -> f64 {
        let length = self.start.distance(self.end);
        let (along, shift) = ((self.end - self.start) / length, (point - self.start) / length);
        // In chord lengths, from the middle of the chord.
        let (x, y) = (along.dot(shift) - 0.5, along.cross(shift));
        let square = self.bulge * self.bulge;
        let (sin, cos) = (2.0 * self.bulge / (1.0 + square), (1.0 - square) / (1.0 + square));
        if (x.abs() - 0.5) * cos + y * sin > 0.0 {
            return point.distance(if x < 0.0 { self.start } else { self.end });
        }
        let power = 2.0 * (sin * (x * x + y * y - 0.25) - y * cos);
        length * power.abs() / (1.0 + (1.0 + 2.0 * sin * power).max(0.0).sqrt())
    }
}
