//! `convert`, `check` and `plot` on SVG and DXF.

use crate::common::Sandbox;
use crate::support::*;

const TWO_LAYERS: &str =
    "<g id='2-cut'><path d='M10 10h20'/></g><g id='art'><path d='M10 90h40' stroke='blue'/></g>";

#[test]
fn a_file_is_known_by_its_content_and_converted_to_millimetres() {
    let file = dxf_of(&[("ENTITIES", "0 CIRCLE 10 1 20 0 40 2")]);
    let json = Sandbox::new()
        .run_with_input(&["convert", "-", "-f", "json", "--units", "inch"], file)
        .json();
    assert_eq!((&json["units"], &json["entities"][0]["radius"]), (&"mm".into(), &50.8.into()));
}

#[test]
fn a_large_plan_gets_no_hint_on_its_units_once_it_is_scaled() {
    let sandbox = Sandbox::new();
    sandbox.write("plan.dxf", dxf("0 LINE 10 0 20 0 11 12000 21 8000"));
    let stderr = |options| {
        sandbox.run_line(&format!("convert plan.dxf -f svg {options}")).succeeded().stderr
    };
    assert!(stderr("").contains("very large"));
    assert_eq!(["--scale 1:20", "--fit"].map(stderr), [""; 2]);
}

#[test]
fn a_layer_that_is_not_to_be_plotted_is_left_out_unless_it_is_named() {
    let entities =
        "0 CIRCLE 8 cut 40 9 0 CIRCLE 8 Guides 40 8 0 CIRCLE 8 Defpoints 40 7 0 POINT 8 Defpoints";
    let tables = "0 LAYER 2 cut 290 1 0 LAYER 2 Guides 290 0";
    let file = dxf_of(&[MILLIMETRES, ("TABLES", tables), ("ENTITIES", entities)]);
    assert_eq!(layers(&read(&file)), ["cut"]);
    assert_warns(
        &read(&file),
        &["Guides, which is not to be plotted (1)", "Defpoints, which is not to be plotted (1)"],
    );

    let sandbox = Sandbox::new();
    sandbox.write("a.dxf", file);
    let converted = |options| {
        read(sandbox.run_line(&format!("convert a.dxf -f svg {options}")).succeeded().stdout)
    };
    assert_eq!(layers(&converted("--layer defpoints")), ["Defpoints"]);
    assert_eq!(layers(&converted("--pen-map guides=2")), ["cut", "Guides"]);
}

#[test]
fn check_shows_the_pen_of_each_layer_and_colour() {
    let sandbox = Sandbox::new();
    let report = sandbox
        .write("a.svg", svg(TWO_LAYERS))
        .run(&["check", "a.svg", "--pen-map", "art=5"])
        .succeeded();
    let report = report.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "2-cut #000000 1 2 the layer's number",
        "art #0000ff 1 5 a rule",
        "40 x 80 mm",
        "Page: 100 x 100 mm",
    ] {
        assert!(report.contains(row), "{report}");
    }
    sandbox
        .run(&["check", "a.svg", "--pen-map", "arts=5"])
        .refused(&["`arts`", "layer art, #0000ff"]);
}

#[test]
fn plot_draws_each_layer_with_its_pen() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.svg", svg(TWO_LAYERS))
        .run(&["plot", "a.svg", "--port", "virtual", "--preview", "sheet.svg"])
        .succeeded();
    let sheet = read(sandbox.read("sheet.svg"));
    assert_eq!(pens(&sheet), [2, 4]);
    assert!((length(&shapes(&sheet)) - 60.0).abs() < 0.06);
}

#[test]
fn files_that_keep_their_page_fall_in_register() {
    let sandbox = Sandbox::new();
    let placed = |body, paper: &[&str]| {
        sandbox.write("a.svg", svg(body));
        read(
            sandbox
                .run(&[&["convert", "a.svg", "-f", "svg", "--keep-page"], paper].concat())
                .succeeded()
                .stdout,
        )
    };
    assert_bounds(&placed("<path d='M10 10h20'/>", &[]), [10.0, 90.0, 30.0, 90.0]);
    // The page's corner is at ((297 - 100) / 2, (210 - 100) / 2).
    assert_bounds(
        &placed("<path d='M10 10h20'/>", &["--paper", "a4"]),
        [108.5, 145.0, 128.5, 145.0],
    );
    assert_bounds(&placed("<path d='M70 80v5'/>", &["--paper", "a4"]), [168.5, 70.0, 168.5, 75.0]);
}

#[test]
fn a_page_as_large_as_the_sheet_is_plotted_if_the_pen_reaches_its_ink() {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", "<svg width='210mm' height='297mm' viewBox='0 0 210 297'><path d='M30 30V267' stroke='red'/></svg>");
    sandbox.run(&["convert", "a.svg", "--keep-page"]).refused(&["a.svg", "try --rotate"]);
    assert!(
        sandbox
            .run(&["convert", "a.svg", "--keep-page", "--rotate"])
            .succeeded()
            .stdout
            .contains("SP2")
    );
}

#[test]
fn optimize_joins_and_orders_within_each_layer() {
    let sandbox = Sandbox::new();
    sandbox.write("a.svg", svg("<g id='a'><path d='M90 50h5M0 50h5M50 50h5M10 50H5'/></g>"));
    let json = sandbox.run(&["convert", "a.svg", "--optimize", "-f", "json"]).json();
    let starts = json["entities"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (it["points"][0][0].as_f64(), it["layer"].as_str()));
    assert_eq!(starts.collect::<Vec<_>>(), [0.0, 50.0, 90.0].map(|x| (Some(x), Some("a"))));
}

#[test]
fn options_for_another_kind_of_file_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.plt", "IN;SP1;PD9,9;").write("a.svg", svg(TWO_LAYERS));
    for args in [
        ["convert", "a.plt", "--hatch"],
        ["convert", "a.svg", "--page=1"],
        ["check", "a.svg", "--records"],
    ] {
        assert_eq!(sandbox.run(&args).status, Some(2), "{args:?}");
    }
}

#[test]
fn convert_never_writes_over_its_input() {
    let sandbox = Sandbox::new();
    let finished =
        sandbox.write("a.svg", svg(TWO_LAYERS)).run(&["convert", "a.svg", "-o", "a.svg"]);
    assert_ne!(finished.status, Some(0));
    assert_eq!(sandbox.read("a.svg"), svg(TWO_LAYERS));
}

#[test]
fn a_layer_numbered_beyond_the_carousel_is_refused_with_the_remedy() {
    let sandbox = Sandbox::new();
    sandbox.write("a.dxf", dxf("0 CIRCLE 8 10-walls 40 5"));
    sandbox.run(&["convert", "a.dxf"]).refused(&["layer 10-walls", "--pen-map"]);
    sandbox.run(&["convert", "a.dxf", "--pen-map", "10-walls=1"]).succeeded();
}
