//! Which pen is held, how fast it draws and how its ink looks: `SP VS FS AS PW WU PC CR`.

use std::collections::BTreeMap;

use super::{Machine, Pen};
use crate::interpret::Outcome;
use crate::{Event, FaultKind, Ink, Speeds};

const WHITE: [u8; 3] = [255; 3];

#[derive(Debug, Clone, Default)]
pub(in crate::interpret) struct Pens {
    /// Nothing until a pen is first asked for, and 0 once it is put away.
    held: Option<u8>,
    has_taken_one: bool,
    speeds: Speeds,
    /// The speed and the ink that the last events told of.
    speed: Option<f64>,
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

impl Palette {
    fn ink(&self, pen: u8) -> Ink {
        // White is what pen 0 is to begin with, and stands for no ink.
        let colour = self.colours.get(&pen).copied().filter(|&it| pen != 0 || it != WHITE);
        Ink { width_mm: self.widths.get(&pen).copied().or(self.width_of_all), colour }
    }
}

impl Pens {
    pub(in crate::interpret) fn has_no_pen(&self) -> bool {
        self.held.unwrap_or(0) == 0 && self.ink.colour.is_none()
    }

    pub(in crate::interpret) fn forget_inks(&mut self) {
        self.palette = Palette::default();
    }
}

fn pen_number(number: f64) -> Result<u8, FaultKind> {
    u8::try_from(number as i64).map_err(|_| FaultKind::OutOfRange)
}

impl Machine {
    pub(in crate::interpret) fn select_pen(&mut self, parameters: &[f64]) -> Outcome {
        let pen = pen_number(parameters.first().copied().unwrap_or(0.0))?;
        if self.is_strict() && pen > self.model.pens {
            return Err(FaultKind::OutOfRange);
        }
        if self.pens.held.replace(pen).unwrap_or(0) == pen {
            return Ok(());
        }
        self.lift();
        self.pens.has_taken_one = true;
        self.settings.fill.pitch_mm = None;
        self.events.push(Event::Pen(pen));
        self.update_speed();
        // The plotter goes back to its old state, and so leaves a dot that nobody wanted.
        if self.is_strict() && self.pen == Pen::Down && pen != 0 {
            self.draw(self.at, self.at)?;
        }
        Ok(())
    }

    /// Called before the pen is lowered.
    pub(in crate::interpret) fn ready_pen(&mut self) {
        // A program that never takes a pen counts on one having been put in by hand. In HP-GL/2,
        // though, pen 0 is a pen to choose.
        let has_chosen_zero = self.pens.held == Some(0)
            && (self.is_hpgl2() || self.pens.palette.colours.contains_key(&0));
        if !(self.pens.has_taken_one || has_chosen_zero || self.is_strict()) {
            (self.pens.held, self.pens.has_taken_one) = (Some(1), true);
            self.events.push(Event::Pen(1));
            self.update_speed();
        }
        let ink = self.pens.palette.ink(self.pens.held.unwrap_or(0));
        if std::mem::replace(&mut self.pens.ink, ink) != ink {
            self.events.push(Event::Ink(ink));
        }
    }

    pub(in crate::interpret) fn set_speed(&mut self, parameters: &[f64]) -> Outcome {
        let (step, fastest) = (self.model.motion.speed_step, self.model.motion.pen_down_speed);
        let speed = match parameters.first() {
            Some(..0.0) => return Err(FaultKind::OutOfRange),
            Some(&speed) if speed >= fastest => Some(fastest),
            speed => speed.map(|speed| ((speed / step).round() * step).clamp(step, fastest)),
        };
        let heeds_pen = self.model.speed_per_pen || !self.is_strict();
        match (speed, parameters) {
            (Some(speed), &[_, pen]) if pen >= 1.0 && heeds_pen => {
                self.pens.speeds.set(pen_number(pen)?, speed);
            }
            _ => {
                self.pens.speeds = Speeds::default();
                speed.into_iter().for_each(|speed| self.pens.speeds.set_all(speed));
            }
        }
        self.update_speed();
        Ok(())
    }

    fn update_speed(&mut self) {
        let speed = self.pens.speeds.of(self.pens.held.unwrap_or(0));
        if std::mem::replace(&mut self.pens.speed, speed) != speed {
            self.events.push(Event::Speed(speed));
        }
    }

    /// Tells of a setting that has no effect on where the pen goes, such as its force.
    pub(in crate::interpret) fn report_setting(&mut self, parameters: &[f64]) -> Outcome {
        let pen = parameters.get(1).copied().map(pen_number).transpose()?;
        let value = parameters.first().copied();
        self.events.extend(self.mnemonic.map(|mnemonic| Event::Setting { mnemonic, value, pen }));
        Ok(())
    }

    pub(in crate::interpret) fn set_width_unit(&mut self, parameters: &[f64]) -> Outcome {
        self.pens.palette.widths_are_relative = parameters == [1.0];
        self.set_width(&[])
    }

    pub(in crate::interpret) fn set_width(&mut self, parameters: &[f64]) -> Outcome {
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

    pub(in crate::interpret) fn set_colour_range(&mut self, parameters: &[f64]) -> Outcome {
        self.pens.palette.ranges = parameters.as_chunks().0.try_into().ok();
        Ok(())
    }

    pub(in crate::interpret) fn set_colour(&mut self, parameters: &[f64]) -> Outcome {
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
