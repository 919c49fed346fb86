//! Notices a program that is stuck in a loop, by its making the same requests over and over.
//!
//! The limit on requests would stop it too, but only after as long as the largest drawing takes.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::quality::RandomState;

/// A loop with more different requests than this is not noticed.
const REMEMBERED: usize = 1000;

/// A repeat counts once more for each time that it and its answer have this many bytes.
const LONG: usize = 256;

#[derive(Default)]
pub(super) struct Repeats {
    hasher: RandomState,
    /// The hashes of recent requests.
    recent: HashSet<u64>,
    /// Since the last request that was new.
    count: u64,
}

impl Repeats {
    /// Notes a request that was served, and gives the number of repeats since the last new one.
    pub(super) fn note(&mut self, request: &str, answer: &str) -> u64 {
        // A long loop of the program's own arithmetic shows as nothing but turns.
        if request == "turn" {
            return self.count;
        }
        if self.recent.len() > REMEMBERED {
            self.recent.clear();
        }
        self.count = match self.recent.insert(self.hasher.hash_one(request)) {
            true => 0,
            false => self.count + 1 + ((request.len() + answer.len()) / LONG) as u64,
        };
        self.count
    }
}
