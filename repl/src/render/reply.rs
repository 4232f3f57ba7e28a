//! Any answer, and the small ones that have no file of their own.

use std::io::Write;

use fluid_core::Variable::{self, Enthalpy, Entropy, Pressure, Temperature, Volume};

use super::comparison::comparison;
use super::json::{self, Object};
use super::output::Output;
use super::readout::readout;
use super::rows::{states, table};
use super::table::{Cell, Column, Table};
use crate::answer::{Answer, Found, Number, Reply};
use crate::error::Result;
use crate::number::trimmed;
use crate::settings::{Format, Settings};
use crate::syntax::Warning;
use crate::units::{System, Units};

/// Writes an answer, and then the warnings of its line.
pub(crate) fn reply(
    Reply { answer, warnings }: Reply,
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let written = match answer {
        Answer::Nothing => Ok(()),
        Answer::Number(value) => numbers(&[value], &Object::new(), &warnings, settings, out),
        Answer::Numbers(values) => numbers(&values, &Object::new(), &warnings, settings, out),
        Answer::Found(result) => found(&result, &warnings, settings, out),
        Answer::Point(point) => readout(&point, &warnings, settings, out),
        Answer::Table(series) => table(series, settings, out),
        Answer::Comparison(series) => comparison(series, settings, out),
        Answer::States(named, view) => states(&named, &view, settings, out),
        Answer::Fluid(_) if settings.format != Format::Text => Ok(()),
        Answer::Fluid(Some(info)) => Ok(writeln!(out, "using {info}")?),
        Answer::Fluid(None) => {
            Ok(writeln!(out, "no fluid is in use: name one, as in `use steam`")?)
        }
        Answer::Systems => systems(settings, out),
    };
    warnings.iter().for_each(|warning| out.warn(&warning.message));
    written
}

/// A line for each number, or in CSV one row of them all. In JSON, each has these `fields` too.
fn numbers(
    numbers: &[Number],
    fields: &Object,
    warnings: &[Warning],
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let column = |number: &Number| {
        Column::of_number(number.name.as_deref().unwrap_or("value"), number, settings)
    };
    if settings.format == Format::Csv {
        let mut table = Table::new(numbers.iter().map(column).collect(), settings);
        table.row(out, numbers.iter().map(|number| Cell::Number(number.si)).collect())?;
        return table.finish(out);
    }
    for number in numbers {
        let name = number.name.as_deref();
        if settings.format == Format::Json {
            let mut object = json::number(number);
            object.extend(fields.clone());
            json::write(&json::named(name, json::warned(object, warnings)), out)?;
        } else {
            let (name, unit) =
                (name.map_or(String::new(), |name| format!("{name} = ")), column(number).unit);
            let digits = trimmed(unit.number(number.si), settings.digits);
            writeln!(out, "{}", format!("{name}{digits} {unit}").trim_end())?;
        }
    }
    Ok(())
}

fn found(found: &Found, warnings: &[Warning], settings: &Settings, out: &mut Output) -> Result<()> {
    let lists =
        [("limits", "limited by", &found.limits), ("followed", "followed", &found.followed)];
    let fields = lists.iter().map(|&(field, _, list)| (field.to_owned(), list.as_slice().into()));
    numbers(&found.numbers, &fields.collect(), warnings, settings, out)?;
    for (_, label, list) in lists.iter().filter(|(.., list)| !list.is_empty()) {
        let text = format!("{label}: {}", list.join(", "));
        match settings.format {
            Format::Text => writeln!(out, "  {}", out.wrap(&text, 2))?,
            Format::Csv => out.note(&text),
            Format::Json => {}
        }
    }
    Ok(())
}

/// The systems of units, with the chosen one marked.
pub(crate) fn systems(settings: &Settings, out: &mut Output) -> Result<()> {
    let variables = [Pressure, Temperature, Enthalpy, Entropy, Volume];
    let headings = ["system"].into_iter().chain(variables.map(Variable::symbol)).chain(["note"]);
    let mut table = Table::new(headings.map(Column::plain).collect(), settings);
    for (name, system) in System::NAMES {
        let units = variables.map(|variable| Units::new(system).of(variable).to_string());
        let notes = [(settings.system, "in use"), (System::Paper, "with the paper's own kcal")];
        let notes: Vec<_> = notes.iter().filter(|note| note.0 == system).map(|n| n.1).collect();
        let cells = [name.to_owned()].into_iter().chain(units).chain([notes.join(", ")]);
        table.row(out, cells.map(Cell::Text).collect())?;
    }
    table.finish(out)
}
