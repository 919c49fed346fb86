//! From a primitive back to an expression that reaches it, such as `Bolts[2].W.Rim` or `M.L2`.
//!
//! It is worked out only when asked for, by going down through the groups that hold the primitive.

use super::expr::Expr;
use super::groups::{Attribute, GroupId, Inside, Members};
use super::{PrimitiveId, Program, Records, Value, deeper};
use crate::geometry::Point;

/// What follows a group in a reference.
#[derive(Clone, Copy)]
enum PathStep<'a> {
    Name(&'a str),
    /// A turn, an item of a list, or one of the entities that a block or a call drew.
    Index(usize),
    /// The position of a member of a `group`.
    Member(usize),
}

/// A search through groups, which gives up when they are very many.
struct Search<'a> {
    records: &'a Records,
    program: &'a Program,
    groups_left: usize,
}

/// Far more than any drawing needs, and few enough to search each time that the pointer moves.
const MOST_GROUPS: usize = 100_000;
/// How many names are looked at for points, and how far down.
const MOST_NAMES: usize = 4000;
const DEEPEST: usize = 16;

impl Records {
    /// Extends `expr`, whose value is `holder`, so that it gives the primitive `id`, if `holder` holds
    /// that. Names are used wherever there are any; what has none is counted, as in `Holes[3][2]`.
    pub(crate) fn reference(
        &self,
        (expr, holder): (Expr, &Value),
        id: PrimitiveId,
        program: &Program,
    ) -> Option<Expr> {
        let steps =
            Search { records: self, program, groups_left: MOST_GROUPS }.steps(holder, id)?;
        Some(extended(expr, steps.iter().rev()))
    }

    /// The named points inside some loops, calls and copies that are wanted, with the expression for each.
    /// It is called as the pointer moves, so it looks only at the first few thousand names.
    pub(crate) fn points_inside<'v>(
        &self,
        holders: impl Iterator<Item = (&'v str, &'v Value)>,
        program: &Program,
        is_wanted: impl Fn(Point) -> bool,
    ) -> Vec<(Expr, Point)> {
        let (mut search, mut found) =
            (Search { records: self, program, groups_left: MOST_NAMES }, Vec::new());
        for (name, holder) in holders.take(MOST_NAMES) {
            search.points(holder, &mut Vec::new(), &mut |steps, point| {
                found.extend(
                    is_wanted(point).then(|| (extended(Expr::name(name), steps.iter()), point)),
                );
            });
        }
        found
    }
}

fn extended<'a>(expr: Expr, steps: impl Iterator<Item = &'a PathStep<'a>>) -> Expr {
    steps.fold(expr, |expr, step| match *step {
        PathStep::Name(name) => expr.field(name),
        PathStep::Index(index) | PathStep::Member(index) => {
            expr.index(Expr::number((index + 1) as f64))
        }
    })
}

