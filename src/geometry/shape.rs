//! Everything that can be drawn, and what can be asked of all of it.

use super::{
    Arc, Bounds, Circle, Contour, Curve, Dimension, Line, Locus, NoSolution, Point, Region, Text,
    Transform, tolerance,
};

/// The geometry of an entity.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// A straight line.
    Line(Line),
    /// A whole circle.
    Circle(Circle),
    /// Part of a circle.
    Arc(Arc),
    /// Straight lines from point to point. It is closed when the last point is the first.
    Polyline(Box<[Point]>),
    /// A Bézier curve, a spline or a stretched circle.
    Curve(Curve),
    /// Lettering.
    Text(Box<Text>),
    /// A dimension.
    Dimension(Box<Dimension>),
    /// The lines that fill an area.
    Hatch(Box<[Line]>),
    /// A chain of lines and circular arcs, open or closed.
    Contour(Contour),
    /// The area inside closed contours.
    Region(Region),
}

impl Shape {
    /// Calls `stroke` with each run of the pen that draws the shape. Curves become chords that stray by
    /// at most `tolerance` drawing units, up to 4096 of them an arc.
    pub fn strokes(&self, tolerance: f64, stroke: &mut dyn FnMut(&[Point])) {
        match self {
            Self::Line(line) => stroke(&[line.start, line.end]),
            Self::Circle(circle) => stroke(&circle.whole().chords(tolerance).collect::<Vec<_>>()),
            Self::Arc(arc) => stroke(&arc.chords(tolerance).collect::<Vec<_>>()),
            Self::Polyline(points) => stroke(points),
            Self::Curve(curve) => stroke(&curve.chords(tolerance).collect::<Vec<_>>()),
            Self::Text(text) => text.strokes(stroke),
            Self::Dimension(dimension) => {
                dimension.lines(stroke);
                dimension.text().strokes(stroke);
            }
            Self::Hatch(lines) => lines.iter().for_each(|line| stroke(&[line.start, line.end])),
            Self::Contour(_) | Self::Region(_) => {
                self.contours().iter().for_each(|contour| stroke(&contour.chords(tolerance)));
            }
        }
    }

    /// The contours of a region, or a contour alone. Other shapes have none.
    pub fn contours(&self) -> &[Contour] {
        match self {
            Self::Contour(contour) => std::slice::from_ref(contour),
            Self::Region(region) => region.contours(),
            _ => &[],
        }
    }

    /// The rectangle round its ink, unless it has none.
    pub fn bounds(&self) -> Option<Bounds> {
        match self {
            Self::Line(line) => Some(Bounds::between(line.start, line.end)),
            Self::Circle(circle) => {
                Some(Bounds::between(circle.center, circle.center).grown(circle.radius))
            }
            Self::Arc(arc) => Some(arc.bounds()),
            Self::Curve(curve) => Bounds::around(curve.extremes()),
            Self::Contour(_) | Self::Region(_) => {
                self.contours().iter().map(Contour::bounds).reduce(Bounds::union)
            }
            Self::Polyline(_) | Self::Text(_) | Self::Dimension(_) | Self::Hatch(_) => {
                let mut bounds: Option<Bounds> = None;
                self.strokes(f64::INFINITY, &mut |points| {
                    bounds = bounds
                        .into_iter()
                        .chain(Bounds::around(points.iter().copied()))
                        .reduce(Bounds::union);
                });
                bounds
            }
        }
    }

    /// The lines and arcs from corner to corner of a polyline, a contour or a region. Other shapes have none.
    pub(crate) fn sides(&self) -> impl Iterator<Item = Self> {
        let corners = if let Self::Polyline(corners) = self { &corners[..] } else { &[] };
        let lines = corners.windows(2).map(|ends| Self::Line(Line::new(ends[0], ends[1])));
        let segments = self.contours().iter().flat_map(Contour::segments);
        lines.chain(
            segments.map(|it| it.arc().map_or(Self::Line(Line::new(it.start, it.end)), Self::Arc)),
        )
    }

