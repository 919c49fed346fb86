//! Whether a file suits a plotter as it is, and if not, why, and what repairs it.

use hp_gl::{Fault, FaultKind, Interpreter, Mnemonic, Paper, Plot, Rect};

use super::{HpglError, HpglFile};
use crate::advice::Remedy;
use crate::output::Options;

/// What a plotter would make of a file.
#[derive(Debug)]
pub(crate) struct CompatibilityReport {
    /// The sheet that it was judged for.
    pub(crate) paper: Paper,
    /// What the file means to draw.
    pub(crate) meant: Plot,
    /// How many sheets the plotter would fill.
    pub(crate) sheets: usize,
    /// Why it does not suit, each with its remedy.
    pub(crate) problems: Vec<String>,
    /// What does no harm on the plotter.
    pub(crate) remarks: Vec<String>,
}

/// Why a plotter rejects an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rejection {
    Dialect,
    Exponent,
    ScalingPoints,
    Pen,
    CharacterSet,
    Parameters,
}

impl Rejection {
    fn of(fault: &Fault) -> Option<Self> {
        Some(match (fault.kind, fault.mnemonic.map(Mnemonic::letters).as_ref()) {
            (FaultKind::Exponent, _) => Self::Exponent,
            (FaultKind::OutOfRange, Some(b"IP")) => Self::ScalingPoints,
            (FaultKind::OutOfRange, Some(b"SP")) => Self::Pen,
            (FaultKind::UnknownCharacterSet, _) => Self::CharacterSet,
            (kind, _) if kind.code()? == 1 => Self::Dialect,
            _ => Self::Parameters,
        })
    }
}

impl HpglFile<'_> {
    /// Judges the file for the model and paper of `options`. With no paper, that is the size that
    /// the file selects, or the model's first.
    pub(crate) fn check_compatibility(
        self,
        options: &Options,
    ) -> Result<CompatibilityReport, HpglError> {
        let (model, loaded) = (&options.model, options.paper_or_first());
        let meant = self.run(Interpreter::lenient_on(model, loaded))?;
        let drawn = self.run(Interpreter::strict(model, loaded))?;
        let selected = drawn.changed_paper.as_ref().unwrap_or(loaded);
        let paper = options.paper.as_ref().unwrap_or(selected).clone();

        let is_minor = |kind: FaultKind| kind.code().is_none() && kind != FaultKind::Clipped;
        let mut remarks =
            self.describe(drawn.faults.iter().filter(|(fault, _)| is_minor(fault.kind)));
        remarks.extend(merged_speeds(&meant, &drawn, options));
        let that_paper = Remedy::Paper(selected.name.clone());
        let mut problems = Vec::new();
        if selected.name != paper.name {
            let advice = options.wording.advice([that_paper, Remedy::Fit]);
            problems.push(format!("it selects {selected} paper with PS, not {paper}{advice}"));
        } else {
            problems
                .extend(hp_gl::bounds(&meant.strokes).and_then(|ink| misfit(ink, &paper, options)));
            if let Some(name) = options.wording.name(&that_paper).filter(|_| selected != loaded) {
                remarks.push(format!(
                    "it selects {selected} paper with PS; load that, and plot it with {name}"
                ));
            }
        }
        problems.extend(self.rejections(&drawn, &paper, options));
        problems.extend(losses(&meant, &drawn, options));
        Ok(CompatibilityReport {
            paper,
            meant,
            sheets: drawn.page_starts.len().max(1),
            problems,
            remarks,
        })
    }

    /// Each cause for which the plotter would report errors, with those errors.
    fn rejections(self, drawn: &Plot, paper: &Paper, options: &Options) -> Vec<String> {
        let mut errors: Vec<_> =
            drawn.faults.iter().filter_map(|it| Some((Rejection::of(&it.0)?, it))).collect();
        // What a plotter cannot read leads to errors of every other kind.
        let first = errors.iter().map(|&(cause, _)| cause).min();
        if let Some(unreadable @ (Rejection::Dialect | Rejection::Exponent)) = first {
            errors.iter_mut().for_each(|(cause, _)| *cause = unreadable);
        }
        errors.sort_by_key(|&(cause, _)| cause);
        let problem = |errors: &[(Rejection, &(Fault, u64))]| {
            let places = self.describe(errors.iter().map(|&(_, fault)| fault)).join("\n    ");
            format!("{}\n    {places}", self.cause(errors[0].0, paper, options))
        };
        errors.chunk_by(|a, b| a.0 == b.0).map(problem).collect()
    }

    fn cause(self, rejection: Rejection, paper: &Paper, options: &Options) -> String {
        let (model, mut remedies) = (&options.model.description, vec![Remedy::Redraw]);
        let cause = match rejection {
            Rejection::Dialect => format!("it has instructions that the {model} lacks"),
            Rejection::Exponent => format!("it has exponents, which the {model} cannot read"),
            Rejection::ScalingPoints => {
                let takes_them = |paper: &&Paper| {
                    let drawn = self.run(Interpreter::strict(&options.model, paper));
                    drawn.is_ok_and(|drawn| !has_rejection(&drawn, rejection))
                };
                let other = options.model.papers.iter().find(takes_them);
                remedies.extend(other.map(|paper| Remedy::Paper(paper.name.clone())));
                format!(
                    "its IP puts P1 or P2 beyond the sheet, so the {model} would ignore that and draw \
                     at another scale: on {paper} paper the pen reaches {}",
                    span(paper.limits)
                )
            }
            Rejection::Pen => {
                remedies.push(Remedy::ChoosePens);
                format!("it takes a pen beyond the {} that the {model} holds", options.model.pens)
            }
            Rejection::CharacterSet => format!("it uses a character set that the {model} lacks"),
            Rejection::Parameters => format!("it has parameters that the {model} would reject"),
        };
        cause + &options.wording.advice(remedies)
    }
}

