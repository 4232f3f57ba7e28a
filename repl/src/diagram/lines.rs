//! The lines of a diagram: which are drawn, and through which states each runs.

use fluid_core::Variable::{Entropy, Pressure, Quality, Temperature, Volume};
use fluid_core::{Property, State, Variable};

use super::frame::Frame;
use super::kind::Kind;
use super::region::{Region, between, between_by_ratio, hull, values};
use super::scale::{Spacing, round_text};
use super::sheet::Sheet;
use super::trace::{Stroke, trace_states};
use crate::units::Units;

/// The relative distance from saturation at which p and T surely name one phase.
const OFF_THE_LINE: f64 = 1e-7;

/// What a line shows, which settles how it looks.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    Constant(Variable),
    Saturation,
    /// The way between two named states.
    Process,
    /// The same where only its ends are known.
    Machine,
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub(super) struct Look<'a> {
    pub(super) class: &'a str,
    pub(super) color: &'a str,
    pub(super) width: f64,
    /// The lengths of its dashes and gaps. Empty for a solid line.
    pub(super) dashes: &'a str,
}

impl<'a> Look<'a> {
    pub(super) const fn solid(class: &'a str, color: &'a str, width: f64) -> Self {
        Self { class, color, width, dashes: "" }
    }

    /// The look of a stretch that the model warns of.
    pub(super) fn doubtful(self) -> Self {
        Self { dashes: if self.dashes.is_empty() { "14 9" } else { self.dashes }, ..self }
    }
}

impl Family {
    /// The colors are Okabe and Ito's, darkened for print: the color-blind can tell them apart.
    pub(super) fn look(self) -> Look<'static> {
        match self {
            Self::Saturation => Look::solid("saturation", "#000", 5.0),
            Self::Process => Look::solid("process", "#b0187c", 6.0),
            Self::Machine => {
                Look { class: "process machine", dashes: "16 18", ..Self::Process.look() }
            }
            Self::Constant(Pressure) => Look::solid("isobar", "#005a9c", 2.2),
            Self::Constant(Temperature) => Look::solid("isotherm", "#c44400", 2.2),
            Self::Constant(Entropy) => Look::solid("isentrope", "#005a9c", 1.8),
            Self::Constant(Volume) => {
                Look { dashes: "0.1 7", ..Look::solid("isochore", "#007a58", 3.0) }
            }
            Self::Constant(_) => Look::solid("quality", "#333", 1.8),
        }
    }
}

pub(super) struct Curve {
    pub(super) family: Family,
    /// Empty for a line without a label.
    pub(super) label: String,
    pub(super) strokes: Vec<Stroke>,
}

impl Curve {
    pub(super) fn unlabeled(family: Family, strokes: Vec<Stroke>) -> Self {
        Self { family, label: String::new(), strokes }
    }
}

/// The name and the look of each kind of line that is drawn.
pub(super) fn legend(lines: &[Curve]) -> Vec<(&'static str, Look<'static>)> {
    let entry = |line: &Curve| match line.family {
        Family::Machine => ("turbine, pump or valve", line.family.look()),
        family => (family.look().class, family.look()),
    };
    let mut entries: Vec<_> = lines.iter().rev().map(entry).collect();
    entries.dedup_by_key(|(name, _)| *name);
    if lines.iter().flat_map(|line| &line.strokes).any(|stroke| stroke.doubtful) {
        entries.push(("where the model warns", Family::Constant(Quality).look().doubtful()));
    }
    entries
}

pub(super) struct Tracer<'a> {
    pub(super) kind: Kind,
    pub(super) sheet: Sheet,
    pub(super) region: &'a Region<'a>,
    pub(super) frame: &'a Frame,
}

