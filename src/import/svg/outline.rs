//! The geometry of the shape elements and of path data, in user units.

use roxmltree::Node;
use svgtypes::{PathParser, PathSegment as PathCommand, PointsParser};

use super::viewport::{PercentOf, Viewport};
use super::{attribute, name};
use crate::geometry::{Point, Transform, Vec2};
use crate::import::vector::{Budget, Path, PathSegment, ReadError, Result};

/// The most segments in one element.
const SEGMENT_LIMIT: usize = 3_000_000;

/// An element's geometry. Like a browser, the reader keeps what comes before a fault.
#[derive(Debug, Default)]
pub(super) struct ParsedShape {
    pub(super) path: Path,
    pub(super) has_fault: bool,
}

/// Reads the lengths among an element's attributes.
#[derive(Clone, Copy)]
pub(super) struct Lengths<'a, 'input> {
    pub(super) node: Node<'a, 'input>,
    pub(super) viewport: Viewport,
    pub(super) font_size: f64,
}

impl Lengths<'_, '_> {
    pub(super) fn get(self, name: &str, axis: PercentOf) -> Option<f64> {
        self.viewport.length(attribute(self.node, name)?, axis, self.font_size)
    }

    pub(super) fn point(self, x: &str, y: &str) -> Point {
        Point::new(
            self.get(x, PercentOf::Width).unwrap_or(0.0),
            self.get(y, PercentOf::Height).unwrap_or(0.0),
        )
    }

    /// Either radius stands in for the other.
    fn radii(self) -> Option<Vec2> {
        let (x, y) = (self.get("rx", PercentOf::Width), self.get("ry", PercentOf::Height));
        Some(Vec2::new(x.or(y)?, y.or(x)?)).filter(|radii| radii.x > 0.0 && radii.y > 0.0)
    }

    fn are_readable(self, names: &[&str]) -> bool {
        let is_readable =
            |name| attribute(self.node, name).is_none_or(|it| it == "auto" || it.is_empty());
        names.iter().all(|name| is_readable(name) || self.get(name, PercentOf::Width).is_some())
    }
}

/// `None` if the element is not a shape.
pub(super) fn outline(lengths: Lengths, budget: &Budget) -> Result<Option<ParsedShape>> {
    let outline = parsed(lengths);
    let count = outline.as_ref().map_or(0, |it| it.path.len());
    if count >= SEGMENT_LIMIT {
        return Err(ReadError::new(format_args!(
            "a path has more than the limit of {SEGMENT_LIMIT} segments; break it apart"
        )));
    }
    budget.spend(Budget::SEGMENT / 2 * count)?;
    Ok(outline)
}

/// It stops reading a path once that is over the limit.
fn parsed(lengths: Lengths) -> Option<ParsedShape> {
    let text = |name| attribute(lengths.node, name).unwrap_or_default();
    let ellipse = |radii: Vec2| {
        let axes = [Vec2::RIGHT * radii.x, Vec2::UP * radii.y];
        Path::ellipse(lengths.point("cx", "cy"), axes, 0.0, 360.0)
    };
    let (path, names): (_, &[&str]) = match name(lengths.node) {
        "path" => return Some(path_data(text("d"))),
        "polyline" => return Some(polyline(text("points"), PathBuilder::lift)),
        "polygon" => return Some(polyline(text("points"), PathBuilder::close)),
        "line" => {
            let ends = [lengths.point("x1", "y1"), lengths.point("x2", "y2")];
            (Some(Path::polyline(&ends)), &["x1", "y1", "x2", "y2"])
        }
        "circle" => {
            let radius = lengths.get("r", PercentOf::Diagonal).filter(|&radius| radius > 0.0);
            (radius.map(|radius| ellipse(Vec2::new(radius, radius))), &["cx", "cy", "r"])
        }
        "ellipse" => (lengths.radii().map(ellipse), &["cx", "cy", "rx", "ry"]),
        "rect" => (rectangle(lengths), &["x", "y", "width", "height"]),
        _ => return None,
    };
    Some(match path {
        _ if !lengths.are_readable(names) => ParsedShape { path: Path::default(), has_fault: true },
        path => ParsedShape { path: path.unwrap_or_default(), has_fault: false },
    })
}

