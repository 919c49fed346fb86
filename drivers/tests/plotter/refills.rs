//! Stops after a length of ink.

use hp_gl::{Model, Stroke};
use paracad_drivers::plotter::{
    Activity, Connection, Handshake, JobOptions, Mark, Progress, Request, spool,
};

use crate::bench::Bench;

#[derive(Clone, Copy)]
enum Sending {
    WithAnswers,
    WriteOnly,
}

/// The pens that were asked for, and the sheet. The 7470A has 40 units a millimetre.
fn plot(program: &str, millimetres: f64, sending: Sending) -> (Vec<u8>, Vec<Stroke>) {
    let (mut bench, mut refills) = (Bench::new(Model::named("7470A").unwrap(), 0), Vec::new());
    let mut options = JobOptions::default();
    options.refill_after = Some(millimetres);
    let job = bench.job_with(program.as_bytes(), &options);
    let mut operator = |progress: &Progress| {
        let Activity::Refill(pen) = progress.activity else { return None };
        refills.push(pen);
        Some(Request::Resume)
    };
    let connection = Connection::write_only(bench.line, Handshake::Hardwire);
    match sending {
        Sending::WriteOnly => spool(&mut bench, connection, &job, Mark::START, &mut operator),
        Sending::WithAnswers => bench.plot_watched(&job, Handshake::Software, &mut operator),
    }
    .unwrap();
    (refills, bench.sheet())
}

#[test]
fn one_long_stroke_is_broken_at_the_first_corner_past_each_length() {
    let expected = [
        Stroke::new(1, [[0, 0], [400, 0], [800, 0]]),
        Stroke::new(1, [[800, 0], [1200, 0], [1600, 0]]),
        Stroke::new(1, [[1600, 0], [2000, 0], [2400, 0]]),
    ];
    for program in [
        "SP1;PU0,0;PD400,0,800,0,1200,0,1600,0,2000,0,2400,0;",
        "SP1;PU0,0;PD;PR400,0,400,0,400,0;PR400 0 400 0 400 0;",
    ] {
        for sending in [Sending::WithAnswers, Sending::WriteOnly] {
            assert_eq!(plot(program, 15.0, sending), (vec![1, 1], expected.to_vec()));
        }
    }
}

#[test]
fn each_pen_has_its_own_count_and_travel_is_not_ink() {
    let program = "SP1;PU0,0;PD400,0;PU;SP2;PU0,4000;PD800,4000;PU0,0;PD0,400;PU;\
                   SP1;PU4000,0;PD4100,0;PU0,4000;PD0,4100;";
    let (refills, sheet) = plot(program, 15.0, Sending::WithAnswers);
    assert_eq!((refills, sheet.len()), (vec![2], 5));
}
