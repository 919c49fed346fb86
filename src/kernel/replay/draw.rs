//! Calls constructions, and records what they make.

use std::cell::OnceCell;
use std::sync::Arc;

use super::{LONG_NAME, Outcome, Replay, STEP};
use crate::geometry::{Axis, Dimension, Shape, Transform};
use crate::kernel::constructions::{self, Arguments, Made, Original};
use crate::kernel::groups::{Bulk, Copying, Group, GroupId, Inside, Members};
use crate::kernel::limits::LIST_ITEMS;
use crate::kernel::program::{Code, Construct};
use crate::kernel::records::Origin;
use crate::kernel::style::Style;
use crate::kernel::{Fault, NESTING, PrimitiveId, TEXT_LENGTH, Value};

impl Replay<'_> {
    /// The value of an entry's expression, whose outermost construction draws.
    pub(super) fn drawn(&mut self, code: &Code, style: Style) -> Outcome<Value> {
        match self.chosen(code)? {
            Code::Construct(construct) => self.construct(construct, self.frame.level, style),
            Code::Call(call) => self.call(call, self.label, self.frame.level, style),
            other => self.value(other),
        }
    }

    /// What it makes has `level`, which is above the frame's when it is nested in an expression.
    pub(super) fn construct(
        &mut self,
        construct: &Construct,
        level: u8,
        style: Style,
    ) -> Outcome<Value> {
        let first = self.state.arguments.len();
        for code in &construct.arguments {
            let value = self.value(code)?;
            self.state.arguments.push(value);
        }
        self.make(construct, first, level, style)
    }

    /// Makes a construction of the arguments on the stack from the `first`.
    #[inline(always)]
    pub(super) fn make(
        &mut self,
        construct: &Construct,
        first: usize,
        level: u8,
        style: Style,
    ) -> Outcome<Value> {
        let room = self.limits.entities.saturating_sub(self.state.entities);
        let work = self.limits.steps.saturating_mul(STEP).saturating_sub(self.work);
        let arguments = Arguments::new(
            &self.state.arguments[first..],
            &self.state.records,
            self.program,
            room,
            work,
        );
        let (made, spent) = (constructions::make(construct.rows, &arguments), arguments.spent());
        self.state.arguments.truncate(first);
        self.spend(spent)?;
        let outer = if level == self.frame.level { self.frame.style } else { Style::default() };
        Ok(match made? {
            Made::Value(value) => value,
            Made::Shape(shape) => {
                let style = style.within(outer);
                let is_empty = matches!(&shape, Shape::Hatch(lines) if lines.is_empty());
                if is_empty && level == 0 && !style.is_construction() {
                    self.warn(
                        "no line of the hatching crosses the outline",
                        "make the spacing smaller",
                    );
                }
                Value::Primitive(self.add(shape, style, level, 0)?)
            }
            Made::Corner(bridge, legs) => {
                // A fillet that is not plotted, because it is construction or only serves inside an
                // expression, would leave a gap in lines that are.
                let style = style.within(outer);
                for (id, left) in *legs {
                    let old = &self.state.records[id];
                    let leaves_gap = style.is_construction() && !old.style.is_construction();
                    if level == self.frame.level && old.level >= level && !leaves_gap {
                        self.state.records.edit(id).shortened = Some(Box::new(left));
                    }
                }
                Value::Primitive(self.add(bridge, style, level, 0)?)
            }
            Made::Pieces { pieces, used } => {
                self.add_pieces(pieces, used, (style, outer), level)?
            }
            Made::Reference(shape) => {
                Value::Primitive(self.add(shape, Style::default(), self.frame.level + 1, 0)?)
            }
            Made::Group(values) => {
                Value::Group(self.listed(values, Inside::Members(construct.namespace))?)
            }
            Made::List(items) => self.list(items)?,
            Made::Copy(original, transform) => {
                self.copy(&original, transform, (style, outer), level, 0)?
            }
            Made::Imported(entities) => self.add_imported(entities, (style, outer), level)?,
            Made::Copies(of, originals, transform) => {
                self.copies(of, &originals, transform, (style, outer), level)?
            }
        })
    }

    fn copies(
        &mut self,
        of: GroupId,
        originals: &[Original],
        transform: Transform,
        styles: (Style, Style),
        level: u8,
    ) -> Result<Value, Fault> {
        self.spend(2 * STEP * originals.len() as u64)?;
        let first = self.state.records.primitives.len();
        let copies = originals
            .iter()
            .zip(1..)
            .map(|(original, copy)| self.copy(original, transform, styles, level, copy));
        let copies = copies.collect::<Result<Vec<_>, _>>()?;
        self.keep_used_within(originals.iter().map(|original| &original.value), &copies);
        let is_list = matches!(self.state.records[of].inside, Inside::List(_));
        let inside = match is_list {
            true => self.copying(Value::List(of), transform),
            false if self.program.reaches_nothing => Inside::Names(None, 0..0),
            false => self.copying(Value::Group(of), transform),
        };
        let group = if copies.len() == self.state.records.primitives.len() - first {
            self.made_since(first, level, Box::default(), inside)?
        } else {
            Value::Group(self.listed(copies, inside)?)
        };
        match group {
            Value::Group(copy) if is_list => self.image(Value::List(of), copy),
            _ => Ok(group),
        }
    }

    pub(super) fn copying(&self, original: Value, transform: Transform) -> Inside {
        let is_of_loop = self.state.records.is_loop(&original);
        Inside::Copy(Box::new(Copying { original, transform, is_of_loop, images: OnceCell::new() }))
    }

    #[inline(always)]
    pub(super) fn add(
        &mut self,
        mut shape: Shape,
        style: Style,
        level: u8,
        copy: u32,
    ) -> Result<PrimitiveId, Fault> {
        if let Shape::Dimension(dimension) = &mut shape {
            self.letter(dimension, style)?;
        }
        if !shape.is_finite() {
            return Err(not_finite(shape.noun()));
        }
        let name = self.program.labels.get(self.label.0 as usize).map_or(0, |name| name.len());
        self.make_room(shape.weight() + name / LONG_NAME)?;
        let origin = Origin { within: self.within(), label: self.label, copy };
        Ok(self.state.records.add(shape, style, origin, level))
    }

    /// Gives a dimension the label and the decimals of its style.
    #[cold]
    fn letter(&self, dimension: &mut Dimension, style: Style) -> Result<(), Fault> {
        let label = style.label.map(|id| self.state.records.label(id).clone());
        dimension.restyle(label, style.decimals);
        if dimension.words_length() > TEXT_LENGTH {
            let cause = format!("the label is longer than the limit of {TEXT_LENGTH} bytes");
            return Err(Fault::new(cause));
        }
        Ok(())
    }

    pub(super) fn listed(&mut self, values: Vec<Value>, inside: Inside) -> Result<GroupId, Fault> {
        self.make_room(1 + values.len() / 4)?;
        let members = Members::Listed(values.into());
        Ok(self.state.records.add_group(Group { members, attributes: Box::default(), inside }))
    }

    pub(super) fn list(&mut self, items: Vec<Value>) -> Result<Value, Fault> {
        let bulk = items.iter().map(|item| self.state.records.bulk(item)).fold(
            Bulk::default(),
            |all, it| Bulk {
                items: all.items.saturating_add(it.items),
                depth: all.depth.max(it.depth),
            },
        );
        if bulk.items > LIST_ITEMS {
            return Err(Fault::new(format_args!(
                "the list has more than the limit of {LIST_ITEMS} items"
            )));
        }
        if bulk.depth as usize >= NESTING {
            return Err(Fault::new(format_args!("lists nest deeper than the limit of {NESTING}"))
                .with_help("list(prev(L), x) puts one list inside another; outside a loop, Loop.x is the list of every x"));
        }
        self.spend(items.len() as u64)?;
        self.listed(items, Inside::List(bulk)).map(Value::List)
    }

    /// A copy takes what its own entry says, then the style of its original, then that of its blocks.
    fn copy(
        &mut self,
        original: &Original,
        transform: Transform,
        (own, outer): (Style, Style),
        level: u8,
        copy: u32,
    ) -> Result<Value, Fault> {
        Ok(match &original.value {
            Value::Primitive(id) => {
                let old = &self.state.records[*id];
                let ellipse = || {
                    Fault::new("the dimension of a circle cannot be stretched")
                        .with_help("leave it out of the group")
                };
                let shape = old.shape.transformed(transform).ok_or_else(ellipse)?;
                let shortened = old
                    .shortened
                    .as_ref()
                    .and_then(|left| left.transformed(transform))
                    .map(Box::new);
                let is_used_up = old.style.used_up && own.construction != Some(false);
                let hidden = if original.stays_hidden { old.style.hidden } else { 0 };
                let style = own.within(Style { hidden, ..old.style }).within(outer);
                let new = self.add(shape, style, level, copy)?;
                self.state.records.edit(new).shortened = shortened;
                if is_used_up {
                    self.state.records.edit(new).use_up(PrimitiveId::BEYOND);
                }
                Value::Primitive(new)
            }
            other => transformed(other, transform)?,
        })
    }
}

/// The image of a point or an unbounded line. Nothing else is changed.
pub(super) fn transformed(value: &Value, transform: Transform) -> Result<Value, Fault> {
    let image = match value {
        Value::Point(point) => Value::Point(transform.point(*point)),
        Value::Axis(axis) => {
            let (origin, direction) =
                (transform.point(axis.origin), transform.vector(axis.direction));
            Value::Axis(Arc::new(Axis::new(origin, direction / direction.length())))
        }
        other => other.clone(),
    };
    if image.is_finite() { Ok(image) } else { Err(not_finite("copy")) }
}

#[cold]
fn not_finite(noun: &str) -> Fault {
    Fault::new(format_args!("the {noun} is not finite"))
}
