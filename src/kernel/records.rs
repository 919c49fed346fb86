//! The thesis's linked records (section 5.7), in arenas and linked by typed index.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::ops::Index;
use std::sync::Arc;

use foldhash::HashMap;

use super::groups::{Attribute, Group, GroupId};
use super::program::{Label, Program, Symbol};
use super::style::{LabelId, Layers, Style};
use super::{Datum, EntityName, Fault, Value};
use crate::display::{figure, significant};
use crate::geometry::{Axis, Line, Point, Shape};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PrimitiveId(u32);

impl PrimitiveId {
    /// Later than any that can be made.
    pub(super) const BEYOND: Self = Self(u32::MAX);

    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One more than its index, so that a link that may be absent takes no extra room.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct AffectedId(NonZeroU32);

/// The primitive record.
#[derive(Debug, Clone)]
pub(crate) struct Primitive {
    /// While a line floats, its end here is only the hint.
    pub(crate) shape: Shape,
    pub(crate) style: Style,
    /// Whether its start and its end were connected to something.
    pub(crate) connected: [bool; 2],
    pub(super) origin: Origin,
    /// What fillets and chamfers have left of a line or an arc.
    pub(super) shortened: Option<Box<Shape>>,
    /// The index of the first region that used it up.
    used_by: Option<NonZeroU32>,
    pub(super) freedom: Freedom,
    /// Leads, link by link, to the line that stands for its floating group.
    pub(super) leader: PrimitiveId,
    /// The head of the chain of records in which it is the controlling primitive.
    pub(super) first_affected: Option<AffectedId>,
    /// How many expressions it is nested inside. Only level 0 is in the drawing.
    pub(super) level: u8,
}

/// The entry, and the turns and calls, that made a primitive.
#[derive(Debug, Clone)]
pub(super) struct Origin {
    pub(super) within: Option<Arc<EntityName>>,
    pub(super) label: Label,
    pub(super) copy: u32,
}

/// The thesis's constraint type and constraint value.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Freedom {
    Free,
    Along(Axis),
    Fixed,
}

/// The affected record: one connect.
#[derive(Debug, Clone, Copy)]
pub(super) struct Affected {
    pub(super) controlling: PrimitiveId,
    pub(super) controlling_point: ConnectPoint,
    /// How far along the controlling primitive its point is.
    pub(super) ratio: f64,
    pub(super) affected: PrimitiveId,
    pub(super) affected_point: ConnectPoint,
    /// Both lines floated when they were joined, so there is a second record the other way.
    pub(super) mutual: bool,
    /// Both had a direction, and those did not cross.
    pub(super) is_parallel: bool,
    pub(super) next: Option<AffectedId>,
}

