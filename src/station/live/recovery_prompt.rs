//! Offers back the work that crashed editors left, before the session itself begins.
//!
//! Each offer has an editor of its own, which is thrown away with the answer. So the editor that is
//! drawn with always starts in a way that a capture can state.

use std::path::Path;
use std::time::Duration;

use super::{LiveSession, start};
use crate::display::counted;
use crate::editor::{Editor, Effect, Event};
use crate::kernel::Units;
use crate::language::Error;
use crate::station::journal::{self, Unsaved};
use crate::station::start::unsaved_entries;
use crate::station::{self, Document, PgcLog, Station};
use crate::tablet::capture::Start;

#[derive(Debug)]
pub(super) struct RecoveryPrompt {
    unsaved: Unsaved,
    /// The drawing that the work belongs to, as it is now.
    document: Document,
    /// The editor's title for as long as it is asking.
    title: String,
    answer: RecoveryAnswer,
}

#[derive(Clone, Copy, Debug)]
enum RecoveryAnswer {
    Yes,
    No,
    /// Neither: the work is kept for another time.
    Later,
}

impl RecoveryPrompt {
    pub(super) fn handle(&mut self, effect: &Effect) {
        match effect {
            Effect::Changed(_) => self.answer = RecoveryAnswer::Yes,
            Effect::Declined => self.answer = RecoveryAnswer::No,
            _ => {}
        }
    }
}

impl LiveSession {
    /// Offers the unsaved work on this drawing, or on any if none was named, and then begins.
    pub(in crate::station) fn open(&mut self) {
        if let Ok(folder) = journal::folder() {
            let (unsaved, warnings) = Unsaved::find(&folder, self.document.identity().as_deref());
            self.unsaved = unsaved;
            self.warnings.extend(warnings);
        }
        if !self.prompt_next() {
            self.begin(&start(&self.document, &self.setup));
        }
        self.serve();
    }

    /// Goes on from the offer, if it has been answered.
    pub(super) fn finish_recovery_prompt(&mut self) {
        let title = &self.station.editor.menu().lines[0];
        let answered = self.recovery_prompt.take_if(|prompt| !title.starts_with(&prompt.title));
        let Some(RecoveryPrompt { unsaved, document, answer, .. }) = answered else { return };
        match answer {
            RecoveryAnswer::Yes => {
                self.document = document;
                self.restart(Some(unsaved.text.clone()));
                if self.autosave.is_up_to_date() && !self.station.editor.is_saved() {
                    self.autosave.sync();
                    unsaved.discard();
                }
            }
            RecoveryAnswer::No => {
                unsaved.discard();
                if !self.prompt_next() {
                    self.restart(None);
                }
            }
            RecoveryAnswer::Later => {
                self.restart(None);
                self.station.tell("The unsaved work is kept for the next start");
            }
        }
    }

    /// Gives whether there was anything to offer.
    fn prompt_next(&mut self) -> bool {
        while let Some(unsaved) = self.unsaved.pop() {
            let mut document = self.owner(&unsaved);
            if document.is_old() && document.text == unsaved.text {
                unsaved.discard();
                continue;
            }
            let mut status = describe(&unsaved);
            if document.is_old() && document.text != unsaved.base {
                document.mark_unreliable();
                status += " Something else has changed that file since.";
            }
            match self.prompt_editor(&unsaved, &document) {
                Ok(mut editor) => {
                    let title =
                        editor.menu().lines[0].chars().take_while(|&it| it != '?').collect();
                    editor.handle(Event::Status(status + " Esc keeps the work for later."));
                    self.install(editor);
                    self.recovery_prompt = Some(RecoveryPrompt {
                        unsaved,
                        document,
                        title,
                        answer: RecoveryAnswer::Later,
                    });
                    self.attach_tablet();
                    return true;
                }
                Err(error) => self.warnings.push(format!("Cannot recover: {}", error.cause())),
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
            station::editor(&start(document, &self.setup), self.setup.limits, self.setup.editor)
                .is_ok()
        };
        Document::open(path, Units::default())
            .ok()
            .filter(opens)
            .unwrap_or_else(|| self.document.clone())
    }

    fn prompt_editor(&self, unsaved: &Unsaved, document: &Document) -> Result<Editor, Error> {
        let blank = Start { drawing: String::new(), ..start(document, &self.setup) };
        let mut editor = station::editor(&blank, self.setup.limits, self.setup.editor)?;
        let file = blank.file.unwrap_or_default();
        editor.offer_recovery(unsaved_entries(&unsaved.text, file.as_ref())?);
        Ok(editor)
    }

    fn restart(&mut self, recovered: Option<String>) {
        self.unsaved.clear();
        let start = Start { recovered, ..start(&self.document, &self.setup) };
        match station::editor(&start, self.setup.limits, self.setup.editor) {
            Ok(editor) => {
                self.install(editor);
                self.begin(&start);
                self.serve();
            }
            // A drawing that it uses has gone since it was opened.
            Err(error) => {
                self.warnings.push(error.to_string());
                self.has_quit = true;
            }
        }
    }

    fn install(&mut self, editor: Editor) {
        self.station = Station::new(editor, self.setup.tablet);
        if let Some((_, pgc_log)) = &mut self.pgc_log {
            *pgc_log = PgcLog::default();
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
