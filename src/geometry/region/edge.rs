//! A line, or an arc of at most a half turn, made ready for crossing.
//!
//! It is described from its middle, by a direction and a curvature, and never by a centre. So lines
//! and arcs share every formula, and a nearly flat arc is as accurate as a line.
//!
//! A place on it is a *station*: `2 tan(a / 2) / curvature`, where `a` is the angle from the middle.
//! On a line that is the distance from the middle, and on an arc it is nearly so.

use crate::geometry::{Bounds, Contour, Point, Segment, Vec2};

/// A half circle's bulge, and room for rounding.
const LARGEST_BULGE: f64 = 1.0 + 1e-9;

#[derive(Debug, Clone, Copy)]
pub(super) struct Edge {
    pub(super) start: Point,
    pub(super) end: Point,
    pub(super) bulge: f64,
    pub(super) middle: Point,
    /// The unit direction at the middle, which is also the chord's.
    along: Vec2,
    /// Positive when it turns left.
    pub(super) curvature: f64,
    /// The station of the end. That of the start is its negative.
    pub(super) reach: f64,
}

/// Where two edges cross or touch.
#[derive(Debug, Clone, Copy)]
pub(super) struct Crossing {
    pub(super) point: Point,
    /// On each of the two.
    pub(super) stations: [f64; 2],
}

/// The edges of a contour, in order.
pub(super) fn edges(contour: &Contour) -> impl Iterator<Item = Edge> {
    let pieces = contour.segments().flat_map(|segment| {
        let halves = (segment.bulge.abs() > LARGEST_BULGE).then(|| segment.halves());
        halves.map_or([Some(segment), None], |halves| halves.map(Some))
    });
    pieces.flatten().map(|Segment { start, end, bulge }| Edge::new(start, end, bulge))
}

impl Edge {
    pub(super) fn new(start: Point, end: Point, bulge: f64) -> Self {
        let (chord, spread) = (start.distance(end), 1.0 + bulge * bulge);
        let (along, curvature) = match chord {
            0.0 => (Vec2::RIGHT, 0.0),
            _ => ((end - start) / chord, 4.0 * bulge / (chord * spread)),
        };
        let middle = Segment { start, end, bulge }.middle();
        Self { start, end, bulge, middle, along, curvature, reach: chord * spread / 2.0 }
    }

    pub(super) fn segment(&self) -> Segment {
        Segment { start: self.start, end: self.end, bulge: self.bulge }
    }

    pub(super) fn reversed(&self) -> Self {
        let (bulge, curvature) = (0.0 - self.bulge, 0.0 - self.curvature);
        Self { start: self.end, end: self.start, bulge, along: -self.along, curvature, ..*self }
    }

    pub(super) fn length(&self) -> f64 {
        self.segment().length()
    }

    pub(super) fn at(&self, station: f64) -> Point {
        let slope = self.slope(station);
        self.middle + (self.along + self.along.left() * slope) * (station / (1.0 + slope * slope))
    }

    /// The unit direction at a station.
    pub(super) fn direction(&self, station: f64) -> Vec2 {
        let slope = self.slope(station);
        let square = slope * slope;
        (self.along * (1.0 - square) + self.along.left() * (2.0 * slope)) / (1.0 + square)
    }

    pub(super) fn start_direction(&self) -> Vec2 {
        self.direction(-self.reach)
    }

    pub(super) fn end_direction(&self) -> Vec2 {
        self.direction(self.reach)
    }

    /// The angle from its end to the start of the next, in radians: positive to the left.
    pub(super) fn turn_to(&self, next: &Self) -> f64 {
        self.end_direction().radians_to(next.start_direction())
    }

    /// Of the chord from the middle to a station.
    fn slope(&self, station: f64) -> f64 {
        self.curvature * station / 2.0
    }

    /// The distance along it from its start to a station.
    pub(super) fn length_to(&self, station: f64) -> f64 {
        match self.curvature {
            0.0 => self.reach + station,
            curvature => 2.0 * (self.bulge.atan() + self.slope(station).atan()) / curvature,
        }
    }

    /// The station at a distance along it from its start.
    pub(super) fn station_after(&self, length: f64) -> f64 {
        match self.curvature {
            0.0 => length - self.reach,
            curvature => 2.0 * (curvature * length / 2.0 - self.bulge.atan()).tan() / curvature,
        }
    }

    /// The bulge of the part between two stations.
    pub(super) fn bulge_between(&self, from: f64, to: f64) -> f64 {
        if (from, to) == (-self.reach, self.reach) {
            return self.bulge;
        }
        let (a, b) = (self.slope(from), self.slope(to));
        (b - a) / (1.0 + a * b + ((1.0 + a * a) * (1.0 + b * b)).sqrt())
    }

    /// The part between two stations.
    pub(super) fn part(&self, from: f64, to: f64) -> Self {
        let start = if from == -self.reach { self.start } else { self.at(from) };
        let end = if to == self.reach { self.end } else { self.at(to) };
        Self::new(start, end, self.bulge_between(from, to))
    }

    /// The ends of the parallel at `distance` to the left.
    pub(super) fn shifted_ends(&self, distance: f64) -> [Point; 2] {
        [
            self.start + self.start_direction().left() * distance,
            self.end + self.end_direction().left() * distance,
        ]
    }

    /// The parallel at `distance` to the left, unless that reaches the centre.
    pub(super) fn parallel(&self, distance: f64) -> Option<Self> {
        let [start, end] = self.shifted_ends(distance);
        (self.curvature * distance < 1.0).then(|| Self::new(start, end, self.bulge))
    }

