//! Lets a dialogue be written as a plain sequence of questions.
//!
//! A dialogue is an `async fn`, which the compiler turns into a state machine. There is no runtime and
//! no waiting: the editor polls it once for each reply, and drops it on Esc. The [`Desk`] is handed
//! back and forth through a tray, so whichever side is running simply owns it.

use std::cell::RefCell;
use std::future::poll_fn;
use std::mem;
use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::desk::Desk;
use super::question::{Band, Pad, Press, Question, Reply};
use super::scene::Figure;
use super::screen::Ink;
use super::{Done, Effect, Errand};
use crate::kernel::{Fault, fold};

/// Why a dialogue has not got what it asked for.
#[derive(Debug)]
pub(super) enum Stop {
    /// The user went up a menu.
    Up,
    /// The answer will not do, for this reason. The nearest menu says so and asks again.
    Refused(String),
}

pub(super) type Flow<T> = Result<T, Stop>;

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault.to_string())
    }
}

pub(super) fn refused(reason: impl Into<String>) -> Stop {
    Stop::Refused(reason.into())
}

/// The editor's end of a dialogue.
pub(super) struct Conversation {
    dialogue: Pin<Box<dyn Future<Output = ()>>>,
    tray: Rc<RefCell<Box<Desk>>>,
}

impl Conversation {
    /// Nothing runs until it is resumed. What the dialogue did is kept only if it succeeds.
    pub(super) fn new(dialogue: impl AsyncFnOnce(&mut Talk) -> Flow<()> + 'static) -> Self {
        let tray: Rc<RefCell<Box<Desk>>> = Rc::default();
        let mut talk = Talk { lit: Vec::new(), desk: Box::default(), tray: tray.clone() };
        let dialogue = Box::pin(async move {
            talk.hand_over();
            match dialogue(&mut talk).await {
                Ok(()) => talk.bench.commit(),
                Err(stop) => {
                    talk.bench.abandon();
                    talk.explain(stop);
                }
            }
            talk.hand_over();
        });
        Self { dialogue, tray }
    }

    /// Runs the dialogue until it asks its next question, or ends.
    pub(super) fn resume(&mut self, desk: &mut Box<Desk>) -> Poll<()> {
        mem::swap(desk, &mut self.tray.borrow_mut());
        let poll = self.dialogue.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        mem::swap(desk, &mut self.tray.borrow_mut());
        poll
    }
}

/// A dialogue's end of its conversation. It dereferences to the desk.
pub(super) struct Talk {
    /// What stays lit through the questions to come, until the choice that led here is done.
    pub(super) lit: Vec<(Figure, Ink)>,
    desk: Box<Desk>,
    tray: Rc<RefCell<Box<Desk>>>,
}

impl Talk {
    fn hand_over(&mut self) {
        mem::swap(&mut self.desk, &mut self.tray.borrow_mut());
    }

    pub(super) async fn ask(&mut self, question: Question) -> Flow<Reply> {
        if question.pad.is_some() {
            self.pip();
        }
        let marks = self.lit.iter().cloned().chain(question.marks).collect();
        self.question = Question { marks, ..question };
        let mut asked = false;
        let reply = poll_fn(|_| {
            self.hand_over();
            if mem::replace(&mut asked, true) {
                Poll::Ready(self.reply.take())
            } else {
                Poll::Pending
            }
        });
        reply.await.filter(|reply| !matches!(reply, Reply::Back)).ok_or(Stop::Up)
    }

