//! A model's h–s, T–s or p–h diagram, as SVG. It knows the model only through [`Fluid`].
//!
//! A `region` of the model is chosen and given a `frame` on a `sheet`. Its `lines`, and the
//! `process` from each state to the next, are `trace`d and get their `labels`. `svg` writes them.

pub(crate) mod chart;
mod frame;
mod kind;
mod labels;
mod lines;
mod process;
mod region;
mod scale;
mod sheet;
mod svg;
#[cfg(test)]
mod tests;
mod trace;

use fluid_core::{Fluid, Info, Property, State, UnitSystem, Variable};

pub use frame::{Axis, Frame};
pub use kind::Kind;
pub use sheet::{Area, Sheet};

use crate::limits;
use crate::models::is_same_model;
use crate::units::Units;
use labels::{LINE_SIZE, Placer};
use lines::{Curve, Family, Tracer};
use region::{Region, hull, values};
use scale::Scale;
use sheet::Spot;
use svg::Svg;

/// Why a diagram cannot be drawn.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The model lacks the variable of an axis.
    #[error("{0} gives no {1}, which this diagram needs")]
    Lacks(&'static Info, Variable),
    /// The model has no state to show.
    #[error("{0} has no states in this part of the diagram")]
    Empty(&'static Info),
    /// A range of a variable that is on neither axis.
    #[error("{0} is no axis of this diagram: give a range of {x} or {y}", x = .1[0], y = .1[1])]
    NoAxis(Variable, [Variable; 2]),
    /// A range that no axis can show.
    #[error("the range of {0} {1}")]
    Range(Variable, &'static str),
    /// A named state that is of another fluid.
    #[error("`{0}` is a state of {theirs}, not of {ours}", theirs = .1.fluid(), ours = .2.fluid())]
    OtherFluid(String, &'static Info, &'static Info),
    /// A named state that lacks the variable of an axis.
    #[error("`{0}` is a state of {1}, which gives no entropy")]
    NoEntropy(String, &'static Info),
    /// More named states than fit.
    #[error("more than the limit of {} states", limits::PLOTTED)]
    TooManyStates,
    /// A screen's sheet that is too small or too large.
    #[error("a diagram's sides must be from {} to {} pixels", sheet::PIXELS.start(), sheet::PIXELS.end())]
    SheetSize,
}

/// What to draw.
pub struct Diagram<'a> {
    fluid: &'a dyn Fluid,
    kind: Kind,
    units: Units,
    sheet: Sheet,
    states: &'a [(String, State)],
    /// How many states each chain has. If empty, they are all one chain.
    chains: &'a [usize],
    ranges: Vec<(Variable, [f64; 2])>,
}

/// A finished diagram.
pub struct Drawing {
    /// The document. Every element has a class, and its colors are presentation attributes.
    pub svg: String,
    /// Where the axes lie, in the units of the document's `viewBox`.
    pub frame: Frame,
    /// What the reader should know about the named states.
    pub warnings: Vec<String>,
}

impl<'a> Diagram<'a> {
    /// The whole diagram, on A4, in SI units.
    pub fn new(fluid: &'a dyn Fluid, kind: Kind) -> Self {
        let units = Units::for_model(UnitSystem::Si, fluid.info());
        Self { fluid, kind, units, sheet: Sheet::A4, states: &[], chains: &[], ranges: Vec::new() }
    }

    /// Numbers the axes and the lines in a system of units.
    pub fn units(self, system: UnitSystem) -> Self {
        Self { units: Units::for_model(system, self.fluid.info()), ..self }
    }

    /// Uses these units, where they fit, before those of the system.
    pub fn preferring(self, units: &[fluid_units::Unit]) -> Self {
        Self { units: self.units.preferring(units), ..self }
    }

    /// Draws on this sheet.
    pub fn sheet(self, sheet: Sheet) -> Self {
        Self { sheet, ..self }
    }

    /// Marks named states, and joins each to the next.
    pub fn states(self, states: &'a [(String, State)]) -> Self {
        Self { states, ..self }
    }

    /// Parts the states into chains of these lengths. No line leads from one chain to the next.
    pub fn chains(self, chains: &'a [usize]) -> Self {
        Self { chains, ..self }
    }

    /// Shows only this part of an axis, in SI.
    pub fn range(mut self, variable: Variable, range: [f64; 2]) -> Self {
        self.ranges.push((variable, range));
        self
    }

    /// Draws it.
    pub fn draw(&self) -> Result<Drawing, Error> {
        self.check()?;
        let marked: Vec<State> = self.states.iter().map(|&(_, state)| state).collect();
        let mut region = Region::new(self.fluid, self.sheet);
        region.widen(&marked);
        let mut survey = region.survey();
        let frame = self.frame(&region, &survey, &marked)?;
        let is_part = !self.ranges.is_empty();
        if is_part {
            survey.retain(|state| frame.locate(state).is_some());
            survey.extend(frame.survey(self.fluid));
            region.widen(&survey);
        }
        if survey.is_empty() {
            return Err(Error::Empty(self.fluid.info()));
        }
        let tracer = Tracer { kind: self.kind, sheet: self.sheet, region: &region, frame: &frame };
        let mut lines = tracer.lines(&self.units, &survey, is_part);
        lines.extend(process::lines(&region, &frame, &marked, self.chains));
        lines.retain(|line| !line.strokes.is_empty());
        Ok(self.compose(&frame, &lines, region.critical_state()))
    }

    fn check(&self) -> Result<(), Error> {
        let (info, axes) = (self.fluid.info(), self.kind.axes());
        if let Some(lacked) = axes.into_iter().find(|&variable| !info.offers(variable)) {
            return Err(Error::Lacks(info, lacked));
        } else if !self.sheet.is_sound() {
            return Err(Error::SheetSize);
        } else if self.states.len() > limits::PLOTTED {
            return Err(Error::TooManyStates);
        }
        for (name, state) in self.states {
            if state.info().fluid() != info.fluid() {
                return Err(Error::OtherFluid(name.clone(), state.info(), info));
            } else if axes.contains(&Variable::Entropy) && state.entropy().is_err() {
                return Err(Error::NoEntropy(name.clone(), state.info()));
            }
        }
        for (i, &(variable, [low, high])) in self.ranges.iter().enumerate() {
            let fault = if !axes.contains(&variable) {
                return Err(Error::NoAxis(variable, axes));
            } else if self.ranges[..i].iter().any(|&(earlier, _)| earlier == variable) {
                "is given twice"
            } else if !(low < high && (high - low).is_finite()) {
                "must rise from its start to its stop"
            } else if low <= 0.0 && variable == Variable::Pressure {
                "must start above zero"
            } else if high - low < 1e-5 * high.abs().max(1.0) {
                "is too narrow to draw"
            } else {
                continue;
            };
            return Err(Error::Range(variable, fault));
        }
        Ok(())
    }

    fn frame(
        &self,
        region: &Region<'_>,
        survey: &[State],
        marked: &[State],
    ) -> Result<Frame, Error> {
        let area = self.sheet.area(self.has_velocity_scale());
        let axis = |variable, ticks| {
            let unit = self.units.of(Property::Variable(variable));
            let scale = |extent: [f64; 2]| {
                Scale::new(extent.map(|si| unit.number(si)), ticks, variable == Variable::Pressure)
            };
            let scale = match self.ranges.iter().find(|&&(ranged, _)| ranged == variable) {
                Some(&(_, range)) => scale(range),
                None => {
                    let extent = region.extent(self.kind, variable, survey);
                    let extent = extent.filter(|[low, high]| low < high);
                    let extent = extent.ok_or(Error::Empty(self.fluid.info()))?;
                    scale(with_room(variable, extent, marked)).rounded()
                }
            };
            Ok(Axis { variable, unit, scale })
        };
        let ([x, y], [across, up]) = (self.kind.axes(), self.sheet.ticks(area));
        Ok(Frame { area, x: axis(x, across)?, y: axis(y, up)? })
    }

    fn has_velocity_scale(&self) -> bool {
        self.sheet.is_paper && self.kind == Kind::Mollier
    }

    /// Labels the lines and the states, and writes all out.
    fn compose(&self, frame: &Frame, lines: &[Curve], critical: Option<State>) -> Drawing {
        let info = self.fluid.info();
        let mut warnings = Vec::new();
        let mut named: Vec<(&str, Spot)> = Vec::new();
        for (i, (name, state)) in self.states.iter().enumerate() {
            if self.states[..i].iter().all(|(earlier, _)| earlier != name) {
                match frame.locate(state) {
                    Some(dot) => named.push((name, dot)),
                    None => warnings.push(format!("`{name}` lies outside the diagram")),
                }
            }
        }
        if let Some((name, state)) =
            self.states.iter().find(|(_, s)| !is_same_model(s.info(), info))
        {
            let model = state.info();
            warnings
                .push(format!("`{name}` is a state of {model}, and the lines are those of {info}"));
        }

        let critical = critical.and_then(|state| frame.locate(&state));
        let dots: Vec<_> = named.iter().map(|&(_, dot)| dot).chain(critical).collect();
        let mut placer = Placer::new(frame.area, lines, &dots);
        for &(name, dot) in &named {
            if !placer.name(name, Family::Process, self.sheet.name_size(), dot) {
                warnings.push(format!("there is no room for the name `{name}`"));
            }
        }
        if let Some(dot) = critical.filter(|_| self.sheet.is_paper) {
            placer.name("critical point", Family::Saturation, LINE_SIZE, dot);
        }
        // The lines on top matter most, so they choose first.
        lines.iter().rev().for_each(|line| placer.label(line));

        let mut svg = Svg::new(self.sheet, &format!("{} of {info}", self.kind.title()));
        svg.graph_paper(frame.area, [&frame.x, &frame.y].map(|axis| (&axis.scale, axis.title())));
        if self.sheet.is_paper {
            svg.legend(&lines::legend(lines));
        }
        if self.has_velocity_scale() {
            svg.velocity_scale(frame, &self.units.of(Property::SpeedOfSound));
        }
        lines.iter().for_each(|line| svg.line(line));
        svg.labels(&placer.labels);
        critical
            .into_iter()
            .for_each(|dot| svg.dot(dot, "critical", Family::Saturation.look().color));
        named.iter().for_each(|&(_, dot)| svg.dot(dot, "state", Family::Process.look().color));
        let frame = Frame { area: frame.area.scaled(self.sheet.zoom()), ..frame.clone() };
        Drawing { svg: svg.finish(), frame, warnings }
    }
}

/// Widens an extent to hold the marked states, with room for their names.
fn with_room(variable: Variable, [low, high]: [f64; 2], marked: &[State]) -> [f64; 2] {
    let Some([least, most]) = hull(values(marked, variable)) else { return [low, high] };
    if variable == Variable::Pressure {
        return [low.min(least / 1.3), high.max(most * 1.3)];
    }
    let room = 0.025 * (high.max(most) - low.min(least));
    [low.min(least - room), high.max(most + room)]
}
