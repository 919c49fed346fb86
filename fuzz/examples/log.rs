//! File recognition, and other tools' logs.

#![no_main]

use paracad::fuzzing;
use paracad_fuzz as _;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    fuzzing::file_kind(file);
    fuzzing::play_on_device(file);
});
