//! Lettering in NewStroke, a single-stroke font.

use hp_gl::Glyph;
use unicode_normalization::UnicodeNormalization;

use super::{Point, Transform, Vec2};

/// From one baseline to the next, in capital heights.
const LINE_PITCH: f64 = 1.6;

/// One or more lines of lettering.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Text {
    /// The left end of the first baseline.
    pub position: Point,
    /// What it says. A line feed starts a new line.
    pub text: String,
    /// The height of a capital letter, in drawing units.
    pub height: f64,
    /// The angle of the baseline, in degrees.
    pub angle: f64,
}

impl Text {
    /// Lettering that starts at `position`. Each accent is composed with its letter (NFC).
    pub fn new(position: Point, text: impl Into<String>, height: f64, angle: f64) -> Self {
        let text: String = text.into();
        let text = if text.is_ascii() { text } else { text.nfc().collect() };
        Self { position, text, height, angle }
    }

    /// The length of the longest line.
    pub fn width(&self) -> f64 {
        let widths = self.text.lines().map(|line| line.chars().map(glyph).map(advance).sum());
        widths.fold(0.0, f64::max) * self.height
    }

    /// The same lettering, with its position moved back along the baseline by a share of its width.
    pub(crate) fn aligned(mut self, share: f64) -> Self {
        self.position = self.position - Vec2::polar(self.angle) * (self.width() * share);
        self
    }

    /// The same lettering, moved up so that its last line stands where its first did.
    pub(crate) fn raised(mut self) -> Self {
        let rows = self.text.lines().count().saturating_sub(1) as f64;
        self.position =
            self.position + Vec2::polar(self.angle).left() * (rows * LINE_PITCH * self.height);
        self
    }

    /// Each line by itself.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Self> {
        let pitch = Vec2::polar(self.angle).left() * (LINE_PITCH * self.height);
        let lines = self.text.lines().enumerate();
        lines.map(move |(row, line)| {
            Self::new(self.position - pitch * row as f64, line, self.height, self.angle)
        })
    }

    /// Calls `stroke` with each run of the pen.
    pub(crate) fn strokes(&self, stroke: &mut dyn FnMut(&[Point])) {
        let along = Vec2::polar(self.angle) * self.height;
        let mut run = Vec::new();
        for line in self.lines() {
            let mut origin = line.position;
            for glyph in line.text.chars().map(glyph) {
                for points in &glyph.strokes {
                    run.clear();
                    run.extend(points.iter().map(|&[x, y]| {
                        origin + (along * x + along.left() * y) / Glyph::CAPITAL_HEIGHT
                    }));
                    stroke(&run);
                }
                origin = origin + along * advance(glyph);
            }
        }
    }

    /// Lettering is never mirrored or distorted. It stays readable, and is as large as fits in the
    /// image of its box.
    pub(crate) fn transformed(&self, transform: Transform) -> Self {
        let along = Vec2::polar(self.angle);
        let (baseline, upright) = (transform.vector(along), transform.vector(along.left()));
        let image = |position, factor: f64, direction: Vec2| {
            Self::new(position, &*self.text, self.height * factor, direction.angle())
        };
        let is_mirrored = transform.handedness() < 0.0;
        if let Some(factor) = transform.even_scale().filter(|_| !is_mirrored) {
            return image(transform.point(self.position), factor, baseline);
        }

        // The image of the box is a parallelogram. Its lean takes away from the room along it.
        let (width, [bottom, top]) = (self.width(), self.levels());
        let direction = baseline / baseline.length();
        let across = direction.cross(upright).abs();
        let lean = (top - bottom) * direction.dot(upright).abs() / across;
        let lengthwise = baseline.length() / if width > 0.0 { 1.0 + lean / width } else { 1.0 };
        let factor = transform.even_scale().unwrap_or(across.min(lengthwise));

        let middle = top.midpoint(bottom);
        let start = transform.point(self.position + along.left() * middle)
            + direction * (factor * lean / 2.0);
        let (start, direction) = if is_mirrored && baseline.x <= 0.0 {
            (start + direction * (factor * width), -direction)
        } else {
            (start, direction)
        };
        image(start - direction.left() * (factor * middle), factor, direction)
    }

    /// The bottom and the top of its box, above the first baseline. A single line counts only its
    /// capitals, so that the images of labels on one baseline are on one baseline.
    fn levels(&self) -> [f64; 2] {
        let (mut bottom, mut top) = (0.0_f64, 1.0_f64);
        if self.text.lines().nth(1).is_some() {
            for (row, line) in self.text.lines().enumerate() {
                let points = line.chars().flat_map(|letter| &glyph(letter).strokes).flatten();
                for level in
                    points.map(|[_, y]| y / Glyph::CAPITAL_HEIGHT - LINE_PITCH * row as f64)
                {
                    (bottom, top) = (bottom.min(level), top.max(level));
                }
            }
        }
        [bottom * self.height, top * self.height]
    }
}

/// A letter that the font lacks is drawn as a question mark.
fn glyph(letter: char) -> &'static Glyph {
    find_glyph(letter).or_else(|| Glyph::of('?')).expect("the font has a question mark")
}

/// In capital heights.
fn advance(glyph: &Glyph) -> f64 {
    glyph.advance / Glyph::CAPITAL_HEIGHT
}

fn find_glyph(letter: char) -> Option<&'static Glyph> {
    Glyph::of(if letter.is_whitespace() { ' ' } else { letter })
}

/// Whether the font can draw a letter.
pub(crate) fn has_glyph(letter: char) -> bool {
    find_glyph(letter).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Axis, Shape};

    #[test]
    fn a_capital_stands_on_the_baseline_and_is_as_tall_as_asked() {
        let bounds =
            Shape::Text(Box::new(Text::new(Point::new(5.0, 2.0), "H", 7.0, 0.0))).bounds().unwrap();
        assert!((bounds.min.y - 2.0).abs() < 1e-12 && (bounds.max.y - 9.0).abs() < 1e-12);
    }

    #[test]
    fn the_font_has_drafting_signs_and_accents_but_no_emoji() {
        assert!("Ø±°éñüŁ \u{a0}".chars().all(has_glyph));
        assert!(!has_glyph('🙂'));
    }

    #[test]
    fn mirrored_lettering_reads_forwards_in_the_place_of_its_image() {
        let text = Text::new(Point::new(10.0, 0.0), "AB", 5.0, 0.0);
        let image = text.transformed(Transform::mirror(Axis::new(Point::ORIGIN, Vec2::UP)));
        assert_eq!((image.angle, image.position), (0.0, Point::new(-10.0 - text.width(), 0.0)));
    }
}