    /// What a drafter calls it.
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Self::Line(_) => "line",
            Self::Circle(_) => "circle",
            Self::Arc(_) => "arc",
            Self::Polyline(_) => "polyline",
            Self::Curve(_) => "curve",
            Self::Text(_) => "text",
            Self::Dimension(dimension) if dimension.is_leader() => "leader",
            Self::Dimension(_) => "dimension",
            Self::Hatch(_) => "hatch",
            Self::Contour(contour) if contour.is_closed() => "contour",
            Self::Contour(_) => "path",
            Self::Region(_) => "region",
        }
    }

    /// The start and the end, of a shape that has them.
    pub(crate) fn ends(&self) -> Option<[Point; 2]> {
        let of = |points: &[Point]| Some([*points.first()?, *points.last()?]);
        match self {
            Self::Line(line) => Some([line.start, line.end]),
            Self::Arc(arc) => Some([arc.along(0.0), arc.along(1.0)]),
            Self::Polyline(points) => of(points),
            Self::Curve(curve) => of(curve.points()),
            Self::Contour(contour) => Some(contour.ends()),
            Self::Circle(_)
            | Self::Region(_)
            | Self::Text(_)
            | Self::Dimension(_)
            | Self::Hatch(_) => None,
        }
    }

    /// The whole line or circle that it is part of, if it is part of one.
    pub(crate) fn locus(&self) -> Option<Result<Locus, NoSolution>> {
        match self {
            Self::Line(line) => Some(line.extended().map(Locus::Straight)),
            Self::Circle(circle) | Self::Arc(Arc { circle, .. }) => Some(Ok(Locus::Round(*circle))),
            _ => None,
        }
    }

    /// Whether it can bound an area, as lettering and hatching cannot.
    pub(crate) fn is_outline(&self) -> bool {
        !matches!(self, Self::Text(_) | Self::Dimension(_) | Self::Hatch(_))
    }

    /// How far the pen travels to draw it.
    pub(crate) fn length(&self) -> f64 {
        match self {
            Self::Line(line) => line.length(),
            Self::Circle(circle) => circle.whole().length(),
            Self::Arc(arc) => arc.length(),
            Self::Contour(_) | Self::Region(_) => {
                self.contours().iter().fold(0.0, |sum, contour| sum + contour.length())
            }
            _ => self.sum_over_chords(Line::length),
        }
    }

    /// The area inside a closed shape.
    pub(crate) fn area(&self) -> Option<f64> {
        match (self, self.ends()) {
            (Self::Circle(circle), _) => Some(std::f64::consts::PI * circle.radius * circle.radius),
            (Self::Region(region), _) => Some(region.area()),
            (Self::Contour(contour), _) => contour.is_closed().then(|| contour.signed_area().abs()),
            (_, Some([start, end])) if start.direction_to(end).is_err() => Some(
                self.sum_over_chords(|chord| (chord.start - start).cross(chord.end - start)).abs()
                    / 2.0,
            ),
            _ => None,
        }
    }

    fn sum_over_chords(&self, measure: impl Fn(Line) -> f64) -> f64 {
        let size = self.bounds().map_or(0.0, |bounds| bounds.size().length());
        let mut sum = 0.0;
        self.strokes(tolerance::MEASURING * size, &mut |points| {
            sum += points.windows(2).map(|ends| measure(Line::new(ends[0], ends[1]))).sum::<f64>();
        });
        sum
    }

    /// The true distance to its nearest ink, to within `tolerance`.
    pub(crate) fn distance(&self, point: Point, tolerance: f64) -> f64 {
        let mut nearest = f64::INFINITY;
        self.strokes(tolerance, &mut |points| {
            nearest = points
                .windows(2)
                .map(|ends| Line::new(ends[0], ends[1]).distance(point))
                .fold(nearest, f64::min);
        });
        nearest
    }

    /// `None` for the dimension of a circle that is stretched into an ellipse.
    pub(crate) fn transformed(&self, transform: Transform) -> Option<Self> {
        let line = |line: &Line| line.transformed(transform);
        let ellipse = |arc: Arc| Self::Curve(Curve::from_arc(arc).transformed(transform));
        Some(match self {
            Self::Line(old) => Self::Line(line(old)),
            Self::Circle(old) => {
                old.transformed(transform).map_or_else(|| ellipse(old.whole()), Self::Circle)
            }
            Self::Arc(old) => old.transformed(transform).map_or_else(|| ellipse(*old), Self::Arc),
            Self::Polyline(points) => {
                Self::Polyline(points.iter().map(|&point| transform.point(point)).collect())
            }
            Self::Curve(curve) => Self::Curve(curve.transformed(transform)),
            Self::Text(text) => Self::Text(Box::new(text.transformed(transform))),
            Self::Dimension(dimension) => {
                Self::Dimension(Box::new(dimension.transformed(transform)?))
            }
            Self::Hatch(lines) => Self::Hatch(lines.iter().map(line).collect()),
            Self::Contour(contour) => Self::Contour(contour.transformed(transform)),
            Self::Region(region) => Self::Region(region.transformed(transform)),
        })
    }

    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        let round = |circle: &Circle| {
            (circle.center.magnitude() + circle.radius).is_finite() && circle.center.is_finite()
        };
        match self {
            Self::Line(line) => line.start.is_finite() && line.end.is_finite(),
            Self::Circle(circle) => round(circle),
            Self::Arc(arc) => round(&arc.circle) && (arc.start + arc.sweep).is_finite(),
            Self::Polyline(points) => points.iter().all(|point| point.is_finite()),
            // These have ink that is worked out later, and that arithmetic must have room too.
            Self::Curve(curve) => {
                curve.points().iter().all(|point| (point.to_vec2() * 16.0).to_point().is_finite())
            }
            Self::Text(text) => {
                let reach = text.height * 200.0 * self.weight() as f64;
                text.position.is_finite() && (text.position.magnitude() + reach).is_finite()
            }
            Self::Dimension(dimension) => {
                let mut finite = Self::Text(Box::new(dimension.text())).is_finite();
                dimension.lines(&mut |run| finite &= run.iter().all(|point| point.is_finite()));
                finite && dimension.value().is_finite()
            }
            Self::Hatch(lines) => {
                lines.iter().all(|line| line.start.is_finite() && line.end.is_finite())
            }
            Self::Contour(_) | Self::Region(_) => self.contours().iter().all(Contour::is_finite),
        }
    }

    /// How many entities it counts as against the limit: about the memory and ink of so many lines.
    #[inline]
    pub(crate) fn weight(&self) -> usize {
        match self {
            Self::Line(_) | Self::Circle(_) | Self::Arc(_) => 1,
            Self::Polyline(points) => 1 + (points.len() + 2) / 8,
            Self::Curve(curve) => curve.points().len() / 3,
            Self::Text(text) => 1 + text.text.len(),
            Self::Dimension(dimension) => 10 + dimension.words_length(),
            Self::Hatch(lines) => 1 + lines.len(),
            Self::Contour(_) | Self::Region(_) => {
                let each = self.contours().iter().map(|contour| 1 + contour.vertices().len() / 4);
                each.sum::<usize>().max(1)
            }
        }
    }
}
