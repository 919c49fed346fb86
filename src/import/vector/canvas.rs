//! Collects what a reader draws, in the order it is painted: clips it, hatches the filled shapes,
//! removes what they hide, and counts what the reader leaves out.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::area::Keep;
use super::pens::choose_pen;
use super::{
    Budget, FillArea, FillRule, LineFamily, Path, ReadError, Result, SourceStyle, VectorDrawing,
};
use crate::advice::Remedy;
use crate::geometry::{Bounds, BoxIndex, Line, Shape, Text, has_glyph, tolerance};
use crate::import::ImportOptions;
use crate::output::PEN_WIDTH;
use crate::{Limits, LineStyle};

/// A fill with no less than this of red, green and blue is bare paper, and is not hatched.
const WHITE: u8 = 240;

/// How many kinds of what is left out are named.
const LISTED: usize = 16;

/// Where graphics may go, if not everywhere.
pub(in crate::import) type Clip<'a> = Option<&'a Rc<FillArea>>;

/// Something to draw, in millimetres.
#[derive(Debug, Clone)]
pub(in crate::import) enum Graphic {
    Outline(Path),
    Text(Text),
    /// Straight lines, each a subpath.
    Hatch(Path),
}

impl Graphic {
    fn hull(&self) -> Option<Bounds> {
        match self {
            Self::Outline(path) | Self::Hatch(path) => path.hull(),
            Self::Text(text) => lettering(text).hull(),
        }
    }

    /// `None` if all of it is kept. Text that is cut becomes the lines it was drawn with.
    fn cut(&self, area: &FillArea, keep: Keep, budget: &Budget) -> Result<Option<Self>> {
        Ok(match self {
            Self::Outline(path) => area.cut(path, keep, budget)?.map(Self::Outline),
            Self::Hatch(path) => area.cut(path, keep, budget)?.map(Self::Hatch),
            Self::Text(text) => area.cut(&lettering(text), keep, budget)?.map(Self::Outline),
        })
    }
}

fn lettering(text: &Text) -> Path {
    let mut path = Path::default();
    text.strokes(&mut |points| path.subpaths.append(&mut Path::polyline(points).subpaths));
    path
}

/// A fill that hides what was painted before it.
#[derive(Debug)]
struct OpaqueFill {
    area: Rc<FillArea>,
    bounds: Bounds,
    /// How many of the pending graphics lie below it.
    below: usize,
}

#[derive(Debug)]
pub(in crate::import) struct VectorCanvas {
    pub(in crate::import) budget: Budget,
    fill_budget: Budget,
    pub(in crate::import) options: ImportOptions,
    /// Nothing is drawn outside this.
    page: Option<Rc<FillArea>>,
    shapes: Vec<(Shape, SourceStyle)>,
    weight: usize,
    /// Graphics that a later fill may yet hide.
    pending: Vec<(Graphic, SourceStyle)>,
    covers: Vec<OpaqueFill>,
    left_out: BTreeMap<String, usize>,
    cropped: usize,
    warnings: Vec<String>,
}

impl VectorCanvas {
    /// For a file of so many bytes.
    pub(in crate::import) fn new(options: &ImportOptions, bytes: usize) -> Self {
        Self {
            budget: Budget::for_reading(bytes),
            fill_budget: Budget::for_fills(),
            options: options.clone(),
            page: None,
            shapes: Vec::new(),
            weight: 0,
            pending: Vec::new(),
            covers: Vec::new(),
            left_out: BTreeMap::new(),
            cropped: 0,
            warnings: Vec::new(),
        }
    }

    pub(in crate::import) fn crop_to(&mut self, page: Bounds) -> Result<()> {
        self.page =
            Some(FillArea::inside(&Path::rectangle(page), FillRule::EvenOdd, &self.budget)?);
        Ok(())
    }

    pub(in crate::import) fn is_blank(&self) -> bool {
        self.shapes.is_empty() && self.pending.is_empty()
    }

