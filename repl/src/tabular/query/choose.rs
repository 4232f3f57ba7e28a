//! Chooses the columns that are a query's inputs. The [`rules`] choose among those whose headings
//! have a meaning, and where they cannot, we [`ask`].

use fluid_core::Variable::{self, EquilibriumQuality, Pressure, Quality, Temperature};

use super::ask;
use super::rules::{self, Candidate, Facts};
use crate::tabular::columns::meaning::{self, Certainty};
use crate::tabular::columns::{Columns, Source, Use, column_option, is_numeric, line, medium};
use crate::tabular::error::{Error, Result, brief};
use crate::tabular::sheet::Heading;
use crate::units::is_gauge;

/// The columns, and the variable of each: two, or one beside a fixed input or `sat`.
pub(super) fn columns(facts: &Facts<'_>, phase: Option<usize>) -> Result<(Columns, Vec<Variable>)> {
    let Facts { sheet, job, .. } = facts;
    let chosen = settle(facts, rules::apply(facts)?, phase)?;
    let variables = rules::variables(&chosen);
    let is_supported = match variables[..] {
        [a, b] => job.fluid.info().takes(a, b),
        _ => variables.iter().all(|&variable| job.could_read(variable)),
    };
    if !is_supported {
        let fixed = job.fixed.iter().map(|fixed| fixed.variable);
        return Err(ask::unsupported(facts, &fixed.chain(variables).collect::<Vec<_>>()));
    }

    let mut columns = read(facts, &chosen)?;
    // The unit of a column that is not read does no harm, and may show that it is a saturation table.
    let has_column = |name: &str| {
        let is_meant = |heading| meaning::of(heading).is_some_and(|(own, _)| own.symbol() == name);
        columns.place(name).is_some() || sheet.headings().iter().any(is_meant)
    };
    if let Some((name, _)) = job.options.units.iter().find(|(name, _)| !has_column(name)) {
        return Err(Error::UnreadUnit { name: name.clone() });
    }
    let doubts = chosen.iter().filter_map(|candidate| doubt(facts, candidate));
    columns.warnings.splice(..0, doubts.chain(overridden(facts)));
    Ok((columns, chosen.iter().map(|candidate| candidate.variable).collect()))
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
        let places = if line.first().is_some_and(|first| first.variable == Pressure) {
            [0, 1]
        } else {
            [1, 0]
        };
        line.len() == 2
            && line[0].variable != line[1].variable
            && read(facts, &line).is_ok_and(|mut both| {
                line::is_table(&*job.fluid, sheet, &mut both, places, phase_column)
            })
    };
    let is_forced = job.options.pair.is_some() || job.phase.is_some();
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

fn read(facts: &Facts<'_>, chosen: &[Candidate]) -> Result<Columns> {
    let source = |&Candidate { column, variable, .. }: &Candidate| Source {
        column,
        name: variable.symbol().into(),
        usage: Use::Input(variable),
    };
    let sources: Vec<_> = chosen.iter().map(source).collect();
    let job = facts.job;
    let asked = job.wanted.iter().filter_map(|wanted| wanted.unit.as_ref());
    let has_gauge = asked.chain(job.fixed.iter().map(|fixed| &fixed.unit)).any(is_gauge);
    Columns::new(facts.sheet, &sources, job.options, job.units.basis, has_gauge)
}

/// Why the user should check that a column is what it is taken for.
fn doubt(
    facts: &Facts<'_>,
    &Candidate { column, variable, certainty, is_named }: &Candidate,
) -> Option<String> {
    let Facts { sheet, job, is_ours } = facts;
    let own = &sheet.headings()[column];
    let heading = brief(&own.text);
    if meaning::is_difference(own) && !meaning::is_from_saturation(variable) {
        return Some(format!(
            "`{heading}` sounds like a difference, but is taken for {variable} itself"
        ));
    }
    let fluid = job.fluid.info().fluid();
    let is_rival = |other: &Heading| {
        medium::is_own(other, fluid) && meaning::of(other).is_some_and(|own| own.0 == variable)
    };
    if !is_named
        && !medium::is_own(own, fluid)
        && let Some(rival) = sheet.headings().iter().position(is_rival)
    {
        let (other, option) =
            (brief(&sheet.headings()[rival].text), column_option(sheet, variable.symbol(), rival));
        return Some(format!(
            "`{heading}` is taken for {variable}: to take `{other}`, give {option}"
        ));
    }
    // Beside a quality that nobody asked for, other numbers may be the real input.
    let numeric = (0..sheet.headings().len()).filter(|&column| is_numeric(sheet, column));
    let is_unvouched = matches!(variable, Quality | EquilibriumQuality)
        && !(job.options.names(variable) || *is_ours)
        && numeric.count() > job.column_count();
    (certainty < Certainty::Name || is_unvouched).then(|| {
        let option = column_option(sheet, variable.symbol(), column);
        format!(
            "`{heading}` is taken for {variable}: name another column, or confirm it with {option}"
        )
    })
}

/// The warning for a column that a fixed input replaces.
fn overridden(facts: &Facts<'_>) -> Option<String> {
    let fixed = facts.job.fixed.as_ref()?.variable;
    let mut headings = facts.sheet.headings().iter();
    let own = headings.find(|heading| meaning::of(heading) == Some((fixed, Certainty::Name)))?;
    Some(format!("{fixed} is fixed, so `{}` is not read", brief(&own.text)))
}
