//! Character sets and glyphs. HP never published its strokes, so these are the NewStroke font's,
//! fitted to HP's fixed cell: a label has the right place and extent, in slightly different letters.

use super::Pen;
use crate::Glyph;
use crate::interpret::vector::{Vector, vector};

/// Of most of the font's capitals.
const CAPITAL_WIDTH: f64 = 12.0;

/// The sets of the 7475A.
pub(in crate::interpret) const SETS: [u8; 19] =
    [0, 1, 2, 3, 4, 6, 7, 8, 9, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39];

/// The codes at which the national sets differ from ASCII.
const NATIONAL_CODES: &[u8; 13] = b"#$'@[\\]^`{|}~";

/// Set 7 from code 33 on, which is also the upper half of Roman-8.
const ROMAN_EXTENSIONS: &str = "ÀÂÈÊËÎÏ´`^¨~ÙÛ£¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ\
                                ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±";

/// What a code from 33 up stands for.
pub(in crate::interpret) fn character(set: u8, code: u8) -> Option<char> {
    let national = match (set, code) {
        (_, 128..) | (7, _) => {
            return ROMAN_EXTENSIONS.chars().nth(usize::from(code & 0x7f).checked_sub(33)?);
        }
        // Katakana.
        (8, _) => return None,
        (1, _) => "#$'@[√]↑`π⊢→~",
        (2, _) => "£$´@[ç]^`¨°¨'",
        (3, _) => "£$'@ØÆøæ`¨°¨°",
        (4, _) => "¿$´@[¡]^`~~~~",
        (6, _) => "#$'@[¥]^`{|}¯",
        (9, _) => "#¤'@[\\]^`{|}¯",
        (30, _) => "#¤'@ÄÖÅ^`äöå¯",
        (31, _) => "#¤'ÉÄÖÅÜéäöåü",
        (32, _) => "#$'@ÆØÅ^`æøå¯",
        (33, _) => "#$'§ÄÖÜ^`äöüß",
        (34, _) => "£$'à°ç§^`éùè¨",
        (35, _) => "£$'@[\\]^`{|}¯",
        (36, _) => "£$'§°çé^ùàòèì",
        (37, _) => "£$'§¡Ñ¿^`°ñç~",
        (38, _) => "#$'§ÃÇÕ^`ãçõ°",
        (39, _) => "§$'@ÆØÅ^`æøå|",
        _ => "",
    };
    let index = NATIONAL_CODES.iter().position(|&national| national == code);
    index.and_then(|index| national.chars().nth(index)).or(Some(code.into()))
}

/// Whether a code is an accent, which is drawn over the character before it.
pub(in crate::interpret) fn is_accent(set: u8, code: u8) -> bool {
    match set {
        1 => b"_`~".contains(&code),
        2 => b"'^_`{|}".contains(&code),
        3 => b"_{|}~".contains(&code),
        4 => b"'^_{|}~".contains(&code),
        _ => false,
    }
}

/// The vertices of a glyph, each with the pen state on the way to it. A capital fills the unit
/// square.
pub(in crate::interpret) fn glyph(character: char) -> Option<Vec<(Vector, Pen)>> {
    let glyph = Glyph::of(character).filter(|glyph| !glyph.strokes.is_empty())?;
    let [left, right] = glyph.range(0);
    let (middle, width) = ((left + right) / 2.0, CAPITAL_WIDTH.max(right - left));
    let points = glyph.strokes.iter().flat_map(|stroke| stroke.iter().enumerate());
    let fitted = points.map(|(index, &[x, y])| {
        let point = vector(0.5 + (x - middle) / width, y / Glyph::CAPITAL_HEIGHT);
        (point, if index == 0 { Pen::Up } else { Pen::Down })
    });
    Some(fitted.collect())
}
