//! The records of an xls workbook, and the numbers and strings in them ([MS-XLS], section 2.1.4).

use encoding_rs::Encoding;

use super::{ValuesError, unreadable};

/// Carries on a record that is too long for one.
const CONTINUE: u16 = 0x003c;

/// The flags of an RK number.
const IN_HUNDREDTHS: u32 = 1;
const IS_INTEGER: u32 = 2;

/// The flags of a string.
const TWO_BYTE_CHARACTERS: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_RUNS: u8 = 8;

/// A record, read from its start.
#[derive(Clone, Copy)]
pub(super) struct BiffRecord<'a> {
    pub(super) kind: u16,
    /// What is not read yet.
    pub(super) data: &'a [u8],
    /// The stream after it.
    rest: &'a [u8],
}

impl<'a> BiffRecord<'a> {
    /// The record that `stream` starts with.
    pub(super) fn first(stream: &'a [u8]) -> Result<Self, ValuesError> {
        let mut header = Self { kind: 0, data: stream, rest: &[] };
        let (kind, length) = (header.u16()?, header.u16()?);
        let (data, rest) = header.data.split_at_checked(length.into()).ok_or_else(cut_short)?;
        Ok(Self { kind, data, rest })
    }

    pub(super) fn following(self) -> Result<Self, ValuesError> {
        Self::first(self.rest)
    }

    pub(super) fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ValuesError> {
        let (bytes, data) = self.data.split_first_chunk().ok_or_else(cut_short)?;
        self.data = data;
        Ok(*bytes)
    }

    pub(super) fn u8(&mut self) -> Result<u8, ValuesError> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub(super) fn u16(&mut self) -> Result<u16, ValuesError> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub(super) fn u32(&mut self) -> Result<u32, ValuesError> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// An RK number: 30 bits of an integer or of the top of a double, perhaps in hundredths.
    pub(super) fn packed_number(&mut self) -> Result<f64, ValuesError> {
        let bits = self.u32()?;
        let number = match bits & IS_INTEGER {
            0 => f64::from_bits(u64::from(bits & !(IN_HUNDREDTHS | IS_INTEGER)) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Ok(if bits & IN_HUNDREDTHS == 0 { number } else { number / 100.0 })
    }

    /// A string of `length` characters: in `code_page` up to Excel 95, and in Unicode since.
    pub(super) fn string(
        &mut self,
        length: usize,
        code_page: Option<&'static Encoding>,
    ) -> Result<String, ValuesError> {
        if let Some(encoding) = code_page {
            let bytes = self.data.split_off(..length).ok_or_else(cut_short)?;
            return Ok(encoding.decode_without_bom_handling(bytes).0.into());
        }
        let mut flags = self.u8()?;
        let runs = if flags & HAS_RUNS == 0 { 0 } else { self.u16()? };
        let phonetics = if flags & HAS_PHONETICS == 0 { 0 } else { self.u32()? };
        let mut units = Vec::with_capacity(length);
        while units.len() < length {
            // Each continuation says anew whether a character takes one byte or two.
            if self.continue_if_empty()? {
                flags = self.u8()?;
                continue;
            }
            units.push(if flags & TWO_BYTE_CHARACTERS == 0 {
                self.u8()?.into()
            } else {
                self.u16()?
            });
        }
        for _ in 0..4 * u64::from(runs) + u64::from(phonetics) {
            self.continue_if_empty()?;
            self.u8()?;
        }
        Ok(String::from_utf16_lossy(&units))
    }

    /// Moves on to the record that continues this one, if nothing is left here and there is one.
    pub(super) fn continue_if_empty(&mut self) -> Result<bool, ValuesError> {
        let continues = self.data.is_empty() && self.following()?.kind == CONTINUE;
        if continues {
            *self = self.following()?;
        }
        Ok(continues)
    }
}

fn cut_short() -> ValuesError {
    unreadable("a record is cut short")
}
