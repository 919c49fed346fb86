//! A construction's view of its arguments.

use std::borrow::Cow;
use std::cell::Cell;
use std::sync::Arc;

use super::Made;
use crate::display::significant;
use crate::geometry::region::Precision;
use crate::geometry::{
    self, Axis, Circle, Line, Locus, NoSolution, Point, Shape, Side, Which, Work,
};
use crate::kernel::groups::{GroupId, Inside, Members};
use crate::kernel::limits::LIST_ITEMS;
use crate::kernel::style::Style;
use crate::kernel::{Fault, Primitive, PrimitiveId, Program, Records, Value, Word};

/// The values given to a construction, read by position.
pub(in crate::kernel) struct Arguments<'a> {
    pub(super) values: &'a [Value],
    pub(super) records: &'a Records,
    pub(super) program: &'a Program,
    /// How many more entities the drawing may have.
    pub(super) room: u64,
    /// How many more operations the replay may take, and how many this construction has.
    allowance: u64,
    spent: Cell<u64>,
    /// Whether it asked for a line that is still floating, which no values could fix.
    met_floating: Cell<bool>,
}

/// How one of the things in a group came to be there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Membership {
    Named,
    /// It is among all that a block drew.
    Drawn,
    /// It is among all that a block drew, and is hidden only as that whole block is.
    HiddenWithAll,
    /// The block that drew it has itself made it into a region.
    UsedWithin,
}

impl Membership {
    /// Whether it counts in a measure of the group. A block's construction entities only help to draw it.
    /// What was used up from outside still stands for what the block drew.
    pub(super) fn counts(self, style: Style) -> bool {
        match self {
            Self::Named => true,
            Self::UsedWithin => false,
            Self::Drawn => style.construction != Some(true) && !style.is_hidden(),
            Self::HiddenWithAll => style.construction != Some(true),
        }
    }
}

/// The entities that a region is made from.
pub(super) type Sources = Vec<PrimitiveId>;

/// The operations that any construction counts as.
const WORK: u64 = 8;

impl<'a> Arguments<'a> {
    pub(in crate::kernel) fn new(
        values: &'a [Value],
        records: &'a Records,
        program: &'a Program,
        room: u64,
        allowance: u64,
    ) -> Self {
        Self {
            values,
            records,
            program,
            room,
            allowance,
            spent: Cell::new(WORK),
            met_floating: Cell::new(false),
        }
    }

    pub(in crate::kernel) fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Counts work that grows with a group. The replay words the refusal.
    pub(super) fn spend(&self, operations: usize) -> Result<(), Fault> {
        self.spent.set(self.spent.get().saturating_add(operations as u64));
        if self.spent.get() > self.allowance {
            Err(Fault::new("it takes too many steps"))
        } else {
            Ok(())
        }
    }

    /// How many more operations it may take.
    pub(super) fn allowance(&self) -> u64 {
        self.allowance.saturating_sub(self.spent.get())
    }

    /// Runs `make` on other values, as a part of this construction.
    pub(super) fn with_values<T>(
        &self,
        values: &[Value],
        make: impl FnOnce(&Arguments<'_>) -> T,
    ) -> T {
        let (spent, met_floating) = (self.spent.clone(), self.met_floating.clone());
        let other = Arguments { values, spent, met_floating, ..*self };
        let made = make(&other);
        self.spent.set(other.spent.get());
        self.met_floating.set(other.met_floating.get());
        made
    }

    /// The values with the items of each list, and of the lists in that, in its place.
    pub(super) fn spread(&self) -> Result<Vec<Value>, Fault> {
        let (mut items, mut open) = (Vec::new(), vec![self.values.iter()]);
        while let Some(values) = open.last_mut() {
            self.spend(2)?;
            match values.next() {
                None => drop(open.pop()),
                Some(Value::List(id)) => open.push(self.records.items(*id).iter()),
                Some(item) if items.len() < LIST_ITEMS as usize => items.push(item.clone()),
                Some(_) => {
                    let cause = format!("the lists have more than the limit of {LIST_ITEMS} items");
                    return Err(Fault::new(cause));
                }
            }
        }
        Ok(items)
    }

    pub(super) fn met_floating(&self) -> bool {
        self.met_floating.get()
    }

    fn fixed(&self, id: PrimitiveId) -> Result<&'a Primitive, Fault> {
        self.records.fixed(id, self.program).inspect_err(|_| self.met_floating.set(true))
    }

    /// The table has already matched each argument's type, so this is for a row that misreads its own.
    #[cold]
    pub(super) fn misread(&self, index: usize) -> Fault {
        Fault::new(format_args!("argument {} is of the wrong type", index + 1))
    }

    pub(super) fn number(&self, index: usize) -> Result<f64, Fault> {
        if let Some(Value::Number(number)) = self.values.get(index) {
            Ok(*number)
        } else {
            Err(self.misread(index))
        }
    }

