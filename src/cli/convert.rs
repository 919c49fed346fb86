//! `paracad convert`, and the options for HP-GL files that `plot` shares with it.

use std::path::PathBuf;

use anyhow::{Context, bail};
use hp_gl::{Interpreter, Model};

use super::args::import::ImportArgs;
use super::args::output::OutputArgs;
use super::console::{self, Usage};
use super::{sources, targets};
use crate::files::{self, FileKind};
use crate::import::hpgl::{HpglFile, NOMINAL_UNITS_PER_MM, OutOfReach, Pages, Repairs, Treatment};
use crate::output::{self, Format, Options, Rendering, StrokeOrder};

const JSON_IS_UNPLACED: &str = "JSON is in the file's own place and size; --center, --scale, --fit and --rotate do not change it";

/// Turn an SVG, DXF or HP-GL file into SVG, PDF, DXF, PNG, JSON or plain HP-GL
///
/// SVG and DXF are read at true size, and their layers or colours become pens. HP-GL is read at 40
/// units a millimetre, with every instruction obeyed and no paper limits. With --plotter, a picture
/// of it shows what that model would draw, and plain HP-GL has to fit its paper.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  printf 'IN;SP1;PA2000,2000;CI1000;LBHello\\003' | paracad convert - -o hello.svg")]
pub(super) struct Args {
    /// The file, which is known by its content, or - for standard input
    file: PathBuf,

    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    repair: RepairArgs,

    #[command(flatten)]
    import: ImportArgs,
}

#[derive(Debug, clap::Args)]
struct RepairArgs {
    /// Join and reorder strokes, and drop those drawn twice, for short pen travel
    #[arg(long, conflicts_with = "no_optimize", help_heading = "Sheet")]
    #[arg(alias = "optimise")]
    optimize: bool,

    /// Move the ink to the middle of the sheet, as a file with a centre origin needs
    #[arg(long, alias = "centre", help_heading = "HP-GL files")]
    #[arg(conflicts_with_all = ["keep_page", "align", "position"])]
    center: bool,

    /// Only this page, counted from 1
    #[arg(long, value_name = "N", help_heading = "HP-GL files")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    page: Option<u32>,
}

/// What `plot` may do to an HP-GL file.
#[derive(Debug, clap::Args)]
pub(super) struct PlotRepairArgs {
    #[command(flatten)]
    repair: RepairArgs,

    /// Redraw the file with only the instructions that the plotter has, and a sheet for each page
    #[arg(long, help_heading = "HP-GL files")]
    plain: bool,

    /// Send the file unchanged, even if the plotter would reject or clip some of it
    #[arg(long, help_heading = "HP-GL files")]
    #[arg(conflicts_with_all = ["plain", "optimize", "center", "page", "fit", "scale", "rotate", "pen", "layer"])]
    #[arg(conflicts_with_all = ["margin", "align", "position", "mirror", "tile"])]
    as_is: bool,
}

impl RepairArgs {
    fn repairs(&self, treatment: Treatment) -> Repairs {
        let page = self.page.map(|page| page as usize);
        Repairs { treatment, page, centre: self.center, optimize: self.optimize }
    }
}

impl PlotRepairArgs {
    pub(super) fn repairs(&self) -> Repairs {
        self.repair.repairs(match (self.plain, self.as_is) {
            (true, _) => Treatment::Redrawn,
            (_, true) => Treatment::AsItIs,
            _ => Treatment::Checked,
        })
    }
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let ((format, mut options), chosen) = (args.output.settings()?, args.output.model.chosen()?);
    args.output.warn_of_unused(format);
    let repairs = args.repair.repairs(Treatment::Redrawn);
    targets::refuse_overwrite([&args.file], args.output.destination.path())?;
    let (kind, bytes) = sources::foreign(&args.file)?;
    if format == Format::Json && repairs.moves_ink(&options) {
        console::warn(JSON_IS_UNPLACED);
    }
    if kind != FileKind::Hpgl {
        // A picture is not bound to one plotter's pens.
        if format != Format::Hpgl && chosen.is_none() {
            options.model.pens = u8::MAX;
        }
        return svg_or_dxf(&args, bytes, format, options);
    }
    args.import.refuse_any()?;
    let file = HpglFile::new(&args.file, &bytes)?;

    if format == Format::Hpgl {
        let has_limits = chosen.is_some() || options.paper.is_some() || options.lays_out();
        let reach = if has_limits { OutOfReach::Refused } else { OutOfReach::WarnedOf };
        let pages = if options.model.has("PG") { Pages::Apart } else { Pages::OnOneSheet };
        let plain = file.redraw(&options, &repairs, pages, reach)?;
        plain.warnings.iter().for_each(console::warn);
        let pages: Vec<_> = plain.programs.into_iter().map(|program| program.bytes).collect();
        let is_tiled = options.tile_overlap.is_some();
        let sheets = if is_tiled { pages } else { vec![pages.join(&b"PG;\n"[..])] };
        return args.send(sheets.into_iter().map(Rendering::of).collect(), &options);
    }

    let interpreter = interpreter(chosen.as_ref(), &options, &repairs);
    let mut reading =
        file.read(interpreter, repairs.pages_or(Pages::OnOneSheet), options.wording)?;
    reading.warnings.iter().for_each(console::warn);
    let page = &mut reading.pages[0];
    if repairs.optimize {
        page.optimize();
    }
    (options.inks, options.order) = (page.inks_by_layer(), StrokeOrder::AsDrawn);
    let drawing =
        page.take_drawing(chosen.map_or(NOMINAL_UNITS_PER_MM, |model| model.units_per_mm));
    args.send(output::render_sheets(&drawing, format, &options)?, &options)
}

fn svg_or_dxf(
    args: &Args,
    bytes: Vec<u8>,
    format: Format,
    mut options: Options,
) -> anyhow::Result<()> {
    if args.repair.page.is_some() {
        bail!(Usage("--page is for HP-GL files; choose layers with --layer".into()));
    }
    let mut imported = args.import.read(&args.file, &bytes, &mut options)?;
    drop(bytes);
    imported.warnings.iter().for_each(console::warn);
    if args.repair.optimize && format != Format::Hpgl {
        imported.optimize();
    }
    let sheets = output::render_sheets(&imported.drawing, format, &options);
    args.send(sheets.with_context(|| files::name(&args.file))?, &options)
}

impl Args {
    fn send(&self, sheets: Vec<Rendering>, options: &Options) -> anyhow::Result<()> {
        self.output.destination.send(sheets, options, &[&self.file])
    }
}

/// A chosen model's limits apply only to ink that stays where the file put it.
fn interpreter(chosen: Option<&Model>, options: &Options, repairs: &Repairs) -> Interpreter {
    let paper = options.paper_or_first();
    match chosen {
        Some(model) if !repairs.moves_ink(options) => Interpreter::strict(model, paper),
        _ => Interpreter::lenient_on(&options.model, paper),
    }
}
