//! Dimensions and leaders. A dimension is drawn from the block that its program made for it, and
//! from its own points only if it has none.

use super::projection::Vec3;
use super::record::DxfRecord;
use super::spline::Spline;
use super::text::TextBlock;
use super::walk::{DxfWalk, EntityContext};
use crate::geometry::{Axis, Circle, Line, Point, Transform, Vec2};
use crate::import::vector::{Path, PathSegment, Result};

/// The bits of its flags that give the kind of a dimension, and the kinds.
const KIND: i64 = 0b111;
const ROTATED: i64 = 0;
const ALIGNED: i64 = 1;
const ANGLE_OF_LINES: i64 = 2;
const DIAMETER: i64 = 3;
const RADIUS: i64 = 4;
const ANGLE_OF_POINTS: i64 = 5;
const ORDINATE: i64 = 6;
/// The flag of an ordinate that measures x.
const OF_X: i64 = 64;

/// A setting of a dimension style: its group code, its header variable, and its default.
type Setting = (u16, &'static str, f64);
const SCALE: Setting = (40, "$DIMSCALE", 1.0);
const ARROW_SIZE: Setting = (41, "$DIMASZ", 2.5);
const TEXT_HEIGHT: Setting = (140, "$DIMTXT", 2.5);
const LENGTH_FACTOR: Setting = (144, "$DIMLFAC", 1.0);
const DECIMALS: Setting = (271, "$DIMDEC", 2.0);

/// What a dimension draws and measures.
#[derive(Default)]
struct DimensionParts {
    lines: Path,
    /// Each tip, with the direction in which it points.
    arrows: Vec<(Point, Vec2)>,
    value: f64,
    /// What stands before and after the value.
    symbols: [&'static str; 2],
    /// Where the text goes if the file does not say, and its direction.
    label: (Point, Vec2),
}

impl DxfWalk<'_> {
    pub(super) fn dimension(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let has_picture =
            |name: &&[u8]| self.document.block(name).is_some_and(|it| !it.entities.is_empty());
        if let Some(name) = entity.text(2).filter(has_picture) {
            let shift = place.object_frame(entity).vector(entity.vector(12).unwrap_or_default());
            return self.block(name, place.frame.shifted(shift), place);
        }
        let Some(measurement) = measure(entity).filter(|_| entity.kind() == "DIMENSION") else {
            self.leave_out(entity);
            return Ok(());
        };
        let DimensionParts { mut lines, arrows, value, symbols: [before, after], label } =
            measurement;
        let size = self.size(entity, ARROW_SIZE);
        arrows.into_iter().for_each(|(tip, heading)| {
            lines.subpaths.extend(arrowhead(tip, heading, size).subpaths)
        });
        let plane = place.frame.plane(0.0);
        self.draw(lines.transformed(plane), place)?;

        let factor = if after.is_empty() { self.setting(entity, LENGTH_FACTOR).abs() } else { 1.0 };
        let power = 10_f64.powf(self.setting(entity, DECIMALS).clamp(0.0, 8.0).round());
        let value = format!("{before}{}{after}", (value * factor * power).round() / power);
        let text =
            self.document.string(entity.text(1).filter(|it| !it.is_empty()).unwrap_or(b"<>"));
        let height = self.size(entity, TEXT_HEIGHT);
        let along = if (label.1.angle() + 89.9) % 360.0 < 180.0 { label.1 } else { -label.1 };
        let middle = entity
            .point(11)
            .filter(|&it| it != Point::ORIGIN)
            .unwrap_or(label.0 + along.left() * height);
        let text = &text.replacen("<>", &value, 4);
        let block =
            TextBlock { text, height, width: 0.0, anchor: Vec2::new(0.5, 0.5), spacing: 1.0 };
        self.text_block(&block, Transform::affine([along, along.left()], middle).then(plane), place)
    }

    pub(super) fn leader(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let points: Vec<_> = entity.vectors(10).map(Vec3::flat).collect();
        let size = if entity.number(71) == Some(0.0) { 0.0 } else { self.size(entity, ARROW_SIZE) };
        let line = match entity.integer(72) {
            1 => Spline { fit_points: points, ..Spline::default() }.path(&self.canvas.budget)?,
            _ => Some(Path::polyline(&points)),
        };
        self.pointer(line.unwrap_or_default(), size, place)
    }

    /// Its context data hold the text or the block, then the leaders, each with its lines.
    pub(super) fn multileader(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let context = entity.from(300).before(301);
        let content = context.before(302);
        for leader in context.split(302) {
            let own = leader.before(304);
            let mut landing = Vec::from_iter(own.point(10));
            let reach =
                own.point(11).map(|it| it.to_vec2() * own.real(40)).filter(|it| it.length() > 0.0);
            landing.extend(own.point(10).zip(reach).map(|(knee, reach)| knee + reach));
            for line in leader.split(304) {
                let points =
                    line.before(305).vectors(10).map(Vec3::flat).chain(landing.iter().copied());
                self.pointer(
                    Path::polyline(&points.collect::<Vec<_>>()),
                    content.real(140),
                    place,
                )?;
            }
        }
        if let Some(name) = content.text(341).and_then(|handle| self.document.block_name(handle)) {
            let frame = place.frame.at(content.vector(15).unwrap_or_default());
            let factors = content.vector(16).map_or([1.0; 3], |it| it.0);
            self.block(name, frame.turned(content.real(46).to_degrees()).scaled(factors), place)?;
        }
        let Some(text) = content.text(304) else { return Ok(()) };
        let block = TextBlock {
            text: &self.document.string(text),
            height: content.real(41),
            width: content.real(43),
            anchor: Vec2::new((content.integer(171).clamp(1, 3) - 1) as f64 / 2.0, 0.0),
            spacing: 1.0,
        };
        let angle = content.point(13).unwrap_or_default().to_vec2().angle();
        let frame = place.frame.at(content.vector(12).unwrap_or_default()).turned(angle);
        self.text_block(&block, frame.plane(0.0), place)
    }

    /// A line with an arrowhead at its start.
    fn pointer(&mut self, mut line: Path, size: f64, place: &EntityContext) -> Result<()> {
        let head =
            line.segments().next().map(|first| arrowhead(first.start, -first.heading(), size));
        line.subpaths.extend(head.unwrap_or_default().subpaths);
        self.draw(line.transformed(place.frame.plane(0.0)), place)
    }

    fn size(&self, entity: DxfRecord, setting: Setting) -> f64 {
        self.setting(entity, setting)
            * Some(self.setting(entity, SCALE)).filter(|&it| it > 0.0).unwrap_or(1.0)
    }

    /// The entity's own, or else its style's, or else the drawing's.
    fn setting(&self, entity: DxfRecord, (code, variable, default): Setting) -> f64 {
        // Its own are pairs of a code and a value, between braces.
        let overrides = entity.data_of("ACAD").from(1002).0.get(1..).unwrap_or_default();
        let own = overrides.chunks_exact(2).find(|it| it[0].number() == Some(code.into()));
        let style = || self.document.entry("DIMSTYLE", entity.text(3)?)?.number(code);
        let drawing = || self.document.variable(variable)?.0.get(1)?.number();
        own.and_then(|it| it[1].number()).or_else(style).or_else(drawing).unwrap_or(default)
    }
}

fn arrowhead(tip: Point, heading: Vec2, size: f64) -> Path {
    if size <= 0.0 || heading.length() == 0.0 {
        return Path::default();
    }
    let length = heading * (size / heading.length());
    let (back, side) = (tip - length, length.left() / 6.0);
    Path::polyline(&[tip, back + side, back - side, tip])
}

fn measure(entity: DxfRecord) -> Option<DimensionParts> {
    let at = |code| entity.point(code).unwrap_or_default();
    let through = |from, to| Line::new(at(from), at(to)).extended().ok();
    match entity.integer(70) & KIND {
        ROTATED => Some(linear([at(13), at(14)], Axis::new(at(10), Vec2::polar(entity.real(50))))),
        ALIGNED => Some(linear([at(13), at(14)], Axis::new(at(10), through(13, 14)?.direction))),
        kind @ (DIAMETER | RADIUS) => {
            let mut measurement = linear([at(10), at(15)], through(10, 15)?);
            measurement.symbols[0] = if kind == RADIUS { "R" } else { "Ø" };
            measurement.arrows.drain(..usize::from(kind == RADIUS));
            Some(measurement)
        }
        ANGLE_OF_LINES => {
            let sides = [through(13, 14)?, through(15, 10)?];
            let rays = sides.map(|it| [it.direction, -it.direction]);
            angular(sides[0].crossing(sides[1]).ok()?, rays.as_flattened(), at(16))
        }
        ANGLE_OF_POINTS => angular(at(15), &[at(13) - at(15), at(14) - at(15)], at(10)),
        ORDINATE => {
            let Vec2 { x, y } = at(13) - at(10);
            Some(DimensionParts {
                lines: Path::polyline(&[at(13), at(14)]),
                value: if entity.has_flag(70, OF_X) { x.abs() } else { y.abs() },
                label: (at(14), through(13, 14)?.direction),
                ..DimensionParts::default()
            })
        }
        _ => None,
    }
}

fn linear(points: [Point; 2], axis: Axis) -> DimensionParts {
    let [from, to] = points.map(|point| axis.projection(point));
    let mut lines = Path::polyline(&[from, to]);
    for (point, foot) in points.into_iter().zip([from, to]) {
        lines.add(Vec::from_iter(
            point.direction_to(foot).is_ok().then(|| PathSegment::line(point, foot)),
        ));
    }
    DimensionParts {
        lines,
        arrows: vec![(from, from - to), (to, to - from)],
        value: from.distance(to),
        symbols: [""; 2],
        label: (from.middle(to), axis.direction),
    }
}

/// The arc through `point`, between the nearest of the `rays` from `vertex` on each side of it.
fn angular(vertex: Point, rays: &[Vec2], point: Point) -> Option<DimensionParts> {
    let circle = Circle::new(vertex, vertex.distance(point));
    let turns = || rays.iter().map(|ray| (ray.angle() - circle.angle_of(point)).rem_euclid(360.0));
    let [from, to] = [turns().reduce(f64::max)?, turns().reduce(f64::min)?]
        .map(|it| it + circle.angle_of(point));
    let arc = circle.arc(from, to);
    let onward = |angle| Vec2::polar(angle).left();
    Some(DimensionParts {
        lines: Path::of([PathSegment::arc(arc)]),
        arrows: vec![(circle.at(from), -onward(from)), (circle.at(to), onward(to))],
        value: arc.sweep,
        symbols: ["", "°"],
        label: (arc.along(0.5), onward(from + arc.sweep / 2.0)),
    })
}
