//! Whether a file suits a plotter as it is, and if not, which option mends it.

use hp_gl::{FaultKind, Interpreter, Model, Paper, Plot, Rect};

use super::{Foreign, ForeignError};

/// What a plotter would make of a file.
#[derive(Debug)]
pub(crate) struct Verdict {
    /// The sheet that it was judged for.
    pub(crate) paper: Paper,
    /// What the file means to draw.
    pub(crate) meant: Plot,
    /// Why it does not suit, each with its remedy.
    pub(crate) problems: Vec<String>,
    /// What does no harm on the plotter.
    pub(crate) remarks: Vec<String>,
}

impl Foreign<'_> {
    /// Judges the file for `paper`, or else for the size that the file selects or the model's first.
    pub(crate) fn judge(
        self,
        model: &Model,
        paper: Option<&Paper>,
    ) -> Result<Verdict, ForeignError> {
        let loaded = paper.unwrap_or(&model.papers[0]);
        let meant = self.run(Interpreter::lenient_on(model, loaded))?;
        let drawn = self.run(Interpreter::strict(model, loaded))?;
        let selected = drawn.changed_paper.as_ref().unwrap_or(loaded);
        let paper = paper.unwrap_or(selected).clone();

        let mut problems = Vec::new();
        if selected.name != paper.name {
            let (wanted, set) = (&selected.name, paper.name.to_uppercase());
            problems.push(format!(
                "it selects {} paper with PS, not {set}; load that and give --paper {wanted}, or try --fit",
                wanted.to_uppercase()
            ));
        } else {
            problems
                .extend(hp_gl::bounds(&meant.strokes).and_then(|ink| misfit(ink, model, &paper)));
        }
        problems.extend(self.rejections(model, &drawn));
        problems.extend(losses(model, &meant, &drawn));
        let is_minor = |kind: FaultKind| kind.code().is_none() && kind != FaultKind::Clipped;
        let remarks = self.describe(drawn.faults.iter().filter(|(fault, _)| is_minor(fault.kind)));
        Ok(Verdict { paper, meant, problems, remarks })
    }

    fn rejections(self, model: &Model, drawn: &Plot) -> Option<String> {
        let errors =
            self.describe(drawn.faults.iter().filter(|(fault, _)| fault.kind.code().is_some()));
        (!errors.is_empty()).then(|| {
            let (model, errors) = (&model.description, errors.join("\n    "));
            format!("the {model} would reject some of it; --plain redraws it with instructions that it has\n    {errors}")
        })
    }
}

/// What would spoil the sheet without any error from the plotter.
fn losses(model: &Model, meant: &Plot, drawn: &Plot) -> Vec<String> {
    let count = |plot: &Plot, kind| -> u64 {
        plot.faults.iter().filter(|(fault, _)| fault.kind == kind).map(|(_, count)| count).sum()
    };
    let mut losses = Vec::new();
    if count(drawn, FaultKind::NoPen) > count(meant, FaultKind::NoPen) {
        losses.push("it draws without taking a pen; --plain gives it one".into());
    }
    if count(meant, FaultKind::UnterminatedLabel) > 0 {
        losses.push("a label has no terminator, so instructions would be written out as text; end it with ETX (code 3)".into());
    }
    let pages = meant.page_starts.len();
    if pages > drawn.page_starts.len().max(1) {
        let model = &model.description;
        losses.push(format!("it has {pages} pages, which the {model} would draw on one sheet; choose one with --page N"));
    }
    losses
}

/// Why ink within these bounds cannot be drawn where it is, if it cannot.
pub(super) fn misfit(ink: Rect, model: &Model, paper: &Paper) -> Option<String> {
    let holds = |paper: &Paper| paper.limits.contains(ink.min) && paper.limits.contains(ink.max);
    let room = paper.limits;
    if holds(paper) {
        return None;
    }
    let mut remedies = Vec::new();
    if ink.width() <= room.width() && ink.height() <= room.height() {
        remedies.push("--center".to_owned());
    } else if ink.height() <= room.width() && ink.width() <= room.height() {
        remedies.push("--rotate".to_owned());
    }
    remedies.push("--fit".into());
    remedies.extend(
        model
            .papers
            .iter()
            .find(|other| holds(other))
            .map(|other| format!("--paper {}", other.name)),
    );

    let straddles = |low: i32, size: f64| (0.2..0.8).contains(&(-f64::from(low) / size));
    let has_centre_origin = straddles(ink.min.x, ink.width()) && straddles(ink.min.y, ink.height());
    let cause =
        if has_centre_origin { "it was made for a plotter with a centre origin, and " } else { "" };
    let span =
        |rect: Rect| format!("{},{} to {},{}", rect.min.x, rect.min.y, rect.max.x, rect.max.y);
    Some(format!(
        "{cause}it would be clipped: it spans {}, and on {} paper the pen reaches {}; try {}",
        span(ink),
        paper.name.to_uppercase(),
        span(room),
        remedies.join(" or ")
    ))
}
