//! What to ask the user when the rules leave too few columns, or too many.

use fluid_core::Variable::{self, Pressure, Temperature};

use super::rules::{Candidate, Facts, variables};
use crate::answer::Subject;
use crate::tabular::columns::meaning::{self, Certainty};
use crate::tabular::columns::{column_option, is_numeric, medium, why_no_inputs};
use crate::tabular::error::{Error, listed};
use crate::tabular::sheet::{Heading, Spreadsheet};
use crate::units::Unit;

/// No more choices than these are spelled out.
const MOST_CHOICES: usize = 4;

/// The error for candidates that do not settle the inputs.
pub(super) fn unsettled(facts: &Facts<'_>, left: &[Candidate]) -> Error {
    let (sheet, count) = (facts.sheet, facts.job.column_count());
    let all = variables(left);
    if all.len() < count {
        return why_no_inputs(sheet).unwrap_or_else(|| missing(facts, left, &all));
    }
    let option =
        |candidate: &Candidate| column_option(sheet, candidate.variable.symbol(), candidate.column);
    let several = |what, role: String, rivals: &[Candidate], options| Error::SeveralInputs {
        what,
        role,
        headings: quoted(sheet, rivals),
        options,
    };
    let of =
        |variable| left.iter().copied().filter(move |candidate| candidate.variable == variable);
    let [a, b] = match all[..] {
        [a, b, ..] if count == 2 => [a, b],
        _ => {
            return several(
                "columns",
                "the input".into(),
                left,
                alternatives(left.iter().map(option)),
            );
        }
    };

    let stream = |candidate: &Candidate| meaning::stream(&sheet.headings()[candidate.column]);
    let partners: Vec<_> = of(b).map(|candidate| (stream(&candidate), candidate)).collect();
    let streams = of(a).take(MOST_CHOICES + 1).filter_map(|first| {
        let own = stream(&first);
        let mut partners = partners.iter().filter(|(other, _)| *other == own);
        let ((_, second), None) = (partners.next()?, partners.next()) else { return None };
        Some(format!("{} {}", option(&first), option(second)))
    });
    let streams: Vec<_> = streams.collect();
    if streams.len() > 1 && partners.len() > 1 {
        return Error::SeveralStreams { options: alternatives(streams.into_iter()) };
    }
    if all.len() > 2 {
        return several("pairs of columns", "the inputs".into(), left, format!("--pair {a},{b}"));
    }
    match all.iter().find(|&&variable| of(variable).count() > 1) {
        Some(&variable) => {
            let rivals: Vec<_> = of(variable).collect();
            several(
                "columns",
                variable.to_string(),
                &rivals,
                alternatives(rivals.iter().map(option)),
            )
        }
        None => Error::BadOption("--column names one column for both inputs".into()),
    }
}

fn missing(facts: &Facts<'_>, left: &[Candidate], found: &[Variable]) -> Error {
    let Facts { sheet, job, .. } = facts;
    let is_free = |variable: &Variable| !found.contains(variable) && job.could_read(*variable);
    let usual = job.options.pair.unwrap_or([Pressure, Temperature]);
    let lacked: Vec<_> =
        usual.into_iter().filter(is_free).take(job.column_count() - found.len()).collect();
    let Some(&first) = lacked.first() else {
        return unsupported(facts, &usual);
    };

    let name = |variable| fluid_core::Property::from(variable).row().map_or("", |row| row.name);
    let mut cause = match (job.subject, &lacked[..]) {
        (Subject::State, [_]) => format!("it has no {} column", name(first).replace('_', " ")),
        _ => "it has no pressure or temperature column".to_owned(),
    };
    if !left.is_empty() {
        cause += &format!(" beside {}", quoted(sheet, left));
    }
    let is_misfit =
        |heading: &&Heading| matches!(meaning::of(heading), Some((_, Certainty::Misfit)));
    let is_foreign = |heading: &&Heading| {
        meaning::of(heading).is_some_and(|(variable, _)| lacked.contains(&variable))
            && medium::is_foreign(heading, sheet.headings(), job.fluid.info().fluid())
    };
    if let Some(foreign) = sheet.headings().iter().find(is_foreign) {
        cause += &format!(
            " ({} names another medium)",
            listed([format!("{} {}", foreign.group, foreign.text).trim()])
        );
    } else if let Some(misfit) = sheet.headings().iter().find(is_misfit) {
        cause += &format!(" ({} has the unit of something else)", listed([&misfit.text]));
    } else if sheet.headings().iter().any(meaning::is_difference) {
        cause += " (a difference is no input)";
    }

    let mut advice = Vec::new();
    if let ([only], None) = (found, job.options.pair) {
        let example = if first == Pressure { "p=1bar" } else { "T=300C" };
        let on_line = matches!(only, Pressure | Temperature);
        let or_sat = if on_line { ", or `sat` or x=1 for saturation" } else { "" };
        advice.push(format!("put a fixed input such as {example} after the file's name{or_sat}"));
    }
    advice.extend(naming(sheet, left, &lacked));
    let advice = if advice.is_empty() {
        "no other column could be one".into()
    } else {
        advice.join(". Or ")
    };
    Error::MissingInput { cause, advice }
}

