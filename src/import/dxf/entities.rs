//! The entities that are only lines and curves.

use super::projection::Projection;
use super::record::DxfRecord;
use super::spline::Spline;
use super::walk::{DxfWalk, EntityContext, normal};
use crate::geometry::{Circle, Closure, Point, tolerance};
use crate::import::vector::{Budget, FillRule, Path, PathSegment, Result};

/// A polyline's flags.
const CLOSED: i64 = 1;
const IN_SPACE: i64 = 8;
const MESH: i64 = 16 | 64;
/// The flag of a vertex that only steers a fitted curve.
const CONTROL_POINT: i64 = 16;
/// A multi-line's flag.
const MLINE_CLOSED: i64 = 2;

/// An ellipse that turns less than this many degrees was meant to be whole: files round 2π.
const LEAST_SWEEP: f64 = 1e-3;

impl DxfWalk<'_> {
    pub(super) fn outline(
        &mut self,
        entity: DxfRecord,
        vertices: &[DxfRecord],
        place: &EntityContext,
    ) -> Result<()> {
        let (frame, object) = (place.frame, place.object_frame(entity));
        let at = |code| entity.vector(code).unwrap_or_default();
        // Before R11, the height of an entity's plane had a code of its own.
        let plane = object.plane(entity.number(38).unwrap_or(at(10).z()));
        let circle = Circle::new(at(10).flat(), entity.real(40).abs());
        let path = match entity.kind() {
            "LINE" | "3DLINE" => Path::polyline(&[10, 11].map(|code| frame.point(at(code)))),
            "CIRCLE" | "ARC" => {
                let is_whole = entity.kind() == "CIRCLE";
                let arc = if is_whole {
                    circle.whole()
                } else {
                    circle.arc(entity.real(50), entity.real(51))
                };
                Path::of((arc.length() > 0.0).then(|| PathSegment::arc(arc))).transformed(plane)
            }
            "ELLIPSE" => ellipse(entity, frame),
            "LWPOLYLINE" => {
                let vertices =
                    entity.split(10).map(|it| (it.point(10).unwrap_or_default(), it.real(42)));
                bulged(vertices, Closure::when(entity.has_flag(70, CLOSED))).transformed(plane)
            }
            "POLYLINE" if !entity.has_flag(70, MESH) => {
                let drawn = vertices
                    .iter()
                    .filter(|it| it.kind() == "VERTEX" && !it.has_flag(70, CONTROL_POINT));
                let vertices = drawn.map(|it| (it.vector(10).unwrap_or_default(), it.real(42)));
                let closure = Closure::when(entity.has_flag(70, CLOSED));
                if entity.has_flag(70, IN_SPACE) {
                    bulged(vertices.map(|(at, _)| (frame.point(at), 0.0)), closure)
                } else {
                    bulged(vertices.map(|(at, bulge)| (at.flat(), bulge)), closure)
                        .transformed(plane)
                }
            }
            "SPLINE" | "HELIX" => {
                // A helix is a spline with more data after it, under the same codes.
                let own = entity.split(100).find(|it| it.kind() == "AcDbSpline").unwrap_or(entity);
                let path = Spline::of_entity(own, frame).path(&self.canvas.budget)?;
                path.unwrap_or_else(|| {
                    self.canvas.leave_out("splines whose points or knots make no curve");
                    Path::default()
                })
            }
            "SOLID" | "TRACE" => {
                // The corners are stored in the shape of a Z.
                let corners = [10, 11, 13, 12].into_iter().filter_map(|code| entity.point(code));
                let path =
                    bulged(corners.map(|corner| (corner, 0.0)), Closure::Closed).transformed(plane);
                self.canvas.fill(&path, FillRule::EvenOdd, &place.source_style, 1.0, None)?;
                path
            }
            "3DFACE"
                if (11..=13)
                    .filter_map(|code| entity.vector(code))
                    .all(|it| it.z() == at(10).z()) =>
            {
                face(entity, frame)
            }
            "MLINE" => multi_line(entity, frame, &self.canvas.budget)?,
            _ => {
                self.leave_out(entity);
                return Ok(());
            }
        };
        self.draw(path, place)
    }
}

/// A polyline whose vertices each have the bulge of the segment that leaves them.
pub(super) fn bulged(mut vertices: impl Iterator<Item = (Point, f64)>, closure: Closure) -> Path {
    let Some(first) = vertices.next() else { return Path::default() };
    let (mut segments, mut last) = (Vec::new(), first);
    for next in vertices.chain(closure.is_closed().then_some(first)) {
        if next.0 != last.0 {
            segments.push(PathSegment::bulged(last.0, next.0, last.1));
        }
        last = next;
    }
    Path::of(segments).keeping_vertices()
}

fn ellipse(entity: DxfRecord, frame: Projection) -> Path {
    let major = entity.vector(11).unwrap_or_default();
    let minor = normal(entity).cross(major).unit().unwrap_or_default();
    let ratio = entity.number(40).unwrap_or(1.0);
    let axes = [frame.vector(major), frame.vector(minor) * (major.length() * ratio)];
    let [from, to] = [41, 42].map(|code| entity.real(code).to_degrees());
    let center = frame.point(entity.vector(10).unwrap_or_default());
    if tolerance::negligible(axes[0].length(), center.magnitude()) {
        return Path::default();
    }
    Path::ellipse(center, axes, from, sweep_between(from, to))
}

/// Counter-clockwise, in degrees. Equal angles give a whole turn.
pub(super) fn sweep_between(from: f64, to: f64) -> f64 {
    Some((to - from).rem_euclid(360.0))
        .filter(|it| (LEAST_SWEEP..360.0 - LEAST_SWEEP).contains(it))
        .unwrap_or(360.0)
}

/// The edges that its flags do not hide.
fn face(entity: DxfRecord, frame: Projection) -> Path {
    let corners: Vec<_> =
        (10..=13).filter_map(|code| entity.vector(code)).map(|it| frame.point(it)).collect();
    let mut path = Path::default();
    for (index, &start) in corners.iter().enumerate() {
        let end = corners[(index + 1) % corners.len()];
        if start != end && !entity.has_flag(70, 1 << index) {
            path.add(vec![PathSegment::line(start, end)]);
        }
    }
    path
}

/// At each vertex, each of its lines has an offset along the mitre.
fn multi_line(entity: DxfRecord, frame: Projection, budget: &Budget) -> Result<Path> {
    let mut lines: Vec<Vec<(Point, f64)>> = Vec::new();
    for vertex in entity.split(11) {
        let [at, mitre] = [11, 13].map(|code| vertex.vector(code).unwrap_or_default());
        for (index, line) in vertex.split(74).enumerate() {
            budget.spend(Budget::SEGMENT)?;
            lines.resize(lines.len().max(index + 1), Vec::new());
            lines[index].push((frame.point(at) + frame.vector(mitre) * line.real(41), 0.0));
        }
    }
    let mut path = Path::default();
    let closure = Closure::when(entity.has_flag(71, MLINE_CLOSED));
    for line in lines {
        path.subpaths.extend(bulged(line.into_iter(), closure).subpaths);
    }
    Ok(path)
}
