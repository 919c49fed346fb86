//! The six built-in palettes.

/// Red, green and blue, each 0 to 15, for every index.
pub(super) type Lut = [[u8; 3]; 256];

/// The palette that `LUTINT` loads for this number.
pub(super) fn built_in(number: u8) -> Option<Lut> {
    let colour = match number {
        0 => hue_and_brightness,
        1 => two_layers,
        2 => |index| fields(index, [2, 3, 3]),
        3 => |index| fields(index, [3, 2, 3]),
        4 => |index| fields(index, [3, 3, 2]),
        5 => cube,
        _ => return None,
    };
    Some(std::array::from_fn(colour))
}

pub(super) fn at_power_on() -> Lut {
    std::array::from_fn(hue_and_brightness)
}

/// The high nibble picks a ramp for each gun, and the low nibble a step along it.
fn hue_and_brightness(index: usize) -> [u8; 3] {
    const M: u64 = 0x0123_4567_89AB_CDEF;
    const H: u64 = 0x0246_8ACE_FFFF_FFFF;
    const L: u64 = 0x0000_0000_0246_8ACE;
    const S: u64 = 0x0134_679A_CCDD_EEFF;
    const W: u64 = 0x0011_2233_4578_ABDE;
    #[rustfmt::skip]
    const HUES: [[u64; 3]; 16] = [
        [M, M, M], [H, L, L], [H, L, M], [H, L, H], [M, L, H], [L, L, H], [L, M, H], [L, H, H],
        [L, H, M], [L, H, L], [M, H, L], [H, H, L], [H, M, L], [S, W, W], [W, S, W], [W, W, S],
    ];
    HUES[index / 16].map(|ramp| (ramp >> (60 - 4 * (index % 16))) as u8 & 15)
}

/// The high nibble shows unless it is 0.
fn two_layers(index: usize) -> [u8; 3] {
    const COLOURS: [u16; 16] = [
        0x68D, 0x000, 0x742, 0xA74, 0x700, 0xF00, 0xF70, 0xFF0, 0xAF0, 0x0F0, 0x070, 0x077, 0x007,
        0xE96, 0x777, 0xFFF,
    ];
    let colour = COLOURS[if index < 16 { index } else { index / 16 }];
    [8, 4, 0].map(|shift| (colour >> shift) as u8 & 15)
}

/// Red, green and blue are bit fields of these widths, from the top.
fn fields(index: usize, widths: [usize; 3]) -> [u8; 3] {
    let mut shift = 8;
    widths.map(|width| {
        shift -= width;
        let levels: &[u8] = if width == 2 { &[0, 5, 10, 15] } else { &[0, 3, 5, 7, 9, 11, 13, 15] };
        levels[(index >> shift) % levels.len()]
    })
}

fn cube(index: usize) -> [u8; 3] {
    if index < 216 { [36, 6, 1].map(|place| (index / place % 6 * 3) as u8) } else { [0; 3] }
}
