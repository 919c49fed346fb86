//! The records of groups and lists: their members, and the names that lead inside them.

use std::cell::OnceCell;
use std::ops::{Index, Range};

use foldhash::{HashMap, HashSet};

use super::program::{Label, NamespaceId, Program, Symbol};
use super::{PrimitiveId, Records, Value};
use crate::geometry::Transform;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct GroupId(u32);

impl GroupId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A block, a turn, a call, a set of copies, a `group` or a list.
#[derive(Debug)]
pub(crate) struct Group {
    pub(super) members: Members,
    pub(super) attributes: Box<[Attribute]>,
    pub(super) inside: Inside,
}

#[derive(Debug)]
pub(super) enum Members {
    /// Those of a run of primitives that have this level.
    Made {
        run: Range<u32>,
        level: u8,
    },
    Listed(Box<[Value]>),
}

/// A name with its value.
#[derive(Debug, Clone)]
pub(super) struct Attribute {
    pub(super) symbol: Symbol,
    pub(super) label: Label,
    pub(super) value: Value,
}

/// What a reference into a group finds. Where another program steers, there is no namespace.
#[derive(Debug)]
pub(super) enum Inside {
    /// A turn, a branch or a call, with its run of [`Records::kept`]. Of two alike, the later counts.
    Names(Option<NamespaceId>, Range<u32>),
    /// A loop, with a group for each turn if they are recorded.
    Turns(Option<NamespaceId>, Box<[GroupId]>),
    /// A `group`.
    Members(Option<NamespaceId>),
    Copy(Box<Copying>),
    List(Bulk),
    /// There was no room to keep its names.
    Dropped,
}

/// How a group was copied.
#[derive(Debug)]
pub(super) struct Copying {
    pub(super) original: Value,
    pub(super) transform: Transform,
    /// Whether it is a loop that was copied, or a copy of one.
    pub(super) is_of_loop: bool,
    /// The copy of each primitive, worked out when one is first asked for.
    pub(super) images: OnceCell<HashMap<PrimitiveId, PrimitiveId>>,
}

/// The size of a list when the lists inside it are written out.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Bulk {
    pub(super) items: u32,
    pub(super) depth: u32,
}

impl Index<GroupId> for Records {
    type Output = Group;
    fn index(&self, id: GroupId) -> &Group {
        &self.groups[id.index()]
    }
}

impl Records {
    pub(super) fn add_group(&mut self, group: Group) -> GroupId {
        self.groups.push(group);
        GroupId(self.groups.len() as u32 - 1)
    }

    /// The items of a list, or the members of a `group`.
    pub(crate) fn items(&self, id: GroupId) -> &[Value] {
        if let Members::Listed(values) = &self[id].members { values } else { &[] }
    }

    /// What a value adds to a list that holds it.
    pub(super) fn bulk(&self, value: &Value) -> Bulk {
        match value {
            Value::List(id) if let Inside::List(bulk) = self[*id].inside => {
                Bulk { items: 1 + bulk.items, depth: 1 + bulk.depth }
            }
            Value::Text(text) => Bulk { items: 1 + text.len() as u32 / 32, depth: 0 },
            _ => Bulk { items: 1, depth: 0 },
        }
    }

    /// What `for ... in` takes in turn: a group's own members, or a lone value. With them comes the
    /// number of records that were looked at.
    pub(super) fn members(&self, value: &Value) -> (Vec<Value>, usize) {
        let mut places = self.places(value);
        let looked_at = places.len();
        (std::iter::from_fn(|| self.next_member(value, &mut places)).collect(), looked_at)
    }

    /// Where to look for a value's members.
    #[inline]
    pub(super) fn places(&self, value: &Value) -> Range<u32> {
        let Some(id) = value.group() else { return 0..1 };
        match &self[id].members {
            Members::Listed(values) => 0..values.len() as u32,
            Members::Made { run, .. } => run.clone(),
        }
    }

