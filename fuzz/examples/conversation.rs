//! Conversations with a plotter, played on the emulated one.

#![no_main]

use paracad_fuzz as _;

libfuzzer_sys::fuzz_target!(|file: &[u8]| paracad::fuzzing::play_on_device(file));
