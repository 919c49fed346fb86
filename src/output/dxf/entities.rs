//! Shapes as DXF entities. Dimensions and hatching go out as the lines and text they are drawn with,
//! so that every program shows what the plotter would.

use hp_gl::Model;

use super::skeleton::{MODEL_SPACE, line_type};
use super::{DXF_APPLICATION, Dxf};
use crate::geometry::{Circle, Contour, Curve, Point, Shape, Text, Vec2, fit_arcs, tolerance};
use crate::output::mapping::Mapping;
use crate::output::style::{colour, line_style};
use crate::output::{Options, RenderJob};
use crate::{Entity, LineStyle};

/// A polyline's flags.
const CLOSED: u8 = 1;
const DASHES_RUN_ON: u8 = 128;
/// A spline's flag.
const PLANAR: u8 = 8;
/// A text's alignment: stretched between two points, whatever the reader's font.
const FIT: u8 = 5;

pub(super) fn write(dxf: &mut Dxf, entity: &Entity, layer: &str, mapping: Mapping, job: RenderJob) {
    let mut writer =
        EntityWriter { dxf, entity, layer, mapping, options: job.options, owes_pen: false };
    match &entity.shape {
        shape @ (Shape::Text(_) | Shape::Dimension(_)) if job.options.text_as_strokes => {
            shape.strokes(f64::INFINITY, &mut |points| writer.stroke(points));
        }
        Shape::Curve(curve) if job.options.splines_as_arcs => {
            // The tolerance holds both at true size and as the file is scaled.
            let unit = job.drawing.units.millimetres() * mapping.scale.max(1.0);
            writer.arcs(curve, tolerance::ARC_FIT_MM / unit);
        }
        Shape::Line(line) => writer.stroke(&[line.start, line.end]),
        Shape::Circle(circle) => writer.circle("CIRCLE", *circle),
        Shape::Arc(arc) if arc.sweep.abs() >= 360.0 => writer.circle("CIRCLE", arc.circle),
        // Many readers take an arc with equal angles for a whole circle.
        Shape::Arc(arc) if arc.sweep.abs() < 1e-8 => {
            writer.stroke(&[arc.along(0.0), arc.along(1.0)])
        }
        Shape::Arc(arc) => {
            let (from, to) = arc.angles();
            let [from, to] = [from, to].map(|angle| writer.angle(angle));
            writer.circle("ARC", arc.circle);
            writer.dxf.class("AcDbArc").number(50, from).number(51, to);
        }
        Shape::Polyline(points) => writer.stroke(points),
        Shape::Curve(curve) => writer.spline(curve),
        Shape::Text(text) => text.lines().for_each(|line| writer.text(&line)),
        Shape::Dimension(dimension) => {
            dimension.lines(&mut |points| writer.stroke(points));
            dimension.text().lines().for_each(|line| writer.text(&line));
        }
        Shape::Contour(_) | Shape::Region(_) => {
            entity.shape.contours().iter().for_each(|contour| writer.contour(contour));
        }
        Shape::Hatch(lines) => lines.iter().for_each(|line| writer.stroke(&[line.start, line.end])),
    }
    writer.finish();
}

/// Whether a reader could not tell the entity's pen from its colour and its layer, or would take
/// its `POINT` for a marker that is not drawn.
pub(super) fn states_pen(entity: &Entity, options: &Options) -> bool {
    let starts_with_number = |name: &str| {
        name.trim_start_matches([' ', '0']).starts_with(|it: char| it.is_ascii_digit())
    };
    entity.pen > Model::hp7475a().pens
        || entity.layer.as_deref().is_some_and(starts_with_number)
        || options.pen_colours.contains_key(&entity.pen)
        || matches!(&entity.shape, Shape::Polyline(points) if points.len() == 1)
}

struct EntityWriter<'a, 'out> {
    dxf: &'a mut Dxf<'out>,
    entity: &'a Entity,
    layer: &'a str,
    mapping: Mapping,
    options: &'a Options,
    /// Whether the last DXF entity has yet to get the extended data that gives its pen.
    owes_pen: bool,
}

impl EntityWriter<'_, '_> {
    fn finish(&mut self) {
        if std::mem::take(&mut self.owes_pen) {
            self.dxf.pair(1001, DXF_APPLICATION).integer(1070, self.entity.pen);
        }
    }

    fn start(&mut self, kind: &str, class: &str) {
        self.finish();
        self.owes_pen = states_pen(self.entity, self.options);
        self.dxf.record(kind, MODEL_SPACE).class("AcDbEntity").pair(8, self.layer);
        let style = line_style(self.entity);
        if style != LineStyle::Solid {
            self.dxf.pair(6, line_type(style));
        }
        let Options { pen_colours, pen_widths, .. } = self.options;
        if let Some(&rgb @ [red, green, blue]) = pen_colours.get(&self.entity.pen) {
            self.dxf.integer(62, nearest_index(rgb));
            self.dxf.integer(420, u32::from_be_bytes([0, red, green, blue]));
        } else if self.entity.pen != 1 {
            // Every layer has the first pen's colour.
            self.dxf.integer(62, colour(self.entity.pen).index);
        }
        if let Some(&width) = pen_widths.get(&self.entity.pen) {
            self.dxf.integer(370, line_weight(width));
        }
        self.dxf.class(class);
    }

