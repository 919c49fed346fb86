//! XML as a stream of tags and text, with names stripped of their prefixes.

use std::borrow::Cow;
use std::str::FromStr;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::{ValuesError, unreadable};

pub(super) struct Xml<'a> {
    reader: Reader<&'a [u8]>,
    /// How many elements are open.
    depth: usize,
}

/// The start of an element.
pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    depth: usize,
}

pub(super) enum XmlNode<'a> {
    Tag(Tag<'a>),
    Text(Cow<'a, str>),
}

impl<'a> Xml<'a> {
    /// The reader, and the root element.
    pub(super) fn open(text: &'a str) -> Result<(Self, Tag<'a>), ValuesError> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let mut xml = Self { reader, depth: 0 };
        loop {
            if let Some(XmlNode::Tag(root)) = xml.step()? {
                return Ok((xml, root));
            }
        }
    }

    /// The next tag or text at any depth inside `parent`.
    pub(super) fn node_in(&mut self, parent: &Tag) -> Result<Option<XmlNode<'a>>, ValuesError> {
        while self.depth >= parent.depth {
            if let Some(node) = self.step()? {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// The next tag at any depth inside `parent`.
    pub(super) fn tag_in(&mut self, parent: &Tag) -> Result<Option<Tag<'a>>, ValuesError> {
        while let Some(node) = self.node_in(parent)? {
            if let XmlNode::Tag(tag) = node {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }

    /// All the text in the element that `tag` has just opened.
    pub(super) fn text(&mut self, tag: &Tag) -> Result<String, ValuesError> {
        let mut text = String::new();
        while let Some(node) = self.node_in(tag)? {
            if let XmlNode::Text(piece) = node {
                text += &piece;
            }
        }
        Ok(text)
    }

    /// Passes over the element that `tag` has just opened.
    pub(super) fn skip(&mut self, tag: &Tag) -> Result<(), ValuesError> {
        while self.node_in(tag)?.is_some() {}
        Ok(())
    }

    fn step(&mut self) -> Result<Option<XmlNode<'a>>, ValuesError> {
        Ok(match self.reader.read_event().map_err(unreadable)? {
            Event::Start(start) => {
                self.depth += 1;
                Some(XmlNode::Tag(Tag { start, depth: self.depth }))
            }
            Event::End(_) => {
                self.depth -= 1;
                None
            }
            Event::Text(text) => Some(XmlNode::Text(text.into_inner())),
            Event::CData(text) => Some(XmlNode::Text(text.into_inner())),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                Some(XmlNode::Text(
                    escape::unescape(&reference).map_err(unreadable)?.to_string().into(),
                ))
            }
            Event::Eof => return Err(unreadable("a part of it is cut short")),
            _ => None,
        })
    }
}

impl Tag<'_> {
    pub(super) fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub(super) fn get(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.start.attributes();
        attributes.with_checks(false);
        let found =
            attributes.map_while(Result::ok).find(|it| it.key.local_name().into_inner() == name)?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    pub(super) fn parsed<T: FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.parse().ok()
    }

    pub(super) fn is_set(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}
