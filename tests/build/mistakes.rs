//! Slips on the command line, which must cost no file and give no wrong result in silence.

use crate::common::Sandbox;
use crate::{PLATE, built, plate};

const HPGL: &str = "IN;SP1;PA100,100;PD900,900;PU;";
const CAPTURE: &str = "paracad-capture 1\n0 key esc\n";

#[test]
fn no_command_writes_over_its_input() {
    let sandbox = plate();
    let files =
        [("a.plt", HPGL), ("a-2.plt", HPGL), ("a", "CIRCLE 9"), ("c", CAPTURE), ("d", PLATE)];
    files.iter().for_each(|(name, content)| _ = sandbox.write(name, content));
    for line in [
        "plot a.plt --port virtual --preview a.plt",
        "plot plate.pcad a-2.plt --port virtual --preview a.plt",
        "convert a.plt -o ./a.plt",
        "pgc a -o a",
        "replay c --save c",
        "replay c --open d --screenshot d",
        "replay c --open d --pgc d",
        "export d --to step -o d",
    ] {
        sandbox.run_line(line).refused(&["is an input"]);
    }
    assert!(files.iter().all(|(name, content)| sandbox.read(name) == *content));
    sandbox.run_line("replay c --save x --pgc ./x").refused(&["written twice"]);
    sandbox.run_line("replay c --open d --save d").succeeded();
}

#[test]
fn an_extension_that_promises_other_content_is_a_wrong_command_line() {
    let sandbox = plate();
    sandbox.write("a.pgc", "CIRCLE 9").write("c", CAPTURE);
    for line in [
        "pgc a.pgc -o a.pgc",
        "pgc a.pgc -o s.svg",
        "replay c --screenshot s.SVG",
        "replay c --save s.dxf",
        "build plate.pcad --attributes m.xlsx",
    ] {
        let finished = sandbox.run_line(line);
        assert!(finished.status == Some(2) && finished.stderr.contains("name it"), "{line}");
    }
    sandbox.run_line("build plate.pcad --attributes m.txt").succeeded();
}

#[test]
fn an_empty_source_is_refused_except_by_the_editor() {
    let sandbox = Sandbox::new();
    sandbox.write("good.svg", "old").write("e.pcad", "\u{feff} \r\n").write("c", CAPTURE);
    for line in
        ["build - -o good.svg", "build e.pcad -o good.svg", "plot - --port virtual", "check -"]
    {
        sandbox.run_line(line).refused(&["is empty"]);
    }
    assert_eq!(sandbox.read("good.svg"), "old");
    sandbox.run_line("replay c --open e.pcad").succeeded();
}

#[test]
fn a_picture_or_a_plot_of_nothing_gets_a_warning() {
    let sandbox = plate();
    sandbox
        .write("n.pcad", "# Nothing yet.\n")
        .write("p.pcad", "param a = 1")
        .write("t.csv", "a\n2");
    sandbox.write("n.plt", "IN;SP1;PU0,0;");
    for (line, is_blank) in [
        ("build n.pcad -o n.svg", true),
        ("build p.pcad --table t.csv -o {row}.svg", true),
        ("plot n.pcad --port virtual", true),
        ("plot n.plt --port virtual", true),
        ("build n.pcad -f json", false),
        ("build plate.pcad -o n.svg", false),
    ] {
        assert_eq!(
            sandbox.run_line(line).succeeded().stderr.contains("draws nothing"),
            is_blank,
            "{line}"
        );
    }
}

#[test]
fn build_and_convert_point_to_each_other() {
    let sandbox = plate();
    sandbox.write("a.plt", HPGL);
    sandbox.run_line("build a.plt").refused(&["is HP-GL", "paracad convert"]);
    let flange = sandbox.run_line("example flange").succeeded().stdout;
    for text in [&flange, &built(&flange, "-f json"), PLATE] {
        sandbox.run_with_input(&["convert", "-"], text).refused(&["not HP-GL", "paracad build"]);
    }
}

#[test]
fn check_holds_a_drawing_to_the_plotter_that_is_named() {
    let sandbox = plate();
    sandbox.write("p.pcad", "circle((0, 0), 9) with pen 3").write("t.csv", "width\n9\n300");
    sandbox.run_line("check p.pcad --plotter 7475A").succeeded();
    let refusal = sandbox.run_line("check p.pcad --plotter 7470A").refused(&["pen 3", "holds 2"]);
    assert!(!refusal.stdout.contains("No faults"));
    sandbox
        .run_line("check plate.pcad --table t.csv --paper a4")
        .refused(&["row 2", "does not fit"]);
    sandbox.run_line("check plate.pcad --table t.csv --paper a3").succeeded();
}

#[test]
fn a_speed_is_for_a_pen_that_the_plotter_holds() {
    let sandbox = plate();
    let finished = sandbox.run_line("plot plate.pcad --port virtual --speed 9=5");
    assert!(finished.status == Some(2) && finished.stderr.contains("holds 6"), "{finished:?}");
    sandbox.run_line("plot plate.pcad --port virtual --speed 6=5").succeeded();
}

#[test]
fn layers_that_dxf_would_spell_alike_stay_apart() {
    let circle = |layer| format!("circle((0, 0), 1) with layer \"{layer}\"\n");
    let dxf = built(&["ho/les", "ho:les", "ho_les"].map(circle).concat(), "-f dxf");
    let circles = dxf.split("\nCIRCLE\n").skip(1);
    let layers: Vec<_> =
        circles.filter_map(|it| it.split("\n8\n").nth(1)?.lines().next()).collect();
    assert_eq!(layers, ["ho_les_2", "ho_les_3", "ho_les"]);
}
