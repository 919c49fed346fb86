//! The stream of records in an xls workbook.

#![no_main]

use std::io::{Cursor, Write};

use cfb::{CompoundFile, Version};

libfuzzer_sys::fuzz_target!(|records: &[u8]| {
    let mut file = CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(records).unwrap();
    paracad_fuzz::read_table(file.into_inner().get_ref());
});
