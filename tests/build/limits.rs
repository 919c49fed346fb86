//! Work that multiplies, and files that are not what they seem.

use std::io::{Cursor, Write};

use crate::common::{Sandbox, fixture};
use crate::{build, built, plate};

fn refused(drawing: &str, options: &str, words: &[&str]) {
    let finished =
        Sandbox::new().run_with_input(&build(&format!("- {options}")), drawing).refused(words);
    assert_eq!(finished.stdout, "");
}

#[test]
fn a_huge_image_is_refused_with_a_resolution_that_would_do() {
    // The page is 1060 mm square, and 10,000 pixels over it are 239.6 an inch.
    refused("C = circle((0, 0), 500)", "-f png --dpi 1e9", &["100 million pixels", "--dpi 239"]);
}

#[test]
fn too_much_ink_for_a_png_is_refused() {
    let drawing = "H = hatch(rectangle((0, 0), (100, 100)), 0, 0.002)";
    refused(drawing, "-f png --dpi 1200", &["ink", "--dpi"]);
}

#[test]
fn too_many_dashes_are_refused() {
    let drawing = "H = hatch(rectangle((0, 0), (250, 150)), 0, 0.002) with dotted";
    refused(drawing, "", &["by H", "20 million"]);
}

#[test]
fn a_huge_radius_is_refused_or_fitted_in_bounded_work() {
    let drawing = "C = circle((0, 0), 1e200) with dotted";
    for format in ["svg", "pdf", "png"] {
        refused(drawing, &format!("-f {format}"), &["100 km", "--fit"]);
    }
    // 7721 / 40.2 mm over a diameter of 2e200 is 9.603e-199.
    refused(drawing, "", &["does not fit", "--scale 9.6e-199 "]);
    assert!(built(drawing, "--scale 9.6e-199").len() < 50_000);
    assert!(built(drawing, "--fit").len() < 50_000);
}

#[test]
fn the_limits_on_a_build_can_be_changed() {
    let drawing = "for i from 1 to 100\nC = circle((0, 0), i)\nend";
    refused(drawing, "--max-entities 50", &["50", "entities"]);
    refused(drawing, "--max-steps 50", &["50", "steps"]);
}

#[test]
fn a_zip_bomb_is_refused_before_it_is_read() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("xl/sharedStrings.xml", options).unwrap();
    (0..65).for_each(|_| archive.write_all(&vec![b' '; 1 << 20]).unwrap());
    let sandbox = plate();
    sandbox.write("bomb.xlsx", archive.finish().unwrap().into_inner());
    sandbox
        .run(&build("plate.pcad --table bomb.xlsx -o {row}.svg"))
        .refused(&["bomb.xlsx", "64 MiB"]);
}

#[test]
fn a_damaged_or_old_workbook_is_refused_with_what_to_do() {
    let (sandbox, workbook) = (plate(), std::fs::read(fixture("tables/plates.xlsx")).unwrap());
    for bytes in [&workbook[..workbook.len() / 2], b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"] {
        sandbox.write("t.xlsx", bytes);
        sandbox
            .run(&build("plate.pcad --table t.xlsx -o {row}.svg"))
            .refused(&["t.xlsx", "xlsx or CSV"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_gives_a_message() {
    for format in ["svg", "png"] {
        let line = format!("plate.pcad -f {format} --dpi 20 -o /dev/full");
        plate().run(&build(&line)).refused(&["/dev/full", "space"]);
    }
}
