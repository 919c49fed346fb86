//! Sets `text` elements in the pen lettering, at the size and in the place that the file gives.

use roxmltree::Node;
use svgtypes::{LengthListParser, LengthUnit};

use super::outline::outline;
use super::viewport::PercentOf;
use super::walk::{SvgContext, SvgWalk};
use super::{attribute, name};
use crate::geometry::{Line, Point, Text, Transform, Vec2};
use crate::import::vector::{Budget, Graphic, Result};

/// The height of a capital letter in ems, as in most sans-serif fonts.
const CAPITAL_HEIGHT: f64 = 0.7;

/// The attributes that place single letters.
const PLACES: [(&str, PercentOf); 4] = [
    ("x", PercentOf::Width),
    ("y", PercentOf::Height),
    ("dx", PercentOf::Width),
    ("dy", PercentOf::Height),
];

struct Letter {
    letter: char,
    /// The index of its span.
    span: usize,
    /// As in `PLACES`.
    places: [Option<f64>; 4],
}

/// A `text`, a `tspan` or a `textPath`.
struct TextSpan<'a> {
    context: SvgContext<'a>,
    /// How far its baseline is lowered, in user units.
    drop: f64,
    /// The index of the track that it follows.
    track: Option<usize>,
}

/// A path for letters to stand on.
struct Track {
    /// Each chord, with the distance along the path at which it ends.
    chords: Vec<(f64, Line)>,
    start_offset: f64,
}

#[derive(Default)]
struct Paragraph<'a> {
    letters: Vec<Letter>,
    spans: Vec<TextSpan<'a>>,
    tracks: Vec<Track>,
}

/// Letters that follow one another in one span.
struct TextRun {
    text: Text,
    span: usize,
}

impl<'a, 'input> SvgWalk<'a, 'input, '_> {
    pub(super) fn text(&mut self, node: Node<'a, 'input>, context: &SvgContext<'a>) -> Result<()> {
        let mut paragraph = Paragraph::default();
        self.gather(
            node,
            TextSpan { context: context.clone(), drop: 0.0, track: None },
            &mut paragraph,
        )?;
        paragraph.letters.pop_if(|last| last.letter == ' ' && !context.style.keeps_spaces);
        for TextRun { text, span } in paragraph.set() {
            let context = &paragraph.spans[span].context;
            let style = &context.style;
            let colour = self.colour(style.fill, context)?.or(self.colour(style.stroke, context)?);
            if let Some(colour) = colour.filter(|_| style.is_visible && context.opacity > 0.0) {
                // Lettering has y upward.
                let Point { x, y } = text.position;
                let text = Text::new(Point::new(x, -y), text.text, text.height, -text.angle);
                let to_page = Transform::stretch(Point::ORIGIN, 1.0, -1.0).then(context.transform);
                let graphic = Graphic::Text(text.transformed(to_page));
                self.canvas.draw(graphic, &context.source_style(colour), context.clip.as_ref())?;
            }
        }
        Ok(())
    }

    fn gather(
        &mut self,
        node: Node<'a, 'input>,
        span: TextSpan<'a>,
        paragraph: &mut Paragraph<'a>,
    ) -> Result<()> {
        let (index, first) = (paragraph.spans.len(), paragraph.letters.len());
        let (context, drop, track) = (span.context.clone(), span.drop, span.track);
        paragraph.spans.push(span);
        for child in node.children() {
            self.canvas.budget.spend(2)?;
            if let Some(text) = child.text().filter(|_| child.is_text()) {
                self.canvas.budget.spend(Budget::VISIT * text.len())?;
                paragraph.add(text, index);
            } else if matches!(name(child), "tspan" | "textPath" | "a")
                && let Some(context) = self.enter(child, &context)?
            {
                let drop = drop - context.style.own.baseline_shift * context.style.font_size;
                let own_track = self.track(child, &context)?.map(|track| {
                    paragraph.tracks.push(track);
                    paragraph.tracks.len() - 1
                });
                self.gather(
                    child,
                    TextSpan { context, drop, track: own_track.or(track) },
                    paragraph,
                )?;
            }
        }
        // An inner span's places come before those of the spans around it.
        for (which, (name, axis)) in PLACES.into_iter().enumerate() {
            let lengths = LengthListParser::from(attribute(node, name).unwrap_or_default());
            for (letter, length) in
                paragraph.letters[first..].iter_mut().zip(lengths.map_while(Result::ok))
            {
                let length = context.viewport.resolve(length, axis, context.style.font_size);
                letter.places[which].get_or_insert(length);
            }
        }
        Ok(())
    }

    fn track(&mut self, node: Node<'a, 'input>, context: &SvgContext<'a>) -> Result<Option<Track>> {
        let Some(shape) = self.linked(node).filter(|_| name(node) == "textPath") else {
            return Ok(None);
        };
        let mut own = context.clone();
        own.transform = Transform::IDENTITY;
        let Some(own) = self.enter(shape, &own)? else { return Ok(None) };
        let path = outline(own.lengths(shape), &self.canvas.budget)?
            .unwrap_or_default()
            .path
            .transformed(own.transform);
        let (mut chords, mut length) = (Vec::new(), 0.0);
        for chord in path.segments().flat_map(|it| it.chords(context.style.font_size / 500.0)) {
            self.canvas.budget.spend(Budget::SEGMENT)?;
            length += chord.length();
            chords.push((length, chord));
        }
        let start_offset = match attribute(node, "startOffset")
            .and_then(|it| it.parse::<svgtypes::Length>().ok())
        {
            Some(offset) if offset.unit == LengthUnit::Percent => length * offset.number / 100.0,
            Some(offset) => {
                context.viewport.resolve(offset, PercentOf::Width, context.style.font_size)
            }
            None => 0.0,
        };
        Ok(Some(Track { chords, start_offset }))
    }
}

