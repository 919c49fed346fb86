//! Outlines as both formats give them: runs of lines, circular arcs and Bézier pieces. They can be
//! transformed and cut without changing their kind, and become shapes at the end.

use crate::geometry::{
    Arc, Bounds, Circle, Closure, Contour, Cubic, Curve, Line, Point, Segment, Shape, Transform,
    Vec2, Vertex, tolerance,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::import) struct PathSegment {
    pub(in crate::import) start: Point,
    pub(in crate::import) end: Point,
    course: Course,
}

/// The way from a segment's start to its end.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Course {
    Straight,
    Round(Arc),
    /// The two control points.
    Bezier(Point, Point),
}

impl PathSegment {
    pub(in crate::import) fn line(start: Point, end: Point) -> Self {
        Self { start, end, course: Course::Straight }
    }

    pub(in crate::import) fn arc(arc: Arc) -> Self {
        let start = arc.along(0.0);
        let end = if arc.sweep.abs() == 360.0 { start } else { arc.along(1.0) };
        Self { start, end, course: Course::Round(arc) }
    }

    /// The bulge is the tangent of a quarter of the sweep.
    pub(in crate::import) fn bulged(start: Point, end: Point, bulge: f64) -> Self {
        Self {
            start,
            end,
            course: Segment { start, end, bulge }.arc().map_or(Course::Straight, Course::Round),
        }
    }

    pub(in crate::import) fn bezier([start, p, q, end]: [Point; 4]) -> Self {
        Self { start, end, course: Course::Bezier(p, q) }
    }

    pub(in crate::import) fn reversed(self) -> Self {
        let course = match self.course {
            Course::Straight => Course::Straight,
            Course::Round(arc) => Course::Round(arc.reversed()),
            Course::Bezier(p, q) => Course::Bezier(q, p),
        };
        Self { start: self.end, end: self.start, course }
    }

    pub(in crate::import) fn at(&self, t: f64) -> Point {
        match self.course {
            _ if t == 0.0 => self.start,
            _ if t == 1.0 => self.end,
            Course::Straight => self.start.towards(self.end, t),
            Course::Round(arc) => arc.along(t),
            Course::Bezier(p, q) => Cubic([self.start, p, q, self.end]).at(t),
        }
    }

    /// The direction in which it leaves its start, of any length.
    pub(in crate::import) fn heading(&self) -> Vec2 {
        match self.course {
            Course::Round(arc) => Vec2::polar(arc.start).left() * arc.sweep.signum(),
            Course::Bezier(p, _) if p != self.start => p - self.start,
            Course::Bezier(_, q) if q != self.start => q - self.start,
            _ => self.end - self.start,
        }
    }

    /// The part between two values of its parameter.
    pub(super) fn part(&self, from: f64, to: f64) -> Self {
        let course = match self.course {
            course if (from, to) == (0.0, 1.0) => course,
            Course::Straight => Course::Straight,
            Course::Round(arc) => Course::Round(arc.part(from, to)),
            Course::Bezier(p, q) => {
                let Cubic([_, p, q, _]) = Cubic([self.start, p, q, self.end]).part(from, to);
                Course::Bezier(p, q)
            }
        };
        Self { start: self.at(from), end: self.at(to), course }
    }

    /// Chords at even steps of the parameter, which stray by at most `tolerance`.
    pub(in crate::import) fn chords(self, tolerance: f64) -> impl ExactSizeIterator<Item = Line> {
        let count = match self.course {
            Course::Straight => 1,
            Course::Round(arc) => arc.chord_count(tolerance),
            Course::Bezier(p, q) => Cubic([self.start, p, q, self.end]).chord_count(tolerance),
        };
        let at = move |index: u32| self.at(f64::from(index) / f64::from(count));
        (0..count).map(move |index| Line::new(at(index), at(index + 1)))
    }

    /// A rectangle that holds it, with room to spare round a Bézier piece.
    pub(super) fn hull(&self) -> Bounds {
        let ends = Bounds::between(self.start, self.end);
        match self.course {
            Course::Straight => ends,
            Course::Round(arc) => arc.bounds(),
            Course::Bezier(p, q) => ends.with(p).with(q),
        }
    }

    fn is_finite(&self) -> bool {
        let is_in_range =
            |point: Point| point.is_finite() && point.magnitude() < tolerance::LARGEST_IMPORT;
        is_in_range(self.start)
            && is_in_range(self.end)
            && match self.course {
                Course::Straight => true,
                Course::Round(arc) => is_in_range(arc.circle.center) && arc.length().is_finite(),
                Course::Bezier(p, q) => is_in_range(p) && is_in_range(q),
            }
    }

