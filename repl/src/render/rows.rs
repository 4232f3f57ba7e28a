//! Tables with a state or a saturation point in each row.

use std::io::Write;

use fluid_core::{Info, State};

use super::footnotes::Footnotes;
use super::json;
use super::output::{Output, Style};
use super::table::{Cell, Column, Table};
use crate::answer::{Item, Point, Series, Solution, Subject, View, Wanted};
use crate::error::{Error, Result, Status};
use crate::refusal::{described, explain, in_brief};
use crate::settings::{Format, Settings};
use crate::units::Units;

/// The units of an answer in a format. CSV keeps to the chosen system, whatever was typed.
pub(super) fn units_of(view: &View, format: Format) -> Units {
    if format == Format::Csv { view.units.clone() } else { view.text_units() }
}

/// The first columns of a table. `T in F` among what is wanted sets the unit of an input's.
pub(super) fn input_columns<R>(series: &Series<R>, units: &Units) -> Vec<Column> {
    let column = |&variable: &fluid_core::Variable| {
        let wanted = series.view.wanted.iter().find(|w| w.item == Item::Own(variable.into()));
        let own = || Column::new(variable.symbol(), units.of(variable));
        wanted.map_or_else(own, |wanted| Column::of(wanted, units))
    };
    series.inputs.iter().map(column).collect()
}

/// The other columns: what is wanted, or else the `usual` properties.
pub(super) fn other_columns<R>(series: &Series<R>, usual: &str) -> Vec<Wanted> {
    let mut columns = match series.view.wanted.is_empty() {
        true => Wanted::usual(usual, series.subject),
        false => series.view.wanted.clone(),
    };
    for &variable in &series.inputs {
        if let Some(index) = columns.iter().position(|w| w.item == Item::Own(variable.into())) {
            columns.remove(index);
        }
    }
    columns
}

/// Text or CSV: some leading cells, a point's values, its phase and model, and the remarks.
pub(super) struct Rows<'a> {
    table: Table,
    footnotes: Footnotes,
    shown: &'a [Wanted],
    units: &'a Units,
    has_phase: bool,
    has_model: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        mut columns: Vec<Column>,
        shown: &'a [Wanted],
        (subject, has_model): (Subject, bool),
        units: &'a Units,
        settings: &Settings,
    ) -> Self {
        let has_phase = subject == Subject::State;
        columns.extend(shown.iter().map(|wanted| Column::of(wanted, units)));
        columns.extend(has_phase.then(|| Column::plain("phase")));
        columns.extend(has_model.then(|| Column::plain("model")));
        columns.extend(Footnotes::columns(settings.format));
        let (table, footnotes) = (Table::new(columns, settings), Footnotes::new(settings.format));
        Self { table, footnotes, shown, units, has_phase, has_model }
    }

    pub(super) fn push(
        &mut self,
        mut cells: Vec<Cell>,
        info: &Info,
        point: Option<&Point>,
        refusal: Option<String>,
        out: &mut Output,
    ) -> Result<()> {
        let values = self.shown.iter().map(|wanted| point?.get(wanted.item).ok());
        cells.extend(values.map(|value| value.map_or(Cell::Missing, Cell::Number)));
        cells.extend(
            self.has_phase.then(|| Cell::Text(point.map(Point::phase).unwrap_or_default())),
        );
        cells.extend(self.has_model.then(|| Cell::Text(info.to_string())));
        let warnings =
            point.map_or(Vec::new(), |p| p.warnings_with(self.shown.iter().map(|w| w.item)));
        cells.extend(self.footnotes.cells(described(&warnings, self.units), refusal));
        self.table.row(out, cells)
    }

    pub(super) fn finish(self, out: &mut Output) -> Result<()> {
        self.table.finish(out)?;
        self.footnotes.finish(out);
        Ok(())
    }
}

/// Writes a table row by row. A refused row does not end it.
pub(super) fn table(series: Series<Solution>, settings: &Settings, out: &mut Output) -> Result<()> {
    let (info, format, wanted) = (series.info, settings.format, &series.view.wanted);
    let units = &units_of(&series.view, format);
    let mut shown = other_columns(
        &series,
        match (series.subject, format) {
            (subject, Format::Csv) => Wanted::csv_names(subject),
            (Subject::State, _) => "p T v h s x",
            (Subject::Saturation, _) if info.pairs().is_empty() => "p T dp/dT",
            (Subject::Saturation, _) => "p T v h L s",
        },
    );
    if format == Format::Text {
        let is_lacked = |item| matches!(item, Item::Own(p) | Item::Phase(_, p) if !info.offers(p));
        if wanted.is_empty() && !info.pairs().is_empty() {
            shown.retain(|wanted| !is_lacked(wanted.item));
        }
        writeln!(out, "{}", out.paint(Style::Strong, &info.to_string()))?;
    }
    let kind = (series.subject, format == Format::Csv);
    let mut rows = Rows::new(input_columns(&series, units), &shown, kind, units, settings);
    let (count, mut refused) = (series.rows.len(), 0);
    for Solution { values, point, .. } in series.rows {
        let refusal = match &point {
            Ok(point) => first_lack(point, wanted),
            Err(refusal) => Some(refusal.clone()),
        };
        refused += usize::from(refusal.is_some());
        if format == Format::Json {
            let mut object = point.as_ref().map_or(json::model(info), |p| json::point(p, wanted));
            for (variable, value) in series.inputs.iter().zip(values) {
                object.entry(variable.symbol()).or_insert(value.into());
            }
            object.extend(refusal.map(|e| json::error(&explain(&e, units))).unwrap_or_default());
            json::write(&object, out)?;
        } else {
            let inputs = values.into_iter().map(Cell::Exact).collect();
            let refusal = refusal.map(|refusal| in_brief(&refusal, units));
            rows.push(inputs, info, point.as_ref().ok(), refusal, out)?;
        }
    }
    rows.finish(out)?;
    match (refused, format) {
        (0, _) => Ok(()),
        (_, Format::Json) => Err(Error::silent(Status::Refused)),
        _ => Err(Error::refused(format!("no full answer in {refused} of {count} rows"))),
    }
}

/// Why a point lacks something that is wanted. Most tables with x have rows without one.
fn first_lack(point: &Point, wanted: &[Wanted]) -> Option<fluid_core::Error> {
    let items = wanted.iter().map(|wanted| wanted.item).filter(|&item| item != Item::QUALITY);
    items.map(|item| point.get(item)).find_map(Result::err)
}

/// A table of states, each after its name.
pub(super) fn states(
    states: &[(String, State)],
    View { wanted, units, .. }: &View,
    settings: &Settings,
    out: &mut Output,
) -> Result<()> {
    if states.is_empty() {
        out.note("no state has a name yet: give one as in `a = steam p=1bar T=20C`");
        return Ok(());
    }
    let usual = Wanted::usual("p T v h s x", Subject::State);
    let shown = if wanted.is_empty() { &usual } else { wanted };
    let mut rows =
        Rows::new(vec![Column::plain("name")], shown, (Subject::State, true), units, settings);
    for (name, state) in states {
        let point = &Point::from(*state);
        match settings.format {
            Format::Json => json::write(&json::named(Some(name), json::point(point, wanted)), out)?,
            _ => rows.push(vec![Cell::text(name)], point.info(), Some(point), None, out)?,
        }
    }
    rows.finish(out)
}
