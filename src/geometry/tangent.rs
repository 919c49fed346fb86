//! Lines and circles that touch.

use super::{Circle, Line, Locus, NoSolution, Point, Side, Which, tolerance};

/// The line from where it touches `from` to where it touches `to`, with each circle on the given side
/// of it. A circle of no radius is a point.
pub(crate) fn tangent(from: (Circle, Side), to: (Circle, Side)) -> Result<Line, NoSolution> {
    let ((a, a_side), (b, b_side)) = (from, to);
    let none = if a.radius == 0.0 { NoSolution::InsideCircle } else { NoSolution::NoCommonTangent };
    let towards = a.center.direction_to(b.center).map_err(|_| none)?;
    let apart = a.center.distance(b.center);
    let (a_offset, b_offset) = (a.radius * a_side.sign(), b.radius * b_side.sign());
    let rise = b_offset - a_offset;
    let length = tolerance::other_leg(apart, rise, apart + a.center.magnitude()).ok_or(none)?;
    let left = (towards * rise + towards.left() * length) / apart;
    Ok(Line::new(a.center - left * a_offset, b.center - left * b_offset))
}

/// The circle of `radius` that touches both, with its centre on the given side of each.
pub(crate) fn tangent_circle(
    a: (Locus, Side),
    b: (Locus, Side),
    radius: f64,
    which: Which,
) -> Result<Circle, NoSolution> {
    let center: Point =
        centres(a, radius)?.crossing(centres(b, radius)?, which).map_err(|cause| match cause {
            NoSolution::Apart => NoSolution::NoTouchingCircle,
            other => other,
        })?;
    Ok(Circle::new(center, radius))
}

/// Where the centres of all circles of `radius` that touch from that side lie.
fn centres((locus, side): (Locus, Side), radius: f64) -> Result<Locus, NoSolution> {
    match locus {
        Locus::Straight(axis) => Ok(Locus::Straight(axis.shifted(radius * side.sign()))),
        // So large a circle could touch only from the outside.
        Locus::Round(circle) if side == Side::Left && radius >= 2.0 * circle.radius => {
            Err(NoSolution::NoTouchingCircle)
        }
        Locus::Round(circle) => Ok(Locus::Round(Circle::new(
            circle.center,
            (circle.radius - radius * side.sign()).abs(),
        ))),
    }
}
