//! The `content.xml` of an ods workbook.

#![no_main]

use paracad_fuzz::{read_table, zipped};

libfuzzer_sys::fuzz_target!(|content: &[u8]| {
    read_table(&zipped([("content.xml", content)]));
});
