//! Building from tables.

use serde_json::{Value, json};

use crate::common::{Finished, Sandbox, fixture};
use crate::{Picture, build, plate};

fn family(table: &str, options: &str) -> (Sandbox, Finished) {
    let sandbox = plate();
    sandbox.write("t.csv", table);
    let finished = sandbox.run(&build(&format!("plate.pcad --table t.csv {options}")));
    (sandbox, finished)
}

fn parameters(sandbox: &Sandbox, file: &str) -> Value {
    serde_json::from_str::<Value>(&sandbox.read(file)).unwrap()["parameters"].take()
}

fn listing(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn every_row_is_built_under_its_own_name() {
    let (sandbox, finished) =
        family("Name;width\nA;1,5\n\nB;\n", "-o out/{row:02}-{name}-{width}-{{x}}.json");
    assert_eq!(finished.succeeded().stderr, "built 2 rows\n");
    assert_eq!(listing(&sandbox, "out"), ["01-A-1.5-{x}.json", "02-B-100-{x}.json"]);
    assert_eq!(parameters(&sandbox, "out/01-A-1.5-{x}.json")["width"], 1.5);
    assert_eq!(parameters(&sandbox, "out/02-B-100-{x}.json")["width"], 100);
}

#[test]
fn a_bad_row_is_reported_and_the_others_are_built() {
    let (sandbox, finished) = family("width,height\n1,1\n2,tall\n-3,3\n4,4\n", "-o out/{row}.svg");
    finished.refused(&[
        "t.csv, row 2 (line 3), column `height`: `tall` is not a number",
        "t.csv, row 3 (line 4): ",
        "The width must be positive",
        "built 2 of 4 rows",
    ]);
    assert_eq!(listing(&sandbox, "out"), ["1.svg", "4.svg"]);
}

#[test]
fn an_unused_column_is_warned_about_with_the_near_name() {
    let warnings = family("part,widht,stock\nA,1,2\n", "-o {part}.svg").1.succeeded().stderr;
    assert!(warnings.contains("`widht` is not a parameter; did you mean `width`?"), "{warnings}");
    assert!(warnings.contains("`stock`") && !warnings.contains("`part`"), "{warnings}");
}

#[test]
fn a_misspelt_heading_is_warned_about_though_it_names_the_files() {
    let warnings = family("width,heigth\n1,2\n", "-o {width}x{heigth}.svg").1.succeeded().stderr;
    assert!(warnings.contains("did you mean `height`?"), "{warnings}");
}

#[test]
fn one_row_is_picked_by_its_key() {
    let table = "part,width\nA,1\nB,2\nC,bad\n";
    let picked = family(table, "--row B -f json").1;
    assert_eq!(picked.stderr, "");
    assert_eq!(picked.json()["parameters"]["width"], 2);
    family(table, "--row D").1.refused(&["`D`", "A, B, C"]);
}

#[test]
fn two_rows_that_would_write_one_file_stop_everything() {
    for pattern in ["out/{part}.svg", "out/all.svg"] {
        let (sandbox, finished) = family("part,width\na/b,1\nA_B,2\n", &format!("-o {pattern}"));
        finished.refused(&["rows 1 and 2", "{row}"]);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn a_cell_cannot_lead_outside_the_folder() {
    let table = "part,width\n../up,1\n/root,1\n..\\back,1\nC:x,1\n..,1\n,1\n";
    let (sandbox, finished) = family(table, "-o out/{part}/p.svg");
    finished.refused(&["row 5", "row 6", "built 4 of 6"]);
    assert_eq!(listing(&sandbox, "out"), ["C_x", "___back", "___up", "_root"]);
    assert_eq!(listing(&sandbox, ""), ["out", "plate.pcad", "t.csv"]);
}

#[test]
fn a_pattern_with_an_unknown_column_is_refused_with_the_columns() {
    family("part,width\nA,1\n", "-o {prat}.svg").1.refused(&["`prat`", "part, width"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let (sandbox, finished) = family("width\n1\n", "--attributes ./t.csv");
    finished.refused(&["is an input"]);
    assert_eq!(sandbox.read("t.csv"), "width\n1\n");
}

#[test]
fn attributes_are_a_csv_whose_text_is_never_a_formula() {
    let table = "part,width,height,label\n@A,2,-3,=1+1\nB,4,0.5,\"a,b\"\n";
    assert_eq!(
        family(table, "--attributes -").1.succeeded().stdout,
        "row,part,area,note\n1,'@A,-6,'=1+1\n2,B,2,\"a,b\"\n"
    );
    let single = plate().run(&build("plate.pcad --attributes -"));
    assert_eq!(single.succeeded().stdout, "area,note\n5000,plain\n");
}

#[test]
fn a_contact_sheet_shows_the_members_at_one_scale() {
    let (sandbox, finished) = family("width,height\n100,100\n50,100\n", "--contact-sheet all.png");
    finished.succeeded();
    let sheet = Picture::load(sandbox.path("all.png"));
    let is_black = |x, y| sheet.at(x, y).iter().all(|&level| level < 160);
    let base = |columns: std::ops::Range<usize>| {
        let lengths =
            (0..sheet.height).map(|y| columns.clone().filter(|&x| is_black(x, y)).count());
        lengths.max().unwrap() as f64
    };
    let ratio = base(0..sheet.width / 2) / base(sheet.width / 2..sheet.width);
    assert!((ratio - 2.0).abs() < 0.02, "{ratio}");
}

/// The workbook was written by openpyxl. It has a sheet of notes, a hidden sheet, a title, a merged
/// cell, three spoilt rows, and a stray cell in the far corner.
#[test]
fn a_workbook_gives_what_its_user_sees() {
    let sandbox = plate();
    let table = fixture("tables/plates.xlsx");
    sandbox.run(&["build", "plate.pcad", "--table", &table, "-o", "{name}.json"]).refused(&[
        "row 4 (sheet row 8), column `Width`: the spreadsheet has made it the date 2026-03-08",
        "#DIV/0!",
        "no saved result",
        "built 3 of 6",
    ]);
    for (name, width, height) in [("small", 12.5, 8), ("tall", 20.5, 8), ("wide", 0.3, 50)] {
        let expected = json!({"width": width, "height": height, "label": "plain"});
        assert_eq!(parameters(&sandbox, &format!("{name}.json")), expected);
    }
}
