//! Any answer, and the small ones that have no file of their own.

use std::io::Write;

use fluid_core::Variable::{self, Enthalpy, Entropy, Pressure, Temperature, Volume};
use serde_json::Value;

use super::comparison::comparison;
use super::json::{self, Object};
use super::output::Output;
use super::readout::readout;
use super::rows::{states, table};
use super::table::{Cell, Column, Table, plus_minus_text};
use crate::answer::{Answer, Budget, Found, Number, Reply};
use crate::error::Result;
use crate::number::trimmed;
use crate::settings::{Format, Settings};
use crate::syntax::Warning;
use crate::units::{System, Unit, Units};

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
        Answer::Budget(value, parts) => budget(value, &parts, &warnings, settings, out),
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
        let (mut columns, mut cells) = (Vec::new(), Vec::new());
        for number in numbers {
            columns.push(column(number));
            cells.push(Cell::Number(number.si));
            if number.plus_minus.is_some() {
                columns.push(column(number).plus_minus(Format::Csv));
                cells.push(Cell::plus_minus(number.plus_minus));
            }
        }
        let mut table = Table::new(columns, settings);
        table.row(out, cells)?;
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
            let error_bar = plus_minus_text(number.plus_minus, &unit, settings.digits);
            writeln!(out, "{}{error_bar}", format!("{name}{digits} {unit}").trim_end())?;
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

/// A number, and a row for each error bar that goes into its own.
fn budget(
    number: Number,
    Budget { plus_minus, effects, .. }: &Budget,
    warnings: &[Warning],
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let unit = Column::of_number("", &number, settings).unit;
    let effect = Column::new("effect", unit.difference());
    let share = Column::new("share", Unit::percent());
    let columns = vec![Column::plain("input"), Column::plain("error_bar"), effect, share];
    // A vacuum rises as its pressure falls.
    let sign = if unit.is_vacuum() && settings.format != Format::Json { -1.0 } else { 1.0 };
    let rows = effects.iter().map(|(bar, effect)| {
        let numbers = [sign * effect, (effect / plus_minus).powi(2)];
        let texts = [&bar.input, &bar.size.text].map(Cell::text);
        texts.into_iter().chain(numbers.map(|own| Cell::plus_minus(Some(own)))).collect::<Vec<_>>()
    });
    if settings.format == Format::Json {
        let object = |row: Vec<Cell>| -> Value {
            columns.iter().zip(row).map(|(column, cell)| (&column.name, cell.json())).collect()
        };
        let fields = Object::from_iter([("budget".into(), rows.map(object).collect())]);
        return numbers(&[number], &fields, warnings, settings, out);
    } else if settings.format == Format::Text {
        numbers(&[number], &Object::new(), warnings, settings, out)?;
    }
    let mut table = Table::new(columns, settings);
    rows.into_iter().try_for_each(|row| table.row(out, row))?;
    table.finish(out)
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
