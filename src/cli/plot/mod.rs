//! `paracad plot`: its arguments, and the order of work.

mod keyboard;
mod previews;
mod progress_ui;
mod queue;
mod sheets;

use std::path::PathBuf;

use anyhow::bail;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hp_gl::Model;
use paracad_drivers::plotter::{Handshake, JobOptions, PenChanges};
use paracad_drivers::serial::LineSettings;

use super::args::destination::format_of;
use super::args::import::ImportArgs;
use super::args::model::ModelArgs;
use super::args::number::length;
use super::args::serial::SerialArgs;
use super::args::sheet::{DimensionArgs, SheetArgs, ShownArgs};
use super::args::values::ValueArgs;
use super::console::{self, Usage};
use super::convert::PlotRepairArgs;
use super::{advice, targets};
use crate::output::{Format, Options, StrokeOrder};
use crate::plot::{Plotter, Queue, Setup, VIRTUAL_PORT};
use progress_ui::ProgressUi;
use sheets::{Input, Sheets};

/// Send drawings, or SVG, DXF or HP-GL files, to a pen plotter
///
/// Unless --plotter and --paper say otherwise, drawings are placed for the model and the paper that
/// the plotter reports. Each file, row of a table and page has a sheet of its own. While the pen
/// draws, Space pauses and resumes, and Ctrl-C cancels.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example television | paracad plot - --set width=220 --port virtual --preview sheet.png")]
pub(super) struct Args {
    /// Drawings, or SVG, DXF or HP-GL files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The plotter's serial port, such as /dev/ttyUSB0 or COM3; `virtual` is an emulated plotter
    #[arg(long, env = "PARACAD_PLOTTER_PORT")]
    port: String,

    /// How the plotter says when it has room
    #[arg(long, value_name = "H", default_value_t, value_parser = handshake())]
    handshake: Handshake,

    /// Send no question and no escape, for a cutter, a clone or a printer device; obey Xon/Xoff and CTS
    #[arg(long)]
    write_only: bool,

    /// Save the sheet as the emulated plotter draws it; OUT may hold {sheet}, {row} or {COLUMN}
    #[arg(long, value_name = "OUT")]
    preview: Option<PathBuf>,

    /// Save all that is sent and answered as a capture, for `paracad test`
    #[arg(long, value_name = "CAPTURE")]
    record: Option<PathBuf>,

    /// The drawing speed in cm/s, for every pen or as PEN=SPEED for one; repeat it for more
    #[arg(long, value_name = "[PEN=]SPEED", value_parser = speed)]
    speed: Vec<(Option<u8>, f64)>,

    /// Stop for each pen to be put in stall 1 by hand
    #[arg(long)]
    change_pens: bool,

    /// Stop for a refill each time that a pen has drawn this far, such as 20m
    #[arg(long, value_name = "LENGTH", value_parser = ink_length)]
    refill_after: Option<f64>,

    /// Carry on from the last stroke known to be drawn; the rest of the command must be as before
    #[arg(long)]
    resume: bool,

    #[command(flatten)]
    values: ValueArgs,

    #[command(flatten)]
    sheet: SheetArgs,

    #[command(flatten)]
    dimensions: DimensionArgs,

    #[command(flatten)]
    shown: ShownArgs,

    #[command(flatten, next_help_heading = "Sheet")]
    model: ModelArgs,

    #[command(flatten)]
    repair: PlotRepairArgs,

    #[command(flatten)]
    import: ImportArgs,

    #[command(flatten)]
    serial: SerialArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    // Whatever can be refused without the plotter is refused before its port is touched.
    args.preview.as_deref().map(format_of).transpose()?;
    if args.write_only && args.handshake == Handshake::EnqAck {
        bail!(Usage("--write-only sends no ENQ; give --handshake xon-xoff or hardwire".into()));
    }
    if args.sheet.show_travel && args.preview.is_none() {
        bail!(Usage("--show-travel needs a --preview to show it in".into()));
    }
    targets::check_recording(args.record.as_deref())?;
    targets::refuse_overwrite(
        args.files.iter().map(PathBuf::as_path).chain(args.values.files()),
        &args.record,
    )?;
    let setup = Setup {
        port: args.port.clone(),
        line: args.serial.settings(LineSettings::default()),
        handshake: args.handshake,
        write_only: args.write_only,
        model: args.model.chosen()?,
        paper: args.early_options()?.paper.map(|paper| paper.name),
        record: args.record.clone(),
        model_file: args.model.file_text()?,
        wording: advice::OPTIONS,
    };
    setup.model.iter().try_for_each(|model| args.check_speeds(model))?;
    let inputs = sheets::read(&args)?;

