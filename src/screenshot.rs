//! The screen of a PGC as a PNG file.

use std::io;

use paracad_drivers::pgc::{Card, HEIGHT, WIDTH};

/// The card's screen, through its look-up table.
pub(crate) fn png(card: &Card) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(card.rgb().collect::<Vec<_>>().as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}
