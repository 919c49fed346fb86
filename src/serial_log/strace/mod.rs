//! strace: the `read` and `write` calls of a program that has the port open.
//!
//! A call is stamped as it starts, so the bytes of a read came when it ended: after the time that `-T`
//! gives, or else at the process's next stamp.

mod line;

use foldhash::{HashMap, HashSet};
use paracad_drivers::serial::{FlowControl, LineSettings};

use self::line::{SystemCall, Timestamp, dump_row, split_prefix};
use super::text::{decode, lines};
use super::{Certainty, Log, LogError, LogTool, Sender, Stream, is_from_tablet, time};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of strace",
    certainty: Certainty::Guess,
    recognises,
    read: |log| read(&decode(log)),
};

#[derive(Default)]
struct Trace {
    log: Log,
    /// What each open descriptor leads to, where the trace shows it.
    paths: HashMap<usize, String>,
    /// What was set up as a terminal, whatever its name.
    terminals: HashSet<String>,
    /// The start of each process's call that another's line interrupted, and its time.
    unfinished: HashMap<String, (String, Option<f64>)>,
    /// The port and the chunk of each process's latest read, until its next stamp.
    untimed: HashMap<String, (String, usize)>,
}

fn recognises(opening: &[&str]) -> bool {
    const CALLS: [&str; 7] =
        ["read(", "write(", "readv(", "writev(", "openat(", "execve(", "ioctl("];
    let is_prefix =
        |text: &str| text.chars().all(|it| it.is_ascii_hexdigit() || " \t:.[]()+pi".contains(it));
    opening.iter().any(|line| {
        CALLS.iter().any(|call| line.split_once(call).is_some_and(|(before, _)| is_prefix(before)))
            && (line.contains(" = ") && line.contains('"') || line.ends_with("<unfinished ...>"))
    })
}

fn read(text: &str) -> Result<Log, LogError> {
    let (mut trace, mut days, mut now) = (Trace::default(), time::Days::default(), None);
    let mut lines = lines(text).peekable();
    while let Some((number, line)) = lines.next() {
        let (prefix, rest) = split_prefix(line);
        now = match prefix.stamp {
            Some(Timestamp::TimeOfDay(time)) => Some(days.at(time)),
            Some(Timestamp::Absolute(time)) => Some(time),
            Some(Timestamp::Relative(gap)) => Some(now.unwrap_or(0.0) + gap),
            None => now,
        };
        if prefix.stamp.is_some()
            && let Some((port, index)) = trace.untimed.remove(prefix.process)
            && let Some(chunk) = trace.log.stream(&port, Sender::Device).chunks.get_mut(index)
        {
            chunk.time = now;
        }
        if let Some(start) = rest.strip_suffix("<unfinished ...>") {
            trace.unfinished.insert(prefix.process.into(), (start.into(), now));
            continue;
        }
        let resumed = rest.strip_prefix("<... ").and_then(|it| it.split_once(" resumed>"));
        let begun = resumed.and_then(|_| trace.unfinished.remove(prefix.process));
        let (start, started) = begun.unwrap_or((String::new(), now));
        let whole = start + resumed.map_or(rest, |(_, end)| end);
        let mut dump = Vec::new();
        while let Some((_, row)) =
            lines.next_if(|(_, it)| it.starts_with(" | ") || it.starts_with(" * "))
        {
            dump.extend(dump_row(row).into_iter().flatten());
        }
        let Some(call) = SystemCall::parse(&whole) else { continue };
        let ended = call.duration.zip(started).map(|(duration, start)| start + duration);
        match call.name {
            "write" | "writev" => drop(trace.transfer(number, &call, dump, Sender::Host, started)),
            "read" | "readv" => {
                let chunk = trace.transfer(number, &call, dump, Sender::Device, ended.or(now));
                if let Some(chunk) = chunk.filter(|_| ended.is_none() && resumed.is_none()) {
                    trace.untimed.insert(prefix.process.into(), chunk);
                }
            }
            _ => drop(trace.follow(&call)),
        }
    }
    Ok(trace.into_log())
}

impl Trace {
    /// The path behind a call's descriptor, or else its number.
    fn port(&self, call: &SystemCall) -> Option<String> {
        let descriptor = call.descriptor()?;
        let known = call.path().or_else(|| self.paths.get(&descriptor).cloned());
        Some(known.unwrap_or_else(|| descriptor.to_string()))
    }

