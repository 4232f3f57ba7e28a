//! The records of an `.xls` workbook, and the texts that run on from one to the next.

use encoding_rs::Encoding;

use super::binary::{Fields, cut_short, wide};
use crate::error::Result;

/// The record that holds more of the one before it.
pub(super) const CONTINUE: u16 = 0x3C;

/// A place among the records.
pub(super) struct Records<'a> {
    /// What is left of this record.
    pub(super) fields: Fields<'a>,
    /// The later ones.
    pub(super) rest: Fields<'a>,
    /// The code page of the texts, before Excel 97.
    pub(super) encoding: Option<&'static Encoding>,
}

impl<'a> Records<'a> {
    /// Starts before the first.
    pub(super) fn new(bytes: &'a [u8], encoding: Option<&'static Encoding>) -> Self {
        Self { fields: Fields(&[]), rest: Fields(bytes), encoding }
    }

    /// Goes to the next record, and gives its type.
    pub(super) fn next(&mut self) -> Result<u16> {
        let (kind, length) = (self.rest.short()?, self.rest.short()?);
        self.fields = Fields(self.rest.take(length.into())?);
        Ok(kind)
    }

    /// Whether this record has more bytes, here or where it is continued.
    pub(super) fn has_more(&mut self) -> Result<bool> {
        while self.fields.0.is_empty() && { self.rest }.short()? == CONTINUE {
            self.next()?;
        }
        Ok(!self.fields.0.is_empty())
    }

    /// Takes a text whose count of characters has one byte.
    pub(super) fn short_text(&mut self) -> Result<String> {
        let count = self.fields.byte()?;
        self.characters(count.into())
    }

    /// Takes a text whose count of characters has two bytes.
    pub(super) fn text(&mut self) -> Result<String> {
        let count = self.fields.short()?;
        self.characters(count.into())
    }

    /// Takes a text's flags and characters, and passes over its fonts and phonetic hints.
    fn characters(&mut self, mut count: usize) -> Result<String> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding
                .decode_without_bom_handling(self.fields.take(count)?)
                .0
                .into_owned());
        }
        // Some writers give an empty text no flags.
        let mut flags =
            if count == 0 && self.fields.0.is_empty() { 0 } else { self.fields.byte()? };
        let fonts = if flags & 8 == 0 { 0 } else { 4 * u64::from(self.fields.short()?) };
        let mut extra = fonts + if flags & 4 == 0 { 0 } else { u64::from(self.fields.long()?) };

        // A continuation says anew whether a character has one byte or two, and may part a pair.
        let (mut text, mut pairs) = (String::new(), Vec::new());
        loop {
            let width = 1 + usize::from(flags & 1);
            let bytes = self.fields.take(width * count.min(self.fields.0.len() / width))?;
            count -= bytes.len() / width;
            if width == 2 {
                pairs.extend_from_slice(bytes);
            }
            if !pairs.is_empty() && (width == 1 || count == 0) {
                text += &wide(&std::mem::take(&mut pairs));
            }
            if width == 1 {
                text += &encoding_rs::mem::decode_latin1(bytes);
            }
            if count == 0 {
                break;
            } else if self.next()? != CONTINUE {
                return Err(cut_short());
            }
            flags = self.fields.byte()?;
        }
        while extra > 0 && self.has_more()? {
            extra -= self.fields.take(extra.min(self.fields.0.len() as u64) as usize)?.len() as u64;
        }
        Ok(text)
    }
}
