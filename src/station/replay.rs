//! Runs a capture through the drivers and the editor, with no display and no waiting.

use std::ops::ControlFlow;

use paracad_drivers::digitiser::Decoding;

use super::{ReplayFiles, Station};
use crate::editor::{Effect, Event, IoReply, IoRequest};
use crate::tablet::capture::{Arrival, Capture, Input, IoOutcome, Key};
use crate::tablet::hints::SETTLING;

/// What came of playing a capture.
pub(crate) struct Played<'a> {
    /// All of the capture's, or those up to the one that quit the editor.
    pub(crate) arrivals: &'a [Arrival],
    /// The line of each key or press that the editor refused, and why it did.
    pub(crate) refusals: Vec<(usize, String)>,
    /// What the capture asked to have written.
    pub(crate) files: ReplayFiles,
}

/// Plays a capture until it ends or quits the editor. `after` sees the station after each key and each
/// arrival of bytes.
///
/// A replay must be safe to run anywhere, again and again. So it plots only on the emulated plotter, and
/// writes nothing. An I/O request ends when and how the capture says, or else at once.
pub(crate) fn replay<'a>(
    station: &mut Station,
    capture: &'a Capture,
    mut files: ReplayFiles,
    mut after: impl FnMut(&mut Station),
) -> Played<'a> {
    station.folder = files.place("");
    station.tablet_keys.has_menu = capture.has_tablet_menu;
    let (arrivals, mut refusals) = (&capture.arrivals[..], Vec::new());
    let mut note_result = |station: &mut Station, line| {
        let is_refused = station.editor.take_refusal();
        after(station);
        let reason = station.editor.error().filter(|_| is_refused);
        refusals.extend(reason.map(|reason| (line, reason.to_owned())));
    };
    let is_outcome = |arrival: &Arrival| matches!(arrival.input, Input::Outcome(_));
    let last_outcome = arrivals.iter().rposition(is_outcome);
    let mut awaited = None;
    for (index, arrival) in arrivals.iter().enumerate() {
        if let Input::Means(_) = arrival.input {
            continue;
        }
        let following = &arrivals[index + 1..];
        let meanings = following.iter().map_while(|arrival| match &arrival.input {
            Input::Means(step) => Some(step.clone()),
            _ => None,
        });
        let next = following.get(meanings.clone().count());
        station.expect(meanings);
        station.tablet.expect(arrival);
        // Only a plot lets other input come before its outcome.
        let is_told_later = |request: &IoRequest| match request {
            IoRequest::Plot { .. } => last_outcome > Some(index),
            _ => next.is_some_and(is_outcome),
        };
        for input in key_by_key(&arrival.input) {
            station.receive(&input, arrival.time);
            if let Input::Outcome(outcome) = input
                && let Some(request) = awaited.take()
            {
                station.send_event(Event::IoDone(as_recorded(request, outcome, &mut files)));
            }
            let served = serve_with(station, |request| {
                if !is_told_later(&request) {
                    return Some(files.run(request));
                }
                awaited = Some(request);
                None
            });
            if served.is_break() {
                return Played { arrivals: &arrivals[..=index], refusals, files };
            }
            note_result(station, arrival.line);
        }
    }
    // The driver may still be keeping a last press back, which the first decoding has always lost.
    if let Some(last) = arrivals.last()
        && capture.replay_settings().decoding != Decoding::First
        && station.wait(last.time + SETTLING)
        && serve_with(station, |request| Some(files.run(request))).is_continue()
    {
        note_result(station, last.line);
    }
    Played { arrivals, refusals, files }
}

fn key_by_key(input: &Input) -> Vec<Input> {
    match input {
        Input::Text(text) => text.chars().map(|letter| Input::Key(Key::Char(letter))).collect(),
        other => vec![other.clone()],
    }
}

/// Carries out the editor's effects, and each I/O request but Save at once, on real files. Gives
/// whether the editor refused anything, or `None` if it quit.
#[cfg(test)]
pub(crate) fn serve(station: &mut Station) -> Option<bool> {
    let served = serve_with(station, |request| match request {
        IoRequest::Save { .. } => Some(Ok(IoReply::Finished)),
        other => Some(super::io_tasks::run(other)),
    });
    served.is_continue().then(|| station.editor.take_refusal())
}

/// Breaks if the editor quits. `run` may keep an I/O request for later.
fn serve_with(
    station: &mut Station,
    mut run: impl FnMut(IoRequest) -> Option<Result<IoReply, String>>,
) -> ControlFlow<()> {
    let mut effects = station.editor.take_effects();
    while !effects.is_empty() {
        for effect in effects {
            match effect {
                Effect::Quit => return ControlFlow::Break(()),
                Effect::Io(request) => {
                    if let Some(done) = run(request) {
                        station.send_event(Event::IoDone(done));
                    }
                }
                _ => {}
            }
        }
        effects = station.editor.take_effects();
    }
    ControlFlow::Continue(())
}

fn as_recorded(
    request: IoRequest,
    outcome: IoOutcome,
    files: &mut ReplayFiles,
) -> Result<IoReply, String> {
    match (request, outcome) {
        (_, IoOutcome::Failed(reason)) => Err(reason),
        (IoRequest::Exists(_), outcome) => Ok(IoReply::Exists(outcome == IoOutcome::Exists)),
        // The sheet that was in the real plotter may have been larger than the emulated one's.
        (IoRequest::Plot { .. }, _) => Ok(IoReply::Finished),
        // The session itself has added the row.
        (IoRequest::AppendRow { .. }, _) => Ok(IoReply::Finished),
        (request, _) => files.run(request),
    }
}
