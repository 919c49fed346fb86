//! The editor on a pseudo-terminal, with an emulated terminal to read its screen from.

use std::io::{Read, Write};
use std::process::Command;
use std::sync::{Arc, Mutex};

use pty_process::Size;
use pty_process::blocking::{Pts, Pty};
use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};

use crate::comes_true;
use crate::common::Sandbox;
use crate::emulated::Running;

pub struct TerminalEditor {
    process: Running,
    pty: Arc<Pty>,
    /// Held so that the terminal outlives the editor.
    _pts: Pts,
    terminal: Arc<Mutex<vt100::Parser>>,
}

impl TerminalEditor {
    /// Runs `paracad draft --classic` with no display, and waits for its first screen.
    #[track_caller]
    pub fn classic(sandbox: &Sandbox, args: &[&str]) -> Self {
        Self::running(sandbox.command(&[&["draft", "--classic"], args].concat()))
    }

    #[track_caller]
    pub fn running(mut command: Command) -> Self {
        command.env("TERM", "xterm").env_remove("NO_COLOR").env_remove("PARACAD_PLOTTER_PORT");
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(30, 140)).unwrap();
        let child = pty_process::blocking::Command::from(command).spawn_borrowed(&pts).unwrap();
        let (pty, terminal) = (Arc::new(pty), Arc::new(Mutex::new(vt100::Parser::new(30, 140, 0))));
        let (source, sink) = (Arc::clone(&pty), Arc::clone(&terminal));
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = (&*source).read(&mut bytes) {
                sink.lock().unwrap().process(&bytes[..count]);
            }
        });
        let editor = Self { process: Running(child), pty, _pts: pts, terminal };
        let is_menu = |line: &str| line.contains(char::is_alphabetic);
        editor.until("menu", || editor.text().lines().nth(1).is_some_and(is_menu));
        editor
    }

    pub fn types(&self, keys: &str) -> &Self {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Types the keys of a line, and waits for its entry.
    #[track_caller]
    pub fn draws(&self, (keys, entry): (&str, &str)) -> &Self {
        self.types(keys).sees(entry)
    }

    /// With no time between the press and the release.
    pub fn clicks(&self, column: usize, row: usize) -> &Self {
        let place = format!("\x1b[<0;{};{}", column + 1, row + 1);
        self.types(&format!("{place}M{place}m"))
    }

    #[track_caller]
    pub fn clicks_on(&self, label: &str) -> &Self {
        let text = self.sees(label).text();
        let place = |(row, line): (usize, &str)| Some((line.find(label)?, row));
        let (column, row) = text.lines().enumerate().find_map(place).unwrap();
        self.clicks(column, row)
    }

    pub fn resize(&self, columns: u16, rows: u16) -> &Self {
        *self.terminal.lock().unwrap() = vt100::Parser::new(rows, columns, 0);
        self.pty.resize(Size::new(rows, columns)).unwrap();
        self
    }

    pub fn text(&self) -> String {
        let terminal = self.terminal.lock().unwrap();
        terminal.screen().rows(0, u16::MAX).collect::<Vec<_>>().join("\n")
    }

    /// Waits for some words, wherever their lines are broken.
    #[track_caller]
    pub fn sees(&self, words: &str) -> &Self {
        self.until(words, || {
            self.text().split_whitespace().collect::<Vec<_>>().join(" ").contains(words)
        })
    }

    #[track_caller]
    pub fn until(&self, what: &str, holds: impl FnMut() -> bool) -> &Self {
        assert!(comes_true(holds), "no {what:?} with:\n{}", self.text());
        self
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.process.0), signal).unwrap();
    }

    /// Types the last keys, and asserts that the editor ends with `status` and gives the terminal back.
    #[track_caller]
    pub fn ends(&mut self, keys: &str, status: i32) -> &Self {
        self.types(keys);
        assert!(comes_true(|| self.process.has_ended()), "still running with:\n{}", self.text());
        assert_eq!(self.process.0.wait().unwrap().code(), Some(status), "{}", self.text());
        let modes = tcgetattr(&*self.pty).unwrap().local_modes;
        assert!(modes.contains(LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG));
        self.until("restored terminal", || {
            let terminal = self.terminal.lock().unwrap();
            let screen = terminal.screen();
            let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
            !(screen.alternate_screen() || screen.hide_cursor() || has_mouse)
        })
    }

    /// With SIGKILL.
    pub fn kill(self) {}
}
