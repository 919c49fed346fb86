//! A scratch folder, and timing of calls and programs in it.

use std::fmt::Display;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use tempfile::TempDir;

pub const PARACAD: &str = env!("CARGO_BIN_EXE_paracad");

pub struct Bench(TempDir);

impl Bench {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        Ok(std::fs::write(self.path(name), content)?)
    }

    /// A program with arguments that hold no spaces, to be run in the scratch folder.
    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    /// The median wall time of a program, from its start to its exit.
    pub fn time(&self, runs: usize, program: &str, arguments: &str) -> Result<Duration> {
        median(runs, || output(&mut self.command(program, arguments)).map(drop))
    }

    /// The median time that Paracad keeps a processor busy, where the system tells it; else the wall time.
    pub fn processor_time(&self, arguments: &str) -> Result<Duration> {
        let mut times = Vec::new();
        for _ in 0..3 {
            let (before, wall) = (time_of_children(), self.time(1, PARACAD, arguments)?);
            times.push(
                time_of_children().zip(before).map_or(wall, |(after, before)| after - before),
            );
        }
        times.sort_unstable();
        Ok(times[1])
    }

    /// The most memory that a program holds at once, in megabytes, where the system tells it.
    pub fn peak_memory(&self, program: &str, arguments: &str) -> Result<Option<f64>> {
        let mut child = self.command(program, arguments).spawn()?;
        let (status, mut peak) = (format!("/proc/{}/status", child.id()), None);
        while child.try_wait()?.is_none() {
            let status = std::fs::read_to_string(&status).unwrap_or_default();
            let kibibytes = status.lines().find_map(|line| {
                line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok()
            });
            peak = kibibytes.or(peak);
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(peak.map(|kibibytes| kibibytes * 1024.0 / 1e6))
    }
}

/// The user and system time of the programs that have ended. Linux gives both in hundredths of a second.
fn time_of_children() -> Option<Duration> {
    let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
    let fields = stat.rsplit_once(") ")?.1.split(' ').skip(13).take(2);
    let ticks: Option<u64> = fields.map(|field| field.parse::<u64>().ok()).sum();
    Some(Duration::from_millis(10 * ticks?))
}

/// What a program prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{}", errors.lines().last().unwrap_or("it failed"));
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

pub fn median(runs: usize, mut work: impl FnMut() -> Result<()>) -> Result<Duration> {
    let timed = |_| {
        let start = Instant::now();
        work().map(|()| start.elapsed())
    };
    let mut times = (0..runs).map(timed).collect::<Result<Vec<_>>>()?;
    times.sort_unstable();
    Ok(times[runs / 2])
}

pub fn report(what: &str, figure: impl Display) {
    println!("  {what:<58}{figure}");
}

pub fn report_time(what: &str, time: Duration) {
    report(what, format_args!("{time:.2?}"));
}

/// A time, and how many times as long it is as `base`.
pub fn report_ratio(what: &str, time: Duration, base: Duration) {
    report(what, format_args!("{time:.2?}, {:.1} times as long", time.div_duration_f64(base)));
}

/// A peer's time beside Paracad's, or why it was left out.
pub fn compare(peer: &str, theirs: Result<Duration>, ours: Duration) {
    match theirs {
        Ok(theirs) => report_ratio(peer, theirs, ours),
        Err(cause) => report(peer, format_args!("left out: {cause}")),
    }
}

/// Numbers from 0 to 1 that are the same on every run: Knuth's MMIX generator.
pub fn scatter() -> impl FnMut() -> f64 {
    let mut state: u64 = 1986;
    move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    }
}