    fn is_bezier(&self) -> bool {
        matches!(self.course, Course::Bezier(..))
    }

    /// This arc and the next as one, if they go on round one circle.
    fn joined(&self, next: &Self) -> Option<Self> {
        let (Course::Round(first), Course::Round(second)) = (self.course, next.course) else {
            return None;
        };
        let Circle { center, radius } = first.circle;
        let slack = tolerance::SAME_CIRCLE_MM.min(radius / 100.0);
        let apart = center.distance(second.circle.center) + (radius - second.circle.radius).abs();
        let sweep = first.sweep + second.sweep;
        if apart > slack || first.sweep * second.sweep < 0.0 || sweep.abs() > 361.0 {
            return None;
        }
        let arc = match self.start.distance(next.end) {
            gap if gap > radius / 10.0 => Arc::through(self.start, self.end, next.end).ok()?,
            0.0 => Arc { sweep: 360_f64.copysign(sweep), ..first },
            _ if sweep.abs() < 360.0 => Arc { sweep, ..first },
            _ => return None,
        };
        Some(Self { start: self.start, end: next.end, course: Course::Round(arc) })
    }
}

/// Subpaths, in each of which a segment starts where the one before it ends. None is empty.
#[derive(Debug, Clone, Default)]
pub(in crate::import) struct Path {
    pub(in crate::import) subpaths: Vec<Vec<PathSegment>>,
    /// Whether one arc alone is still a contour, as that of a DXF polyline is.
    keeps_vertices: bool,
}

impl Path {
    pub(in crate::import) fn of(segments: impl IntoIterator<Item = PathSegment>) -> Self {
        let mut path = Self::default();
        path.add(segments.into_iter().collect());
        path
    }

    /// One point alone is a dot.
    pub(in crate::import) fn polyline(points: &[Point]) -> Self {
        match *points {
            [dot] => Self::of([PathSegment::line(dot, dot)]),
            _ => Self::of(points.windows(2).map(|ends| PathSegment::line(ends[0], ends[1]))),
        }
    }

    pub(in crate::import) fn rectangle(Bounds { min, max }: Bounds) -> Self {
        Self::polyline(&[min, Point::new(max.x, min.y), max, Point::new(min.x, max.y), min])
    }

    /// The part of an ellipse between two parameters in degrees: the image of an arc of the unit
    /// circle, whose radii at 0 and 90 degrees become `axes`.
    pub(in crate::import) fn ellipse(
        center: Point,
        axes: [Vec2; 2],
        start: f64,
        sweep: f64,
    ) -> Self {
        let arc = Arc { circle: Circle::new(Point::ORIGIN, 1.0), start, sweep };
        Self::of([PathSegment::arc(arc)]).transformed(Transform::affine(axes, center))
    }

    pub(in crate::import) fn keeping_vertices(self) -> Self {
        Self { keeps_vertices: true, ..self }
    }

    pub(in crate::import) fn add(&mut self, subpath: Vec<PathSegment>) {
        if !subpath.is_empty() {
            self.subpaths.push(subpath);
        }
    }

    pub(in crate::import) fn segments(&self) -> impl Iterator<Item = &PathSegment> {
        self.subpaths.iter().flatten()
    }

    pub(in crate::import) fn len(&self) -> usize {
        self.subpaths.iter().map(Vec::len).sum()
    }

    pub(in crate::import) fn hull(&self) -> Option<Bounds> {
        self.segments().map(PathSegment::hull).reduce(Bounds::union)
    }

    pub(super) fn is_finite(&self) -> bool {
        self.segments().all(PathSegment::is_finite)
    }

    /// Its bounding box, if it is just the outline of that box.
    pub(in crate::import) fn as_rectangle(&self) -> Option<Bounds> {
        let [sides] = &self.subpaths[..] else { return None };
        if sides.len() > 8 || sides.iter().any(|side| side.course != Course::Straight) {
            return None;
        }
        let (bounds, corner) = (self.hull()?, sides[0].start);
        let twice_area: f64 =
            sides.iter().map(|it| (it.start - corner).cross(it.end - corner)).sum();
        let size = bounds.size();
        (twice_area.abs() > 2.0 * size.x * size.y * (1.0 - tolerance::JOINED)).then_some(bounds)
    }

