//! Recovery journals: whatever is recovered has the syntax of a drawing.

#![no_main]

use paracad::fuzzing::{self, Entries};
use paracad_fuzz::only_folder;

libfuzzer_sys::fuzz_target!(|journal: &[u8]| {
    std::fs::write(only_folder().join("work.unsaved"), journal).unwrap();
    for text in fuzzing::recover(only_folder()) {
        assert!(Entries::parse(&text).is_some(), "recovered\n{text}");
    }
});
