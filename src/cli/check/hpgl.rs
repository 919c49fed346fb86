//! `paracad check` for an HP-GL file: its size, pens and time, and its faults on a given plotter.

use std::collections::BTreeMap;
use std::path::Path;

use hp_gl::{Model, Stroke};
use paracad_drivers::plotter::{Job, JobOptions};
use paracad_drivers::serial::LineSettings;

use crate::advice::Wording;
use crate::cli::args::model::{ModelArgs, paper_named};
use crate::cli::args::serial::SerialArgs;
use crate::cli::{advice, console};
use crate::display::{counted, duration_in_words};
use crate::files;
use crate::import::hpgl::{CompatibilityReport, HpglFile};
use crate::output::{self, Options, StrokeOrder};

#[derive(Debug, clap::Args)]
#[group(id = "hpgl")]
pub(super) struct Args {
    #[command(flatten, next_help_heading = "Plotter")]
    model: ModelArgs,

    /// One of the plotter's sheets, such as a4 or a3 [default: what the file selects, or else a4]
    #[arg(long, value_name = "NAME", help_heading = "Plotter")]
    paper: Option<String>,

    #[command(flatten)]
    serial: SerialArgs,
}

impl Args {
    /// How a drawing would be plotted, if the user named a plotter or a paper.
    pub(super) fn sheet(&self) -> anyhow::Result<Option<Options>> {
        if self.model.chosen()?.is_none() && self.paper.is_none() {
            return Ok(None);
        }
        self.options(advice::CHECK_DRAWING).map(Some)
    }

    fn options(&self, wording: Wording) -> anyhow::Result<Options> {
        let model = self.model.model()?;
        let paper = self.paper.as_deref().map(|name| paper_named(&model, name)).transpose()?;
        Ok(Options { model, paper, order: StrokeOrder::AsDrawn, wording, ..Options::default() })
    }
}

/// Fails, after the report, if the file does not suit the plotter as it is.
pub(super) fn report(path: &Path, bytes: &[u8], args: &Args) -> anyhow::Result<()> {
    let options = args.options(advice::CHECK_HPGL)?;
    let report = HpglFile::new(path, bytes)?.check_compatibility(&options)?;
    let model = options.model;
    let line = args.serial.settings(LineSettings::new(9600));
    let job = Job::new(bytes, &model, &report.paper, &JobOptions::default());
    let time = job.map_or_else(
        |too_long| too_long.to_string(),
        |job| {
            let (total, pen_alone) =
                (duration_in_words(job.duration(line)), duration_in_words(job.pen_time()));
            format!("{total} at {} baud; the pen alone takes {pen_alone}", line.baud)
        },
    );

    let mut rows = figures(&report, &model);
    rows.push(("time", time));
    let drawing = output::drawing_of_strokes(&report.meant.strokes, &model);
    rows.push(("contours", super::contours::line(&drawing)));
    rows.extend(report.remarks.iter().map(|remark| ("remark", remark.clone())));
    rows.extend(
        report.problems.iter().map(|problem| ("fault", problem.replace("\n    ", "\n           "))),
    );
    if report.problems.is_empty() {
        rows.push(("faults", "none: it can be plotted as it is".into()));
    }
    console::output(|out| {
        rows.iter().try_for_each(|(name, text)| writeln!(out, "{name:<9}{text}"))
    })?;
    anyhow::ensure!(
        report.problems.is_empty(),
        "{} does not suit the {} as it is",
        files::name(path),
        model.description
    );
    Ok(())
}

fn figures(report: &CompatibilityReport, model: &Model) -> Vec<(&'static str, String)> {
    let (strokes, pages) = (&report.meant.strokes, report.meant.page_starts.len());
    let mm = |units: f64| units / model.units_per_mm;
    let size = hp_gl::bounds(strokes).map_or("nothing is drawn".into(), |ink| {
        let (width, height) = (mm(ink.width()), mm(ink.height()));
        format!(
            "{width:.1} x {height:.1} mm, from {},{} to {},{} in plotter units",
            ink.min.x, ink.min.y, ink.max.x, ink.max.y
        )
    });
    let inks = ink_by_pen(strokes);
    let pens: Vec<_> =
        inks.iter().map(|(pen, &ink)| format!("{pen} ({})", length(mm(ink)))).collect();
    let ink = length(mm(inks.values().fold(0.0, |sum, ink| sum + ink)));
    let mut rows = vec![
        ("plotter", format!("{}, {} paper", model.description, report.paper)),
        ("size", size),
        ("pens", if pens.is_empty() { "none".into() } else { pens.join(", ") }),
        ("ink", format!("{ink} in {}", counted(strokes.len(), "stroke", "strokes"))),
        ("travel", format!("{} with the pen up", length(mm(report.meant.travel)))),
    ];
    rows.extend((pages > 1).then(|| ("pages", pages.to_string())));
    rows
}

fn ink_by_pen(strokes: &[Stroke]) -> BTreeMap<u8, f64> {
    let mut inks = BTreeMap::new();
    for stroke in strokes {
        *inks.entry(stroke.pen).or_default() += stroke.length();
    }
    inks
}

fn length(mm: f64) -> String {
    if mm < 1000.0 { format!("{mm:.1} mm") } else { format!("{:.2} m", mm / 1000.0) }
}
