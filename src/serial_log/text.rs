//! What the readers of logs share: lines, shapes of text, and bytes written as digits.

use std::borrow::Cow;

/// UTF-8, or UTF-16 as PowerShell saves a command's output. Some tools print raw bytes beside the
/// hexadecimal, so what is neither is replaced.
pub(super) fn decode(log: &[u8]) -> Cow<'_, str> {
    encoding_rs::UTF_8.decode(log).0
}

/// Whether `text` starts as `shape` does, where `9` stands for any digit.
pub(super) fn has_shape(text: &str, shape: &str) -> bool {
    let fits =
        |(letter, wanted): (u8, u8)| letter == wanted || wanted == b'9' && letter.is_ascii_digit();
    text.len() >= shape.len() && text.bytes().zip(shape.bytes()).all(fits)
}

pub(super) fn is_hex(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// A word of two hexadecimal digits, or of eight binary ones.
pub(super) fn byte(word: &str) -> Option<u8> {
    if word.len() == 8 { u8::from_str_radix(word, 2).ok() } else { hex_byte(word) }
}

pub(super) fn is_byte(word: &str) -> bool {
    byte(word).is_some()
}

/// Each line, with its number.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines())
}

/// A word of exactly two hexadecimal digits.
pub(super) fn hex_byte(word: &str) -> Option<u8> {
    u8::from_str_radix(word, 16).ok().filter(|_| word.len() == 2 && is_hex(word))
}

/// Words of hexadecimal digits, two for each byte.
pub(super) fn hex_bytes(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for word in text.split_whitespace() {
        for at in (0..word.len()).step_by(2) {
            bytes.push(hex_byte(word.get(at..at + 2)?)?);
        }
    }
    Some(bytes)
}

/// What a letter after a backslash stands for in C. These seven have consecutive codes.
pub(super) fn control_character(letter: u8) -> Option<u8> {
    let index = b"abtnvfr".iter().position(|&it| it == letter)?;
    Some(b'\x07' + index as u8)
}
