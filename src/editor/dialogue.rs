//! Lets a dialogue be written as a plain sequence of questions.
//!
//! A dialogue is an `async fn`, which the compiler turns into a state machine. There is no runtime and
//! no waiting: the editor polls it once for each reply, and drops it on Esc. The [`EditorState`] is handed
//! back and forth through a shared cell, so whichever side is running simply owns it.

use std::cell::RefCell;
use std::future::poll_fn;
use std::mem;
use std::ops::{Deref, DerefMut};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use super::buffer::Reference;
use super::colour::Colour;
use super::figure::Figure;
use super::question::{Keypad, Press, Question, Reply, Rubberband, Toggle};
use super::state::EditorState;
use super::{Effect, IoReply, IoRequest};
use crate::geometry::Point;
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, fold};
use crate::tablet::capture::Aim;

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

/// Runs a dialogue for the editor.
pub(super) struct DialogueRunner {
    future: Pin<Box<dyn Future<Output = ()>>>,
    shared_state: Rc<RefCell<Box<EditorState>>>,
}

impl DialogueRunner {
    /// Nothing runs until it is resumed. What the dialogue did is kept only if it succeeds.
    pub(super) fn new(run: impl AsyncFnOnce(&mut Dialogue) -> Flow<()> + 'static) -> Self {
        let shared_state: Rc<RefCell<Box<EditorState>>> = Rc::default();
        let mut dialogue = Dialogue {
            highlights: Vec::new(),
            points: Vec::new(),
            aim_at_last_point: None,
            toggle: None,
            state: Box::default(),
            shared_state: shared_state.clone(),
        };
        let future = Box::pin(async move {
            dialogue.swap_state();
            match run(&mut dialogue).await {
                Ok(()) => dialogue.buffer.commit(),
                Err(stop) => {
                    dialogue.buffer.abandon();
                    dialogue.show_refusal(stop);
                }
            }
            dialogue.swap_state();
        });
        Self { future, shared_state }
    }

    /// Runs the dialogue until it asks its next question, or ends.
    pub(super) fn resume(&mut self, state: &mut Box<EditorState>) -> Poll<()> {
        mem::swap(state, &mut self.shared_state.borrow_mut());
        let poll = self.future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        mem::swap(state, &mut self.shared_state.borrow_mut());
        poll
    }
}

/// What a dialogue asks its questions through. It dereferences to the editor's state.
pub(super) struct Dialogue {
    /// What stays highlighted through the questions to come, until the choice that led here is done.
    pub(super) highlights: Vec<(Figure, Colour)>,
    /// The points given so far, each with where it is, and where the stylus was for the last.
    pub(super) points: Vec<(Expr, Point)>,
    pub(super) aim_at_last_point: Option<Aim>,
    toggle: Option<Toggle>,
    state: Box<EditorState>,
    shared_state: Rc<RefCell<Box<EditorState>>>,
}

impl Dialogue {
    fn swap_state(&mut self) {
        mem::swap(&mut self.state, &mut self.shared_state.borrow_mut());
    }

