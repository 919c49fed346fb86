//! Plotters' model files: any that is taken can be written for, and plotted on.

#![no_main]

use paracad::Values;
use paracad::drivers::plotter::{Emulator, Job, JobOptions};
use paracad::drivers::serial::LineSettings;
use paracad::hp_gl::Model;
use paracad::output::{self, Format, Options, Scale};
use paracad_fuzz::PART;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(model) = Model::from_toml(text) else { return };
    let (paper, line) = (&model.papers[0], LineSettings::default());
    let (mut options, mut program) = (Options::default(), Vec::new());
    (options.model, options.scale) = (model.clone(), Scale::Fit);
    let _ =
        output::write(&PART.build(&Values::new()).unwrap(), Format::Hpgl, &options, &mut program);
    program.extend(b"IN;SP1;VS3;RO90;IP;SC0,9,0,9;PA1,1;CI1;LBA\x03PS0;OH;OF;OO;OI;PG;");
    let _ = Job::new(&program, &model, paper, &JobOptions::default()).map(|job| job.duration(line));

    let mut plotter = Emulator::new(&model, paper, line);
    plotter.receive(&program);
    while let Some(time) = plotter.next_change() {
        plotter.advance(time, &mut |_| ());
    }
});