fn rectangle(lengths: Lengths) -> Option<Path> {
    let (min, size) = (lengths.point("x", "y"), lengths.point("width", "height").to_vec2());
    if size.x <= 0.0 || size.y <= 0.0 {
        return None;
    }
    let (max, radii) = (min + size, lengths.radii().unwrap_or_default());
    let radii = Vec2::new(radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0));
    let (x, y) = (Vec2::RIGHT * radii.x, Vec2::UP * radii.y);
    let mut pen = PathBuilder::default();
    pen.move_to(min + x);
    for (corner, before, after) in [
        (Point::new(max.x, min.y), -x, y),
        (max, -y, -x),
        (Point::new(min.x, max.y), x, -y),
        (min, y, x),
    ] {
        if pen.at.direction_to(corner + before).is_ok() {
            pen.line_to(corner + before);
        }
        pen.arc_to(
            corner + after,
            ArcParameters { radii, angle: 0.0, is_large: false, is_positive: true },
        );
    }
    pen.close();
    Some(pen.path)
}

fn polyline(text: &str, finish: fn(&mut PathBuilder)) -> ParsedShape {
    let mut points = PointsParser::from(text).map(|(x, y)| Point::new(x, y));
    let mut pen = PathBuilder::default();
    if let Some(first) = points.next() {
        pen.move_to(first);
        for point in points {
            if pen.is_full() {
                break;
            }
            pen.line_to(point);
        }
        finish(&mut pen);
    }
    // The parser stops in silence, as at the `NaN` or `undefined` that a script may write.
    let has_fault =
        text.contains(|it: char| !it.is_whitespace() && !"0123456789+-.,eE".contains(it));
    ParsedShape { path: pen.path, has_fault }
}

fn path_data(text: &str) -> ParsedShape {
    let (mut pen, mut has_fault) = (PathBuilder::default(), false);
    // The last control point, if the segment before was a cubic or a quadratic.
    let (mut cubic, mut quadratic) = (None, None);
    for segment in PathParser::from(text) {
        let Ok(segment) = segment else {
            has_fault = text.trim() != "none";
            break;
        };
        if pen.is_full() {
            break;
        }
        let from = pen.at;
        let base = if segment.is_abs() { Point::ORIGIN } else { from };
        let at = |x, y| base + Vec2::new(x, y);
        let mirrored = |control: Option<Point>| control.map_or(from, |it| from + (from - it));
        let (last_cubic, last_quadratic) = (cubic.take(), quadratic.take());
        match segment {
            PathCommand::MoveTo { x, y, .. } => pen.move_to(at(x, y)),
            PathCommand::LineTo { x, y, .. } => pen.line_to(at(x, y)),
            PathCommand::HorizontalLineTo { x, .. } => pen.line_to(Point::new(base.x + x, from.y)),
            PathCommand::VerticalLineTo { y, .. } => pen.line_to(Point::new(from.x, base.y + y)),
            PathCommand::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                pen.curve_to(at(x1, y1), *cubic.insert(at(x2, y2)), at(x, y));
            }
            PathCommand::SmoothCurveTo { x2, y2, x, y, .. } => {
                pen.curve_to(mirrored(last_cubic), *cubic.insert(at(x2, y2)), at(x, y));
            }
            PathCommand::Quadratic { x1, y1, x, y, .. } => {
                pen.quadratic_to(*quadratic.insert(at(x1, y1)), at(x, y));
            }
            PathCommand::SmoothQuadratic { x, y, .. } => {
                pen.quadratic_to(*quadratic.insert(mirrored(last_quadratic)), at(x, y));
            }
            PathCommand::EllipticalArc {
                rx, ry, x_axis_rotation, large_arc, sweep, x, y, ..
            } => {
                let (radii, angle) = (Vec2::new(rx.abs(), ry.abs()), x_axis_rotation);
                pen.arc_to(
                    at(x, y),
                    ArcParameters { radii, angle, is_large: large_arc, is_positive: sweep },
                );
            }
            PathCommand::ClosePath { .. } => pen.close(),
        }
    }
    pen.lift();
    ParsedShape { path: pen.path, has_fault }
}