    /// Offers a choice through all the questions of `run`, and tells whether it was left on.
    pub(super) async fn with_toggle<T>(
        &mut self,
        label: &'static str,
        help: &'static str,
        run: impl AsyncFnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<(T, bool)> {
        let outer = self.toggle.replace(Toggle { label, help, is_on: false });
        let outcome = run(self).await;
        let toggle = mem::replace(&mut self.toggle, outer);
        Ok((outcome?, toggle.is_some_and(|toggle| toggle.is_on)))
    }

    pub(super) async fn ask(&mut self, mut question: Question) -> Flow<Reply> {
        while let Some(toggle) = self.toggle {
            match self.ask_once(question.clone().with_toggle(toggle)).await? {
                Reply::Toggle => self.toggle = Some(Toggle { is_on: !toggle.is_on, ..toggle }),
                reply => return Ok(reply),
            }
            question.typed.clone_from(&self.question.typed);
        }
        self.ask_once(question).await
    }

    async fn ask_once(&mut self, question: Question) -> Flow<Reply> {
        if question.keypad.is_some() && !question.follows_stylus {
            self.pip();
        }
        let highlights = self.highlights.iter().cloned().chain(question.highlights).collect();
        self.question = Question { highlights, ..question };
        #[cfg(test)]
        self.state.question.shuffle(self.state.shuffle);
        self.tabs.count = 0;
        // The first poll hands the state to the editor, and the second takes it back with the reply.
        let mut asked = false;
        let reply = poll_fn(|_| {
            self.swap_state();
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
            let (savepoint, highlights) = (self.buffer.savepoint(), self.highlights.len());
            (question.typed, question.is_default_answer) =
                (self.question.typed.clone(), matches!(reply, Reply::Typed(_)));
            let outcome = act(self, reply).await;
            self.highlights.truncate(highlights);
            match outcome {
                Ok(result) => return Ok(result),
                Err(stop) => {
                    self.buffer.roll_back(savepoint);
                    self.show_refusal(stop);
                }
            }
        }
    }

    /// Keeps a menu up until the user quits it. Each choice is an action of its own, to undo.
    pub(super) async fn repeat_menu(
        &mut self,
        menu: impl Fn(&EditorState) -> Question,
        mut act: impl AsyncFnMut(&mut Self, char) -> Flow<()>,
    ) -> Flow<()> {
        while self
            .until_done(Question { is_idle: true, ..menu(self) }, async |dialogue, reply| {
                act(dialogue, reply.key()).await
            })
            .await
            .is_ok()
        {
            self.buffer.commit();
        }
        Ok(())
    }

    /// Has the front end do something outside the editor.
    pub(super) async fn send(&mut self, doing: &str, request: IoRequest) -> Flow<IoReply> {
        self.effects.push(Effect::Io(request));
        self.is_waiting = true;
        let waiting = Question {
            title: doing.into(),
            is_particular: self.question.is_particular,
            ..Question::default()
        };
        match self.ask(waiting).await? {
            Reply::IoDone(outcome) => outcome.map_err(Stop::Refused),
            _ => Err(Stop::Up),
        }
    }

    pub(super) fn highlight(&mut self, figures: impl IntoIterator<Item = Figure>, colour: Colour) {
        self.highlights.extend(figures.into_iter().map(|figure| (figure, colour)));
    }

    /// Keeps a selection green through the questions to come, and gives its figures.
    pub(super) fn highlight_selection(&mut self, selection: &[Reference]) -> Vec<Figure> {
        let figures = self.figures_of(selection);
        self.highlight(figures.clone(), Colour::Selection);
        figures
    }

    pub(super) async fn confirm(&mut self, question: Question) -> Flow<bool> {
        Ok(self.ask(question).await?.key() == 'Y')
    }

    /// Asks for an answer that ends in Enter, until `read` accepts it.
    pub(super) async fn typed<T>(
        &mut self,
        question: Question,
        mut read: impl FnMut(&mut EditorState, &str) -> Flow<T>,
    ) -> Flow<T> {
        self.until_done(question, async |dialogue, reply| read(dialogue, reply.typed())).await
    }

    /// Asks for a press in the drawing area.
    pub(super) async fn press(&mut self, title: &str, rubberband: Rubberband) -> Flow<Press> {
        let question = Question::prompt(
            format!("{title} (press or click)"),
            Keypad::Bare,
            "Press the stylus, or click.",
        )
        .with_rubberband(rubberband);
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
            let mut started = labels().filter(|(_, label)| label.starts_with(&*typed));
            let only = exact.or_else(|| started.next().filter(|_| started.next().is_none()));
            only.map(|(index, _)| index).ok_or_else(|| refused("Type one from the list"))
        })
        .await
    }

    /// The same, for values that each have a label.
    pub(super) async fn one_labelled<T>(
        &mut self,
        title: &str,
        labelled: impl IntoIterator<Item = (String, T)>,
    ) -> Flow<T> {
        let (labels, mut values): (_, Vec<T>) = labelled.into_iter().unzip();
        Ok(values.swap_remove(self.one_of(title, labels).await?))
    }

    pub(super) fn show_refusal(&mut self, stop: Stop) {
        if let Stop::Refused(reason) = stop {
            self.show_error(reason);
        }
    }
}

impl Deref for Dialogue {
    type Target = EditorState;
    fn deref(&self) -> &EditorState {
        &self.state
    }
}

impl DerefMut for Dialogue {
    fn deref_mut(&mut self) -> &mut EditorState {
        &mut self.state
    }
}
