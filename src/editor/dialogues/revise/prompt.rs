//! The default editor's one question at each stop: Enter keeps, and a press or typing changes.

use super::{Answer, Purpose, Reviser, Site};
use crate::editor::buffer::{EditBuffer, Probe};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, refused};
use crate::editor::dialogues::ask::pick::{self, ANYTHING, PickFilter};
use crate::editor::dialogues::ask::typed::{self, Typed};
use crate::editor::dialogues::ask::{self, declare, place};
use crate::editor::dialogues::preview;
use crate::editor::figure::Figure;
use crate::editor::formula::{plain_number, plain_point};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::geometry::{Point, Shape};
use crate::kernel::constructions::Takes;
use crate::kernel::expr::{Expr, Form, Operator};
use crate::kernel::{Datum, Kind, Name, uses};
use crate::language::parse_expression;

const TURN_HELP: &str = "Enter keeps it the same on every turn. What you take from the first turn means the turn before. +10, *0.8 or /2 changes a number by that much on each turn, and @dx,dy or a free press a point.";
const CHANGE_HELP: &str = "Enter keeps it. Type another, or press End to edit it.";

impl Reviser {
    pub(super) async fn prompt(
        &mut self,
        dialogue: &mut Dialogue,
        expr: &Expr,
        site: Site<'_>,
        probe: Option<Probe>,
    ) -> Flow<Answer> {
        let step = self.offered_step(expr, site);
        let offer = step.as_ref().map_or_else(|| expr.to_string(), |step| format!("@{step}"));
        let as_offered = || step.clone().map_or(Answer::Keep, |it| Answer::Step(Operator::Add, it));
        if self.keeps_the_rest {
            return Ok(as_offered());
        }
        let is_turn = self.purpose == Purpose::SecondTurn;
        let title = self.title(site);
        let (datum, figures) = probe.clone().map(|it| (it.datum, it.figures)).unzip();
        let (kind, figures) = (probe.map(|probe| probe.kind), figures.unwrap_or_default());
        let (wanted, may_step) = (like(&figures), is_turn && !site.is_next);
        let from =
            if let (Some(Datum::Point(at)), true) = (datum, may_step) { Some(at) } else { None };
        let question = match kind {
            // A shift is no place to press on.
            Some(Kind::Point) if site.role == "shift" => {
                Question::prompt(&title, Keypad::Short, "")
            }
            Some(Kind::Point) if let Some(from) = from => {
                preview::shift_question(&title, from, &[])
            }
            Some(Kind::Point) => place::question(&title, Rubberband::Place),
            Some(Kind::Entity) => pick::question(title.clone(), wanted),
            _ => Question::prompt(&title, Keypad::Formula, ""),
        };
        let mut question = Question {
            help: if is_turn { TURN_HELP } else { CHANGE_HELP }.into(),
            choices: Vec::new(),
            asks_number: kind == Some(Kind::Number),
            ..question.with_default_answer(&offer).highlighting(figures, Colour::Chosen)
        };
        question = question.with_choice("Keep", "It stays as it is.");
        question = question.with_choice("Rest", "As Enter, for this and all the rest.");
        if matches!(kind, Some(Kind::Number | Kind::Boolean)) {
            question =
                question.with_choice("C&alculator", "A formula with measures of what you pick.");
        }
        dialogue
            .until_done(question, async |dialogue, reply| {
                let text = reply.typed().trim();
                let new = match (&reply, kind) {
                    (Reply::Key('K'), _) => return Ok(Answer::Keep),
                    (Reply::Key('R'), _) => {
                        self.keeps_the_rest = true;
                        return Ok(as_offered());
                    }
                    (Reply::Key(_), Some(kind)) => ask::of_kind(dialogue, &title, kind).await?,
                    (Reply::Typed(_), _) if text.is_empty() || text == offer => {
                        return Ok(as_offered());
                    }
                    (_, Some(Kind::Point)) => return point(dialogue, &reply, from).await,
                    (_, Some(Kind::Number)) => return number(dialogue, text, may_step).await,
                    (_, Some(Kind::Entity)) if is_turn || reply.press().is_some() => {
                        let picked = pick::identify(dialogue, &reply, wanted).await?.reference.expr;
                        if is_turn && !belongs_to_loop(&dialogue.buffer, &picked) {
                            return Err(refused(format!(
                                "{picked} is not of this loop; pick {expr} again, or from either turn"
                            )));
                        }
                        picked
                    }
                    _ => self.formula(dialogue, text).await?,
                };
                Ok(if new == *expr { Answer::Keep } else { Answer::Replace(new) })
            })
            .await
    }

