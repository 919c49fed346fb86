//! What a dimension measures, and where it is shown.

use std::sync;

use crate::geometry::{Arc, Axis, Circle, Line, NoSolution, Transform, Vec2, tolerance};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Measurement {
    /// With the dimension line `offset` to the left.
    Length {
        line: Line,
        offset: f64,
    },
    /// Between the feet of two points on the dimension line.
    Projected {
        points: Line,
        on: Axis,
    },
    Diameter {
        circle: Circle,
        angle: f64,
    },
    Radius {
        circle: Circle,
        angle: f64,
    },
    Angle(Angle),
    /// From the arrow's tip to the note. It measures nothing.
    Leader {
        line: Line,
        note: sync::Arc<str>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Angle {
    /// From one leg to the other.
    pub(super) arc: Arc,
    /// How far from the vertex the line of each leg starts and ends.
    pub(super) legs: [[f64; 2]; 2],
}

impl Measurement {
    pub(crate) fn length(line: Line, offset: f64) -> Result<Self, NoSolution> {
        line.extended().map(|_| Self::Length { line, offset })
    }

    /// The dimension line lies `offset` beyond both points: `outward`, unless that is negative.
    pub(crate) fn projected(points: Line, outward: Vec2, offset: f64) -> Result<Self, NoSolution> {
        let span = points.end - points.start;
        let along = outward.left() * outward.left().dot(span).signum();
        if tolerance::negligible(along.dot(span), points.start.magnitude()) {
            return Err(NoSolution::NothingToMeasure);
        }
        let end_is_outer = (span.dot(outward) > 0.0) == (offset >= 0.0);
        let outer = if end_is_outer { points.end } else { points.start };
        Ok(Self::Projected { points, on: Axis::new(outer + outward * offset, along) })
    }

    /// Each leg points from the vertex to the far end of its line, or else the way that its axis does.
    /// The angle is the one below 180 degrees, unless the radius is negative.
    pub(crate) fn angle(legs: [(Axis, Option<Line>); 2], radius: f64) -> Result<Self, NoSolution> {
        let vertex = legs[0].0.crossing(legs[1].0)?;
        if radius == 0.0 {
            return Err(NoSolution::NoRadius);
        }
        let [(from, first), (to, second)] = legs.map(|(axis, line)| {
            let Some(line) = line else { return (axis.direction, [0.0; 2]) };
            let [start, end] = [line.start, line.end].map(|it| (it - vertex).dot(axis.direction));
            if start + end >= 0.0 || tolerance::negligible(start + end, vertex.magnitude() + end) {
                (axis.direction, [start, end])
            } else {
                (-axis.direction, [-end, -start])
            }
        });
        let arc = arc_between(Circle::new(vertex, radius.abs()), [from, to], radius < 0.0);
        Ok(Self::Angle(Angle { arc, legs: [first, second] }))
    }

    pub(crate) fn leader(line: Line, note: sync::Arc<str>) -> Result<Self, NoSolution> {
        line.extended().map(|_| Self::Leader { line, note })
    }

    pub(super) fn value(&self) -> f64 {
        match *self {
            Self::Length { line, .. } => line.length(),
            Self::Projected { points, on } => (points.end - points.start).dot(on.direction).abs(),
            Self::Diameter { circle, .. } => 2.0 * circle.radius,
            Self::Radius { circle, .. } => circle.radius,
            Self::Angle(Angle { arc, .. }) => arc.sweep.abs(),
            Self::Leader { .. } => 0.0,
        }
    }

    pub(super) fn ends(&self) -> Line {
        match *self {
            Self::Length { line, .. } | Self::Leader { line, .. } => line,
            Self::Projected { points, .. } => points,
            Self::Diameter { circle, angle } => {
                Line::new(circle.at(angle + 180.0), circle.at(angle))
            }
            Self::Radius { circle, angle } => Line::new(circle.center, circle.at(angle)),
            Self::Angle(Angle { arc, .. }) => Line::new(arc.along(0.0), arc.along(1.0)),
        }
    }

    /// `None` when a stretch has made an ellipse of the circle it measured.
    pub(super) fn transformed(&self, transform: Transform) -> Option<Self> {
        let scale = transform.even_scale().unwrap_or(1.0);
        Some(match *self {
            Self::Length { line, offset } => Self::Length {
                line: line.transformed(transform),
                offset: offset * transform.handedness() * scale,
            },
            Self::Projected { points, on } => {
                let along = transform.vector(on.direction);
                let on = Axis::new(transform.point(on.origin), along / along.length());
                Self::Projected { points: points.transformed(transform), on }
            }
            Self::Diameter { circle, angle } => Self::Diameter {
                circle: circle.transformed(transform)?,
                angle: transform.angle(angle),
            },
            Self::Radius { circle, angle } => Self::Radius {
                circle: circle.transformed(transform)?,
                angle: transform.angle(angle),
            },
            Self::Angle(Angle { arc, legs }) => {
                let images =
                    [arc.start, arc.start + arc.sweep].map(|it| transform.vector(Vec2::polar(it)));
                let circle =
                    Circle::new(transform.point(arc.circle.center), arc.circle.radius * scale);
                Self::Angle(Angle {
                    arc: arc_between(circle, images, arc.sweep.abs() > 180.0),
                    legs: [0, 1].map(|leg| legs[leg].map(|reach| reach * images[leg].length())),
                })
            }
            Self::Leader { line, ref note } => {
                Self::Leader { line: line.transformed(transform), note: note.clone() }
            }
        })
    }
}

fn arc_between(circle: Circle, [from, to]: [Vec2; 2], is_reflex: bool) -> Arc {
    let shorter = from.radians_to(to).to_degrees();
    let sweep = if is_reflex { shorter - 360_f64.copysign(shorter) } else { shorter };
    Arc { circle, start: from.angle(), sweep }
}
