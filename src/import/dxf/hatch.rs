//! HATCH: a pattern gives its lines, and a solid fill its outline.

use super::entities::{bulged, sweep_between};
use super::record::DxfRecord;
use super::spline::Spline;
use super::walk::{DxfWalk, EntityContext};
use crate::geometry::{Closure, Point, Transform, Vec2, tolerance};
use crate::import::vector::{
    Budget, FillArea, FillRule, Graphic, LineFamily, Path, PathSegment, Result,
};

/// A hatch's flag.
const SOLID_FILL: i64 = 1;

/// A boundary's flags.
const EXTERNAL: i64 = 1;
const POLYLINE: i64 = 2;
const OUTERMOST: i64 = 16;

/// The most lines and dashes of one hatch. So many would be a blot, whatever the scale.
const MOST_LINES: f64 = 400_000.0;

/// The spacing of the pattern ANSI31, in a drawing in inches.
const STANDARD_SPACING: f64 = 0.125;

impl DxfWalk<'_> {
    pub(super) fn hatch(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let plane = place.object_frame(entity).plane(entity.before(91).real(30));
        let boundary = boundary(entity, &self.canvas.budget)?.transformed(plane);
        if entity.has_flag(70, SOLID_FILL) {
            if entity.integer(450) == 1 {
                self.canvas.leave_out("gradients");
            }
            self.canvas.fill(&boundary, FillRule::EvenOdd, &place.source_style, 1.0, None)?;
            return self.draw(boundary, place);
        }
        let area = FillArea::inside(&boundary, FillRule::EvenOdd, &self.canvas.budget)?;
        let Some(bounds) = area.bounds() else { return Ok(()) };
        let families = self.pattern(entity.from(75), plane);
        let count: f64 = families.iter().map(|family| family.count(bounds)).sum();
        if count.is_nan() || count > MOST_LINES {
            self.canvas.leave_out("hatch patterns too dense to draw, of which the outline is kept");
            return self.draw(boundary, place);
        }
        let mut lines = Path::default();
        for family in families {
            family.fill(&area, &mut lines, &self.canvas.budget)?;
        }
        self.canvas.draw(Graphic::Hatch(lines), &place.source_style, None)
    }

    /// The lines of a pattern are stored with its angle and its scale already applied.
    fn pattern(&mut self, pattern: DxfRecord, plane: Transform) -> Vec<LineFamily> {
        let pair = |line: DxfRecord, x| Vec2::new(line.real(x), line.real(x + 1));
        let own = pattern.split(53).map(|line| LineFamily {
            origin: pair(line, 43).to_point(),
            offset: pair(line, 45),
            along: Vec2::polar(line.real(53)),
            dashes: line.numbers(49).collect(),
        });
        let mut families: Vec<_> = own.collect();
        if families.is_empty() {
            // LibreCAD and QCAD store only a pattern's name.
            self.canvas.warn(
                "names hatch patterns that it does not define; they are drawn as plain lines",
            );
            let is_metric =
                self.document.variable("$MEASUREMENT").is_none_or(|it| it.integer(70) == 1);
            let spacing = STANDARD_SPACING * if is_metric { 25.4 } else { 1.0 };
            let scale = pattern.number(41).filter(|&scale| scale > 0.0).unwrap_or(1.0);
            let family = LineFamily::solid(45.0 + pattern.real(52), spacing * scale);
            families.push(LineFamily { origin: Point::ORIGIN, ..family });
        }
        for LineFamily { origin, offset, along, .. } in &mut families {
            (*origin, *offset, *along) =
                (plane.point(*origin), plane.vector(*offset), plane.vector(*along));
        }
        families
    }
}

