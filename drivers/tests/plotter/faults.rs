//! Under every handshake and every fault: no overflow, no stroke missing, and at most a buffer's
//! worth drawn twice.

use hp_gl::Model;
use paracad_drivers::plotter::{Handshake, LineFault, PlotError};

use crate::bench::{Bench, HANDSHAKES, Mishap, small_plotter};
use crate::programs::{Program, Random, bytes_drawn_twice, lines, one_long_line, scattered};

const MISHAPS: [Mishap; 3] = [Mishap::AdapterPulled, Mishap::CablePulled, Mishap::PowerCut];

fn plots_exactly(model: &Model, program: impl Fn(u64) -> Program, spoil: impl Fn(&mut Bench)) {
    for handshake in HANDSHAKES {
        for seed in 0..3 {
            let (mut bench, program) = (Bench::new(model, seed), program(seed));
            spoil(&mut bench);
            let outcome = bench.plot(&bench.job(&program.bytes), handshake);
            assert_eq!((outcome, bench.tally().lost), (Ok(()), 0), "{handshake}, seed {seed}");
            assert!(bench.plotter.emulator().is_idle(), "{handshake}: the pen is still moving");
            assert_eq!(bench.sheet(), program.strokes, "{handshake}, seed {seed}");
        }
    }
}

/// Returns whether the mishap came before the plot was over.
fn survives(
    mut bench: Bench,
    program: &Program,
    handshake: Handshake,
    cut: (usize, Mishap),
) -> bool {
    let case = format!("{} with {handshake}, {cut:?}", bench.model.name);
    let job = bench.job(&program.bytes);
    bench.mishap = Some(cut);
    let was_cut_short = bench.plot(&job, handshake).is_err();
    if was_cut_short {
        bench.repair();
        assert_eq!(bench.plot(&job, handshake), Ok(()), "{case}");
    }
    assert_eq!(bench.tally().lost, 0, "{case}");
    let twice = bytes_drawn_twice(&bench.sheet(), &program.strokes, &case);
    assert!(twice <= bench.model.buffer, "{case}: {twice} bytes were drawn twice");
    was_cut_short
}

#[test]
fn a_slow_pen_loses_nothing() {
    let slow = |bench: &mut Bench| bench.plotter.emulator_mut().set_slowness(20.0);
    plots_exactly(Model::hp7475a(), |seed| scattered(seed, 80), slow);
}

#[test]
fn late_and_split_replies_lose_nothing() {
    plots_exactly(Model::hp7475a(), |seed| scattered(seed, 150), |bench| bench.lateness = 0..1500);
}

#[test]
fn a_60_byte_buffer_loses_nothing() {
    plots_exactly(small_plotter(), |seed| scattered(seed, 40), |_| ());
    plots_exactly(small_plotter(), |seed| scattered(seed, 40), |bench| bench.lateness = 0..300);
}

#[test]
fn one_pd_far_longer_than_the_buffer_loses_nothing() {
    plots_exactly(Model::hp7475a(), |seed| one_long_line(seed, 1200, 300), |_| ());
    plots_exactly(small_plotter(), |seed| one_long_line(seed, 300, 300), |_| ());
}

#[test]
fn a_plot_cut_at_every_byte_in_turn_resumes() {
    let program = scattered(1, 3);
    for handshake in HANDSHAKES {
        let mut model = small_plotter().clone();
        // Less waiting means fewer questions, and so fewer bytes to cut at.
        (model.motion.pen_change_time, model.motion.lift_time) = (0.02, 0.01);
        let cut = |byte| (byte, MISHAPS[byte % MISHAPS.len()]);
        let cuts = (1..).take_while(|&byte| {
            let mut bench = Bench::new(&model, 0);
            bench.plotter.emulator_mut().set_slowness(0.3);
            survives(bench, &program, handshake, cut(byte))
        });
        assert!(cuts.count() > program.bytes.len(), "{handshake}");
    }
}

#[test]
fn a_long_plot_cut_anywhere_resumes() {
    let mut random = Random(6);
    for handshake in HANDSHAKES {
        for seed in 0..18 {
            let program = match seed % 2 {
                0 => scattered(seed, 120),
                _ => one_long_line(seed, 500, [2, 200][seed as usize / 2 % 2]),
            };
            let mut bench = Bench::new(Model::hp7475a(), seed);
            bench.lateness = 0..random.within(1..200);
            let byte = random.within(1..program.bytes.len() as i32) as usize;
            assert!(survives(bench, &program, handshake, (byte, MISHAPS[seed as usize % 3])));
        }
    }
}

#[test]
fn each_handshake_is_set_up_on_the_plotter_and_is_what_holds_the_host_back() {
    // The least free space, give or take the 32 bytes that may be on their way.
    for (handshake, set_up, signal, least_free) in [
        (Handshake::Software, "", None, 128),
        (Handshake::XonXoff, "\x1b.I256;;17:\x1b.N;19:", Some(19), 256 - 36),
        (Handshake::EnqAck, "\x1b.I512;5;6:", Some(6), 0),
        (Handshake::Hardwire, "\x1b.@;1:", None, 80 - 36),
    ] {
        let mut bench = Bench::new(Model::hp7475a(), 0);
        bench.plot(&bench.job(&scattered(0, 150).bytes), handshake).unwrap();
        assert!(String::from_utf8_lossy(&bench.sent).contains(set_up), "{handshake}");
        let signals = bench.heard.iter().filter(|&&byte| Some(byte) == signal).count();
        assert!(signal.is_none() || signals > 5, "{handshake}: {signals} signals");
        let fullest = bench.tally().fullest;
        assert!((700..=1024 - least_free).contains(&fullest), "{handshake}: {fullest}");
        assert!(bench.longest_backlog < 64, "{handshake}: {}", bench.longest_backlog);
    }
}

#[test]
fn with_no_handshake_the_buffer_overflows_and_the_plot_is_stopped() {
    let (mut bench, program) = (Bench::new(Model::hp7475a(), 0), scattered(0, 400));
    let outcome = bench.plot(&bench.job(&program.bytes), Handshake::None);
    let (fault, handshake) = (LineFault::OVERFLOW, Handshake::None);
    assert_eq!(outcome, Err(PlotError::BytesLost { fault, handshake }));
    assert!(bench.tally().lost > 0 && bench.tally().received < program.bytes.len());

    assert_eq!(bench.plot(&bench.job(&program.bytes), Handshake::Software), Ok(()));
    let sheet = lines(&bench.sheet());
    assert!(lines(&program.strokes).keys().all(|line| sheet.contains_key(line)));
}

#[test]
fn with_no_handshake_a_pen_that_keeps_up_loses_nothing_and_resumes() {
    let program = one_long_line(0, 600, 2);
    for (seed, mishap) in MISHAPS.into_iter().enumerate() {
        let mut bench = Bench::at_speed(Model::hp7475a(), 0, 2400);
        bench.lateness = 0..100;
        assert!(survives(bench, &program, Handshake::None, (2000 + 900 * seed, mishap)));
    }
}
