//! The current instruction: gathers and checks its parameters, and acts as soon as it can.

use super::Outcome;
use super::machine::Machine;
use super::machine::encoded::Decoder;
use super::machine::label::UserGlyph;
use super::table::{self, Action, Form, Signature};
use super::vector::vector;
use crate::{FaultKind, Mnemonic};

#[derive(Debug, Clone, Default)]
pub(super) enum Instruction {
    /// There is none, or the rest of it is to be skipped.
    #[default]
    None,
    Numbers(Signature, Action, Vec<f64>),
    Groups(Signature, Action, Vec<f64>),
    /// It has acted, and any further parameter is one too many.
    Complete,
    /// With the X of a point whose Y has yet to come.
    Points(Option<f64>),
    Label(LabelText),
    StoredLabel,
    Symbol,
    UserGlyph(UserGlyph),
    Encoded(Decoder),
}

impl Instruction {
    pub(super) fn start(&mut self, mnemonic: Mnemonic, machine: &mut Machine) -> Outcome {
        *self = Self::None;
        match machine.form_of(mnemonic) {
            Form::Points(pen, coordinates) => {
                *self = Self::Points(None);
                machine.settings.coordinates = coordinates.unwrap_or(machine.settings.coordinates);
                return pen.map_or(Ok(()), |pen| machine.set_pen(pen));
            }
            Form::Numbers(signature, action) => {
                let signature = if machine.is_strict() { signature.classic() } else { signature };
                *self = Self::Numbers(signature, action, Vec::new());
                return self.act_if_full(machine);
            }
            Form::Groups(signature, action) => *self = Self::Groups(signature, action, Vec::new()),
            Form::Label => *self = Self::Label(LabelText::default()),
            Form::StoredLabel => {
                machine.settings.lettering.stored.clear();
                *self = Self::StoredLabel;
            }
            Form::Symbol => (machine.settings.symbol, *self) = (None, Self::Symbol),
            Form::UserGlyph => *self = Self::UserGlyph(UserGlyph::default()),
            Form::Encoded => *self = Self::Encoded(Decoder::default()),
            Form::Idle => {}
            Form::Refused(reason) => return Err(reason),
        }
        Ok(())
    }

    #[inline]
    pub(super) fn number(&mut self, number: f64, machine: &mut Machine) -> Outcome {
        match self {
            Self::Points(first @ None) => *first = Some(number),
            Self::Points(first @ Some(_)) => {
                let x = machine.parameter(b's', first.take().unwrap_or_default())?;
                machine.visit(vector(x, machine.parameter(b's', number)?))?;
            }
            Self::Numbers(signature, _, given) | Self::Groups(signature, _, given) => {
                match machine.parameter(signature.kind(given.len()).unwrap_or(b'i'), number) {
                    Ok(value) => given.push(value),
                    Err(fault) => return self.reject(fault, machine),
                }
                self.act_if_full(machine)?;
            }
            Self::UserGlyph(glyph) => {
                machine.user_glyph_number(glyph, machine.parameter(b'd', number)?)?
            }
            Self::Complete => {
                *self = Self::None;
                return Err(FaultKind::ParameterCount);
            }
            _ => {}
        }
        Ok(())
    }

    /// Only `FT` lets a parameter be left out before another. Elsewhere a spare comma is harmless.
    pub(super) fn omitted(&mut self, machine: &Machine) {
        if let Self::Numbers(_, _, given) = self
            && machine.mnemonic == Some(Mnemonic(*b"FT"))
            && given.len() == 1
        {
            given.push(f64::NAN);
        }
    }

    pub(super) fn text(&mut self, byte: u8, machine: &mut Machine) -> Outcome {
        match self {
            Self::Label(text) => {
                if text.runs_into_next_label(byte) {
                    machine.fault(FaultKind::UnterminatedLabel);
                }
                machine.label_byte(byte)?;
            }
            Self::StoredLabel => machine.store_label_byte(byte)?,
            Self::Symbol => machine.settings.symbol = byte.is_ascii_graphic().then_some(byte),
            Self::Encoded(decoder) => decoder.read(byte, machine)?,
            _ => {}
        }
        Ok(())
    }

