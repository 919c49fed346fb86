//! Rounding or cutting one corner between lines and arcs, and what is left of the two.

use super::{
    Arc, Line, Locus, NoSolution, Point, Shape, Side, Vec2, Which, tangent_circle, tolerance,
};

/// What takes the place of a corner.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Corner {
    /// From the first leg to the second.
    pub(crate) bridge: Shape,
    /// What is left of the two legs.
    pub(crate) legs: [Shape; 2],
}

/// A line or an arc that leads into a corner. A place on it is a ratio of the whole.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Leg {
    whole: LegShape,
    locus: Locus,
    /// The part that earlier corners have left.
    drawn: [f64; 2],
}

#[derive(Debug, Clone, Copy)]
enum LegShape {
    Line(Line),
    Arc(Arc),
}

/// Where a leg is cut, and which end it keeps.
#[derive(Clone, Copy)]
struct LegCut {
    ratio: f64,
    keeps_start: bool,
}

impl Leg {
    /// Of a line or an arc, whole and as it is drawn.
    pub(crate) fn new(whole: &Shape, drawn: &Shape) -> Result<Self, NoSolution> {
        let (shape, locus) = match *whole {
            Shape::Line(line) => (LegShape::Line(line), Locus::Straight(line.extended()?)),
            Shape::Arc(arc) if arc.sweep != 0.0 => (LegShape::Arc(arc), Locus::Round(arc.circle)),
            _ => return Err(NoSolution::NoDirection),
        };
        let mut leg = Self { whole: shape, locus, drawn: [0.0, 1.0] };
        if let (Some([start, _]), true) = (drawn.ends(), drawn != whole) {
            let from = leg.ratio_at(start);
            leg.drawn = [from, from + drawn.length() / leg.length()];
        }
        Ok(leg)
    }

    fn length(self) -> f64 {
        match self.whole {
            LegShape::Line(line) => line.length(),
            LegShape::Arc(arc) => arc.length(),
        }
    }

    fn along(self, ratio: f64) -> Point {
        match self.whole {
            LegShape::Line(line) => line.along(ratio),
            LegShape::Arc(arc) => arc.along(ratio),
        }
    }

    /// A point beyond an arc's ends is taken to be beyond the nearer one.
    fn ratio_at(self, point: Point) -> f64 {
        match self.whole {
            LegShape::Line(line) => line.ratio_at(point),
            LegShape::Arc(arc) => {
                let (ratio, turn) =
                    (arc.ratio_at(arc.circle.angle_of(point)), 360.0 / arc.sweep.abs());
                if ratio > turn.midpoint(1.0) { ratio - turn } else { ratio }
            }
        }
    }

    /// The unit direction at a point of it.
    fn direction(self, point: Point) -> Vec2 {
        match self.whole {
            LegShape::Line(line) => (line.end - line.start) / line.length(),
            LegShape::Arc(arc) => heading(arc, point),
        }
    }

    /// The cut at a corner, which keeps the farther end.
    fn cut_at(self, corner: Point) -> LegCut {
        let ratio = self.ratio_at(corner);
        LegCut { ratio, keeps_start: ratio >= 0.5 }
    }

    /// How far a cut is from the end that it takes, and how much of that end is gone already.
    fn change(self, cut: LegCut) -> f64 {
        let (end, drawn) =
            if cut.keeps_start { (1.0, self.drawn[1]) } else { (0.0, self.drawn[0]) };
        ((cut.ratio - end).abs() + (drawn - end).abs()) * self.length()
    }

    /// What a cut leaves, unless that is less than nothing.
    fn left_by(self, LegCut { ratio, keeps_start }: LegCut) -> Option<Shape> {
        let [from, to] = if keeps_start { [self.drawn[0], ratio] } else { [ratio, self.drawn[1]] };
        let size = self.along(from).magnitude() + self.length();
        if to < from && !tolerance::negligible((to - from) * self.length(), size) {
            return None;
        }
        Some(match self.whole {
            LegShape::Line(_) => Shape::Line(Line::new(self.along(from), self.along(to.max(from)))),
            LegShape::Arc(arc) => {
                let start = (arc.start + arc.sweep * from).rem_euclid(360.0);
                Shape::Arc(Arc { start, sweep: arc.sweep * (to - from).max(0.0), ..arc })
            }
        })
    }
}

fn heading(arc: Arc, point: Point) -> Vec2 {
    (point - arc.circle.center).left() / arc.circle.radius.copysign(arc.sweep)
}

/// The less this is, the likelier that two cuts are what was meant. A line and an arc may meet at
/// both their ends, and then the end of the first wins.
fn change(legs: [Leg; 2], cuts: [LegCut; 2]) -> f64 {
    let handicap = if cuts[0].keeps_start { 0.0 } else { tolerance::JOINED * legs[0].length() };
    legs[0].change(cuts[0]) + legs[1].change(cuts[1]) + handicap
}

