//! Draws figures and text, by writing PGC hex commands.

use paracad_drivers::pgc::{self, Command, Fill, Pixel};

use super::font;
use crate::editor::colour::{ALL_PLANES, Colour};
use crate::editor::figure::Figure;
use crate::editor::layout::{BUILT_IN_CELL, Layout};
use crate::editor::view::{Pixels, View};
use crate::geometry::{Axis, Bounds, Line, Point, Shape, Vec2};
use crate::kernel::LineStyle;

// A line pattern has a bit for each of 16 pixels.
pub(super) const SOLID: u16 = 0b1111_1111_1111_1111;
pub(super) const DOTTED: u16 = 0b1000_1000_1000_1000;
pub(super) const SHORT_DASHES: u16 = 0b1110_1110_1110_1110;
const DASHED: u16 = 0b1111_1000_1111_1000;
const CHAIN: u16 = 0b1111_1111_1100_1100;

/// How far beyond the screen lines are clipped, in pixels.
const CLIP_MARGIN: f64 = 8.0;
/// How far the chords of a curve may stray from it, in pixels.
pub(super) const CHORD_ERROR: f64 = 1.0 / 3.0;
/// The code of a letter that is defined anew each time it is used.
const SPARE_CODE: u8 = 0xff;

/// The stream being written, and the state that it leaves the card in.
#[derive(Debug, Default)]
pub(super) struct Painter {
    pub(super) stream: Vec<u8>,
    pub(super) layout: Layout,
    /// Whether lines are two pixels wide.
    pub(super) is_bold: bool,
    colour: Option<Colour>,
    pattern: Option<u16>,
}

pub(super) fn pattern(style: LineStyle) -> u16 {
    match style {
        LineStyle::Dashed => DASHED,
        LineStyle::Dotted => DOTTED,
        LineStyle::Chain => CHAIN,
        _ => SOLID,
    }
}

/// The nearest pixel. Places far off the screen are clipped before they come here.
fn pixel(Pixels(point): Pixels) -> pgc::Point {
    pgc::Point::new(point.x.round() as i16, point.y.round() as i16)
}

