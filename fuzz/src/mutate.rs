//! Adds one mutation to libFuzzer's: a written number becomes an extreme one. Most of our formats are
//! text, where changing bytes at random seldom makes one.

const EXTREMES: &str = "0 1 2 -1 0.5 90 180 360 255 256 32767 -32768 65535 65536 1048576 16777216 \
    2147483647 -2147483648 4294967295 9223372036854775807 18446744073709551615 0.0001 0.000000001 \
    1e-17 1e-160 1e-308 5e-324 1e9 1e15 1e154 1e308 -1e308 1e999 nan inf";

libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, most: usize, seed: u32| {
    let changed = seed.is_multiple_of(3).then(|| with_extreme(&buffer[..size], seed as usize / 3));
    match changed.flatten().filter(|text| text.len() <= most) {
        Some(text) => {
            buffer[..text.len()].copy_from_slice(&text);
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(buffer, size, most),
    }
});

fn with_extreme(text: &[u8], seed: usize) -> Option<Vec<u8>> {
    let extremes: Vec<_> = EXTREMES.split(' ').collect();
    let from = (seed / extremes.len()).checked_rem(text.len())?;
    let is_numeric = |byte: &&u8| byte.is_ascii_digit() || **byte == b'.';
    let digit = from + text[from..].iter().position(u8::is_ascii_digit)?;
    let start = digit - text[..digit].iter().rev().take_while(is_numeric).count();
    let end = digit + text[digit..].iter().take_while(is_numeric).count();
    Some([&text[..start], extremes[seed % extremes.len()].as_bytes(), &text[end..]].concat())
}
