//! NewStroke, the single-stroke font of labels and of Paracad's own lettering.
//!
//! The font builds many glyphs from others. `vector-text-newstroke` 0.1 forgets to raise those that are turned
//! over or made small, so that `²` is a small `2`. It also drops or misplaces the parts of some compound
//! glyphs, so that `½` has no `2`. Both are mended here.

use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, compose};
use vector_text_core::Renderer;
use vector_text_newstroke::NewstrokeRenderer;

/// The crate's table ends here, and its renderer panics beyond it.
const TABLE_END: usize = 0x27ff;
// The crate's grid has y downward.
const BASELINE: i16 = 9;
/// Between a letter and an accent that is put on it.
const ACCENT_GAP: f64 = 2.5;

/// How far each of these glyphs has to be raised, on the font's grid.
const TOO_LOW: [(i16, &str); 5] = [
    (-6, "ᵣᵤᵥᵦᵧᵨᵩᵪ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₔ"),
    (13, "ª²³¹ºᴬᴭᴮᴰᴱᴲᴳᴴᴵᴶᴷᴸᴹᴺᴻᴼᴽᴾᴿᵀᵁᵂᵃᵄᵅᵆᵇᵈᵉᵊᵋᵌᵍᵏᵐᵑᵒᵓᵔᵕᵖᵗᵘᵙᵚᵛᵜᵝᵞᵟᵠᵡᵸ⁰⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ"),
    (14, "¡¿ƍǝɐɒɔəɚɜɝɞɥɯɹʁʇʊʌʍʎʞэәᴂᴈᴐᴒᴔᴖᴚᴟᴥᵷ‸"),
    (
        16,
        "‿↓↘↙↚↡↧↲↳↴↵↽⇁⇂⇃⇊⇍⇐⇓⇘⇙⇟⇠⇣⇤⇦⇩⇲⇷⇺∐∓∧∩∵≂⊓⊤⊼⋀⋂⋏⋒⋜⋝⋞⋟⋷⋾⌄⌅⌈⌉⌎⌏⌙⌡⌢⌵⎐⎗⎝⎠⎣⎦⎩⎭⎳⎵⎼⎽⏊⏎⏏⏗⏝⏟⏡▼▽\
          ▾▿◀◁◂◃◄◅◕◗◛◞◟◡◤◥◸◹",
    ),
    (21, "ƆƏƜƱɅʖЭӘ‘“⁎∀∇∋∌⋶⋽⌞⌟⎾⏋"),
];

/// The glyphs with a part missing or out of place. Some sixty phonetic and technical signs cannot be built
/// again from parts, and stay as they are so that drawings with them still open.
const MISDRAWN: &str = "¼½¾ģƈƙƥƾǕǖǗǘǙǚǛǜǞǟǠǡȪȫȬȭȰȱɉɠɨɰɺɻʄʛʠʮʯΐΰҊҋӚӛᴉᴤᴯᵎᵢᵿḀḁḄḅḆḇḈḉḌḍḎḏḒḓḔḕḖḗḘḙḚḛḜḝḤḥḪḫḬḭḮ\
    ḯḲḳḴḵḶḷḸḹḺḻḼḽṂṃṆṇṈṉṊṋṌṍṎṏṐṑṒṓṚṛṜṝṞṟṢṣṦṧṨṩṬṭṮṯṰṱṲṳṴṵṶṷṸṹṺṻṾṿẈẉẒẓẔẕẖẠạẢảẪẫẬậẮắẰằẴẵ\
    ẶặẸẹẺẻỄễỆệỈỉỊịỌọỎỏỖỗỘộỚớỜờỞởỠỡỢợỤụỦủỨứỪừỬửỮữỰựỴỵỶỷἆἇἦἧἶἷὖὗὦὧᾀᾁᾂᾃᾄᾅᾆᾇᾐᾑᾒᾓᾔᾕᾖᾗᾠᾡᾢᾣ\
    ᾤᾥᾦᾧᾲᾴᾷῂῄῇῒΐῢΰῲῴῷ⁐ⁱ₡₫↔↕∄∛∜⋠⋡⍊⍎⍑⍒⍓⍔⍖⍗⍝⍡⍢⍫⍲⎀⎒⎶⏁⏄⏇⏓⏕◑◓◙◨◩◱◲◵◶";

