//! From names to what they stand for at the cursor, and from what is picked back to names.

use compact_str::CompactString;
use foldhash::HashSet;

use super::{EditBuffer, Turn};
use crate::editor::entry_query::is_parameter;
use crate::editor::figure::Figure;
use crate::editor::formula;
use crate::kernel::entry::{Content, Control, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::{Datum, Fault, Kind, PrimitiveId, Value, fold, is_constant};

/// The depth of a body that the cursor is in, and the index of an entry there.
pub(in crate::editor) type EntryPlace = (usize, usize);

/// A way to refer to a value from the cursor.
#[derive(Debug, Clone)]
pub(in crate::editor) struct Reference {
    pub(in crate::editor) expr: Expr,
    pub(in crate::editor) value: Value,
}

/// What an expression would be at the cursor.
#[derive(Debug, Clone)]
pub(in crate::editor) struct Probe {
    pub(in crate::editor) kind: Kind,
    pub(in crate::editor) datum: Datum,
    pub(in crate::editor) figures: Vec<Figure>,
}

impl EditBuffer {
    /// The value of a name that is visible at the cursor.
    pub(in crate::editor) fn value(&self, name: &str) -> Option<&Value> {
        self.session
            .local(name)
            .or_else(|| self.session.global(name).filter(|_| self.routine_depth() == 0))
    }

    /// Whether a name means nothing at the cursor, not even a built-in word.
    pub(in crate::editor) fn is_unknown(&self, name: &str) -> bool {
        self.value(name).is_none() && !is_constant(&fold(name))
    }

    /// A typed name. On a second turn, a name of the loop means the first turn's value unless this turn
    /// has given it already.
    pub(in crate::editor) fn named(&self, name: &str) -> Option<Reference> {
        let visible = self
            .value(name)
            .map(|value| Reference { expr: Expr::name(name), value: value.clone() });
        visible.or_else(|| self.first_turn(name))
    }

    /// A name of the first turn, seen from the second.
    pub(in crate::editor) fn first_turn(&self, name: &str) -> Option<Reference> {
        self.previous().find(|reference| {
            reference.expr.children()[0].as_name().is_some_and(|known| fold(name) == known.key())
        })
    }

    /// Makes the names in a typed expression mean what [`named`](Self::named) does.
    pub(in crate::editor) fn look_back(&self, expr: &mut Expr) {
        let mut waiting = vec![expr];
        while let Some(expr) = waiting.pop() {
            match expr.as_name().and_then(|name| self.named(&name.text)) {
                Some(earlier) if earlier.expr.is_previous() => *expr = earlier.expr,
                _ if expr.is_previous() => {}
                _ => waiting.extend(expr.children_mut()),
            }
        }
    }

    fn previous(&self) -> impl Iterator<Item = Reference> {
        let names = if let Turn::Second(names) = &self.cursor.turn { &**names } else { &[] };
        names
            .iter()
            .map(|(name, value)| Reference { expr: formula::previous(name), value: value.clone() })
    }

    /// The names of the open blocks, innermost first, and then those of the first turn.
    fn nearby(&self) -> impl Iterator<Item = Reference> {
        let locals = self.session.locals().into_iter().flatten().rev();
        let unhidden = locals.filter(|&(name, value)| self.value(name) == Some(value));
        unhidden
            .map(|(name, value)| Reference { expr: Expr::name(name), value: value.clone() })
            .chain(self.previous())
    }

    fn outermost(&self, index: usize) -> Option<Reference> {
        let name = &self.entries[..self.settled].get(index)?.name()?.text;
        let value = self.session.global(name).filter(|&value| self.value(name) == Some(value))?;
        Some(Reference { expr: Expr::name(name), value: value.clone() })
    }

    /// Every value that has a name at the cursor, in the order they were given.
    pub(in crate::editor) fn visible(&self) -> Vec<Reference> {
        let mut nearby: Vec<_> = self.nearby().collect();
        nearby.reverse();
        (0..self.settled).filter_map(|index| self.outermost(index)).chain(nearby).collect()
    }

    /// The named points and unbounded lines.
    pub(in crate::editor) fn named_points(&self) -> impl Iterator<Item = Reference> {
        let nearby = self
            .nearby()
            .filter(|reference| matches!(reference.value, Value::Point(_) | Value::Axis(_)));
        self.named_points.iter().filter_map(|&index| self.outermost(index)).chain(nearby)
    }

    /// The ways to refer to a primitive, best first: by its own name, by the name of the block or the call
    /// that made it, and as an attribute of that call.
    pub(in crate::editor) fn references(&self, id: PrimitiveId) -> Vec<Reference> {
        let (records, itself) = (self.session.records(), Value::Primitive(id));
        let holders = self
            .nearby()
            .filter(|reference| reference.value == itself || records.made_by(&reference.value, id));
        let mut found: Vec<_> = holders.chain(self.outermost(self.session.maker(id))).collect();
        found.sort_by_key(|reference| reference.value != itself);
        let attributes: Vec<_> = found.iter().flat_map(|holder| self.attributes(holder)).collect();
        found.extend(attributes.into_iter().filter(|attribute| attribute.value == itself));
        found
    }

    pub(in crate::editor) fn attributes(&self, of: &Reference) -> Vec<Reference> {
        let attributes = self.session.records().attributes(&of.value, self.session.program());
        attributes
            .map(|(name, value)| Reference {
                expr: of.expr.clone().field(name),
                value: value.clone(),
            })
            .collect()
    }

    /// The first primitive that belongs on the screen: inside a part, the drawing around it does not.
    pub(in crate::editor) fn first_shown(&self) -> usize {
        self.settled_primitives * self.routine_depth()
    }

    /// Whether a value is a line whose end is still floating.
    pub(in crate::editor) fn is_floating(&self, value: &Value) -> bool {
        matches!(value, Value::Primitive(id) if self.session.records()[*id].is_floating())
    }

    /// What there is to see of a value.
    pub(in crate::editor) fn figures(&self, value: &Value) -> Vec<Figure> {
        let records = self.session.records();
        let figure = |leaf: Value| match leaf {
            Value::Point(point) => Some(Figure::Point(point)),
            Value::Axis(axis) => Some(Figure::Axis(*axis)),
            Value::Primitive(id) => Some(Figure::Shape(records[id].as_drawn())),
            _ => None,
        };
        self.session.leaves(value).filter_map(figure).collect()
    }

    /// What the named entries of the innermost body have made on this turn.
    pub(in crate::editor) fn figures_of_body(&self) -> Vec<Figure> {
        let values = self.body()[..self.cursor.index]
            .iter()
            .filter_map(|entry| self.value(&entry.name()?.text));
        values.flat_map(|value| self.figures(value)).collect()
    }

    /// The members that the open set loops are at.
    pub(in crate::editor) fn members(&self) -> impl Iterator<Item = &Value> {
        (0..self.cursor.depth()).filter_map(|depth| {
            match &self.body_at(depth)[self.cursor.position(depth)].block()?.control {
                Control::Each { member, .. } => self.value(&member.text),
                _ => None,
            }
        })
    }

    /// The place of the entry that gives a name. Any other expression has none.
    pub(in crate::editor) fn place_of(&self, name: &Expr) -> Option<EntryPlace> {
        self.locate(HashSet::from_iter([name.as_name()?.key()])).pop()
    }

    /// The places of the entries that give some visible names, which are folded.
    pub(in crate::editor) fn locate(&self, mut names: HashSet<CompactString>) -> Vec<EntryPlace> {
        let depths = (self.routine_depth()..=self.cursor.depth()).rev();
        let places = depths.flat_map(|depth| {
            (0..self.cursor.position(depth)).rev().map(move |index| (depth, index))
        });
        places
            .filter(|&(depth, index)| {
                self.body_at(depth)[index].name().is_some_and(|name| names.remove(&name.key()))
            })
            .collect()
    }

    /// The entries that declare parameters before the cursor, in the drawing or the open part.
    pub(in crate::editor) fn parameters(&self) -> impl Iterator<Item = (usize, &Entry)> {
        let depth = self.routine_depth();
        let before = self.body_at(depth)[..self.cursor.position(depth)].iter().enumerate();
        before.filter(|(_, entry)| is_parameter(entry))
    }

    /// The entities that the open part's parameters stand for. The default editor shows them.
    pub(in crate::editor) fn entity_samples(&self) -> Vec<PrimitiveId> {
        if self.routine_depth() == 0 || self.is_classic() {
            return Vec::new();
        }
        let values = self.parameters().filter_map(|(_, entry)| self.value(&entry.name()?.text));
        let leaves = values.flat_map(|value| self.session.leaves(value));
        leaves
            .filter_map(|it| if let Value::Primitive(id) = it { Some(id) } else { None })
            .collect()
    }

    pub(in crate::editor) fn probe(&mut self, expr: &Expr) -> Result<Probe, Fault> {
        self.try_out(expr, |buffer, value| Probe {
            kind: value.kind(),
            datum: buffer.session.records().datum(value),
            figures: buffer.figures(value),
        })
    }

    /// Tries an expression at the cursor, lets `look` see its value, and leaves no trace of it.
    pub(in crate::editor) fn try_out<T>(
        &mut self,
        expr: &Expr,
        look: impl FnOnce(&Self, &Value) -> T,
    ) -> Result<T, Fault> {
        let second = matches!(self.cursor.turn, Turn::Second(_));
        let expr =
            if second { Expr::recurrence(Expr::number(0.0), expr.clone()) } else { expr.clone() };
        // An empty name can clash with none, and stays out of messages.
        let replayed = self.sync_with(Some(Entry::define("", Content::Value(expr))));
        let seen = replayed.and_then(|()| {
            Ok(look(self, self.value("").ok_or_else(|| Fault::new("it has no value here"))?))
        });
        self.sync_or_retreat();
        seen.map_err(|mut fault| {
            fault.trail.clear();
            fault
        })
    }
}