    pub(super) fn number_or(&self, index: usize, default: f64) -> f64 {
        if let Some(Value::Number(number)) = self.values.get(index) { *number } else { default }
    }

    pub(super) fn positive(&self, index: usize, what: &str) -> Result<f64, Fault> {
        match self.number(index)? {
            number if number > 0.0 => Ok(number),
            number => Err(Fault::new(format_args!(
                "the {what} must be positive, not {}",
                significant(number)
            ))),
        }
    }

    pub(super) fn point(&self, index: usize) -> Result<Point, Fault> {
        if let Some(Value::Point(point)) = self.values.get(index) {
            Ok(*point)
        } else {
            Err(self.misread(index))
        }
    }

    pub(super) fn points(&self) -> Result<Vec<Point>, Fault> {
        (0..self.values.len()).map(|index| self.point(index)).collect()
    }

    pub(super) fn side(&self, index: usize) -> Result<Side, Fault> {
        self.word(index).and_then(Word::side).ok_or_else(|| self.misread(index))
    }

    pub(super) fn which(&self, index: usize) -> Which {
        self.word(index).and_then(Word::which).unwrap_or_default()
    }

    pub(super) fn word(&self, index: usize) -> Option<Word> {
        if let Some(Value::Word(word)) = self.values.get(index) { Some(*word) } else { None }
    }

    pub(super) fn primitive(&self, index: usize) -> Result<(PrimitiveId, &'a Primitive), Fault> {
        let Some(&Value::Primitive(id)) = self.values.get(index) else {
            return Err(self.misread(index));
        };
        Ok((id, self.fixed(id)?))
    }

    pub(super) fn line(&self, index: usize) -> Result<Line, Fault> {
        self.primitive(index)?.1.line().ok_or_else(|| self.misread(index))
    }

    pub(super) fn locus(&self, index: usize) -> Result<Locus, Fault> {
        if let Some(Value::Axis(axis)) = self.values.get(index) {
            return Ok(Locus::Straight(**axis));
        }
        self.primitive(index)?
            .1
            .shape
            .locus()
            .ok_or_else(|| self.misread(index))?
            .map_err(Fault::from)
    }

    pub(super) fn axis(&self, index: usize) -> Result<Axis, Fault> {
        if let Locus::Straight(axis) = self.locus(index)? {
            Ok(axis)
        } else {
            Err(self.misread(index))
        }
    }

    pub(super) fn circle(&self, index: usize) -> Result<Circle, Fault> {
        if let Locus::Round(circle) = self.locus(index)? {
            Ok(circle)
        } else {
            Err(self.misread(index))
        }
    }

    /// Shows `take` all that the first argument holds, through groups inside groups, in order.
    pub(super) fn leaves(
        &self,
        take: impl FnMut(Value, Membership) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.leaves_of(&self.values[0], take)
    }

    fn leaves_of(
        &self,
        whole: &Value,
        mut take: impl FnMut(Value, Membership) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let records = self.records;
        let mut most = (records.primitives().len() as u64).saturating_add(self.room);
        let mut current = (whole.clone(), records.places(whole), self.least_hidden(whole));
        let mut outer = Vec::new();
        self.spend(current.1.len())?;
        loop {
            let (group, places, least_hidden) = &mut current;
            let is_made =
                group.group().is_some_and(|id| matches!(records[id].members, Members::Made { .. }));
            match records.next_member(group, places) {
                None => match outer.pop() {
                    Some(around) => current = around,
                    None => return Ok(()),
                },
                Some(inner @ (Value::Group(_) | Value::List(_))) => {
                    let places = records.places(&inner);
                    self.spend(2 + places.len())?;
                    let least_hidden = self.least_hidden(&inner);
                    outer.push(std::mem::replace(&mut current, (inner, places, least_hidden)));
                }
                Some(leaf) => {
                    let (hidden, user) = match leaf {
                        Value::Primitive(id) => {
                            (self.fixed(id)?.style.hidden, records[id].used_by())
                        }
                        Value::Point(_) | Value::Axis(_) => (0, None),
                        _ => {
                            return Err(Fault::new(format_args!(
                                "{} is no entity",
                                records.brief(&leaf)
                            )));
                        }
                    };
                    let membership = match hidden {
                        _ if hidden > *least_hidden => Membership::Drawn,
                        _ if !is_made => Membership::Named,
                        _ if user.is_some_and(|user| user.index() < places.end as usize) => {
                            Membership::UsedWithin
                        }
                        0 => Membership::Drawn,
                        _ => Membership::HiddenWithAll,
                    };
                    let too_many = || Fault::new("the group holds more than the limit on entities");
                    most = most.checked_sub(1).ok_or_else(too_many)?;
                    take(leaf, membership)?;
                }
            }
        }
    }

