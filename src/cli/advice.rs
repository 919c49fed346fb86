//! Remedies as the options of the command that is running.

use crate::advice::{Remedy, Wording};

/// For `build`, `run`, `export`, `convert`, `plot` and a tablet on a port. Each has the option for every remedy that its
/// work can call for.
pub(super) const OPTIONS: Wording = Wording(|remedy| Some(option(remedy)));

/// For `check` of a drawing, which tries a sheet but places nothing on it.
pub(super) const CHECK_DRAWING: Wording = Wording(|remedy| match remedy {
    Remedy::Paper(_) => OPTIONS.name(remedy),
    _ => Wording::PLAIN.name(remedy),
});

/// For `check` of an HP-GL file, which says how `plot` would have to be run.
pub(super) const CHECK_HPGL: Wording = Wording(|remedy| match remedy {
    Remedy::Paper(_) | Remedy::Other(_) => OPTIONS.name(remedy),
    _ => Some(format!("`paracad plot {}`", option(remedy))),
});

/// For `replay`, which has a tablet's settings but no line.
pub(super) const REPLAY: Wording = Wording(|remedy| match remedy {
    Remedy::LineSetting(_) | Remedy::TabletSetup => None,
    _ => OPTIONS.name(remedy),
});

/// For `check` of an SVG or a DXF file, which has the options that say how to read one.
pub(super) const CHECK_IMPORT: Wording = Wording(|remedy| match remedy {
    Remedy::Units(_)
    | Remedy::OtherUnits
    | Remedy::PixelsPerInch(_)
    | Remedy::NoCrop
    | Remedy::MapPens => OPTIONS.name(remedy),
    _ => CHECK_HPGL.name(remedy),
});

fn option(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Scale(scale) => return format!("--scale {scale}"),
        Remedy::WriteOnly => "--write-only",
        Remedy::SmallerScale => "a smaller --scale",
        Remedy::Fit => "--fit",
        Remedy::Centre => "--center",
        Remedy::Rotate => "--rotate",
        Remedy::NoRotation => "no --rotate",
        Remedy::Paper(name) => return format!("--paper {name}"),
        Remedy::ReportedPaper => "leaving out --paper",
        Remedy::NamedModel => "naming its model with --plotter",
        Remedy::LeavePenOut => "leaving it out with --pen",
        Remedy::PartAtATime => "a part at a time with --layer or --pen",
        Remedy::ChoosePens => "--pen",
        Remedy::Dpi(dpi) => return format!("--dpi {dpi}"),
        Remedy::LowerDpi => "a lower --dpi",
        Remedy::DefaultDpi => "leaving out --dpi",
        Remedy::Redraw => "--plain",
        Remedy::SendAsItIs => "--as-is",
        Remedy::OnePage => "--page N",
        Remedy::SlowerPen => "a lower --speed",
        Remedy::TabletSetting(name, value) => return format!("--{name} {value}"),
        Remedy::LineSetting(name) => return format!("--{name}"),
        Remedy::TabletSetup => "--setup",
        Remedy::Units(name) => return format!("--units {name}"),
        Remedy::OtherUnits => "--units if that is wrong",
        Remedy::PixelsPerInch(count) => return format!("--svg-dpi {count}"),
        Remedy::NoCrop => "--no-crop to keep them whole",
        Remedy::MapPens => "--pen-map",
        Remedy::MoreEntities => "a higher --max-entities",
        Remedy::MoreSteps => "a higher --max-steps",
        Remedy::LongerTimeout => "a longer --timeout",
        Remedy::LongerSilence => "a longer --silence",
        Remedy::Other(words) => words,
    }
    .into()
}
