//! The program's tables, filled from a model and padded as the report pads them.

use fluid_core::uom::si::f64::{AvailableEnergy, Pressure};
use fluid_core::uom::si::{available_energy::joule_per_kilogram, pressure::pascal};
use fluid_core::var::{CP, H, P, V};
use fluid_core::{
    At, Error as Refusal, Fluid, Info, Pair, Phase, Saturation, Side, State, Variable, Warning,
};
use indexmap::IndexMap;

use super::read::Deck;
use crate::error::{Error, Result};
use crate::interrupt;
use crate::refusal::explain;
use crate::units::{System, Units};

/// The model that stands for the program itself.
pub(crate) const PROGRAM: &str = "sodium:jaeri";
/// The deck's unit of pressure, kgf/m², in Pa.
pub(super) const KGF: f64 = 9.806_65;

pub(super) const SIDES: [Side; 2] = [Side::Liquid, Side::Vapor];
const SOLID: &str = "below the melting point, where the report carries on with its liquid";
const NO_CP: &str = "the model gives no cp, which is written as zero";

/// What the tables hold of a point.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Item {
    Temperature,
    Enthalpy,
    Volume,
    /// At constant h, or along the saturation line.
    DvDp,
    /// At constant p. Not of the saturation tables.
    DvDh,
    /// Along the saturation line. Only of the saturation tables.
    DhDp,
    HeatCapacity,
}

/// A point of a table: its items in SI, and its warnings.
pub(super) struct Point {
    values: [Option<f64>; 7],
    pub(super) warnings: Vec<Warning>,
}

impl Point {
    pub(super) fn get(&self, item: Item) -> Option<f64> {
        self.values[item as usize]
    }
}

/// The points of one pressure and one phase. `None` is padding.
pub(super) struct Isobar {
    /// In kgf/m².
    pub(super) pressure: f64,
    pub(super) saturated: Option<Point>,
    pub(super) columns: Vec<Option<Point>>,
}

pub(crate) struct Tables {
    pub(super) info: &'static Info,
    /// Of the liquid and of the vapor.
    phases: [Vec<Isobar>; 2],
    pub(super) is_as_printed: bool,
    /// The size of a kcal/kg.
    kilocalorie: f64,
    /// How many points were refused, and why the first was.
    refused: Option<(usize, String)>,
}

impl Tables {
    /// Fails if the model answers no point at all.
    pub(crate) fn fill(deck: &Deck, model: &dyn Fluid, is_as_printed: bool) -> Result<Self> {
        let info = model.info();
        let units = Units::for_model(System::Paper, info);
        let kilocalorie = units.of(Variable::Enthalpy).size();
        let source = Source { model, is_program: info.to_string() == PROGRAM };
        let mut refused = None;
        let mut pad = |point: Result<Point, Refusal>| {
            let why = |refusal: &Refusal| explain(refusal, &units).to_string();
            point.map_err(|refusal| refused.get_or_insert_with(|| (0, why(&refusal))).0 += 1).ok()
        };
        let mut phases = [Vec::new(), Vec::new()];
        for &pressure in &deck.pressures {
            let p = Pressure::new::<pascal>(pressure * KGF);
            let line = model.saturation(At::Pressure(p));
            for side in SIDES {
                let edge =
                    line.as_ref().ok().and_then(|line| Some(line.phase(side).ok()?.enthalpy()));
                let grid = deck.enthalpies[side as usize].iter();
                let grid: Vec<_> = grid
                    .map(|h| AvailableEnergy::new::<joule_per_kilogram>(h * kilocalorie))
                    .collect();
                // The first enthalpy at or past saturation gives way to that of the saturated phase.
                let replaced = edge.map(|edge| grid.partition_point(|&h| h < edge));
                let saturated = pad(line.clone().and_then(|line| source.saturated(&line, side)));
                let mut columns = Vec::with_capacity(grid.len());
                for (column, &h) in grid.iter().enumerate() {
                    interrupt::check()?;
                    columns.push(match (replaced, side) {
                        (Some(at), Side::Liquid) if column > at => None,
                        (Some(at), Side::Vapor) if column < at => None,
                        (Some(at), _) if column == at => {
                            pad(source.point(side, p, edge.unwrap_or(h)))
                        }
                        _ => pad(source.point(side, p, h)),
                    });
                }
                phases[side as usize].push(Isobar { pressure, saturated, columns });
            }
        }
        let tables = Self { info, phases, is_as_printed, kilocalorie, refused };
        let is_empty = tables.points().next().is_none();
        match (&tables.refused, is_empty) {
            (Some((_, why)), true) => {
                Err(Error::refused(format!("no point of the deck is answered: {why}")).of(info))
            }
            _ => Ok(tables),
        }
    }

