//! A size of sheet, as one model of plotter sees it.

use std::fmt;

use serde::Deserialize;

use crate::{Point, Rect};

/// A sheet in a plotter: a `[[paper]]` table of a model's file.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Paper {
    /// What users call it, such as `a4`.
    pub name: String,
    /// The sheet's extent along X and Y, in millimetres.
    pub size_mm: [f64; 2],
    /// The hard-clip limits: where the pen can reach.
    pub limits: Rect,
    /// The `PS` parameter that selects this size, on a model that has the instruction.
    pub ps: Option<u8>,
    origin_mm: Option<[f64; 2]>,
    p1_p2: Option<Rect>,
    rotated_p1_p2: Option<Rect>,
    pub(crate) other_size: Option<String>,
    #[serde(skip)]
    kind: PaperKind,
}

#[derive(Debug, Clone, Default, PartialEq)]
enum PaperKind {
    /// From a model's file.
    #[default]
    Own,
    Plain,
    /// In the place of one of the model's own, which the plotter is `set_for`.
    Cut {
        is_turned: bool,
        set_for: Box<Paper>,
    },
}

impl Paper {
    /// A sheet that is in no plotter, and can be drawn on to its edges.
    pub fn plain_sheet(name: &str, size_mm: [f64; 2], units_per_mm: f64) -> Self {
        let [width, height] = size_mm.map(|side| side * units_per_mm);
        Self {
            name: name.into(),
            size_mm,
            limits: Rect::new(Point::ORIGIN, Point::nearest(width, height)),
            ps: None,
            origin_mm: Some([0.0; 2]),
            p1_p2: None,
            rotated_p1_p2: None,
            other_size: None,
            kind: PaperKind::Plain,
        }
    }

    /// `sheet` loaded in the place of this paper, the same way round and with the same margins, if
    /// it fits. It lies in the corner of the origin, or about the origin if that is in the middle.
    ///
    /// A plotter cannot tell that its sheet is smaller, so an [`Interpreter`](crate::Interpreter) keeps
    /// the limits, P1 and P2 of this paper.
    pub fn cut_to(&self, sheet: &Self, units_per_mm: f64) -> Option<Self> {
        let [width, height] = sheet.size_mm;
        let is_turned = (width - height) * (self.size_mm[0] - self.size_mm[1]) < 0.0;
        let size_mm = if is_turned { [height, width] } else { [width, height] };
        let origin = self.origin_mm(units_per_mm);
        let cut = |axis: usize, low: i32, high: i32| {
            let lost = (self.size_mm[axis] - size_mm[axis]) * units_per_mm;
            let lost_below = if low < -high / 2 { lost / 2.0 } else { 0.0 };
            let (low, high) = (f64::from(low) + lost_below, f64::from(high) - (lost - lost_below));
            (lost >= 0.0 && high - low >= 1.0).then_some((
                low,
                high,
                origin[axis] - lost_below / units_per_mm,
            ))
        };
        let Rect { min, max } = self.limits;
        let (x, y) = (cut(0, min.x, max.x)?, cut(1, min.y, max.y)?);
        Some(Self {
            name: sheet.name.clone(),
            size_mm,
            origin_mm: Some([x.2, y.2]),
            kind: PaperKind::Cut { is_turned, set_for: Box::new(self.set_for().clone()) },
            ..self.with_limits(Rect::new(Point::nearest(x.0, y.0), Point::nearest(x.1, y.1)))
        })
    }

    /// Whether it is a [plain sheet](Self::plain_sheet).
    pub fn is_plain_sheet(&self) -> bool {
        self.kind == PaperKind::Plain
    }

    /// Whether it was [cut](Self::cut_to) from a model's paper.
    pub fn is_cut(&self) -> bool {
        matches!(self.kind, PaperKind::Cut { .. })
    }

    /// Whether it lies in the plotter a quarter turn counter-clockwise from how it was asked for.
    pub fn is_turned(&self) -> bool {
        matches!(self.kind, PaperKind::Cut { is_turned: true, .. })
    }

    /// Where the plotter's origin lies, in millimetres from the sheet's lower left corner. Unless
    /// the model says, the limits are taken to be centred on the sheet.
    pub fn origin_mm(&self, units_per_mm: f64) -> [f64; 2] {
        let Rect { min, max } = self.limits;
        let centred = |size: f64, low: i32, high: i32| {
            (size - (f64::from(low) + f64::from(high)) / units_per_mm) / 2.0
        };
        let [width, height] = self.size_mm;
        self.origin_mm.unwrap_or([centred(width, min.x, max.x), centred(height, min.y, max.y)])
    }

    /// The default scaling points, P1 and P2.
    pub fn p1_p2(&self) -> Rect {
        self.p1_p2.unwrap_or(self.limits)
    }

    /// The default scaling points after `RO90`.
    pub fn rotated_p1_p2(&self) -> Rect {
        let swapped = |point: Point| Point::new(point.y, point.x);
        let Rect { min, max } = self.p1_p2();
        self.rotated_p1_p2.unwrap_or(Rect::new(swapped(min), swapped(max)))
    }

    /// This paper cut to other limits, with P1 and P2 in their corners.
    pub(crate) fn with_limits(&self, limits: Rect) -> Self {
        Self { limits, p1_p2: None, rotated_p1_p2: None, other_size: None, ..self.clone() }
    }

    /// This paper, or if its limits would not fit on it, a sheet with a margin around them.
    #[must_use]
    pub fn enlarged_to_limits(&self, units_per_mm: f64) -> Self {
        const MARGINS_MM: f64 = 20.0;
        let reach = [self.limits.width(), self.limits.height()].map(|side| side / units_per_mm);
        if reach[0] <= self.size_mm[0] && reach[1] <= self.size_mm[1] {
            return self.clone();
        }
        Self { size_mm: reach.map(|side| side + MARGINS_MM), origin_mm: None, ..self.clone() }
    }

    /// Whether this is of the A3 and B class, which is loaded and rotated the other way round.
    pub fn is_large(&self) -> bool {
        self.set_for().size_mm[0] > 350.0
    }

    /// The paper that a plotter takes this to be.
    pub(crate) fn set_for(&self) -> &Self {
        match &self.kind {
            PaperKind::Cut { set_for, .. } => set_for,
            _ => self,
        }
    }
}

/// Its name as on a plotter's panel, such as `A4`.
impl fmt::Display for Paper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name.to_uppercase())
    }
}
