//! Picking: a press near an entity, or its name typed. Only references come out. The default editor lights
//! what a press would pick; classic asks Y or N afterwards.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use crate::editor::buffer::{EditBuffer, Reference};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::figure::Figure;
use crate::editor::pointing::{Callback, MOST_CANDIDATES, Picking};
use crate::editor::question::{Keypad, Question, Reply, Rubberband};
use crate::editor::scene::Hit;
use crate::geometry::{Bounds, Line, Point, Shape};
use crate::kernel::constructions::Takes;
use crate::kernel::expr::Expr;
use crate::kernel::{Value, fold, near_name};
use crate::language::parse_expression;

/// What a pick may be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::editor) enum PickFilter {
    Argument(Takes),
    Floating,
    /// Something with a connect point.
    Connectable,
    /// Something with a connect point, or an unbounded line.
    Meetable,
    /// The call of a part that has attributes.
    Instance,
    /// On a second turn, an entity of the first.
    FirstTurn,
}

pub(in crate::editor) const ANYTHING: PickFilter = PickFilter::Argument(Takes::Group);

#[derive(Debug, Clone)]
pub(in crate::editor) struct Picked {
    pub(in crate::editor) reference: Reference,
    /// Where it was pressed on, unless its name was typed.
    pub(in crate::editor) click: Option<Point>,
    /// If only one side of a polygon is meant.
    side: Option<Line>,
}

impl Picked {
    /// What to highlight for it.
    pub(in crate::editor) fn figures(&self, dialogue: &mut Dialogue) -> Vec<Figure> {
        self.side.map_or_else(
            || dialogue.figures(&self.reference.value),
            |side| vec![Figure::Shape(Shape::Line(side))],
        )
    }
}

impl PickFilter {
    pub(in crate::editor) fn accepts(self, reference: &Reference, buffer: &EditBuffer) -> bool {
        let records = buffer.session().records();
        match (self, &reference.value) {
            (Self::Argument(takes), value) => takes.admits(value, records),
            (Self::Floating, value) => buffer.is_floating(value),
            (Self::Connectable | Self::Meetable, Value::Primitive(id)) => {
                records[*id].shape.is_outline()
            }
            (Self::Connectable | Self::Meetable, Value::Point(_))
            | (Self::Meetable, Value::Axis(_)) => true,
            (Self::Connectable | Self::Meetable, _) => {
                buffer.attributes(reference).iter().any(|attribute| self.accepts(attribute, buffer))
            }
            (Self::Instance, _) => !buffer.attributes(reference).is_empty(),
            (Self::FirstTurn, _) => {
                reference.expr.descendants().any(|expr| expr.as_call().is_some())
            }
        }
    }

    pub(in crate::editor) fn picking(self) -> Picking {
        Picking {
            accepts: Callback(Rc::new(move |reference, buffer| self.accepts(reference, buffer))),
            takes_sides: matches!(
                self,
                Self::Argument(Takes::Line | Takes::Path | Takes::Straight | Takes::Locus)
            ),
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Argument(Takes::Line) => "a line with ends",
            Self::Argument(Takes::Path) => "a line or an arc",
            Self::Argument(Takes::Straight) => "a line",
            Self::Argument(Takes::Polygon) => "a rectangle, a polygon, a path or a region",
            Self::Argument(Takes::Curve) => "a curve, a polygon or a circle",
            Self::Argument(Takes::Crossable) => "a curve, a polygon, a line or a circle",
            Self::Argument(Takes::Round) => "a circle or an arc",
            Self::Argument(Takes::Locus) => "a line, a circle or an arc",
            Self::Argument(_) => "an entity",
            Self::Floating => "a line with a floating end",
            Self::Connectable | Self::Meetable => "something with a connect point",
            Self::Instance => "a part with attributes",
            Self::FirstTurn => "an entity of the first turn",
        }
    }
}

