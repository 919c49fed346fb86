//! Resumes a job in the middle: the instructions that put a plotter, in whatever state, into the
//! state that the job had reached.
//!
//! The rest of the job then goes as it is, so labels stay in the plotter's own lettering. Only the
//! phase of a dashed line is lost.

use std::collections::HashMap;

use hp_gl::{Event, Interpreter};

use super::pieces::{Piece, pieces};
use super::{Job, Mark};

/// The instructions that draw, move, or act once and leave no setting behind.
const ACTIONS: [&[u8; 2]; 29] = [
    b"PU", b"PD", b"PA", b"PR", b"AA", b"AR", b"CI", b"EA", b"ER", b"EW", b"RA", b"RR", b"WG",
    b"LB", b"CP", b"UC", b"PB", b"XT", b"YT", b"PM", b"EP", b"FP", b"PG", b"AF", b"AH", b"FR",
    b"NR", b"RP", b"DP",
];

impl Job {
    pub(in crate::plotter) fn prologue(&self, mark: Mark) -> Vec<u8> {
        let (before, after) = self.bytes.split_at(mark.0);
        if before.is_empty() || after.is_empty() {
            return Vec::new();
        }
        let mut state = SettingsInForce::default();
        pieces(before).for_each(|piece| state.follow(piece));
        let (position, is_down) = self.pen_after(before);

        let (symbols, settings): (Vec<_>, Vec<_>) =
            state.settings().into_iter().partition(|piece| &piece.mnemonic == b"SM");
        let mut prologue = b"PU;".to_vec();
        prologue.extend(settings.into_iter().flat_map(ended));
        prologue.extend(format!("PA{position};").bytes());
        // Not before the move, which would draw a symbol of its own.
        prologue.extend(symbols.into_iter().flat_map(ended));
        if state.is_relative {
            prologue.extend(b"PR;");
        }
        if is_down {
            prologue.extend(b"PD;");
        }
        if !after[0].is_ascii_alphabetic() {
            prologue.extend(state.open_list.iter().flatten());
        }
        prologue
    }

    /// Where `program` leaves the pen, in its current units, and whether it is down.
    fn pen_after(&self, program: &[u8]) -> (String, bool) {
        let mut interpreter = Interpreter::strict(&self.model, &self.paper);
        let mut answer = String::new();
        for bytes in [program, b";OC;"] {
            interpreter.feed(bytes, &mut |event| {
                if let Event::Reply(text) = event {
                    answer = text;
                }
            });
        }
        let (position, pen) = answer.rsplit_once(',').unwrap_or_default();
        (position.to_owned(), pen == "1")
    }
}

/// What the instructions so far have left in force.
#[derive(Default)]
struct SettingsInForce<'a> {
    /// The latest of each form of each setting, with its place in the order. The forms differ
    /// because a short one, such as `IP` with one point, builds on the long one.
    settings: HashMap<([u8; 2], usize), (usize, Piece<'a>)>,
    count: usize,
    is_relative: bool,
    /// The mnemonic of the last instruction, if it is a list of points.
    open_list: Option<[u8; 2]>,
}

impl<'a> SettingsInForce<'a> {
    fn follow(&mut self, piece: Piece<'a>) {
        self.count += 1;
        self.open_list = piece.is_point_list().then_some(piece.mnemonic);
        match &piece.mnemonic {
            b"PA" | b"DF" | b"IN" => self.is_relative = false,
            b"PR" => self.is_relative = true,
            _ => {}
        }
        let form = match &piece.mnemonic {
            mnemonic if ACTIONS.contains(&mnemonic) => return,
            b"IN" => {
                // It leaves the pen and the size of the sheet as they are.
                self.settings.retain(|(mnemonic, _), _| matches!(mnemonic, b"SP" | b"PS"));
                0
            }
            b"SP" | b"SM" | b"DT" => 0,
            // What `IP` means depends on the rotation at the time, so both senses are kept.
            b"RO" => piece.small_number().unwrap_or(0).into(),
            // Each pen has a speed, a force and an acceleration of its own, on some models.
            _ => piece.numbers().count() + piece.only_pen().map_or(0, usize::from),
        };
        self.settings.insert((piece.mnemonic, form), (self.count, piece));
    }

    fn settings(&self) -> Vec<Piece<'a>> {
        let mut settings: Vec<_> = self.settings.values().copied().collect();
        settings.sort_by_key(|&(place, _)| place);
        settings.into_iter().map(|(_, piece)| piece).collect()
    }
}

fn ended(piece: Piece<'_>) -> impl Iterator<Item = u8> {
    let terminator = (!piece.text.trim_ascii_end().ends_with(b";")).then_some(b';');
    piece.text.iter().copied().chain(terminator)
}
