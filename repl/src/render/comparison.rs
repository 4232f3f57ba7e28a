//! One query's answers from every model, each with its deviation from the first.

use fluid_core::property::Form;
use fluid_core::{Info, Property, Variable};

use super::footnotes::Footnotes;
use super::json;
use super::output::Output;
use super::rows::{input_columns, other_columns, units_of};
use super::table::{Cell, Column, Table};
use crate::answer::{Item, Point, Series, Solution, Subject, Wanted};
use crate::error::{Error, Result, Status};
use crate::refusal::{described, in_brief};
use crate::settings::{Format, Settings};
use crate::units::{Unit, Units};

/// Writes a comparison. It fails only if no model answers at some point.
pub(super) fn comparison(
    series: Series<Vec<Solution>>,
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    let shown = other_columns(
        &series,
        match series.subject {
            Subject::State => "p T v h s cp",
            Subject::Saturation => "p T dp/dT L",
        },
    );
    let units = units_of(&series.view, settings.format);
    let inputs = input_columns(&series, &units);
    let comparison = Comparison { wanted: &series.view.wanted, shown, units };
    let mut table = Table::new(comparison.columns(inputs, settings.format), settings);
    let mut footnotes = Footnotes::new(settings.format);
    let mut is_answered = true;
    for rows in series.rows {
        let reference = rows.iter().find_map(|row| row.point.as_ref().ok());
        is_answered &= reference.is_some();
        for Solution { info, values, point } in &rows {
            let outcome = match point {
                Ok(point) => Ok((point, reference.unwrap_or(point))),
                Err(refusal) => Err(in_brief(refusal, &comparison.units)),
            };
            match settings.format {
                Format::Json => json::write(&comparison.json(info, outcome), out)?,
                _ => table.row(out, comparison.cells(info, values, outcome, &mut footnotes))?,
            }
        }
    }
    table.finish(out)?;
    footnotes.finish(out);
    if is_answered { Ok(()) } else { Err(Error::silent(Status::Refused)) }
}

struct Comparison<'a> {
    wanted: &'a [Wanted],
    shown: Vec<Wanted>,
    units: Units,
}

/// A model's point and the one it is compared with, or why it has none.
type Outcome<'a> = Result<(&'a Point, &'a Point), String>;

impl Comparison<'_> {
    fn columns(&self, inputs: Vec<Column>, format: Format) -> Vec<Column> {
        let mut columns = vec![Column::plain("model")];
        columns.extend(inputs);
        for wanted in &self.shown {
            let column = Column::of(wanted, &self.units);
            let unit = match is_relative(wanted.item) {
                true => Unit::percent(),
                false => column.unit.difference(),
            };
            let name = match format {
                Format::Text => "Δ".to_owned(),
                _ => format!("{} deviation", column.name),
            };
            columns.extend([column, Column::new(name, unit)]);
        }
        columns.extend(Footnotes::columns(format));
        columns
    }

    fn cells(
        &self,
        info: &Info,
        inputs: &[f64],
        outcome: Outcome<'_>,
        notes: &mut Footnotes,
    ) -> Vec<Cell> {
        let mut cells = vec![Cell::text(info.model())];
        cells.extend(inputs.iter().copied().map(Cell::Exact));
        for wanted in &self.shown {
            let value = outcome.as_ref().ok().and_then(|(point, _)| point.get(wanted.item).ok());
            let deviation = outcome.as_ref().ok().and_then(|&pair| deviation(wanted.item, pair));
            cells.push(value.map_or(Cell::Missing, Cell::Number));
            cells.push(deviation.map_or(Cell::Missing, Cell::Rough));
        }
        let warnings = outcome.as_ref().map_or(Vec::new(), |(point, _)| {
            point.warnings_with(self.shown.iter().map(|w| w.item))
        });
        cells.extend(notes.cells(described(&warnings, &self.units), outcome.err()));
        cells
    }

    fn json(&self, info: &Info, outcome: Outcome<'_>) -> json::Object {
        let (mut object, key, value) = match outcome {
            Ok(pair) => {
                let deviations = self.shown.iter().map(|w| (&w.name, deviation(w.item, pair)));
                (json::point(pair.0, self.wanted), "deviation", deviations.collect())
            }
            Err(reason) => (json::model(info), "error", reason.into()),
        };
        object.insert(key.into(), value);
        object
    }
}

/// A ratio means nothing for what is counted from a datum, or can be zero.
fn is_relative(item: Item) -> bool {
    use Variable::{Density, Pressure, Volume};
    let (Item::Own(property) | Item::Phase(_, property)) = item else { return true };
    match property {
        Property::Variable(variable) => matches!(variable, Pressure | Volume | Density),
        _ if let Form::OfPhase(side, inner) = property.form() => {
            is_relative(Item::Phase(side, inner))
        }
        _ => !matches!(property, Property::GibbsEnergy | Property::Exergy | Property::VoidFraction),
    }
}

fn deviation(item: Item, (point, reference): (&Point, &Point)) -> Option<f64> {
    let (value, reference) = (point.get(item).ok()?, reference.get(item).ok()?);
    let scale = if is_relative(item) { reference } else { 1.0 };
    Some((value - reference) / scale + 0.0).filter(|deviation| deviation.is_finite())
}