    let mut progress_ui = ProgressUi::new(&args);
    let plotter = Plotter::connect(&setup, &mut progress_ui)?;
    plotter.warnings().iter().for_each(console::warn);
    let (model, paper) = (&plotter.model().description, plotter.paper());
    console::note(format_args!("{}: {model}, {paper} paper", args.port));

    args.check_speeds(plotter.model())?;
    let sheets = sheets_to_plot(&inputs, &args, &plotter)?;
    drop(inputs);
    sheets.show_warnings();
    queue::plot_all(&args, &sheets.all, plotter, progress_ui)
}

/// The sheets for this plotter. Those that version 0.1.0 began must be made as it made them: in the
/// quick order, and for some models at a scale that has been corrected.
fn sheets_to_plot(inputs: &[Input], args: &Args, plotter: &Plotter) -> anyhow::Result<Sheets> {
    let place = |model: &Model, order| sheets::place(inputs, args, model, plotter.paper(), order);
    let sheets = place(plotter.model(), StrokeOrder::ShortTravel)?;
    if !args.resume || Queue::was_interrupted(&sheets.all) {
        return Ok(sheets);
    }
    let begun = |model: &Model| {
        place(model, StrokeOrder::Quick).ok().filter(|sheets| Queue::was_interrupted(&sheets.all))
    };
    let begun_too_large = || {
        let sheets = begun(&plotter.model_in_first_release()?)?;
        console::warn(
            "an earlier Paracad began this plot 0.5 % too large, and it is finished to match",
        );
        Some(sheets)
    };
    Ok(begun(plotter.model()).or_else(begun_too_large).unwrap_or(sheets))
}

impl Args {
    /// The options before the plotter is reached, when one that is yet to name itself may take any paper.
    fn early_options(&self) -> anyhow::Result<Options> {
        let is_known =
            self.write_only || self.port == VIRTUAL_PORT || self.model.chosen()?.is_some();
        self.options(self.model.model()?, if is_known { Format::Hpgl } else { Format::Pdf })
    }

    /// The options for `model`, with the paper as it is named for output in `format`.
    fn options(&self, model: Model, format: Format) -> anyhow::Result<Options> {
        let mut options = self.sheet.options(model, format)?;
        options.dimension_height = self.dimensions.dimension_height;
        if self.change_pens {
            options.model.pens = u8::MAX;
        }
        Ok(options)
    }

    fn job_options(&self) -> JobOptions {
        let mut options = JobOptions::default();
        for &(pen, speed) in &self.speed {
            match pen {
                Some(pen) => options.speeds.set(pen, speed),
                None => options.speeds.set_all(speed),
            }
        }
        options.refill_after = self.refill_after;
        if self.change_pens {
            options.pen_changes = PenChanges::ByHand;
        }
        options
    }

    /// Pens that are changed by hand may be any number.
    fn check_speeds(&self, model: &Model) -> Result<(), Usage> {
        match self.speed.iter().filter_map(|&(pen, _)| pen).find(|&pen| pen > model.pens) {
            Some(pen) if !self.change_pens => Err(Usage(format!(
                "--speed names pen {pen}, but the {} holds {}",
                model.description, model.pens
            ))),
            _ => Ok(()),
        }
    }

    /// How many of the inputs are standard input.
    fn readers_of_input(&self) -> usize {
        let paths = self.files.iter().map(PathBuf::as_path).chain(self.values.files());
        paths.filter(|path| crate::files::is_standard_stream(path)).count()
    }
}

fn handshake() -> impl TypedValueParser<Value = Handshake> {
    let named = |name: String| Handshake::ALL.into_iter().find(|it| it.name() == name);
    PossibleValuesParser::new(Handshake::ALL.map(Handshake::name))
        .map(move |name| named(name).unwrap_or_default())
}

fn ink_length(text: &str) -> Result<f64, &'static str> {
    length(text).ok().filter(|&length| length > 0.0).ok_or("expected a length above zero, as 20m")
}

fn speed(text: &str) -> Result<(Option<u8>, f64), &'static str> {
    const EXPECTED: &str =
        "expected cm/s above zero, as 10, or a pen from 1 and its speed, as 2=10";
    let (pen, speed) = text.split_once('=').map_or((None, text), |(pen, speed)| (Some(pen), speed));
    let pen = pen.map(|pen| pen.trim().parse().ok().filter(|&pen| pen > 0).ok_or(EXPECTED));
    let speed = speed.trim().parse().ok().filter(|speed: &f64| speed.is_finite() && *speed > 0.0);
    Ok((pen.transpose()?, speed.ok_or(EXPECTED)?))
}
