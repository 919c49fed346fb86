//! Bytes to tokens, in any chunking and in constant memory.
//!
//! The syntax is that of the 7475A's Interfacing and Programming Manual, pages 1-6 and 1-7, on
//! RS-232. Beyond it: the strings of later models' instructions, printers' wrappers, and on request
//! exponents. NUL is skipped everywhere, as is a BOM, so that a file saved as UTF-16 reads too.

mod escape;
mod number;

use self::escape::{ESC, Escape, EscapeStep, Sequence};
use self::number::NUMBER_LIMIT;
use crate::mnemonic::MnemonicSet;
use crate::{FaultKind, Mnemonic};

const ETX: u8 = 3;
const FORM_FEED: u8 = 12;
const DEL: u8 = 127;
pub(crate) const ENQ: u8 = 5;

/// The bytes of a byte order mark, in UTF-8 and in UTF-16.
const BOM_BYTES: [u8; 5] = [0xef, 0xbb, 0xbf, 0xfe, 0xff];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Token {
    /// An instruction begins, at [`Parser::start`]. An `End` always follows.
    Start(Mnemonic),
    Number(f64),
    /// A comma with no number before it.
    Omitted,
    /// A byte of a label, of `PE`'s data, or the parameter of `DT` or `SM`.
    Text(u8),
    End,
    /// A device-control escape, which began at this offset.
    Escape(u64),
    /// A printer's wrapper ends the page.
    PageEject,
    /// Something wrong outside any instruction, at this offset.
    Fault(FaultKind, u64),
}

/// The two generations of the language, which give a few instructions different meanings.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Dialect {
    #[default]
    Hpgl,
    Hpgl2,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Between,
    /// As `Between`, but among stray bytes that have been reported.
    Stray,
    FirstLetter(u8),
    Parameters,
    /// An `E` has followed a number, and starts either its exponent or the next instruction.
    AfterE,
    /// A string among the parameters.
    Quoted,
    /// A comment that has not opened a quotation.
    Comment,
    Character,
    Label,
    /// The label's terminator has been passed on as text.
    LabelEnded,
    Encoded,
    /// In a printer's language, where HP-GL is not read.
    Pcl,
    /// As `Pcl`, once text for the printer has been reported.
    PclText,
    /// Between the lines of a printer's job control.
    Pjl,
    PjlLine,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Parser {
    /// What a real model obeys. It reads any other instruction's string as more instructions.
    only: Option<MnemonicSet>,
    reads_exponents: bool,
    state: State,
    escape: Option<(Escape, u64)>,
    mnemonic: Option<Mnemonic>,
    number: Vec<u8>,
    number_since_comma: bool,
    /// The offset of the last `E` that came straight after a number.
    last_e: Option<u64>,
    terminator: Terminator,
    pub(crate) dialect: Dialect,
    /// Whether the instructions are part of a PCL job.
    pub(crate) is_embedded: bool,
    /// The offset of the latest instruction.
    pub(crate) start: u64,
    /// The number of bytes read.
    pub(crate) offset: u64,
}

#[derive(Debug, Clone, Copy)]
struct Terminator {
    byte: u8,
    is_lettered: bool,
}

impl Default for Terminator {
    fn default() -> Self {
        Self { byte: ETX, is_lettered: false }
    }
}

/// Whether a byte was used up, and what it completed.
enum Step {
    Took(Option<Token>),
    Left(Option<Token>),
}

impl Parser {
    pub(crate) fn only(instructions: MnemonicSet) -> Self {
        Self { only: Some(instructions), ..Self::default() }
    }

    /// Reads numbers such as `4.5e-09` too, which no plotter does.
    pub(crate) fn lenient() -> Self {
        Self { reads_exponents: true, ..Self::default() }
    }

    /// The next token, or nothing once `input` is used up.
    pub(crate) fn next(&mut self, input: &mut &[u8]) -> Option<Token> {
        self.shortcut(input).or_else(|| self.next_bytewise(input))
    }

