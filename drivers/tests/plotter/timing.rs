//! In simulated time, the spooler keeps the slower of the pen and the wire busy, and the estimate
//! says how long that takes.

use hp_gl::Model;
use paracad_drivers::plotter::{Emulator, Handshake, Progress};
use paracad_drivers::serial::{FlowControl, LineSettings, Link};

use crate::bench::{Bench, HANDSHAKES, small_plotter};
use crate::programs::{Program, one_long_line, scattered};

/// Quick for the pen and then slow, so that neither the pen nor the wire is busy throughout.
fn dense_then_sparse() -> Program {
    Program::of([one_long_line(1, 2500, 2).strokes, scattered(2, 60).strokes].concat())
}

/// Plots through a USB adapter that holds what it receives for up to 16 ms, as they commonly do.
fn plotted(program: &Program, handshake: Handshake, baud: u32) -> Bench {
    let mut bench = Bench::at_speed(Model::hp7475a(), 0, baud);
    bench.lateness = 0..17;
    bench.plot(&bench.job(&program.bytes), handshake).unwrap();
    bench
}

#[test]
fn a_plot_takes_at_most_5_percent_more_than_its_pen_or_its_wire() {
    let dense = Program::of((0..4).flat_map(|seed| one_long_line(seed, 6000, 2).strokes).collect());
    let cases = [(9600, scattered(0, 200)), (9600, dense), (1200, one_long_line(0, 2500, 2))];
    for handshake in HANDSHAKES {
        for (index, (baud, program)) in cases.iter().enumerate() {
            let bench = plotted(program, handshake, *baud);
            let (pen, wire) = (bench.tally().pen_time, bench.line.wire_time(program.bytes.len()));
            let ratio = bench.now().div_duration_f64(pen.max(wire));
            println!("{handshake:9} {baud} baud, pen {pen:.1?}, wire {wire:.1?}: {ratio:.3}");
            assert_eq!(pen > wire, index == 0);
            assert!((1.0..=1.05).contains(&ratio), "{handshake}, case {index}: {ratio}");
        }
    }
}

/// When the pen and the wire take turns to be the slower, a kilobyte of buffer cannot keep either
/// busy. The best possible is then a host that asks nothing and obeys DTR without delay.
#[test]
fn a_mixed_plot_takes_at_most_5_percent_more_than_the_best_possible() {
    let model = Model::hp7475a();
    for program in [dense_then_sparse(), one_long_line(0, 4000, 30)] {
        let mut ideal = Emulator::new(model, &model.papers[0], LineSettings::default());
        ideal.set_host_flow_control(FlowControl { clear_to_send: true, xon_xoff: false });
        ideal.receive(&program.bytes);
        while let Some(time) = ideal.next_change() {
            ideal.advance(time, &mut |_| ());
        }
        for handshake in HANDSHAKES {
            let ratio = plotted(&program, handshake, 9600).now().div_duration_f64(ideal.now());
            println!("{handshake:9} against the best, {:.1?}: {ratio:.3}", ideal.now());
            assert!((1.0..=1.05).contains(&ratio), "{handshake}: {ratio}");
        }
    }
}

#[test]
fn the_estimate_is_within_5_percent_of_the_emulator() {
    for model in [Model::hp7475a(), Model::named("7470A").unwrap(), small_plotter()] {
        for baud in [9600, 2400] {
            for program in [scattered(0, 100), one_long_line(0, 2000, 2), dense_then_sparse()] {
                let mut bench = Bench::at_speed(model, 0, baud);
                let job = bench.job(&program.bytes);
                bench.plot(&job, Handshake::Software).unwrap();
                let ratio = job.duration(bench.line).div_duration_f64(bench.now());
                println!("{} at {baud} baud, {:.1?}: {ratio:.3}", model.name, bench.now());
                assert!((0.95..=1.05).contains(&ratio), "{} at {baud}: {ratio}", model.name);
            }
        }
    }
}

#[test]
fn the_time_left_learns_that_the_pen_is_slower_than_its_model() {
    let mut bench = Bench::new(Model::hp7475a(), 0);
    bench.plotter.emulator_mut().set_slowness(2.0);
    let job = bench.job(&scattered(0, 1000).bytes);
    let (mut left_at_half, mut fraction) = (None, 0.0);
    let mut operator = |progress: &Progress| {
        assert!(progress.fraction >= fraction);
        fraction = progress.fraction;
        left_at_half = left_at_half.or((fraction >= 0.5).then_some(progress.time_left));
        None
    };
    bench.plot_watched(&job, Handshake::Software, &mut operator).unwrap();
    let ratio = left_at_half.unwrap().div_duration_f64(bench.now() / 2);
    assert!((0.9..=1.05).contains(&ratio), "{ratio}");
    assert_eq!(fraction, 1.0);
}
