//! STEP files.

#![no_main]

use paracad::{Values, fuzzing};
use paracad_fuzz::{only_folder, small_limits};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let drawing = fuzzing::drawing(&only_folder().join("drawing.step"), file);
    let built = drawing.and_then(|it| it.build_within(&Values::new(), small_limits()));
    let _ = built.map_err(|error| error.to_string());
});
