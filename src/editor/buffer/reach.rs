//! References to any primitive on the screen: inside loops, calls and copies, and where an entry has no name yet.

use super::{EditBuffer, Reference};
use crate::geometry::{Bounds, Point, Shape};
use crate::kernel::entry::Entry;
use crate::kernel::expr::Expr;
use crate::kernel::{Fault, Name, PrimitiveId, Value};

/// What the names of such shapes start with.
pub(in crate::editor) fn stem(shape: &Shape) -> &'static str {
    match shape {
        Shape::Line(_) => "L",
        Shape::Circle(_) => "C",
        Shape::Arc(_) => "A",
        Shape::Text(_) => "T",
        Shape::Dimension(_) => "D",
        Shape::Hatch(_) => "H",
        Shape::Contour(_) | Shape::Region(_) => "R",
        _ => "F",
    }
}

fn is_unnamed(entry: &Entry) -> bool {
    entry.definition().is_some_and(|definition| definition.name.is_none())
}

impl EditBuffer {
    /// The expression that gives a primitive itself: `L1`, `Bolts[2].H` or `M.L2`.
    fn reach(&self, id: PrimitiveId) -> Option<Expr> {
        let (holders, session) = (self.references(id), self.session());
        if let Some(own) = holders.iter().find(|it| it.value == Value::Primitive(id)) {
            return Some(own.expr.clone());
        }
        holders.into_iter().find_map(|Reference { expr, value }| {
            session.records().reference((expr, &value), id, session.program())
        })
    }

    /// The named points in an area that lie inside the drawing's loops, calls and copies.
    pub(in crate::editor) fn points_inside(&self, area: Bounds) -> Vec<(Expr, Point)> {
        let holders = self.named_groups.iter().rev().filter_map(|&index| {
            let name = &self.entries[index].name()?.text;
            Some((
                &**name,
                self.session.global(name).filter(|&value| self.value(name) == Some(value))?,
            ))
        });
        self.session
            .records()
            .points_inside(holders, self.session.program(), |point| area.contains(point))
    }

    /// As [`reach`](Self::reach), for showing, with the name that an unnamed entry would get.
    pub(in crate::editor) fn label(&self, id: PrimitiveId) -> Expr {
        self.reach(id).unwrap_or_else(|| Expr::name(&self.fresh(self.stem_for(id))))
    }

    /// Its [`references`](Self::references), and last the primitive itself if none of those is.
    pub(in crate::editor) fn ways_to(&self, id: PrimitiveId) -> Vec<Reference> {
        let (mut ways, value) = (self.references(id), Value::Primitive(id));
        if ways.iter().all(|way| way.value != value) {
            ways.push(Reference { expr: self.label(id), value });
        }
        ways
    }

    /// The expression for a primitive, which gives the entry that made it a name if it has none.
    pub(in crate::editor) fn refer_to(&mut self, id: PrimitiveId) -> Result<Expr, Fault> {
        if let Some(expr) = self.reach(id) {
            return Ok(expr);
        }
        let (stem, maker) = (self.stem_for(id), self.session.maker(id));
        let places: Vec<_> = match maker < self.settled {
            true => vec![(0, maker)],
            false => (1..=self.cursor.depth())
                .flat_map(|depth| (0..self.cursor.position(depth)).map(move |index| (depth, index)))
                .collect(),
        };
        for (depth, index) in places {
            if !is_unnamed(&self.body_at(depth)[index]) {
                continue;
            }
            let before = self.savepoint();
            self.attempt(|buffer| buffer.give_name(depth, index, stem))?;
            match self.reach(id) {
                Some(expr) => return Ok(expr),
                None => self.roll_back(before),
            }
        }
        Err(Fault::new("it has no name that can be seen from here"))
    }

    /// Names the outermost entries that made some primitives, with one replay for them all.
    pub(in crate::editor) fn name_makers(&mut self, ids: &[PrimitiveId]) -> Result<(), Fault> {
        let unnamed = |&id: &PrimitiveId| {
            let maker = self.session.maker(id);
            (maker < self.settled && is_unnamed(&self.entries[maker]))
                .then(|| (maker, self.stem_for(id)))
        };
        let mut makers: Vec<_> = ids.iter().filter_map(unnamed).collect();
        makers.dedup_by_key(|(maker, _)| *maker);
        self.attempt(|buffer| {
            makers.into_iter().for_each(|(maker, stem)| buffer.give_name(0, maker, stem))
        })
    }

    fn give_name(&mut self, depth: usize, index: usize, stem: &str) {
        let name = Name::new(&self.fresh(stem));
        self.alter(depth, index, |entry| {
            entry.definition_mut().into_iter().for_each(|it| it.name = Some(name.clone()))
        });
    }

    /// Builds an expression with [`refer_to`](Self::refer_to) for each primitive in it.
    pub(in crate::editor) fn referring<T>(
        &mut self,
        build: impl FnOnce(&mut dyn FnMut(PrimitiveId) -> Expr) -> T,
    ) -> Result<T, Fault> {
        let mut failure = None;
        let built = build(&mut |id| {
            self.refer_to(id).unwrap_or_else(|fault| {
                failure = Some(fault);
                self.label(id)
            })
        });
        failure.map_or(Ok(built), Err)
    }

    fn stem_for(&self, id: PrimitiveId) -> &'static str {
        let maker = self.entries[..self.settled].get(self.session.maker(id));
        if maker.and_then(Entry::block).is_some() {
            "G"
        } else {
            stem(&self.session.records()[id].shape)
        }
    }
}
