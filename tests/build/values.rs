//! `--set`, `--values` and `--ask`.

use serde_json::json;

use crate::{build, plate};

#[test]
fn set_overrides_a_row_which_overrides_a_file_of_values() {
    let desk = plate();
    desk.write("v.txt", "width=1\nheight=1\nlabel=file").write("t.csv", "key,width,height\nA,2,2");
    let line = "plate.pcad -f json --values v.txt --table t.csv --row A --set HEIGHT=3,5";
    let parameters = &desk.run(&build(line)).json()["parameters"];
    assert_eq!(*parameters, json!({"width": 2, "height": 3.5, "label": "file"}));
}

#[test]
fn json_output_can_be_piped_back_as_values() {
    let desk = plate();
    let first = desk.run(&build("plate.pcad -f json --set width=1/3 --set label=a=b")).succeeded();
    let second = desk.run_with_input(&build("plate.pcad -f json --values -"), &first.stdout);
    assert_eq!(second.succeeded().stdout, first.stdout);
}

#[test]
fn an_unknown_name_is_refused_with_the_parameters() {
    let desk = plate();
    desk.run(&build("plate.pcad --set widht=1")).refused(&["widht", "width, height and label"]);
    desk.write("v.txt", "depth=1")
        .run(&build("plate.pcad --values v.txt"))
        .refused(&["v.txt", "depth"]);
}

#[test]
fn standard_input_has_only_one_use() {
    assert_eq!(plate().run(&build("- --values -")).status, Some(2));
}

#[test]
fn ask_says_what_a_parameter_controls_and_asks_again_after_a_bad_answer() {
    let asked =
        plate().run_with_input(&build("plate.pcad --ask -f json"), "wide\r\n12,5\r\n\r\nØ 3\r\n");
    assert!(
        asked.stderr.contains("Overall width: controls the length of Base"),
        "{}",
        asked.stderr
    );
    assert_eq!(asked.stderr.matches("width [100]:").count(), 2);
    assert_eq!(asked.json()["parameters"], json!({"width": 12.5, "height": 50, "label": "Ø 3"}));
}

#[test]
fn ask_skips_what_is_given() {
    let line = "plate.pcad --ask --set width=7 --set label=x -f json";
    let parameters = &plate().run_with_input(&build(line), "9").json()["parameters"];
    assert_eq!(*parameters, json!({"width": 7, "height": 9, "label": "x"}));
}

#[test]
fn ask_gives_up_when_the_answers_end_or_never_improve() {
    plate().run_with_input(&build("plate.pcad --ask"), "1\n").refused(&["ended before `height`"]);
    plate().run_with_input(&build("plate.pcad --ask"), "y\n".repeat(99)).refused(&["20 answers"]);
}
