//! PuTTY's "All session output": the bytes as they came, below a banner for each session.

use super::{Certainty, Log, LogTool};

pub(super) const TOOL: LogTool = LogTool {
    description: "a log of PuTTY",
    certainty: Certainty::Signature,
    recognises: |opening| opening.first().is_some_and(|line| line.starts_with(BANNER_START)),
    read: |log| Ok(Log::of_bytes(without_banners(log))),
};

const BANNER_START: &str = "=~=~=~=~=~=~=~=~=~=~=~= PuTTY log ";

fn without_banners(mut log: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some((&first, rest)) = log.split_first() {
        if log.starts_with(BANNER_START.as_bytes()) {
            log = log.iter().position(|&byte| byte == b'\n').map_or(&[], |end| &log[end + 1..]);
        } else {
            bytes.push(first);
            log = rest;
        }
    }
    bytes
}