pub(in crate::editor) fn question(title: impl Into<String>, wanted: PickFilter) -> Question {
    let question =
        Question::prompt(title, Keypad::Bare, "Press on it, or type its name and Enter.");
    Question { picking: Some(wanted.picking()), ..question.with_rubberband(Rubberband::Pick) }
}

pub(in crate::editor) async fn pick(
    dialogue: &mut Dialogue,
    title: &str,
    wanted: PickFilter,
) -> Flow<Picked> {
    dialogue
        .until_done(question(format!("{title} (pick or name)"), wanted), async |dialogue, reply| {
            identify(dialogue, &reply, wanted).await
        })
        .await
}

/// What a reply to a [`question`] picks.
pub(in crate::editor) async fn identify(
    dialogue: &mut Dialogue,
    reply: &Reply,
    wanted: PickFilter,
) -> Flow<Picked> {
    let Some(click) = reply.press().map(|press| press.point) else {
        let typed = reply.typed().trim();
        let reference = match by_name(&dialogue.buffer, typed, wanted) {
            Err(stop) if !dialogue.is_classic() => {
                by_reference(&mut dialogue.buffer, typed, wanted).ok_or(stop)?
            }
            named => named?,
        };
        return Ok(Picked { reference, click: None, side: None });
    };
    match dialogue.is_classic() {
        true => confirmed(dialogue, click, wanted).await,
        false => lit(dialogue, click, wanted),
    }
}

/// Classic's pick: what is near a press, one at a time, until the user says Yes or presses on it again.
async fn confirmed(dialogue: &mut Dialogue, mut click: Point, wanted: PickFilter) -> Flow<Picked> {
    let mut candidates = near(dialogue, click, wanted)?.into_iter();
    while let Some(reference) = candidates.next() {
        let confirm = Question::yes_or_no(
            format!("Pick {}?", reference.expr),
            "This one. A second press on it says the same.",
            "Try the next one near the press.",
        );
        let highlights = dialogue.figures(&reference.value);
        let confirm = confirm.with_rubberband(Rubberband::Pick);
        match dialogue.ask(confirm.highlighting(highlights, Colour::Selection)).await? {
            Reply::Key('N') => {}
            Reply::Pressed(again) => {
                let others = near(dialogue, again.point, wanted)?;
                if others.iter().any(|other| other.expr == reference.expr) {
                    return Ok(Picked { reference, click: Some(click), side: None });
                }
                (click, candidates) = (again.point, others.into_iter());
            }
            _ => return Ok(Picked { reference, click: Some(click), side: None }),
        }
    }
    Err(refused("Nothing else is near"))
}

/// What was lit for a press. An entry with no name gets one.
fn lit(dialogue: &mut Dialogue, click: Point, wanted: PickFilter) -> Flow<Picked> {
    let Some(mut candidate) = dialogue.candidate(click, &wanted.picking()) else {
        let other = dialogue.candidate(click, &ANYTHING.picking());
        return Err(match other.and_then(|other| other.primitive) {
            Some(id) => refused(format!("{} is not {}", dialogue.buffer.label(id), wanted.noun())),
            None => near(dialogue, click, wanted).err().unwrap_or(Stop::Up),
        });
    };
    if let Some(id) = candidate.primitive.filter(|&id| dialogue.buffer.references(id).is_empty()) {
        dialogue.buffer.refer_to(id)?;
        candidate = dialogue.candidate(click, &wanted.picking()).ok_or(Stop::Up)?;
    }
    Ok(Picked { reference: candidate.reference, click: Some(click), side: candidate.side })
}

/// A typed reference to something inside a loop, a call or a copy, such as `Bolts[2].H`.
fn by_reference(buffer: &mut EditBuffer, typed: &str, wanted: PickFilter) -> Option<Reference> {
    let expr = parse_expression(typed).ok()?;
    let made = buffer.session().records().primitives().len();
    let value = buffer.try_out(&expr, |_, value| value.clone()).ok()?;
    let is_drawn = matches!(value, Value::Primitive(id) if id.index() < made);
    Some(Reference { expr, value })
        .filter(|reference| is_drawn && wanted.accepts(reference, buffer))
}

