//! The language's behaviour, with expected figures worked out from HP's manuals.

mod areas;
mod coordinates;
mod hpgl2;
mod labels;
mod laws;
mod limits;
mod lines;
mod ordering;
mod replies;
mod syntax;

use hp_gl::{Event, Interpreter, Model, Plot};
use proptest::test_runner::{Config, RngSeed};

type Path = Vec<[i32; 2]>;

fn interpreter(model: &str) -> Interpreter {
    let model = Model::named(model).unwrap();
    Interpreter::strict(model, &model.papers[0])
}

/// What a 7475A with A4 paper and pen 1 in hand does.
fn strict(program: &str) -> Plot {
    Plot::read(format!("SP1;{program}").as_bytes(), interpreter("7475A")).unwrap()
}

fn lenient(program: impl AsRef<[u8]>) -> Plot {
    Plot::read(program.as_ref(), Interpreter::lenient()).unwrap()
}

fn paths(plot: &Plot) -> Vec<Path> {
    plot.strokes
        .iter()
        .map(|stroke| stroke.points.iter().map(|at| [at.x, at.y]).collect())
        .collect()
}

/// The strokes of a program that a 7475A finds no fault with.
#[track_caller]
fn drawn(program: &str) -> Vec<Path> {
    let plot = strict(program);
    assert_eq!(faults(&plot), [""; 0]);
    paths(&plot)
}

fn extent(plot: &Plot) -> [i32; 4] {
    let ink = hp_gl::bounds(&plot.strokes).unwrap();
    [ink.min.x, ink.min.y, ink.max.x, ink.max.y]
}

fn faults(plot: &Plot) -> Vec<String> {
    plot.faults.iter().map(|(fault, _)| fault.to_string()).collect()
}

fn events<'a>(mut plotter: Interpreter, chunks: impl IntoIterator<Item = &'a [u8]>) -> Vec<Event> {
    let mut events = Vec::new();
    for chunk in chunks {
        plotter.feed(chunk, &mut |event| events.push(event));
    }
    plotter.finish(&mut |event| events.push(event));
    events
}

/// Every reply, with spaces between them.
fn replies_of(plotter: Interpreter, program: &str) -> String {
    let replies =
        events(plotter, [program.as_bytes()]).into_iter().filter_map(|event| match event {
            Event::Reply(reply) => Some(reply),
            _ => None,
        });
    replies.collect::<Vec<_>>().join(" ")
}

fn replies(program: &str) -> String {
    replies_of(interpreter("7475A"), program)
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7475), failure_persistence: None, ..Config::default() }
}
