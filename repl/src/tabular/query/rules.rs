//! Chooses the columns that are the inputs. docs/files.md gives the same rules in a table.

use fluid_core::Variable::{self, Enthalpy, EquilibriumQuality, Pressure, Quality, Temperature};

use super::Job;
use crate::tabular::columns::meaning::{self, Certainty};
use crate::tabular::columns::{column_called, is_named, is_numeric, medium};
use crate::tabular::error::Result;
use crate::tabular::options::Options;
use crate::tabular::sheet::{Heading, Spreadsheet};

/// A column, and the variable that it could be taken for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Candidate {
    pub(super) column: usize,
    pub(super) variable: Variable,
    pub(super) certainty: Certainty,
    /// Whether `--column` names it.
    pub(super) is_named: bool,
}

/// What the rules go by.
pub(super) struct Facts<'a> {
    pub(super) sheet: &'a Spreadsheet<'a>,
    pub(super) job: &'a Job<'a>,
    /// Whether this program wrote the file.
    pub(super) is_ours: bool,
}

/// A rule drops the candidates that it does not prefer.
type Rule = fn(&Facts<'_>, &mut Vec<Candidate>);

/// In order. A rule is skipped if it would leave too few variables.
const RULES: [Rule; 7] = [
    with_numbers,
    |_, left| left.retain(|candidate| candidate.certainty != Certainty::Letter),
    no_last_resort,
    surest_of_each_variable,
    |facts, left| as_sure_as(Certainty::Word, facts, left),
    |facts, left| as_sure_as(Certainty::Name, facts, left),
    first_of_our_own,
];

fn with_numbers(facts: &Facts<'_>, left: &mut Vec<Candidate>) {
    left.retain(|candidate| candidate.is_named || is_numeric(facts.sheet, candidate.column));
}

/// A superheat, an equilibrium quality or a condenser's vacuum often stands beside the real inputs.
fn no_last_resort(facts: &Facts<'_>, left: &mut Vec<Candidate>) {
    left.retain(|candidate| {
        let is_last_resort = meaning::is_from_saturation(candidate.variable)
            || medium::says_vacuum(&facts.sheet.headings()[candidate.column]);
        !is_last_resort
            || candidate.is_named
            || facts.is_ours && candidate.certainty == Certainty::Name
    });
}

/// Of two that are as sure, one with a unit comes first.
fn surest_of_each_variable(facts: &Facts<'_>, left: &mut Vec<Candidate>) {
    let rank =
        |c: &Candidate| (c.certainty, facts.sheet.headings()[c.column].known_unit().is_some());
    for variable in variables(left) {
        let best = left.iter().filter(|candidate| candidate.variable == variable).map(rank).max();
        left.retain(|candidate| candidate.variable != variable || Some(rank(candidate)) == best);
    }
}

fn as_sure_as(least: Certainty, facts: &Facts<'_>, left: &mut Vec<Candidate>) {
    let mut sure = left.iter().filter(|candidate| candidate.certainty >= least);
    let is_safe = match facts.is_ours {
        // The columns that we added have the surest names, but without p they are poor inputs.
        true => sure.any(|candidate| candidate.variable == Pressure),
        // No unit vouches for x: `Q` may be a flow, `x` a position and `Quality` a sensor's flag.
        false => sure.all(|candidate| candidate.variable != Quality || candidate.is_named),
    };
    left.retain(|candidate| !is_safe || candidate.certainty >= least);
}

/// Our tables start with their inputs. A single state starts with p and T, which do not fix a wet one.
fn first_of_our_own(facts: &Facts<'_>, left: &mut Vec<Candidate>) {
    let (all, count) = (variables(left), facts.job.column_count());
    if facts.is_ours && all.len() == left.len() {
        if all.contains(&Quality)
            && left.get(..count).map(variables) == Some(vec![Pressure, Temperature])
        {
            left.retain(|candidate| matches!(candidate.variable, Pressure | Enthalpy | Quality));
        }
        left.truncate(count);
    }
}

/// The candidates that the rules leave, in the file's order after those that are named.
pub(super) fn apply(facts: &Facts<'_>) -> Result<Vec<Candidate>> {
    let count = facts.job.column_count();
    let mut left = candidates(facts)?;
    for rule in RULES {
        let mut kept = left.clone();
        rule(facts, &mut kept);
        if variables(&kept).len() >= count {
            left = kept;
        }
    }
    Ok(left)
}

/// The columns that `--column` names and, if they are too few, those whose headings fit.
fn candidates(facts: &Facts<'_>) -> Result<Vec<Candidate>> {
    let Facts { sheet, job, .. } = facts;
    let options = job.options;
    let mut all = Vec::new();
    for (input, name) in &options.columns {
        let Some(variable) = Variable::from_name(input) else { continue };
        all.push(Candidate {
            column: column_called(sheet, input, name)?,
            variable,
            certainty: Certainty::Name,
            is_named: true,
        });
    }
    let named = all.clone();
    for (column, heading) in sheet.headings().iter().enumerate() {
        if let Some((variable, certainty)) = recognize(heading, options)
            && named.len() < job.column_count()
            && named.iter().all(|other| other.variable != variable)
            && !is_named(column, heading, options)
            && !medium::is_foreign(heading, sheet.headings(), job.fluid.info().fluid())
            && job.could_read(variable)
        {
            all.push(Candidate { column, variable, certainty, is_named: false });
        }
    }
    all.retain(|candidate| options.pair.is_none_or(|pair| pair.contains(&candidate.variable)));
    Ok(all)
}

/// The variable that a heading speaks of, as the options bear on it.
fn recognize(heading: &Heading, options: &Options) -> Option<(Variable, Certainty)> {
    match meaning::of(heading)? {
        (variable, Certainty::Misfit) if !options.names(variable) => None,
        (Quality, certainty) if options.names(EquilibriumQuality) => {
            Some((EquilibriumQuality, certainty))
        }
        meaning => Some(meaning),
    }
}

/// Whether a heading marks its row as the header.
pub(super) fn could_be_input(column: usize, heading: &Heading, options: &Options) -> bool {
    recognize(heading, options).is_some() || is_named(column, heading, options)
}

/// Each once, in the order of [`Variable`].
pub(super) fn variables(candidates: &[Candidate]) -> Vec<Variable> {
    let is_among = |variable: &Variable| candidates.iter().any(|c| c.variable == *variable);
    Variable::INPUTS.iter().copied().filter(is_among).collect()
}
