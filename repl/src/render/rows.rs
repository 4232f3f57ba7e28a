//! Tables with a state or a saturation point in each row.

use std::io::Write;

use fluid_core::{Info, State, Variable};

use super::footnotes::Footnotes;
use super::json;
use super::output::{Output, Style};
use super::table::{Cell, Column, Table};
use crate::answer::{Item, Point, Series, Solution, Spread, Subject, View, Wanted};
use crate::error::{Error, Result, Status};
use crate::refusal::{described, explain, in_brief};
use crate::settings::{Format, Settings};
use crate::units::Units;

/// The units of an answer in a format. CSV keeps to the chosen system, whatever was typed.
pub(super) fn units_of(view: &View, format: Format) -> Units {
    if format == Format::Csv { view.units.clone() } else { view.text_units() }
}

/// The first columns of a table. `T in F` among what is wanted sets the unit of an input's.
pub(super) fn input_columns<R>(series: &Series<R>, units: &Units, format: Format) -> Vec<Column> {
    let column = |&variable: &Variable| {
        let wanted = series.view.wanted.iter().find(|w| w.item == Item::Own(variable.into()));
        let own = || Column::new(variable.symbol(), units.of(variable));
        wanted.map_or_else(own, |wanted| Column::of(wanted, units))
    };
    with_error_bars(series.inputs.iter().map(column), series.has_error_bars, format)
}

/// Columns, each followed by that of its error bars if there are any.
pub(super) fn with_error_bars(
    columns: impl Iterator<Item = Column>,
    has_error_bars: bool,
    format: Format,
) -> Vec<Column> {
    let both = |column: Column| {
        let error_bars = has_error_bars.then(|| column.plus_minus(format));
        [column].into_iter().chain(error_bars)
    };
    columns.flat_map(both).collect()
}

/// The cells under [`input_columns`].
pub(super) fn input_cells(inputs: &[Variable], row: &Solution, has_error_bars: bool) -> Vec<Cell> {
    let mut cells = Vec::new();
    for (&variable, &value) in inputs.iter().zip(&row.values) {
        let size = || row.spread.plus_minus(row.point.as_ref().ok()?, Item::Own(variable.into()));
        cells.push(Cell::Exact(value));
        cells.extend(has_error_bars.then(|| Cell::plus_minus(size())));
    }
    cells
}

/// An item's cell, and that of its error bar if the table has any.
pub(super) fn item_cells(
    item: Item,
    point: Option<(&Point, &Spread)>,
    has_error_bars: bool,
) -> impl Iterator<Item = Cell> {
    let value = point.and_then(|(point, _)| point.get(item).ok());
    let size = || {
        point
            .filter(|_| value.is_some())
            .map(|(point, spread)| spread.plus_minus(point, item).unwrap_or(0.0))
    };
    let error_bar = has_error_bars.then(|| Cell::plus_minus(size()));
    [value.map_or(Cell::Missing, Cell::Number)].into_iter().chain(error_bar)
}

/// The warnings of a point of which these items are shown.
pub(super) fn row_warnings(
    (point, spread): (&Point, &Spread),
    shown: &[Wanted],
    units: &Units,
) -> Vec<String> {
    let own = point.warnings_with(shown.iter().map(|wanted| wanted.item));
    described(&own, units).into_iter().chain(spread.point_warning(point, shown)).collect()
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
    shape: Shape,
}

/// Which columns a table has besides its values.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// A state has a phase.
    pub(super) subject: Subject,
    pub(super) has_model: bool,
    pub(super) has_error_bars: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        mut columns: Vec<Column>,
        shown: &'a [Wanted],
        shape: Shape,
        units: &'a Units,
        settings: &Settings,
    ) -> Self {
        let values = shown.iter().map(|wanted| Column::of(wanted, units));
        columns.extend(with_error_bars(values, shape.has_error_bars, settings.format));
        columns.extend((shape.subject == Subject::State).then(|| Column::plain("phase")));
        columns.extend(shape.has_model.then(|| Column::plain("model")));
        columns.extend(Footnotes::columns(settings.format));
        let (table, footnotes) = (Table::new(columns, settings), Footnotes::new(settings.format));
        Self { table, footnotes, shown, units, shape }
    }

    pub(super) fn push(
        &mut self,
        mut cells: Vec<Cell>,
        info: &Info,
        point: Option<(&Point, &Spread)>,
        refusal: Option<String>,
        out: &mut Output,
    ) -> Result<()> {
        let Shape { subject, has_model, has_error_bars } = self.shape;
        cells.extend(self.shown.iter().flat_map(|own| item_cells(own.item, point, has_error_bars)));
        let phase = || Cell::Text(point.map(|(point, _)| point.phase()).unwrap_or_default());
        cells.extend((subject == Subject::State).then(phase));
        cells.extend(has_model.then(|| Cell::Text(info.to_string())));
        let warnings = point.map_or(Vec::new(), |own| row_warnings(own, self.shown, self.units));
        cells.extend(self.footnotes.cells(warnings, refusal));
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
    let Series { subject, has_error_bars, .. } = series;
    let shape = Shape { subject, has_model: format == Format::Csv, has_error_bars };
    let mut rows = Rows::new(input_columns(&series, units, format), &shown, shape, units, settings);
    let (count, mut refused) = (series.rows.len(), 0);
    for row in series.rows {
        let Solution { values, point, spread, .. } = &row;
        let refusal = match point {
            Ok(point) => first_lack(point, wanted),
            Err(refusal) => Some(refusal.clone()),
        };
        refused += usize::from(refusal.is_some());
        if format == Format::Json {
            let object = point.as_ref().map(|point| json::uncertain_point(point, wanted, spread));
            let mut object = object.unwrap_or_else(|_| json::model(info));
            for (variable, &value) in series.inputs.iter().zip(values) {
                object.entry(variable.symbol()).or_insert(value.into());
            }
            object.extend(refusal.map(|e| json::error(&explain(&e, units))).unwrap_or_default());
            json::write(&object, out)?;
        } else {
            let inputs = input_cells(&series.inputs, &row, has_error_bars);
            let refusal = refusal.map(|refusal| in_brief(&refusal, units));
            rows.push(inputs, info, point.as_ref().ok().map(|own| (own, spread)), refusal, out)?;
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
    states: &[(String, State, Spread)],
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
    let has_error_bars = states.iter().any(|(.., spread)| spread.steps().is_some());
    let shape = Shape { subject: Subject::State, has_model: true, has_error_bars };
    let mut rows = Rows::new(vec![Column::plain("name")], shown, shape, units, settings);
    for (name, state, spread) in states {
        let point = &Point::from(*state);
        if settings.format == Format::Json {
            let object = json::uncertain_point(point, wanted, spread);
            json::write(&json::named(Some(name), object), out)?;
        } else {
            rows.push(vec![Cell::text(name)], point.info(), Some((point, spread)), None, out)?;
        }
    }
    rows.finish(out)
}
