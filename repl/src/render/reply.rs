//! Any answer, and the small ones that have no file of their own.

use std::io::Write;

use fluid_core::Variable::{self, Enthalpy, Entropy, Pressure, Temperature, Volume};

use super::comparison::comparison;
use super::json;
use super::output::Output;
use super::readout::readout;
use super::rows::{states, table};
use super::table::{Cell, Column, Table};
use crate::answer::{Answer, Number, Reply};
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
        Answer::Number(value) => number(&value, &warnings, settings, out),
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

fn number(
    number: &Number,
    warnings: &[Warning],
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let name = number.name.as_deref();
    let column = Column::of_number(name.unwrap_or("value"), number, settings);
    match settings.format {
        Format::Json => {
            json::write(&json::named(name, json::warned(json::number(number), warnings)), out)
        }
        Format::Csv => {
            let mut table = Table::new(vec![column], settings);
            table.row(out, vec![Cell::Number(number.si)])?;
            table.finish(out)
        }
        Format::Text => {
            let name = name.map_or(String::new(), |name| format!("{name} = "));
            let unit = column.unit;
            let digits = trimmed(unit.number(number.si), settings.digits);
            Ok(writeln!(out, "{}", format!("{name}{digits} {unit}").trim_end())?)
        }
    }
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
