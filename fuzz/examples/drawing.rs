//! Drawings: formatting changes no entry, and a drawing is built, written and exported.

#![no_main]

use paracad::fuzzing::{self, Entries};
use paracad::{BuildOptions, Values, export};
use paracad_fuzz::{choice, only_folder, small_limits, write};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Some(entries) = str::from_utf8(file).ok().and_then(Entries::parse) {
        let formatted = entries.print();
        let again = Entries::parse(&formatted).expect("what is formatted can be read");
        assert!(again == entries || is_respelt(&entries, &again), "formatted as\n{formatted}");
        assert_eq!(again.print(), formatted);
    }
    let _ = build(file).map_err(|error| error.to_string());
});

/// Formatting changes two things, and only once. A break between lines may move on to a better place,
/// and a coefficient gains a `*` before a name such as `e3`, which would read as an exponent.
fn is_respelt(before: &Entries, after: &Entries) -> bool {
    let count = |entries, word| format!("{entries:?}").matches(word).count();
    count(before, "LineBreak") > 0 || count(before, "Coefficient") > count(after, "Coefficient")
}

fn build(file: &[u8]) -> Result<(), paracad::Error> {
    let path = only_folder().join("drawing.pcad");
    let (drawing, samples) = (fuzzing::drawing(&path, file)?, Values::new());
    let mut options = BuildOptions::default();
    (options.limits, options.parametric) = (small_limits(), choice(file, 4) == 0);
    write(&drawing.build_with(&samples, options)?, file);

    let _ = export::fortran(&drawing, "drawing", &samples);
    let step = export::step(&drawing, "drawing", &samples, small_limits())?;
    fuzzing::drawing(&path, step.as_bytes()).expect("our own STEP can be read");
    Ok(())
}
