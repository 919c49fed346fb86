//! `paracad export`: a drawing that stays parametric, in another form.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::args::values::ValueArgs;
use super::console::Usage;
use super::targets;
use crate::export;
use crate::files::{Content, is_standard_stream};

/// Write a drawing as a Fortran program or as a STEP file, still parametric
///
/// The program draws through `paracad run`. The STEP file, which covers drawings without loops,
/// decisions and parts, is read by every command that reads a drawing. Values that are given become
/// the samples of the export.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example flange | paracad export - --to fortran -o flange.f90")]
pub(super) struct Args {
    /// The drawing; - is standard input
    file: PathBuf,

    /// What to write [default: by OUT's extension]
    #[arg(long, value_name = "FORM", ignore_case = true)]
    to: Option<Form>,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    #[command(flatten)]
    values: ValueArgs,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Form {
    /// One Fortran 2008 source file (.f90)
    Fortran,
    /// An ISO 10303-21 file in Paracad's own schema (.step, .stp, .p21)
    Step,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let form = args.form()?;
    if args.values.is_whole_table() {
        bail!(Usage("an export takes one set of values; choose one with --row".into()));
    }
    let (drawing, mut sets) = args.values.load(&args.file)?;
    super::warnings::of_drawing(&drawing);
    let values = sets.pop().map(|set| set.values).unwrap_or_default();
    targets::refuse_overwrite(args.values.inputs(&args.file, &drawing), args.target())?;
    let (name, limits) = (args.name(), args.values.limits());
    let (text, content) = match form {
        Form::Fortran => (export::fortran(&drawing, &name, &values)?, Content::Other),
        Form::Step => (export::step(&drawing, &name, &values, limits)?, Content::Step),
    };
    let path = args.target().unwrap_or(Path::new("-"));
    targets::write(path, content, |out| out.write_all(text.as_bytes()))
}

impl Args {
    fn target(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_standard_stream(path))
    }

    fn form(&self) -> Result<Form, Usage> {
        let extension = self.target().and_then(Path::extension).map(|it| it.to_ascii_lowercase());
        match (self.to, extension.as_ref().and_then(|it| it.to_str())) {
            (Some(form), _) => Ok(form),
            (None, Some("f90")) => Ok(Form::Fortran),
            (None, Some("step" | "stp" | "p21")) => Ok(Form::Step),
            _ => Err(Usage(
                "give --to fortran or --to step; for HP-GL, SVG, DXF and the like, use `paracad build`".into(),
            )),
        }
    }

    /// What the export calls the drawing.
    fn name(&self) -> String {
        let file = Some(&*self.file).filter(|path| !is_standard_stream(path)).or(self.target());
        file.and_then(Path::file_stem).map_or("drawing".into(), |it| it.to_string_lossy().into())
    }
}
