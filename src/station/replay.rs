//! Runs a capture through the drivers and the editor, with no display and no waiting.

use paracad_drivers::digitiser::Decoding;

use super::{ReplayFiles, Station};
use crate::editor::{Effect, Event, IoReply, IoRequest};
use crate::tablet::capture::{Arrival, Capture, Input, IoOutcome, Key};
use crate::tablet::hints::SETTLING;

/// Plays a capture until it ends or quits the editor. `after` sees the station after each key and each
/// arrival of bytes, with the line of the capture and whether the editor refused it.
///
/// A replay must be safe to run anywhere, again and again. So it plots only on the emulated plotter, and
/// writes nothing: it gives the files that the capture asked for. An I/O request ends when and how the capture
/// says, or else at once.
pub(crate) fn replay(
    station: &mut Station,
    capture: &Capture,
    mut files: ReplayFiles,
    mut after: impl FnMut(&mut Station, usize, bool),
) -> ReplayFiles {
    station.folder = files.place("");
    station.tablet_keys.has_menu = capture.has_tablet_menu;
    let is_outcome = |arrival: &Arrival| matches!(arrival.input, Input::Outcome(_));
    let last_outcome = capture.arrivals.iter().rposition(is_outcome);
    let mut awaited = None;
    for (index, Arrival { time, line, input }) in capture.arrivals.iter().enumerate() {
        if let Input::Means(_) = input {
            continue;
        }
        let following = &capture.arrivals[index + 1..];
        let meanings = following.iter().map_while(|arrival| match &arrival.input {
            Input::Means(step) => Some(step.clone()),
            _ => None,
        });
        let next = following.get(meanings.clone().count());
        station.expect(meanings);
        // Only a plot lets other input come before its outcome.
        let is_told_later = |request: &IoRequest| match request {
            IoRequest::Plot { .. } => last_outcome > Some(index),
            _ => next.is_some_and(is_outcome),
        };
        let inputs = match input {
            Input::Text(text) => text.chars().map(|letter| Input::Key(Key::Char(letter))).collect(),
            other => vec![other.clone()],
        };
        for input in inputs {
            station.receive(&input, *time);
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
            let Some(refused) = served else { return files };
            after(station, *line, refused);
        }
    }
    // The driver may still be keeping a last press back, which the first decoding has always lost.
    if let Some(last) = capture.arrivals.last()
        && station.tablet_settings.decoding != Decoding::First
        && station.wait(last.time + SETTLING)
        && let Some(refused) = serve_with(station, |request| Some(files.run(request)))
    {
        after(station, last.line, refused);
    }
    files
}

/// Carries out the editor's effects, and each I/O request but Save at once, on real files.
#[cfg(test)]
pub(crate) fn serve(station: &mut Station) -> Option<bool> {
    serve_with(station, |request| match request {
        IoRequest::Save { .. } => Some(Ok(IoReply::Finished)),
        other => Some(super::io_tasks::run(other, &Default::default(), drop)),
    })
}

/// Gives whether the editor refused anything, or `None` if it quit. `run` may keep an I/O request for later.
fn serve_with(
    station: &mut Station,
    mut run: impl FnMut(IoRequest) -> Option<Result<IoReply, String>>,
) -> Option<bool> {
    let mut effects = station.editor.take_effects();
    while !effects.is_empty() {
        for effect in effects {
            match effect {
                Effect::Quit => return None,
                Effect::Io(request) => {
                    run(request)
                        .into_iter()
                        .for_each(|done| station.send_event(Event::IoDone(done)));
                }
                _ => {}
            }
        }
        effects = station.editor.take_effects();
    }
    Some(station.editor.take_refusal())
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