fn by_name(buffer: &EditBuffer, typed: &str, wanted: PickFilter) -> Flow<Reference> {
    if typed.is_empty() {
        return Err(refused(format!("Press near {}, or type its name", wanted.noun())));
    }
    let (name, attribute) = typed.split_once('.').unzip();
    let name = name.unwrap_or(typed);
    let first_turn = buffer.first_turn(name).filter(|_| wanted == PickFilter::FirstTurn);
    let Some(mut reference) = first_turn.or_else(|| buffer.named(name)) else {
        let known: Vec<String> =
            buffer.visible().iter().map(|reference| reference.expr.to_string()).collect();
        let near = near_name(name, known.iter().map(String::as_str))
            .map(|near| format!("; did you mean {near}?"));
        return Err(refused(format!("Nothing here is called {name}{}", near.unwrap_or_default())));
    };
    if let Some(attribute) = attribute {
        let spelt = fold(&reference.expr.clone().field(attribute).to_string());
        let found = buffer
            .attributes(&reference)
            .into_iter()
            .find(|known| fold(&known.expr.to_string()) == spelt);
        reference = found.ok_or_else(|| refused(format!("Type only the name, {name}")))?;
    }
    if wanted.accepts(&reference, buffer) {
        Ok(reference)
    } else {
        Err(refused(format!("{typed} is not {}", wanted.noun())))
    }
}

/// All that could be meant by a press, nearest first. There is at least one.
fn near(dialogue: &mut Dialogue, click: Point, wanted: PickFilter) -> Flow<Vec<Reference>> {
    dialogue.scene();
    let (buffer, hits) = (&dialogue.buffer, dialogue.scene.hits(click, &dialogue.view));
    let references = |hit: &Hit| match hit {
        Hit::Primitive(id) => buffer.references(*id),
        Hit::Named(reference) => vec![reference.clone()],
    };
    let mut found: Vec<Reference> = Vec::new();
    for reference in hits
        .iter()
        .filter_map(|hit| {
            references(hit).into_iter().find(|reference| wanted.accepts(reference, buffer))
        })
        .take(MOST_CANDIDATES)
    {
        if found.iter().all(|known| known.expr != reference.expr) {
            found.push(reference);
        }
    }
    if !found.is_empty() {
        return Ok(found);
    }
    Err(refused(match hits.first().map(|hit| references(hit).into_iter().next()) {
        Some(Some(Reference { expr, value: Value::Group(_) }))
            if wanted != PickFilter::FirstTurn =>
        {
            format!("That is inside {expr}, which is one group from outside")
        }
        Some(Some(Reference { expr, .. })) => format!("{expr} is not {}", wanted.noun()),
        Some(None) => {
            "Its entry has no name that can be seen from here. Inspect, Until goes to it".into()
        }
        None if dialogue
            .inactive_branch()
            .iter()
            .any(|inactive| inactive.is_near(click, &dialogue.view)) =>
        {
            "That belongs to the other branch".into()
        }
        None => "Nothing is near that press".into(),
    }))
}

/// One or more entities, by picks and fences, until Enter.
pub(in crate::editor) async fn select(
    dialogue: &mut Dialogue,
    title: &str,
) -> Flow<Vec<Reference>> {
    select_until(dialogue, title, |_| false).await
}

/// A closed shape needs no Enter, as the loose lines of an outline do.
pub(super) async fn select_region(dialogue: &mut Dialogue, title: &str) -> Flow<Vec<Reference>> {
    select_until(
        dialogue,
        title,
        |all| matches!(all, [Figure::Shape(shape)] if shape.area().is_some()),
    )
    .await
}

