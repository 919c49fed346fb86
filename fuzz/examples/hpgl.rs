//! HP-GL: any chunking gives the same events, and a file is checked, repaired and made a job.

#![no_main]

use paracad::drivers::plotter::{Job, JobOptions};
use paracad::fuzzing;
use paracad::hp_gl::{Event, Interpreter, Model};
use paracad::output::{Options, Scale};
use paracad_fuzz::choice;

/// A few bytes can ask for millions of moves, which are slow and find nothing new.
const EVENT_LIMIT: usize = 5000;

libfuzzer_sys::fuzz_target!(|program: &[u8]| {
    let model = &Model::built_in()[choice(program, Model::built_in().len())];
    for interpreter in [Interpreter::lenient(), Interpreter::strict(model, &model.papers[0])] {
        let Some(in_bytes) = events(interpreter.clone(), program.chunks(1)) else { return };
        assert!(events(interpreter, [program]) == Some(in_bytes));
    }

    let mut options = Options::default();
    options.model = model.clone();
    if choice(program, 3) == 0 {
        options.scale = Scale::Fit;
    }
    for program in fuzzing::hpgl_for_plotter(program, &options).unwrap_or_default() {
        let _ = Job::new(&program, model, &model.papers[0], &JobOptions::default());
    }
});

fn events<'a>(
    mut interpreter: Interpreter,
    chunks: impl IntoIterator<Item = &'a [u8]>,
) -> Option<Vec<Event>> {
    let mut events = Vec::new();
    for chunk in chunks {
        interpreter.feed(chunk, &mut |event| events.push(event));
        if events.len() > EVENT_LIMIT {
            return None;
        }
    }
    interpreter.finish(&mut |event| events.push(event));
    Some(events)
}
