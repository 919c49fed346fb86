//! How instructions and numbers may be written.

use hp_gl::{Point, looks_like_hpgl, without_queries};

use super::*;

#[test]
fn terminators_separators_and_case_are_all_loose() {
    for program in [
        "PU10,20;PD30,40;",
        "PUPA10,20PDPA30,40",
        "pu 10 20 pd 30 40",
        ",P,U,,10+20,;;P D+30,,40,;",
        "\x03\x0cPU10,20\r\nPD3\r\n0,40\r\n\0\x1a",
        "PU10,20;PR;PD20+20;",
        "PU1\x1b.B0,20;\x1b.I81;;17:\x1b.N;19:PD30,\x1b.(40;",
    ] {
        assert_eq!(drawn(program), [[[10, 20], [30, 40]]], "{program:?}");
    }
}

#[test]
fn a_list_acts_point_by_point_before_it_ends() {
    let (mut plotter, mut seen) = (interpreter("7475A"), Vec::new());
    plotter.feed(b"PU1,2,3,4,5,6", &mut |event| seen.push(event));
    assert_eq!(seen, [Event::Move(Point::new(1, 2)), Event::Move(Point::new(3, 4))]);
    assert!(!plotter.is_between_instructions());
    plotter.abandon();
    assert_eq!(replies_of(plotter, "OA;OE;"), "3,4,0 0");
}

#[test]
fn fractions_are_dropped_downward_without_scaling() {
    assert_eq!(replies("PA1234.9,-1234.4;OC;"), "1234,-1235,0");
}

#[test]
fn a_point_out_of_range_is_skipped_and_its_neighbours_joined() {
    let plot = strict("PD10,0,32768,5,20,20;");
    assert_eq!(paths(&plot), [[[0, 0], [10, 0], [20, 20]]]);
    assert_eq!(faults(&plot), ["PD: parameter out of range"]);
}

#[test]
fn surplus_parameters_are_an_error_but_the_instruction_runs() {
    assert_eq!(replies("IW1,2,3,4,5;OW;OE;PA7,8,9;OC;OE;"), "1,2,3,4 2 7,8,0 2");
}

#[test]
fn an_exponent_is_a_lone_letter() {
    assert_eq!(replies("PA1,2E3;OE;"), "1");
}

#[test]
fn faults_are_counted_and_placed() {
    let plot = lenient("IN;ZZ1;PU;ZZ2;??;");
    let found: Vec<_> = plot.faults.iter().map(|(fault, count)| (fault.offset, *count)).collect();
    assert_eq!(found, [(3, 2), (14, 1)]);
    assert_eq!(faults(&plot), ["ZZ: unknown instruction", "text outside any instruction"]);
}

#[test]
fn a_file_saved_with_a_bom_or_as_utf16_reads_the_same() {
    let text = "\u{feff}PU10,20;\r\nPD30,40;";
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()] {
        let plot = lenient(bytes);
        assert_eq!((paths(&plot), plot.faults), (vec![vec![[10, 20], [30, 40]]], vec![]));
    }
}

#[test]
fn queries_are_taken_out_of_a_program_but_not_out_of_its_labels() {
    assert_eq!(without_queries(b"OP;PD1,2OA\x1b.BPU\x05;LBOA"), b";PD1,2;PU;LBOA\x03;");
}

#[test]
fn prose_does_not_look_like_hpgl() {
    assert!(looks_like_hpgl(b"\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\r\nBPINSP1PD1,1;"));
    assert!(!looks_like_hpgl(b"Input spaces are padded."));
}
