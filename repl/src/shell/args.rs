//! A line's options and operands.

use std::collections::VecDeque;
use std::sync::Arc;

use fluid_core::text::nearest;
use fluid_core::{Config, Fluid, Info};

use super::line::{Line, Word};
use super::options::{ANSWER_OPTIONS, Flag, Form, GLOBAL_OPTIONS};
use crate::error::{At, Error, Result};
use crate::settings::{Format, Settings};
use crate::syntax::{IsName, SyntaxError, is_assignment, parse_literal};
use crate::text::{choose, one_of};
use crate::units::{System, Units};
use crate::worksheet::Session;

/// A line, sorted into its command, its options, and the operands that are yet to be taken.
pub(crate) struct Args {
    /// Of every command.
    forms: Vec<Form>,
    command: Option<Form>,
    options: Vec<(&'static str, Option<Word>)>,
    operands: VecDeque<Word>,
    /// The line with spaces in place of the options, so that spans still fit.
    text: String,
    /// The first bad option. It waits, since a later `--format` says how to show it.
    fault: Option<Error>,
}

impl Args {
    /// A word that is one of the session's names is no command.
    pub(super) fn parse(line: &Line, forms: Vec<Form>, session: &Session) -> Self {
        let mut args = Self {
            forms,
            command: None,
            options: Vec::new(),
            operands: VecDeque::new(),
            text: line.text.clone(),
            fault: line.check_length().err(),
        };
        let mut words = line.words.iter();
        let mut takes_options = true;
        while let Some(word) = words.next() {
            if takes_options && word.text == "--" {
                takes_options = false;
                args.blank(word);
            } else if takes_options && args.is_option(&word.text, session) {
                if let Err(error) = args.option(word, &mut words) {
                    args.fault.get_or_insert(error.at(word.span.clone()));
                }
            } else if args.command.is_none()
                && args.operands.is_empty()
                && let Some(&command) = args.forms.iter().find(|form| form.is_called(&word.text))
                && !is_assignment(&line.text[word.span.start..])
                && !session.has(&word.text)
            {
                args.command = Some(command);
            } else {
                args.operands.push_back(word.clone());
            }
        }
        args
    }

    /// The options that this line may have.
    pub(crate) fn known_options(&self) -> impl Iterator<Item = &'static Flag> + use<> {
        self.command.map_or(ANSWER_OPTIONS, |command| command.options).iter().chain(GLOBAL_OPTIONS)
    }

    /// Outside a command, `-x` is arithmetic. So is `-o`, if the user has that name.
    fn is_option(&self, word: &str, session: &Session) -> bool {
        match word.as_bytes() {
            [b'-', b'-', letter, ..] => letter.is_ascii_alphabetic(),
            [b'-', letter] if self.command.is_some() => letter.is_ascii_alphabetic(),
            [b'-', long @ ..] if self.command.is_some() => {
                self.known_options().any(|flag| flag.long.as_bytes() == long)
            }
            b"-o" => !session.has("o"),
            _ => word == "-h" || word == "-V" && self.operands.is_empty(),
        }
    }

