//! Dimensions and leaders: their lettering, arrows and extension lines.

mod measurement;

use std::sync;

use self::measurement::Angle;
pub(crate) use self::measurement::Measurement;
use super::{Arc, Line, Point, Text, Transform, Vec2};
use crate::display::{fixed, rounded};

// Proportions, in heights of the lettering.
const ARROW_LENGTH: f64 = 1.0;
const ARROW_HALF_WIDTH: f64 = 1.0 / 6.0;
const GAP: f64 = 0.4;
const OVERSHOOT: f64 = 0.6;
const LEADER: f64 = 2.5;

/// The arc of an angle is drawn as chords, which stray from it by at most this share of its radius.
const ARC_SAG: f64 = 1e-4;

/// What stands for the value in a label.
const VALUE: &str = "<>";

/// A dimension or a leader. It shows what it measures, so a scaled copy shows another value.
#[derive(Debug, Clone, PartialEq)]
pub struct Dimension {
    measurement: Measurement,
    /// Of the lettering, in drawing units.
    height: f64,
    decimals: Decimals,
    label: Option<sync::Arc<str>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Decimals {
    AtMost(u8),
    Exactly(u8),
}

/// How a dimension is drawn.
enum Layout {
    /// A dimension line between two tips, with extension lines from the points that are measured.
    Straight {
        points: Line,
        offsets: [f64; 2],
        along: Vec2,
    },
    /// An arrow, from an elbow where a shelf goes off under the lettering.
    Pointer {
        tip: Point,
        elbow: Point,
        outward: Vec2,
    },
    Arc(Angle),
}

impl Dimension {
    /// It shows at most so many decimals.
    pub(crate) fn new(measurement: Measurement, height: f64, decimals: u8) -> Self {
        Self { measurement, height, decimals: Decimals::AtMost(decimals), label: None }
    }

    /// The length, diameter, radius or angle in degrees, at full precision. That of a leader is 0.
    pub fn value(&self) -> f64 {
        self.measurement.value()
    }

    /// Whether it only points from a note, and measures nothing.
    pub fn is_leader(&self) -> bool {
        matches!(self.measurement, Measurement::Leader { .. })
    }

    /// The height of its lettering, in drawing units.
    pub(crate) fn height(&self) -> f64 {
        self.height
    }

    /// The same dimension with lettering, arrows and gaps for another height.
    pub(crate) fn with_height(&self, height: f64) -> Self {
        Self { height, ..self.clone() }
    }

    /// Gives it a label, or exactly so many decimals.
    pub(crate) fn restyle(&mut self, label: Option<sync::Arc<str>>, decimals: Option<u8>) {
        self.label = label.or(self.label.take());
        self.decimals = decimals.map_or(self.decimals, Decimals::Exactly);
    }

    /// The two points that the value is measured between: for an angle the ends of its arc, and for a
    /// leader its tip and its elbow.
    pub fn measured(&self) -> Line {
        self.measurement.ends()
    }

    /// The centre of the circle or of the angle that it measures.
    pub(crate) fn centre(&self) -> Option<Point> {
        match self.measurement {
            Measurement::Diameter { circle, .. } | Measurement::Radius { circle, .. } => {
                Some(circle.center)
            }
            Measurement::Angle(Angle { arc, .. }) => Some(arc.circle.center),
            _ => None,
        }
    }

    /// How many bytes of lettering its label or its note gives it, without spelling them out.
    pub(crate) fn words_length(&self) -> usize {
        match &self.label {
            Some(label) => label.len() + label.matches(VALUE).count() * self.figure().len(),
            None if self.is_leader() => self.figure().len(),
            None => 0,
        }
    }

    /// The value with its sign, or the note of a leader.
    fn figure(&self) -> String {
        let number = match self.decimals {
            Decimals::AtMost(decimals) => rounded(self.value(), decimals.into()),
            Decimals::Exactly(decimals) => fixed(self.value(), decimals.into()),
        };
        self.with_sign(number)
    }