impl Tracer<'_> {
    /// The lines of constant properties and the saturation line, in the order of drawing.
    ///
    /// `survey` holds states all over the frame, which may show only a part of the region.
    pub(super) fn lines(&self, units: &Units, survey: &[State], is_part: bool) -> Vec<Curve> {
        let families: &[Variable] = match self.kind {
            Kind::Mollier => &[Volume, Quality, Temperature, Pressure],
            Kind::TemperatureEntropy => &[Volume, Quality, Pressure],
            Kind::PressureEnthalpy => &[Volume, Quality, Entropy, Temperature],
        };
        let mut lines = Vec::new();
        for &variable in families.iter().filter(|&&family| self.sheet.is_paper || family != Volume)
        {
            let unit = units.of(Property::Variable(variable));
            let in_unit = |extent: [f64; 2]| extent.map(|si| unit.number(si));
            let seen = hull(values(survey, variable)).map(in_unit);
            let whole = self.extent(variable).map(in_unit);
            let Some(extent) = (if is_part { seen } else { whole.or(seen) }) else { continue };
            let spacing = self.spacing(variable, extent, is_part);
            // The survey's grid can miss a line that cuts a corner.
            let [low, high] = if is_part { beyond(variable, extent) } else { extent };
            let [least, most] = whole.unwrap_or([low, high]);
            for number in spacing.within([low.max(least), high.min(most)]) {
                let label = match variable {
                    Quality => format!("x = {}", round_text(number)),
                    _ => format!("{} {unit}", round_text(number)),
                };
                let strokes = self.constant(variable, unit.to_si(number));
                lines.push(Curve { family: Family::Constant(variable), label, strokes });
            }
        }
        let edge = |x| Curve::unlabeled(Family::Saturation, self.constant(Quality, x));
        lines.extend([0.0, 1.0].map(edge));
        lines
    }

    /// The values that the region allows, if it limits the variable.
    fn extent(&self, variable: Variable) -> Option<[f64; 2]> {
        match variable {
            Pressure => Some(self.region.pressures),
            Temperature => Some(self.region.temperatures),
            Quality => Some([1e-4, 1.0 - 1e-4]),
            _ => None,
        }
    }

    /// Which values get a line. A part of a diagram is for reading values, so it gets more.
    fn spacing(&self, variable: Variable, extent: [f64; 2], is_part: bool) -> Spacing {
        let is_mollier = self.kind == Kind::Mollier;
        let count = match (variable, is_part) {
            (Volume, false) if !is_mollier => 8.0,
            (Quality, false) if !is_mollier => 10.0,
            (Volume | Quality, _) | (_, false) => 20.0,
            (Pressure, true) => 45.0,
            (_, true) => 32.0,
        } * self.sheet.room();
        match variable {
            Pressure | Volume => Spacing::by_ratio(extent, count),
            // A sliver of the dome gets no more lines than a fifth of it would.
            Quality => Spacing::even([0.0, (extent[1] - extent[0]).max(0.2)], count),
            _ => Spacing::even(extent, count),
        }
    }

    fn constant(&self, variable: Variable, value: f64) -> Vec<Stroke> {
        let (fixed, region) = ((variable, value), self.region);
        let pressures = match self.frame.y.variable {
            Pressure => self.frame.y.extent(),
            _ => [region.pressures[0] / 1e3, region.pressures[1]],
        };
        let temperatures = match self.frame.y.variable {
            Temperature => self.frame.y.extent(),
            _ => region.temperatures,
        };
        match variable {
            Pressure => self.across_the_dome(fixed, Temperature, temperatures),
            Temperature => self.across_the_dome(fixed, Pressure, [pressures[1], pressures[0]]),
            Entropy => self.along(fixed, Pressure, pressures),
            Quality => region.boiling.map_or_else(Vec::new, |span| {
                let mixture = |t| region.saturation(Temperature, t)?.mixture(value).ok();
                trace_states(self.frame, |share| mixture(between(span, share)))
            }),
            _ => self.along(fixed, Temperature, temperatures),
        }
    }

    /// An isobar or an isotherm, from its liquid end to its vapor end.
    fn across_the_dome(
        &self,
        fixed: (Variable, f64),
        free: Variable,
        ends: [f64; 2],
    ) -> Vec<Stroke> {
        let Some(line) = self.region.saturation(fixed.0, fixed.1) else {
            return self.along(fixed, free, ends);
        };
        let (boiling, toward_vapor) = match free {
            Pressure => (line.pressure().value, -OFF_THE_LINE),
            _ => (line.temperature().value, OFF_THE_LINE),
        };
        let mut strokes = self.along(fixed, free, [ends[0], boiling * (1.0 - toward_vapor)]);
        // In the dome of a Mollier diagram, isotherms would only be more isobars.
        if (self.kind, fixed.0) != (Kind::Mollier, Temperature) {
            strokes.extend(trace_states(self.frame, |x| line.mixture(x).ok()));
        }
        strokes.extend(self.along(fixed, free, [boiling * (1.0 + toward_vapor), ends[1]]));
        strokes
    }

    fn along(&self, fixed: (Variable, f64), free: Variable, ends: [f64; 2]) -> Vec<Stroke> {
        let spacing = if free == Pressure { between_by_ratio } else { between };
        trace_states(self.frame, |share| self.region.state(fixed, (free, spacing(ends, share))))
    }
}

/// An extent with a quarter more at each end.
fn beyond(variable: Variable, extent: [f64; 2]) -> [f64; 2] {
    let spacing = if matches!(variable, Pressure | Volume) { between_by_ratio } else { between };
    [-0.25, 1.25].map(|share| spacing(extent, share))
}
