//! Tables as files: CSV in any encoding, and the containers of workbooks.

#![no_main]

use paracad::{Values, fuzzing};
use paracad_fuzz::{PART, read_table};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Some(table) = read_table(file) else { return };
    let row = Values::new().with("width", 2.5);
    if let Some(longer) = fuzzing::with_row(file, PART.parameters(), &row) {
        let longer = read_table(&longer).expect("a table with a row added can be read");
        assert_eq!(longer.rows().len(), table.rows().len() + 1);
    }
});
