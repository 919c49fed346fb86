//! Arrowheads and the other markers at the ends and corners of a path.

use svgtypes::Angle;

use super::viewport::PercentOf;
use super::walk::{SvgContext, SvgWalk};
use super::{attribute, name};
use crate::geometry::{Point, Transform, Vec2};
use crate::import::vector::{Path, PathSegment, Result};

/// The indices of a style's markers.
const START: usize = 0;
const MIDDLE: usize = 1;
const END: usize = 2;

impl<'a> SvgWalk<'a, '_, '_> {
    /// `path` is in the user units of `context`.
    pub(super) fn markers(&mut self, path: &Path, context: &SvgContext<'a>) -> Result<()> {
        let vertices: Vec<_> = path.subpaths.iter().flat_map(|subpath| vertices(subpath)).collect();
        for (index, &(point, heading)) in vertices.iter().enumerate() {
            let which = match index {
                0 => START,
                _ if index + 1 == vertices.len() => END,
                _ => MIDDLE,
            };
            self.marker(which, point, heading, context)?;
        }
        Ok(())
    }

    fn marker(
        &mut self,
        which: usize,
        point: Point,
        heading: f64,
        user: &SvgContext<'a>,
    ) -> Result<()> {
        let marker = user.style.markers[which].and_then(|id| self.by_id(id));
        let Some(marker) = marker.filter(|&it| name(it) == "marker") else { return Ok(()) };
        let Some(mut context) = self.enter_definition(marker, user)? else { return Ok(()) };
        // A marker that the root's style gives to every path would go on itself without end.
        context.style.markers = [None; 3];
        let angle = match attribute(marker, "orient").unwrap_or("0") {
            "auto-start-reverse" if which == START => heading + 180.0,
            "auto" | "auto-start-reverse" => heading,
            fixed => fixed.parse::<Angle>().map_or(0.0, |angle| angle.to_degrees()),
        };
        let scale = match attribute(marker, "markerUnits") {
            Some("userSpaceOnUse") => 1.0,
            _ => user.style.stroke_width,
        };
        let lengths = context.lengths(marker);
        let side = |name, axis| lengths.get(name, axis).unwrap_or(3.0);
        let size = Vec2::new(
            side("markerWidth", PercentOf::Width),
            side("markerHeight", PercentOf::Height),
        );
        let tip = context.viewport.inside(marker, size).1.point(lengths.point("refX", "refY"));
        let along = Vec2::polar(angle) * scale;
        context.apply(
            Transform::shift(-tip.to_vec2()).then(Transform::affine([along, along.left()], point)),
        );
        self.viewport(marker, size, context)
    }
}

/// Each end and corner, with the direction of the path there in degrees.
fn vertices(subpath: &[PathSegment]) -> impl Iterator<Item = (Point, f64)> {
    let (first, last) = (&subpath[0], &subpath[subpath.len() - 1]);
    let is_closed = first.start == last.end;
    (0..=subpath.len()).map(move |index| {
        let before = index.checked_sub(1).map(|it| &subpath[it]).or(is_closed.then_some(last));
        let after = subpath.get(index).or(is_closed.then_some(first));
        let headings = [before.map(|it| -it.reversed().heading()), after.map(PathSegment::heading)];
        let units = headings.into_iter().flatten().map(|heading| Vec2::polar(heading.angle()));
        let mean = units.fold(Vec2::default(), |sum, unit| sum + unit);
        (subpath.get(index).map_or(last.end, |it| it.start), mean.angle())
    })
}