    pub(super) fn end(&mut self, machine: &mut Machine) -> Outcome {
        match std::mem::take(self) {
            Self::Numbers(signature, action, given) if signature.allows(given.len()) => {
                action(machine, &given)
            }
            Self::Groups(_, _, given) if given.is_empty() => Ok(()),
            Self::Numbers(..) | Self::Groups(..) | Self::Points(Some(_)) => {
                Err(FaultKind::ParameterCount)
            }
            Self::Label(_) => machine.end_label(),
            Self::UserGlyph(glyph) => machine.end_user_glyph(&glyph),
            Self::Encoded(decoder) => decoder.finish(),
            _ => Ok(()),
        }
    }

    fn act_if_full(&mut self, machine: &mut Machine) -> Outcome {
        match self {
            Self::Numbers(signature, action, given) if signature.kind(given.len()).is_none() => {
                let outcome = action(machine, given);
                *self = Self::Complete;
                outcome
            }
            Self::Groups(signature, action, given) if signature.kind(given.len()).is_none() => {
                action(machine, &std::mem::take(given))
            }
            _ => Ok(()),
        }
    }

    fn reject(&mut self, fault: FaultKind, machine: &mut Machine) -> Outcome {
        *self = Self::None;
        // Other instructions are ignored, but a bad `SC` turns scaling off.
        if machine.mnemonic == Some(Mnemonic(*b"SC")) {
            machine.frame.set_scaling(None);
        }
        Err(fault)
    }
}

/// Watches a label for signs that its terminator is missing.
#[derive(Debug, Clone, Default)]
pub(super) struct LabelText {
    recent: [u8; 4],
    has_pen_move: bool,
}

impl LabelText {
    /// Text such as `;PA1` may be meant to be lettered. But if `LB` or `DT` follows it, the
    /// terminator that will end this label is that instruction's.
    fn runs_into_next_label(&mut self, byte: u8) -> bool {
        if byte.is_ascii_whitespace() {
            return false;
        }
        self.recent = [self.recent[1], self.recent[2], self.recent[3], byte];
        match self.recent {
            [b';', b'P', b'A' | b'D' | b'R' | b'U', b'0'..=b'9' | b'-' | b';'] => {
                self.has_pen_move = true;
                false
            }
            [_, b';' | b'0'..=b'9', b'L', b'B'] | [_, b';', b'D', b'T'] => {
                std::mem::take(&mut self.has_pen_move)
            }
            _ => false,
        }
    }
}

impl Machine {
    fn form_of(&self, mnemonic: Mnemonic) -> Form {
        let form = table::form(mnemonic);
        if !self.is_strict() {
            form.unwrap_or(Form::Refused(FaultKind::UnknownInstruction))
        } else if self.model.obeys(mnemonic) {
            form.unwrap_or(Form::Refused(FaultKind::NotHonoured))
        } else if self.model.ignores(mnemonic) {
            Form::Idle
        } else {
            Form::Refused(FaultKind::UnknownInstruction)
        }
    }

    /// A number as the plotter takes it, for a parameter with this letter in its signature.
    fn parameter(&self, kind: u8, number: f64) -> Result<f64, FaultKind> {
        let (value, reach) = match kind {
            _ if !self.is_strict() => (number, self.reach()),
            b'd' => (number, 128.0),
            b's' if self.frame.is_scaled() => (number, self.reach()),
            b's' => (number.floor(), self.reach()),
            _ => (number.trunc(), self.reach()),
        };
        if (-reach..reach).contains(&value) { Ok(value) } else { Err(FaultKind::OutOfRange) }
    }
}
