//! Pausing, cancelling, changing pens by hand, and someone at the plotter's panel.

use hp_gl::{Model, Stroke};
use paracad_drivers::plotter::{
    Activity, Handshake, Hold, JobOptions, PenChanges, PlotError, Progress, Request,
};
use paracad_drivers::serial::Link;

use crate::bench::{Bench, HANDSHAKES, seconds};
use crate::programs::{bytes_drawn_twice, lines, one_long_line, scattered};

/// What the plotter answers to `question`, once it has done all else.
fn answer(bench: &mut Bench, question: &str) -> String {
    bench.repair();
    while bench.plotter.receive(&mut [0; 64], seconds(1.0)).unwrap() > 0 {}
    bench.heard.clear();
    bench.send(question.as_bytes()).unwrap();
    while bench.receive(&mut [0], seconds(1.0)).unwrap() > 0 {}
    String::from_utf8_lossy(&bench.heard).trim_end().to_owned()
}

/// Every activity in a plot that succeeds, without repeats.
fn activities(bench: &mut Bench, program: &[u8], handshake: Handshake) -> Vec<Activity> {
    let mut seen = Vec::new();
    let mut operator = |progress: &Progress| {
        seen.push(progress.activity);
        None
    };
    bench.plot_watched(&bench.job(program), handshake, &mut operator).unwrap();
    seen.dedup();
    seen
}

#[test]
fn cancelling_empties_the_buffer_and_puts_the_pen_away() {
    for handshake in HANDSHAKES {
        let (mut bench, program) = (Bench::new(Model::hp7475a(), 0), one_long_line(0, 1000, 300));
        let job = bench.job(&program.bytes);
        let mut operator = |now: &Progress| (now.fraction > 0.3).then_some(Request::Cancel);
        assert_eq!(bench.plot_watched(&job, handshake, &mut operator), Err(PlotError::Cancelled));
        assert!(answer(&mut bench, "OA;").ends_with(",0"), "{handshake}: the pen is down");
        assert_eq!(answer(&mut bench, "OE;"), "0");

        // A buffer holds some ninety points, which must not have been drawn.
        let first_part = bench.sheet();
        assert!(lines(&first_part).len() < 330, "{handshake}: {}", lines(&first_part).len());
        bench.plot(&job, handshake).unwrap();
        let whole = [first_part, bench.sheet()].concat();
        assert!(bytes_drawn_twice(&whole, &program.strokes, handshake.name()) <= 100);
    }
}

#[test]
fn a_pause_stops_the_pen_at_once_and_resuming_loses_nothing() {
    for handshake in HANDSHAKES {
        let (mut bench, program) = (Bench::new(Model::hp7475a(), 0), scattered(0, 150));
        let (mut pauses, mut waited) = (vec![0.7, 0.4, 0.1], 0);
        let mut operator = |now: &Progress| match now.activity {
            Activity::Paused => {
                waited += 1;
                (waited % 200 == 0).then_some(Request::Resume)
            }
            _ => pauses.pop_if(|at| now.fraction > *at).map(|_| Request::Pause),
        };
        bench.plot_watched(&bench.job(&program.bytes), handshake, &mut operator).unwrap();
        assert_eq!((waited, bench.tally().lost), (600, 0));
        assert!(bytes_drawn_twice(&bench.sheet(), &program.strokes, handshake.name()) <= 3 * 60);
    }
}

#[test]
fn view_and_the_paper_lever_are_explained_and_waited_for() {
    for handshake in HANDSHAKES {
        for (hold, from) in [(Hold::View, 0.0), (Hold::View, 9.0), (Hold::LeverRaised, 9.0)] {
            let (mut bench, program) = (Bench::new(Model::hp7475a(), 0), scattered(0, 60));
            bench.panel = [(seconds(from), Some(hold)), (seconds(300.0), None)].into();
            let seen = activities(&mut bench, &program.bytes, handshake);
            assert!(seen.contains(&Activity::Held(hold)), "{handshake}: {seen:?}");
            assert_eq!(bench.sheet(), program.strokes, "{handshake}");
        }
    }
}

#[test]
fn view_pressed_at_any_moment_of_the_ending_is_waited_for() {
    for tenths in 1..60 {
        let mut bench = Bench::new(Model::hp7475a(), 0);
        let pressed = seconds(f64::from(tenths) / 10.0);
        bench.panel = [(pressed, Some(Hold::View)), (seconds(90.0), None)].into();
        activities(&mut bench, b"SP1;PD400,0;", Handshake::Software);
        assert_eq!(bench.sheet(), [Stroke::new(1, [[0, 0], [400, 0]])]);
    }
}

#[test]
fn a_stroke_that_takes_a_minute_is_explained_and_waited_for() {
    let mut bench = Bench::new(Model::hp7475a(), 0);
    let seen = activities(&mut bench, b"SP1;VS0.38;PD10000,0,10000,9;", Handshake::Software);
    assert!(seen.contains(&Activity::SlowPen), "{seen:?}");
    assert!(bench.now() > seconds(60.0) && bench.plotter.emulator().is_idle());
}

#[test]
fn by_hand_the_plot_stops_for_each_new_pen_with_the_last_one_finished() {
    let mut options = JobOptions::default();
    options.pen_changes = PenChanges::ByHand;
    let program = b"SP3;PD100,0;PU;SP3;PD200,0;PU;SP9;PD300,0;";
    for handshake in Handshake::ALL {
        let mut bench = Bench::new(Model::hp7475a(), 0);
        let job = bench.job_with(program, &options);
        let mut asked = Vec::new();
        let mut operator = |now: &Progress| {
            let Activity::PenChange(pen) = now.activity else { return None };
            asked.push(pen);
            Some(if asked.len() == 2 { Request::Cancel } else { Request::Resume })
        };
        assert_eq!(bench.plot_watched(&job, handshake, &mut operator), Err(PlotError::Cancelled));
        assert_eq!(lines(&bench.sheet()).len(), 2);
        assert_eq!(bench.plot_watched(&job, handshake, &mut operator), Ok(()));
        assert_eq!(bench.sheet(), [Stroke::new(1, [[200, 0], [300, 0]])]);
        assert_eq!(asked, [3, 9, 9]);
    }
}
