//! What an outline covers, worked out from its vertices with none of the code under test.

use std::f64::consts::TAU;

use paracad::geometry::{Contour, Point};

use crate::{DOUBT, samples};

/// An arc with less bulge than this is taken for its chord.
const FLAT: f64 = 1e-6;

pub struct Outline {
    pub formula: String,
    pub contours: Vec<Contour>,
}

impl Outline {
    pub fn area(&self) -> f64 {
        self.contours.iter().map(Contour::signed_area).sum()
    }

    pub fn distance(&self, point: Point) -> f64 {
        self.edges().map(|edge| edge.distance(point)).fold(f64::INFINITY, f64::min)
    }

    /// `None` for a point that is too near an edge to tell.
    pub fn covers(&self, point: Point) -> Option<bool> {
        if self.distance(point) < DOUBT {
            return None;
        }
        let winding = (self.edges().map(|edge| edge.angle_from(point)).sum::<f64>() / TAU).round();
        assert!(winding == 0.0 || winding == 1.0, "{}\nwinds {winding} at {point}", self.formula);
        Some(winding == 1.0)
    }

    pub fn assert_covers(&self, expected: impl Fn(Point) -> Option<bool>) {
        for point in samples() {
            if let Some((found, expected)) = self.covers(point).zip(expected(point)) {
                assert!(found == expected, "{}\nis wrong at {point}", self.formula);
            }
        }
    }

    pub fn assert_area(&self, expected: f64) {
        let (found, formula) = (self.area(), &self.formula);
        let slack = DOUBT * expected.abs().max(1.0);
        assert!((found - expected).abs() < slack, "{formula}\nhas area {found}, not {expected}");
    }

    fn edges(&self) -> impl Iterator<Item = Edge> {
        self.contours.iter().flat_map(|contour| {
            let (all, is_open) = (contour.vertices(), !contour.is_closed());
            (0..(all.len() - usize::from(is_open)).max(1)).map(move |at| Edge {
                start: all[at].point,
                end: all[(at + 1) % all.len()].point,
                bulge: all[at].bulge,
            })
        })
    }
}

struct Edge {
    start: Point,
    end: Point,
    bulge: f64,
}

impl Edge {
    /// Where `point` is in a frame with the middle of the chord at the origin and the end on the x
    /// axis, and half the length of the chord.
    fn local(&self, point: Point) -> (Point, f64) {
        let (chord, to) = (self.end - self.start, point - self.start);
        let length = chord.length().max(f64::MIN_POSITIVE);
        let (along, left) = (chord.x * to.x + chord.y * to.y, chord.x * to.y - chord.y * to.x);
        (Point::new(along / length - length / 2.0, left / length), length / 2.0)
    }

    /// In that frame: the arc's centre, and its radius.
    fn circle(&self, half: f64) -> (Point, f64) {
        let centre = Point::new(0.0, half * (1.0 / self.bulge - self.bulge) / 2.0);
        (centre, centre.y.hypot(half))
    }

    fn distance(&self, point: Point) -> f64 {
        let to_ends = point.distance(self.start).min(point.distance(self.end));
        let (point, half) = self.local(point);
        if self.bulge.abs() < FLAT || self.start == self.end {
            return if point.x.abs() < half && self.start != self.end {
                point.y.abs()
            } else {
                to_ends
            };
        }
        let (centre, radius) = self.circle(half);
        let from_middle = point.x.abs().atan2((centre.y - point.y) * self.bulge.signum());
        let is_beside = from_middle < 2.0 * self.bulge.abs().atan();
        if is_beside { (point.distance(centre) - radius).abs() } else { to_ends }
    }

    /// How far it turns counter-clockwise, as seen from `point`.
    fn angle_from(&self, point: Point) -> f64 {
        if self.start == self.end {
            return 0.0;
        }
        let (point, half) = self.local(point);
        let of_chord =
            (2.0 * half * point.y).atan2(point.x.powi(2) + point.y.powi(2) - half * half);
        let (centre, radius) = self.circle(half);
        let is_in_segment = self.bulge.abs() >= FLAT
            && of_chord * self.bulge < 0.0
            && point.distance(centre) < radius;
        if is_in_segment { of_chord + TAU * self.bulge.signum() } else { of_chord }
    }
}