impl Affected {
    pub(super) fn new(controlling: Anchor, affected: Anchor) -> Self {
        Self {
            controlling: controlling.primitive,
            controlling_point: controlling.point,
            ratio: controlling.ratio,
            affected: affected.primitive,
            affected_point: affected.point,
            mutual: false,
            is_parallel: false,
            next: None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ConnectPoint {
    Start,
    Mid,
    End,
    Equation,
}

/// A connect point of a primitive.
#[derive(Debug, Clone, Copy)]
pub(super) struct Anchor {
    pub(super) primitive: PrimitiveId,
    pub(super) point: ConnectPoint,
    pub(super) ratio: f64,
}

impl Anchor {
    pub(super) fn new(primitive: PrimitiveId, point: ConnectPoint) -> Self {
        let ratio = match point {
            ConnectPoint::Start => 0.0,
            ConnectPoint::Mid | ConnectPoint::Equation => 0.5,
            ConnectPoint::End => 1.0,
        };
        Self { primitive, point, ratio }
    }
}

/// All that a replay has made.
#[derive(Debug, Default)]
pub(crate) struct Records {
    pub(super) primitives: Vec<Primitive>,
    pub(super) affected: Vec<Affected>,
    pub(super) groups: Vec<Group>,
    /// The values of the names inside turns, branches and calls that have ended.
    pub(super) kept: Vec<Attribute>,
    /// Each list that has been made of a name's values in a loop, since a later loop may ask for it
    /// on every turn.
    pub(super) columns: HashMap<(GroupId, Symbol), GroupId>,
    /// For the same reason, how far along each long curve its pieces end.
    pub(super) stations: RefCell<BTreeMap<PrimitiveId, Box<[f64]>>>,
    pub(crate) layers: Layers,
    /// In order, each region that was not drawn, and what to use up if one that is drawn is made of it.
    pub(super) made_from: Vec<(PrimitiveId, Box<[PrimitiveId]>)>,
    labels: Vec<Arc<str>>,
    /// Whether anything may be hidden.
    pub(super) has_hidden: bool,
    /// Old states of the primitives below `journalled`, so that a change can be taken back.
    journal: Vec<(PrimitiveId, Primitive)>,
    journalled: usize,
}

/// A state that the records can be taken back to.
#[derive(Debug, Clone, Copy)]
pub(super) struct RecordsCheckpoint {
    pub(super) primitives: usize,
    affected: usize,
    groups: usize,
    kept: usize,
    labels: usize,
    layers: usize,
    journal: usize,
}

impl Primitive {
    pub(crate) fn is_floating(&self) -> bool {
        !matches!(self.freedom, Freedom::Fixed)
    }

    /// The axis that its floating end is held along, if it is.
    pub(crate) fn held_along(&self) -> Option<Axis> {
        if let Freedom::Along(axis) = self.freedom { Some(axis) } else { None }
    }

    /// False for what only served inside an expression.
    pub(crate) fn is_drawn(&self) -> bool {
        self.level == 0
    }

    pub(super) fn is_plotted(&self) -> bool {
        self.is_drawn() && !self.style.is_construction()
    }

    /// Its shape as fillets have left it.
    pub(crate) fn as_drawn(&self) -> Shape {
        self.drawn_shape().clone()
    }

    pub(crate) fn drawn_shape(&self) -> &Shape {
        self.shortened.as_deref().unwrap_or(&self.shape)
    }

    pub(super) fn use_up(&mut self, by: PrimitiveId) {
        self.style.used_up = true;
        self.used_by = NonZeroU32::new(by.0);
    }

    pub(super) fn used_by(&self) -> Option<PrimitiveId> {
        self.used_by.map(|index| PrimitiveId(index.get()))
    }

    pub(crate) fn line(&self) -> Option<Line> {
        if let Shape::Line(line) = self.shape { Some(line) } else { None }
    }

    pub(crate) fn name(&self, program: &Program) -> EntityName {
        let Origin { within, label, copy } = self.origin.clone();
        EntityName { within, own: program[label].clone(), copy }
    }

    /// Where a connect point is, if the shape has it.
    #[inline]
    pub(super) fn at(&self, Anchor { point, ratio, .. }: Anchor) -> Option<Point> {
        match (&self.shape, point) {
            (Shape::Line(line), _) => Some(line.along(ratio)),
            (Shape::Arc(arc), _) => Some(arc.along(ratio)),
            (shape, ConnectPoint::Start) => shape.ends().map(|[start, _]| start),
            (shape, ConnectPoint::End) => shape.ends().map(|[_, end]| end),
            _ => None,
        }
    }
}

impl Index<PrimitiveId> for Records {
    type Output = Primitive;
    fn index(&self, id: PrimitiveId) -> &Primitive {
        &self.primitives[id.index()]
    }
}

impl Records {
    pub(crate) fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    #[inline(always)]
    pub(super) fn add(
        &mut self,
        shape: Shape,
        style: Style,
        origin: Origin,
        level: u8,
    ) -> PrimitiveId {
        let id = PrimitiveId::new(self.primitives.len());
        if id.index() == self.primitives.capacity() {
            self.reserve(id.index().max(64));
        }
        self.primitives.push(Primitive {
            shape,
            style,
            connected: [false; 2],
            origin,
            shortened: None,
            used_by: None,
            freedom: Freedom::Fixed,
            leader: id,
            first_affected: None,
            level,
        });
        id
    }

    /// Makes room for more primitives, but not for millions that may never come.
    pub(super) fn reserve(&mut self, more: usize) {
        const MOST_AHEAD: usize = 1 << 19;
        self.primitives.reserve_exact(more.min(MOST_AHEAD).max(self.primitives.len() / 8));
    }

    /// Keeps the label of a dimension.
    pub(super) fn add_label(&mut self, label: Arc<str>) -> LabelId {
        self.labels.push(label);
        LabelId(NonZeroU32::MIN.saturating_add(self.labels.len() as u32 - 1))
    }

    pub(super) fn label(&self, id: LabelId) -> &Arc<str> {
        &self.labels[id.0.get() as usize - 1]
    }

    /// The only way to change a primitive.
    #[inline]
    pub(super) fn edit(&mut self, id: PrimitiveId) -> &mut Primitive {
        if id.index() < self.journalled {
            self.remember(id);
        }
        &mut self.primitives[id.index()]
    }

    #[cold]
    fn remember(&mut self, id: PrimitiveId) {
        self.journal.push((id, self[id].clone()));
    }

    /// Records that a point of one primitive follows a point of another.
    #[inline]
    pub(super) fn link(&mut self, controlling: Anchor, affected: Anchor) {
        let id = AffectedId(NonZeroU32::MIN.saturating_add(self.affected.len() as u32));
        let mutual = self.floats(controlling) && self.floats(affected);
        let next = self.edit(controlling.primitive).first_affected.replace(id);
        self.affected.push(Affected { mutual, next, ..Affected::new(controlling, affected) });
    }

    /// Whether a connect point has no place yet.
    pub(super) fn floats(&self, anchor: Anchor) -> bool {
        anchor.point != ConnectPoint::Start && self[anchor.primitive].is_floating()
    }

    /// The records in which a primitive is the controlling one, newest first.
    pub(super) fn affected_by(&self, id: PrimitiveId) -> impl Iterator<Item = &Affected> {
        let record =
            |link: Option<AffectedId>| link.map(|id| &self.affected[id.0.get() as usize - 1]);
        std::iter::successors(record(self[id].first_affected), move |last| record(last.next))
    }

    /// From now on changes are journalled, so that they can be taken back.
    pub(super) fn checkpoint(&mut self) -> RecordsCheckpoint {
        self.journalled = self.primitives.len();
        RecordsCheckpoint {
            primitives: self.journalled,
            affected: self.affected.len(),
            groups: self.groups.len(),
            kept: self.kept.len(),
            labels: self.labels.len(),
            layers: self.layers.len(),
            journal: self.journal.len(),
        }
    }

    /// The primitives from before the checkpoint that have changed since.
    pub(super) fn changed_since(
        &self,
        checkpoint: RecordsCheckpoint,
    ) -> impl Iterator<Item = PrimitiveId> {
        self.journal[checkpoint.journal..].iter().map(|&(id, _)| id)
    }

    pub(super) fn take_back(&mut self, checkpoint: RecordsCheckpoint) {
        for (id, old) in self.journal.drain(checkpoint.journal..).rev() {
            self.primitives[id.index()] = old;
        }
        self.primitives.truncate(checkpoint.primitives);
        self.affected.truncate(checkpoint.affected);
        if self.groups.len() > checkpoint.groups {
            self.groups.truncate(checkpoint.groups);
            self.columns.retain(|_, list| list.index() < checkpoint.groups);
        }
        self.stations.get_mut().split_off(&PrimitiveId::new(checkpoint.primitives));
        self.kept.truncate(checkpoint.kept);
        self.labels.truncate(checkpoint.labels);
        self.layers.truncate(checkpoint.layers);
        while self.made_from.pop_if(|(id, _)| id.index() >= checkpoint.primitives).is_some() {}
        self.journalled = checkpoint.primitives;
    }

    /// Refuses any use of a line that is still floating.
    #[inline]
    pub(super) fn fixed(&self, id: PrimitiveId, program: &Program) -> Result<&Primitive, Fault> {
        let primitive = &self[id];
        if primitive.is_floating() {
            Err(still_floating(primitive, program))
        } else {
            Ok(primitive)
        }
    }

    /// A value as users see it outside the drawing.
    pub(crate) fn datum(&self, value: &Value) -> Datum {
        match value {
            Value::Number(number) => Datum::Number(*number + 0.0),
            Value::Boolean(truth) => Datum::Boolean(*truth),
            Value::Text(text) => Datum::Text(text.to_string()),
            Value::Point(point) => Datum::Point(*point),
            Value::Word(word) => Datum::Text(word.spelling().into()),
            Value::Axis(axis) => Datum::Entity(format!(
                "unbounded line through {} at {} degrees",
                axis.origin,
                figure(axis.direction.angle())
            )),
            Value::Primitive(id) => Datum::Entity(match &self[*id].shape {
                Shape::Circle(circle) => {
                    format!("circle about {} of radius {}", circle.center, figure(circle.radius))
                }
                shape => match shape.ends() {
                    Some([start, end]) => format!("{} from {start} to {end}", shape.noun()),
                    None => shape.noun().into(),
                },
            }),
            Value::Group(_) => Datum::Entity("group".into()),
            Value::List(id) => {
                Datum::List(self.items(*id).iter().map(|it| self.datum(it)).collect())
            }
        }
    }

    /// A value as a message shows it.
    pub(super) fn brief(&self, value: &Value) -> String {
        match value {
            Value::Text(text) => format!("{:?}", text.chars().take(40).collect::<String>()),
            Value::Number(number) => significant(*number),
            Value::List(id) => format!("a list of {}", self.items(*id).len()),
            _ => self.datum(value).to_string(),
        }
    }

    /// What sort of thing a value is, with its article.
    pub(crate) fn noun(&self, value: &Value) -> String {
        match value {
            Value::Axis(_) => "an unbounded line".into(),
            Value::Group(_) => "a group".into(),
            Value::Word(word) => format!("the word {}", word.spelling()),
            Value::Primitive(id) => match self[*id].shape.noun() {
                "arc" => "an arc".into(),
                noun => format!("a {noun}"),
            },
            other => other.kind().to_string(),
        }
    }
}

#[cold]
fn still_floating(line: &Primitive, program: &Program) -> Fault {
    let name = line.name(program);
    Fault::new(format_args!("{name} is still floating")).with_help(format_args!(
        "until its end is fixed, only {name}.start can be used, or its .mid or .end in a `connect`"
    ))
}
