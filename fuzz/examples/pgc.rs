//! PGC commands, in ASCII and hex: any chunking gives the same picture, replies and errors.

#![no_main]

use paracad::drivers::pgc::{Card, Mode};
use paracad_fuzz as _;

const WORK_LIMIT: u64 = 20_000;

libfuzzer_sys::fuzz_target!(|stream: &[u8]| {
    let [mut whole, mut in_bytes] = [stream.len().max(1), 1].map(|size| {
        let mut card = Card::in_mode(Mode::of(stream)).with_work_limit(WORK_LIMIT);
        stream.chunks(size).for_each(|chunk| card.feed(chunk));
        card.finish();
        card
    });
    assert!(whole.pixels() == in_bytes.pixels());
    assert_eq!(whole.take_replies(), in_bytes.take_replies());
    assert_eq!(whole.take_errors(), in_bytes.take_errors());
});
