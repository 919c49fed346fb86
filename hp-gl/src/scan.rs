//! Looks over a program's syntax without running it.

use std::ops::Range;

use crate::Mnemonic;
use crate::interpret::is_instruction;
use crate::parse::{ENQ, Parser, Token};

/// How many bytes of a file are read to tell whether it is HP-GL.
const OPENING: usize = 4096;

/// Each instruction, with its bytes from the first letter through any terminator.
///
/// ```
/// let ranges: Vec<_> = hp_gl::instructions(b"SP1PU; LBPD;\x03").map(|(_, bytes)| bytes).collect();
/// assert_eq!(ranges, [0..3, 3..6, 7..13]);
/// ```
pub fn instructions(mut program: &[u8]) -> impl Iterator<Item = (Mnemonic, Range<usize>)> {
    let (mut parser, mut current) = (Parser::default(), None);
    std::iter::from_fn(move || {
        loop {
            match parser.next(&mut program).or_else(|| parser.finish())? {
                Token::Start(mnemonic) => current = Some(mnemonic),
                Token::End => {
                    return Some((current?, parser.start as usize..parser.offset as usize));
                }
                _ => {}
            }
        }
    })
}

/// The program, made safe for a spooler to send: without its device-control escapes, ENQ bytes
/// and output instructions, and with its last instruction ended. It draws the same.
///
/// ```
/// assert_eq!(hp_gl::without_queries(b"\x1b.I81;;17:IN;OP;PD1,\x1b.B2"), b"IN;;PD1,2;");
/// ```
pub fn without_queries(program: &[u8]) -> Vec<u8> {
    let (mut parser, mut rest) = (Parser::default(), program);
    let mut kept = Vec::with_capacity(program.len());
    let (mut read, mut in_query, mut unended_label) = (0, false, None);
    while let Some(token) = parser.next(&mut rest).or_else(|| {
        unended_label = unended_label.or(parser.awaited_terminator());
        parser.finish()
    }) {
        let keep_until = match token {
            _ if in_query => read,
            Token::Escape(start) => start as usize,
            Token::Start(Mnemonic([b'O', _])) => parser.start as usize,
            _ => continue,
        };
        kept.extend(&program[read..keep_until.max(read)]);
        read = parser.offset as usize;
        match token {
            Token::Start(_) => {
                // The query may have been all that ended the instruction before it.
                kept.push(b';');
                in_query = true;
            }
            Token::End => in_query = false,
            _ => {}
        }
    }
    kept.extend(&program[read..]);
    kept.retain(|&byte| byte != ENQ);
    kept.extend(unended_label);
    if kept.trim_ascii_end().last().is_some_and(|&last| last != b';') {
        kept.push(b';');
    }
    kept
}

/// Whether a file opens as HP-GL does: with known instructions, few faults, and some use of a pen.
pub fn looks_like_hpgl(bytes: &[u8]) -> bool {
    let (mut parser, mut rest) = (Parser::lenient(), &bytes[..bytes.len().min(OPENING)]);
    let (mut known, mut wrong, mut uses_pen) = (0, 0, false);
    while let Some(token) = parser.next(&mut rest) {
        match token {
            Token::Start(mnemonic) if is_instruction(mnemonic) => {
                known += 1;
                uses_pen |= matches!(&mnemonic.0, b"PU" | b"PD" | b"PA" | b"PR" | b"PE" | b"SP");
            }
            Token::Start(_) | Token::Fault(..) if known < 2 => return false,
            Token::Start(_) | Token::Fault(..) => wrong += 1,
            _ => {}
        }
    }
    uses_pen && known > wrong * 4
}