/// The pen's path through one character, in steps of the font's grid from the left end of its baseline.
#[derive(Clone, Debug, Default)]
pub struct Glyph {
    /// The points of each run of the pen.
    pub strokes: Vec<Vec<[f64; 2]>>,
    /// How far to the right the next character starts.
    pub advance: f64,
}

impl Glyph {
    /// The height of a capital letter.
    pub const CAPITAL_HEIGHT: f64 = 21.0;

    /// The glyph of a character, if the font can draw it.
    pub fn of(character: char) -> Option<&'static Self> {
        static GLYPHS: [OnceLock<Option<Glyph>>; TABLE_END] = [const { OnceLock::new() }; _];
        GLYPHS.get(character as usize)?.get_or_init(|| Self::build(character)).as_ref()
    }

    /// The least and the greatest co-ordinate of its ink, along x for 0 and y for 1.
    pub(crate) fn range(&self, axis: usize) -> [f64; 2] {
        let values = self.strokes.iter().flatten().map(|point| point[axis]);
        values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
    }

    fn build(character: char) -> Option<Self> {
        let overlaid =
            |first, second| Some(Self::of(first)?.clone().with(Self::of(second)?, [0.0; 2]));
        let rebuilt = || Self::accented(character).or_else(|| Self::spelt_out(character));
        match character {
            '↔' => overlaid('←', '→'),
            '↕' => overlaid('↑', '↓'),
            _ if MISDRAWN.contains(character) => rebuilt().or_else(|| Self::stored(character)),
            _ => Self::stored(character).or_else(rebuilt),
        }
    }

    fn stored(character: char) -> Option<Self> {
        // The renderer does not tell a glyph's width, so a bar is drawn after it to measure by.
        let bar = NewstrokeRenderer::render_text("|", ());
        let points = NewstrokeRenderer::render_text(&format!("{character}|"), ());
        let (own, after) = points.split_at(points.len() - bar.len());
        let rise = TOO_LOW.iter().find(|(_, all)| all.contains(character)).map_or(0, |row| row.0);
        let strokes = own.chunk_by(|_, next| next.pen).map(|stroke| {
            stroke.iter().map(|point| [point.x, BASELINE + rise - point.y].map(f64::from)).collect()
        });
        let glyph = Self { strokes: strokes.collect(), advance: f64::from(after[0].x - bar[0].x) };
        (glyph.advance > 0.0 || !own.is_empty()).then_some(glyph)
    }

    /// A letter with its accents stacked above and below it.
    fn accented(character: char) -> Option<Self> {
        const HORN: char = '\u{31b}';
        const ABOVE: u8 = 230;
        let is_above = |mark: char| canonical_combining_class(mark) == ABOVE;
        let mut parts = std::iter::once(character).nfd().peekable();
        let letter = parts.next().filter(|&letter| letter != character)?;
        let letter = parts.next_if_eq(&HORN).map_or(Some(letter), |horn| compose(letter, horn))?;
        let marks: Vec<char> = parts.collect();
        let is_dotless = letter == 'i' && marks.iter().copied().any(is_above);
        let mut glyph = Self::of(if is_dotless { 'ı' } else { letter })?.clone();
        let middle = |glyph: &Self| glyph.range(0).iter().sum::<f64>() / 2.0;
        let letter_middle = middle(&glyph);
        for mark in marks {
            let accent = Self::accent(mark)?;
            let ([bottom, top], [low, high]) = (glyph.range(1), accent.range(1));
            let rise =
                if is_above(mark) { top + ACCENT_GAP - low } else { bottom - ACCENT_GAP - high };
            glyph = glyph.with(&accent, [letter_middle - middle(&accent), rise]);
        }
        Some(glyph)
    }

    /// The font has no combining marks, so each is taken off a letter that has it.
    fn accent(mark: char) -> Option<Self> {
        "aeucbhα".chars().find_map(|letter| {
            let mut accented = Self::stored(compose(letter, mark)?)?;
            accented.strokes = accented.strokes.get(Self::stored(letter)?.strokes.len()..)?.into();
            Some(accented).filter(|accent| !accent.strokes.is_empty())
        })
    }

    /// A character that stands for several, such as `…`, `№` or `⅜`.
    fn spelt_out(character: char) -> Option<Self> {
        let text: String = std::iter::once(character).nfkc().collect();
        let small = |number: &str, digits: &str| -> Option<String> {
            number.chars().map(|digit| digits.chars().nth(digit.to_digit(10)? as usize)).collect()
        };
        let text = match text.split_once('⁄') {
            Some((over, under)) => small(over, "⁰¹²³⁴⁵⁶⁷⁸⁹")? + "⁄" + &small(under, "₀₁₂₃₄₅₆₇₈₉")?,
            None if text.chars().count() > 1 => text,
            None => return None,
        };
        text.chars().try_fold(Self::default(), |glyph, next| {
            let (next, start) = (Self::of(next)?, glyph.advance);
            Some(Self { advance: start + next.advance, ..glyph.with(next, [start, 0.0]) })
        })
    }

    fn with(mut self, other: &Self, [right, up]: [f64; 2]) -> Self {
        let moved =
            |stroke: &Vec<[f64; 2]>| stroke.iter().map(|[x, y]| [x + right, y + up]).collect();
        self.strokes.extend(other.strokes.iter().map(moved));
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn levels(character: char) -> [f64; 2] {
        Glyph::of(character).unwrap().range(1)
    }

    #[test]
    fn turned_letters_stand_where_their_neighbours_do() {
        for (turned, neighbour) in [('Э', 'С'), ('э', 'с'), ('↓', '↑'), ('∩', '∪')] {
            assert_eq!(levels(turned), levels(neighbour), "{turned}");
        }
    }

    #[test]
    fn powers_and_opening_quotes_are_high_and_indices_are_low() {
        assert!(
            "²³ⁿ“‘".chars().all(|character| levels(character)[0] > Glyph::CAPITAL_HEIGHT / 2.0)
        );
        assert!(levels('₂')[0] < 0.0);
    }

    #[test]
    fn a_fraction_has_its_denominator() {
        let strokes =
            |text: &str| text.chars().map(|it| Glyph::of(it).unwrap().strokes.len()).sum::<usize>();
        for (fraction, parts) in [("½", "¹⁄₂"), ("¾", "³⁄₄"), ("⅜", "³⁄₈")] {
            assert_eq!(strokes(fraction), strokes(parts), "{fraction}");
        }
    }

    #[test]
    fn a_second_accent_is_above_the_first_and_a_dot_is_below_the_letter() {
        assert!(levels('ễ')[1] > levels('ê')[1] && levels('ệ')[0] < 0.0);
    }

    #[test]
    fn the_alphabets_of_europe_and_vietnam_lack_only_two_letters() {
        let blocks = ('¡'..='ſ').chain('Ά'..='ώ').chain('Ѐ'..='џ').chain('Ạ'..='ỹ');
        let missing = blocks.filter(|&it| it.is_alphabetic() && Glyph::of(it).is_none());
        assert_eq!(missing.collect::<String>(), "ŉЂ");
    }

    #[test]
    fn every_character_is_drawn_near_its_baseline_or_not_at_all() {
        for glyph in ('\0'..'\u{3000}').filter_map(Glyph::of) {
            assert!(glyph.strokes.iter().flatten().all(|[x, y]| x.abs() < 200.0 && y.abs() < 63.0));
        }
    }
}