    /// The next token if it is of the commonest kinds and lies whole in `input`. Inlined so that the
    /// token stays in registers.
    #[inline(always)]
    pub(crate) fn shortcut(&mut self, input: &mut &[u8]) -> Option<Token> {
        if self.escape.is_some() || !self.number.is_empty() {
            return None;
        }
        let (token, rest) = match (self.state, *input) {
            (State::Between, &[first @ b'A'..=b'Z', second @ b'A'..=b'Z', ref rest @ ..]) => {
                self.start = self.offset;
                let mnemonic = Mnemonic([first, second]);
                self.begin(mnemonic);
                (Token::Start(mnemonic), rest)
            }
            (State::Parameters, [b';', rest @ ..]) => (self.end_instruction()?, rest),
            (State::Parameters, _) if self.mnemonic != Some(Mnemonic(*b"DT")) => {
                let (value, rest) = number::whole_integer(input)?;
                let after_comma = rest.strip_prefix(b",");
                self.number_since_comma = after_comma.is_none();
                (Token::Number(value), after_comma.unwrap_or(rest))
            }
            _ => return None,
        };
        self.offset += (input.len() - rest.len()) as u64;
        *input = rest;
        Some(token)
    }

    fn next_bytewise(&mut self, input: &mut &[u8]) -> Option<Token> {
        loop {
            if self.state == State::LabelEnded {
                return self.end_instruction();
            }
            let (&byte, rest) = input.split_first()?;
            let token = match self.step(byte) {
                Step::Left(token) => token,
                Step::Took(token) => {
                    (*input, self.offset) = (rest, self.offset + 1);
                    token
                }
            };
            if token.is_some() {
                return token;
            }
        }
    }

    /// The next of the tokens that the end of the input completes.
    pub(crate) fn finish(&mut self) -> Option<Token> {
        if let Some((_, start)) = self.escape.take() {
            return Some(Token::Escape(start));
        }
        match self.state {
            _ if !self.number.is_empty() => self.end_number(),
            State::FirstLetter(_) => self.stray_bytes(FaultKind::LoneLetter, self.start),
            _ if self.mnemonic.is_some() => self.end_instruction(),
            _ => None,
        }
    }

    /// Forgets whatever is half read.
    pub(crate) fn abandon(&mut self) {
        (self.state, self.escape, self.mnemonic) = (State::Between, None, None);
        self.number.clear();
    }

    pub(crate) fn is_between_instructions(&self) -> bool {
        matches!(self.state, State::Between | State::Stray)
    }

    /// The byte that would end the current label, if there is one.
    pub(crate) fn awaited_terminator(&self) -> Option<u8> {
        (self.state == State::Label).then_some(self.terminator.byte)
    }

    fn reset_terminator(&mut self) {
        self.terminator = Terminator::default();
    }

    fn step(&mut self, byte: u8) -> Step {
        if let Some((escape, start)) = self.escape {
            return self.within_escape(escape, start, byte);
        }
        match (self.state, byte) {
            (_, ESC) => {
                self.escape = Some((Escape::Begun, self.offset));
                Step::Took(None)
            }
            (_, 0) => Step::Took(None),
            (State::Parameters, _) => self.among_parameters(byte),
            (State::AfterE, _) => self.after_e(byte),
            (State::Between | State::Stray | State::LabelEnded, _) => self.between(byte),
            (State::FirstLetter(first), _) => self.after_letter(first, byte),
            (State::Character, _) => Step::Took(self.character(byte)),
            (State::Label, _) if byte == self.terminator.byte => {
                self.state = State::LabelEnded;
                Step::Took(self.terminator.is_lettered.then_some(Token::Text(byte)))
            }
            (State::Encoded | State::Comment, b';') => Step::Took(self.end_instruction()),
            (State::Label | State::Encoded, _) => Step::Took(Some(Token::Text(byte))),
            (State::Comment, b'"') => self.enter(State::Quoted),
            (State::Quoted, b'"') => self.enter(State::Parameters),
            (State::Pcl | State::PclText, FORM_FEED) => Step::Took(Some(Token::PageEject)),
            (State::Pcl, b'!'..) => {
                self.state = State::PclText;
                Step::Took(Some(Token::Fault(FaultKind::Stray, self.offset)))
            }
            (State::Pjl, b'@') => self.enter(State::PjlLine),
            (State::PjlLine, b'\n') => self.enter(State::Pjl),
            (State::Pjl, b'!'..) => {
                self.state = State::Between;
                Step::Left(None)
            }
            _ => Step::Took(None),
        }
    }

