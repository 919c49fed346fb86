//! The built-in font, in the card's 8 x 12 cell. The shapes are not IBM's: they are those of the
//! public-domain `font8x8`, made two rows taller and given full descenders.

use font8x8::legacy::{BASIC_LEGACY, LATIN_LEGACY};

use super::encode::SPARE_APOSTROPHE;

/// Pixels from one letter to the next, at the smallest size.
pub(super) const PITCH: f64 = 8.0;
/// Columns in a letter.
pub(super) const WIDTH: f64 = 7.0;
/// Rows from the baseline up.
pub(super) const CAPITAL: f64 = 9.0;
/// Rows below the baseline.
pub(super) const DESCENT: f64 = 3.0;

/// The rows of a Latin-1 character from the bottom up, with the leftmost pixel in bit 0.
pub(super) fn glyph(code: u8) -> [u8; 12] {
    let mut rows = from_the_top(code);
    rows.reverse();
    rows
}

fn from_the_top(code: u8) -> [u8; 12] {
    let [a, b, c, d, e, f, g, h] = match code {
        SPARE_APOSTROPHE => BASIC_LEGACY[usize::from(b'\'')],
        ..0x80 => BASIC_LEGACY[usize::from(code)],
        0xA0.. => LATIN_LEGACY[usize::from(code - 0xA0)],
        _ => [0; 8],
    };
    match code {
        // The small font lifts these bowls off the baseline to make room for a tail.
        b'g' | b'p' | b'q' | b'y' => [0, 0, 0, c, d, d, d, e, f, g, g, h],
        b'j' => [0, a, b, c, d, d, d, d, e, f, g, h],
        b'i' => [0, a, b, c, d, e, e, f, g, 0, 0, 0],
        // Doubling the second and sixth rows would thicken a bar or a slope in these.
        b'A' | b'M' | b'N' | b'V' | b'W' | b'Y' | b'0' | b'4' => taller([a, b, c, d, e, f, g, h]),
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => [a, b, b, c, d, e, f, f, g, h, 0, 0],
        b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'|' | b'!' => taller([a, b, c, d, e, f, g, h]),
        // An accent must stay thin.
        0xC0..=0xD6 | 0xD8..=0xF6 | 0xF8.. => [0, a, b, c, d, e, f, f, g, h, 0, 0],
        b'\'' | b'"' | b'`' | b'^' | 0xB0 | SPARE_APOSTROPHE => {
            [a, b, c, d, e, f, g, h, 0, 0, 0, 0]
        }
        b'+' | b'-' | b'*' | b'=' | b'<' | b'>' => [0, a, b, c, d, e, f, g, h, 0, 0, 0],
        _ => [0, 0, a, b, c, d, e, f, g, h, 0, 0],
    }
}

/// Lengthens the upright strokes nearest the top and the bottom.
fn taller(small: [u8; 8]) -> [u8; 12] {
    let is_upright = |&row: &usize| small[row] == small[row + 1];
    let upper = (0..6).find(is_upright).unwrap_or(2);
    let lower = (0..6).rfind(is_upright).unwrap_or(4);
    let mut rows = [0; 12];
    for (index, row) in rows.iter_mut().enumerate().take(10) {
        *row = small[index - usize::from(index > upper) - usize::from(index > lower + 1)];
    }
    rows
}
