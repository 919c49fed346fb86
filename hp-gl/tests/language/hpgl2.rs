//! HP-GL/2, and the printers' languages that wrap it.

use super::*;

#[test]
fn a_printers_wrapper_is_skipped() {
    let job = "\x1b%-12345X@PJL JOB NAME=\"PD1,1\"\r\n\x1bE\x1b&l1o2A\x1b%0BBP1,\"PD2,2\";IN;SP1;\
               CO\"PD3,3; a remark\";PU10,20;PD30,40\x1b%0A\x0c\x1bE\x1b%-12345X";
    let plot = lenient(job);
    assert_eq!((paths(&plot), plot.faults), (vec![vec![[10, 20], [30, 40]]], vec![]));
}

#[test]
fn a_printers_own_text_and_rasters_are_reported_and_not_drawn() {
    let plot = lenient("\x1b%0APD5,5\x1b*b6WPD9,9;\x1b%1BPD1,1;");
    assert_eq!(paths(&plot), [[[0, 0], [1, 1]]]);
    assert_eq!(faults(&plot), ["text outside any instruction", "an escape sequence for a printer"]);
}

#[test]
fn encoded_polylines_are_read_in_both_bases() {
    // 100 zigzags to 200, which is 8 + 3 x 64 or 8 + 6 x 32; and -3 zigzags to 7.
    let base_64 = [b'P', b'E', b':', 191 + 4, b'<', b'=', 63 + 8, 191 + 3, 191, 191, 191 + 7, b';'];
    let base_32 =
        [b'P', b'E', b'7', b':', 95 + 4, b'<', b'=', 63 + 8, 95 + 6, 95, 95, 95 + 7, b';'];
    for program in [&base_64[..], &base_32] {
        assert_eq!(lenient(program).strokes, [hp_gl::Stroke::new(2, [[100, 0], [100, -3]])]);
    }
    let quarters = [b'P', b'E', b'>', 191 + 4, 63 + 8, 191 + 3, 191, b';'];
    assert_eq!(paths(&lenient(quarters)), [[[0, 0], [25, 0]]]);
}

#[test]
fn widths_and_colours_go_with_the_strokes() {
    let plot = lenient("SP1;PD1,1;PW0.5;PC1,255,0,0;PD2,2;IP0,0,4000,3000;WU1;PW1;SP2;PD3,3;");
    let inks = [0, 1, 2].map(|stroke| plot.ink(stroke)).map(|ink| (ink.width_mm, ink.colour));
    assert_eq!(inks, [(None, None), (Some(0.5), Some([255, 0, 0])), (Some(1.25), None)]);
}

#[test]
fn scaling_can_be_isotropic_or_by_factors() {
    assert_eq!(paths(&lenient("IP0,0,400,200;SC0,1,0,1,1;PU0,0;PD1,1;")), [[[100, 0], [300, 200]]]);
    assert_eq!(paths(&lenient("IP0,0,400,200;SC0,40,1,20,2;PU0,1;PD1,2;")), [[[0, 0], [40, 20]]]);
}

#[test]
fn the_window_and_the_terminator_change_their_meaning() {
    assert_eq!(extent(&lenient("BP;IP0,0,100,100;SC0,1,0,1;IW0,0,2,2;PD9,9;")), [0, 0, 200, 200]);
    assert_eq!(lenient("BP;DT#;LBH#").strokes, lenient("LBH\x03").strokes);
}

#[test]
fn a_user_line_type_can_be_in_millimetres_and_adapt_to_its_line() {
    let dashes = |kind| paths(&lenient(format!("BP;UL8,1,3;LT{kind},2,1;PD200,0;")));
    assert_eq!(dashes(8), [[[0, 0], [20, 0]], [[80, 0], [100, 0]], [[160, 0], [180, 0]]]);
    assert_eq!(dashes(-8), [[[0, 0], [17, 0]], [[67, 0], [83, 0]], [[133, 0], [150, 0]]]);
}

#[test]
fn chords_can_be_given_by_their_deviation() {
    // 1000 x (1 - cos 30°) is 134, so chords of 60°.
    assert_eq!(lenient("CT1;CI1000,134;").strokes[0].points.len(), 7);
}

#[test]
fn three_point_arcs_and_beziers_pass_where_they_should() {
    assert_eq!(extent(&lenient("PD;AT100,100,200,0;")), [0, 0, 200, 100]);
    assert_eq!(extent(&lenient("PD;RT100,-100,200,0;")), [0, -100, 200, 0]);
    assert_eq!(extent(&lenient("PD;BR0,400,100,400,100,0,0,0,0,0,50,0;")), [0, 0, 150, 300]);
}

#[test]
fn what_is_not_honoured_is_named() {
    assert_eq!(
        faults(&lenient("SD1,21;LA1,4;NP8;")),
        ["SD: not honoured in full", "LA: not honoured in full"]
    );
}
