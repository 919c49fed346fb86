//! The tools that log a serial line, and how the start of each one's log looks.

use std::fmt;

use super::opening::Opening;

/// How many lines of other output may come before a log's first own line.
const PREAMBLE: usize = 60;

/// What wrote a log. It displays as what follows "is".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LogTool {
    /// Digits alone, as RealTerm and `xxd -p` write them.
    Hex,
    Hexdump,
    Interceptty,
    Jpnevulator,
    Portmon,
    Putty,
    Saleae,
    Sigrok,
    Socat,
    Strace,
    Xxd,
}

impl fmt::Display for LogTool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hex => f.write_str("a dump in hexadecimal"),
            Self::Putty => f.write_str("a log of PuTTY"),
            Self::Portmon | Self::Saleae => write!(f, "a log of {self:?}"),
            _ => write!(f, "a log of {}", format!("{self:?}").to_lowercase()),
        }
    }
}

/// Whether `text` starts as `shape` does, where `9` stands for any digit.
fn has_shape(text: &str, shape: &str) -> bool {
    let fits =
        |(letter, wanted): (u8, u8)| letter == wanted || wanted == b'9' && letter.is_ascii_digit();
    text.len() >= shape.len() && text.bytes().zip(shape.bytes()).all(fits)
}

fn is_hex(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|digit| digit.is_ascii_hexdigit())
}

fn is_byte(word: &str) -> bool {
    word.len() == 2 && is_hex(word) || word.len() == 8 && u8::from_str_radix(word, 2).is_ok()
}

fn any_line(file: &Opening, is_own: impl FnMut(&str) -> bool) -> bool {
    file.lines().take(PREAMBLE).any(is_own)
}

fn first_line<'a>(file: &'a Opening) -> &'a str {
    file.lines().next().unwrap_or_default()
}

pub(super) fn is_putty(file: &Opening) -> bool {
    first_line(file).starts_with("=~=~=~=~=~=~=~=~=~=~=~= PuTTY log ")
}

pub(super) fn is_socat(file: &Opening) -> bool {
    any_line(file, |line| {
        line.strip_prefix(['<', '>'])
            .is_some_and(|it| has_shape(it, " 9999/99/99 ") && it.contains(" length="))
    })
}

pub(super) fn is_interceptty(file: &Opening) -> bool {
    file.lines().take(5).any(|line| {
        let line =
            if has_shape(line, "[9") { line.split_once(']').map_or("", |it| it.1) } else { line };
        let bytes = line.trim_start().strip_prefix("> \t").or(line.trim_start().strip_prefix("< "));
        let bytes = bytes.or(line.strip_prefix("> ")).unwrap_or_default().trim_start();
        bytes.strip_prefix("0x").unwrap_or(bytes).split([' ', '(', ':']).next().is_some_and(is_byte)
    })
}

pub(super) fn is_strace(file: &Opening) -> bool {
    let is_prefix =
        |text: &str| text.chars().all(|it| it.is_ascii_hexdigit() || " \t:.[]()+pi".contains(it));
    any_line(file, |line| {
        let mut calls =
            ["read(", "write(", "readv(", "writev(", "openat(", "execve(", "ioctl("].into_iter();
        calls.any(|call| line.split_once(call).is_some_and(|(before, _)| is_prefix(before)))
            && (line.contains(" = ") && line.contains('"') || line.ends_with("<unfinished ...>"))
    })
}

pub(super) fn is_portmon(file: &Opening) -> bool {
    any_line(file, |line| {
        let is_request =
            |word: &str| word.starts_with("IRP_MJ_") || word.starts_with("IOCTL_SERIAL_");
        has_shape(line, "9") && line.split_whitespace().any(is_request)
    })
}

pub(super) fn is_saleae(file: &Opening) -> bool {
    let headings = first_line(file).replace(['"', ' '], "");
    ["Time[s],Value,", "Time[s],AnalyzerName,", "Time[s],Channel0", "name,type,start_time,"]
        .iter()
        .any(|start| headings.starts_with(start))
}

pub(super) fn is_sigrok(file: &Opening) -> bool {
    file.first_line_after("{\"traceEvents\"").is_some()
        || any_line(file, |line| {
            let line = line.trim_start_matches(|it: char| it.is_ascii_digit() || "- ".contains(it));
            has_shape(line, "uart-9: ") || line.starts_with("uart: ")
        })
}

pub(super) fn is_xxd(file: &Opening) -> bool {
    first_line(file).split_once(": ").is_some_and(|(offset, rest)| {
        offset.len() >= 7 && is_hex(offset) && rest.split_whitespace().next().is_some_and(is_hex)
    })
}

/// A dump starts at a round offset, and its second line has one of the same width.
pub(super) fn is_hexdump(file: &Opening) -> bool {
    let mut lines = file.lines().filter(|&line| line != "*");
    let (first, second) = (lines.next().unwrap_or_default(), lines.next());
    let Some((offset, cells)) = first.split_once(' ') else { return false };
    let next = second.and_then(|line| line.split(' ').next());
    (6..=8).contains(&offset.len())
        && offset.starts_with("00")
        && is_hex(offset)
        && match next {
            Some(next) => next.len() == offset.len() && is_hex(next) && next > offset,
            None => cells.contains('|'),
        }
        && !cells.split(' ').all(|cell| cell.len() == 8 && is_byte(cell))
        && (cells.len() > 30 || lines.next().is_none())
}

/// Rows of bytes, perhaps below a time or a port's name.
pub(super) fn is_jpnevulator(file: &Opening) -> bool {
    let is_row = |line: &str| {
        let columns =
            line.split('\t').skip_while(|it| it.len() == 8 && is_hex(it) && line.len() > 8);
        columns.take(1).any(|column| column.split_whitespace().all(is_byte))
    };
    let is_heading = |line: &str| has_shape(line, "9999-99-99 99:99:99.");
    let lines: Vec<_> =
        file.lines().filter(|it| !it.starts_with("jpnevulator:")).take(20).collect();
    let is_name = |line: &str| !line.contains([' ', ',', '=']) && lines.len() > 1;
    let has_plain_mark =
        |line: &&str| line.contains('\t') || !line.contains(|it: char| it.is_ascii_lowercase());
    lines.first().is_some_and(|first| is_heading(first) && lines.iter().any(|it| is_row(it)))
        || lines.iter().filter(|it| is_row(it) && it.len() >= 14).any(has_plain_mark)
            && lines.iter().all(|line| is_row(line) || is_name(line))
            && !lines.contains(&"*")
}

/// Pairs of digits, or long runs of them. A tablet's text has short lines of decimal numbers.
pub(super) fn is_bare_hex(file: &Opening) -> bool {
    let mut lines = file
        .lines()
        .filter(|line| !line.starts_with("unsigned ") && *line != "};" && *line != "*")
        .peekable();
    let first = lines.peek().copied().unwrap_or_default();
    let is_pairs = |line: &str| {
        let separator = if line.starts_with("0x") { ", " } else { " " };
        line.trim_end_matches(',')
            .split(separator)
            .all(|word| is_byte(word.trim_start_matches("0x")))
    };
    if first.len() >= 8 && first.contains(' ') {
        return lines.take(3).all(is_pairs);
    }
    let has_letters =
        file.lines().take(20).any(|line| line.contains(|it: char| it.is_ascii_lowercase()));
    let is_long = first.len() >= 24 || first.len() >= 10 && file.lines().nth(1).is_none();
    (is_long || has_letters && first.len() % 2 == 0) && lines.take(20).all(is_hex)
}
