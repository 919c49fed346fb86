//! Which sheets a plot fills, how large they are, and what their previews are called.

use crate::common::{Finished, Sandbox, fixture};
use crate::{BAR, strokes_of};

fn plot(sandbox: &Sandbox, file: &str, args: &[&str]) -> Finished {
    sandbox
        .run(&[&["plot", &fixture(&format!("field/{file}")), "--port", "virtual"], args].concat())
}

#[test]
fn previews_are_named_by_a_column() {
    let (sandbox, table) = (Sandbox::new(), fixture("field/files/r.csv"));
    plot(&sandbox, "files/r.pcad", &["--table", &table, "--preview", "{size}.png"]).succeeded();
    assert!(["S.png", "M.png", "L.png"].iter().all(|name| sandbox.path(name).exists()));
    plot(&sandbox, "files/r.pcad", &["--table", &table, "--preview", "{sise}.png"])
        .refused(&["sise"]);
    assert_eq!(plot(&sandbox, "files/r.pcad", &["--preview", "{size}.png"]).status, Some(2));
}

#[test]
fn each_page_has_a_sheet_a_prompt_and_a_preview() {
    for option in ["--fit", "--plain"] {
        let sandbox = Sandbox::new();
        let done = plot(&sandbox, "hpgl/three-pages.hpgl", &[option, "--preview", "p.hpgl"]);
        assert_eq!(done.succeeded().stderr.matches("load a new sheet").count(), 2);
        for page in 1..=3 {
            let strokes = strokes_of(&sandbox.read(&format!("p-{page}.hpgl")));
            assert_eq!(strokes.iter().map(|stroke| stroke.pen).collect::<Vec<_>>(), [page]);
        }
    }
}

#[test]
fn a_plotter_that_feeds_paper_has_a_preview_of_each_page() {
    let sandbox = Sandbox::new();
    plot(&sandbox, "hpgl/three-pages.hpgl", &["--plotter", "7550A", "--preview", "p.hpgl"])
        .succeeded();
    assert_eq!(strokes_of(&sandbox.read("p-3.hpgl"))[0].pen, 3);
}

#[test]
fn a_dry_run_has_only_the_paper_that_it_names() {
    let (sandbox, file) = (Sandbox::new(), "hpgl/selects-a3.hpgl");
    plot(&sandbox, file, &[]).refused(&["A4 paper", "selects A3", "--paper a3"]);
    let done = plot(&sandbox, file, &["--paper", "a3", "--preview", "p.hpgl"]).succeeded();
    assert!(done.stderr.contains("A3 paper"), "{}", done.stderr);
    assert_eq!(strokes_of(&sandbox.read("p.hpgl"))[0].length(), 2.0 * (14_500.0 + 9_500.0));
}

#[test]
fn the_7470a_and_the_7440a_have_40_units_a_millimetre() {
    let sandbox = Sandbox::new();
    for model in ["7470A", "7440A"] {
        let args = ["build", "bar.pcad", "--set", "length=250", "--plotter", model];
        let hpgl = sandbox.write("bar.pcad", BAR).run(&args).succeeded().stdout;
        assert_eq!(strokes_of(&hpgl)[0].length(), 10_000.0, "{model}");
    }
}

#[test]
fn a_file_is_judged_as_the_plotter_would_draw_it_on_a_smaller_sheet() {
    // The plotter is set for A4 all the same. A5 ends at 7543,5229, short of its P2 at 10603,7721
    // and of the corner at 0,7721 to which `RO90` moves the origin.
    let sandbox = Sandbox::new();
    let plot_on_a5 = |program: &str| {
        sandbox.write("a.plt", program).run_line("plot a.plt --port virtual --paper a5")
    };
    plot_on_a5("IN;SP1;PD7000,5000;").succeeded();
    plot_on_a5("IN;SP1;SC0,1,0,1;PU0,0;PD1,1;").refused(&["to 10603,7721", "--fit"]);
    plot_on_a5("IN;SP1;RO90;PU0,0;PD100,100;").refused(&["to 100,7721", "--center"]);
    plot_on_a5("IN;PS0;SP1;PD100,100;").refused(&["selects A3"]);
}
