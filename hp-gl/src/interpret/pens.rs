//! Which pen is held, how fast it draws and how its ink looks: `SP VS PW WU PC CR`.

use std::collections::BTreeMap;

use super::Outcome;
use super::machine::{Machine, Pen};
use crate::{Event, FaultKind, Ink};

#[derive(Debug, Clone, Default)]
pub(super) struct Pens {
    /// Nothing until a pen is first asked for, and 0 once it is put away.
    held: Option<u8>,
    speed: Option<f64>,
    /// The ink that the last event told of.
    ink: Ink,
    palette: Palette,
}

#[derive(Debug, Clone, Default)]
struct Palette {
    width_of_all: Option<f64>,
    widths: BTreeMap<u8, f64>,
    colours: BTreeMap<u8, [u8; 3]>,
    widths_are_relative: bool,
    /// The numbers that stand for none and all of each primary.
    ranges: Option<[[f64; 2]; 3]>,
}

impl Pens {
    pub(super) fn is_empty_handed(&self) -> bool {
        self.held.unwrap_or(0) == 0
    }

    pub(super) fn forget_inks(&mut self) {
        self.palette = Palette::default();
    }
}

fn pen_number(number: f64) -> Result<u8, FaultKind> {
    u8::try_from(number as i64).map_err(|_| FaultKind::OutOfRange)
}

impl Machine {
    pub(super) fn select_pen(&mut self, parameters: &[f64]) -> Outcome {
        let pen = pen_number(parameters.first().copied().unwrap_or(0.0))?;
        if self.is_strict() && pen > self.model.pens {
            return Err(FaultKind::OutOfRange);
        }
        if self.pens.held.unwrap_or(0) == pen {
            return Ok(());
        }
        self.lift();
        self.pens.held = Some(pen);
        self.settings.fill.pitch_mm = None;
        self.events.push(Event::Pen(pen));
        // The plotter goes back to its old state, and so leaves a dot that nobody wanted.
        if self.is_strict() && self.pen == Pen::Down && pen != 0 {
            self.draw(self.at, self.at)?;
        }
        Ok(())
    }

    /// Called before the pen is lowered.
    pub(super) fn ready_pen(&mut self) {
        // A program that never chooses a pen counts on one having been put in by hand.
        if self.pens.held.is_none() && !self.is_strict() {
            self.pens.held = Some(1);
            self.events.push(Event::Pen(1));
        }
        let (pen, palette) = (self.pens.held.unwrap_or(0), &self.pens.palette);
        let width_mm = palette.widths.get(&pen).copied().or(palette.width_of_all);
        let ink = Ink { width_mm, colour: palette.colours.get(&pen).copied() };
        if std::mem::replace(&mut self.pens.ink, ink) != ink {
            self.events.push(Event::Ink(ink));
        }
    }

    pub(super) fn set_speed(&mut self, parameters: &[f64]) -> Outcome {
        let (step, fastest) = (self.model.motion.speed_step, self.model.motion.pen_down_speed);
        let speed = match parameters.first() {
            Some(..0.0) => return Err(FaultKind::OutOfRange),
            Some(&speed) if speed >= fastest => Some(fastest),
            speed => speed.map(|speed| ((speed / step).round() * step).clamp(step, fastest)),
        };
        if std::mem::replace(&mut self.pens.speed, speed) != speed {
            self.events.push(Event::Speed(speed));
        }
        Ok(())
    }

    pub(super) fn set_width_unit(&mut self, parameters: &[f64]) -> Outcome {
        self.pens.palette.widths_are_relative = parameters == [1.0];
        self.set_width(&[])
    }

    pub(super) fn set_width(&mut self, parameters: &[f64]) -> Outcome {
        self.lift();
        let percent_in_mm = self.frame.span().length() / 100.0 / self.nominal_units_per_mm();
        let palette = &mut self.pens.palette;
        let unit = if palette.widths_are_relative { percent_in_mm } else { 1.0 };
        match *parameters {
            [..0.0, ..] => return Err(FaultKind::OutOfRange),
            [width, pen] => drop(palette.widths.insert(pen_number(pen)?, width * unit)),
            _ => {
                palette.widths.clear();
                palette.width_of_all = parameters.first().map(|width| width * unit);
            }
        }
        Ok(())
    }

    pub(super) fn set_colour_range(&mut self, parameters: &[f64]) -> Outcome {
        self.pens.palette.ranges = parameters.as_chunks().0.try_into().ok();
        Ok(())
    }

    pub(super) fn set_colour(&mut self, parameters: &[f64]) -> Outcome {
        self.lift();
        let palette = &mut self.pens.palette;
        match *parameters {
            [pen, red, green, blue] => {
                let ranges = palette.ranges.unwrap_or([[0.0, 255.0]; 3]);
                let colour = std::array::from_fn(|primary| {
                    let [none, all] = ranges[primary];
                    (([red, green, blue][primary] - none) / (all - none) * 255.0).round() as u8
                });
                palette.colours.insert(pen_number(pen)?, colour);
            }
            [pen] => drop(palette.colours.remove(&pen_number(pen)?)),
            _ => palette.colours.clear(),
        }
        Ok(())
    }
}