    /// Of an arc.
    pub(super) fn center(&self) -> Point {
        self.middle + self.along.left() / self.curvature
    }

    /// Zero on the whole line or circle, and near it about the distance to the right.
    fn power(&self, point: Point) -> f64 {
        let shift = point - self.middle;
        self.curvature / 2.0 * shift.dot(shift) - self.along.cross(shift)
    }

    /// The station nearest to a point on the whole line or circle, and the distance from there.
    pub(super) fn project(&self, point: Point) -> (f64, f64) {
        let shift = point - self.middle;
        let (x, y) = (self.along.dot(shift), self.along.cross(shift));
        // From the centre, in radii.
        let (across, back) = (self.curvature * x, 1.0 - self.curvature * y);
        let out = (across * across + back * back).sqrt();
        (2.0 * x / (out + back), 2.0 * self.power(point).abs() / (1.0 + out))
    }

    /// The distance to its nearest point.
    pub(super) fn distance(&self, point: Point) -> f64 {
        match self.project(point) {
            (station, distance) if station.abs() <= self.reach => distance,
            _ => self.start.distance(point).min(self.end.distance(point)),
        }
    }

    /// Whether it lies on the whole line or circle of another.
    pub(super) fn lies_on(&self, other: &Self, slack: f64) -> bool {
        [self.middle, self.start, self.end].iter().all(|&point| other.power(point).abs() <= slack)
    }

    /// Where it crosses or touches another, at least `margin` from the ends of both. Edges that
    /// pass within `slack` touch once, and edges of one line or circle do not cross.
    pub(super) fn crossings(&self, other: &Self, slack: f64, margin: f64) -> [Option<Crossing>; 2] {
        // Stations on the shorter edge are the more accurate.
        let swapped = other.reach < self.reach;
        let (short, long) = if swapped { (other, self) } else { (self, other) };
        if short.lies_on(long, slack) {
            return [None; 2];
        }
        short.roots(long, slack).map(|station| {
            if station.is_nan() || station.abs() > short.reach - margin {
                return None;
            }
            let point = short.kept_exact(long.kept_exact(short.at(station)));
            let other = long.project(point).0;
            let stations = if swapped { [other, station] } else { [station, other] };
            (other.abs() <= long.reach - margin).then_some(Crossing { point, stations })
        })
    }

    /// The stations at which the power of `other` is zero. One that does not exist is not finite.
    fn roots(&self, other: &Self, slack: f64) -> [f64; 2] {
        let gradient = (self.middle - other.middle) * other.curvature - other.along.left();
        let (k, c) = (self.curvature, other.power(self.middle));
        let a = c * k * k / 4.0 + (k * self.along.cross(gradient) + other.curvature) / 2.0;
        let b = self.along.dot(gradient);
        let discriminant = b * b - 4.0 * a * c;
        if discriminant.abs() <= 4.0 * a.abs() * slack {
            return [-b / (2.0 * a), f64::NAN];
        }
        let q = -(b + discriminant.sqrt().copysign(b)) / 2.0;
        [q / a, c / q]
    }

    /// A horizontal or vertical line gives a point on it its co-ordinate exactly.
    fn kept_exact(&self, mut point: Point) -> Point {
        if self.bulge == 0.0 && self.start.x == self.end.x {
            point.x = self.start.x;
        } else if self.bulge == 0.0 && self.start.y == self.end.y {
            point.y = self.start.y;
        }
        point
    }

    pub(super) fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::between(self.start, self.end);
        if self.curvature != 0.0 {
            let sine = 2.0 * self.bulge.abs() / (1.0 + self.bulge * self.bulge);
            let Vec2 { x, y } = self.along.left();
            // How far beyond the middle the circle goes along one axis, if the arc gets there.
            let beyond = |own: f64, other: f64| {
                let shift = -(other * other / (1.0 + own.abs())).copysign(own) / self.curvature;
                if other.abs() <= sine { shift } else { 0.0 }
            };
            bounds = bounds.with(self.middle + Vec2::new(beyond(x, y), beyond(y, x)));
        }
        bounds
    }

    /// Its share of the number of times that a closed contour winds round a point: the chord's
    /// crossing of a ray towards +x, and one more if the point is between the chord and the arc.
    pub(super) fn winding(&self, point: Point) -> i32 {
        let left = self.chord_has_on_left(point);
        let chord = match (self.start.y <= point.y, self.end.y <= point.y, left) {
            (true, false, true) => 1,
            (false, true, false) => -1,
            _ => 0,
        };
        chord + i32::from(self.has_on_left(point)) - i32::from(left)
    }

    /// The side on which [`Self::winding`] takes a point to be, even one that is on the edge.
    pub(super) fn has_on_left(&self, point: Point) -> bool {
        let left = self.chord_has_on_left(point);
        let could_be_between = if left { self.bulge < 0.0 } else { self.bulge > 0.0 };
        if could_be_between { self.power(point) < 0.0 } else { left }
    }

    /// A point on the chord counts as a little to the east of it, and far less to the north.
    fn chord_has_on_left(&self, point: Point) -> bool {
        let chord = self.end - self.start;
        let sides = [chord.cross(point - self.start), -chord.y, chord.x];
        sides.into_iter().find(|&side| side != 0.0).is_some_and(|side| side > 0.0)
    }
}
