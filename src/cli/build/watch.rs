//! `--watch`. It polls, which works alike on every system and on network folders, and whether an
//! editor saves in place or by renaming.

use std::fs;
use std::path::PathBuf;
use std::thread::sleep;
use std::time::{Duration, Instant, SystemTime};

use super::Args;
use crate::cli::{console, sources};

const POLL: Duration = Duration::from_millis(100);
/// How often a drawing that cannot be read is tried again. The fault may lie in a file that it
/// uses, and those are not known until it is read.
const RETRY: Duration = Duration::from_millis(500);

/// Some files, each with the time and size it had. One that is missing has neither.
#[derive(PartialEq)]
struct FileStamps(Vec<(PathBuf, Option<(SystemTime, u64)>)>);

impl FileStamps {
    fn of(paths: impl Iterator<Item = impl Into<PathBuf>>) -> Self {
        let stamp = |path: &PathBuf| {
            let metadata = fs::metadata(path).ok()?;
            Some((metadata.modified().ok()?, metadata.len()))
        };
        Self(paths.map(Into::into).map(|path| (path.clone(), stamp(&path))).collect())
    }

    fn now(&self) -> Self {
        Self::of(self.0.iter().map(|(path, _)| path))
    }

    /// Returns once they have stopped changing, so that a file is not read half saved.
    fn settle(mut self) {
        loop {
            sleep(POLL);
            let now = self.now();
            if now == self {
                return;
            }
            self = now;
        }
    }
}

/// Runs until the process is interrupted.
pub(super) fn watch(args: &Args) -> anyhow::Result<()> {
    loop {
        // Stamped before they are read, so that a save during the build is not missed.
        let mut stamps = FileStamps::of(args.named_files());
        let loaded = sources::drawing(&args.file);
        if let Ok(drawing) = &loaded {
            stamps.0.extend(FileStamps::of(drawing.used_files().iter()).0);
        }
        let unreadable = loaded.as_ref().err().map(ToString::to_string);
        match loaded.and_then(|drawing| args.build(&drawing)) {
            Ok(()) => console::note(format_args!("built {}", args.file.display())),
            Err(error) => console::error(&error),
        }
        console::note("watching for changes; Ctrl-C stops");

        let mut tried = Instant::now();
        while stamps.now() == stamps {
            sleep(POLL);
            if unreadable.is_some() && tried.elapsed() > RETRY {
                if sources::drawing(&args.file).err().map(|error| error.to_string()) != unreadable {
                    break;
                }
                tried = Instant::now();
            }
        }
        stamps.now().settle();
    }
}
