//! The Line tool: a chain of lines, each from the end of the last.

use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::place::{self, Located};
use crate::editor::dialogues::ask::typed::Typed;
use crate::editor::dialogues::entries;
use crate::editor::formula::negated;
use crate::editor::pointing::{ConnectPoint, Place, PointSource, Snap, Snapping, heading};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::editor::view::{EXACT_PIXELS, round_to};
use crate::geometry::{Axis, Vec2};
use crate::kernel::entry::{Content, Direction, Extent, LineEntry, Styling};
use crate::kernel::expr::{Expr, Form};

/// How a line leaves its start.
type Course = (Option<Direction<Expr>>, Extent<Expr>);

#[derive(Default)]
struct LineChain {
    /// The first point, and then the end of each line.
    points: Vec<Located>,
    /// The name of the first line.
    first: String,
    /// The direction chosen for the next line.
    lock: Option<Vec2>,
    style: Vec<Styling>,
}

enum Progress {
    GoesOn,
    Ended,
}

/// Each line is an action of its own, so Esc keeps those that are drawn.
pub(in crate::editor::dialogues) async fn lines(
    dialogue: &mut Dialogue,
    style: &[Styling],
) -> Flow<()> {
    let mut chain = LineChain { style: style.into(), ..LineChain::default() };
    loop {
        let question = chain.question();
        let step = dialogue
            .until_done(question, async |dialogue, reply| chain.take(dialogue, reply).await);
        if let Progress::Ended = step.await? {
            return Ok(());
        }
    }
}

/// One line, for a tool that is built on it. It gives the line's name and its end.
pub(super) async fn single(
    dialogue: &mut Dialogue,
    start: Located,
    title: &str,
) -> Flow<(String, Located)> {
    let question =
        place::question(title, Rubberband::Line(start.at)).with_snapping(Snapping::LineEnd);
    let mut chain = LineChain { points: vec![start.clone()], ..LineChain::default() };
    dialogue
        .until_done(question, async |dialogue, reply| {
            let course = chain.course(dialogue, &start, &reply).await?;
            let name = chain.add(dialogue, course)?;
            let end = place::locate(dialogue, Expr::name(&name).field("end"))?;
            start.at.direction_to(end.at).map_err(|_| refused("That is where it starts"))?;
            Ok((name, end))
        })
        .await
}

impl LineChain {
    fn question(&self) -> Question {
        let noun = if self.style.is_empty() { "Line" } else { "Construction line" };
        let Some(last) = self.points.last() else {
            let question = place::question(&format!("{noun} from"), Rubberband::Place);
            return match self.style.is_empty() {
                true => question
                    .with_choice("Cons&truction", "Lines that are seen here and never plotted."),
                false => question,
            };
        };
        let rubberband = self.lock.map_or(Rubberband::Line(last.at), |lock| {
            Rubberband::Directed(Axis::new(last.at, lock))
        });
        let mut question = place::question(&format!("{noun} to (or Enter)"), rubberband)
            .with_snapping(Snapping::LineEnd)
            .with_choice("Floating", "Leave this end open, to be fixed by a float connect.")
            .with_choice("Horizo&ntal", "Hold this line horizontal, wherever the stylus is.")
            .with_choice("Ve&rtical", "Hold this line vertical.");
        question.help += " Enter ends, and Backspace takes back a line.";
        question.takes_back = true;
        if self.can_close() {
            question.with_choice("Clos&e", "End at the first point.")
        } else {
            question
        }
    }

    fn can_close(&self) -> bool {
        self.points.len() > 2
    }

