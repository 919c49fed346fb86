//! Command lists: stored without being run, and run later.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Command, ErrorCode};

/// The most bytes in one list, in hex form. Its length is read back as a word.
const LIST_LIMIT: usize = u16::MAX as usize;
/// The most bytes in all lists together.
const MEMORY_LIMIT: usize = 1 << 20;

#[derive(Clone, Debug, Default)]
pub(super) struct List {
    pub(super) commands: Vec<Command>,
    pub(super) hex: Vec<u8>,
}

#[derive(Clone, Debug)]
struct Recording {
    number: u8,
    /// `None` once it has overflowed: the rest of it is dropped, and not run.
    list: Option<List>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lists {
    stored: BTreeMap<u8, Arc<List>>,
    used: usize,
    recording: Option<Recording>,
}

impl Lists {
    pub(super) fn get(&self, number: u8) -> Option<Arc<List>> {
        self.stored.get(&number).cloned()
    }

    pub(super) fn free_memory(&self) -> usize {
        MEMORY_LIMIT - self.used
    }

    pub(super) fn delete(&mut self, number: u8) {
        self.used -= self.stored.remove(&number).map_or(0, |list| list.hex.len());
    }

    pub(super) fn begin(&mut self, number: u8) {
        self.delete(number);
        self.recording = Some(Recording { number, list: Some(List::default()) });
    }

    pub(super) fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// Drops the list being recorded.
    pub(super) fn abandon(&mut self) {
        self.recording = None;
    }

    /// Adds a command to the list being recorded, or ends it.
    pub(super) fn record(&mut self, command: Command) -> Result<(), ErrorCode> {
        match command {
            Command::BeginList(_) => return Err(ErrorCode::Range),
            Command::EndList => {
                if let Some(Recording { number, list: Some(list) }) = self.recording.take() {
                    self.used += list.hex.len();
                    self.stored.insert(number, Arc::new(list));
                }
            }
            command => {
                let free = self.free_memory();
                let Some(recording) = &mut self.recording else { return Ok(()) };
                let Some(mut list) = recording.list.take() else { return Ok(()) };
                command.encode(&mut list.hex);
                list.commands.push(command);
                match list.hex.len() {
                    length if length > LIST_LIMIT => return Err(ErrorCode::TooLong),
                    length if length > free => return Err(ErrorCode::Memory),
                    _ => recording.list = Some(list),
                }
            }
        }
        Ok(())
    }
}
