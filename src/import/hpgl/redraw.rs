//! A file's ink in plain HP-GL for one model, with a warning for whatever that cannot carry.

use std::collections::BTreeSet;

use hp_gl::{Ink, Interpreter, Model, Paper, Plot, Point, Rect, Writer};

use super::compatibility::misfit;
use super::page::{HpglPage, Reading};
use super::{HpglError, HpglFile, OutOfReach, Pages, Prepared, PreparedProgram, Repairs};
use crate::advice::Remedy;
use crate::display::listed;
use crate::kernel::fold;
use crate::output::{self, DEFAULT_LAYER, Options, OutputError, StrokeOrder};

impl HpglFile<'_> {
    /// The file's ink in plain HP-GL for the model of `options`. Plotter units stay as they are,
    /// unless the options scale them. Each page is placed by itself.
    pub(crate) fn redraw(
        self,
        options: &Options,
        repairs: &Repairs,
        all_pages: Pages,
        reach: OutOfReach,
    ) -> Result<Prepared, HpglError> {
        let (model, loaded) = (&options.model, options.paper_or_first());
        let Reading { mut warnings, mut pages, plot } = self.read(
            Interpreter::lenient_on(model, loaded),
            repairs.pages_or(all_pages),
            options.wording,
        )?;
        check_selection(&pages, options).map_err(|cause| self.refusal(cause))?;
        let known_paper = options.paper.as_ref().or(plot.changed_paper.as_ref());
        let paper = known_paper.unwrap_or(loaded);
        let mut tiles = Vec::new();
        for page in &mut pages {
            if options.joins() {
                warnings.extend(page.prepare_cut(options)?);
            }
            if options.tile_overlap.is_some() {
                tiles.extend(page.tiles(options, paper)?);
                continue;
            }
            let Some(misfit) = page.arrange(options, repairs, paper, reach)? else { continue };
            let place = page.number.map(|number| format!("page {number}: ")).unwrap_or_default();
            let model = &model.description;
            match reach {
                OutOfReach::Refused => {
                    return Err(self.refusal(format!("does not suit the {model}: {place}{misfit}")));
                }
                OutOfReach::WarnedOf => warnings.push(format!("{place}on the {model}, {misfit}")),
            }
        }
        if !tiles.is_empty() {
            pages = tiles;
        }
        if pages.len() > 1 {
            pages.retain(|page| !page.strokes.is_empty());
        }
        warnings.extend(losses(&plot, model).iter().map(|loss| format!("{}: {loss}", self.name())));
        warnings.extend(wrap_pen_numbers(&mut pages, model));

        let writer = Writer::new(model).speeds(plot.speeds).pen_settings(plot.pen_settings);
        let writer = known_paper.into_iter().fold(writer, Writer::paper);
        let program = |HpglPage { number, strokes, .. }| {
            let strokes = if repairs.optimize { options.order.apply(strokes) } else { strokes };
            PreparedProgram { bytes: writer.write(&strokes).bytes, page: number, sheets: 1 }
        };
        Ok(Prepared { programs: pages.into_iter().map(program).collect(), warnings })
    }
}

impl HpglPage {
    /// Places the ink and keeps what is selected. Says why it is beyond the pen's reach, if it is.
    fn arrange(
        &mut self,
        options: &Options,
        repairs: &Repairs,
        paper: &Paper,
        reach: OutOfReach,
    ) -> Result<Option<String>, OutputError> {
        let mut selection = self.selection(options).collect::<Vec<_>>().into_iter();
        let too_large = match repairs.moves_ink(options) {
            true => self.place(options, paper, reach)?,
            false => None,
        };
        self.strokes.retain(|_| selection.next() == Some(true));
        Ok(too_large.or_else(|| misfit(hp_gl::bounds(&self.strokes)?, paper, options)))
    }

    /// For each stroke, whether the options select it.
    fn selection(&self, Options { layers, pens, .. }: &Options) -> impl Iterator<Item = bool> {
        self.runs().flat_map(move |(layer, strokes)| {
            let is_on_layer = layers.is_empty() || layers.iter().any(|name| is_layer(&layer, name));
            strokes.iter().map(move |it| is_on_layer && (pens.is_empty() || pens.contains(&it.pen)))
        })
    }

    /// The selected ink, split over sheets.
    fn tiles(&mut self, options: &Options, paper: &Paper) -> Result<Vec<Self>, OutputError> {
        if !self.selection(options).any(|is_selected| is_selected) {
            self.strokes.clear();
            return Ok(Vec::new());
        }
        // What is selected may be only on other pages.
        let mut options = placing(options, paper);
        options.pens.retain(|&pen| self.strokes.iter().any(|stroke| stroke.pen == pen));
        options.layers.retain(|name| self.runs().any(|(layer, _)| is_layer(&layer, name)));
        let drawing = self.take_drawing(options.model.units_per_mm);
        let sheets = output::plotter_sheets(&drawing, &options)?;
        Ok(sheets.into_iter().map(|strokes| Self::of(self.number, strokes)).collect())
    }