    /// Takes the next member from what is left of a value's places.
    #[inline]
    pub(super) fn next_member(&self, value: &Value, places: &mut Range<u32>) -> Option<Value> {
        let Some(id) = value.group() else { return places.next().map(|_| value.clone()) };
        match &self[id].members {
            Members::Listed(values) => places.next().map(|place| values[place as usize].clone()),
            Members::Made { level, .. } => places
                .map(|place| PrimitiveId::new(place as usize))
                .find(|&id| self[id].level == *level)
                .map(Value::Primitive),
        }
    }

    /// A value and all inside it, each group before its members. Groups that hold a group twice can
    /// multiply without end, so the caller must know when to stop.
    pub(super) fn descendants(&self, value: &Value) -> impl Iterator<Item = Value> + use<'_> {
        let (mut first, mut open) = (Some(value.clone()), Vec::<(Value, Range<u32>)>::new());
        std::iter::from_fn(move || {
            let next = loop {
                let Some((group, places)) = open.last_mut() else { break first.take()? };
                match self.next_member(group, places) {
                    Some(member) => break member,
                    None => drop(open.pop()),
                }
            };
            if next.group().is_some() {
                open.push((next.clone(), self.places(&next)));
            }
            Some(next)
        })
    }

    /// Whether a block, a call or a set of copies made a primitive.
    pub(crate) fn made_by(&self, value: &Value, id: PrimitiveId) -> bool {
        let Value::Group(group) = *value else { return false };
        let index = id.index() as u32;
        matches!(&self[group].members, Members::Made { run, .. } if run.contains(&index))
    }

    /// The attributes of a part's call.
    pub(crate) fn attributes<'a>(
        &'a self,
        value: &Value,
        program: &'a Program,
    ) -> impl Iterator<Item = (&'a str, &'a Value)> + use<'a> {
        let attributes = if let Value::Group(id) = value { &*self[*id].attributes } else { &[] };
        attributes.iter().map(|attribute| (&*program[attribute.label], &attribute.value))
    }

    /// The names of a turn, a branch or a call, in the order in which they are looked up.
    pub(super) fn names(&self, id: GroupId) -> impl Iterator<Item = &Attribute> {
        let kept = match &self[id].inside {
            Inside::Names(_, run) => &self.kept[run.start as usize..run.end as usize],
            _ => &[],
        };
        self[id].attributes.iter().chain(kept.iter().rev())
    }

    /// The member of a `group` that has a name, or else the first in the `group`s inside it. With it
    /// comes the number of members that were looked at.
    pub(super) fn member_named(
        &self,
        id: GroupId,
        symbol: Symbol,
        program: &Program,
    ) -> (Option<&Value>, usize) {
        let (mut waiting, mut seen, mut looked_at) = (vec![id], HashSet::default(), 0);
        while let Some(id) = waiting.pop() {
            let Inside::Members(namespace) = self[id].inside else { continue };
            let members = self.items(id);
            looked_at += members.len();
            let mut names = namespace.iter().flat_map(|&it| &program[it].names);
            if let Some((_, _, position)) = names.find(|name| name.0 == symbol) {
                return (members.get(position.0 as usize), looked_at);
            }
            waiting.extend(
                members.iter().rev().filter_map(Value::group).filter(|&it| seen.insert(it)),
            );
        }
        (None, looked_at)
    }

    /// Whether an index after it counts turns.
    pub(super) fn is_loop(&self, value: &Value) -> bool {
        value.group().is_some_and(|id| match &self[id].inside {
            Inside::Turns(..) => true,
            Inside::Copy(copying) => copying.is_of_loop,
            _ => false,
        })
    }

    /// The primitives of a group that was copied, each with its copy in the group `id`.
    pub(super) fn copied_pairs<'a>(
        &'a self,
        id: GroupId,
        copying: &Copying,
    ) -> impl Iterator<Item = (PrimitiveId, PrimitiveId)> + use<'a> {
        let primitives = |group: &Value| {
            self.descendants(group)
                .filter_map(|it| if let Value::Primitive(id) = it { Some(id) } else { None })
        };
        primitives(&copying.original).zip(primitives(&Value::Group(id)))
    }
}
