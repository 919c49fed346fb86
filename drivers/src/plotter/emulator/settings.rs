//! What `ESC.@`, `ESC.H`, `ESC.I`, `ESC.M` and `ESC.N` set: the handshake and the form of replies.

use std::time::Duration;

use super::decoder::Escape;
use crate::plotter::LineFault;

const DEFAULT_BLOCK: usize = 80;
const LONGEST_DELAY: u32 = 54_612;
const HARDWIRE_FLAG: u32 = 1;
const BLOCK_MODE_FLAG: u32 = 16;

#[derive(Debug)]
pub(super) struct Settings {
    /// How much of the buffer may be used, if not all.
    pub(super) usable: Option<usize>,
    pub(super) hardwire: bool,
    pub(super) block_mode: bool,
    /// The block size, or under Xon/Xoff the threshold.
    pub(super) block: Option<usize>,
    pub(super) enquiry: Option<u8>,
    /// Xon, or with an enquiry character the acknowledgment.
    pub(super) go: Vec<u8>,
    /// Xoff, or with an enquiry character the immediate response.
    pub(super) wait: Vec<u8>,
    /// Whether the acknowledgment is framed like any other reply, as `ESC.H` has it.
    pub(super) frames_acknowledgment: bool,
    pub(super) framing: Framing,
    pub(super) character_delay: Duration,
}

/// What surrounds a reply.
#[derive(Debug)]
pub(super) struct Framing {
    pub(super) turnaround: Duration,
    pub(super) trigger: Option<u8>,
    pub(super) echo_end: Option<u8>,
    pub(super) terminator: Vec<u8>,
    pub(super) initiator: Option<u8>,
}

impl Default for Framing {
    fn default() -> Self {
        Self {
            turnaround: Duration::ZERO,
            trigger: None,
            echo_end: None,
            terminator: vec![b'\r'],
            initiator: None,
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            usable: None,
            hardwire: true,
            block_mode: false,
            block: None,
            enquiry: None,
            go: Vec::new(),
            wait: Vec::new(),
            frames_acknowledgment: false,
            framing: Framing::default(),
            character_delay: Duration::ZERO,
        }
    }
}

impl Settings {
    /// HP's default of 80 would never fit the smallest buffers. Half of one is our guess.
    pub(super) fn block(&self, capacity: usize) -> usize {
        self.block.unwrap_or(DEFAULT_BLOCK.min(capacity / 2)).min(capacity)
    }

    pub(super) fn uses_xon_xoff(&self) -> bool {
        self.enquiry.is_none() && !self.go.is_empty() && !self.wait.is_empty()
    }

    /// Obeys an escape that changes settings. A parameter out of range takes its default.
    pub(super) fn apply(&mut self, escape: &Escape) -> Result<(), LineFault> {
        let mut fields = Fields { rest: escape.parameters.iter(), outcome: Ok(()) };
        match escape.letter {
            b'@' => {
                self.usable = fields.number(9999).map(|size| size as usize);
                let flags = fields.number(255);
                self.hardwire = flags.is_none_or(|flags| flags & HARDWIRE_FLAG != 0);
                self.block_mode = flags.map_or(self.block_mode, |all| all & BLOCK_MODE_FLAG != 0);
            }
            b'H' | b'I' => {
                self.block = fields.number(32_767).map(|size| size as usize);
                self.enquiry = fields.character();
                self.go = fields.string(10);
                self.frames_acknowledgment = escape.letter == b'H';
            }
            b'M' => self.framing = fields.framing(),
            b'N' => {
                self.character_delay = fields.delay();
                self.wait = fields.string(10);
            }
            b'R' => *self = Self { block_mode: self.block_mode, ..Self::default() },
            _ => return Err(LineFault::UNKNOWN_ESCAPE),
        }
        fields.outcome
    }
}

/// Reads an escape's parameters in turn, and remembers if one was out of range.
struct Fields<'a> {
    rest: std::slice::Iter<'a, Option<u32>>,
    outcome: Result<(), LineFault>,
}

impl Fields<'_> {
    fn number(&mut self, most: u32) -> Option<u32> {
        let number = (*self.rest.next()?)?;
        if number > most {
            self.outcome = Err(LineFault::OUT_OF_RANGE);
        }
        (number <= most).then_some(number)
    }

    /// Code 0 means no character.
    fn character(&mut self) -> Option<u8> {
        self.number(127).map(|code| code as u8).filter(|&code| code != 0)
    }

    fn string(&mut self, length: usize) -> Vec<u8> {
        (0..length).filter_map(|_| self.character()).collect()
    }

    /// The plotter's milliseconds are a little short. The factors are those of HP's manual.
    fn delay(&mut self) -> Duration {
        let asked = f64::from(self.number(LONGEST_DELAY).unwrap_or(0));
        Duration::from_secs_f64(asked * 1.1875 / 1.2 / 1000.0)
    }

    fn framing(&mut self) -> Framing {
        let (turnaround, trigger, echo_end) = (self.delay(), self.character(), self.character());
        let first = self.number(127).map_or(b'\r', |code| code as u8);
        let terminator = [Some(first).filter(|&code| code != 0), self.character()];
        let terminator = terminator.into_iter().flatten().collect();
        Framing { turnaround, trigger, echo_end, terminator, initiator: self.character() }
    }
}
