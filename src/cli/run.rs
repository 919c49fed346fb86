//! `paracad run`: what `build` does, for a program in place of a drawing.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use super::build::BuildOutputs;
use super::{advice, console};
use crate::Drawing;
use crate::export::fortran::run::{Client, Timeouts, Wanted};

/// Run a program that calls the drawing API, and write what it draws as `build` would
///
/// The program makes requests on its standard output and reads the answers on its standard input.
/// `paracad export --to fortran` writes such a program, and any language can. When values are given,
/// the program is first started once with none, to learn its parameters.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example flange | paracad export - -o flange.f90 && gfortran flange.f90 -o flange
  paracad run ./flange --set holes=8 -o flange.svg")]
pub(super) struct Args {
    /// The program, or the interpreter of a script
    program: PathBuf,

    /// The program's own arguments; put -- before them if any starts with -
    arguments: Vec<OsString>,

    #[command(flatten)]
    outputs: BuildOutputs,

    /// The most seconds that the program may run for one drawing
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    #[arg(help_heading = "Limits")]
    timeout: Duration,

    /// The most seconds that it may leave between two requests
    #[arg(long, value_name = "SECONDS", default_value = "4", value_parser = seconds)]
    #[arg(help_heading = "Limits")]
    silence: Duration,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let Args { program, arguments, outputs, timeout, silence } = args;
    outputs.check()?;
    let timeouts = Timeouts { whole: timeout, silence, wording: advice::OPTIONS };
    let client = Client { program, arguments, limits: outputs.values.limits(), timeouts };
    let wanted = match outputs.values.is_only_typed() {
        true => Wanted::Only(outputs.values.typed()),
        false => Wanted::All,
    };
    let (parameters, fault) = match outputs.values.is_given() {
        true => client.parameters(outputs.values.typed(), wanted)?,
        false => (Drawing::parse("")?, None),
    };
    if let Some(fault) = fault {
        console::warn(format_args!(
            "the trial start failed, so any parameter that is declared after this is unknown: {fault}"
        ));
    }
    outputs.build(&client.program, &parameters, &|values| client.draw(&parameters, values))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above zero")
}
