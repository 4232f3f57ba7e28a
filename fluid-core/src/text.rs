//! The workspace's one text decoder and its one search for a mistyped name.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

/// The known word that a typed one is probably a slip for: at most one slip in three letters, in
/// any case. Of two that are as near, the first.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_of(word, &mut known.into_iter())
}

fn nearest_of<'a>(word: &str, known: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    if length > 40 {
        return None;
    }
    let (word, allowed) = (word.to_lowercase(), length / 3);
    let alike = known.filter(|name| name.chars().count().abs_diff(length) <= allowed);
    let slips = alike.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    let (slips, name) = slips.min_by_key(|&(slips, _)| slips)?;
    (slips <= allowed).then_some(name)
}

/// How a file holds its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Or a code page, which only [`decode`] can tell from it.
    Utf8,
    /// UTF-16 with the low byte first, as Windows writes it.
    Utf16Le,
    /// UTF-16 with the high byte first.
    Utf16Be,
}

impl Encoding {
    /// The encoding of a file that starts so, and the length of its byte-order mark.
    pub fn of(start: &[u8]) -> (Self, usize) {
        match start {
            [0xff, 0xfe, ..] => (Self::Utf16Le, 2),
            [0xfe, 0xff, ..] => (Self::Utf16Be, 2),
            [1..=255, 0, ..] => (Self::Utf16Le, 0),
            [0, 1..=255, ..] => (Self::Utf16Be, 0),
            [0xef, 0xbb, 0xbf, ..] => (Self::Utf8, 3),
            _ => (Self::Utf8, 0),
        }
    }
}

/// Drops a byte-order mark and turns UTF-16, marked or not, into UTF-8.
///
/// Other bytes pass unchanged, so give each line or field to [`decode`].
///
/// # Errors
/// If the first read fails.
pub fn utf8_stream<'a>(source: impl Read + Send + 'a) -> io::Result<Box<dyn BufRead + Send + 'a>> {
    let mut source = BufReader::with_capacity(1 << 16, source);
    let (encoding, mark) = Encoding::of(source.fill_buf()?);
    let unit: Option<CodeUnit> = match encoding {
        Encoding::Utf8 => None,
        Encoding::Utf16Le => Some(u16::from_le_bytes),
        Encoding::Utf16Be => Some(u16::from_be_bytes),
    };
    source.consume(mark);
    Ok(match unit {
        Some(unit) => Box::new(Utf16 { source, unit, held: vec![], text: String::new(), taken: 0 }),
        None => Box::new(source),
    })
}

/// Reads bytes as UTF-8 or, if they are not, as Windows-1252, where `°` and `³` are single bytes.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    /// The bytes from 0x80 to 0x9f. All others are their own code points.
    const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let letter = |&byte: &u8| {
        let special = byte.checked_sub(0x80).and_then(|i| WINDOWS_1252.chars().nth(i.into()));
        special.unwrap_or(byte.into())
    };
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(letter).collect(), Cow::Borrowed)
}

/// Makes a code unit of two bytes, in the stream's byte order.
type CodeUnit = fn([u8; 2]) -> u16;

/// UTF-16 that is read as UTF-8. What is malformed becomes U+FFFD.
struct Utf16<R> {
    source: R,
    unit: CodeUnit,
    /// The bytes of a character that the last read cut in two.
    held: Vec<u8>,
    text: String,
    /// How many bytes of `text` the reader has had.
    taken: usize,
}

impl<R: BufRead> BufRead for Utf16<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.text.len() {
            let bytes = self.source.fill_buf()?;
            let count = bytes.len();
            self.held.extend_from_slice(bytes);
            self.source.consume(count);
            self.text.clear();
            self.taken = 0;
            if count == 0 {
                self.text.extend(self.held.drain(..).next().map(|_| char::REPLACEMENT_CHARACTER));
                break;
            }
            let pairs = self.held.as_chunks().0;
            let is_cut = pairs.last().is_some_and(|&last| (self.unit)(last) & 0xfc00 == 0xd800);
            let whole = pairs.len() - usize::from(is_cut);
            let letters = char::decode_utf16(pairs[..whole].iter().copied().map(self.unit));
            self.text.extend(letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)));
            self.held.drain(..2 * whole);
        }
        Ok(&self.text.as_bytes()[self.taken..])
    }

    fn consume(&mut self, amount: usize) {
        self.taken += amount;
    }
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(source: impl Read + Send) -> String {
        io::read_to_string(utf8_stream(source).unwrap()).unwrap()
    }

    #[test]
    fn utf16_is_read_wherever_a_read_cuts_it() {
        let text = "T [°C]; 温度 𝜌\r\n";
        for mark in ["", "\u{feff}"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<_> =
                    format!("{mark}{text}").encode_utf16().flat_map(order).collect();
                for cut in 2..bytes.len() {
                    assert_eq!(read(bytes[..cut].chain(&bytes[cut..])), text);
                }
                assert!(read(&bytes[..bytes.len() - 1]).ends_with("\r\u{fffd}"));
            }
            assert_eq!(read(format!("{mark}{text}").as_bytes()), text);
        }
    }

    #[test]
    fn what_is_not_utf8_is_windows_1252() {
        assert_eq!(decode(b"\x80 \x96 \x9f \xa0 \xb0C m\xb3"), "€ – Ÿ \u{a0} °C m³");
        assert_eq!(decode("°C".as_bytes()), "°C");
    }

    #[test]
    fn only_a_slip_has_a_nearest_name() {
        let names = ["sodium", "steam", "h"];
        assert_eq!(
            ["STAEM", "sodum", "H"].map(|word| nearest(word, names).unwrap()),
            ["steam", "sodium", "h"]
        );
        assert_eq!(["helium", "k", ""].map(|word| nearest(word, names)), [None; 3]);
    }
}
