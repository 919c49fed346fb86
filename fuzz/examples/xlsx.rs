//! The parts of an xlsx workbook, with a zero byte between each and the next.

#![no_main]

use paracad_fuzz::{read_table, zipped};

/// In the order that `fuzz/run` joins them.
const PARTS: [&str; 5] = [
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/worksheets/sheet1.xml",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
];

libfuzzer_sys::fuzz_target!(|parts: &[u8]| {
    read_table(&zipped(PARTS.into_iter().zip(parts.split(|&byte| byte == 0))));
});
