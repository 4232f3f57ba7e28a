//! `list` and `info`: what the registry knows.

use std::io::Write;

use fluid_core::property::TABLE;
use fluid_core::{Info, SaturationKind, Variable, registry};
use serde_json::json;

use crate::error::Result;
use crate::eval::siblings;
use crate::models::is_same_model;
use crate::refusal::{formatter, range_formatter};
use crate::render::{Cell, Column, Output, Style, Table};
use crate::settings::{Format, Settings};
use crate::shell::{Args, Command, Context, Expect};
use crate::syntax::UNCERTAINTY;
use crate::units::Units;

pub(crate) static LIST: Command = Command {
    name: "list",
    usage: "[FLUID]",
    summary: "List the fluids and their models",
    details: "",
    operands: &[Expect::Fluid, Expect::Nothing],
    options: &[],
    run: list,
};

pub(crate) static INFO: Command = Command {
    name: "info",
    usage: "FLUID[:MODEL]",
    summary: "Describe a model: its source, range and abilities",
    details: "",
    operands: &[Expect::Fluid, Expect::Nothing],
    options: &[],
    run: info,
};

fn list(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let mut fluids: Vec<_> = match args.count() == 0 {
        true => registry::models()?.iter().map(|info| info.fluid()).collect(),
        false => vec![args.fluid(&cx.settings)?.info().fluid()],
    };
    args.finish()?;
    fluids.dedup();
    let registered = registry::models()?;
    let aliases = registered.iter().flat_map(|info| info.aliases().iter().copied());
    let mut names: Vec<_> = fluids.iter().copied().chain(aliases).collect();
    names.extend(cx.settings.config.names());
    let mut meanings = indexmap::IndexMap::new();
    for name in names {
        meanings.insert(name, cx.settings.fluid(name)?.info());
    }

    let is_text = cx.settings.format == Format::Text;
    let headings = ["fluid", "model", "names", "summary"];
    let headings = headings[usize::from(is_text)..].iter().map(|&name| Column::plain(name));
    let mut table = Table::new(headings.collect(), &cx.settings);
    for fluid in fluids {
        for info in siblings(registry::get(fluid)?.info())? {
            let full = info.to_string();
            let names = meanings.iter().filter(|(_, meaning)| is_same_model(meaning, info));
            let names = names.map(|(name, _)| *name).collect::<Vec<_>>().join(" ");
            let cells = match is_text {
                true => vec![&*full, &names, info.summary()],
                false => vec![fluid, info.model(), &names, info.summary()],
            };
            table.row(cx.out, cells.into_iter().map(Cell::text).collect())?;
        }
    }
    table.finish(cx.out)
}

fn info(args: &mut Args, cx: &mut Context<'_>) -> Result<()> {
    let info = args.fluid_or_used(cx, |_| false)?.info();
    args.finish()?;
    describe(info, &cx.settings, cx.out)
}

/// Writes a model's source, range and abilities.
pub(super) fn describe(info: &Info, settings: &Settings, out: &mut Output) -> Result<()> {
    let facts = facts(info, &settings.units(info));
    match settings.format {
        Format::Json => writeln!(out, "{}", as_json(info))?,
        Format::Csv => {
            let mut table = Table::new(["fact", "value"].map(Column::plain).into(), settings);
            for (label, text) in [("model", info.to_string())].into_iter().chain(facts) {
                table.row(out, vec![Cell::text(label), Cell::Text(text)])?;
            }
            table.finish(out)?;
        }
        Format::Text => {
            let name = out.paint(Style::Strong, &info.to_string());
            writeln!(out, "{name}  {}", out.wrap(info.summary(), info.to_string().len() + 2))?;
            for (label, text) in facts {
                writeln!(out, "  {label:<12}{}", out.wrap(&text, 14))?;
            }
        }
    }
    Ok(())
}

fn offered(info: &Info) -> Vec<String> {
    TABLE.iter().filter(|row| info.offers(row.property)).map(|row| row.symbol.to_owned()).collect()
}

