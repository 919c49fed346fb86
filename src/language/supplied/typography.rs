//! Undoes what spreadsheets and word processors do to the characters of a number.

use unicode_normalization::UnicodeNormalization;

/// With ASCII for typeset and full-width forms, single spaces, and no `=` of a spreadsheet before it.
/// All of NFKC would make `1½` into `11/2` and `10²` into `102`.
pub(super) fn normalised(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.trim().trim_start_matches('=').chars() {
        match character {
            '¼'..='¾' | '⅐'..='⅞' => {
                if plain.ends_with(|last: char| last.is_ascii_digit()) {
                    plain.push(' ');
                }
                plain.extend(character.nfkc().map(|it| if it == '⁄' { '/' } else { it }));
            }
            '！'..='～' => plain.extend(character.nfkc()),
            '⁄' | '∕' => plain.push('/'),
            '−' | '‐' | '‑' => plain.push('-'),
            '\u{feff}' | '\u{200b}'..='\u{200f}' => {}
            _ if !character.is_whitespace() => plain.push(character),
            _ if plain.is_empty() || plain.ends_with(' ') => {}
            _ => plain.push(' '),
        }
    }
    plain.truncate(plain.trim_end().len());
    plain
}
