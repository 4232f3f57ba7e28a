//! The pairs that have p or T: a search along an isobar or an isotherm.
//!
//! The saturation line cuts it into a liquid piece and a vapor piece, between which the lever rule
//! gives the quality. Each piece is cut again at the model's seams.
//!
//! Near the critical point a bracket in p or T closes slowly, so Newton's method is tried too
//! wherever a root is known to be the only one.

mod newton;

use std::cell::Cell;

use arrayvec::ArrayVec;

use super::checked::Checked;
use super::found::Found;
use super::path::{BESIDE, Nodes, Path, Shape, Span};
use super::single_phase;
use super::tolerance::{Stop, Target, ZERO};
use crate::Variable::{self, Enthalpy, Entropy, InternalEnergy, Pressure, Temperature, Volume};
use crate::equation::{Point, Range, Seam};
use crate::{Error, PhaseKind, Result, Saturation, Side, State};

/// Within this share of the saturation line, a temperature or a pressure is on it.
const ON_LINE: f64 = 1e-11;

pub(super) struct Isoline<'a> {
    model: Checked<'a>,
    fixed: (Variable, f64),
    /// T on an isobar, p on an isotherm.
    free: Variable,
    range: Range,
    saturation: Option<Saturation>,
    /// Whether this is a search within a search.
    is_inner: bool,
}