async fn select_until(
    dialogue: &mut Dialogue,
    title: &str,
    is_enough: fn(&[Figure]) -> bool,
) -> Flow<Vec<Reference>> {
    const HELP: &str =
        "Pick entities one by one, or fence them. Picking one again drops it. Enter ends.";
    let mut chosen: Vec<Reference> = Vec::new();
    loop {
        let highlights = dialogue.figures_of(&chosen);
        if is_enough(&highlights) {
            return Ok(chosen);
        }
        let ask = Question {
            help: HELP.into(),
            ..question(format!("{title} ({} so far; Enter ends)", chosen.len()), ANYTHING)
        };
        let ask = ask
            .with_choice(
                if dialogue.is_classic() { "Fence (Tab)" } else { "Fence" },
                "Take all that lies wholly inside a rectangle.",
            )
            .highlighting(highlights, Colour::Selection);
        let finished = dialogue.until_done(ask, async |dialogue, reply| {
            // A press on nothing is the first corner of a fence.
            let corner = reply.press().map(|press| press.point).filter(|&point| {
                !dialogue.is_classic() && dialogue.candidate(point, &ANYTHING.picking()).is_none()
            });
            match reply {
                _ if corner.is_some() || matches!(reply, Reply::Key(_)) => {
                    let mut known: HashSet<_> =
                        chosen.iter().map(|it| it.expr.to_string()).collect();
                    let fenced = fence(dialogue, corner).await?.into_iter();
                    chosen.extend(fenced.filter(|it| known.insert(it.expr.to_string())));
                }
                Reply::Typed(typed) if typed.trim().is_empty() && !chosen.is_empty() => {
                    return Ok(true);
                }
                _ => {
                    let Picked { reference, .. } = identify(dialogue, &reply, ANYTHING).await?;
                    match chosen.iter().position(|known| known.value == reference.value) {
                        Some(known) => drop(chosen.remove(known)),
                        None => chosen.push(reference),
                    }
                }
            }
            Ok(false)
        });
        if finished.await? {
            return Ok(chosen);
        }
    }
}

/// Asks for the members of a new group.
pub(in crate::editor) async fn group(dialogue: &mut Dialogue) -> Flow<Expr> {
    let members = select(dialogue, "Members").await?;
    Ok(Expr::call("group", members.into_iter().map(|member| member.expr)))
}

/// A selection as one expression.
pub(in crate::editor) fn as_group(mut chosen: Vec<Reference>) -> Expr {
    if chosen.len() == 1 {
        chosen.remove(0).expr
    } else {
        Expr::call("group", chosen.into_iter().map(|reference| reference.expr))
    }
}

/// The names of all that lies wholly inside a rectangle. The rectangle itself is not kept.
async fn fence(dialogue: &mut Dialogue, corner: Option<Point>) -> Flow<Vec<Reference>> {
    let corner = match corner {
        Some(corner) => corner,
        None => dialogue.press("One corner of the fence", Rubberband::Pick).await?.point,
    };
    let opposite = dialogue.press("The opposite corner", Rubberband::Box(corner)).await?.point;
    let area = Bounds::between(corner, opposite);
    let is_inside = |extent: Bounds| area.contains(extent.min) && area.contains(extent.max);
    if !dialogue.is_classic() {
        let inside: Vec<_> =
            dialogue.scene().everything().filter(|it| is_inside(it.1)).map(|it| it.0).collect();
        dialogue.buffer.name_makers(&inside)?;
    }
    dialogue.scene();
    // Each name, and whether all that it draws is inside.
    let mut found: Vec<(Reference, bool)> = Vec::new();
    let mut index_of = HashMap::default();
    for (id, extent, _) in
        dialogue.scene.everything().filter(|(_, _, item)| item.is_shown(&dialogue.view))
    {
        let Some(reference) = dialogue.buffer.references(id).into_iter().next() else { continue };
        let index = *index_of.entry(reference.expr.to_string()).or_insert(found.len());
        if index == found.len() {
            found.push((reference, true));
        }
        found[index].1 &= is_inside(extent);
    }
    let inside: Vec<_> =
        found.into_iter().filter_map(|(reference, inside)| inside.then_some(reference)).collect();
    if inside.is_empty() {
        Err(refused("Nothing lies wholly inside the fence"))
    } else {
        Ok(inside)
    }
}
