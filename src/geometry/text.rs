//! Lettering in NewStroke, a single-stroke font, and the way numbers are written in it.

use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

use super::{Point, Transform, Vec2};

// The font's grid has y downward.
const BASELINE: f64 = 9.0;
const CAPITAL_HEIGHT: f64 = 21.0;
/// The font's table ends here, and its renderer panics beyond it.
const GLYPHS_END: usize = 0x27ff;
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
        let widths = self
            .text
            .lines()
            .map(|line| line.chars().map(|letter| Glyph::of(letter).advance).sum());
        widths.fold(0.0, f64::max) * self.height
    }

    /// The same lettering, with its position moved back along the baseline by a share of its width.
    pub(crate) fn aligned(mut self, share: f64) -> Self {
        self.position = self.position - Vec2::polar(self.angle) * (self.width() * share);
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
            for glyph in line.text.chars().map(Glyph::of) {
                for marks in glyph.marks.chunk_by(|_, next| next.pen) {
                    run.clear();
                    run.extend(marks.iter().map(|mark| {
                        let (x, y) = (f64::from(mark.x), BASELINE - f64::from(mark.y));
                        origin + (along * x + along.left() * y) / CAPITAL_HEIGHT
                    }));
                    stroke(&run);
                }
                origin = origin + along * glyph.advance;
            }
        }
    }

    /// Lettering is never mirrored or distorted: it takes the place of its image, and stays readable.
    pub(crate) fn transformed(&self, transform: Transform) -> Self {
        let along = Vec2::polar(self.angle);
        let (baseline, upright) = (transform.vector(along), transform.vector(along.left()));
        let height = self.height * transform.even_scale().unwrap_or(upright.length());
        let image =
            Self::new(transform.point(self.position), &*self.text, height, baseline.angle());
        if transform.handedness() > 0.0 {
            image
        } else if baseline.x > 0.0 {
            Self { position: image.position + upright * self.height, ..image }
        } else {
            Self { angle: (-baseline).angle(), ..image }.aligned(1.0)
        }
    }
}

struct Glyph {
    marks: Vec<vector_text_core::Point>,
    /// In capital heights.
    advance: f64,
}

impl Glyph {
    /// A letter that the font lacks is drawn as a question mark.
    fn of(letter: char) -> &'static Self {
        Self::find(letter).or_else(|| Self::find('?')).expect("the font has a question mark")
    }

    fn find(letter: char) -> Option<&'static Self> {
        static GLYPHS: [OnceLock<Option<Glyph>>; GLYPHS_END] = [const { OnceLock::new() }; _];
        let letter = if letter.is_whitespace() { ' ' } else { letter };
        GLYPHS.get(letter as usize)?.get_or_init(|| Self::render(letter)).as_ref()
    }

    fn render(letter: char) -> Option<Self> {
        // The renderer does not tell a letter's width, so a bar is drawn after it to measure by.
        let bar = NewstrokeRenderer::render_text("|", ());
        let mut marks = NewstrokeRenderer::render_text(&format!("{letter}|"), ());
        let own = marks.len() - bar.len();
        let advance = f64::from(marks[own].x - bar[0].x) / CAPITAL_HEIGHT;
        marks.truncate(own);
        (advance > 0.0 || own > 0).then_some(Self { marks, advance })
    }
}

/// Whether the font can draw a letter.
pub(crate) fn has_glyph(letter: char) -> bool {
    Glyph::find(letter).is_some()
}

/// A number as a drafter letters it: at most four decimals, and no trailing zeros.
pub(crate) fn figure(number: f64) -> String {
    rounded(number, 4)
}

/// A number for a message, in which one that is tiny must not look like 0.
pub(crate) fn significant(number: f64) -> String {
    if number != 0.0 && number.abs() < 1e-4 { format!("{number:.0e}") } else { figure(number) }
}

pub(super) fn rounded(number: f64, decimals: usize) -> String {
    if number.abs() >= 1e15 {
        return format!("{number:e}");
    }
    match format!("{number:.decimals$}").trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        digits => digits.into(),
    }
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

    #[test]
    fn figures_drop_noise_and_trailing_zeros() {
        assert_eq!([100.0, 0.1 + 0.2, -1e-9, 0.0625].map(figure), ["100", "0.3", "0", "0.0625"]);
    }
}
