//! Whether some bytes are a tablet's reports.

use std::time::Duration;

use paracad_drivers::digitiser::{Decoder, Settings};

use super::stream::OPENING;

/// Whether most of the first bytes are the reports of some tablet.
pub(crate) fn is_from_tablet(bytes: &[u8]) -> bool {
    let opening = &bytes[..bytes.len().min(OPENING)];
    2 * reported_bytes(opening) > opening.len()
}

/// About how many of the bytes are in reports, by the protocol that suits them best.
pub(crate) fn reported_bytes(bytes: &[u8]) -> usize {
    let mut decoder = Decoder::new(Settings::default());
    let mut packets = decoder.feed(bytes, Duration::ZERO);
    packets.extend(decoder.finish());
    let health = decoder.health();
    let framed: usize = packets.iter().map(|packet| packet.bytes().len()).sum();
    framed * (health.reports + health.off_tablet) as usize / packets.len().max(1)
}
