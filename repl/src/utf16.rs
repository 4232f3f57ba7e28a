//! Streams of text in UTF-8 or UTF-16.

use std::io::{self, BufRead, BufReader, Read};

use fluid_core::text::Encoding;

/// Drops a byte-order mark and turns UTF-16, marked or not, into UTF-8.
///
/// Other bytes pass unchanged, so give each line or field to [`decode`](fluid_core::text::decode).
///
/// # Errors
/// If the first read fails.
pub(crate) fn utf8_stream<'a>(
    source: impl Read + Send + 'a,
) -> io::Result<Box<dyn BufRead + Send + 'a>> {
    let mut source = BufReader::with_capacity(1 << 16, source);
    let (encoding, mark) = Encoding::of(source.fill_buf()?);
    source.consume(mark);
    Ok(match encoding.code_unit() {
        Some(unit) => Box::new(Utf16 { source, unit, held: vec![], text: String::new(), taken: 0 }),
        None => Box::new(source),
    })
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
}
