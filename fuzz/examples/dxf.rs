//! DXF files, in text and binary.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| paracad_fuzz::import(file));