/// A state that was sought, or else the state at the limit beyond which it lies, with that limit's
/// note.
pub(super) type Nearest = (State, Option<(End, &'static str)>);

/// A stretch of one phase.
#[derive(Clone, Copy)]
struct Piece {
    /// Of the free variable.
    range: Range,
    /// None where the saturation line does not pass.
    side: Option<Side>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Low,
    High,
}

impl<'a> Isoline<'a> {
    pub(super) fn new(model: Checked<'a>, fixed: (Variable, f64)) -> Result<Self> {
        let (variable, value) = fixed;
        let range = model.range_at(fixed)?;
        let (free, critical) = if variable == Pressure {
            (Temperature, model.info.critical.map(|point| point.pressure.value))
        } else {
            (Pressure, model.info.critical.map(|point| point.temperature.value))
        };
        let saturation = match critical {
            Some(critical) if value >= critical => None,
            _ => match model.saturation(fixed) {
                Ok(saturation) => Some(saturation),
                Err(Error::OutOfRange(_) | Error::Unsupported(_)) => None,
                Err(error) => return Err(error),
            },
        };
        Ok(Self { model, fixed, free, range, saturation, is_inner: false })
    }

    /// The state at a temperature of an isobar. On the line it is liquid, unless `phase` says
    /// otherwise or the model has no other liquid.
    pub(super) fn at_temperature(&self, t: f64, phase: Option<PhaseKind>) -> Result<State> {
        let (_, p) = self.fixed;
        self.range.check(Temperature, t).map_err(|refusal| refusal.at(Pressure, p))?;
        let Some(saturation) = &self.saturation else { return self.state(t, None) };
        let has_liquid = self.pieces().iter().any(|piece| piece.side == Some(Side::Liquid));
        let superheat = t - saturation.t;
        let is_on_line = superheat.abs() <= ON_LINE * t;
        let side = match phase {
            Some(PhaseKind::Liquid) if is_on_line && self.dome().is_some() => Side::Liquid,
            Some(PhaseKind::Vapor) if is_on_line => Side::Vapor,
            _ if has_liquid && (is_on_line || superheat < 0.0) => Side::Liquid,
            _ => Side::Vapor,
        };
        let mut state = match saturation.phase(side) {
            Ok(&state) if is_on_line => state,
            _ => self.state(t, Some(side))?,
        };
        state.point = state.point.pinned(Temperature, t);
        Ok(if phase.is_none() { state.with_boiling_point(saturation.t) } else { state })
    }

    /// Adds every state that has the target's value, or says which values there are.
    pub(super) fn find(mut self, target: Target, found: &mut Found<'_>) -> Result<()> {
        self.choose_side_of_solid(target)?;
        let span = self.search(target, found)?;
        for end in [End::High, End::Low] {
            if found.is_empty() {
                found.offer(self.end(end)?, [self.fixed, target.input()], Stop::Limit)?;
            }
        }
        if found.is_empty() { Err(span.refusal(target, self.fixed)) } else { Ok(()) }
    }

    /// Just below the triple point an isotherm runs through vapor, solid and liquid. Only the fluid
    /// whose edge is the nearer to the target can have it. Returns that edge.
    fn choose_side_of_solid(&mut self, target: Target) -> Result<Option<(Point, End)>> {
        let Self { model, range: liquid, .. } = *self;
        let (Temperature, t) = self.fixed else { return Ok(None) };
        let Some(vapor) = model.surface.cold_vapor(t).filter(|vapor| vapor.max < liquid.min) else {
            return Ok(None);
        };
        let light = model.point(vapor.max, t, Side::Vapor)?;
        let dense = model.point(liquid.min, t, Side::Liquid)?;
        if target.residual_at(&light).abs() < target.residual_at(&dense).abs() {
            self.range = vapor;
            return Ok(Some((light, End::High)));
        }
        Ok(Some((dense, End::Low)))
    }

    fn end(&self, end: End) -> Result<State> {
        let limit = [self.range.min, self.range.max][end as usize];
        let outer = self.sides()[end as usize];
        let is_last = |piece: &&Piece| piece.side.is_none_or(|side| side == outer);
        match (self.pieces().iter().find(is_last), self.dome()) {
            (Some(piece), _) => self.state(limit, piece.side),
            (None, Some(dome)) => dome.mixture(f64::from(outer as u8)),
            (None, None) => self.state(limit, Some(Side::Vapor)),
        }
    }

    fn search(&self, target: Target, found: &mut Found<'_>) -> Result<Span> {
        let shape = match (self.free, target.variable) {
            (Temperature, Volume) | (Pressure, Enthalpy | Entropy | InternalEnergy) => {
                Shape::Turning
            }
            _ => Shape::Monotonic,
        };
        let mut span = Span::EMPTY;
        let inputs = [self.fixed, target.input()];
        let quality = self.lever_rule(target, &mut span)?;
        let wet = quality.filter(|quality| (0.0..=1.0).contains(quality));
        if let (Some(dome), Some(quality)) = (self.dome(), wet) {
            found.offer(dome.mixture(quality)?, inputs, Stop::Bracket)?;
        }
        let likely = if quality.is_some_and(|x| x > 1.0) { Side::Vapor } else { Side::Liquid };
        let mut pieces = self.pieces();
        pieces.sort_unstable_by_key(|piece| piece.side != Some(likely));
        for Piece { range, side } in pieces {
            let nodes = self.nodes(range)?;
            let (last, reached) = (Cell::new(None), Cell::new(None));
            let evaluate = |at| {
                let (point, _) = self.point(nodes.value(at), side)?;
                last.set(Some(point));
                let slope = point.derivative(target.variable, self.free, self.fixed.0);
                Ok((self.model.value(&point, target.variable)?, slope * point.value(self.free)))
            };
            // By density, a step is far cheaper than a point of the path.
            let shortcut = |[low, high]: [f64; 2]| {
                // In the gap at a seam, an outer search needs the same equation every time.
                if self.is_inner && high - low < 3.0 * BESIDE {
                    return Some(low);
                }
                self.model.surface.by_density()?;
                let range = Range::new(nodes.value(low), nodes.value(high));
                let state = self.newton(last.get()?, target, Piece { range, side }).ok()?;
                let at = state.point.value(self.free).ln();
                reached.set(Some((at, state)));
                Some(at)
            };
            let mut path = Path::new(target, shape, &evaluate, &mut span).with_shortcut(&shortcut);
            for (at, note) in nodes.iter() {
                if shape == Shape::Monotonic && !found.is_empty() {
                    break;
                }
                for root in path.advance(at, note)? {
                    let free = nodes.value(root);
                    let state = match reached.get() {
                        // A root on the saturation line is the wet state, which is there already.
                        _ if wet.is_some() && self.saturated(free, side).is_some() => continue,
                        Some((at, state)) if at == root => state,
                        _ => self.state(free, side)?,
                    };
                    found.offer(state, inputs, Stop::Bracket)?;
                }
            }
        }
        Ok(span)
    }

    /// The quality at which a mixture has the target's value. It may be below 0 or above 1.
    fn lever_rule(&self, target: Target, span: &mut Span) -> Result<Option<f64>> {
        let Some(dome) = self.dome() else { return Ok(None) };
        let liquid = self.model.value(&dome.liquid()?.point, target.variable)?;
        let vapor = self.model.value(&dome.vapor()?.point, target.variable)?;
        // These are the ends of the span only where no piece goes on from them.
        for (side, note) in self.sides().into_iter().zip([self.range.below, self.range.above]) {
            span.include([liquid, vapor][side as usize], note);
        }
        Ok(Some(match [liquid, vapor].map(|value| target.residual(value).abs() <= ZERO) {
            [true, _] => 0.0,
            [_, true] => 1.0,
            _ => (target.value - liquid) / (vapor - liquid),
        }))
    }

    fn nodes(&self, range: Range) -> Result<Nodes<{ 2 + 2 * Seam::MAX }>> {
        let crossing = if self.free == Temperature { Seam::temperature } else { Seam::pressure };
        let mut nodes = Nodes::new(range);
        for cut in self.model.info.seams().iter().filter_map(|seam| crossing(seam, self.fixed.1)) {
            nodes.cut(cut, BESIDE)?;
        }
        Ok(nodes)
    }

    /// The phases below and above the saturation line, in the free variable.
    fn sides(&self) -> [Side; 2] {
        match self.free {
            Temperature => [Side::Liquid, Side::Vapor],
            _ => [Side::Vapor, Side::Liquid],
        }
    }

    fn pieces(&self) -> ArrayVec<Piece, 2> {
        let whole = self.range;
        let Some(line) = self.line() else {
            return [Piece { range: whole, side: None }].into_iter().collect();
        };
        let low = if line < whole.max { Range { max: line, above: "", ..whole } } else { whole };
        let high = if line > whole.min { Range { min: line, below: "", ..whole } } else { whole };
        [low, high]
            .into_iter()
            .zip(self.sides())
            .filter(|(range, _)| range.max - range.min > ON_LINE * range.max)
            .map(|(range, side)| Piece { range, side: Some(side) })
            .collect()
    }

    /// The free variable where the saturation line passes.
    fn line(&self) -> Option<f64> {
        self.saturation.as_ref().map(|line| if self.free == Pressure { line.p } else { line.t })
    }

    fn dome(&self) -> Option<&Saturation> {
        self.saturation.as_ref().filter(|saturation| saturation.liquid().is_ok())
    }

    /// The saturated phase, if that is what lies at this value of the free variable.
    fn saturated(&self, free: f64, side: Option<Side>) -> Option<&State> {
        self.dome().filter(|_| self.line() == Some(free))?.phase(side?).ok()
    }

    /// p and T at a value of the free variable.
    fn place(&self, free: f64) -> (f64, f64) {
        if self.free == Pressure { (free, self.fixed.1) } else { (self.fixed.1, free) }
    }

    fn point(&self, free: f64, side: Option<Side>) -> Result<(Point, Side)> {
        let (p, t) = self.place(free);
        let saturated = self.saturated(free, side);
        let side = side.unwrap_or_else(|| self.model.surface.side_off_line(p, t));
        match saturated {
            Some(state) => Ok((state.point, side)),
            None => Ok((self.model.point(p, t, side)?, side)),
        }
    }

    fn state(&self, free: f64, side: Option<Side>) -> Result<State> {
        let (point, side) = self.point(free, side)?;
        Ok(single_phase(self.model.surface, point, side))
    }
}
