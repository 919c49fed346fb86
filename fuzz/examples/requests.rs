//! The requests of a `run` program, after its greeting.

#![no_main]

use paracad_fuzz::{only_folder, small_limits, write};

libfuzzer_sys::fuzz_target!(|requests: &str| {
    only_folder();
    let greeted = format!("paracad-api 1\n{requests}");
    if let Some(drawing) = paracad::fuzzing::serve(&greeted, small_limits()) {
        write(&drawing, requests.as_bytes());
    }
});
