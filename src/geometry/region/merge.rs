//! Makes a contour of a chain of edges, with those that lie in one line or circle merged.

use std::f64::consts::TAU;

use super::edge::Edge;
use crate::geometry::{Circle, Closure, Contour, Vertex};

/// A longer arc is written as two, in radians: its ends are too close to say where its centre is.
const WIDEST_SWEEP: f64 = 0.95 * TAU;

/// `None` if no edge is longer than `slack`.
pub(super) fn merged(
    edges: impl IntoIterator<Item = Edge>,
    closure: Closure,
    slack: f64,
) -> Option<Contour> {
    let closed = closure.is_closed();
    let mut edges: Vec<_> = edges.into_iter().filter(|edge| 2.0 * edge.reach > slack).collect();
    let last = *edges.last()?;
    if closed {
        // A run must not be cut in two by the start.
        let previous = |at: usize| at.checked_sub(1).map_or(&last, |before| &edges[before]);
        let starts_run = |at: &usize| !EdgeRun::new(previous(*at)).takes(&edges[*at], slack);
        let first = (0..edges.len()).find(starts_run);
        edges.rotate_left(first.unwrap_or(0));
    }
    let (mut vertices, mut run) = (Vec::new(), EdgeRun::new(&edges[0]));
    for edge in &edges[1..] {
        if !run.takes(edge, slack) {
            std::mem::replace(&mut run, EdgeRun::new(edge)).write(&mut vertices);
        }
    }
    if closed && vertices.is_empty() {
        return run.whole_circle();
    }
    run.write(&mut vertices);
    vertices.extend((!closed).then_some(Vertex::new(last.end, 0.0)));
    Some(Contour::new(vertices, closure))
}

/// Edges that follow one another in one line or circle.
struct EdgeRun<'a> {
    first: &'a Edge,
    last: &'a Edge,
    /// The one that says most accurately which line or circle.
    longest: &'a Edge,
    /// Of all but the longest.
    other_length: f64,
}

impl<'a> EdgeRun<'a> {
    fn new(edge: &'a Edge) -> Self {
        Self { first: edge, last: edge, longest: edge, other_length: 0.0 }
    }

    /// Adds an edge, if it carries the run on.
    fn takes(&mut self, edge: &'a Edge, slack: f64) -> bool {
        let (short, long) = if edge.reach > self.longest.reach {
            (self.longest, edge)
        } else {
            (edge, self.longest)
        };
        let carries_on = short.lies_on(long, slack)
            && self.first.lies_on(long, slack)
            && self.last.end_direction().dot(edge.start_direction()) > 0.0;
        if carries_on {
            (self.last, self.longest) = (edge, long);
            self.other_length += short.length();
        }
        carries_on
    }

    fn write(self, vertices: &mut Vec<Vertex>) {
        let (start, longest) = (self.first.start, self.longest);
        if self.other_length == 0.0 || longest.bulge == 0.0 {
            return vertices.push(Vertex::new(start, longest.bulge));
        }
        let sweep = longest.segment().sweep() + self.other_length * longest.curvature;
        if sweep.abs() <= WIDEST_SWEEP {
            return vertices.push(Vertex::new(start, (sweep / 4.0).tan()));
        }
        let (center, (sin, cos)) = (longest.center(), (sweep / 2.0).sin_cos());
        let middle = center + (start - center) * cos + (start - center).left() * sin;
        vertices.extend([start, middle].map(|point| Vertex::new(point, (sweep / 8.0).tan())));
    }

    fn whole_circle(self) -> Option<Contour> {
        let Edge { start, end, bulge, curvature, .. } = *self.longest;
        let circle = match bulge.abs() {
            _ if curvature == 0.0 || self.other_length == 0.0 => return None,
            1.0 => Circle::new(start.middle(end), start.distance(end) / 2.0),
            _ => Circle::new(self.longest.center(), 1.0 / curvature.abs()),
        };
        let contour = Contour::circle(circle);
        Some(if curvature < 0.0 { contour.reversed() } else { contour })
    }
}