impl<'a> Search<'a> {
    /// Shows `visit` each named point inside a value, with the steps to it.
    fn points(
        &mut self,
        from: &Value,
        steps: &mut Vec<PathStep<'a>>,
        visit: &mut dyn FnMut(&[PathStep<'a>], Point),
    ) {
        let Self { records, program, .. } = *self;
        let group = match from {
            Value::Point(point) => return visit(steps, *point),
            Value::Group(group) if steps.len() < DEEPEST => *group,
            _ => return,
        };
        if let Inside::Copy(copying) = &records[group].inside
            && self.groups_left > 0
        {
            self.groups_left -= 1;
            let mut moved =
                |steps: &[PathStep<'a>], point| visit(steps, copying.transform.point(point));
            return deeper(|| self.points(&copying.original, steps, &mut moved));
        }
        let mut enter = |step, value: &Value| {
            self.groups_left = self.groups_left.checked_sub(1)?;
            steps.push(step);
            self.points(value, steps, visit);
            steps.pop().map(drop)
        };
        match &records[group].inside {
            Inside::Turns(_, turns) => {
                turns.iter().enumerate().try_for_each(|(index, &turn)| {
                    enter(PathStep::Index(index), &Value::Group(turn))
                });
            }
            Inside::Names(..) => {
                // Of two names alike, a reference finds the first.
                let is_first = |name: &Attribute| {
                    records
                        .names(group)
                        .find(|it| it.symbol == name.symbol)
                        .is_some_and(|it| it.value == name.value)
                };
                let mut names = records.names(group).filter(|name| {
                    matches!(name.value, Value::Point(_) | Value::Group(_)) && is_first(name)
                });
                names.try_for_each(|name| enter(PathStep::Name(&program[name.label]), &name.value));
            }
            _ => {}
        }
    }

    /// The steps from a value to a primitive, the last first.
    fn steps(&mut self, from: &Value, id: PrimitiveId) -> Option<Vec<PathStep<'a>>> {
        let Some(group) = from.group() else {
            return (*from == Value::Primitive(id)).then(Vec::new);
        };
        if matches!(self.records[group].members, Members::Made { .. })
            && !self.records.made_by(from, id)
        {
            return None;
        }
        self.groups_left = self.groups_left.checked_sub(1)?;
        deeper(|| self.by_structure(group, id).or_else(|| self.by_position(from, id)))
    }

    fn by_structure(&mut self, group: GroupId, id: PrimitiveId) -> Option<Vec<PathStep<'a>>> {
        let Self { records, program, .. } = *self;
        match &records[group].inside {
            Inside::Turns(_, turns) => {
                let ends_before = |&turn: &GroupId| {
                    records.places(&Value::Group(turn)).end as usize <= id.index()
                };
                let index = turns.partition_point(ends_before);
                self.after(PathStep::Index(index), &Value::Group(*turns.get(index)?), id)
            }
            Inside::Names(..) => {
                let first = |symbol| records.names(group).find(|name| name.symbol == symbol);
                let holders = records.names(group).filter(|name| {
                    name.value == Value::Primitive(id) || records.made_by(&name.value, id)
                });
                let unhidden = holders
                    .filter(|name| first(name.symbol).is_some_and(|it| it.value == name.value));
                // An attribute is meant to be used. Of the rest, the first given is the maker.
                let is_attribute =
                    |symbol| records[group].attributes.iter().any(|it| it.symbol == symbol);
                let name = unhidden.min_by_key(|name| {
                    (name.value.group().is_some(), !is_attribute(name.symbol), name.label.0)
                })?;
                self.after(PathStep::Name(&program[name.label]), &name.value, id)
            }
            Inside::Members(namespace) => {
                let mut names = namespace.iter().flat_map(|&it| &program[it].names);
                names.find_map(|&(symbol, label, position)| {
                    let member = &records.items(group)[position.0 as usize];
                    let steps = self.after(PathStep::Name(&program[label]), member, id)?;
                    (records.member_named(group, symbol, program).0 == Some(member))
                        .then_some(steps)
                })
            }
            Inside::Copy(copying) => {
                let mut pairs = records.copied_pairs(group, copying);
                let (original, _) = pairs.find(|&(_, copy)| copy == id)?;
                // Of a primitive that was in the group twice, names lead to the first copy.
                records
                    .copied_pairs(group, copying)
                    .find(|it| it.0 == original)
                    .filter(|it| it.1 == id)?;
                let steps = self.steps(&copying.original, original)?;
                // A copy has no groups among its members, so their positions mean nothing in it.
                (!steps.iter().any(|step| matches!(step, PathStep::Member(_)))).then_some(steps)
            }
            Inside::List(_) | Inside::Dropped => None,
        }
    }

    fn by_position(&mut self, from: &Value, id: PrimitiveId) -> Option<Vec<PathStep<'a>>> {
        if self.records.is_loop(from) {
            return None;
        }
        let members = self.records.members(from).0;
        let is_listed = matches!(self.records[from.group()?].inside, Inside::Members(_));
        let step = if is_listed { PathStep::Member } else { PathStep::Index };
        members.iter().enumerate().find_map(|(index, it)| self.after(step(index), it, id))
    }

    fn after(
        &mut self,
        step: PathStep<'a>,
        from: &Value,
        id: PrimitiveId,
    ) -> Option<Vec<PathStep<'a>>> {
        let mut steps = self.steps(from, id)?;
        steps.push(step);
        Some(steps)
    }
}
