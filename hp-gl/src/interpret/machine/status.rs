//! Errors, the status byte, digitizing, and the instructions that report them and all else.

use super::{Machine, Pen};
use crate::interpret::Outcome;
use crate::interpret::vector::Vector;
use crate::model::KeptError;
use crate::{Event, FaultKind, Point, Rect};

/// Bit `n - 1` of the mask enables error `n`. This is every error but 6.
const DEFAULT_MASK: u8 = 223;

/// Formatting a reply is about as much work as drawing this many lines.
const STEPS_IN_A_REPLY: u64 = 8;

#[derive(Debug, Clone)]
pub(in crate::interpret) struct Status {
    pub(in crate::interpret) error: Option<u8>,
    /// Whether the pinch wheels are down.
    pub(in crate::interpret) is_ready: bool,
    mask: u8,
    has_new_p1_p2: bool,
    is_newly_initialised: bool,
    is_digitizing: bool,
    has_new_point: bool,
    digitized: (Point, Pen),
}

impl Default for Status {
    fn default() -> Self {
        Self {
            error: None,
            is_ready: true,
            mask: DEFAULT_MASK,
            has_new_p1_p2: false,
            is_newly_initialised: true,
            is_digitizing: false,
            has_new_point: false,
            digitized: Default::default(),
        }
    }
}

impl Status {
    pub(in crate::interpret) fn set_defaults(&mut self) {
        (self.mask, self.is_digitizing) = (DEFAULT_MASK, false);
    }

    pub(in crate::interpret) fn initialise(&mut self) {
        *self = Self { is_ready: self.is_ready, ..Self::default() };
    }

    pub(in crate::interpret) fn note_error(&mut self, code: u8, kept: KeptError) {
        if self.mask >> (code - 1) & 1 == 1 && (self.error.is_none() || kept == KeptError::Last) {
            self.error = Some(code);
        }
    }

    pub(in crate::interpret) fn note_new_p1_p2(&mut self) {
        self.has_new_p1_p2 = true;
    }

    pub(in crate::interpret) fn require_paper(&self) -> Outcome {
        if self.is_ready { Ok(()) } else { Err(FaultKind::PaperLeverUp) }
    }
}

fn pair(Point { x, y }: Point) -> String {
    format!("{x},{y}")
}

fn corners(rect: Rect) -> String {
    format!("{},{}", pair(rect.min), pair(rect.max))
}

fn with_pen(position: String, pen: Pen) -> String {
    format!("{position},{}", u8::from(pen == Pen::Down))
}

impl Machine {
    pub(in crate::interpret) fn input_mask(&mut self, parameters: &[f64]) -> Outcome {
        if !parameters.iter().all(|mask| (0.0..256.0).contains(mask)) {
            return Err(FaultKind::OutOfRange);
        }
        self.status.mask = parameters.first().map_or(DEFAULT_MASK, |&mask| mask as u8);
        Ok(())
    }

    pub(in crate::interpret) fn await_point(&mut self, _: &[f64]) -> Outcome {
        self.status.is_digitizing = true;
        Ok(())
    }

    pub(in crate::interpret) fn cancel_point(&mut self, _: &[f64]) -> Outcome {
        self.status.is_digitizing = false;
        Ok(())
    }

    pub(in crate::interpret) fn digitize(&mut self, point: Point) {
        if std::mem::take(&mut self.status.is_digitizing) {
            self.status.digitized = (self.frame.turned(point.into()).rounded(), self.physical_pen);
            self.status.has_new_point = true;
        }
    }

    fn reply(&mut self, text: String) -> Outcome {
        self.events.push(Event::Reply(text));
        self.spend(STEPS_IN_A_REPLY)
    }

    pub(in crate::interpret) fn output_actual_position(&mut self, _: &[f64]) -> Outcome {
        let position = self.frame.turned(self.physical_at.into()).rounded();
        self.reply(with_pen(pair(position), self.physical_pen))
    }

    pub(in crate::interpret) fn output_commanded_position(&mut self, _: &[f64]) -> Outcome {
        // Adding zero turns -0 into 0.
        let decimal = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
        let Vector { x, y } = self.frame.user_units(self.at);
        let position = match self.frame.is_scaled() {
            true => format!("{},{}", decimal(x), decimal(y)),
            false => pair(self.at.rounded()),
        };
        self.reply(with_pen(position, self.pen))
    }

    pub(in crate::interpret) fn output_digitized_point(&mut self, _: &[f64]) -> Outcome {
        self.status.has_new_point = false;
        let (point, pen) = self.status.digitized;
        self.reply(with_pen(pair(point), pen))
    }

    pub(in crate::interpret) fn output_error(&mut self, _: &[f64]) -> Outcome {
        let code = self.status.error.take().unwrap_or(0);
        self.reply(code.to_string())
    }

    pub(in crate::interpret) fn output_factors(&mut self, _: &[f64]) -> Outcome {
        self.reply(format!("{0},{0}", self.nominal_units_per_mm()))
    }

    pub(in crate::interpret) fn output_limits(&mut self, _: &[f64]) -> Outcome {
        self.reply(corners(self.frame.limits()))
    }

    pub(in crate::interpret) fn output_identity(&mut self, _: &[f64]) -> Outcome {
        self.reply(self.model.identity().into())
    }

    pub(in crate::interpret) fn output_options(&mut self, _: &[f64]) -> Outcome {
        self.reply(self.model.options.clone())
    }

    pub(in crate::interpret) fn output_p1_p2(&mut self, _: &[f64]) -> Outcome {
        self.status.has_new_p1_p2 = false;
        self.reply(self.frame.p1_p2().map(|point| pair(point.rounded())).join(","))
    }

    pub(in crate::interpret) fn output_status(&mut self, _: &[f64]) -> Outcome {
        let status = &mut self.status;
        let bits = [
            self.physical_pen == Pen::Down,
            status.has_new_p1_p2,
            status.has_new_point,
            std::mem::take(&mut status.is_newly_initialised),
            status.is_ready,
            status.error.is_some(),
        ];
        let byte = bits.iter().rev().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
        self.reply(byte.to_string())
    }

    pub(in crate::interpret) fn output_window(&mut self, _: &[f64]) -> Outcome {
        let limits @ Rect { min, max } = self.frame.limits();
        let within = |p: Point| Point::new(p.x.clamp(min.x, max.x), p.y.clamp(min.y, max.y));
        let window = self.frame.window.unwrap_or(limits);
        self.reply(corners(Rect::new(within(window.min), within(window.max))))
    }
}