    /// Letters a formula where the value would stand.
    pub(crate) fn show_formula(&mut self, formula: &str) {
        let is_bare =
            matches!(self.measurement, Measurement::Length { .. } | Measurement::Projected { .. });
        let words = self.with_sign(match (is_bare, formula.contains(' '), &self.measurement) {
            (false, true, _) => format!("({formula})"),
            (_, _, Measurement::Radius { .. }) => format!(" {formula}"),
            _ => formula.into(),
        });
        self.label = Some(self.label.as_deref().unwrap_or(VALUE).replace(VALUE, &words).into());
    }

    fn with_sign(&self, number: String) -> String {
        match &self.measurement {
            Measurement::Length { .. } | Measurement::Projected { .. } => number,
            Measurement::Diameter { .. } => format!("Ø{number}"),
            Measurement::Radius { .. } => format!("R{number}"),
            Measurement::Angle(_) => format!("{number}°"),
            Measurement::Leader { note, .. } => note.to_string(),
        }
    }

    /// The value as it is lettered, in its place. It reads from the bottom or the right of the sheet.
    pub fn text(&self) -> Text {
        let words = match &self.label {
            Some(label) => label.replace(VALUE, &self.figure()),
            None => self.figure(),
        };
        let readable = |along: Vec2| {
            if along.angle() > 90.5 && along.angle() <= 270.5 { -along } else { along }
        };
        let (at, along, share) = match self.layout() {
            Layout::Straight { points, offsets: [a, b], along } => {
                (points.along(0.5) + along.left() * a.midpoint(b), readable(along), 0.5)
            }
            Layout::Pointer { elbow, outward, .. } => {
                (elbow, Vec2::RIGHT, f64::from(outward.x < 0.0))
            }
            Layout::Arc(Angle { arc, .. }) => {
                let text = Text::new(Point::ORIGIN, &*words, self.height, 0.0);
                let outward = Vec2::polar(self.angle_of_lettering(arc, text.width()));
                let along = readable(outward.left());
                // Inside the arc, the ends of the lettering would run into it.
                let is_inside = along.left().dot(outward) < 0.0;
                let depth = text.raised().position.y + (1.0 + 2.0 * GAP) * self.height;
                let radius = arc.circle.radius + if is_inside { depth } else { 0.0 };
                (arc.circle.center + outward * radius, along, 0.5)
            }
        };
        let position = at + along.left() * (GAP * self.height);
        Text::new(position, words, self.height, along.angle()).aligned(share).raised()
    }

    /// Calls `stroke` with each line and arrowhead: everything but the lettering.
    pub fn lines(&self, stroke: &mut dyn FnMut(&[Point])) {
        match self.layout() {
            Layout::Straight { points, offsets, along } => {
                let ends = [(points.start, offsets[0]), (points.end, offsets[1])];
                let tips = ends.map(|(point, offset)| point + along.left() * offset);
                for ((point, offset), tip) in ends.into_iter().zip(tips) {
                    self.extension(point, along.left(), (offset, tip), stroke);
                }
                let (pointing, tail) = self.room_for_arrows(self.value());
                stroke(&[tips[0] - along * tail, tips[1] + along * tail]);
                stroke(&self.arrowhead(tips[0], -along * pointing));
                stroke(&self.arrowhead(tips[1], along * pointing));
            }
            Layout::Pointer { tip, elbow, outward } => {
                let shelf = if outward.x < 0.0 { -Vec2::RIGHT } else { Vec2::RIGHT };
                stroke(&[tip, elbow, elbow + shelf * self.text().width()]);
                stroke(&self.arrowhead(tip, -outward));
            }
            Layout::Arc(angle) => self.angle_lines(angle, stroke),
        }
    }

    /// `None` when a stretch has made an ellipse of the circle it measured.
    pub(crate) fn transformed(&self, transform: Transform) -> Option<Self> {
        Some(Self {
            measurement: self.measurement.transformed(transform)?,
            label: self.label.clone(),
            ..*self
        })
    }