/// The crossing of the two, extended, that is nearest to their ends.
fn corner_of(legs: [Leg; 2]) -> Result<Point, NoSolution> {
    let crossing = |which| legs[0].locus.crossing(legs[1].locus, which);
    let change = |point| change(legs, legs.map(|leg| leg.cut_at(point)));
    let (first, second) = (crossing(Which::First)?, crossing(Which::Second)?);
    Ok(if change(first) <= change(second) { first } else { second })
}

fn finish(legs: [Leg; 2], cuts: [LegCut; 2], bridge: Shape) -> Option<Corner> {
    Some(Corner { bridge, legs: [legs[0].left_by(cuts[0])?, legs[1].left_by(cuts[1])?] })
}

/// Cuts the corner with a line between the points `size` along each leg.
pub(crate) fn chamfer(legs: [Leg; 2], size: f64) -> Result<Corner, NoSolution> {
    let corner = corner_of(legs)?;
    let cuts = legs.map(|leg| {
        let LegCut { ratio, keeps_start } = leg.cut_at(corner);
        LegCut { ratio: ratio + if keeps_start { -size } else { size } / leg.length(), keeps_start }
    });
    let line = Line::new(legs[0].along(cuts[0].ratio), legs[1].along(cuts[1].ratio));
    finish(legs, cuts, Shape::Line(line)).ok_or(NoSolution::CornerTooTight(corner))
}

/// Rounds the corner with an arc whose centre is on the given side of each leg. Without sides it is
/// the corner between the ends that are farther from the crossing.
pub(crate) fn round(
    legs: [Leg; 2],
    radius: f64,
    sides: Option<[Side; 2]>,
) -> Result<Corner, NoSolution> {
    let sides = sides.map_or_else(|| natural_sides(legs), |sides| Ok(Some(sides)))?;
    let both = [Side::Left, Side::Right];
    let pairs = both.into_iter().flat_map(|one| both.map(|other| [one, other]));
    let (mut best, mut failure) = (None, NoSolution::NoTouchingCircle);
    for [one, other] in pairs.filter(|pair| sides.is_none_or(|sides| sides == *pair)) {
        for which in [Which::First, Which::Second] {
            match rounded_by(legs, [one, other], radius, which) {
                Ok((cuts, arc)) => {
                    let change = change(legs, cuts);
                    best =
                        best.filter(|&(least, _, _)| least <= change).or(Some((change, cuts, arc)));
                }
                Err(cause) => failure = cause,
            }
        }
    }
    let (_, cuts, arc) = best.ok_or(failure)?;
    finish(legs, cuts, Shape::Arc(arc)).ok_or(NoSolution::FilletTooLarge)
}

/// `None` if the legs do not cross, and so have no corner to go by.
fn natural_sides(legs: [Leg; 2]) -> Result<Option<[Side; 2]>, NoSolution> {
    let Ok(corner) = corner_of(legs) else { return Ok(None) };
    let outward = legs
        .map(|leg| leg.direction(corner) * if leg.cut_at(corner).keeps_start { -1.0 } else { 1.0 });
    if outward[0].cross(outward[1]).abs() < tolerance::REVERSAL {
        return if outward[0].dot(outward[1]) < 0.0 { Err(NoSolution::NoCorner) } else { Ok(None) };
    }
    let side = |own: usize| {
        // The sides of an arc are those of its circle, whichever way it runs.
        let forward = match legs[own].locus {
            Locus::Straight(axis) => axis.direction,
            Locus::Round(circle) => heading(circle.whole(), corner),
        };
        if forward.cross(outward[1 - own]) > 0.0 { Side::Left } else { Side::Right }
    };
    Ok(Some([side(0), side(1)]))
}

fn rounded_by(
    legs: [Leg; 2],
    sides: [Side; 2],
    radius: f64,
    which: Which,
) -> Result<([LegCut; 2], Arc), NoSolution> {
    let [one, other] = legs.map(|leg| leg.locus);
    let circle = tangent_circle((one, sides[0]), (other, sides[1]), radius, which)?;
    let (from, to) = (one.projection(circle.center)?, other.projection(circle.center)?);
    let (start, end) = (circle.angle_of(from), circle.angle_of(to));
    let forward = circle.arc(start, end);
    let arc = if forward.sweep <= 180.0 { forward } else { circle.arc(end, start).reversed() };
    let runs_with = |leg: Leg, point| leg.direction(point).dot(heading(arc, point)) > 0.0;
    let cuts = [
        LegCut { ratio: legs[0].ratio_at(from), keeps_start: runs_with(legs[0], from) },
        LegCut { ratio: legs[1].ratio_at(to), keeps_start: !runs_with(legs[1], to) },
    ];
    Ok((cuts, arc))
}
