//! `check`: a model of steam against the skeleton tables of 1930, as in Sugawara's first report.

use std::io::Write;

use fluid_core::Variable::{Pressure, Temperature};
use fluid_core::{At, Fluid, Info, Query, SaturationKind, Side};
use fluid_host::skeleton::{self, Entry};

use crate::error::{Error, Result, Status};
use crate::number::trimmed;
use crate::refusal::in_brief;
use crate::render::{Cell, Column, Table};
use crate::settings::Format;
use crate::shell::{Args, Command, Context, Expect};
use crate::units::{System, Unit, Units};

pub(crate) static CHECK: Command = Command {
    name: "check",
    usage: "FLUID[:MODEL]",
    summary: "Hold a model of steam against the international skeleton tables of 1930",
    details: "The excess is how far a value, rounded to the table's digits, lies outside the tolerance.\n\
              Any excess fails the check. Modern models fail it too: the tables are from 1930.\n\
              Of the 57 superheated volumes, 15 are lost in our copy and not checked.\n\n\
              Example: check steam:mollier",
    operands: &[Expect::Fluid, Expect::Nothing],
    options: &[],
    run,
};

fn run(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let model = args.fluid_or_used(cx, |_| false)?;
    args.finish()?;
    let (info, format) = (model.info(), cx.settings.format);
    if info.fluid() != "steam" {
        return Err(Error::usage(format!("the skeleton tables are of steam, and {info} is not")));
    }
    let own = Units::for_model(System::Paper, info);
    let shown = args.paper_units(&cx.settings, info);
    let mut columns = vec![
        Column::plain("property"),
        Column::new("p", shown.of(Pressure)),
        Column::new("T", shown.of(Temperature)),
    ];
    // Each row has a unit of its own.
    columns.extend(["value", "skeleton", "tolerance", "excess", "unit"].map(Column::plain));
    columns.extend([Column::new("relative", Unit::percent()), Column::plain("note")]);
    if format == Format::Text {
        writeln!(cx.out, "{info} against the skeleton tables of 1930")?;
    } else {
        columns.extend(["fluid", "model"].map(Column::plain));
    }

    let mut table = Table::new(columns, &cx.settings);
    let mut summary = Summary::default();
    for entry in skeleton::entries().filter(|entry| has_equation(info, entry)) {
        let (p, t) = (own.of(Pressure).to_si(entry.p), own.of(Temperature).to_si(entry.t));
        let value = evaluate(&*model, &entry, p, t);
        let unit = own.of(entry.variable);
        let excess = value.as_ref().ok().map(|&value| entry.excess(unit.number(value)));
        summary.add(&entry, excess);

        let target = shown.of(entry.variable);
        let digits = if format == Format::Text { cx.settings.digits } else { 15 };
        let printed = |number: f64| {
            let number = number * unit.size() / target.size();
            Cell::Exact(trimmed(number, digits).parse().unwrap_or(number))
        };
        // In text, only the points outside stand out.
        let excess = excess.filter(|&excess| excess != 0.0 || format != Format::Text);
        let mut cells = vec![
            Cell::text(entry.name),
            Cell::Exact(p),
            Cell::Exact(t),
            value.as_ref().map_or(Cell::Missing, |&value| Cell::Number(target.number(value))),
            printed(entry.value),
            printed(entry.tolerance),
            excess.map_or(Cell::Missing, printed),
            Cell::Text(target.to_string()),
            entry.share(excess).map_or(Cell::Missing, Cell::Rough),
            Cell::Text(value.err().map(|refusal| in_brief(&refusal, &shown)).unwrap_or_default()),
        ];
        cells.extend(
            [info.fluid(), info.model()]
                .map(Cell::text)
                .into_iter()
                .filter(|_| format != Format::Text),
        );
        table.row(cx.out, cells)?;
    }
    table.finish(cx.out)?;
    match format {
        Format::Text => writeln!(cx.out, "\n{}", summary.verdict(info))?,
        _ => cx.out.note(&summary.verdict(info)),
    }
    if summary.passes() { Ok(()) } else { Err(Error::silent(Status::Refused)) }
}

/// Whether the model has this kind of value anywhere.
fn has_equation(info: &Info, entry: &Entry) -> bool {
    let has_phases = info.saturation() == Some(SaturationKind::Phases);
    match (entry.variable, entry.side) {
        (Pressure, _) => info.saturation().is_some(),
        (_, Some(Side::Liquid)) => has_phases,
        (_, Some(Side::Vapor)) if has_phases => true,
        _ => info.takes(Pressure, Temperature),
    }
}

/// A model without a saturation line of its own is asked for its vapor at the table's p and T.
fn evaluate(model: &dyn Fluid, entry: &Entry, p: f64, t: f64) -> fluid_core::Result<f64> {
    let line = || model.saturation(At::new(Temperature, t)?);
    match (entry.side, model.info().saturation()) {
        _ if entry.variable == Pressure => Ok(line()?.pressure().value),
        (Some(side), Some(SaturationKind::Phases)) => line()?.phase(side)?.get(entry.variable),
        _ => model.solve(&Query::new((Pressure, p), (Temperature, t))?)?.get(entry.variable),
    }
}

#[derive(Default)]
struct Summary {
    within: usize,
    outside: usize,
    refused: usize,
    /// The greatest relative excess, and where it is.
    worst: (f64, String),
}

impl Summary {
    fn add(&mut self, entry: &Entry, excess: Option<f64>) {
        *match excess {
            None => &mut self.refused,
            Some(0.0) => &mut self.within,
            Some(_) => &mut self.outside,
        } += 1;
        let share = entry.share(excess).unwrap_or_default();
        if share.abs() > self.worst.0.abs() {
            self.worst = (share, format!("{} at {} at and {} °C", entry.name, entry.p, entry.t));
        }
    }

    fn passes(&self) -> bool {
        self.outside == 0 && self.within > 0
    }

    fn verdict(&self, info: &Info) -> String {
        let Self { within, outside, refused, worst: (share, place) } = self;
        let word = if self.passes() { "passes" } else { "fails" };
        let mut verdict = format!("{info} {word}: {within} within tolerance, {outside} outside");
        if *refused > 0 {
            verdict += &format!(", {refused} beyond its range");
        }
        if *share != 0.0 {
            verdict +=
                &format!("\nThe greatest excess is {} %, in {place}.", trimmed(100.0 * share, 3));
        }
        verdict
    }
}
