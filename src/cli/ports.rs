//! `paracad ports`.

use anyhow::bail;
use hp_gl::Model;
use paracad_drivers::digitiser::Settings;
use paracad_drivers::plotter::{
    self, Activity, Emulator, Identity, PROBED_SPEEDS, Progress, VirtualPlotter,
};
use paracad_drivers::serial::{self, LineSettings, Port};

use super::args::serial::SerialArgs;
use super::args::tablet::SetupArgs;
use super::console;
use crate::plot::{VIRTUAL_PORT, describe_activity};

/// List the serial ports, or find the speed and the model of the plotter or the tablet on one
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  paracad ports")]
pub(super) struct Args {
    /// Ask the plotter or the tablet on this port what it is, at each speed until it answers
    #[arg(long, value_name = "PORT")]
    probe: Option<String>,

    #[command(flatten)]
    serial: SerialArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    match &args.probe {
        Some(port) => probe(port, &args.serial),
        None => list(),
    }
}

fn list() -> anyhow::Result<()> {
    let ports = serial::list_ports()?;
    if ports.is_empty() {
        console::note("no serial ports were found; `--port virtual` is an emulated plotter");
    }
    let width = ports.iter().map(|port| port.name.len()).max().unwrap_or(0);
    console::output(|out| {
        ports
            .iter()
            .try_for_each(|port| writeln!(out, "{:width$}  {}", port.name, port.description))
    })
}

fn probe(port: &str, serial: &SerialArgs) -> anyhow::Result<()> {
    let mut candidates =
        PROBED_SPEEDS.map(|baud| serial.settings(LineSettings::new(baud))).to_vec();
    candidates.dedup();
    // What sets a plotter's line up would change a tablet's mode, so that comes last.
    if port != VIRTUAL_PORT && !plotter::is_plotter(&mut Port::open(port, candidates[0])?)? {
        console::note("looking for a tablet");
        let connection = SetupArgs::default().connection(port, Settings::default(), serial)?;
        if let Some(tablet) = connection.probe()? {
            return console::output(|out| {
                writeln!(out, "{port}: {tablet}")?;
                writeln!(out, "draft with it with --tablet {port} --setup")
            });
        }
    }
    let open = |line| Port::open(port, line).inspect(|_| console::note(format!("trying {line}")));
    let mut last = Activity::Connecting;
    let mut operator = |&Progress { activity, .. }: &Progress| {
        if std::mem::replace(&mut last, activity) != activity && activity != Activity::Connecting {
            console::note(describe_activity(activity));
        }
        None
    };
    let found = if port == VIRTUAL_PORT {
        let model = Model::hp7475a();
        let emulated = |line| Ok(VirtualPlotter::new(Emulator::new(model, &model.papers[0], line)));
        plotter::probe(candidates, emulated, &mut operator)
    } else {
        plotter::probe(candidates, open, &mut operator)
    };
    let Some((line, identity)) = found? else {
        bail!(
            "no plotter answers on {port}, and no tablet. Check that it is switched on, and that the \
             cable is crossed (null modem). If a plotter's S1 switch is on, add --data-bits 7 and --parity even or odd"
        );
    };
    console::output(|out| {
        writeln!(out, "{port}: {}, at {line}", describe(&identity))?;
        writeln!(out, "plot to it with --port {port} --baud {}", line.baud)
    })
}

fn describe(identity: &Identity) -> String {
    let model = identity.model();
    let name = model.map(|model| &model.description).or(identity.name.as_ref());
    let paper = identity.paper(model.unwrap_or(Model::hp7475a()));
    format!(
        "{}, {} paper, a buffer of {} bytes",
        name.map_or("an unknown plotter", String::as_str),
        paper.map_or("unknown".into(), ToString::to_string),
        identity.buffer
    )
}
