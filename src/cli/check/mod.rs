//! `paracad check`.

mod contours;
mod hpgl;
mod imported;

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Context, bail};
use rayon::iter::Either::{Left, Right};
use rayon::prelude::*;

use super::args::import::ImportArgs;
use super::args::values::{RowKeys, ValueArgs};
use super::console::{self, Usage};
use super::sources::{self, Source};
use super::warnings;
use crate::display::{counted, figure, listed, table};
use crate::family::Family;
use crate::output::{self, Format, Options};
use crate::values::Row;
use crate::{Drawing, Limits, ParticularDrawing, Values};

/// Show a drawing's parameters and faults, or the size, pens and faults of an SVG, DXF or HP-GL file
///
/// With --plotter or --paper, a drawing must also suit that plotter's pens and fit its sheet.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad example television | paracad check - --set width=220 --records")]
pub(super) struct Args {
    /// A drawing, or an SVG, DXF or HP-GL file; - is standard input
    file: PathBuf,

    /// Also list the drawing's primitive, parameter, affected and entry records
    #[arg(long)]
    records: bool,

    #[command(flatten)]
    values: ValueArgs,

    #[command(flatten)]
    hpgl: hpgl::Args,

    #[command(flatten)]
    import: ImportArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let Args { file, records, values, hpgl, import } = &args;
    values.check_standard_input(file)?;
    if *records && values.is_whole_table() {
        bail!(Usage("--records lists one particular drawing; choose it with --row KEY".into()));
    }
    let source = sources::any(file)?;
    if !matches!(source, Source::Import(_)) {
        import.refuse_any()?;
    }
    let drawing = match source {
        Source::Import(_) if *records || values.is_given() => {
            bail!(Usage(format!(
                "{} is not a drawing, and has no parameters or records",
                file.display()
            )))
        }
        Source::Import(bytes) => return imported::report(file, &bytes, &args),
        Source::Hpgl(_) if *records || values.is_given() => {
            bail!(Usage(format!("{} is HP-GL, which has no parameters or records", file.display())))
        }
        Source::Hpgl(bytes) => return hpgl::report(file, &bytes, hpgl),
        Source::Drawing(drawing) => *drawing,
    };
    let sheet = hpgl.sheet()?;
    warnings::of_drawing(&drawing);
    let value_sources = values.value_sources(&drawing, file)?;
    value_sources.warn_of_columns(RowKeys::Used, |_| false);
    let chosen = match value_sources.family(&drawing)? {
        Some(family) if values.is_whole_table() => return every_row(&family, sheet.as_ref()),
        Some(family) => family.checked_values(family.rows[0])?,
        None => value_sources.values(),
    };
    one_drawing(&drawing, &chosen, values.limits(), sheet.as_ref(), *records)
}

/// Parameters and records are shown even when there is a fault, since they help to find it.
fn one_drawing(
    drawing: &Drawing,
    values: &Values,
    limits: Limits,
    sheet: Option<&Options>,
    with_records: bool,
) -> anyhow::Result<()> {
    let mut sections = vec![parameters(drawing, values)];
    let built = if with_records {
        drawing.records(values, limits).and_then(|(records, built)| {
            sections.extend(records);
            built
        })
    } else {
        drawing.build_within(values, limits)
    };
    let built =
        built.map_err(anyhow::Error::from).and_then(|built| check_fits_plotter(built, sheet));
    if let Ok(particular) = &built {
        warnings_of(particular, sheet).iter().for_each(console::warn);
        sections.extend(attributes(particular));
        sections.extend(contours::section(particular));
        sections.push(summary(particular));
    }
    show(&sections)?;
    built.map(drop)
}

/// Refuses a drawing that needs more pens or more paper than `sheet` has.
fn check_fits_plotter(
    drawing: ParticularDrawing,
    sheet: Option<&Options>,
) -> anyhow::Result<ParticularDrawing> {
    sheet.map(|options| output::plotter_strokes(&drawing, options)).transpose()?;
    Ok(drawing)
}

/// `check` has no options that change the lettering, so it advises none.
fn warnings_of(drawing: &ParticularDrawing, sheet: Option<&Options>) -> Vec<String> {
    let small = sheet.and_then(|options| output::small_lettering(drawing, Format::Hpgl, options));
    warnings::texts(&drawing.warnings, small.as_ref().map(ToString::to_string))
}

fn every_row(family: &Family, sheet: Option<&Options>) -> anyhow::Result<()> {
    show(&[parameters(family.drawing, &Values::new())])?;
    let checked = |row: Row| {
        let drawing = check_fits_plotter(family.build(row)?, sheet).with_context(|| row.place())?;
        anyhow::Ok((row.place(), warnings_of(&drawing, sheet)))
    };
    let (warned, faults): (Vec<_>, Vec<_>) =
        family.rows.par_iter().partition_map(|&row| checked(row).map_or_else(Right, Left));
    warnings::of_rows(warned);
    let rows = counted(family.rows.len(), "row", "rows");
    if faults.is_empty() {
        return show(&[format!("\nNo faults in {rows}.\n")]);
    }
    faults.iter().for_each(console::error);
    bail!("faults in {} of {rows}", faults.len())
}

fn show(sections: &[String]) -> anyhow::Result<()> {
    console::output(|out| out.write_all(sections.join("\n").as_bytes()))
}

fn parameters(drawing: &Drawing, values: &Values) -> String {
    let rows = drawing.parameters().iter().map(|parameter| {
        let value = match values.get(&parameter.name) {
            Some(given) => format!("{given} (sample {})", parameter.sample),
            None => parameter.sample.clone(),
        };
        let prompt = parameter.prompt.clone().unwrap_or_default();
        vec![parameter.name.clone(), value, prompt, parameter.controls()]
    });
    table("Parameters", &["name", "value", "prompt", "controls"], rows)
}

fn attributes(particular: &ParticularDrawing) -> Option<String> {
    let attributes = &particular.attributes;
    let rows = attributes.iter().map(|(name, value)| vec![name.clone(), value.to_string()]);
    (!attributes.is_empty()).then(|| table("Attributes", &["name", "value"], rows))
}

/// `No faults: 4 entities; 300 x 200 mm; pens 1 and 2; layer holes.`
fn summary(particular: &ParticularDrawing) -> String {
    let Some(size) = particular.bounds().map(|bounds| bounds.size()) else {
        return "No faults, but nothing would be plotted.\n".into();
    };
    let entities = &particular.entities;
    let pens: BTreeSet<_> = entities.iter().map(|entity| entity.pen).collect();
    let layers: BTreeSet<_> =
        entities.iter().filter_map(|entity| entity.layer.as_deref()).collect();
    let plural = |count: usize| if count == 1 { "" } else { "s" };
    let mut facts = vec![
        counted(entities.len(), "entity", "entities"),
        format!("{} x {} {}", figure(size.x), figure(size.y), particular.units),
        format!("pen{} {}", plural(pens.len()), listed(&pens)),
    ];
    if !layers.is_empty() {
        facts.push(format!("layer{} {}", plural(layers.len()), listed(&layers)));
    }
    format!("No faults: {}.\n", facts.join("; "))
}
