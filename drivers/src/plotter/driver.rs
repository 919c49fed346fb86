//! Runs the protocols over a link. This is the only place where they meet I/O and a clock.

use std::time::Duration;

use super::enquiry::Enquiry;
use super::protocol::{Poll, Protocol};
use super::spooler::{Spooler, WriteOnlySpooler};
use super::{Connection, Identity, Job, Mark, Operator, PlotError};
use crate::serial::{Level, LineSettings, Link, PortError};

/// The speeds that a 7475A's switches offer, the likeliest first.
pub const PROBED_SPEEDS: [u32; 10] = [9600, 4800, 2400, 1200, 600, 300, 200, 150, 110, 75];

/// The longest that the operator goes without a report.
const LONGEST_WAIT: Duration = Duration::from_millis(100);
const FIRST_ANSWER_TIMEOUT: Duration = Duration::from_secs(3);
const PROBE_TIMEOUT: Duration = Duration::from_millis(400);

/// Resets the plotter's serial settings and asks for its model, its buffer and its limits.
///
/// It waits for VIEW, the paper lever and any earlier work, and gives up on silence after three
/// seconds.
pub fn identify(
    link: &mut dyn Link,
    line: LineSettings,
    operator: &mut dyn Operator,
) -> Result<Identity, PlotError> {
    drive(Enquiry::new(line, FIRST_ANSWER_TIMEOUT), link, operator)
}

/// Whether the device on `link` gives a plotter's status when asked. Nothing is sent that would upset
/// a tablet, if that is what it is: the first byte is the space from which some tablets learn the speed.
pub fn is_plotter(link: &mut dyn Link) -> Result<bool, PortError> {
    link.send(b" \x1b.O")?;
    let (end, mut reply, mut arrived) = (link.now() + PROBE_TIMEOUT, Vec::new(), [0; 16]);
    while link.now() < end && !reply.contains(&b'\r') {
        let count = link.receive(&mut arrived, end.saturating_sub(link.now()))?;
        reply.extend(&arrived[..count]);
    }
    let status = reply.trim_ascii();
    Ok((1..=3).contains(&status.len()) && status.iter().all(u8::is_ascii_digit))
}

/// Tries each of `candidates` on a link from `open`, until a plotter answers.
pub fn probe<L: Link>(
    candidates: impl IntoIterator<Item = LineSettings>,
    mut open: impl FnMut(LineSettings) -> Result<L, PortError>,
    operator: &mut dyn Operator,
) -> Result<Option<(LineSettings, Identity)>, PlotError> {
    for line in candidates {
        match drive(Enquiry::new(line, PROBE_TIMEOUT), &mut open(line)?, operator) {
            Err(PlotError::Silent(_) | PlotError::Garbled(_)) => {}
            outcome => return outcome.map(|identity| Some((line, identity))),
        }
    }
    Ok(None)
}

/// Plots `job` from a mark on, and returns when the pen has finished.
///
/// After a failure, [`identify`] the plotter again and start from the last [`Progress::drawn`](super::Progress::drawn).
pub fn spool(
    link: &mut dyn Link,
    connection: Connection,
    job: &Job,
    from: Mark,
    operator: &mut dyn Operator,
) -> Result<(), PlotError> {
    if connection.is_write_only() {
        let cts = if link.clear_to_send() == Ok(true) { Level::High } else { Level::Low };
        let spooler = WriteOnlySpooler::new(connection, job, from, cts, link.now());
        return drive(spooler, link, operator);
    }
    drive(Spooler::new(connection, job, from, link.now()), link, operator)
}

fn drive<P: Protocol>(
    mut protocol: P,
    link: &mut dyn Link,
    operator: &mut dyn Operator,
) -> Result<P::Output, PlotError> {
    loop {
        let called_at = link.now();
        if let Some(request) = operator.watch(&protocol.progress()) {
            protocol.obey(request, link.now());
        }
        // An answer that came while the operator waited for a disk must not be taken for late.
        if link.now() - called_at > LONGEST_WAIT && listen(&mut protocol, link, Duration::ZERO)? > 0
        {
            continue;
        }
        if let Some(level) = protocol.clear_to_send() {
            *level = if link.clear_to_send()? { Level::High } else { Level::Low };
        }
        let poll = protocol.advance(link.now());
        let output = protocol.host_line().take_output();
        if !output.is_empty() {
            link.send(&output)?;
        }
        let wait = match poll {
            Poll::Wait(until) => until.map_or(LONGEST_WAIT, |at| at.saturating_sub(link.now())),
            Poll::Done(outcome) => {
                operator.watch(&protocol.progress());
                return outcome;
            }
        };
        listen(&mut protocol, link, wait.min(LONGEST_WAIT))?;
    }
}

/// Returns how many bytes were heard.
fn listen(
    protocol: &mut impl Protocol,
    link: &mut dyn Link,
    wait: Duration,
) -> Result<usize, PortError> {
    let mut arrived = [0; 256];
    let count = link.receive(&mut arrived, wait)?;
    let now = link.now();
    arrived[..count].iter().for_each(|&byte| protocol.receive(byte, now));
    Ok(count)
}
