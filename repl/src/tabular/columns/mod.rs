//! Chooses the columns of a sheet that are the inputs, and the one that states each row's phase.
//!
//! A heading has a [`meaning`]. The [`rules`] choose among the columns that have one, and where
//! they cannot, we [`ask`].

mod ask;
mod earlier;
mod input;
pub(super) mod line;
mod meaning;
mod phase;
mod rules;

use fluid_core::Variable::{EquilibriumQuality, Pressure, Quality, Temperature};

pub(super) use earlier::{Earlier, REMARKS};
pub(super) use input::{InputColumn, Rounded};
use meaning::Certainty;
pub(super) use phase::StatedPhase;
pub(super) use rules::could_be_input;
use rules::{Candidate, Facts};

use super::error::{Error, Result, brief};
use super::job::Job;
use super::sheet::{Notation, Spreadsheet};
use crate::answer::Subject;

pub(super) struct Columns {
    /// Two, or one beside a fixed input or `sat`.
    pub(super) inputs: Vec<InputColumn>,
    pub(super) phase: Option<usize>,
    pub(super) earlier: Option<Earlier>,
    pub(super) notation: Notation,
}

impl Columns {
    /// Adds to `warnings` what was assumed.
    pub(super) fn choose(
        sheet: &Spreadsheet<'_>,
        job: &Job,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let earlier = Earlier::find(sheet);
        let phase = earlier.and_then(|earlier| earlier.phase).or_else(|| phase::column(sheet));
        let facts = Facts { sheet, job, is_ours: earlier.is_some() };
        let chosen = settle(&facts, rules::apply(&facts)?, phase)?;

        let variables = rules::variables(&chosen);
        let is_supported = match variables[..] {
            [a, b] => job.fluid.info().takes(a, b),
            _ => variables.iter().all(|&variable| job.could_read(variable)),
        };
        if !is_supported {
            let fixed = job.fixed.iter().map(|&(fixed, _)| fixed);
            return Err(ask::unsupported(&facts, &fixed.chain(variables).collect::<Vec<_>>()));
        }
        if let Some((other, _)) =
            job.options.units.iter().find(|(input, _)| !variables.contains(input))
        {
            return Err(Error::BadOption(format!(
                "--input-unit names {other}, which is not read from a column"
            )));
        }

        let (inputs, notation) = inputs(&facts, &chosen)?;
        for (candidate, input) in chosen.iter().zip(&inputs) {
            warnings.extend(
                doubt(&facts, candidate, input).into_iter().chain(input.assumption.clone()),
            );
        }
        warnings.extend(overridden(&facts));
        Ok(Self {
            inputs,
            phase: phase.filter(|_| job.subject == Subject::State),
            earlier,
            notation,
        })
    }
}

/// The inputs among the candidates that the rules have left.
fn settle(
    facts: &Facts<'_>,
    left: Vec<Candidate>,
    phase_column: Option<usize>,
) -> Result<Vec<Candidate>> {
    let Facts { sheet, job, .. } = facts;
    let mut line = left.clone();
    line.retain(|candidate| matches!(candidate.variable, Pressure | Temperature));
    let is_table = |phase_column| {
        let both =
            (line.len() == 2 && line[0].variable != line[1].variable).then(|| inputs(facts, &line));
        let both = both.and_then(|both| both.ok()?.0.try_into().ok());
        both.is_some_and(|both| line::is_table(&*job.fluid, sheet, both, phase_column))
    };
    let is_forced = job.options.pair.is_some() || job.options.phase.is_some();
    match (job.column_count(), &left[..]) {
        // Either would do, and a table's first column is its exact one.
        (1, _) if is_table(None) => Ok(vec![line[0]]),
        (1, [_]) => Ok(left),
        (2, _) if !is_forced && is_table(phase_column) => {
            Err(ask::saturation_table(sheet, &line, &left))
        }
        (2, [a, b]) if a.variable != b.variable && a.column != b.column => Ok(left),
        _ => Err(ask::unsettled(facts, &left)),
    }
}

fn inputs(facts: &Facts<'_>, chosen: &[Candidate]) -> Result<(Vec<InputColumn>, Notation)> {
    let Facts { sheet, job, .. } = facts;
    let columns: Vec<_> = chosen.iter().map(|candidate| candidate.column).collect();
    let notation = sheet.notation(&columns, job.options.decimal)?;
    let inputs = chosen.iter().map(|&candidate| InputColumn::new(candidate, sheet, job, notation));
    Ok((inputs.collect::<Result<_>>()?, notation))
}

/// Why the user should check that a column is what it is taken for.
fn doubt(facts: &Facts<'_>, candidate: &Candidate, input: &InputColumn) -> Option<String> {
    let Facts { sheet, job, is_ours } = facts;
    let (heading, variable) = (brief(&input.heading), input.variable);
    let own = &sheet.headings()[input.column];
    if meaning::is_difference(own) && !meaning::is_from_saturation(variable) {
        return Some(format!(
            "`{heading}` sounds like a difference, but is taken for {variable} itself"
        ));
    }
    // Beside a quality that nobody asked for, other numbers may be the real input.
    let numeric = (0..sheet.headings().len()).filter(|&column| rules::is_numeric(sheet, column));
    let is_unvouched = matches!(variable, Quality | EquilibriumQuality)
        && !(job.options.names(variable) || *is_ours)
        && numeric.count() > job.column_count();
    (candidate.certainty < Certainty::Name || is_unvouched).then(|| {
        format!("`{heading}` is taken for {variable}; --column {variable}=HEADING names another")
    })
}

/// The warning for a column that a fixed input replaces.
fn overridden(facts: &Facts<'_>) -> Option<String> {
    let (fixed, _) = facts.job.fixed?;
    let mut headings = facts.sheet.headings().iter();
    let own = headings.find(|heading| meaning::of(heading) == Some((fixed, Certainty::Name)))?;
    Some(format!("{fixed} is fixed, so `{}` is not read", brief(&own.text)))
}
