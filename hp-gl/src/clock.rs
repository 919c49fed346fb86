//! How long the pen takes. Estimates and the emulated plotter both ask here, so that they agree.
//!
//! Each vector speeds up from rest and slows to rest at the model's acceleration. No plotter was
//! timed for this, and a real one may carry some speed through a gentle corner.

use std::time::Duration;

use crate::{Event, Model, Motion, Point};

/// One g, in cm/s².
const GRAVITY: f64 = 980.665;

/// Follows a plotter's events and says how long each takes.
#[derive(Debug, Clone)]
pub struct PenClock {
    motion: Motion,
    units_per_cm: f64,
    position: Point,
    is_down: bool,
    speed: Option<f64>,
}

impl PenClock {
    /// A clock for `model`, with its pen raised at the origin.
    pub fn new(model: &Model) -> Self {
        Self {
            motion: model.motion,
            units_per_cm: model.units_per_mm * 10.0,
            position: Point::ORIGIN,
            is_down: false,
            speed: None,
        }
    }

    /// The time that `event` takes, after all the events that were passed before it.
    pub fn time(&mut self, event: &Event) -> Duration {
        Duration::try_from_secs_f64(self.seconds(event)).unwrap_or_default()
    }

    fn seconds(&mut self, event: &Event) -> f64 {
        match *event {
            Event::Move(to) => {
                let from = std::mem::replace(&mut self.position, to);
                self.seconds_to_cover(from.distance(to) / self.units_per_cm)
            }
            Event::PenDown | Event::PenUp => {
                self.is_down = *event == Event::PenDown;
                self.motion.lift_time
            }
            Event::Pen(_) => self.motion.pen_change_time,
            Event::Speed(speed) => {
                self.speed = speed;
                0.0
            }
            _ => 0.0,
        }
    }

    fn seconds_to_cover(&self, cm: f64) -> f64 {
        let motion = &self.motion;
        let (drawing_speed, g) = match self.speed {
            Some(speed) => (speed.max(motion.speed_step), motion.acceleration_after_vs),
            None => (motion.pen_down_speed, motion.acceleration),
        };
        let speed = if self.is_down { drawing_speed } else { motion.pen_up_speed };
        let acceleration = g * GRAVITY;
        if cm * acceleration >= speed * speed {
            cm / speed + speed / acceleration
        } else {
            2.0 * (cm / acceleration).sqrt()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds_to_draw(speed: Option<f64>, units: i32) -> f64 {
        let mut clock = PenClock::new(Model::hp7475a());
        clock.time(&Event::Speed(speed));
        clock.time(&Event::PenDown);
        clock.time(&Event::Move(Point::new(units, 0))).as_secs_f64()
    }

    #[test]
    fn a_long_line_takes_its_length_at_full_speed_and_one_ramp() {
        // 20 cm at 38.1 cm/s, and 38.1 cm/s at 2 g.
        assert!((seconds_to_draw(None, 8040) - (0.5249 + 0.0194)).abs() < 1e-3);
    }

    #[test]
    fn a_short_line_takes_twice_as_long_at_a_quarter_of_the_acceleration() {
        let ratio = seconds_to_draw(Some(38.1), 40) / seconds_to_draw(None, 40);
        assert!((ratio - 2.0).abs() < 1e-6);
    }
}