    fn enter(&mut self, state: State) -> Step {
        self.state = state;
        Step::Took(None)
    }

    fn between(&mut self, byte: u8) -> Step {
        match byte {
            _ if byte.is_ascii_alphabetic() => {
                self.start = self.offset;
                self.enter(State::FirstLetter(byte.to_ascii_uppercase()))
            }
            b';' => self.enter(State::Between),
            ..=b' ' | b',' | DEL => Step::Took(None),
            _ if self.offset < 3 && BOM_BYTES.contains(&byte) => Step::Took(None),
            _ if self.state == State::Stray => Step::Took(None),
            _ => Step::Took(self.stray_bytes(FaultKind::Stray, self.offset)),
        }
    }

    fn stray_bytes(&mut self, kind: FaultKind, offset: u64) -> Option<Token> {
        self.state = State::Stray;
        Some(Token::Fault(kind, offset))
    }

    fn after_letter(&mut self, first: u8, byte: u8) -> Step {
        match byte {
            ..=b' ' | b',' => Step::Took(None),
            _ if byte.is_ascii_alphabetic() => {
                let mnemonic = Mnemonic([first, byte.to_ascii_uppercase()]);
                self.begin(mnemonic);
                Step::Took(Some(Token::Start(mnemonic)))
            }
            b'0'..=b'9' | b'+' | b'-' if self.last_e == Some(self.start) => {
                Step::Left(self.stray_bytes(FaultKind::Exponent, self.start))
            }
            _ => Step::Left(self.stray_bytes(FaultKind::LoneLetter, self.start)),
        }
    }

    fn after_e(&mut self, byte: u8) -> Step {
        match byte {
            b'0'..=b'9' | b'+' | b'-' => {
                self.number.truncate(NUMBER_LIMIT / 2);
                self.number.extend([b'e', byte]);
                self.enter(State::Parameters)
            }
            _ if !self.number.is_empty() => Step::Left(self.end_number()),
            _ => {
                let end = self.end_instruction();
                self.start = self.last_e.unwrap_or(self.offset);
                self.state = State::FirstLetter(b'E');
                Step::Left(end)
            }
        }
    }

    fn begin(&mut self, mnemonic: Mnemonic) {
        (self.state, self.mnemonic) = (State::Parameters, Some(mnemonic));
        self.number_since_comma = false;
        if self.only.as_ref().is_none_or(|known| known.contains(mnemonic)) {
            match &mnemonic.0 {
                b"LB" | b"BL" | b"WD" => self.state = State::Label,
                b"DT" | b"SM" => self.state = State::Character,
                b"CO" | b"MG" => self.state = State::Comment,
                b"PE" => (self.state, self.dialect) = (State::Encoded, Dialect::Hpgl2),
                b"BP" => (self.terminator, self.dialect) = (Terminator::default(), Dialect::Hpgl2),
                b"IN" | b"DF" => self.reset_terminator(),
                _ => {}
            }
        }
    }

