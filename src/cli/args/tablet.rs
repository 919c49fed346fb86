//! `--protocol` and the other settings of a tablet, shared by every command that reads one.

use paracad_drivers::digitiser::{Decoding, Mode, Protocol, Settings, Size, Starter};
use paracad_drivers::serial::LineSettings;

use crate::cli::args::serial::SerialArgs;
use crate::cli::console::Usage;
use crate::tablet::TabletConnection;
use crate::tablet::capture::{ProtocolChoice, StatedSettings, parse_resolution};

/// Each setting is optional because a capture may state it.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Tablet")]
pub(in crate::cli) struct TabletArgs {
    #[arg(long, value_name = "NAME", help = protocol_help())]
    protocol: Option<ProtocolChoice>,
    /// Points in an inch, as set on the tablet [default: usual for the protocol; Kurta 200]
    #[arg(long, value_name = "PPI", value_parser = parse_resolution)]
    resolution: Option<u32>,
    /// The active area in inches, or as 297x210mm. Counts beyond it are dropped [usually 12x12]
    #[arg(long, value_name = "WxH")]
    size: Option<Size>,
    /// When the tablet reports: auto, draw, point or delta [default: as the make powers up]
    #[arg(long)]
    mode: Option<Mode>,
    /// How far a trembling hand may move between the two readings of a press [default: 0.02 inch; Kurta 0]
    #[arg(long, value_name = "COUNTS")]
    tolerance: Option<u32>,
    /// The rules that bytes are read by: 2, or the older 1 [default: 2, but 1 to replay a format 1 capture]
    #[arg(long, value_name = "N")]
    decoding: Option<Decoding>,
}

/// For the commands that open a tablet's port.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Tablet")]
pub(in crate::cli) struct SetupArgs {
    /// Find the tablet's make and speed, ask its size, and set it streaming. Otherwise nothing is ever sent
    #[arg(long, alias = "set-up")]
    setup: bool,
}

fn protocol_help() -> String {
    let names: Vec<_> = Protocol::ALL.iter().map(|protocol| protocol.name()).collect();
    format!("The packet format: {} or auto [default: recognised from the stream]", names.join(", "))
}

impl TabletArgs {
    pub(in crate::cli) fn stated(&self) -> StatedSettings {
        let Self { protocol, resolution, size, mode, tolerance, decoding } = *self;
        StatedSettings { protocol, resolution, size, mode, tolerance, decoding }
    }

    /// For a tablet of which nothing else is known.
    pub(in crate::cli) fn settings(&self) -> Settings {
        self.stated().over(Settings::default())
    }
}

impl SetupArgs {
    pub(in crate::cli) fn is_wanted(&self) -> bool {
        self.setup
    }

    /// How to open the tablet on `port`. What the user gave of a line holds on every line that is tried.
    pub(in crate::cli) fn connection(
        &self,
        port: &str,
        settings: Settings,
        serial: &SerialArgs,
    ) -> Result<TabletConnection, Usage> {
        let line =
            serial.settings(settings.protocol.map_or(LineSettings::default(), Protocol::line));
        if self.setup {
            Starter::new(&settings, line, &[])
                .map_err(|cause| Usage(format!("--setup: {cause}")))?;
        }
        let other_lines = Starter::LINES.iter().map(|&line| serial.settings(line)).collect();
        Ok(TabletConnection {
            port: port.to_owned(),
            settings,
            line,
            other_lines,
            starts: self.setup,
        })
    }
}
