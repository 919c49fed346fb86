//! Turns a plotter's events into the strokes that they leave.

use crate::{Event, Point, Stroke};

/// Collects strokes from events. With no pen in the holder, nothing is drawn, unless
/// HP-GL/2 has given pen 0 a colour.
#[derive(Debug, Clone, Default)]
pub struct Tracer {
    strokes: Vec<Stroke>,
    position: Point,
    pen: u8,
    is_down: bool,
    has_colour: bool,
}

impl Tracer {
    /// Follows one event.
    #[inline]
    pub fn record(&mut self, event: &Event) {
        match *event {
            Event::Move(to) => {
                if self.drawing_pen().is_some() {
                    if self.strokes.is_empty() {
                        self.begin_stroke();
                    }
                    if let Some(stroke) = self.strokes.last_mut() {
                        stroke.points.push(to);
                    }
                }
                self.position = to;
            }
            Event::PenDown => {
                self.is_down = true;
                if self.drawing_pen().is_some() {
                    self.begin_stroke();
                }
            }
            Event::PenUp => self.is_down = false,
            Event::Pen(pen) => (self.pen, self.is_down) = (pen, false),
            Event::Ink(ink) => self.has_colour = ink.colour.is_some(),
            _ => {}
        }
    }

    /// What has been drawn, the current stroke included.
    pub fn strokes(&self) -> &[Stroke] {
        &self.strokes
    }

    /// Takes the sheet out and puts a clean one in. The pen stays as it is.
    pub fn take_strokes(&mut self) -> Vec<Stroke> {
        std::mem::take(&mut self.strokes)
    }

    /// The pen that is on the paper, if it has ink.
    #[inline]
    pub(crate) fn drawing_pen(&self) -> Option<u8> {
        (self.is_down && (self.pen != 0 || self.has_colour)).then_some(self.pen)
    }

    fn begin_stroke(&mut self) {
        let mut points = Vec::with_capacity(4);
        points.push(self.position);
        self.strokes.push(Stroke { pen: self.pen, points });
    }
}