    fn character(&mut self, byte: u8) -> Option<Token> {
        if self.mnemonic == Some(Mnemonic(*b"DT")) {
            match (self.dialect, byte) {
                (Dialect::Hpgl2, b';') => self.reset_terminator(),
                (_, ENQ) => {}
                _ => {
                    self.terminator =
                        Terminator { byte, is_lettered: self.dialect == Dialect::Hpgl }
                }
            }
        }
        if byte == b';' {
            return self.end_instruction();
        }
        self.state = State::Parameters;
        Some(Token::Text(byte))
    }

    fn among_parameters(&mut self, byte: u8) -> Step {
        match byte {
            b'.' if self.number.iter().any(|byte| b".e".contains(byte)) => {
                Step::Left(self.end_number())
            }
            b'E' | b'e' if !self.number.is_empty() && !self.number.contains(&b'e') => {
                self.last_e = Some(self.offset);
                if self.reads_exponents {
                    self.enter(State::AfterE)
                } else {
                    Step::Left(self.end_number())
                }
            }
            b'0'..=b'9' | b'.' => {
                if self.number.len() < NUMBER_LIMIT {
                    self.number.push(byte);
                }
                Step::Took(None)
            }
            // A line may be folded anywhere, even inside a number.
            b'\r' | b'\n' | ENQ => Step::Took(None),
            _ if !self.number.is_empty() => Step::Left(self.end_number()),
            b'+' | b'-' => {
                self.number.push(byte);
                Step::Took(None)
            }
            b',' => {
                let is_spare = !std::mem::take(&mut self.number_since_comma);
                Step::Took(is_spare.then_some(Token::Omitted))
            }
            ..=b' ' => Step::Took(None),
            b';' => Step::Took(self.end_instruction()),
            b'"' if self.only.is_none() => self.enter(State::Quoted),
            _ => Step::Left(self.end_instruction()),
        }
    }

    fn end_number(&mut self) -> Option<Token> {
        let value = number::value(&self.number);
        self.number.clear();
        self.number_since_comma = true;
        if self.mnemonic == Some(Mnemonic(*b"DT")) && self.only.is_none() {
            self.terminator.is_lettered = value == Some(0.0);
        }
        Some(value.map_or(Token::Omitted, Token::Number))
    }

    fn end_instruction(&mut self) -> Option<Token> {
        (self.state, self.mnemonic) = (State::Between, None);
        Some(Token::End)
    }

    fn within_escape(&mut self, escape: Escape, start: u64, byte: u8) -> Step {
        // A printer's escape, unlike a plotter's, ends the current instruction.
        let is_for_printer =
            matches!((escape, byte), (Escape::Printer { .. }, _) | (Escape::Begun, b'E'));
        if is_for_printer && self.only.is_none() && self.mnemonic.is_some() {
            let token =
                if self.number.is_empty() { self.end_instruction() } else { self.end_number() };
            return Step::Left(token);
        }
        match escape.advance(byte) {
            EscapeStep::Within(escape) => {
                self.escape = Some((escape, start));
                Step::Took(None)
            }
            EscapeStep::Ended(sequence) => Step::Took(self.after_escape(sequence, start)),
            EscapeStep::Broken(sequence) => Step::Left(self.after_escape(sequence, start)),
        }
    }

    fn after_escape(&mut self, sequence: Sequence, start: u64) -> Option<Token> {
        self.escape = None;
        match sequence {
            Sequence::DeviceControl => return Some(Token::Escape(start)),
            _ if self.only.is_some() => return Some(Token::Fault(FaultKind::PrinterEscape, start)),
            Sequence::Raster => return Some(Token::Fault(FaultKind::PrinterEscape, start)),
            Sequence::EnterHpgl => {
                (self.state, self.dialect, self.is_embedded) =
                    (State::Between, Dialect::Hpgl2, true);
            }
            Sequence::EnterPcl => self.state = State::Pcl,
            Sequence::EnterPjl => {
                (self.state, self.is_embedded) = (State::Pjl, false);
                return Some(Token::PageEject);
            }
            Sequence::EjectPage => return Some(Token::PageEject),
            Sequence::OtherPcl => {}
        }
        None
    }
}
