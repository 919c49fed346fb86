//! What becomes of a foreign program as a job, and resuming one in the middle.

use hp_gl::{Interpreter, Model, Plot, Stroke};
use paracad_drivers::plotter::{Handshake, Job, JobOptions, Mark, PlotError};
use proptest::prelude::*;

use crate::bench::{Bench, HANDSHAKES, seeded};
use crate::programs::{lines, scattered};

/// Uses most kinds of state that a resumed plot has to put back.
const STATEFUL: &str = "in;ro90;IP;IW;IP1000,1000,6000,9000;IP1200,1100;SC0,100,0,100;SP2;\
    PU10,10;PD20,10 20,20+10+20;PR5,5,5-5,5,5PU;DT#;SI0.3,0.4;DI1,1;LBOA; PD\r\nsecond#LBmore#\
    PA50,50;CI5;SM*;PD55,50,60,55;SM;PU;SC;IW0,0,4000,4000;SP3;PA3000,3000;PD5000,3500,3000,\n\
    39\n00;FT3,100;FT4;PU;RR400,-400;DF;PU500,500;LBend\x03";

fn strokes(model: &Model, program: &[u8]) -> Vec<Stroke> {
    Plot::read(program, Interpreter::strict(model, &model.papers[0])).unwrap().strokes
}

fn text(program: &str, options: &JobOptions) -> String {
    let job = Bench::new(Model::hp7475a(), 0).job_with(program.as_bytes(), options);
    String::from_utf8(job.bytes().into()).unwrap()
}

/// From each byte of the job, a new plotter draws all that the bytes before it do not.
fn resumes_from_anywhere(model: &Model, program: &str) {
    let job = Bench::new(model, 0).job(program.as_bytes());
    let whole = lines(&strokes(model, program.as_bytes()));
    let mut sizes = Vec::new();
    for offset in 0..job.bytes().len() {
        let mut bench = Bench::new(model, 0);
        bench.plotter.emulator_mut().set_slowness(0.001);
        bench.drawn = Mark(offset);
        bench.plot(&job, Handshake::Software).unwrap();
        let (before, after) =
            (lines(&strokes(model, &job.bytes()[..offset])), lines(&bench.sheet()));
        for line in after.keys() {
            assert!(whole.contains_key(line), "from {offset}, {line:?} is a stray line");
        }
        for line in whole.keys() {
            assert!(before.contains_key(line) || after.contains_key(line), "from {offset}");
        }
        sizes.push(after.len());
    }
    sizes.dedup();
    assert!(sizes.len() > 3 && sizes[sizes.len() - 1] < sizes[0] / 5, "{sizes:?}");
}

#[test]
fn a_plain_program_is_sent_as_it_is() {
    let program = "IN;SP1;PU0,0;\r\nPD400 , 300;LBOA;\x03PU;SP0;\n";
    assert_eq!(text(program, &JobOptions::default()), program);
}

#[test]
fn a_job_starts_from_the_defaults_and_ends_with_the_pen_away() {
    assert_eq!(text("SP1;PD9,9", &JobOptions::default()), "IN;SP1;PD9,9;PU;SP0;");
}

#[test]
fn a_change_of_pen_leaves_no_dot_but_may_carry_a_line_on() {
    let mut bench = Bench::new(Model::hp7475a(), 0);
    let job = bench.job(b"SP1;PD9,0;SP3;PU20,0;PD30,0;SP1;PA40,0;");
    bench.plot(&job, Handshake::Software).unwrap();
    let line = |pen, from, to| Stroke::new(pen, [[from, 0], [to, 0]]);
    assert_eq!(bench.sheet(), [line(1, 0, 9), line(3, 20, 30), line(1, 30, 40)]);
    assert_eq!(job.pens(), [1, 3]);
}

#[test]
fn a_pens_speed_overrides_the_programs_for_that_pen_only() {
    let mut options = JobOptions::default();
    options.speeds.set(2, 5.0);
    assert_eq!(
        text("IN;SP1;VS20;SP2;VS30;PD9,9;PU;DF;SP1;PU;SP0;", &options),
        "IN;SP1;VS20;SP2;VS5.00;;PD9,9;PU;DF;VS5.00;SP1;VS;PU;SP0;"
    );
}

#[test]
fn a_files_own_escapes_and_questions_do_not_upset_the_spooler() {
    let program = scattered(0, 60);
    let meddling = String::from_utf8(program.bytes).unwrap().replace("PD", "OA;OS\x05;\x1b.BPD");
    let meddling = format!("\x1b.(\x1b.I81;;17:\x1b.N;19:\x1b.M500;63:{meddling}\x1b.K\x1b.)");
    for handshake in HANDSHAKES {
        let mut bench = Bench::new(Model::hp7475a(), 0);
        bench.plot(&bench.job(meddling.as_bytes()), handshake).unwrap();
        assert_eq!(bench.sheet(), program.strokes);
    }
}

#[test]
fn resuming_puts_back_scaling_rotation_windows_fills_and_lettering() {
    resumes_from_anywhere(Model::hp7475a(), STATEFUL);
}

#[test]
fn resuming_never_starts_between_a_polygon_and_its_use() {
    let program =
        "SP1;PD9,9,90,9;PU500,500;PM0;PD900,500,900,900;PM2;PU0,0;PD50,0;EP;PD70,70,9,70;";
    resumes_from_anywhere(Model::named("7550A").unwrap(), program);
}

#[test]
fn a_job_of_weeks_is_refused() {
    let model = Model::hp7475a();
    let program = format!("SP1;VS0.38;{}", "PD11000,0,0,0;".repeat(7000));
    let refusal = Job::new(program.as_bytes(), model, &model.papers[0], &JobOptions::default());
    assert!(refusal.unwrap_err().to_string().contains("240 hours"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_program_from_any_mark_comes_to_an_end(
        program in "(PD|PU|PR|SP|LB|DT|SM|IN|CI|OA|P|[0-9]{1,3}|[-,;.: \n\x03\x05]|\x1b\\.?[BKI]?){0,40}",
        offset in 0..150usize,
    ) {
        let mut bench = Bench::new(Model::hp7475a(), 0);
        bench.plotter.emulator_mut().set_slowness(0.001);
        bench.drawn = Mark(offset);
        let outcome = bench.plot(&bench.job(program.as_bytes()), Handshake::Software);
        let ran_to_its_end =
            matches!(outcome, Ok(()) | Err(PlotError::Rejected(_)));
        prop_assert!(ran_to_its_end, "{outcome:?}");
    }
}
