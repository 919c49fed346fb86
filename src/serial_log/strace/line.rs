//! The parts of one line of strace's output.

use crate::serial_log::text::{control_character, hex_byte};
use crate::serial_log::time;

/// What comes before the call: `[pid 7] 09:50:23.285472 [ 0] [00007f9640d5c2ad] `.
#[derive(Debug, Default)]
pub(super) struct CallPrefix<'a> {
    pub(super) process: &'a str,
    pub(super) stamp: Option<Timestamp>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Timestamp {
    /// `-t` and `-tt`.
    TimeOfDay(f64),
    /// `-ttt`.
    Absolute(f64),
    /// `-r`: since the line before.
    Relative(f64),
}

pub(super) fn split_prefix(line: &str) -> (CallPrefix<'_>, &str) {
    /// No gap between two calls is as long as the time since 1970.
    const LONGEST_GAP: f64 = 1e8;
    let (mut prefix, mut rest) = (CallPrefix::default(), line.trim_start());
    loop {
        let close = match rest.bytes().next() {
            Some(b'[') => ']',
            Some(b'(') => ')',
            Some(b'0'..=b'9') => ' ',
            _ => return (prefix, rest),
        };
        let Some((word, after)) = rest.split_once(close) else { return (prefix, rest) };
        rest = after.trim_start();
        match (time::of_day(word), time::seconds(word)) {
            (Some(time), _) => prefix.stamp = Some(Timestamp::TimeOfDay(time)),
            (_, Some(time)) if time > LONGEST_GAP => prefix.stamp = Some(Timestamp::Absolute(time)),
            (_, Some(time)) if word.contains('.') => prefix.stamp = Some(Timestamp::Relative(time)),
            _ if close == ' ' => prefix.process = word,
            _ => prefix.process = word.strip_prefix("[pid").map_or(prefix.process, str::trim),
        }
    }
}

/// A finished call: `read(3</dev/ttyS0>, "\200\t", 64) = 2 <0.02>`.
#[derive(Debug)]
pub(super) struct SystemCall<'a> {
    pub(super) name: &'a str,
    pub(super) arguments: &'a str,
    /// `None` if it failed.
    pub(super) result: Option<usize>,
    /// In seconds, from `-T`.
    pub(super) duration: Option<f64>,
}

impl<'a> SystemCall<'a> {
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let (name, rest) = text.split_once('(')?;
        let (arguments, outcome) = rest.rsplit_once(" = ")?;
        let duration =
            outcome.rsplit_once(" <").and_then(|(_, it)| time::seconds(it.strip_suffix('>')?));
        Some(Self { name, arguments, result: leading_number(outcome), duration })
    }

    /// Its first argument.
    pub(super) fn descriptor(&self) -> Option<usize> {
        leading_number(self.arguments)
    }

    /// The path that `-y` shows after the first argument.
    pub(super) fn path(&self) -> Option<String> {
        let rest = self.arguments.trim_start_matches(|it: char| it.is_ascii_digit());
        let path = rest.strip_prefix('<')?.split(['<', '>']).next()?;
        Some(String::from_utf8_lossy(&unescape(path).0).into_owned())
    }

    /// The bytes of all its strings, as far as they are shown.
    pub(super) fn strings(&self) -> Vec<u8> {
        let (mut bytes, mut rest) = (Vec::new(), self.arguments);
        while let Some((_, string)) = rest.split_once('"') {
            let (string, after) = unescape(string);
            bytes.extend(string);
            rest = after;
            if rest.starts_with("...") {
                break;
            }
        }
        bytes
    }
}

fn leading_number(text: &str) -> Option<usize> {
    text.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
}

/// The bytes of a C string up to its closing quote, and what follows that.
fn unescape(text: &str) -> (Vec<u8>, &str) {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    loop {
        let (byte, length) = match *rest {
            [] => return (bytes, ""),
            [b'"', ..] => return (bytes, &text[text.len() - rest.len() + 1..]),
            [b'\\', b'x', a, b, ..]
                if let Some(byte) = str::from_utf8(&[a, b]).ok().and_then(hex_byte) =>
            {
                (byte, 4)
            }
            [b'\\', b'0'..=b'7', ..] => {
                let digits = rest[1..].iter().take(3).take_while(|it| matches!(it, b'0'..=b'7'));
                digits.fold((0_u8, 1), |(byte, length), digit| {
                    (byte << 3 | (digit - b'0'), length + 1)
                })
            }
            [b'\\', letter, ..] => (control_character(letter).unwrap_or(letter), 2),
            [byte, ..] => (byte, 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
}

/// The bytes of a row that `-e read=` and `-e write=` print: ` | 00000  49 4e 3b   IN; |`.
pub(super) fn dump_row(line: &str) -> Option<impl Iterator<Item = u8>> {
    /// The width of sixteen bytes.
    const WIDTH: usize = 49;
    let (_, row) = line.strip_prefix(" | ")?.split_once("  ")?;
    Some(row.get(..WIDTH)?.split_whitespace().filter_map(hex_byte))
}
