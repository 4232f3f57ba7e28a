//! What a number format says about a number's meaning.

/// What a number means.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Format {
    /// Itself, perhaps with a label.
    Number(Option<String>),
    /// A fraction that is shown times 100.
    Percent,
    /// Days since the workbook's epoch.
    Date {
        /// Whether midnight is shown as a time.
        shows_hours: bool,
    },
    /// Days that have passed.
    Duration,
}

/// One of the parts that `;` divides a format into.
#[derive(Default)]
struct Section {
    /// What is shown as it stands.
    literal: String,
    /// The rest, in lower case.
    code: String,
    /// Whether it has a test such as `[>=1000]`.
    is_conditional: bool,
    /// Whether it starts with a count such as `[h]`.
    is_elapsed: bool,
}

impl Format {
    /// A format that a workbook gives by its number alone (ECMA-376, part 1, 18.8.30).
    pub(super) fn built_in(id: u32) -> &'static Self {
        match id {
            9 | 10 => &Self::Percent,
            18..=22 => &Self::Date { shows_hours: true },
            14..=17 | 27..=36 | 45 | 47 | 50..=58 => &Self::Date { shows_hours: false },
            46 => &Self::Duration,
            _ => &Self::Number(None),
        }
    }

    /// The bytes of its label.
    pub(super) fn size(&self) -> usize {
        if let Self::Number(Some(label)) = self { label.len() } else { 0 }
    }

    /// Reads a code such as `0.0 "barg"`. The first section decides, but any may ask for percent.
    pub(super) fn parse(code: &str) -> Self {
        let sections = sections(code);
        let first = &sections[0];
        if first.is_elapsed {
            Self::Duration
        } else if first.is_date() {
            Self::Date { shows_hours: code.contains(['h', 'H']) }
        } else if sections.iter().any(|section| section.code.contains('%')) {
            Self::Percent
        } else {
            // With tests, the label may depend on the number.
            let mut numeric = sections.iter().filter(|section| section.code.contains(['0', '#']));
            let shown = first.label();
            let varies = first.is_conditional && numeric.any(|section| section.label() != shown);
            Self::Number(shown.filter(|_| !varies))
        }
    }
}

impl Section {
    /// Whether it has a code for a part of a date or time.
    fn is_date(&self) -> bool {
        self.code.contains(['y', 'm', 'd', 'h', 's', 'b', 'e', 'g']) || self.code.contains("aaa")
    }

    /// Its literal text, unless a comma after the digits shows the number in thousands.
    fn label(&self) -> Option<String> {
        let mut after_commas = self.code.split(',').skip(1);
        let is_scaled = after_commas.any(|rest| !rest.starts_with(['0', '#', '?']));
        label(&self.literal).filter(|_| !is_scaled)
    }
}

/// The text around a number, tidied, unless it is mere signs, digits and brackets.
pub(super) fn label(literal: &str) -> Option<String> {
    let words = literal.split_whitespace().filter(|word| word.contains(|c| !"+-−()".contains(c)));
    Some(words.collect::<Vec<_>>().join(" "))
        .filter(|label| label.contains(|c| !"0123456789/:., ".contains(c)))
}

/// Parts a format's literal text from its codes. There are one to four sections.
fn sections(format: &str) -> Vec<Section> {
    let (mut sections, mut section, mut rest) = (Vec::new(), Section::default(), format);
    while let Some(c) = take_char(&mut rest) {
        match c {
            ';' if sections.len() == 3 => break,
            ';' => sections.push(std::mem::take(&mut section)),
            '"' => section.literal += take_until(&mut rest, '"'),
            '\\' => section.literal.extend(take_char(&mut rest)),
            // The next character only gives a width, or fills the cell.
            '_' | '*' => section.literal.extend(take_char(&mut rest).map(|_| ' ')),
            '[' => match take_until(&mut rest, ']') {
                test if test.starts_with(['<', '>', '=']) => section.is_conditional = true,
                // A currency and a locale, as in `[$€-407]`.
                sign if sign.starts_with('$') => {
                    section.literal += take_until(&mut &sign[1..], '-')
                }
                other => {
                    let is_count = ["h", "hh", "hhh", "m", "mm", "s", "ss"]
                        .contains(&&*other.to_ascii_lowercase());
                    section.is_elapsed |= is_count && !section.is_date();
                }
            },
            'G' | 'g' if rest.get(..6).is_some_and(|word| word.eq_ignore_ascii_case("eneral")) => {
                rest = &rest[6..];
                section.code.push('0');
                section.literal.push(' ');
            }
            'E' | 'e' if rest.starts_with(['+', '-']) => rest = &rest[1..],
            '0' | '#' | '?' | '.' | ',' | '%' | '@' => {
                section.code.push(c);
                section.literal.push(' ');
            }
            // Excel would quote a unit, but other writers leave it bare, as in `0 kPa`.
            _ => {
                section.code.push(c.to_ascii_lowercase());
                section.literal.push(c);
            }
        }
    }
    sections.push(section);
    sections
}

/// Takes a text's first character.
fn take_char(text: &mut &str) -> Option<char> {
    let first = text.chars().next()?;
    *text = &text[first.len_utf8()..];
    Some(first)
}

/// Takes what comes before a mark, and drops the mark.
fn take_until<'a>(text: &mut &'a str, mark: char) -> &'a str {
    let taken;
    (taken, *text) = text.split_once(mark).unwrap_or((text, ""));
    taken
}