    /// Counts one of a `kind` of thing that is not drawn. The kind is in the plural.
    pub(in crate::import) fn leave_out(&mut self, kind: &str) {
        match self.left_out.get_mut(kind) {
            Some(count) => *count += 1,
            None => _ = self.left_out.insert(kind.into(), 1),
        }
    }

    pub(in crate::import) fn warn(&mut self, predicate: impl Into<String>) {
        let predicate = predicate.into();
        if !self.warnings.contains(&predicate) {
            self.warnings.push(predicate);
        }
    }

    pub(in crate::import) fn draw(
        &mut self,
        graphic: Graphic,
        style: &SourceStyle,
        clip: Clip,
    ) -> Result<()> {
        let mut style = style.clone();
        let is_finite = match &graphic {
            Graphic::Outline(path) | Graphic::Hatch(path) => {
                self.budget.spend(Budget::SEGMENT * path.len())?;
                path.is_finite()
            }
            Graphic::Text(text) => {
                self.budget.spend(4 * Budget::SEGMENT * text.text.len())?;
                for _ in text.text.chars().filter(|&letter| !has_glyph(letter)) {
                    self.leave_out("characters that the pen lettering lacks, drawn as ?");
                }
                style.line_style = LineStyle::Solid;
                text.position.magnitude() + text.height < tolerance::LARGEST_IMPORT
                    && text.position.is_finite()
            }
        };
        if !is_finite {
            return Err(ReadError::new("a co-ordinate is too large, or is not a number"));
        }
        self.place(graphic, style, clip)
    }

    /// Draws the edge of what a fill with no stroke shows. Where it is clipped, that is the edge of
    /// the clip: Illustrator and Cairo paint many shapes as a large rectangle seen through them.
    pub(in crate::import) fn draw_edge(
        &mut self,
        path: Path,
        rule: FillRule,
        style: &SourceStyle,
        clip: Clip,
    ) -> Result<()> {
        let path = path.closed();
        if let Some(clip) =
            clip.filter(|clip| path.hull().is_some_and(|hull| !clip.surely_holds(hull)))
        {
            let filled = FillArea::inside(&path, rule, &self.budget)?;
            let edge = clip.edge_within(&filled, &self.budget)?;
            self.draw(Graphic::Outline(edge), style, None)?;
        }
        self.draw(Graphic::Outline(path), style, clip)
    }

    /// Paints the inside of `path`. That draws something only if the options ask for hatching, and
    /// hides the graphics below only if they ask for that.
    pub(in crate::import) fn fill(
        &mut self,
        path: &Path,
        rule: FillRule,
        style: &SourceStyle,
        opacity: f64,
        clip: Clip,
    ) -> Result<()> {
        let ImportOptions { hatch_angle, remove_hidden, .. } = self.options;
        let hatch_spacing = self.hatch_spacing(style);
        if hatch_spacing.is_none() && !remove_hidden {
            return Ok(());
        }
        let area = FillArea::inside(path, rule, &self.fill_budget)?;
        let area = area.within(clip).within(self.page.as_ref());
        if let Some(bounds) = area.bounds().filter(|_| remove_hidden && opacity >= 1.0) {
            self.covers.push(OpaqueFill { area: area.clone(), bounds, below: self.pending.len() });
        }
        if let Some(spacing) = hatch_spacing {
            let (family, mut lines) = (LineFamily::solid(hatch_angle, spacing), Path::default());
            // Paid in advance, so that a vast shape is refused before its lines fill the memory.
            let count = area.bounds().map_or(0.0, |bounds| family.count(bounds));
            self.fill_budget.spend((count * Budget::FILL_LINE) as usize)?;
            family.fill(&area, &mut lines, &self.fill_budget)?;
            let solid = SourceStyle { line_style: LineStyle::Solid, ..style.clone() };
            self.hold(Graphic::Hatch(lines), solid)?;
        }
        Ok(())
    }

    /// The true distance between the lines that fill a shape, unless it is not to be hatched.
    fn hatch_spacing(&self, style: &SourceStyle) -> Option<f64> {
        let options = &self.options;
        if !options.hatch || style.colour.iter().all(|&part| part >= WHITE) {
            return None;
        }
        let pen = choose_pen(style, options).pen?;
        let on_paper = options.hatch_spacing.or(options.pen_widths.get(&pen).copied());
        Some(on_paper.unwrap_or(PEN_WIDTH) / options.scale)
    }

