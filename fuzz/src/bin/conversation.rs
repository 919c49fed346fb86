//! Conversations with a plotter, played on the emulated one.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| paracad::fuzzing::play_on_device(file));
