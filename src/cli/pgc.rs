//! `paracad pgc`: runs a command file on the emulated card.

use std::path::{Path, PathBuf};

use anyhow::bail;
use paracad_drivers::pgc::{Card, Fault, Mode, Problem};

use super::{console, targets};
use crate::display::LineColumn;
use crate::files::{self, Content, is_standard_stream};
use crate::output::screenshot;

/// The most errors, and the most warnings, that are listed.
const LISTED: usize = 20;
/// Replies and errors are collected after this many bytes.
const CHUNK: usize = 4096;
/// The most bytes in a file. Merely reading more would pass the usual work limit.
const SIZE_LIMIT: u64 = 64 << 20;
const MILLION: u64 = 1_000_000;

/// Run an ASCII or hex command file on the emulated IBM Professional Graphics Controller
///
/// Replies to read-back commands go to standard output.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  echo 'COLOR 24 CIRCLE 200 TJUST 2 2 TEXT \"Paracad\"' | paracad pgc - -o screen.png")]
pub(super) struct Args {
    /// The commands, or - for standard input
    file: PathBuf,
    /// Where to save the screen, or - for standard output
    #[arg(short, long, value_name = "PNG")]
    output: Option<PathBuf>,
    /// The mode that the file starts in [default: told from its first bytes]
    #[arg(long)]
    mode: Option<StartMode>,
    /// Carry on after errors as a real card does, and save the screen anyway
    #[arg(long)]
    keep_going: bool,
    /// The most work to do, in millions of steps. A step is about one pixel of a line
    #[arg(long, value_name = "MILLIONS", default_value_t = Card::WORK_LIMIT / MILLION)]
    work_limit: u64,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum StartMode {
    Ascii,
    Hex,
}

pub(super) fn run(args: Args) -> anyhow::Result<()> {
    targets::check_extension("-o", args.output.as_deref(), "png")?;
    targets::refuse_overwrite([&args.file], &args.output)?;
    let bytes = files::read(&args.file, SIZE_LIMIT)?;
    let (mode, stream) = match args.mode {
        Some(StartMode::Hex) => (Mode::Hex, bytes),
        Some(StartMode::Ascii) => (Mode::Ascii, as_plain_text(bytes)),
        None => {
            let stream = as_plain_text(bytes);
            (Mode::of(&stream), stream)
        }
    };
    let mut card =
        Card::in_mode(mode).resizable().with_work_limit(args.work_limit.saturating_mul(MILLION));
    let errors = play(&mut card, &stream, &args)?;
    let describe = |fault: &Fault| format!("{}: {fault}", place(&args.file, &stream, fault));

    let mut warnings = card.take_warnings();
    warnings.sort_by_key(|fault| fault.opcode);
    warnings.dedup_by_key(|fault| fault.opcode);
    warnings.sort_by_key(|fault| fault.offset);
    warnings.iter().take(LISTED).for_each(|fault| console::warn(describe(fault)));
    if let Some(fault) = errors.iter().find(|fault| fault.problem == Problem::Overworked) {
        bail!("{}; if that is meant, raise --work-limit", describe(fault));
    }
    if args.keep_going {
        errors.iter().take(LISTED).for_each(|fault| console::warn(describe(fault)));
    } else if !errors.is_empty() {
        let listed: Vec<_> = errors.iter().take(LISTED).map(describe).collect();
        bail!("{}\nadd --keep-going to draw the rest anyway", listed.join("\nerror: "));
    }
    let Some(path) = &args.output else { return Ok(()) };
    targets::write(path, Content::Other, |out| out.write_all(&screenshot::png(&card)?))
}

/// Feeds the card and prints its replies. Gives the first errors, and stops at the work limit.
fn play(card: &mut Card, stream: &[u8], args: &Args) -> anyhow::Result<Vec<Fault>> {
    let picture_takes_output = args.output.iter().any(is_standard_stream);
    let mut errors = Vec::new();
    for chunk in stream.chunks(CHUNK).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => card.feed(chunk),
            None => card.finish(),
        }
        let mut replies = card.take_replies();
        if !replies.is_empty() && !picture_takes_output {
            // ASCII replies end in CR, which would make a terminal overprint them.
            if card.mode() == Mode::Ascii
                && replies.iter().all(|byte| b"0123456789,.-\r".contains(byte))
            {
                replies.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
            }
            console::output(|out| out.write_all(&replies))?;
        }
        errors.truncate(LISTED);
        errors.extend(card.take_errors());
        let is_overworked = errors.iter().any(|fault| fault.problem == Problem::Overworked);
        if is_overworked || (errors.len() >= LISTED && !args.keep_going) {
            break;
        }
    }
    Ok(errors)
}

/// Takes the encoding, and a DOS end mark, off a file that is text throughout. One that has hex
/// commands in it must keep every byte.
fn as_plain_text(bytes: Vec<u8>) -> Vec<u8> {
    let is_all_ascii_mode = |text: &String| {
        let mut words = text.split(|letter: char| !letter.is_ascii_alphabetic());
        Mode::of(text.as_bytes()) == Mode::Ascii
            && !words.any(|word| word.eq_ignore_ascii_case("CX"))
    };
    files::decode(bytes.clone()).ok().filter(is_all_ascii_mode).map_or(bytes, String::into_bytes)
}

/// A line and a column in ASCII mode, and a count of bytes in hex mode.
fn place(file: &Path, stream: &[u8], fault: &Fault) -> String {
    let file = files::name(file);
    if fault.mode == Mode::Hex {
        return format!("{file}: byte {}", fault.offset);
    }
    format!("{file}:{}", LineColumn::of(stream, fault.offset as usize))
}
