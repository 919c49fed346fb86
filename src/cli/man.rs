//! `paracad man`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::{CommandLine, console};

const EXIT_STATUS: &str = ".SH \"EXIT STATUS\"
.TP
0
Done.
.TP
1
The input or the device failed.
.TP
2
The command line is wrong.
";

/// Print the manual page, which covers every command
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  paracad man > paracad.1")]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<()> {
    let mut paracad = CommandLine::command().disable_help_subcommand(true);
    paracad.build();
    console::output(|out| {
        let page = Man::new(paracad.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_options_section(out)?;
        example(&paracad, out)?;
        paracad.get_subcommands().try_for_each(|command| section(command, out))?;
        out.write_all(EXIT_STATUS.as_bytes())
    })
}

/// A section for a command, and one for each command under it.
fn section(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let title = command.get_bin_name().unwrap_or(command.get_name());
    writeln!(out, ".SH \"{}\"", title.to_uppercase())?;
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    page.render_description_section(&mut roff)?;
    page.render_synopsis_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    // Those are the sections of a whole page, and here they are parts of one section.
    let roff = String::from_utf8_lossy(&roff).replace(".SH DESCRIPTION\n", "");
    out.write_all(roff.replace("\n.SH ", "\n.SS ").as_bytes())?;
    example(command, out)?;
    command.get_subcommands().try_for_each(|command| section(command, out))
}

/// What ends a command's help, with its lines left as they are so that they can be copied.
fn example(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    let Some(text) = command.get_after_help() else { return Ok(()) };
    writeln!(out, ".PP\n.nf")?;
    for line in text.to_string().lines() {
        let line = line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq");
        writeln!(out, "\\&{line}")?;
    }
    writeln!(out, ".fi")
}
