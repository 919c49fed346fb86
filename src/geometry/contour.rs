//! Chains of lines and circular arcs, stored as DXF stores them: vertices with bulges.

use super::{Arc, Bounds, Circle, Curve, Line, Point, Segment, Transform, fit_arcs, tolerance};

/// A point of a contour, and the way from it to the next.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Vertex {
    /// Where it is.
    pub point: Point,
    /// The tangent of a quarter of the sweep to the next vertex: 0 for a line, 1 for a half circle
    /// counter-clockwise, and negative for clockwise.
    pub bulge: f64,
}

impl Vertex {
    pub(crate) const fn new(point: Point, bulge: f64) -> Self {
        Self { point, bulge }
    }
}

/// Whether a chain leads from its last vertex back to its first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Closure {
    Open,
    Closed,
}

impl Closure {
    pub(crate) fn when(is_closed: bool) -> Self {
        if is_closed { Self::Closed } else { Self::Open }
    }

    pub(crate) fn is_closed(self) -> bool {
        self == Self::Closed
    }
}

/// A chain of lines and circular arcs. An open one is a path.
#[derive(Debug, Clone, PartialEq)]
pub struct Contour {
    /// Never empty.
    vertices: Vec<Vertex>,
    closed: bool,
}

impl Contour {
    pub(crate) fn new(vertices: Vec<Vertex>, closure: Closure) -> Self {
        debug_assert!(!vertices.is_empty());
        Self { vertices, closed: closure.is_closed() }
    }

    pub(crate) fn circle(Circle { center, radius }: Circle) -> Self {
        let across = [radius, -radius].map(|dx| Point::new(center.x + dx, center.y));
        Self::new(across.map(|point| Vertex::new(point, 1.0)).into(), Closure::Closed)
    }

    pub(crate) fn from_arc(arc: Arc) -> Self {
        // The bulge of nearly a whole turn would be huge.
        let count = if arc.sweep.abs() > 180.0 { 2.0 } else { 1.0 };
        let bulge = Segment::bulge_of(arc.sweep / count);
        let vertex = |index: u8| Vertex::new(arc.along(f64::from(index) / count), bulge);
        let mut vertices: Vec<_> = (0..count as u8).map(vertex).collect();
        let closed = arc.sweep.abs() >= 360.0;
        vertices.extend((!closed).then(|| Vertex::new(arc.along(1.0), 0.0)));
        Self { vertices, closed }
    }

    /// Straight lines, which are closed when the last point is the first.
    pub(crate) fn through(points: &[Point]) -> Option<Self> {
        let segments = points.windows(2).filter(|ends| ends[0] != ends[1]);
        let segments = segments.map(|ends| Segment { start: ends[0], end: ends[1], bulge: 0.0 });
        Some(Self::chain(*points.first()?, segments))
    }

    /// It is closed if the segments lead back to `start`.
    pub(crate) fn chain(start: Point, segments: impl IntoIterator<Item = Segment>) -> Self {
        let (mut vertices, mut end) = (Vec::new(), start);
        for segment in segments {
            vertices.push(Vertex::new(segment.start, segment.bulge));
            end = segment.end;
        }
        let closed = vertices.len() > 1 && end == start;
        vertices.extend((!closed).then_some(Vertex::new(end, 0.0)));
        Self { vertices, closed }
    }

    /// Closed, if it leads back to within `gap` of its start.
    pub(crate) fn closed_within(mut self, gap: f64) -> Self {
        let [start, end] = self.ends();
        if !self.closed && self.vertices.len() > 2 && start.distance(end) <= gap {
            self.vertices.pop();
            self.closed = true;
        }
        self
    }

    /// Its vertices in order. A closed contour does not repeat the first, and a circle has two.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Whether the last vertex leads back to the first.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The distance along it.
    pub fn length(&self) -> f64 {
        self.segments().map(Segment::length).sum()
    }

