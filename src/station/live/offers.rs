//! Offers back the work that dead editors left, before the sitting proper begins.
//!
//! Each offer has an editor of its own, which is thrown away with the answer. So the editor that is
//! drawn with always starts in a way that a capture can state.

use std::path::Path;
use std::time::Duration;

use super::{Sitting, start};
use crate::capture::Start;
use crate::editor::{Editor, Effect, Event};
use crate::kernel::{Units, counted};
use crate::language::Error;
use crate::station::journal::{self, Unsaved};
use crate::station::{self, Document, Station, Transcript};

#[derive(Debug)]
pub(super) struct Offer {
    unsaved: Unsaved,
    /// The drawing that the work belongs to, as it is now.
    document: Document,
    /// The editor's title for as long as it is asking.
    title: String,
    answer: Answer,
}

#[derive(Clone, Copy, Debug)]
enum Answer {
    Yes,
    No,
    /// Neither: the work is kept for another time.
    Later,
}

impl Offer {
    pub(super) fn hear(&mut self, effect: &Effect) {
        match effect {
            Effect::Changed(_) => self.answer = Answer::Yes,
            Effect::Declined => self.answer = Answer::No,
            _ => {}
        }
    }
}

impl Sitting {
    /// Offers the unsaved work on this drawing, or on any if none was named, and then begins.
    pub(in crate::station) fn open(&mut self) {
        if let Ok(folder) = journal::folder() {
            let (unsaved, troubles) = Unsaved::find(&folder, self.document.identity().as_deref());
            self.unsaved = unsaved;
            self.troubles.extend(troubles);
        }
        if !self.offer_next() {
            self.begin(&start(&self.document, &self.setup));
        }
        self.serve();
    }

    /// Goes on from the offer, if it has been answered.
    pub(super) fn settle_offer(&mut self) {
        let title = &self.station.editor.menu().lines[0];
        let Some(Offer { unsaved, document, answer, .. }) =
            self.offer.take_if(|offer| !title.starts_with(&offer.title))
        else {
            return;
        };
        match answer {
            Answer::Yes => {
                self.document = document;
                self.begin_afresh(Some(unsaved.text.clone()));
                if self.keeper.is_up_to_date() && !self.station.editor.is_saved() {
                    self.keeper.sync();
                    unsaved.discard();
                }
            }
            Answer::No => {
                unsaved.discard();
                if !self.offer_next() {
                    self.begin_afresh(None);
                }
            }
            Answer::Later => {
                self.begin_afresh(None);
                self.station
                    .tell(Event::News("The unsaved work is kept for the next start".into()));
            }
        }
    }

    /// Gives whether there was anything to offer.
    fn offer_next(&mut self) -> bool {
        while let Some(unsaved) = self.unsaved.pop() {
            let mut document = self.owner(&unsaved);
            if document.is_old() && document.text == unsaved.text {
                unsaved.discard();
                continue;
            }
            let mut news = describe(&unsaved);
            if document.is_old() && document.text != unsaved.base {
                document.distrust();
                news += " Something else has changed that file since.";
            }
            match self.offering_editor(&unsaved, &document) {
                Ok(mut editor) => {
                    let title =
                        editor.menu().lines[0].chars().take_while(|&it| it != '?').collect();
                    editor.handle(Event::News(news + " Esc keeps the work for later."));
                    self.install(editor);
                    self.offer = Some(Offer { unsaved, document, title, answer: Answer::Later });
                    return true;
                }
                Err(error) => self.troubles.push(format!("Cannot recover: {}", error.cause())),
            }
        }
        false
    }

    /// The drawing that some work was done on. If its file no longer opens, the work stands alone.
    fn owner(&self, unsaved: &Unsaved) -> Document {
        let Some(file) = unsaved.file.as_deref().filter(|_| self.document.file.is_none()) else {
            return self.document.clone();
        };
        let here = std::env::current_dir().unwrap_or_default();
        let path = Path::new(file).strip_prefix(here).unwrap_or(file.as_ref());
        let opens = |document: &Document| {
            station::editor(&start(document, &self.setup), self.setup.limits).is_ok()
        };
        Document::open(path, Units::default())
            .ok()
            .filter(opens)
            .unwrap_or_else(|| self.document.clone())
    }

    fn offering_editor(&self, unsaved: &Unsaved, document: &Document) -> Result<Editor, Error> {
        let blank = Start { drawing: String::new(), ..start(document, &self.setup) };
        let mut editor = station::editor(&blank, self.setup.limits)?;
        editor.offer(station::unsaved_entries(
            &unsaved.text,
            blank.file.unwrap_or_default().as_ref(),
        )?);
        Ok(editor)
    }

    fn begin_afresh(&mut self, recovered: Option<String>) {
        self.unsaved.clear();
        let start = Start { recovered, ..start(&self.document, &self.setup) };
        match station::editor(&start, self.setup.limits) {
            Ok(editor) => {
                self.install(editor);
                self.begin(&start);
                self.serve();
            }
            // A drawing that it uses has gone since it was opened.
            Err(error) => {
                self.troubles.push(error.to_string());
                self.has_quit = true;
            }
        }
    }

    fn install(&mut self, editor: Editor) {
        self.station = Station::new(editor, self.setup.tablet);
        if let Some((_, transcript)) = &mut self.transcript {
            *transcript = Transcript::default();
        }
    }
}

fn describe(unsaved: &Unsaved) -> String {
    let name = unsaved.file.as_deref().unwrap_or("a drawing with no name");
    format!("It was done on {name}, {}.", ago(unsaved.age))
}

fn ago(age: Duration) -> String {
    let span = match (age.as_secs() / 60) as usize {
        0 => return "a moment ago".into(),
        minutes @ ..120 => counted(minutes, "minute", "minutes"),
        minutes @ ..2880 => counted(minutes / 60, "hour", "hours"),
        minutes => counted(minutes / 1440, "day", "days"),
    };
    format!("{span} ago")
}
