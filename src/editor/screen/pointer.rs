//! What follows the stylus: the cursor, the rubberband, and the marks and words that say what a press would mean.

use paracad_drivers::pgc::{Command, Fill, LineFunction};

use super::painter::{DOTTED, Painter, SOLID};
use crate::editor::colour::{ALL_PLANES, Colour};
use crate::editor::figure::Figure;
use crate::editor::view::{Pixels, View};
use crate::geometry::{Bounds, Line, Point, Shape, Vec2};

#[derive(Debug, Clone, Default, PartialEq)]
pub(in crate::editor) struct Pointer {
    pub(in crate::editor) cursor: Option<Pixels>,
    /// The rubberband.
    pub(in crate::editor) shapes: Vec<Shape>,
    /// Dotted, from the connect points that it is in line with.
    pub(in crate::editor) guides: Vec<Line>,
    pub(in crate::editor) mark: Option<(Point, Mark)>,
    /// What a press would pick or lie on.
    pub(in crate::editor) highlights: Vec<Figure>,
    /// What a press would store, shown beside the cursor.
    pub(in crate::editor) label: String,
    /// The co-ordinates, in words.
    pub(in crate::editor) readout: String,
    /// Whether they are what a press would store, and so must follow a move of less than a pixel.
    pub(in crate::editor) is_exact: bool,
}

/// The marks that drafters know: for an end, a middle, a centre and a crossing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) enum Mark {
    Square,
    Triangle,
    Circle,
    Cross,
}

impl Pointer {
    /// The commands that draw it by complement, and so also take it off. Only the cursor leaves `area`.
    pub(super) fn overlay(&self, view: &View, area: Bounds) -> Vec<u8> {
        let (layout, mut overlay) = (view.layout, Painter::new(view.layout));
        overlay.send(Command::LineFunction(LineFunction::Complement));
        overlay.send(Command::Mask(ALL_PLANES));
        overlay.confine(area);
        self.shapes.iter().for_each(|shape| overlay.shape(shape, view));
        if !self.guides.is_empty() {
            overlay.send(Command::LinePattern(DOTTED));
            self.guides.iter().for_each(|&guide| overlay.shape(&Shape::Line(guide), view));
            overlay.send(Command::LinePattern(SOLID));
        }
        if let Some((at, mark)) = self.mark {
            mark.paint(&mut overlay, whole(view.to_screen(at)), (layout.cell().x * 0.7).round());
        }
        if let Some(at) = self.cursor.map(whole) {
            // Above and to the right, unless that is off the screen.
            let (cell, letters) = (layout.cell(), self.label.chars().count() as f64);
            let x = (at.x + 2.0 * cell.x).min(area.max.x - letters * cell.x).max(0.0);
            let y =
                if at.y + 2.0 * cell.y < area.max.y { at.y + cell.y } else { at.y - 2.0 * cell.y };
            overlay.text(Pixels(Point::new(x, y)), &self.label);
            overlay.confine(layout.screen());
            // The upright is in two halves, or the middle pixel would be complemented twice.
            let tip = cell.x - 1.0;
            for (arm, from) in [(Vec2::RIGHT, -tip), (Vec2::UP, 1.0), (-Vec2::UP, 1.0)] {
                overlay.polyline([from, tip].map(|reach| Pixels(at + arm * reach)));
            }
        }
        overlay.confine(layout.screen());
        overlay.send(Command::Mask(Colour::Pen(1).planes()));
        overlay.send(Command::LineFunction(LineFunction::Replace));
        overlay.stream
    }
}

fn whole(Pixels(at): Pixels) -> Point {
    Point::new(at.x.round(), at.y.round())
}

impl Mark {
    fn paint(self, painter: &mut Painter, at: Point, size: f64) {
        let strokes: &[&[(f64, f64)]] = match self {
            Self::Circle => return painter.circle(Pixels(at), size as i16, Fill::Outline),
            Self::Square => &[&[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]],
            Self::Triangle => &[&[(-1.0, -1.0), (1.0, -1.0), (0.0, 1.0), (-1.0, -1.0)]],
            Self::Cross => &[&[(-1.0, -1.0), (1.0, 1.0)], &[(-1.0, 1.0), (1.0, -1.0)]],
        };
        for stroke in strokes {
            painter.polyline(stroke.iter().map(|&(x, y)| Pixels(at + Vec2::new(x, y) * size)));
        }
    }
}
