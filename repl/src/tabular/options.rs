//! The options that settle what a file leaves open, and the form of the output.

use fluid_core::{PhaseKind, Variable};

use super::error::{Error, Result};
use super::sheet::time::{DAY, Order};
use super::sheet::{Charset, DELIMITERS, Delimiter};
use crate::numeral::Mark;
use crate::order::Sort;
use crate::syntax::{parse_phase, parse_root};
use crate::text::choose;
use crate::units::{Dimension, Unit};

/// The name under which a column gives the barometer.
pub(crate) const ATMOSPHERE: &str = "atmosphere";

/// The form of the output.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Format {
    /// UTF-8, with commas and decimal points.
    #[default]
    Csv,
    /// With the input's own delimiter, decimal mark and encoding.
    CsvAsRead,
    Json,
    /// Aligned, with so many significant digits.
    Text(usize),
    Workbook,
    Chart,
}

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) sheet: Option<String>,
    pub(crate) delimiters: Option<&'static [Delimiter]>,
    pub(crate) charset: Option<Charset>,
    pub(super) decimal: Option<Mark>,
    /// Each with the name of its input.
    pub(crate) columns: Vec<(String, String)>,
    pub(crate) units: Vec<(String, String)>,
    pub(super) missing: Vec<String>,

    pub(crate) pair: Option<[Variable; 2]>,
    pub(crate) phase: Option<PhaseKind>,
    pub(crate) root: Option<usize>,

    /// The length of a period, in seconds.
    pub(super) every: Option<f64>,
    pub(super) time: Option<String>,
    pub(super) dates: Option<Order>,

    pub(crate) format: Format,
    /// Of a chart: its title, and the name of what goes across.
    pub(crate) title: String,
    pub(crate) across: Option<String>,
}

impl Options {
    pub(crate) fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Sets an option from its long name and its value as typed. Other names are ignored.
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let bad = |message: &str| Error::BadOption(message.to_owned());
        match name {
            "sheet" => self.sheet = Some(value.into()),
            "delimiter" => self.delimiters = Some(choice(name, value, &DELIMITERS)?),
            "encoding" => {
                let advice =
                    "--encoding takes a name such as utf-8, windows-1252, cp850, gbk or shift_jis";
                self.charset = Some(Charset::named(value).ok_or_else(|| bad(advice))?);
            }
            "decimal" => self.decimal = Some(choice(name, value, &Mark::NAMES)?),
            "column" => self.columns.push(assignment(name, value, "p=PT101")?),
            "input-unit" => self.units.push(assignment(name, value, "p=bar")?),
            "missing" => self.missing.push(value.trim().into()),
            "pair" => {
                let variable = |name: &str| Variable::from_name(name.trim());
                let both =
                    value.split_once(',').and_then(|(a, b)| Some([variable(a)?, variable(b)?]));
                let advice = "--pair takes two different inputs, as in --pair p,h";
                self.pair = Some(both.filter(|[a, b]| a != b).ok_or_else(|| bad(advice))?);
            }
            "phase" => self.phase = Some(parse_phase(value).map_err(|e| bad(&e.to_string()))?),
            "root" => self.root = Some(parse_root(value).map_err(|_| bad("--root counts from 1"))?),
            "every" => {
                let advice =
                    "--every takes whole seconds, up to a year, as in 30s, 15min, 1h or 1day";
                self.every = Some(period(value).ok_or_else(|| bad(advice))?);
            }
            "time" => self.time = Some(value.trim().into()),
            "dates" => self.dates = Some(choice(name, value, &Order::NAMES)?),
            "x" => self.across = Some(value.trim().into()),
            _ => {}
        }
        Ok(())
    }

    /// Fails if an input has two columns or two units, or an option has no effect.
    pub(crate) fn check(&self) -> Result<()> {
        if self.across.is_some() && self.format != Format::Chart {
            return Err(Error::BadOption("--x is for a chart, as with -o chart.svg".into()));
        } else if self.time.is_some() && self.keeps_columns() {
            return Err(Error::BadOption(
                "--time is for a chart, or for means as with --every 1h".into(),
            ));
        }
        for (option, list) in [("column", &self.columns), ("input-unit", &self.units)] {
            let mut names: Vec<_> = list.iter().map(|(name, _)| name).collect();
            names.order_by(Ord::cmp);
            if let Some([name, _]) = names.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(Error::BadOption(format!("--{option} is given twice for {name}")));
            }
        }
        Ok(())
    }

    /// Whether the output has the file's own rows and columns.
    pub(super) fn keeps_columns(&self) -> bool {
        self.every.is_none() && self.format != Format::Chart
    }

    /// The heading that `--column` gives an input.
    pub(crate) fn column(&self, name: &str) -> Option<&str> {
        self.columns.iter().find(|(input, _)| input == name).map(|(_, text)| text.as_str())
    }

    /// The unit that `--input-unit` gives an input.
    pub(crate) fn unit(&self, name: &str) -> Option<&str> {
        self.units.iter().find(|(input, _)| input == name).map(|(_, text)| text.as_str())
    }

    /// Whether an option says that this variable is an input.
    pub(super) fn names(&self, variable: Variable) -> bool {
        self.pair.is_some_and(|pair| pair.contains(&variable))
            || self.column(variable.symbol()).or(self.unit(variable.symbol())).is_some()
    }
}

fn choice<T: Copy>(option: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    choose(option, word, choices).map_err(|error| Error::BadOption(error.to_string()))
}

/// The value of an option of the form `NAME=TEXT`.
fn assignment(option: &str, value: &str, example: &str) -> Result<(String, String)> {
    let parts = value.split_once('=').map(|(name, text)| (name.trim().into(), text.trim().into()));
    parts.ok_or_else(|| Error::BadOption(format!("the form is --{option} {example}")))
}

fn period(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let unit = Unit::parse(if matches!(unit, "d" | "days") { "day" } else { unit }).ok()?;
    let seconds = fluid_units::number::tidy(unit.to_si(number.trim().parse().ok()?));
    let is_period = unit.dimension() == Dimension::TIME && seconds.fract() == 0.0;
    Some(seconds).filter(|seconds| is_period && (1.0..=366.0 * DAY).contains(seconds))
}
