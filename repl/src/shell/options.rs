//! What a command takes: its options and its operands.

/// The options that every line takes.
pub(super) static GLOBAL_OPTIONS: &[Flag] = &[
    Flag::new("format", "How to write answers: text, json or csv")
        .value("FORMAT", Expect::Words(&["text", "json", "csv"])),
    Flag::new("units", "The units of answers: si, metric, technical, us or paper")
        .value("SYSTEM", Expect::System),
    Flag::new("digits", "Significant digits in text, from 1 to 17").value("N", Expect::Nothing),
    Flag::new("atmosphere", "What gauge and vacuum count from: 12.2psia")
        .value("PRESSURE", Expect::Nothing),
    Flag::new("config", "Read this configuration file").value("FILE", Expect::File),
    Flag::new("no-config", "Read no configuration file"),
    Flag::new("help", "Show help").short('h'),
    Flag::new("version", "Show the version").short('V'),
];

/// The options of a query or a calculation, and of the commands that are like one.
pub(crate) static ANSWER_OPTIONS: &[Flag] =
    &[Flag::new("output", "Write to this file: CSV, unless it ends in .json or .txt")
        .short('o')
        .value("FILE", Expect::File)];

/// How a command is written.
#[derive(Clone, Copy)]
pub(crate) struct Form {
    pub(crate) name: &'static str,
    pub(super) usage: &'static str,
    pub(super) operands: &'static [Expect],
    pub(super) options: &'static [Flag],
}

impl Form {
    /// Whether a word names the command, in any case.
    pub(super) fn is_called(&self, word: &str) -> bool {
        self.name.eq_ignore_ascii_case(word)
            || self.name == "quit" && word.eq_ignore_ascii_case("exit")
    }
}

/// An option: `--long`, `--long VALUE`, `--long=VALUE` or `-s VALUE`.
pub(crate) struct Flag {
    pub(crate) long: &'static str,
    pub(crate) short: Option<char>,
    /// What help calls its value, and what completes it.
    pub(crate) value: Option<(&'static str, Expect)>,
    pub(crate) help: &'static str,
}

impl Flag {
    pub(crate) const fn new(long: &'static str, help: &'static str) -> Self {
        Self { long, short: None, value: None, help }
    }

    pub(crate) const fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    pub(crate) const fn value(self, name: &'static str, expect: Expect) -> Self {
        Self { value: Some((name, expect)), ..self }
    }

    /// Whether `name` is its long or its short form, with the dashes.
    pub(super) fn is_called(&self, name: &str) -> bool {
        match name.strip_prefix("--") {
            Some(long) => self.long == long,
            None => self.short.is_some_and(|short| name == format!("-{short}")),
        }
    }
}

/// What may stand at a place in a command, for completion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expect {
    Nothing,
    /// `FLUID[:MODEL]`.
    Fluid,
    File,
    Words(&'static [&'static str]),
    /// A system of units.
    System,
    /// The name of a state.
    State,
    /// A property to show.
    Wanted,
    /// Inputs, then properties to show.
    Query,
    /// What `help` knows.
    Topic,
}