/// What path data says of an arc, besides its ends.
struct ArcParameters {
    radii: Vec2,
    angle: f64,
    is_large: bool,
    /// Whether it turns from +x towards +y.
    is_positive: bool,
}

/// Builds a path a command at a time.
#[derive(Default)]
struct PathBuilder {
    path: Path,
    subpath: Vec<PathSegment>,
    start: Point,
    at: Point,
    /// Whether the subpath has had a segment of no length, which alone makes a dot.
    has_touched: bool,
    /// How many segments the finished subpaths have.
    finished: usize,
}

impl PathBuilder {
    fn is_full(&self) -> bool {
        self.finished + self.subpath.len() >= SEGMENT_LIMIT
    }

    fn lift(&mut self) {
        if std::mem::take(&mut self.has_touched) && self.subpath.is_empty() {
            self.subpath.push(PathSegment::line(self.at, self.at));
        }
        self.finished += self.subpath.len();
        self.path.add(std::mem::take(&mut self.subpath));
    }

    fn move_to(&mut self, point: Point) {
        self.lift();
        (self.start, self.at) = (point, point);
    }

    fn push(&mut self, segment: PathSegment) {
        self.subpath.push(segment);
        self.at = segment.end;
    }

    fn line_to(&mut self, end: Point) {
        if end == self.at {
            self.has_touched = true;
        } else {
            self.push(PathSegment::line(self.at, end));
        }
    }

    fn curve_to(&mut self, p: Point, q: Point, end: Point) {
        self.push(PathSegment::bezier([self.at, p, q, end]));
    }

    fn quadratic_to(&mut self, control: Point, end: Point) {
        self.curve_to(self.at.towards(control, 2.0 / 3.0), end.towards(control, 2.0 / 3.0), end);
    }

    /// The arc is a circular one of radius 1, seen through the ellipse's own axes.
    fn arc_to(
        &mut self,
        end: Point,
        ArcParameters { radii, angle, is_large, is_positive }: ArcParameters,
    ) {
        if end == self.at {
            return;
        } else if radii.x == 0.0 || radii.y == 0.0 {
            return self.line_to(end);
        }
        let (x, chord) = (Vec2::polar(angle), end - self.at);
        let chord = Vec2::new(chord.dot(x) / radii.x, x.cross(chord) / radii.y);
        // Radii that are too small to span the chord grow until they do.
        let half_sweep = (chord.length() / 2.0).min(1.0).asin();
        let half_sweep = if is_large { std::f64::consts::PI - half_sweep } else { half_sweep };
        let bulge = (half_sweep / 2.0).tan() * if is_positive { 1.0 } else { -1.0 };
        if radii.x == radii.y {
            return self.push(PathSegment::bulged(self.at, end, bulge));
        }
        let axes = Transform::affine([x * radii.x, x.left() * radii.y], self.at);
        let arc = Path::of([PathSegment::bulged(Point::ORIGIN, chord.to_point(), bulge)]);
        self.subpath.extend(arc.transformed(axes).segments());
        self.end_at(end);
    }

    /// Takes out the rounding error in the end of the last segment.
    fn end_at(&mut self, end: Point) {
        self.at = end;
        if let Some(last) = self.subpath.last_mut() {
            last.end = end;
        }
    }

    fn close(&mut self) {
        // Relative commands that were meant to come back to the start miss it by rounding.
        if self.at.direction_to(self.start).is_err() {
            self.end_at(self.start);
        } else {
            self.line_to(self.start);
        }
        self.lift();
    }
}
