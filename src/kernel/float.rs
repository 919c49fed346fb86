//! Float connect (thesis section 6.7).
//!
//! Lines that are joined while they float form a group, which is a tree of mutual affected records and
//! shares one state: free, along a direction, or fixed. A group is walked only when its state changes,
//! which happens to a line at most twice, so a replay stays linear.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::records::{Affected, Anchor, ConnectPoint, Freedom};
use super::{PrimitiveId, Records};
use crate::geometry::{Axis, Line, Point, Shape};

/// Why a connect is refused.
#[derive(Debug, PartialEq)]
pub(super) enum Refusal {
    /// The check list: the lines in the circle, in order.
    Circular(Vec<PrimitiveId>),
    /// This line's end would be beyond the range of numbers.
    NotFinite(PrimitiveId),
}

/// The queue list: the records that lead to lines of a group that are not covered yet.
struct Queue(VecDeque<Affected>);

impl Queue {
    fn new(records: &Records, from: PrimitiveId) -> Self {
        Self(records.affected_by(from).filter(|record| record.mutual).copied().collect())
    }

    fn serve(&mut self, records: &Records) -> Option<Affected> {
        let served = self.0.pop_front()?;
        // A group has no circle, so the only covered line next to this one is the one that led to it.
        let covered = served.controlling;
        let onward = records.affected_by(served.affected);
        self.0.extend(onward.filter(|record| record.mutual && record.affected != covered));
        Some(served)
    }
}

impl Records {
    /// Connects a floating end to a known point, which fixes its whole group.
    pub(super) fn connect_to_point(
        &mut self,
        line: PrimitiveId,
        point: Point,
    ) -> Result<(), Refusal> {
        self.edit(line).connected[1] = true;
        self.fix(line, point)?;
        self.spread(line)
    }

    /// Connects a floating end to the middle or the end of another floating line.
    pub(super) fn connect_to_floating(
        &mut self,
        line: PrimitiveId,
        target: Anchor,
    ) -> Result<(), Refusal> {
        let other = target.primitive;
        let (own_leader, other_leader) = (self.leader(line), self.leader(other));
        if own_leader == other_leader {
            return Err(Refusal::Circular(self.check_list(line, other)));
        }
        self.edit(line).connected[1] = true;
        let end = Anchor::new(line, ConnectPoint::End);
        // A free group is walked before the records that join it to the other exist, and so alone.
        let (forward, backward) = (Affected::new(target, end), Affected::new(end, target));
        let (mut follower, mut leader) = (own_leader, other_leader);
        let (mut crossing, mut is_parallel) = (None, false);
        match (self[line].freedom, self[other].freedom) {
            (Freedom::Free, Freedom::Along(_)) => self.pass_on(forward)?,
            (Freedom::Along(_), Freedom::Free) => {
                self.pass_on(backward)?;
                (follower, leader) = (leader, follower);
            }
            (Freedom::Along(own), Freedom::Along(theirs)) => {
                crossing = own
                    .crossing(Axis { origin: self.carry(forward, theirs.origin), ..theirs })
                    .ok();
                is_parallel = crossing.is_none();
            }
            _ => {}
        }
        self.edit(follower).leader = leader;
        self.link(target, end);
        self.link(end, target);
        if let Some(record) = self.affected.last_mut() {
            record.is_parallel = is_parallel;
        }
        crossing.map_or(Ok(()), |point| self.connect_to_point(line, point))
    }

    /// Two joined lines that still float, and that would have been fixed had their directions crossed.
    pub(super) fn parallel_floats(&self) -> Option<[PrimitiveId; 2]> {
        let mut parallel = self.affected.iter().filter(|record| record.is_parallel);
        let record = parallel.find(|record| self[record.affected].is_floating())?;
        Some([record.controlling, record.affected])
    }

    /// Where to show each floating end. Worked out only when asked, since a replay has no use for it.
    pub(crate) fn open_ends(
        &self,
        floating: impl IntoIterator<Item = PrimitiveId>,
    ) -> HashMap<PrimitiveId, Point> {
        let mut ends = HashMap::default();
        for leader in
            floating.into_iter().filter(|&id| self[id].is_floating() && self[id].leader == id)
        {
            ends.insert(leader, self.constrained(leader, self.ends(leader).end));
            for record in self.walk(leader) {
                let end = self
                    .constrained(record.affected, self.carry(record, ends[&record.controlling]));
                ends.insert(record.affected, end);
            }
        }
        ends
    }

    /// The records by which a line reaches the rest of its group, nearest first.
    fn walk(&self, from: PrimitiveId) -> impl Iterator<Item = Affected> {
        let mut queue = Queue::new(self, from);
        std::iter::from_fn(move || queue.serve(self))
    }

    /// The lines on the way from one member of a group to another.
    fn check_list(&self, from: PrimitiveId, to: PrimitiveId) -> Vec<PrimitiveId> {
        let mut check = vec![to];
        for record in self.walk(from).collect::<Vec<_>>().into_iter().rev() {
            if check.last() == Some(&record.affected) {
                check.push(record.controlling);
            }
        }
        check.reverse();
        check
    }

    /// Gives a line's new state to the rest of its group.
    fn spread(&mut self, from: PrimitiveId) -> Result<(), Refusal> {
        let mut queue = Queue::new(self, from);
        while let Some(record) = queue.serve(self) {
            self.follow(record)?;
        }
        Ok(())
    }

    fn pass_on(&mut self, record: Affected) -> Result<(), Refusal> {
        self.follow(record)?;
        self.spread(record.affected)
    }

    /// Gives the affected line the state of the controlling one.
    fn follow(&mut self, record: Affected) -> Result<(), Refusal> {
        match self[record.controlling].freedom {
            Freedom::Along(axis) => {
                self.edit(record.affected).freedom =
                    Freedom::Along(Axis { origin: self.carry(record, axis.origin), ..axis });
                Ok(())
            }
            _ => self.fix(record.affected, self.carry(record, self.ends(record.controlling).end)),
        }
    }

    /// Where the affected line would like to end, when the controlling line ends at `end`.
    fn carry(&self, record: Affected, end: Point) -> Point {
        let joint = self.ends(record.controlling).start.towards(end, record.ratio);
        let reach = if record.affected_point == ConnectPoint::Mid { 2.0 } else { 1.0 };
        self.ends(record.affected).start.towards(joint, reach)
    }

    /// As near to `wanted` as earlier connects allow: this is how they win over later ones.
    fn constrained(&self, line: PrimitiveId, wanted: Point) -> Point {
        if let Freedom::Along(axis) = self[line].freedom {
            axis.take_co_ordinate(wanted)
        } else {
            wanted
        }
    }

    fn fix(&mut self, line: PrimitiveId, wanted: Point) -> Result<(), Refusal> {
        let fixed = Line::new(self.ends(line).start, self.constrained(line, wanted));
        if !fixed.end.is_finite() {
            return Err(Refusal::NotFinite(line));
        }
        let primitive = self.edit(line);
        (primitive.shape, primitive.freedom) = (Shape::Line(fixed), Freedom::Fixed);
        Ok(())
    }

    fn ends(&self, line: PrimitiveId) -> Line {
        self[line].line().expect("only lines float")
    }

    /// The line that stands for a group. The way there is halved on each visit.
    fn leader(&mut self, mut line: PrimitiveId) -> PrimitiveId {
        while self[line].leader != line {
            let skipping = self[self[line].leader].leader;
            self.edit(line).leader = skipping;
            line = skipping;
        }
        line
    }
}
