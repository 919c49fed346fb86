//! Seeded drawings, as HP-GL with the strokes that it should leave.

use std::collections::HashMap;
use std::ops::Range;

use hp_gl::{Model, Point, Stroke, Writer};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn within(&mut self, range: Range<i32>) -> i32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        range.start + ((mixed ^ mixed >> 31) % range.len() as u64) as i32
    }

    /// Points that move steadily right, so that no two lines between them are alike.
    fn path(&mut self, count: usize, reach: i32) -> Vec<Point> {
        let mut at = Point::new(self.within(1000..3000), self.within(3000..4000));
        let mut step = || {
            let y = (at.y + self.within(-reach..reach)).clamp(1000, 7000);
            at = Point::new(at.x + 1 + self.within(0..reach.min(7000 / count as i32)), y);
            at
        };
        (0..count).map(|_| step()).collect()
    }
}

pub struct Program {
    pub bytes: Vec<u8>,
    pub strokes: Vec<Stroke>,
}

impl Program {
    pub fn of(strokes: Vec<Stroke>) -> Self {
        Self { bytes: Writer::new(Model::hp7475a()).write(&strokes).bytes, strokes }
    }
}

/// Short strokes far apart, in two pens: the pen is much slower than the wire.
pub fn scattered(seed: u64, count: usize) -> Program {
    let mut random = Random(seed);
    let stroke = |index| {
        let points = random.within(2..6) as usize;
        Stroke::new(if index < count / 2 { 1 } else { 2 }, random.path(points, 900))
    };
    Program::of((0..count).map(stroke).collect())
}

/// One `PD` of steps up to `reach` long. At a reach of 2 the pen is faster than the wire.
pub fn one_long_line(seed: u64, points: usize, reach: i32) -> Program {
    let path = Random(seed).path(points, reach);
    let list: Vec<_> = path.iter().map(|point| format!("{},{}", point.x, point.y)).collect();
    let text = format!("IN;SP1;PU{};PD{};PU;SP0;", list[0], list[1..].join(","));
    Program { bytes: text.into(), strokes: vec![Stroke::new(1, path)] }
}

/// How often each line is drawn, by pen and ends.
pub fn lines(strokes: &[Stroke]) -> HashMap<(u8, Point, Point), usize> {
    let mut counts = HashMap::new();
    for stroke in strokes {
        for pair in stroke.points.windows(2).filter(|pair| pair[0] != pair[1]) {
            *counts.entry((stroke.pen, pair[0], pair[1])).or_default() += 1;
        }
    }
    counts
}

/// Asserts that `sheet` has the lines of `expected` and no others, and says how many bytes of
/// co-ordinates went to drawing some of them again.
#[track_caller]
pub fn bytes_drawn_twice(sheet: &[Stroke], expected: &[Stroke], case: &str) -> usize {
    let (drawn, expected) = (lines(sheet), lines(expected));
    for line in drawn.keys() {
        assert!(expected.contains_key(line), "{case}: {line:?} is a stray line");
    }
    let again = |(line @ (_, _, to), count): (&(u8, Point, Point), &usize)| {
        let times = drawn.get(line).copied().unwrap_or(0);
        assert!(times >= *count, "{case}: {line:?} is missing");
        (times - count) * format!("{},{},", to.x, to.y).len()
    };
    expected.iter().map(again).sum()
}
