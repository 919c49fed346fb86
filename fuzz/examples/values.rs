//! What a user types: a supplied value of any kind, a values file, and the value of an option.

#![no_main]

use paracad::drivers::digitiser::{Protocol, Size, TabletModel};
use paracad::import::PenRule;
use paracad::output::{Kerf, Margin};
use paracad::values::Encoding;
use paracad::{Values, fuzzing};
use paracad_fuzz::{PART, build_part, only_folder};

libfuzzer_sys::fuzz_target!(|text: &str| {
    only_folder();
    for parameter in PART.parameters() {
        build_part(&Values::new().with(&parameter.name, text));
        fuzzing::is_classic_value(text, parameter.kind);
    }
    if let Ok(values) = Values::parse(text, PART.parameters()) {
        build_part(&values);
    }
    let _ = (text.parse::<Margin>(), text.parse::<Kerf>(), text.parse::<PenRule>());
    let _ = (text.parse::<Size>(), text.parse::<Protocol>(), text.parse::<TabletModel>());
    let _ = (text.parse::<Encoding>(), fuzzing::is_placement(text), fuzzing::is_name_pattern(text));
});
