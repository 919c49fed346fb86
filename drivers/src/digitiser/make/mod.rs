//! The table of makes. Each file has one make's commands from both ends: how a host asks for such a
//! tablet and starts it, and how the emulated one obeys. A new make is one file and one row of [`ALL`].
//!
//! Only commands from the makers' manuals and from open drivers are sent.

mod bitpad;
mod calcomp;
mod gtco;
mod kurta;
mod summagraphics;
mod summagrid;
mod wacom;

use std::pin::Pin;

use super::wire::TabletWire;
use super::{Protocol, Size, TabletModel};
use crate::serial::Parity;

/// In the order in which they are asked. Each question comes after those of any make that would
/// take its letters for a command.
pub(super) const ALL: &[&Make] = &[
    &wacom::MAKE,
    &kurta::MAKE,
    &summagraphics::MAKE,
    &bitpad::MAKE,
    &gtco::MAKE,
    &summagrid::MAKE,
    &calcomp::MAKE,
];

const XON: u8 = 0x11;
const XOFF: u8 = 0x13;
const ESC: u8 = 0x1B;

pub(super) type Conversation<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

pub(super) struct Make {
    pub(super) name: &'static str,
    /// The protocols that are its own.
    pub(super) protocols: &'static [Protocol],
    /// Those of other makes that it can be set to.
    pub(super) imitates: &'static [Protocol],
    /// The highest speed at which it is looked for.
    pub(super) top_speed: u32,
    pub(super) questions: &'static [MakeQuery],
    /// Whether there is a command for so many counts an inch.
    pub(super) has_resolution: fn(u32) -> bool,
    /// Those resolutions, in words.
    pub(super) resolutions: &'static str,
    pub(super) start: fn(&TabletWire, StartRequest) -> Conversation<'_, Started>,
    /// What asks for one report, if its switches may leave it waiting to be asked.
    pub(super) poll: Option<u8>,
    pub(super) models: &'static [TabletModel],
}

/// A way to ask whether a tablet is of one make. It leaves that tablet as it was.
pub(super) struct MakeQuery {
    pub(super) round: Round,
    /// The parity of a tablet with seven data bits.
    pub(super) parity: Option<Parity>,
    /// Gives what the tablet calls itself, which may be nothing, if it answers.
    pub(super) ask: fn(&TabletWire) -> Conversation<'_, Option<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Round {
    /// No other make is known to have a use for its bytes.
    First,
    /// It is for an unusual setting, or might mean something to a make that the first round finds.
    Second,
}

/// What a start is given.
#[derive(Clone, Debug)]
pub(super) struct StartRequest {
    /// What the tablet has called itself, if it has answered.
    pub(super) model: Option<String>,
    /// The protocol that it was heard in, or that the user named.
    pub(super) protocol: Option<Protocol>,
    /// One of the make's resolutions, if the user wants one.
    pub(super) resolution: Option<u32>,
}

/// What a start has set or been told.
#[derive(Clone, Debug, Default)]
pub(super) struct Started {
    pub(super) model: Option<String>,
    pub(super) protocol: Option<Protocol>,
    pub(super) resolution: Option<u32>,
    pub(super) size: Option<Size>,
}

/// The decimal number that is all of `digits`.
fn number(digits: &[u8]) -> Option<u32> {
    str::from_utf8(digits).ok()?.trim().parse().ok()
}

/// `line` from `word` on, if it has it. A stream may run into the front of a reply.
fn from_word(line: &str, word: &str) -> Option<String> {
    line.find(word).map(|start| line[start..].to_owned())
}
