//! `paracad check` for an HP-GL file.

use std::path::Path;

#[derive(Debug, clap::Args)]
#[group(id = "hpgl")]
pub(super) struct Args {}

pub(super) fn report(_: &Path, _: &[u8], _: &Args) -> anyhow::Result<()> {
    anyhow::bail!("this command is not built yet")
}
