//! The encoding of a text file: telling which it is, reading it as UTF-8, and writing it again.

use std::io::{self, Cursor, Read};
use std::sync::{Arc, OnceLock};

use fluid_core::text::{Encoding, decode};

/// So many bytes are decoded at once.
const CHUNK: u64 = 1 << 16;
/// After the first byte that is not ASCII, so many more may show the encoding.
const LOOKAHEAD: u64 = 1 << 20;

/// The bytes from 0x80 up, in the code pages of DOS. encoding_rs has neither.
const DOS_437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";
const DOS_850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
     └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// °C and °F, in the charsets that files with hardly any other letter come in.
const DEGREES: [(&[u8], &str); 6] = [
    (b"\xb0C", "windows-1252"),
    (b"\xb0F", "windows-1252"),
    (b"\xf8C", "cp850"),
    (b"\xf8F", "cp850"),
    (b"\xa1\xe6", "gbk"),
    (b"\x81\x8e", "shift_jis"),
];
/// `°²³µ·` in Windows-1252.
const WESTERN_SIGNS: &[u8] = b"\xb0\xb2\xb3\xb5\xb7";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Charset {
    Unicode(Encoding),
    Windows1252,
    Dos437,
    Dos850,
    /// Any other of the web's encodings. Their tables would make the page a quarter larger.
    #[cfg(feature = "cli")]
    Other(&'static encoding_rs::Encoding),
}

/// A file's charset, which is not known for as long as the file is ASCII.
pub(in crate::tabular) type Found = Arc<OnceLock<Charset>>;

impl Charset {
    const NAMES: [(&str, Self); 6] = [
        ("utf-8", Self::Unicode(Encoding::Utf8)),
        ("utf-16le", Self::Unicode(Encoding::Utf16Le)),
        ("utf-16be", Self::Unicode(Encoding::Utf16Be)),
        ("windows-1252", Self::Windows1252),
        ("cp437", Self::Dos437),
        ("cp850", Self::Dos850),
    ];

    /// What `--encoding` names.
    pub(in crate::tabular) fn named(name: &str) -> Option<Self> {
        let own = |name: &str| Self::NAMES.iter().find(|(own, _)| own.eq_ignore_ascii_case(name));
        #[cfg(feature = "cli")]
        {
            let label = match &*name.to_lowercase() {
                "cp932" => "shift_jis",
                "cp936" => "gbk",
                "cp949" => "euc-kr",
                "cp950" => "big5",
                _ => name,
            };
            if let Some(other) = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
                let is_usable = other.is_ascii_compatible();
                return own(other.name())
                    .map(|own| own.1)
                    .or(is_usable.then_some(Self::Other(other)));
            }
        }
        own(name).map(|own| own.1)
    }

    pub(in crate::tabular) fn name(self) -> String {
        #[cfg(feature = "cli")]
        if let Self::Other(other) = self {
            return other.name().to_lowercase();
        }
        Self::NAMES.iter().filter(|own| own.1 == self).map(|own| own.0).collect()
    }

    /// The likeliest charset of some lines that are not all ASCII.
    fn detect(bytes: &[u8]) -> Self {
        let lines = bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|l| !l.is_ascii());
        if lines.clone().map(vote_for_utf8).sum::<isize>() >= 0 {
            return Self::Unicode(Encoding::Utf8);
        }
        let text: Vec<u8> = lines.flatten().copied().take(1 << 14).collect();
        let has = |sign: &[u8]| text.windows(sign.len()).any(|run| run == sign);
        let by_sign = DEGREES.iter().find(|(sign, _)| has(sign)).and_then(|own| Self::named(own.1));
        let letters = text.iter().filter(|byte| !byte.is_ascii() && !WESTERN_SIGNS.contains(byte));
        // The detector needs words, and knows no code page of DOS.
        match Self::guess(&text) {
            _ if str::from_utf8(&text).is_ok() => Self::named("gbk"),
            _ if letters.count() < 3 => by_sign,
            guess if by_sign == Some(Self::Dos850) && guess.name().starts_with("windows") => {
                by_sign
            }
            guess => Some(guess),
        }
        .unwrap_or(Self::Windows1252)
    }

    #[cfg(feature = "cli")]
    fn guess(text: &[u8]) -> Self {
        let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
        detector.feed(text, false);
        let guess = detector.guess(None, chardetng::Utf8Detection::Deny);
        Self::named(guess.name()).unwrap_or(Self::Windows1252)
    }

    /// Every byte is a letter of Windows-1252, so `--keep-style` loses none.
    #[cfg(not(feature = "cli"))]
    fn guess(_: &[u8]) -> Self {
        Self::Windows1252
    }

    /// The letters from 0x80 up, of a code page that we hold.
    fn letters(self) -> Vec<char> {
        match self {
            Self::Dos437 => DOS_437.chars().collect(),
            Self::Dos850 => DOS_850.chars().collect(),
            _ => decode(&Vec::from_iter(0x80..=0xff)).chars().collect(),
        }
    }

    /// The bytes of a text. Only the program's own words can have a letter that the charset lacks.
    pub(super) fn encode(self, text: String) -> Vec<u8> {
        let units = text.encode_utf16();
        match self {
            Self::Unicode(Encoding::Utf8) => text.into_bytes(),
            Self::Unicode(Encoding::Utf16Le) => units.flat_map(u16::to_le_bytes).collect(),
            Self::Unicode(Encoding::Utf16Be) => units.flat_map(u16::to_be_bytes).collect(),
            // A file in GBK is read as GB18030, which has more.
            #[cfg(feature = "cli")]
            Self::Other(other) => match other.encode(&text) {
                (.., true) if other == encoding_rs::GBK => {
                    encoding_rs::GB18030.encode(&text).0.into()
                }
                (bytes, ..) => bytes.into(),
            },
            Self::Windows1252 | Self::Dos437 | Self::Dos850 => {
                let letters = self.letters();
                let upper =
                    |c| letters.iter().position(|&own| own == c).map_or(b'?', |at| 0x80 + at as u8);
                text.chars().map(|c| if c.is_ascii() { c as u8 } else { upper(c) }).collect()
            }
        }
    }
}

