//! From a file's bytes to an XML tree: gzip, text encodings, and a limit on entity expansion.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use flate2::read::MultiGzDecoder;
use foldhash::HashSet;
use roxmltree::{Document, Error, ParsingOptions};

use crate::files::{FILE_LIMIT, GZIP};
use crate::import::vector::{ReadError, Result};

/// The most elements, texts and comments.
const NODE_LIMIT: u32 = 8_000_000;

/// With the nodes, these keep the tree within 1.5 GiB, and its parsing within seconds.
const ATTRIBUTE_LIMIT: u64 = 8_000_000;
const COMPARISON_LIMIT: u64 = 500_000_000;

/// The most bytes that entities may expand to.
const EXPANSION_LIMIT: usize = 128 << 20;

/// The parser lets one reference to an entity bring in this many others.
const NESTED_REFERENCES: usize = 256;

/// How many prefixes that a file uses, but does not declare, are declared for it.
const MISSING_PREFIXES: usize = 4;

/// Calls `read` with the file's tree.
pub(super) fn with_document<T>(
    bytes: &[u8],
    read: impl FnOnce(&Document) -> Result<T>,
) -> Result<T> {
    let bytes = unpacked(bytes)?;
    let text = decoded(&bytes);
    // Scripts often leave a blank line before the XML declaration, where none is allowed.
    let start = text.trim_start();
    let skipped = &text[..if start.starts_with("<?xml") { text.len() - start.len() } else { 0 }];
    let mut text = Cow::Borrowed(text[skipped.len()..].trim_end_matches(['\0', '\u{1a}']));
    check_entities(&text)?;
    check_attributes(&text)?;
    let mut declared = 0;
    loop {
        let options =
            ParsingOptions { allow_dtd: true, nodes_limit: NODE_LIMIT, ..Default::default() };
        let error = match Document::parse_with_options(&text, options) {
            Ok(document) => return read(&document),
            Err(error) => error,
        };
        match (&error, root_name_end(&text)) {
            (Error::UnknownNamespace(prefix, _), Some(end)) if declared < MISSING_PREFIXES => {
                text.to_mut().insert_str(end, &format!(" xmlns:{prefix}=\"{prefix}\""));
                declared += 1;
            }
            _ => return Err(explained(&error, skipped.matches('\n').count())),
        }
    }
}

fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes.into());
    }
    let mut unpacked = Vec::new();
    match MultiGzDecoder::new(bytes).take(FILE_LIMIT + 1).read_to_end(&mut unpacked) {
        Ok(length) if length as u64 <= FILE_LIMIT => Ok(unpacked.into()),
        Ok(_) => Err(ReadError::new(format_args!(
            "it unpacks to more than the limit of {} MiB",
            FILE_LIMIT >> 20
        ))),
        Err(cause) => Err(ReadError::new(format_args!("its gzip data is damaged: {cause}"))),
    }
}

/// By the BOM, or else the XML declaration. Text that is not the UTF-8 it claims is Windows-1252.
fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    let declared = || {
        let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
        let (_, rest) = opening.split_once("?>")?.0.split_once("encoding")?;
        // A declaration that can be read as ASCII is not in the UTF-16 that it may name.
        Encoding::for_label(rest.split(['"', '\'']).nth(1)?.as_bytes())
            .map(Encoding::output_encoding)
    };
    match declared().unwrap_or(UTF_8).decode(bytes) {
        (_, encoding, true) if encoding == UTF_8 => WINDOWS_1252.decode(bytes).0,
        (text, ..) => text,
    }
}

/// Where the name ends in the first `<svg` or `<prefix:svg`.
fn root_name_end(text: &str) -> Option<usize> {
    text.match_indices('<').find_map(|(start, _)| {
        let rest = &text[start + 1..];
        let length = rest.find(|it: char| it.is_whitespace() || "<>/".contains(it))?;
        (rest[..length].rsplit(':').next() == Some("svg")).then_some(start + 1 + length)
    })
}

/// Illustrator declares a few short entities, so they cannot all be refused.
fn check_entities(text: &str) -> Result<()> {
    let mut declarations = text.match_indices("<!ENTITY").peekable();
    let references = declarations.peek().map_or(0, |_| text.matches('&').count());
    let (mut longest, mut nested) = (0, 1);
    for (index, (start, _)) in declarations.enumerate() {
        let rest = &text[start..];
        let Some(open) = rest.find(['"', '\'']) else { break };
        let value = rest[open + 1..].split(&rest[open..=open]).next().unwrap_or_default();
        longest = longest.max(open + value.len());
        if value.split('&').skip(1).any(|reference| !reference.starts_with('#')) {
            nested = NESTED_REFERENCES;
        }
        // The parser finds an entity by looking through all of them.
        let cost = (longest + index / 4).saturating_mul(nested);
        if cost.saturating_mul(references.max(index)) > EXPANSION_LIMIT {
            return Err(too_many_entities());
        }
    }
    Ok(())
}

/// The parser compares each attribute of an element with the others, and copies the namespace
/// prefixes that are in scope for each element that declares one.
fn check_attributes(text: &str) -> Result<()> {
    let (mut count, mut work, mut prefixes) = (0, 0, HashSet::default());
    for (index, tag) in text.split('<').enumerate() {
        // The parser takes memory for this many nodes before it counts them.
        if index > NODE_LIMIT as usize {
            return Err(explained(&Error::NodesLimitReached, 0));
        }
        let own = tag.bytes().filter(|&byte| byte == b'=').count() as u64;
        (count, work) = (count + own, work + own * own);
        if own > 0 && tag.contains("xmlns") {
            prefixes.extend(tag.split("xmlns").skip(1).filter_map(|it| it.split('=').next()));
            work += 20 * prefixes.len() as u64;
        }
        if count > ATTRIBUTE_LIMIT || work > COMPARISON_LIMIT {
            return Err(ReadError::new(
                "it has more attributes than the limit; export a part of it",
            ));
        }
    }
    Ok(())
}

fn too_many_entities() -> ReadError {
    ReadError::new(format_args!(
        "its XML entities could expand beyond the limit of {} MiB; save it as plain SVG",
        EXPANSION_LIMIT >> 20
    ))
}

fn explained(error: &Error, skipped_lines: usize) -> ReadError {
    let position = error.pos();
    match error {
        Error::EntityReferenceLoop(_) => too_many_entities(),
        Error::NodesLimitReached => ReadError::new(format_args!(
            "it has more than the limit of {NODE_LIMIT} XML nodes; export a part of it"
        )),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            ReadError::new("it ends before its closing `</svg>`; it may have been cut short")
        }
        Error::NoRootNode => ReadError::new("it is not SVG: it has no `<svg>` element"),
        _ => {
            let cause = error.to_string().replace(&format!(" at {position}"), "");
            ReadError::new(format_args!("the XML is faulty: {cause}; mend it, or export it again"))
                .at(format_args!("{}:{}", position.row as usize + skipped_lines, position.col))
        }
    }
}