    /// An arc that is stretched becomes Bézier pieces.
    pub(in crate::import) fn transformed(mut self, transform: Transform) -> Self {
        let is_stretch = transform.even_scale().is_none();
        for subpath in &mut self.subpaths {
            if is_stretch && subpath.iter().any(|it| matches!(it.course, Course::Round(_))) {
                *subpath = subpath.iter().flat_map(without_arcs).collect();
            }
            for PathSegment { start, end, course } in subpath {
                (*start, *end) = (transform.point(*start), transform.point(*end));
                match course {
                    Course::Straight => {}
                    Course::Round(arc) => {
                        *arc = arc.transformed(transform).expect("a stretch has left no arcs")
                    }
                    Course::Bezier(p, q) => (*p, *q) = (transform.point(*p), transform.point(*q)),
                }
            }
        }
        self
    }

    /// The edge of what it fills: each subpath is closed, and one that is only a line has none.
    pub(super) fn closed(mut self) -> Self {
        self.subpaths.retain_mut(|subpath| {
            let (start, end) = (subpath[0].start, subpath[subpath.len() - 1].end);
            let has_area = subpath[..] != [PathSegment::line(start, end)];
            subpath.extend((start != end).then(|| PathSegment::line(end, start)));
            has_area
        });
        self
    }

    /// Mends arcs that were written in pieces, as SVG needs for a whole circle.
    pub(in crate::import) fn join_arcs(&mut self) {
        for subpath in &mut self.subpaths {
            subpath.dedup_by(|next, last| last.joined(next).map(|both| *last = both).is_some());
        }
    }

    /// A run of Bézier pieces is a curve, and a run of lines and arcs is the simplest shape that
    /// holds it.
    pub(in crate::import) fn shapes(&self) -> impl Iterator<Item = Shape> {
        let runs = self.subpaths.iter();
        runs.flat_map(|run| run.chunk_by(|a, b| a.is_bezier() == b.is_bezier()))
            .map(|run| shape(run, self.keeps_vertices))
    }
}

fn without_arcs(segment: &PathSegment) -> Vec<PathSegment> {
    let Course::Round(arc) = segment.course else { return vec![*segment] };
    let mut pieces: Vec<_> = Curve::from_arc(arc).pieces().map(PathSegment::bezier).collect();
    let last = pieces.len() - 1;
    (pieces[0].start, pieces[last].end) = (segment.start, segment.end);
    pieces
}

fn shape(run: &[PathSegment], keeps_vertices: bool) -> Shape {
    let first = run[0];
    match (run.len(), first.course) {
        (1, Course::Straight) if first.start == first.end => Shape::Polyline([first.start].into()),
        (1, Course::Straight) => Shape::Line(Line::new(first.start, first.end)),
        (1, Course::Round(arc)) if arc.sweep.abs() >= 360.0 => Shape::Circle(arc.circle),
        (1, Course::Round(arc)) if !keeps_vertices => Shape::Arc(arc),
        (_, Course::Bezier(..)) => {
            let pieces = run.iter().map(|&PathSegment { start, end, course }| match course {
                Course::Bezier(p, q) => [start, p, q, end],
                _ => [start, start, end, end],
            });
            Shape::Curve(Curve::from_pieces(first.start, pieces))
        }
        _ if run.iter().all(|segment| segment.course == Course::Straight) => {
            Shape::Polyline([first.start].into_iter().chain(run.iter().map(|it| it.end)).collect())
        }
        _ => contour(run),
    }
}

fn contour(run: &[PathSegment]) -> Shape {
    // Rounded, so that the bulge of a half circle is 1 again.
    let bulge = |sweep: f64| (Segment::bulge_of(sweep) * 1e14).round() / 1e14;
    let mut vertices = Vec::with_capacity(run.len() + 1);
    for segment in run {
        match segment.course {
            // The bulge of a whole turn is infinite.
            Course::Round(arc) if arc.sweep.abs() > 359.0 => {
                vertices
                    .extend([0.0, 0.5].map(|t| Vertex::new(segment.at(t), bulge(arc.sweep / 2.0))));
            }
            Course::Round(arc) => vertices.push(Vertex::new(segment.start, bulge(arc.sweep))),
            _ => vertices.push(Vertex::new(segment.start, 0.0)),
        }
    }
    let end = run[run.len() - 1].end;
    let is_closed = end == run[0].start;
    vertices.extend((!is_closed).then_some(Vertex::new(end, 0.0)));
    Shape::Contour(Contour::new(vertices, Closure::when(is_closed)))
}