    fn place(&mut self, mut graphic: Graphic, style: SourceStyle, clip: Clip) -> Result<()> {
        for (area, is_page) in [(clip, false), (self.page.as_ref(), true)] {
            if let Some(area) = area
                && graphic.hull().is_some_and(|hull| !area.surely_holds(hull))
                && let Some(rest) = graphic.cut(area, Keep::InsideAndEdge, &self.budget)?
            {
                graphic = rest;
                self.cropped += usize::from(is_page);
            }
        }
        self.hold(graphic, style)
    }

    fn hold(&mut self, graphic: Graphic, style: SourceStyle) -> Result<()> {
        if self.options.remove_hidden {
            self.pending.push((graphic, style));
            return Ok(());
        }
        self.keep(graphic, &style)
    }

    fn keep(&mut self, graphic: Graphic, style: &SourceStyle) -> Result<()> {
        let mut add = |shape: Shape| {
            self.weight += shape.weight();
            self.shapes.push((shape, style.clone()));
        };
        match graphic {
            Graphic::Outline(path) => path.shapes().for_each(add),
            Graphic::Text(text) if text.text.trim().is_empty() || text.height <= 0.0 => {}
            Graphic::Text(text) => add(Shape::Text(Box::new(text))),
            Graphic::Hatch(path) if path.subpaths.is_empty() => {}
            Graphic::Hatch(path) => {
                add(Shape::Hatch(path.segments().map(|it| Line::new(it.start, it.end)).collect()));
            }
        }
        let limit = Limits::default().entities;
        if self.weight as u64 > limit {
            return Err(ReadError::new(format_args!(
                "it draws more than the limit of {limit} entities; export a part of it"
            )));
        }
        Ok(())
    }

    fn keep_what_shows(&mut self) -> Result<()> {
        let covers = std::mem::take(&mut self.covers);
        let boxes = BoxIndex::new(covers.iter().map(|cover| cover.bounds));
        for (index, (mut graphic, style)) in
            std::mem::take(&mut self.pending).into_iter().enumerate()
        {
            let Some(mut hull) = graphic.hull() else { continue };
            let near = boxes.overlapping(hull).inspect(|_| self.fill_budget.charge(1));
            let mut above: Vec<_> =
                near.map(|at| &covers[at]).filter(|cover| index < cover.below).collect();
            above.sort_by_key(|cover| Reverse(cover.below));
            for OpaqueFill { area, .. } in above {
                if area.may_meet(hull)
                    && let Some(rest) = graphic.cut(area, Keep::Outside, &self.fill_budget)?
                {
                    graphic = rest;
                    let Some(smaller) = graphic.hull() else { break };
                    hull = smaller;
                }
            }
            self.fill_budget.spend(1)?;
            self.keep(graphic, &style)?;
        }
        Ok(())
    }

    pub(in crate::import) fn finish(mut self, page: Option<Bounds>) -> Result<VectorDrawing> {
        self.keep_what_shows()?;
        let mut kinds: Vec<_> = self.left_out.iter().collect();
        kinds.sort_by_key(|(_, count)| Reverse(**count));
        if !kinds.is_empty() {
            let named = kinds.iter().take(LISTED).map(|(kind, count)| format!("{kind} ({count})"));
            let more = (kinds.len() > LISTED).then(|| "and more".into());
            let list = named.chain(more).collect::<Vec<_>>().join(", ");
            self.warnings.push(format!("has things that are left out: {list}"));
        }
        if self.cropped > 0 {
            self.warnings.push(format!(
                "has shapes that reach outside its page ({}), which are cut off there{}",
                self.cropped,
                self.options.wording.advice([Remedy::NoCrop])
            ));
        }
        if self.shapes.is_empty() {
            self.warnings.push("draws nothing".into());
        }
        Ok(VectorDrawing { shapes: self.shapes, page, warnings: self.warnings })
    }
}
