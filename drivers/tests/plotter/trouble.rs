//! What goes wrong for owners: wiring, switches, and whatever the last program left behind.

use std::time::Duration;

use hp_gl::{Model, Stroke};
use paracad_drivers::plotter::{
    Connection, Emulator, Handshake, Mark, PROBED_SPEEDS, PlotError, VirtualPlotter, identify,
    probe, spool,
};
use paracad_drivers::serial::{LineSettings, Link};

use crate::bench::{Bench, Mishap, seconds, unattended};
use crate::programs::{Program, scattered};

fn plot(bench: &mut Bench, program: &Program, handshake: Handshake) -> Result<(), PlotError> {
    bench.plot(&bench.job(&program.bytes), handshake)
}

fn bench() -> Bench {
    Bench::new(Model::hp7475a(), 0)
}

#[test]
fn every_model_reports_its_name_its_buffer_and_each_paper() {
    let line = LineSettings::default();
    for model in Model::built_in() {
        for paper in &model.papers {
            let mut link = VirtualPlotter::new(Emulator::new(model, paper, line));
            link.send(b"RO90;").unwrap();
            let identity = identify(&mut link, line, &mut unattended()).unwrap();
            assert_eq!((identity.model(), identity.buffer), (Some(model), model.buffer));
            assert_eq!(identity.paper(model), Some(paper));
        }
    }
}

#[test]
fn silence_and_noise_are_told_apart_within_seconds() {
    let (program, line) = (scattered(0, 4), LineSettings::default());
    let (mut silent, mut noisy) = (bench(), bench());
    silent.mishap = Some((0, Mishap::CablePulled));
    noisy.mangle = Box::new(|byte| Some(byte | 0x80));
    assert_eq!(plot(&mut silent, &program, Handshake::Software), Err(PlotError::Silent(line)));
    assert_eq!(plot(&mut noisy, &program, Handshake::Software), Err(PlotError::Garbled(line)));
    assert!(silent.now().max(noisy.now()) < Duration::from_secs(4));
}

#[test]
fn a_cable_that_ties_cts_high_still_cannot_overflow_the_plotter() {
    let (mut bench, program) = (bench(), scattered(0, 150));
    bench.stuck_cts = Some(true);
    assert_eq!(plot(&mut bench, &program, Handshake::Hardwire), Ok(()));
    assert_eq!(bench.sheet(), program.strokes);
}

#[test]
fn a_cable_that_leaves_cts_low_is_explained() {
    let mut bench = bench();
    bench.stuck_cts = Some(false);
    let outcome = plot(&mut bench, &scattered(0, 4), Handshake::Hardwire);
    assert_eq!(outcome, Err(PlotError::NoClearToSend));
}

#[test]
fn lost_handshake_signals_neither_hang_nor_overflow() {
    for (handshake, lost) in
        [(Handshake::XonXoff, 17), (Handshake::XonXoff, 19), (Handshake::EnqAck, 6)]
    {
        let (mut bench, program, mut count) = (bench(), scattered(0, 150), 0);
        bench.mangle = Box::new(move |byte| {
            count += usize::from(byte == lost);
            Some(byte).filter(|_| byte != lost || count % 2 == 0)
        });
        assert_eq!(plot(&mut bench, &program, handshake), Ok(()));
        assert_eq!(bench.sheet(), program.strokes);
    }
}

#[test]
fn an_answer_mangled_now_and_then_is_asked_for_again() {
    let (mut bench, program, mut count) = (bench(), scattered(0, 150), 0);
    bench.mangle = Box::new(move |byte| {
        count += 1;
        Some(if count % 101 == 0 && byte.is_ascii_digit() { b'?' } else { byte })
    });
    assert_eq!(plot(&mut bench, &program, Handshake::Software), Ok(()));
    assert_eq!(bench.sheet(), program.strokes);
}

#[test]
fn nothing_that_the_last_program_left_behind_spoils_a_plot() {
    for leftover in [
        "SC0,1,0,1;RO90;IW0,0,9,9;PR;LT2;ZZ;",
        "LBa label with no end",
        "\x1b.M500;63;10;10;0;2:\x1b.N50:OI;",
        "\x1b.I80;65;66:\x1b.@100;17:PU9,9;",
        "\x1b.I81;;",
    ] {
        let mut bench = bench();
        bench.send(leftover.as_bytes()).unwrap();
        bench.plot(&bench.job(b"SP1;PU100,100;PD900,100;"), Handshake::Software).unwrap();
        assert_eq!(bench.sheet(), [Stroke::new(1, [[100, 100], [900, 100]])], "{leftover:?}");
    }
}

#[test]
fn an_earlier_jobs_ending_is_drawn_before_the_next_begins() {
    let (mut bench, earlier, next) = (bench(), scattered(1, 15), scattered(2, 4));
    bench.send(&earlier.bytes).unwrap();
    bench.receive(&mut [0], seconds(1.0)).unwrap();
    plot(&mut bench, &next, Handshake::Software).unwrap();
    assert_eq!(bench.sheet(), [earlier.strokes, next.strokes].concat());
}

#[test]
fn an_instruction_that_the_plotter_rejects_is_reported_in_words() {
    let mut bench = bench();
    let error = bench.plot(&bench.job(b"SP1;PW0.3;PD9,9;"), Handshake::Software).unwrap_err();
    assert_eq!(error, PlotError::Rejected(1));
    assert!(error.to_string().contains("instruction"), "{error}");
    assert_eq!(bench.sheet().len(), 1);
}

#[test]
fn a_plotter_that_cannot_answer_is_sent_everything_at_the_pace_of_the_wire() {
    let (mut bench, program) = (bench(), scattered(0, 15));
    bench.mangle = Box::new(|_| None);
    let (job, connection) = (bench.job(&program.bytes), Connection::one_way(bench.line));
    spool(&mut bench, connection, &job, Mark::START, &mut unattended()).unwrap();
    assert_eq!(bench.plotter.emulator().backlog(), 0);
    assert_eq!(bench.sheet(), program.strokes);
}

#[test]
fn probing_finds_the_speed_that_the_switches_are_set_to() {
    for (switches, expected) in [(1200, Some(1200)), (75, Some(75)), (19_200, None)] {
        let open = |line: LineSettings| {
            let mut bench = Bench::at_speed(Model::hp7475a(), 0, switches);
            if line.baud != switches {
                bench.mangle = Box::new(|byte| (byte % 2 == 0).then_some(0xf8));
            }
            Ok(bench)
        };
        let found = probe(PROBED_SPEEDS.map(LineSettings::new), open, &mut unattended()).unwrap();
        assert_eq!(found.as_ref().map(|(line, _)| line.baud), expected);
        assert!(found.is_none_or(|(_, identity)| identity.name.unwrap() == "7475A"));
    }
}
