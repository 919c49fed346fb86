//! Rounding the corner between two lines.
//!
//! [`corner`](super::corner) does this for arcs too, by crossing parallels. Two lines need no search,
//! and their stored drawings keep every digit by this arithmetic.

use super::{Arc, Circle, Line, NoSolution, Point, Vec2, tolerance};

/// A rounded corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fillet {
    /// From the first line to the second.
    pub(crate) arc: Arc,
    /// What is left of the two lines.
    pub(crate) lines: [Line; 2],
}

/// Rounds the corner where two lines cross. Each line is given whole, and as it is drawn after any
/// earlier fillets; it keeps the end that is farther from the corner.
pub(crate) fn fillet(
    whole: [Line; 2],
    drawn: [Line; 2],
    radius: f64,
) -> Result<Fillet, NoSolution> {
    let corner = whole[0].extended()?.crossing(whole[1].extended()?)?;
    let arms = [Arm::new(whole[0], corner)?, Arm::new(whole[1], corner)?];
    let (sine, cosine) =
        (arms[0].outward.cross(arms[1].outward), arms[0].outward.dot(arms[1].outward));
    let reach = radius * (1.0 + cosine) / sine.abs();
    let [from, to] = arms.map(|arm| corner + arm.outward * reach);
    let circle = Circle::new(from + arms[0].outward.left() * radius.copysign(sine), radius);
    let (start, end) = (circle.angle_of(from), circle.angle_of(to));
    Ok(Fillet {
        arc: if sine < 0.0 { circle.arc(start, end) } else { circle.arc(end, start).reversed() },
        lines: [arms[0].cut(drawn[0], from)?, arms[1].cut(drawn[1], to)?],
    })
}

#[derive(Clone, Copy)]
struct Arm {
    /// From the corner towards the end that is kept.
    outward: Vec2,
    keeps_start: bool,
}

impl Arm {
    fn new(line: Line, corner: Point) -> Result<Self, NoSolution> {
        let keeps_start = corner.distance(line.start) >= corner.distance(line.end);
        let direction = line.extended()?.direction;
        Ok(Self { outward: if keeps_start { -direction } else { direction }, keeps_start })
    }

    fn cut(self, line: Line, touch: Point) -> Result<Line, NoSolution> {
        let kept = if self.keeps_start { line.start } else { line.end };
        let left = (kept - touch).dot(self.outward);
        if left < 0.0 && !tolerance::negligible(left, kept.magnitude() + line.length()) {
            return Err(NoSolution::FilletTooLarge);
        }
        Ok(if self.keeps_start { Line::new(kept, touch) } else { Line::new(touch, kept) })
    }
}
