//! Runs a program and serves its requests, within limits on time and size.
//!
//! One thread serves, with plain blocking reads and writes. The caller's thread watches the clock, and
//! kills the program if it must. The serving thread is never joined, since a child of the program may
//! keep the pipes open for ever.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::server::Server;
use super::timeouts::{Timeouts, Waiting};
use crate::kernel::Fault;

/// The most bytes in one request, and in all of them.
const REQUEST_LIMIT: u64 = 1 << 20;
const CONVERSATION_LIMIT: u64 = 256 << 20;
/// The most bytes of the program's standard error that are passed on.
const STDERR_LIMIT: u64 = 1 << 20;

/// How often the timeouts are checked.
const CHECK_INTERVAL: Duration = Duration::from_millis(20);
/// How long the rest of the program's standard error is waited for, once the program has gone.
const STDERR_WAIT: Duration = Duration::from_millis(500);

/// How a run ended.
pub(super) enum ExitReason {
    /// The program ended well, or the server needs no more.
    Done(Box<Server>),
    /// A request could not be served.
    Refused(Box<Server>, Fault),
    /// The program crashed, fell silent or broke a limit.
    Broken(Fault),
}

/// What the serving thread is waiting for, shared with the thread that watches the clock.
#[derive(Clone)]
struct WaitState(Arc<Mutex<Waiting>>);

impl WaitState {
    fn set(&self, waiting: Waiting) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = waiting;
    }

    fn get(&self) -> Waiting {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Starts `command` and serves it.
pub(super) fn serve(
    mut command: Command,
    server: Server,
    timeouts: Timeouts,
) -> io::Result<ExitReason> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
    let ((answers, requests), errors) = pipes.expect("all three are piped");
    let state = WaitState(Arc::new(Mutex::new(Waiting::ForRequest(Instant::now()))));
    let served = in_background({
        let state = state.clone();
        move || serve_requests(server, requests, answers, &state)
    });
    let passed_on = in_background(move || pass_on(errors));

    let exit_reason = supervise(&mut child, &served, &state, timeouts);
    // Both fail only if it has gone already.
    let _ = child.kill();
    let _ = child.wait();
    let _ = passed_on.recv_timeout(STDERR_WAIT);
    Ok(exit_reason.unwrap_or_else(ExitReason::Broken))
}

fn in_background<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Receiver<T> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(work()).is_ok());
    receiver
}

/// With the reason comes the pipe of answers. If it closed before the program was killed, the program
/// would complain of that, and bury the real fault.
fn serve_requests(
    mut server: Server,
    requests: ChildStdout,
    mut answers: ChildStdin,
    state: &WaitState,
) -> (ExitReason, ChildStdin) {
    let mut requests = BufReader::new(requests.take(CONVERSATION_LIMIT + 1));
    let exit_reason = loop {
        state.set(Waiting::ForRequest(Instant::now()));
        let request = match next_request(&mut requests) {
            Ok(Some(request)) => request,
            Ok(None) => break ExitReason::Done(Box::new(server)),
            Err(fault) => break ExitReason::Broken(fault),
        };
        state.set(Waiting::Nothing);
        match server.answer(&request) {
            Err(fault) => break ExitReason::Refused(Box::new(server), fault),
            Ok(_) if server.needs_no_more() => break ExitReason::Done(Box::new(server)),
            Ok(answer) => {
                state.set(Waiting::ToAnswer(Instant::now()));
                // A program that needs no answers may close its input.
                let _ = answers.write_all((answer + "\n").as_bytes());
            }
        }
    };
    (exit_reason, answers)
}

fn next_request(requests: &mut BufReader<io::Take<ChildStdout>>) -> Result<Option<String>, Fault> {
    let over = |what: &str, limit: u64| {
        Err(Fault::new(format_args!("{what} over the limit of {} MiB", limit >> 20)))
    };
    let mut line = Vec::new();
    let read = requests.take(REQUEST_LIMIT + 1).read_until(b'\n', &mut line);
    let read = read.map_err(|cause| Fault::new(format_args!("cannot read its output: {cause}")))?;
    match read as u64 {
        _ if requests.get_ref().limit() == 0 => {
            over("its requests together are", CONVERSATION_LIMIT)
        }
        0 => Ok(None),
        length if length > REQUEST_LIMIT => over("it wrote a line that is", REQUEST_LIMIT),
        _ => match str::from_utf8(&line) {
            Ok(line) => Ok(Some(line.trim_start_matches('\u{feff}').trim_end().into())),
            Err(_) => Err(Fault::new("it wrote a line that is not UTF-8 text")),
        },
    }
}

/// It does not share our standard error, which its children could then keep open after we have gone.
fn pass_on(mut errors: ChildStderr) {
    // Whatever goes wrong here, the rest must be read, or the program would block.
    let _ = io::copy(&mut errors.by_ref().take(STDERR_LIMIT), &mut io::stderr());
    let _ = io::copy(&mut errors, &mut io::sink());
}

fn supervise(
    child: &mut Child,
    served: &Receiver<(ExitReason, ChildStdin)>,
    state: &WaitState,
    timeouts: Timeouts,
) -> Result<ExitReason, Fault> {
    let started = Instant::now();
    let check_time = || timeouts.check(started, state.get(), Instant::now());
    let (exit_reason, answers) = loop {
        match served.recv_timeout(CHECK_INTERVAL) {
            Ok(ended) => break ended,
            Err(RecvTimeoutError::Timeout) => check_time()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Fault::new("it could not be served"));
            }
        }
    };
    let server = match &exit_reason {
        ExitReason::Done(server) if !server.needs_no_more() => server,
        _ => {
            let _ = child.kill();
            return Ok(exit_reason);
        }
    };
    drop(answers);
    loop {
        match child.try_wait().map_err(Fault::new)? {
            Some(status) if status.success() => return server.check_ended().map(|()| exit_reason),
            Some(status) => return Err(failed(status)),
            None => check_time()?,
        }
        thread::sleep(Duration::from_millis(1));
    }
}

fn failed(status: ExitStatus) -> Fault {
    Fault::new(match status.code() {
        Some(code) => format!("it failed, with exit status {code}"),
        None => format!("it crashed ({status})"),
    })
}