/// The closed outlines, less the islands that the hatch's style ignores.
fn boundary(entity: DxfRecord, budget: &Budget) -> Result<Path> {
    let loops: Vec<_> = entity.before(75).split(92).collect();
    let wanted = match entity.integer(75) {
        1 => EXTERNAL | OUTERMOST,
        2 => EXTERNAL,
        _ => 0,
    };
    // Some programs flag no loop as the outer one.
    let takes_all = !loops.iter().any(|it| it.has_flag(92, EXTERNAL & wanted));
    let mut path = Path::default();
    for outline in loops.into_iter().filter(|it| takes_all || it.has_flag(92, wanted)) {
        if outline.has_flag(92, POLYLINE) {
            let vertices =
                outline.split(10).map(|it| (it.point(10).unwrap_or_default(), it.real(42)));
            path.subpaths.extend(bulged(vertices, Closure::Closed).subpaths);
        } else {
            let edges = outline.split(72).map(|it| edge(it, budget)).collect::<Result<Vec<_>>>()?;
            path.subpaths
                .extend(loops_of(edges.into_iter().flat_map(|it| it.subpaths).collect(), budget)?);
        }
    }
    Ok(path)
}

fn edge(edge: DxfRecord, budget: &Budget) -> Result<Path> {
    let at = |code| edge.point(code).unwrap_or_default();
    // A clockwise arc has its angles measured clockwise too.
    let sense = if edge.number(73) == Some(0.0) { -1.0 } else { 1.0 };
    let arc = |major: Vec2, ratio: f64| {
        let parameter = |Vec2 { x, y }| Vec2::new(x, y / ratio).angle();
        let [from, to] = [50, 51].map(|code| parameter(Vec2::polar(edge.real(code))));
        Path::ellipse(
            at(10),
            [major, major.left() * (ratio * sense)],
            from,
            sweep_between(from, to),
        )
    };
    Ok(match edge.integer(72) {
        1 => Path::polyline(&[at(10), at(11)]),
        2 if edge.real(40) != 0.0 => arc(Vec2::RIGHT * edge.real(40), 1.0),
        3 if edge.real(40) != 0.0 => arc(at(11).to_vec2(), edge.real(40)),
        4 => {
            let points = |code| edge.vectors(code).map(|it| it.flat()).collect();
            let spline = Spline {
                degree: edge.integer(94) as usize,
                knots: edge.numbers(40).collect(),
                controls: points(10),
                weights: edge.numbers(42).collect(),
                fit_points: points(11),
                tangents: [12, 13].map(|code| edge.point(code).map(Point::to_vec2)),
                is_closed: false,
            };
            spline.path(budget)?.unwrap_or_default()
        }
        _ => Path::default(),
    })
}

/// Edges come in any order and either direction, and may leave small gaps.
fn loops_of(mut edges: Vec<Vec<PathSegment>>, budget: &Budget) -> Result<Vec<Vec<PathSegment>>> {
    let end = |run: &[PathSegment]| run[run.len() - 1].end;
    let mut loops = Vec::new();
    edges.reverse();
    while let Some(mut run) = edges.pop() {
        loop {
            let at = end(&run);
            let gap = |edge: &[PathSegment]| at.distance(edge[0].start).min(at.distance(end(edge)));
            let slack = tolerance::MEASURING * at.distance(run[run.len() - 1].at(0.5));
            let next = match edges.last() {
                Some(next) if gap(next) <= slack => Some(edges.len() - 1),
                _ => {
                    budget.spend(edges.len())?;
                    let nearest =
                        (0..edges.len()).min_by(|&a, &b| gap(&edges[a]).total_cmp(&gap(&edges[b])));
                    nearest.filter(|&index| gap(&edges[index]) < at.distance(run[0].start))
                }
            };
            let mut edge = next.map_or_else(Vec::new, |index| edges.remove(index));
            if edge.first().is_some_and(|first| at.distance(first.start) > gap(&edge)) {
                edge = edge.into_iter().rev().map(PathSegment::reversed).collect();
            }
            let onward = edge.first().unwrap_or(&run[0]).start;
            match run.last_mut() {
                Some(last) if at.distance(onward) <= slack => last.end = onward,
                _ => run.push(PathSegment::line(at, onward)),
            }
            if edge.is_empty() {
                break;
            }
            run.append(&mut edge);
        }
        loops.push(run);
    }
    Ok(loops)
}