/// What there is to say of a model, under labels.
fn facts(info: &Info, units: &Units) -> Vec<(&'static str, String)> {
    use Variable::{Density, Pressure, Temperature};
    let show = formatter(units, 9);
    let span = |variable, [min, max]: [f64; 2]| {
        let show = range_formatter(units, 9, (variable, [min, max]));
        match min > f64::MIN_POSITIVE {
            true => format!("{} to {}", show(variable, min), show(variable, max)),
            false => format!("up to {}", show(variable, max)),
        }
    };
    let [temperatures, pressures] = limits(info);
    let saturation = info.saturation_range().map(|range| {
        let is_curve = info.saturation() == Some(SaturationKind::Curve);
        let range = span(Temperature, [range.start().value, range.end().value]);
        format!("{range}, {}", if is_curve { "the vapor pressure only" } else { "both phases" })
    });
    let critical = info.critical_point().map(|point| {
        let values = [(Temperature, point.temperature.value), (Pressure, point.pressure.value)];
        let values = values.into_iter().chain(point.density.map(|rho| (Density, rho.value)));
        values.map(|(variable, value)| show(variable, value)).collect::<Vec<_>>().join(", ")
    });
    let pairs: Vec<_> = info.pairs().iter().map(|(a, b)| format!("({a},{b})")).collect();
    let facts = [
        ("source", info.source().to_owned()),
        ("T", span(Temperature, temperatures)),
        ("p", span(Pressure, pressures)),
        ("saturation", saturation.unwrap_or_default()),
        ("critical", critical.unwrap_or_default()),
        (
            "molar mass",
            format!("{} g/mol", crate::number::trimmed(info.molar_mass().value * 1e3, 9)),
        ),
        ("datum", info.datum().to_owned()),
        ("own kcal", info.kilocalorie().map_or(String::new(), |e| format!("{:.1} J", e.value))),
        ("inputs", pairs.join(" ")),
        ("properties", offered(info).join(" ")),
    ];
    let notes = info.notes().iter().map(|&note| ("note", note.to_owned()));
    let all = facts.into_iter().chain(uncertainties(info)).chain(notes);
    all.filter(|(_, text)| !text.is_empty()).collect()
}

/// Each source of uncertainties, after the properties that it serves.
fn uncertainties(info: &Info) -> impl Iterator<Item = (&'static str, String)> {
    let mut sources = indexmap::IndexMap::<_, Vec<_>>::new();
    for (name, source) in fluid_host::uncertainty_sources(info) {
        sources.entry(source).or_default().push(name.replace(UNCERTAINTY, ""));
    }
    sources.into_iter().map(|(source, of)| ("uncertainty", format!("{}: {source}", of.join(", "))))
}

/// The least and greatest temperature, and pressure.
fn limits(info: &Info) -> [[f64; 2]; 2] {
    let (t, p) = (info.temperature_range(), info.pressure_range());
    [[t.start().value, t.end().value], [p.start().value, p.end().value]]
}

fn as_json(info: &Info) -> serde_json::Value {
    let [temperatures, pressures] = limits(info);
    let pairs: Vec<_> = info.pairs().iter().map(|(a, b)| [a.symbol(), b.symbol()]).collect();
    let uncertainties = info.uncertainties().iter().map(|stated| {
        let about = json!({ "source": stated.source(), "own_estimate": stated.is_own_estimate() });
        (stated.property().to_string(), about)
    });
    json!({
        "fluid": info.fluid(),
        "model": info.model(),
        "summary": info.summary(),
        "source": info.source(),
        "range": { "T": temperatures, "p": pressures },
        "saturation": info.saturation_range().map(|range| json!({
            "T": [range.start().value, range.end().value],
            "phases": info.saturation() == Some(SaturationKind::Phases),
        })),
        "critical": info.critical_point().map(|point| json!({
            "T": point.temperature.value,
            "p": point.pressure.value,
            "rho": point.density.map(|rho| rho.value),
        })),
        "molar_mass": info.molar_mass().value,
        "datum": info.datum(),
        "kcal": info.kilocalorie().map(|energy| energy.value),
        "inputs": pairs,
        "properties": offered(info),
        "uncertainties": serde_json::Map::from_iter(uncertainties),
        "notes": info.notes(),
    })
}
