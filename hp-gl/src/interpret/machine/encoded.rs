//! HP-GL/2's `PE`: co-ordinates as integers in base 64 or 32, least digit first, with flags
//! between them.
//!
//! A digit is sent as its value plus 63. A number's last digit is sent plus 191 in base 64, and plus
//! 95 in base 32, which needs only seven bits. The lowest bit of a number is its sign.

use super::{Coordinates, Machine, Pen};
use crate::FaultKind;
use crate::interpret::Outcome;
use crate::interpret::vector::vector;

#[derive(Debug, Clone, Default)]
pub(in crate::interpret) struct Decoder {
    is_seven_bit: bool,
    fraction_bits: i32,
    meaning: Meaning,
    is_pen_up: bool,
    is_absolute: bool,
    digits: f64,
    digit_count: i32,
}

/// What the next number is.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum Meaning {
    #[default]
    X,
    YAfter(f64),
    Pen,
    FractionBits,
}

impl Decoder {
    pub(in crate::interpret) fn read(&mut self, byte: u8, machine: &mut Machine) -> Outcome {
        match (byte & 0x7f, byte) {
            (b':', _) => self.meaning = Meaning::Pen,
            (b'>', _) => self.meaning = Meaning::FractionBits,
            (b'<', _) => self.is_pen_up = true,
            (b'=', _) => self.is_absolute = true,
            (b'7', _) => self.is_seven_bit = true,
            (last @ 95..=126, _) if self.is_seven_bit => {
                return self.end_number(last - 95, machine);
            }
            (digit @ 63..=94, _) if self.is_seven_bit => self.add_digit(digit - 63),
            (_, 191..=254) => return self.end_number(byte - 191, machine),
            (_, 63..=126) => self.add_digit(byte - 63),
            _ => {}
        }
        Ok(())
    }

    pub(in crate::interpret) fn finish(&self) -> Outcome {
        let is_whole = self.meaning == Meaning::X && self.digit_count == 0;
        if is_whole { Ok(()) } else { Err(FaultKind::ParameterCount) }
    }

    fn add_digit(&mut self, digit: u8) {
        let base: f64 = if self.is_seven_bit { 32.0 } else { 64.0 };
        self.digits += f64::from(digit) * base.powi(self.digit_count);
        self.digit_count = (self.digit_count + 1).min(32);
    }

    fn end_number(&mut self, last_digit: u8, machine: &mut Machine) -> Outcome {
        self.add_digit(last_digit);
        self.digit_count = 0;
        let code = std::mem::take(&mut self.digits);
        let value = if code % 2.0 == 0.0 { code / 2.0 } else { (1.0 - code) / 2.0 };
        match std::mem::take(&mut self.meaning) {
            Meaning::X => self.meaning = Meaning::YAfter(value),
            Meaning::FractionBits => self.fraction_bits = value.clamp(-26.0, 26.0) as i32,
            Meaning::Pen => machine.select_pen(&[value])?,
            Meaning::YAfter(x) => {
                let pen = if std::mem::take(&mut self.is_pen_up) { Pen::Up } else { Pen::Down };
                let is_absolute = std::mem::take(&mut self.is_absolute);
                let coordinates =
                    if is_absolute { Coordinates::Absolute } else { Coordinates::Relative };
                let to = machine
                    .locate(vector(x, value) * 0.5f64.powi(self.fraction_bits), coordinates)?;
                machine.set_pen(pen)?;
                machine.line_to(to)?;
            }
        }
        Ok(())
    }
}
