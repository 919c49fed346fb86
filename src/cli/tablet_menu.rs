//! `paracad tablet-menu`: the sheet of squares for a tablet.

use paracad_drivers::digitiser::Size;

use super::args::output::OutputArgs;
use crate::tablet::TabletMenu;
use crate::{Drawing, Values, output};

/// Make a sheet of tools and keys to tape to a tablet, for `draft --tablet-menu`
///
/// Print it at true size, or pipe it to `paracad plot`. It fits A4 and Letter paper.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad tablet-menu --size 12x12 --paper a4 -o menu.pdf
  paracad tablet-menu | paracad plot - --port virtual --preview menu.png")]
pub(super) struct Args {
    /// The tablet's active area in inches, or as 297x210mm. `paracad tablet PORT --setup` tells it
    #[arg(long, value_name = "WxH", default_value_t)]
    size: Size,

    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    let sheet = Drawing::parse(&TabletMenu::of(args.size).sheet())?;
    let (format, options) = args.output.settings()?;
    args.output.warn_of_unused(format);
    let drawing = sheet.build(&Values::new())?;
    args.output.destination.send(output::render_sheets(&drawing, format, &options)?, &options, &[])
}
