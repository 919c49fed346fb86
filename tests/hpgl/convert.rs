//! `convert` to pictures and to JSON.

use serde_json::json;

use super::*;

#[test]
fn json_is_polylines_at_40_units_a_millimetre_with_no_paper_limits() {
    let json = run("convert", "SP2;PU-40,0;PD20000,80;", &["--format", "json"]).json();
    let line = json!({"name": "P1", "kind": "polyline", "points": [[-1, 0], [500, 2]], "pen": 2});
    assert_eq!(json["entities"], json!([line]));
}

#[test]
fn a_chosen_plotter_brings_its_unit_and_its_limits() {
    let done = run("convert", "SP1;PU402,0;PD20000,0;", &["-f", "json", "--plotter", "7475a"]);
    assert!(done.stderr.contains("in.plt:1:13: a line beyond the pen's reach"), "{}", done.stderr);
    let json = done.json();
    let x = |index: usize| json["entities"][0]["points"][index][0].as_f64().unwrap();
    assert!((x(0) - 10.0).abs() < 1e-9 && (x(1) - 11040.0 / 40.2).abs() < 1e-9);
}

#[test]
fn each_format_is_chosen_by_the_name_of_the_output() {
    let sandbox = Sandbox::new();
    for (name, mark) in [
        ("a.svg", "<svg"),
        ("a.pdf", "%PDF"),
        ("a.dxf", "POLYLINE"),
        ("a.png", "PNG"),
        ("a.hpgl", "PD"),
    ] {
        sandbox.run_with_input(&["convert", "-", "-o", name], POLYGON).succeeded();
        let bytes = std::fs::read(sandbox.path(name)).unwrap();
        assert!(String::from_utf8_lossy(&bytes).contains(mark), "{name}");
    }
}

#[test]
fn what_is_not_honoured_is_counted_and_named() {
    let done = run("convert", "IN;PD9,9;\nLA1,4;ZZ;LA1,1;", &["-f", "svg"]).succeeded();
    assert!(
        done.stderr.contains("in.plt:2:1: LA: not honoured in full (2 times)"),
        "{}",
        done.stderr
    );
    assert!(done.stderr.contains("in.plt:2:7: ZZ: unknown instruction"));
}

#[test]
fn pen_widths_and_colours_reach_the_picture() {
    let program = "BP;SP1;PD400,0;PW1.5;PC1,255,128,0;PD400,400;";
    for options in [&["-f", "svg"][..], &["-f", "svg", "--optimize"]] {
        let svg = run("convert", program, options).succeeded().stdout;
        assert!(svg.contains("#ff8000") && svg.contains(r#"stroke-width="1.5""#), "{svg}");
        assert_eq!(svg.matches("<path").count(), 2);
    }
}

#[test]
fn pages_share_a_sheet_with_a_warning_unless_one_is_chosen() {
    let program = "SP1;PD40,0;PG;PU0,80;PD40,80;PG;";
    assert!(run("convert", program, &[]).succeeded().stderr.contains("2 pages"));
    let second = run("convert", program, &["-f", "json", "--page", "2"]).json();
    assert_eq!(second["entities"].as_array().unwrap().len(), 1);
    assert_eq!(second["entities"][0]["points"], json!([[0, 2], [1, 2]]));
    run("convert", program, &["--page", "3"]).refused(&["no page 3", "has 2"]);
}

#[test]
fn a_refused_file_leaves_the_old_output() {
    let sandbox = Sandbox::new();
    sandbox.write("out.svg", "old");
    for (program, words) in [
        ("", "is empty"),
        ("units mm\nL1 = line((0, 0), (10, 0))\n", "is not HP-GL"),
        ("IN;\nFT3,0.001;RA900000000,900000000;", "in.plt:2:"),
    ] {
        sandbox
            .write("in.plt", program)
            .run(&["convert", "in.plt", "-o", "out.svg"])
            .refused(&[words]);
        assert_eq!(sandbox.read("out.svg"), "old");
    }
}
