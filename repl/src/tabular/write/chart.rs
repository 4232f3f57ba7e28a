//! The results as a chart, against the time, a swept name or one of themselves.

use std::io::Write;

use fluid_units::number::trimmed;
use indexmap::{IndexMap, IndexSet};

use super::Gatherer;
use super::layout::{Added, Layout, Role};
use crate::diagram::chart::{Across, Chart, Curve, MOST_CURVES, MOST_PANELS, Panel};
use crate::error;
use crate::limits;
use crate::order::Sort;
use crate::refusal::Caveat;
use crate::render::Output;
use crate::tabular::columns::Clock;
use crate::tabular::error::{Error, Result, listed};
use crate::tabular::options::Options;
use crate::tabular::record::{Piece, Topic};
use crate::tabular::sheet::time::{MONDAY, spelled};
use crate::units::{Unit, is_gauge};

pub(super) struct Points {
    title: String,
    added: Vec<Added>,
    /// The added column that goes across, if one does, and that along which a curve runs.
    across: Option<usize>,
    along: Option<usize>,
    /// The heading of the time, and whether it has dates.
    clock: Option<(String, bool)>,
    /// For each combination of the other swept names, by its name.
    curves: IndexMap<String, Vec<Point>>,
    count: usize,
}

struct Point {
    /// The time or the swept value, or else the row's number.
    place: f64,
    /// One for each added column, in SI.
    values: Vec<Option<f64>>,
}

impl Points {
    pub(super) fn new(layout: &Layout, options: &Options, clock: Option<&Clock>) -> Result<Self> {
        let added = layout.added.clone();
        let count = |&i: &usize| if let Role::Swept { count } = added[i].role { count } else { 0 };
        let drawn = || added.iter().enumerate().filter(|(_, own)| own.role != Role::PlusMinus);
        let names = drawn().map(|(_, own)| &own.column.name);
        let find = |name: &String| {
            let fault = || usage(format!("--x takes one of {}", listed(names.clone())));
            drawn().find(|(_, own)| own.column.name == *name).map(|(i, _)| i).ok_or_else(fault)
        };
        let named = options.across.as_ref().map(find).transpose()?;
        let longest =
            (0..added.len()).rev().max_by_key(|i| (named == Some(*i) && count(i) > 0, count(i)));
        let along = longest.filter(|_| layout.kept.is_empty());
        let others = (0..added.len()).filter(|&i| Some(i) != along).map(|i| count(&i).max(1));
        if others.fold(1, usize::saturating_mul) > MOST_CURVES {
            return Err(usage(format!("a chart has at most {MOST_CURVES} curves")));
        }
        let clock = clock.map(|clock| (clock.heading().to_owned(), clock.has_dates()));
        let (title, across) = (options.title.clone(), named.or(along));
        let points = Self { title, added, across, along, clock, curves: IndexMap::new(), count: 0 };
        match points.groups(true).len() {
            0 => Err(usage("say what is to be drawn against --x".into())),
            1..=MOST_PANELS => Ok(points),
            _ => Err(usage(format!(
                "a chart shows at most {MOST_PANELS} kinds of result: name them"
            ))),
        }
    }

    /// The results of each panel. Those of one kind share one, if they `may`.
    fn groups(&self, may_share: bool) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        // Plain numbers may be anything from a friction factor to a Reynolds number.
        let kind = |i: usize| {
            let Added { column, role } = &self.added[i];
            let property = column.name.rsplit('.').next().filter(|_| column.unit == Unit::ONE);
            (
                column.unit.dimension(),
                *role,
                // A difference of pressures has no place on an axis that counts from the atmosphere.
                is_gauge(&column.unit).then(|| column.unit.is_vacuum()),
                property,
            )
        };
        for result in
            (0..self.added.len()).filter(|&i| self.added[i].is_result() && Some(i) != self.across)
        {
            match groups.iter_mut().find(|group| may_share && kind(group[0]) == kind(result)) {
                Some(group) => group.push(result),
                None => groups.push(vec![result]),
            }
        }
        groups
    }

    fn panel(&self, results: &[usize]) -> Panel {
        let first = &self.added[results[0]].column;
        let x = |point: &Point| match self.across {
            Some(across) => Some(self.added[across].column.unit.number(point.values[across]?)),
            None => Some(point.place),
        };
        let mut curves = Vec::new();
        for &result in results {
            for (others, all) in &self.curves {
                let own = Some(&*self.added[result].column.name).filter(|_| results.len() > 1);
                let name = own.into_iter().chain(Some(&**others).filter(|name| !name.is_empty()));
                let points = all
                    .iter()
                    .map(|point| (x(point), point.values[result].map(|si| first.unit.number(si))));
                let is_next = |own: &Added| own.role == Role::PlusMinus;
                let sizes = all.iter().filter(|_| self.added.get(result + 1).is_some_and(is_next));
                let size =
                    |point: &Point| Some(point.values[result + 1]? / first.unit.size().abs());
                curves.push(Curve {
                    error_bars: sizes.map(size).collect(),
                    name: Vec::from_iter(name).join(", "),
                    points: points.collect(),
                });
            }
        }
        let mut shared = first.clone();
        shared.name =
            Vec::from_iter(results.iter().map(|&i| &*self.added[i].column.name)).join(", ");
        Panel { title: shared.heading(), curves }
    }

    /// Puts each curve in order, and breaks it where a regular log has a hole.
    fn arrange(&mut self) {
        let is_wrapped = |points: &Vec<Point>| !points.is_sorted_by(|a, b| a.place <= b.place);
        if matches!(self.clock, Some((_, false))) && self.curves.values().any(is_wrapped) {
            // Times of day that pass midnight would be drawn over one another.
            self.clock = None;
            self.curves
                .values_mut()
                .flat_map(|points| points.iter_mut().zip(1..))
                .for_each(|(point, row)| point.place = f64::from(row));
        }
        for points in self.curves.values_mut() {
            points.order_by(|a, b| a.place.total_cmp(&b.place));
            let steps: Vec<_> =
                points.windows(2).map(|pair| pair[1].place - pair[0].place).collect();
            let mut sorted = steps.clone();
            sorted.order_by(f64::total_cmp);
            let Some(&usual) = sorted.get(sorted.len() * 4 / 5).filter(|_| self.clock.is_some())
            else {
                continue;
            };
            let widest = usual * if sorted[sorted.len() / 5] == usual { 1.5 } else { 10.0 };
            let holes = points.iter().zip(steps).filter(|&(_, step)| usual > 0.0 && step > widest);
            let holes = holes.map(|(point, step)| Point {
                place: point.place + step / 2.0,
                values: vec![None; point.values.len()],
            });
            points.extend(Vec::from_iter(holes));
            points.order_by(|a, b| a.place.total_cmp(&b.place));
        }
    }
}

