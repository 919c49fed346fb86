//! `paracad emulate`: a device for other programs to talk to.

mod plotter;
mod tablet;

/// Stand in for a plotter or a tablet, on a serial port or a pseudo-terminal
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  paracad emulate plotter")]
pub(super) struct Args {
    #[command(subcommand)]
    device: Device,
}

#[derive(Debug, clap::Subcommand)]
enum Device {
    Plotter(plotter::Args),
    Tablet(tablet::Args),
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    match args.device {
        Device::Plotter(args) => plotter::run(args),
        Device::Tablet(args) => tablet::run(args),
    }
}

#[cfg(not(unix))]
fn no_pseudo_terminals() -> anyhow::Error {
    let message = "this system has no pseudo-terminals; give --port, with a null-modem pair";
    super::console::Usage(message.into()).into()
}
