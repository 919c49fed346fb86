//! From the files on the command line to the HP-GL for each sheet. Every sheet is made before the
//! first is plotted, so that a bad row is found before any paper is used.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use hp_gl::{Model, Paper};

use super::{Args, previews};
use crate::cli::args::values::{ValueSet, ValueSources};
use crate::cli::console::Usage;
use crate::cli::sources::{self, Source};
use crate::cli::{targets, warnings};
use crate::import::Imported;
use crate::import::hpgl::{HpglFile, PreparedProgram, Treatment};
use crate::output::{self, Format, Options, StrokeOrder};
use crate::{Drawing, files, plot};

/// The most bytes of HP-GL in a queue: six days of sending at 9600 baud.
const QUEUE_LIMIT: usize = 512 << 20;

pub(super) struct Input<'a> {
    path: &'a Path,
    content: Content,
}

enum Content {
    Drawing(Box<Drawing>, Box<ValueSources>, Vec<ValueSet>),
    Hpgl(Vec<u8>),
    /// SVG or DXF. Its pens and its hatching depend on the plotter.
    Import(Vec<u8>),
}

/// What is plotted without a stop for paper.
pub(super) struct Sheet {
    /// The file, and the row or the page if there is one.
    pub(super) name: String,
    pub(super) program: Vec<u8>,
    pub(super) warnings: Vec<String>,
    /// Where to save it. A plotter that feeds paper may make several sheets of it.
    pub(super) previews: Vec<PathBuf>,
}

impl Sheet {
    /// A sheet for each program. The first has the warnings.
    fn each(name: &str, programs: Vec<Vec<u8>>, mut warnings: Vec<String>) -> Vec<Self> {
        let sheet = |program| {
            let warnings = std::mem::take(&mut warnings);
            Self { name: name.into(), program, warnings, previews: Vec::new() }
        };
        programs.into_iter().map(sheet).collect()
    }
}

impl AsRef<[u8]> for Sheet {
    fn as_ref(&self) -> &[u8] {
        &self.program
    }
}

/// Reads every file, with the values for those that are drawings.
pub(super) fn read(args: &Args) -> anyhow::Result<Vec<Input<'_>>> {
    if args.readers_of_input() > 1 {
        bail!(Usage("only one of the files, --values and --table can be `-`".into()));
    }
    let inputs = args.files.iter().map(|path| read_one(path, args));
    let inputs = inputs.collect::<anyhow::Result<Vec<_>>>()?;

    let files = inputs.iter().filter(|input| matches!(input.content, Content::Hpgl(_))).count();
    let repairs = args.repair.repairs();
    let imports = inputs.iter().filter(|input| matches!(input.content, Content::Import(_))).count();
    if imports == 0 {
        args.import.refuse_any()?;
    }
    if files + imports == inputs.len() && args.values.is_given() {
        let format = if imports == 0 { "HP-GL" } else { "SVG or DXF" };
        bail!(Usage(format!("an {format} file has no parameters to give values to")));
    } else if files == 0 && (repairs.page.is_some() || repairs.treatment == Treatment::AsItIs) {
        bail!(Usage("--page and --as-is are for HP-GL files, not drawings".into()));
    }
    Ok(inputs)
}

fn read_one<'a>(path: &'a Path, args: &Args) -> anyhow::Result<Input<'a>> {
    let content = match sources::any(path)? {
        Source::Import(bytes) => {
            // A faulty file is refused before the port is touched.
            args.import.read(path, &bytes, &mut args.early_options()?)?;
            Content::Import(bytes)
        }
        Source::Hpgl(bytes) => Content::Hpgl(bytes),
        Source::Drawing(drawing) => {
            warnings::of_drawing(&drawing);
            let value_sources = args.values.value_sources(&drawing, path)?;
            let pattern =
                value_sources.family(&drawing)?.map(|family| previews::pattern(args, &family));
            let pattern = pattern.transpose()?.flatten();
            let is_used = |heading: &str| pattern.as_ref().is_some_and(|it| it.uses(heading));
            let sets = value_sources.sets(&drawing, is_used)?;
            Content::Drawing(drawing, value_sources.into(), sets)
        }
    };
    Ok(Input { path, content })
}

