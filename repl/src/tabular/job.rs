//! What the user asks of a file.

use std::sync::Arc;

use fluid_core::{At, Fluid, PhaseKind, Variable};

use super::error::{Error, Result};
use super::sheet::{DELIMITERS, Delimiter};
use crate::answer::{Subject, Wanted};
use crate::eval::Request;
use crate::numeral::Mark;
use crate::syntax::{parse_phase, parse_root};
use crate::text::choose;
use crate::units::Units;

pub(crate) struct Job {
    pub(super) fluid: Arc<dyn Fluid>,
    pub(super) subject: Subject,
    /// An input that is the same in every row, in SI.
    pub(super) fixed: Option<(Variable, f64)>,
    /// If empty, the usual properties.
    pub(super) wanted: Vec<Wanted>,
    pub(super) units: Units,
    pub(super) options: Options,
    pub(super) format: Format,
}

/// The form of the output.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    /// UTF-8, with commas and decimal points.
    Csv,
    /// With the input's own delimiter, decimal mark and encoding.
    CsvAsRead,
    Json,
    #[cfg(feature = "cli")]
    Workbook,
}

impl Job {
    /// `request` is what follows the file's name: `sat` or a fixed input, and what is wanted.
    pub(crate) fn new(
        fluid: Arc<dyn Fluid>,
        request: Request,
        mut options: Options,
        units: Units,
        format: Format,
    ) -> crate::error::Result<Self> {
        let Request { subject, inputs, phase, root, view, .. } = request;
        let wanted = view.wanted;
        let usage = crate::error::Error::usage;
        let most = usize::from(subject == Subject::State);
        if let Some(surplus) = inputs.get(most) {
            let message =
                "this leaves no input to come from the file: give `sat` or one fixed input";
            return Err(usage(message).at(surplus.span.clone()));
        }
        if let Some(series) = inputs.iter().find(|input| input.is_series) {
            return Err(usage("a fixed input has one value").at(series.span.clone()));
        }
        let info = fluid.info();
        let is_lacked =
            |wanted: &&Wanted| subject == Subject::State && !info.offers(wanted.item.like());
        if let Some(lacked) = wanted.iter().find(is_lacked) {
            let message = format!("{info} gives no {}", lacked.name);
            return Err(crate::error::Error::refused(message).at(lacked.span.clone()));
        }
        (options.phase, options.root) = (phase.or(options.phase), root.or(options.root));
        if subject == Subject::Saturation && (options.phase.is_some() || options.root.is_some()) {
            return Err(usage("a saturation point has both phases: ask for one as in liquid.h"));
        }
        let fixed = inputs.first().map(|input| (input.variable, input.values.value(0)));
        Ok(Self { fluid, subject, fixed, wanted, units, options, format })
    }

    /// Whether a column of this variable would be of use.
    pub(super) fn could_read(&self, variable: Variable) -> bool {
        match (self.subject, self.fixed) {
            (Subject::Saturation, _) => At::new(variable, 1.0).is_ok(),
            (_, Some((fixed, _))) => self.fluid.info().takes(fixed, variable),
            _ => true,
        }
    }

    /// How many inputs come from the file.
    pub(super) fn column_count(&self) -> usize {
        if self.subject == Subject::Saturation || self.fixed.is_some() { 1 } else { 2 }
    }
}

/// The options that settle what a file leaves open.
#[derive(Default)]
pub(crate) struct Options {
    pub(super) pair: Option<[Variable; 2]>,
    pub(super) columns: Vec<(Variable, String)>,
    pub(super) units: Vec<(Variable, String)>,
    pub(crate) decimal: Option<Mark>,
    pub(crate) delimiters: Option<&'static [Delimiter]>,
    pub(super) phase: Option<PhaseKind>,
    pub(super) root: Option<usize>,
}

impl Options {
    /// Sets an option from its long name and its value as typed. Other names are ignored.
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let bad = |message: &str| Error::BadOption(message.to_owned());
        match name {
            "pair" => {
                let both =
                    value.split_once(',').and_then(|(a, b)| Some([variable(a)?, variable(b)?]));
                let advice = "--pair takes two different inputs, as in --pair p,h";
                self.pair = Some(both.filter(|[a, b]| a != b).ok_or_else(|| bad(advice))?);
            }
            "column" => assign(&mut self.columns, name, value, "p=PT101")?,
            "input-unit" => assign(&mut self.units, name, value, "p=bar")?,
            "decimal" => self.decimal = Some(choice(name, value, &Mark::NAMES)?),
            "delimiter" => self.delimiters = Some(choice(name, value, &DELIMITERS)?),
            "phase" => self.phase = Some(parse_phase(value).map_err(|e| bad(&e.to_string()))?),
            "root" => self.root = Some(parse_root(value).map_err(|_| bad("--root counts from 1"))?),
            _ => {}
        }
        Ok(())
    }

    /// The unit that `--input-unit` gives a variable.
    pub(super) fn unit(&self, variable: Variable) -> Option<&str> {
        self.units.iter().find(|(input, _)| *input == variable).map(|(_, text)| text.as_str())
    }

    /// Whether an option says that this variable is an input.
    pub(super) fn names(&self, variable: Variable) -> bool {
        self.pair.is_some_and(|pair| pair.contains(&variable))
            || self.columns.iter().chain(&self.units).any(|(named, _)| *named == variable)
    }
}

fn variable(name: &str) -> Option<Variable> {
    Variable::from_name(name.trim())
}

fn choice<T: Copy>(option: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    choose(option, word, choices).map_err(|error| Error::BadOption(error.to_string()))
}

/// Adds the value of an option of the form `INPUT=TEXT`.
fn assign(
    list: &mut Vec<(Variable, String)>,
    option: &str,
    value: &str,
    example: &str,
) -> Result<()> {
    let parts = value.split_once('=').and_then(|(name, text)| Some((variable(name)?, text.trim())));
    let (input, text) =
        parts.ok_or_else(|| Error::BadOption(format!("the form is --{option} {example}")))?;
    if list.iter().any(|&(earlier, _)| earlier == input) {
        return Err(Error::BadOption(format!("--{option} is given twice for {input}")));
    }
    list.push((input, text.to_owned()));
    Ok(())
}