    fn stroke(&mut self, points: &[Point]) {
        match *points {
            [] => {}
            [dot] => {
                self.start("POINT", "AcDbPoint");
                self.point(10, dot);
            }
            [start, end] => {
                self.start("LINE", "AcDbLine");
                self.point(10, start);
                self.point(11, end);
            }
            [first, .., last] => {
                let is_closed = first == last && points.len() > 3;
                let corners = &points[..points.len() - usize::from(is_closed)];
                self.start_polyline(corners.len(), if is_closed { CLOSED } else { 0 });
                corners.iter().for_each(|&corner| self.point(10, corner));
            }
        }
    }

    fn start_polyline(&mut self, vertices: usize, flags: u8) {
        self.start("LWPOLYLINE", "AcDbPolyline");
        self.dxf.integer(90, vertices).integer(70, DASHES_RUN_ON | flags);
    }

    fn arcs(&mut self, curve: &Curve, tolerance: f64) {
        let contour = Contour::chain(curve.points()[0], fit_arcs(curve, tolerance));
        self.contour(&if curve.is_closed() { contour.closed_within(tolerance) } else { contour });
    }

    /// One polyline, in which each vertex has the bulge of the arc that starts there.
    fn contour(&mut self, contour: &Contour) {
        let vertices = contour.vertices();
        if let Some(circle) = contour.as_circle() {
            return self.circle("CIRCLE", circle);
        } else if let [dot] = vertices {
            return self.stroke(&[dot.point]);
        }
        self.start_polyline(vertices.len(), if contour.is_closed() { CLOSED } else { 0 });
        for vertex in vertices {
            self.point(10, vertex.point);
            if vertex.bulge != 0.0 {
                self.dxf.number(42, vertex.bulge);
            }
        }
    }

    fn circle(&mut self, kind: &str, circle: Circle) {
        self.start(kind, "AcDbCircle");
        self.point(10, circle.center);
        self.dxf.number(40, circle.radius * self.mapping.scale);
    }

    /// A chain of Béziers is exactly the cubic B-spline whose inner knots come in threes.
    fn spline(&mut self, curve: &Curve) {
        let (controls, pieces) = (curve.points(), curve.points().len() / 3);
        self.start("SPLINE", "AcDbSpline");
        self.dxf.number(210, 0.0).number(220, 0.0).number(230, 1.0);
        self.dxf.integer(70, PLANAR).integer(71, 3);
        self.dxf.integer(72, controls.len() + 4).integer(73, controls.len()).integer(74, 0);
        let inner = (0..=pieces).flat_map(|knot| [knot; 3]);
        for knot in [0].into_iter().chain(inner).chain([pieces]) {
            self.dxf.integer(40, knot);
        }
        for &control in controls {
            self.point(10, control);
            self.dxf.number(30, 0.0);
        }
    }

    fn text(&mut self, line: &Text) {
        if line.text.trim().is_empty() {
            return;
        }
        let angle = self.angle(line.angle);
        self.start("TEXT", "AcDbText");
        self.point(10, line.position);
        self.dxf.number(40, line.height * self.mapping.scale).pair(1, &literal(&line.text));
        self.dxf.number(50, angle).integer(72, FIT);
        self.point(11, line.position + Vec2::polar(line.angle) * line.width());
        self.dxf.class("AcDbText");
    }

    #[inline]
    fn point(&mut self, code: u16, point: Point) {
        self.dxf.point(code, self.mapping.point(point));
    }

    fn angle(&self, degrees: f64) -> f64 {
        let turned = degrees + self.mapping.rotation.degrees();
        if turned > 360.0 { turned - 360.0 } else { turned }
    }
}

/// The nearest of the seven basic colours of the AutoCAD Color Index, for readers that know no others.
fn nearest_index(rgb: [u8; 3]) -> u8 {
    match rgb.map(|level| level >= 0x80) {
        [true, false, false] => 1,
        [true, true, false] => 2,
        [false, true, false] => 3,
        [false, true, true] => 4,
        [false, false, true] => 5,
        [true, false, true] => 6,
        _ => 7,
    }
}

/// The nearest of the weights that DXF allows, in hundredths of a millimetre. 0 is a hairline.
fn line_weight(millimetres: f64) -> u8 {
    const WEIGHTS: [u8; 24] = [
        0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158,
        200, 211,
    ];
    // A laser's 0.001 inch must come out as the hairline.
    let hundredths = (millimetres * 100.0).min(255.0) as u8;
    WEIGHTS.into_iter().min_by_key(|weight| weight.abs_diff(hundredths)).unwrap_or(0)
}

/// `text` with everything escaped that DXF would take for a code: `%%c`, `%<field>%`, `^J`,
/// `\U+00D8` and the end of a line.
fn literal(text: &str) -> String {
    let has_percent_code = text.contains("%%") || text.contains("%<");
    let mut literal = String::new();
    for (at, letter) in text.char_indices() {
        match letter {
            '%' if has_percent_code => literal += "%%%",
            '^' => literal += "^ ",
            '\\' if text[at..].get(2..3) == Some("+") => literal += "\\U+005C",
            _ if letter.is_control() => literal.push(' '),
            _ => literal.push(letter),
        }
    }
    literal
}
