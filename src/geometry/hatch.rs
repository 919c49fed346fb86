//! Parallel lines that fill an outline. Inside and outside alternate at each edge, so holes stay clear.

use super::{Arc, Bounds, Circle, Line, NoSolution, Point, Shape, Transform, tolerance};

/// The lines at `angle` that fill `outline`, at whole multiples of `spacing` from the origin so that
/// neighbouring areas match. There are at most `most` of them.
pub(crate) fn hatch(
    outline: &[Shape],
    angle: f64,
    spacing: f64,
    most: usize,
) -> Result<Vec<Line>, NoSolution> {
    let bounds = outline
        .iter()
        .filter_map(Shape::bounds)
        .reduce(Bounds::union)
        .ok_or(NoSolution::NoOutline)?;
    let size = bounds.size().length();
    if let Some(end) = loose_end(outline, tolerance::JOINED * size) {
        return Err(NoSolution::OpenOutline(end));
    }
    // Turned so that the hatching is horizontal.
    let level = Transform::rotation(Point::ORIGIN, -angle);
    let mut scan = Scan {
        spacing,
        slack: tolerance::JOINED * size,
        room: 2.0 * most as f64,
        crossings: Vec::new(),
    };
    for shape in outline.iter().filter_map(|shape| shape.transformed(level)) {
        match shape {
            Shape::Circle(circle) => scan.arc(circle.whole()),
            Shape::Arc(arc) => scan.arc(arc),
            other => other.strokes(tolerance::MEASURING * size, &mut |points| {
                points.windows(2).for_each(|ends| scan.line(Line::new(ends[0], ends[1])));
            }),
        }
    }
    if scan.room < 0.0 {
        return Err(NoSolution::TooFine);
    }
    scan.crossings.sort_unstable_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
    let back = Transform::rotation(Point::ORIGIN, angle);
    let spans = scan.crossings.chunk_by(|a, b| a.y == b.y).flat_map(|row| row.chunks_exact(2));
    let spans = spans.filter(|span| span[1].x - span[0].x > scan.slack);
    Ok(spans.map(|span| Line::new(back.point(span[0]), back.point(span[1]))).collect())
}

/// An end that no other end meets.
fn loose_end(outline: &[Shape], slack: f64) -> Option<Point> {
    // Sorted along a slant that rows and columns of a drawing do not share, so that few ends tie.
    let key = |point: &Point| 0.8 * point.x + 0.577_215_66 * point.y;
    let mut ends: Vec<Point> = outline.iter().filter_map(Shape::ends).flatten().collect();
    ends.sort_unstable_by(|a, b| key(a).total_cmp(&key(b)));
    while let Some(end) = ends.pop() {
        let mut near =
            ends.iter().enumerate().rev().take_while(|(_, other)| key(&end) - key(other) <= slack);
        let Some((partner, _)) = near.find(|(_, other)| other.distance(end) <= slack) else {
            return Some(end);
        };
        ends.remove(partner);
    }
    None
}

/// Collects where edges cross the horizontal rows.
struct Scan {
    spacing: f64,
    slack: f64,
    /// How many more crossings are allowed.
    room: f64,
    crossings: Vec<Point>,
}

impl Scan {
    fn line(&mut self, Line { start, end }: Line) {
        self.edge(start.y, end.y, |y| {
            start.towards(end, ((y - start.y) / (end.y - start.y)).clamp(0.0, 1.0)).x
        });
    }

    /// Cuts the arc at its top and bottom, into edges that a row crosses once.
    fn arc(&mut self, arc: Arc) {
        let Circle { center, radius } = arc.circle;
        let mut cuts = [0.0, arc.ratio_at(90.0).min(1.0), arc.ratio_at(270.0).min(1.0), 1.0];
        cuts.sort_unstable_by(f64::total_cmp);
        for cut in cuts.windows(2) {
            let side = (arc.along(cut[0].midpoint(cut[1])).x - center.x).signum();
            let x = |y: f64| {
                center.x + side * tolerance::other_leg(radius, y - center.y, radius).unwrap_or(0.0)
            };
            self.edge(arc.along(cut[0]).y, arc.along(cut[1]).y, x);
        }
    }

    /// An edge owns its lower end and not its upper one, so a row through a corner counts it once.
    fn edge(&mut self, from: f64, to: f64, x: impl Fn(f64) -> f64) {
        let [first, end] =
            [from.min(to), from.max(to)].map(|y| ((y - self.slack) / self.spacing).ceil());
        self.room -= if (end - first).is_finite() { end - first } else { f64::INFINITY };
        if self.room >= 0.0 {
            let rows = (first as i64..end as i64).map(|row| row as f64 * self.spacing);
            self.crossings.extend(rows.map(|y| Point::new(x(y), y)));
        }
    }
}
