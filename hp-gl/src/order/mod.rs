//! Orders strokes for short pen travel.
//!
//! For each pen: strokes drawn twice are dropped, and those that meet are joined into as few as
//! possible. First tours are made greedily, and one has its links exchanged towards the shortest
//! pairing of ends; 2-opt and Or-opt moves finish the best two. All of it works from near
//! neighbours, so the time grows little faster than the number of strokes. The tours of a small plot are
//! then perturbed, for as long as its travel warrants.

mod greedy;
mod join;
mod matching;
mod neighbours;
mod tour;
mod tree;

use self::neighbours::Neighbours;
use self::tour::Tour;
use self::tree::Tree;
use crate::{Point, Stroke, travel};

/// How often a tour is made again after closed strokes have been given new starts.
const ROUNDS: usize = 3;

/// Less than this many plotter units is rounding, not a gain.
const LEAST_GAIN: f64 = 1e-3;

/// How often, on average, an end may be looked at.
const VISITS_PER_END: usize = 20;

/// A tour is perturbed at most once for this many pairs of strokes.
const PAIRS_PER_TRY: usize = 8;

/// The most that the tries of a plot, times its strokes, may come to. A try takes time in proportion
/// to the strokes, so this bounds the time.
const TRY_WORK: usize = 2_500_000;

/// The same ink, drawn with each pen taken once and with little travel, starting from the origin.
///
/// Pens keep the order in which they first draw. The travel is never more than it would be if each
/// pen drew its strokes in the order given, leaving out those drawn twice.
///
/// ```
/// use hp_gl::Stroke;
///
/// let far = Stroke::new(1, [[900, 0], [500, 0]]);
/// let strokes = vec![far.clone(), Stroke::new(1, [[0, 0], [500, 0]]), far];
/// assert_eq!(hp_gl::order(strokes), [Stroke::new(1, [[0, 0], [500, 0], [900, 0]])]);
/// ```
pub fn order(strokes: Vec<Stroke>) -> Vec<Stroke> {
    ordered(strokes, TRY_WORK)
}

/// As [`order`], without the extra search that shortens a small plot's travel by a few percent.
///
/// This is the order of version 0.1.0, which is needed to resume a plot that it began.
pub fn order_quickly(strokes: Vec<Stroke>) -> Vec<Stroke> {
    ordered(strokes, 0)
}

fn ordered(strokes: Vec<Stroke>, try_work: usize) -> Vec<Stroke> {
    let pens: Vec<_> = by_pen(strokes).into_iter().map(join::without_repeats).collect();
    let trails: Vec<_> = pens.iter().map(|strokes| join::trails(strokes)).collect();
    let count: usize = trails.iter().map(Vec::len).sum();
    let tries_per_stroke = (try_work / count.saturating_pow(2).max(1)).min(count / PAIRS_PER_TRY);
    let mut ordered = Vec::<Stroke>::new();
    for trails in trails {
        let start = ordered.last().and_then(Stroke::ends).map_or(Point::ORIGIN, |(_, end)| end);
        let most_tries = tries_per_stroke * trails.len();
        ordered.extend(route(trails, start, most_tries));
    }
    let given: Vec<_> = pens.into_iter().flatten().collect();
    join::consecutive(if travel(&ordered) <= travel(&given) { ordered } else { given })
}

fn by_pen(strokes: Vec<Stroke>) -> Vec<Vec<Stroke>> {
    let (mut groups, mut group_of) = (Vec::new(), [None; 256]);
    for mut stroke in strokes.into_iter().filter(|stroke| !stroke.points.is_empty()) {
        stroke.points.dedup();
        let group = *group_of[usize::from(stroke.pen)].get_or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(stroke);
    }
    groups
}

/// Orders and reverses one pen's strokes, and chooses where the closed ones start.
fn route(mut strokes: Vec<Stroke>, start: Point, most_tries: usize) -> Vec<Stroke> {
    // Rings within rings, such as contours, are near each other only if they start on one side.
    for stroke in &mut strokes {
        start_at_least(stroke, |vertex| start.distance(vertex));
    }
    // Neighbours on the sheet become neighbours in memory, which keeps large plots in the cache.
    tree::sort_spatially(&mut strokes, |stroke| stroke.points[0]);
    let rounds = if strokes.iter().any(is_closed) { ROUNDS } else { 1 };
    for _ in 0..rounds {
        let entries = best_tour(&strokes, start, most_tries / rounds);
        strokes = arranged(strokes, entries);
        choose_starts(&mut strokes, start);
    }
    strokes
}

/// The end by which to enter each stroke in turn. Stroke `n` has ends `2n` and `2n + 1`.
fn best_tour(strokes: &[Stroke], start: Point, most_tries: usize) -> Vec<u32> {
    let ends: Vec<_> = strokes.iter().filter_map(Stroke::ends).flat_map(<[_; 2]>::from).collect();
    let tree = Tree::new(ends.iter().copied());
    let neighbours = Neighbours::of(&tree);
    let shortest_links = greedy::shortest_links_first(&ends, &neighbours);
    let cycles = [
        (0..ends.len() as u32).collect(),
        greedy::nearest_first(&ends, tree, start),
        matching::relinked(&shortest_links, &ends, &neighbours),
        shortest_links,
    ];
    let by_travel = |a: &Tour, b: &Tour| a.travel().total_cmp(&b.travel());
    let mut tours = cycles.map(|cycle| Tour::new(&ends, &neighbours, start, cycle));
    tours.sort_by_cached_key(|tour| tour.travel() as u64);
    let [best, runner_up, ..] = tours;
    let tour = std::cmp::min_by(best.improved(), runner_up.improved(), by_travel);
    // Only travel can be saved, so a plot that is mostly ink gets few tries.
    let ink: f64 = strokes.iter().map(Stroke::length).sum();
    let share_of_travel = tour.travel() / (tour.travel() + ink).max(1.0);
    tour.perturbed((most_tries as f64 * share_of_travel) as usize).entries().collect()
}

/// The strokes in the order, and from the ends, that `entries` gives.
fn arranged(mut strokes: Vec<Stroke>, entries: Vec<u32>) -> Vec<Stroke> {
    let take = |end: u32| {
        let stroke = &mut strokes[end as usize / 2];
        let mut points = std::mem::take(&mut stroke.points);
        if end % 2 == 1 {
            points.reverse();
        }
        Stroke { pen: stroke.pen, points }
    };
    entries.into_iter().map(take).collect()
}

fn is_closed(stroke: &Stroke) -> bool {
    matches!(stroke.points[..], [first, _, .., last] if first == last)
}

/// Starts each closed stroke at the vertex that is least out of the pen's way.
fn choose_starts(strokes: &mut [Stroke], mut pen: Point) {
    for index in 0..strokes.len() {
        let next = strokes.get(index + 1).map(|stroke| stroke.points[0]);
        let onward = |vertex: Point| next.map_or(0.0, |next| vertex.distance(next));
        start_at_least(&mut strokes[index], |vertex| pen.distance(vertex) + onward(vertex));
        pen = strokes[index].ends().map_or(pen, |(_, end)| end);
    }
}

/// If the stroke is closed, starts it at the vertex of least cost.
fn start_at_least(stroke: &mut Stroke, cost: impl Fn(Point) -> f64) {
    if is_closed(stroke) {
        let ring = &mut stroke.points;
        ring.pop();
        let costs = ring.iter().map(|&vertex| cost(vertex)).enumerate();
        let best = costs.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(vertex, _)| vertex);
        ring.rotate_left(best);
        ring.push(ring[0]);
    }
}