    /// Scales, turns and centres all the ink, as for a drawing. Says so if it is too large.
    fn place(
        &mut self,
        options: &Options,
        paper: &Paper,
        reach: OutOfReach,
    ) -> Result<Option<String>, OutputError> {
        let mut options =
            Options { layers: Vec::new(), pens: Vec::new(), ..placing(options, paper) };
        let drawing = self.take_drawing(options.model.units_per_mm);
        match output::plotter_strokes(&drawing, &options) {
            Err(too_large @ OutputError::DoesNotFit { .. }) => {
                let message = too_large.to_string();
                if reach == OutOfReach::WarnedOf {
                    options.paper = Some(without_limits(paper));
                    self.strokes =
                        output::plotter_strokes(&drawing, &options).or(Err(too_large))?;
                }
                Ok(Some(message))
            }
            placed => {
                self.strokes = placed?;
                Ok(None)
            }
        }
    }
}

/// Options that place a file's strokes and do nothing else to them.
fn placing(options: &Options, paper: &Paper) -> Options {
    let mut options =
        Options { paper: Some(paper.clone()), order: StrokeOrder::AsDrawn, ..options.clone() };
    options.is_prepared_for_cutter = true;
    // Pens beyond the last stall are dealt with afterwards, not refused.
    options.model.pens = u8::MAX;
    options
}

/// A sheet with the same middle, on which the pen reaches as far as HP-GL/2 can count.
fn without_limits(paper: &Paper) -> Paper {
    const FAR: i32 = 1 << 29;
    let moved = |at: Point, by: i32| Point::new(at.x.saturating_add(by), at.y.saturating_add(by));
    let mut paper = paper.clone();
    paper.limits = Rect::new(moved(paper.limits.min, -FAR), moved(paper.limits.max, FAR));
    paper
}

fn is_layer(layer: &Option<String>, name: &str) -> bool {
    fold(layer.as_deref().unwrap_or(DEFAULT_LAYER)) == fold(name)
}

/// Refuses a pen or a layer that is on no page.
fn check_selection(pages: &[HpglPage], options: &Options) -> Result<(), String> {
    let runs = || pages.iter().flat_map(HpglPage::runs);
    let has_layer = |name: &&String| runs().any(|(layer, _)| is_layer(&layer, name));
    if let Some(name) = options.layers.iter().find(|name| !has_layer(name)) {
        let layers: BTreeSet<_> = runs().filter_map(|(layer, _)| layer).collect();
        return Err(match layers.is_empty() {
            true => format!("has pens, not layers{}", options.wording.advice([Remedy::ChoosePens])),
            false => format!("has nothing on layer `{name}`; its inks make {}", listed(layers)),
        });
    }
    let has_pen = |pen: u8| pages.iter().flat_map(|page| &page.strokes).any(|it| it.pen == pen);
    if let Some(pen) = options.pens.iter().find(|&&pen| !has_pen(pen)) {
        return Err(format!("draws nothing with pen {pen}; `paracad check` lists its pens"));
    }
    if !options.layers.is_empty() && !pages.iter().flat_map(|it| it.selection(options)).any(|it| it)
    {
        return Err("draws nothing on those layers with those pens".into());
    }
    Ok(())
}

/// What the file asks of its pens that plain HP-GL for `model` does not.
fn losses(plot: &Plot, model: &Model) -> Vec<String> {
    let has = |mnemonic: &str| model.has(mnemonic);
    let has_speeds = (1..=u8::MAX).any(|pen| plot.speeds.of(pen).is_some());
    let given = plot.pen_settings.given().map(|mnemonic| mnemonic.to_string());
    let lacking: Vec<_> =
        given.chain(has_speeds.then(|| "VS".into())).filter(|it| !has(it)).collect();

    let mut losses = Vec::new();
    if !lacking.is_empty() {
        losses.push(format!(
            "left out, since the {} lacks it: {}",
            model.description,
            listed(lacking)
        ));
    }
    let varied = plot.pen_settings.varied().filter(|(mnemonic, _)| has(&mnemonic.to_string()));
    let varied: Vec<_> = varied.map(|(mnemonic, pen)| format!("{mnemonic} of pen {pen}")).collect();
    if !varied.is_empty() {
        losses.push(format!("only the lowest of several values is kept: {}", listed(varied)));
    }
    if plot.inks.iter().any(|&(_, ink)| ink != Ink::default()) {
        losses.push("PW and PC are left out, so widths and colours are those of the pens".into());
    }
    losses.extend(plot.pen_zero.map(|pen| format!("pen 0 has a colour, and becomes pen {pen}")));
    losses
}

/// Makes pen 7 of a six-pen plotter pen 1, and so on, as HP-GL/2 plotters do. Returns a warning if any
/// pen was changed.
fn wrap_pen_numbers(pages: &mut [HpglPage], model: &Model) -> Option<String> {
    let stall = |pen: u8| (pen - 1) % model.pens + 1;
    let mut missing = BTreeSet::new();
    let strokes = pages.iter_mut().flat_map(|page| &mut page.strokes);
    for stroke in strokes.filter(|stroke| stroke.pen > model.pens) {
        missing.insert(stroke.pen);
        stroke.pen = stall(stroke.pen);
    }
    let changes: Vec<_> =
        missing.iter().map(|&pen| format!("pen {pen} becomes {}", stall(pen))).collect();
    (!changes.is_empty()).then(|| {
        let (model, pens, changes) = (&model.description, model.pens, changes.join(", "));
        format!("the {model} holds {pens} pens, so {changes}, at that pen's speed")
    })
}
