//! `convert` to plain HP-GL.

use super::*;

/// The plain HP-GL for `program`, on one line.
#[track_caller]
fn plain(program: &str, options: &[&str]) -> String {
    run("convert", program, options).succeeded().stdout.replace('\n', "")
}

#[test]
fn plain_hpgl_keeps_the_place_the_speed_and_the_paper() {
    let redrawn = "IN;PS0;PA;PU;SP1;VS7.6;PU400,400;PD800,400,800,800,400,400;PU;SP0;";
    assert_eq!(plain(&POLYGON.replace("SP1;", "PS0;VS7.6;SP1;"), &[]), redrawn);
}

#[test]
fn plain_hpgl_suits_every_model() {
    let program = "\x1b%0BBP;SP8;PU2000,2000;PM0;CI500;PM2;FP;LO5;LBHi\x03OP;\x1b%0A";
    for model in hp_gl::Model::built_in() {
        let plotter = ["--plotter", &model.name];
        run("check", plain(program, &plotter), &plotter).succeeded();
    }
}

#[test]
fn pens_beyond_the_last_stall_go_round_again_with_a_warning() {
    let done = run("convert", "SP5;PD9,9;", &["--plotter", "7470A"]).succeeded();
    assert!(done.stdout.contains("SP1;") && done.stderr.contains("pen 5 becomes 1"), "{done:?}");
}

#[test]
fn ink_beyond_the_paper_is_refused_for_a_plotter_and_otherwise_warned_of() {
    run("convert", CENTRED, &["--plotter", "7475A"]).refused(&["centre origin", "--center"]);
    assert!(run("convert", CENTRED, &[]).succeeded().stderr.contains("would be clipped"));
}

#[test]
fn center_moves_the_ink_and_fit_scales_it() {
    // The middle of the 7470A's A4 is 5450,3825.
    let on_a4 = |option| plain(CENTRED, &["--plotter", "7470A", option]);
    assert!(on_a4("--center").contains("PU3450,1825;PD7450,1825,7450,5825,"));
    assert!(on_a4("--fit").contains("PU1625,0;PD9275,0,9275,7650,"));
}

#[test]
fn only_optimize_changes_the_order() {
    let program = "SP1;PU900,0;PD500,0;PU;SP2;PD7,7;PU;SP1;PU0,0;PD500,0;";
    assert_eq!(plain(program, &[]).matches("SP1").count(), 2);
    let ordered = "IN;PA;PU;SP1;PU0,0;PD500,0,900,0;PU;SP2;PU500,0;PD7,7;PU;SP0;";
    assert_eq!(plain(program, &["--optimize"]), ordered);
    assert!(!plain(program, &["--pen", "2"]).contains("SP1"));
}

#[test]
fn a_turn_is_refused_only_where_the_file_itself_would_be() {
    let wide = "IN;SP1;PU0,0;PD30000,100;";
    let turned = run("convert", wide, &["--rotate", "180"]).succeeded();
    assert!(turned.stderr.contains("does not fit"), "{turned:?}");
    run("convert", wide, &["--rotate", "180", "--plotter", "7475A"]).refused(&["--fit"]);
}

#[test]
fn pages_stay_apart_for_a_plotter_that_feeds_paper() {
    let pages = plain(&field("three-pages.hpgl"), &["--plotter", "7550A"]);
    assert_eq!(pages.split("PG;").filter(|page| page.contains("PD")).count(), 3);
}