    fn layout(&self) -> Layout {
        let direction = |line: Line| line.extended().map_or(Vec2::RIGHT, |axis| axis.direction);
        match self.measurement {
            Measurement::Length { line, offset } => {
                Layout::Straight { points: line, offsets: [offset; 2], along: direction(line) }
            }
            Measurement::Projected { points, on } => {
                let sign = on.direction.dot(points.end - points.start).signum();
                let offsets = [points.start, points.end].map(|point| -on.offset(point) * sign);
                Layout::Straight { points, offsets, along: on.direction * sign }
            }
            Measurement::Diameter { circle, angle } | Measurement::Radius { circle, angle } => {
                let (tip, outward) = (circle.at(angle), Vec2::polar(angle));
                Layout::Pointer { tip, elbow: tip + outward * (LEADER * self.height), outward }
            }
            Measurement::Leader { line, .. } => {
                Layout::Pointer { tip: line.start, elbow: line.end, outward: direction(line) }
            }
            Measurement::Angle(angle) => Layout::Arc(angle),
        }
    }

    /// The middle of the arc; or, if lettering of this width would cross the legs, beyond its end.
    fn angle_of_lettering(&self, arc: Arc, width: f64) -> f64 {
        let gap = GAP * self.height;
        let half = (width / 2.0).atan2(arc.circle.radius + gap).to_degrees();
        let clear = (width / 2.0 + gap).atan2(arc.circle.radius).to_degrees();
        match 2.0 * half <= arc.sweep.abs() {
            true => arc.start + arc.sweep / 2.0,
            false => arc.start + arc.sweep + clear.copysign(arc.sweep),
        }
    }

    fn angle_lines(&self, Angle { arc, legs }: Angle, stroke: &mut dyn FnMut(&[Point])) {
        let (radius, (pointing, tail)) = (arc.circle.radius, self.room_for_arrows(arc.length()));
        // The angle that a length takes up on the arc, in the arc's direction.
        let turn = |length: f64| (length / radius).to_degrees().min(90.0) * arc.sweep.signum();
        let longer =
            Arc { start: arc.start - turn(tail), sweep: arc.sweep + 2.0 * turn(tail), ..arc };
        stroke(&longer.chords(ARC_SAG * radius).collect::<Vec<_>>());
        let ends = [(arc.start, -1.0), (arc.start + arc.sweep, 1.0)];
        for ((angle, way), [near, far]) in ends.into_iter().zip(legs) {
            let (leg, tip, reach) =
                (Vec2::polar(angle), arc.circle.at(angle), radius.min(far).max(near));
            self.extension(arc.circle.center + leg * reach, leg, (radius - reach, tip), stroke);
            // An arrowhead lies along its chord of the arc.
            let middle = angle - way * pointing * turn(ARROW_LENGTH * self.height) / 2.0;
            let tangent = Vec2::polar(middle).left() * arc.sweep.signum();
            stroke(&self.arrowhead(tip, tangent * (way * pointing)));
        }
    }

    /// The extension line from a point to a tip, which is `offset` away in a direction.
    fn extension(
        &self,
        point: Point,
        direction: Vec2,
        (offset, tip): (f64, Point),
        stroke: &mut dyn FnMut(&[Point]),
    ) {
        let out = direction * offset.signum();
        if offset.abs() > GAP * self.height {
            stroke(&[point + out * (GAP * self.height), tip + out * (OVERSHOOT * self.height)]);
        }
    }

    /// 1 if arrows fit in a length. Otherwise it is -1, and they point at it from outside, with tails
    /// of the length that comes second.
    fn room_for_arrows(&self, length: f64) -> (f64, f64) {
        let arrow = ARROW_LENGTH * self.height;
        if length < 3.0 * arrow { (-1.0, 2.0 * arrow) } else { (1.0, 0.0) }
    }

    /// A closed triangle with a second, narrower one inside, which a pen fills.
    fn arrowhead(&self, tip: Point, pointing: Vec2) -> [Point; 7] {
        let base = tip - pointing * (ARROW_LENGTH * self.height);
        let wing = pointing.left() * (ARROW_HALF_WIDTH * self.height);
        [tip, base + wing, base - wing, tip, base + wing / 2.0, base - wing / 2.0, tip]
    }
}
