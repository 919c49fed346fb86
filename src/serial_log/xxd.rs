//! `xxd`: an offset, groups of digits, and the same bytes as text.
//!
//! The text is what shows that the groups are bits (`-b`) or little-endian (`-e`).

use super::hexdump::{join, rows};
use super::text::{decode, hex_bytes, is_hex};
use super::{Certainty, Log, LogError, LogTool};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of xxd",
    certainty: Certainty::Signature,
    recognises,
    read: |log| read(&decode(log)),
};

type Groups = fn(&str) -> Option<Vec<u8>>;

fn recognises(opening: &[&str]) -> bool {
    opening.first().and_then(|line| line.split_once(": ")).is_some_and(|(offset, rest)| {
        offset.len() >= 7 && is_hex(offset) && rest.split_whitespace().next().is_some_and(is_hex)
    })
}

fn read(text: &str) -> Result<Log, LogError> {
    let read_with = |bytes: &dyn Fn(&str) -> Option<Vec<u8>>| {
        rows(text, |line| {
            let (offset, rest) = line.split_once(':')?;
            Some((offset, bytes(rest)?))
        })
    };
    let mut readings = [hex_bytes as Groups, bits, little_endian].into_iter();
    let agreed = readings.find_map(|groups| read_with(&|rest| matching_text(rest, groups)).ok());
    // The text may be missing, or in EBCDIC.
    let unchecked = || read_with(&|rest| hex_bytes(rest.trim_start().split("  ").next()?));
    join(&agreed.map_or_else(unchecked, Ok)?, [16, 8, 10])
}

/// The bytes of the groups, if the rest of the line is their text.
fn matching_text(line: &str, groups: Groups) -> Option<Vec<u8>> {
    /// A short last group of `-e` has a gap before it, and so the text follows the second gap.
    const GAPS: usize = 2;
    let gaps = line.match_indices("  ").filter(|(at, _)| !line[..*at].ends_with(' '));
    let ends = gaps.map(|(at, _)| at).take(GAPS).chain([line.len()]);
    ends.into_iter().find_map(|end| {
        let bytes = groups(&line[..end])?;
        let shown = |&byte: &u8| if (b' '..=b'~').contains(&byte) { char::from(byte) } else { '.' };
        (bytes.iter().map(shown).collect::<String>().trim() == line[end..].trim()).then_some(bytes)
    })
}

fn little_endian(groups: &str) -> Option<Vec<u8>> {
    let groups: Option<Vec<_>> = groups.split_whitespace().map(hex_bytes).collect();
    Some(groups?.into_iter().flat_map(|group| group.into_iter().rev()).collect())
}

fn bits(groups: &str) -> Option<Vec<u8>> {
    let bytes = groups.split_whitespace().flat_map(|group| group.as_bytes().chunks(8));
    let byte = |bits: &[u8]| u8::from_str_radix(str::from_utf8(bits).ok()?, 2).ok();
    bytes.map(|bits| byte(bits).filter(|_| bits.len() == 8)).collect()
}
