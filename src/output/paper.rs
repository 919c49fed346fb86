//! The names and sizes of papers.

use hp_gl::{Model, Paper};

use super::layout::lengths;
use super::{Format, OutputError};
use crate::rounding;

/// ISO 216 and ANSI Y14.1, lying on their long sides as a plotter's own papers do.
const STANDARD_SIZES: [(&str, [f64; 2]); 12] = [
    ("a0", [1189.0, 841.0]),
    ("a1", [841.0, 594.0]),
    ("a2", [594.0, 420.0]),
    ("a3", [420.0, 297.0]),
    ("a4", [297.0, 210.0]),
    ("a5", [210.0, 148.0]),
    ("a6", [148.0, 105.0]),
    ("a", [279.4, 215.9]),
    ("b", [431.8, 279.4]),
    ("c", [558.8, 431.8]),
    ("d", [863.6, 558.8]),
    ("e", [1117.6, 863.6]),
];

/// The sides that a sheet may have, in millimetres.
const SIDES: std::ops::RangeInclusive<f64> = 1.0..=1e5;

/// The sheet that `name` means for output in `format`: one of the model's papers, a standard size
/// from `a0` to `a6` or `a` to `e`, or a width and a height such as `300x200` or `8.5x11in`.
///
/// A sheet that is not the model's own can be drawn on to its edges in a picture. For HP-GL it must
/// fit in the plotter, and has the plotter's margins.
pub fn paper(name: &str, model: &Model, format: Format) -> Result<Paper, OutputError> {
    if let Some(own) = own_paper(model, name) {
        return Ok(own.clone());
    }
    let sheet = plain_sheet(model, name)?;
    if format != Format::Hpgl {
        return Ok(sheet);
    }
    let cut = |holder: &Paper| holder.cut_to(&sheet, model.units_per_mm);
    holders(model).into_iter().find_map(cut).ok_or_else(|| {
        OutputError::Options(format!(
            "the {} takes no {name} paper; give one of {}, or a size that fits one of them and \
             leaves room for its margins",
            model.description,
            names(model)
        ))
    })
}

/// The paper that `name` means in a plotter.
pub(crate) fn paper_named(model: &Model, name: &str) -> Result<Paper, OutputError> {
    paper(name, model, Format::Hpgl)
}

/// In either case. `letter` is A, and `tabloid` or `ledger` B.
fn own_paper<'a>(model: &'a Model, name: &str) -> Option<&'a Paper> {
    model.paper(name).or_else(|| model.paper(&usual_name(name)))
}

/// The papers whose place another sheet may take: the default, and then from the smallest.
pub(crate) fn holders(model: &Model) -> Vec<&Paper> {
    let mut papers: Vec<_> = model.papers.iter().collect();
    papers[1..].sort_by_key(|paper| (paper.size_mm[0] * paper.size_mm[1]) as u64);
    papers
}

fn plain_sheet(model: &Model, name: &str) -> Result<Paper, OutputError> {
    let usual = usual_name(name);
    if let Some(&(name, size)) = STANDARD_SIZES.iter().find(|(name, _)| *name == usual) {
        return Ok(Paper::plain_sheet(name, size, model.units_per_mm));
    }
    match lengths(&usual, &['x', '×']).as_deref() {
        Some(&[width, height]) if SIDES.contains(&width) && SIDES.contains(&height) => {
            let size @ [width, height] = [width, height].map(|side| rounding::round(side, 3));
            Ok(Paper::plain_sheet(&format!("{width}×{height}"), size, model.units_per_mm))
        }
        _ => Err(OutputError::Options(format!(
            "the {} takes no paper called {name}; give one of {}, or a size such as 200x150 or \
             8x10in, from 1 mm to 100 m a side",
            model.description,
            names(model)
        ))),
    }
}

fn usual_name(name: &str) -> String {
    match name.to_lowercase().as_str() {
        "letter" => "a".into(),
        "tabloid" | "ledger" => "b".into(),
        other => other.into(),
    }
}

fn names(model: &Model) -> String {
    model.papers.iter().map(|paper| &*paper.name).collect::<Vec<_>>().join(", ")
}