    async fn take(&mut self, dialogue: &mut Dialogue, reply: Reply) -> Flow<Progress> {
        if matches!(&reply, Reply::Typed(text) if text.trim().is_empty()) {
            return Ok(Progress::Ended);
        }
        let Some(start) = self.points.last().cloned() else {
            match reply {
                Reply::Key('T') => self.style.push(Styling::Construction),
                _ => self.points.push(place::given(dialogue, &reply).await?),
            }
            return Ok(Progress::GoesOn);
        };
        let course = match &reply {
            Reply::TakeBack => return Ok(self.take_back(dialogue)),
            Reply::Key(key @ ('N' | 'R')) => {
                let lock = Some(if *key == 'N' { Vec2::RIGHT } else { Vec2::UP });
                self.lock = lock.filter(|_| lock != self.lock);
                return Ok(Progress::GoesOn);
            }
            Reply::Key('E') => return self.close(dialogue),
            Reply::Key('F') => return self.float(dialogue, &start).await,
            Reply::Typed(text) if text.trim().eq_ignore_ascii_case("floating") => {
                return self.float(dialogue, &start).await;
            }
            Reply::Pressed(_) => match dialogue.snap().ok_or(Stop::Up)? {
                Snap { at, .. } if at == start.at => {
                    return Err(refused("The line starts there; Enter ends it"));
                }
                Snap { at, place: Place::At(_), .. }
                    if at == self.points[0].at && self.can_close() =>
                {
                    return self.close(dialogue);
                }
                ref snap if let Some(end) = floating_end(snap) => {
                    return self.join(dialogue, &start, snap, end);
                }
                _ => self.course(dialogue, &start, &reply).await?,
            },
            _ => self.course(dialogue, &start, &reply).await?,
        };
        let name = self.add(dialogue, course)?;
        self.points.push(place::locate(dialogue, Expr::name(&name).field("end"))?);
        self.lock = None;
        dialogue.buffer.commit();
        Ok(Progress::GoesOn)
    }

    async fn course(
        &self,
        dialogue: &mut Dialogue,
        start: &Located,
        reply: &Reply,
    ) -> Flow<Course> {
        match (reply, dialogue.snap()) {
            (Reply::Typed(text), _) => self.typed_course(dialogue, start, text).await,
            (Reply::Pressed(_), Some(snap)) => pressed_course(dialogue, start, &snap),
            _ => Ok((None, Extent::To(place::given(dialogue, reply).await?.expr))),
        }
    }

    fn add(&mut self, dialogue: &mut Dialogue, (direction, extent): Course) -> Flow<String> {
        let (name, from) =
            (dialogue.buffer.fresh("L"), self.points.last().ok_or(Stop::Up)?.expr.clone());
        let line = Content::Line(Box::new(LineEntry { from, direction, extent }));
        entries::add(dialogue, "L", line, &self.style)?;
        if self.points.len() == 1 {
            self.first.clone_from(&name);
        }
        Ok(name)
    }

    fn close(&mut self, dialogue: &mut Dialogue) -> Flow<Progress> {
        self.add(dialogue, (None, Extent::To(Expr::name(&self.first).field("start"))))?;
        Ok(Progress::Ended)
    }

    fn take_back(&mut self, dialogue: &mut Dialogue) -> Progress {
        self.points.pop();
        self.lock = None;
        if let Some(last) = self.points.last() {
            dialogue.buffer.undo();
            // The first line may have brought the name or the parameter that its start needs.
            if place::locate(dialogue, last.expr.clone()).is_err() {
                self.points.clear();
            }
        }
        Progress::GoesOn
    }

    /// Nothing can start from a floating end, so the chain ends there.
    async fn float(&mut self, dialogue: &mut Dialogue, start: &Located) -> Flow<Progress> {
        const HELP: &str = "Press where the open end should be shown. Held horizontal or vertical, only its length is open. On another floating end, the two are joined.";
        let question = Question::prompt("Floating end, shown at", Keypad::Bare, HELP)
            .with_rubberband(dialogue.question.rubberband.ok_or(Stop::Up)?)
            .with_snapping(Snapping::LineEnd);
        let snap =
            dialogue.until_done(question, async |dialogue, reply| match reply.typed().trim() {
                "" => Ok(dialogue.snap().filter(|snap| snap.at != start.at)),
                _ => Err(refused("Press the stylus, or Enter alone")),
            });
        let course = match snap.await? {
            Some(ref snap) if let Some(end) = floating_end(snap) => {
                return self.join(dialogue, start, snap, end);
            }
            Some(snap) => floating_course(dialogue, start, &snap),
            None => (self.lock.map(direction), Extent::Floating(None)),
        };
        self.add(dialogue, course).map(|_| Progress::Ended)
    }