    /// Keeps track of descriptors and their settings.
    fn follow(&mut self, call: &SystemCall) -> Option<()> {
        let result = call.result?;
        match call.name {
            "open" | "openat" => {
                self.paths.insert(result, String::from_utf8_lossy(&call.strings()).into_owned());
            }
            "close" => drop(self.paths.remove(&call.descriptor()?)),
            "fcntl" if !call.arguments.contains("F_DUPFD") => {}
            "dup" | "dup2" | "dup3" | "fcntl" => drop(self.paths.insert(result, self.port(call)?)),
            "ioctl" if call.arguments.contains("TCSETS") => {
                let port = self.port(call)?;
                let words =
                    || call.arguments.split(|it: char| !it.is_ascii_alphanumeric() && it != '-');
                let stream = self.log.stream(&port, Sender::Host);
                let speeds = words().filter_map(|word| word.strip_prefix('B')?.parse().ok());
                let stated = words().skip_while(|&word| word != "ospeed").nth(1);
                let baud = speeds.chain(stated.and_then(|it| it.parse().ok())).find(|&it| it > 0);
                stream.line = baud.map(LineSettings::new);
                stream.flow = FlowControl {
                    xon_xoff: words().any(|word| word == "IXON"),
                    clear_to_send: words().any(|word| word == "CRTSCTS"),
                };
                self.terminals.insert(port);
            }
            _ => {}
        }
        Some(())
    }

    /// Logs a read or a write, and gives its port and the index of its chunk.
    fn transfer(
        &mut self,
        line: usize,
        call: &SystemCall,
        dump: Vec<u8>,
        sender: Sender,
        time: Option<f64>,
    ) -> Option<(String, usize)> {
        let (port, length) = (self.port(call)?, call.result?);
        let mut bytes = if dump.is_empty() { call.strings() } else { dump };
        bytes.truncate(length);
        let stream = self.log.stream(&port, sender);
        // Without the `open` calls, a descriptor's earlier uses look like the port.
        if bytes.starts_with(b"\x7fELF") || length == 0 && is_whole_file(stream) {
            (stream.chunks, stream.damage) = (Vec::new(), None);
            return None;
        }
        if bytes.len() < length {
            let advice = "run it with -s 65536, and -P and the port's name";
            let message = format!("strace kept {} of these {length} bytes; {advice}", bytes.len());
            stream.mark_damaged(line, message);
        }
        let index = stream.chunks.len();
        stream.push(line, time, bytes);
        (index < stream.chunks.len()).then_some((port, index))
    }

    /// Keeps the streams that are most likely a serial port's.
    fn into_log(self) -> Log {
        let mut streams = self.log.into_streams();
        let likelihood = |stream: &Stream| {
            let port = &stream.port;
            let devices = ["/dev/tty", "/dev/pts/", "/dev/cu", "/dev/serial/", "/dev/rfcomm"];
            let is_device = devices.iter().any(|start| port.starts_with(start));
            let system = ["/usr/", "/lib", "/etc/", "/proc/", "/sys/", "/dev/"];
            let is_system_file = system.iter().any(|start| port.starts_with(start));
            // A program may set up its own terminal too, on descriptor 0, 1 or 2.
            let is_port =
                is_device || self.terminals.contains(port) && !matches!(&**port, "0" | "1" | "2");
            (is_port, is_port || !is_system_file)
        };
        let best = streams.iter().map(likelihood).max().max(Some((false, true)));
        streams.retain(|stream| Some(likelihood(stream)) == best);
        Log { streams }
    }
}

/// Whether what was read before an end of file was a file that a program reads as it starts: one
/// large read, or a few, where a port gives many small ones.
fn is_whole_file(stream: &Stream) -> bool {
    const LARGE: usize = 256;
    let Some(first) = stream.chunks.first() else { return false };
    let is_large = first.bytes.len() >= LARGE
        || stream.damage.as_ref().is_some_and(|it| it.line == first.line);
    let opening = stream.opening();
    is_large && !is_from_tablet(&opening) && !hp_gl::looks_like_hpgl(&opening)
}