    pub(super) fn rows(&self, side: Side) -> &[Isobar] {
        &self.phases[side as usize]
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.phases
            .iter()
            .flatten()
            .flat_map(|row| row.columns.iter().chain([&row.saturated]))
            .flatten()
    }

    /// An item in the report's units, with pressure counted in so many kgf/m². Padding is zero.
    pub(super) fn number(&self, point: Option<&Point>, item: Item, pressure_unit: f64) -> f64 {
        point.and_then(|point| point.get(item)).map_or(0.0, |si| match item {
            // The report adds what it meant to subtract.
            Item::Temperature if self.is_as_printed => si + 273.16,
            Item::Temperature => si - 273.15,
            Item::Enthalpy | Item::HeatCapacity => si / self.kilocalorie,
            Item::Volume => si,
            Item::DvDp => si * KGF * pressure_unit,
            Item::DvDh => si * self.kilocalorie,
            Item::DhDp => si * KGF * pressure_unit / self.kilocalorie,
        })
    }

    /// Each warning once, with the number of its points.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut counts = IndexMap::<String, usize>::new();
        if let Some((count, why)) = &self.refused {
            counts
                .insert(format!("refused and padded with zeros, the first because {why}"), *count);
        }
        for warning in self.points().flat_map(|point| &point.warnings) {
            *counts.entry(warning.to_string()).or_default() += 1;
        }
        let line =
            |(text, count)| format!("{count} point{}: {text}", if count == 1 { "" } else { "s" });
        counts.into_iter().map(line).collect()
    }
}

/// Where the points come from: the program's differences, or a model's derivatives.
struct Source<'a> {
    model: &'a dyn Fluid,
    is_program: bool,
}

impl Source<'_> {
    fn saturated(&self, line: &Saturation, side: Side) -> Result<Point, Refusal> {
        let state = line.phase(side)?;
        let (dv_dp, dh_dp) = if self.is_program {
            let step = Pressure::new::<pascal>(1.0);
            let next = *self.model.saturation(At::Pressure(line.pressure() + step))?.phase(side)?;
            ((next.volume() - state.volume()) / step, (next.enthalpy() - state.enthalpy()) / step)
        } else {
            (line.slope(side, V, P)?, line.slope(side, H, P)?)
        };
        Ok(self.entry(state, [Some(dv_dp.value), None, Some(dh_dp.value)]))
    }

    fn point(&self, side: Side, p: Pressure, h: AvailableEnergy) -> Result<Point, Refusal> {
        let (state, dv_dp, dv_dh) = if self.is_program {
            let entry = fluid_sodium::jaeri::tabulate(side, p, h)?;
            (entry.state, entry.dv_dp, entry.dv_dh)
        } else {
            let state = self.model.state(Pair::Ph(p, h))?;
            // Only where no saturation line has parted the columns.
            if (side, state.phase()) == (Side::Liquid, Phase::Vapor) {
                return Err(Refusal::Unsupported("a liquid enthalpy gives vapor"));
            }
            (state, state.derivative(V, P, H)?, state.derivative(V, H, P)?)
        };
        Ok(self.entry(&state, [Some(dv_dp.value), Some(dv_dh.value), None]))
    }

    fn entry(&self, state: &State, [dv_dp, dv_dh, dh_dp]: [Option<f64>; 3]) -> Point {
        let (t, h, v) = (state.temperature(), state.enthalpy().value, state.volume().value);
        let cp = state.get(CP).ok().map(|cp| cp.value);
        let is_solid = self.is_program && t < *state.info().temperature_range().start();
        let own = [is_solid.then_some(SOLID), cp.is_none().then_some(NO_CP)].into_iter().flatten();
        Point {
            values: [Some(t.value), Some(h), Some(v), dv_dp, dv_dh, dh_dp, cp],
            warnings: own.map(Warning::Model).chain(state.warnings()).collect(),
        }
    }
}
