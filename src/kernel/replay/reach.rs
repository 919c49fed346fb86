//! Follows fields and indexes: to connect points, and into loops, decisions, calls, copies and lists.

use foldhash::HashMap;

use super::draw::transformed;
use super::line::connect_point;
use super::{Outcome, Replay, STEP};
use crate::display::{counted, listed, significant};
use crate::geometry::{Shape, polygon};
use crate::kernel::groups::{Copying, Group, GroupId, Inside, Members};
use crate::kernel::program::{BuiltInField, Code, Field, Selector, Symbol};
use crate::kernel::records::Anchor;
use crate::kernel::{Fault, PrimitiveId, Records, Value, deeper, near_name};
use crate::rounding::snap_to_whole;

/// How far a path has led. A copy has no names of its own, so the path goes on in its original.
struct PathEnd {
    value: Value,
    /// The copies on the way, outermost first. The value's image in them is what is meant.
    copies: Vec<GroupId>,
}

impl Replay<'_> {
    pub(super) fn follow(&mut self, root: &Code, selectors: &[Selector]) -> Outcome<Value> {
        let mut at = PathEnd { value: self.value(root)?, copies: Vec::new() };
        for selector in selectors {
            at = match selector {
                Selector::Field(field) => self.select_field(at, *field)?,
                Selector::Index(code) => {
                    let index = snap_to_whole(self.number(code)?);
                    self.select_index(at, index)?
                }
            };
        }
        Ok(self.settle(at)?)
    }

    pub(super) fn field(&mut self, of: &Value, field: Field) -> Result<Value, Fault> {
        self.work += 2;
        let records = &self.state.records;
        let found = match (of, field.built_in) {
            (Value::Point(point), Some(BuiltInField::X)) => Some(Value::Number(point.x)),
            (Value::Point(point), Some(BuiltInField::Y)) => Some(Value::Number(point.y)),
            (Value::Primitive(id), Some(BuiltInField::Center)) => match &records[*id].shape {
                Shape::Circle(circle) => Some(Value::Point(circle.center)),
                Shape::Arc(arc) => Some(Value::Point(arc.circle.center)),
                Shape::Polyline(points) => {
                    let (center, work) = (Value::Point(polygon::center(points)), points.len());
                    self.spend(2 * work as u64)?;
                    Some(center).filter(Value::is_finite)
                }
                _ => None,
            },
            (Value::Primitive(id), _) => connect_point(field)
                .map(|point| self.anchored(Anchor::new(*id, point)))
                .transpose()?
                .map(Value::Point),
            (Value::Group(id), _) => {
                let attributes = &records[*id].attributes;
                if let Some(index) = attributes.iter().position(|it| it.symbol == field.symbol) {
                    self.work += index as u64 / 8;
                    return Ok(attributes[index].value.clone());
                }
                let at =
                    self.select_field(PathEnd { value: of.clone(), copies: Vec::new() }, field)?;
                return self.settle(at);
            }
            (Value::List(id), _) => {
                return self.each_item(*id, |this, item| this.field(&item, field));
            }
            _ => None,
        };
        found.ok_or_else(|| self.no_such_field(of, field.symbol))
    }

    fn select_field(&mut self, mut at: PathEnd, field: Field) -> Result<PathEnd, Fault> {
        self.enter_originals(&mut at)?;
        if let Value::Group(id) = at.value {
            return Ok(PathEnd { value: self.named(id, field.symbol)?, ..at });
        }
        let of = self.settle(at)?;
        Ok(PathEnd { value: self.field(&of, field)?, copies: Vec::new() })
    }

    fn select_index(&mut self, mut at: PathEnd, index: f64) -> Result<PathEnd, Fault> {
        self.spend(2)?;
        if self.state.records.is_loop(&at.value) {
            self.enter_originals(&mut at)?;
        } else if !matches!(at.value, Value::List(_)) {
            at = PathEnd { value: self.settle(at)?, copies: Vec::new() };
        }
        let records = &self.state.records;
        let Some(id) = at.value.group() else {
            return Err(self.mismatch("a list, a loop or a group", &at.value));
        };
        let value = match (&records[id].inside, &records[id].members) {
            (Inside::Dropped, _) => return Err(self.dropped()),
            (Inside::Turns(_, turns), _) => {
                Value::Group(*nth(turns, index, "turn", "the loop ran")?)
            }
            (Inside::List(_), _) => nth(records.items(id), index, "item", "the list has")?.clone(),
            (_, Members::Listed(members)) => {
                nth(members, index, "member", "the group has")?.clone()
            }
            (_, Members::Made { .. }) => {
                let (members, looked_at) = records.members(&at.value);
                self.spend(2 * looked_at as u64)?;
                nth(&members, index, "member", "the group has")?.clone()
            }
        };
        Ok(PathEnd { value, ..at })
    }

    fn enter_originals(&mut self, at: &mut PathEnd) -> Result<(), Fault> {
        while let Value::Group(id) = at.value
            && let Inside::Copy(copying) = &self.state.records[id].inside
        {
            at.value = copying.original.clone();
            at.copies.push(id);
            self.spend(STEP)?;
        }
        Ok(())
    }

    fn settle(&mut self, PathEnd { value, copies }: PathEnd) -> Result<Value, Fault> {
        copies.into_iter().rev().try_fold(value, |value, copy| self.image(value, copy))
    }

    /// What a name stands for in a group that is no copy.
    fn named(&mut self, id: GroupId, symbol: Symbol) -> Result<Value, Fault> {
        let records = &self.state.records;
        let (found, looked_at) = match &records[id].inside {
            Inside::Turns(..) => return self.column(id, symbol),
            Inside::Members(_) => {
                let (member, looked_at) = records.member_named(id, symbol, self.program);
                (member, 3 * looked_at)
            }
            _ => own_name(records, id, symbol),
        };
        let found = found.cloned();
        self.spend(looked_at as u64)?;
        found.ok_or_else(|| self.no_such_field(&Value::Group(id), symbol))
    }

    /// The list of a name's values in a loop, from the turns that gave it.
    fn column(&mut self, id: GroupId, symbol: Symbol) -> Result<Value, Fault> {
        let records = &self.state.records;
        if let Some(&list) = records.columns.get(&(id, symbol)) {
            return Ok(Value::List(list));
        }
        let Inside::Turns(namespace, turns) = &records[id].inside else {
            return Err(self.dropped());
        };
        let (mut items, mut work) = (Vec::new(), 0);
        for &turn in turns {
            let (value, looked_at) = own_name(records, turn, symbol);
            items.extend(value.cloned());
            work += 2 + looked_at;
        }
        if let Some(namespace) = namespace.filter(|_| items.is_empty()) {
            let mut names = self.program.names_in(namespace).inspect(|_| work += 1);
            if !names.any(|(known, _)| known == symbol) {
                return Err(self.no_such_field(&Value::Group(id), symbol));
            }
        }
        self.spend(work as u64)?;
        let list = self.list(items)?;
        self.state.records.columns.extend(list.group().map(|list| ((id, symbol), list)));
        Ok(list)
    }

    fn each_item(
        &mut self,
        list: GroupId,
        mut map: impl FnMut(&mut Self, Value) -> Result<Value, Fault>,
    ) -> Result<Value, Fault> {
        let items = self.state.records.items(list).to_vec();
        self.spend(STEP * items.len() as u64)?;
        let items =
            deeper(|| items.into_iter().map(|item| map(self, item)).collect::<Result<_, _>>())?;
        self.list(items)
    }

    /// What became of a value in a copy of a group that it is in.
    pub(super) fn image(&mut self, value: Value, copy: GroupId) -> Result<Value, Fault> {
        self.spend(STEP)?;
        let Inside::Copy(copying) = &self.state.records[copy].inside else { return Ok(value) };
        let transform = copying.transform;
        match value {
            Value::Point(_) | Value::Axis(_) => transformed(&value, transform),
            Value::Primitive(id) => {
                let (image, work) = self.image_of_primitive(id, copy, copying);
                self.spend(work)?;
                image.map(Value::Primitive).ok_or_else(|| {
                    let name = self.state.records[id].name(self.program);
                    Fault::new(format_args!(
                        "{name} is no member of the group, so it was not copied"
                    ))
                })
            }
            Value::List(id) => self.each_item(id, |this, item| this.image(item, copy)),
            Value::Group(_) => {
                let leaves = self.leaves(&value)?.into_iter().map(|leaf| self.image(leaf, copy));
                let images = leaves.collect::<Result<Vec<_>, _>>()?;
                let inside = self.copying(value, transform);
                self.group_of_images(images, inside).map(Value::Group)
            }
            other => Err(Fault::new(format_args!(
                "a copy has only entities and points, and this is {}",
                self.state.records.noun(&other)
            ))
            .with_help("take it from the original")),
        }
    }

    /// With the operations that finding it counts as.
    fn image_of_primitive(
        &self,
        id: PrimitiveId,
        copy: GroupId,
        copying: &Copying,
    ) -> (Option<PrimitiveId>, u64) {
        let mut work = 0;
        let images = copying.images.get_or_init(|| {
            let mut images = HashMap::default();
            for (original, image) in self.state.records.copied_pairs(copy, copying) {
                images.entry(original).or_insert(image);
                work += 2 * STEP;
            }
            images
        });
        (images.get(&id).copied(), work)
    }

    fn leaves(&mut self, group: &Value) -> Result<Vec<Value>, Fault> {
        let (records, mut leaves) = (&self.state.records, Vec::new());
        let (most, mut work) = (self.limits.steps.saturating_mul(STEP), 0);
        for value in records.descendants(group) {
            work += 2 * STEP + records.places(&value).len() as u64;
            leaves.extend(value.group().is_none().then_some(value));
            if self.work + work > most || leaves.len() as u64 > self.limits.entities {
                return Err(self.out_of_steps());
            }
        }
        self.spend(work).map(|()| leaves)
    }

    /// Like the whole copy, a part of it counts as drawn by a block if it is one run of primitives.
    fn group_of_images(&mut self, images: Vec<Value>, inside: Inside) -> Result<GroupId, Fault> {
        let Some(&Value::Primitive(first)) = images.first() else {
            return self.listed(images, inside);
        };
        let run = first.index()..first.index() + images.len();
        if !run.clone().map(PrimitiveId::new).map(Value::Primitive).eq(images.iter().cloned()) {
            return self.listed(images, inside);
        }
        self.make_room(1)?;
        let (run, level) = (run.start as u32..run.end as u32, self.state.records[first].level);
        let members = Members::Made { run, level };
        Ok(self.state.records.add_group(Group { members, attributes: Box::default(), inside }))
    }

    #[cold]
    fn dropped(&self) -> Fault {
        Fault::new(format_args!(
            "the loops and calls have more names to keep than the limit of {}",
            self.most_kept()
        ))
        .with_help(self.limits.advice_on_entities())
    }

    #[cold]
    fn no_such_field(&self, of: &Value, symbol: Symbol) -> Fault {
        let (records, name) = (&self.state.records, &self.program[symbol.0]);
        let known = match of {
            Value::Point(_) => vec!["x", "y"],
            Value::Primitive(id) => match records[*id].shape {
                Shape::Line(_) => vec!["start", "mid", "end"],
                Shape::Arc(_) => vec!["start", "mid", "end", "center"],
                Shape::Circle(_) => vec!["center"],
                Shape::Polyline(_) => vec!["start", "end", "center"],
                Shape::Curve(_) | Shape::Contour(_) => vec!["start", "end"],
                _ => Vec::new(),
            },
            Value::Group(id) => {
                let namespace = match records[*id].inside {
                    Inside::Names(it, _) | Inside::Turns(it, _) | Inside::Members(it) => it,
                    Inside::Dropped => return self.dropped(),
                    Inside::Copy(_) | Inside::List(_) => None,
                };
                let given = namespace.into_iter().flat_map(|it| self.program.names_in(it));
                let mut names: Vec<_> =
                    records.names(*id).map(|it| (it.symbol, it.label)).chain(given).collect();
                names.sort_by_key(|(symbol, _)| symbol.0.0);
                names.dedup_by_key(|(symbol, _)| *symbol);
                if names.iter().any(|(known, _)| *known == symbol) {
                    return Fault::new(format_args!(
                        "`{name}` belongs to a branch that did not run"
                    ));
                }
                names.into_iter().map(|(_, label)| &*self.program[label]).collect()
            }
            _ => Vec::new(),
        };
        let fault = Fault::new(format_args!("{} has no `.{name}`", records.noun(of)));
        if known.is_empty() {
            return fault;
        }
        fault
            .with_help(format_args!("it has {}", listed(&known)))
            .suggesting(near_name(name, known))
    }
}

/// A name of a turn, a branch or a call, and the operations that finding it counts as.
fn own_name(records: &Records, id: GroupId, symbol: Symbol) -> (Option<&Value>, usize) {
    let mut passed = 0;
    let found = records.names(id).inspect(|_| passed += 1).find(|name| name.symbol == symbol);
    (found.map(|name| &name.value), passed / 8)
}

/// Counted from 1.
fn nth<'a, T>(all: &'a [T], index: f64, noun: &str, count_is: &str) -> Result<&'a T, Fault> {
    let found = (index >= 1.0 && index.fract() == 0.0).then(|| all.get(index as usize - 1));
    found.flatten().ok_or_else(|| {
        let (index, count) = (significant(index), counted(all.len(), noun, &format!("{noun}s")));
        Fault::new(format_args!("there is no {noun} {index}: {count_is} {count}"))
            .with_help(format_args!("{noun}s are counted in whole numbers from 1"))
    })
}