/// How to name the columns of the lacked variables, if the sheet has any that could be those.
fn naming(sheet: &Spreadsheet<'_>, left: &[Candidate], lacked: &[Variable]) -> Option<String> {
    let is_spare = |&column: &usize| {
        let heading = &sheet.headings()[column];
        let fits = |unit| lacked.iter().any(|&variable| meaning::fits(unit, variable));
        left.iter().all(|candidate| candidate.column != column)
            && heading.known_unit().is_none_or(fits)
            && !meaning::is_difference(heading)
            && is_numeric(sheet, column)
    };
    let spare: Vec<_> = (0..sheet.headings().len()).filter(is_spare).collect();
    // A column whose heading or cells have a fitting unit is the likeliest, and then one with none.
    let mut free = spare.clone();
    let mut options = Vec::new();
    for &variable in lacked {
        let of_cells = |column| Unit::from_label(&sheet.sample(column).next()?.numeral()?.unit);
        let unit = |column: usize| {
            sheet.headings()[column].known_unit().cloned().or_else(|| of_cells(column))
        };
        let fitting = free
            .iter()
            .position(|&column| unit(column).is_some_and(|unit| meaning::fits(&unit, variable)));
        let place = fitting.or_else(|| free.iter().position(|&column| unit(column).is_none()))?;
        options.push(column_option(sheet, variable.symbol(), free.remove(place)));
    }
    let headings = listed(spare.iter().map(|&column| &sheet.headings()[column].text));
    let (options, columns) =
        (options.join(" "), if lacked.len() == 1 { "column" } else { "columns" });
    Some(format!("name the {columns}, choosing from {headings}, as in {options}"))
}

/// The error for inputs from which the model has no answer.
pub(super) fn unsupported(facts: &Facts<'_>, inputs: &[Variable]) -> Error {
    let what = if facts.job.subject == Subject::State { "state" } else { "saturation point" };
    let inputs = inputs.iter().map(|variable| variable.symbol()).collect::<Vec<_>>().join(" and ");
    Error::UnsupportedInputs { model: facts.job.fluid.info().to_string(), what, inputs }
}

/// The error for a pressure and a temperature that lie on the saturation line.
pub(super) fn saturation_table(
    sheet: &Spreadsheet<'_>,
    line: &[Candidate],
    left: &[Candidate],
) -> Error {
    let other = left.iter().find(|candidate| !line.contains(candidate));
    let other_pair =
        other.map(|other| format!(", or take other inputs with --pair p,{}", other.variable));
    Error::SaturationTable {
        headings: quoted(sheet, line).replace("`, `", "` and `"),
        other_pair: other_pair.unwrap_or_default(),
    }
}

fn quoted(sheet: &Spreadsheet<'_>, candidates: &[Candidate]) -> String {
    listed(candidates.iter().map(|candidate| &sheet.headings()[candidate.column].text))
}

fn alternatives(options: impl Iterator<Item = String>) -> String {
    options.take(MOST_CHOICES).collect::<Vec<_>>().join(", or ")
}
