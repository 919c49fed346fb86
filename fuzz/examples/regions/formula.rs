//! Formulas for shapes and regions, chosen by the fuzzer's bytes.

pub struct Choices<'a>(pub std::slice::Iter<'a, u8>);

impl Choices<'_> {
    /// It is 0 once the bytes have run out.
    pub fn below(&mut self, count: u8) -> u8 {
        self.0.next().map_or(0, |byte| byte % count)
    }

    /// A formula that gives one region, with operations nested at most `depth` deep.
    pub fn region(&mut self, depth: u8) -> String {
        let operation = if depth == 0 { 0 } else { self.below(10) };
        let mut inner = || self.region(depth - 1);
        match operation {
            0..=2 => format!("union({})", self.shape()),
            3 => format!("union({}, {})", inner(), inner()),
            4 => format!("difference({}, {})", inner(), inner()),
            5 => format!("overlap({}, {})", inner(), inner()),
            6 => format!("offset({}, {})", inner(), self.distance()),
            7 => format!("offset({}, {}, sharp)", inner(), self.distance()),
            8 => format!("union(rotate({}, {}, {}))", inner(), self.point(), self.angle()),
            _ => format!("thicken({}, {})", self.path(), self.distance().abs()),
        }
    }

    pub fn path(&mut self) -> String {
        match self.below(4) {
            0 => format!("polyline({})", self.points(2)),
            1 => format!("arc({}, {}, {})", self.point(), self.point(), self.point()),
            2 => {
                let [start, first, joint, second, end] = [(); 5].map(|()| self.point());
                format!("outline(arc({start}, {first}, {joint}), arc({joint}, {second}, {end}))")
            }
            _ => self.shape(),
        }
    }

    /// From -2.5 to 2.5, in halves or nearly so.
    pub fn distance(&mut self) -> f64 {
        self.near_whole(11) / 2.0 - 2.5
    }

    fn shape(&mut self) -> String {
        match self.below(4) {
            0 => format!("circle({}, {})", self.point(), self.near_whole(5) + 1.0),
            1 => format!("rectangle({}, {})", self.point(), self.point()),
            2 => format!("polygon({})", self.points(3)),
            _ => {
                let [start, middle, end] = [(); 3].map(|()| self.point());
                format!("outline(arc({start}, {middle}, {end}), polyline({end}, {start}))")
            }
        }
    }

    fn points(&mut self, fewest: u8) -> String {
        (0..fewest + self.below(4)).map(|_| self.point()).collect::<Vec<_>>().join(", ")
    }

    fn point(&mut self) -> String {
        format!("({}, {})", self.near_whole(7), self.near_whole(7))
    }

    fn angle(&mut self) -> f64 {
        15.0 * self.near_whole(24)
    }

    /// Mostly a whole number below `count`. One in four misses by 1e-4 to 1e-11.
    fn near_whole(&mut self, count: u8) -> f64 {
        let (whole, miss) = (f64::from(self.below(count)), self.below(64));
        let Some(miss) = miss.checked_sub(48) else { return whole };
        whole + f64::from(miss % 2).mul_add(2.0, -1.0) * 0.1_f64.powi(i32::from(4 + miss / 2))
    }
}
