//! A shape as chords, with the length along it: near enough for pointing, whatever the shape is.

use super::Edge;
use crate::editor::figure::Figure;
use crate::editor::view::View;
use crate::geometry::{Line, Point, Shape, Vec2};

#[derive(Debug, Clone)]
pub(in crate::editor) struct Track {
    /// Each with the length before it.
    chords: Vec<(Line, f64)>,
    length: f64,
    /// How far the chords may stray.
    tolerance: f64,
}

impl Track {
    pub(in crate::editor) fn of(shape: &Shape, view: &View) -> Self {
        let mut track = Self { chords: Vec::new(), length: 0.0, tolerance: view.pixel() / 20.0 };
        shape.strokes(track.tolerance, &mut |points| {
            for chord in points.windows(2).map(|ends| Line::new(ends[0], ends[1])) {
                track.chords.push((chord, track.length));
                track.length += chord.length();
            }
        });
        track
    }

    pub(super) fn length(&self) -> f64 {
        self.length
    }

    pub(in crate::editor) fn is_closed(&self) -> bool {
        self.chords
            .first()
            .zip(self.chords.last())
            .is_some_and(|(first, last)| first.0.start.direction_to(last.0.end).is_err())
    }

    /// Its nearest point, and the share of the length that comes before that.
    pub(super) fn nearest(&self, point: Point) -> (Point, f64) {
        let feet = self.chords.iter().map(|&(chord, before)| {
            let foot = chord.along(chord.ratio_at(point).clamp(0.0, 1.0));
            (foot, (before + chord.start.distance(foot)) / self.length)
        });
        feet.min_by(|a, b| a.0.distance(point).total_cmp(&b.0.distance(point)))
            .unwrap_or((point, 0.0))
    }

    pub(in crate::editor) fn share_at(&self, point: Point) -> f64 {
        self.nearest(point).1
    }

    /// At its start for 0, and at its end for 1.
    pub(in crate::editor) fn direction_at_end(&self, end: usize) -> Vec2 {
        let chord = if end == 0 { self.chords.first() } else { self.chords.last() };
        chord.map_or(Vec2::RIGHT, |(chord, _)| chord.end - chord.start)
    }

    /// Whether an edge lies along some of it, and so does not cut it.
    pub(in crate::editor) fn runs_along(&self, edge: &Edge) -> bool {
        let Some(locus) = edge.locus() else { return false };
        let is_on = |(chord, _): &(Line, f64)| {
            [chord.start, chord.end]
                .iter()
                .all(|&end| locus.offset(end).abs() < self.tolerance * 1e-3)
        };
        match edge.figure {
            Figure::Shape(Shape::Circle(_) | Shape::Arc(_)) => {
                self.chords.windows(2).any(|pair| pair.iter().all(is_on))
            }
            _ => self.chords.iter().any(|it| is_on(it) && edge.holds(it.0.along(0.5))),
        }
    }

    /// From one share of its length to another, by way of its start if the second is the smaller.
    pub(in crate::editor) fn between(&self, from: f64, to: f64) -> Shape {
        let runs = if from <= to { vec![(from, to)] } else { vec![(from, 1.0), (0.0, to)] };
        let points = runs.into_iter().flat_map(|(from, to)| {
            self.chords.iter().flat_map(move |&(chord, before)| {
                let [start, end] = [from, to]
                    .map(|share| ((share * self.length - before) / chord.length()).clamp(0.0, 1.0));
                (start < end).then(|| [chord.along(start), chord.along(end)]).into_iter().flatten()
            })
        });
        let mut points: Vec<_> = points.collect();
        points.dedup();
        Shape::Polyline(points.into())
    }
}
