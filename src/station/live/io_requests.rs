//! The editor's I/O requests in real time: a plot on a thread of its own, and all else at once.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use super::{LiveSession, PlotListener, PlotMessage};
use crate::editor::{Event, IoReply, IoRequest};
use crate::station::io_tasks;
use crate::tablet::capture::{Input, IoOutcome};

impl LiveSession {
    pub(super) fn run(&mut self, request: IoRequest) {
        let outcome = match request {
            IoRequest::Plot { .. } => {
                self.plot = Some(RunningPlot::start(request, self.on_plot_message.clone()));
                return;
            }
            IoRequest::Save { path, text } => self.save(path, text),
            other => io_tasks::run(other),
        };
        self.finish(outcome);
    }

    pub(in crate::station) fn handle_plot_message(&mut self, message: PlotMessage) {
        match message {
            PlotMessage::Progress(words) => self.station.tell(words),
            PlotMessage::Ended(outcome) => {
                self.plot = None;
                self.finish(outcome);
                self.serve();
            }
        }
    }

    fn save(&mut self, path: String, text: String) -> Result<IoReply, String> {
        self.document.permit_saving(&path)?;
        let request = IoRequest::Save { path: path.clone(), text: text.clone() };
        let done = io_tasks::run(request)?;
        self.document.note_saved(path, text);
        let kept = self.autosave.restart(&self.document);
        self.check(kept);
        Ok(done)
    }

    fn finish(&mut self, outcome: Result<IoReply, String>) {
        self.record_input(&Input::Outcome(match &outcome {
            Ok(IoReply::Exists(true)) => IoOutcome::Exists,
            Ok(_) => IoOutcome::Done,
            Err(reason) => IoOutcome::Failed(reason.clone()),
        }));
        self.station.send_event(Event::IoDone(outcome));
    }
}

/// A plot under way. Dropping it stops the pen, and waits until that has been put away.
#[derive(Debug)]
pub(super) struct RunningPlot {
    cancel: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl RunningPlot {
    fn start(request: IoRequest, send: PlotListener) -> Self {
        let cancel = Arc::new(AtomicBool::new(false));
        let is_cancelled = Arc::clone(&cancel);
        let thread = thread::spawn(move || {
            let mut sent = String::new();
            let outcome = io_tasks::run_watched(request, &is_cancelled, |words| {
                if words != sent {
                    sent.clone_from(&words);
                    send(PlotMessage::Progress(words));
                }
            });
            send(PlotMessage::Ended(outcome));
        });
        Self { cancel, thread: Some(thread) }
    }

    pub(super) fn cancel(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

impl Drop for RunningPlot {
    fn drop(&mut self) {
        self.cancel();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
