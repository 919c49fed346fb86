//! Serves the drawing API to another program, over its standard input and output. docs/protocol.md
//! is the protocol.

mod process;
mod repeats;
mod request;
mod server;
#[cfg(test)]
mod tests;
mod timeouts;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use process::ExitReason;
pub(crate) use server::Wanted;
use server::{Purpose, Server};
pub(crate) use timeouts::Timeouts;

use crate::kernel::{Fault, fold};
use crate::{Drawing, Error, Limits, ParticularDrawing, Values, language};

/// A program that calls the drawing API.
#[derive(Debug)]
pub(crate) struct Client {
    pub(crate) program: PathBuf,
    pub(crate) arguments: Vec<OsString>,
    pub(crate) limits: Limits,
    pub(crate) timeouts: Timeouts,
}

impl Client {
    /// Makes a trial run with its samples, and gives a drawing that has its parameters and nothing else.
    /// Values, tables and prompts then work as they do for any drawing.
    ///
    /// If the samples fail, it is run again with `typed` in their place. If that fails too, the fault
    /// comes with the parameters so far, since other values may well have a solution.
    pub(crate) fn parameters(
        &self,
        typed: Values,
        wanted: Wanted,
    ) -> Result<(Drawing, Option<Error>), Error> {
        let trial = |values| self.run(Purpose::Trial { values, wanted: wanted.clone() });
        let mut exit_reason = trial(Values::new())?;
        if let ExitReason::Refused(server, _) = &exit_reason
            && typed.iter().any(|(name, _)| server.has_parameter(name))
        {
            exit_reason = trial(typed)?;
        }
        let (server, fault) = match exit_reason {
            ExitReason::Done(server) => (server, None),
            ExitReason::Refused(server, fault) if !server.declarations().is_empty() => {
                (server, Some(self.error(fault)))
            }
            ExitReason::Refused(_, fault) | ExitReason::Broken(fault) => {
                return Err(self.error(fault));
            }
        };
        Ok((Drawing::from_text(&self.program, &language::print(&server.declarations()))?, fault))
    }

    /// Runs it with values for some of `parameters`.
    pub(crate) fn draw(
        &self,
        parameters: &Drawing,
        values: &Values,
    ) -> Result<ParticularDrawing, Error> {
        let supplied = parameters.parsed_values(values)?.into_iter();
        let supplied =
            supplied.map(|(index, value)| (fold(&parameters.parameters()[index].name), value));
        match self.run(Purpose::Drawing(supplied.collect()))? {
            ExitReason::Done(server) => server.finish(),
            ExitReason::Refused(_, fault) | ExitReason::Broken(fault) => Err(fault),
        }
        .map_err(|fault| self.error(fault))
    }

    fn run(&self, purpose: Purpose) -> Result<ExitReason, Error> {
        // A bare name is sought in the working folder first, where a compiler leaves it.
        let here = Path::new(".").join(&self.program);
        let mut command = Command::new(if here.is_file() { &here } else { &self.program });
        command.args(&self.arguments);
        let server = Server::new(purpose, self.limits);
        process::serve(command, server, self.timeouts).map_err(|cause| {
            let fault = Fault::new(format_args!("cannot run {}: {cause}", self.program.display()));
            let extension = self.program.extension().and_then(OsStr::to_str);
            Error::plain(&match extension {
                _ if !here.is_file() => fault,
                Some("f90") => {
                    fault.with_help("compile it first, as with `gfortran FILE.f90 -o FILE`")
                }
                Some("pcad" | "step" | "stp") => {
                    fault.with_help("for a drawing, use `paracad build`")
                }
                _ => fault.with_help("a script can be run as `paracad run python3 SCRIPT`"),
            })
        })
    }

    fn error(&self, mut fault: Fault) -> Error {
        fault.cause = format!("{}: {}", self.program.display(), fault.cause);
        Error::plain(&fault)
    }
}

/// Answers requests that are all at hand, with no program.
#[cfg(fuzzing)]
pub(crate) fn serve(requests: &str, limits: Limits) -> Result<ParticularDrawing, Fault> {
    let mut server = Server::new(Purpose::Drawing(Default::default()), limits);
    requests.lines().try_for_each(|line| server.answer(line).map(drop))?;
    server.check_ended()?;
    server.finish()
}
