//! TEXT, attributes and MTEXT, set in the pen lettering: one `text` entity a line.

use super::markup::{self, TextLine};
use super::projection::Vec3;
use super::record::{DxfRecord, EMBEDDED_OBJECT};
use super::walk::{CONSTANT, DxfWalk, EntityContext, normal};
use crate::geometry::{Point, Text, Transform, Vec2};
use crate::import::vector::{Budget, Graphic, Result};

/// An attribute's flag.
const INVISIBLE: i64 = 1;

/// A text's flags.
const BACKWARD: i64 = 2;
const UPSIDE_DOWN: i64 = 4;

/// A text's horizontal alignments, after left, centre and right.
const ALIGNED: i64 = 3;
const MIDDLE: i64 = 4;
const FIT: i64 = 5;

/// AutoCAD's spacing of lines, and the depth of its descenders, in heights.
const LINE_PITCH: f64 = 5.0 / 3.0;
const DESCENT: f64 = 1.0 / 3.0;

/// How wide the usual fonts are beside ours. Lines break about where their author saw them break.
const USUAL_WIDTH: f64 = 0.9;

/// Lines of text about the origin.
pub(super) struct TextBlock<'t> {
    /// With MTEXT's codes.
    pub(super) text: &'t str,
    pub(super) height: f64,
    /// Where lines are wrapped, unless it is 0.
    pub(super) width: f64,
    /// The shares of its width and its height that lie left of and above the origin.
    pub(super) anchor: Vec2,
    /// A factor on the distance between lines.
    pub(super) spacing: f64,
}

impl DxfWalk<'_> {
    pub(super) fn text(&mut self, whole: DxfRecord, place: &EntityContext) -> Result<()> {
        let (entity, embedded) = (whole.before(EMBEDDED_OBJECT), whole.from(EMBEDDED_OBJECT));
        let is_attribute = entity.kind() != "TEXT";
        if is_attribute && entity.has_flag(70, INVISIBLE) {
            return Ok(());
        } else if embedded.text(1).is_some() {
            return self.mtext(DxfRecord(&embedded.0[1..]), place);
        }
        let shows_tag = entity.kind() == "ATTDEF" && !entity.has_flag(70, CONSTANT);
        let words =
            self.document.string(entity.text(if shows_tag { 2 } else { 1 }).unwrap_or_default());
        let mut text =
            Text::new(Point::ORIGIN, markup::plain_text(&words), self.height(entity), 0.0);

        let (across, up) = (entity.integer(72), entity.integer(if is_attribute { 74 } else { 73 }));
        let first = entity.vector(10).unwrap_or_default();
        let second = entity.vector(11).filter(|_| (across, up) != (0, 0)).unwrap_or(first);
        let (mut origin, mut angle) = (second, entity.real(50));
        let baseline = second.flat() - first.flat();
        if matches!(across, ALIGNED | FIT) && baseline.length() > 0.0 && text.width() > 0.0 {
            // The lettering cannot be condensed, so it gets smaller where it would not fit.
            let factor = baseline.length() / text.width();
            if across == ALIGNED || factor < 0.999 {
                text.height *= factor;
            }
            (origin, angle) = (first, baseline.angle());
        }
        let share = match across {
            1 | MIDDLE => 0.5,
            2 => 1.0,
            _ => 0.0,
        };
        let drop = match up {
            _ if across == MIDDLE => 0.5,
            1 => -DESCENT,
            2 => 0.5,
            3 => 1.0,
            _ => 0.0,
        };
        text.position.y -= drop * text.height;
        let [x, y] =
            [BACKWARD, UPSIDE_DOWN].map(|flag| if entity.has_flag(71, flag) { -1.0 } else { 1.0 });
        let frame = place.object_frame(entity).at(origin).turned(angle).scaled([x, y, 1.0]);
        self.letter(&text.aligned(share), frame.plane(0.0), place)
    }

    pub(super) fn mtext(&mut self, entity: DxfRecord, place: &EntityContext) -> Result<()> {
        let entity = entity.before(EMBEDDED_OBJECT);
        let pieces = entity.all(3).chain(entity.all(1)).flat_map(|pair| pair.text());
        let bytes: Vec<u8> = pieces.copied().collect();
        let attachment = entity.integer(71).clamp(1, 9) - 1;
        let block = TextBlock {
            text: &self.document.string(&bytes),
            height: self.height(entity),
            width: entity.real(41),
            anchor: Vec2::new((attachment % 3) as f64, (attachment / 3) as f64) / 2.0,
            spacing: entity.number(44).filter(|&it| it > 0.0).unwrap_or(1.0),
        };
        let frame = place.frame.at(entity.vector(10).unwrap_or_default());
        let frame = match entity.vector(11).and_then(Vec3::unit) {
            Some(direction) => frame.with_axes(direction, normal(entity)),
            None => frame.object(normal(entity)).turned(entity.real(50)),
        };
        self.text_block(&block, frame.plane(0.0), place)
    }

    pub(super) fn text_block(
        &mut self,
        block: &TextBlock,
        plane: Transform,
        place: &EntityContext,
    ) -> Result<()> {
        self.canvas.budget.spend(Budget::SEGMENT * block.text.len())?;
        let (mut lines, mut y) = (Vec::new(), 0.0);
        for TextLine { words, height } in markup::paragraphs(block.text, block.height) {
            for words in wrapped(&words, block.width / height / USUAL_WIDTH) {
                y -= height * if lines.is_empty() { 1.0 } else { LINE_PITCH * block.spacing };
                lines.push(
                    Text::new(Point::new(0.0, y), words, height, 0.0).aligned(block.anchor.x),
                );
            }
        }
        for mut line in lines {
            line.position.y -= y * block.anchor.y;
            self.letter(&line, plane, place)?;
        }
        Ok(())
    }

    fn letter(&mut self, text: &Text, plane: Transform, place: &EntityContext) -> Result<()> {
        self.canvas.draw(Graphic::Text(text.transformed(plane)), &place.source_style, None)
    }

    /// An entity's own, or else its style's, or else the drawing's.
    fn height(&self, entity: DxfRecord) -> f64 {
        let style = || self.document.entry("STYLE", entity.text(7).unwrap_or(b"standard"));
        let of = |record: Option<DxfRecord>| record?.number(40).filter(|&height| height > 0.0);
        of(Some(entity))
            .or_else(|| of(style()))
            .or_else(|| of(self.document.variable("$TEXTSIZE")))
            .unwrap_or(2.5)
    }
}

/// Breaks at spaces, into lines no longer than `width` heights unless that is 0.
fn wrapped(words: &str, width: f64) -> Vec<&str> {
    let length = |words: &str| Text::new(Point::ORIGIN, words, 1.0, 0.0).width();
    let (mut lines, mut start, mut end, mut used) = (Vec::new(), 0, 0, 0.0);
    for word in words.split_inclusive(' ') {
        let has_words = !word.trim_end().is_empty() && used > 0.0;
        if width > 0.0 && has_words && used + length(word.trim_end()) > width {
            lines.push(words[start..end].trim_end());
            (start, used) = (end, 0.0);
        }
        end += word.len();
        used += length(word);
    }
    lines.push(words[start..].trim_end());
    lines
}
