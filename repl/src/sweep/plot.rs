//! A sweep as a chart: what is wanted against a swept name.

use std::io::Write;

use fluid_units::number::trimmed;
use indexmap::IndexMap;

use super::{Failures, Sweep};
use crate::diagram::chart::{Chart, MOST_CURVES, MOST_PANELS, Panel};
use crate::error::{Error, Result};
use crate::limits;
use crate::render::Output;

/// A number across, and each result there.
type Point = (f64, Vec<Option<f64>>);

/// Writes the chart as SVG.
///
/// Across goes the row of the file or else the name that has the most values. Each combination of
/// the other names has a curve, and each thing that is wanted a panel.
pub(crate) fn plot(
    Sweep { headings, swept, inputs, wanted, outcomes }: Sweep<'_>,
    title: &str,
    out: &mut Output,
) -> Result<Failures> {
    let longest = (0..swept.len()).rev().max_by_key(|&i| swept[i].values.count());
    let across = longest.filter(|_| headings.is_empty());
    let combinations = super::count(swept)?;
    if wanted.len() > MOST_PANELS {
        return Err(Error::usage(format!(
            "a chart shows at most {MOST_PANELS} results: name them"
        )));
    } else if combinations / across.map_or(1, |i| swept[i].values.count()) > MOST_CURVES {
        return Err(Error::usage(format!("a chart has at most {MOST_CURVES} curves")));
    }

    let mut curves: IndexMap<String, Vec<Point>> = IndexMap::new();
    let (mut failures, mut warned) = (Failures::default(), None);
    for (index, outcome) in outcomes.enumerate() {
        let outcome = outcome?;
        if index == limits::CHART_POINTS {
            return Err(Error::usage(format!("a chart has at most {index} points")));
        }
        failures.add(&outcome);
        let first_warning = outcome.case.remarks.warnings.first();
        warned = warned.or_else(|| Some(format!("first in row {}: {}", index + 1, first_warning?)));
        let values = outcome.case.swept(swept.len());
        let number = |i: usize| inputs[i].unit.number(values[i].value);
        let others = (0..swept.len()).filter(|&i| Some(i) != across).map(|i| {
            let text = format!("{} = {} {}", inputs[i].name, trimmed(number(i), 9), inputs[i].unit);
            text.trim_end().to_owned()
        });
        let results = outcome.results.iter().zip(&wanted);
        let results = results.map(|(result, column)| {
            Some(column.unit.number(result.as_ref().filter(|_| !outcome.is_ruled_out)?.si))
        });
        let x = across.map_or((index / combinations + 1) as f64, number);
        curves
            .entry(others.collect::<Vec<_>>().join(", "))
            .or_default()
            .push((x, results.collect()));
    }
    warned.iter().for_each(|warning| out.warn(warning));

    curves.values_mut().for_each(|points| points.sort_by(|a, b| a.0.total_cmp(&b.0)));
    let panels = wanted.iter().enumerate().map(|(i, column)| {
        let curve = |points: &Vec<(_, Vec<_>)>| points.iter().map(|(x, ys)| (*x, ys[i])).collect();
        Panel { title: column.heading(), curves: curves.values().map(curve).collect() }
    });
    let chart = Chart {
        title: title.to_owned(),
        across: across.map_or("row".to_owned(), |i| inputs[i].heading()),
        panels: panels.collect(),
        legend: curves.keys().cloned().collect(),
    };
    let Some(svg) = chart.draw() else {
        return Err(Error::refused(failures.message().unwrap_or("there is no row to draw".into())));
    };
    out.write_all(svg.as_bytes())?;
    Ok(failures)
}
