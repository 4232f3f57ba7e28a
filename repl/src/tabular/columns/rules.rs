//! Chooses the columns that are the inputs. docs/files.md gives the same rules in a table.

use fluid_core::Variable::{self, Enthalpy, EquilibriumQuality, Pressure, Quality, Temperature};

use super::meaning::{self, Certainty};
use crate::numeral::is_value;
use crate::tabular::error::{Error, Result, brief, listed, shell_word};
use crate::tabular::job::{Job, Options};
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
    pub(super) job: &'a Job,
    /// Whether this program wrote the file.
    pub(super) is_ours: bool,
}

/// A rule drops the candidates that it does not prefer.
type Rule = fn(&Facts<'_>, &mut Vec<Candidate>);

/// In order. A rule is skipped if it would leave too few variables.
const RULES: [Rule; 6] = [
    with_numbers,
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
            || meaning::says_vacuum(&facts.sheet.headings()[candidate.column]);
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
    let options = &job.options;
    let mut all = Vec::new();
    for (variable, name) in &options.columns {
        let column = column_called(sheet, *variable, name)?;
        all.push(Candidate {
            column,
            variable: *variable,
            certainty: Certainty::Name,
            is_named: true,
        });
    }
    let named = all.clone();
    for (column, heading) in sheet.headings().iter().enumerate() {
        if let Some((variable, certainty)) = recognize(heading, options)
            && named.len() < job.column_count()
            && named.iter().all(|other| other.column != column && other.variable != variable)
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
pub(in crate::tabular) fn could_be_input(
    column: usize,
    heading: &Heading,
    options: &Options,
) -> bool {
    let is_named = |name: &str| heading.is_called(name) || name.parse() == Ok(column + 1);
    recognize(heading, options).is_some() || options.columns.iter().any(|(_, name)| is_named(name))
}

/// The column that has this heading, exactly or else loosely, or else this number.
fn column_called(sheet: &Spreadsheet<'_>, variable: Variable, name: &str) -> Result<usize> {
    let headings = sheet.headings();
    let tests: [&dyn Fn(usize) -> bool; 3] = [
        &|column| headings[column].text == name,
        &|column| headings[column].is_called(name),
        &|column| name.parse() == Ok(column + 1),
    ];
    let mut found =
        tests.iter().map(|test| (0..headings.len()).filter(|&i| test(i)).collect::<Vec<_>>());
    Err(match found.find(|columns| !columns.is_empty()).as_deref() {
        Some(&[column]) => return Ok(column),
        Some(columns) => {
            let options =
                columns.iter().take(2).map(|&column| column_option(sheet, variable, column));
            Error::EqualHeadings {
                name: brief(name),
                options: options.collect::<Vec<_>>().join(", or "),
            }
        }
        None => Error::NoSuchColumn {
            name: brief(name),
            headings: listed(headings.iter().map(|h| &h.text)),
        },
    })
}

/// The option that names a column: by its heading where that is plain and unique, else by number.
pub(super) fn column_option(sheet: &Spreadsheet<'_>, variable: Variable, column: usize) -> String {
    let headings = sheet.headings();
    let is_unique = |name: &&str| {
        !name.is_empty()
            && brief(name) == *name
            && headings.iter().filter(|h| h.is_called(name)).count() == 1
    };
    let name = [headings[column].title(), &headings[column].text].into_iter().find(is_unique);
    let name = name.map_or_else(|| (column + 1).to_string(), str::to_owned);
    format!("--column {}", shell_word(&format!("{variable}={name}")))
}

pub(super) fn is_numeric(sheet: &Spreadsheet<'_>, column: usize) -> bool {
    sheet.sample(column).any(|cell| is_value(cell.text))
}

/// Each once, in the order of [`Variable`].
pub(super) fn variables(candidates: &[Candidate]) -> Vec<Variable> {
    let is_among = |variable: &Variable| candidates.iter().any(|c| c.variable == *variable);
    Variable::INPUTS.iter().copied().filter(is_among).collect()
}
