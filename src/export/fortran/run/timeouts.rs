//! How long a program is waited for. It reads no clock: the caller says what time it is.

use std::time::{Duration, Instant};

use crate::advice::{Remedy, Wording};
use crate::kernel::Fault;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Timeouts {
    /// From the program's start to its end.
    pub(crate) whole: Duration,
    /// For its next request, or for it to read an answer.
    pub(crate) silence: Duration,
    pub(crate) wording: Wording,
}

/// What the server is waiting for, and since when.
#[derive(Clone, Copy)]
pub(super) enum Waiting {
    ForRequest(Instant),
    ToAnswer(Instant),
    Nothing,
}

impl Timeouts {
    pub(super) fn check(
        self,
        started: Instant,
        waiting: Waiting,
        now: Instant,
    ) -> Result<(), Fault> {
        let [whole, silence] = [self.whole, self.silence].map(|limit| limit.as_secs_f64());
        let or_else = |remedy| self.wording.advice_if("it only needs time", remedy);
        let (cause, help) = match waiting {
            Waiting::ForRequest(since) if now - since > self.silence => (
                format!("it has neither made a request nor ended for {silence} s"),
                format!(
                    "it must flush its output after each line{}",
                    or_else(Remedy::LongerSilence)
                ),
            ),
            Waiting::ToAnswer(since) if now - since > self.silence => (
                format!("it has not read its answers for {silence} s"),
                "it must read one line after each request".into(),
            ),
            _ if now - started > self.whole => (
                format!("it has not ended within the limit of {whole} s"),
                format!("look for a loop that never ends{}", or_else(Remedy::LongerTimeout)),
            ),
            _ => return Ok(()),
        };
        Err(Fault::new(cause).with_help(help))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_wait_is_refused_in_its_own_words_once_its_time_has_passed() {
        let [silence, whole] = [4, 30].map(Duration::from_secs);
        let (timeouts, start) =
            (Timeouts { whole, silence, wording: Wording::PLAIN }, Instant::now());
        for (waiting, limit, cause) in [
            (Waiting::ForRequest(start), silence, "neither made a request nor ended for 4 s"),
            (Waiting::ToAnswer(start), silence, "not read its answers for 4 s"),
            (Waiting::Nothing, whole, "not ended within the limit of 30 s"),
        ] {
            assert!(timeouts.check(start, waiting, start + limit).is_ok(), "{cause}");
            let late = start + limit + Duration::from_millis(1);
            let message = timeouts.check(start, waiting, late).unwrap_err().to_string();
            assert!(message.contains(cause) && !message.contains("--"), "{message}");
        }
    }
}
