//! The sections of a DXF file, sorted for looking things up, and the code page of its text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use foldhash::HashMap;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use super::markup;
use super::pairs::TaggedPair;
use super::record::DxfRecord;
use crate::import::vector::{ReadError, Result};

/// AutoCAD 2007, from which on all text is UTF-8.
const FIRST_UNICODE_VERSION: &[u8] = b"AC1021";

#[derive(Debug, Default)]
pub(super) struct BlockDefinition<'a> {
    pub(super) header: DxfRecord<'a>,
    pub(super) entities: Vec<DxfRecord<'a>>,
}

#[derive(Debug, Clone, Copy)]
enum CodePage {
    Web(&'static Encoding),
    Dos(u16),
}

#[derive(Debug)]
pub(super) struct DxfFile<'a> {
    variables: HashMap<&'a str, DxfRecord<'a>>,
    code_page: CodePage,
    /// Table entries by their kind and their name in capitals.
    tables: HashMap<(&'a str, String), DxfRecord<'a>>,
    blocks: HashMap<String, BlockDefinition<'a>>,
    /// The names of blocks, by the handles of their records.
    block_names: HashMap<&'a [u8], &'a [u8]>,
    pub(super) entities: Vec<DxfRecord<'a>>,
    /// How many inserts show only a part of their block.
    pub(super) clipped_inserts: usize,
}

impl<'a> DxfFile<'a> {
    pub(super) fn of(pairs: &'a [TaggedPair<'a>]) -> Result<Self> {
        let header = DxfRecord(pairs).split(9).map(|it| (it.kind(), it.before(0)));
        let variables: HashMap<_, _> = header.collect();
        let mut document = Self {
            code_page: code_page(pairs, &variables),
            variables,
            tables: HashMap::default(),
            blocks: HashMap::default(),
            block_names: HashMap::default(),
            entities: Vec::new(),
            clipped_inserts: 0,
        };
        let (mut section, mut block, mut is_whole) = (&b""[..], None, false);
        for record in DxfRecord(pairs).split(0) {
            let name = || record.text(2).unwrap_or_default().trim_ascii();
            match (record.kind(), section) {
                ("SECTION", _) => section = name(),
                ("ENDSEC", _) => {
                    is_whole |= section == b"ENTITIES";
                    section = b"";
                }
                (kind, _) if kind.starts_with("EOF") => is_whole = true,
                ("BLOCK", _) => block = Some(document.add_block(record, name())),
                ("ENDBLK", _) => block = None,
                ("SPATIAL_FILTER", _) => document.clipped_inserts += 1,
                ("BLOCK_RECORD", _) => {
                    document.block_names.extend(record.text(5).map(|it| (it, name())))
                }
                (kind, b"TABLES") => {
                    _ = document.tables.insert((kind, document.key(name())), record)
                }
                (_, b"BLOCKS") => {
                    let block = block.as_ref().and_then(|key| document.blocks.get_mut(key));
                    block.into_iter().for_each(|block| block.entities.push(record));
                }
                (_, b"ENTITIES" | b"") => document.entities.push(record),
                _ => {}
            }
        }
        match pairs.last() {
            None => Err(ReadError::new("it is not DXF: it holds no group code")),
            Some(last) if !is_whole || section == b"BLOCKS" => Err(last.locate(ReadError::new(
                "the file ends before its entities do; it may have been cut short",
            ))),
            Some(_) => Ok(document),
        }
    }

    fn add_block(&mut self, header: DxfRecord<'a>, name: &[u8]) -> String {
        let key = self.key(name);
        self.blocks.insert(key.clone(), BlockDefinition { header, entities: Vec::new() });
        key
    }

    /// A header variable, such as `$INSUNITS`.
    pub(super) fn variable(&self, name: &str) -> Option<DxfRecord<'a>> {
        self.variables.get(name).copied()
    }

    /// An entry of a table such as `LAYER`.
    pub(super) fn entry(&self, table: &'a str, name: &[u8]) -> Option<DxfRecord<'a>> {
        self.tables.get(&(table, self.key(name))).copied()
    }

    pub(super) fn block(&self, name: &[u8]) -> Option<&BlockDefinition<'a>> {
        self.blocks.get(&self.key(name))
    }

    pub(super) fn block_name(&self, handle: &[u8]) -> Option<&'a [u8]> {
        self.block_names.get(handle).copied()
    }

    /// Names ignore letter case.
    fn key(&self, name: &[u8]) -> String {
        self.name(name).to_uppercase()
    }

    pub(super) fn name(&self, bytes: &[u8]) -> String {
        markup::with_characters(&self.string(bytes.trim_ascii()))
    }

    pub(super) fn string<'t>(&self, bytes: &'t [u8]) -> Cow<'t, str> {
        match self.code_page {
            CodePage::Web(encoding) => match encoding.decode_without_bom_handling(bytes) {
                (_, true) if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(bytes).0,
                (text, _) => text,
            },
            CodePage::Dos(number) => match DECODING_TABLE_CP_MAP.get(&number) {
                Some(table) => table.decode_string_lossy(bytes).into(),
                None => WINDOWS_1252.decode_without_bom_handling(bytes).0,
            },
        }
    }
}

/// Many programs write UTF-8 whatever their header says, and other text seldom passes for it.
fn code_page(pairs: &[TaggedPair], variables: &HashMap<&str, DxfRecord>) -> CodePage {
    let variable = |name, code| variables.get(name)?.text(code).map(<[u8]>::trim_ascii);
    let is_unicode = variable("$ACADVER", 1)
        .is_some_and(|it| it.starts_with(b"AC1") && it >= FIRST_UNICODE_VERSION);
    let mut texts = pairs.iter().filter(|pair| pair.code < 10).map(TaggedPair::text);
    if is_unicode || texts.all(|text| str::from_utf8(text).is_ok()) {
        return CodePage::Web(UTF_8);
    }
    let name =
        String::from_utf8_lossy(variable("$DWGCODEPAGE", 3).unwrap_or_default()).to_lowercase();
    let number = name.trim_start_matches(|it: char| !it.is_ascii_digit()).parse();
    let labelled = |label: &str| Encoding::for_label(label.as_bytes());
    let encoding = match (name.as_str(), number) {
        (_, Ok(number @ 437..=869)) => return CodePage::Dos(number),
        (_, Ok(number @ (874..=950 | 1250..=1258))) => codepage::to_encoding(number),
        ("ksc5601", _) => labelled("euc-kr"),
        ("mac-roman", _) => labelled("macintosh"),
        (name, _) => labelled(name),
    };
    CodePage::Web(encoding.map_or(WINDOWS_1252, Encoding::output_encoding))
}
