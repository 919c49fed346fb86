//! What the spooler reads: a resume file, a zero byte, and then a plotter's answers.

#![no_main]

use std::slice::SplitInclusive;
use std::sync::LazyLock;
use std::time::Duration;

use paracad::drivers::plotter::{
    Connection, Handshake, Job, JobOptions, Mark, Progress, Request, identify, spool,
};
use paracad::drivers::serial::{LineSettings, Link, PortError};
use paracad::fuzzing;
use paracad::hp_gl::Model;
use paracad_fuzz::{choice, only_folder};

static JOB: LazyLock<Job> = LazyLock::new(|| {
    let (program, model) =
        (b"SP1;PU0,0;PD90,90,0,90;SP2;CI40;LBab\x03".repeat(8), Model::hp7475a());
    Job::new(&program, model, &model.papers[0], &JobOptions::default()).unwrap()
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (resume_file, answers) =
        input.split_at(input.iter().position(|&byte| byte == 0).unwrap_or(input.len()));
    let path = only_folder().join("resume.json");
    std::fs::write(&path, resume_file).unwrap();
    let from = fuzzing::resume_mark(&path, &JOB).unwrap_or(Mark::START);

    let answers = answers.get(1..).unwrap_or_default().split_inclusive(ends_answer as _);
    let (mut link, line) = (Script { answers, now: Duration::ZERO }, LineSettings::default());
    let mut operator = |_: &Progress| None::<Request>;
    let Ok(identity) = identify(&mut link, line, &mut operator) else { return };
    identity.paper(Model::hp7475a());
    let handshake = Handshake::ALL[choice(resume_file, Handshake::ALL.len())];
    let connection = Connection::new(line, handshake, &identity);
    let _ = spool(&mut link, connection, &JOB, from, &mut operator);
});

fn ends_answer(byte: &u8) -> bool {
    byte.is_ascii_control()
}

/// A plotter that gives its next answer whenever it is listened to, and fails after the last.
struct Script<'a> {
    answers: SplitInclusive<'a, u8, fn(&u8) -> bool>,
    now: Duration,
}

impl Link for Script<'_> {
    fn now(&self) -> Duration {
        self.now
    }

    fn send(&mut self, _: &[u8]) -> Result<(), PortError> {
        Ok(())
    }

    fn clear_to_send(&mut self) -> Result<bool, PortError> {
        Ok(true)
    }

    fn receive(&mut self, buffer: &mut [u8], wait: Duration) -> Result<usize, PortError> {
        self.now += wait;
        let mut answer = self.answers.next().ok_or(PortError::NoModemLines)?;
        Ok(std::io::Read::read(&mut answer, buffer).unwrap())
    }
}
