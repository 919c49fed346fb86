//! Captures of both formats, through the editor: whatever it would save has the syntax of a drawing.

#![no_main]

use paracad::fuzzing::{self, Entries};
use paracad_fuzz::{only_folder, small_limits};

libfuzzer_sys::fuzz_target!(|capture: &str| {
    if let Some(text) = fuzzing::play_in_editor(only_folder(), capture, small_limits()) {
        assert!(Entries::parse(&text).is_some(), "saved\n{text}");
    }
});