fn has_rejection(drawn: &Plot, rejection: Rejection) -> bool {
    drawn.faults.iter().any(|(fault, _)| Rejection::of(fault) == Some(rejection))
}

/// What would spoil the sheet without any error from the plotter.
fn losses(meant: &Plot, drawn: &Plot, options: &Options) -> Vec<String> {
    let count = |plot: &Plot, kind| -> u64 {
        plot.faults.iter().filter(|(fault, _)| fault.kind == kind).map(|(_, count)| count).sum()
    };
    let redraw = options.wording.advice([Remedy::Redraw]);
    let mut losses = Vec::new();
    if meant.pen_zero.is_some() {
        losses.push(format!("it draws with pen 0, which on a pen plotter is no pen{redraw}"));
    } else if count(drawn, FaultKind::NoPen) > count(meant, FaultKind::NoPen)
        && !has_rejection(drawn, Rejection::Pen)
    {
        losses.push(format!("it draws without taking a pen{redraw}"));
    }
    if count(meant, FaultKind::UnterminatedLabel) > 0 {
        losses.push("a label has no terminator, so instructions would be written out as text; end it with ETX (code 3)".into());
    }
    let (pages, sheets) = (meant.page_starts.len(), drawn.page_starts.len().max(1));
    if pages > sheets {
        let sheets = if sheets == 1 { "one sheet".into() } else { format!("{sheets} sheets") };
        losses.push(format!(
            "it has {pages} pages, which the {} would draw on {sheets}{}",
            options.model.description,
            options.wording.advice([Remedy::Redraw, Remedy::OnePage])
        ));
    }
    losses
}

/// A remark, if the plotter would give a pen the speed that was meant for another.
fn merged_speeds(meant: &Plot, drawn: &Plot, options: &Options) -> Option<String> {
    let differs = |pen| drawn.speeds.of(pen).is_some_and(|it| meant.speeds.of(pen) != Some(it));
    (!options.model.speed_per_pen && (1..=u8::MAX).any(differs)).then(|| {
        let (model, advice) =
            (&options.model.description, options.wording.advice([Remedy::Redraw]));
        format!(
            "it gives pens their own speeds, but on the {model} each VS is for every pen{advice}"
        )
    })
}

/// Why ink within these bounds cannot be drawn where it is, if it cannot.
pub(super) fn misfit(ink: Rect, paper: &Paper, options: &Options) -> Option<String> {
    let holds = |paper: &Paper| paper.limits.contains(ink.min) && paper.limits.contains(ink.max);
    let room = paper.limits;
    if holds(paper) {
        return None;
    }
    let mut remedies = Vec::new();
    if ink.width() <= room.width() && ink.height() <= room.height() {
        remedies.push(Remedy::Centre);
    } else if ink.height() <= room.width() && ink.width() <= room.height() {
        remedies.push(Remedy::Rotate);
    }
    remedies.push(Remedy::Fit);
    let other = options.model.papers.iter().find(|other| holds(other));
    remedies.extend(other.map(|other| Remedy::Paper(other.name.clone())));

    // The origin is well inside the rectangle, on both axes.
    let straddles = |low: i32, size: f64| (0.2..0.8).contains(&(-f64::from(low) / size));
    let is_centred = |it: Rect| straddles(it.min.x, it.width()) && straddles(it.min.y, it.height());
    let cause = match is_centred(ink) && !is_centred(room) {
        true => "it was made for a plotter with a centre origin, and ",
        false => "",
    };
    Some(format!(
        "{cause}it would be clipped: it spans {}, and on {paper} paper the pen reaches {}{}",
        span(ink),
        span(room),
        options.wording.advice(remedies)
    ))
}

fn span(Rect { min, max }: Rect) -> String {
    format!("{},{} to {},{}", min.x, min.y, max.x, max.y)
}
