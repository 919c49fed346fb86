//! Emulated devices in processes of their own, and a tablet's bytes for them.

// Each test crate uses its own share of this.
#![allow(dead_code)]

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use crate::common::Sandbox;

/// A process that does not outlive its test.
pub struct Running(pub Child);

impl Running {
    /// The first line of its standard output, which must be piped.
    pub fn first_line(&mut self) -> String {
        let mut lines = BufReader::new(self.0.stdout.as_mut().unwrap()).lines();
        lines.next().expect("it ended with no output").unwrap()
    }

    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// `paracad emulate` with these words, and the path of its pseudo-terminal. Dropping it unplugs it.
pub fn emulate(sandbox: &Sandbox, words: &str) -> (Running, String) {
    let mut command = sandbox.command(&["emulate"]);
    command.args(words.split(' ')).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut emulator = Running(command.spawn().unwrap());
    let port = emulator.first_line();
    (emulator, port)
}

/// In hexadecimal, a Kurta's packet at these counts for each of the `buttons`, where 0 is none.
pub fn kurta_packets([x, y]: [u32; 2], buttons: &[u8]) -> String {
    let place = format!("{:02X} {:02X} 00 {:02X} {:02X}", x >> 7, x & 127, y >> 7, y & 127);
    let first_byte = |button: u8| button.checked_sub(1).map_or(0x80, |key| 0xC0 | key << 2);
    buttons.iter().map(|&button| format!("{:02X} {place} ", first_byte(button))).collect()
}
