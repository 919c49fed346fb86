//! Text for the formats that are mostly numbers. `write!` would spend most of their time.

use std::io::{self, Write};

use crate::display::{push_exact, push_rounded};

/// How much text is gathered before it is passed on.
const BATCH: usize = 1 << 16;

/// The four decimal digits of each number, a byte each, with the first in the lowest byte.
static DIGITS: [u32; 10_000] = {
    let (mut digits, mut n) = ([0; 10_000], 0);
    while n < 10_000 {
        digits[n as usize] =
            (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    digits
};

/// Gathers text and numbers, and passes them on in batches.
pub(super) struct TextBuffer<'a> {
    text: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> TextBuffer<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { text: Vec::with_capacity(BATCH + 1024), out }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) -> &mut Self {
        self.text.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(super) fn integer(&mut self, integer: impl itoa::Integer) -> &mut Self {
        self.text(itoa::Buffer::new().format(integer))
    }

    /// In capitals, as DXF writes handles.
    pub(super) fn hexadecimal(&mut self, number: u32) -> &mut Self {
        let digits = (0..=number.max(1).ilog2() / 4).rev().map(|place| number >> (4 * place) & 15);
        self.text.extend(digits.map(|digit| b"0123456789ABCDEF"[digit as usize]));
        self
    }

    /// Rounded to `DECIMALS` places, without trailing zeros.
    #[inline]
    pub(super) fn rounded<const DECIMALS: u32>(&mut self, number: f64) -> &mut Self {
        push_rounded(&mut self.text, number, DECIMALS);
        self
    }

    /// As `rounded::<3>`, but several times as fast for what lies on a page. It is worth having twice:
    /// with `rounded`, converting a large plot to SVG takes over a third longer.
    ///
    /// The eight bytes of `dddd.ddd` are built in one `u64`, and the zeros at each end are counted
    /// with no loop.
    #[inline]
    pub(super) fn thousandths(&mut self, number: f64) -> &mut Self {
        if !(0.0..9999.0).contains(&number) {
            return self.rounded::<3>(number);
        }
        let scaled = (number * 1000.0 + 0.5) as usize;
        let (whole, fraction) = (DIGITS[scaled / 1000], DIGITS[scaled % 1000]);
        // The last digit of the whole part stays, even if it is a zero.
        let skipped = (whole | 1 << 24).trailing_zeros() / 8;
        let dropped = fraction.leading_zeros() / 8;
        // The fraction is below 1000, so its first digit is a zero, and becomes the point.
        let word =
            (u64::from(whole) | u64::from(fraction) << 32) + u64::from_le_bytes(*b"0000.000");
        let end = self.text.len() + (8 - skipped - dropped) as usize;
        self.text.extend_from_slice(&(word >> (8 * skipped)).to_le_bytes());
        self.text.truncate(end);
        self
    }

    /// The shortest figures that read back as the same number.
    pub(super) fn exact(&mut self, number: f64) -> &mut Self {
        push_exact(&mut self.text, number);
        self
    }

    /// As a JSON string.
    pub(super) fn json_string(&mut self, text: &str) -> &mut Self {
        serde_json::to_writer(&mut self.text, text).expect("writing to memory cannot fail");
        self
    }

    /// Passes on the text if there is a batch of it.
    #[inline]
    pub(super) fn pass_batch(&mut self) -> io::Result<()> {
        if self.text.len() < BATCH { Ok(()) } else { self.pass_all() }
    }

    pub(super) fn pass_all(&mut self) -> io::Result<()> {
        self.out.write_all(&self.text)?;
        self.text.clear();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(write: impl Fn(&mut TextBuffer)) -> String {
        let mut bytes = Vec::new();
        let mut text_buffer = TextBuffer::new(&mut bytes);
        write(&mut text_buffer);
        text_buffer.pass_all().unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn rounding_drops_trailing_zeros_and_the_sign_of_zero() {
        let figures = [100.0, 0.05, -1.0004, -0.0004, 9.9996, 0.0126, 1e300]
            .map(|number| written(|text_buffer| _ = text_buffer.rounded::<3>(number)));
        assert_eq!(figures, ["100", "0.05", "-1", "0", "10", "0.013", "1e300"]);
    }

    #[test]
    fn thousandths_agree_with_the_standard_library() {
        for count in (-50..1200).chain((0..10_100_000).step_by(4970)) {
            let number = f64::from(count) / 1000.0;
            assert_eq!(
                written(|text_buffer| _ = text_buffer.thousandths(number)),
                number.to_string()
            );
        }
    }

    #[test]
    fn hexadecimal_agrees_with_the_standard_library() {
        for number in [0, 9, 15, 16, 0xABC, u32::MAX] {
            assert_eq!(
                written(|text_buffer| _ = text_buffer.hexadecimal(number)),
                format!("{number:X}")
            );
        }
    }
}