    /// The option that a word names, without its `=VALUE`.
    pub(crate) fn option_named(&self, name: &str) -> Option<&'static Flag> {
        self.known_options().find(|flag| flag.is_called(name))
    }

    fn unknown_option(&self, name: &str) -> Error {
        let known: Vec<_> = self.known_options().map(|f| format!("--{}", f.long)).collect();
        let owners =
            self.forms.iter().filter(|c| c.options.iter().any(|flag| flag.is_called(name)));
        let advice = match one_of(owners.map(|command| format!("`{}`", command.name))) {
            owners if owners.is_empty() => "--help lists them".to_owned(),
            owners => format!("it goes only with {owners}"),
        };
        Error::unknown("option", name, nearest(name, known.iter().map(String::as_str)), &advice)
    }

    /// Fails for a word such as `-x` or `-format` that cannot be arithmetic, as it negates no name.
    pub(crate) fn check_dashes(&self, session: &Session) -> Result<()> {
        let is_option = |name: &str| {
            let own = self.forms.iter().flat_map(|command| command.options);
            matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic())
                || own.chain(GLOBAL_OPTIONS).any(|flag| flag.long == name)
        };
        let stray = self.operands.iter().find(|word| {
            let name = word.text.strip_prefix('-').and_then(|rest| rest.split('=').next());
            name.is_some_and(|name| is_option(name) && !session.has(name))
        });
        stray.map_or(Ok(()), |word| Err(self.unknown_option(&word.text).at(word.span.clone())))
    }

    fn option<'a>(&mut self, word: &Word, rest: &mut impl Iterator<Item = &'a Word>) -> Result<()> {
        self.blank(word);
        let name = word.text.split('=').next().unwrap_or_default();
        let flag = self.option_named(name).ok_or_else(|| self.unknown_option(name))?;
        let attached = (name.len() < word.text.len()).then(|| word.tail(name.len() + 1));
        let value = match (flag.value, attached) {
            (None, Some(_)) => return Err(Error::usage(format!("{name} takes no value"))),
            (Some((what, _)), None) => {
                let value = rest.next().filter(|value| !value.text.starts_with("--"));
                let value =
                    value.ok_or_else(|| Error::usage(format!("{name} needs its {what}")))?;
                self.blank(value);
                Some(value.clone())
            }
            (_, attached) => attached,
        };
        self.options.push((flag.long, value));
        Ok(())
    }

    fn blank(&mut self, word: &Word) {
        self.text.replace_range(word.span.clone(), &" ".repeat(word.span.len()));
    }

    pub(crate) fn command(&self) -> Option<Form> {
        self.command
    }

    /// Whether the line asks for nothing.
    pub(crate) fn is_empty(&self) -> bool {
        self.command.is_none()
            && self.operands.is_empty()
            && !self.flag("help")
            && !self.flag("version")
    }

    /// Whether the option of this long name was given.
    pub(crate) fn flag(&self, long: &str) -> bool {
        self.options.iter().any(|(name, _)| *name == long)
    }

    /// Each value of the option of this long name.
    pub(crate) fn values<'a>(&'a self, long: &'a str) -> impl Iterator<Item = &'a Word> {
        self.options.iter().filter(move |(name, _)| *name == long).flat_map(|(_, value)| value)
    }

    /// The last value of the option of this long name.
    pub(crate) fn value(&self, long: &str) -> Option<Word> {
        self.values(long).last().cloned()
    }

    /// How many operands are left.
    pub(crate) fn count(&self) -> usize {
        self.operands.len()
    }

    /// Takes the next operand, if there is one.
    pub(crate) fn optional(&mut self) -> Option<Word> {
        self.operands.pop_front()
    }

    /// Takes the next operand, which is `what`, such as "the file".
    pub(crate) fn required(&mut self, what: &str) -> Result<Word> {
        self.optional().ok_or_else(|| self.missing(what))
    }

    pub(super) fn missing(&self, what: &str) -> Error {
        Error::usage(format!("{what} is missing{}", self.usage()))
    }

    /// Takes the next operand as the name of a model.
    pub(crate) fn fluid(&mut self, settings: &Settings) -> Result<Arc<dyn Fluid>> {
        let word = self.required("the fluid")?;
        settings.fluid(&word.text).map_err(|error| error.at(word.span))
    }

    /// The operands that are left.
    pub(crate) fn operands(&self) -> impl Iterator<Item = &Word> {
        self.operands.iter()
    }

    /// The line, with spaces in place of its options.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Where the operands that are left start in the [text](Self::text).
    pub(crate) fn position(&self) -> usize {
        self.operands.front().map_or(self.text.len(), |word| word.span.start)
    }

    /// Reads the operands that are left by a rule of the language. Quotes around one are no part of it.
    pub(crate) fn parse_rest<T>(
        &self,
        rule: fn(&str, usize, IsName<'_>) -> Result<T, SyntaxError>,
        is_name: IsName<'_>,
    ) -> Result<T> {
        Ok(rule(&self.text.replace(['"', '\''], " "), self.position(), is_name)?)
    }

    /// The file of `-o`, unless it is standard output.
    pub(crate) fn output(&self) -> Option<Word> {
        self.value("output").filter(|word| word.text != "-")
    }

    /// The format of a table. The name of its file chooses it, unless an option does.
    pub(crate) fn table_format(&self, settings: &Settings) -> Option<Format> {
        const NO_TEXT: &str = "xlsx xlsm xlsb xls xltx xlt ods fods numbers \
            svg png pdf jpg jpeg docx parquet feather h5 zip gz";
        match self.output().map(|word| word.ending()).as_deref() {
            Some(ending) if NO_TEXT.split(' ').any(|own| own == ending) => None,
            _ if self.flag("format") => Some(settings.format),
            None => Some(settings.format),
            Some("json" | "jsonl") => Some(Format::Json),
            Some("txt") => Some(Format::Text),
            Some(_) => Some(Format::Csv),
        }
    }

    /// Fails if an operand is left.
    pub(crate) fn finish(&mut self) -> Result<()> {
        let Some(Word { text, span, .. }) = self.optional() else { return Ok(()) };
        Err(Error::usage(format!("`{text}` is one word too many{}", self.usage())).at(span))
    }

    fn usage(&self) -> String {
        self.command.map_or(String::new(), |command| {
            format!(": the form is `{}`", format!("{} {}", command.name, command.usage).trim_end())
        })
    }

    /// The format in which to show this line's error.
    pub(crate) fn format(&self, settings: &Settings) -> Format {
        self.choice("format", &Format::NAMES).ok().flatten().unwrap_or(settings.format)
    }

    /// For a command that repeats a paper: the paper's units, unless this line names others.
    pub(crate) fn paper_units(&self, settings: &Settings, info: &Info) -> Units {
        match settings.format {
            Format::Json => Units::base(),
            _ if self.flag("units") => settings.units(info),
            _ => Units::for_model(System::Paper, info),
        }
    }

    /// The value that an option's word names.
    pub(crate) fn choice<T: Copy>(&self, long: &str, names: &[(&str, T)]) -> Result<Option<T>> {
        let chosen = |word: Word| choose(long, &word.text, names).at(&word.span);
        self.value(long).map(chosen).transpose()
    }

    /// The settings as the global options change them. Fails if any option is bad.
    pub(crate) fn apply(&mut self, settings: &Settings) -> Result<Settings> {
        self.fault.take().map_or(Ok(()), Err)?;
        let mut applied = match (self.value("config"), self.flag("no-config")) {
            (Some(_), true) => return Err(Error::usage("--config and --no-config contradict")),
            // This keeps the reader of TOML out of the page's download.
            (Some(_), _) if cfg!(target_family = "wasm") => {
                return Err(Error::usage("the page reads no configuration file"));
            }
            (Some(file), _) => Settings::new(Config::load(file.path())?),
            (None, true) => Settings::new(Config::default()),
            (None, false) => settings.clone(),
        };
        applied.format = self.choice("format", &Format::NAMES)?.unwrap_or(settings.format);
        if let Some(system) = self.choice("units", &System::NAMES)? {
            applied.choose_system(system);
        }
        if let Some(Word { text, span, .. }) = self.value("atmosphere") {
            let pressure = parse_literal(&text).map_err(|error| Error::usage(error.to_string()));
            pressure.and_then(|pressure| applied.set_atmosphere(&pressure)).at(&span)?;
        }
        if let Some(word) = self.value("digits") {
            let digits = word.text.parse().ok().filter(|digits| (1..=17).contains(digits));
            let fault = || Error::usage("--digits takes a number from 1 to 17").at(word.span);
            applied.digits = digits.ok_or_else(fault)?;
        }
        Ok(applied)
    }
}