impl Paragraph<'_> {
    fn add(&mut self, text: &str, span: usize) {
        let keeps_spaces = self.spans[span].context.style.keeps_spaces;
        for letter in text.chars().map(|it| if it.is_ascii_whitespace() { ' ' } else { it }) {
            if letter != ' '
                || keeps_spaces
                || self.letters.last().is_some_and(|it| it.letter != ' ')
            {
                self.letters.push(Letter { letter, span, places: [None; 4] });
            }
        }
    }

    /// The runs in their places, in user units with y downward.
    fn set(&self) -> Vec<TextRun> {
        let track = |letter: &Letter| self.spans[letter.span].track;
        let (mut runs, mut at) = (Vec::new(), Point::ORIGIN);
        // Each letter with a position of its own starts a chunk, which is aligned as a whole.
        for chunk in
            self.letters.chunk_by(|a, b| b.places[..2] == [None; 2] && track(a) == track(b))
        {
            let track = track(&chunk[0]).map(|index| &self.tracks[index]);
            let [x, y, ..] = chunk[0].places;
            at = match track {
                Some(track) => Point::new(track.start_offset, 0.0),
                None => Point::new(x.unwrap_or(at.x), y.unwrap_or(at.y)),
            };
            let (start, mut own) = (at.x, Vec::new());
            let goes_on = |a: &Letter, b: &Letter| {
                a.span == b.span && b.places == [None; 4] && track.is_none()
            };
            for letters in chunk.chunk_by(goes_on) {
                let Letter { span, places: [.., dx, dy], .. } = letters[0];
                let (style, drop) = (&self.spans[span].context.style, self.spans[span].drop);
                at = at + Vec2::new(dx.unwrap_or(0.0), dy.unwrap_or(0.0));
                let position = at + Vec2::UP * (drop + style.baseline * style.font_size);
                let words: String = letters.iter().map(|it| it.letter).collect();
                let text = Text::new(position, words, style.font_size * CAPITAL_HEIGHT, 0.0);
                at.x += text.width();
                own.push(TextRun { text, span });
            }
            let shift = (at.x - start) * self.spans[chunk[0].span].context.style.anchor;
            own.iter_mut().for_each(|run| run.text.position.x -= shift);
            at.x -= shift;
            runs.extend(own.into_iter().filter_map(|run| match track {
                Some(track) => track.bend(run),
                None => Some(run),
            }));
        }
        runs
    }
}

impl Track {
    /// Moves a letter from the x axis onto the path, unless its middle lies beyond the ends.
    fn bend(&self, mut run: TextRun) -> Option<TextRun> {
        let (Point { x, y }, half) = (run.text.position, run.text.width() / 2.0);
        let index = self.chords.partition_point(|&(end, _)| end < x + half);
        let &(end, chord) = self.chords.get(index).filter(|_| x + half >= 0.0)?;
        let along = chord.start.direction_to(chord.end).ok()?;
        run.text.position = chord.end - along * (end - x) + along.left() * y;
        run.text.angle = along.angle();
        Some(run)
    }
}