    /// A line that ends on a floating end floats too, and the two are connected.
    fn join(
        &mut self,
        dialogue: &mut Dialogue,
        start: &Located,
        snap: &Snap,
        end: &ConnectPoint,
    ) -> Flow<Progress> {
        let to = dialogue.buffer.referring(|name| end.source.expr(name))?;
        let course = floating_course(dialogue, start, snap);
        let name = self.add(dialogue, course)?;
        entries::connect(dialogue, Expr::name(&name), to)?;
        Ok(Progress::Ended)
    }

    async fn typed_course(
        &self,
        dialogue: &mut Dialogue,
        start: &Located,
        text: &str,
    ) -> Flow<Course> {
        let (length, angle) = match place::read(dialogue, text).await? {
            Typed::Point(point) => return Ok((self.lock.map(direction), Extent::To(point))),
            Typed::Shift(shift) => return Ok((None, Extent::By(shift))),
            Typed::Polar { length, angle } => (length, angle),
            Typed::Length(length) => (length, place::pointed_angle(dialogue, start)?),
        };
        Ok(match angle.form {
            Form::Number(0.0) => (Some(Direction::Horizontal), Extent::By(length)),
            Form::Number(90.0) => (Some(Direction::Vertical), Extent::By(length)),
            Form::Number(180.0) => (Some(Direction::Horizontal), Extent::By(negated(length))),
            Form::Number(270.0) => (Some(Direction::Vertical), Extent::By(negated(length))),
            _ => (Some(Direction::Polar(Box::new(angle))), Extent::By(length)),
        })
    }
}

fn floating_end(snap: &Snap) -> Option<&ConnectPoint> {
    match &snap.place {
        Place::At(point) | Place::Aligned([Some(point), _] | [_, Some(point)]) => {
            Some(point).filter(|point| matches!(point.source, PointSource::FloatingEnd(_)))
        }
        _ => None,
    }
}

fn direction(unit: Vec2) -> Direction<Expr> {
    if unit == Vec2::RIGHT { Direction::Horizontal } else { Direction::Vertical }
}

fn floating_course(dialogue: &Dialogue, start: &Located, snap: &Snap) -> Course {
    let shift = snap.at - start.at;
    let is_free = dialogue.aim.is_some_and(|aim| aim.is_free);
    let unit = snap.axis.map(|axis| axis.direction).or(heading(shift).filter(|_| !is_free));
    let hint = match unit {
        Some(unit) => Expr::number(dialogue.rounded(unit.dot(shift))),
        None => dialogue.rounded_shift(shift),
    };
    (unit.map(direction), Extent::Floating(Some(hint)))
}

fn pressed_course(dialogue: &mut Dialogue, start: &Located, snap: &Snap) -> Flow<Course> {
    let precision = dialogue.view.pixel() * EXACT_PIXELS;
    Ok(dialogue.buffer.referring(|name| {
        let Some(axis) = snap.axis else { return (None, Extent::To(snap.expr(name))) };
        let extent = match &snap.place {
            Place::Aligned([Some(point), _] | [_, Some(point)]) => {
                Extent::To(point.source.expr(name))
            }
            Place::Meets(edge, _) if edge.is_straight() => Extent::Meets(edge.owner.expr(name)),
            Place::Meets(edge, which) => {
                let own =
                    Expr::call("axis", [start.expr.clone(), Expr::number(axis.direction.angle())]);
                Extent::To(PointSource::intersection([own, edge.owner.expr(name)], *which))
            }
            _ => Extent::By(Expr::number(round_to(axis.station(snap.at), precision))),
        };
        (Some(direction(axis.direction)), extent)
    })?)
}