    /// The area inside a closed contour: positive if it runs counter-clockwise, else negative.
    pub fn signed_area(&self) -> f64 {
        self.segments().map(|segment| segment.area(self.vertices[0].point)).sum()
    }

    /// The circle that it is, if it is a whole one.
    pub fn as_circle(&self) -> Option<Circle> {
        let [a, b] = self.vertices[..] else { return None };
        (self.closed && a.bulge == b.bulge && a.bulge.abs() == 1.0)
            .then(|| Circle::new(a.point.middle(b.point), a.point.distance(b.point) / 2.0))
    }

    /// Its bounding box.
    pub fn bounds(&self) -> Bounds {
        if let Some(Circle { center, radius }) = self.as_circle() {
            return Bounds::between(center, center).grown(radius);
        }
        let first = self.vertices[0].point;
        self.segments().map(Segment::bounds).fold(Bounds::between(first, first), Bounds::union)
    }

    pub(super) fn segment_count(&self) -> usize {
        self.vertices.len() - usize::from(!self.closed)
    }

    pub(super) fn segment(&self, index: usize) -> Segment {
        let (from, to) = (self.vertices[index], self.vertices.get(index + 1));
        Segment { start: from.point, end: to.unwrap_or(&self.vertices[0]).point, bulge: from.bulge }
    }

    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> {
        (0..self.segment_count()).map(|index| self.segment(index))
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        let last = if self.closed { 0 } else { self.vertices.len() - 1 };
        [self.vertices[0].point, self.vertices[last].point]
    }

    /// The ends of chords that stray from it by at most `tolerance`.
    pub(crate) fn chords(&self, tolerance: f64) -> Vec<Point> {
        let mut points = vec![self.vertices[0].point];
        for segment in self.segments() {
            if let Some(arc) = segment.arc() {
                points.extend(arc.chords(tolerance).skip(1));
                points.pop();
            }
            points.push(segment.end);
        }
        points
    }

    /// The other way round. A closed contour keeps its first vertex.
    pub(crate) fn reversed(mut self) -> Self {
        let mut arriving = self.vertices[self.vertices.len() - 1].bulge;
        for vertex in &mut self.vertices {
            (vertex.bulge, arriving) = (0.0 - arriving, vertex.bulge);
        }
        self.vertices[usize::from(self.closed)..].reverse();
        self
    }

    /// An arc that is stretched into an ellipse becomes several arcs.
    pub(crate) fn transformed(&self, transform: Transform) -> Self {
        if transform.even_scale().is_some() {
            let image = |vertex: &Vertex| {
                Vertex::new(transform.point(vertex.point), vertex.bulge * transform.handedness())
            };
            return Self { vertices: self.vertices.iter().map(image).collect(), ..*self };
        }
        let mut vertices = Vec::new();
        for segment in self.segments() {
            let ellipse = segment.arc().map(|arc| Curve::from_arc(arc).transformed(transform));
            let fitted = ellipse.iter().flat_map(|curve| fit_arcs(curve, tolerance::STRETCHED));
            let first = vertices.len();
            vertices.extend(fitted.map(|arc| Vertex::new(arc.start, arc.bulge)));
            if vertices.len() == first {
                vertices.push(Vertex::new(transform.point(segment.start), 0.0));
            }
        }
        vertices.extend((!self.closed).then(|| Vertex::new(transform.point(self.ends()[1]), 0.0)));
        Self { vertices, ..*self }
    }

    pub(crate) fn is_finite(&self) -> bool {
        // Areas and crossings square these numbers.
        self.vertices.iter().all(|Vertex { point, bulge }| {
            (point.x * point.x + point.y * point.y + bulge).is_finite()
        })
    }
}

impl From<Line> for Contour {
    fn from(line: Line) -> Self {
        Self::new(vec![Vertex::new(line.start, 0.0), Vertex::new(line.end, 0.0)], Closure::Open)
    }
}
