//! The workspace's one text decoder and its one search for a mistyped name.

use std::borrow::Cow;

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

    /// What makes a code unit of two bytes, in UTF-16.
    pub fn code_unit(self) -> Option<fn([u8; 2]) -> u16> {
        match self {
            Self::Utf8 => None,
            Self::Utf16Le => Some(u16::from_le_bytes),
            Self::Utf16Be => Some(u16::from_be_bytes),
        }
    }
}

/// A whole file as text, without its byte-order mark.
pub(crate) fn decode_file(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark) = Encoding::of(bytes);
    let Some(unit) = encoding.code_unit() else { return decode(&bytes[mark..]) };
    let units = bytes[mark..].chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit));
    String::from_utf16_lossy(&Vec::from_iter(units)).into()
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

#[cfg(test)]
mod tests {
    use super::*;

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