impl Gatherer for Points {
    fn put(&mut self, _: &Layout, piece: Piece, _: &mut Output) -> Result<()> {
        for (index, record) in piece.records.iter().enumerate() {
            self.count += 1;
            if self.count > limits::CHART_POINTS {
                let advice =
                    if self.clock.is_some() { ": draw means, as with --every 1h" } else { "" };
                return Err(usage(format!(
                    "a chart has at most {} points{advice}",
                    limits::CHART_POINTS
                )));
            }
            for (topic, _) in record.warnings() {
                let note = match topic {
                    Topic::Caveat(Caveat::OwnEstimate) => " (the uncertainty is our own estimate)",
                    Topic::Caveat(Caveat::OnlyBound) => {
                        " (in part, the uncertainty is only a bound)"
                    }
                    _ => "",
                };
                if !self.title.contains(note) {
                    self.title += note;
                }
            }
            let mut values: Vec<_> = piece.values_of(index).collect();
            let others = self.added.iter().zip(&values).enumerate().filter_map(
                |(i, (Added { column, role }, value))| {
                    let number = value
                        .filter(|_| matches!(role, Role::Swept { .. }) && Some(i) != self.along)?;
                    let text = format!(
                        "{} = {} {}",
                        column.name,
                        trimmed(column.unit.number(number), 9),
                        column.unit
                    );
                    Some(text.trim_end().to_owned())
                },
            );
            let points = self.curves.entry(Vec::from_iter(others).join(", ")).or_default();
            let place = match (self.along, &self.clock) {
                (Some(along), _) => values[along],
                (None, Some(_)) => record.time,
                (None, None) => Some((points.len() + 1) as f64),
            };
            if record.remarks.as_ref().is_some_and(|remarks| remarks.is_ruled_out) {
                values
                    .iter_mut()
                    .zip(&self.added)
                    .filter(|(_, own)| own.is_result())
                    .for_each(|(value, _)| *value = None);
            }
            points.extend(place.map(|place| Point { place, values }));
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, failure: Option<&str>, out: &mut Output) -> Result<()> {
        self.arrange();
        let panels = |may_share| {
            Vec::from_iter(self.groups(may_share).iter().map(|results| self.panel(results)))
        };
        let has_colors = |panels: &Vec<Panel>| {
            let names = panels.iter().flat_map(|panel| &panel.curves).map(|curve| &curve.name);
            panels.len() <= MOST_PANELS && IndexSet::<_>::from_iter(names).len() <= MOST_CURVES
        };
        let panels = [true, false].into_iter().map(panels).find(has_colors);
        let panels =
            panels.ok_or_else(|| usage(format!("a chart has at most {MOST_CURVES} curves")))?;
        let (title, across) = match (self.across, &self.clock) {
            (Some(i), _) if self.along.is_none() => {
                (self.added[i].column.heading(), Across::Scatter)
            }
            (Some(i), _) => (self.added[i].column.heading(), Across::Number),
            (None, Some((title, true))) => {
                (title.clone(), Across::Time(MONDAY, |at, step| spelled(at, step, true)))
            }
            (None, Some((title, false))) => {
                (title.clone(), Across::Time(0.0, |at, step| spelled(at, step, false)))
            }
            (None, None) => ("row".into(), Across::Number),
        };
        let svg = Chart { title: self.title, across: (title, across), panels }.draw();
        let svg =
            svg.ok_or_else(|| error::Error::refused(failure.unwrap_or("there is no row to draw")))?;
        out.write_all(svg.as_bytes()).map_err(Error::Write)
    }
}

fn usage(message: String) -> Error {
    error::Error::usage(message).into()
}