    /// So a rectangle whose first corner steps along keeps its size.
    pub(super) fn offered_step(&self, expr: &Expr, site: Site<'_>) -> Option<Expr> {
        let is_position = site.is_whole && !site.is_next && site.role != "shift";
        self.step.clone().filter(|_| is_position && plain_point(expr).is_some())
    }

    /// It may speak of the names inside the entry, as the condition of a loop does, so it is tried only
    /// with the whole entry.
    async fn formula(&self, dialogue: &mut Dialogue, text: &str) -> Flow<Expr> {
        let mut formula = parse_expression(text)?;
        dialogue.buffer.look_back(&mut formula);
        let own: Vec<Name> =
            dialogue.buffer.next_entry().into_iter().flat_map(uses::names_given).cloned().collect();
        for name in uses::names_in(&formula) {
            if !own.iter().any(|own| own.is(&name.text)) {
                declare::declare_new(dialogue, &Expr::name(&name.text), Kind::Number).await?;
            }
        }
        Ok(formula)
    }
}

/// What can take the place of an entity.
fn like(figures: &[Figure]) -> PickFilter {
    match figures {
        [Figure::Axis(_) | Figure::Shape(Shape::Line(_) | Shape::Circle(_) | Shape::Arc(_))] => {
            PickFilter::Argument(Takes::Locus)
        }
        _ => ANYTHING,
    }
}

/// Whether the open loop made it, on this turn or the one before, or refers to it (LIKE, section 5.4).
fn belongs_to_loop(buffer: &EditBuffer, picked: &Expr) -> bool {
    let known = buffer.enclosing().into_iter();
    let known: Vec<_> =
        known.flat_map(|it| uses::names_given(it).chain(uses::free_names(it))).collect();
    uses::names_in(picked).iter().all(|name| known.iter().any(|known| known.is(&name.text)))
}

async fn number(dialogue: &mut Dialogue, text: &str, may_step: bool) -> Flow<Answer> {
    let mut steps = [Operator::Add, Operator::Multiply, Operator::Divide].into_iter();
    Ok(match steps.find_map(|step| Some((step, text.strip_prefix(step.symbol())?))) {
        Some((step, by)) if may_step => step_by(step, typed::number(dialogue, by, None).await?),
        _ => Answer::Replace(typed::number(dialogue, text, None).await?),
    })
}

/// With `from`, where the point was on the first turn, it can be given as a step from there.
async fn point(dialogue: &mut Dialogue, reply: &Reply, from: Option<Point>) -> Flow<Answer> {
    let pressed = reply.press().and(dialogue.snap()).zip(from);
    let shift = pressed.and_then(|(snap, from)| preview::plain_shift(&snap, from, &dialogue.view));
    let step = match (reply, shift, from) {
        (_, Some(shift), _) => Expr::at(shift),
        (Reply::Typed(text), _, Some(at)) => match place::read(dialogue, text).await? {
            Typed::Point(point) => return Ok(Answer::Replace(point)),
            relative => {
                let from = place::given_at(dialogue, at);
                place::shift(dialogue, relative, Some(&from))?
            }
        },
        _ => return Ok(Answer::Replace(place::given(dialogue, reply).await?.expr)),
    };
    Ok(step_by(Operator::Add, step))
}

/// A step that changes nothing is none.
fn step_by(operator: Operator, by: Expr) -> Answer {
    let neutral = if operator == Operator::Add { 0.0 } else { 1.0 };
    if plain_number(&by) == Some(neutral) || plain_point(&by) == Some(Point::ORIGIN) {
        return Answer::Keep;
    }
    Answer::Step(operator, by)
}

/// Whether a reference inside it may be worth a stop of its own. That in `L1.end` is not.
pub(super) fn has_inner_stops(expr: &Expr) -> bool {
    expr.descendants().any(|inner| matches!(inner.form, Form::Call(..)) && !inner.is_previous())
}
