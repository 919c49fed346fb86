//! From the files on the command line to the HP-GL for each sheet. Every sheet is made before the
//! first is plotted, so that a bad row is found before any paper is used.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use hp_gl::{Model, Paper};

use super::Args;
use super::previews::{self, Member};
use crate::cli::args::values::{ValueSet, ValueSources};
use crate::cli::console::{self, Usage};
use crate::cli::sources::{self, Source};
use crate::cli::{targets, warnings};
use crate::family::Family;
use crate::import::Imported;
use crate::import::hpgl::{HpglFile, PreparedProgram, Treatment};
use crate::output::{self, Format, Options, Scale, StrokeOrder};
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
    Import(Box<EarlyImport>),
}

/// An SVG or a DXF file. It is read for the plotter that is expected, so that a faulty one is refused
/// before the port is touched.
struct EarlyImport {
    bytes: Vec<u8>,
    options: Options,
    imported: Imported,
}

impl EarlyImport {
    /// Whether reading it with `options` would give the same. Its colours depend on the number of
    /// pens, and hatching that is scaled to fit depends on the sheet.
    fn suits(&self, options: &Options, args: &Args) -> bool {
        let early = &self.options;
        let is_same_sheet =
            early.model == options.model && early.paper_or_first() == options.paper_or_first();
        let depends_on_sheet = args.import.hatches() && options.scale == Scale::Fit;
        early.model.pens == options.model.pens && (is_same_sheet || !depends_on_sheet)
    }
}

/// The sheets of a queue, with what the user should know of them.
#[derive(Default)]
pub(super) struct Sheets {
    pub(super) all: Vec<Sheet>,
    warnings: Vec<String>,
    /// For each drawing, the name and the warnings of each row.
    row_warnings: Vec<Vec<(String, Vec<String>)>>,
}

impl Sheets {
    pub(super) fn show_warnings(&self) {
        self.row_warnings.iter().cloned().for_each(warnings::of_rows);
        self.warnings.iter().for_each(console::warn);
    }
}

/// What is plotted without a stop for paper.
pub(super) struct Sheet {
    /// The file, and the row or the page if there is one.
    pub(super) name: String,
    pub(super) program: Vec<u8>,
    /// Where to save it. A plotter that feeds paper may make several sheets of it.
    pub(super) previews: Vec<PathBuf>,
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

    let count =
        |is_kind: fn(&Content) -> bool| inputs.iter().filter(|it| is_kind(&it.content)).count();
    let hpgl_files = count(|content| matches!(content, Content::Hpgl(_)));
    let imports = count(|content| matches!(content, Content::Import(_)));
    if imports == 0 {
        args.import.refuse_any()?;
    }
    if hpgl_files + imports == inputs.len() && args.values.is_given() {
        let format = if imports == 0 { "HP-GL" } else { "SVG or DXF" };
        bail!(Usage(format!("an {format} file has no parameters to give values to")));
    }
    let repairs = args.repair.repairs();
    if hpgl_files == 0 && (repairs.page.is_some() || repairs.treatment == Treatment::AsItIs) {
        bail!(Usage("--page and --as-is are for HP-GL files, not drawings".into()));
    }
    Ok(inputs)
}

