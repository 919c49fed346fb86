//! The editor's errands in real time: a plot on a thread of its own, and all else at once.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::thread::{self, JoinHandle};

use super::{PlotNews, Sitting};
use crate::capture::{Input, Outcome};
use crate::editor::{Done, Errand, Event};
use crate::station::clerk;
use crate::station::shell::Message;

impl Sitting {
    pub(super) fn run(&mut self, errand: Errand) {
        let outcome = match errand {
            Errand::Plot { .. } => {
                self.plot = Some(Plot::start(errand, self.post.clone()));
                return;
            }
            Errand::Save { path, text } => self.save(path, text),
            other => clerk::run(other, &AtomicBool::new(false), drop),
        };
        self.finish(outcome);
    }

    pub(in crate::station) fn hear_plot(&mut self, news: PlotNews) {
        match news {
            PlotNews::Progress(words) => self.station.tell(Event::News(words)),
            PlotNews::Ended(outcome) => {
                self.plot = None;
                self.finish(outcome);
                self.serve();
            }
        }
    }

    fn save(&mut self, path: String, text: String) -> Result<Done, String> {
        self.document.permit_saving(&path)?;
        let errand = Errand::Save { path: path.clone(), text: text.clone() };
        let done = clerk::run(errand, &AtomicBool::new(false), drop)?;
        self.document.note_saved(path, text);
        let kept = self.keeper.restart(&self.document);
        self.check(kept);
        Ok(done)
    }

    fn finish(&mut self, outcome: Result<Done, String>) {
        self.note(&Input::Outcome(match &outcome {
            Ok(Done::Exists(true)) => Outcome::Exists,
            Ok(_) => Outcome::Done,
            Err(reason) => Outcome::Failed(reason.clone()),
        }));
        self.station.tell(Event::Done(outcome));
    }
}

/// A plot under way. Dropping it stops the pen, and waits until that has been put away.
#[derive(Debug)]
pub(super) struct Plot {
    cancel: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Plot {
    fn start(errand: Errand, post: Sender<Message>) -> Self {
        let cancel = Arc::new(AtomicBool::new(false));
        let is_cancelled = Arc::clone(&cancel);
        let thread = thread::spawn(move || {
            let tell = |news| drop(post.send(Message::Plot(news)));
            let mut told = String::new();
            let outcome = clerk::run(errand, &is_cancelled, |words| {
                if words != told {
                    told.clone_from(&words);
                    tell(PlotNews::Progress(words));
                }
            });
            tell(PlotNews::Ended(outcome));
        });
        Self { cancel, thread: Some(thread) }
    }

    pub(super) fn cancel(&self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

impl Drop for Plot {
    fn drop(&mut self) {
        self.cancel();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}
