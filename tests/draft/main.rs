//! `paracad draft`, driven through a pseudo-terminal as a user at a terminal would drive it.

#![cfg(target_os = "linux")]

mod changing;
#[path = "../common/mod.rs"]
mod common;
mod devices;
#[path = "../common/devices.rs"]
mod emulated;
mod files;
mod recovery;
mod terminal;
mod terminal_editor;
mod window;

use std::time::{Duration, Instant};

/// Waits for a real process. Gives false after a time that only a failing test will see.
#[must_use]
fn comes_true(mut holds: impl FnMut() -> bool) -> bool {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() {
        if Instant::now() > deadline {
            return false;
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    true
}

/// The keys for a line along the x axis, and its entry.
const FIRST_LINE: (&str, &str) = ("la0,0\rha120\r", "L1 = line from (0, 0) horizontal by 120");
const SECOND_LINE: (&str, &str) = ("lcL1\reva50\r", "L2 = line from L1.end vertical by 50");