fn read_one<'a>(path: &'a Path, args: &Args) -> anyhow::Result<Input<'a>> {
    let content = match sources::any(path)? {
        Source::Import(bytes) => {
            let mut options = args.early_options()?;
            let imported = args.import.read(path, &bytes, &mut options)?;
            Content::Import(EarlyImport { bytes, options, imported }.into())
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
) -> anyhow::Result<Sheets> {
    let mut options = args.options(model.clone(), Format::Hpgl)?;
    options.paper = Some(paper.clone());
    if options.order != StrokeOrder::AsDrawn {
        options.order = order;
    }
    let families = inputs.iter().map(|input| match &input.content {
        Content::Drawing(drawing, value_sources, _) => value_sources.family(drawing),
        Content::Hpgl(_) | Content::Import(_) => Ok(None),
    });
    let families = families.collect::<anyhow::Result<Vec<_>>>()?;
    let (sheets, size, previews) = Default::default();
    let mut placer = Placer { args, options, sheets, size, previews };
    for (Input { path, content }, family) in inputs.iter().zip(&families) {
        match content {
            Content::Hpgl(bytes) => placer.add_hpgl(path, bytes)?,
            Content::Import(early) => placer.add_import(path, early)?,
            Content::Drawing(drawing, _, sets) => {
                placer.add_drawing(path, drawing, sets, family.as_ref())?;
            }
        }
    }

    let Placer { mut sheets, previews, .. } = placer;
    let (indices, members): (Vec<_>, Vec<_>) = previews.into_iter().unzip();
    let names = previews::names(args, &members)?;
    let read_files = inputs.iter().flat_map(Input::files).chain(args.values.files());
    targets::refuse_overwrite(read_files, &names)?;
    for (index, name) in indices.into_iter().zip(names) {
        sheets.all[index].previews.push(name);
    }
    Ok(sheets)
}

/// Makes the sheets of one input after another.
struct Placer<'a> {
    args: &'a Args,
    options: Options,
    sheets: Sheets,
    /// The bytes of HP-GL so far.
    size: usize,
    /// For each preview, the index of its sheet, and the row that it shows.
    previews: Vec<(usize, Member<'a>)>,
}

impl<'a> Placer<'a> {
    fn add_hpgl(&mut self, path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
        let (file, repairs) = (files::name(path), self.args.repair.repairs());
        let prepared = HpglFile::new(path, bytes)?.for_plotter(&self.options, &repairs)?;
        self.sheets.warnings.extend(prepared.warnings);
        for PreparedProgram { bytes, page, sheets } in prepared.programs {
            let name = page.map_or(file.clone(), |page| format!("{file}, page {page}"));
            self.add(&name, bytes, sheets, None)?;
        }
        Ok(())
    }

    fn add_import(&mut self, path: &Path, early: &EarlyImport) -> anyhow::Result<()> {
        let mut options = Options { page: early.options.page, ..self.options.clone() };
        let Imported { drawing, warnings, .. } = match early.suits(&options, self.args) {
            true => &early.imported,
            false => &self.args.import.read(path, &early.bytes, &mut options)?,
        };
        let file = files::name(path);
        let small = output::small_lettering(drawing, Format::Hpgl, &options);
        self.sheets.warnings.extend_from_slice(warnings);
        self.sheets.warnings.extend(small.map(|small| format!("{file}: {small}")));
        let programs = plot::programs(drawing, &options).with_context(|| file.clone())?;
        programs.into_iter().try_for_each(|program| self.add(&file, program, 1, None))
    }

    fn add_drawing(
        &mut self,
        path: &Path,
        drawing: &Drawing,
        sets: &[ValueSet],
        family: Option<&'a Family<'a>>,
    ) -> anyhow::Result<()> {
        let (file, args, mut row_warnings) = (files::name(path), self.args, Vec::new());
        for (index, ValueSet { label, values }) in sets.iter().enumerate() {
            let name = label.as_ref().map_or(file.clone(), |row| format!("{file}, {row}"));
            let built = drawing.build_with(values, args.shown.options(args.values.limits()));
            let built = match label {
                Some(row) => built.with_context(|| row.clone())?,
                None => built?,
            };
            self.sheets.warnings.extend(built.is_blank().then(|| format!("{name} draws nothing")));
            for program in plot::programs(&built, &self.options).with_context(|| name.clone())? {
                self.add(&name, program, 1, family.map(|family| (family, family.rows[index])))?;
            }
            let lettering = warnings::lettering(&built, Format::Hpgl, &self.options);
            row_warnings.push((name, warnings::texts(&built.warnings, lettering)));
        }
        self.sheets.row_warnings.push(row_warnings);
        Ok(())
    }

    /// Adds a program that fills so many sheets of paper.
    fn add(
        &mut self,
        name: &str,
        program: Vec<u8>,
        sheets: usize,
        member: Member<'a>,
    ) -> anyhow::Result<()> {
        self.size += program.len();
        if self.size > QUEUE_LIMIT {
            bail!("the sheets pass the limit of {} MiB; plot fewer at once", QUEUE_LIMIT >> 20);
        }
        self.previews.extend(std::iter::repeat_n((self.sheets.all.len(), member), sheets));
        self.sheets.all.push(Sheet { name: name.into(), program, previews: Vec::new() });
        Ok(())
    }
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