/// Whether a line speaks for UTF-8 (1), against it (−1), or neither.
///
/// The two bytes of a Chinese character often pass for one from U+0100 to U+07FF. An accent or a
/// phonetic sign that follows no letter is such a one.
fn vote_for_utf8(line: &[u8]) -> isize {
    let is_odd = |(before, c): (char, char)| {
        !before.is_ascii_alphabetic() && matches!(c, '\u{250}'..='\u{36f}' | '\u{590}'..='\u{5cf}')
    };
    match str::from_utf8(line) {
        // The last line may end within a character.
        Err(error) => -isize::from(error.error_len().is_some()),
        Ok(line) if line.contains(|c| matches!(c, '\u{80}'..='\u{ff}' | '\u{800}'..)) => 1,
        Ok(line) => -isize::from(" ".chars().chain(line.chars()).zip(line.chars()).any(is_odd)),
    }
}

/// A stream in any charset but UTF-16, read as UTF-8.
pub(super) struct Decoded<R> {
    source: R,
    charset: Found,
    #[cfg(feature = "cli")]
    decoder: Option<encoding_rs::Decoder>,
    ready: Cursor<Vec<u8>>,
}

impl<R: Read> Decoded<R> {
    pub(super) fn new(source: R, charset: Found) -> Self {
        Self {
            source,
            charset,
            #[cfg(feature = "cli")]
            decoder: None,
            ready: Cursor::default(),
        }
    }

    /// The next part of the text. It is empty at the end.
    fn chunk(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(CHUNK as usize);
        self.source.by_ref().take(CHUNK).read_to_end(&mut bytes)?;
        if self.charset.get().is_none() && !bytes.is_ascii() {
            self.source.by_ref().take(LOOKAHEAD).read_to_end(&mut bytes)?;
            self.charset.get_or_init(|| Charset::detect(&bytes));
        }
        Ok(match self.charset.get().copied() {
            None | Some(Charset::Unicode(_)) => bytes,
            #[cfg(feature = "cli")]
            Some(charset @ Charset::Other(other)) => {
                let decoder =
                    self.decoder.get_or_insert_with(|| other.new_decoder_without_bom_handling());
                let mut text = String::with_capacity(3 * bytes.len() + 16);
                let is_last = (bytes.len() as u64) < CHUNK;
                let (result, _) =
                    decoder.decode_to_string_without_replacement(&bytes, &mut text, is_last);
                self.decoder.take_if(|_| is_last);
                if result != encoding_rs::DecoderResult::InputEmpty {
                    let fault = format!(
                        "it is not all in {}: name its encoding with --encoding",
                        charset.name()
                    );
                    return Err(io::Error::other(fault));
                }
                text.into_bytes()
            }
            Some(charset) => {
                let letters = charset.letters();
                let letter = |&byte: &u8| {
                    byte.checked_sub(0x80).map_or(byte.into(), |at| letters[usize::from(at)])
                };
                bytes.iter().map(letter).collect::<String>().into_bytes()
            }
        })
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            self.ready = Cursor::new(self.chunk()?);
        }
        self.ready.read(buffer)
    }
}