impl Painter {
    pub(super) fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }

    /// Gives the card the letters of ASCII, if its own are too small.
    pub(super) fn define_font(&mut self) {
        if self.layout.cell() != BUILT_IN_CELL {
            (b' '..=b'~').for_each(|code| self.define_glyph(code, code.into()));
        }
    }

    fn define_glyph(&mut self, code: u8, letter: char) {
        if let Some(glyph) = font::glyph(letter, self.layout) {
            self.send(Command::DefineGlyph(code, glyph));
        }
    }

    pub(super) fn send(&mut self, command: Command) {
        command.encode(&mut self.stream);
    }

    pub(super) fn set_colour(&mut self, colour: Colour, pattern: u16) {
        if self.colour.replace(colour) != Some(colour) {
            self.send(Command::Mask(colour.planes()));
            self.send(Command::Color(colour.index()));
        }
        if self.pattern.replace(pattern) != Some(pattern) {
            self.send(Command::LinePattern(pattern));
        }
    }

    /// Confines drawing to a rectangle of whole pixels, at least two each way. Co-ordinates stay pixels.
    pub(super) fn confine(&mut self, area: Bounds) {
        let corner = |point: Point| Pixel::new(point.x as u16, point.y as u16);
        self.send(Command::Viewport { low: corner(area.min), high: corner(area.max) });
        self.send(Command::Window { low: pixel(Pixels(area.min)), high: pixel(Pixels(area.max)) });
    }

    pub(super) fn flood(&mut self, area: Bounds, colour: Colour) {
        self.confine(area);
        self.send(Command::Mask(ALL_PLANES));
        self.send(Command::Flood(colour.index()));
        self.colour = None;
    }

    pub(super) fn figure(&mut self, figure: &Figure, view: &View) {
        match figure {
            Figure::Shape(shape) => self.shape(shape, view),
            Figure::Axis(axis) => self.shape(&Shape::Line(visible_part(*axis, view)), view),
            Figure::Point(point) => {
                let Pixels(at) = view.to_screen(*point);
                for (dx, dy) in [(3.0, 3.0), (3.0, -3.0)] {
                    self.polyline([-1.0, 1.0].map(|way| {
                        Pixels(Point::new(at.x.round() + way * dx, at.y.round() + way * dy))
                    }));
                }
            }
        }
    }

    pub(super) fn shape(&mut self, shape: &Shape, view: &View) {
        shape.strokes(view.pixel() * CHORD_ERROR, &mut |points| {
            self.polyline(points.iter().map(|&point| view.to_screen(point)))
        });
    }

    pub(super) fn polyline(&mut self, points: impl IntoIterator<Item = Pixels>) {
        let mut points = points.into_iter();
        let Some(Pixels(mut from)) = points.next() else { return };
        let mut pen = None;
        for Pixels(to) in points {
            // Always clipped to the same rectangle, so that a line has the same pixels however it is repainted.
            let part = self.layout.screen().grown(CLIP_MARGIN).clip(Line::new(from, to));
            if let Some(part) = part.filter(|part| part.start.is_finite() && part.end.is_finite()) {
                let (start, end) = (pixel(Pixels(part.start)), pixel(Pixels(part.end)));
                if pen.replace(end) != Some(start) {
                    self.send(Command::Move(start));
                }
                self.send(Command::Draw(end));
                if self.is_bold {
                    let span = part.end - part.start;
                    let aside = if span.x.abs() < span.y.abs() { Vec2::RIGHT } else { Vec2::UP };
                    self.send(Command::Move(pixel(Pixels(part.start + aside))));
                    self.send(Command::Draw(pixel(Pixels(part.end + aside))));
                    pen = None;
                }
            }
            from = to;
        }
    }

    pub(super) fn circle(&mut self, centre: Pixels, radius: i16, fill: Fill) {
        if self.layout.screen().grown(CLIP_MARGIN).contains(centre.0) {
            self.send(Command::Fill(fill));
            self.send(Command::Move(pixel(centre)));
            self.send(Command::Circle(radius.into()));
        }
    }

    pub(super) fn dot(&mut self, at: Pixels) {
        self.send(Command::Move(pixel(at)));
        self.send(Command::Point);
    }

    /// Letters from a point of their baseline, one to a cell.
    pub(super) fn text(&mut self, Pixels(mut at): Pixels, words: &str) {
        let (layout, letters) = (self.layout, words.trim_end().chars().collect::<Vec<_>>());
        let is_built_in = layout.cell() == BUILT_IN_CELL;
        // A string cannot hold both kinds of quote.
        let is_defined = |&letter: &char| match is_built_in {
            true => u8::try_from(letter).is_ok(),
            false => letter.is_ascii() && letter != '\'',
        };
        for run in letters.chunk_by(|a, b| is_defined(a) && is_defined(b)) {
            if !layout.screen().contains(at) {
                return;
            }
            let mut string = String::from_iter(run);
            if is_built_in && is_defined(&run[0]) {
                self.send(Command::Move(pixel(Pixels(at))));
                self.send(Command::Text(string));
            } else {
                if !is_defined(&run[0]) {
                    self.define_glyph(SPARE_CODE, run[0]);
                    string = char::from(SPARE_CODE).into();
                }
                self.send(Command::Move(pixel(Pixels(at - Vec2::UP * layout.descent()))));
                self.send(Command::ProgrammedText(string));
            }
            at.x += layout.cell().x * run.len() as f64;
        }
    }
}

/// As much of an unbounded line as could be on the screen.
pub(super) fn visible_part(axis: Axis, view: &View) -> Line {
    let window = view.window();
    let (middle, reach) = (axis.station(window.center()), window.size().length());
    Line::new(axis.at(middle - reach), axis.at(middle + reach))
}
