//! Fewer strokes for the same ink. The strokes here are not empty.

use std::cmp::Reverse;

use foldhash::{HashSet, HashSetExt};

use crate::{Point, Stroke};

/// One pen's strokes, less those whose every segment another stroke draws, in either direction.
pub(super) fn without_repeats(mut strokes: Vec<Stroke>) -> Vec<Stroke> {
    let mut longest_first: Vec<_> = strokes.iter_mut().collect();
    longest_first.sort_by_key(|stroke| Reverse(stroke.points.len()));
    let mut drawn = HashSet::with_capacity(longest_first.len());
    for stroke in longest_first {
        let before = drawn.len();
        match stroke.points[..] {
            [dot] => drawn.extend([(dot, dot)]),
            _ => drawn.extend(
                stroke.points.windows(2).map(|ends| (ends[0].min(ends[1]), ends[0].max(ends[1]))),
            ),
        }
        if drawn.len() == before {
            stroke.points.clear();
        }
    }
    strokes.retain(|stroke| !stroke.points.is_empty());
    strokes
}

/// Joins each stroke that starts where the one before it ended.
pub(super) fn consecutive(mut strokes: Vec<Stroke>) -> Vec<Stroke> {
    strokes.dedup_by(|next, kept| {
        let meets = next.pen == kept.pen && next.points.first() == kept.points.last();
        if meets {
            kept.points.extend(&next.points[1..]);
        }
        meets
    });
    strokes
}

/// Joins one pen's strokes end to end into the fewest that can draw them.
///
/// The strokes are the edges of a graph. An imaginary edge from each vertex of odd degree to one
/// imaginary vertex makes every degree even; Hierholzer's method then finds circuits that use every
/// edge, and they fall apart at the imaginary ones.
pub(super) fn trails(strokes: &[Stroke]) -> Vec<Stroke> {
    let mut graph = Graph::new(strokes);
    let mut trails: Vec<Stroke> = Vec::new();
    for vertex in (0..graph.unused.len()).rev() {
        for run in graph.circuit(vertex).split(|&end| end / 2 >= strokes.len()) {
            let mut points = Vec::new();
            for &end in run {
                points.pop();
                let own = strokes[end / 2].points.iter();
                if end % 2 == 0 { points.extend(own) } else { points.extend(own.rev()) }
            }
            trails.extend(run.first().map(|&end| Stroke { pen: strokes[end / 2].pen, points }));
        }
    }
    trails
}

/// Edge `n` has ends `2n` and `2n + 1`. The imaginary edges, and the imaginary vertex, come last.
struct Graph {
    vertex_of: Vec<usize>,
    /// The first of a chain of ends at each vertex, not yet looked at.
    unused: Vec<Option<usize>>,
    next_at_vertex: Vec<Option<usize>>,
    is_walked: Vec<bool>,
}

impl Graph {
    fn new(strokes: &[Stroke]) -> Self {
        let points = strokes.iter().filter_map(Stroke::ends).flat_map(<[_; 2]>::from);
        let mut ends: Vec<(Point, usize)> = points.zip(0..).collect();
        ends.sort_unstable();
        let vertices = || ends.chunk_by(|a, b| a.0 == b.0);
        let imaginary = vertices().count();
        let mut vertex_of = vec![0; ends.len()];
        for (vertex, meeting) in vertices().enumerate() {
            meeting.iter().for_each(|&(_, end)| vertex_of[end] = vertex);
            if meeting.len() % 2 == 1 {
                vertex_of.extend([vertex, imaginary]);
            }
        }
        let mut unused = vec![None; imaginary + 1];
        let next_at_vertex = vertex_of
            .iter()
            .enumerate()
            .map(|(end, &vertex)| unused[vertex].replace(end))
            .collect();
        Self { is_walked: vec![false; vertex_of.len() / 2], vertex_of, unused, next_at_vertex }
    }

    /// The end by which each edge is entered, on a circuit of all that `start` still leads to.
    fn circuit(&mut self, start: usize) -> Vec<usize> {
        let (mut walk, mut circuit) = (Vec::new(), Vec::new());
        loop {
            let vertex = walk.last().map_or(start, |&end| self.vertex_of[end ^ 1]);
            match self.leave(vertex) {
                Some(end) => walk.push(end),
                None if walk.is_empty() => break,
                None => circuit.extend(walk.pop()),
            }
        }
        circuit.reverse();
        circuit
    }

    fn leave(&mut self, vertex: usize) -> Option<usize> {
        loop {
            let end = self.unused[vertex]?;
            self.unused[vertex] = self.next_at_vertex[end];
            if !std::mem::replace(&mut self.is_walked[end / 2], true) {
                return Some(end);
            }
        }
    }
}