    /// Asks, and acts on the reply. If that is refused, or the user comes back up from it, all that it did
    /// is taken back and the question is asked again.
    pub(super) async fn until_done<T>(
        &mut self,
        mut question: Question,
        mut act: impl AsyncFnMut(&mut Self, Reply) -> Flow<T>,
    ) -> Flow<T> {
        loop {
            let reply = self.ask(question.clone()).await?;
            let (savepoint, lit) = (self.bench.savepoint(), self.lit.len());
            (question.typed, question.offered) =
                (self.question.typed.clone(), matches!(reply, Reply::Typed(_)));
            let outcome = act(self, reply).await;
            self.lit.truncate(lit);
            match outcome {
                Ok(result) => return Ok(result),
                Err(stop) => {
                    self.bench.roll_back(savepoint);
                    self.explain(stop);
                }
            }
        }
    }

    /// Keeps a menu up until the user quits it. Each choice is an action of its own, to undo.
    pub(super) async fn stay_in(
        &mut self,
        menu: impl Fn(&Desk) -> Question,
        mut act: impl AsyncFnMut(&mut Self, char) -> Flow<()>,
    ) -> Flow<()> {
        while self
            .until_done(Question { is_at_rest: true, ..menu(self) }, async |talk, reply| {
                act(talk, reply.key()).await
            })
            .await
            .is_ok()
        {
            self.bench.commit();
        }
        Ok(())
    }

    /// Has the shell do something outside the editor.
    pub(super) async fn send(&mut self, doing: &str, errand: Errand) -> Flow<Done> {
        self.effects.push(Effect::Errand(errand));
        self.is_waiting = true;
        let waiting = Question {
            title: doing.into(),
            is_particular: self.question.is_particular,
            ..Question::default()
        };
        match self.ask(waiting).await? {
            Reply::Done(outcome) => outcome.map_err(Stop::Refused),
            _ => Err(Stop::Up),
        }
    }

    pub(super) fn light(&mut self, figures: impl IntoIterator<Item = Figure>, ink: Ink) {
        self.lit.extend(figures.into_iter().map(|figure| (figure, ink)));
    }

    pub(super) async fn confirm(&mut self, question: Question) -> Flow<bool> {
        Ok(self.ask(question).await?.key() == 'Y')
    }

    /// Asks for an answer that ends in Enter, until `read` accepts it.
    pub(super) async fn typed<T>(
        &mut self,
        question: Question,
        mut read: impl FnMut(&mut Desk, &str) -> Flow<T>,
    ) -> Flow<T> {
        self.until_done(question, async |talk, reply| read(talk, reply.typed())).await
    }

    /// Asks for a press in the drawing area.
    pub(super) async fn press(&mut self, title: &str, band: Band) -> Flow<Press> {
        let question = Question::prompt(
            format!("{title} (press or click)"),
            Pad::Bare,
            "Press the stylus, or click.",
        )
        .with_band(band);
        self.until_done(question, async |_, reply| {
            reply.press().ok_or_else(|| refused("Press the stylus"))
        })
        .await
    }

    /// Asks for one of a list, and gives its index. A label is known by its first word.
    pub(super) async fn one_of(&mut self, title: &str, labels: Vec<String>) -> Flow<usize> {
        self.until_done(Question::list(title, labels.clone()), async |_, reply| {
            if let Reply::Item(index) = reply {
                return Ok(index);
            }
            let typed = fold(reply.typed().trim());
            let labels = || labels.iter().map(|label| fold(label)).enumerate();
            let exact = labels().find(|(_, label)| label.split([' ', '=']).next() == Some(&typed));
            let mut begun = labels().filter(|(_, label)| label.starts_with(&*typed));
            let only = exact.or_else(|| begun.next().filter(|_| begun.next().is_none()));
            only.map(|(index, _)| index).ok_or_else(|| refused("Type one from the list"))
        })
        .await
    }

    pub(super) fn explain(&mut self, stop: Stop) {
        if let Stop::Refused(reason) = stop {
            self.complain(reason);
        }
    }
}

impl Deref for Talk {
    type Target = Desk;
    fn deref(&self) -> &Desk {
        &self.desk
    }
}

impl DerefMut for Talk {
    fn deref_mut(&mut self) -> &mut Desk {
        &mut self.desk
    }
}
