//! Streams a part's XML in bounded memory. Names are told without their prefixes.

use std::io::{BufReader, Read, Take};
use std::str::FromStr;

use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::limits;
use super::package::Part;
use crate::error::{Error, Result};

/// The bytes that are unpacked at a time.
const BUFFER: usize = 1 << 13;

/// A part that is being read, from one opening tag to the next.
pub(super) struct Xml<'a> {
    reader: quick_xml::Reader<BufReader<Take<Part<'a>>>>,
    buffer: Vec<u8>,
    /// The name in the last opening tag.
    pub(super) name: String,
    /// The rest of that tag.
    attributes: String,
    /// How many elements are open.
    pub(super) depth: u64,
}

impl<'a> Xml<'a> {
    /// Starts before the part's first tag, at depth 0.
    pub(super) fn new(part: Part<'a>) -> Self {
        let mut reader =
            quick_xml::Reader::from_reader(BufReader::with_capacity(BUFFER, part.take(0)));
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().check_end_names = false;
        Self {
            reader,
            buffer: Vec::new(),
            name: String::new(),
            attributes: String::new(),
            depth: 0,
        }
    }

    /// Goes to the next tag that opens anywhere inside the element of this depth, or else to the
    /// element's end, and says whether there was such a tag.
    pub(super) fn next_inside(&mut self, depth: u64) -> Result<bool> {
        self.advance(depth, None)
    }

    /// Like [`Self::next_inside`], but passes over all other names.
    pub(super) fn find(&mut self, name: &str, depth: u64) -> Result<bool> {
        while self.next_inside(depth)? {
            if self.name == name {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes to the end of the element that has just opened.
    pub(super) fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.next_inside(depth)? {}
        Ok(())
    }

    /// Adds the text of the element that has just opened.
    pub(super) fn text(&mut self, text: &mut String) -> Result<()> {
        let depth = self.depth;
        while self.advance(depth, Some(text))? {}
        Ok(())
    }

    /// Like [`Self::next_inside`], and keeps the text on the way.
    pub(super) fn advance(&mut self, depth: u64, mut text: Option<&mut String>) -> Result<bool> {
        while self.depth >= depth {
            self.buffer.clear();
            // The parser holds a whole tag or text, however long.
            self.reader.get_mut().get_mut().set_limit(limits::PIECE.most + BUFFER as u64);
            let event = self.reader.read_event_into(&mut self.buffer);
            if self.reader.get_ref().get_ref().limit() == 0 {
                return Err(limits::PIECE.error());
            }
            match (event, &mut text) {
                (Err(error), _) => return Err(Error::damaged(error)),
                (Ok(Event::Start(tag)), _) => {
                    self.depth += 1;
                    limits::DEPTH.check(self.depth)?;
                    self.name.clear();
                    self.name += tag.local_name().into_inner();
                    self.attributes.clear();
                    self.attributes += tag.attributes_raw();
                    return Ok(true);
                }
                (Ok(Event::End(_)), _) => self.depth -= 1,
                (Ok(Event::Eof), _) if self.depth == 0 => break,
                (Ok(Event::Eof), _) => return Err(Error::damaged("a part is cut short")),
                (Ok(Event::Text(piece)), Some(text)) => text.push_str(&piece.xml10_content()),
                (Ok(Event::CData(piece)), Some(text)) => text.push_str(&piece.xml10_content()),
                (Ok(Event::GeneralRef(entity)), Some(text)) => match resolve_xml_entity(&entity) {
                    Some(piece) => text.push_str(piece),
                    None => {
                        let unknown = || Error::damaged("an XML entity is unknown");
                        text.push(entity.resolve_char_ref().ok().flatten().ok_or_else(unknown)?);
                    }
                },
                _ => {}
            }
            if let Some(text) = &text {
                limits::PIECE.check(text.len() as u64)?;
            }
        }
        Ok(false)
    }

    /// Shows each attribute of the last opening tag, with its value still escaped.
    pub(super) fn each(&self, visit: &mut dyn FnMut(&str, &str) -> Result<()>) -> Result<()> {
        for attribute in Attributes::new(&self.attributes, 0).with_checks(false) {
            let attribute = attribute.map_err(Error::damaged)?;
            visit(attribute.key.local_name().into_inner(), &attribute.value)?;
        }
        Ok(())
    }

    /// An attribute of the last opening tag. One that is missing is empty.
    pub(super) fn get(&self, name: &str) -> Result<String> {
        let mut found = String::new();
        self.each(&mut |key, value| {
            if key == name {
                found = unescaped(value)?;
            }
            Ok(())
        })?;
        Ok(found)
    }

    /// Whether an attribute is there, and true.
    pub(super) fn is_set(&self, name: &str) -> Result<bool> {
        Ok(matches!(&*self.get(name)?, "1" | "true"))
    }
}

/// The text that an attribute's value stands for.
pub(super) fn unescaped(value: &str) -> Result<String> {
    Ok(unescape(value).map_err(Error::damaged)?.into_owned())
}

/// The number that a value must be.
pub(super) fn number<T: FromStr>(value: &str) -> Result<T> {
    let number = value.parse().or_else(|_| value.trim_ascii().parse());
    number.map_err(|_| Error::damaged(format!("`{value:.40}` stands for a number")))
}

/// The truth that a value must be.
pub(super) fn truth(value: &str) -> Result<bool> {
    match &*value.trim().to_ascii_lowercase() {
        "1" | "true" => Ok(true),
        "0" | "false" => Ok(false),
        _ => Err(Error::damaged(format!("`{value:.40}` stands for TRUE or FALSE"))),
    }
}