/// A sheet for each file, row and page, placed for this model and paper.
pub(super) fn place(
    inputs: &[Input],
    args: &Args,
    model: &Model,
    paper: &Paper,
    order: StrokeOrder,
) -> anyhow::Result<Vec<Sheet>> {
    let mut options =
        Options { paper: Some(paper.clone()), ..args.sheet.options(model.clone(), Format::Hpgl)? };
    options.dimension_height = args.dimensions.dimension_height;
    if options.order != StrokeOrder::AsDrawn {
        options.order = order;
    }
    if args.change_pens {
        options.model.pens = u8::MAX;
    }
    let (mut sheets, mut size) = (Vec::new(), 0);
    let mut add = |sheet: Sheet| {
        size += sheet.program.len();
        if size > QUEUE_LIMIT {
            bail!("the sheets pass the limit of {} MiB; plot fewer at once", QUEUE_LIMIT >> 20);
        }
        sheets.push(sheet);
        Ok(())
    };
    let families = inputs.iter().map(|input| match &input.content {
        Content::Drawing(drawing, value_sources, _) => value_sources.family(drawing),
        Content::Hpgl(_) | Content::Import(_) => Ok(None),
    });
    let families = families.collect::<anyhow::Result<Vec<_>>>()?;
    // For each sheet, how many previews it needs, and for each of those, its row.
    let (mut counts, mut members) = (Vec::new(), Vec::new());
    for (Input { path, content }, family) in inputs.iter().zip(&families) {
        let file = files::name(path);
        match content {
            Content::Hpgl(bytes) => {
                let mut prepared =
                    HpglFile::new(path, bytes)?.for_plotter(&options, &args.repair.repairs())?;
                for PreparedProgram { bytes, page, sheets } in prepared.programs {
                    let name = page.map_or(file.clone(), |page| format!("{file}, page {page}"));
                    let warnings = std::mem::take(&mut prepared.warnings);
                    add(Sheet { name, program: bytes, warnings, previews: Vec::new() })?;
                    counts.push(sheets);
                    members.extend(std::iter::repeat_n(None, sheets));
                }
            }
            Content::Import(bytes) => {
                let mut options = options.clone();
                let Imported { drawing, mut warnings, .. } =
                    args.import.read(path, bytes, &mut options)?;
                let programs = plot::programs(&drawing, &options).with_context(|| file.clone())?;
                let small = output::small_lettering(&drawing, Format::Hpgl, &options);
                warnings.extend(small.map(|small| format!("{file}: {small}")));
                for sheet in Sheet::each(&file, programs, warnings) {
                    add(sheet)?;
                    counts.push(1);
                    members.push(None);
                }
            }
            Content::Drawing(drawing, _, sets) => {
                let mut warned = Vec::new();
                for (index, set) in sets.iter().enumerate() {
                    let (tiles, texts) = sheets_of(drawing, &file, set, args, &options)?;
                    warned.push((tiles[0].name.clone(), texts));
                    for sheet in tiles {
                        add(sheet)?;
                        counts.push(1);
                        members.push(family.as_ref().map(|family| (family, family.rows[index])));
                    }
                }
                warnings::of_rows(warned);
            }
        }
    }
    let names = previews::names(args, &members)?;
    targets::refuse_overwrite(
        inputs.iter().flat_map(Input::files).chain(args.values.files()),
        &names,
    )?;
    let mut names = names.into_iter();
    for (sheet, count) in sheets.iter_mut().zip(counts) {
        sheet.previews.extend(names.by_ref().take(count));
    }
    Ok(sheets)
}

/// Also returns the warnings that other rows may share.
fn sheets_of(
    drawing: &Drawing,
    file: &str,
    ValueSet { label, values }: &ValueSet,
    args: &Args,
    options: &Options,
) -> anyhow::Result<(Vec<Sheet>, Vec<String>)> {
    let name = label.as_ref().map_or(file.into(), |row| format!("{file}, {row}"));
    let built = drawing.build_with(values, args.shown.options(args.values.limits()));
    let built = match label {
        Some(row) => built.with_context(|| row.clone())?,
        None => built?,
    };
    let warnings = built.is_blank().then(|| format!("{name} draws nothing")).into_iter().collect();
    let programs = plot::programs(&built, options).with_context(|| name.clone())?;
    let shared =
        warnings::texts(&built.warnings, warnings::lettering(&built, Format::Hpgl, options));
    Ok((Sheet::each(&name, programs, warnings), shared))
}

impl Input<'_> {
    /// The file, and those that it uses.
    fn files(&self) -> impl Iterator<Item = &Path> {
        let used = match &self.content {
            Content::Drawing(drawing, ..) => drawing.used_files(),
            Content::Hpgl(_) | Content::Import(_) => &[],
        };
        used.iter().map(PathBuf::as_path).chain([self.path])
    }
}