    /// How many times `hidden` is said of all that a block or a copy drew. What is hidden more often
    /// than that was hidden inside it.
    fn least_hidden(&self, group: &Value) -> u8 {
        let records = self.records;
        let is_one_thing =
            |id: GroupId| !matches!(records[id].inside, Inside::Members(_) | Inside::List(_));
        if !(records.has_hidden && group.group().is_some_and(is_one_thing)) {
            return u8::MAX;
        }
        let members = records.members(group).0.into_iter();
        let hidden =
            |it| if let Value::Primitive(id) = it { Some(records[id].style.hidden) } else { None };
        members.filter_map(hidden).min().unwrap_or(u8::MAX)
    }

    /// The lines, circles and curves of the first argument, as drawn. Construction entities count only
    /// where they are named, since a block's only help to draw it.
    pub(super) fn outline(&self) -> Result<Vec<Cow<'a, Shape>>, Fault> {
        let mut shapes = Vec::new();
        self.leaves(|leaf, membership| {
            let Value::Primitive(id) = leaf else { return Ok(()) };
            let primitive = &self.records[id];
            if membership.counts(primitive.style) && primitive.shape.is_outline() {
                // A curve is measured by some hundreds of chords a piece.
                let each = if let Shape::Curve(_) = primitive.shape { 400 } else { 16 };
                self.spend(each * primitive.shape.weight())?;
                shapes.push(Cow::Borrowed(primitive.drawn_shape()));
            }
            Ok(())
        })?;
        Ok(shapes)
    }

    /// The members of an argument whose shapes are `wanted`. Those drawn as construction are passed
    /// over, unless all are, and so are those that a block among them has made into something else.
    pub(super) fn members(
        &self,
        index: usize,
        wanted: impl Fn(&Shape) -> bool,
    ) -> Result<Sources, Fault> {
        let (mut plotted, mut construction, mut unwanted) = (Vec::new(), Vec::new(), None);
        self.leaves_of(&self.values[index], |leaf, membership| {
            match leaf {
                Value::Primitive(id) if wanted(&self.records[id].shape) => {
                    let style = Style { used_up: false, ..self.records[id].style };
                    match membership {
                        Membership::UsedWithin => {}
                        _ if style.is_construction() => construction.push(id),
                        _ => plotted.push(id),
                    }
                }
                other => unwanted = Some(other),
            }
            Ok(())
        })?;
        let members = if plotted.is_empty() { construction } else { plotted };
        self.spend(4 * members.len())?;
        match unwanted.filter(|_| members.is_empty()) {
            Some(other) => {
                Err(Fault::new(format_args!("{} has no outline", self.records.noun(&other))))
            }
            None => Ok(members),
        }
    }

    /// As [`Self::members`], but lettering or hatching that is named alone counts by its strokes.
    pub(super) fn members_or_strokes(
        &self,
        index: usize,
        wanted: impl Fn(&Shape) -> bool,
    ) -> Result<Sources, Fault> {
        let is_alone = matches!(self.values[index], Value::Primitive(_));
        self.members(index, |shape| is_alone || wanted(shape))
    }

    pub(super) fn precision(&self) -> Precision {
        Precision::for_unit(self.program.units.millimetres())
    }

    /// Counts the geometry's work towards the limit on steps.
    pub(super) fn metered<T>(
        &self,
        operation: impl FnOnce(&Work) -> Result<T, NoSolution>,
    ) -> Result<T, Fault> {
        let work = Work::up_to(self.allowance());
        let result = operation(&work);
        self.spend(work.spent() as usize)?;
        Ok(result?)
    }
}

impl From<NoSolution> for Fault {
    fn from(cause: NoSolution) -> Self {
        let fault = Self::new(cause);
        match cause {
            NoSolution::Gap(..) => fault.with_help("ends are joined when they are within 0.001 mm"),
            NoSolution::Fork(_) => {
                fault.with_help("leave the extra line out, or draw it `with construction`")
            }
            NoSolution::CornerTooTight(_) => fault.with_help("try a smaller size"),
            _ => fault,
        }
    }
}

macro_rules! made_from {
    ($($type:ty: $value:ident => $made:expr;)*) => {$(
        impl From<$type> for Made {
            fn from($value: $type) -> Self {
                $made
            }
        }
    )*};
}

made_from! {
    f64: number => Self::Value(Value::Number(number));
    Point: point => Self::Value(Value::Point(point));
    Axis: axis => Self::Value(Value::Axis(Arc::new(axis)));
    Line: line => Self::Shape(Shape::Line(line));
    Circle: circle => Self::Shape(Shape::Circle(circle));
    geometry::Arc: arc => Self::Shape(Shape::Arc(arc));
    Shape: shape => Self::Shape(shape);
}
